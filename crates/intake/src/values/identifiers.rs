//! ABNs and other codes, which spreadsheets like to mistake for numbers.
//!
//! A wrong digit is not a reading fault: the value is kept, and its check fails.

use tenderdesk_model::{Value, abn};

use super::{Fault, fault};

pub fn ruined<T>() -> Result<T, Fault> {
    fault("has lost digits to scientific notation", "Format the cell as text and enter it again in full.")
}

pub fn is_scientific(text: &str) -> bool {
    let upper = text.to_uppercase();
    upper.contains("E+") || (upper.as_bytes().get(1) == Some(&b'.') && upper.contains('E'))
}

/// `6,102,000,001` and `6102000001.0` are how a number format or an export writes plain digits.
pub fn without_number_format(text: &str) -> String {
    let text = text
        .strip_suffix(".00")
        .or_else(|| text.strip_suffix(".0"))
        .or_else(|| text.strip_suffix(",0"))
        .unwrap_or(text);
    let grouped = text.split(',').enumerate().all(|(place, group)| group.len() == 3 || (place == 0 && group.len() < 3));
    if grouped { text.replace(',', "") } else { text.to_owned() }.trim_start_matches('\'').to_owned()
}

pub(super) fn abn(text: &str) -> Result<Value, Fault> {
    if is_scientific(text) {
        return ruined();
    }
    let plain = without_number_format(text);
    let runs = plain.split(|c: char| !(c.is_ascii_digit() || matches!(c, ' ' | '-' | '.')));
    let numbers: Vec<String> = runs
        .map(|run| run.chars().filter(char::is_ascii_digit).collect::<String>())
        .filter(|run| !run.is_empty())
        .collect();
    let full: Vec<&String> = numbers.iter().filter(|number| number.len() == 11).collect();
    match (full.as_slice(), numbers.as_slice()) {
        ([only], _) => Ok(Value::Text(abn::spaced(only))),
        ([], [only]) => Ok(Value::Text(abn::spaced(only))),
        ([], _) => fault("is not an ABN", "Enter its 11 digits."),
        _ => fault("holds more than one ABN", "Enter the one that would sign the contract."),
    }
}

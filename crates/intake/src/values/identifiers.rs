//! ABNs and NMIs, which spreadsheets like to mistake for numbers.
//!
//! A wrong digit is not a reading fault: the value is kept, and its check fails.

use tenderdesk_model::{Value, abn};

use super::{Fault, fault};

fn ruined<T>() -> Result<T, Fault> {
    fault("has lost digits to scientific notation", "Format the cell as text and enter it again in full.")
}

fn is_scientific(text: &str) -> bool {
    let upper = text.to_uppercase();
    upper.contains("E+") || (upper.as_bytes().get(1) == Some(&b'.') && upper.contains('E'))
}

/// `6,102,000,001` and `6102000001.0` are how a number format or an export writes plain digits.
fn without_number_format(text: &str) -> String {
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

pub(super) fn nmis(text: &str, was_number: bool) -> Result<Value, Fault> {
    // Excel writes 6.1E+09 to CSV and reads it back as 6100000000.
    if is_scientific(text) || (was_number && text.ends_with("00000")) {
        return ruined();
    }
    let mut found: Vec<String> = vec![];
    for piece in without_number_format(text).to_uppercase().split([',', ';', '|', '&']) {
        let parts: Vec<&str> =
            piece.split([' ', '/', '-', ':', '(', ')']).filter(|part| !matches!(*part, "" | "AND" | "NMI")).collect();
        let whole = parts.concat();
        let parts = if matches!(whole.len(), 10 | 11) { vec![whole.as_str()] } else { parts };
        for part in parts {
            match (part.as_bytes(), found.last_mut()) {
                ([b'A'..=b'Z', b'0'..=b'9'], Some(_)) => {} // a datastream suffix, such as E1
                ([b'0'..=b'9'], Some(nmi)) if nmi.len() == 10 => nmi.push_str(part),
                _ => found.push(part.to_owned()),
            }
        }
    }
    if !found.iter().any(|nmi| nmi.len() >= 10 || nmi.bytes().filter(u8::is_ascii_digit).count() >= 5) {
        return fault("is not an NMI", "Enter 10 or 11 characters for each, separated by commas.");
    }
    Ok(Value::List(found))
}

//! Makes a condition mean what its author would take it to mean: No is false, and figures compare as numbers.
//!
//! Every field is text, so each tag is rewritten to pass its operands through a filter.

use minijinja::{Error, ErrorKind, Value};
use tenderdesk_model::{Result, show};

use super::tags;

const ORDERS: [&str; 4] = ["<", ">", "<=", ">="];

pub(super) fn holds(value: Value) -> bool {
    value.is_true() && value.as_str() != Some("No")
}

/// `$9,000.00`, `USD 9,000` and `30 days` are figures, and a blank is zero. A date, a time and words are not.
pub(super) fn number(value: Value) -> std::result::Result<Value, Error> {
    let Some(text) = value.as_str() else { return Ok(value) };
    let digits = text.trim_matches(|letter: char| !letter.is_ascii_digit()).replace(',', "");
    let figure = if text.is_empty() { Some(0.0) } else { digits.parse::<f64>().ok() };
    let wordless = || Error::new(ErrorKind::InvalidOperation, format!("{} is not a figure", show::quoted(text)));
    Ok(Value::from(figure.ok_or_else(wordless)? * if text.starts_with('-') { -1.0 } else { 1.0 }))
}

/// Names, figures, quoted text and signs, each with where it ends.
fn tokens(tag: &str) -> Vec<(&str, usize)> {
    let (mut all, mut rest) = (vec![], tag.trim_start());
    while let Some(first) = rest.chars().next() {
        let is_name = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '.');
        let length = match first {
            '"' | '\'' => rest[1..].find(first).map_or(rest.len(), |end| end + 2),
            '<' | '>' | '=' | '!' if rest[1..].starts_with('=') => 2,
            _ if is_name(first) => rest.find(|letter| !is_name(letter)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        all.push((&rest[..length], tag.len() - rest.len() + length));
        rest = rest[length..].trim_start();
    }
    all
}

fn rewritten(tag: &str) -> String {
    let all = tokens(tag);
    let at = |place: Option<usize>| place.and_then(|place| all.get(place)).map_or("", |(token, _)| *token);
    let is_figure = |token: &str| token.starts_with(|letter: char| letter.is_ascii_digit());
    let is_numeric =
        |sign: &str, other: &str| ORDERS.contains(&sign) || (matches!(sign, "==" | "!=") && is_figure(other));
    let (mut out, mut done, mut in_condition) = (String::new(), 0, false);
    for (place, (token, end)) in all.iter().enumerate() {
        in_condition = matches!(*token, "if" | "elif") || (in_condition && *token != "else");
        let [before, after] = [place.checked_sub(1), Some(place + 1)].map(at);
        let is_compared = is_numeric(after, at(Some(place + 2)))
            || (is_numeric(before, at(place.checked_sub(2))) && !matches!(*token, "(" | "-") && after != "|");
        let is_tested = matches!(before, "if" | "elif" | "and" | "or" | "not" | "(")
            && matches!(after, "and" | "or" | "else" | ")" | "%" | "}" | "-");
        let filter = match () {
            () if is_figure(token) => "",
            () if is_compared => "|as_number",
            () if in_condition && is_tested && token.contains('.') && token.starts_with(char::is_alphabetic) => {
                "|as_truth"
            }
            () => "",
        };
        out.extend([&tag[done..*end], filter]);
        done = *end;
    }
    out + &tag[done..]
}

pub(super) fn rewrite(source: &str) -> Result<String> {
    let (mut out, mut done) = (String::with_capacity(source.len()), 0);
    for tag in tags::find(source)?.into_iter().filter(|tag| !source[tag.clone()].starts_with("{#")) {
        out.extend([&source[done..tag.start], &rewritten(&source[tag.clone()])]);
        done = tag.end;
    }
    Ok(out + &source[done..])
}

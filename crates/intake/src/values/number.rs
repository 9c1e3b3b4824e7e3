//! The number inside a piece of text, apart from the currency and units around it.

use tenderdesk_model::Exact;

use super::{Fault, context::DecimalMark, fault};

const GROUPING: [char; 3] = [' ', '\'', '’'];
const MOST_PLACES: u32 = 10;

pub(crate) struct Split<'a> {
    pub before: &'a str,
    pub digits: &'a str,
    pub after: &'a str,
    pub negative: bool,
}

/// Finds the first number in `text`.
pub(crate) fn split(text: &str) -> Option<Split<'_>> {
    let bracketed =
        text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).filter(|inside| !inside.contains(')'));
    let text = bracketed.unwrap_or(text);
    let first_digit = text.find(|c: char| c.is_ascii_digit())?;
    let lead = &text[..first_digit];
    let point_leads = lead.strip_suffix(['.', ',']).is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
    let start = first_digit - usize::from(point_leads);
    let run = text[start..].find(|c: char| !(c.is_ascii_digit() || matches!(c, '.' | ',') || GROUPING.contains(&c)));
    let digits =
        text[start..run.map_or(text.len(), |length| start + length)].trim_end_matches(|c: char| !c.is_ascii_digit());
    let (before, after) = (text[..start].trim(), text[start + digits.len()..].trim_start_matches('.').trim());
    let minus = ['-', '−', '–'];
    let trailing_minus = after == "-";
    Some(Split {
        negative: bracketed.is_some() || before.contains(minus) || trailing_minus,
        before: before.trim_matches(|c| minus.contains(&c) || matches!(c, '+' | ' ')),
        after: if trailing_minus { "" } else { after },
        digits,
    })
}

/// The two readings of `digits`: with a decimal point, and with a decimal comma.
fn readings(digits: &str) -> [Option<Exact>; 2] {
    if let Ok(whole) = digits.parse::<u32>() {
        return [Some(whole.into()); 2];
    }
    [('.', ','), (',', '.')].map(|(mark, thousands)| {
        let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
        let mut groups = whole.split(|c| c == thousands || GROUPING.contains(&c));
        let first = groups.next()?;
        let rest: Vec<&str> = groups.collect();
        let grouped_well = rest.is_empty()
            || ((1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|group| group.len() == 3));
        let plain = format!("0{first}{}.{fraction}0", rest.concat());
        let all_digits = plain.bytes().filter(|byte| !byte.is_ascii_digit()).count() == 1;
        (grouped_well && all_digits).then(|| plain.parse().ok()).flatten()
    })
}

/// The decimal mark that a cell proves its writer to use, if the cell is a number and proves one.
pub(super) fn evident_mark(text: &str) -> Option<char> {
    if !text.contains(['.', ',']) {
        return None;
    }
    let found = split(text.trim())
        .filter(|found| found.before.len() <= 3 && !found.after.contains(|c: char| c.is_ascii_digit()))?;
    // `1,2` may be a list of addenda, and a list of codes has longer parts than any price.
    let is_list = found.digits == "1,2" || found.digits.split(',').any(|part| part.len() >= 10 && !part.contains('.'));
    match readings(found.digits) {
        [Some(_), None] => Some('.'),
        [None, Some(_)] if !is_list => Some(','),
        _ => None,
    }
}

impl Split<'_> {
    /// `None` if the digits do not make a number at all.
    pub fn value(&self, mark: DecimalMark) -> Result<Option<Exact>, Fault> {
        // Whoever writes a dollar sign does not follow it with a decimal comma and three places.
        let mark = match mark {
            DecimalMark::Unsure if self.before.contains('$') && self.digits.contains(',') => DecimalMark::Point,
            DecimalMark::Comma if self.before.contains('$') && self.digits.contains(',') => DecimalMark::Unsure,
            other => other,
        };
        let size = match (readings(self.digits), mark) {
            ([Some(point), Some(comma)], DecimalMark::Unsure) if point != comma => {
                return fault(format!("could mean {point} or {comma}"), "Write it without a thousands separator.");
            }
            ([point, comma], DecimalMark::Comma) => comma.or(point),
            ([point, comma], _) => point.or(comma),
        };
        size.map(|size| within_range(if self.negative { -size } else { size })).transpose()
    }
}

pub(super) fn within_range(number: Exact) -> Result<Exact, Fault> {
    if number.is_reasonable() { Ok(number.round(MOST_PLACES)) } else { fault("is too large", "Check its digits.") }
}

/// A cell that holds a number and at most a dollar sign.
pub(crate) fn plain_number(content: &crate::Content, mark: super::Style) -> Result<Exact, Fault> {
    let not_a_number = || Fault {
        cause: "is not a number".to_owned(),
        hint: "Enter digits only, such as 7.5.".to_owned(),
        proposed: None,
    };
    match content {
        crate::Content::Number(number) => within_range(*number),
        crate::Content::Text(text) => {
            let text = super::tidy(text);
            let found = split(super::split_marks(&text).0)
                .filter(|found| matches!(found.before, "" | "$") && found.after.is_empty());
            found.ok_or_else(not_a_number)?.value(mark.decimal)?.ok_or_else(not_a_number)
        }
        _ => Err(not_a_number()),
    }
}

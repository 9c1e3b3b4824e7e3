//! Finds the amounts in a text, in each way that they could be read: `481 700`, `481.700,00`, `$0.48m`, or in words.

use std::ops::Range;

use tenderdesk_model::Exact;

/// No amount has more groups of digits than this.
const MOST_GROUPS: usize = 6;
pub(super) const CURRENCY_SIGNS: [char; 4] = ['$', '£', '€', '¥'];
pub(super) const CURRENCY_WORDS: [&str; 7] = ["aud", "usd", "nzd", "eur", "gbp", "dollar", "dollars"];

#[derive(Debug)]
pub(super) struct Figure {
    /// Takes in its currency and its scale.
    pub span: Range<usize>,
    pub value: Exact,
    pub has_currency: bool,
    /// It is in thousands or millions, or in words.
    pub is_loose: bool,
    pub has_cents: bool,
}

/// A run of digits, with the mark that joins it to the run before.
struct Group {
    span: Range<usize>,
    digits: String,
    joint: Option<char>,
}

fn digit(c: char) -> Option<char> {
    match c {
        '0'..='9' => Some(c),
        '０'..='９' => char::from_digit(c as u32 - '０' as u32, 10),
        _ => None,
    }
}

fn groups(text: &str) -> Vec<Group> {
    let mut found: Vec<Group> = vec![];
    for (at, c) in text.char_indices() {
        let Some(digit) = digit(c) else { continue };
        let end = at + c.len_utf8();
        match found.last_mut() {
            Some(last) if last.span.end == at => {
                last.digits.push(digit);
                last.span.end = end;
            }
            last => {
                let joint = last.and_then(|last| joint(&text[last.span.end..at]));
                found.push(Group { span: at..end, digits: digit.to_string(), joint });
            }
        }
    }
    found
}

fn joint(between: &str) -> Option<char> {
    match between {
        "," | "，" => Some(','),
        "." | "．" | "·" => Some('.'),
        "'" | "’" | "_" => Some('\''),
        ", " => Some(' '),
        _ if between.len() <= 4 && between.chars().all(|c| c.is_whitespace() || c == '\u{200b}') => Some(' '),
        _ => None,
    }
}

/// Whether an amount could begin at this group.
fn can_start(group: &Group) -> bool {
    matches!(group.joint, None | Some(' ')) || (group.joint == Some(',') && group.digits.len() > 3)
}

fn whole(groups: &[Group]) -> Option<String> {
    let is_grouped = match groups {
        [_] => true,
        [first, middle @ .., last] => {
            first.digits.len() <= 3
                && last.digits.len() == 3
                && middle.iter().all(|own| matches!(own.digits.len(), 2 | 3))
        }
        [] => false,
    };
    is_grouped.then(|| groups.iter().map(|group| group.digits.as_str()).collect())
}

/// As a whole number, and with its last mark as a decimal point. Each comes with whether it has cents.
fn readings(groups: &[Group]) -> impl Iterator<Item = (Exact, bool)> + use<> {
    let decimal = groups
        .split_last()
        .filter(|(last, _)| matches!(last.joint, Some('.' | ',')))
        .and_then(|(last, rest)| Some((format!("{}.{}", whole(rest)?, last.digits), last.digits.len() == 2)));
    let texts = whole(groups).map(|digits| (digits, false)).into_iter().chain(decimal);
    texts.filter_map(|(text, has_cents)| Some((text.parse().ok()?, has_cents)))
}

fn scale(word: &str) -> Option<u32> {
    match word {
        "k" | "thousand" | "grand" => Some(1_000),
        "m" | "mn" | "mm" | "mil" | "mill" | "million" => Some(1_000_000),
        "b" | "bn" | "billion" => Some(1_000_000_000),
        _ => None,
    }
}

/// The word or currency sign that follows `at`, in lower case, and where it ends.
fn word_after(text: &str, at: usize) -> (String, usize) {
    let rest = text[at..].strip_prefix([' ', '\u{a0}']).unwrap_or(&text[at..]);
    let start = text.len() - rest.len();
    let length = match rest.chars().next() {
        Some(sign) if CURRENCY_SIGNS.contains(&sign) => sign.len_utf8(),
        _ => rest.chars().take(12).take_while(|c| c.is_alphabetic()).map(char::len_utf8).sum(),
    };
    (rest[..length].to_lowercase(), start + length)
}

fn is_currency(word: &str) -> bool {
    word.starts_with(CURRENCY_SIGNS) || CURRENCY_WORDS.contains(&word)
}

/// Where the currency that stands before `at` begins.
fn currency_before(text: &str, at: usize) -> Option<usize> {
    let before = text[..at].strip_suffix([' ', '\u{a0}']).unwrap_or(&text[..at]);
    if let Some(rest) = before.strip_suffix(CURRENCY_SIGNS) {
        return Some(rest.len());
    }
    let length: usize = before.chars().rev().take(12).take_while(|c| c.is_alphabetic()).map(char::len_utf8).sum();
    is_currency(&before[before.len() - length..].to_lowercase()).then_some(before.len() - length)
}

/// The amount at `span`, with the scale and the currency that stand beside it.
fn figure(text: &str, mut span: Range<usize>, mut value: Exact, has_cents: bool) -> Figure {
    let (word, end) = word_after(text, span.end);
    let scale = scale(&word);
    if let Some(scale) = scale {
        (value, span.end) = (value * scale.into(), end);
    }
    let (before, (word, end)) = (currency_before(text, span.start), word_after(text, span.end));
    // In "2 $500 crews" the sign belongs to the amount after it.
    let is_after = is_currency(&word) && !text[end..].trim_start().starts_with(|c: char| c.is_ascii_digit());
    let span = before.unwrap_or(span.start)..if is_after { end } else { span.end };
    Figure { span, value, has_currency: before.is_some() || is_after, is_loose: scale.is_some(), has_cents }
}

fn small_number(word: &str) -> Option<u32> {
    const UNITS: &str = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
                         sixteen seventeen eighteen nineteen";
    const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
    let place = |words: &str| (1..).zip(words.split(' ')).find(|(_, known)| *known == word).map(|(place, _)| place);
    place(UNITS).or_else(|| place(TENS).map(|place: u32| (place + 1) * 10))
}

/// Each run of number words, such as "four hundred and eighty-one thousand".
fn in_words(text: &str) -> Vec<Figure> {
    let (mut found, mut open): (_, Option<(Range<usize>, Exact, Exact)>) = (vec![], None);
    let mut close = |(span, large, small): (Range<usize>, Exact, Exact)| {
        found.push(Figure { is_loose: true, ..figure(text, span, large + small, false) });
    };
    let mut end = 0;
    for piece in text.split_inclusive(|c: char| !c.is_alphabetic()) {
        let (start, letters) = (end, piece.trim_end_matches(|c: char| !c.is_alphabetic()));
        end += piece.len();
        let word = letters.to_lowercase();
        let scale = scale(&word).filter(|_| word.len() > 4);
        match (&mut open, small_number(&word), scale) {
            (None, Some(number), _) => open = Some((start..start + letters.len(), Exact::ZERO, number.into())),
            (Some((span, _, small)), Some(number), _) => {
                (span.end, *small) = (start + letters.len(), *small + number.into())
            }
            (Some((span, large, small)), _, Some(scale)) => {
                (span.end, *large, *small) = (start + letters.len(), *large + *small * scale.into(), Exact::ZERO);
            }
            (Some((span, _, small)), ..) if word == "hundred" => {
                (span.end, *small) = (start + letters.len(), *small * 100.into())
            }
            (Some(_), ..) if word.is_empty() || word == "and" => {}
            _ => open.take().into_iter().for_each(&mut close),
        }
        if piece.ends_with(['.', ';', ':', '\n']) {
            open.take().into_iter().for_each(&mut close);
        }
    }
    open.into_iter().for_each(close);
    found
}

/// Readings overlap: `2 481 700` gives 2, 481 and 700, and each longer stretch.
pub(super) fn figures(text: &str) -> Vec<Figure> {
    let (groups, mut found) = (groups(text), in_words(text));
    for first in (0..groups.len()).filter(|first| can_start(&groups[*first])) {
        let joined = groups[first + 1..].iter().take(MOST_GROUPS - 1).take_while(|group| group.joint.is_some()).count();
        for last in first..=first + joined {
            let span = groups[first].span.start..groups[last].span.end;
            let is_end = groups.get(last + 1).is_none_or(can_start);
            for (value, has_cents) in readings(&groups[first..=last]) {
                let own = figure(text, span.clone(), value, has_cents);
                // Part of a longer number is no amount, unless it is long enough to be a price with a tail.
                if is_end || own.has_currency || value >= 1_000.into() {
                    // "5 m" may be metres, so the bare number counts too.
                    found.extend(own.is_loose.then(|| Figure { span: span.clone(), value, is_loose: false, ..own }));
                    found.push(own);
                }
            }
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_amount_is_found_however_it_is_written() {
        for text in [
            "481700",
            "$481,700.00.",
            "for 2 481 700 ex GST",
            "481.700,00 €",
            "481'700",
            "481.7k",
            "AUD0.4817 million",
            "４８１７００",
            "4,81,700",
            "1200,481700",
            "Four hundred and eighty-one thousand, seven hundred dollars",
        ] {
            assert!(figures(text).iter().any(|found| found.value == 481_700.into()), "{text}");
        }
        assert!(figures("481,700").iter().all(|found| found.value != 700.into() && found.value != 481.into()));
    }
}

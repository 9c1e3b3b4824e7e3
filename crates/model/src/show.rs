//! Values as Australian documents write them.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};

use crate::Exact;

/// `1,250.5`: grouped digits, with at least `least` and at most `most` decimal places.
pub fn figure(value: Exact, least: usize, most: u32) -> String {
    let rounded = value.round(most);
    let text = rounded.abs().to_string();
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let mut out = String::from(if rounded.is_negative() { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    if least > 0 || !fraction.is_empty() {
        out.push_str(&format!(".{fraction:0<least$}"));
    }
    out
}

pub fn number(value: Exact) -> String {
    figure(value, 0, 6)
}

/// `$6,500.00`. A rate quoted in fractions of a cent keeps them.
pub fn money(value: Exact) -> String {
    after_sign("$", value)
}

pub(crate) fn after_sign(sign: &str, amount: Exact) -> String {
    let minus = if amount.round(6).is_negative() { "-" } else { "" };
    format!("{minus}{sign}{}", figure(amount.abs(), 2, 6))
}

/// A share as `80%`.
pub fn percent(share: Exact) -> String {
    format!("{}%", figure(share * 100.into(), 0, 2))
}

/// `45 minutes`, `1 hour`, `1.5 hours`.
pub fn duration(minutes: Exact) -> String {
    let hours = minutes.over(60.into()).unwrap_or_default();
    let (size, unit) =
        if hours >= Exact::ONE && hours.round(2) == hours { (hours, "hour") } else { (minutes, "minute") };
    format!("{} {unit}{}", number(size), if size == Exact::ONE { "" } else { "s" })
}

pub fn date(date: NaiveDate) -> String {
    date.format("%-d %B %Y").to_string()
}

pub fn time(time: NaiveTime) -> String {
    time.format(if chrono::Timelike::second(&time) == 0 { "%-I:%M %P" } else { "%-I:%M:%S %P" }).to_string()
}

pub fn date_time(moment: NaiveDateTime) -> String {
    format!("{} on {}", time(moment.time()), date(moment.date()))
}

/// `1 offer`, `2,259 offers`.
pub fn count(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(count.into()), if count == 1 { "" } else { "s" })
}

/// `a, b and c`, with `last` as the final joining word.
pub fn list(items: impl IntoIterator<Item = impl ToString>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The first twenty as a list, and a count of the rest.
pub fn some(items: impl IntoIterator<Item = impl ToString>) -> String {
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(20).map(|item| item.to_string()).collect();
    if let rest @ 1.. = items.count() {
        named.push(count(rest, "other"));
    }
    list(named, "and")
}

/// Someone's text for use inside a message: quoted, on one line, and cut short if long.
pub fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(80).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(80).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

/// As [`quoted`], for a note whose every word may matter.
pub fn quoted_whole(text: &str) -> String {
    let shown: String = text.chars().take(1000).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{shown}\"")
}

/// `past_performance` as `Past performance`.
pub fn name_from_id(id: &str) -> String {
    capitalised(&id.replace(['_', '-'], " "))
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

/// `ninety-three thousand, six hundred and seventy dollars and five cents`.
pub fn money_in_words(amount: Exact) -> String {
    amount_in_words(amount, ["dollar", "dollars", "cent", "cents"])
}

pub(crate) fn amount_in_words(amount: Exact, [unit, units, hundredth, hundredths]: [&str; 4]) -> String {
    let cents: u64 = (amount.abs().cents() * 100.into()).to_string().parse().unwrap_or_default();
    let part =
        |count: u64, one, several| format!("{} {}", whole_in_words(count), if count == 1 { one } else { several });
    match (cents / 100, cents % 100) {
        (whole, 0) => part(whole, unit, units),
        (0, cents) => part(cents, hundredth, hundredths),
        (whole, cents) => format!("{} and {}", part(whole, unit, units), part(cents, hundredth, hundredths)),
    }
}

fn whole_in_words(number: u64) -> String {
    const SMALL: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen \
                         fifteen sixteen seventeen eighteen nineteen";
    const TENS: [&str; 8] = ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];
    const SCALES: [(u32, &str); 5] =
        [(12, "trillion"), (9, "billion"), (6, "million"), (3, "thousand"), (2, "hundred")];
    if let Some((size, name)) = SCALES.iter().map(|(power, name)| (10_u64.pow(*power), name)).find(|s| number >= s.0) {
        let head = format!("{} {name}", whole_in_words(number / size));
        return match number % size {
            0 => head,
            rest @ 1..100 => format!("{head} and {}", whole_in_words(rest)),
            rest => format!("{head}, {}", whole_in_words(rest)),
        };
    }
    match (number as usize / 10, number % 10) {
        (0 | 1, _) => SMALL.split(' ').nth(number as usize).unwrap_or_default().to_owned(),
        (tens, 0) => TENS[tens - 2].to_owned(),
        (tens, units) => format!("{}-{}", TENS[tens - 2], whole_in_words(units)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exact(text: &str) -> Exact {
        text.parse().unwrap()
    }

    #[test]
    fn money_has_cents_and_groups() {
        assert_eq!(money(exact("6500")), "$6,500.00");
        assert_eq!(money(exact("-1234567.5")), "-$1,234,567.50");
        assert_eq!(money(exact("0.125")), "$0.125");
    }

    #[test]
    fn durations_use_the_natural_unit() {
        let shown = ["45", "60", "90", "80"].map(|minutes| duration(exact(minutes)));
        assert_eq!(shown, ["45 minutes", "1 hour", "1.5 hours", "80 minutes"]);
    }

    #[test]
    fn amounts_are_spelt_as_on_a_cheque() {
        assert_eq!(money_in_words(exact("93670")), "ninety-three thousand, six hundred and seventy dollars");
        assert_eq!(money_in_words(exact("1000019.01")), "one million and nineteen dollars and one cent");
        assert_eq!(money_in_words(exact("0.40")), "forty cents");
    }
}

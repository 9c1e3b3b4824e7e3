//! The size of the unit that figures are given in: `$'000`, cents, or a rate for each thousand.

use tenderdesk_model::Exact;

use crate::heading::{has_any, raw_words};

/// Each multiple by its name, the letters that stand for it beside a currency, and its size. Largest first.
const MULTIPLES: [(&str, &[&str], u32); 6] = [
    ("billion", &["bn"], 1_000_000_000),
    ("crore", &[], 10_000_000),
    ("million", &["m", "mn", "mil"], 1_000_000),
    ("lakh", &[], 100_000),
    ("thousand", &["k"], 1000),
    ("hundred", &[], 100),
];
const CURRENCIES: [&str; 8] = ["$", "£", "€", "aud", "usd", "nzd", "gbp", "eur"];

/// The multiple that a title or a heading gives its figures: 1,000 for `$'000`.
pub(crate) fn multiple(lower: &str, words: &[String]) -> Option<Exact> {
    let is_unit = |word: &str| {
        let follows_figure = |place: usize| place > 0 && words[place - 1].starts_with(|c: char| c.is_ascii_digit());
        words.iter().enumerate().any(|(place, own)| own == word && !follows_figure(place))
    };
    let packed: String = lower.chars().filter(|c| !matches!(c, ' ' | '\'' | '’' | '‘' | ',')).collect();
    let is_signed = |letters: &str| {
        (is_unit(letters) || has_any(words, &format!("aud{letters}")))
            && (packed.contains(&format!("{letters}$"))
                || CURRENCIES.iter().any(|sign| packed.contains(&format!("{sign}{letters}"))))
    };
    // "Hundreds of sites" counts something else.
    let is_spelt = |name: &str| {
        let counts_things = lower.split_once(&format!("{name}s of ")).is_some_and(|(_, what)| {
            !what.contains(['$', '£', '€']) && !has_any(&raw_words(what), "dollars pounds euros aud usd nzd gbp eur")
        });
        lower.contains(name)
            && !counts_things
            && (is_unit(&format!("{name}s"))
                || ["$", "(", "aud"].iter().any(|mark| packed.contains(&format!("{mark}{name}"))))
    };
    if packed.contains("$000000") {
        return Some(1_000_000.into());
    }
    let named = MULTIPLES.iter().find(|(name, letters, _)| is_spelt(name) || letters.iter().any(|own| is_signed(own)));
    let has_noughts = is_unit("000") || packed.contains("$1000s") || packed.contains("x1000");
    named.map(|(.., size)| *size).or(has_noughts.then_some(1000)).map(Exact::from)
}

/// A hundredth, if a heading says that its figures are cents or pence: "Rate (c/km)", "Cents per page".
pub(crate) fn cents(heading: &str) -> Option<Exact> {
    let (lower, words) = (heading.to_lowercase(), raw_words(heading));
    let is_marked = ["(c/", " c/", "(p/", "¢"].iter().any(|mark| lower.contains(mark)) && !lower.ends_with("c/f");
    let is_cents = (is_marked || has_any(&words, "cents pence")) && !has_any(&words, "dollars pounds");
    is_cents.then(|| Exact::scaled(1, 2))
}

/// How many of a thing a rate is for, if that is a round number of them: 1,000 for "per 1,000" or "$7/thousand".
pub(crate) fn batch(text: &str) -> Option<Exact> {
    if !text.contains(['/', 'p', 'P']) {
        return None;
    }
    let lower = text.to_lowercase().replace([',', '\'', '’'], "");
    let (_, after) = lower.split_once("per ").or_else(|| lower.split_once('/'))?;
    let word = after.trim_start().split(|c: char| !c.is_alphanumeric()).next()?;
    let size = match word {
        "10" => 10,
        "100" => 100,
        "1000" | "000" => 1000,
        "10000" => 10_000,
        name => MULTIPLES.iter().find(|(own, ..)| *own == name)?.2,
    };
    Some(size.into())
}

/// The power of ten, other than one, that turns the smaller of two figures into the larger.
pub(crate) fn factor_between(one: Exact, other: Exact) -> Option<u32> {
    let (small, large) = (one.abs().min(other.abs()), one.abs().max(other.abs()));
    let is_factor = |factor: &u32| (small * (*factor).into() - large).abs() * 200.into() < large;
    [10, 100, 1000, 10_000, 100_000, 1_000_000].into_iter().find(is_factor)
}

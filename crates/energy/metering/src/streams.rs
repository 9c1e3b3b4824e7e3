//! Which of a meter's channels count.

use crate::nmi;

/// A set of the channels E1 to E8 and B1 to B8. It is empty where a file does not say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Streams(u16);

impl Streams {
    /// From a configuration, such as `E1B1Q1`.
    pub fn listed(text: &str) -> Self {
        let bit = |suffix: &str| match suffix.as_bytes() {
            [b'E', number @ b'1'..=b'8'] => 1 << (number - b'1'),
            [b'B', number @ b'1'..=b'8'] => 1 << (8 + number - b'1'),
            _ => 0,
        };
        Self(suffixes(&text.to_uppercase()).into_iter().flatten().fold(0, |all, suffix| all | bit(suffix)))
    }

    pub(crate) fn holds(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The suffixes in `E1`, `E1B1` or `E1E2Q1`.
pub(crate) fn suffixes(word: &str) -> Option<impl Iterator<Item = &str>> {
    let is_suffix = |pair: &[u8]| matches!(pair, [b'A'..=b'Z', b'1'..=b'9']);
    let are_suffixes = !word.is_empty() && word.as_bytes().chunks(2).all(is_suffix);
    are_suffixes.then(|| (0..word.len()).step_by(2).map(|place| &word[place..place + 2]))
}

/// A meter's name as a selection holds it: in capitals, without its checksum.
pub fn names_meter(text: &str) -> String {
    let text = text.trim().to_uppercase();
    let (meter, suffix) = text.split_at(text.find('/').unwrap_or(text.len()));
    format!("{}{suffix}", if nmi::check(meter).is_ok() { nmi::stem(meter) } else { meter })
}

/// What a listed meter stands for, however it is written: `NMI`, or `NMI/E1` and `NMI/E2` for `NMI (E1, E2)`.
pub fn datastreams(text: &str) -> Vec<String> {
    let upper = text.to_uppercase();
    let words = upper.split(|c: char| !c.is_alphanumeric()).filter(|word| !matches!(*word, "" | "AND" | "NMI"));
    let packed: String = words.collect();
    let split = [10, 11].into_iter().filter_map(|length| packed.split_at_checked(length));
    let mut split = split.filter(|(meter, _)| nmi::check(meter).is_ok());
    let Some((meter, listed)) = split.find_map(|(meter, rest)| Some((nmi::stem(meter), suffixes(rest)?))) else {
        return vec![names_meter(text)];
    };
    let mut listed: Vec<&str> = listed.collect();
    // Reactive energy and voltage are never measured, so they are not missed.
    if listed.iter().any(|suffix| suffix.starts_with(['E', 'B', 'N'])) {
        listed.retain(|suffix| !suffix.starts_with(['Q', 'K', 'V']));
    }
    listed.into_iter().map(|suffix| format!("{meter}/{suffix}")).collect()
}

//! Which of a meter's channels count.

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

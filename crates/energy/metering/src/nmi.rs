//! National Metering Identifiers.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Not 10 or 11 letters and digits.
    Shape,
    Checksum {
        expected: u32,
    },
}

/// The first ten characters, which identify the connection point.
pub fn stem(nmi: &str) -> &str {
    nmi.get(..10).unwrap_or(nmi)
}

pub fn checksum(stem: &str) -> u32 {
    let sum: u32 = stem
        .bytes()
        .rev()
        .enumerate()
        .map(|(index, code)| u32::from(code) * if index % 2 == 0 { 2 } else { 1 })
        .map(|code| code / 100 + code / 10 % 10 + code % 10)
        .sum();
    (10 - sum % 10) % 10
}

pub fn check(nmi: &str) -> Result<(), Fault> {
    if !matches!(nmi.len(), 10 | 11) || !nmi.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return Err(Fault::Shape);
    }
    let expected = checksum(stem(nmi));
    match nmi.chars().nth(10) {
        Some(given) if given.to_digit(10) != Some(expected) => Err(Fault::Checksum { expected }),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_eleventh_character_is_optional_but_must_be_right() {
        // From the right: 98 48 96 48 96 48 100 48 98 54, whose digits add to 122.
        assert_eq!(checksum("6102000001"), 8);
        assert_eq!(check("6102000001"), Ok(()));
        assert_eq!(check("61020000018"), Ok(()));
        assert_eq!(check("61020000017"), Err(Fault::Checksum { expected: 8 }));
        assert_eq!(check("61020é0001"), Err(Fault::Shape));
    }
}

//! Australian Business Numbers.

const WEIGHTS: [i64; 11] = [10, 1, 3, 5, 7, 9, 11, 13, 15, 17, 19];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Nine digits: an Australian Company Number.
    Acn,
    NotElevenDigits,
    Checksum,
}

/// The digits of `text`, if it holds nothing but digits and spaces.
fn digits(text: &str) -> Option<Vec<u32>> {
    let mut digits = Vec::with_capacity(WEIGHTS.len());
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        digits.push(c.to_digit(10)?);
    }
    Some(digits)
}

pub fn check(text: &str) -> Result<(), Fault> {
    let digits = digits(text).ok_or(Fault::NotElevenDigits)?;
    match digits.len() {
        11 => {
            let sum: i64 = digits.iter().zip(WEIGHTS).map(|(digit, weight)| i64::from(*digit) * weight).sum();
            if (sum - WEIGHTS[0]) % 89 == 0 { Ok(()) } else { Err(Fault::Checksum) }
        }
        9 => Err(Fault::Acn),
        _ => Err(Fault::NotElevenDigits),
    }
}

/// `51 824 753 556` for eleven digits, `004 085 616` for nine, and anything else unchanged.
pub fn spaced(text: &str) -> String {
    let Some(digits) = digits(text).filter(|digits| matches!(digits.len(), 9 | 11)) else {
        return text.to_owned();
    };
    let groups: Vec<String> = digits.rchunks(3).rev().map(|group| group.iter().map(u32::to_string).collect()).collect();
    groups.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abn_is_told_from_a_slip_and_from_an_acn() {
        assert_eq!(check("51 824 753 556"), Ok(()));
        assert_eq!(check("51 824 753 565"), Err(Fault::Checksum));
        assert_eq!(check("824 753 556"), Err(Fault::Acn));
        assert_eq!(check("pending"), Err(Fault::NotElevenDigits));
    }

    #[test]
    fn digits_are_grouped_from_the_right() {
        assert_eq!(spaced("51824753556"), "51 824 753 556");
        assert_eq!(spaced("12345"), "12345");
    }
}

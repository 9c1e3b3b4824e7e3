//! Where a value came from.

use std::{fmt, str::FromStr, sync::Arc};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use ts_rs::TS;

/// A cell of a sheet, written `Offers!F12`. A CSV file's one sheet has no name, so its cells are written `F12`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, TS)]
#[ts(type = "string")]
pub struct Cell {
    pub sheet: Arc<str>,
    /// Counted from 0.
    pub row: u32,
    /// Counted from 0.
    pub column: u32,
}

/// `A` for column 0, `AA` for column 26.
pub fn column_letters(column: u32) -> String {
    let mut letters = if column < 26 { String::new() } else { column_letters(column / 26 - 1) };
    letters.push(char::from(b'A' + (column % 26) as u8));
    letters
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.sheet.is_empty() {
            write!(f, "{}!", self.sheet)?;
        }
        write!(f, "{}{}", column_letters(self.column), u64::from(self.row) + 1)
    }
}

impl FromStr for Cell {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (sheet, address) = text.rsplit_once('!').unwrap_or(("", text));
        let digits = address.trim_start_matches(|c: char| c.is_ascii_uppercase());
        let column = address[..address.len() - digits.len()]
            .bytes()
            .try_fold(0_u32, |column, letter| column.checked_mul(26)?.checked_add(u32::from(letter - b'A') + 1));
        let from_zero = |number: Option<u32>| number?.checked_sub(1);
        match (from_zero(digits.parse().ok()), from_zero(column)) {
            (Some(row), Some(column)) => Ok(Self { sheet: sheet.into(), row, column }),
            _ => Err(format!("\"{text}\" is not a cell, such as Offers!F12")),
        }
    }
}

impl Serialize for Cell {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Cell {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(D::Error::custom)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_reads_back_whatever_the_sheet_is_called() {
        for text in ["A1", "Offers!AD3", "Look! Here!XFD1048576"] {
            assert_eq!(text.parse::<Cell>().unwrap().to_string(), text);
        }
        assert_eq!("AD3".parse::<Cell>().map(|cell| (cell.row, cell.column)), Ok((2, 29)));
        assert!("Offers!12".parse::<Cell>().is_err());
    }
}

//! The ways in which a table says whether a reading is actual.

use tenderdesk_intake::unreadable;
use tenderdesk_model::{Result, show};

use super::Row;
use crate::day::Quality;

/// What a column's values answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Asks {
    Flag,
    /// It flags only the readings that are not actual, so a blank is one that is.
    Exception,
    IfEstimated,
    IfActual,
}

/// A quality in words, which can mean nothing else in any column.
pub(super) fn spelt_quality(text: &str) -> Option<Quality> {
    let starts = |word: &str| text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    let is_other = ["estimat", "substitut", "interpolat", "final sub", "forward estimat"].into_iter().any(starts);
    if is_other { Some(Quality::Other) } else { (starts("actual") && !text.contains('/')).then_some(Quality::Actual) }
}

impl Quality {
    /// A flag of NEM12, alone or with the number of its method.
    pub(super) fn lettered(text: &str) -> Option<Self> {
        let (letter, method) = text.as_bytes().split_first()?;
        let is_flag = method.is_empty() || (method.len() == 2 && method.iter().all(u8::is_ascii_digit));
        if letter.eq_ignore_ascii_case(&b'v') { Some(Self::Other) } else { Self::flagged(*letter) }.filter(|_| is_flag)
    }

    /// The one that is less to be relied on.
    pub(super) fn or_worse(self, other: Self) -> Self {
        if other as u8 > self as u8 { other } else { self }
    }
}

impl Asks {
    pub(super) fn read(self, text: &str) -> Option<Quality> {
        let lower = text.to_lowercase();
        let answer = match lower.as_str() {
            "y" | "yes" | "true" | "1" => Some(true),
            "n" | "no" | "false" | "0" | "" => Some(false),
            _ => None,
        };
        match (self, answer, lower.as_str()) {
            (Self::IfEstimated, Some(false), _) | (Self::IfActual, Some(true), _) | (Self::Exception, _, "") => {
                Some(Quality::Actual)
            }
            (Self::IfEstimated | Self::IfActual, Some(_), _) => Some(Quality::Other),
            (_, _, "act" | "measured" | "metered") => Some(Quality::Actual),
            (_, _, "est" | "sub" | "final" | "variable" | "calculated" | "derived") => Some(Quality::Other),
            (_, _, "null" | "missing" | "no data") => Some(Quality::Null),
            _ if lower.starts_with("final") => Some(Quality::Other),
            // `A - Actual` is read by its letter.
            _ => spelt_quality(text).or_else(|| Quality::lettered(text.split([' ', '-', '(']).next()?)),
        }
    }

    pub(super) fn quality(self, row: &Row, column: usize) -> Result<Quality> {
        let cause = || format!("{} does not say whether the reading is actual.", show::quoted(row.cell(column)));
        self.read(row.cell(column))
            .ok_or_else(|| unreadable(cause(), "Write Actual, Estimated or Substituted.").at(row.place(column)))
    }
}

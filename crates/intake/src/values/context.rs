//! What a value is read in the light of.

use tenderdesk_model::{Field, Locale};

use crate::heading::Units;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum DecimalMark {
    #[default]
    Point,
    /// No cell shows a mark, so points are assumed. An amount such as `410.000` cannot be read.
    Assumed,
    Comma,
    /// There is evidence of both, or reason to suspect commas. `1,250` and `1.250` cannot be read.
    Unsure,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Style {
    pub decimal: DecimalMark,
    /// Some date here can only be month first, so `03/04/2026` cannot be read.
    pub month_first_seen: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub field: &'a Field,
    /// From the heading.
    pub units: &'a Units,
    pub style: Style,
    pub locale: Locale,
}

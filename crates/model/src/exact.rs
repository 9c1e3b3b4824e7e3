//! The one number type for money and quantities.

use std::{fmt, iter::Sum, ops, str::FromStr};

use rust_decimal::{Decimal, MathematicalOps, RoundingStrategy, prelude::ToPrimitive};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use ts_rs::TS;

/// A decimal of 28 significant digits, written as text in JSON.
///
/// Arithmetic never panics: it saturates, and [`Exact::is_reasonable`] tells a real figure from a saturated one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, TS)]
pub struct Exact(#[ts(type = "string")] Decimal);

impl Exact {
    pub const ZERO: Self = Self(Decimal::ZERO);
    pub const ONE: Self = Self(Decimal::ONE);

    /// `digits` with the decimal point moved `places` to the left: `scaled(125, 1)` is 12.5.
    pub fn scaled(digits: i64, places: u32) -> Self {
        Self(Decimal::new(digits, places.min(Decimal::MAX_SCALE)))
    }

    /// As [`Exact::scaled`], for a sum too large for 64 bits.
    pub fn scaled_sum(digits: i128, places: u32) -> Self {
        Self(Decimal::try_from_i128_with_scale(digits, places).unwrap_or(Decimal::MAX))
    }

    /// What a spreadsheet shows for a stored binary number: its first 15 significant digits.
    pub fn from_spreadsheet(number: f64) -> Option<Self> {
        if number.fract() == 0.0 && number.abs() < 1e15 {
            return Some(Self::from(number as i64));
        }
        if number.abs() < 1e-13 {
            return Some(Self::ZERO);
        }
        Decimal::from_scientific(&format!("{number:.14e}")).ok().map(|decimal| Self(decimal.normalize()))
    }

    /// For spreadsheet cells and drawings, which cannot hold a decimal. Never for a calculation.
    pub fn to_f64(self) -> f64 {
        self.to_string().parse().unwrap_or_default()
    }

    /// The value as a count, if it is a whole number that is not negative.
    pub fn to_count(self) -> Option<u32> {
        self.0.is_integer().then(|| self.0.to_u32()).flatten()
    }

    /// Division; `None` when `divisor` is zero or the result is out of range.
    pub fn over(self, divisor: Self) -> Option<Self> {
        self.0.checked_div(divisor.0).map(Self)
    }

    /// `None` for a negative number.
    pub fn square_root(self) -> Option<Self> {
        self.0.sqrt().map(Self)
    }

    /// Drops the last digits of a division that does not end, so that a tie with a limit or a half cent stays a tie.
    #[must_use]
    pub fn settled(self) -> Self {
        self.round(16)
    }

    /// Rounds halves away from zero.
    #[must_use]
    pub fn round(self, places: u32) -> Self {
        Self(self.0.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero))
    }

    #[must_use]
    pub fn cents(self) -> Self {
        self.round(2)
    }

    #[must_use]
    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    pub fn is_zero(self) -> bool {
        self.0.is_zero()
    }

    pub fn is_negative(self) -> bool {
        self < Self::ZERO
    }

    pub fn is_positive(self) -> bool {
        self > Self::ZERO
    }

    /// Whether the size is below 10^15. Every accepted input is, and so is every result that is shown.
    pub fn is_reasonable(self) -> bool {
        self.abs() < Self::from(1_000_000_000_000_000_i64)
    }

    pub fn mean(values: impl IntoIterator<Item = Self>) -> Option<Self> {
        let (sum, count) = values.into_iter().fold((Self::ZERO, 0_u32), |(sum, count), value| (sum + value, count + 1));
        sum.over(count.into())
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Exact {
            fn from(value: $integer) -> Self {
                Self(value.into())
            }
        }
    )*};
}
from_integers!(i32, i64, u32, u64, usize);

macro_rules! operators {
    ($($name:ident $method:ident $saturating:ident),*) => {$(
        impl ops::$name for Exact {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(self.0.$saturating(other.0))
            }
        }
    )*};
}
operators!(Add add saturating_add, Sub sub saturating_sub, Mul mul saturating_mul);

impl ops::Neg for Exact {
    type Output = Self;
    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Sum for Exact {
    fn sum<I: Iterator<Item = Self>>(values: I) -> Self {
        values.fold(Self::ZERO, ops::Add::add)
    }
}

impl fmt::Display for Exact {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match i64::try_from(self.0.mantissa()) {
            Ok(whole) if self.0.scale() == 0 => write!(f, "{whole}"),
            _ => write!(f, "{}", self.0.normalize()),
        }
    }
}

impl FromStr for Exact {
    type Err = rust_decimal::Error;
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Decimal::from_str(text).map(Self)
    }
}

impl Serialize for Exact {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Exact {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ExactVisitor)
    }
}

struct ExactVisitor;

impl de::Visitor<'_> for ExactVisitor {
    type Value = Exact;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number, such as 12.5")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Exact, E> {
        Ok(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Exact, E> {
        Ok(value.into())
    }

    /// The shortest text that gives this binary number is the text that the file held.
    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Exact, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Exact, E> {
        let bare = text.trim().trim_start_matches('$');
        let whole = bare.split('.').next().unwrap_or_default();
        let has_thousands = !whole.starts_with('0') && whole.split(',').skip(1).all(|group| group.len() == 3);
        let parsed =
            bare.parse().or_else(|error| if has_thousands { bare.replace(',', "").parse() } else { Err(error) });
        parsed.map_err(|_| E::custom(format!("\"{text}\" is not a number, such as 1250.5")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binary_noise_is_not_part_of_a_cell() {
        assert_eq!(Exact::from_spreadsheet(7.000_000_000_000_001), Some(7.into()));
        assert_eq!(Exact::from_spreadsheet(0.1 + 0.2), Some(Exact::scaled(3, 1)));
        assert_eq!(Exact::from_spreadsheet(f64::NAN), None);
        assert_eq!(Exact::from_spreadsheet(1e300), None);
    }

    #[test]
    fn half_a_cent_rounds_away_from_zero() {
        assert_eq!(Exact::scaled(1005, 3).cents().to_string(), "1.01");
        assert_eq!(Exact::scaled(-1005, 3).cents().to_string(), "-1.01");
    }

    #[test]
    fn overflow_and_division_by_zero_are_detectable() {
        let large = Exact::from(i64::MAX);
        assert!(!(large * large * large).is_reasonable());
        assert_eq!(large.over(Exact::ZERO), None);
    }
}

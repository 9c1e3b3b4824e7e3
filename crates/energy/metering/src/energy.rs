//! Energy in fixed point: a whole number of billionths of a kilowatt-hour.

use tenderdesk_model::Exact;

use crate::column_sum;

const KWH_PLACES: u32 = 9;
/// 5 GWh. A day of such readings, one a minute, still fits in 64 bits.
const LARGEST: i64 = 5_000_000_000_000_000;
const POWERS: [i64; 13] = {
    let (mut powers, mut place) = ([1; 13], 1);
    while place < 13 {
        powers[place] = powers[place - 1] * 10;
        place += 1;
    }
    powers
};

/// A unit of energy, as the decimal places that a reading in it is held to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(usize);

pub(crate) fn kwh(energy: i128) -> Exact {
    Exact::scaled_sum(energy, KWH_PLACES)
}

pub(crate) fn mwh(energy: i128) -> Exact {
    Exact::scaled_sum(energy, KWH_PLACES + 3)
}

impl Unit {
    pub const KWH: Self = Self(KWH_PLACES as usize);

    pub fn named(name: &str) -> Option<Self> {
        let known = [("wh", 6), ("kwh", 9), ("mwh", 12)];
        known.into_iter().find(|(known, _)| name.trim().eq_ignore_ascii_case(known)).map(|(_, places)| Self(places))
    }

    /// The sum of the `count` readings that `text` starts with, and their length, if each is plain and short.
    #[inline]
    pub fn sum_of_short(self, text: &[u8], count: usize) -> Option<(i64, usize)> {
        let (millionths, length) = column_sum::millionths(text, count)?;
        Some((self.scale(millionths, 6)?, length))
    }

    /// The reading that `text` starts with, and its length with its comma, if it is digits with at most a point.
    pub fn leading<'a>(self, text: impl IntoIterator<Item = &'a u8>) -> Option<(i64, usize)> {
        let (mut number, mut places, mut has_digits) = (0_i64, None, false);
        for (length, byte) in (1..).zip(text) {
            match (byte, places) {
                (b',', _) if has_digits => return Some((self.scale(number, places.unwrap_or(0))?, length)),
                (b'.', None) => places = Some(0),
                (b'0', Some(full)) if full == self.0 => {}
                (b'0'..=b'9', _) => {
                    number = number.checked_mul(10)?.checked_add((byte - b'0').into())?;
                    (places, has_digits) = (places.map(|places| places + 1), true);
                }
                _ => return None,
            }
        }
        None
    }

    #[inline]
    fn scale(self, number: i64, places: usize) -> Option<i64> {
        number.checked_mul(*POWERS.get(self.0.checked_sub(places)?)?).filter(|energy| *energy <= LARGEST)
    }

    /// Rounds at a billionth of a kilowatt-hour, which removes only a spreadsheet's binary noise.
    pub fn of(self, number: Exact) -> Option<i64> {
        let energy: i64 = (number * POWERS[self.0].into()).round(0).to_string().parse().ok()?;
        Self::bounded(energy)
    }

    pub fn bounded(energy: i64) -> Option<i64> {
        (-LARGEST..=LARGEST).contains(&energy).then_some(energy)
    }
}

/// A number with a decimal point, which may have a sign or an exponent.
pub(crate) fn number(text: &str) -> Option<Exact> {
    let text = text.trim().trim_matches('"');
    let (digits, exponent) =
        text.split_once(['e', 'E']).map_or((text, Ok(0)), |(digits, power)| (digits, power.parse::<i8>()));
    let is_plain = digits.bytes().any(|byte| byte.is_ascii_digit()) && !digits.contains('_');
    let number: Exact = digits.parse().ok().filter(|_| is_plain)?;
    match exponent.ok()? {
        power @ -28..=0 => Some(number * Exact::scaled(1, power.unsigned_abs().into())),
        power @ 1..=12 => Some(number * POWERS[power as usize].into()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    #[test]
    fn a_quick_sum_stops_before_a_column_overflows() {
        let sums = [28, 30].map(|count| Unit::KWH.sum_of_short("9,".repeat(count).as_bytes(), count));
        assert_eq!(sums, [Some((252_000_000_000, 56)), None]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..ProptestConfig::default() })]
        #[test]
        fn the_quick_reading_agrees_with_the_decimal_one(text in "[0-9]{0,9}[.]?[0-9]{0,5}[ -~é]?", unit in 0..3_usize) {
            let (unit, field) = (Unit(6 + 3 * unit), text.split(',').next().unwrap());
            let is_plain = field.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
            let wanted = number(field).filter(|_| is_plain).and_then(|number| unit.of(number));
            for rest in [",", ",1234567890,"] {
                let found = unit.leading(format!("{text}{rest}").as_bytes());
                prop_assert_eq!(found, wanted.map(|energy| (energy, field.len() + 1)));
            }
        }

        #[test]
        fn a_quick_sum_is_the_sum_of_its_readings(fields in prop::collection::vec("[0-9]{1,3}([.][0-9]{0,3})?|9{5}[.]9{6}|[0-9][.][0-9]{5}", 1..10), odd in "|[ -~é]{1,2}|[0-9.]{4}|[0-9]{8}", unit in 0..3_usize) {
            let (unit, text) = (Unit(6 + 3 * unit), format!("{}{odd},A,,,20270101000000,", fields.join(",")));
            let each = text.split(',').take(fields.len()).map(|field| unit.leading(format!("{field},").as_bytes()));
            let wanted = each.collect::<Option<Vec<_>>>().map(|each| (each.iter().map(|own| own.0).sum(), each.iter().map(|own| own.1).sum()));
            let found = unit.sum_of_short(text.as_bytes(), fields.len());
            let must_be_quick = odd.is_empty() && unit == Unit::KWH && fields.join(",").len() < 64;
            prop_assert!(found == wanted || (found.is_none() && !must_be_quick), "{found:?} {wanted:?}");
        }
    }
}

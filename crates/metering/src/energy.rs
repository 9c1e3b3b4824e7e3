//! Energy in fixed point: a whole number of billionths of a kilowatt-hour.

use tenderdesk_model::Exact;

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

    /// The reading that `text` starts with, and its length with its comma, if it is digits with at most a point.
    #[inline]
    pub fn leading(self, text: &[u8]) -> Option<(i64, usize)> {
        text.first_chunk().and_then(|word| self.short(u64::from_le_bytes(*word))).or_else(|| self.long(text))
    }

    /// Reads up to seven characters at once.
    #[inline]
    fn short(self, word: u64) -> Option<(i64, usize)> {
        const EACH: u64 = 0x0101_0101_0101_0101;
        let values = word ^ (EACH * 0x30);
        let others = (values.wrapping_add(EACH * 0x76) | values) & (EACH * 0x80);
        let byte_at = |bit: u32| word.checked_shr(bit).unwrap_or(0) as u8;
        let point = others.trailing_zeros() & !7;
        let has_point = byte_at(point) == b'.';
        let comma = if has_point { (others & others.wrapping_sub(1)).trailing_zeros() & !7 } else { point };
        let length = comma - 8 * u32::from(has_point);
        if byte_at(comma) != b',' || length == 0 {
            return None;
        }
        let whole = (1 << point) - 1;
        let digits = ((values & whole) | ((values >> 8) & !whole)) << (64 - length);
        let pairs = (digits.wrapping_mul(10 * 256 + 1) >> 8) & 0x00FF_00FF_00FF_00FF;
        let fours = (pairs.wrapping_mul(100 * 65_536 + 1) >> 16) & 0x0000_FFFF_0000_FFFF;
        let number = (fours.wrapping_mul((10_000 << 32) + 1) >> 32) as i64;
        Some((self.scale(number, ((length - point) / 8) as usize)?, comma as usize / 8 + 1))
    }

    fn long(self, text: &[u8]) -> Option<(i64, usize)> {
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
    }
}

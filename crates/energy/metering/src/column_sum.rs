//! Adds short numbers in text as on paper: a byte for each column of digits, and the carries last.

use wide::u8x16;

/// How much text one sum may span.
const SPAN: usize = 64;
/// More nines than this would overflow a byte.
const MOST_ADDED: usize = 28;
/// Turns eight digits into their values.
const DIGITS: u64 = 0x0F0F_0F0F_0F0F_0F0F;
/// Does so for the first few, and clears the rest.
const FIRST_DIGITS: [u64; 7] = [0, DIGITS >> 56, DIGITS >> 48, DIGITS >> 40, DIGITS >> 32, DIGITS >> 24, DIGITS >> 16];

/// The sum of the first `count` numbers, and their length. Each must have 1 to 7 digits, then perhaps a point and up to
/// 6 more, then a comma.
#[inline]
pub(crate) fn millionths(text: &[u8], count: usize) -> Option<(i64, usize)> {
    let mut padded;
    let text: &[u8; SPAN + 8] = match text.first_chunk() {
        Some(start) => start,
        None => {
            padded = [0; SPAN + 8];
            padded[..text.len()].copy_from_slice(text);
            &padded
        }
    };
    let mut stops = non_digits(&text[..SPAN]);
    let mut next_stop = || {
        let place = (stops | 1 << (SPAN - 1)).trailing_zeros() as usize;
        stops &= stops.wrapping_sub(1);
        place
    };
    let word = |place: usize| text[place..].first_chunk().copied().map(u64::from_le_bytes);
    let (mut wholes, mut fractions, mut start) = (0_u64, 0_u64, 0);
    for _ in 0..count.min(MOST_ADDED) {
        let point = next_stop();
        let (mut end, digits) = (point, point.wrapping_sub(start));
        if text[point] == b'.' {
            end = next_stop();
            fractions += word(point + 1)? & FIRST_DIGITS.get(end.wrapping_sub(point + 1))?;
        }
        if text[end] != b',' || !(1..8).contains(&digits) {
            return None;
        }
        wholes += (word(start)? & DIGITS) << (64 - 8 * digits);
        start = end + 1;
    }
    (count <= MOST_ADDED).then(|| (carried(wholes) * 1_000_000 + carried(fractions << 16), start))
}

/// A bit for each byte that is not a digit.
#[inline]
fn non_digits(text: &[u8]) -> u64 {
    let digits = |bytes: &[u8; 16]| {
        let values = u8x16::from_array(*bytes) - u8x16::splat(b'0');
        u64::from(values.min(u8x16::splat(9)).simd_eq(values).to_bitmask())
    };
    !text.as_chunks().0.iter().rfold(0, |later, bytes| later << 16 | digits(bytes))
}

/// The number whose eight decimal columns, highest first, hold these bytes.
fn carried(columns: u64) -> i64 {
    let pairs = (columns & 0x00FF_00FF_00FF_00FF) * 10 + ((columns >> 8) & 0x00FF_00FF_00FF_00FF);
    let fours = (pairs & 0x0000_FFFF_0000_FFFF) * 100 + ((pairs >> 16) & 0x0000_FFFF_0000_FFFF);
    ((fours & 0xFFFF_FFFF) * 10_000 + (fours >> 32)) as i64
}

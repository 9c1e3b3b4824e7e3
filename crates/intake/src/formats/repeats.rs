//! Most cells of a long sheet repeat an earlier one. Only the first of each is parsed, and the rest are copied from it.

use std::collections::hash_map::Entry;

use foldhash::HashMap;
use memchr::memmem;
use tenderdesk_model::Result;

use crate::{Sheet, limits::Budget, looks::Place};

/// The cells that were taken out of one sheet's part.
#[derive(Default)]
pub(super) struct Repeats {
    pub part: String,
    /// Each one's place, and that of the cell which it repeats.
    cells: Vec<(Place, Place)>,
}

/// `B12` as row 11 and column 1. `None` for anything but capitals and then digits.
fn place(address: &[u8]) -> Option<Place> {
    let (letters, digits) = address.split_at(address.iter().position(u8::is_ascii_digit)?);
    let is_plain = (1..=3).contains(&letters.len()) && letters.iter().all(u8::is_ascii_uppercase) && digits.len() <= 7;
    let column =
        letters.iter().filter(|_| is_plain).fold(0, |column, letter| column * 26 + u32::from(letter - b'A') + 1);
    let row = digits.iter().take(7).try_fold(0, |row, digit| Some(row * 10 + char::from(*digit).to_digit(10)?))?;
    Some((row.checked_sub(1)?, column.checked_sub(1)?))
}

/// Whether what follows a cell's address is its style, its type and a value, with no formula or mixed type.
fn is_plain(rest: &[u8]) -> bool {
    let tags = memchr::memchr_iter(b'<', rest).count();
    (tags == 3 && rest.ends_with(b"</v></c>")) || (tags == 0 && rest.ends_with(b"/>"))
}

impl Repeats {
    /// The XML of some rows without their repeats. `None` unless each cell starts with its address, in order.
    pub fn take_from(rows: &[u8], part: &str) -> Option<(Vec<u8>, Self)> {
        const START: &[u8] = b"<c r=\"";
        let starts: Vec<usize> = memmem::find_iter(rows, b"<c").chain([rows.len()]).collect();
        let mut kept = rows[..starts[0]].to_vec();
        let mut cells = Vec::with_capacity(starts.len());
        let (mut firsts, mut last) = (HashMap::<&[u8], Place>::default(), None);
        let row_end = memmem::Finder::new(b"</row>");
        for span in starts.windows(2).map(|pair| &rows[pair[0]..pair[1]]) {
            // Mixed type has tags of its own that start alike, such as `<color`.
            if span.get(2).is_some_and(u8::is_ascii_alphabetic) {
                kept.extend_from_slice(span);
                continue;
            }
            let end = if span.ends_with(b"</c>") { span.len() } else { row_end.find(span).unwrap_or(span.len()) };
            let addressed = span[..end].strip_prefix(START)?;
            let (address, rest) = addressed.split_at(addressed.iter().position(|byte| *byte == b'"')?);
            let own = place(address).filter(|own| last < Some(*own))?;
            last = Some(own);
            match firsts.entry(rest) {
                Entry::Occupied(first) => cells.push((own, *first.get())),
                Entry::Vacant(vacant) => {
                    if is_plain(rest) {
                        vacant.insert(own);
                    }
                    kept.extend_from_slice(&span[..end]);
                }
            }
            kept.extend_from_slice(&span[end..]);
        }
        Some((kept, Self { part: part.to_owned(), cells }))
    }

    /// Gives each repeat the content and the looks of the cell that it repeats.
    pub fn restore(&self, sheet: &mut Sheet, budget: &mut Budget) -> Result<()> {
        let styles: HashMap<Place, u32> = sheet.looks.styles.iter().copied().collect();
        for &(own, first) in &self.cells {
            if let Some(content) = sheet.get(first.0, first.1).cloned() {
                sheet.set(own.0, own.1, content, budget)?;
            }
            sheet.looks.styles.extend(styles.get(&first).map(|style| (own, *style)));
            for texts in [&mut sheet.looks.struck, &mut sheet.looks.rewritten] {
                if let Some(text) = texts.get(&first).cloned() {
                    budget.spend(0, text.len())?;
                    texts.insert(own, text);
                }
            }
        }
        sheet.looks.styles.sort();
        Ok(())
    }
}

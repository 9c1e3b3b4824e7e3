//! Pairs the lines of a tenderer's return with the buyer's items.

use std::collections::{HashMap, HashSet};

use crate::{LineItem, ScheduleItem, names::party_key};

/// A code without its case, its spaces or a final stop. `1.1` and `11` stay apart.
pub fn item_code(code: &str) -> String {
    code.to_lowercase().replace(' ', "").trim_end_matches('.').to_owned()
}

/// For each line, the place of its item among `items`. No item is given to two lines.
///
/// Code and description together are tried first, then the code alone, and last the description alone. A code does not
/// count where the line's description is another item's: the tenderer has then numbered the lines afresh, or a
/// spreadsheet has turned 1.10 into 1.1.
pub fn match_items(items: &[&ScheduleItem], lines: &[LineItem]) -> Vec<Option<usize>> {
    let keys = |code: &str, description: &str| (item_code(code), party_key(description));
    let ours: Vec<(String, String)> = items.iter().map(|item| keys(&item.code, &item.description)).collect();
    let theirs: Vec<(String, String)> = lines.iter().map(|line| keys(&line.code, &line.description)).collect();
    let described: HashSet<&str> = ours.iter().map(|(_, description)| description.as_str()).collect();
    let (mut found, mut is_taken) = (vec![None; lines.len()], vec![false; items.len()]);
    for (by_code, by_description) in [(true, true), (true, false), (false, true)] {
        let key = |own| narrowed(own, by_code, by_description);
        let mut free: HashMap<_, Vec<usize>> = HashMap::new();
        for place in (0..items.len()).rev().filter(|place| !is_taken[*place]) {
            free.entry(key(&ours[place])).or_default().push(place);
        }
        for (line, own) in found.iter_mut().zip(&theirs).filter(|(line, _)| line.is_none()) {
            let is_renumbered = !by_description && !own.1.is_empty() && described.contains(own.1.as_str());
            let Some(places) = free.get_mut(&key(own)).filter(|_| key(own) != ("", "") && !is_renumbered) else {
                continue;
            };
            // Items that are alike in both ways, as in two lots, are taken in turn. Any other tie is left unmatched.
            if places.len() == 1 || (by_code && by_description) {
                *line = places.pop();
                line.iter().for_each(|place| is_taken[*place] = true);
            }
        }
    }
    found
}

fn narrowed((code, description): &(String, String), by_code: bool, by_description: bool) -> (&str, &str) {
    (if by_code { code } else { "" }, if by_description { description } else { "" })
}

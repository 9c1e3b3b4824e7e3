//! Rivals in one table are priced on the same rows. What one reading shows of a row is a check on the others.

use foldhash::{HashMap, HashSet};
use tenderdesk_model::Cell;

use super::{
    Bid,
    line::{Kind, Line},
    proved::Proved,
};
use crate::{
    heading::compact,
    names::{is_company, is_reference},
};

/// A sheet and a row of it.
type Row = (usize, u32);

/// Each priced line, and whether it counts in the price.
fn priced(proved: &Proved) -> impl Iterator<Item = (&Line, bool)> {
    let counted: HashSet<&Cell> =
        proved.proof.items.iter().filter(|item| !item.optional).map(|item| &item.cell).collect();
    let lines = proved.lines.iter().filter(|line| line.value().is_some());
    lines.map(move |line| (line, counted.contains(&line.cell)))
}

/// For each bidder, the doubt if it counts a row that the proved prices of its rivals leave out, as a total or an option.
pub(super) fn counted_alone(all: &[Proved]) -> Vec<Option<String>> {
    if all.len() < 2 {
        return vec![None; all.len()];
    }
    // How many more of them leave the row out than count it.
    let mut votes: HashMap<Row, i32> = HashMap::default();
    let is_proved = |proved: &&Proved| proved.proof.is_reconciled && !proved.proof.is_doubtful;
    for (line, counts) in all.iter().filter(is_proved).flat_map(priced) {
        *votes.entry((line.sheet, line.cell.row)).or_default() += if counts { -1 } else { 1 };
    }
    let is_left_out = |line: &Line| votes.get(&(line.sheet, line.cell.row)).is_some_and(|votes| *votes > 0);
    let doubt = |proved: &Proved| {
        let (line, _) = priced(proved).find(|(line, counts)| *counts && is_left_out(line))?;
        Some(format!("It counts {}, and its rivals' prices leave that row out.", line.cell))
    };
    all.iter().map(doubt).collect()
}

/// Bills that stand side by side and have no item in common may be two parts of one: its materials, and its labour.
pub(super) fn doubt_unlike_neighbours(bidders: &mut [Vec<Bid>]) {
    let priced = |bid: &Bid| -> Vec<String> {
        let lines = bid.lines.iter().filter(|line| line.kind == Kind::Item && line.value().is_some());
        lines.map(|line| format!("{}|{}", line.code, compact(&line.label))).collect()
    };
    let [one, other] = bidders else { return };
    let ([one], [other]) = (&mut one[..], &mut other[..]) else { return };
    let is_beside = one.sheet == other.sheet && one.origin.1 != other.origin.1;
    let is_named = |bid: &Bid| bid.name.as_ref().is_some_and(|name| is_company(&name.text) || is_reference(&name.text));
    let (own, others) = (priced(one), priced(other));
    let are_unlike = !own.is_empty() && !others.is_empty() && own.iter().all(|item| !others.contains(item));
    if is_beside && are_unlike && !(is_named(one) && is_named(other)) {
        for bid in [one, other] {
            bid.doubt.get_or_insert(
                "The bill beside it has none of its items, so the two may be parts of one price.".to_owned(),
            );
        }
    }
}

/// Figures with no description, in the columns of some rivals, may be a block of another shape that is about them all.
pub(super) fn undescribed_block(rivals: &[Proved]) -> Option<String> {
    let is_undescribed = |line: &&Line| {
        line.kind == Kind::Item && line.label.is_empty() && line.code.is_empty() && line.value().is_some()
    };
    let unproved = rivals.iter().filter(|own| rivals.len() > 1 && own.proof.is_doubtful);
    let line = unproved.flat_map(|own| &own.lines).find(is_undescribed)?;
    Some(format!("The figure in {} has no description, and may be any tenderer's.", line.cell))
}

//! Words that set an item apart from those beside it, so that only a total can show whether it adds to them.

use super::{Page, Run, lines::Item};
use crate::{
    bill::title::Holds,
    doubts::is_for_short_period,
    heading::{has_any, has_only, has_pair, raw_words},
};

const PHRASES: [(&str, &str); 8] = [
    ("in", "lieu"),
    ("of", "which"),
    ("not", "included required offered charged"),
    ("credit refund", "for"),
    ("trade", "in"),
    ("buy paid pay", "back"),
    ("no of", "charge"),
    ("by", "others"),
];
const GRADES: &str = "bronze silver gold platinum basic standard premium economy deluxe essential enterprise";
const PARTS: &str =
    "section part schedule bill stage page continued provisional preliminaries lump contingency summary";

/// Whether words say that what they label is a choice, a part of another item, a credit, or not to be paid.
fn sets_apart(text: &str) -> bool {
    let words = raw_words(text);
    PHRASES.into_iter().any(|phrase| has_pair(&words, phrase))
        || has_any(words.get(..1).unwrap_or_default(), "or either alternatively otherwise incl including includes")
        || has_any(&words, "deleted omitted excluded exclusions extras upgrades instead buyback tradein complimentary")
        // An item names work or goods. A line that supposes something, or speaks to the buyer, says something else.
        || has_any(&words, "if unless should would could you your we")
        || (has_any(&words, GRADES) && has_only(&words, &format!("{GRADES} package plan tier level")))
}

/// Of an item with a quantity, only the first word can say so, or its taking another's place. The rest describe the work.
fn marks_item(text: &str, is_measured: bool) -> bool {
    if is_measured {
        let first = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or(text);
        let starts =
            ["or", "deleted", "omitted", "credit", "trade"].iter().any(|mark| first.eq_ignore_ascii_case(mark));
        return (starts || text.contains(" lieu ") || text.contains(" instead ")) && sets_apart(text);
    }
    sets_apart(text) || prices_a_period(text)
}

pub(in crate::bill) fn is_a_choice(text: &str) -> bool {
    let words = raw_words(text);
    has_any(words.get(..1).unwrap_or_default(), "or alternatively otherwise") || has_pair(&words, ("in", "lieu"))
}

/// "Weekly cleaning" and "Twice a week" say how often work is done, where "Cleaning, per week" and "Weekly fee" price one week.
pub(in crate::bill) fn prices_a_period(text: &str) -> bool {
    let words = raw_words(text.rsplit(": ").next().unwrap_or(text));
    let is_in_a_remark = text
        .split_once(": ")
        .is_some_and(|(heading, _)| has_any(&raw_words(heading), "remark remarks comment comments note notes"));
    let is_charge = (words.len() == 1 && !is_in_a_remark)
        || text.contains('/')
        || has_any(&words, "per a an each every fee fees charge charges rate cost price subscription rental");
    let is_a_frequency = has_any(&words, "times twice once visits days nights hours x months weeks");
    is_charge && !is_a_frequency && is_for_short_period(text)
}

impl Run {
    /// Lump sums that start with no title are the bill itself, so a first title further down starts something else.
    pub(super) fn marks_section(&self, item: &Item, title: &str) -> bool {
        let interrupts = match &self.bids[..] {
            [bid] => self.titles.is_empty() && bid.lines.last().is_some_and(|line| !line.is_measured()),
            _ => false,
        };
        let is_a_part = !item.code.is_empty() || has_any(&raw_words(title), PARTS);
        let ends_a_description = item.label.starts_with(char::is_lowercase);
        !ends_a_description && (sets_apart(title) || (interrupts && !is_a_part))
    }
}

impl Page<'_> {
    /// The words that mark a row's item, from its label, its other cells or its title.
    pub(super) fn mark_of(&self, item: &Item, is_measured: bool, run: &Run) -> Option<String> {
        if marks_item(&item.label, is_measured) {
            return Some(item.label.clone());
        }
        let unread = self.columns.0.iter().filter(|column| {
            column.field.is_none() && matches!(column.holds, Holds::Unknown | Holds::Remark) && !column.has_figures()
        });
        for column in unread {
            let (text, asked) = (self.text(item.row, Some(column)), raw_words(&column.heading));
            let is_denied = has_only(&raw_words(&text), "no n false")
                && has_any(&asked, "include included selected offered required");
            if !text.is_empty() && !has_any(&asked, "frequency") && (is_denied || marks_item(&text, is_measured)) {
                return Some(format!("{}: {text}", column.heading));
            }
        }
        run.marked_title.clone()
    }
}

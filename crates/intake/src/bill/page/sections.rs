//! What a line's neighbours show of it, once the whole page has been read.

use super::{Page, Run, rivals};
use crate::{
    bill::{
        line::{Claim, Kind, Line, speaks_of_options},
        mark::Mark,
        readings::code_shape,
        title::{Holds, Title},
    },
    heading::{has_any, raw_words},
};

impl Page<'_> {
    pub(super) fn settle_sections(&self, run: &mut Run) {
        for bid in &mut run.bids {
            number_in_sequence(&mut bid.lines);
            close_options(&mut bid.lines);
        }
        let [bid] = &run.bids[..] else { return };
        let by_labels = || {
            let labels = self.columns.holding(Holds::Description)?;
            let is_headed = has_any(&raw_words(&labels.heading), "bidder tenderer supplier vendor contractor");
            rivals::by_labels(bid, &run.titles, labels.at, is_headed)
        };
        if let Some(rivals) = rivals::by_titles(bid, &run.titles).or_else(by_labels) {
            run.bids = rivals;
        }
    }
}

/// "Total station survey" is an item if it is numbered like the items beside it.
fn number_in_sequence(lines: &mut [Line]) {
    for at in 0..lines.len() {
        let line = &lines[at];
        let may_be_item = line.kind == Kind::Total(Claim::Part)
            && !line.code.is_empty()
            && !Title::of(&line.label).is_pure()
            && !line.says("subtotal sub carried brought");
        let is_sibling = |own: &Line| {
            own.kind == Kind::Item && own.code != line.code && code_shape(&own.code) == code_shape(&line.code)
        };
        let mut beside = [at.checked_sub(1), Some(at + 1)].into_iter().filter_map(|own| lines.get(own?));
        if may_be_item && beside.any(is_sibling) {
            lines[at].kind = Kind::Item;
        }
    }
}

/// A section with no title of its own is optional if its total says so: "Total, alternate A".
fn close_options(lines: &mut [Line]) {
    for at in 0..lines.len() {
        let total = &lines[at];
        let is_of_options = total.kind.is_total() && speaks_of_options(&total.label);
        let includes_base = total.says("including incl with plus and") || total.label.contains('+');
        if !is_of_options || includes_base || total.opens {
            continue;
        }
        let start = match lines[..at].iter().rposition(|line| line.kind.is_total() || line.opens) {
            Some(earlier) if lines[earlier].kind.is_total() => earlier + 1,
            Some(opening) => opening,
            None => 0,
        };
        let (unsure, section) = (Mark::of_unsure_option(&total.label), &mut lines[start..at]);
        if section.iter().all(|line| !line.optional) {
            for line in section {
                (line.optional, line.mark) = (true, unsure.clone().or(line.mark.take()));
            }
        }
    }
}

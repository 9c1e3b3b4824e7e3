//! What a line's neighbours show of it, once the whole page has been read.

use super::Run;
use crate::{
    bill::{
        Bid, Name,
        bidders::could_be_name,
        line::{Claim, Kind, Line, item_names, speaks_of_options},
        readings::code_shape,
        title::Title,
    },
    heading::{has_any, raw_words},
    names::is_company,
};

const PARTS_OF_A_JOB: &str = "part section schedule lot site option stage year area zone region building";

pub(super) fn settle(run: &mut Run) {
    for bid in &mut run.bids {
        number_in_sequence(&mut bid.lines);
        close_options(&mut bid.lines);
    }
    if let [bid] = &run.bids[..]
        && let Some(rivals) = split_by_titles(bid, &run.titles)
    {
        run.bids = rivals;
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
        let section = &mut lines[start..at];
        if section.iter().all(|line| !line.optional) {
            section.iter_mut().for_each(|line| line.optional = true);
        }
    }
}

/// One column of prices may hold several bidders, each under its name as a title, pricing the same items.
fn split_by_titles(bid: &Bid, titles: &[(Name, usize)]) -> Option<Vec<Bid>> {
    let titles: Vec<&(Name, usize)> = titles.iter().filter(|(_, start)| *start < bid.lines.len()).collect();
    if bid.name.is_some() || titles.len() < 2 || titles[0].1 != 0 {
        return None;
    }
    let ends = titles.iter().skip(1).map(|(_, start)| *start).chain([bid.lines.len()]);
    let items = item_names(&bid.lines[..titles[1].1]);
    let mut rivals = vec![];
    for ((title, start), end) in titles.iter().zip(ends) {
        let lines = &bid.lines[*start..end];
        let is_name = could_be_name(&title.text)
            && !title.text.contains(char::is_numeric)
            && !has_any(&raw_words(&title.text), PARTS_OF_A_JOB);
        if !is_name || items.is_empty() || item_names(lines) != items {
            return None;
        }
        let name = Name { is_sure: is_company(&title.text), ..title.clone() };
        rivals.push(Bid { origin: name.place, name: Some(name), lines: lines.to_vec(), ..bid.clone() });
    }
    Some(rivals)
}

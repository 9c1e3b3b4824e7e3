//! One column of prices may hold several bidders: each under its name, or all under each item.

use indexmap::IndexMap;

use crate::{
    bill::{
        Bid, Figure, Name,
        bidders::{bare_name, could_be_name, may_be_bidder},
        line::{Claim, Kind, Line, item_names},
    },
    names::{is_company, stem},
};

/// A title, with how many lines came before it.
pub(super) type Titled = (Name, usize);

/// Each bidder's name is a title, and under each the same items are priced.
pub(super) fn by_titles(bid: &Bid, titles: &[Titled]) -> Option<Vec<Bid>> {
    let titles: Vec<&Titled> = titles.iter().filter(|(_, start)| *start < bid.lines.len()).collect();
    if bid.name.is_some() || titles.len() < 2 || titles[0].1 != 0 {
        return None;
    }
    let ends = titles.iter().skip(1).map(|(_, start)| *start).chain([bid.lines.len()]);
    let items = item_names(&bid.lines[..titles[1].1]);
    let is_sure = titles.iter().any(|(title, _)| is_company(&title.text));
    let mut rivals = vec![];
    for ((title, start), end) in titles.iter().zip(ends) {
        let lines = &bid.lines[*start..end];
        if !may_be_bidder(&title.text) || items.is_empty() || item_names(lines) != items {
            return None;
        }
        let name = Name { is_sure, ..title.clone() };
        rivals.push(Bid { origin: name.place, name: Some(name), lines: lines.to_vec(), ..bid.clone() });
    }
    Some(rivals)
}

/// Each item is a title or an unpriced line, and under each the same businesses give their prices. Their names are in
/// `column`, and `is_headed` if its heading speaks of bidders.
pub(super) fn by_labels(bid: &Bid, titles: &[Titled], column: u32, is_headed: bool) -> Option<Vec<Bid>> {
    if bid.name.as_ref().is_some_and(|name| name.is_sure) {
        return None;
    }
    let mut rivals: IndexMap<String, Bid> = IndexMap::new();
    let mut item: Option<Line> = None;
    for (at, line) in bid.lines.iter().enumerate() {
        if let Some((title, _)) = titles.iter().rfind(|(_, start)| *start == at) {
            item = Some(Line::new(
                title.text.clone(),
                Kind::of(&title.text, false),
                line.cell.clone(),
                line.sheet,
                line.locale,
            ));
        }
        if line.quantity != Figure::Nothing && (line.rate, line.amount) == (Figure::Nothing, Figure::Nothing) {
            item = Some(line.clone());
            continue;
        }
        let item = item.clone().filter(|_| could_be_name(&line.label))?;
        let name = Name { text: bare_name(&line.label), place: (line.cell.row, column), is_sure: true };
        let rival = rivals.entry(stem(&name.text)).or_insert_with(|| Bid {
            origin: name.place,
            name: Some(name),
            lines: vec![],
            ..bid.clone()
        });
        let quantity = if line.quantity == Figure::Nothing { item.quantity } else { line.quantity };
        // A name that comes again under one item is in a list of totals, whose title has no line.
        if rival.lines.last().is_some_and(|last| last.label == item.label && last.cell.row > item.cell.row) {
            rival.lines.push(Line { label: "Total".to_owned(), kind: Kind::Total(Claim::Bare), ..line.clone() });
            continue;
        }
        rival.lines.push(Line { quantity, rate: line.rate, amount: line.amount, cell: line.cell.clone(), ..item });
    }
    let companies = rivals.values().filter(|own| own.name.as_ref().is_some_and(|name| is_company(&name.text))).count();
    let are_rivals = rivals.len() > 1
        && (is_headed || companies * 2 > rivals.len())
        && rivals.values().all(|own| own.lines.len() > 1);
    are_rivals.then(|| rivals.into_values().collect())
}

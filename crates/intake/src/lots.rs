//! A response that prices several lots becomes an offer for each.

use indexmap::IndexMap;
use tenderdesk_model::{
    Cell, Diagnostic, Exact, LineItem, PRICE, Said, ScheduleItem, Submission, Terms, Value, keys, match_items, show,
};

use crate::{Record, bill::Figure, content::Content, lot_names::named, record::CONFIRM, values::Style};

/// What a response asks for one lot.
struct Share {
    lines: Vec<LineItem>,
    amount: Exact,
    cell: Cell,
}

fn is_priced(line: &LineItem) -> bool {
    line.amount.or(line.rate).is_some() || line.unreadable
}

/// Each lot's share, and whether something priced belongs to no lot.
fn shares<'t>(offer: &Submission, terms: &'t Terms) -> (IndexMap<&'t str, Share>, bool) {
    let items: Vec<&ScheduleItem> = terms.settings.schedule.iter().flat_map(|own| &own.items).collect();
    let (mut shares, mut has_stray) = (IndexMap::<&str, Share>::new(), false);
    for (line, item) in offer.items.iter().zip(match_items(&items, &offer.items)) {
        let of_item = item.and_then(|place| terms.lot(items[place].lot.as_ref()?).ok());
        let by_label =
            || named(&line.description, terms).or_else(|| named(&format!("{} {}", line.code, line.description), terms));
        let Some(lot) = of_item.or_else(by_label) else {
            has_stray |= is_priced(line);
            continue;
        };
        let share = shares.entry(&lot.id).or_insert_with(|| Share {
            lines: vec![],
            amount: Exact::ZERO,
            cell: line.cell.clone(),
        });
        if !line.optional && item.is_none_or(|place| !items[place].optional) {
            share.amount = share.amount + line.amount.unwrap_or(Exact::ZERO);
        }
        share.lines.push(line.clone());
    }
    shares.retain(|_, share| share.lines.iter().any(is_priced));
    for other in offer.other.iter().filter(|_| offer.items.is_empty()) {
        let figure = Figure::of(&Content::Text(other.text.clone()), Style::default(), None).0;
        match (named(&other.heading, terms), figure) {
            (Some(lot), Figure::Amount(amount)) => {
                has_stray |=
                    shares.insert(&lot.id, Share { lines: vec![], amount, cell: other.cell.clone() }).is_some();
            }
            (Some(_), Figure::Unreadable) => has_stray = true,
            _ => {}
        }
    }
    (shares, has_stray)
}

fn split(offer: Submission, terms: &Terms, notices: &mut Vec<Diagnostic>) -> Vec<Submission> {
    let (shares, has_stray) = shares(&offer, terms);
    let Some(whole) = offer.answers.get(PRICE).filter(|_| !shares.is_empty()) else { return vec![offer] };
    let sum: Exact = shares.values().map(|share| share.amount).sum();
    let with_options: Exact = offer.items.iter().filter_map(|line| line.amount).sum();
    let adds_up = whole
        .likely()
        .and_then(Value::figure)
        .is_some_and(|own| [sum, with_options].iter().any(|sum| (own - *sum).abs() < Exact::ONE));
    let one = |(lot, Share { lines, amount, cell }): (&str, Share)| {
        let mut own = Submission { origin: Some(cell.clone()), items: lines, ..offer.clone() };
        own.other.retain(|other| named(&other.heading, terms).is_none());
        own.reading.proof = Some(format!("What the response asks for lot {lot}."));
        let said =
            |value: Value, text: String| Said { value: Some(value), text, ..Said::default() }.at(Some(cell.clone()));
        own.answers.insert(&keys::LOT, said(Value::Text(lot.to_owned()), lot.to_owned()));
        if let Some(id) = offer.read(keys::ID).map(|id| format!("{id}-{lot}")) {
            own.answers.insert(&keys::ID, said(Value::Text(id.clone()), id));
        }
        let value = match whole.likely() {
            Some(Value::Foreign(_, code)) => Value::Foreign(amount, code.clone()),
            _ => Value::Number(amount),
        };
        own.answers.insert(PRICE, said(value, show::figure(amount, 2, 10)));
        if let Some(why) = &whole.problem {
            own.doubt(PRICE, why.strip_suffix(CONFIRM).unwrap_or(why).trim_end(), notices);
        } else if !adds_up || has_stray {
            let why = "The response's total is not the sum of its lots, or it prices something that is in no lot.";
            own.doubt(PRICE, why, notices);
        }
        own
    };
    shares.into_iter().map(one).collect()
}

pub(crate) fn by_lot(offers: Vec<Submission>, terms: &Terms, notices: &mut Vec<Diagnostic>) -> Vec<Submission> {
    if terms.settings.lots.is_empty() {
        return offers;
    }
    let each = |offer: Submission| {
        if offer.answers.contains_key(&keys::LOT) { vec![offer] } else { split(offer, terms, notices) }
    };
    offers.into_iter().flat_map(each).collect()
}

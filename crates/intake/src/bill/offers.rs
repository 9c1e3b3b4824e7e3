//! Gathers each bidder's lines from every page, and makes an offer at the price that they prove.

use indexmap::IndexMap;
use tenderdesk_model::{Code, Diagnostic, Note, OtherAnswer, PRICE, Said, Submission, Value, show};

use super::{
    Bid, Figure, Name,
    line::{Kind, Line},
    proof::{Proof, prove},
    sums::Part,
};
use crate::{
    Content, Role, Sheet,
    heading::{Units, compact, has_any, raw_words},
    looks::Place,
    names::{is_company, is_placeholder, is_reference, rules_out, stem},
    reader::FileReader,
    record::{Record, answer, price_answer},
    statement::Statement,
    values::{Context, Style},
};

/// `unhidden` are the same bids with their hidden rows, which may be what a total needs.
pub(crate) fn offers(reading: &mut FileReader, mut bids: Vec<Bid>, unhidden: Vec<Bid>) -> Vec<Submission> {
    bids.retain(|bid| {
        let is_priced = bid
            .lines
            .iter()
            .any(|line| line.value().is_some() || line.amount == Figure::Unreadable && line.claim().is_none());
        if let Some(name) = bid.name.as_ref().filter(|name| !is_priced && name.is_sure && !is_reference(&name.text)) {
            let cause = format!("Nothing is priced here under {}.", show::quoted(&name.text));
            reading.notices.push(Diagnostic::notice(cause).at(reading.cell(bid.sheet, name.place)));
        }
        // A page left empty still counts against a bidder who priced the others.
        is_priced || bid.name.is_some()
    });
    name_the_nameless(reading, &mut bids);
    let mut bidders: IndexMap<(String, usize), Vec<Bid>> = IndexMap::new();
    for bid in bids {
        let name = bid.name.as_ref().map(|name| stem(&name.text)).unwrap_or_default();
        let is_beside = |own: &Bid| {
            own.sheet == bid.sheet
                && own.origin != bid.origin
                && (own.origin.0 == bid.origin.0 || has_id(own) && has_id(&bid))
        };
        let turn =
            (0..).find(|turn| bidders.get(&(name.clone(), *turn)).is_none_or(|pages| !pages.iter().any(is_beside)));
        bidders.entry((name, turn.unwrap_or(0))).or_default().push(bid);
    }
    bidders.into_values().filter_map(|pages| offer(reading, &pages, &unhidden)).collect()
}

fn has_id(bid: &Bid) -> bool {
    bid.details.iter().any(|detail| detail.field.as_deref() == Some("id"))
}

/// A company's name that stands alone above the bill, and is not the buyer's.
fn letterhead(reading: &FileReader, bid: &Bid) -> Option<Name> {
    let (sheet, buyer) =
        (&reading.book.sheets[bid.sheet], stem(reading.terms.settings.buyer.name.as_deref().unwrap_or_default()));
    let name_in = |(place, content): (Place, &Content)| {
        let text = content.as_text()?;
        let own = text
            .split(['\n', '–', '—', '|'])
            .flat_map(|part| part.split(" - "))
            .flat_map(|part| part.split(" from "))
            .flat_map(|part| part.split(" by "))
            .map(str::trim)
            .find(|part| is_company(part))?;
        let before = sheet
            .row(place.0)
            .iter()
            .filter(|(column, _)| *column < place.1)
            .map(|(_, own)| own.text())
            .collect::<String>();
        let is_addressee = has_any(
            &raw_words(&format!("{before} {text}")),
            "to for client customer buyer principal owner attention purchaser",
        );
        (!is_addressee && stem(own) != buyer).then(|| Name {
            text: own.rsplit(": ").next().unwrap_or(own).to_owned(),
            place,
            is_sure: true,
        })
    };
    let mut names = sheet.cells().take_while(|(place, _)| place.0 < bid.origin.0).filter_map(name_in);
    let first = names.next()?;
    Some(Name { is_sure: names.all(|other| stem(&other.text) == stem(&first.text)), ..first })
}

/// A bill with no name over its prices is the named tenderer's of its sheet or its file, or else is named by its sheet.
fn name_the_nameless(reading: &mut FileReader, bids: &mut Vec<Bid>) {
    let labelled = reading.tenderers_named();
    for bid in bids.iter_mut().filter(|bid| bid.name.as_ref().is_none_or(|name| !name.is_sure)) {
        let on_sheet = || labelled.iter().filter(|(sheet, _)| *sheet == bid.sheet).map(|(_, name)| name);
        let above = on_sheet().rfind(|name| name.place.0 < bid.origin.0);
        match above.or(on_sheet().next()) {
            Some(name) => bid.name = Some(name.clone()),
            None if labelled.is_empty() => bid.name = letterhead(reading, bid).or(bid.name.take()),
            None => bid.name = None,
        }
    }
    let items = |bid: &Bid| {
        bid.lines.iter().filter(|line| line.kind == Kind::Item).map(|line| compact(&line.label)).collect::<Vec<_>>()
    };
    let nameless: Vec<usize> = (0..bids.len()).filter(|place| bids[*place].name.is_none()).collect();
    let is_rival =
        |pair: &[usize]| bids[pair[0]].sheet != bids[pair[1]].sheet && items(&bids[pair[0]]) == items(&bids[pair[1]]);
    if labelled.is_empty() && nameless.len() > 1 && nameless.windows(2).all(is_rival) && !reading.book.is_document {
        for place in nameless {
            let text = reading.book.sheets[bids[place].sheet].name.to_string();
            let is_sure =
                !is_placeholder(&text) && super::bidders::could_be_name(&text) && !text.contains(char::is_numeric);
            bids[place].name = Some(Name { text, place: bids[place].origin, is_sure });
        }
        return;
    }
    let mut named = bids.iter().filter_map(|bid| bid.name.as_ref()).filter(|name| !is_reference(&name.text));
    let Some(first) = named.next().cloned() else { return };
    if named.all(|other| stem(&other.text) == stem(&first.text)) {
        nameless.into_iter().for_each(|place| bids[place].name = Some(first.clone()));
    } else {
        // Among several bidders, a bill with no name is left for the account of stray figures.
        for bid in bids.extract_if(.., |bid| bid.name.is_none()) {
            reading.unplace(bid.sheet, bid.lines.iter().map(|line| (line.cell.row, line.cell.column)));
        }
    }
}

/// One column of figures beside quantities is tried as amounts and as rates.
fn prove_pages(pages: &[&Bid]) -> (Vec<Line>, Proof) {
    let lines: Vec<Line> = pages.iter().flat_map(|bid| bid.lines.iter().cloned()).collect();
    let as_amounts = prove(&lines);
    if as_amounts.is_reconciled || !pages.iter().any(|bid| bid.is_either) {
        return (lines, as_amounts);
    }
    let as_rate = |(line, is_either): (&Line, bool)| match line.quantity {
        Figure::Amount(_) if is_either => Line { rate: line.amount, amount: Figure::Nothing, ..line.clone() },
        _ => line.clone(),
    };
    let rated: Vec<Line> =
        pages.iter().flat_map(|bid| bid.lines.iter().map(|line| (line, bid.is_either))).map(as_rate).collect();
    let as_rates = prove(&rated);
    if as_rates.is_reconciled || as_rates.price == as_amounts.price {
        return (rated, as_rates);
    }
    match (as_amounts.is_doubtful, as_rates.is_doubtful, as_amounts.price) {
        (false, false, Some(sum)) if lines.iter().all(|line| line.claim().is_none() || line.value().is_none()) => {
            let sentence = format!(
                "Its figures are taken as rates. As amounts they would add to {}, and no total shows which.",
                show::money(sum)
            );
            (rated, Proof { is_doubtful: true, sentence, ..as_rates })
        }
        (true, false, _) => (rated, as_rates),
        _ => (lines, as_amounts),
    }
}

fn offer(reading: &mut FileReader, pages: &[Bid], unhidden: &[Bid]) -> Option<Submission> {
    let (mut lines, mut proof) = prove_pages(&pages.iter().collect::<Vec<_>>());
    for (line, part) in lines.iter().zip(&proof.parts) {
        let role = if *part == Part::Total {
            Role::Total
        } else if *part == Part::Aside {
            Role::Kept
        } else {
            Role::Item
        };
        reading.mark(line.sheet, (line.cell.row, line.cell.column), role);
    }
    let whole = |page: &'_ Bid| unhidden.iter().position(|own| (own.sheet, own.origin) == (page.sheet, page.origin));
    if proof.is_doubtful && pages.iter().any(|page| whole(page).is_some()) {
        let with_hidden = prove_pages(
            &pages.iter().map(|page| whole(page).map_or(page, |place| &unhidden[place])).collect::<Vec<_>>(),
        );
        if with_hidden.1.is_reconciled
            && with_hidden.1.stated.map(|at| &with_hidden.0[at].cell) == proof.stated.map(|at| &lines[at].cell)
        {
            (lines, proof) = with_hidden;
            proof.sentence.push_str(" That counts hidden rows.");
        }
    }
    if proof.price.is_none() && !proof.is_doubtful {
        return None;
    }
    let first = &pages[0];
    let mut record = Submission::at(reading.cell(first.sheet, first.origin));
    let mut notes: Vec<Note> = vec![];
    let mut note = |key: &str, sheet: usize, place: Place| {
        let cells = &reading.book.sheets[sheet];
        let found =
            cells.get(place.0, place.1).map(|content| reading.margins[sheet].notes_on(cells, place, content, true));
        for text in found.into_iter().flatten() {
            notes.push(Note { key: key.to_owned(), text, cell: reading.cell(sheet, place) });
        }
    };
    pages
        .iter()
        .filter_map(|page| Some((page.sheet, page.name.as_ref()?)))
        .take(1)
        .for_each(|(sheet, name)| note("tenderer", sheet, name.place));
    lines.iter().for_each(|line| note(PRICE, line.sheet, (line.cell.row, line.cell.column)));
    if let Some(name) = &first.name {
        let cell = reading.cell(first.sheet, name.place);
        let written = reading.book.sheets[first.sheet].text_at(name.place.0, name.place.1).unwrap_or_default();
        let remarks =
            written.rsplit_once('(').map(|(_, own)| own.trim_end_matches(')').to_owned()).filter(|own| rules_out(own));
        let about = pages.iter().flat_map(|page| reading.margins[page.sheet].notes_about(&name.text)).cloned();
        notes.extend(remarks.into_iter().chain(about).map(|text| Note {
            key: PRICE.to_owned(),
            text,
            cell: cell.clone(),
        }));
        let said = Said { value: Some(Value::Text(name.text.clone())), text: name.text.clone(), ..Said::default() };
        record.answers.insert("tenderer", said.at(Some(cell)));
    }
    pages.iter().for_each(|page| add_details(reading, page, &mut record, &mut notes));
    let noted = notes.iter().fold(Statement::default(), |all, note| all.and(Statement::of_prose(&note.text)));
    let headed =
        pages.iter().fold(Statement::default(), |all, page| all.and(page.statement.or(reading.statement(page.sheet))));
    let statement = Statement { tax: proof.tax, ..Statement::default() }.or(noted).or(headed);
    let cell = proof.stated.map_or(&lines[0].cell, |at| &lines[at].cell).clone();
    let doubts = pages
        .iter()
        .find_map(|page| page.doubt.clone())
        .into_iter()
        .chain(proof.is_doubtful.then(|| proof.sentence.clone()));
    let doubt = doubts
        .chain(only_rates(&lines, &proof))
        .chain(noted.scale.map(|_| "A note gives it a scale of its own.".to_owned()))
        .collect::<Vec<_>>()
        .join(" ");
    let price = price_answer(proof.price, statement, &doubt, cell.clone());
    if let Some(problem) = &price.problem {
        let whose = if record.tenderer().is_empty() {
            "The price".to_owned()
        } else {
            format!("{}'s price", record.tenderer())
        };
        let state = price
            .proposal
            .as_ref()
            .and_then(|own| own.value.number())
            .map_or("is unanswered".to_owned(), |own| format!("is proposed as {}", show::money(own)));
        reading.notices.push(Diagnostic::new(Code::Value, format!("{whose} {state}. {problem}")).at(&cell));
    }
    record.reading.proof = price.value.is_some().then_some(proof.sentence);
    record.answers.insert(PRICE, price);
    record.items = proof.items;
    notes.dedup();
    record.take_notes(notes, reading.terms, &mut reading.notices);
    if first.name.as_ref().is_some_and(|name| !name.is_sure) {
        record.doubt("tenderer", "Nothing labels it as the tenderer's name.", &mut reading.notices);
    }
    Some(record)
}

/// Rates with no quantities add up to nothing that could be paid.
fn only_rates(lines: &[Line], proof: &Proof) -> Option<String> {
    let unextended = lines.iter().find(|line| {
        line.kind == Kind::Item
            && !line.optional
            && line.rate.number().is_some()
            && line.amount.number().is_none()
            && line.quantity == Figure::Nothing
    })?;
    (!proof.is_reconciled && !proof.is_doubtful)
        .then(|| format!("{} has a rate and no quantity, and no total shows how it counts.", unextended.cell))
}

fn add_details(reading: &mut FileReader, page: &Bid, record: &mut Submission, notes: &mut Vec<Note>) {
    let sheet: &Sheet = &reading.book.sheets[page.sheet];
    for detail in &page.details {
        let (cell, Some(content)) =
            (sheet.cell(detail.place.0, detail.place.1), sheet.get(detail.place.0, detail.place.1))
        else {
            continue;
        };
        let text = content.text().trim().to_owned();
        match detail.field.as_deref().and_then(|id| reading.terms.field(id)) {
            Some(field) => {
                let style = Style::of(sheet, reading.book.separator);
                let context = Context {
                    field,
                    units: &Units::of(&detail.heading),
                    style,
                    utc_offset: reading.terms.rulebook.utc_offset,
                };
                let read = answer(content, cell, context, &mut reading.notices);
                record.add(&field.id, read, reading.terms, &mut reading.notices);
            }
            None => {
                notes.extend(crate::record::remark(&detail.heading, &text).map(|text| Note {
                    key: PRICE.to_owned(),
                    text,
                    cell: cell.clone(),
                }));
                record.other.push(OtherAnswer { heading: detail.heading.clone(), text, cell });
            }
        }
    }
}

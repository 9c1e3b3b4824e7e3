//! Reads the tables of one file, in the order in which they can be joined into offers.

use tenderdesk_model::{Diagnostic, Result, Submission, Terms, Wanted, show};

use crate::{
    Book, Layout, Meaning, Survey, Table,
    formats::unreadable,
    joiner::{Joiner, key},
    record::{Record, records},
};

/// What one file offers. An offer's `id` is the one that the file gives it, or empty.
#[derive(Clone, Debug, Default)]
pub struct Response {
    pub offers: Vec<Submission>,
    /// Prices that are not bids, such as an engineer's estimate.
    pub references: Vec<Submission>,
    pub notices: Vec<Diagnostic>,
}

pub fn read_response(book: &Book, survey: &Survey, terms: &Terms) -> Result<Response> {
    let tables: Vec<&Table> = survey.tables.iter().filter(|table| table.recognised).collect();
    require_tenderer(survey)?;
    let mut joiner = Joiner::default();
    joiner.notices.extend(book.notices.iter().chain(&survey.notices).cloned());
    let mut common: Vec<Record> = vec![];
    for table in &tables {
        joiner.notices.extend(heading_notices(book, table, terms));
    }
    for table in tables.iter().filter(|table| table.layout == Layout::Tabulation) {
        joiner.tabulation(book, table, terms);
    }
    for table in tables.iter().filter(|table| table.layout != Layout::Tabulation && table.section.is_none()) {
        let mut found = records(book, table, terms, &mut joiner.notices)?;
        let is_form = table.layout == Layout::Columns && table.records.len() == 1;
        let names_no_offer = |record: &mut Record| is_form && tables.len() > 1 && key(record).is_none();
        match found.pop_if(names_no_offer) {
            Some(form) => common.push(form),
            None => joiner.table(found, table)?,
        }
    }
    joiner.forms(common, book.is_document);
    for (table, section) in tables.iter().filter_map(|table| Some((table, table.section?))) {
        for row in records(book, table, terms, &mut joiner.notices)? {
            joiner.list_row(row, section)?;
        }
    }
    joiner.finish()
}

fn require_tenderer(survey: &Survey) -> Result<()> {
    let slots = || survey.tables.iter().flat_map(|table| &table.slots);
    let recognised = survey.tables.iter().any(|table| table.recognised);
    if recognised && slots().any(|slot| slot.field() == Some("tenderer")) {
        return Ok(());
    }
    let seen: Vec<String> = slots().take(8).map(|slot| show::quoted(&slot.heading)).collect();
    let cause = if recognised {
        "No heading was recognised as the tenderer's name."
    } else {
        "No table of offers was recognised."
    };
    let found = if seen.is_empty() { String::new() } else { format!(" The headings start: {}.", seen.join(", ")) };
    Err(unreadable(format!("{cause}{found}"), "Map the headings to the round's fields.").wants(Wanted::Mapping))
}

fn heading_notices(book: &Book, table: &Table, terms: &Terms) -> Vec<Diagnostic> {
    let mut notices = vec![];
    let mut unread = vec![];
    for slot in table.slots.iter().filter(|slot| !slot.samples.is_empty()) {
        match &slot.meaning {
            Meaning::Doubtful { candidates } => {
                let names = candidates.iter().map(|id| format!("{} ({id})", terms.answer_name(id)));
                let cause = format!(
                    "{} might mean {}, so its values are unanswered for now.",
                    show::quoted(&slot.heading),
                    show::list(names, "or")
                );
                notices.push(
                    Diagnostic::new(tenderdesk_model::Code::Value, cause)
                        .at(&slot.cell)
                        .hint("Map the heading, or say to ignore it."),
                );
            }
            Meaning::Other { chosen: false } => unread.push(show::quoted(&slot.heading)),
            _ => {}
        }
    }
    if !unread.is_empty() {
        notices.push(
            book.sheets[table.sheet]
                .locate(Diagnostic::notice(format!("Kept, but matched to no field: {}.", unread.join(", ")))),
        );
    }
    notices
}

//! Reads one row or column of a table into answers.

use std::{borrow::Cow, collections::hash_map, sync::Arc};

use foldhash::HashMap;
use rayon::prelude::*;
use tenderdesk_model::{
    Answer, Answers, Cell, Code, Diagnostic, Field, LineItem, OtherAnswer, Result, Said, Terms, Value, show,
};

use crate::{
    Book, Content, Layout, Meaning, Sheet, Slot, Table,
    formats::unreadable,
    heading::compact,
    layout::judge::KEYS,
    values::{self, Context, FOOTNOTE_MARKS, split_marks, tidy},
};

const TOTAL_LABELS: [&str; 12] = [
    "total",
    "totals",
    "grandtotal",
    "subtotal",
    "sum",
    "average",
    "mean",
    "median",
    "count",
    "totalmw",
    "totaloffered",
    "totalalloffers",
];

#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub origin: Cell,
    pub answers: Answers,
    pub other: Vec<OtherAnswer>,
    pub items: Vec<LineItem>,
}

/// Reads a cell. One that cannot be read is kept as it was written, and reported.
pub(crate) fn answer(content: &Content, cell: Cell, context: Context, notices: &mut Vec<Diagnostic>) -> Answer {
    let text = match content.text() {
        Cow::Owned(shown) => shown,
        Cow::Borrowed(typed) => typed.trim().to_owned(),
    };
    match values::read(content, context) {
        Ok(value) => Said { value, text, problem: None }.at(Some(cell)),
        Err(fault) => {
            let problem = fault.about(content);
            let answer = Said { value: None, text, problem: Some(problem.to_string()) }.at(Some(cell.clone()));
            notices.push(problem.at(cell));
            answer
        }
    }
}

impl Record {
    pub fn at(origin: Cell) -> Self {
        Self { origin, answers: Answers::default(), other: vec![], items: vec![] }
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.answers.get(key)?.value.as_ref()?.text()
    }

    /// Whether it says anything beyond which offer it is.
    pub fn has_substance(&self) -> bool {
        let mut others = self.answers.iter().filter(|(key, _)| *key != "id" && *key != "offer_label");
        others.any(|(_, answer)| answer.value.is_some() || answer.problem.is_some())
    }

    /// Adds an answer. If the field is already answered, lists are joined and anything else must agree.
    pub fn add(&mut self, key: &str, new: Answer, notices: &mut Vec<Diagnostic>) {
        let old = match self.answers.slot(key) {
            Some(old) => old,
            vacant => return *vacant = Some(new),
        };
        match (&old.value, &new.value) {
            _ if old.problem.is_some() => {}
            (_, None) if new.problem.is_none() => {}
            (None, _) | (_, None) => *old = new,
            (Some(Value::List(items)), Some(Value::List(more))) => {
                let extra: Vec<String> = more.iter().filter(|item| !items.contains(item)).cloned().collect();
                if !extra.is_empty() {
                    let (value, text) =
                        (Value::List([items.clone(), extra].concat()), format!("{}; {}", old.text, new.text));
                    old.said = Arc::new(Said { value: Some(value), text, problem: None });
                }
            }
            (Some(one), Some(other)) if agree(one, other) => {}
            _ => {
                let elsewhere = new.cell.as_ref().map(Cell::to_string).unwrap_or_default();
                let cause =
                    format!("{} disagrees with {} in {elsewhere}.", show::quoted(&old.text), show::quoted(&new.text));
                let problem = Diagnostic::new(Code::Value, cause).hint("Enter the right one as a correction.");
                old.said = Arc::new(Said { value: None, text: old.text.clone(), problem: Some(problem.to_string()) });
                notices.extend(old.cell.as_ref().map(|cell| problem.at(cell)));
            }
        }
    }

    pub fn absorb(&mut self, other: Self, notices: &mut Vec<Diagnostic>) {
        other.answers.iter().for_each(|(key, answer)| self.add(key, answer.clone(), notices));
        self.other.extend(other.other);
        self.items.extend(other.items);
    }
}

/// A summary sheet may show to the cent what another sheet holds unrounded.
fn agree(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Number(one), Value::Number(other)) => {
            one == other || (one.abs() > 1000.into() && (one.cents() == *other || other.cents() == *one))
        }
        (Value::Text(one), Value::Text(other)) => compact(one) == compact(other),
        _ => one == other,
    }
}

/// The table's records, leaving out totals, footnotes and repeated headings.
pub(crate) fn records(book: &Book, table: &Table, terms: &Terms, notices: &mut Vec<Diagnostic>) -> Result<Vec<Record>> {
    const LINES_AT_A_TIME: usize = 640;
    let fields: Vec<_> = table.slots.iter().map(|slot| terms.field(slot.field()?)).collect();
    let part = |lines| {
        let mut notices = vec![];
        (records_at(lines, book, table, &fields, terms, &mut notices), notices)
    };
    let mut records = Vec::with_capacity(table.records.len());
    for (found, noticed) in table.records.par_chunks(LINES_AT_A_TIME).map(part).collect::<Vec<_>>() {
        notices.extend(noticed);
        records.extend(found?);
    }
    Ok(records)
}

/// `fields` has an entry for each of the table's slots.
fn records_at(
    lines: &[u32],
    book: &Book,
    table: &Table,
    fields: &[Option<&Field>],
    terms: &Terms,
    notices: &mut Vec<Diagnostic>,
) -> Result<Vec<Record>> {
    // Each cell counts a reference to its sheet's name. With a copy of the name, threads do not wait for one count.
    let (sheet, mut records) = (&book.sheets[table.sheet], vec![]);
    let name: Arc<str> = Arc::from(&*sheet.name);
    let mut understood: Vec<HashMap<&Content, Arc<Said>>> = vec![HashMap::default(); fields.len()];
    let empty = Answers::expecting(fields.iter().flatten().map(|field| field.id.as_str()));
    for &line in lines {
        let cells: Vec<_> = table
            .slots
            .iter()
            .map(|slot| {
                table
                    .place(sheet, slot, line)
                    .map(|(content, row, column)| (content, Cell { sheet: name.clone(), row, column }))
            })
            .collect();
        let Some((_, origin)) = cells.iter().flatten().next() else { continue };
        if let Some(what) = not_a_record(table, &cells) {
            notices
                .extend((!what.is_empty()).then(|| {
                    Diagnostic::notice(format!("This is {what}, so it was not read as an offer.")).at(origin)
                }));
            continue;
        }
        if book.separator.is_some() && table.layout == Layout::Rows {
            check_width(table, sheet, line)?;
        }
        let mut record = Record { origin: origin.clone(), answers: empty.clone(), other: vec![], items: vec![] };
        for (((slot, field), understood), found) in table.slots.iter().zip(fields).zip(&mut understood).zip(cells) {
            let Some((content, cell)) = found else { continue };
            let Some(field) = field else {
                keep_unread(&mut record, slot, content, cell);
                continue;
            };
            let read = match understood.entry(content) {
                hash_map::Entry::Occupied(said) => Answer { said: said.get().clone(), cell: Some(cell) },
                hash_map::Entry::Vacant(place) => {
                    let context = Context {
                        field,
                        units: &slot.units,
                        style: table.style,
                        utc_offset: terms.rulebook.utc_offset,
                    };
                    let noticed = notices.len();
                    record.other.extend(footnote(sheet, content, &cell, &field.name, notices));
                    let read = answer(content, cell, context, notices);
                    // A notice names its cell, so a text that caused one is read again each time.
                    if notices.len() == noticed {
                        place.insert(read.said.clone());
                    }
                    read
                }
            };
            record.add(&field.id, read, notices);
        }
        records.extend(record.has_substance().then_some(record));
    }
    Ok(records)
}

/// A doubtful column leaves its field unanswered rather than blank, since a blank charge would mean "none is asked".
fn keep_unread(record: &mut Record, slot: &Slot, content: &Content, cell: Cell) {
    let text = content.text().trim().to_owned();
    if let Meaning::Doubtful { candidates } = &slot.meaning {
        let problem =
            format!("It is under the heading {}, whose meaning has not been confirmed.", show::quoted(&slot.heading));
        for field in candidates.iter().filter(|field| !KEYS.contains(&field.as_str())) {
            let answer =
                Said { value: None, text: text.clone(), problem: Some(problem.clone()) }.at(Some(cell.clone()));
            record.answers.slot(field).get_or_insert(answer);
        }
    }
    record.other.push(OtherAnswer { heading: slot.heading.clone(), text, cell });
}

/// What the line is, if it is not an offer. Empty if that is not worth saying.
fn not_a_record(table: &Table, cells: &[Option<(&Content, Cell)>]) -> Option<&'static str> {
    let mut filled: Vec<(&Slot, &Content)> = Vec::with_capacity(cells.len());
    filled.extend(table.slots.iter().zip(cells).filter_map(|(slot, cell)| Some((slot, cell.as_ref()?.0))));
    let text_of =
        |field| filled.iter().find(|(slot, _)| slot.field() == Some(field)).map(|(_, content)| content.text());
    let is_total = |text: &str| text.len() < 24 && TOTAL_LABELS.contains(&compact(text).as_str());
    let (first_slot, first) = filled.first()?;
    let (first, tenderer) = (first.text(), text_of("tenderer"));
    if filled.len() > 1 && filled.iter().take(3).all(|(slot, content)| slot.heading.ends_with(&*tidy(&content.text())))
    {
        return Some("");
    }
    let starts_total = first.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("total "));
    if tenderer.as_deref().map_or(is_total(&first) || starts_total, is_total) {
        return Some("a total");
    }
    let reads_as_note = || {
        first.starts_with(FOOTNOTE_MARKS)
            || first.starts_with(['#', '(', '['])
            || first.contains(": ")
            || first.split_whitespace().count() > 9
    };
    let is_bare_name = matches!(first_slot.field(), Some("tenderer")) && table.slots.len() <= 4;
    let has_key = table.slots.iter().any(|slot| slot.field().is_some_and(|field| KEYS.contains(&field)));
    match filled.len() {
        1 if table.layout == Layout::Columns => None,
        1 if first.starts_with(FOOTNOTE_MARKS) => Some(""),
        1 if reads_as_note() || (has_key && !is_bare_name) => Some("a note or a title"),
        _ => None,
    }
}

/// In a text file, an unquoted comma in one value pushes every later value under the wrong heading.
fn check_width(table: &Table, sheet: &Sheet, row: u32) -> Result<()> {
    let last_heading = table.slots.iter().rfind(|slot| slot.field().is_some() || !slot.heading.starts_with("Column "));
    match (sheet.row(row).last(), last_heading) {
        (Some((column, _)), Some(slot)) if *column > slot.cell.column => Err(unreadable(
            "This row has more values than there are headings.",
            "Put quotation marks around any value that holds the separator, or give the column a heading.",
        )
        .at(sheet.cell(row, *column))),
        _ => Ok(()),
    }
}

/// The note that a value's footnote marks point to. It can matter: "^ Non-responsive".
fn footnote(
    sheet: &Sheet,
    content: &Content,
    cell: &Cell,
    name: &str,
    notices: &mut Vec<Diagnostic>,
) -> Option<OtherAnswer> {
    let (body, marks) = split_marks(content.as_text()?.trim());
    if marks.is_empty() {
        return None;
    }
    let closing_rows = sheet.height().saturating_sub(30).max(cell.row + 1)..sheet.height();
    let notes = closing_rows.filter_map(|row| sheet.row(row).first()?.1.as_text());
    let notes: Vec<&str> = notes
        .filter(|note| {
            note.starts_with(marks) || note.starts_with(|c| FOOTNOTE_MARKS.contains(&c) && marks.contains(c))
        })
        .collect();
    let text = if notes.is_empty() { format!("Marked {marks}") } else { tidy(&notes.join("; ")).into_owned() };
    notices
        .push(Diagnostic::notice(format!("{} has a footnote: {}.", show::quoted(body), show::quoted(&text))).at(cell));
    Some(OtherAnswer { heading: format!("Footnote to {name}"), text, cell: cell.clone() })
}

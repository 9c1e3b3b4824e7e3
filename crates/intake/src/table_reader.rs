//! Reads each row or column of a table into an offer's answers.

use std::{collections::hash_map, sync::Arc};

use foldhash::HashMap;
use rayon::prelude::*;
use tenderdesk_model::{
    Answer, Answers, Cell, Code, Diagnostic, Field, FieldType, Note, OtherAnswer, PRICE, Proposal, Result, Said,
    Submission, Value, show,
};

use crate::{
    Content, Layout, Meaning, Role, Sheet, Slot, Table,
    bill::Pricing,
    formats::unreadable,
    heading::{Units, has_any, raw_words},
    layout::judge::KEYS,
    looks::Place,
    names::{is_statistic, rules_out},
    reader::FileReader,
    record::{Record, answer, price_answer, remark},
    statement::Statement,
    values::{self, Context, FOOTNOTE_MARKS, tidy},
};

const LINES_AT_A_TIME: usize = 640;

/// Each slot's cell in one line.
type Cells<'a> = Vec<Option<(&'a Content, Cell)>>;

struct TableReader<'a> {
    file: &'a FileReader<'a>,
    table: &'a Table,
    sheet: &'a Sheet,
    /// For each slot.
    fields: Vec<Option<&'a Field>>,
    units: Vec<Units>,
    /// The slots that may say something of the whole offer: its currency, its tax, or that it is withdrawn.
    remarks: Vec<usize>,
    wider: Statement,
    pricing: Option<Pricing>,
}

#[derive(Default)]
struct Batch {
    records: Vec<Submission>,
    notices: Vec<Diagnostic>,
    roles: Vec<(Place, Role)>,
}

/// The table's records, leaving out totals, footnotes and repeated headings.
pub(crate) fn records(file: &mut FileReader, table: &Table, contract: Option<&String>) -> Result<Vec<Submission>> {
    let (reader, sheet) = (TableReader::new(file, table), &file.book.sheets[table.sheet]);
    let is_wanted =
        |line: &u32| contract.zip(table.contract_of(sheet, *line)).is_none_or(|(wanted, own)| *wanted == own);
    let lines: Vec<u32> = table.records.iter().copied().filter(is_wanted).collect();
    let batches: Vec<Result<Batch>> = lines.par_chunks(LINES_AT_A_TIME).map(|lines| reader.batch(lines)).collect();
    let mut records = Vec::with_capacity(lines.len());
    for batch in batches {
        let batch = batch?;
        records.extend(batch.records);
        file.notices.extend(batch.notices);
        batch.roles.into_iter().for_each(|(place, role)| file.mark(table.sheet, place, role));
    }
    Ok(records)
}

impl<'a> TableReader<'a> {
    fn new(file: &'a FileReader<'a>, table: &'a Table) -> Self {
        const REMARKS: &str = "currency ccy gst vat tax basis status comment comments note notes remark remarks \
                               result outcome qualifications responsive conforming compliant withdrawn late prices";
        let (sheet, wider) = (&file.book.sheets[table.sheet], file.statement(table.sheet));
        let fields: Vec<_> = table.slots.iter().map(|slot| file.terms.field(slot.field()?)).collect();
        let units = table.slots.iter().zip(&fields).map(|(slot, field)| slot.units.under(wider, *field)).collect();
        let is_remark = |place: &usize| {
            let slot = &table.slots[*place];
            let is_read =
                fields[*place].is_some_and(|field| !matches!(field.kind, FieldType::Text | FieldType::Choice));
            !is_read && (slot.is_unheaded || has_any(&raw_words(&slot.heading), REMARKS))
        };
        let remarks = (0..table.slots.len()).filter(is_remark).collect();
        Self {
            file,
            table,
            sheet,
            fields,
            units,
            remarks,
            wider,
            pricing: Pricing::of(table, sheet, file.terms, wider),
        }
    }

    fn batch(&self, lines: &[u32]) -> Result<Batch> {
        // Each cell counts a reference to its sheet's name. With a copy of the name, threads do not wait for one count.
        let (name, mut batch): (Arc<str>, _) = (Arc::from(&*self.sheet.name), Batch::default());
        let mut understood: Vec<HashMap<&Content, Arc<Said>>> = vec![HashMap::default(); self.fields.len()];
        let empty = Answers::expecting(self.fields.iter().flatten().map(|field| field.id.as_str()));
        for &line in lines {
            let cell = |slot| {
                let (content, row, column) = self.table.place(self.sheet, slot, line)?;
                Some((content, Cell { sheet: name.clone(), row, column }))
            };
            let cells: Cells = self.table.slots.iter().map(cell).collect();
            let Some((_, origin)) = cells.iter().flatten().next() else { continue };
            if let Some((role, what)) = self.not_a_record(line, &cells) {
                let cause =
                    || Diagnostic::notice(format!("This is {what}, so it was not read as an offer.")).at(origin);
                batch.notices.extend((!what.is_empty()).then(cause));
                batch.roles.extend(cells.iter().flatten().map(|(_, cell)| ((cell.row, cell.column), role)));
                continue;
            }
            if self.file.book.separator.is_some() && self.table.layout == Layout::Rows {
                self.check_width(line)?;
            }
            let mut record = Submission { answers: empty.clone(), ..Submission::at(origin.clone()) };
            self.read(line, cells, &mut record, &mut understood, &mut batch);
            if record.has_substance() {
                self.add_titles(&mut record, &mut batch.notices);
                batch.records.push(record);
            }
        }
        Ok(batch)
    }

    /// The notes on a line's cells and about its tenderer, and what they and its remarks say of its prices.
    fn notes(&self, cells: &Cells) -> (Vec<Note>, Statement) {
        let (margins, mut notes, mut said) = (&self.file.margins[self.table.sheet], vec![], Statement::default());
        let mut note =
            |key: &str, text: String, cell: &Cell| notes.push(Note { key: key.to_owned(), text, cell: cell.clone() });
        for (place, (content, cell)) in cells.iter().enumerate().filter_map(|(place, own)| Some((place, own.as_ref()?)))
        {
            let field = self.fields[place];
            let is_prose = field.is_none_or(|field| field.kind == FieldType::Text && field.id != "tenderer")
                && !content.is_figure_with_marks();
            let key = field.map_or(if self.pricing.is_some() { PRICE } else { "tenderer" }, |field| &field.id);
            margins
                .notes_on(self.sheet, (cell.row, cell.column), content, !is_prose)
                .into_iter()
                .for_each(|text| note(key, text, cell));
            if field.is_some_and(|field| field.id == "tenderer")
                && let Some(name) = content.as_text()
            {
                margins.notes_about(name).for_each(|text| note("tenderer", text.clone(), cell));
                if let Some((_, aside)) = name.rsplit_once('(') {
                    said = said.and(Statement::of(&format!("({aside}")));
                    rules_out(aside).then(|| note("tenderer", aside.trim_end_matches(')').to_owned(), cell));
                }
            }
        }
        for (slot, (content, cell)) in
            self.remarks.iter().filter_map(|place| Some((&self.table.slots[*place], cells[*place].as_ref()?)))
        {
            if !content.is_figure() {
                said = said.and(Statement::of_answer(&slot.heading, &content.text()));
                remark(&slot.heading, &content.text()).into_iter().for_each(|text| note("tenderer", text, cell));
            }
        }
        let is_of_price = |own: &&Note| own.key == "tenderer" || self.file.terms.is_price(&own.key);
        let said = notes.iter().filter(is_of_price).fold(said, |all, own| all.and(Statement::of_prose(&own.text)));
        (notes, said)
    }

    fn read<'c>(
        &self,
        line: u32,
        cells: Cells<'c>,
        record: &mut Submission,
        understood: &mut [HashMap<&'c Content, Arc<Said>>],
        batch: &mut Batch,
    ) {
        let (terms, (notes, said)) = (self.file.terms, self.notes(&cells));
        for (place, (content, cell)) in cells.into_iter().enumerate().filter_map(|(place, own)| Some((place, own?))) {
            let slot = &self.table.slots[place];
            if let Some(pricing) = self.pricing.as_ref().filter(|pricing| pricing.takes(self.table, place)) {
                let other = || OtherAnswer {
                    heading: slot.heading.clone(),
                    text: content.text().into_owned(),
                    cell: cell.clone(),
                };
                record.other.extend((!pricing.reconciles(place)).then(other));
                batch
                    .roles
                    .push(((cell.row, cell.column), if pricing.reconciles(place) { Role::Item } else { Role::Kept }));
                continue;
            }
            let Some(field) = self.fields[place] else {
                self.keep_unread(record, slot, content, cell);
                continue;
            };
            let context = self.context(field, &self.units[place]);
            let read = match understood[place].entry(content) {
                _ if said != Statement::default() && field.kind == FieldType::Money => answer(
                    content,
                    cell,
                    Context { units: &slot.units.with(said).under(self.wider, Some(field)), ..context },
                    &mut batch.notices,
                ),
                hash_map::Entry::Occupied(known) => Answer { said: known.get().clone(), cell: Some(cell) },
                hash_map::Entry::Vacant(vacant) => {
                    let read = answer(content, cell, context, &mut batch.notices);
                    // A message names its cell, so a text that caused one is read again each time.
                    if read.problem.is_none() {
                        vacant.insert(read.said.clone());
                    }
                    read
                }
            };
            let read = if field.id == "received" { self.by_closing(read, &mut batch.notices) } else { read };
            record.add(&field.id, read, terms, &mut batch.notices);
        }
        self.add_price(line, said, record, batch);
        record.take_notes(notes, terms, &mut batch.notices);
    }

    /// The round's closing date may settle whether a time of receipt has its day or its month first.
    fn by_closing(&self, received: Answer, notices: &mut [Diagnostic]) -> Answer {
        let (proposed, closing) = (received.proposal.as_ref().map(|own| &own.value), self.file.terms.closing());
        let fits = |value: &&Value| {
            value.date().zip(closing).is_some_and(|(day, closing)| values::fits_closing(day, closing.date()))
        };
        let Some(value) = proposed.filter(fits) else { return received };
        if let Some(doubt) = notices.last_mut() {
            let cause = format!(
                "{} was read day first, since only that is near the closing date.",
                show::quoted(&received.text)
            );
            *doubt = Diagnostic { place: doubt.place.take(), ..Diagnostic::notice(cause) };
        }
        Said { value: Some(value.clone()), text: received.text.clone(), ..Said::default() }.at(received.cell)
    }

    fn context<'u>(&self, field: &'u Field, units: &'u Units) -> Context<'u> {
        Context { field, units, style: self.table.style, utc_offset: self.file.terms.rulebook.utc_offset }
    }

    fn add_price(&self, line: u32, said: Statement, record: &mut Submission, batch: &mut Batch) {
        let wider = Statement { scale: said.scale.or(self.wider.scale), ..self.wider };
        let Some(priced) = self.pricing.as_ref().and_then(|pricing| pricing.price(self.table, self.sheet, line, wider))
        else {
            return;
        };
        let (proof, cell) = (priced.proof, priced.line.cell);
        let statement = Statement { tax: proof.tax, ..Statement::default() }.or(said).or(priced.statement);
        let price =
            price_answer(proof.price, statement, if proof.is_doubtful { &proof.sentence } else { "" }, cell.clone());
        let problem = price.problem.as_ref().map(|problem| format!("The price is not proved. {problem}"));
        batch.notices.extend(problem.map(|problem| Diagnostic::new(Code::Value, problem).at(&cell)));
        batch.roles.push(((cell.row, cell.column), Role::Value));
        record.other.retain(|other| other.cell != cell);
        record.reading.proof = Some(proof.sentence).filter(|sentence| price.value.is_some() && !sentence.is_empty());
        if proof.items.len() > 1 && (proof.is_reconciled || price.value.is_some()) {
            record.items = proof.items.into_iter().filter(|item| item.amount.is_some()).collect();
        }
        record.answers.insert(PRICE, price);
    }

    /// What the table's title says, such as the type of reserve or the block's name.
    fn add_titles(&self, record: &mut Submission, notices: &mut Vec<Diagnostic>) {
        for (key, answer) in &self.table.titled {
            if key != "offer_label" || record.text("id").or(record.text(key)).is_none() {
                record.add(key, answer.clone(), self.file.terms, notices);
            }
        }
    }

    /// A doubtful column leaves its field unanswered rather than blank, since a blank charge would mean "none is asked".
    fn keep_unread(&self, record: &mut Submission, slot: &Slot, content: &Content, cell: Cell) {
        let text = content.text().trim().to_owned();
        if let Meaning::Doubtful { candidates } = &slot.meaning {
            let problem = format!(
                "It is under the heading {}, whose meaning has not been confirmed.",
                show::quoted(&slot.heading)
            );
            let fields =
                candidates.iter().filter(|id| !KEYS.contains(&id.as_str())).filter_map(|id| self.file.terms.field(id));
            for field in fields {
                let read = values::read(content, self.context(field, &slot.units.under(self.wider, Some(field))));
                if read == Ok(None) {
                    continue;
                }
                let only: Option<Value> = read.ok().flatten().filter(|_| candidates.len() == 1);
                let proposal = only.map(|value| Box::new(Proposal { value, yields: true }));
                let said = Said { value: None, text: text.clone(), problem: Some(problem.clone()), proposal };
                record.answers.slot(&field.id).get_or_insert(said.at(Some(cell.clone())));
            }
        }
        record.other.push(OtherAnswer { heading: slot.heading.clone(), text, cell });
    }

    /// What the line is, if it is not an offer. The words are empty if that is not worth saying.
    fn not_a_record(&self, line: u32, cells: &Cells) -> Option<(Role, &'static str)> {
        let table = self.table;
        let mut filled: Vec<(&Slot, &Content)> = Vec::with_capacity(cells.len());
        filled.extend(table.slots.iter().zip(cells).filter_map(|(slot, cell)| Some((slot, cell.as_ref()?.0))));
        let is_name = |slot: &&Slot| slot.field() == Some("tenderer");
        let tenderer = filled.iter().find(|(slot, _)| is_name(slot)).map(|(_, content)| content.text());
        let (first_slot, first) = filled.first().map(|(slot, content)| (slot, content.text()))?;
        if table.layout == Layout::Columns && table.records.len() == 1 {
            return None;
        }
        if filled.len() > 1
            && filled.iter().take(3).all(|(slot, content)| slot.heading.ends_with(&*tidy(&content.text())))
        {
            return Some((Role::Heading, ""));
        }
        let name_at =
            |slot: &Slot| if table.layout == Layout::Rows { (line, slot.cell.column) } else { (slot.cell.row, line) };
        if tenderer.is_none() && table.slots.iter().filter(is_name).any(|slot| self.sheet.is_withdrawn(name_at(slot))) {
            return Some((Role::Withdrawn, "withdrawn"));
        }
        let starts_total = first.get(..6).is_some_and(|start| start.eq_ignore_ascii_case("total "));
        if tenderer.as_deref().map_or(is_statistic(&first) || starts_total, is_statistic) {
            return Some((Role::Total, "a total"));
        }
        let has_key = table.slots.iter().any(|slot| slot.field().is_some_and(|field| KEYS.contains(&field)));
        if has_key
            && table.section.is_none()
            && filled.iter().all(|(slot, own)| own.is_figure() && slot.field().is_none_or(|id| !KEYS.contains(&id)))
        {
            return Some(if self.sums_its_column(line, filled[0].0) {
                (Role::Total, "a total")
            } else {
                (Role::Unplaced, "")
            });
        }
        let reads_as_note = || {
            first.starts_with(FOOTNOTE_MARKS)
                || first.starts_with(['#', '(', '['])
                || first.contains(": ")
                || first.split_whitespace().count() > 6
                || first.ends_with('.') && !crate::names::is_company(&first)
                || Statement::of(&first).matters()
                || first.starts_with(|c: char| c.is_ascii_digit()) && first.contains(['.', ')'])
        };
        let is_bare_name = is_name(first_slot) && table.slots.len() <= 4;
        let is_footnote = filled.len() == 2
            && filled[1].1.text().split_whitespace().count() > 3
            && (first.chars().count() <= 2 && !first.contains(char::is_alphabetic)
                || has_any(&raw_words(&first), "note notes"))
            && !is_name(&filled[1].0);
        match filled.len() {
            _ if table.layout == Layout::Columns => None,
            1 if first.starts_with(FOOTNOTE_MARKS) => Some((Role::Note, "")),
            1 if reads_as_note() || (has_key && !is_bare_name) => Some((Role::Note, "a note or a title")),
            _ => is_footnote.then_some((Role::Note, "")),
        }
    }

    /// Whether a figure with no name beside it is the sum or the mean of those before it.
    fn sums_its_column(&self, line: u32, slot: &Slot) -> bool {
        let figure = |line: u32| {
            crate::bill::Figure::of(self.table.place(self.sheet, slot, line)?.0, self.table.style, None).0.number()
        };
        let is_offer = |line: &&u32| {
            let mut texts =
                self.table.slots.iter().filter_map(|own| self.table.place(self.sheet, own, **line)?.0.as_text());
            texts.next().is_some_and(|first| !is_statistic(first))
        };
        let earlier =
            || self.table.records.iter().take_while(|own| **own < line).filter(is_offer).filter_map(|own| figure(*own));
        let totals = [Some(earlier().sum()), tenderdesk_model::Exact::mean(earlier())];
        figure(line).is_none_or(|own| totals.into_iter().flatten().any(|total| (total - own).abs() < 1.into()))
    }

    /// In a text file, an unquoted comma in one value pushes every later value under the wrong heading.
    fn check_width(&self, row: u32) -> Result<()> {
        let last_heading = self.table.slots.iter().rfind(|slot| slot.field().is_some() || !slot.is_unheaded);
        match (self.sheet.row(row).last(), last_heading, self.table.slots.last()) {
            (Some((column, _)), Some(slot), Some(last))
                if *column > slot.cell.column
                    && last.is_unheaded
                    && self.sheet.get(row, slot.cell.column).is_some() =>
            {
                Err(unreadable(
                    "This row has more values than there are headings.",
                    "Put quotation marks around any value that holds the separator, or give the column a heading.",
                )
                .at(self.sheet.cell(row, *column)))
            }
            _ => Ok(()),
        }
    }
}

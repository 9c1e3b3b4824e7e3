//! Decides which offer each record belongs to, and joins the records of one offer.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use tenderdesk_model::{Diagnostic, OtherAnswer, PRICE, Result, Section, Submission, Terms, row_key, same_party, show};

use crate::{
    Book, Response, Table,
    formats::unreadable,
    heading::{compact, words},
    layout::{judge::KEYS, tabulation::Tabulation},
    record::Record,
};

/// What the tenderer calls the offer.
pub(crate) fn key(record: &Record) -> Option<String> {
    record.text("id").or(record.text("offer_label")).map(str::to_lowercase)
}

fn tenderer(record: &Record) -> &str {
    record.text("tenderer").unwrap_or_default()
}

/// What a record is found by: its key, and its tenderer.
fn names(record: &Record) -> (Option<String>, String) {
    (key(record), compact(tenderer(record)))
}

fn is_reference(name: &str) -> bool {
    const WORDS: [&str; 14] = [
        "estimate",
        "budget",
        "engineer",
        "owner",
        "buyer",
        "principal",
        "internal",
        "pre",
        "tender",
        "project",
        "charge",
        "our",
        "architect",
        "qs",
    ];
    let lower = name.to_lowercase();
    if name.is_ascii() && !lower.contains("estimate") && !lower.contains("budget") {
        return false;
    }
    let words = words(name);
    words.iter().any(|word| word == "estimate" || word == "budget")
        && words.iter().all(|word| WORDS.contains(&word.as_str()))
}

#[derive(Default)]
pub(crate) struct Joiner {
    offers: Vec<Record>,
    by_key: HashMap<String, Vec<usize>>,
    by_tenderer: HashMap<String, Vec<usize>>,
    /// The fields of the tables read so far.
    fields: HashSet<String>,
    /// How many sites and departures each offer has so far.
    rows: HashMap<(usize, usize), u32>,
    has_tabulation: bool,
    has_whole_price: bool,
    pub notices: Vec<Diagnostic>,
}

impl Joiner {
    fn push(&mut self, record: Record) {
        self.push_as(names(&record), record);
    }

    fn push_as(&mut self, (key, tenderer): (Option<String>, String), record: Record) {
        key.into_iter().for_each(|key| self.by_key.entry(key).or_default().push(self.offers.len()));
        self.by_tenderer.entry(tenderer).or_default().push(self.offers.len());
        self.offers.push(record);
    }

    /// The offers that a record names: by its key if it has one, else by its tenderer.
    fn named_by(&self, record: &Record) -> Vec<usize> {
        let name = tenderer(record);
        let listed = match key(record) {
            Some(key) => self.by_key.get(&key),
            None => self.by_tenderer.get(&compact(name)).filter(|_| !name.is_empty()),
        };
        let same = |index: &usize| {
            name.is_empty()
                || tenderer(&self.offers[*index]).is_empty()
                || same_party(name, tenderer(&self.offers[*index]))
        };
        listed.into_iter().flatten().copied().filter(same).collect()
    }

    fn add_to(&mut self, offers: &[usize], record: &Record) {
        offers.iter().for_each(|index| self.offers[*index].absorb(record.clone(), &mut self.notices));
    }

    /// Schedules on several sheets add their items to each bidder. The total that is the basis of award is the price.
    pub fn tabulation(&mut self, book: &Book, table: &Table, terms: &Terms) {
        let sheet = &book.sheets[table.sheet];
        let Some(tabulation) = Tabulation::find(sheet) else { return };
        let (bidders, is_whole) = tabulation.records(sheet, table.style, terms, &mut self.notices);
        for mut bidder in bidders {
            let known = self.named_by(&bidder);
            if is_whole && !self.has_whole_price {
                known.iter().for_each(|index| drop(self.offers[*index].answers.remove(PRICE)));
            } else if self.has_whole_price && !is_whole {
                bidder.answers.remove(PRICE);
            }
            if known.is_empty() { self.push(bidder) } else { self.add_to(&known, &bidder) }
        }
        self.has_tabulation = true;
        self.has_whole_price |= is_whole;
    }

    /// A table that asks what earlier ones asked lists more offers. One that asks new things adds to the same offers.
    pub fn table(&mut self, records: Vec<Record>, table: &Table) -> Result<()> {
        let fields: HashSet<String> = table
            .slots
            .iter()
            .filter_map(|slot| slot.field())
            .filter(|id| !KEYS.contains(id))
            .map(str::to_owned)
            .collect();
        let supplements = self.has_tabulation || fields.intersection(&self.fields).count() * 2 < fields.len();
        self.fields.extend(fields);
        let first_new = self.offers.len();
        self.offers.reserve(records.len());
        self.by_key.reserve(records.len());
        self.by_tenderer.reserve(records.len());
        let named: Vec<_> = records.par_iter().map(names).collect();
        for (record, names) in records.into_iter().zip(named) {
            let is_new = names.0.as_ref().is_some_and(|key| !self.by_key.contains_key(key));
            let mut known = if is_new { vec![] } else { self.named_by(&record) };
            if names.0.is_none() {
                known.retain(|index| supplements && *index < first_new);
            }
            let id_cell = |record: &Record| {
                record.answers.get("id").or(record.answers.get("offer_label")).and_then(|answer| answer.cell.clone())
            };
            // A second row with the same id is a mistake, unless the id is one cell merged over both.
            if let Some(twin) = known
                .iter()
                .map(|index| &self.offers[*index])
                .zip(&known)
                .find(|(twin, index)| **index >= first_new && id_cell(twin) != id_cell(&record))
            {
                let cause = format!(
                    "The offer {} is also at {}.",
                    show::quoted(record.text("id").or(record.text("offer_label")).unwrap_or_default()),
                    twin.0.origin
                );
                return Err(unreadable(cause, "Give each offer its own id.").at(&record.origin));
            }
            if known.is_empty() { self.push_as(names, record) } else { self.add_to(&known, &record) }
        }
        Ok(())
    }

    /// Forms that name no offer describe the tenderer, or are parts of one offer, or are each a tenderer's own sheet.
    pub fn forms(&mut self, forms: Vec<Record>, is_document: bool) {
        let names: HashSet<String> =
            forms.iter().map(|form| compact(tenderer(form))).filter(|name| !name.is_empty()).collect();
        let starts_empty = self.offers.is_empty();
        for form in forms {
            let targets = match self.named_by(&form) {
                named if !named.is_empty() && !starts_empty => named,
                _ if starts_empty
                    && !is_document
                    && self
                        .offers
                        .last()
                        .is_some_and(|last| form.answers.contains_key("tenderer") && repeats(last, &form)) =>
                {
                    vec![]
                }
                _ if names.len() > 1 && !tenderer(&form).is_empty() && !is_document => vec![],
                _ if starts_empty => self.offers.len().checked_sub(1).into_iter().collect(),
                _ => (0..self.offers.len()).collect(),
            };
            if targets.is_empty() { self.push(form) } else { self.add_to(&targets, &form) }
        }
    }

    pub fn list_row(&mut self, row: Record, section: Section) -> Result<()> {
        let unnamed = key(&row).is_none();
        let mut targets = self.named_by(&row);
        if targets.is_empty() && unnamed && (self.offers.len() == 1 || section == Section::Departures) {
            let same =
                |index: &usize| tenderer(&row).is_empty() || same_party(tenderer(&row), tenderer(&self.offers[*index]));
            targets = (0..self.offers.len()).filter(same).collect();
        }
        let one_tenderer =
            targets.iter().all(|index| same_party(tenderer(&self.offers[*index]), tenderer(&self.offers[targets[0]])));
        if targets.is_empty() || !one_tenderer || (targets.len() > 1 && section == Section::Sites) {
            let cause = format!("This row of {} does not name exactly one of the file's offers.", section.title());
            return Err(unreadable(cause, "Give the row its offer's id or label.").at(&row.origin));
        }
        for index in targets {
            let count = self.rows.entry((index, section as usize)).or_default();
            *count += 1;
            let answers = row.answers.iter().filter(|(field, _)| !KEYS.contains(field));
            self.offers[index].answers.extend(answers.map(|(field, answer)| (row_key(field, *count), answer.clone())));
            let labelled = |other: &OtherAnswer| OtherAnswer {
                heading: format!("{} (row {count})", other.heading),
                ..other.clone()
            };
            self.offers[index].other.extend(row.other.iter().map(labelled));
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Response> {
        let mut response = Response { offers: Vec::with_capacity(self.offers.len()), ..Response::default() };
        let about = |record: &Record| {
            let name = tenderer(record);
            (record.text("id").unwrap_or_default().to_owned(), is_reference(name), name.is_empty())
        };
        let abouts: Vec<_> = self.offers.par_iter().map(about).collect();
        for (record, (id, is_reference, is_nameless)) in self.offers.into_iter().zip(abouts) {
            if is_reference {
                self.notices.push(
                    Diagnostic::notice(format!(
                        "{} is kept as a reference, not as a bid.",
                        show::quoted(tenderer(&record))
                    ))
                    .at(&record.origin),
                );
            } else if is_nameless {
                let cause = "This offer does not name its tenderer.";
                self.notices.push(
                    Diagnostic::new(tenderdesk_model::Code::Value, cause)
                        .at(&record.origin)
                        .hint("Enter the name as a correction."),
                );
            }
            let Record { origin, answers, other, items } = record;
            let list = if is_reference { &mut response.references } else { &mut response.offers };
            list.push(Submission { id, file: None, origin: Some(origin), answers, other, items });
        }
        if response.offers.is_empty() {
            return Err(unreadable("It has headings, but no offers.", "Check that this is the completed response."));
        }
        let mut seen = HashSet::default();
        response.notices = self.notices.into_iter().filter(|notice| seen.insert(notice.to_string())).collect();
        Ok(response)
    }
}

/// Whether most of what `form` answers is already answered in `earlier`.
fn repeats(earlier: &Record, form: &Record) -> bool {
    let asked: Vec<_> = form.answers.keys().filter(|key| !KEYS.contains(key)).collect();
    asked.iter().filter(|key| earlier.answers.contains_key(key)).count() * 2 > asked.len()
}

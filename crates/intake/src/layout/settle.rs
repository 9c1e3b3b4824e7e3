//! Gives each heading of the chosen layout its final meaning, in the light of the others and of its answers.

use std::collections::HashMap;

use tenderdesk_model::{Field, FieldType, Terms, column_letters};

use super::{
    Layout, Meaning, Slot, Table,
    judge::{Candidate, Heading, Judge, Reading},
};
use crate::{
    Content, Sheet,
    heading::{Match, Tier, Units},
    values::{self, Context, Style},
};

const SAMPLES: usize = 12;

pub(super) fn table(mut found: Candidate, index: usize, sheet: &Sheet, judge: &Judge, style: Style) -> Table {
    if found.layout == Layout::Rows {
        add_unheaded_columns(&mut found, sheet, judge);
    }
    let mut table = Table {
        sheet: index,
        layout: found.layout,
        section: found.section,
        slots: vec![],
        recognised: true,
        records: found.records,
        style,
    };
    let taken = claims(&found.headings);
    for heading in &found.headings {
        let mut slot = Slot {
            heading: heading.text.clone(),
            cell: sheet.cell(heading.row, heading.column),
            meaning: Meaning::Other { chosen: false },
            samples: vec![],
            units: Units::of(&heading.text),
            shift: heading.shift,
        };
        let samples = samples(&table, sheet, &slot);
        slot.samples = samples.iter().take(3).map(|content| content.text().chars().take(60).collect()).collect();
        slot.meaning = meaning(heading, &taken, judge, &table, &samples);
        if let (Meaning::Field { chosen: true, .. }, Some(field)) = (&slot.meaning, heading.reading.field()) {
            slot.units = slot.units.or_those_of(&judge.terms.fields[field]);
        }
        // A title or a section name on a form is not a question.
        if found.layout == Layout::Rows || !samples.is_empty() || slot.field().is_some() {
            table.slots.push(slot);
        }
    }
    table
}

/// Values with no heading above them are kept under their column's letter.
fn add_unheaded_columns(found: &mut Candidate, sheet: &Sheet, judge: &Judge) {
    let Some(row) = found.headings.first().map(|heading| heading.row) else { return };
    let mut known: foldhash::HashSet<u32> = found.headings.iter().map(|heading| heading.column).collect();
    let headed = (0..).take_while(|column| known.contains(column)).count() as u32;
    let rows = found.records.iter().map(|record| sheet.row(*record));
    for (column, _) in rows.filter(|cells| cells.last().is_some_and(|last| last.0 >= headed)).flatten() {
        if known.insert(*column) {
            let heading = judge.heading(&format!("Column {}", column_letters(*column)), row, *column, found.section);
            let chosen = matches!(heading.reading, Reading::Chosen(_));
            found.headings.push(if chosen { heading } else { Heading { reading: Reading::Unknown, ..heading } });
        }
    }
    found.headings.sort_by_key(|heading| heading.column);
}

fn samples<'a>(table: &Table, sheet: &'a Sheet, slot: &Slot) -> Vec<&'a Content> {
    table.records.iter().filter_map(|record| Some(table.place(sheet, slot, *record)?.0)).take(SAMPLES).collect()
}

/// The strongest claim on each field. A person's choice, `None`, outranks every match.
fn claims(headings: &[Heading]) -> HashMap<usize, Option<Tier>> {
    let mut taken: HashMap<usize, Option<Tier>> = HashMap::new();
    for (field, heading) in headings.iter().filter_map(|heading| Some((heading.reading.field()?, heading))) {
        let tier = if let Reading::Found(found) = &heading.reading { Some(found.tier) } else { None };
        let claim = taken.entry(field).or_insert(tier);
        *claim = claim.zip(tier).map(|(one, other)| one.max(other));
    }
    taken
}

fn meaning(
    heading: &Heading,
    taken: &HashMap<usize, Option<Tier>>,
    judge: &Judge,
    table: &Table,
    samples: &[&Content],
) -> Meaning {
    let fields = &judge.terms.fields;
    let matched = |field: usize, chosen| Meaning::Field { field: fields[field].id.clone(), chosen };
    let free = |field: usize| !taken.contains_key(&field) && judge.belongs(field, table.section);
    let found = match &heading.reading {
        Reading::Chosen(field) => return field.map_or(Meaning::Other { chosen: true }, |field| matched(field, true)),
        Reading::Found(found) => Some(found.clone()),
        Reading::Unknown => None,
    };
    if let Some((field, found)) = found.as_ref().and_then(|found| Some((found.certain()?, found))) {
        // A form repeats a question for each type of reserve, and a list of NMIs may take several columns.
        let may_repeat = table.layout == Layout::Columns || fields[field].kind == FieldType::Nmis;
        let is_strongest = taken[&field].is_some_and(|tier| tier == found.tier || may_repeat);
        return if is_strongest { matched(field, false) } else { Meaning::Other { chosen: false } };
    }
    let misspelt = || judge.matcher.find_misspelt(&heading.text, free);
    let Some(Match { tier, fields: mut candidates }) =
        found.clone().filter(|found| found.tier > Tier::Doubtful).or_else(misspelt).or(found)
    else {
        return Meaning::Other { chosen: false };
    };
    candidates.retain(|field| free(*field));
    if let (Tier::Exact, [only]) = (tier, candidates.as_slice()) {
        return matched(*only, false);
    }
    candidates.retain(|field| {
        readable(&fields[*field], &heading.text, samples, table.style, judge.terms) * 2 >= samples.len().max(1)
    });
    if candidates.is_empty() {
        return Meaning::Other { chosen: false };
    }
    Meaning::Doubtful { candidates: candidates.iter().map(|field| fields[*field].id.clone()).collect() }
}

fn readable(field: &Field, heading: &str, samples: &[&Content], style: Style, terms: &Terms) -> usize {
    let units = Units { includes_gst: false, ..Units::of(heading).or_those_of(field) };
    let context = Context { field, units: &units, style, utc_offset: terms.rulebook.utc_offset };
    samples.iter().filter(|content| values::read(content, context).is_ok()).count()
}

/// A sheet that describes each field ("Usage charge | Dollars for each MWh") looks like a form, but nothing on it reads.
pub(super) fn holds_guidance(table: &Table, sheet: &Sheet, terms: &Terms) -> bool {
    let (mut asked, mut read) = (0, 0);
    for slot in &table.slots {
        if let Some(field) = slot
            .field()
            .and_then(|id| terms.field(id))
            .filter(|field| !matches!(field.kind, FieldType::Text | FieldType::Hours))
        {
            let samples = samples(table, sheet, slot);
            (asked, read) =
                (asked + samples.len(), read + readable(field, &slot.heading, &samples, table.style, terms));
        }
    }
    table.layout == Layout::Columns && asked >= 3 && read * 4 < asked
}

//! The whole evaluation as one workbook.

use rust_xlsxwriter::Workbook;
use tenderdesk_evaluation::{Assessment, Finding, Forcing, Outcome, Ranking, Status, WaiverState, award};
use tenderdesk_model::{Field, FieldType, Given, Offer, Result, Round, Section, Value, row_key, show};

use super::{
    prices, ranking,
    sheet::{Column, Entry, Shown, TableSheet, Tint, Written, column, save},
};
use crate::sector::papers;

pub fn evaluation_workbook(round: &Round, assessments: &[Assessment], ranked: &Ranking) -> Result<Vec<u8>> {
    let has_lots = !round.terms.settings.lots.is_empty();
    let lots = has_lots.then(|| award(round, assessments, &Forcing::default())).transpose()?;
    save(|workbook| {
        ranking::write(workbook, round, ranked)?;
        lots.iter().try_for_each(|award| prices::write_lots(workbook, round, award))?;
        checks(workbook, round, assessments)?;
        findings(workbook, round, assessments)?;
        ranking::write_inputs(workbook, round)?;
        if prices::is_needed(round) {
            prices::write(workbook, round, assessments)?;
        }
        papers(&round.terms).cost_sheets(workbook, round, assessments)?;
        offers(workbook, round)?;
        [Section::Sites, Section::Departures].into_iter().try_for_each(|section| lists(workbook, round, section))?;
        let lines = round.history.iter().map(|line| (&line.stamp, line.summary.as_str(), line.undone, ""));
        super::history::write(workbook, &round.terms.settings.title, lines, false)
    })
}

fn identity_columns() -> Vec<Column> {
    vec![column("Offer", 9, Shown::Text), column("Tenderer", 34, Shown::Text)]
}

fn identity(offer: &Offer) -> impl Iterator<Item = Entry> {
    [offer.id().into(), offer.tenderer().into()].into_iter()
}

fn outcome(finding: &Finding) -> Entry {
    match finding.allows {
        Status::Ineligible | Status::NonConforming => Entry::Tinted(finding.word().to_owned(), Tint::Bad),
        Status::NeedsClarification => Entry::Tinted(finding.word().to_owned(), Tint::Doubtful),
        Status::Conforming if finding.outcome == Outcome::Pass => Entry::Tinted(finding.word().to_owned(), Tint::Good),
        Status::Conforming => finding.word().into(),
    }
}

fn checks(workbook: &mut Workbook, round: &Round, assessments: &[Assessment]) -> Written {
    let mut columns = identity_columns();
    columns.push(column("Status", 19, Shown::Text));
    columns.extend(round.terms.checks.iter().map(|check| column(&check.name, 13, Shown::Text)));
    let mut sheet = TableSheet::new(
        workbook,
        "Checks",
        "An empty cell means that the check does not apply. The Findings sheet gives reasons.",
        &columns,
        3,
    )?;
    for (offer, assessment) in round.offers.values().zip(assessments) {
        let tint = [Tint::Bad, Tint::Bad, Tint::Doubtful, Tint::Good][assessment.status as usize];
        let status = Entry::Tinted(show::capitalised(assessment.status.words()), tint);
        sheet.add(
            identity(offer)
                .chain([status])
                .chain(assessment.findings.iter().map(|found| found.as_ref().map(outcome).into())),
        )?;
    }
    sheet.with_filters()
}

fn findings(workbook: &mut Workbook, round: &Round, assessments: &[Assessment]) -> Written {
    let mut columns = identity_columns();
    let own = [("Check", 22), ("Outcome", 13), ("Reason", 60), ("Clause", 36), ("Source", 34), ("Waiver", 44)];
    columns.extend(own.map(|(heading, width)| column(heading, width, Shown::Text)));
    let mut sheet = TableSheet::new(
        workbook,
        "Findings",
        "Every check that failed, was waived, or blocks an offer by being unanswered.",
        &columns,
        2,
    )?;
    for (offer, assessment) in round.offers.values().zip(assessments) {
        let notable = assessment
            .results(&round.terms.checks)
            .filter(|(_, found)| found.outcome == Outcome::Fail || found.allows != Status::Conforming);
        for (check, finding) in notable {
            let waiver = round.waiver(offer.id(), &check.id).filter(|_| finding.waiver == WaiverState::InForce);
            let waiver = waiver.map(|waiver| {
                format!("{} ({}, {})", waiver.reason, waiver.stamp.who, show::date(waiver.stamp.at.date_naive()))
            });
            let texts = [finding.reason.clone(), check.clause.clone(), offer.sources(&finding.fields)].map(Entry::from);
            sheet.add(
                identity(offer)
                    .chain([check.name.as_str().into(), outcome(finding)])
                    .chain(texts)
                    .chain([waiver.into()]),
            )?;
        }
    }
    sheet.with_filters()
}

fn answer_column(field: &Field) -> Column {
    match field.kind {
        FieldType::Money => column(field.heading(), 16, Shown::Money(field.currency)),
        kind if kind.is_numeric() => column(field.heading(), 13, Shown::Plain),
        FieldType::YesNo | FieldType::Region => column(field.heading(), 13, Shown::Text),
        _ => column(field.heading(), 28, Shown::Text),
    }
}

fn answer(field: &Field, given: Given) -> Entry {
    match given {
        Given::Blank => Entry::Empty,
        Given::Unreadable(text) => Entry::Tinted(format!("Unreadable: {}", show::quoted(text)), Tint::Doubtful),
        Given::Value(Value::Number(number)) => number.over(field.unit_size()).into(),
        Given::Value(value) => field.show(value).into(),
    }
}

fn offers(workbook: &mut Workbook, round: &Round) -> Written {
    let is_answered = |field: &&Field| round.offers.values().any(|offer| offer.get(&field.id) != Given::Blank);
    let fields: Vec<&Field> = round
        .terms
        .fields
        .iter()
        .filter(|field| !matches!(field.id.as_str(), "id" | "tenderer"))
        .filter(is_answered)
        .collect();
    let mut columns = identity_columns();
    columns.extend(fields.iter().map(|field| answer_column(field)));
    columns.extend([column("Source", 34, Shown::Text), column("Corrected", 34, Shown::Text)]);
    let mut sheet = TableSheet::new(
        workbook,
        "Offers",
        "The values in force, after corrections. The History sheet has the originals.",
        &columns,
        2,
    )?;
    for offer in round.offers.values() {
        let corrected =
            show::list(offer.corrections.iter().map(|correction| round.terms.answer_name(&correction.field)), "and");
        let answers = fields.iter().map(|field| answer(field, offer.get(&field.id)));
        sheet.add(identity(offer).chain(answers).chain([offer.submission.place().into(), corrected.into()]))?;
    }
    sheet.with_filters()
}

fn lists(workbook: &mut Workbook, round: &Round, section: Section) -> Written {
    let rows: Vec<(&Offer, u32)> = round
        .offers
        .values()
        .flat_map(|offer| (1..=offer.rows(section, &round.terms)).map(move |row| (offer, row)))
        .collect();
    if rows.is_empty() {
        return Ok(());
    }
    let fields = || round.terms.fields.iter().filter(|field| field.section == section);
    let columns: Vec<Column> = identity_columns().into_iter().chain(fields().map(answer_column)).collect();
    let mut sheet = TableSheet::new(workbook, section.title(), "As each offer lists them.", &columns, 2)?;
    for (offer, row) in rows {
        sheet.add(identity(offer).chain(fields().map(|field| answer(field, offer.get(&row_key(&field.id, row))))))?;
    }
    sheet.with_filters()
}

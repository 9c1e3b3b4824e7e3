//! The scoresheet for an evaluator who has Excel and not Tenderdesk.

use std::collections::BTreeSet;

use rust_xlsxwriter::{DataValidation, DataValidationRule, Workbook};
use tenderdesk_model::{Assignment, Result, SCORESHEET_CODE, Submission, Terms, row_key};

use super::sheet::{Entry, FIRST_ROW, Shown, TableSheet, Tint, Written, column, save};

const CONFLICT_COLUMN: u16 = 1;
const SCORE_COLUMN: u16 = 5;

/// `code` names the history entry that records the assignment.
pub fn scoresheet(terms: &Terms, assignment: &Assignment, code: &str, offers: &[Submission]) -> Result<Vec<u8>> {
    save(|workbook| {
        declaration(workbook, &assignment.evaluator, offers)?;
        let note = format!(
            "{}: fill in the shaded cells for {}. {SCORESHEET_CODE} {}-{code}",
            assignment.evaluator, assignment.title, assignment.round
        );
        scores(workbook, terms, &assignment.evaluator, &note, offers)?;
        answers(workbook, terms, offers)
    })
}

fn to_fill() -> Entry {
    Entry::Tinted(String::new(), Tint::Doubtful)
}

fn declaration(workbook: &mut Workbook, evaluator: &str, offers: &[Submission]) -> Written {
    let columns = [
        column("Tenderer", 44, Shown::Text),
        column("Conflict of interest?", 20, Shown::Text),
        column("Details", 70, Shown::Text),
    ];
    let note = format!(
        "{evaluator}: answer Yes or No for each tenderer before you read on. If Yes, do not read or score its offers."
    );
    let mut sheet = TableSheet::new(workbook, "Declaration", &note, &columns, 1)?;
    let names: BTreeSet<&str> = offers.iter().map(Submission::tenderer).collect();
    names.into_iter().try_for_each(|name| sheet.add([name.into(), to_fill(), to_fill()]))?;
    sheet.restrict(FIRST_ROW, CONFLICT_COLUMN, &DataValidation::new().allow_list_strings(&["Yes", "No"])?)
}

fn scores(workbook: &mut Workbook, terms: &Terms, evaluator: &str, note: &str, offers: &[Submission]) -> Written {
    let columns = [
        column("Offer", 9, Shown::Text),
        column("Tenderer", 30, Shown::Text),
        column("Criterion", 26, Shown::Text),
        column("Guidance", 52, Shown::Text),
        column("Out of", 8, Shown::Plain),
        column("Score", 9, Shown::Plain),
        column("Reason", 60, Shown::Text),
    ];
    let mut sheet = TableSheet::new(workbook, "Scores", note, &columns, 0)?;
    for (offer, criterion) in offers.iter().flat_map(|offer| {
        terms.criteria.iter().filter(|own| own.is_for(evaluator)).map(move |criterion| (offer, criterion))
    }) {
        // A name is used only where it leads back to this criterion.
        let is_clear = terms.criterion(&criterion.name).is_ok_and(|found| found.id == criterion.id);
        let name = if is_clear { &criterion.name } else { &criterion.id };
        let about = [
            offer.id.as_str().into(),
            offer.tenderer().into(),
            name.as_str().into(),
            criterion.guidance.as_deref().into(),
        ];
        sheet.add(about.into_iter().chain([criterion.out_of.into(), to_fill(), to_fill()]))?;
        let range =
            DataValidation::new().allow_decimal_number(DataValidationRule::Between(0.0, criterion.out_of.to_f64()));
        sheet.restrict(
            sheet.row - 1,
            SCORE_COLUMN,
            &range.set_error_message(format!("Enter 0 to {}.", criterion.out_of))?,
        )?;
    }
    sheet.with_filters()
}

fn answers(workbook: &mut Workbook, terms: &Terms, offers: &[Submission]) -> Written {
    let columns = [
        column("Tender", 9, Shown::Text),
        column("From", 30, Shown::Text),
        column("Question", 44, Shown::Text),
        column("Answer", 90, Shown::Text),
    ];
    let mut sheet = TableSheet::new(workbook, "Answers", "What each tenderer answered.", &columns, 0)?;
    for offer in offers {
        for field in terms.fields.iter().filter(|field| !matches!(field.id.as_str(), "id" | "tenderer")) {
            let prefix = row_key(&field.id, 1).trim_end_matches('1').to_owned();
            for key in offer.answers.keys().filter(|key| **key == field.id || key.starts_with(&prefix)) {
                sheet.add([
                    offer.id.as_str().into(),
                    offer.tenderer().into(),
                    terms.answer_name(key).into(),
                    offer.get(key).show(field).into(),
                ])?;
            }
        }
        offer.other.iter().try_for_each(|other| {
            sheet.add([&offer.id, offer.tenderer(), &other.heading, &other.text].map(Entry::from))
        })?;
    }
    sheet.with_filters()
}

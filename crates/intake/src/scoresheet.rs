//! The Excel scoresheet that an evaluator fills in and sends back.

use tenderdesk_model::{
    Assignment, Declaration, Field, FieldType, Result, Return, Round, SCORESHEET_CODE, Value, same_person,
};

use crate::{Book, Sheet, heading::compact, read_typed, refusals::unreadable, scores::find_scores, values::tidy};

/// What ties a scoresheet to the round, and the copy of it, that issued it. All of it is in lower case.
pub struct ScoresheetCode {
    pub round: String,
    /// The history entry that issued it.
    pub entry: u32,
    /// Absent from the sheets of formats 1 and 2.
    pub fingerprint: Option<String>,
    /// Who the note that holds the code is addressed to.
    pub evaluator: Option<String>,
}

pub fn scoresheet_code(book: &Book) -> Option<ScoresheetCode> {
    let tops = book.sheets.iter().flat_map(|sheet| sheet.filled_rows().take(20).flat_map(|row| sheet.row(row)));
    tops.filter_map(|(_, content)| content.as_text()).find_map(|text| {
        let text = tidy(text).to_lowercase();
        let (note, code) = text.rsplit_once(&SCORESHEET_CODE.to_lowercase())?;
        let mut parts = code.split_whitespace().next()?.trim_end_matches('.').split('-');
        Some(ScoresheetCode {
            round: parts.next()?.to_owned(),
            entry: parts.next()?.parse().ok()?,
            fingerprint: parts.next().map(str::to_owned),
            evaluator: note.split_once(": fill in the shaded").map(|(name, _)| name.to_owned()),
        })
    })
}

pub fn read_scoresheet(book: &Book, round: &Round, assignment: &Assignment) -> Result<Return> {
    let evaluator = &assignment.evaluator;
    let scores = find_scores(book, round, evaluator)?;
    if let Some(other) = scores.iter().find(|score| !same_person(&score.evaluator, evaluator)) {
        let cause = format!("It was issued to {evaluator}, and holds scores for {}.", other.evaluator);
        return Err(unreadable(&cause, "Give each evaluator a scoresheet of their own."));
    }
    let declaration =
        book.sheets.iter().find_map(|sheet| declaration(sheet, round, evaluator).transpose()).transpose()?;
    if scores.is_empty() && declaration.is_none() {
        return Err(unreadable("It has not been filled in.", "Check that this is the copy that the evaluator saved."));
    }
    Ok(Return { assignment: assignment.clone(), declaration, scores })
}

/// A declaration is answered for every tenderer or not at all.
fn declaration(sheet: &Sheet, round: &Round, evaluator: &str) -> Result<Option<Declaration>> {
    let column = |row: u32, name: &str| {
        sheet.row(row).iter().find(|(_, title)| compact(&title.text()).starts_with(name)).map(|(column, _)| *column)
    };
    let headings = |row: u32| Some((row, column(row, "tenderer")?, column(row, "conflict")?));
    let Some((header, names, answers)) = sheet.filled_rows().take(20).find_map(headings) else { return Ok(None) };
    let text = |row: u32, column: Option<u32>| {
        column.and_then(|column| sheet.get(row, column)).map(|found| tidy(&found.text()).into_owned())
    };
    let (mut conflicts, mut details, mut answered, mut blank) = (vec![], vec![], false, None);
    for (row, name) in
        sheet.filled_rows().filter(|row| *row > header).filter_map(|row| Some((row, text(row, Some(names))?)))
    {
        let answer = read_typed(
            &Field::new("conflict", "Conflict", FieldType::YesNo),
            &text(row, Some(answers)).unwrap_or_default(),
            tenderdesk_model::Locale::australian(0),
        );
        match answer.map_err(|problem| problem.at(sheet.cell(row, answers)))?.value {
            Some(Value::YesNo(true)) => {
                let known = round.tenderer_named(&name);
                let stranger = || {
                    unreadable(format!("{name} is not a tenderer in this round."), "Restore the name.")
                        .at(sheet.cell(row, names))
                };
                conflicts.push(known.ok_or_else(stranger)?.to_owned());
                answered = true;
            }
            Some(_) => answered = true,
            None => blank = blank.or(Some((row, name.clone()))),
        }
        details.extend(text(row, column(header, "details")).map(|detail| format!("{name}: {detail}")));
    }
    match blank.filter(|_| answered) {
        Some((row, name)) => Err(unreadable(format!("The declaration has no answer for {name}."), "Enter Yes or No.")
            .at(sheet.cell(row, answers))),
        None => {
            Ok(answered.then(|| Declaration { evaluator: evaluator.to_owned(), conflicts, details: details.join(" ") }))
        }
    }
}

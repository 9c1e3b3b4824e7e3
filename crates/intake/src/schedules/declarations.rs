//! What a tender form says in its paragraphs: statements left standing or deleted, addenda, and supporting information.

use tenderdesk_model::{Cell, FieldType, Said, Section, Submission, Terms, Value};

use crate::{
    Book, Sheet, Survey,
    heading::{Matcher, Tier, compact},
    join::Segment,
    record::Record,
    values::tidy,
};

/// A field, and the words of the statements that make it Yes and No. The tenderer deletes one of each pair.
const CHOICES: [(&str, &[&str], &[&str]); 2] = [
    ("conforms", &["conformsineveryrespect"], &["otherthaninthefollowing", "doesnotconform"]),
    (
        "contract_changes",
        &["changestracked", "proposedchangesin"],
        &["doesnotproposeanychanges", "agreementasprovided"],
    ),
];
const LONGEST_HEADING: usize = 60;

/// A paragraph, or a line of a workbook that stands alone in its row.
type Line<'a> = (Cell, &'a str);

fn lines(sheet: &Sheet) -> impl Iterator<Item = Line<'_>> {
    sheet.filled_rows().filter_map(|row| match sheet.row(row) {
        [(column, only)] => Some((sheet.cell(row, *column), only.as_text()?)),
        _ => None,
    })
}

pub(crate) fn declarations(book: &Book, survey: &Survey, terms: &Terms) -> Option<Segment> {
    let prose = book.prose();
    let paragraphs: Vec<Line> = match prose {
        Some(prose) if book.sheets.len() > 1 => lines(prose).collect(),
        None if !survey.lists_tenderers(|_| true) => {
            survey.sheets.iter().flat_map(|index| lines(&book.sheets[*index])).collect()
        }
        _ => return None,
    };
    let mut record = Submission::at(book.sheets[0].cell(0, 0));
    let mut answer = |key: &str, value: Value, (cell, text): &Line| {
        if terms.field(key).is_some() && !record.answers.contains_key(key) {
            let said = Said { value: Some(value), text: tidy(text).into_owned(), ..Said::default() };
            record.answers.insert(key, said.at(Some(cell.clone())));
        }
    };
    for (key, yes, no) in CHOICES {
        let has = |text: &str, phrases: &[&str]| phrases.iter().any(|phrase| compact(text).contains(phrase));
        let against = paragraphs.iter().find(|(_, text)| has(text, no));
        match (
            paragraphs
                .iter()
                .find(|(_, text)| has(text, yes) && !has(text, no) && !text.contains("provides in Schedule 5")),
            against,
        ) {
            (Some(own), None) => answer(key, Value::YesNo(true), own),
            (None, Some(own)) => answer(key, Value::YesNo(false), own),
            _ => {}
        }
    }
    let is_dated = |(_, text): &&Line| {
        let lower = text.to_lowercase();
        lower.starts_with("addendum")
            && lower.split_once("dated").is_some_and(|(_, date)| date.contains(char::is_numeric))
    };
    let addenda: Vec<&Line> = paragraphs.iter().filter(is_dated).collect();
    if let Some(last) = addenda.last() {
        answer("addenda", Value::Number(addenda.len().into()), last);
    }
    for (key, cell, text) in prose.into_iter().flat_map(|prose| passages(prose, &paragraphs, terms)) {
        answer(key, Value::Text(text.clone()), &(cell, &text));
    }
    record.has_substance().then(|| Segment::of_record(record, terms))
}

/// The paragraphs under each heading that names something asked of the tenderer, such as "Insurance".
fn passages<'t>(prose: &Sheet, paragraphs: &[Line], terms: &'t Terms) -> Vec<(&'t str, Cell, String)> {
    let matcher = Matcher::new(&terms.fields);
    let is_heading = |text: &str| text.len() <= LONGEST_HEADING && !text.ends_with(['.', ';', ',', ':']);
    let is_passage = |field: usize| {
        let field = &terms.fields[field];
        field.section == Section::Tenderer
            && field.kind == FieldType::Text
            && !["tenderer", "address", "signatory", "website"].contains(&field.id.as_str())
    };
    let mut found = vec![];
    for (place, (Cell { row, .. }, heading)) in paragraphs.iter().enumerate().filter(|(_, (_, text))| is_heading(text))
    {
        let Some(field) =
            matcher.find(heading, is_passage).filter(|own| own.tier > Tier::Doubtful).and_then(|own| own.certain())
        else {
            continue;
        };
        let body: Vec<&str> =
            paragraphs[place + 1..].iter().map(|(_, text)| *text).take_while(|text| !is_heading(text)).collect();
        if !body.is_empty() && prose.get(row + 1, 0).is_some() {
            found.push((terms.fields[field].id.as_str(), prose.cell(row + 1, 0), tidy(&body.join(" ")).into_owned()));
        }
    }
    found
}

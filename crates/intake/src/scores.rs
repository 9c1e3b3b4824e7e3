//! A file of scores: a row for each score, or a row for each offer with a column for each criterion.

use std::collections::HashMap;

use tenderdesk_model::{CONSENSUS, Code, Criterion, Diagnostic, Exact, Result, Round, Score, show};

use crate::{
    Book, Sheet,
    content::Content,
    heading::compact,
    refusals::unreadable,
    values::{Style, plain_number, tidy},
};

const OFFER: [&str; 7] = ["offer", "offerid", "id", "offerno", "offernumber", "tenderid", "bidid"];
const CRITERION: [&str; 3] = ["criterion", "criteria", "criterionid"];
const EVALUATOR: [&str; 5] = ["evaluator", "assessor", "scorer", "panelmember", "scoredby"];
const SCORE: [&str; 3] = ["score", "mark", "rating"];
const REASON: [&str; 7] = ["reason", "reasons", "comment", "comments", "rationale", "justification", "notes"];

struct Columns<'a> {
    header: u32,
    offer: u32,
    evaluator: Option<u32>,
    reason: Option<u32>,
    /// Each column of scores, with its criterion or the column that names it.
    scores: Vec<(u32, Result<&'a Criterion, u32>)>,
}

impl<'a> Columns<'a> {
    fn find(sheet: &Sheet, round: &'a Round) -> Option<Self> {
        sheet.filled_rows().take(40).find_map(|header| {
            let titles =
                || sheet.row(header).iter().filter_map(|(column, content)| Some((*column, content.as_text()?)));
            let bare = |title: &str| tidy(title.split('(').next().unwrap_or_default()).into_owned();
            let column = |names: &[&str]| {
                titles().find(|(_, title)| names.contains(&compact(&bare(title)).as_str())).map(|(column, _)| column)
            };
            let scores: Vec<_> = match column(&SCORE).zip(column(&CRITERION)) {
                Some((score, criterion)) => vec![(score, Err(criterion))],
                None => titles()
                    .filter_map(|(column, title)| Some((column, Ok(round.terms.criterion(&bare(title)).ok()?))))
                    .collect(),
            };
            let offer = column(&OFFER).filter(|_| !scores.is_empty())?;
            Some(Self { header, offer, evaluator: column(&EVALUATOR), reason: column(&REASON), scores })
        })
    }
}

/// Reads a score that a user typed.
pub fn read_score(text: &str, criterion: &Criterion) -> Result<Exact> {
    score(&Content::Text(text.to_owned()), criterion, Style::default())
}

fn score(content: &Content, criterion: &Criterion, style: Style) -> Result<Exact> {
    let without_scale = content
        .as_text()
        .and_then(|text| text.replace(' ', "").strip_suffix(&format!("/{}", criterion.out_of)).map(str::to_owned));
    let number = plain_number(&without_scale.map_or_else(|| content.clone(), Content::Text), style)
        .map_err(|fault| fault.about(content))?;
    if number.is_negative() || number > criterion.out_of {
        let cause = format!("The score {number} is out of range for {}.", criterion.name);
        return Err(Diagnostic::new(Code::Value, cause).hint(format!("Enter 0 to {}.", criterion.out_of)));
    }
    Ok(number)
}

/// One bad row refuses the whole file. Rows that name no evaluator are `evaluator`'s.
pub fn read_scores(book: &Book, round: &Round, evaluator: &str) -> Result<Vec<Score>> {
    let scores = find_scores(book, round, evaluator)?;
    if scores.is_empty() {
        let criteria = show::list(round.terms.criteria.iter().map(|criterion| &criterion.id), "and");
        let hint =
            format!("Use the headings offer, criterion, evaluator, score and reason. The criteria are: {criteria}.");
        return Err(unreadable("No scores were found.", &hint));
    }
    Ok(scores)
}

pub(crate) fn find_scores(book: &Book, round: &Round, evaluator: &str) -> Result<Vec<Score>> {
    let mut scores: Vec<Score> = vec![];
    let mut seen = HashMap::new();
    let visible = book.sheets.iter().filter(|sheet| !sheet.hidden);
    for (sheet, columns) in visible.filter_map(|sheet| Some((sheet, Columns::find(sheet, round)?))) {
        let style = Style::of(sheet, book.separator);
        for row in sheet.rows_under(columns.header, book.separator) {
            let row = row?;
            let text = |column: Option<u32>| {
                column.and_then(|column| sheet.get(row, column)).map(|found| tidy(&found.text()).into_owned())
            };
            let here = |column: u32| move |problem: Diagnostic| problem.at(sheet.cell(row, column));
            if text(Some(columns.offer)).is_some_and(|offer| {
                matches!(compact(&offer).as_str(), "total" | "average") && round.offer(&offer).is_err()
            }) {
                continue;
            }
            for (column, criterion) in &columns.scores {
                let Some(content) = sheet.get(row, *column) else { continue };
                let criterion = criterion.or_else(|named| {
                    round.terms.criterion(&text(Some(named)).unwrap_or_default()).map_err(here(named))
                })?;
                let offer = round.offer(&text(Some(columns.offer)).unwrap_or_default()).map_err(here(columns.offer))?;
                let named = text(columns.evaluator).unwrap_or_else(|| evaluator.to_owned());
                let entry = Score {
                    offer: offer.key(),
                    criterion: criterion.id.clone(),
                    evaluator: if named.eq_ignore_ascii_case(CONSENSUS) { CONSENSUS.to_owned() } else { named },
                    score: Some(score(content, criterion, style).map_err(here(*column))?),
                    reason: text(columns.reason).unwrap_or_default(),
                    citations: vec![],
                };
                let key = (entry.offer.clone(), entry.criterion.clone(), entry.evaluator.to_lowercase());
                match seen.insert(key, (entry.score, sheet.cell(row, *column))) {
                    None => scores.push(entry),
                    Some((earlier, _)) if earlier == entry.score => {}
                    Some((_, cell)) => {
                        let cause = format!(
                            "{} has a different score for {} on {} at {cell}.",
                            entry.evaluator, entry.offer, criterion.name
                        );
                        return Err(here(*column)(Diagnostic::new(Code::Value, cause).hint("Keep one of them.")));
                    }
                }
            }
        }
    }
    Ok(scores)
}

//! Each result as a readable table.

use std::collections::BTreeMap;

use tenderdesk_desk::{
    AnswerState, CheckLine, CheckReport, Comparison, OfferDetail, Outcome, Ranking, ScoreSheet, Status, WaiverState,
};
use tenderdesk_model::{Exact, Result, show};

use crate::print::{line, table};

fn figure(value: Option<Exact>) -> String {
    value.map(|value| show::figure(value, 2, 2)).unwrap_or_default()
}

pub fn status_summary(summary: &BTreeMap<Status, usize>) -> String {
    let parts: Vec<String> =
        Status::ALL.iter().map(|status| format!("{}: {}", status.words(), summary.get(status).unwrap_or(&0))).collect();
    show::capitalised(&format!("{}.", parts.join(", ")))
}

fn outcome(check: &CheckLine) -> &'static str {
    match (check.outcome, check.waiver.as_ref().map(|waiver| waiver.state)) {
        (Outcome::Fail, Some(WaiverState::InForce)) => "waived",
        (Outcome::Fail, Some(WaiverState::Lapsed)) => "fail, waiver lapsed",
        (Outcome::Fail, _) => "fail",
        (Outcome::Pass, _) => "pass",
        (Outcome::Unanswered, _) => "unanswered",
    }
}

pub fn checks(report: &CheckReport) -> Result<()> {
    let rows = report.offers.iter().map(|offer| {
        let notable = offer
            .checks
            .iter()
            .filter(|check| check.blocks || check.waiver.is_some() || check.outcome == Outcome::Fail);
        let notable = notable.map(|check| format!("{} ({}): {}", check.id, outcome(check), check.reason));
        let findings: Vec<String> =
            offer.disqualified.iter().map(|why| format!("Disqualified: {why}")).chain(notable).collect();
        vec![offer.id.to_string(), offer.tenderer.clone(), offer.status.words().to_owned(), findings.join("\n")]
    });
    table(&["Offer", "Tenderer", "Status", "Findings"], rows)?;
    line(format!("\n{}", status_summary(&report.summary)))
}

pub fn ranking(ranking: &Ranking, price_unit: &str) -> Result<()> {
    let rows = ranking.ranking.iter().map(|entry| {
        let rank = entry.rank.map_or("-".to_owned(), |rank| rank.to_string());
        let figures = [entry.price, entry.price_points, entry.quality_points, entry.total].map(figure);
        let note = entry.incomplete.as_ref().map(|reason| format!("Incomplete. {reason}")).unwrap_or_default();
        let note = entry.lot.as_ref().map_or(note.clone(), |lot| format!("Lot: {lot}. {note}"));
        [rank, entry.id.to_string(), entry.tenderer.clone()].into_iter().chain(figures).chain([note]).collect()
    });
    table(
        &[
            ">Rank",
            "Offer",
            "Tenderer",
            &format!(">Price ({price_unit})"),
            ">Price points",
            ">Quality points",
            ">Total",
            "",
        ],
        rows,
    )?;
    ranking
        .left_out
        .iter()
        .try_for_each(|own| line(format!("\n{}, {}, is left out. {}", own.id, own.tenderer, own.reason)))?;
    line(format!("\n{}: {}", ranking.formula.id(), ranking.formula.explanation()))
}

pub fn offer(detail: &OfferDetail) -> Result<()> {
    let file = detail.file.as_ref().map_or("entered by hand", |file| &file.name);
    line(format!("{}, {}: {} ({file})\n", detail.checked.id, detail.checked.tenderer, detail.checked.status.words()))?;
    let answers = detail
        .answers
        .iter()
        .filter(|answer| answer.state != AnswerState::Blank || !answer.corrections.is_empty())
        .map(|answer| {
            let note = match answer.corrections.last() {
                Some(last) => {
                    format!("Corrected from {} by {}: {}", show::quoted(&answer.original), last.stamp.who, last.reason)
                }
                None => {
                    let proposed = answer.proposed.iter().map(|value| format!("Proposed as {value}."));
                    proposed.chain(answer.problem.clone()).chain(answer.notes.clone()).collect::<Vec<_>>().join(" ")
                }
            };
            vec![
                answer.key.clone(),
                answer.value.clone(),
                answer.cell.as_ref().map(ToString::to_string).unwrap_or_default(),
                note,
            ]
        });
    let other = detail.other.iter().map(|other| {
        vec![show::quoted(&other.heading), other.text.clone(), other.cell.to_string(), "Not read".to_owned()]
    });
    table(&["Field", "Value", "Cell", ""], answers.chain(other))?;
    line("")?;
    let checks =
        detail.checked.checks.iter().map(|check| {
            vec![check.id.clone(), outcome(check).to_owned(), format!("{} [{}]", check.reason, check.clause)]
        });
    table(&["Check", "Outcome", "Reason [clause]"], checks)?;
    line("")?;
    detail.proof.iter().try_for_each(|proof| line(format!("Price: {proof}\n")))?;
    match &detail.no_cost {
        Some(reason) => line(format!("No cost. {reason}")),
        None => table(
            &["Step", ">Result", "Calculation"],
            detail
                .workings
                .iter()
                .chain(&detail.total_workings)
                .map(|step| vec![step.name.clone(), step.result.clone(), step.calculation.clone()]),
        ),
    }
}

pub fn comparison(comparison: &Comparison) -> Result<()> {
    let names: Vec<String> = comparison.columns.iter().map(|(id, tenderer)| format!("{id}\n{tenderer}")).collect();
    let rows = comparison.groups.iter().flat_map(|group| &group.rows).map(|row| {
        let cells = row
            .cells
            .iter()
            .map(|cell| cell.flag.as_ref().map_or(cell.text.clone(), |flag| format!("{}\n! {flag}", cell.text)));
        [row.name.clone()].into_iter().chain(cells).collect()
    });
    table(&[""].into_iter().chain(names.iter().map(String::as_str)).collect::<Vec<_>>(), rows)
}

pub fn scores(sheet: &ScoreSheet) -> Result<()> {
    let rows = sheet.rows.iter().flat_map(|row| {
        let entries = sheet
            .criteria
            .iter()
            .zip(&row.cells)
            .flat_map(|(criterion, cell)| cell.entries.iter().map(move |entry| (criterion, entry)));
        entries.map(|(criterion, entry)| {
            let reason =
                format!("{}{}", if entry.stale { "(Given before the offer was revised.) " } else { "" }, entry.reason);
            vec![
                row.id.to_string(),
                criterion.id.clone(),
                entry.evaluator.clone(),
                entry.score.map(show::number).unwrap_or_default(),
                reason,
            ]
        })
    });
    table(&["Offer", "Criterion", "Evaluator", ">Score", "Reason"], rows)
}

pub fn history(lines: &[tenderdesk_desk::HistoryEntry]) -> Result<()> {
    let rows = lines.iter().map(|line| {
        let summary = format!("{}{}", if line.undone { "(Undone.) " } else { "" }, line.summary);
        vec![
            line.stamp.entry.to_string(),
            line.stamp.at.format("%-d %b %Y %H:%M %:z").to_string(),
            line.stamp.who.clone(),
            summary,
        ]
    });
    table(&[">Entry", "When", "Who", "Change"], rows)
}

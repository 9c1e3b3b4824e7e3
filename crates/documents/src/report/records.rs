//! The parts of the report that list what happened: checks, scores, registers and the panel.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};
use tenderdesk_evaluation::{Outcome, WaiverState};
use tenderdesk_model::{CONSENSUS, Round, show};

use super::{ReportRequest, points, signed};

pub(super) fn checks(request: &ReportRequest) -> Json {
    let (round, checks) = (request.round, &request.round.terms.checks);
    let tally = checks.iter().enumerate().map(|(place, check)| {
        let count = |outcome| request.assessments.iter().filter(|own| own.findings[place].as_ref().is_some_and(|finding| finding.outcome == outcome)).count();
        json!({ "name": check.name, "class": check.class, "clause": check.clause, "counts": ([Outcome::Pass, Outcome::Fail, Outcome::Unanswered].map(count)) })
    });
    let offers = round.offers.values().zip(request.assessments).map(|(offer, own)| {
        let notable = own.results(checks).filter(|(_, finding)| finding.outcome != Outcome::Pass).map(|(check, finding)| {
            let waiver = round.waiver(offer.id(), &check.id).filter(|_| finding.waiver == WaiverState::InForce);
            let waiver = waiver.map(|waiver| json!({ "reason": waiver.reason, "by": signed(&waiver.stamp) }));
            json!({ "name": check.name, "word": finding.word(), "reason": finding.reason, "source": offer.sources(&finding.fields), "waiver": waiver })
        });
        let corrections = offer.corrections.iter().filter_map(|correction| {
            let field = round.terms.field(&correction.field)?;
            let [before, after] = [offer.submission.get(&correction.field), tenderdesk_model::Given::of(Some(&correction.answer))].map(|given| given.show(field));
            Some(json!({ "name": round.terms.answer_name(&correction.field), "before": before, "after": after, "reason": correction.reason, "by": signed(&correction.stamp) }))
        });
        json!({
            "id": offer.id(),
            "tenderer": offer.tenderer(),
            "status": own.status.words(),
            "disqualified": offer.disqualified.as_ref().map(|why| json!({ "reason": why.fact, "by": signed(&why.stamp) })),
            "findings": notable.collect::<Vec<_>>(),
            "corrections": corrections.collect::<Vec<_>>(),
        })
    });
    json!({ "tally": tally.collect::<Vec<_>>(), "offers": offers.collect::<Vec<_>>() })
}

pub(super) fn scores(request: &ReportRequest) -> Vec<Json> {
    let round = request.round;
    let offers = request.ranking.ranking.iter().filter(|_| !round.terms.criteria.is_empty()).map(|entry| {
        let criteria = round.terms.criteria.iter().zip(&entry.criteria).map(|(criterion, result)| {
            let mut given: Vec<_> = round.scores.of(&entry.id, &criterion.id).collect();
            given.sort_by_key(|score| (score.evaluator == CONSENSUS, &score.evaluator));
            let given: Vec<Json> = given.iter().map(|own| json!({ "by": show::capitalised(&own.evaluator), "score": own.score, "reason": own.reason })).collect();
            json!({ "name": criterion.name, "score": points(result.score), "points": points(result.points), "given": given })
        });
        json!({ "id": entry.id, "tenderer": entry.tenderer, "criteria": criteria.collect::<Vec<_>>() })
    });
    offers.collect()
}

pub(super) fn registers(round: &Round) -> Json {
    let registers = &round.registers;
    let questions = registers.questions.iter().map(|asked| {
        let reply = registers.reply(asked.number).map(|reply| &reply.text);
        json!({ "number": asked.number, "offer": asked.offer, "text": asked.text, "due": show::date(asked.due), "reply": reply })
    });
    let addenda = registers
        .addenda
        .iter()
        .map(|own| json!({ "number": own.number, "date": show::date(own.date), "summary": own.summary }));
    json!({
        "questions": questions.collect::<Vec<_>>(),
        "addenda": addenda.collect::<Vec<_>>(),
        "departures": registers.departures.iter().map(|own| &own.fact).collect::<Vec<_>>(),
    })
}

pub(super) fn panel(round: &Round) -> Json {
    let panel = &round.panel;
    let names =
        round.scores.all().map(|score| &score.evaluator).chain(panel.declarations.iter().map(|own| &own.evaluator));
    let names: BTreeSet<&String> = names.filter(|name| *name != CONSENSUS).collect();
    let members = names.into_iter().map(|name| {
        let declared = panel.declaration(name).map(|own| json!({ "conflicts": show::list(&own.conflicts, "and"), "details": own.details, "date": show::date(own.stamp.at.date_naive()) }));
        json!({ "name": name, "declared": declared })
    });
    let events = round.history.iter().filter(|line| !line.undone && panel.events.contains(&line.stamp.entry));
    json!({
        "members": members.collect::<Vec<_>>(),
        "probity": round.terms.settings.probity,
        "events": events.map(|line| json!({ "entry": line.stamp.entry, "by": signed(&line.stamp), "summary": line.summary })).collect::<Vec<_>>(),
    })
}

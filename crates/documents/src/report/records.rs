//! The parts of the report that list what happened: checks, scores and registers.

use serde_json::{Value as Json, json};
use tenderdesk_evaluation::{Outcome, WaiverState, tree_scores};
use tenderdesk_model::{CONSENSUS, Citation, Given, Offer, Round, show};

use super::{ReportRequest, points};

pub(super) fn checks(request: &ReportRequest) -> Json {
    let (round, checks) = (request.round, &request.round.terms.checks);
    let tally = checks.iter().enumerate().map(|(place, check)| {
        let count = |outcome| request.assessments.iter().filter(|own| own.findings[place].as_ref().is_some_and(|finding| finding.outcome == outcome)).count();
        json!({ "name": check.name, "class": check.class, "clause": check.clause, "counts": ([Outcome::Pass, Outcome::Fail, Outcome::Unanswered].map(count)) })
    });
    let offers = round.offers.values().zip(request.assessments).map(|(offer, own)| {
        let notable = own.results(checks).filter(|(_, finding)| finding.outcome != Outcome::Pass).map(|(check, finding)| {
            let waiver = round.waiver(offer.id(), &check.id).filter(|_| finding.waiver == WaiverState::InForce);
            let waiver = waiver.map(|waiver| json!({ "reason": waiver.reason, "by": waiver.stamp.signature() }));
            json!({ "name": check.name, "word": finding.word(), "reason": finding.reason, "source": offer.sources(&finding.fields), "waiver": waiver })
        });
        let corrections = offer.corrections.iter().enumerate().filter_map(|(place, correction)| {
            let field = round.terms.field(&correction.field)?;
            let earlier = offer.corrections[..place].iter().rfind(|earlier| earlier.field == correction.field);
            let before = earlier.map_or(offer.submission.get(&correction.field), |earlier| Given::of(Some(&earlier.answer)));
            let [before, after] = [before, Given::of(Some(&correction.answer))].map(|given| given.show(field));
            Some(json!({ "name": round.terms.answer_name(&correction.field), "before": before, "after": after, "reason": correction.reason, "by": correction.stamp.signature() }))
        });
        json!({
            "id": offer.id(),
            "tenderer": offer.tenderer(),
            "status": own.status.words(),
            "disqualified": offer.disqualified.as_ref().map(|why| json!({ "reason": why.fact, "by": why.stamp.signature() })),
            "revised": offer.earlier.iter().skip(1).chain([&offer.submission]).take(offer.earlier.len()).map(|own| own.stamp.entry).collect::<Vec<_>>(),
            "findings": notable.collect::<Vec<_>>(),
            "corrections": corrections.collect::<Vec<_>>(),
        })
    });
    json!({ "tally": tally.collect::<Vec<_>>(), "offers": offers.collect::<Vec<_>>() })
}

/// Of each offer that is ranked, or was left out of the ranking.
pub(super) fn scores(request: &ReportRequest) -> Vec<Json> {
    let (round, terms) = (request.round, &request.round.terms);
    let ids =
        request.ranking.ranking.iter().map(|own| &own.id).chain(request.ranking.left_out.iter().map(|own| &own.id));
    let of_offer = |offer: &Offer| {
        let cited = |own: &Citation| {
            let mark =
                if (request.has_lapsed)(offer.id(), own) { " The revised file no longer holds this." } else { "" };
            format!("{}{mark}", own.sentence())
        };
        let criteria = terms.tree.iter().zip(tree_scores(round, terms, offer, None)).map(|(criterion, result)| {
            let mut given: Vec<_> = round.scores.of(offer.id(), &criterion.id).collect();
            given.sort_by_key(|score| (score.evaluator == CONSENSUS, &score.evaluator));
            let given: Vec<Json> = given.iter().map(|own| json!({ "by": show::capitalised(&own.evaluator), "score": own.score, "reason": own.reason, "stale": round.is_stale(offer, own), "citations": own.citations.iter().map(cited).collect::<Vec<_>>() })).collect();
            json!({ "name": terms.criterion_path(criterion), "score": points(result.score), "points": points(result.points), "given": given })
        });
        json!({ "id": offer.id(), "tenderer": offer.tenderer(), "criteria": criteria.collect::<Vec<_>>() })
    };
    ids.filter(|_| !terms.tree.is_empty()).filter_map(|id| round.offers.get(id.as_str())).map(of_offer).collect()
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
        "departures": round.departures(),
    })
}

//! Letters to a tenderer about its own offers. Nothing about another tenderer is ever given to the wording.

use tenderdesk_evaluation::{Assessment, Finding, Outcome, Status, left_out, rules};
use tenderdesk_model::{Check, Code, Diagnostic, FieldType, Offer, Result, Terms, Value, show};

use super::{DocumentRequest, ask::Asker};

pub(super) fn own_offers<'a>(
    request: &DocumentRequest<'a>,
) -> impl Iterator<Item = (&'a Offer, &'a Assessment)> + use<'a> {
    let (parties, addressee) = (request.round.parties(), request.offer);
    request.round.offers.values().zip(request.assessments).filter(move |(offer, _)| parties.same(offer, addressee))
}

fn reason<'a>(check: &Check, finding: &'a Finding, terms: &Terms) -> &'a str {
    rules(terms).discreet_reason(check).filter(|_| finding.outcome == Outcome::Fail).unwrap_or(&finding.reason)
}

pub(crate) fn clarification(ask: &mut Asker) -> Result<()> {
    let (round, mut points, mut due) = (ask.request.round, vec![], None);
    for (offer, found) in own_offers(ask.request).filter(|(offer, _)| offer.disqualified.is_none()) {
        for (check, finding) in found.obstacles(&round.terms.checks) {
            let request = if finding.outcome == Outcome::Fail {
                "Please correct this, or explain it."
            } else {
                "Please give the answer."
            };
            let is_sealed = round.prices_are_sealed() && finding.fields.iter().any(|key| round.terms.is_price(key));
            let point = if is_sealed {
                "A price is missing, unclear or not allowed."
            } else {
                reason(check, finding, &round.terms)
            };
            points.push([offer.id().to_owned(), check.name.clone(), format!("{point} {request}")]);
        }
        for asked in round
            .registers
            .questions
            .iter()
            .filter(|asked| asked.offer == offer.id() && round.registers.reply(asked.number).is_none())
        {
            let subject = asked.field.as_deref().map_or("General".to_owned(), |key| round.terms.answer_name(key));
            points.push([offer.id().to_owned(), subject, asked.text.clone()]);
            due = Some(due.unwrap_or(asked.due).min(asked.due));
        }
    }
    if points.is_empty() {
        let cause =
            format!("No check holds back {}'s offers, and no question to it is open.", ask.request.offer.tenderer());
        return Err(Diagnostic::new(Code::NotAllowed, cause).hint("Register a question first."));
    }
    points.iter().for_each(|[offer, subject, text]| {
        ask.values.row("questions", [("offer", offer.as_str()), ("subject", subject), ("text", text)])
    });
    ask.input("reply_by", "Reply by", FieldType::Date).known(due.map(Value::Date)).print_as("letter.reply_by");
    Ok(())
}

pub(crate) fn outcome(ask: &mut Asker) -> Result<()> {
    let round = ask.request.round;
    let undecided = || {
        Diagnostic::new(Code::NotAllowed, "No award has been recorded, so there is no outcome to tell.")
            .hint("Record the decision first.")
    };
    // Those who miss a shortlist can be told at once.
    let is_out = own_offers(ask.request).all(|(offer, _)| !round.dealings.is_shortlisted(offer.id()));
    let decided = round.registers.decision.as_ref().map(|decision| &decision.offers[..]);
    let awarded = decided.or(is_out.then_some(&[])).ok_or_else(undecided)?;
    let mut is_successful = false;
    for (offer, found) in own_offers(ask.request) {
        let is_awarded = awarded.iter().any(|id| id == offer.id());
        if is_awarded && (found.status != Status::Conforming || left_out(round, offer).is_some()) {
            let state = if offer.disqualified.is_some() { "has been disqualified" } else { "is no longer conforming" };
            let cause = format!("{} is in the recorded award, and {state}.", offer.id());
            return Err(Diagnostic::new(Code::NotAllowed, cause).hint("Record the decision again first."));
        }
        let unranked = left_out(round, offer).filter(|_| found.status == Status::Conforming);
        let why = match (is_awarded, found.status) {
            (true, _) => "It was selected.".to_owned(),
            _ if offer.disqualified.is_some() => "It was disqualified.".to_owned(),
            (_, Status::Conforming) if awarded.is_empty() => {
                "It met the requirements, but no award was made.".to_owned()
            }
            (_, Status::Conforming) => "It met the requirements, but was not selected.".to_owned(),
            _ => found
                .obstacles(&round.terms.checks)
                .map(|(check, finding)| format!("{}: {}", check.name, reason(check, finding, &round.terms)))
                .collect::<Vec<_>>()
                .join(" "),
        };
        ask.values.row(
            "outcomes",
            [
                ("offer", offer.id()),
                ("result", if is_awarded { "Successful" } else { "Not successful" }),
                ("reason", unranked.as_ref().unwrap_or(&why)),
            ],
        );
        is_successful |= is_awarded;
    }
    let afterwards = &round.terms.settings.afterwards;
    ask.values.flag("letter.successful", is_successful);
    ask.values.flag(
        "letter.offers_debrief",
        afterwards.debriefs.unwrap_or(round.terms.field(tenderdesk_model::PRICE).is_some()),
    );
    let days = afterwards.standstill_days.filter(|days| *days > 0 && decided.is_some());
    ask.values.set("letter.standstill", days.map_or(String::new(), |days| show::count(days as usize, "day")));
    Ok(())
}

/// Who it goes to may be left to write in, since one consent is copied to several holders.
pub(crate) fn consent(ask: &mut Asker) -> Result<()> {
    ask.input("holder", "Who holds the information", FieldType::Text).optional().print_as("consent.holder");
    ask.input("holder_address", "Their address", FieldType::Text).optional().print_as("consent.holder_address");
    Ok(())
}

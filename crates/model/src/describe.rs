//! Each change as a sentence for the history.

use crate::{
    Arithmetic, Change, Decision, Declaration, Departure, Given, Merge, OfferId, Question, Round, Unpriced, Wording,
    correction::Correction,
    differences::{changes, settings_changes},
    import::{Import, Rereading},
    scores::Score,
    show,
};

/// `round` is the state just before `change`.
pub(crate) fn describe(change: &Change, round: &Round) -> String {
    let check_name = |id: &str| {
        round.terms.check(id).map_or_else(|_| id.to_owned(), |check| format!("the check \"{}\"", check.name))
    };
    match change {
        Change::Created { .. } => "Created the round.".to_owned(),
        Change::SettingsChanged { settings, reopened, .. } => {
            let changes = settings_changes(&round.terms, settings);
            match reopened {
                Some(reason) => format!("Reopened the criteria, and changed {changes}.{}", because(reason)),
                None => format!("Changed the settings: {changes}."),
            }
        }
        Change::Imported(import) if import.confirmed.is_empty() => imported(import, change, round),
        Change::Imported(import) => format!("{} {}", imported(import, change, round), confirmed(&import.confirmed)),
        Change::Corrected(correction) => corrected(correction, round),
        Change::Confirmed(all) => confirmed(all),
        Change::ReadAgain(again) => read_again(again),
        Change::Waived(waiver) => {
            format!("Waived {} for {}. Reason: {}", check_name(&waiver.check), waiver.offer, waiver.reason)
        }
        Change::WaiverWithdrawn(waiver) => {
            format!(
                "Withdrew the waiver of {} for {}. Reason: {}",
                check_name(&waiver.check),
                waiver.offer,
                waiver.reason
            )
        }
        Change::Scored { scores, file } => match (scores.as_slice(), file) {
            (_, Some(file)) => format!("Imported {} from {}.", show::count(scores.len(), "score"), file.name),
            (scores, None) => scores.iter().map(|score| scored(score, round)).collect::<Vec<_>>().join(" "),
        },
        Change::Attached { offer, files } => {
            format!("Attached {} to {offer}.", show::list(files.iter().map(|file| &file.name), "and"))
        }
        Change::Issued(documents) => {
            let each = documents.iter().map(|own| {
                format!(
                    "{} ({}){}{}",
                    own.label(),
                    own.kind,
                    if own.offer.is_empty() { "" } else { " for " },
                    own.offer
                )
            });
            format!("Issued {}.", show::list(each, "and"))
        }
        Change::WordingSet { kind, wording } => match wording {
            Some(Wording::Word(file)) => format!("Loaded {} as the template for {kind}.", file.name),
            Some(Wording::Edited(_)) => format!("Edited the wording of {kind}."),
            None => format!("Went back to the built-in wording of {kind}."),
        },
        Change::LogoSet { file } => {
            file.as_ref().map_or("Removed the logo.".to_owned(), |file| format!("Set the logo to {}.", file.name))
        }
        Change::Sector(change) => round.records.describe(change),
        Change::GuaranteeRecorded(own) => match (own.returned, own.discharged) {
            (Some(date), _) => format!("Guarantee {} went back on {}.", own.number, show::date(date)),
            (_, Some(date)) => format!("Guarantee {} was discharged on {}.", own.number, show::date(date)),
            _ if let Some(earlier) = round.guarantees.iter().find(|earlier| earlier.number == own.number) => {
                format!("Amended guarantee {}: {}.", own.number, changes(Some(earlier), own).join("; "))
            }
            _ => format!(
                "Received guarantee {} for {}: {} from {}.",
                own.number,
                own.contract,
                round.terms.money(own.amount),
                own.bank
            ),
        },
        Change::ConditionRecorded(own) => {
            let due = own.due.map(|due| format!(", due on {}", show::date(due))).unwrap_or_default();
            format!(
                "Recorded condition {} of {} as {}{due}.{}",
                own.id,
                own.offer,
                own.state.word(),
                because(&own.note)
            )
        }
        Change::Declared(declaration) => declared(declaration),
        Change::Assigned(to) | Change::Packed(to) => {
            format!("Gave {} {} to score.", to.evaluator, show::count(to.offers.len(), "offer"))
        }
        Change::Merged(merges) => merges.iter().map(merged).collect::<Vec<_>>().join(" "),
        Change::Returned(back) => {
            format!("{} returned {}.", back.assignment.evaluator, show::count(back.scores.len(), "score"))
        }
        Change::ScoresLocked {} if round.prices_are_sealed() => {
            "Locked the scores, which opened the prices.".to_owned()
        }
        Change::ScoresLocked {} => "Locked the scores.".to_owned(),
        Change::ScoresUnlocked { reason } => format!("Unlocked the scores.{}", because(reason)),
        Change::Asked(Question { number, offer, text, due, .. }) => {
            format!("Asked {offer} clarification {number}, due on {}: {text}", show::date(*due))
        }
        Change::Replied(reply) => match &reply.correction {
            Some(correction) => corrected(correction, round),
            None => format!("Recorded the answer to clarification {}: {}", reply.number, reply.text),
        },
        Change::AddendumIssued(addendum) => {
            format!("Recorded addendum {} of {}: {}", addendum.number, show::date(addendum.date), addendum.summary)
        }
        Change::DepartureRecorded(Departure { offer, clause, text, ruling, reason }) => {
            format!(
                "Recorded the departure of {offer} from {} as {}: {}.{}",
                show::quoted(clause),
                ruling.word(),
                show::quoted(text),
                because(reason)
            )
        }
        Change::Disqualified(what) => {
            format!("Disqualified {}.{}", show::list(&what.offers, "and"), because(&what.reason))
        }
        Change::Reinstated(what) => format!("Reinstated {}.{}", show::list(&what.offers, "and"), because(&what.reason)),
        Change::Adjusted(own) => {
            let size = if own.is_percent { format!("{}%", own.amount) } else { round.terms.money(own.amount) };
            format!("Adjusted the evaluated price of {} by {size}.{}", own.offer, because(&own.reason))
        }
        Change::Unadjusted { offer, reason } => format!("Took off the adjustments of {offer}.{}", because(reason)),
        Change::Ruled(own) => {
            let arithmetic = (own.arithmetic != Arithmetic::Ask).then(|| own.arithmetic.words());
            let parts = arithmetic.into_iter().chain((own.unpriced != Unpriced::Ask).then(|| own.unpriced.words()));
            format!(
                "Ruled on the schedule of {}: {}.{}",
                own.offer,
                parts.collect::<Vec<_>>().join("; "),
                because(&own.reason)
            )
        }
        Change::Bundled { bundle, removed } => {
            format!("{} a tenderer's condition: {}", if *removed { "Removed" } else { "Recorded" }, bundle.sentence())
        }
        Change::Queried(own) if own.answer.is_empty() => format!("Recorded question {} from {}.", own.number, own.from),
        Change::Queried(own) => format!("Answered question {} from {}.", own.number, own.from),
        Change::PapersKept(files) => {
            format!("Kept {} as the buyer's own.", show::some(files.iter().map(|file| &file.name)))
        }
        Change::Shortlisted(own) => format!("Shortlisted {}.{}", show::list(&own.offers, "and"), because(&own.reason)),
        Change::Decided(decision) => decided(decision),
        Change::Protected { on } => if *on { "Set a passphrase." } else { "Removed the passphrase." }.to_owned(),
        Change::Noted { reason, concerns } => {
            let noted = format!("Noted, of entry {}:", round.history.len());
            let reason = reason.iter().map(|reason| format!("Reason: {reason}"));
            [noted].into_iter().chain(concerns.iter().cloned()).chain(reason).collect::<Vec<_>>().join(" ")
        }
        Change::Restored(own) => format!("Restored the backup {}. {}", own.backup, own.effect()),
        Change::Undone { entry } => format!("Undid entry {entry}."),
    }
}

fn corrected(correction: &Correction, round: &Round) -> String {
    let shown = |given: Given<'_>| match round.terms.field(&correction.field).map(|field| given.show(field)) {
        Some(text) if !text.is_empty() => show::quoted(&text),
        _ => "blank".to_owned(),
    };
    let before = round.offers.get(correction.offer.as_str()).map_or(Given::Blank, |offer| offer.get(&correction.field));
    format!(
        "Corrected {} of {} from {} to {}. Reason: {}",
        round.terms.answer_name(&correction.field),
        correction.offer,
        shown(before),
        shown(Given::of(Some(&correction.answer))),
        correction.reason
    )
}

/// The sentence for a change whose own could give away a price.
pub(crate) fn describe_sealed(change: &Change, round: &Round) -> Option<String> {
    match change {
        Change::Corrected(correction) if round.terms.is_price(&correction.field) => Some(format!(
            "Corrected {} of {}. The figures are sealed.",
            round.terms.answer_name(&correction.field),
            correction.offer
        )),
        Change::Adjusted(own) => {
            Some(format!("Adjusted the evaluated price of {}. The figures are sealed.", own.offer))
        }
        Change::Bundled { .. } => Some("Changed a tenderer's condition. The figures are sealed.".to_owned()),
        Change::Asked(question) => Some(format!("Asked {} clarification {}.", question.offer, question.number)),
        Change::Replied(reply) => Some(format!("Recorded the answer to clarification {}.", reply.number)),
        _ => None,
    }
}

fn declared(declaration: &Declaration) -> String {
    let Declaration { evaluator, conflicts, details } = declaration;
    let what = if conflicts.is_empty() {
        "no conflict".to_owned()
    } else {
        format!("a conflict with {}", show::list(conflicts, "and"))
    };
    format!("{evaluator} declared {what}. {details}").trim_end().to_owned()
}

fn merged(merge: &Merge) -> String {
    let scores =
        format!("Merged {} from {} ({}).", show::count(merge.scores.len(), "score"), merge.evaluator, merge.file.name);
    let accepted =
        merge.accepted.as_ref().map(|reason| format!("Scores that were held back were accepted. Reason: {reason}"));
    [scores].into_iter().chain(merge.declaration.as_ref().map(declared)).chain(accepted).collect::<Vec<_>>().join(" ")
}

fn decided(decision: &Decision) -> String {
    let names = |offers: &[OfferId]| if offers.is_empty() { "no offer".to_owned() } else { show::list(offers, "and") };
    let basis = if decision.was_tied {
        "chosen where the result was level".to_owned()
    } else if decision.offers == decision.recommended {
        "as recommended".to_owned()
    } else {
        format!("in place of the recommended {}", names(&decision.recommended))
    };
    format!("Awarded {}, {basis}.{}", names(&decision.offers), because(&decision.reason))
}

fn because(reason: &str) -> String {
    if reason.is_empty() { String::new() } else { format!(" Reason: {reason}") }
}

/// It gives no figure, so it can be shown while prices are sealed.
fn confirmed(all: &[Correction]) -> String {
    let each = all.iter().map(|own| format!("{} of {}", show::name_from_id(&own.field).to_lowercase(), own.offer));
    let what = if all.len() <= 10 { show::list(each, "and") } else { show::count(all.len(), "value") };
    let reason = all.first().map(|own| own.reason.as_str()).filter(|reason| *reason != Correction::CONFIRMED);
    format!("Confirmed the reading of {what}.{}", because(reason.unwrap_or_default()))
}

fn read_again(again: &Rereading) -> String {
    let offers = match again.differing.len() {
        0 => return "Read the original files again, and found no difference.".to_owned(),
        1..=10 => show::list(&again.differing, "and"),
        count => show::count(count, "offer"),
    };
    let choice = if again.adopted.is_some() { "adopted the new reading of" } else { "kept the stored values of" };
    format!("Read the original files again, and {choice} {offers}.{}", because(&again.reason))
}

fn imported(import: &Import, change: &Change, round: &Round) -> String {
    let files = change.files();
    let source = match files.as_slice() {
        [] => "by hand".to_owned(),
        few if few.len() <= 3 => format!("from {}", show::list(few.iter().map(|file| &file.name), "and")),
        many => format!("from {}", show::count(many.len(), "file")),
    };
    let (revised, new): (Vec<_>, Vec<_>) = import.offers.iter().partition(|offer| round.offers.contains_key(&offer.id));
    let added = match new.as_slice() {
        [only] => format!("offer {}", only.id),
        many => show::count(many.len(), "offer"),
    };
    match revised.len() {
        0 => format!("Added {added} {source}."),
        1..=10 if new.is_empty() => format!("Revised {} {source}.", show::list(revised.iter().map(|o| &o.id), "and")),
        1..=10 => format!("Added {added} and revised {} {source}.", show::list(revised.iter().map(|o| &o.id), "and")),
        count if new.is_empty() => format!("Revised {} {source}.", show::count(count, "offer")),
        count => format!("Added {added} and revised {count} {source}."),
    }
}

fn scored(score: &Score, round: &Round) -> String {
    let Score { offer, criterion, evaluator, reason, .. } = score;
    let criterion = round.terms.criterion(criterion).map_or(criterion, |known| &known.name);
    let action = match score.score {
        Some(points) => format!("Gave {offer} a score of {points} on {criterion} ({evaluator})."),
        None => format!("Removed the score of {offer} on {criterion} ({evaluator})."),
    };
    action + &because(reason)
}

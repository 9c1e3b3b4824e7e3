//! One tenderer's own scores and reasons. It has no price points or total, since those would give away a rival's price.

use std::collections::BTreeSet;

use tenderdesk_evaluation::tree_scores;
use tenderdesk_model::{CONSENSUS, Citation, Criterion, Exact, Offer, Result, show};

use super::letters;
use crate::{Asker, DocumentRequest};

/// The consensus's reason, or else each evaluator's, in an order that does not show whose is whose.
fn reasons(ask: &mut Asker, offer: &Offer, criterion: &Criterion) -> String {
    let DocumentRequest { round, discreet, .. } = *ask.request;
    let given = || round.scores.of(offer.id(), &criterion.id);
    let is_agreed = given().any(|own| own.evaluator == CONSENSUS);
    let counted: Vec<_> = given()
        .filter(|own| if is_agreed { own.evaluator == CONSENSUS } else { criterion.is_for(&own.evaluator) })
        .collect();
    let counted = counted.iter();
    let cited: BTreeSet<String> = counted.clone().flat_map(|own| &own.citations).map(Citation::sentence).collect();
    let written: BTreeSet<&str> = counted.map(|own| own.reason.trim()).filter(|own| !own.is_empty()).collect();
    let ended = |text: &str| if text.ends_with(['.', '!', '?']) { text.to_owned() } else { format!("{text}.") };
    let whole = written.into_iter().map(ended).collect::<Vec<_>>().join(" ");
    let shown = discreet(&whole);
    if shown != whole {
        ask.warn(format!("A name or an amount is withheld from the reasons for {} on {}.", offer.id(), criterion.name));
    }
    [shown].into_iter().chain(cited).collect::<Vec<_>>().join(" ")
}

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    letters::outcome(ask)?;
    let (round, mut winners) = (ask.request.round, BTreeSet::new());
    let terms = &round.terms;
    let awarded = round
        .registers
        .decision
        .iter()
        .flat_map(|decision| &decision.offers)
        .filter_map(|id| round.offers.get(id.as_str()));
    let named: Vec<&Offer> = awarded.filter(|_| terms.settings.afterwards.name_the_winner).collect();
    for (offer, _) in letters::own_offers(ask.request) {
        let rivals: Vec<&Offer> = named
            .iter()
            .copied()
            .filter(|own| terms.lot_of(own) == terms.lot_of(offer) && !round.parties().same(own, offer))
            .collect();
        winners.extend(rivals.iter().map(|own| own.tenderer()));
        let theirs: Vec<_> = rivals.iter().map(|own| tree_scores(round, terms, own, None)).collect();
        for (place, (criterion, own)) in terms.tree.iter().zip(tree_scores(round, terms, offer, None)).enumerate() {
            let out_of = |score: Exact| format!("{} out of {}", show::figure(score, 0, 2), criterion.out_of);
            let Some(score) = own.score.map(out_of) else { continue };
            // A measured score would give away the winner's own answer.
            let best = theirs
                .iter()
                .filter(|_| criterion.measure.is_none())
                .filter_map(|scores| scores[place].score.map(out_of));
            let (winner, why) = (show::list(best, "and"), reasons(ask, offer, criterion));
            let (name, weight) = (terms.criterion_path(criterion), show::figure(criterion.weight, 0, 2));
            let cells = [
                ("offer", offer.id()),
                ("criterion", &name),
                ("weight", &weight),
                ("score", &score),
                ("winner", &winner),
                ("reasons", &why),
            ];
            ask.values.row("scores", cells);
        }
    }
    ask.values.set("letter.winners", show::list(winners, "and"));
    Ok(())
}

//! An offer's total as steps, from its scores and its price.

use tenderdesk_model::{CONSENSUS, Exact, Formula, Round, show};

use crate::{Ranked, Ranking, Step, worst_price};

fn step(name: &str, calculation: String, result: Option<Exact>) -> Step {
    let result = result.map(|figure| show::figure(figure, 2, 4)).unwrap_or_default();
    Step { name: name.to_owned(), calculation, result, fields: vec![] }
}

/// Empty for an offer that is not in the ranking.
pub fn total_workings(round: &Round, ranking: &Ranking, offer: &str) -> Vec<Step> {
    let Some(entry) = ranking.ranking.iter().find(|entry| entry.id == offer) else { return vec![] };
    let mut steps = vec![];
    for (criterion, found) in round.terms.criteria.iter().zip(&entry.criteria) {
        let given = || round.scores.of(offer, &criterion.id);
        let basis = match given().any(|score| score.evaluator == CONSENSUS) {
            true => "the panel's consensus".to_owned(),
            false => format!("the mean of {}", show::list(given().filter_map(|score| score.score), "and")),
        };
        let scored = |score| {
            format!("{} × {} ÷ {}, using {basis}", criterion.weight, show::figure(score, 0, 4), criterion.out_of)
        };
        steps.push(step(&criterion.name, found.score.map_or("No score yet".to_owned(), scored), found.points));
    }
    steps.extend(
        entry.price_points.map(|points| step("Price points", price_points(round, ranking, entry), Some(points))),
    );
    let (price, quality) = (money(round, entry.price), show::figure(entry.quality_points.unwrap_or_default(), 0, 4));
    let most: Exact = round.terms.criteria.iter().map(|criterion| criterion.weight).sum();
    let calculation = match ranking.formula {
        Formula::CostPerQuality => format!("{price} ÷ ({quality} of {most} quality points)"),
        Formula::QualityCredit => format!("{price} less {quality} for quality"),
        _ => "The sum of the points above".to_owned(),
    };
    steps.push(step("Total", entry.incomplete.clone().unwrap_or(calculation), entry.total));
    steps
}

fn money(round: &Round, amount: Option<Exact>) -> String {
    round.terms.money(amount.unwrap_or_default().cents())
}

fn price_points(round: &Round, ranking: &Ranking, entry: &Ranked) -> String {
    let prices = || ranking.ranking.iter().filter_map(|entry| entry.price);
    let [price, lowest, highest] = [entry.price, prices().min(), prices().max()].map(|amount| money(round, amount));
    let weight = round.terms.price_weight;
    match ranking.formula {
        Formula::LowestRatio => format!("{weight} × {lowest}, the lowest price, ÷ {price}"),
        Formula::MinMax if lowest == highest => format!("{weight}, as all prices are equal"),
        Formula::MinMax => format!("{weight} × ({highest} − {price}) ÷ ({highest} − {lowest})"),
        _ => {
            let worst =
                money(round, round.offers.get(&entry.id).and_then(|offer| worst_price(&round.terms, offer).ok()));
            format!(
                "{weight} × ({worst} − {price}) ÷ ({worst} − {}), kept within 0 and {weight}",
                money(round, round.terms.settings.price.best)
            )
        }
    }
}

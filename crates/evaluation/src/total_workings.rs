//! An offer's total as steps, from its scores and its price.

use tenderdesk_model::{CONSENSUS, Criterion, Exact, Formula, QualityAgainst, Round, show};

use crate::{Ranked, Ranking, Step, quality::quality_points, worst_price};

fn step(name: &str, calculation: String, result: Option<Exact>) -> Step {
    let result = result.map(|figure| show::figure(figure, 2, 4)).unwrap_or_default();
    Step { name: name.to_owned(), calculation, result, fields: vec![] }
}

/// Empty for an offer that is not in the ranking.
pub fn total_workings(round: &Round, ranking: &Ranking, offer: &str) -> Vec<Step> {
    let Some(entry) = ranking.ranking.iter().find(|entry| entry.id == offer) else { return vec![] };
    let mut steps = vec![];
    let terms = &round.terms;
    for (criterion, found) in terms.tree.iter().zip(&entry.criteria) {
        let Some(score) = found.score.map(|score| show::figure(score, 0, 4)) else {
            steps.push(step(&criterion.name, "No score yet".to_owned(), None));
            continue;
        };
        let (weight, basis) = (show::figure(criterion.weight, 0, 4), basis(round, entry, criterion));
        let part = terms.tree.iter().find(|own| criterion.parent.as_ref() == Some(&own.id));
        let name = part.map_or(criterion.name.clone(), |group| format!("{}, within {}", criterion.name, group.name));
        let fields = criterion.measure.iter().map(|measure| measure.field.clone()).collect();
        steps.push(Step {
            fields,
            ..step(&name, format!("{weight} × {score} ÷ {}, using {basis}", criterion.out_of), found.points)
        });
    }
    let (most, rivals) = (terms.quality_weight(), || ranking.within(&entry.lot).filter(|own| own.rank.is_some()));
    if terms.settings.price.quality_against == Some(QualityAgainst::Best) {
        let unscaled = |own: &Ranked| quality_points(&terms.tree, &own.criteria).ok();
        let [own, best] = [unscaled(entry), rivals().filter_map(unscaled).max()]
            .map(|points| points.map_or("?".to_owned(), |points| show::figure(points, 0, 4)));
        steps.push(step(
            "Quality points",
            format!("{most} × {own} ÷ {best}, the best of any ranked offer"),
            entry.quality_points,
        ));
    }
    steps.extend(
        entry.price_points.map(|points| step("Price points", price_points(round, ranking, entry), Some(points))),
    );
    let (price, quality) = (money(round, entry.price), show::figure(entry.quality_points.unwrap_or_default(), 0, 4));
    let calculation = match ranking.formula {
        Formula::CostPerQuality => format!("{price} ÷ ({quality} of {most} quality points)"),
        Formula::QualityCredit => format!("{price} less {quality} for quality"),
        Formula::QualityPremium => {
            let least = rivals()
                .filter_map(|own| own.quality_points)
                .min()
                .map_or("?".to_owned(), |own| show::figure(own, 0, 4));
            format!(
                "{price} − {} × ({quality} − {least}) ÷ {}",
                money(round, terms.settings.estimate),
                terms.price_weight
            )
        }
        _ if terms.tree.len() > terms.criteria.len() || terms.settings.price.quality_against.is_some() => {
            format!("{quality} quality points, and the price points")
        }
        _ => "The sum of the points above".to_owned(),
    };
    steps.push(step("Total", entry.incomplete.clone().unwrap_or(calculation), entry.total));
    steps
}

/// Where a score comes from.
fn basis(round: &Round, entry: &Ranked, criterion: &Criterion) -> String {
    let given = || round.scores.of(&entry.id, &criterion.id);
    if let Some((measure, offer)) = criterion.measure.as_ref().zip(round.offers.get(entry.id.as_str())) {
        let answer = round.terms.field(&measure.field).map_or(String::new(), |field| offer.get(&field.id).show(field));
        let range = measure
            .worst
            .zip(measure.best)
            .map_or(String::new(), |(worst, best)| format!(", between {worst} and {best}"));
        return format!("its answer of {answer}{range}");
    }
    if criterion.is_group {
        "the weighted mean of the criteria within it".to_owned()
    } else if given().any(|score| score.evaluator == CONSENSUS) {
        "the panel's consensus".to_owned()
    } else {
        let counted = given().filter(|score| criterion.is_for(&score.evaluator));
        format!("the mean of {}", show::list(counted.filter_map(|score| score.score), "and"))
    }
}

fn money(round: &Round, amount: Option<Exact>) -> String {
    round.terms.money(amount.unwrap_or_default().cents())
}

fn price_points(round: &Round, ranking: &Ranking, entry: &Ranked) -> String {
    let prices = || ranking.within(&entry.lot).filter_map(|entry| entry.price);
    let [price, lowest, highest] = [entry.price, prices().min(), prices().max()].map(|amount| money(round, amount));
    let weight = round.terms.price_weight;
    match ranking.formula {
        Formula::LowestRatio => format!("{weight} × {lowest}, the lowest price, ÷ {price}"),
        Formula::ExcessOverLowest => format!("{weight} × (1 − ({price} − {lowest}) ÷ {lowest}), and not below 0"),
        Formula::MinMax if lowest == highest => format!("{weight}, as all prices are equal"),
        Formula::MinMax => format!("{weight} × ({highest} − {price}) ÷ ({highest} − {lowest})"),
        _ => {
            let worst = money(
                round,
                round.offers.get(entry.id.as_str()).and_then(|offer| worst_price(&round.terms, offer).ok()),
            );
            format!(
                "{weight} × ({worst} − {price}) ÷ ({worst} − {}), kept within 0 and {weight}",
                money(round, round.terms.settings.price.best)
            )
        }
    }
}

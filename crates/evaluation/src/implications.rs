//! What a method implies, said before any offer is in.

use tenderdesk_model::{Exact, Formula, QualityAgainst, Terms, show};

/// The price that the sentences use where the round has no estimate.
const EXAMPLE: u32 = 1_000_000;

/// What one more quality point is worth to an offer at `price`, which is the lowest.
fn point_value(terms: &Terms, price: Exact) -> Option<Exact> {
    let (weight, bounds) = (terms.price_weight, &terms.settings.price);
    match terms.formula {
        Formula::Linear => (bounds.worst? - bounds.best.unwrap_or(Exact::ZERO)).over(weight),
        Formula::LowestRatio => price.over(weight - Exact::ONE).filter(|value| value.is_positive()),
        Formula::ExcessOverLowest | Formula::QualityPremium => price.over(weight),
        Formula::CostPerQuality => price.over(terms.quality_weight()),
        Formula::QualityCredit => Some(Exact::ONE),
        Formula::MinMax => None,
    }
}

pub fn implications(terms: &Terms) -> Vec<String> {
    let quality = terms.quality_weight();
    if !quality.is_positive() {
        return vec!["Only the price counts, so no third bid can reorder two others.".to_owned()];
    }
    if !terms.price_weight.is_positive() && !terms.formula.lowest_wins() {
        return vec!["The price has no weight, so the best quality wins at any price.".to_owned()];
    }
    let price = terms.settings.estimate.unwrap_or(EXAMPLE.into());
    let money = |amount: Exact| format!("{}{}", terms.money(amount.cents()), terms.price_per());
    let is_relative = !matches!(terms.formula, Formula::Linear | Formula::QualityCredit);
    let worth = match point_value(terms, price) {
        Some(value) if is_relative && terms.rulebook.is_costed() => {
            format!(
                "One quality point is worth {} of the price.",
                show::percent(value.over(price).unwrap_or(Exact::ZERO))
            )
        }
        Some(value) => {
            let basis = if is_relative { format!("At a price of {}, one", money(price)) } else { "One".to_owned() };
            format!("{basis} quality point is worth {}. There are {quality} such points.", money(value))
        }
        None if terms.formula == Formula::MinMax => format!(
            "One quality point is worth the gap between the lowest and the highest price, divided by {}. That is not known until the bids are in.",
            terms.price_weight
        ),
        None => "What a quality point is worth depends on each offer's worst price.".to_owned(),
    };
    let by_price = match terms.formula {
        Formula::LowestRatio | Formula::ExcessOverLowest => Some("a new lowest price"),
        Formula::MinMax => Some("a new lowest or highest price"),
        _ => None,
    };
    let is_scaled =
        terms.settings.price.quality_against == Some(QualityAgainst::Best) && terms.formula != Formula::CostPerQuality;
    let causes: Vec<&str> = by_price.into_iter().chain(is_scaled.then_some("a new best quality")).collect();
    let third = if causes.is_empty() {
        "No third bid can reorder two others.".to_owned()
    } else {
        format!("A third bid could reorder two others, by setting {}.", show::list(causes, "or"))
    };
    vec![worth, third]
}

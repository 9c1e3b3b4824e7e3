//! The report's account of the method, and of its optional parts: evaluated prices, stages and lots.

use serde_json::{Value as Json, json};
use tenderdesk_evaluation::{Assessment, AwardOption, LotAward, measured_range};
use tenderdesk_model::{
    AwardBy, Bundle, Criterion, Formula, Offer, Placed, QualityAgainst, Round, Shortlist, Stamped, Terms, show,
};

use super::{money, points};
use crate::ReportRequest;

fn criterion(terms: &Terms, own: &Criterion) -> Json {
    let measured = own.measure.as_ref().map(|measure| {
        let (worst, best) = measured_range(terms, measure);
        format!("Measured from {}: nothing at {worst}, and full at {best}.", terms.answer_name(&measure.field))
    });
    let notes = [
        own.guidance.as_ref().map(|text| text.replace('\n', "; ")),
        measured,
        own.minimum.map(|minimum| format!("Minimum {minimum}.")),
        (!own.evaluators.is_empty()).then(|| format!("Scored by {}.", show::list(&own.evaluators, "and"))),
        (own.stage > 1).then(|| format!("From stage {}.", own.stage)),
    ];
    let guidance = notes.into_iter().flatten().collect::<Vec<_>>().join(" ");
    json!({ "name": terms.criterion_path(own), "weight": show::figure(own.weight, 0, 4), "out_of": own.out_of, "guidance": guidance })
}

/// A sentence for each optional part that the round uses.
fn options(terms: &Terms) -> Vec<String> {
    let settings = &terms.settings;
    let rates = settings.exchange_rates.iter().map(|(code, rate)| format!("{code} at {rate}"));
    let all = [
        terms
            .tree
            .iter()
            .any(|own| own.is_group)
            .then(|| "A group's score is the weighted mean of what is under it.".to_owned()),
        (settings.price.quality_against == Some(QualityAgainst::Best))
            .then(|| "Quality points are scaled so that the best ranked offer earns them all.".to_owned()),
        settings.estimate.map(|estimate| format!("The buyer's estimate is {}.", terms.money(estimate))),
        (!settings.exchange_rates.is_empty())
            .then(|| format!("Other currencies are converted: {}.", show::list(rates, "and"))),
        settings.whole_of_life.as_ref().map(|life| {
            format!(
                "Costs over {} are added at their present value, discounted at {}.",
                show::count(life.years as usize, "year"),
                show::percent(life.discount_rate)
            )
        }),
        settings.schedule.as_ref().map(|own| {
            format!(
                "The schedule of prices has {}. In it, {}; and {}.",
                show::count(own.items.len(), "item"),
                own.arithmetic.words(),
                own.unpriced.words()
            )
        }),
    ];
    all.into_iter().flatten().collect()
}

pub(super) fn method(round: &Round) -> Json {
    let (terms, settings) = (&round.terms, &round.terms.settings);
    json!({
        "formula": terms.formula.id(),
        "explanation": terms.formula.explanation(),
        "price_weight": (!terms.formula.lowest_wins() || terms.formula == Formula::QualityPremium).then(|| show::number(terms.price_weight)),
        "best": money(round, settings.price.best),
        "worst": money(round, settings.price.worst),
        "criteria": terms.all_criteria.iter().map(|own| criterion(terms, own)).collect::<Vec<_>>(),
        "options": options(terms),
        "need": show::list(settings.need.iter().map(|(region, need)| format!("{} in {region}", terms.quantity(*need))), "and"),
        "most": settings.award.most_for_a_tenderer.map(|most| terms.quantity(most)),
        "by_points": settings.award.by == Some(AwardBy::Points),
        "most_lots": settings.award.max_lots_per_tenderer.map(|most| show::count(most as usize, "lot")),
    })
}

/// The workings of each evaluated price that is more than the stated one.
pub(super) fn prices(request: &ReportRequest) -> Vec<Json> {
    let round = request.round;
    let workings = |(offer, found): (&Offer, &Assessment)| {
        let steps = found.cost.as_ref().ok()?.evaluated.as_ref()?.workings(&round.terms);
        let ruling =
            round.dealings.ruling(offer).map(|own| json!({ "by": own.stamp.signature(), "reason": own.reason }));
        (steps.len() > 1)
            .then(|| json!({ "id": offer.id(), "tenderer": offer.tenderer(), "steps": steps, "ruling": ruling }))
    };
    round.offers.values().zip(request.assessments).filter_map(workings).collect()
}

pub(super) fn stages(round: &Round) -> Vec<Json> {
    let stage = |list: &Stamped<Shortlist>| {
        let row = |own: &Placed| {
            json!({
                "rank": own.rank.map_or(String::new(), |rank| rank.to_string()),
                "id": own.offer,
                "tenderer": round.offers.get(own.offer.as_str()).map(|offer| offer.tenderer()),
                "price": money(round, own.price),
                "quality": points(own.quality),
                "total": points(own.total),
                "went_on": list.offers.contains(&own.offer),
            })
        };
        let rows: Vec<Json> = list.ranking.iter().map(row).collect();
        json!({ "offers": show::list(&list.offers, "and"), "by": list.stamp.signature(), "reason": list.reason, "rows": rows })
    };
    round.dealings.shortlists.iter().map(stage).collect()
}

pub(super) fn lots(request: &ReportRequest) -> Json {
    let round = request.round;
    let lot = |own: &LotAward| json!({ "name": own.name, "offer": own.offer, "tenderer": own.tenderer, "discount": own.discount, "cost": money(round, own.cost) });
    let option = |own: &AwardOption| {
        let (cost, extra) = (money(round, Some(own.expected_cost)), money(round, own.extra_cost));
        json!({ "name": own.name, "offers": show::list(&own.selected, "and"), "cost": cost, "extra": extra, "unawarded": show::list(&own.unawarded, "and") })
    };
    json!({
        "rows": request.award.lots.iter().map(lot).collect::<Vec<_>>(),
        "bundles": round.dealings.bundles.iter().map(Bundle::sentence).collect::<Vec<_>>(),
        "options": request.options.iter().map(option).collect::<Vec<_>>(),
    })
}

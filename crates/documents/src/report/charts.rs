//! The report's charts, as rows of bars.

use serde_json::{Value as Json, json};
use tenderdesk_evaluation::{Ranked, RegionCover, WeightRange};
use tenderdesk_model::{Exact, show};

use super::{ReportRequest, money, points};

/// The tables beside a chart hold the rest.
const MOST_BARS: usize = 20;

/// `span` is where the bar starts and ends and, if there is a third, where its tick stands, on a scale of 0 to `top`.
fn bar(label: String, figure: String, strong: bool, span: &[Exact], top: Exact) -> Json {
    let shares: Vec<String> =
        span.iter().map(|value| value.over(top).unwrap_or_default().round(4).to_string()).collect();
    json!({ "label": label, "figure": figure, "strong": strong, "span": shares.join(" ") })
}

pub(super) fn totals(ranking: &[Ranked]) -> Vec<Json> {
    let ranked: Vec<_> = ranking.iter().filter(|entry| entry.rank.is_some()).take(MOST_BARS).collect();
    let top = ranked.iter().filter_map(|entry| entry.total).max().unwrap_or_default();
    let totals = ranked.iter().map(|entry| {
        bar(
            format!("{} {}", entry.id, entry.tenderer),
            points(entry.total),
            entry.rank == Some(1),
            &[Exact::ZERO, entry.total.unwrap_or_default()],
            top,
        )
    });
    totals.collect()
}

pub(super) fn charts(request: &ReportRequest) -> Json {
    let (_, unit) = request.round.terms.sector.vocabulary().need_unit();
    let supply = request.award.regions.iter().map(|cover| json!({ "region": cover.region, "need": request.round.terms.quantity(cover.need), "unit": unit, "bars": supply(request, cover) }));
    json!({

        "supply": supply.collect::<Vec<_>>(),

    })
}

fn supply(request: &ReportRequest, cover: &RegionCover) -> Vec<Json> {
    let symbol = request.round.terms.need_unit;
    let own = request.award.offers.iter().filter(|offer| offer.region == Some(cover.region));
    let shown: Vec<_> =
        own.enumerate().filter(|(place, offer)| *place < MOST_BARS || offer.selected).map(|(_, offer)| offer).collect();
    let top = shown.iter().filter_map(|offer| offer.cumulative).fold(cover.need, Exact::max);
    let bars = shown.iter().filter_map(|offer| {
        let (end, figure) = (offer.cumulative?, format!("{}/{symbol}", money(request.round, Some(offer.unit_cost?))));
        Some(bar(
            format!("{} {}", offer.id, offer.tenderer),
            figure,
            offer.selected,
            &[end - offer.cover?, end, cover.need],
            top,
        ))
    });
    bars.collect()
}

/// Each bar covers the weights at which the leader stays first.
pub(super) fn weights(ranges: &[WeightRange]) -> Vec<Json> {
    let top = ranges.iter().map(|range| range.weight).sum::<Exact>();
    let bars = ranges.iter().map(|range| {
        let [from, to] = [&range.below, &range.above].map(|crossing| crossing.as_ref().map(|crossing| crossing.weight));
        let shown = |weight: Exact| show::figure(weight, 0, 2);
        let figure = match (from, to) {
            (None, None) => "Any weight".to_owned(),
            (Some(from), None) => format!("{} or more", shown(from)),
            (from, Some(to)) => format!("{} to {}", shown(from.unwrap_or_default()), shown(to)),
        };
        bar(range.name.clone(), figure, true, &[from.unwrap_or_default(), to.unwrap_or(top), range.weight], top)
    });
    bars.collect()
}

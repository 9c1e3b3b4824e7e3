//! How firm the ranking is: what would have had to differ for another offer to lead.

mod break_even;
mod leaders;
mod removals;
mod variants;
mod weights;

use serde::Serialize;
use tenderdesk_model::{Lot, OfferId, Round, show};
use ts_rs::TS;

pub use self::weights::WeightRange;
use self::{break_even::BreakEven, removals::Removal, variants::Variant};
use crate::{Assessment, contest::Contest, sensitivity::leaders::lead};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Sensitivity {
    pub lot: Option<String>,
    /// The offers that rank first.
    pub leaders: Vec<OfferId>,
    pub summary: String,
    pub weights: Vec<WeightRange>,
    pub formulas: Vec<Variant>,
    pub scenarios: Vec<Variant>,
    pub without_offer: Vec<Removal>,
    pub without_evaluator: Vec<Removal>,
    pub break_even: Vec<BreakEven>,
}

/// `None` until two offers are ranked, since there is nothing to compare.
pub fn sensitivity(round: &Round, assessments: &[Assessment], lot: Option<&Lot>) -> Option<Sensitivity> {
    let contest = Contest::of(round, assessments, &round.terms, lot, None);
    let ranked: Vec<usize> = contest.order().into_iter().filter_map(|(rank, place)| rank.map(|_| place)).collect();
    let [first, second] = [*ranked.first()?, *ranked.get(1)?].map(|place| &contest.entrants[place]);
    let leaders = contest.leaders();
    let spread = contest.spread();
    let (best, next) = (contest.total(first, spread).ok()?, contest.total(second, spread).ok()?);
    let margin = if contest.formula.lowest_wins() {
        round.terms.money((next - best).cents())
    } else {
        format!("{} points", show::figure(best - next, 2, 2))
    };
    let summary = match leaders.len() {
        1 => format!("{}, {}, leads {} by {margin}.", first.offer.id(), first.offer.tenderer(), second.offer.id()),
        _ => format!("{}.", lead(&leaders)),
    };
    Some(Sensitivity {
        lot: lot.map(|lot| lot.id.clone()),
        summary,
        weights: weights::ranges(&contest, &ranked),
        formulas: variants::formulas(&contest, &leaders),
        scenarios: variants::scenarios(&contest, &leaders),
        without_offer: removals::offers(&contest, &leaders),
        without_evaluator: removals::evaluators(&contest, assessments, &leaders),
        break_even: break_even::prices(&contest, &ranked),
        leaders: leaders.into_iter().map(OfferId::from).collect(),
    })
}

//! What the pack adds to the evaluation.

use tenderdesk_evaluation::{Checks, Cost, Facts, Figures, Known, Outlook, Rules, Step};
use tenderdesk_metering::nmi;
use tenderdesk_model::{Check, Costing, Exact, Offer, Region, Round, Scenario, Terms, Test, show};

use crate::{Energy, checks::NmiIndex, cost::ExpectedCost, facts::ReserveFacts, offer::ReserveOffer};

impl Rules for Energy {
    fn checks<'a>(&self, round: &'a Round) -> Box<dyn Checks + 'a> {
        Box::new(NmiIndex::of(round))
    }

    /// NER 3.20.3(h) is about scheduled plant, so only scheduled reserve must answer it.
    fn excuses(&self, check: &Check, offer: &Offer) -> bool {
        check.test == Test::Sector("in-market") && offer.reserve_type().is_some_and(|kind| !kind.scheduled)
    }

    fn reads_cost(&self, check: &Check) -> bool {
        check.test == Test::Sector("value-of-reliability")
    }

    fn discreet_reason(&self, check: &Check) -> Option<&'static str> {
        (check.test == Test::Sector("nmi-overlap")).then_some("At least one of its NMIs is also in another offer.")
    }

    fn cost(&self, facts: &Facts) -> Known<Cost> {
        crate::cost::expected::cost(facts)
    }

    fn workings(&self, offer: &Offer, terms: &Terms, cost: &Cost) -> Vec<Step> {
        ExpectedCost::of(cost).map_or(vec![], |own| crate::cost::workings::workings(offer, terms, own))
    }

    fn figures(&self, cost: Option<&Cost>) -> Figures {
        let own = cost.and_then(ExpectedCost::of);
        Figures::from([
            ("expected_mwh", own.map(|own| own.expected_mwh)),
            ("reserve_mw", own.map(|own| own.reserve_mw)),
            ("effective_mw", own.and_then(|own| own.effective_mw)),
            ("availability_share", own.and_then(|own| own.availability_share)),
        ])
    }

    fn outlooks(&self, terms: &Terms) -> Vec<Outlook> {
        let outlook = |(index, scenario): (usize, &Scenario)| {
            // With no energy there is no price per MWh to score, so only the cost of standing by is compared.
            let is_idle = terms.rulebook.costing == Costing::Reserve && scenario.activations == 0;
            let is_per_mw = is_idle || terms.rulebook.costing == Costing::Service;
            let price = move |cost: &Cost| {
                let whole = ExpectedCost::of(cost)?;
                let own = whole.scenarios.get(index)?;
                own.cost.over(if is_per_mw { whole.reserve_mw } else { own.mwh })
            };
            Outlook {
                name: scenario.name.clone().unwrap_or_else(|| format!("Scenario {}", index + 1)),
                price: Box::new(price),
                on_cost_alone: is_idle.then_some(standing_by),
            }
        };
        terms.scenarios.iter().enumerate().map(outlook).collect()
    }

    fn region(&self, facts: &Facts) -> Option<Region> {
        facts.region().ok()
    }

    fn claims(&self, facts: &Facts) -> Vec<String> {
        let nmis = facts.with_sites("nmis", "site_nmi").into_iter().flatten();
        nmis.map(|listed| format!("share NMI {}", nmi::stem(listed))).collect()
    }

    fn size(&self, facts: &Facts) -> Option<Exact> {
        facts.reserve_mw().ok()
    }
}

fn standing_by(scenario: &str, lead: &str, cheapest: Exact) -> String {
    let each = show::money(cheapest.cents());
    format!("{scenario} calls on nobody, so it has no price per MWh. On the cost of standing by, {lead}, at {each}/MW.")
}

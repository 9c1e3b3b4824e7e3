//! What a pack adds to the evaluation: checks, a cost model, and limits on the award.

use indexmap::IndexMap;
use tenderdesk_model::{Check, Exact, NoSector, Offer, Region, Round, Terms, pack_needed};

use crate::{Facts, Gap, Known, Step, Verdict, priced::Cost};

/// The defaults are those of a round whose prices are stated.
pub trait Rules: Sync {
    fn checks<'a>(&self, _round: &'a Round) -> Box<dyn Checks + 'a> {
        Box::new(NoSector)
    }

    /// Whether an offer may leave a check unanswered that others must answer.
    fn excuses(&self, _check: &Check, _offer: &Offer) -> bool {
        false
    }

    /// Whether a check's reason may give the cost away.
    fn reads_cost(&self, _check: &Check) -> bool {
        false
    }

    /// What to tell a tenderer of a failed check whose own reason names its rivals.
    fn discreet_reason(&self, _check: &Check) -> Option<&'static str> {
        None
    }

    /// Called only where the rulebook's prices are worked out.
    fn cost(&self, _facts: &Facts) -> Known<Cost> {
        Err(Gap(pack_needed().message))
    }

    fn workings(&self, _offer: &Offer, _terms: &Terms, _cost: &Cost) -> Vec<Step> {
        vec![]
    }

    /// Further figures for a ranking. Each name is there whether or not it has a value.
    fn figures(&self, _cost: Option<&Cost>) -> Figures {
        Figures::default()
    }

    /// The ways that the term might go, each with the prices that it would give.
    fn outlooks(&self, _terms: &Terms) -> Vec<Outlook> {
        vec![]
    }

    /// The region whose need an offer counts towards.
    fn region(&self, facts: &Facts) -> Option<Region> {
        facts.offer.region()
    }

    /// What only one awarded offer may have, each as the rest of a sentence about two that do.
    fn claims(&self, _facts: &Facts) -> Vec<String> {
        vec![]
    }

    /// How much is offered.
    fn size(&self, _facts: &Facts) -> Option<Exact> {
        None
    }
}

impl Rules for NoSector {}

pub type Figures = IndexMap<&'static str, Option<Exact>>;

/// A pack's checks, with what they need to know of all the round's offers.
pub trait Checks: Sync {
    /// `None` leaves the check to the core.
    fn run(&self, check: &Check, facts: &Facts, cost: &Result<Cost, String>) -> Option<Known<Verdict>>;
}

impl Checks for NoSector {
    fn run(&self, _: &Check, _: &Facts, _: &Result<Cost, String>) -> Option<Known<Verdict>> {
        None
    }
}

pub type PriceIn = Box<dyn Fn(&Cost) -> Option<Exact>>;

pub struct Outlook {
    pub name: String,
    pub price: PriceIn,
    /// Set if the prices are not in the round's unit, and so cannot be scored. It words the result from the outlook's
    /// name, who is cheapest, and that price.
    pub on_cost_alone: Option<fn(&str, &str, Exact) -> String>,
}

pub fn rules(terms: &Terms) -> &'static dyn Rules {
    terms.sector.part().unwrap_or(&NoSector)
}

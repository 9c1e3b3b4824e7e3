//! The code behind each check of an energy rulebook. A rule's function has the name of its id.

pub(crate) mod identity;
mod notes;
mod prices;
mod technical;

pub(crate) use identity::NmiIndex;
use tenderdesk_evaluation::{Checks, Cost, Facts, Known, Verdict};
use tenderdesk_model::{Check, Test};

use crate::keys;

pub(crate) const IDS: [&str; 18] = [
    "in-market",
    "region",
    "minimum-size",
    "metering",
    "ownership",
    "no-rebound",
    "registration",
    "reserve-arithmetic",
    "charges-allowed",
    "usage-price",
    "availability-arithmetic",
    "value-of-reliability",
    "nmi",
    "nmi-overlap",
    "preferred-spec",
    "whole-period",
    "evidence-age",
    "demonstrated",
];

impl Checks for NmiIndex<'_> {
    fn run(&self, check: &Check, facts: &Facts, cost: &Result<Cost, String>) -> Option<Known<Verdict>> {
        let limits = &check.limits;
        let id = match &check.test {
            Test::Field(field) if field.id == *keys::MAX_RUN => return Some(technical::one_hour(facts, limits)),
            Test::Sector(id) => *id,
            _ => return None,
        };
        Some(match id {
            "in-market" => technical::in_market(facts),
            "region" => technical::region(facts),
            "minimum-size" => technical::minimum_size(facts, limits),
            "metering" => technical::metering(facts, limits),
            "ownership" => technical::ownership(facts),
            "no-rebound" => technical::no_rebound(facts),
            "registration" => technical::registration(facts, limits),
            "reserve-arithmetic" => technical::reserve_arithmetic(facts),
            "charges-allowed" => prices::charges_allowed(facts),
            "usage-price" => prices::usage_price(facts),
            "availability-arithmetic" => prices::availability_arithmetic(facts),
            "value-of-reliability" => prices::value_of_reliability(facts, cost),
            "nmi" => identity::nmi(facts),
            "nmi-overlap" => identity::nmi_overlap(facts, self),
            "preferred-spec" => notes::preferred_spec(facts, limits),
            "whole-period" => notes::whole_period(facts),
            "evidence-age" => notes::evidence_age(facts, limits),
            "demonstrated" => notes::demonstrated(facts, limits),
            _ => return None,
        })
    }
}

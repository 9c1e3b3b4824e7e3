//! The code behind each check. A rule's function has the name of its id.

#[path = "../../../energy/reserve/src/checks/identity.rs"]
mod identity;
mod lodgement;
#[path = "../../../energy/reserve/src/checks/notes.rs"]
mod notes;
#[path = "../../../energy/reserve/src/checks/prices.rs"]
mod prices;
mod reading;
mod simple;
#[path = "../../../energy/reserve/src/checks/technical.rs"]
mod technical;

use identity::NmiIndex;
pub(crate) use reading::proved_reading;
use tenderdesk_model::{Check, Class, Given, Round, Rule, Test};

use crate::{
    Cost,
    facts::{Facts, Known},
    items::ItemIndex,
};

pub(crate) enum Verdict {
    Pass(String),
    Fail(String),
    NotApplicable,
}

impl Facts<'_> {
    /// Wording a reason costs more than the check, so it is done only if the reason is wanted. It must read no answer.
    fn verdict(&self, passes: bool, reason: impl FnOnce() -> String) -> Verdict {
        match passes {
            true if !self.explains_passes => Verdict::Pass(String::new()),
            true => Verdict::Pass(reason()),
            false => Verdict::Fail(reason()),
        }
    }

    fn either(&self, passes: bool, if_so: &str, if_not: &str) -> Verdict {
        self.verdict(passes, || if passes { if_so } else { if_not }.to_owned())
    }
}

/// What the checks need to know of all the round's offers.
pub(crate) struct Rivals<'a> {
    nmis: NmiIndex<'a>,
    items: ItemIndex,
}

impl<'a> Rivals<'a> {
    pub fn of(round: &'a Round) -> Self {
        Self { nmis: NmiIndex::of(round), items: ItemIndex::of(round) }
    }
}

/// An unanswered check is the error.
pub(crate) fn run(check: &Check, facts: &Facts, cost: &Result<Cost, String>, rivals: &Rivals) -> Known<Verdict> {
    let limits = &check.limits;
    let rule = match &check.test {
        Test::Field(field) if field.id == "max_run" => return technical::one_hour(facts, limits),
        Test::Field(field) => return simple::field(facts, &field.id, limits),
        Test::Rule(rule) => rule,
    };
    match rule {
        Rule::InMarket => technical::in_market(facts),
        Rule::Region => technical::region(facts),
        Rule::MinimumSize => technical::minimum_size(facts, limits),
        Rule::Metering => technical::metering(facts, limits),
        Rule::Ownership => technical::ownership(facts),
        Rule::NoRebound => technical::no_rebound(facts),
        Rule::Registration => technical::registration(facts, limits),
        Rule::ReserveArithmetic => technical::reserve_arithmetic(facts),
        Rule::OnTime => lodgement::on_time(facts),
        Rule::Validity => lodgement::validity(facts),
        Rule::Addenda => lodgement::addenda(facts),
        Rule::ChargesAllowed => prices::charges_allowed(facts),
        Rule::UsagePrice => prices::usage_price(facts),
        Rule::AvailabilityArithmetic => prices::availability_arithmetic(facts),
        Rule::ItemArithmetic => prices::item_arithmetic(facts, &rivals.items),
        Rule::ValueOfReliability => prices::value_of_reliability(facts, cost),
        Rule::Abn => identity::abn(facts),
        Rule::Nmi => identity::nmi(facts),
        Rule::NmiOverlap => identity::nmi_overlap(facts, &rivals.nmis),
        Rule::PreferredSpec => notes::preferred_spec(facts, limits),
        Rule::WholePeriod => notes::whole_period(facts),
        Rule::EvidenceAge => notes::evidence_age(facts, limits),
        Rule::Demonstrated => notes::demonstrated(facts, limits),
        Rule::SourceNotes => Ok(reading::source_notes(facts)),
        // It reports what the others leave unsaid, so it is run after them.
        Rule::ProvedReading => Ok(Verdict::NotApplicable),
    }
}

/// Whether leaving this check unanswered keeps the offer out of the ranking. `keys` are the answers that it read.
pub(crate) fn unanswered_blocks(check: &Check, facts: &Facts, keys: &[String]) -> bool {
    // An unreadable answer is never a blank. An offer that an earlier release let through may be under contract by now,
    // so only a doubt that it was on time takes it out of the ranking.
    let counts = |key: &&String| !facts.offer.is_older_reading || *key == "received";
    let is_unreadable = |key: &String| matches!(facts.offer.get(key), Given::Unreadable(_));
    if check.class != Class::Note && keys.iter().filter(counts).any(is_unreadable) {
        return true;
    }
    // NER 3.20.3(h) is about scheduled plant, so only scheduled reserve must answer it.
    let excused =
        check.test == Test::Rule(Rule::InMarket) && facts.offer.reserve_type().is_some_and(|kind| !kind.scheduled);
    check.blank_blocks && !excused
}

//! The code behind each check. A rule's function has the name of its id.

mod items;
mod lodgement;
mod reading;
mod simple;
mod verdict;

pub(crate) use reading::proved_reading;
pub use simple::{field as check_field, within as check_within};
use std::collections::HashMap;

use tenderdesk_model::{Check, Class, Given, Round, Rule, Test, pack_needed};

pub use self::verdict::Verdict;
use crate::{
    Checks, Gap,
    facts::{Facts, Known},
    items::ItemIndex,
    priced::Cost,
    rules,
    schedule::Returns,
};

impl Facts<'_> {
    /// Wording a reason costs more than the check, so it is done only if the reason is wanted. It must read no answer.
    pub fn verdict(&self, passes: bool, reason: impl FnOnce() -> String) -> Verdict {
        match passes {
            true if !self.explains_passes => Verdict::Pass(String::new()),
            true => Verdict::Pass(reason()),
            false => Verdict::Fail(reason()),
        }
    }

    pub fn either(&self, passes: bool, if_so: &str, if_not: &str) -> Verdict {
        self.verdict(passes, || if passes { if_so } else { if_not }.to_owned())
    }
}

/// What the checks need to know of all the round's offers.
pub(crate) struct Rivals<'a> {
    of_pack: Box<dyn Checks + 'a>,
    items: HashMap<Option<String>, ItemIndex>,
    pub round: &'a Round,
    pub returns: Returns<'a>,
}

impl<'a> Rivals<'a> {
    pub fn of(round: &'a Round) -> Self {
        Self {
            of_pack: rules(&round.terms).checks(round),
            items: ItemIndex::by_lot(round),
            round,
            returns: Returns::of(round),
        }
    }
}

/// An unanswered check is the error.
pub(crate) fn run(check: &Check, facts: &Facts, cost: &Result<Cost, String>, rivals: &Rivals) -> Known<Verdict> {
    if let Some(verdict) = rivals.of_pack.run(check, facts, cost) {
        return verdict;
    }
    let rule = match &check.test {
        Test::Sector(_) => return Err(Gap(pack_needed().message)),
        Test::Field(field) => return simple::field(facts, &field.id, &check.limits),
        Test::Rule(rule) => rule,
    };
    match rule {
        Rule::OnTime => lodgement::on_time(facts),
        Rule::Validity => lodgement::validity(facts),
        Rule::Addenda => lodgement::addenda(facts),
        Rule::ItemArithmetic => items::item_arithmetic(facts, &rivals.items),
        Rule::Abn => lodgement::abn(facts),
        Rule::Schedule => Ok(items::schedule(facts, rivals.round, &rivals.returns)),
        Rule::Invited => Ok(lodgement::invited(facts, rivals.round)),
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
    check.blank_blocks && !rules(facts.terms).excuses(check, facts.offer)
}

//! The shapes that the reserve ITT's and EOI's own schedules take. Each applies only if the round has its fields.

mod contacts;
mod declarations;
mod regions;
#[path = "../../../energy/reserve/src/reading/sites.rs"]
mod sites;

pub(crate) use contacts::contact_grids;
pub(crate) use declarations::declarations;
pub(crate) use regions::{region_grids, region_offers};
pub(crate) use sites::sort_sites;
use tenderdesk_model::{Exact, Said, Submission, Terms, Value};

use crate::{
    heading::{has_any, raw_words},
    values::plain_yes_no,
};

/// The type of reserve that a schedule's title names: "Unscheduled Reserve – Load Reduction".
pub(crate) fn reserve_type(title: &str, terms: &Terms) -> Option<String> {
    let words = raw_words(
        &title
            .to_lowercase()
            .replace("non-sched", "unsched")
            .replace("non sched", "unsched")
            .replace("un-sched", "unsched"),
    );
    let has = |list: &str| has_any(&words, list);
    let (is_load, is_generation) = (has("load"), has("generation generating generator"));
    let is_instruction = has("complete copy if") || title.trim_end().ends_with(';');
    if has("scheduled") == has("unscheduled") || is_load == is_generation || is_instruction {
        return None;
    }
    let name = format!(
        "{} {}",
        if has("scheduled") { "Scheduled" } else { "Unscheduled" },
        if is_load { "load reduction" } else { "generation" }
    );
    terms.field("reserve_type")?.options.contains(&name).then_some(name)
}

/// The schedules ask for market capacity with a Yes and a No box: is any subject to another contract or arrangement?
pub(crate) fn settle(offer: &mut Submission, terms: &Terms) {
    let Some(answer) =
        offer.answers.get("market_mw").filter(|own| own.value == Some(Value::Number(Exact::ZERO))).cloned()
    else {
        return;
    };
    let is_open = terms.field("other_arrangement").is_some() && !offer.answers.contains_key("other_arrangement");
    if is_open && answer.text.contains(char::is_alphabetic) && plain_yes_no(&answer.text) == Some(false) {
        let said = Said { value: Some(Value::YesNo(false)), text: answer.text.clone(), ..Said::default() };
        offer.answers.insert("other_arrangement", said.at(answer.cell));
    }
}

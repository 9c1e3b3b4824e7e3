//! Refuses settings that could not give a defensible result.

use std::collections::HashSet;

use chrono::Datelike;

use crate::{Exact, Field, FieldType, Formula, Result, Rulebook, Settings, Terms, abn, diagnostic::require, show};

const LONGEST_TERM_YEARS: i32 = 30;

/// Runs before the calendar is built, since that takes time in proportion to the term.
pub(crate) fn dates(rulebook: &Rulebook, settings: &Settings) -> Result<()> {
    let closing = settings.closing.map(|closing| closing.local.date());
    for (place, date) in [("start", settings.start), ("end", settings.end), ("closing", closing)] {
        let sensible = date.is_none_or(|date| (1990..=2200).contains(&date.year()));
        require(sensible, place, "The year is out of range.", "Use a four-digit year.")?;
    }
    require(
        (-12..=14).contains(&rulebook.hours_ahead()),
        "utc_offset",
        "No clock is that far from UTC.",
        "Use hours.",
    )?;
    match (settings.start, settings.end) {
        (Some(start), Some(end)) => {
            let cause = format!("The contract ends on {}, before it starts.", show::date(end));
            require(start <= end, "end", cause, "Correct the start or the end date.")?;
            let cause = format!("The contract runs for more than {LONGEST_TERM_YEARS} years.");
            require(end.year() - start.year() <= LONGEST_TERM_YEARS, "end", cause, "Check the years.")
        }
        (start, _) => require(
            !rulebook.is_costed(),
            if start.is_none() { "start" } else { "end" },
            "Costs cannot be worked out without the contract period.",
            "Set its start and end dates.",
        ),
    }
}

pub(crate) fn terms(terms: &Terms) -> Result<()> {
    let settings = &terms.settings;
    require(!settings.title.trim().is_empty(), "title", "The round has no title.", "Give it one.")?;
    if let Some(number) = settings.buyer.abn.as_deref().filter(|number| !number.trim().is_empty()) {
        let shaped = !matches!(abn::check(number), Err(abn::Fault::Acn | abn::Fault::NotElevenDigits));
        require(shaped, "buyer.abn", format!("{} is not an ABN.", show::quoted(number)), "Enter its 11 digits.")?;
    }
    let allowed = &terms.rulebook.regions;
    for region in settings.regions.iter().filter(|_| !allowed.is_empty()) {
        let cause = format!("{region} is not a region of this rulebook.");
        require(allowed.contains(region), "regions", cause, format!("Choose from {}.", show::list(allowed, "and")))?;
    }
    ids("fields", settings.fields.iter().map(|field| &field.id))?;
    ids("checks", settings.checks.iter().map(|check| &check.id))?;
    ids("criteria", settings.criteria.iter().map(|criterion| &criterion.id))?;
    ids("fields", terms.fields.iter().map(|field| &field.id))?;
    ids("checks", terms.checks.iter().map(|check| &check.id))?;
    terms.fields.iter().try_for_each(field)?;
    keys(terms)?;
    let is_time = settings.award.time_limit_seconds.is_none_or(|seconds| (1..=3600).contains(&seconds));
    require(is_time, "award", "The time limit is out of range.", "Enter 1 to 3600 seconds.")?;
    terms.sector.vocabulary().validate(terms)?;
    weights(terms)?;
    formula(terms)?;
    crate::validate_method::method(terms)
}

/// A field that code reads must give the type of answer that the code expects.
fn keys(terms: &Terms) -> Result<()> {
    // A round that states its prices may use a pack's ids for fields of its own.
    let of_pack = terms.sector.vocabulary().keys().iter().filter(|_| terms.rulebook.is_costed());
    for (id, types) in crate::keys::EXPECTED.iter().chain(of_pack) {
        let fits = terms.field(id).is_none_or(|field| types.contains(&field.kind));
        let cause = "Tenderdesk reads this field itself, and cannot read it with that type.";
        require(fits, &format!("field \"{id}\""), cause, "Keep its built-in type, or give your field another id.")?;
    }
    Ok(())
}

fn ids<'a>(place: &str, ids: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = HashSet::new();
    for id in ids {
        let plain = !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'));
        require(plain, place, format!("{} cannot be an id.", show::quoted(id)), "Use letters, digits, - and _.")?;
        require(seen.insert(id), place, format!("\"{id}\" appears twice."), "Remove or rename one.")?;
    }
    Ok(())
}

fn field(field: &Field) -> Result<()> {
    let place = format!("field \"{}\"", field.id);
    let has_options = field.kind != FieldType::Choice || !field.options.is_empty();
    require(has_options, &place, "A choice needs options.", "List them.")?;
    let has_unit = field.kind != FieldType::Duration || matches!(field.unit.as_deref(), Some("min" | "h"));
    require(has_unit, &place, "A duration needs a unit.", "Set unit to \"min\" or \"h\".")?;
    let stray = field.spellings.keys().find(|option| !field.options.contains(option));
    require(stray.is_none(), &place, "It has spellings for an option that it lacks.", "Add the option.")
}

fn weights(terms: &Terms) -> Result<()> {
    for spec in &terms.settings.criteria {
        let weighted = terms.all_criteria.iter().any(|criterion| criterion.id == spec.id);
        require(weighted, "weights", format!("The criterion \"{}\" has no weight.", spec.id), "Give it one.")?;
    }
    let named = terms.all_criteria.iter().map(|criterion| (criterion.name.as_str(), criterion.weight));
    let all: Vec<(&str, Exact)> = named.chain([("Price", terms.price_weight)]).collect();
    for (name, weight) in &all {
        let sensible = !weight.is_negative() && weight.is_reasonable();
        require(sensible, "weights", format!("The weight of {name} is {weight}."), "Use zero or more.")?;
    }
    for criterion in &terms.all_criteria {
        let cause = format!("{} is scored out of {}.", criterion.name, criterion.out_of);
        require(criterion.out_of.is_positive() && criterion.out_of.is_reasonable(), "criteria", cause, "Use 10, say.")?;
    }
    let any = all.iter().any(|(_, weight)| weight.is_positive());
    require(any, "weights", "Every weight is zero.", "Give the price or a criterion a weight.")
}

fn formula(terms: &Terms) -> Result<()> {
    let price = &terms.settings.price;
    let best = price.best.unwrap_or_default();
    let sensible = best.is_reasonable() && price.worst.is_none_or(Exact::is_reasonable);
    require(sensible, "price", "A bound is too large.", "Check its digits.")?;
    match terms.formula {
        Formula::Linear => {
            let worst = price.worst.or_else(|| terms.worst_prices.values().copied().min());
            require(
                worst.is_some(),
                "price",
                "The linear formula needs a worst price.",
                "Set the price that earns no points.",
            )?;
            require(
                worst > Some(best),
                "price",
                "The worst price is not above the best.",
                "Raise it or lower the best.",
            )
        }
        Formula::CostPerQuality => require(
            terms.all_criteria.iter().any(|criterion| criterion.weight.is_positive()),
            "price",
            "Cost per quality needs a criterion other than price.",
            "Add one with a weight, or choose another formula.",
        ),
        _ => Ok(()),
    }
}

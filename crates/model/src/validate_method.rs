//! Refuses a method that could not be applied as it is written.

use std::collections::HashSet;

use crate::{
    Criterion, Diagnostic, Exact, Field, FieldType, Formula, Result, Schedule, Terms, WholeOfLife, diagnostic::require,
    field::PRICE, item_code, names::party_key, show,
};

const MOST_YEARS: u32 = 200;
const MOST_ITEMS: usize = 20_000;

pub(crate) fn method(terms: &Terms) -> Result<()> {
    let settings = &terms.settings;
    let is_sum = |amount: Exact| amount.is_positive() && amount.is_reasonable();
    require(
        settings.estimate.is_none_or(is_sum),
        "estimate",
        "The estimate is not a usable sum.",
        "Enter one above zero.",
    )?;
    let is_value = settings.award.point_value.is_none_or(is_sum);
    require(is_value, "award.point_value", "The value of a point is not a usable sum.", "Enter one above zero.")?;
    let is_days = settings.afterwards.standstill_days.is_none_or(|days| days <= 365);
    require(is_days, "afterwards.standstill_days", "The standstill is longer than a year.", "Enter days.")?;
    for (place, is_set) in [
        ("lots", !settings.lots.is_empty()),
        ("schedule", settings.schedule.is_some()),
        ("whole_of_life", settings.whole_of_life.is_some()),
        ("exchange_rates", !settings.exchange_rates.is_empty()),
    ] {
        let cause = format!("{} works out its own prices.", terms.rulebook.name);
        require(!is_set || !terms.rulebook.is_costed(), place, cause, "Leave this setting out.")?;
    }
    if terms.formula == Formula::QualityPremium {
        require(settings.estimate.is_some(), "estimate", "A quality premium is a share of the estimate.", "Set one.")?;
        require(
            terms.price_weight.is_positive(),
            "weights",
            "A quality premium needs a weight for price.",
            "Give it one.",
        )?;
    }
    terms.all_criteria.iter().try_for_each(|own| criterion(own, terms))?;
    lots(terms)?;
    settings.whole_of_life.iter().try_for_each(|own| whole_of_life(own, terms))?;
    settings.schedule.iter().try_for_each(|own| schedule(own, terms))
}

fn single_field<'a>(id: &str, terms: &'a Terms, place: &str) -> Result<&'a Field> {
    let single = || terms.fields.iter().filter(|field| !field.section.repeats());
    let unknown = || Diagnostic::unknown("field", id, single().map(|field| field.id.as_str())).at(place);
    single().find(|field| field.id == id).ok_or_else(unknown)
}

fn criterion(own: &Criterion, terms: &Terms) -> Result<()> {
    let place = format!("criterion \"{}\"", own.id);
    let is_on_scale = |mark: Exact| (Exact::ZERO..=own.out_of).contains(&mark);
    let hint = format!("Use 0 to {}.", own.out_of);
    require(own.minimum.is_none_or(is_on_scale), &place, "Its minimum is not on its scale.", &hint)?;
    require((1..=9).contains(&own.stage), &place, "Its stage is out of range.", "Use 1, or 2 for after a shortlist.")?;
    let specs = terms.settings.criteria.iter().filter(|spec| spec.id == own.id);
    for mark in specs.flat_map(|spec| spec.marks.keys()) {
        let fits = mark.split(['-', '–']).all(|end| end.trim().parse().is_ok_and(is_on_scale));
        require(fits, &place, format!("The mark {} is not on its scale.", show::quoted(mark)), &hint)?;
    }
    let Some(measure) = &own.measure else { return Ok(()) };
    require(!own.is_group, &place, "A group cannot be measured.", "Measure a criterion under it.")?;
    let field = single_field(&measure.field, terms, &place)?;
    require(!terms.is_price(&field.id), &place, "It is measured from a price.", "Count that in the evaluated price.")?;
    let has_range =
        measure.best.zip(measure.worst).is_some_and(|(best, worst)| best != worst && (best - worst).is_reasonable());
    require(
        field.kind == FieldType::YesNo || (field.kind.is_numeric() && has_range),
        &place,
        "A measure needs a yes-or-no field, or a number with a best and a worst value that differ.",
        "Set them.",
    )
}

fn lots(terms: &Terms) -> Result<()> {
    let (lots, award, mut seen) = (&terms.settings.lots, &terms.settings.award, HashSet::new());
    for lot in lots {
        require(!lot.id.is_empty(), "lots", "A lot has no id.", "Give it one, such as 1.")?;
        require(seen.insert(lot.id.to_lowercase()), "lots", format!("\"{}\" appears twice.", lot.id), "Rename one.")?;
    }
    require(
        award.max_lots_per_tenderer != Some(0),
        "award",
        "No tenderer could be given a lot.",
        "Allow at least one.",
    )?;
    let is_for_lots = award.max_lots_per_tenderer.is_some() || award.by.is_some();
    require(!is_for_lots || !lots.is_empty(), "award", "It says how to award lots, and there are none.", "List them.")
}

fn whole_of_life(own: &WholeOfLife, terms: &Terms) -> Result<()> {
    let (place, mut seen) = ("whole_of_life", HashSet::new());
    require(
        (1..=MOST_YEARS).contains(&own.years),
        place,
        "Its years are out of range.",
        format!("Use 1 to {MOST_YEARS}."),
    )?;
    let is_rate = (Exact::ZERO..Exact::ONE).contains(&own.discount_rate);
    require(is_rate, place, format!("The discount rate is {}.", own.discount_rate), "Enter 0.04 for 4%.")?;
    for (id, year, _) in own.costs() {
        let field = single_field(id, terms, place)?;
        let is_cost = field.kind == FieldType::Money && field.id != PRICE;
        require(is_cost, place, format!("\"{id}\" is not a later cost."), "Name a money field other than the price.")?;
        require(seen.insert(id), place, format!("\"{id}\" would be counted twice."), "Name it once.")?;
        require(
            (1..=own.years).contains(&year),
            place,
            format!("\"{id}\" falls outside the life."),
            "Change its year.",
        )?;
    }
    Ok(())
}

fn schedule(own: &Schedule, terms: &Terms) -> Result<()> {
    let is_sized = (1..=MOST_ITEMS).contains(&own.items.len());
    require(is_sized, "schedule", format!("It has {} items.", own.items.len()), format!("List 1 to {MOST_ITEMS}."))?;
    let mut seen = HashSet::new();
    for item in &own.items {
        let place = format!("schedule, item {}", show::quoted(&item.name()));
        require(!item.name().is_empty(), &place, "It has neither a code nor a description.", "Give it one.")?;
        let key = if item.code.is_empty() { party_key(&item.description) } else { item_code(&item.code) };
        require(seen.insert((key, &item.lot)), &place, "Its code appears twice.", "Give each item its own code.")?;
        let is_quantity = item.quantity.is_positive() && item.quantity.is_reasonable();
        require(is_quantity, &place, format!("Its quantity is {}.", item.quantity), "Enter one above zero.")?;
        item.lot.iter().try_for_each(|lot| terms.lot(lot).map(drop)).map_err(|problem| problem.at(&place))?;
    }
    Ok(())
}

//! Refuses settings of an energy round that could not give a defensible result.

use tenderdesk_model::{Costing, Exact, Result, Terms, require};

const MOST_EVENTS: u32 = 10_000;

pub(crate) fn terms(terms: &Terms) -> Result<()> {
    for (region, value) in &terms.worst_prices {
        let cause = format!("The value of customer reliability for {region} is {value}.");
        require(value.is_positive() && value.is_reasonable(), "vcr", cause, "Enter dollars per MWh, above zero.")?;
    }

    need(terms)?;
    scenarios(terms)
}

fn need(terms: &Terms) -> Result<()> {
    let (settings, award) = (&terms.settings, &terms.settings.award);
    let sought = if settings.regions.is_empty() { &terms.rulebook.regions } else { &settings.regions };
    for (region, mw) in &settings.need {
        require(terms.rulebook.is_costed(), "need_mw", "This rulebook buys no megawatts.", "Remove the need.")?;
        require(
            sought.contains(region),
            "need_mw",
            format!("{region} has a need, but is not a region sought."),
            "Add it to the regions.",
        )?;
        require(
            !mw.is_negative() && mw.is_reasonable(),
            "need_mw",
            format!("The need in {region} is {mw}."),
            "Enter megawatts.",
        )?;
    }
    let is_size = award.most_for_a_tenderer.is_none_or(|most| most.is_positive() && most.is_reasonable());
    require(is_size, "award", "The most for one tenderer is not a usable quantity.", "Enter megawatts, above zero.")
}

fn scenarios(terms: &Terms) -> Result<()> {
    if !terms.rulebook.is_costed() {
        let none = terms.scenarios.is_empty();
        return require(none, "scenarios", "This rulebook compares stated prices.", "Remove the scenarios.");
    }
    for (index, scenario) in terms.scenarios.iter().enumerate() {
        let place = format!("scenario {}", index + 1);
        let is_chance = (Exact::ZERO..=Exact::ONE).contains(&scenario.probability);
        require(
            is_chance,
            &place,
            format!("Its probability is {}.", scenario.probability),
            "Use 0 to 1, such as 0.2.",
        )?;
        let countable = scenario.activations.max(scenario.pre_activations) <= MOST_EVENTS;
        require(countable, &place, format!("It has more than {MOST_EVENTS} events."), "Check the counts.")?;
        let in_range = (Exact::ZERO..=MOST_EVENTS.into()).contains(&scenario.hours);
        let timed = in_range && (scenario.activations == 0 || scenario.hours.is_positive());
        require(timed, &place, format!("Its activations last {} hours.", scenario.hours), "Give each one's length.")?;
    }
    let sum: Exact = terms.scenarios.iter().map(|scenario| scenario.probability).sum();
    require(
        sum == Exact::ONE,
        "scenarios",
        format!("The probabilities add to {sum}, not 1."),
        "Adjust them to add to 1.",
    )?;
    let used = terms.scenarios.iter().any(|scenario| scenario.probability.is_positive() && scenario.activations > 0);
    require(
        used || terms.rulebook.costing != Costing::Reserve,
        "scenarios",
        "No scenario has an activation, so there is no energy to price.",
        "Add one that does.",
    )
}

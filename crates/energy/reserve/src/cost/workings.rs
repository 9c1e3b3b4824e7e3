//! An offer's cost as steps that a person can follow and trace to cells.

use tenderdesk_evaluation::{Facts, Known, Step};
use tenderdesk_metering::units;
use tenderdesk_model::{Costing, Exact, Offer, Terms, show};

use crate::{
    cost::{
        ExpectedCost,
        charges::{availability_total, daily_charge, pre_activation_charge, pre_activation_counts, term_days},
        expected::{INTERVALS_PER_HOUR, hours_needed, service_intervals},
    },
    facts::ReserveFacts,
    keys,
};

pub(crate) fn workings(offer: &Offer, terms: &Terms, cost: &ExpectedCost) -> Vec<Step> {
    let mut steps = Steps { facts: Facts::new(offer, terms), steps: vec![] };
    // `cost` was computed from the same answers, so no step that it needs can meet a gap.
    let _ = match terms.rulebook.costing {
        Costing::Reserve | Costing::Stated => steps.reserve(cost),
        Costing::Service => steps.service(cost),
    };
    steps.steps
}

struct Steps<'a> {
    facts: Facts<'a>,
    steps: Vec<Step>,
}

fn dollars(amount: Exact) -> String {
    show::money(amount.cents())
}

impl Steps<'_> {
    fn add(&mut self, name: impl Into<String>, calculation: impl Into<String>, result: String) {
        let fields = self.facts.take_read();
        self.steps.push(Step { name: name.into(), calculation: calculation.into(), result, fields });
    }

    fn scenario_name(&self, index: usize) -> String {
        let name = self.facts.terms.scenarios.get(index).and_then(|scenario| scenario.name.as_deref());
        name.map_or_else(|| format!("Scenario {}", index + 1), |name| format!("Scenario {}: {name}", index + 1))
    }

    fn reserve(&mut self, cost: &ExpectedCost) -> Known<()> {
        let mw = self.facts.reserve_mw()?;
        let stated = self.facts.offer.read(keys::RESERVE_MW).is_some();
        self.add(
            "Reserve",
            if stated { "As stated" } else { "Firm capacity less market capacity" },
            units::megawatts(mw),
        );
        self.availability(cost)?;
        let per_instruction = self.pre_activation(mw)?;
        let rate = self.facts.required(keys::USAGE_CHARGE)?;
        self.add("Usage charge", "As stated, per MWh", show::money(rate));

        for (index, (scenario, part)) in self.facts.terms.scenarios.iter().zip(&cost.scenarios).enumerate() {
            [keys::MAX_ACTIVATIONS, keys::MAX_RUN, keys::MIN_RUN]
                .into_iter()
                .try_for_each(|key| self.facts.limit(key).map(drop))?;
            let calculation = format!(
                "{} + {} × {} + {} × {} × {} paid hours × {} calls",
                dollars(cost.availability_total),
                scenario.pre_activations,
                show::money(per_instruction),
                show::money(rate),
                units::megawatts(mw),
                show::number(part.paid_hours),
                part.calls
            );
            self.add(self.scenario_name(index), calculation, dollars(part.cost));
        }
        self.expected_cost(cost);
        let energies = cost.scenarios.iter().map(|part| {
            format!(
                "{} × {} MW × {} h × {}",
                part.probability,
                show::number(mw),
                show::number(part.useful_hours),
                part.calls
            )
        });
        let mwh = format!("{} MWh", show::number(cost.expected_mwh));
        self.add("Expected energy", energies.collect::<Vec<_>>().join(" + "), mwh.clone());
        let hours = show::number(hours_needed(&self.facts.terms.scenarios));
        let effective = units::megawatts(cost.effective_mw.unwrap_or_default().round(3));
        self.add("Effective quantity", format!("{mwh} ÷ {hours} expected hours of need"), effective);
        self.add("Price", format!("{} ÷ {mwh}", dollars(cost.expected_cost)), format!("{}/MWh", dollars(cost.price)));
        Ok(())
    }

    fn availability(&mut self, cost: &ExpectedCost) -> Known<()> {
        let total = cost.availability_total;
        let lump = self.facts.offer.read(keys::AVAILABILITY_TOTAL);
        if let (false, Ok(days)) = (total.is_zero(), term_days(&self.facts)) {
            let weekdays = self.facts.offer.read(keys::DAYS) == Some("Weekdays");
            let counted = if weekdays {
                "Weekdays in the contract period, less public holidays"
            } else {
                "Every day of the contract period"
            };
            self.add("Payable days", counted, days.to_string());
            if let Ok(daily) = daily_charge(&self.facts) {
                let stated = self.facts.offer.read(keys::AVAILABILITY_DAILY).is_some();
                let how = if stated { "As stated".to_owned() } else { format!("{} ÷ {days}", show::money(total)) };
                self.add("Daily availability charge", how, show::money(daily));
            }
        }
        self.facts.take_read();
        availability_total(&self.facts)?;
        let how = match lump {
            Some(_) => "The lump sum, as stated",
            None if total.is_zero() => "None is asked",
            None => "Daily charge × payable days",
        };
        self.add("Availability total", how, show::money(total));
        Ok(())
    }

    fn pre_activation(&mut self, mw: Exact) -> Known<Exact> {
        let counts = pre_activation_counts(&self.facts)?;
        let charge = if counts { pre_activation_charge(&self.facts, mw)? } else { Exact::ZERO };
        let how = match self.facts.offer.read(keys::PRE_ACTIVATION_PER_MW).filter(|rate| !rate.is_zero()) {
            _ if !counts => {
                "Not paid for scheduled reserve, or for a load with no lead time (Panel item 7.4)".to_owned()
            }
            Some(rate) => format!("{} × {}", show::money(rate), units::megawatts(mw)),
            None if charge.is_zero() => "None is asked".to_owned(),
            None => "As stated, per instruction".to_owned(),
        };
        self.add("Pre-activation charge", how, show::money(charge));
        Ok(charge)
    }

    fn service(&mut self, cost: &ExpectedCost) -> Known<()> {
        let mw = units::megawatts(self.facts.reserve_mw()?);
        self.add("Maximum service quantity", "As stated", mw.clone());
        let price = show::money(self.facts.required(keys::AVAILABILITY_PRICE)?);
        let intervals = show::number(service_intervals(&self.facts)?);
        let availability = dollars(cost.availability_total);
        self.add("Availability total", format!("{mw} × {price} × {intervals} service intervals"), availability.clone());
        for (index, part) in cost.scenarios.iter().enumerate() {
            let price = show::money(self.facts.required(keys::ACTIVATION_PRICE)?);
            let activated = show::number(part.calls * part.paid_hours * INTERVALS_PER_HOUR.into());
            let calculation = format!("{availability} + {mw} × {price} × {activated} activated intervals");
            self.add(self.scenario_name(index), calculation, dollars(part.cost));
        }
        self.expected_cost(cost);
        self.add("Price", format!("{} ÷ {mw}", dollars(cost.expected_cost)), format!("{}/MW", dollars(cost.price)));
        Ok(())
    }

    fn expected_cost(&mut self, cost: &ExpectedCost) {
        let parts = cost.scenarios.iter().map(|part| format!("{} × {}", part.probability, dollars(part.cost)));
        self.add("Expected cost", parts.collect::<Vec<_>>().join(" + "), dollars(cost.expected_cost));
    }
}

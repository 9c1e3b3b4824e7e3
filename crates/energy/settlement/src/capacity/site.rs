//! A facility whose particulars and records have been checked.

use chrono::NaiveDate;
use tenderdesk_model::{BusinessDays, Code, Diagnostic, Exact, Period, Region, Result, show};

use crate::{
    CapacityTest, Curve, Facility, FacilityKind, Outage, Record, TestKind, require::require, validate::within,
};

const MOST_MW: i64 = 1_000_000;

pub struct Site {
    pub facility: Facility,
    pub kind: FacilityKind,
    pub(super) credits: Exact,
    pub(super) business: BusinessDays,
    pub(super) records: Vec<(u32, Record)>,
}

impl Site {
    /// Market time in Western Australia, in hours ahead of UTC.
    pub const UTC_OFFSET: i32 = 8;

    pub fn new(facility: Facility, records: Vec<(u32, Record)>) -> Result<Self> {
        let lacks = |key: &str, what: &str| {
            Diagnostic::new(Code::Setting, format!("The facility does not give {what}.")).at(key).hint("Add it.")
        };
        let kind = facility.facility.ok_or_else(|| lacks("facility", "its kind, such as generator"))?;
        let credits = facility.credits.ok_or_else(|| lacks("credits", "the credits assigned to it"))?;
        within("credits", credits, 0, MOST_MW)?;
        let held = facility.credits_held.unwrap_or(credits);
        require(
            !held.is_negative() && held <= credits,
            "The credits held must be from zero to those assigned.",
            "Correct them.",
        )
        .map_err(|problem| problem.at("credits_held"))?;
        let business = facility.holidays.clone().map_or(BusinessDays::of(Some(Region::Wa)), BusinessDays::except);
        let site = Self { facility, kind, credits, business, records };
        let rules = &site.facility.rules;
        [rules.second_test_days.0, rules.second_test_days.1, rules.effective_after_days, rules.retest_days]
            .into_iter()
            .try_for_each(|days| within("rules", days, 0, 366))?;
        match kind {
            FacilityKind::IntermittentGenerator if site.facility.curve.is_empty() && site.tests().next().is_none() => {}
            _ if kind.generates() => site.check_curve(&site.facility.curve).map_err(|problem| problem.at("curve"))?,
            _ => within(
                "relevant_demand",
                site.facility.relevant_demand.ok_or_else(|| lacks("relevant_demand", "its relevant demand"))?,
                0,
                MOST_MW,
            )?,
        }
        for (number, record) in &site.records {
            let place = match record {
                Record::Test(test) => format!("test {number} ({})", test.date),
                _ => format!("record {number}"),
            };
            site.check(record).map_err(|problem| problem.at(place))?;
        }
        Ok(site)
    }

    fn check_curve(&self, curve: &[(Exact, Exact)]) -> Result<()> {
        let reference = self.facility.rules.reference_temperature;
        for (place, (temperature, mw)) in curve.iter().enumerate() {
            let check = || {
                within("temperature", *temperature, -100, 100)?;
                require(
                    *mw >= Exact::scaled(1, 3) && *mw <= MOST_MW.into(),
                    format!("{mw} is not an output."),
                    "Give megawatts above zero.",
                )?;
                let before = place.checked_sub(1).map(|before| curve[before].0).filter(|before| before >= temperature);
                before.map_or(Ok(()), |before| {
                    require(
                        false,
                        format!("The curve is out of order: {temperature} °C comes after {before} °C."),
                        "List its points from coldest to hottest.",
                    )
                })
            };
            check().map_err(|problem| problem.at(format!("point {}", place + 1)))?;
        }
        let reaches =
            curve.first().zip(curve.last()).is_some_and(|(first, last)| (first.0..=last.0).contains(&reference));
        require(
            reaches,
            format!("The curve does not reach {reference} °C, at which credits are stated."),
            "Add a point at or beyond it.",
        )
    }

    fn check(&self, record: &Record) -> Result<()> {
        let in_order = |dates: &[Option<NaiveDate>]| {
            require(dates.iter().flatten().is_sorted(), "Its dates are out of order.", "Correct a date.")
        };
        match record {
            Record::Test(test) => {
                self.check_test(test).and(in_order(&[Some(test.date), test.results_received, test.decided]))
            }
            Record::Outage(outage) => in_order(&[Some(outage.from), Some(outage.to)]),
            Record::Calibration(own) => {
                in_order(&[Some(own.requested), own.answered, own.results_received, own.results_given])
                    .and(in_order(&[Some(own.requested), own.proposed]))
            }
            Record::Assignment(own) => within("credits", own.credits, 0, MOST_MW),
            Record::Curve(own) => {
                require(self.kind.generates(), "Only a generator has a temperature curve.", "Remove it.")?;
                let is_alone = self.curves().filter(|(_, other)| other.from == own.from).count() == 1;
                require(is_alone, format!("Two curves start on {}.", show::date(own.from)), "Keep one.")?;
                self.check_curve(&own.curve)
            }
        }
    }

    fn check_test(&self, test: &CapacityTest) -> Result<()> {
        let is_programme = self.kind == FacilityKind::DemandSideProgramme;
        let is_allowed = match test.kind {
            TestKind::Verification | TestKind::Dispatch => is_programme,
            TestKind::Observation => is_programme || self.kind.generates(),
            TestKind::Test | TestKind::Retest => true,
        };
        require(is_allowed, format!("This kind of facility has no {}.", test.kind.word()), "Record a test instead.")?;
        test.mw.iter().try_for_each(|mw| within("mw", *mw, -MOST_MW, MOST_MW))?;
        test.temperature.iter().try_for_each(|degrees| within("temperature", *degrees, -100, 100))?;
        require(
            test.start.is_none_or(|start| start.on_clock(Self::UTC_OFFSET).date() == test.date),
            "Its start is not on its date.",
            "Correct one of them.",
        )?;
        let fuels = &self.facility.fuels;
        match &test.fuel {
            Some(fuel) if !fuels.is_empty() && self.fuel_of(test).is_none() => {
                return Err(Diagnostic::unknown("fuel", fuel, fuels.iter().map(String::as_str)));
            }
            None => require(
                fuels.len() < 2,
                "It does not say which fuel was used.",
                &format!("Give {}.", show::list(fuels, "or")),
            )?,
            _ => {}
        }
        if !self.kind.generates() {
            return Ok(());
        }
        let (readings, temperatures) = (test.mw.len(), test.temperature.len());
        require(
            temperatures >= readings,
            format!("Reading {} has no temperature.", temperatures + 1),
            "Give one temperature for each half hour.",
        )?;
        require(
            temperatures == readings,
            format!("Temperature {} has no reading of output.", readings + 1),
            "Give one output for each half hour.",
        )?;
        require(
            readings != 1 || test.kind == TestKind::Observation,
            "A generator's test needs two consecutive half hours.",
            "Add the other reading.",
        )
    }

    /// As the facility spells it. With one fuel, a test need not name it.
    pub(super) fn fuel_of(&self, test: &CapacityTest) -> Option<String> {
        let is_named = |fuel: &&String| test.fuel.as_ref().is_none_or(|named| named.trim().eq_ignore_ascii_case(fuel));
        self.facility.fuels.iter().find(is_named).cloned()
    }

    pub(super) fn curves(&self) -> impl Iterator<Item = (u32, &Curve)> {
        self.records
            .iter()
            .filter_map(|(number, record)| if let Record::Curve(own) = record { Some((*number, own)) } else { None })
    }

    /// The latest curve to have replaced the facility's first by `day`.
    pub(super) fn new_curve_on(&self, day: NaiveDate) -> Option<&Curve> {
        self.curves().map(|(_, own)| own).filter(|own| own.from <= day).max_by_key(|own| own.from)
    }

    pub fn curve_on(&self, day: NaiveDate) -> &[(Exact, Exact)] {
        self.new_curve_on(day).map_or(&self.facility.curve, |own| &own.curve)
    }

    /// The curve's output: in a straight line between points, as the last point above them, and `None` below.
    pub(super) fn curve_at(&self, day: NaiveDate, temperature: Exact) -> Option<Exact> {
        let curve = self.curve_on(day);
        let above = curve.partition_point(|(degrees, _)| *degrees <= temperature);
        let (cooler, low) = *curve.get(above.checked_sub(1)?)?;
        curve.get(above).map_or(Some(low), |(warmer, high)| {
            Some(low + ((*high - low) * (temperature - cooler)).over(*warmer - cooler)?)
        })
    }

    pub(super) fn tests(&self) -> impl Iterator<Item = (u32, &CapacityTest)> {
        self.records
            .iter()
            .filter_map(|(number, record)| if let Record::Test(test) = record { Some((*number, test)) } else { None })
    }

    pub(super) fn outage_on(&self, day: NaiveDate) -> Option<Period> {
        let outages = self.records.iter().filter_map(|(_, record)| {
            if let Record::Outage(Outage { from, to, .. }) = record {
                Some(Period { from: *from, to: *to })
            } else {
                None
            }
        });
        outages.into_iter().find(|period| period.holds(day))
    }

    pub(super) fn assignments(&self) -> impl Iterator<Item = (NaiveDate, Exact)> {
        self.records.iter().filter_map(|(_, record)| {
            if let Record::Assignment(own) = record { Some((own.from, own.credits)) } else { None }
        })
    }

    pub(super) fn assigned_on(&self, day: NaiveDate) -> Exact {
        self.assignments()
            .filter(|(from, _)| *from <= day)
            .max_by_key(|(from, _)| *from)
            .map_or(self.credits, |(_, credits)| credits)
    }
}

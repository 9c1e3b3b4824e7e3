//! A facility that holds capacity credits, and its records. This is also the form of `facility.toml`.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, Moment, moment, show};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FacilityKind {
    Generator,
    IntermittentGenerator,
    DemandSideProgramme,
    InterruptibleLoad,
    DispatchableLoad,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Facility {
    pub facility: Option<FacilityKind>,
    pub name: Option<String>,
    pub participant: Option<String>,
    pub address: Option<String>,
    /// As originally assigned, and as held before the first record if that is less.
    pub credits: Option<Exact>,
    pub credits_held: Option<Exact>,
    /// Degrees Celsius and megawatts, coldest first.
    pub curve: Vec<(Exact, Exact)>,
    pub fuels: Vec<String>,
    pub relevant_demand: Option<Exact>,
    #[serde(deserialize_with = "moment::optional_date")]
    pub registered: Option<NaiveDate>,
    /// In place of Western Australia's.
    #[serde(deserialize_with = "moment::optional_dates")]
    pub holidays: Option<Vec<NaiveDate>>,
    pub rules: CapacityRules,

    /// Only in a file. A round keeps these as numbered records.
    #[serde(skip_serializing)]
    tests: Vec<CapacityTest>,
    #[serde(skip_serializing)]
    outages: Vec<Outage>,
    #[serde(skip_serializing)]
    calibrations: Vec<Calibration>,
    #[serde(skip_serializing)]
    assignments: Vec<Credits>,
    #[serde(skip_serializing)]
    curves: Vec<Curve>,
}

/// `docs/capacity.md` explains each.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CapacityRules {
    pub reference_temperature: Exact,
    pub valid_temperatures: (Exact, Exact),
    pub second_test_days: (u32, u32),
    pub effective_after_days: u32,
    pub retest_days: u32,
    pub retest_effect_business_days: u32,
    pub verification_share: Exact,
    pub verification_business_days: u32,
    pub notice_business_days: u32,
    pub result_business_days: u32,
    pub calibration_reply_business_days: u32,
    pub calibration_time_business_days: u32,
    pub calibration_result_business_days: u32,
}

impl Default for CapacityRules {
    fn default() -> Self {
        Self {
            reference_temperature: 41.into(),
            valid_temperatures: (Exact::ZERO, 45.into()),
            second_test_days: (14, 28),
            effective_after_days: 2,
            retest_days: 7,
            retest_effect_business_days: 2,
            verification_share: Exact::scaled(1, 1),
            verification_business_days: 20,
            notice_business_days: 2,
            result_business_days: 10,
            calibration_reply_business_days: 2,
            calibration_time_business_days: 10,
            calibration_result_business_days: 5,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum TestKind {
    Test,
    Observation,
    Retest,
    Verification,
    Dispatch,
}

/// One with no readings is planned.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CapacityTest {
    pub kind: TestKind,
    #[serde(deserialize_with = "moment::date")]
    pub date: NaiveDate,
    /// Of its first interval.
    pub start: Option<Moment>,
    pub fuel: Option<String>,
    /// For consecutive half hours: a generator's output, or a load.
    #[serde(default)]
    pub mw: Vec<Exact>,
    #[serde(default)]
    pub temperature: Vec<Exact>,
    /// The file and rows that the readings came from.
    pub source: Option<String>,
    /// When the test was asked for or, for a self-test, notified.
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub notified: Option<NaiveDate>,
    #[serde(default)]
    pub without_notice: bool,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub results_received: Option<NaiveDate>,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub decided: Option<NaiveDate>,
    /// Why the system operator delayed it.
    pub delay: Option<String>,
    /// Why it is set aside as invalid.
    pub set_aside: Option<String>,
}

/// Also covers commissioning. Both dates are included.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Outage {
    #[serde(deserialize_with = "moment::date")]
    pub from: NaiveDate,
    #[serde(deserialize_with = "moment::date")]
    pub to: NaiveDate,
    pub reason: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Calibration {
    #[serde(deserialize_with = "moment::date")]
    pub requested: NaiveDate,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub answered: Option<NaiveDate>,
    /// Another day, proposed by the participant.
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub proposed: Option<NaiveDate>,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub results_received: Option<NaiveDate>,
    #[serde(default, deserialize_with = "moment::optional_date")]
    pub results_given: Option<NaiveDate>,
}

/// Credits assigned afresh, as for a new capacity year.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Credits {
    #[serde(deserialize_with = "moment::date")]
    pub from: NaiveDate,
    pub credits: Exact,
}

/// A temperature dependence curve that replaces the one before it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Curve {
    #[serde(deserialize_with = "moment::date")]
    pub from: NaiveDate,
    pub curve: Vec<(Exact, Exact)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Record {
    Test(CapacityTest),
    Outage(Outage),
    Calibration(Calibration),
    Assignment(Credits),
    Curve(Curve),
}

impl FacilityKind {
    pub fn generates(self) -> bool {
        matches!(self, Self::Generator | Self::IntermittentGenerator)
    }

    pub fn words(self) -> &'static str {
        ["Generator", "Intermittent generator", "Demand side programme", "Interruptible load", "Dispatchable load"]
            [self as usize]
    }
}

impl TestKind {
    pub fn word(self) -> &'static str {
        ["test", "observation", "retest", "verification", "dispatch"][self as usize]
    }
}

impl Facility {
    /// Takes out what a file listed. Tests come first, so that a test's number is its place in the file.
    pub fn take_records(&mut self) -> Vec<Record> {
        let tests = self.tests.drain(..).map(Record::Test);
        let others =
            self.outages.drain(..).map(Record::Outage).chain(self.calibrations.drain(..).map(Record::Calibration));
        let dated = self.assignments.drain(..).map(Record::Assignment).chain(self.curves.drain(..).map(Record::Curve));
        tests.chain(others).chain(dated).collect()
    }
}

impl Record {
    pub fn sentence(&self) -> String {
        let dated = |dates: &[(&str, Option<NaiveDate>)]| -> String {
            dates.iter().filter_map(|(what, date)| Some(format!(" {what} {}.", show::date((*date)?)))).collect()
        };
        let said = |what: &str, text: &Option<String>| {
            text.as_ref().map(|text| format!(" {what}: {text}")).unwrap_or_default()
        };
        match self {
            Self::Test(test) => {
                let figures = |values: &[Exact], unit: &str| match values.len() {
                    0 => String::new(),
                    1..=8 => format!(" {} {unit}.", show::list(values.iter().copied().map(show::number), "and")),
                    count => format!(" {count} readings in {unit}."),
                };
                let dates = [
                    ("Notified", test.notified),
                    ("Results received", test.results_received),
                    ("Decided", test.decided),
                ];
                [
                    format!("{} on {}.", show::capitalised(test.kind.word()), show::date(test.date)),
                    figures(&test.mw, "MW"),
                    figures(&test.temperature, "°C"),
                    dated(&dates),
                    if test.without_notice { " No notice was given." } else { "" }.to_owned(),
                    said("Delayed", &test.delay),
                    said("Set aside", &test.set_aside),
                ]
                .concat()
            }
            Self::Outage(Outage { from, to, reason }) => {
                format!("Outage from {} to {}.{}", show::date(*from), show::date(*to), said("Reason", reason))
            }
            Self::Calibration(own) => {
                let dates = [
                    ("Answered", own.answered),
                    ("Proposed for", own.proposed),
                    ("Results received", own.results_received),
                    ("Results given", own.results_given),
                ];
                format!("Temperature calibration requested on {}.{}", show::date(own.requested), dated(&dates))
            }
            Self::Curve(Curve { from, curve }) => {
                let points = curve.iter().map(|(degrees, mw)| format!("{} at {degrees} °C", units::megawatts(*mw)));
                format!("From {} the temperature curve is {}.", show::date(*from), show::list(points, "and"))
            }
            Self::Assignment(Credits { from, credits }) => {
                format!("{} of credits assigned from {}.", units::megawatts(*credits), show::date(*from))
            }
        }
    }
}

//! What happens during a contract. These are also the `[[events]]` of `contract.toml`.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_metering::units;
use tenderdesk_model::{Bound, Exact, Moment, moment, show};

/// Megawatts: one level throughout, or one for each interval.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "megawatts, such as 10, or one figure for each half hour, such as [10, 8]")]
pub enum Levels {
    Flat(Exact),
    Each(Vec<Exact>),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Cause {
    #[default]
    Notified,
    Unanswered,
    Telemetry,
    Condition,
    Determined,
}

/// An activation is named by its start, and a billing period by any day in it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case", deny_unknown_fields)]
pub enum Event {
    /// With an `end` in place of `mw`, the meters give its result.
    Test {
        at: Moment,
        mw: Option<Exact>,
        end: Option<Moment>,
    },
    PreActivation {
        at: Moment,
        #[serde(rename = "for", deserialize_with = "moment::date")]
        day: NaiveDate,
        #[serde(default)]
        amends: bool,
    },
    Activation {
        issued: Moment,
        start: Moment,
        end: Moment,
        mw: Levels,
    },
    /// A new end, or new levels from `from` on.
    Variation {
        issued: Moment,
        activation: Moment,
        from: Option<Moment>,
        end: Option<Moment>,
        mw: Option<Levels>,
    },
    Cancellation {
        issued: Moment,
        activation: Moment,
    },
    /// With no `to`, it lasts until availability is restored. `mw` is what was still available.
    Unavailable {
        from: Bound,
        to: Option<Bound>,
        #[serde(default)]
        cause: Cause,
        notified: Option<Moment>,
        mw: Option<Exact>,
    },
    /// An event that suspends the provider's obligations. With no `to`, it lasts until availability is restored.
    ForceMajeure {
        from: Bound,
        to: Option<Bound>,
        reason: String,
    },
    Restored {
        date: Bound,
    },
    /// With no `activation`, it adds to the NMIs that the provider has notified.
    NmiList {
        #[serde(deserialize_with = "moment::date")]
        notified: NaiveDate,
        activation: Option<Moment>,
        nmis: Vec<String>,
    },
    /// NMIs that another provider has also listed.
    NmisClaimed {
        activation: Option<Moment>,
        nmis: Vec<String>,
    },
    UnrepresentativeDay {
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
        reason: String,
    },
    /// Accepts readings that are not actual. With `kwh`, that energy also stands for each missing half hour.
    DataDecision {
        meter: String,
        from: Bound,
        to: Bound,
        kwh: Option<Exact>,
        reason: String,
    },
    /// Usage paid for keeping an idle load off-line.
    IdleLoad {
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
        amount: Exact,
        reason: String,
    },
    /// A sum that the provider owes for something else.
    SetOff {
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
        amount: Exact,
        reason: String,
    },
    /// The buyer lowers the quantity, or raises it again.
    Quantity {
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
        mw: Exact,
    },
    ServicePeriod {
        notified: Moment,
        start: Moment,
    },
    /// With an `end` in place of `passed`, the meters give its result.
    ServiceTest {
        at: Moment,
        passed: Option<bool>,
        end: Option<Moment>,
    },
    /// `date` is the contract's last day.
    Termination {
        #[serde(deserialize_with = "moment::date")]
        notified: NaiveDate,
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
        #[serde(default)]
        for_default: bool,
    },
    Payment {
        #[serde(deserialize_with = "moment::date")]
        period: NaiveDate,
        #[serde(deserialize_with = "moment::date")]
        date: NaiveDate,
    },
    BankBillRate {
        #[serde(deserialize_with = "moment::date")]
        from: NaiveDate,
        percent: Exact,
    },
}

impl Levels {
    fn words(&self) -> String {
        match self {
            Self::Flat(mw) => units::megawatts(*mw),
            Self::Each(levels) => format!("{} MW", show::list(levels.iter().copied().map(show::number), "and")),
        }
    }
}

impl Cause {
    pub fn words(self) -> &'static str {
        match self {
            Self::Notified => "notified by the provider",
            Self::Unanswered => "a request for advice went unanswered",
            Self::Telemetry => "telemetry was lost",
            Self::Condition => "a condition precedent is open",
            Self::Determined => "determined by the buyer",
        }
    }
}

impl Event {
    pub fn sentence(&self) -> String {
        let (date, part) = (|date: &NaiveDate| show::date(*date), |text: Option<String>| text.unwrap_or_default());
        let meters = |nmis: &[String]| match nmis.len() {
            ..=6 => show::list(nmis, "and"),
            count => show::count(count, "NMI"),
        };
        let until = |to: &Option<Bound>| to.map_or("until restored".to_owned(), |to| format!("to {}", to.words()));
        let during =
            |activation: &Option<Moment>| part(activation.map(|at| format!(" for the activation at {}", at.words())));
        match self {
            Self::Test { at, mw: Some(mw), .. } => format!("A test at {} gave {}.", at.words(), units::megawatts(*mw)),
            Self::Test { at, mw: None, end } | Self::ServiceTest { at, passed: None, end } => format!(
                "A test ran from {}{}, and the meters give its result.",
                at.words(),
                part(end.map(|end| format!(" to {}", end.words_after(*at))))
            ),
            Self::ForceMajeure { from, to, reason } => {
                format!("Force majeure from {} {}. Reason: {reason}", from.words(), until(to))
            }
            Self::PreActivation { at, day, amends } => {
                let what = if *amends { "Amended the pre-activation" } else { "Pre-activated" };
                format!("{what} for {}, at {}.", date(day), at.words())
            }
            Self::Activation { issued, start, end, mw } => {
                format!(
                    "Activated {} from {} to {}, instructed at {}.",
                    mw.words(),
                    start.words(),
                    end.words_after(*start),
                    issued.words_after(*start)
                )
            }
            Self::Variation { issued, activation, from, end, mw } => format!(
                "At {}, varied the activation of {}{}{}{}.",
                issued.words(),
                activation.words_after(*issued),
                part(mw.as_ref().map(|mw| format!(" to {}", mw.words()))),
                part(from.map(|from| format!(" from {}", from.words_after(*issued)))),
                part(end.map(|end| format!(", to end at {}", end.words_after(*issued))))
            ),
            Self::Cancellation { issued, activation } => {
                format!("At {}, cancelled the activation of {}.", issued.words(), activation.words_after(*issued))
            }
            Self::Unavailable { from, to, cause, notified, mw } => format!(
                "{} from {} {}: {}{}.",
                mw.map_or("Unavailable".to_owned(), |mw| format!("Only {} available", units::megawatts(mw))),
                from.words(),
                until(to),
                cause.words(),
                part(notified.map(|at| format!(" at {}", at.words())))
            ),
            Self::Restored { date } => format!("Available again from {}.", date.words()),
            Self::NmiList { notified, activation, nmis } => {
                format!("On {} the provider listed {}{}.", date(notified), meters(nmis), during(activation))
            }
            Self::NmisClaimed { activation, nmis } => {
                format!("Another provider listed {}{}.", meters(nmis), during(activation))
            }
            Self::UnrepresentativeDay { date: day, reason } => {
                format!("{} is left out of baselines. Reason: {reason}", date(day))
            }
            Self::DataDecision { meter, from, to, kwh, reason } => format!(
                "Accepted the readings of {meter} from {} to {} although not actual{}. Reason: {reason}",
                from.words(),
                to.words(),
                part(kwh.map(|kwh| format!(", with {} kWh for each missing half hour", show::number(kwh))))
            ),
            Self::IdleLoad { date: day, amount, reason } => {
                format!("{} of usage for an idle load on {}. Reason: {reason}", show::money(*amount), date(day))
            }
            Self::SetOff { date: day, amount, reason } => {
                format!("{} owed by the provider is set off on {}. Reason: {reason}", show::money(*amount), date(day))
            }
            Self::Quantity { date: day, mw } => {
                format!("The quantity is {} from {}.", units::megawatts(*mw), date(day))
            }
            Self::ServicePeriod { notified, start } => {
                format!("The service period starts at {}, as notified at {}.", start.words(), notified.words())
            }
            Self::ServiceTest { at, passed: Some(passed), .. } => {
                format!("A service test at {} was {}.", at.words(), if *passed { "passed" } else { "failed" })
            }
            Self::Termination { notified, date: day, for_default } => {
                let ground = if *for_default { "default" } else { "convenience" };
                format!("Terminated for {ground} on notice given on {}. The last day is {}.", date(notified), date(day))
            }
            Self::Payment { period, date: day } => {
                format!("The statement for the week that holds {} was paid on {}.", date(period), date(day))
            }
            Self::BankBillRate { from, percent } => {
                format!("The bank bill rate is {}% a year from {}.", show::number(*percent), date(from))
            }
        }
    }
}

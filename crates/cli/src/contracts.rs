//! Commands for the registers of contracts, guarantees, conditions and deadlines.

use std::path::PathBuf;

use clap::{
    Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use serde_json::json;
use tenderdesk_desk::{ConditionEntry, ContractLine, Destination, GuaranteeEntry};
use tenderdesk_model::{ConditionState, Result, Terms, show};

use crate::{flags::example, json, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// List the contracts and their guarantees
    #[command(after_help = example!("contracts summer.tender"))]
    Contracts { round: PathBuf },
    /// Record a guarantee's arrival, discharge or return
    #[command(subcommand, after_help = example!("guarantee discharge summer.tender 1"))]
    Guarantee(Guarantees),
    /// List the conditions subsequent and precedent
    #[command(after_help = example!("conditions summer.tender"))]
    Conditions { round: PathBuf },
    /// Date, meet, waive or add a condition
    #[command(after_help = example!("condition summer.tender O04 test --state met"))]
    Condition {
        round: PathBuf,
        offer: String,
        /// Its id, as `conditions` lists it; none to add one
        #[arg(required_unless_present = "text")]
        id: Option<String>,
        #[arg(long)]
        text: Option<String>,
        #[arg(long, value_name = "DATE")]
        due: Option<String>,
        #[arg(long, value_parser = state())]
        state: Option<ConditionState>,
        /// When it was met or waived [default: today]
        #[arg(long, value_name = "DATE")]
        date: Option<String>,
        #[arg(long)]
        reason: Option<String>,
    },
    /// List what falls due, in business days
    #[command(after_help = example!("deadlines summer.tender --out deadlines.ics"))]
    Deadlines {
        round: PathBuf,
        /// Write a calendar file instead
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long)]
        force: bool,
    },
}

#[derive(Subcommand)]
pub enum Guarantees {
    /// Record a guarantee, and check it against its contract
    Receive(Box<Receipt>),
    /// Record that it is no longer needed
    Discharge(Release),
    /// Record that it went back
    Return(Release),
}

#[derive(clap::Args)]
pub struct Receipt {
    round: PathBuf,
    /// The number of the Confirmation
    contract: String,
    #[arg(long)]
    bank: String,
    /// The buyer has approved this bank as an APRA-authorised Australian bank
    #[arg(long)]
    approved: bool,
    /// The bank's S&P short-term rating
    #[arg(long)]
    rating: Option<String>,
    #[arg(long, value_name = "CITY")]
    payable_in: Option<String>,
    #[arg(long)]
    amount: String,
    #[arg(long, value_name = "DATE")]
    effective: String,
    #[arg(long, value_name = "DATE")]
    expiry: String,
    /// The number of a recorded guarantee that this corrects or amends
    #[arg(long, value_name = "NUMBER")]
    replaces: Option<u32>,
}

#[derive(clap::Args)]
pub struct Release {
    round: PathBuf,
    /// The guarantee's number, as `contracts` lists it
    number: u32,
    /// [default: today]
    #[arg(long)]
    date: Option<String>,
}

fn state() -> impl TypedValueParser<Value = ConditionState> {
    PossibleValuesParser::new(ConditionState::ALL.map(ConditionState::word))
        .try_map(|word| ConditionState::ALL.into_iter().find(|state| state.word() == word).ok_or("not a state"))
}

impl Run {
    pub fn contracts(&self, command: Command) -> Result<()> {
        match command {
            Command::Contracts { round } => {
                let desk = self.open(&round)?;
                let contracts = desk.contracts();
                self.report(&json::released(&json!({ "contracts": contracts }), json::CONTRACT)?, |_| {
                    if contracts.is_empty() {
                        print::line("No Confirmation has been issued.")
                    } else {
                        contracts.iter().try_for_each(|line| contract(line, desk.terms()))
                    }
                })
            }
            Command::Guarantee(Guarantees::Receive(own)) => {
                let entry = GuaranteeEntry {
                    contract: own.contract,
                    bank: own.bank,
                    approved: own.approved,
                    rating: own.rating.unwrap_or_default(),
                    payable_in: own.payable_in.unwrap_or_default(),
                    amount: own.amount,
                    effective: own.effective,
                    expiry: own.expiry,
                    replaces: own.replaces,
                };
                let desk = self.open(&own.round)?;
                let line = desk.receive_guarantee(&entry)?;
                self.report(&json::released(&line, json::CONTRACT)?, |_| contract(&line, desk.terms()))
            }
            Command::Guarantee(Guarantees::Discharge(release)) => self.release(release, false),
            Command::Guarantee(Guarantees::Return(release)) => self.release(release, true),
            Command::Conditions { round } => {
                let conditions = self.open(&round)?.conditions();
                let rows = conditions.iter().map(|own| {
                    vec![
                        own.offer.to_string(),
                        own.id.clone(),
                        own.due.map(show::date).unwrap_or_default(),
                        own.state.word().to_owned(),
                        own.text.clone(),
                    ]
                });
                self.report(&json!({ "conditions": conditions }), |_| {
                    print::table(&["Offer", "Id", "Due", "State", "Condition"], rows)
                })
            }
            Command::Condition { round, offer, id, text, due, state, date, reason } => {
                let [id, text, due, on, note] = [id, text, due, date, reason].map(Option::unwrap_or_default);
                let condition =
                    self.open(&round)?.record_condition(&ConditionEntry { offer, id, text, due, state, on, note })?;
                self.report(&condition, |own| {
                    print::line(format!("Condition {} of {} is {}.", own.id, own.offer, own.state.word()))
                })
            }
            Command::Deadlines { round, out: Some(path), force } => {
                let out = Destination { path, replace: force };
                self.open(&round)?.export_deadlines(&out).and_then(|()| self.wrote(&out.path))
            }
            Command::Deadlines { round, .. } => {
                let deadlines = self.open(&round)?.deadlines();
                let rows = deadlines.iter().map(|own| {
                    vec![
                        show::date(own.date),
                        if own.overdue {
                            "overdue".to_owned()
                        } else {
                            own.business_days.map(|days| days.to_string()).unwrap_or_default()
                        },
                        own.what.clone(),
                    ]
                });
                self.report(&json!({ "deadlines": deadlines }), |_| {
                    print::table(&["Date", ">Business days", "What"], rows)
                })
            }
        }
    }

    fn release(&self, Release { round, number, date }: Release, returned: bool) -> Result<()> {
        self.open(&round)?.release_guarantee(number, returned, &date.unwrap_or_default()).and_then(|()| self.recorded())
    }
}

fn contract(line: &ContractLine, terms: &Terms) -> Result<()> {
    let quantity = line.terms.quantity.map(|own| format!(", {}", terms.quantity(own))).unwrap_or_default();
    let short = if line.short_by.is_positive() {
        format!(" Guarantees are {} short of the minimum.", terms.money(line.short_by))
    } else {
        String::new()
    };
    print::line(format!(
        "{}: {}, {}, {}{quantity}.{short}",
        line.number, line.offer, line.tenderer, line.terms.period
    ))?;
    line.guarantees.iter().try_for_each(|held| {
        let own = &held.guarantee;
        let states = [
            (own.returned.is_some(), "Returned."),
            (own.discharged.is_some(), "Discharged."),
            (held.expired, "Expired."),
            (held.faults.is_empty(), "Acceptable."),
        ];
        let state = states
            .into_iter()
            .find(|(holds, _)| *holds)
            .map_or_else(|| held.faults.join(" "), |(_, word)| word.to_owned());
        print::line(format!(
            "  Guarantee {}: {} from {}, until {}. {state}",
            own.number,
            terms.money(own.amount),
            own.bank,
            show::date(own.period.to)
        ))
    })
}

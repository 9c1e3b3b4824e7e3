//! Commands for clarifications, addenda, departures and disqualification.

use std::path::PathBuf;

use clap::{
    Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use serde_json::json;
use tenderdesk_desk::{RegisterView, ReplyEntry};
use tenderdesk_model::{Departure, Result, Ruling, show};

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Register a question to a tenderer
    #[command(after_help = example!("ask summer.tender O11 \"Which usage charge is right?\" --field usage_charge --due 2026-10-09"))]
    Ask {
        round: PathBuf,
        offer: String,
        question: String,
        /// The answer that is in question, as `show` lists it
        #[arg(long)]
        field: Option<String>,
        #[arg(long, value_name = "DATE")]
        due: String,
    },
    /// Record a tenderer's answer to a question
    #[command(after_help = example!("answer summer.tender 1 \"The lower figure is right\" --value 7250"))]
    Answer {
        round: PathBuf,
        /// The question's number
        number: u32,
        text: String,
        /// The right value of the field in question; the checks run again
        #[arg(long, allow_negative_numbers = true)]
        value: Option<String>,
    },
    /// Record an addendum, which offers must then acknowledge
    #[command(after_help = example!("addendum summer.tender \"Closing time extended\" --date 2026-09-21"))]
    Addendum {
        round: PathBuf,
        summary: String,
        #[arg(long)]
        date: String,
        /// Describe one that the settings already count [default: the next]
        #[arg(long)]
        number: Option<u32>,
    },
    /// Record a departure from the contract, or rule on one
    #[command(after_help = example!("departure summer.tender O02 \"Cap liability\" --clause 14 --ruling rejected --reason \"Not negotiable\""))]
    Departure {
        round: PathBuf,
        offer: String,
        /// The same text and clause again replaces the ruling
        text: String,
        #[arg(long, default_value = "", hide_default_value = true)]
        clause: String,
        #[arg(long, default_value = "open", value_parser = ruling())]
        ruling: Ruling,
        #[arg(long, default_value = "", hide_default_value = true)]
        reason: String,
    },
    /// Put an offer out of the round
    #[command(after_help = example!("disqualify summer.tender O04 --reason \"Approached a panel member\""))]
    Disqualify {
        round: PathBuf,
        offer: String,
        #[arg(long)]
        reason: String,
        /// Every offer from the same tenderer
        #[arg(long)]
        tenderer: bool,
        /// Bring it back instead
        #[arg(long)]
        reinstate: bool,
    },
    /// List the clarifications, addenda, departures and disqualifications
    #[command(after_help = example!("registers summer.tender"))]
    Registers { round: PathBuf },
}

fn ruling() -> impl TypedValueParser<Value = Ruling> {
    PossibleValuesParser::new(Ruling::ALL.map(Ruling::word))
        .try_map(|word| Ruling::ALL.into_iter().find(|ruling| ruling.word() == word).ok_or("not a ruling"))
}

impl Run {
    pub fn registers(&self, command: Command) -> Result<()> {
        let numbered =
            |what: &str, number: u32| self.done(format!("Recorded {what} {number}."), json!({ "number": number }));
        match command {
            Command::Ask { round, offer, question, field, due } => {
                numbered("question", self.open(&round)?.ask(&offer, field.as_deref(), &question, &due)?)
            }
            Command::Answer { round, number, text, value } => {
                let (offer, status) = self.open(&round)?.reply(&ReplyEntry { number, text, value })?;
                self.status(&offer, status)
            }
            Command::Addendum { round, summary, date, number } => {
                numbered("addendum", self.open(&round)?.record_addendum(number, &date, &summary)?)
            }
            Command::Departure { round, offer, text, clause, ruling, reason } => {
                self.open(&round)?.record_departure(&Departure {
                    offer: offer.as_str().into(),
                    clause,
                    text,
                    ruling,
                    reason,
                })?;
                self.done("Recorded.".to_owned(), json!({ "ruling": ruling }))
            }
            Command::Disqualify { round, offer, reason, tenderer, reinstate } => {
                let offers = self.open(&round)?.disqualify(&offer, tenderer, reinstate, &reason)?;
                let verb = if reinstate { "Reinstated" } else { "Disqualified" };
                self.done(format!("{verb} {}.", show::list(&offers, "and")), json!({ "offers": offers }))
            }
            Command::Registers { round } => self.report(&self.open(&round)?.registers(), listed),
        }
    }
}

fn listed(view: &RegisterView) -> Result<()> {
    let questions = view.questions.iter().map(|line| {
        let (asked, waiting) = (&line.question, if line.overdue { "(overdue)" } else { "(open)" });
        let reply = line.reply.as_ref().map_or(waiting, |reply| &reply.fact).to_owned();
        vec![asked.number.to_string(), asked.offer.to_string(), asked.text.clone(), show::date(asked.due), reply]
    });
    let addenda =
        view.addenda.iter().map(|own| vec![own.number.to_string(), show::date(own.date), own.summary.clone()]);
    let departures = view.departures.iter().map(|own| {
        [own.offer.as_str(), &own.clause, &own.text, own.ruling.word(), &own.reason].map(str::to_owned).to_vec()
    });
    let tables: [(&[&str], Vec<Vec<String>>); 4] = [
        (&[">Question", "Offer", "Asked", "Due", "Answer"], questions.collect()),
        (&[">Addendum", "Issued", "Summary"], addenda.collect()),
        (&["Offer", "Clause", "Departure", "Ruling", "Reason"], departures.collect()),
        (
            &["Disqualified", "Reason"],
            view.disqualified.iter().map(|(offer, why)| vec![offer.to_string(), why.clone()]).collect(),
        ),
    ];
    if tables.iter().all(|(_, rows)| rows.is_empty()) {
        return print::line("Nothing is recorded.");
    }
    tables
        .into_iter()
        .filter(|(_, rows)| !rows.is_empty())
        .try_for_each(|(headings, rows)| print::table(headings, rows).and_then(|()| print::line("")))
}

//! Commands for a contract's terms, events, settlement and statements.

use std::path::{Path, PathBuf};

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{Desk, Destination, DocumentOrder};
use tenderdesk_model::{Diagnostic, Result, show};
use tenderdesk_reserve::{Accounts, Deliveries, Events, MeterData, Outdated, settle_file};
use tenderdesk_settlement::Settlement;

use crate::{
    documents,
    flags::{Answers, Out, example, is_round},
    print,
    run::Run,
};

#[derive(Subcommand)]
pub enum Command {
    /// Enter a contract, and record its events and meter data
    #[command(subcommand, after_help = example!("contract event summer.tender C1 test --set \"at=1/12/2026 2pm\" --set mw=11"))]
    Contract(Contracts),
    /// Work out what a contract delivered, and what is owed in each billing period
    #[command(after_help = example!("settle contract.toml", "settle summer.tender --contract C1 --out workings.xlsx"))]
    Settle {
        /// A contract.toml, or a round
        file: PathBuf,
        /// Which of the round's contracts [default: its only one]
        #[arg(long, value_name = "NUMBER")]
        contract: Option<String>,
        /// Also write the workings as a workbook
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        /// Replace that file if it exists
        #[arg(long)]
        force: bool,
    },
    /// Issue a billing period's statement or a month's invoice, or its replacement if the period has changed
    #[command(after_help = example!("statement summer.tender C1 2026-11-15 --out statement.pdf"))]
    Statement {
        round: PathBuf,
        contract: String,
        /// Any day in the billing period, or a month such as 2027-02 for an unregistered NCESS provider
        period: String,
        #[command(flatten)]
        answers: Answers,
        /// Print it marked DRAFT, and do not record it
        #[arg(long)]
        draft: bool,
        #[command(flatten)]
        out: Out,
    },
}

#[derive(Subcommand)]
pub enum Contracts {
    /// Enter a contract that no Confirmation in the round made
    New {
        round: PathBuf,
        /// A contract.toml, with its events and meter files
        #[arg(long, value_name = "FILE", conflicts_with_all = ["rulebook", "set"])]
        from: Option<PathBuf>,
        /// [default: the round's]
        #[arg(long, value_name = "NAME")]
        rulebook: Option<String>,
        #[command(flatten)]
        answers: Answers,
    },
    /// List the contracts, or one contract's terms and events
    Show { round: PathBuf, contract: Option<String> },
    /// Change a contract's terms
    Terms {
        round: PathBuf,
        contract: String,
        #[command(flatten)]
        answers: Answers,
    },
    /// Record an event
    Event {
        round: PathBuf,
        contract: String,
        /// Its type, such as activation
        kind: String,
        #[command(flatten)]
        answers: Answers,
        /// Change this event instead of adding one
        #[arg(long)]
        number: Option<u32>,
    },
    /// Remove an event; the history keeps it
    Remove { round: PathBuf, contract: String, number: u32 },
    /// Add meter files, and show what the contract's files cover
    Meter {
        round: PathBuf,
        contract: String,
        files: Vec<PathBuf>,
        /// Stop using this kept file
        #[arg(long, value_name = "NAME", conflicts_with = "files")]
        remove: Option<String>,
    },
}

impl Run {
    pub fn settlement(&self, command: Command) -> Result<()> {
        match command {
            Command::Contract(command) => self.contract(command),
            Command::Settle { file, contract, out, force } => {
                let out = out.map(|path| Destination { path, replace: force });
                if contract.is_none() && !is_round(&file) {
                    let settlement = settle_file(&file, out.as_ref())?;
                    settlement.warnings.iter().for_each(print::message);
                    return self.report(&settlement, settled);
                }
                let desk = self.open(&file)?;
                let account = desk.settle(&contract.unwrap_or_default())?;
                account.settlement.check_measured()?;
                out.iter().try_for_each(|out| desk.export_workings(&account.contract, out))?;
                account.settlement.warnings.iter().for_each(print::message);
                offer_replacements(&file, &account.contract, &account.outdated);
                self.report(&account, |account| {
                    settled(&account.settlement)?;
                    account.statements.iter().filter_map(|own| Some((own, own.issued.last()?))).try_for_each(
                        |(own, latest)| {
                            let change = own.change.map(|change| {
                                format!(" It has since changed by {}, and needs a replacement.", show::money(change))
                            });
                            print::line(format!(
                                "The week from {} has statement {}.{}",
                                own.start,
                                latest.number,
                                change.unwrap_or_default()
                            ))
                        },
                    )
                })
            }
            Command::Statement { round, contract, period, answers, draft, out } => {
                let values = answers
                    .typed()
                    .into_iter()
                    .chain([("contract".to_owned(), contract), ("period".to_owned(), period)])
                    .collect();
                let order = DocumentOrder { kind: "statement".to_owned(), values, draft, ..DocumentOrder::default() };
                let outcome = self.open(&round)?.write_document(&order, &out.destination())?;
                outcome.warnings.iter().for_each(print::message);
                self.report(&outcome, documents::issued)
            }
        }
    }

    /// Makes a change to a contract, and names the issued statements that it leaves out of date.
    fn changing<T>(&self, round: &Path, contract: &str, change: impl FnOnce(&mut Desk) -> Result<T>) -> Result<T> {
        let desk = self.open(round)?;
        let outcome = change(desk)?;
        match desk.outdated_statements(contract) {
            Ok(outdated) => offer_replacements(round, contract, &outdated),
            Err(problem) => {
                print::message(Diagnostic::notice(format!("Its statements could not be checked. {problem}")))
            }
        }
        Ok(outcome)
    }

    fn contract(&self, command: Contracts) -> Result<()> {
        match command {
            Contracts::New { round, from, rulebook, answers } => {
                let desk = self.open(&round)?;
                let id = match from {
                    Some(path) => desk.import_contract(&path),
                    None => desk.enter_contract(&rulebook.unwrap_or_default(), &answers.typed()),
                }?;
                self.done(format!("Entered contract {id}."), json!({ "contract": id }))
            }
            Contracts::Show { round, contract: None } => {
                let all = self.open(&round)?.deliveries();
                let rows = all.iter().map(|own| {
                    vec![
                        own.id.clone(),
                        own.provider.clone(),
                        own.service.to_owned(),
                        own.period.map(|period| period.to_string()).unwrap_or_default(),
                    ]
                });
                self.report(&json!({ "contracts": all }), |_| {
                    print::table(&["Contract", "Provider", "For", "Term"], rows)
                })
            }
            Contracts::Show { round, contract: Some(id) } => {
                let view = self.open(&round)?.contract(&id)?;
                self.entries(
                    &json!({ "id": view.summary.id, "terms": view.terms, "events": view.events }),
                    &view.terms,
                    &view.events,
                )
            }
            Contracts::Terms { round, contract, answers } => {
                self.changing(&round, &contract, |desk| desk.change_contract(&contract, &answers.typed()))?;
                self.recorded()
            }
            Contracts::Event { round, contract, kind, answers, number } => {
                let record = |desk: &mut Desk| desk.record_event(&contract, &kind, number, &answers.typed());
                self.entered(&self.changing(&round, &contract, record)?)
            }
            Contracts::Remove { round, contract, number } => self
                .changing(&round, &contract, |desk| desk.remove_event(&contract, number))
                .and_then(|()| self.recorded()),
            Contracts::Meter { round, contract, remove: Some(name), .. } => self
                .changing(&round, &contract, |desk| desk.remove_meter_file(&contract, &name))
                .and_then(|()| self.recorded()),
            Contracts::Meter { round, contract, files, .. } => {
                self.coverage(&self.changing(&round, &contract, |desk| desk.add_meter_files(&contract, &files))?)
            }
        }
    }
}

fn offer_replacements(round: &Path, contract: &str, outdated: &[Outdated]) {
    for Outdated { period, notice } in outdated {
        let command = |period| {
            format!("Replace it with: tenderdesk statement \"{}\" {contract} {period} --out FILE", round.display())
        };
        print::message(Diagnostic { hint: period.as_ref().map(command), ..notice.clone() });
    }
}

fn settled(settlement: &Settlement) -> Result<()> {
    let activations = settlement.activations.iter().map(|own| ("Activation", own));
    for (what, own) in activations.chain(settlement.tests.iter().map(|own| ("Test", own))) {
        print::line(format!("{what} at {}", show::date_time(own.start.0)))?;
        own.workings.iter().try_for_each(|step| print::line(format!("  {} ({})", step.text, step.clause)))?;
    }
    settlement.amendments.iter().try_for_each(|step| print::line(format!("{} ({})", step.text, step.clause)))?;
    let rows = settlement.periods.iter().map(|period| {
        let own = period.amounts;
        let amounts =
            [own.availability, own.pre_activation, own.usage + own.activation, own.termination, own.gst, own.total];
        [period.dates.start.to_string()].into_iter().chain(amounts.map(show::money)).collect()
    });
    print::table(
        &["Week from", ">Availability", ">Pre-activation", ">Delivery", ">Termination", ">GST", ">Total"],
        rows,
    )?;
    if !settlement.months.is_empty() {
        let rows = settlement.months.iter().map(|own| {
            let due = own.dates.statement_due.map(|due| due.to_string()).unwrap_or_default();
            vec![
                own.month.clone(),
                own.dates.start.to_string(),
                own.dates.end.to_string(),
                due,
                show::money(own.amounts.total),
            ]
        });
        print::table(&["Invoice", "From", "To", "Issue by", ">Total"], rows)?;
    }
    print::line(format!("Total: {}", show::money(settlement.total)))?;
    settlement.liability_cap.iter().try_for_each(|step| print::line(format!("{} ({})", step.text, step.clause)))?;
    settlement.rights.iter().try_for_each(|right| print::line(format!("{} ({})", right.text, right.clause)))
}

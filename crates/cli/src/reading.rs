//! Importing responses, confirming what is proposed, and reading a round's files again.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{
    Action, Confirmation, FileChoice, Found, ImportChoices, ImportReport, OfferOutcome, Progress, SecondReading, Staged,
};
use tenderdesk_model::{Cell, Result, show};

use crate::{
    flags::{Reading, example, pair},
    print::{self, line, message},
    run::Run,
};

#[derive(Subcommand)]
pub enum Command {
    /// Read responses into a round
    #[command(after_help = example!("import summer.tender responses", "import summer.tender bids.csv --column \"price=Our figure\""))]
    Import {
        round: PathBuf,
        /// Response files, folders or zips
        #[arg(required = true)]
        responses: Vec<PathBuf>,
        #[command(flatten)]
        reading: Reading,
        /// The heading that holds a field; may be repeated
        #[arg(long, value_name = "FIELD=HEADING", value_parser = pair)]
        column: Vec<(String, String)>,
        /// Of an export with several contracts, the one to read
        #[arg(long, value_name = "NAME")]
        contract: Option<String>,
        /// Read hidden rows and columns too
        #[arg(long)]
        hidden: bool,
        /// When the buyer received them, on the round's clock
        #[arg(long, value_name = "TIME")]
        received: Option<String>,
        /// The offer that the file's first offer replaces; repeat for its second, and so on
        #[arg(long, value_name = "OFFER")]
        replaces: Vec<String>,
        /// They are final offers, which change only the answers that they give
        #[arg(long)]
        final_offers: bool,
        /// Show the offers and prices that would result, and change nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Accept values that were read but not proved
    #[command(after_help = example!("confirm summer.tender O03", "confirm summer.tender O03 price --cell \"Bids!F41\""))]
    Confirm {
        round: PathBuf,
        #[arg(required_unless_present = "all")]
        offer: Option<String>,
        /// The field's key [default: every proposal of the offer]
        field: Option<String>,
        /// Accept every offer's proposals
        #[arg(long, conflicts_with = "offer")]
        all: bool,
        /// Take the field's value from this cell of the offer's file instead
        #[arg(long, requires = "field")]
        cell: Option<Cell>,
        #[arg(long, default_value = "", hide_default_value = true)]
        reason: String,
    },
    /// Read the round's original files again, and show what would differ
    #[command(after_help = example!("reread summer.tender", "reread summer.tender --adopt --reason \"Checked against the sheets\""))]
    Reread {
        round: PathBuf,
        /// Take the new reading
        #[arg(long, group = "choice")]
        adopt: bool,
        /// Record that the stored values stand
        #[arg(long, group = "choice")]
        keep: bool,
        #[arg(long, default_value = "", hide_default_value = true, requires = "choice")]
        reason: String,
    },
}

impl Run {
    pub fn reading(&self, command: Command) -> Result<()> {
        let progress = Progress::default();
        match command {
            Command::Import {
                round,
                responses,
                reading,
                column,
                contract,
                hidden,
                received,
                replaces,
                final_offers,
                dry_run,
            } => {
                let desk = self.open(&round)?;
                let mut mapping = desk.mapping(reading.map.as_deref(), &column, reading.sheet)?;
                (mapping.contract, mapping.hidden) = (contract.or(mapping.contract), hidden || mapping.hidden);
                let replaces = replaces.into_iter().map(Some).enumerate().collect();
                let every_file = FileChoice { mapping, received, replaces, final_offers, ..FileChoice::default() };
                let (staged, choices) =
                    (Staged::from_paths(&responses)?, ImportChoices { every_file, ..ImportChoices::default() });
                if !dry_run {
                    let report = desk.import(&staged, &choices, &progress)?;
                    import_messages(&report);
                    return self.report(&report, |report| line(import_summary(report)));
                }
                let plan = desk.plan_import(&staged, &choices, &progress)?;
                import_messages(&plan.report);
                let mut facts = json!(plan.report);
                facts["outcomes"] = json!(plan.outcomes);
                self.report(&facts, |_| {
                    let offers = plan.report.files.iter().flat_map(|file| &file.offers);
                    let rows = offers.filter_map(|offer| {
                        let own = plan.outcomes.get(&offer.id)?;
                        Some(vec![
                            offer.id.clone(),
                            offer.tenderer.clone(),
                            own.price.clone().unwrap_or_default(),
                            own.status.words().to_owned(),
                            grounds(own),
                        ])
                    });
                    print::table(&["Offer", "Tenderer", ">Price", "Status", "Grounds"], rows)?;
                    line(format!("\nNothing was changed. It would be: {}", import_summary(&plan.report)))
                })
            }
            Command::Confirm { round, offer, field, cell, reason, .. } => {
                let confirmed =
                    self.open(&round)?.confirm(&Confirmation { offer, field, cell, file: None }, &reason)?;
                self.report(&json!({ "confirmed": confirmed }), |_| {
                    confirmed.iter().try_for_each(|own| {
                        line(format!("Confirmed {} of {}, which is now: {}.", own.field, own.offer, own.status.words()))
                    })
                })
            }
            Command::Reread { round, adopt, keep, reason } => {
                let desk = self.open(&round)?;
                let reading = desk.read_again(&progress)?;
                reading.problems.iter().for_each(|problem| message(format!("Not read again: {problem}")));
                let ending = match (adopt, keep) {
                    (false, false) => "Nothing was changed. Choose with --adopt or --keep.",
                    (true, _) => {
                        desk.choose_reading(true, &reason, &progress).map(|_| "The new reading was adopted.")?
                    }
                    (_, true) => {
                        desk.choose_reading(false, &reason, &progress).map(|_| "The stored values were kept.")?
                    }
                };
                self.report(&reading, |reading| second_reading(reading, ending))
            }
        }
    }
}

fn grounds(outcome: &OfferOutcome) -> String {
    let proposals =
        outcome.proposals.iter().map(|own| format!("{} is proposed as {}. {}", own.name, own.value, own.doubt));
    outcome
        .proof
        .iter()
        .cloned()
        .chain(proposals)
        .chain(outcome.findings.iter().cloned())
        .collect::<Vec<_>>()
        .join("\n")
}

fn second_reading(reading: &SecondReading, ending: &str) -> Result<()> {
    let state = |outcome: &Option<OfferOutcome>| {
        outcome.as_ref().map_or("no offer".to_owned(), |own| {
            own.price.iter().map(String::as_str).chain([own.status.words()]).collect::<Vec<_>>().join(", ")
        })
    };
    let rows = reading.offers.iter().map(|offer| {
        let changes = offer
            .changes
            .iter()
            .take(8)
            .map(|own| format!("{} from {} to {}", own.name, show::quoted(&own.before), show::quoted(&own.after)));
        let why = match offer.found {
            Found::Dropped => "Its file does not hold it as an offer.".to_owned(),
            _ => offer.after.iter().map(grounds).chain(changes).collect::<Vec<_>>().join("\n").trim().to_owned(),
        };
        vec![offer.id.clone(), offer.tenderer.clone(), state(&offer.before), state(&offer.after), why]
    });
    if !reading.offers.is_empty() {
        print::table(&["Offer", "Tenderer", "Stored", "Read now", "Why"], rows)?;
    }
    let (files, offers) = (show::count(reading.files, "file"), show::count(reading.offers.len(), "offer"));
    line(format!("Read {files} again. {offers} would differ. {ending}"))
}

pub fn import_messages(report: &ImportReport) {
    for file in &report.files {
        file.problem.iter().for_each(|problem| message(format!("Not imported: {problem}")));
        file.notices.iter().for_each(message);
        for offer in file.offers.iter().filter(|offer| offer.action == Action::Revised) {
            let changes = offer.changes.iter().map(|change| {
                format!("{} from {} to {}", change.name, show::quoted(&change.before), show::quoted(&change.after))
            });
            message(format!("{}: {} is revised: {}.", file.name, offer.id, changes.collect::<Vec<_>>().join("; ")));
        }
    }
}

pub fn import_summary(report: &ImportReport) -> String {
    let refused = report.files.iter().filter(|file| file.problem.is_some()).count();
    let others = [(report.revised, "revised"), (report.unchanged, "already in the round")];
    let mut parts = vec![format!("{} added", show::count(report.added, "offer"))];
    parts.extend(others.iter().filter(|(count, _)| *count > 0).map(|(count, what)| format!("{count} {what}")));
    parts.extend((report.attached > 0).then(|| show::count(report.attached, "attachment")));
    parts.extend((refused > 0).then(|| format!("{} not imported", show::count(refused, "file"))));
    format!("{}.", parts.join(", "))
}

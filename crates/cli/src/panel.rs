//! Commands for a panel: packs, declarations, returns and moderation.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{MergeReport, Moderation, PackOrder};
use tenderdesk_model::{Declaration, Exact, Result, show};

use crate::{
    flags::{Out, example},
    print,
    run::{Run, new_passphrase},
};

#[derive(Subcommand)]
pub enum Command {
    /// Write an evaluator's pack (.tenderpack) or Excel scoresheet (.xlsx)
    #[command(after_help = example!("pack summer.tender --evaluator \"Evaluator A\" --out a.tenderpack"))]
    Pack {
        round: PathBuf,
        #[arg(long, value_name = "NAME")]
        evaluator: String,
        /// An offer to assign; may be repeated [default: all that are not ineligible]
        #[arg(long)]
        offer: Vec<String>,
        /// An attachment that holds no price, to send although prices are sealed; may be repeated
        #[arg(long, value_name = "NAME")]
        price_free: Vec<String>,
        /// Ask for a passphrase for the pack
        #[arg(long)]
        protect: bool,
        /// A file whose first line is the pack's passphrase
        #[arg(long, value_name = "FILE")]
        new_passphrase_file: Option<PathBuf>,
        #[command(flatten)]
        out: Out,
    },
    /// Declare conflicts of interest, or that there are none, in a round or a pack
    #[command(after_help = example!("declare a.tenderpack --conflict O02 --details \"Former employer\""))]
    Declare {
        round: PathBuf,
        /// Whose declaration it is [default: you, or the pack's evaluator]
        #[arg(long, value_name = "NAME")]
        evaluator: Option<String>,
        /// A tenderer, or one of its offers; may be repeated
        #[arg(long, value_name = "TENDERER")]
        conflict: Vec<String>,
        #[arg(long, default_value = "", hide_default_value = true)]
        details: String,
    },
    /// Write the small file that an evaluator sends back
    #[command(after_help = example!("return a.tenderpack --out a.tenderreturn"))]
    Return {
        pack: PathBuf,
        #[command(flatten)]
        out: Out,
    },
    /// Take returns and scoresheets into the round, and list what is held back
    #[command(after_help = example!("merge summer.tender a.tenderreturn b.xlsx"))]
    Merge {
        round: PathBuf,
        #[arg(required = true)]
        returns: Vec<PathBuf>,
        /// Also take scores that clash, or that are for an earlier version of an offer
        #[arg(long, value_name = "REASON")]
        accept: Option<String>,
        /// Report what would be merged, and change nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Show scores side by side, wide spreads, and who has not finished
    #[command(after_help = example!("moderate summer.tender"))]
    Moderate { round: PathBuf },
}

impl Run {
    pub fn panel(&self, command: Command) -> Result<()> {
        match command {
            Command::Pack { round, evaluator, offer, price_free, protect, new_passphrase_file, out } => {
                let (desk, out) = (self.open(&round)?, out.destination());
                let passphrase = (protect || new_passphrase_file.is_some())
                    .then(|| new_passphrase(new_passphrase_file.as_deref()))
                    .transpose()?;
                let report = desk.export_pack(&PackOrder { evaluator, offers: offer, price_free, passphrase }, &out)?;
                report.notices.iter().for_each(print::message);
                let count = show::count(report.offers.len(), "offer");
                self.report(&report, |report| {
                    print::line(format!("Wrote {} with {count} for {}.", out.path.display(), report.evaluator))
                })
            }
            Command::Declare { round, evaluator, conflict, details } => {
                let made = self.open(&round)?.declare(evaluator.as_ref().unwrap_or(&self.who), &conflict, &details)?;
                self.report(&made, |made| print::line(format!("{} has declared {}.", made.evaluator, declared(made))))
            }
            Command::Return { pack, out } => {
                let out = out.destination();
                let count = self.open(&pack)?.export_return(&out)?;
                self.done(
                    format!("Wrote {} with {}.", out.path.display(), show::count(count, "score")),
                    json!({ "file": out.path.to_string_lossy(), "scores": count }),
                )
            }
            Command::Merge { round, returns, accept, dry_run } => self
                .report(&self.open(&round)?.merge(&returns, accept.as_deref(), !dry_run)?, |report| {
                    merged(report, dry_run)
                }),
            Command::Moderate { round } => self.report(&self.open(&round)?.moderation(), moderation),
        }
    }
}

fn declared(declaration: &Declaration) -> String {
    if declaration.conflicts.is_empty() {
        "no conflict".to_owned()
    } else {
        format!("a conflict with {}", show::list(&declaration.conflicts, "and"))
    }
}

fn figure(score: Option<Exact>) -> String {
    score.map(|score| show::figure(score, 0, 2)).unwrap_or_default()
}

fn merged(report: &MergeReport, dry_run: bool) -> Result<()> {
    let verb = if dry_run { "Nothing was changed. It would merge" } else { "Merged" };
    print::line(format!(
        "{verb} {}; {} already there; {} held back.",
        show::count(report.merged, "score"),
        report.unchanged,
        report.held.len()
    ))?;
    report
        .declarations
        .iter()
        .try_for_each(|own| print::line(format!("{} has declared {}.", own.evaluator, declared(own))))?;
    if report.held.is_empty() {
        return Ok(());
    }
    let rows = report.held.iter().map(|held| {
        let why = format!("{}{}", held.why, if held.acceptable { " (--accept REASON)" } else { "" });
        vec![
            held.file.clone(),
            held.evaluator.clone(),
            held.offer.to_string(),
            held.criterion.clone(),
            figure(held.score),
            why,
        ]
    });
    print::table(&["File", "Evaluator", "Offer", "Criterion", ">Score", "Held back because"], rows)
}

fn moderation(view: &Moderation) -> Result<()> {
    let people = view.evaluators.iter().map(|own| {
        let declaration = own.declaration.as_ref().map_or("none made".to_owned(), declared);
        vec![own.name.clone(), declaration, format!("{} of {}", own.given, own.expected), own.unfinished.join(" ")]
    });
    print::table(&["Evaluator", "Declaration", ">Scored", "Still to score"], people)?;
    let names: Vec<String> = view.evaluators.iter().map(|own| format!(">{}", own.name)).collect();
    let headings: Vec<&str> = ["Offer", "Criterion"]
        .into_iter()
        .chain(names.iter().map(String::as_str))
        .chain([">Spread", "", ">Consensus"])
        .collect();
    let lines = view.lines.iter().map(|line| {
        let scores = view.evaluators.iter().map(|own| {
            figure(line.scores.iter().find(|given| given.evaluator == own.name).and_then(|given| given.score))
        });
        let outcome = [
            figure(line.spread),
            if line.flagged { "wide" } else { "" }.to_owned(),
            figure(line.consensus.as_ref().and_then(|given| given.score)),
        ];
        [line.offer.to_string(), line.criterion.clone()].into_iter().chain(scores).chain(outcome).collect()
    });
    print::line("").and_then(|()| print::table(&headings, lines))
}

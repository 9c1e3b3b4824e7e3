//! Commands for documents and their wording.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{Destination, DocumentOrder, DocumentOutcome};
use tenderdesk_model::{Result, document_label};

use crate::{
    flags::{Answers, Out, example, pair},
    print,
    run::Run,
};

#[derive(Subcommand)]
pub enum Command {
    /// Issue a document as a PDF or a Word file
    #[command(after_help = example!("doc confirmation summer.tender --offer O01 --set agreement_date=2026-10-01 --out confirmation.docx"))]
    Doc {
        /// One of the kinds that `documents` lists, such as confirmation
        kind: String,
        round: PathBuf,
        /// The offer that it is for; none for the evaluation report
        #[arg(long)]
        offer: Option<String>,
        /// A value that the round lacks; may be repeated
        #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
        set: Vec<(String, String)>,
        /// Print it marked DRAFT, with any gaps shown, and do not record it
        #[arg(long)]
        draft: bool,
        /// A Word template to use this once
        #[arg(long, value_name = "FILE")]
        template: Option<PathBuf>,
        /// Take its dates, quantity and charges from a shortfall
        #[arg(long, value_name = "NUMBER")]
        shortfall: Option<u32>,
        /// Issue the next version of this document, and show what changed
        #[arg(long, value_name = "NUMBER", conflicts_with = "shortfall")]
        reissue: Option<String>,
        #[command(flatten)]
        out: Out,
    },
    /// List the kinds of document, and those issued
    #[command(after_help = example!("documents summer.tender"))]
    Documents { round: PathBuf },
    /// Export, load or reset the wording of a kind of document
    #[command(group = clap::ArgGroup::new("action").required(true), after_help = example!("wording confirmation summer.tender --out ours.docx", "wording confirmation summer.tender --from ours.docx"))]
    Wording {
        kind: String,
        round: PathBuf,
        /// Write it as a Word template (.docx) or as Markdown (.md)
        #[arg(long, value_name = "FILE", group = "action")]
        out: Option<PathBuf>,
        /// Check a .docx or .md file, and use it from now on
        #[arg(long, value_name = "FILE", group = "action")]
        from: Option<PathBuf>,
        /// Go back to the built-in wording
        #[arg(long, group = "action")]
        reset: bool,
        /// Replace the file if it exists
        #[arg(long)]
        force: bool,
    },
    /// List the fields that a template can use, with their values for an offer
    #[command(after_help = example!("fields confirmation summer.tender --offer O01"))]
    Fields {
        kind: String,
        round: PathBuf,
        #[arg(long)]
        offer: Option<String>,
        #[command(flatten)]
        answers: Answers,
    },
    /// Put the buyer's logo on the letterhead
    #[command(after_help = example!("logo summer.tender logo.png"))]
    Logo {
        round: PathBuf,
        /// A PNG or JPEG
        #[arg(required_unless_present = "remove")]
        file: Option<PathBuf>,
        #[arg(long, conflicts_with = "file")]
        remove: bool,
    },
}

pub fn issued(outcome: &DocumentOutcome) -> Result<()> {
    let what =
        outcome.number.as_ref().zip(outcome.version).map_or("Wrote a draft".to_owned(), |(number, version)| {
            format!("Issued {}", document_label(number, version))
        });
    print::line(format!("{what} as {}.", outcome.file))?;
    let changes = outcome.changes.iter().map(|own| vec![own.name.clone(), own.before.clone(), own.after.clone()]);
    if outcome.changes.is_empty() { Ok(()) } else { print::table(&["Changed", "From", "To"], changes) }
}

impl Run {
    pub fn documents(&self, command: Command) -> Result<()> {
        match command {
            Command::Doc { kind, round, offer, set, draft, template, shortfall, reissue, out } => {
                let order = DocumentOrder {
                    kind,
                    offer: offer.unwrap_or_default(),
                    values: set.into_iter().collect(),
                    draft,
                    shortfall,
                    reissue,
                    template,
                };
                let outcome = self.open(&round)?.write_document(&order, &out.destination())?;
                outcome.warnings.iter().for_each(print::message);
                self.report(&outcome, issued)
            }
            Command::Documents { round } => self.report(&self.open(&round)?.documents(), |shelf| {
                print::line(format!(
                    "Kinds: {}\n",
                    shelf
                        .kinds
                        .iter()
                        .chain(&shelf.common_kinds)
                        .map(|kind| kind.id.as_str())
                        .collect::<Vec<_>>()
                        .join(", ")
                ))?;
                let rows = shelf.issued.iter().map(|own| {
                    vec![
                        own.number.clone(),
                        own.version.to_string(),
                        own.name.clone(),
                        own.offer.to_string(),
                        own.file.sha256.clone(),
                    ]
                });
                print::table(&["Number", ">Version", "Document", "Offer", "SHA-256"], rows)
            }),
            Command::Wording { kind, round, out: Some(path), force, .. } => {
                let out = Destination { path, replace: force };
                self.open(&round)?.export_wording(&kind, &out).and_then(|()| self.wrote(&out.path))
            }
            Command::Wording { kind, round, from, .. } => {
                let desk = self.open(&round)?;
                match from {
                    Some(path) => desk.load_wording(&kind, &path),
                    None => desk.set_wording(&kind, None),
                }?;
                self.recorded()
            }
            Command::Fields { kind, round, offer, answers } => {
                let fields = self.open(&round)?.document_fields(&DocumentOrder {
                    kind,
                    offer: offer.unwrap_or_default(),
                    values: answers.typed(),
                    ..DocumentOrder::default()
                })?;
                let named: serde_json::Map<_, _> =
                    fields.iter().map(|(name, value)| (name.clone(), json!(value))).collect();
                self.report(&json!({ "fields": named }), |_| {
                    print::table(&["Field", "Value"], fields.into_iter().map(|(name, value)| vec![name, value]))
                })
            }
            Command::Logo { round, file, .. } => {
                self.open(&round)?.set_logo(file.as_deref()).and_then(|()| self.recorded())
            }
        }
    }
}

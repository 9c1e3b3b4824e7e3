//! Commands for the tenders' own words.

use std::path::{Path, PathBuf};

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::Hit;
use tenderdesk_model::{Result, show};

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Find passages in the tenders' PDF, Word and text files, best first
    #[command(after_help = example!("search summer.tender \"public liability insurance\" --offer O01"))]
    Search {
        round: PathBuf,
        /// Words or a question; a phrase in double quotes is matched whole
        #[arg(allow_hyphen_values = true)]
        query: String,
        #[arg(long)]
        offer: Option<String>,
        #[arg(long, default_value_t = 10, value_name = "N")]
        limit: usize,
    },
    /// Keep your own papers, so that tenderers who repeat them are not warned of
    #[command(after_help = example!("papers summer.tender specification.pdf"))]
    Papers {
        round: PathBuf,
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
}

impl Run {
    pub fn evidence(&self, command: Command) -> Result<()> {
        match command {
            Command::Search { round, query, offer, limit } => {
                let report = self.open(&round)?.search(&query, offer.as_deref(), limit)?;
                report.notices.iter().for_each(print::message);
                self.report(&report, |report| {
                    let hit = |hit: &Hit| {
                        let page = hit.page.map_or(String::new(), |page| format!(", page {page}"));
                        format!("{} ({}): {}{page}\n{}\n", hit.offer, hit.tenderer, hit.file, hit.text)
                    };
                    let hits: Vec<String> = report.hits.iter().map(hit).collect();
                    print::line(if hits.is_empty() { "No passage was found.".to_owned() } else { hits.join("\n") })
                })
            }
            Command::Papers { round, files } => {
                let count = self.open(&round)?.keep_papers(&files)?;
                self.done(format!("Kept {}.", show::count(count, "new paper")), json!({ "kept": count }))
            }
        }
    }

    pub fn print_text(&self, round: &Path, name: &str) -> Result<()> {
        let pages = self.open(round)?.text(name)?;
        self.report(&json!({ "pages": pages }), |_| {
            pages.iter().try_for_each(|page| {
                let scan = page.is_scan.then(|| "A scan or blank, with no text.".to_owned());
                let marks: Vec<String> =
                    page.number.map(|number| format!("Page {number}.")).into_iter().chain(scan).collect();
                print::line(if marks.is_empty() {
                    page.text.clone()
                } else {
                    format!("[{}]\n{}", marks.join(" "), page.text)
                })
            })
        })
    }
}

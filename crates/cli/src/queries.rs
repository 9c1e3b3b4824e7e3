//! Commands for tenderers' questions.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_model::Result;

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// List tenderers' questions, record one, or answer one for the next addendum
    #[command(after_help = example!("queries summer.tender --from \"Example Pty Ltd\" --question \"Is there a site visit?\"", "queries summer.tender --number 1 --answer \"On 3 February\""))]
    Queries {
        round: PathBuf,
        #[arg(long, value_name = "TENDERER", requires = "question", conflicts_with = "number")]
        from: Option<String>,
        #[arg(long, requires = "from")]
        question: Option<String>,
        #[arg(long, requires = "answer")]
        number: Option<u32>,
        #[arg(long, requires = "number")]
        answer: Option<String>,
    },
}

impl Run {
    pub fn queries(&self, Command::Queries { round, from, question, number, answer }: Command) -> Result<()> {
        let desk = self.open(&round)?;
        if let Some((from, question)) = from.zip(question) {
            desk.record_query(&from, &question)?;
        } else if let Some((number, answer)) = number.zip(answer) {
            desk.answer_query(number, &answer)?;
        }
        let all = desk.queries();
        let rows = all
            .iter()
            .map(|own| vec![own.number.to_string(), own.from.clone(), own.question.clone(), own.answer.clone()]);
        self.report(&json!({ "queries": all }), |_| print::table(&[">No.", "From", "Question", "Answer"], rows))
    }
}

//! The commands and their flags. Scripts depend on these, so none is ever renamed or removed.

use std::path::PathBuf;

use clap::{
    Parser, Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use tenderdesk_model::Formula;

use crate::{
    audit, award, contracts, documents, energy,
    flags::{OptionalOut, Out, Reading, example, pair},
    panel, reading, registers,
};

/// Takes a tender round from spreadsheets to an award and its documents.
#[derive(Parser)]
#[command(
    name = "tenderdesk",
    version,
    after_help = "Example:\n  tenderdesk evaluate round.toml responses.xlsx --scores scores.csv --out results\n\n\
                  Exit status: 0 done, 1 refused with nothing changed, 2 wrong usage, 3 stopped after a change was saved."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Who to record changes under [default: this computer's user]
    #[arg(long, global = true, env = "TENDERDESK_USER", value_name = "NAME")]
    pub by: Option<String>,
    /// A file whose first line is the passphrase [default: TENDERDESK_PASSPHRASE, else ask]
    #[arg(long, global = true, value_name = "FILE")]
    pub passphrase_file: Option<PathBuf>,
    /// Why the change is being made. The evaluation report prints it
    #[arg(long, global = true, value_name = "REASON")]
    pub because: Option<String>,
    /// Print results as JSON
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Do the whole job in one step: import, check, rank, and draft the leader's documents
    #[command(after_help = example!("evaluate round.toml responses.csv --scores scores.csv --out results"))]
    Evaluate {
        /// The round's settings
        settings: PathBuf,
        /// Response files, folders or zips
        #[arg(required = true)]
        responses: Vec<PathBuf>,
        /// A file of scores; may be repeated
        #[arg(long, value_name = "FILE")]
        scores: Vec<PathBuf>,
        #[command(flatten)]
        reading: Reading,
        /// The folder to write to
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// Replace the files of an earlier run. Its round is kept beside the new one
        #[arg(long)]
        force: bool,
    },
    /// Create a round
    #[command(after_help = example!("new summer.tender --from round.toml"))]
    New {
        round: PathBuf,
        /// The round's settings
        #[arg(long, value_name = "FILE")]
        from: PathBuf,
        /// Take an earlier round's method, wherever the settings give none
        #[arg(long, value_name = "ROUND")]
        like: Option<PathBuf>,
        /// Invite only the tenderers on an earlier round's shortlist
        #[arg(long, value_name = "ROUND")]
        invite: Option<PathBuf>,
    },
    /// Create the worked sample round
    #[command(after_help = example!("sample sample.tender"))]
    Sample {
        round: PathBuf,
        /// A general purchase, with lots and a schedule of prices
        #[arg(long)]
        purchase: bool,
    },
    /// Print a round's settings, or change them
    #[command(after_help = example!("settings summer.tender > round.toml", "settings summer.tender --from round.toml"))]
    Settings {
        round: PathBuf,
        /// The new settings
        #[arg(long, value_name = "FILE")]
        from: Option<PathBuf>,
        /// Reopen criteria and weights that scoring has locked
        #[arg(long, value_name = "REASON", requires = "from")]
        reopen: Option<String>,
    },
    /// List the built-in rulebooks, or export one to edit
    #[command(after_help = example!("rulebook", "rulebook general --out ours.toml"))]
    Rulebook {
        /// A built-in rulebook's id, or a round whose own copy is wanted
        #[arg(requires = "out")]
        name: Option<String>,
        #[command(flatten)]
        out: OptionalOut,
    },
    /// Write the response form for tenderers to fill in
    #[command(after_help = example!("form summer.tender --out form.xlsx"))]
    Form {
        round: PathBuf,
        #[command(flatten)]
        out: Out,
    },
    #[command(flatten)]
    Reading(reading::Command),
    /// Enter an offer by hand
    #[command(after_help = example!("enter summer.tender --set \"tenderer=Example Pty Ltd\" --set \"address=1 High Street\""))]
    Enter {
        round: PathBuf,
        /// An answer; may be repeated
        #[arg(long, required = true, value_name = "FIELD=VALUE", value_parser = pair)]
        set: Vec<(String, String)>,
    },
    /// Keep files in the round as evidence for an offer
    #[command(after_help = example!("attach summer.tender O01 certificate.pdf"))]
    Attach {
        round: PathBuf,
        offer: String,
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Show each offer's status and what holds it back
    #[command(after_help = example!("check summer.tender"))]
    Check { round: PathBuf },
    /// Show one offer's answers with their cells, its checks, and its cost workings
    #[command(after_help = example!("show summer.tender O01"))]
    Show { round: PathBuf, offer: String },
    /// Show offers side by side
    #[command(after_help = example!("compare summer.tender O01 O02"))]
    Compare {
        round: PathBuf,
        #[arg(required = true)]
        offers: Vec<String>,
    },
    /// Waive a failed check
    #[command(after_help = example!("waive summer.tender O10 minimum-size --reason \"Within 5% of the minimum\""))]
    Waive {
        round: PathBuf,
        offer: String,
        check: String,
        #[arg(long)]
        reason: String,
        /// Withdraw the waiver instead
        #[arg(long)]
        withdraw: bool,
    },
    /// Correct an answer, keeping the original
    #[command(after_help = example!("correct summer.tender O11 usage_charge 7250 --reason \"Clarified by email\""))]
    Correct {
        round: PathBuf,
        offer: String,
        /// The field's key, as `show` lists it
        field: String,
        /// The right value; '' for a blank
        #[arg(allow_negative_numbers = true)]
        value: String,
        #[arg(long)]
        reason: String,
    },
    #[command(flatten)]
    Registers(registers::Command),
    #[command(flatten)]
    Panel(panel::Command),
    /// Enter, import or list scores
    #[command(subcommand, after_help = example!("scores import summer.tender scores.csv"))]
    Scores(Scores),
    /// Rank the conforming offers
    #[command(after_help = example!("rank summer.tender --formula min-max"))]
    Rank {
        round: PathBuf,
        /// Try a formula other than the round's
        #[arg(long, value_parser = formula())]
        formula: Option<Formula>,
        /// Try another weight for a criterion or the price; may be repeated
        #[arg(long, value_name = "NAME=WEIGHT", value_parser = pair)]
        weight: Vec<(String, String)>,
        /// Only this lot's offers
        #[arg(long)]
        lot: Option<String>,
    },
    #[command(flatten)]
    Method(crate::method::Command),
    #[command(flatten)]
    Evidence(crate::evidence::Command),
    #[command(flatten)]
    Queries(crate::queries::Command),
    #[command(flatten)]
    Award(award::Command),
    #[command(flatten)]
    Documents(documents::Command),
    #[command(flatten)]
    Contracts(contracts::Command),
    #[command(flatten)]
    Energy(energy::Command),
    /// Write the evaluation as a workbook
    #[command(after_help = example!("export summer.tender --out evaluation.xlsx"))]
    Export {
        round: PathBuf,
        #[command(flatten)]
        out: Out,
    },
    /// List the files kept in a round, or save a copy of one
    #[command(after_help = example!("files summer.tender responses.csv --out original.csv"))]
    #[command(group = clap::ArgGroup::new("use").args(["out", "text"]))]
    Files {
        round: PathBuf,
        /// A file's name, or the start of its hash
        #[arg(requires = "use")]
        name: Option<String>,
        /// Print the text that is read from it
        #[arg(long, requires = "name")]
        text: bool,
        #[command(flatten)]
        out: OptionalOut,
    },
    #[command(flatten)]
    Audit(audit::Command),
    /// Reverse the latest change; the history keeps both
    #[command(after_help = example!("undo summer.tender"))]
    Undo { round: PathBuf },
    /// Print a shell's completion script
    #[command(after_help = example!("completions bash > tenderdesk.bash"))]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum Scores {
    /// Read scores from a spreadsheet with the headings offer, criterion, evaluator, score and reason
    #[command(after_help = example!("scores import summer.tender scores.csv"))]
    Import { round: PathBuf, file: PathBuf },
    /// Enter one score
    #[command(after_help = example!("scores set summer.tender O01 reliability 7.5 --evaluator consensus --reason \"Agreed\""))]
    Set {
        round: PathBuf,
        offer: String,
        criterion: String,
        /// The score; '' removes it
        #[arg(allow_negative_numbers = true)]
        score: String,
        /// Whose score it is, or consensus [default: you]
        #[arg(long, value_name = "NAME")]
        evaluator: Option<String>,
        #[arg(long, default_value = "", hide_default_value = true)]
        reason: String,
        /// A file of the offer that the score rests on; may be repeated, once for each --quote
        #[arg(long, value_name = "FILE", requires = "quote")]
        cite: Vec<String>,
        /// Words in that file
        #[arg(long, value_name = "WORDS", requires = "cite", allow_hyphen_values = true)]
        quote: Vec<String>,
        /// Whether the words are a strength or a weakness
        #[arg(long = "as", value_parser = ["strength", "weakness"], requires = "cite")]
        weighs: Vec<String>,
    },
    /// List the scores
    #[command(after_help = example!("scores list summer.tender"))]
    List { round: PathBuf },
    /// End scoring, and open any sealed prices
    #[command(after_help = example!("scores lock summer.tender"))]
    Lock { round: PathBuf },
    /// Allow scoring again; prices that were opened stay open
    #[command(after_help = example!("scores unlock summer.tender --reason \"O04 was reinstated\""))]
    Unlock {
        round: PathBuf,
        #[arg(long)]
        reason: String,
    },
}

fn formula() -> impl TypedValueParser<Value = Formula> {
    PossibleValuesParser::new(Formula::ALL.map(Formula::id))
        .try_map(|id| Formula::ALL.into_iter().find(|formula| formula.id() == id).ok_or("not a formula"))
}

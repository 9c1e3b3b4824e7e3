//! The commands of the energy pack.

mod capacity;
mod membership;
mod metering;
mod settlement;

use clap::Subcommand;
use tenderdesk_desk::Typed;
use tenderdesk_model::Result;
use tenderdesk_reserve::{Entered, Recorded};

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Admit, renew, end or list the members of a standing panel
    #[command(subcommand, after_help = example!("members admit summer.tender O01 O04 --date 2026-12-15"))]
    Members(membership::Members),
    /// Ask the panel to meet a shortfall, rank the replies, and confirm them
    #[command(subcommand, after_help = example!("shortfall request summer.tender 1 --out requests"))]
    Shortfall(membership::Shortfalls),
    #[command(flatten)]
    Metering(metering::Command),
    #[command(flatten)]
    Settlement(settlement::Command),
    #[command(flatten)]
    Capacity(capacity::Command),
}

impl Run {
    pub fn energy(&self, command: Command) -> Result<()> {
        match command {
            Command::Members(command) => self.members(command),
            Command::Shortfall(command) => self.shortfalls(command),
            Command::Metering(command) => self.metering(command),
            Command::Settlement(command) => self.settlement(command),
            Command::Capacity(command) => self.capacity(command),
        }
    }

    pub fn entered(&self, recorded: &Recorded) -> Result<()> {
        recorded.warnings.iter().for_each(print::message);
        self.report(recorded, |own| print::line(format!("Recorded as number {}. {}", own.number, own.sentence)))
    }

    /// A contract's or a facility's particulars, and its numbered entries.
    pub fn entries(&self, facts: &serde_json::Value, particulars: &Typed, entries: &[Entered]) -> Result<()> {
        self.report(facts, |_| {
            let given = particulars.iter().filter(|(_, text)| !text.is_empty());
            print::table(&["Name", "Value"], given.map(|(name, text)| vec![name.clone(), text.clone()]))?;
            entries.iter().try_for_each(|own| print::line(format!("{}. {}", own.number, own.sentence)))
        })
    }
}

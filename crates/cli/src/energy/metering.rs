//! Commands that read meter data.

use std::path::PathBuf;

use clap::Subcommand;
use tenderdesk_metering::Coverage;
use tenderdesk_model::{Code, Diagnostic, Result, show};
use tenderdesk_reserve::{MeterHistory, meter_coverage};

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Show what meter files cover, with their gaps and readings that are not actual
    #[command(after_help = example!("meter meter.csv"))]
    Meter {
        /// NEM12, plain or zipped, or a portal's table
        #[arg(required = true)]
        files: Vec<PathBuf>,
        /// Market time in hours ahead of UTC, for a table whose times carry a zone
        #[arg(long, default_value_t = 10, value_name = "HOURS", value_parser = -12..=14)]
        utc_offset: i64,
    },
    /// Check an offer of load reduction against the tenderer's meter history
    #[command(after_help = example!("offered-load summer.tender O02 meter.csv"))]
    OfferedLoad {
        round: PathBuf,
        offer: String,
        /// Meter files to keep for the offer [default: those already kept]
        files: Vec<PathBuf>,
    },
}

impl Run {
    pub fn metering(&self, command: Command) -> Result<()> {
        match command {
            Command::Meter { files, utc_offset } => self.coverage(&meter_coverage(&files, utc_offset as i32)?),
            Command::OfferedLoad { round, offer, files } => {
                let none = || {
                    Diagnostic::new(Code::NotFound, format!("The round keeps no meter history for {offer}."))
                        .hint("Name its files.")
                };
                self.report(&self.open(&round)?.offered_load(&offer, &files)?.ok_or_else(none)?, |found| {
                    print::line(found.findings.join("\n"))
                })
            }
        }
    }

    pub fn coverage(&self, coverage: &Coverage) -> Result<()> {
        coverage.warnings.iter().for_each(print::message);
        self.report(coverage, |coverage| {
            let rows = coverage.channels.iter().map(|own| {
                let counts = [own.intervals, own.intervals - own.actual, own.missing_half_hours]
                    .map(|count| show::number(count.into()));
                let facts =
                    [own.id.clone(), own.first.to_string(), own.last.to_string(), show::list(&own.minutes, "and")];
                facts.into_iter().chain(counts).chain([show::figure(own.kwh, 3, 3)]).collect()
            });
            print::table(
                &[
                    "Channel",
                    "First day",
                    "Last day",
                    ">Minutes",
                    ">Readings",
                    ">Not actual",
                    ">Half hours missing",
                    ">kWh",
                ],
                rows,
            )?;
            for own in &coverage.channels {
                for (what, span) in own
                    .gaps
                    .iter()
                    .map(|span| ("missing", span))
                    .chain(own.not_actual.iter().map(|span| ("not actual", span)))
                {
                    print::line(format!(
                        "{} is {what} from {} to {}.",
                        own.id,
                        show::date_time(span.from.0),
                        show::date_time(span.to.0)
                    ))?;
                }
            }
            Ok(())
        })
    }
}

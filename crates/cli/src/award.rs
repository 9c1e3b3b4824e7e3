//! Commands for the award and its firmness.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::json;
use tenderdesk_desk::{AwardOption, AwardReport, Forcing, Sensitivity};
use tenderdesk_model::{Exact, OfferId, Result, Terms, show};

use crate::{flags::example, json, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Show what would have had to differ for another offer to rank first
    #[command(after_help = example!("sensitivity summer.tender"))]
    Sensitivity {
        round: PathBuf,
        /// Within this lot [default: the first]
        #[arg(long)]
        lot: Option<String>,
    },
    /// Recommend the cheapest offers that meet the need, with any warnings
    #[command(after_help = example!("award summer.tender", "award summer.tender --include O03 --exclude O01"))]
    Award {
        round: PathBuf,
        /// See the cost of forcing an offer in; may be repeated
        #[arg(long, value_name = "OFFER")]
        include: Vec<String>,
        /// See the cost of keeping an offer out; may be repeated
        #[arg(long, value_name = "OFFER")]
        exclude: Vec<String>,
    },
    /// Record the award
    #[command(after_help = example!("decide summer.tender", "decide summer.tender O01 O03 --reason \"Two sites, not one\""))]
    Decide {
        round: PathBuf,
        /// The offers awarded [default: those recommended, unless there is a tie]
        offers: Vec<String>,
        /// Make no award
        #[arg(long, conflicts_with = "offers")]
        none: bool,
        /// Needed for a tie, and unless the decision is the recommendation
        #[arg(long, default_value = "", hide_default_value = true)]
        reason: String,
    },
}

impl Run {
    pub fn award(&self, command: Command) -> Result<()> {
        match command {
            Command::Sensitivity { round, lot } => {
                let found = self.open(&round)?.sensitivity_of(lot.as_deref())?;
                self.report(&json!({ "sensitivity": found }), |_| {
                    found.as_ref().map_or_else(
                        || print::line("Fewer than two offers are ranked, so there is nothing to compare."),
                        firmness,
                    )
                })
            }
            Command::Award { round, include, exclude } => {
                let desk = self.open(&round)?;
                let report = desk.award(&Forcing { include, exclude })?;
                let (options, mut facts) = (desk.award_options()?, json::released(&report, json::AWARD)?);
                facts["options"] = json!(options);
                self.report(&facts, |_| award(&report, &options, desk.terms()))
            }
            Command::Decide { round, offers, none, reason } => {
                let decision = self.open(&round)?.decide((none || !offers.is_empty()).then_some(&offers), &reason)?;
                self.report(&decision, |decision| {
                    print::line(format!("Recorded: {}.", awarded(&OfferId::texts(&decision.offers))))
                })
            }
        }
    }
}

fn awarded(offers: &[String]) -> String {
    if offers.is_empty() { "no award".to_owned() } else { format!("an award to {}", show::list(offers, "and")) }
}

fn award(report: &AwardReport, options: &[AwardOption], terms: &Terms) -> Result<()> {
    print::line(format!("{}\n", report.award.sentence))?;
    let figure = |value: Exact| show::figure(value, 2, 2);
    let is_by_rank = report.award.is_by_rank() && report.extra_cost.is_none();
    let chosen = report.award.offers.iter().filter(|offer| offer.selected || (is_by_rank && offer.rank == Some(1)));
    if !report.award.lots.is_empty() {
        let rows = report.award.lots.iter().map(|lot| {
            let cells = [
                lot.offer.as_deref().map(str::to_owned),
                lot.tenderer.clone(),
                lot.discount.map(|own| format!("{own}%")),
                lot.cost.map(figure),
            ];
            [lot.name.clone()].into_iter().chain(cells.map(|cell| cell.unwrap_or("-".to_owned()))).collect()
        });
        print::table(&["Lot", "Offer", "Tenderer", ">Discount", ">Evaluated cost"], rows)?;
    } else if !terms.rulebook.is_costed() {
        let rows = chosen.map(|offer| vec![offer.id.to_string(), offer.tenderer.clone(), figure(offer.expected_cost)]);
        print::table(&["Offer", "Tenderer", &format!(">Price ({})", terms.price_unit)], rows)?;
    } else {
        let rows = chosen.map(|offer| {
            let region = offer.region.map(|region| region.to_string()).unwrap_or_default();
            let cover = offer.cover.map(figure).unwrap_or_default();
            vec![offer.id.to_string(), offer.tenderer.clone(), region, cover, figure(offer.expected_cost)]
        });
        let effective = format!(">Effective {}", terms.need_unit);
        print::table(&["Offer", "Tenderer", "Region", &effective, ">Expected cost ($)"], rows)?;
    }
    if !options.is_empty() {
        let rows = options.iter().map(|own| {
            let extra = own.extra_cost.map_or_else(|| format!("Leaves out {}", show::some(&own.unawarded)), figure);
            vec![own.name.clone(), show::list(&own.selected, "and"), figure(own.expected_cost), extra]
        });
        print::line("")?;
        print::table(&["Way to award", "Offers", ">Cost", ">More than the cheapest"], rows)?;
    }
    if let Some(line) = &report.decision {
        let outdated = line.outdated.as_deref().unwrap_or_default();
        print::line(
            format!(
                "\n{} recorded {}. {} {outdated}",
                line.stamp.who,
                awarded(&OfferId::texts(&line.decision.offers)),
                line.decision.reason
            )
            .trim_end(),
        )?;
    }
    report.matters.iter().try_for_each(|matter| print::line(format!("\nFor the chair: {}", matter.sentence)))?;
    report.warnings.iter().try_for_each(|warning| print::line(format!("\nWarning: {}", warning.sentence)))
}

fn firmness(found: &Sensitivity) -> Result<()> {
    let groups: [(&str, Vec<&String>); 6] = [
        ("Weights", found.weights.iter().map(|line| &line.sentence).collect()),
        ("Price formulas", found.formulas.iter().map(|line| &line.sentence).collect()),
        ("Scenarios", found.scenarios.iter().map(|line| &line.sentence).collect()),
        ("Without one offer", found.without_offer.iter().map(|line| &line.sentence).collect()),
        ("Without one evaluator", found.without_evaluator.iter().map(|line| &line.sentence).collect()),
        ("Prices", found.break_even.iter().map(|line| &line.sentence).collect()),
    ];
    print::line(&found.summary)?;
    let mut filled = groups.into_iter().filter(|(_, lines)| !lines.is_empty());
    filled.try_for_each(|(title, lines)| {
        print::line(lines.into_iter().fold(format!("\n{title}"), |all, line| format!("{all}\n  {line}")))
    })
}

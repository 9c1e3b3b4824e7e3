//! Commands for a round's method and its optional parts.

use std::path::PathBuf;

use clap::{
    Subcommand,
    builder::{PossibleValuesParser, TypedValueParser},
};
use serde_json::json;
use tenderdesk_desk::{BundleOrder, List, RateTable};
use tenderdesk_model::{Arithmetic, Exact, Result, ScheduleRuling, Unpriced, show};

use crate::{flags::example, print, run::Run};

#[derive(Subcommand)]
pub enum Command {
    /// Show what the round's method implies, or start it from a named method or from your own lists
    #[command(after_help = example!("method cleaning.tender", "method cleaning.tender --criteria criteria.xlsx --items items.xlsx"))]
    Method {
        round: PathBuf,
        /// lowest-price, weighted-attributes, price-and-quality or whole-of-life
        #[arg(long, value_name = "METHOD")]
        start: Option<String>,
        /// A spreadsheet with the headings Criterion and Weight, and Parent for a tree
        #[arg(long, value_name = "FILE")]
        criteria: Option<PathBuf>,
        /// A spreadsheet with the headings Item, Description, Unit and Quantity
        #[arg(long, value_name = "FILE")]
        items: Option<PathBuf>,
    },
    /// Add to an offer's evaluated price, leaving its tendered price as it is
    #[command(after_help = example!("adjust cleaning.tender O01 10800 --reason \"Freight is not included\"", "adjust cleaning.tender O02 -5% --reason \"Local preference\""))]
    Adjust {
        round: PathBuf,
        offer: String,
        /// An amount, or a percentage of the tendered price; either may be negative
        #[arg(allow_hyphen_values = true, required_unless_present = "remove")]
        amount: Option<String>,
        /// Take off all of the offer's adjustments
        #[arg(long, conflicts_with = "amount")]
        remove: bool,
        #[arg(long)]
        reason: String,
    },
    /// Rule on the faults in an offer's schedule of prices
    #[command(after_help = example!("rule cleaning.tender O04 --arithmetic rates-stand --reason \"Clause 12: rates prevail\""))]
    Rule {
        round: PathBuf,
        offer: String,
        /// For a wrong amount, total or quantity
        #[arg(long, value_parser = choice::<Arithmetic>(&["rates-stand", "total-stands"]))]
        arithmetic: Option<Arithmetic>,
        /// For an item with no rate
        #[arg(long, value_parser = choice::<Unpriced>(&["average", "highest", "included"]))]
        unpriced: Option<Unpriced>,
        #[arg(long)]
        reason: String,
    },
    /// Show rates side by side, and whether the leader survives a change in the quantities
    #[command(after_help = example!("rates cleaning.tender --lot 2"))]
    Rates {
        round: PathBuf,
        /// [default: the first]
        #[arg(long)]
        lot: Option<String>,
    },
    /// Record a tenderer's condition on its offers for several lots
    #[command(after_help = example!("bundle cleaning.tender O01 O02 --discount 4", "bundle cleaning.tender O03 O04 --all-or-none"))]
    Bundle {
        round: PathBuf,
        #[arg(required = true)]
        offers: Vec<String>,
        /// The percentage off, if they are all awarded
        #[arg(long, value_name = "PERCENT", required_unless_present = "all_or_none")]
        discount: Option<String>,
        /// Give the discount for any N of them
        #[arg(long, value_name = "N", requires = "discount")]
        any: Option<u32>,
        /// They are awarded all together or not at all
        #[arg(long, conflicts_with = "discount")]
        all_or_none: bool,
        /// Remove that condition instead
        #[arg(long)]
        remove: bool,
    },
    /// Take offers on to the next stage; the rest leave the ranking
    #[command(after_help = example!("shortlist cleaning.tender O01 O03 --reason \"The two best totals\""))]
    Shortlist {
        round: PathBuf,
        #[arg(required = true)]
        offers: Vec<String>,
        #[arg(long)]
        reason: String,
    },
}

/// One of `names`, spelt as in `round.toml`.
fn choice<T: serde::de::DeserializeOwned + Clone + Send + Sync + 'static>(
    names: &'static [&'static str],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value(name.into()))
}

impl Run {
    pub fn method(&self, command: Command) -> Result<()> {
        match command {
            Command::Method { round, start, criteria, items } => {
                let desk = self.open(&round)?;
                let settings = desk.settings_from(start.as_deref(), criteria.map(List::File), items.map(List::File))?;
                let changed = desk.change_settings(settings, None)?;
                desk.addendum_needed().iter().for_each(print::message);
                let implications = desk.implications();
                self.done(implications.join("\n"), json!({ "changed": changed, "implications": implications }))
            }
            Command::Adjust { round, offer, amount: None, reason, .. } => {
                self.open(&round)?.remove_adjustments(&offer, &reason).and_then(|()| self.recorded())
            }
            Command::Adjust { round, offer, amount: Some(amount), reason, .. } => {
                let desk = self.open(&round)?;
                let price = desk.adjust(&offer, &amount, &reason)?;
                let shown = price.map_or("not yet known".to_owned(), |price| desk.terms().money(price.cents()));
                self.done(format!("The evaluated price of {offer} is {shown}."), json!({ "price": price }))
            }
            Command::Rule { round, offer, arithmetic, unpriced, reason } => {
                let (arithmetic, unpriced) = (arithmetic.unwrap_or(Arithmetic::Ask), unpriced.unwrap_or(Unpriced::Ask));
                self.status(
                    &offer,
                    self.open(&round)?.rule(ScheduleRuling {
                        offer: offer.as_str().into(),
                        arithmetic,
                        unpriced,
                        reason,
                    })?,
                )
            }
            Command::Rates { round, lot } => self.report(&self.open(&round)?.rates(lot.as_deref())?, rates),
            Command::Bundle { round, offers, discount, any, remove, .. } => {
                let bundle = self.open(&round)?.bundle(&BundleOrder { offers, discount, any }, remove)?;
                self.done(
                    format!("{}: {}", if remove { "Removed" } else { "Recorded" }, bundle.sentence()),
                    json!(bundle),
                )
            }
            Command::Shortlist { round, offers, reason } => {
                let offers = self.open(&round)?.shortlist(&offers, &reason)?;
                self.done(format!("The shortlist is {}.", show::list(&offers, "and")), json!({ "offers": offers }))
            }
        }
    }
}

fn rates(table: &RateTable) -> Result<()> {
    let offers: Vec<String> = table.offers.iter().map(|(id, _)| format!(">{id}")).collect();
    let headings: Vec<&str> =
        ["Item", "Unit", ">Quantity"].into_iter().chain(offers.iter().map(String::as_str)).collect();
    let rows = table.items.iter().map(|row| {
        let rate = |(place, rate): (usize, &Option<Exact>)| {
            let mark = if row.high.contains(&place) {
                "high "
            } else if row.low.contains(&place) {
                "low "
            } else {
                ""
            };
            rate.map_or("-".to_owned(), |rate| format!("{mark}{}", show::figure(rate, 2, 4)))
        };
        [row.item.name(), row.item.unit.clone(), show::number(row.item.quantity)]
            .into_iter()
            .chain(row.rates.iter().enumerate().map(rate))
            .collect()
    });
    table.lot.iter().try_for_each(|lot| print::line(format!("Lot: {lot}\n")))?;
    print::table(&headings, rows)?;
    table.findings.iter().try_for_each(|finding| print::line(format!("\n{finding}")))
}

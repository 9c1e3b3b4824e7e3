//! Commands for the standing panel and its shortfalls.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use serde_json::json;
use tenderdesk_desk::{Desk, DocumentOutcome, Format};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, Result, show};
use tenderdesk_reserve::{Members as _, Replies, ShortfallEntry, ShortfallView, Shortfalls as _};

use crate::{
    documents,
    flags::{example, pair},
    print,
    run::Run,
};

#[derive(Subcommand)]
pub enum Members {
    /// Make conforming offers members of the panel
    Admit {
        round: PathBuf,
        /// [default: those in the recorded decision]
        offers: Vec<String>,
        /// The date of the panel agreement
        #[arg(long)]
        date: String,
    },
    /// Extend a member's agreement by 12 months
    Renew {
        round: PathBuf,
        offer: String,
        /// When the member gave notice [default: today]
        #[arg(long)]
        date: Option<String>,
    },
    /// Record a period in which a member need not offer
    NoOffer {
        round: PathBuf,
        offer: String,
        from: String,
        to: Option<String>,
        #[arg(long)]
        remove: bool,
    },
    /// Take a member off the panel
    End {
        round: PathBuf,
        offer: String,
        #[arg(long)]
        reason: String,
    },
    /// List the members
    List { round: PathBuf },
}

#[derive(Args)]
pub struct Batch {
    round: PathBuf,
    /// The shortfall's number
    number: u32,
    /// [default: the members that `show` marks]
    offers: Vec<String>,
    /// The folder to write to
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write Word files instead of PDFs
    #[arg(long)]
    docx: bool,
}

#[derive(Subcommand)]
pub enum Shortfalls {
    /// Describe a shortfall, and see which members can meet it
    #[command(after_help = example!("shortfall new summer.tender --region VIC --from 2027-02-03 --hours 3pm-7pm --quantity 50 --deadline \"2027-01-20 12:00\""))]
    New {
        round: PathBuf,
        #[arg(long)]
        region: String,
        #[arg(long, value_name = "DATE")]
        from: String,
        /// [default: the first day]
        #[arg(long, value_name = "DATE")]
        to: Option<String>,
        /// The hours of each day, in market time
        #[arg(long)]
        hours: String,
        #[arg(long, value_name = "MW")]
        quantity: String,
        /// When tenders are due, in market time
        #[arg(long, value_name = "TIME")]
        deadline: String,
    },
    /// Show a shortfall's members and rank their tenders, or list the shortfalls
    Show { round: PathBuf, number: Option<u32> },
    /// Issue the Requests for Tender
    Request(Batch),
    /// Enter one member's reply
    #[command(after_help = example!("shortfall reply summer.tender 1 O04 40 --set usage_charge=5200"))]
    Reply {
        round: PathBuf,
        number: u32,
        offer: String,
        /// Megawatts; 0 if it declines
        quantity: String,
        /// received [default: now], location, availability_daily, usage_charge or pre_activation_charge; may be repeated
        #[arg(long, value_name = "NAME=VALUE", value_parser = pair)]
        set: Vec<(String, String)>,
    },
    /// Read replies from a spreadsheet with the headings offer, quantity and received
    Import { round: PathBuf, number: u32, file: PathBuf },
    /// Issue the Confirmations, which form the contracts
    Confirm(Batch),
}

type Issue = fn(&mut Desk, u32, &[String], &std::path::Path, Format) -> Result<Vec<DocumentOutcome>>;

impl Run {
    pub fn members(&self, command: Members) -> Result<()> {
        match command {
            Members::Admit { round, offers, date } => {
                let offers = self.open(&round)?.admit(&offers, &date)?;
                self.done(format!("Admitted {}.", show::list(&offers, "and")), json!({ "offers": offers }))
            }
            Members::Renew { round, offer, date } => {
                let expires = self.open(&round)?.renew(&offer, &date.unwrap_or_default())?;
                self.done(format!("Renewed until {}.", show::date(expires)), json!({ "expires": expires }))
            }
            Members::NoOffer { round, offer, from, to, remove } => self
                .open(&round)?
                .set_no_offer(&offer, &from, &to.unwrap_or_default(), remove)
                .and_then(|()| self.recorded()),
            Members::End { round, offer, reason } => {
                self.open(&round)?.end_membership(&offer, &reason).and_then(|()| self.recorded())
            }
            Members::List { round } => {
                let members = self.open(&round)?.members();
                let rows = members.iter().map(|line| {
                    let (own, until) = (
                        &line.member,
                        line.member
                            .ended
                            .as_ref()
                            .map_or_else(|| show::date(line.expires), |why| format!("Ended: {why}")),
                    );
                    vec![
                        own.offer.to_string(),
                        line.tenderer.clone(),
                        show::date(own.agreement_date),
                        until,
                        show::list(&own.no_offer, "and"),
                    ]
                });
                self.report(&json!({ "members": members }), |_| {
                    print::table(&["Offer", "Tenderer", "From", "Until", "Need not offer"], rows)
                })
            }
        }
    }

    pub fn shortfalls(&self, command: Shortfalls) -> Result<()> {
        match command {
            Shortfalls::New { round, region, from, to, hours, quantity, deadline } => {
                let desk = self.open(&round)?;
                let number = desk.describe_shortfall(&ShortfallEntry {
                    region,
                    from,
                    to: to.unwrap_or_default(),
                    hours,
                    quantity,
                    deadline,
                })?;
                self.report(&desk.shortfall_view(number)?, shortfall)
            }
            Shortfalls::Show { round, number: Some(number) } => {
                self.report(&self.open(&round)?.shortfall_view(number)?, shortfall)
            }
            Shortfalls::Show { round, number: None } => {
                let desk = self.open(&round)?;
                let rows = desk.shortfalls().iter().map(|own| {
                    vec![
                        own.number.to_string(),
                        own.region.to_string(),
                        own.period.to_string(),
                        own.hours.clone(),
                        show::number(own.mw),
                    ]
                });
                self.report(&json!({ "shortfalls": desk.shortfalls() }), |_| {
                    print::table(&[">Number", "Region", "Dates", "Hours", ">MW"], rows)
                })
            }
            Shortfalls::Request(batch) => self.batch(batch, Desk::request_tenders),
            Shortfalls::Confirm(batch) => self.batch(batch, Desk::confirm_tenders),
            Shortfalls::Reply { round, number, offer, quantity, set } => {
                let typed =
                    set.into_iter().chain([("offer".to_owned(), offer), ("quantity".to_owned(), quantity)]).collect();
                self.open(&round)?.enter_tender(number, &typed).and_then(|()| self.recorded())
            }
            Shortfalls::Import { round, number, file } => {
                let count = self.open(&round)?.import_tenders(number, &file)?;
                self.done(format!("Recorded {}.", show::count(count, "new tender")), json!({ "recorded": count }))
            }
        }
    }

    fn batch(&self, Batch { round, number, offers, out, docx }: Batch, issue: Issue) -> Result<()> {
        let outcomes = issue(self.open(&round)?, number, &offers, &out, if docx { Format::Docx } else { Format::Pdf })?;
        outcomes.iter().flat_map(|outcome| &outcome.warnings).for_each(print::message);
        self.report(&json!({ "documents": outcomes }), |_| outcomes.iter().try_for_each(documents::issued))
    }
}

fn shortfall(view: &ShortfallView) -> Result<()> {
    let (own, figure) =
        (&view.shortfall, |value: Option<Exact>| value.map(|value| show::figure(value, 2, 2)).unwrap_or_default());
    print::line(format!(
        "Shortfall {}: {} in {}, {}, {}. Confirmed: {}.\n",
        own.number,
        units::megawatts(own.mw),
        own.region,
        own.period,
        own.hours,
        units::megawatts(view.confirmed_mw.round(2))
    ))?;
    let rows = view.members.iter().map(|member| {
        let stages = [
            (member.confirmation.is_some(), "confirmed"),
            (member.suggested, "to confirm"),
            (member.late, "late"),
            (member.tender.is_some(), "replied"),
            (member.request.is_some(), "asked"),
            (member.to_ask, "to ask"),
        ];
        let stage = stages.into_iter().find(|(holds, _)| *holds).map_or("", |(_, word)| word).to_owned();
        let (rank, notes) = (
            member.rank.map(|rank| rank.to_string()).unwrap_or_default(),
            [&member.fit.obstacles[..], &member.fit.cautions].concat().join("\n"),
        );
        let figures = [
            member.tender.as_ref().map(|tender| tender.mw),
            member.cost.as_ref().map(|cost| cost.price),
            member.cost.as_ref().map(|cost| cost.cost),
        ]
        .map(figure);
        [rank, member.offer.clone(), member.tenderer.clone(), stage].into_iter().chain(figures).chain([notes]).collect()
    });
    print::table(&[">Rank", "Offer", "Tenderer", "Stage", ">MW", ">$/MWh", ">Cost ($)", "Notes"], rows)
}

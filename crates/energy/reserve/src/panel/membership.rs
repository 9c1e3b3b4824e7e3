//! A standing panel of providers: who is on it, the shortfalls that they are asked to meet, and their replies.

use chrono::{Months, NaiveDate, NaiveDateTime};
use serde::{Deserialize, Serialize};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, FileRef, OfferId, Period, Region, show};
use ts_rs::TS;

const TERM_MONTHS: u32 = 12;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Member {
    pub offer: OfferId,
    pub agreement_date: NaiveDate,
    pub renewals: u32,
    /// When it need not answer a request (Panel item 2.2).
    pub no_offer: Vec<Period>,
    /// Why it has left the panel.
    pub ended: Option<String>,
}

/// Reserve that the buyer needs, in market time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Shortfall {
    /// Counted from 1 across the round.
    pub number: u32,
    pub region: Region,
    pub period: Period,
    /// The hours of each day, as `15:00-19:00`.
    pub hours: String,
    pub mw: Exact,
    /// When tenders are due.
    pub deadline: NaiveDateTime,
}

/// A member's reply to a request. A charge that is absent is the one in its offer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Tender {
    pub shortfall: u32,
    pub offer: OfferId,
    /// Zero when the member declines.
    pub mw: Exact,
    pub received: NaiveDateTime,
    pub location: Option<String>,
    pub availability_daily: Option<Exact>,
    pub usage_charge: Option<Exact>,
    pub pre_activation_charge: Option<Exact>,
    /// Its file and cell, unless it was typed.
    pub source: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MembershipChange {
    Admitted { offers: Vec<OfferId>, agreement_date: NaiveDate },
    Renewed { offer: OfferId, notice: NaiveDate },
    NoOffer { offer: OfferId, period: Period, removed: bool },
    Ended { offer: OfferId, reason: String },
    Described(Shortfall),
    Tendered { tenders: Vec<Tender>, file: Option<FileRef> },
}

#[derive(Clone, Debug, Default)]
pub struct Membership {
    pub members: Vec<Member>,
    pub shortfalls: Vec<Shortfall>,
    /// Each member's latest reply to each shortfall.
    pub tenders: Vec<Tender>,
}

impl Member {
    /// The agreement's last day (Panel clause 4.1).
    pub fn expires(&self) -> NaiveDate {
        self.agreement_date.checked_add_months(Months::new(TERM_MONTHS * (self.renewals + 1))).unwrap_or(NaiveDate::MAX)
    }

    /// When notice of a renewal can be given (Panel clause 4.2).
    pub fn renewal_window(&self) -> Period {
        Period { from: self.expires().checked_sub_months(Months::new(1)).unwrap_or(NaiveDate::MIN), to: self.expires() }
    }
}

impl Membership {
    pub fn member(&self, offer: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.offer == offer)
    }

    pub fn tender(&self, shortfall: u32, offer: &str) -> Option<&Tender> {
        self.tenders.iter().find(|tender| tender.shortfall == shortfall && tender.offer == offer)
    }

    fn edit(&mut self, offer: &str, edit: impl FnOnce(&mut Member)) {
        if let Some(member) = self.members.iter_mut().find(|member| member.offer == offer) {
            edit(member);
        }
    }

    pub(crate) fn apply(&mut self, change: MembershipChange) {
        match change {
            MembershipChange::Admitted { offers, agreement_date } => {
                self.members.retain(|member| !offers.contains(&member.offer));
                self.members.extend(offers.into_iter().map(|offer| Member {
                    offer,
                    agreement_date,
                    renewals: 0,
                    no_offer: vec![],
                    ended: None,
                }));
            }
            MembershipChange::Renewed { offer, .. } => self.edit(&offer, |member| member.renewals += 1),
            MembershipChange::NoOffer { offer, period, removed } => self.edit(&offer, |member| {
                member.no_offer.retain(|known| *known != period);
                member.no_offer.extend((!removed).then_some(period));
            }),
            MembershipChange::Ended { offer, reason } => self.edit(&offer, |member| member.ended = Some(reason)),
            MembershipChange::Described(shortfall) => self.shortfalls.push(shortfall),
            MembershipChange::Tendered { tenders, .. } => {
                self.tenders
                    .retain(|old| tenders.iter().all(|new| (new.shortfall, &new.offer) != (old.shortfall, &old.offer)));
                self.tenders.extend(tenders);
            }
        }
    }
}

impl MembershipChange {
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Admitted { offers, agreement_date } => {
                format!("Admitted {} to the panel from {}.", show::list(offers, "and"), show::date(*agreement_date))
            }
            Self::Renewed { offer, notice } => {
                format!("Renewed {offer} for {TERM_MONTHS} months, on notice given on {}.", show::date(*notice))
            }
            Self::NoOffer { offer, period, removed } => {
                format!("{} a no-offer period for {offer}: {period}.", if *removed { "Removed" } else { "Recorded" })
            }
            Self::Ended { offer, reason } => format!("Ended the membership of {offer}. Reason: {reason}"),
            Self::Described(own) => format!(
                "Described shortfall {}: {} in {}, {}, {}.",
                own.number,
                units::megawatts(own.mw),
                own.region,
                own.period,
                own.hours
            ),
            Self::Tendered { tenders, .. } => {
                let each = tenders.iter().map(|own| {
                    format!("{} from {} for shortfall {}", units::megawatts(own.mw), own.offer, own.shortfall)
                });
                format!("Recorded {}.", show::list(each, "and"))
            }
        }
    }
}

//! A shortfall from its description to its Confirmations.

use std::path::Path;

use easy_ext::ext;
use serde::{Deserialize, Serialize};
use tenderdesk_desk::{Desk, DocumentOrder, DocumentOutcome, Format, lacks, not_allowed};
use tenderdesk_documents::{CONFIRMATION, RFT};
use tenderdesk_model::{Code, Diagnostic, Exact, FieldType, Result, Value, party_key, show};
use ts_rs::TS;

use crate::{
    cost::charges::Charges,
    keys,
    panel::{
        fit::{Fit, TenderCost, are_clock_hours, first_need, fit, tender_cost},
        members::MembersInner,
        membership::{Member, MembershipChange, Shortfall, Tender},
    },
    records::{EnergyRound, membership_change},
};

const MOST_DAYS: i64 = 366;

/// A shortfall as typed.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct ShortfallEntry {
    pub region: String,
    pub from: String,
    /// Blank for one day.
    pub to: String,
    pub hours: String,
    pub quantity: String,
    pub deadline: String,
}

#[derive(Debug, Serialize, TS)]
pub struct ShortfallView {
    #[serde(flatten)]
    pub shortfall: Shortfall,
    /// The effective megawatts of the tenders that have been confirmed.
    pub confirmed_mw: Exact,
    /// Tenders first, cheapest per MWh at the top, then the other members.
    pub members: Vec<Candidate>,
}

#[derive(Debug, Serialize, TS)]
pub struct Candidate {
    pub offer: String,
    pub tenderer: String,
    pub reserve_mw: Option<Exact>,
    #[serde(flatten)]
    pub fit: Fit,
    /// It can meet the shortfall, is obliged to answer, and has not been asked.
    pub to_ask: bool,
    /// The numbers of its Request for Tender and its Confirmation.
    pub request: Option<String>,
    pub confirmation: Option<String>,
    pub tender: Option<Tender>,
    pub late: bool,
    pub cost: Option<TenderCost>,
    pub rank: Option<usize>,
    /// It is among the cheapest tenders that together meet what is still needed.
    pub suggested: bool,
}

#[ext(ShortfallsInner)]
pub(crate) impl Desk {
    fn shortfall(&self, number: u32) -> Result<&Shortfall> {
        let found = self.shortfalls().iter().find(|own| own.number == number);
        found.ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("There is no shortfall {number}.")).hint("Describe it first.")
        })
    }

    fn candidate(&self, member: &Member, shortfall: &Shortfall) -> Result<Candidate> {
        let (offer, found) = self.assessed_offer(&member.offer)?;
        let mut fit = fit(self.round(), member, offer, shortfall);
        fit.obstacles.extend(self.check_conforming(offer, found).err().map(|problem| problem.message));
        let issued = |kind: &str| {
            let mut documents = self.round().documents.iter();
            documents
                .rfind(|own| own.kind == kind && own.offer == member.offer && own.shortfall == Some(shortfall.number))
                .map(|own| own.number.clone())
        };
        let tender = self.round().membership().tender(shortfall.number, &member.offer);
        let cost = tender
            .filter(|tender| tender.mw.is_positive())
            .map(|tender| tender_cost(self.round(), offer, shortfall, tender));
        let cost = cost.and_then(|cost| cost.map_err(|gap| fit.obstacles.push(gap)).ok());
        Ok(Candidate {
            offer: member.offer.to_string(),
            tenderer: offer.tenderer().to_owned(),
            reserve_mw: Charges::of(offer, self.terms()).reserve_mw().ok(),
            to_ask: fit.obstacles.is_empty()
                && issued(RFT).is_none()
                && !member.no_offer.iter().any(|own| own.overlaps(shortfall.period)),
            request: issued(RFT),
            confirmation: issued(CONFIRMATION),
            late: tender.is_some_and(|tender| tender.received > shortfall.deadline),
            tender: tender.cloned(),
            fit,
            cost,
            rank: None,
            suggested: false,
        })
    }

    /// Whether two offers are one tenderer's alternatives, of which only one can be taken.
    fn are_alternatives(&self, one: &str, other: &str) -> bool {
        let group = |id: &str| {
            self.round().offers.get(id).and_then(|offer| {
                Some((self.round().parties().of_offer(offer), party_key(offer.read(keys::ALTERNATIVE_GROUP)?)))
            })
        };
        one != other && group(one).is_some() && group(one) == group(other)
    }

    /// What the buyer should know before confirming a member's tender.
    fn tender_warnings(&self, number: u32, offer: &str) -> Result<Vec<Diagnostic>> {
        let warning = |own: &Candidate| match &own.confirmation {
            _ if own.offer == offer => own.late.then(|| format!("The tender from {offer} arrived after the deadline.")),
            Some(document) if self.are_alternatives(offer, &own.offer) => {
                Some(format!("Its alternative, {}, is already confirmed by {document}.", own.offer))
            }
            _ => None,
        };
        Ok(self.shortfall_view(number)?.members.iter().filter_map(warning).map(Diagnostic::notice).collect())
    }

    fn chosen<'a>(
        &self,
        view: &'a ShortfallView,
        named: &[String],
        usual: fn(&Candidate) -> bool,
        done: fn(&Candidate) -> Option<&String>,
    ) -> Result<Vec<&'a Candidate>> {
        let named: Vec<&str> = named.iter().map(|id| Ok(self.member(id)?.offer.as_str())).collect::<Result<_>>()?;
        let chosen: Vec<&Candidate> = view
            .members
            .iter()
            .filter(|own| if named.is_empty() { usual(own) } else { named.contains(&own.offer.as_str()) })
            .collect();
        for own in &chosen {
            if let Some(number) = done(own) {
                return Err(not_allowed(
                    format!("{} already has {number} for this shortfall.", own.offer),
                    "Re-issue that document to change it.",
                ));
            }
            if !own.fit.obstacles.is_empty() {
                return Err(not_allowed(
                    format!("{} cannot meet this shortfall. {}", own.offer, own.fit.obstacles.join(" ")),
                    "Leave it out.",
                ));
            }
        }
        if chosen.is_empty() {
            Err(not_allowed("No member is waiting for this document.", "Look at the shortfall, and name the offers."))
        } else {
            Ok(chosen)
        }
    }
}

#[ext(Shortfalls)]
pub impl Desk {
    fn shortfalls(&self) -> &[Shortfall] {
        &self.round().membership().shortfalls
    }

    /// Returns its number.
    fn describe_shortfall(&mut self, entry: &ShortfallEntry) -> Result<u32> {
        self.check_panel()?;
        let region = self.typed("Region", FieldType::Region, &entry.region)?.and_then(|value| {
            value
                .text()
                .or(value.items().first().filter(|_| value.items().len() == 1).map(String::as_str))?
                .parse()
                .ok()
        });
        let hours =
            self.typed("Hours", FieldType::Hours, &entry.hours)?.and_then(|value| value.text().map(str::to_owned));
        let mw = self.typed("Quantity", FieldType::Power, &entry.quantity)?.and_then(|value| value.number());
        let Some(Value::DateTime(deadline)) = self.typed("Deadline", FieldType::DateTime, &entry.deadline)? else {
            return Err(lacks("Deadline", "a date and a time"));
        };
        let shortfall = Shortfall {
            number: self.shortfalls().last().map_or(1, |last| last.number + 1),
            region: region.ok_or_else(|| lacks("Region", "one region"))?,
            period: self.period(("First day", &entry.from), ("Last day", &entry.to))?,
            hours: hours
                .filter(|hours| are_clock_hours(hours))
                .ok_or_else(|| lacks("Hours", "a range within one day, such as 3pm-7pm"))?,
            mw: mw.filter(|mw| mw.is_positive()).ok_or_else(|| lacks("Quantity", "megawatts above zero"))?,
            deadline,
        };
        if (shortfall.period.to - shortfall.period.from).num_days() >= MOST_DAYS {
            return Err(lacks("Last day", "a date within a year of the first"));
        }
        if deadline >= first_need(&shortfall) {
            return Err(lacks(
                "Deadline",
                &format!("a time before the reserve is needed, at {}", show::date_time(first_need(&shortfall))),
            ));
        }
        let number = shortfall.number;
        self.commit(membership_change(&MembershipChange::Described(shortfall))?, &[]).map(|()| number)
    }

    fn shortfall_view(&self, number: u32) -> Result<ShortfallView> {
        let shortfall = self.shortfall(number)?;
        let mut members = self
            .round()
            .membership()
            .members
            .iter()
            .map(|member| self.candidate(member, shortfall))
            .collect::<Result<Vec<_>>>()?;
        let price = |own: &Candidate| {
            own.cost.as_ref().filter(|_| own.fit.obstacles.is_empty()).map(|cost| cost.price.round(12))
        };
        members.sort_by_key(|own| (price(own).is_none(), price(own), own.fit.obstacles.len()));
        let prices: Vec<Exact> = members.iter().filter_map(price).collect();
        let cover = |own: &Candidate| own.cost.as_ref().map(|cost| cost.effective_mw).unwrap_or_default();
        let confirmed = || members.iter().filter(|own| own.confirmation.is_some());
        let (confirmed_mw, mut taken): (Exact, Vec<String>) =
            (confirmed().map(cover).sum(), confirmed().map(|own| own.offer.clone()).collect());
        let mut covered = confirmed_mw;
        for own in &mut members {
            own.rank = price(own).map(|price| 1 + prices.partition_point(|other| *other < price));
            let is_free =
                own.confirmation.is_none() && taken.iter().all(|other| !self.are_alternatives(other, &own.offer));
            own.suggested = own.rank.is_some() && is_free && !own.late && covered.round(9) < shortfall.mw;
            if own.suggested {
                covered = covered + cover(own);
                taken.push(own.offer.clone());
            }
        }
        Ok(ShortfallView { shortfall: shortfall.clone(), confirmed_mw, members })
    }

    /// Issues a Request for Tender to each of `offers`, or to every member that is to be asked.
    fn request_tenders(
        &mut self,
        number: u32,
        offers: &[String],
        folder: &Path,
        format: Format,
    ) -> Result<Vec<DocumentOutcome>> {
        let view = self.shortfall_view(number)?;
        let chosen = self.chosen(&view, offers, |own| own.to_ask, |own| own.request.as_ref())?;
        self.write_documents(&orders(RFT, number, &chosen), folder, format)
    }

    /// Issues a Confirmation for each of `offers`, or for every suggested tender.
    fn confirm_tenders(
        &mut self,
        number: u32,
        offers: &[String],
        folder: &Path,
        format: Format,
    ) -> Result<Vec<DocumentOutcome>> {
        let view = self.shortfall_view(number)?;
        let chosen = self.chosen(&view, offers, |own| own.suggested, |own| own.confirmation.as_ref())?;
        let all: Vec<&Candidate> =
            view.members.iter().filter(|own| own.confirmation.is_some()).chain(chosen.iter().copied()).collect();
        if let Some((one, other)) = chosen
            .iter()
            .find_map(|one| Some((one, all.iter().find(|other| self.are_alternatives(&one.offer, &other.offer))?)))
        {
            return Err(not_allowed(
                format!("{} and {} are alternatives to each other.", one.offer, other.offer),
                "Confirm only one.",
            ));
        }
        self.write_documents(&orders(CONFIRMATION, number, &chosen), folder, format)
    }
}

fn orders(kind: &str, shortfall: u32, members: &[&Candidate]) -> Vec<DocumentOrder> {
    members
        .iter()
        .map(|own| DocumentOrder {
            kind: kind.to_owned(),
            offer: own.offer.clone(),
            shortfall: Some(shortfall),
            ..DocumentOrder::default()
        })
        .collect()
}

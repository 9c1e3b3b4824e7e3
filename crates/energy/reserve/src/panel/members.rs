//! Admitting, renewing and ending panel members.

use chrono::NaiveDate;
use easy_ext::ext;
use serde::Serialize;
use tenderdesk_desk::{Desk, not_allowed, required};
use tenderdesk_model::{OfferId, Result, show};
use ts_rs::TS;

use crate::{
    panel::membership::{Member, MembershipChange},
    records::{EnergyRound, membership_change},
};

#[derive(Debug, Serialize, TS)]
pub struct MemberLine {
    #[serde(flatten)]
    pub member: Member,
    pub tenderer: String,
    pub expires: NaiveDate,
    pub current: bool,
}

#[ext(MembersInner)]
pub(crate) impl Desk {
    fn has_panel(&self) -> bool {
        !self.terms().rulebook.contract.schedules.is_empty()
    }

    fn check_panel(&self) -> Result<()> {
        let none = || {
            not_allowed(
                format!("{} has no standing panel.", self.terms().rulebook.name),
                "Use a short or medium notice rulebook.",
            )
        };
        self.has_panel().then_some(()).ok_or_else(none).and_then(|()| self.check_unsealed())
    }

    fn member(&self, offer: &str) -> Result<&Member> {
        let id = self.round().offer(offer)?.id();
        self.round()
            .membership()
            .member(id)
            .ok_or_else(|| not_allowed(format!("{id} is not a member of the panel."), "Admit it first."))
    }
}

#[ext(Members)]
pub impl Desk {
    fn members(&self) -> Vec<MemberLine> {
        let line = |member: &Member| MemberLine {
            tenderer: self.tenderer_of(&member.offer),
            expires: member.expires(),
            current: member.ended.is_none() && member.expires() >= self.today(),
            member: member.clone(),
        };
        self.round().membership().members.iter().map(line).collect()
    }

    /// With no `offers`, admits those in the recorded decision that are not yet members. Returns who was admitted.
    fn admit(&mut self, offers: &[String], agreement_date: &str) -> Result<Vec<String>> {
        self.check_panel()?;
        let agreement_date = self.date("Date of the agreement", agreement_date)?;
        let is_member = |id: &OfferId| {
            self.round()
                .membership()
                .member(id)
                .is_some_and(|own| own.ended.is_none() && own.expires() >= agreement_date)
        };
        let awarded =
            self.round().registers.decision.iter().flat_map(|decision| &decision.offers).filter(|id| !is_member(id));
        let offers =
            if offers.is_empty() { awarded.cloned().collect() } else { self.round().keys(&self.offer_ids(offers)?)? };
        if offers.is_empty() {
            return Err(not_allowed("There is nobody to admit.", "Name the offers, or record a decision."));
        }
        for id in &offers {
            self.assessed_offer(id).and_then(|(offer, found)| self.check_conforming(offer, found))?;
            if is_member(id) {
                return Err(not_allowed(format!("{id} is already a member."), "Renew it instead."));
            }
        }
        self.commit(membership_change(&MembershipChange::Admitted { offers: offers.clone(), agreement_date })?, &[])
            .map(|()| OfferId::texts(&offers))
    }

    /// `notice` is when the member gave notice, or blank for today. Returns the new last day.
    fn renew(&mut self, offer: &str, notice: &str) -> Result<NaiveDate> {
        let (member, notice) = (self.member(offer)?, self.date_or_today("Date of the notice", notice)?);
        let window = member.renewal_window();
        if member.ended.is_some() || !(window.from..=window.to).contains(&notice) {
            let cause = format!(
                "{} can be renewed only while it is a member, on notice given from {window} (clause 4.2), not on {}.",
                member.offer,
                show::date(notice)
            );
            return Err(not_allowed(cause, "If its agreement has ended, admit it under a new one."));
        }
        self.commit(membership_change(&MembershipChange::Renewed { offer: member.offer.clone(), notice })?, &[])?;
        self.member(offer).map(Member::expires)
    }

    fn set_no_offer(&mut self, offer: &str, from: &str, to: &str, removed: bool) -> Result<()> {
        let (member, period) = (self.member(offer)?, self.period(("From", from), ("To", to))?);
        if member.no_offer.contains(&period) != removed {
            return Err(not_allowed(
                format!(
                    "{period} is {} a no-offer period of {}.",
                    if removed { "not" } else { "already" },
                    member.offer
                ),
                "Nothing was changed.",
            ));
        }
        self.commit(
            membership_change(&MembershipChange::NoOffer { offer: member.offer.clone(), period, removed })?,
            &[],
        )
    }

    fn end_membership(&mut self, offer: &str, reason: &str) -> Result<()> {
        let change =
            MembershipChange::Ended { offer: self.member(offer)?.offer.clone(), reason: required(reason, "A reason")? };
        self.commit(membership_change(&change)?, &[])
    }
}

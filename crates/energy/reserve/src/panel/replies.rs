//! Members' replies to a request, typed or from a spreadsheet.

use std::{collections::BTreeMap, path::Path};

use chrono::Timelike;
use easy_ext::ext;
use tenderdesk_desk::{Desk, lacks, not_allowed};
use tenderdesk_documents::{CONFIRMATION, lacking};
use tenderdesk_intake::{open_book, read_file, read_typed};
use tenderdesk_metering::units;
use tenderdesk_model::{Diagnostic, Result, Value};
use tenderdesk_store::file_ref;

use crate::{
    cost::charges::Charges,
    offer::ReserveOffer,
    panel::{
        members::MembersInner,
        membership::{MembershipChange, Tender},
        shortfalls::ShortfallsInner,
    },
    reading::replies::{read_replies, reply_fields},
    records::{EnergyRound, membership_change},
};

#[ext(RepliesInner)]
pub(crate) impl Desk {
    fn has_tender(&self, tender: &Tender) -> bool {
        self.round()
            .membership()
            .tender(tender.shortfall, &tender.offer)
            .is_some_and(|old| *tender == Tender { source: tender.source.clone(), ..old.clone() })
    }

    fn tender(&self, shortfall: u32, values: &BTreeMap<String, Value>, source: Option<String>) -> Result<Tender> {
        let (shortfall, named) = (
            self.shortfall(shortfall)?.number,
            values.get("offer").and_then(Value::text).ok_or_else(|| lacks("Offer", "an offer's id"))?,
        );
        let by_name: Vec<_> = self
            .round()
            .membership()
            .members
            .iter()
            .filter(|member| {
                self.round()
                    .offers
                    .get(member.offer.as_str())
                    .is_some_and(|offer| self.round().parties().is_called(offer, named))
            })
            .collect();
        let member = match by_name[..] {
            [only] => only,
            [] => self.member(named)?,
            _ => {
                return Err(not_allowed(
                    format!("{named} has more than one offer on the panel."),
                    "Give the offer's id.",
                ));
            }
        };
        let number = |key: &str| values.get(key).and_then(Value::number);
        let Some(Value::DateTime(received)) = values.get("received") else {
            return Err(lacks("Received", "a date and a time"));
        };
        let tender = Tender {
            shortfall,
            offer: member.offer.clone(),
            mw: number("quantity").ok_or_else(|| lacks("Quantity", "megawatts, or 0 if the member declines"))?,
            received: *received,
            location: values.get("location").and_then(Value::text).map(str::to_owned),
            availability_daily: number("availability_daily"),
            usage_charge: number("usage_charge"),
            pre_activation_charge: number("pre_activation_charge"),
            source,
        };
        let offer = self.round().offer(&member.offer)?;
        let whole = Charges::of(offer, self.terms()).reserve_mw().map_err(lacking(offer.id()))?;
        let charges: Vec<_> = [tender.availability_daily, tender.usage_charge, tender.pre_activation_charge]
            .into_iter()
            .flatten()
            .collect();
        let is_confirmed = self
            .round()
            .documents
            .iter()
            .any(|own| own.kind == CONFIRMATION && own.offer == tender.offer && own.shortfall == Some(shortfall));
        let (cause, hint) = match () {
            () if tender.mw.is_negative() || tender.mw > whole => (
                format!(
                    "{} tenders {}, and its schedule has {}.",
                    tender.offer,
                    units::megawatts(tender.mw),
                    units::megawatts(whole)
                ),
                "Enter a quantity within that.",
            ),
            () if charges.iter().any(|charge| charge.is_negative()) => {
                ("A charge is negative.".to_owned(), "Correct it.")
            }
            () if !charges.is_empty() && self.terms().rulebook.contract.charges_fixed => {
                ("Charges were fixed on joining the panel.".to_owned(), "Leave them out.")
            }
            () if tender.location.is_none()
                && tender.mw.is_positive()
                && tender.mw < whole
                && offer.reserve_type().is_some_and(|kind| kind.load) =>
            {
                (
                    format!("{} tenders only part of its load reduction.", tender.offer),
                    "Give the location of that part.",
                )
            }
            () if is_confirmed && !self.has_tender(&tender) => (
                format!("The tender from {} has been confirmed.", tender.offer),
                "Re-issue its Confirmation to change the contract.",
            ),
            () => return Ok(tender),
        };
        Err(not_allowed(cause, hint))
    }
}

#[ext(Replies)]
pub impl Desk {
    /// Takes a reply's values as typed, by key. It replaces any earlier reply from that member.
    fn enter_tender(&mut self, shortfall: u32, typed: &BTreeMap<String, String>) -> Result<()> {
        let (fields, mut values) = (reply_fields(self.terms()), BTreeMap::new());
        for (key, text) in typed {
            let field = fields
                .iter()
                .find(|field| field.id == *key)
                .ok_or_else(|| Diagnostic::unknown("value", key, fields.iter().map(|field| field.id.as_str())))?;
            values
                .extend(read_typed(field, text, self.terms().locale)?.value.clone().map(|value| (key.clone(), value)));
        }
        let now = self.now();
        values.entry("received".to_owned()).or_insert(Value::DateTime(now.with_nanosecond(0).unwrap_or(now)));
        let tenders = vec![self.tender(shortfall, &values, None)?];
        self.commit(membership_change(&MembershipChange::Tendered { tenders, file: None })?, &[])
    }

    /// All of a file's replies or none. Returns how many were new or different.
    fn import_tenders(&mut self, shortfall: u32, path: &Path) -> Result<usize> {
        self.shortfall(shortfall)?;
        let (input, mut tenders) = (read_file(path)?, Vec::<Tender>::new());
        for row in open_book(&input.bytes)
            .and_then(|book| read_replies(&book, self.terms()))
            .map_err(|problem| problem.at(&input.name))?
        {
            let source = format!("{}, {}", input.name, row.place);
            let tender =
                self.tender(shortfall, &row.values, Some(source.clone())).map_err(|problem| problem.at(&source))?;
            if tenders.iter().any(|earlier| earlier.offer == tender.offer) {
                return Err(
                    not_allowed(format!("{} has two replies in this file.", tender.offer), "Keep one.").at(source)
                );
            }
            tenders.push(tender);
        }
        tenders.retain(|tender| !self.has_tender(tender));
        let (count, file) = (tenders.len(), file_ref(&input.name, &input.bytes));
        if count > 0 {
            self.commit(
                membership_change(&MembershipChange::Tendered { tenders, file: Some(file.clone()) })?,
                &[(&file, &input.bytes)],
            )?;
        }
        Ok(count)
    }
}

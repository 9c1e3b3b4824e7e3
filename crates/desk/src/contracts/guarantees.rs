//! Contracts, and the guarantees held for them.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::guarantee_faults;
use tenderdesk_model::{
    Change, Code, ContractTerms, Diagnostic, Exact, FieldType, Guarantee, IssuedDocument, OfferId, Period, Result,
};
use ts_rs::TS;

use crate::{Desk, lacks, probity::not_allowed, required};

/// A guarantee as typed.
#[derive(Clone, Debug, Default, Deserialize, TS)]
pub struct GuaranteeEntry {
    pub contract: String,
    pub bank: String,
    pub approved: bool,
    pub rating: String,
    pub payable_in: String,
    pub amount: String,
    pub effective: String,
    pub expiry: String,
    /// The number of a recorded guarantee that this corrects or amends.
    pub replaces: Option<u32>,
}

#[derive(Debug, Serialize, TS)]
pub struct ContractLine {
    /// The document that formed it.
    pub number: String,
    pub offer: OfferId,
    pub tenderer: String,
    #[serde(flatten)]
    pub terms: ContractTerms,
    pub guarantees: Vec<GuaranteeLine>,
    /// The total of the acceptable guarantees in force, and how far that is below the minimum.
    pub held: Exact,
    pub short_by: Exact,
}

#[derive(Debug, Serialize, TS)]
pub struct GuaranteeLine {
    #[serde(flatten)]
    pub guarantee: Guarantee,
    /// Empty if it is acceptable.
    pub faults: Vec<String>,
    pub expired: bool,
    pub return_by: Option<NaiveDate>,
}

impl Desk {
    pub fn contracts(&self) -> Vec<ContractLine> {
        self.round.contracts().map(|(document, terms)| self.contract_line(document, terms)).collect()
    }

    fn contract_line(&self, document: &IssuedDocument, terms: &ContractTerms) -> ContractLine {
        let (rules, today) = (&self.terms().rulebook.contract, self.today());
        let line = |guarantee: &Guarantee| GuaranteeLine {
            faults: guarantee_faults(guarantee, terms.period, rules),
            expired: guarantee.period.to < today,
            return_by: guarantee
                .discharged
                .zip(rules.guarantee_return_days)
                .filter(|_| guarantee.returned.is_none())
                .map(|(from, days)| self.business_days().later(from, days.max(1))),
            guarantee: guarantee.clone(),
        };
        let guarantees: Vec<GuaranteeLine> =
            self.round.guarantees.iter().filter(|own| own.contract == document.number).map(line).collect();
        let held = guarantees
            .iter()
            .filter(|own| own.faults.is_empty() && !own.expired && own.guarantee.discharged.is_none())
            .map(|own| own.guarantee.amount)
            .sum();
        let needed = terms.minimum_guarantee.filter(|_| terms.period.to >= today).unwrap_or_default();
        ContractLine {
            number: document.number.clone(),
            offer: document.offer.clone(),
            tenderer: self.tenderer_of(&document.offer),
            terms: terms.clone(),
            guarantees,
            held,
            short_by: (needed - held).max(Exact::ZERO),
        }
    }

    fn guarantee(&self, number: u32) -> Result<&Guarantee> {
        self.round.guarantees.iter().find(|own| own.number == number).ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("There is no guarantee {number}."))
                .hint("Check its number in the register.")
        })
    }

    /// One that is not acceptable is still recorded, and does not count. Returns its contract as it then stands.
    pub fn receive_guarantee(&mut self, entry: &GuaranteeEntry) -> Result<ContractLine> {
        let document = self.issued(&entry.contract)?.clone();
        let terms =
            self.round.contracts().find(|(own, _)| own.number == document.number).map(|(_, terms)| terms.clone());
        let terms = terms.ok_or_else(|| {
            not_allowed(format!("{} formed no contract.", document.number), "Give the number of the Confirmation.")
        })?;
        let replaced = entry.replaces.map(|number| self.guarantee(number)).transpose()?;
        if let Some(own) = replaced.filter(|own| own.discharged.is_some()) {
            return Err(not_allowed(format!("Guarantee {} has been discharged.", own.number), "Record a new one."));
        }
        let amount = self.typed("Amount", FieldType::Money, &entry.amount)?.and_then(|value| value.number());
        let guarantee = Guarantee {
            number: entry.replaces.unwrap_or(self.round.guarantees.len() as u32 + 1),
            contract: document.number.clone(),
            bank: required(&entry.bank, "The bank's name")?,
            approved: entry.approved,
            rating: entry.rating.trim().to_owned(),
            payable_in: entry.payable_in.trim().to_owned(),
            amount: amount
                .filter(|amount| amount.is_positive())
                .ok_or_else(|| lacks("Amount", "dollars above zero"))?,
            period: Period {
                to: self.date("Expiry date", &entry.expiry)?,
                ..self.period(("Effective date", &entry.effective), ("Expiry date", &entry.expiry))?
            },
            discharged: None,
            returned: None,
        };
        self.commit(Change::GuaranteeRecorded(guarantee), &[]).map(|()| self.contract_line(&document, &terms))
    }

    /// Records that a guarantee was discharged or, with `returned`, that it went back. A blank date is today.
    pub fn release_guarantee(&mut self, number: u32, returned: bool, date: &str) -> Result<()> {
        let (mut guarantee, date) = (self.guarantee(number)?.clone(), self.date_or_today("Date", date)?);
        match (returned, guarantee.discharged, guarantee.returned) {
            (false, _, None) => guarantee.discharged = Some(date),
            (true, Some(discharged), _) if discharged <= date => guarantee.returned = Some(date),
            _ => {
                return Err(not_allowed(
                    "A guarantee is discharged first, and then goes back.",
                    "Record the two dates in that order.",
                ));
            }
        }
        self.commit(Change::GuaranteeRecorded(guarantee), &[])
    }
}

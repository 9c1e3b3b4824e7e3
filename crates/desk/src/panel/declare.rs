//! Declarations of conflicts of interest.

use std::collections::BTreeMap;

use tenderdesk_model::{CONSENSUS, Change, Declaration, Diagnostic, Result, party_key, same_party};

use crate::{Desk, desk::required, probity::not_allowed};

impl Desk {
    /// Each tenderer once, by name.
    pub(crate) fn tenderers(&self) -> Vec<String> {
        let names: BTreeMap<String, &str> =
            self.round.offers.values().rev().map(|offer| (party_key(offer.tenderer()), offer.tenderer())).collect();
        names.into_values().map(str::to_owned).collect()
    }

    pub(crate) fn person(&self, name: &str) -> Result<String> {
        let name = self.evaluator(name)?;
        if name == CONSENSUS {
            Err(not_allowed("\"consensus\" stands for the whole panel.", "Name a person."))
        } else {
            Ok(name)
        }
    }

    /// `declaration` with every conflict that its evaluator has declared before.
    pub(crate) fn with_earlier_conflicts(&self, declaration: Declaration) -> Declaration {
        let earlier = self.round.panel.declaration(&declaration.evaluator).map(|own| own.fact.clone());
        earlier.unwrap_or_else(|| declaration.clone()).joined(declaration)
    }

    /// Each conflict is a tenderer's name or one of its offers. Only the chair can lift one, by declaring again.
    pub fn declare(&mut self, evaluator: &str, conflicts: &[String], details: &str) -> Result<Declaration> {
        let names = self.tenderers();
        let tenderer = |text: &String| {
            let name = self.round.offer(text).map_or(text.as_str(), |offer| offer.tenderer());
            let known = names.iter().find(|known| same_party(known, name));
            known.cloned().ok_or_else(|| Diagnostic::unknown("tenderer", text, names.iter().map(String::as_str)))
        };
        let mut conflicts: Vec<String> = conflicts.iter().map(tenderer).collect::<Result<_>>()?;
        conflicts.sort();
        conflicts.dedup();
        let mut declaration =
            Declaration { evaluator: self.person(evaluator)?, conflicts, details: details.trim().to_owned() };
        let with_earlier = self.with_earlier_conflicts(declaration.clone());
        if self.round.pack.is_some() {
            declaration = with_earlier;
        } else if with_earlier.conflicts != declaration.conflicts {
            required(details, "A reason for lifting a conflict")?;
        }
        self.commit(Change::Declared(declaration.clone()), &[]).map(|()| declaration)
    }
}

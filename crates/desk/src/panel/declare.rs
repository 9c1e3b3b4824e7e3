//! Declarations of conflicts of interest.

use std::collections::{BTreeMap, BTreeSet};

use tenderdesk_model::{CONSENSUS, Change, Declaration, Diagnostic, Result, party_key, same_party, same_person};

use crate::{Desk, probity::not_allowed, required};

impl Desk {
    /// Each tenderer once, under the name on its first offer.
    pub(crate) fn tenderers(&self) -> Vec<String> {
        let parties = self.round.parties();
        let names: BTreeMap<_, &str> =
            self.round.offers.values().rev().map(|own| (parties.of_offer(own), own.tenderer())).collect();
        let mut names: Vec<String> = names.into_values().map(str::to_owned).collect();
        names.sort_by_cached_key(|name| party_key(name));
        names
    }

    /// A declaration as the user may see it, with each tenderer under the name that is now listed.
    pub(crate) fn shown_declaration(&self, declaration: &Declaration) -> Declaration {
        let listed = |name: &String| self.round.tenderer_named(name).unwrap_or(name).to_owned();
        let conflicts: BTreeSet<String> = declaration.conflicts.iter().map(listed).collect();
        Declaration {
            evaluator: declaration.evaluator.clone(),
            conflicts: conflicts.into_iter().collect(),
            details: self.sight().text(&declaration.details, &[]).into_owned(),
        }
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
        let evaluator = self.person(evaluator)?;
        let earlier = self.round.panel.declaration(&evaluator).map(|own| &own.fact);
        let tenderer = |text: &String| {
            let name = self.round.offer(text).map_or(text.as_str(), |offer| offer.tenderer());
            // A pack leaves out a tenderer that was declared before it was made.
            let declared = || earlier?.conflicts.iter().map(String::as_str).find(|known| same_party(known, name));
            let known = self.round.tenderer_named(name).or_else(declared).map(str::to_owned);
            known.ok_or_else(|| Diagnostic::unknown("tenderer", text, self.tenderers().iter().map(String::as_str)))
        };
        let conflicts: BTreeSet<String> = conflicts.iter().map(tenderer).collect::<Result<_>>()?;
        let details = self.sight().as_stored(details.trim(), earlier.map_or("", |own| &own.details), &[]);
        let mut declaration = Declaration { evaluator, conflicts: conflicts.into_iter().collect(), details };
        let mut concerns = vec![];
        if self.round.pack.is_some() {
            declaration = self.with_earlier_conflicts(declaration);
        } else if earlier.is_some_and(|earlier| !self.round.lifted(earlier, Some(&declaration)).is_empty()) {
            required(&declaration.details, "A reason for lifting a conflict")?;
            if same_person(&declaration.evaluator, &self.who) {
                concerns.push(format!("{} is lifting their own conflict, which is for the chair to do.", self.who));
            }
        }
        self.commit_despite(Change::Declared(declaration.clone()), &[], concerns)
            .map(|()| self.shown_declaration(&declaration))
    }
}

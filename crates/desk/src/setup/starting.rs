//! Ways to start a method: by name, from an earlier round, or from the buyer's own lists.

use std::path::PathBuf;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use tenderdesk_evaluation::implications;
use tenderdesk_intake::{Book, open_book, read_criteria, read_file, read_items};
use tenderdesk_model::{
    CriterionSpec, Diagnostic, Exact, Field, PRICE, PriceSettings, Result, ScheduleItem, Settings, WholeOfLife,
    from_toml,
};
use ts_rs::TS;

use crate::{Desk, load_rulebook, not_allowed};

/// The settings that say how offers are evaluated, and that another round can take over.
#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Method {
    pub weights: Option<IndexMap<String, Exact>>,
    pub criteria: Vec<CriterionSpec>,
    pub price: PriceSettings,
    pub whole_of_life: Option<WholeOfLife>,
    pub fields: Vec<Field>,
}

#[derive(Debug, Serialize, Deserialize, TS)]
pub struct StartingMethod {
    pub id: String,
    pub name: String,
    pub summary: String,
    pub method: Method,
}

pub fn starting_methods() -> Result<Vec<StartingMethod>> {
    #[derive(Deserialize)]
    struct File {
        methods: Vec<StartingMethod>,
    }
    from_toml::<File>(include_str!("../../../../templates/methods.toml")).map(|file| file.methods)
}

impl Method {
    /// The round's own fields stay, and the method's are added to them.
    pub fn over(self, mut settings: Settings) -> Settings {
        settings.fields.retain(|own| self.fields.iter().all(|new| new.id != own.id));
        settings.fields.extend(self.fields);
        Settings {
            weights: self.weights,
            criteria: self.criteria,
            price: self.price,
            whole_of_life: self.whole_of_life,
            ..settings
        }
    }
}

/// A list in a spreadsheet, or cells copied from one.
#[derive(Debug, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum List {
    File(PathBuf),
    Pasted(String),
}

#[derive(Debug, Serialize, TS)]
pub struct Criteria {
    pub weights: IndexMap<String, Exact>,
    pub criteria: Vec<CriterionSpec>,
}

impl List {
    fn read<T>(&self, reader: fn(&Book) -> Result<T>) -> Result<T> {
        match self {
            Self::File(path) => open_book(&read_file(path)?.bytes)
                .and_then(|book| reader(&book))
                .map_err(|problem| problem.at(path.display())),
            Self::Pasted(text) => reader(&open_book(text.as_bytes())?),
        }
    }

    pub fn items(&self) -> Result<Vec<ScheduleItem>> {
        self.read(read_items)
    }

    /// A list with no row for the price leaves it `price_weight`.
    pub fn criteria(&self, price_weight: Exact) -> Result<Criteria> {
        let mut criteria = self.read(read_criteria)?;
        let tops = criteria.iter_mut().filter(|own| own.parent.is_none());
        let mut weights: IndexMap<String, Exact> =
            tops.filter_map(|own| Some((own.id.clone(), own.weight.take()?))).collect();
        weights.entry(PRICE.to_owned()).or_insert(price_weight);
        criteria.retain(|own| own.id != PRICE);
        Ok(Criteria { weights, criteria })
    }
}

impl Desk {
    /// `new`, with this round's method wherever it sets none of its own.
    pub fn lend_method(&self, new: Settings) -> Result<Settings> {
        fn or<T: Default + PartialEq + Clone>(own: T, lent: &T) -> T {
            if own == T::default() { lent.clone() } else { own }
        }
        let (old, rulebook) = (&self.terms().settings, &self.terms().rulebook.id);
        if load_rulebook(&new.rulebook, self.program.sector)?.0.id != *rulebook {
            let cause = format!("That round's method is for the rulebook \"{rulebook}\".");
            return Err(not_allowed(cause, "Use the same rulebook, or take only its shortlist.")
                .at(self.store.path().display()));
        }
        Ok(Settings {
            weights: or(new.weights, &old.weights),
            criteria: or(new.criteria, &old.criteria),
            price: or(new.price, &old.price),
            whole_of_life: or(new.whole_of_life, &old.whole_of_life),
            fields: or(new.fields, &old.fields),
            checks: or(new.checks, &old.checks),
            scenarios: or(new.scenarios, &old.scenarios),
            schedule: or(new.schedule, &old.schedule),
            lots: or(new.lots, &old.lots),
            award: or(new.award, &old.award),
            probity: or(new.probity, &old.probity),
            afterwards: or(new.afterwards, &old.afterwards),
            ..new
        })
    }

    /// The round's settings with a starting method, then the buyer's criteria, then its items.
    pub fn settings_from(&self, method: Option<&str>, criteria: Option<List>, items: Option<List>) -> Result<Settings> {
        let mut settings = self.terms().settings.clone();
        if let Some(id) = method {
            let all = starting_methods()?;
            let unknown = || Diagnostic::unknown("method", id, all.iter().map(|own| own.id.as_str()));
            settings = all.iter().find(|own| own.id == id).ok_or_else(unknown)?.method.clone().over(settings);
        }
        if let Some(list) = criteria {
            let own = list.criteria(self.terms_with(settings.clone())?.price_weight)?;
            (settings.weights, settings.criteria) = (Some(own.weights), own.criteria);
        }
        if let Some(list) = items {
            settings.schedule.get_or_insert_default().items = list.items()?;
        }
        Ok(settings)
    }

    pub fn implications(&self) -> Vec<String> {
        implications(self.terms())
    }
}

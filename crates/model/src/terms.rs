//! A round's settings laid over its rulebook: the rules that actually apply.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    BusinessDays, Calendar, Check, Code, Criterion, Diagnostic, Exact, Field, FieldType, Formula, Locale, Lot, Period,
    Region, Result, Rulebook, Scenario, ScheduleItem, Section, Settings,
    currency::Currency,
    pack::{Landmarks, Sector},
    show,
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct Terms {
    pub settings: Settings,
    pub rulebook: Rulebook,
    pub locale: Locale,
    pub fields: Vec<Field>,
    /// Ordered by class, most serious first.
    pub checks: Vec<Check>,
    /// Every criterion of every stage, each followed by those under it.
    pub all_criteria: Vec<Criterion>,
    /// Counted from 1. Each shortlist starts the next.
    pub stage: u32,
    /// Those that count at this stage.
    pub tree: Vec<Criterion>,
    /// Those of the tree that people score.
    pub criteria: Vec<Criterion>,
    pub price_weight: Exact,
    pub formula: Formula,
    pub price_unit: &'static str,
    /// The symbol of the unit that a need is measured in.
    pub need_unit: &'static str,
    pub scenarios: Vec<Scenario>,
    /// The price that earns no points in each region.
    pub worst_prices: BTreeMap<Region, Exact>,
    pub calendar: Calendar,
    /// How many addenda were issued: the setting, or the highest number in the register.
    pub addenda: u32,
    #[serde(skip)]
    pub sector: Sector,
}

impl Terms {
    pub fn enter_stage(&mut self, stage: u32) {
        self.stage = stage;
        self.tree = self.all_criteria.iter().filter(|own| own.stage <= stage).cloned().collect();
        self.criteria = self.tree.iter().filter(|own| own.is_judged()).cloned().collect();
    }

    /// `Service: Staffing`, for a criterion under a group.
    pub fn criterion_path(&self, criterion: &Criterion) -> String {
        let parent = self.all_criteria.iter().find(|own| criterion.parent.as_ref() == Some(&own.id));
        parent.map_or(criterion.name.clone(), |parent| format!("{}: {}", self.criterion_path(parent), criterion.name))
    }

    /// The most quality points that an offer can earn.
    pub fn quality_weight(&self) -> Exact {
        self.tree.iter().filter(|own| own.depth == 0).map(|own| own.weight).sum()
    }

    /// Finds a lot by its id or its name, in any case.
    pub fn lot(&self, text: &str) -> Result<&Lot> {
        let (lots, text) = (&self.settings.lots, text.trim());
        let is_called =
            |lot: &&Lot| [&lot.name, &format!("Lot {}", lot.id)].iter().any(|own| own.eq_ignore_ascii_case(text));
        let found = lots.iter().find(|lot| lot.id.eq_ignore_ascii_case(text)).or_else(|| lots.iter().find(is_called));
        found.ok_or_else(|| Diagnostic::unknown("lot", text, lots.iter().map(|lot| lot.id.as_str())))
    }

    /// The items of the schedule that an offer for `lot` must price.
    pub fn items(&self, lot: Option<&Lot>) -> Vec<&ScheduleItem> {
        let is_for = |item: &&ScheduleItem| item.lot.as_ref().is_none_or(|own| self.lot(own).ok() == lot);
        self.settings.schedule.iter().flat_map(|schedule| &schedule.items).filter(is_for).collect()
    }

    /// The round's currency for one unit of `currency`.
    pub fn exchange_rate(&self, currency: Currency) -> Option<Exact> {
        if currency == self.locale.currency {
            return Some(Exact::ONE);
        }
        self.settings
            .exchange_rates
            .iter()
            .find(|(code, _)| code.trim().eq_ignore_ascii_case(currency.code()))
            .map(|(_, rate)| *rate)
    }

    /// The field that an answer's key belongs to: `departure` for `departure.2`.
    pub fn field(&self, key: &str) -> Option<&Field> {
        let id = &key[..key.bytes().position(|byte| byte == b'.').unwrap_or(key.len())];
        self.fields.iter().find(|field| field.id == id)
    }

    /// What to call an answer: its field's name, and the row if it has one.
    pub fn answer_name(&self, key: &str) -> String {
        let name = self.field(key).map_or_else(|| show::name_from_id(key), |field| field.name.clone());
        match key.split_once('.') {
            Some((_, row)) => format!("{name} (row {row})"),
            None => name,
        }
    }

    pub fn check(&self, id: &str) -> Result<&Check> {
        let found = self.checks.iter().find(|check| check.id == id);
        found.ok_or_else(|| Diagnostic::unknown("check", id, self.checks.iter().map(|check| check.id.as_str())))
    }

    /// Finds a criterion by its id or its name, in any case.
    pub fn criterion(&self, text: &str) -> Result<&Criterion> {
        let same = |name: &str| name.replace(['_', '-'], " ").eq_ignore_ascii_case(&text.replace(['_', '-'], " "));
        let unscored = || {
            let own = self.all_criteria.iter().find(|own| same(&own.id) || same(&own.name))?;
            let (cause, hint) = match () {
                () if own.is_group => ("is a group", "Score the criteria under it."),
                () if own.measure.is_some() => ("is measured from an answer", "Correct that answer if it is wrong."),
                () if own.stage > self.stage => ("belongs to a later stage", "Make the shortlist first."),
                () => ("is for other evaluators", "Leave it to them."),
            };
            Some(Diagnostic::new(Code::NotAllowed, format!("{} {cause}.", own.name)).hint(hint))
        };
        let exact = self.criteria.iter().find(|criterion| criterion.id == text);
        exact
            .or_else(|| self.criteria.iter().find(|criterion| same(&criterion.id) || same(&criterion.name)))
            .ok_or_else(|| {
                unscored().unwrap_or_else(|| {
                    Diagnostic::unknown("criterion", text, self.criteria.iter().map(|c| c.id.as_str()))
                })
            })
    }

    /// The closing time, on the round's clock.
    pub fn closing(&self) -> Option<NaiveDateTime> {
        self.settings.closing.map(|closing| self.locale.zone.time_of(closing))
    }

    /// An amount in the round's currency.
    pub fn money(&self, amount: Exact) -> String {
        self.locale.currency.show(amount)
    }

    /// The first and last day of the contract period.
    pub fn period(&self) -> Option<(NaiveDate, NaiveDate)> {
        self.settings.start.zip(self.settings.end)
    }

    /// The round's own calendar applies within its period, and the built-in one outside it.
    pub fn business_days(&self, region: Option<Region>) -> BusinessDays {
        let listed = region.and_then(|region| self.calendar.0.get(&region)).into_iter().flatten().map(|day| day.date);
        BusinessDays::of(region).with_listed(listed.collect(), self.period().map(|(from, to)| Period { from, to }))
    }

    /// Whether an answer is one that sealed prices hide.
    pub fn is_price(&self, key: &str) -> bool {
        self.field(key).is_none_or(|field| field.section == Section::Prices || field.kind == FieldType::Money)
    }

    /// Whether totals are worked out in the same way, under the same safeguards.
    pub fn scores_like(&self, other: &Self) -> bool {
        let (own, others) = (&self.settings, &other.settings);
        (&self.all_criteria, self.price_weight, self.formula)
            == (&other.all_criteria, other.price_weight, other.formula)
            && (&self.scenarios, &self.worst_prices, &own.probity)
                == (&other.scenarios, &other.worst_prices, &others.probity)
            && (own.price.best, own.price.worst) == (others.price.best, others.price.worst)
            && (own.price.quality_against, &own.whole_of_life) == (others.price.quality_against, &others.whole_of_life)
            && (&own.schedule, &own.lots, own.award.by) == (&others.schedule, &others.lots, others.award.by)
            && own.award.max_lots_per_tenderer == others.award.max_lots_per_tenderer
            && own
                .exchange_rates
                .iter()
                .all(|(code, rate)| others.exchange_rates.get(code).is_none_or(|other| other == rate))
            && (self.formula != Formula::QualityPremium || own.estimate == others.estimate)
    }

    /// What follows a price that is a rate, starting with its stroke.
    pub fn price_per(&self) -> &'static str {
        self.price_unit.trim_start_matches(self.locale.currency.sign())
    }

    /// An amount of what the round needs, with its unit.
    pub fn quantity(&self, amount: Exact) -> String {
        format!("{} {}", show::number(amount), self.need_unit)
    }

    pub fn landmarks(&self) -> Landmarks {
        self.sector.vocabulary().landmarks()
    }
}

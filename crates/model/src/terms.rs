//! A round's settings laid over its rulebook: the rules that actually apply.

use std::collections::BTreeMap;

use chrono::{NaiveDate, NaiveDateTime};
use indexmap::IndexMap;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    BusinessDays, Calendar, Check, CheckSpec, Code, CriterionSpec, Diagnostic, Exact, Field, FieldType, Formula,
    Holiday, Landmarks, Locale, Offer, Period, Region, Result, Rulebook, Scenario, Section, Sector, Settings, nearest,
    public_holidays, show, validate,
};

/// The id of the price among the weights, and of a general round's price field.
pub const PRICE: &str = "price";

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Criterion {
    pub id: String,
    pub name: String,
    pub weight: Exact,
    pub out_of: Exact,
    pub guidance: Option<String>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct Terms {
    pub settings: Settings,
    pub rulebook: Rulebook,
    pub locale: Locale,
    pub fields: Vec<Field>,
    /// Ordered by class, most serious first.
    pub checks: Vec<Check>,
    /// Everything that is scored by people, so not the price.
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
    /// Applies new settings, refusing any that make no sense.
    pub fn new(rulebook: Rulebook, settings: Settings, sector: Sector) -> Result<Self> {
        validate::dates(&rulebook, &settings)?;
        let calendar = calendar(&settings);
        let terms = Self::stored(rulebook, settings, calendar, sector)?;
        validate::terms(&terms)?;
        Ok(terms)
    }

    /// Applies settings that a round has already accepted, with the calendar stored beside them.
    pub(crate) fn stored(rulebook: Rulebook, settings: Settings, calendar: Calendar, sector: Sector) -> Result<Self> {
        let mut fields = overlay(&rulebook.fields, &settings.fields, |field| &field.id, |own, _| own);
        for field in fields.iter_mut().filter(|field| field.name.trim().is_empty()) {
            field.name = show::name_from_id(&field.id);
        }
        let locale = Locale::of(&rulebook, &settings)?;
        for field in fields.iter_mut().filter(|field| field.kind == FieldType::Money) {
            field.currency = locale.currency;
            field.unit = field.unit.take().map(|unit| unit.replace('$', locale.currency.sign()));
        }
        fields.iter_mut().for_each(|field| field.sector = sector);
        fields.sort_by_key(|field| field.section);
        let mut checks = overlay(&rulebook.checks, &settings.checks, |check| &check.id, CheckSpec::over)
            .into_iter()
            .map(|spec| spec.resolve(&fields, sector))
            .collect::<Result<Vec<_>>>()?;
        for mut check in Check::of_every_round() {
            // A round may already have given a check of its own this id.
            while checks.iter().any(|own| own.id == check.id) {
                check.id.push_str("-2");
            }
            checks.push(check);
        }
        checks.sort_by_key(|check| check.class);
        let weights = settings.weights.as_ref().unwrap_or(&rulebook.weights);
        let implied = settings.price.worst.map(|_| Formula::Linear);
        Ok(Self {
            criteria: criteria(&rulebook, &settings, weights)?,
            price_weight: weights.get(PRICE).copied().unwrap_or_default(),
            formula: settings.price.formula.or(implied).unwrap_or(rulebook.formula),
            scenarios: if settings.scenarios.is_empty() { &rulebook.scenarios } else { &settings.scenarios }.clone(),
            worst_prices: rulebook
                .worst_prices
                .iter()
                .chain(&settings.worst_prices)
                .map(|(region, value)| (*region, *value))
                .collect(),
            addenda: settings.addenda,
            price_unit: sector.vocabulary().price_unit(&rulebook).unwrap_or(locale.currency.sign()),
            need_unit: sector.vocabulary().need_unit().0,
            sector,
            locale,
            fields,
            checks,
            calendar,
            settings,
            rulebook,
        })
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
        let exact = self.criteria.iter().find(|criterion| criterion.id == text);
        exact
            .or_else(|| self.criteria.iter().find(|criterion| same(&criterion.id) || same(&criterion.name)))
            .ok_or_else(|| Diagnostic::unknown("criterion", text, self.criteria.iter().map(|c| c.id.as_str())))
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
        (&self.criteria, self.price_weight, self.formula) == (&other.criteria, other.price_weight, other.formula)
            && (&self.scenarios, &self.worst_prices, &own.probity)
                == (&other.scenarios, &other.worst_prices, &others.probity)
            && (own.price.best, own.price.worst) == (others.price.best, others.price.worst)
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

    /// What `offer` calls an answer.
    pub fn answer_name_in(&self, offer: &Offer, key: &str) -> String {
        self.sector.vocabulary().answer_name(offer, self.answer_name(key))
    }
}

/// `base` with each of `own` merged into the entry that has its id, or added at the end.
fn overlay<T: Clone>(base: &[T], own: &[T], id: impl Fn(&T) -> &String, merge: impl Fn(T, T) -> T) -> Vec<T> {
    let mut all = base.to_vec();
    for entry in own {
        match all.iter_mut().find(|known| id(known) == id(entry)) {
            Some(known) => *known = merge(entry.clone(), known.clone()),
            None => all.push(entry.clone()),
        }
    }
    all
}

fn criteria(rulebook: &Rulebook, settings: &Settings, weights: &IndexMap<String, Exact>) -> Result<Vec<Criterion>> {
    let specs = overlay(
        &rulebook.criteria,
        &settings.criteria,
        |spec| &spec.id,
        |own, base| CriterionSpec {
            id: own.id,
            name: own.name.or(base.name),
            out_of: own.out_of.or(base.out_of),
            guidance: own.guidance.or(base.guidance),
        },
    );
    let unweighted =
        || specs.iter().map(|spec| spec.id.as_str()).chain([PRICE]).filter(|id| !weights.contains_key(*id));
    let criterion = |(id, weight): (&String, &Exact)| {
        let spec = specs.iter().find(|spec| spec.id == *id).cloned();
        if let (None, Some(near)) = (&spec, nearest(id, unweighted())) {
            let hint = format!("Did you mean \"{near}\"? If it is a new criterion, describe it under [[criteria]].");
            return Err(Diagnostic::new(Code::Setting, format!("\"{id}\" is not a criterion."))
                .at("weights")
                .hint(hint));
        }
        let spec = spec.unwrap_or_default();
        Ok(Criterion {
            id: id.clone(),
            name: spec.name.filter(|name| !name.trim().is_empty()).unwrap_or_else(|| show::name_from_id(id)),
            weight: *weight,
            out_of: spec.out_of.unwrap_or(10.into()),
            guidance: spec.guidance,
        })
    };
    weights.iter().filter(|(id, _)| *id != PRICE).map(criterion).collect()
}

fn calendar(settings: &Settings) -> Calendar {
    let Some((start, end)) = settings.start.zip(settings.end) else { return Calendar::default() };
    let days = |region| {
        let built_in = public_holidays(region, start, end);
        let Some(dates) = settings.holidays.as_ref().and_then(|holidays| holidays.of(region)) else { return built_in };
        let name = |date| built_in.iter().find(|day| day.date == date).map_or("Set for this round", |day| &day.name);
        dates.iter().map(|&date| Holiday { date, name: name(date).to_owned() }).collect()
    };
    Calendar(Region::ALL.into_iter().map(|region| (region, days(region))).collect())
}

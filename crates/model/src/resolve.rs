//! Works out a round's terms from its settings and its rulebook.

use crate::{
    Calendar, Check, CheckSpec, Class, Field, FieldType, Formula, Holiday, Limits, Locale, Lot, Region, Result, Rule,
    Rulebook, Settings, Terms, Test, criterion_spec::CriterionSpec, field::PRICE, keys, pack::Sector, public_holidays,
    show, validate,
};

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
        if !settings.lots.is_empty() {
            fields.retain(|field| field.id != *keys::LOT);
            fields.push(lot_field(&settings.lots));
        }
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
        for mut check in Check::implied_by(&settings, &fields) {
            // A round may already have given a check of its own this id.
            while checks.iter().any(|own| own.id == check.id) {
                check.id.push_str("-2");
            }
            checks.push(check);
        }
        checks.sort_by_key(|check| check.class);
        let weights = settings.weights.as_ref().unwrap_or(&rulebook.weights);
        let implied = settings.price.worst.map(|_| Formula::Linear);
        let specs = overlay(&rulebook.criteria, &settings.criteria, |spec| &spec.id, CriterionSpec::over);
        let mut terms = Self {
            all_criteria: crate::criteria::tree(&specs, weights)?,
            stage: 1,
            tree: vec![],
            criteria: vec![],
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
        };
        terms.enter_stage(1);
        Ok(terms)
    }
}

fn lot_field(lots: &[Lot]) -> Field {
    let spellings = |lot: &Lot| {
        let short = format!("Lot {}", lot.id);
        let whole = [format!("{short} {}", lot.name), format!("{} {}", lot.id, lot.name), lot.name.clone(), short];
        (lot.id.clone(), whole.into_iter().filter(|own| !own.is_empty()).collect())
    };
    Field {
        question: Some(format!("One for each offer: {}.", show::list(lots.iter().map(Lot::label), "or"))),
        synonyms: ["Lot number", "Lot no", "Lot ID", "Lot name", "Separable portion"].map(str::to_owned).into(),
        options: lots.iter().map(|lot| lot.id.clone()).collect(),
        spellings: lots.iter().map(spellings).collect(),
        ..Field::new(keys::LOT.id, "Lot", FieldType::Choice)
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

impl Check {
    /// The checks that no rulebook can leave out: on how a response was read, and those that the settings call for.
    pub(crate) fn implied_by(settings: &Settings, fields: &[Field]) -> Vec<Self> {
        let check = |id: &str, test, class, clause: &str| Self {
            id: id.to_owned(),
            name: show::name_from_id(id),
            class,
            clause: clause.to_owned(),
            blank_blocks: class != Class::Note,
            test,
            limits: Limits::default(),
        };
        let mut all = vec![
            check("proved-reading", Test::Rule(Rule::ProvedReading), Class::Clarify, "The reading of the response"),
            check("source-notes", Test::Rule(Rule::SourceNotes), Class::Note, "The response's footnotes and comments"),
        ];
        if settings.schedule.is_some() {
            all.push(check("schedule", Test::Rule(Rule::Schedule), Class::Clarify, "The schedule of prices"));
        }
        if !settings.invited.is_empty() {
            all.push(check("invited", Test::Rule(Rule::Invited), Class::Waivable, "The list of those invited"));
        }
        if let Some(field) = fields.iter().find(|field| field.id == *keys::LOT && !settings.lots.is_empty()) {
            let mut lot = check("lot", Test::Field(Box::new(field.clone())), Class::Clarify, "The round's lots");
            lot.limits.one_of = Some(field.options.clone());
            all.push(lot);
        }
        all
    }
}

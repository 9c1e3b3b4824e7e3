use std::sync::Arc;

use chrono::{NaiveDate, NaiveDateTime};
use tenderdesk_metering::{Load, MeterFile, Survey};
use tenderdesk_model::{BusinessDays, HALF_HOUR, Result, from_toml, midnight};
use tenderdesk_settlement::{Agreement, Contract, RULEBOOKS, Settlement, SettlementRules, settle};

/// Four weeks from Monday 1 February 2027, with no holiday: 20 days at $2,000.
const RESERVE: &str = "region = 'VIC'; kind = 'load'; start = 2027-02-01; end = 2027-02-26; days = 'weekdays'; reserve_mw = 10; \
    availability_per_day = 2000; pre_activation = 500; usage_per_mwh = 1000; termination_charge = 2600";
const SERVICE: &str =
    "region = 'WA'; start = 2027-02-01; end = 2027-03-01; msq_mw = 4; availability_price = 10; activation_price = 100";

pub fn date(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

/// `terms` replace the usual ones, as `key = value; key = value`. Each event is the inside of a table.
pub fn try_contract(notice: &str, terms: &str, events: &[&str]) -> Result<Contract> {
    let (rulebook, usual) = if notice == "ncess" {
        ("ncess-minimum-demand".to_owned(), SERVICE)
    } else {
        (format!("rert-{notice}-notice"), RESERVE)
    };
    let lines: std::collections::BTreeMap<_, _> = usual
        .split(';')
        .chain(terms.split(';'))
        .filter_map(|term| Some((term.split_once('=')?.0.trim(), term.trim())))
        .collect();
    let events: String = events.iter().map(|event| format!("{{ {event} }},")).collect();
    let mut terms: Agreement =
        from_toml(&format!("{}\nevents = [{events}]", lines.into_values().collect::<Vec<_>>().join("\n")))?;
    let rules = SettlementRules::of(&from_toml(RULEBOOKS.iter().find(|(id, _)| *id == rulebook).unwrap().1)?).unwrap();
    let (events, calendar) = ((1..).zip(std::mem::take(&mut terms.events)).collect(), BusinessDays::of(terms.region));
    Contract::new(terms, rules, calendar, events)
}

pub fn contract(notice: &str, terms: &str, events: &[&str]) -> Contract {
    try_contract(notice, terms, events).unwrap()
}

/// 10 MW from 4 pm to 5 pm on a day in February, instructed at noon.
pub fn activation(day: u32) -> String {
    format!(
        "type = 'activation', issued = 2027-02-{day:02}T12:00:00, start = 2027-02-{day:02}T16:00:00, end = 2027-02-{day:02}T17:00:00, mw = 10"
    )
}

/// A channel from 1 December 2026 to 28 February 2027, in kWh.
pub fn meter(id: &str, kwh: impl Fn(NaiveDateTime) -> i64) -> String {
    let (nmi, suffix) = id.split_once('/').unwrap();
    let day = |day: NaiveDate| {
        let values: String = (0..48).map(|slot| format!("{},", kwh(midnight(day) + HALF_HOUR * slot))).collect();
        format!("300,{},{values}A,,,20270301000000,\n", day.format("%Y%m%d"))
    };
    format!(
        "200,{nmi},E1,1,{suffix},N1,M1,kWh,30,\n{}",
        date("2026-12-01").iter_days().take(90).map(day).collect::<String>()
    )
}

/// 20 MWh each half hour, except at times that start as given, such as `02-10 16`.
pub fn load(id: &str, exceptions: &[(&str, i64)]) -> String {
    meter(id, |at| {
        let time = at.format("%m-%d %H:%M").to_string();
        exceptions.iter().find(|(start, _)| time.starts_with(start)).map_or(20_000, |(_, kwh)| *kwh)
    })
}

pub fn settled(contract: &Contract, meters: &str) -> Settlement {
    let text = format!("100,NEM12,202703010000,MDP,BUYER\n{meters}900\n");
    let files = [MeterFile::of_bytes("meter.csv", text.as_bytes())];
    let survey = Arc::new(Survey::of(&files, 10).unwrap());
    settle(contract, &|selection| Load::of(&files, survey.clone(), selection.clone()).map(Arc::new), date("2028-01-01"))
        .unwrap()
}

pub fn run(notice: &str, terms: &str, events: &[&str], exceptions: &[(&str, i64)]) -> Settlement {
    settled(&contract(notice, terms, events), &load("6102000001/E1", exceptions))
}

/// One figure for each week, with spaces between.
pub fn weekly(
    settlement: &Settlement,
    figure: fn(&tenderdesk_settlement::Amounts) -> tenderdesk_model::Exact,
) -> String {
    settlement.periods.iter().map(|period| figure(&period.amounts).to_string()).collect::<Vec<_>>().join(" ")
}

pub fn availability(settlement: &Settlement) -> String {
    weekly(settlement, |own| own.availability)
}

#[track_caller]
pub fn says(texts: impl IntoIterator<Item = impl ToString>, words: &str) {
    let all: Vec<String> = texts.into_iter().map(|text| text.to_string()).collect();
    assert!(all.iter().any(|text| text.contains(words)), "expected {words:?} in {all:#?}");
}

pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(6);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 8,
        ..Default::default()
    }
}

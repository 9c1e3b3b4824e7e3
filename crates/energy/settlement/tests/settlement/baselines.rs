use chrono::Datelike;
use tenderdesk_settlement::{Activation, Settlement};

use crate::support::*;

fn days(activation: &Activation) -> String {
    activation.selected_days.iter().map(|day| day.format("%m-%d").to_string()).collect::<Vec<_>>().join(" ")
}

fn adjustment(settlement: &Settlement, place: usize) -> String {
    settlement.activations[place].adjustment_mwh.unwrap().to_string()
}

#[test]
fn weekends_holidays_activations_and_listed_days_are_passed_over_and_unavailable_days_stay() {
    let listed = "type = 'unrepresentative-day', date = 2027-01-28, reason = 'Shutdown'";
    let found = run(
        "short",
        "",
        &[&activation(2), &activation(4), listed, "type = 'unavailable', from = 2027-02-03, to = 2027-02-03"],
        &[],
    );
    assert_eq!(days(&found.activations[1]), "01-18 01-19 01-20 01-21 01-22 01-25 01-27 01-29 02-01 02-03");
    says(found.activations[1].workings.iter().map(|step| &step.text), "Reason: Shutdown");
}

#[test]
fn with_too_few_quiet_days_the_highest_activated_ones_are_added_and_the_later_wins_a_tie() {
    let events = [1, 2, 3, 4, 8].map(activation);
    let found = run(
        "short",
        "baseline_days = 11",
        &events.each_ref().map(String::as_str),
        &[
            ("02-01 16:30", 15_000),
            ("02-01 16", 1),
            ("02-02 16", 14_000),
            ("02-03 16", 14_000),
            ("02-04 16", 13_000),
            ("02-04 10", 90_000),
        ],
    );
    assert_eq!(days(&found.activations[4]), "01-28 01-29 02-01 02-03 02-05");
}

#[test]
fn only_an_upward_adjustment_is_capped_and_a_second_activation_uses_the_first() {
    let evening = activation(10).replace("T16", "T21").replace("T17", "T22");
    let before = |kwh| ["02-10 12", "02-10 13", "02-10 14"].map(|hour| (hour, kwh));
    let high = run("short", "", &[&activation(10), &evening], &before(23_000));
    assert_eq!([adjustment(&high, 0), adjustment(&high, 1)], ["1", "1"]);
    assert_eq!(adjustment(&run("short", "", &[&activation(10)], &before(17_000)), 0), "-3");
    assert_eq!(adjustment(&run("short", "adjustment_gap = 6", &[&activation(10)], &before(17_000)), 0), "-1");
    let tested = "type = 'test', at = 2027-02-01T10:00:00, mw = 9";
    assert_eq!(adjustment(&run("medium", "", &[tested, &activation(10)], &before(23_000)), 0), "0.9");
}

#[test]
fn a_substitute_stops_the_calculation_until_a_person_decides() {
    let meters = load("6102000001/E1", &[("02-10 16", 15_000)]);
    let estimated: String = meters
        .lines()
        .map(
            |line| if line.starts_with("300,20270209") { line.replace(",A,", ",E52,") } else { line.to_owned() } + "\n",
        )
        .collect();
    let found = settled(&contract("medium", "", &[&activation(10)]), &estimated);
    says(
        found.check_measured().err(),
        "6102000001/E1 has a substituted or estimated reading for the half hour from 12:00 pm on 9 February 2027",
    );
    assert_eq!(found.periods.iter().map(|period| period.provisional).collect::<Vec<_>>(), [false, true, true, true]);

    let decision =
        "type = 'data-decision', meter = '61020000018', from = 2027-02-09, to = 2027-02-09, reason = 'Agreed'";
    let found = settled(&contract("medium", "", &[&activation(10), decision]), &estimated);
    assert!(found.activations[0].intervals[0].decided && found.activations[0].delivered_mwh == 10.into());
    says(found.activations[0].workings.iter().map(|step| &step.text), "Reason: Agreed");

    let missing: String =
        meters.lines().filter(|line| !line.starts_with("300,20270209")).map(|line| format!("{line}\n")).collect();
    says(
        settled(&contract("medium", "", &[&activation(10), decision]), &missing).check_measured().err(),
        "has no reading",
    );
    let found = settled(&contract("medium", "", &[&activation(10), &format!("{decision}, kwh = 10000")]), &missing);
    assert_eq!(found.activations[0].intervals[0].unadjusted_mwh, 19.into());
}

#[test]
fn a_short_history_is_a_warning_or_by_choice_a_stop() {
    says(run("short", "", &[&activation(10)], &[]).warnings, "Only 71 of the 100 days");
    says(
        run("short", "require_history = true", &[&activation(10)], &[]).check_measured().err(),
        "Only 71 of the 100 days",
    );
}

#[test]
fn a_load_that_swings_is_flagged_over_the_days_that_have_a_baseline() {
    // Every baseline is 20 MWh, every day is 6 away from it, and the 62 days average 20.
    let swinging = meter("6102000001/E1", |at| if at.date().num_days_from_ce() % 2 == 0 { 14_000 } else { 26_000 });
    let found = settled(&contract("short", "days = 'all'", &[&activation(11)]), &swinging);
    let accuracy = found.activations[0].accuracy;
    assert_eq!(
        (accuracy.rrmse.unwrap().to_string(), accuracy.rrmse_days, accuracy.rrmse_flagged),
        ("0.3".to_owned(), 62, true)
    );
    says(found.rights.iter().map(|right| &right.text), "RRMSE of 30%");
}

#[test]
fn export_is_subtracted_from_a_load_only_by_choice() {
    let meters = load("6102000001/E1", &[("02-10 16", 18_000)])
        + &meter("6102000001/B1", |at| if at.to_string().starts_with("2027-02-10 16") { 1000 } else { 0 });
    let found =
        ["", "subtract_export = true"].map(|terms| settled(&contract("short", terms, &[&activation(10)]), &meters));
    assert_eq!(found.each_ref().map(|own| own.activations[0].delivered_mwh), [4.into(), 6.into()]);
    says(&found[0].warnings, "The export of 6102000001/B1 is not counted");
}

#[test]
fn generation_delivers_its_export_above_its_market_capacity() {
    let found = settled(
        &contract("short", "kind = 'generation'; market_mw = 2", &[&activation(10)]),
        &load("6102000001/B1", &[("02-10 16:00", 5_500)]),
    );
    assert_eq!(
        found.activations[0].intervals.iter().map(|own| own.delivered_mwh.to_string()).collect::<Vec<_>>(),
        ["4.5", "5"]
    );
}

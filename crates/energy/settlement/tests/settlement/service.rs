use crate::support::*;

const NOTICE: &str =
    "type = 'activation', issued = 2027-02-10T08:00:00, start = 2027-02-10T10:00:00, end = 2027-02-10T11:30:00, mw = 4";

/// How many of the second week's 56 intervals are paid, at $40 each.
fn paid(events: &[&str]) -> u32 {
    run("ncess", "", events, &[]).periods[1].amounts.availability.to_count().unwrap() / 40
}

fn rights(terms: &str, event: &str) -> Vec<String> {
    run("ncess", terms, &[event], &[])
        .rights
        .into_iter()
        .map(|right| format!("{} {}", right.date, right.text))
        .collect()
}

#[test]
fn more_consumption_is_the_service_and_exactly_90_percent_is_available() {
    let found =
        run("ncess", "", &[NOTICE], &[("02-10 10:00", 23_000), ("02-10 10:30", 21_800), ("02-10 11:00", 21_799)]);
    let intervals: Vec<_> =
        found.activations[0].intervals.iter().map(|own| (own.service_mw.to_string(), own.available)).collect();
    assert_eq!(intervals, [("4".to_owned(), true), ("3.6".to_owned(), true), ("3.598".to_owned(), false)]);
    assert_eq!(
        (availability(&found), weekly(&found, |own| own.activation)),
        ("1920 2200 2240 2240 320".to_owned(), "0 760 0 0 0".to_owned())
    );
}

#[test]
fn each_cause_makes_its_own_intervals_unavailable() {
    let partly = "type = 'unavailable', from = 2027-02-10T10:10:00, to = 2027-02-10T11:10:00";
    assert_eq!(paid(&[partly]), 53);
    assert_eq!(paid(&[&format!("{partly}, cause = 'telemetry'")]), 55);
    assert_eq!(paid(&["type = 'unavailable', from = 2027-02-01, to = 2027-02-08, cause = 'condition'"]), 40);
    let failed = "type = 'service-test', at = 2027-02-10T13:00:00, passed = false";
    assert_eq!(paid(&[failed]), 30);
    assert_eq!(paid(&[failed, "type = 'service-test', at = 2027-02-11T10:30:00, passed = true"]), 53);
}

#[test]
fn the_service_period_moves_within_its_hours_on_notice_the_day_before() {
    let moved = |notified: &str, start: &str| {
        format!("type = 'service-period', notified = 2027-02-09T{notified}:00, start = 2027-02-10T{start}:00")
    };
    assert_eq!(
        paid(&[&moved("18:00", "11:00"), "type = 'unavailable', from = 2027-02-10T10:00:00, to = 2027-02-10T11:00:00"]),
        56
    );
    says(try_contract("ncess", "", &[&moved("18:01", "11:00")]).err(), "must be notified by 6:00 pm on 9 February");
    says(try_contract("ncess", "", &[&moved("18:00", "11:30")]).err(), "between 9:00 am and 3:00 pm");
    let found = run("ncess", "", &[NOTICE, &moved("12:00", "11:00")], &[("02-10 10", 22_000), ("02-10 11", 22_000)]);
    assert_eq!(weekly(&found, |own| own.activation), "0 400 0 0 0");
}

#[test]
fn the_maximum_quantity_is_lowered_and_restored() {
    let found = run(
        "ncess",
        "",
        &["type = 'quantity', date = 2027-02-07, mw = 3", "type = 'quantity', date = 2027-02-21, mw = 4"],
        &[],
    );
    assert_eq!(availability(&found), "1920 1680 1680 2240 320");
}

#[test]
fn rights_arise_from_unavailability_and_from_going_untested() {
    let (year, away) =
        ("end = 2028-02-01", |to: &str| format!("type = 'unavailable', from = 2027-06-01, to = 2027-{to}"));
    assert!(rights(year, &away("06-09")).iter().all(|right| !right.contains("terminate")));
    says(rights(year, &away("06-10")), "2027-06-11 80 of the 736 intervals in the 3 months");
    assert!(rights(year, &away("06-30")).iter().all(|right| !right.contains("more than 1 month")));
    says(rights(year, &away("07-01")), "2027-07-01 The service was unavailable for more than 1 month");
    says(
        rights(year, "type = 'service-test', at = 2027-03-01T10:00:00, passed = true"),
        "2027-09-01 The maximum service quantity has not been reached",
    );
    for (terms, cap) in [(year, "$116,800.00"), ("end = 2028-02-01; msq_mw = 200", "$5,000,000.00")] {
        says(run("ncess", terms, &[], &[]).liability_cap.map(|step| step.text), &format!("capped at {cap}"));
    }
}

#[test]
fn the_error_is_over_the_baselines_size_unless_it_is_taken_as_printed() {
    // One of the 60 days is 6 MWh out in each interval, against a baseline of 20.
    let rrmse = |terms| {
        run("ncess", terms, &[NOTICE], &[("01-05 1", 26_000)]).activations[0]
            .accuracy
            .rrmse
            .unwrap()
            .round(4)
            .to_string()
    };
    assert_eq!([rrmse(""), rrmse("rrmse_as_printed = true")], ["0.0387", "2.3238"]);
}

#[test]
fn nothing_counts_before_the_conditions_are_met() {
    let (year, open) =
        ("end = 2028-02-01", "type = 'unavailable', from = 2027-02-01, to = 2027-04-09, cause = 'condition'");
    let found = rights(year, open);
    assert!(found.len() == 1 && found[0].starts_with("2027-10-10 The maximum service quantity"), "{found:?}");
    says(rights(year, &open.replace("02-01", "03-01")), "may terminate");
}

#[test]
fn the_meters_decide_a_service_test() {
    let test = "type = 'service-test', at = 2027-02-10T13:00:00, end = 2027-02-10T14:00:00";
    let second_week = |kwh| run("ncess", "", &[test], &[("02-10 13:30", kwh)]).periods[1].amounts.total.to_string();
    assert_eq!([22_000, 21_999].map(second_week), ["2464", "1320"]);
}

use tenderdesk_model::{Result, from_toml};
use tenderdesk_settlement::{Facility, Site, Standing};

use crate::support::{date, says};

/// The required level is 100 MW at 41 °C, 110 at 21 and 120 at 1.
const GENERATOR: &str = "facility = 'generator'\ncredits = 100\ncurve = [[1, 120], [41, 100], [43, 99]]";
const PROGRAMME: &str = "facility = 'demand-side-programme'\ncredits = 20\nrelevant_demand = 50";

fn try_standing(facility: &str, tests: &[&str], today: &str) -> Result<Standing> {
    let tests: String = tests.iter().map(|test| format!("{{ {test} }},")).collect();
    let mut facility: Facility = from_toml(&format!("{facility}\ntests = [{tests}]"))?;
    let records = (1..).zip(facility.take_records()).collect();
    Ok(Site::new(facility, records)?.standing(date(today), &|_| false))
}

fn standing(facility: &str, tests: &[&str]) -> Standing {
    try_standing(facility, tests, "2027-01-20").unwrap()
}

/// Each test as `outcome credits`.
fn results(facility: &str, tests: &[&str]) -> String {
    standing(facility, tests)
        .tests
        .iter()
        .map(|own| format!("{} {}", own.outcome.words(), own.credits_after.round(3)))
        .collect::<Vec<_>>()
        .join(", ")
}

fn due(facility: &str, tests: &[&str], today: &str) -> Vec<String> {
    try_standing(facility, tests, today)
        .unwrap()
        .due
        .iter()
        .map(|duty| format!("{} {}", duty.date, duty.what))
        .collect()
}

fn warnings(facility: &str, tests: &[&str]) -> Vec<String> {
    let found = standing(facility, tests);
    found.tests.iter().flat_map(|test| &test.warnings).chain(&found.warnings).map(ToString::to_string).collect()
}

fn at_41(kind: &str, day: &str, mw: u32) -> String {
    format!("kind = '{kind}', date = {day}, temperature = [41, 41], mw = [{mw}, {mw}]")
}

#[test]
fn two_consecutive_intervals_must_reach_the_level_on_average() {
    let test = |readings: &str| results(GENERATOR, &[&format!("kind = 'test', date = 2027-01-05, {readings}")]);
    assert_eq!(test("temperature = [21, 41], mw = [104, 106]"), "Passed 100");
    assert_eq!(test("temperature = [21, 21, 21], mw = [115, 104.9, 115]"), "Failed 100");
    assert_eq!(test("temperature = [50, 50], mw = [99, 99]"), "Passed 100");
    assert_eq!(test("temperature = [45, 45.1], mw = [98, 98]"), "Invalid 100");
    assert_eq!(test("temperature = [45, 45], mw = [98, 98], set_aside = 'Wrong meter'"), "Invalid 100");
}

#[test]
fn below_the_curves_first_point_an_interval_cannot_count() {
    let test = |kind: &str, temperatures: &str| {
        results(
            GENERATOR,
            &[&format!("kind = '{kind}', date = 2027-07-05, temperature = {temperatures}, mw = [200, 200, 200]")],
        )
    };
    assert_eq!(test("test", "[0, 0.5, 0.9]"), "Failed 100");
    assert_eq!(test("test", "[-1, 0, 0]"), "Invalid 100");
    assert_eq!(test("test", "[-1, 1, 1]"), "Passed 100");
    assert_eq!(test("test", "[1, 0.5, 1]"), "Failed 100");
    assert_eq!(test("observation", "[0, 0, 1]"), "Verified 100");
    assert_eq!(test("observation", "[-3, 0, 0]"), "Not verified 100");
    let cold = "kind = 'test', date = 2027-01-05, temperature = [0, 0], mw = [200, 200]";
    assert_eq!(results(GENERATOR, &[cold, &at_41("test", "2027-01-20", 90)]), "Failed 100, Failed 90");
    says(warnings(GENERATOR, &[cold, &cold.replace("01-05", "01-20")]), "Neither test shows a capability");
}

#[test]
fn a_second_test_counts_only_from_14_to_28_days_after_the_first() {
    let first = at_41("test", "2027-01-01", 95);
    let second = |day: &str| results(GENERATOR, &[&first, &at_41("test", day, 90)]);
    assert_eq!(
        ["2027-01-14", "2027-01-15", "2027-01-29", "2027-01-30"].map(second),
        ["Failed 100, Failed 100", "Failed 100, Failed 95", "Failed 100, Failed 95", "Failed 100, Failed 100"]
    );
    let late = at_41("test", "2027-01-30", 90);
    says(warnings(GENERATOR, &[&first, &late]), "so it repeats the first");
    assert!(results(GENERATOR, &[&first, &late, &at_41("test", "2027-02-13", 85)]).ends_with("Failed 90"));
    says(due(GENERATOR, &[&first], "2027-01-10"), "2027-01-15 First day for the second test");
    says(due(GENERATOR, &[&first], "2027-01-29"), "2027-01-29 Last day for the second test");
    says(due(GENERATOR, &[&first], "2027-01-30"), "Repeat the first test");
}

#[test]
fn credits_fall_from_the_second_day_after_the_decision() {
    let tests = [
        at_41("test", "2027-01-01", 95),
        at_41("test", "2027-01-15", 90) + ", decided = 2027-01-19",
        at_41("observation", "2027-01-20", 95),
        at_41("observation", "2027-01-21", 95),
    ];
    let tests = tests.each_ref().map(String::as_str);
    assert_eq!(results(GENERATOR, &tests), "Failed 100, Failed 95, Not counted 95, Not counted 95");
    let required: Vec<_> =
        standing(GENERATOR, &tests).tests[2..].iter().map(|own| own.intervals[0].required_mw).collect();
    assert_eq!(required, [Some(100.into()), Some(95.into())]);
    let held = ["2027-01-20", "2027-01-21"].map(|today| try_standing(GENERATOR, &tests, today).unwrap().credits_held);
    assert_eq!(held, [100.into(), 95.into()]);
}

#[test]
fn one_retest_a_year_sets_the_credits_within_seven_days_and_never_above_the_original() {
    let reduced = format!("{GENERATOR}\ncredits_held = 90");
    let retests =
        [at_41("retest", "2027-02-08", 85), at_41("retest", "2027-09-30", 99), at_41("retest", "2027-10-01", 120)];
    assert_eq!(results(&reduced, &retests.each_ref().map(String::as_str)), "Failed 85, Not counted 85, Passed 100");
    let asked = |day: &str| warnings(&reduced, &[&format!("{}, decided = 2027-02-12, notified = {day}", retests[0])]);
    assert!(asked("2027-02-01").is_empty());
    says(asked("2027-01-31"), "The retest was due by 7 February");
    assert_eq!(
        standing(&reduced, &[&format!("{}, decided = 2027-02-12", retests[0])]).tests[0].effective,
        Some(date("2027-02-16"))
    );
    says(
        due(&reduced, &["kind = 'retest', date = 2027-02-03, notified = 2027-02-01"], "2027-02-01"),
        "2027-02-08 Hold the retest",
    );
}

#[test]
fn a_dispatch_between_two_tests_counts_as_the_second() {
    let (failed, dispatch) =
        ("kind = 'test', date = 2027-01-05, mw = [33]", "kind = 'dispatch', date = 2027-01-07, mw = [35, 32]");
    assert_eq!(results(PROGRAMME, &[failed, dispatch]), "Failed 20, Failed 18");
    assert_eq!(
        results(PROGRAMME, &[dispatch, "kind = 'test', date = 2027-01-08, mw = [40, 30]"]),
        "Not verified 20, Passed 20"
    );
}

#[test]
fn a_failed_verification_has_one_more_try_and_then_lasts_the_year() {
    let verification = |day: &str, mw: &str| format!("kind = 'verification', date = 2026-{day}, mw = [{mw}]");
    let [first, second, third] =
        [verification("10-14", "48.1"), verification("11-04", "49"), verification("11-20", "40")];
    assert_eq!(results(PROGRAMME, &[&first, &third]), "Failed 0, Passed 20");
    assert_eq!(results(PROGRAMME, &[&first, &second, &third]), "Failed 0, Failed 0, Not counted 0");
    let held = ["2027-09-30", "2027-10-01"]
        .map(|today| try_standing(PROGRAMME, &[&first, &second], today).unwrap().credits_held);
    assert_eq!(held, [0.into(), 20.into()]);
}

#[test]
fn a_verification_is_due_in_spring_or_20_business_days_from_registration() {
    says(due(PROGRAMME, &[], "2026-10-05"), "2026-11-30 The yearly verification");
    let (registered, late) = (
        format!("{PROGRAMME}\nregistered = 2027-01-11"),
        "kind = 'verification', date = 2027-02-09, notified = 2027-02-01, mw = [40]",
    );
    says(due(&registered, &[], "2027-01-12"), "2027-02-09 The yearly verification");
    assert!(warnings(&registered, &[late]).is_empty());
    says(warnings(PROGRAMME, &[late]), "outside its window, 1 October 2026 to 30 November 2026");
}

#[test]
fn a_self_test_counts_only_with_two_business_days_of_notice() {
    // 26 January is a holiday.
    let test = |notice: &str| format!("kind = 'observation', date = 2027-01-27, mw = [30]{notice}");
    let outcomes = [", notified = 2027-01-22", ", notified = 2027-01-25", ", without_notice = true"]
        .map(|notice| results(PROGRAMME, &[&test(notice)]));
    assert_eq!(outcomes, ["Verified 20", "Not counted 20", "Not counted 20"]);
    says(warnings(PROGRAMME, &[&test("")]), "No notice is recorded");
    says(due(PROGRAMME, &["kind = 'observation', date = 2027-01-27"], "2027-01-10"), "2027-01-22 Give notice");
}

#[test]
fn a_test_during_an_outage_is_warned_of_and_results_are_due_in_ten_business_days() {
    let (facility, test) = (
        format!("{GENERATOR}\noutages = [{{ from = 2027-01-01, to = 2027-01-05 }}]"),
        at_41("test", "2027-01-05", 100),
    );
    says(warnings(&facility, &[&test]), "in the outage of 1 January 2027 to 5 January 2027");
    says(
        due(GENERATOR, &[&format!("{test}, results_received = 2027-01-15")], "2027-01-20"),
        "2027-02-01 Give the participant the result",
    );
}

#[test]
fn each_season_and_fuel_is_due_until_it_is_verified() {
    let seasons = |facility: &str, tests: &[&str]| {
        due(facility, tests, "2027-04-02")
            .into_iter()
            .filter_map(|duty| Some(duty.split_once("Verify for ")?.1.split(',').next()?.to_owned()))
            .collect::<Vec<_>>()
    };
    let on_gas = at_41("observation", "2027-03-31", 100) + ", fuel = 'Gas'";
    assert_eq!(
        seasons(&format!("{GENERATOR}\nfuels = ['gas', 'oil']"), &[&on_gas]),
        ["summer 2026-27 on oil", "winter 2027 on gas", "winter 2027 on oil"]
    );
    assert_eq!(seasons(&format!("{PROGRAMME}\nregistered = 2026-10-01"), &[]), ["summer 2026-27"]);
    assert!(seasons("facility = 'intermittent-generator'\ncredits = 5", &[]).is_empty());
}

#[test]
fn a_calibration_has_limits_of_2_10_and_5_business_days() {
    let facility = |dates: &str| format!("{GENERATOR}\ncalibrations = [{{ requested = 2027-02-01{dates} }}]");
    says(
        due(&facility(""), &[], "2027-02-01"),
        "2027-02-03 Temperature calibration (record 1): last day for the reply",
    );
    says(
        due(&facility(", results_received = 2027-02-16"), &[], "2027-02-16"),
        "2027-02-23 Temperature calibration (record 1): last day for the results",
    );
    assert!(warnings(&facility(", answered = 2027-02-03, proposed = 2027-02-15, results_received = 2027-02-16, results_given = 2027-02-23"), &[]).is_empty());
    assert_eq!(warnings(&facility(", answered = 2027-02-04, proposed = 2027-02-16, results_received = 2027-02-16, results_given = 2027-02-24"), &[]).len(), 3);
}

#[test]
fn a_bad_curve_or_a_reading_without_a_temperature_is_refused_with_its_place() {
    let refused = |curve: &str, test: &str| {
        try_standing(
            &format!("facility = 'generator'\ncredits = 9\ncurve = {curve}"),
            &[&format!("kind = 'test', date = 2027-01-05, {test}")],
            "2027-01-20",
        )
        .err()
    };
    says(refused("[[0, 9], [41, 8], [20, 9]]", "mw = []"), "curve, point 3: The curve is out of order");
    says(refused("[[0, 9], [40, 8]]", "mw = []"), "curve: The curve does not reach 41 °C");
    says(refused("[[0, 9], [41, 0]]", "mw = []"), "curve, point 2");
    says(
        refused("[[0, 9], [41, 8]]", "mw = [8, 8], temperature = [30]"),
        "test 1 (2027-01-05): Reading 2 has no temperature",
    );
}

#[test]
fn a_new_curve_applies_from_its_date() {
    let facility = format!("{GENERATOR}\ncurves = [{{ from = 2027-04-01, curve = [[1, 100], [41, 100]] }}]");
    let at_21 = |day: &str| format!("kind = 'observation', date = {day}, temperature = [21], mw = [105]");
    let tests = [at_21("2027-03-31"), at_21("2027-04-01")];
    assert_eq!(results(&facility, &[&tests[0], &tests[1]]), "Not verified 100, Verified 100");
    says(warnings(&facility.replace("04-01", "03-01"), &[&at_21("2027-02-01")]), "curve changes after");
    says(try_standing(&facility.replace("[41, 100]] }", "[40, 100]] }"), &[], "2027-01-20").err(), "does not reach 41");
}

use crate::support::*;

const PREPARED: &str = "type = 'pre-activation', at = 2027-02-13T18:00:00, for = 2027-02-17";
/// The 17th delivers exactly 80% in its second interval.
const FAILING: [(&str, i64); 3] = [("02-17 16:30", 16_000), ("02-17 16", 15_000), ("02-05 16", 15_000)];

fn test(day: u32, mw: &str) -> String {
    format!("type = 'test', at = 2027-02-{day:02}T12:00:00, mw = {mw}")
}

#[test]
fn a_day_is_lost_if_any_part_of_it_is_unavailable_and_an_end_time_is_not_included() {
    let lost = |event: &str| {
        availability(&run(
            "medium",
            "",
            &[&format!("type = 'unavailable', {event}"), "type = 'restored', date = 2027-02-17"],
            &[],
        ))
    };
    assert_eq!(lost("from = 2027-02-02, to = 2027-02-03"), "6000 10000 10000 10000");
    assert_eq!(
        lost("from = 2027-02-02T23:00:00, to = 2027-02-03T00:00:00, cause = 'unanswered'"),
        "8000 10000 10000 10000"
    );
    assert_eq!(lost("from = 2027-02-12, mw = 9.9"), "10000 8000 6000 10000");
    assert_eq!(lost("from = 2027-02-12, mw = 10"), "10000 10000 10000 10000");
}

#[test]
fn a_failure_counts_from_half_way_back_until_the_day_of_restoration() {
    let events = [&activation(5), &activation(17), PREPARED, "type = 'restored', date = 2027-02-23"];
    let found = run("medium", "", &events, &FAILING);
    // Half-way from 5 pm on the 5th to noon on the 17th is 2:30 pm on the 11th.
    assert_eq!(availability(&found), "10000 6000 0 8000");
    assert_eq!(
        (weekly(&found, |own| own.pre_activation), weekly(&found, |own| own.usage)),
        ("0 0 0 0".to_owned(), "10000 0 9000 0".to_owned())
    );
    says(found.rights.iter().map(|right| &right.text), "may terminate without charge");
    assert_eq!(
        availability(&run("medium", "conditions_date = 2027-02-15", &events, &FAILING)),
        "10000 10000 2000 8000"
    );
    assert_eq!(availability(&run("long", "half_way_rule = false", &events, &FAILING)), "10000 10000 4000 8000");
    assert_eq!(availability(&run("medium", "failure_zeroes_charge = true", &events, &FAILING)), "0 0 0 0");
    assert_eq!(availability(&run("medium", "", &events[..2], &FAILING)), "10000 6000 0 0");
}

#[test]
fn a_failure_with_prior_notice_loses_only_its_own_day() {
    let notice =
        |at: &str| format!("type = 'unavailable', from = 2027-02-17, to = 2027-02-17, notified = 2027-02-17T{at}:00");
    assert_eq!(
        availability(&run("medium", "", &[&activation(17), &notice("11:00")], &FAILING)),
        "10000 10000 8000 10000"
    );
    assert_eq!(availability(&run("medium", "", &[&activation(17), &notice("13:00")], &FAILING)), "10000 2000 0 0");
}

#[test]
fn schedule_8_read_literally_forfeits_the_usage_instead() {
    let found = run(
        "short",
        "failure_forfeits_usage = true",
        &[&activation(17), PREPARED, &format!("{PREPARED}, amends = true")],
        &FAILING,
    );
    assert_eq!(weekly(&found, |own| own.total), "0 550 0 0");
}

#[test]
fn a_test_amends_the_charge_from_the_start() {
    let first_week =
        |notice, terms, tests: &[&str]| run(notice, terms, tests, &[]).periods[0].amounts.availability.to_string();
    assert_eq!(first_week("medium", "", &[&test(20, "8.33333")]), "8333.35");
    assert_eq!(first_week("medium", "", &[&test(20, "12")]), "10000");
    assert_eq!(first_week("medium", "", &[&test(20, "8")]), "0");
    assert_eq!(first_week("medium", "pro_rata_at_threshold = true", &[&test(20, "8")]), "8000");
    assert_eq!(first_week("long", "", &[&test(2, "6"), &test(20, "5")]), "6000");
    says(
        run("medium", "", &[&test(20, "8")], &[]).amendments.iter().map(|step| &step.text),
        "its example pays pro rata",
    );
}

#[test]
fn a_shortfall_that_does_not_fail_amends_from_the_last_test_at_medium_notice_only() {
    let (events, short) = ([test(9, "10"), activation(17)], [("02-17 16", 15_500)]);
    let events = events.each_ref().map(String::as_str);
    assert_eq!(availability(&run("medium", "", &events, &short)), "10000 9200 9000 9000");
    assert_eq!(availability(&run("long", "", &events, &short)), "10000 10000 10000 10000");
    assert_eq!(
        availability(&run("medium", "", &["type = 'quantity', date = 2027-02-15, mw = 5", events[0]], &[])),
        "10000 10000 5000 5000"
    );
}

#[test]
fn early_termination_is_paid_by_the_kind_of_notice() {
    let ended = "type = 'termination', notified = 2027-02-08, date = 2027-02-16";
    let charges =
        ["long", "medium", "short"].map(|notice| weekly(&run(notice, "", &[ended], &[]), |own| own.termination));
    assert_eq!(charges, ["0 0 1000 0", "0 0 2600 0", "0 0 0 0"]);
    let found = run("medium", "", &[&format!("{ended}, for_default = true")], &[]);
    assert_eq!(weekly(&found, |own| own.total), "11000 11000 4400 0");
    says(
        contract("medium", "", &[&ended.replace("02-08", "02-10")]).warnings(),
        "5 business days' notice, which runs to 17 February",
    );
}

#[test]
fn no_usage_is_paid_for_an_nmi_that_is_late_or_listed_by_another_provider() {
    let meters = load("6102000001/E1", &[("02-17 16", 17_000)])
        + &load("6102000002/E1", &[("02-17 16", 18_000)])
        + &load("6102000003/E1", &[("02-17 16", 0)]);
    let listed = "type = 'nmi-list', notified = 2027-02-18, activation = 2027-02-17T16:00:00, nmis = ['6102000001', '6102000002/e1']";
    let usage = |terms: &str, more: &str| {
        let found = settled(&contract("short", terms, &[&activation(17), listed, more]), &meters);
        (found.periods[2].amounts.usage.to_string(), found.activations[0].failed)
    };
    let early = "type = 'nmi-list', notified = 2027-01-20, nmis = ['6102000001']";
    assert_eq!(usage("", early), ("10000".to_owned(), false));
    assert_eq!(usage("nmi_date = 2027-01-25", early), ("6000".to_owned(), true));
    assert_eq!(usage("", "type = 'nmis-claimed', nmis = ['6102000001']"), ("4000".to_owned(), false));
    says(
        settled(&contract("short", "nmis = ['6102000009']", &[&activation(17)]), &meters).check_measured().err(),
        "no readings for 6102000009",
    );
}

#[test]
fn an_idle_load_is_paid_by_hand_and_has_no_pre_activation_charge() {
    let found = run(
        "short",
        "",
        &[PREPARED, "type = 'idle-load', date = 2027-02-17, amount = 300, reason = 'Kept off-line'"],
        &[],
    );
    assert_eq!(weekly(&found, |own| own.total), "0 0 330 0");
}

#[test]
fn each_charge_is_rounded_once_and_an_activation_past_saturday_midnight_is_split() {
    let overnight = "type = 'activation', issued = 2027-02-13T12:00:00, start = 2027-02-13T23:00:00, end = 2027-02-14T00:30:00, mw = 10";
    let found = run(
        "short",
        "days = 'all'; usage_per_mwh = 0.001",
        &[overnight],
        &[("02-13 23", 15_000), ("02-14 00", 15_000)],
    );
    assert_eq!(weekly(&found, |own| own.usage), "0 0.01 0.01 0");
}

#[test]
fn shortfalls_do_not_compound() {
    let daily = |terms: &str, events: &[&str], second: i64| {
        let found = run("medium", terms, events, &[("02-10 16", 15_500), ("02-17 16", second)]);
        found.periods[3].lines[0].rate.to_string()
    };
    let (first, second) = (activation(10), activation(17));
    assert_eq!([15_500, 15_750, 15_250].map(|kwh| daily("", &[&first, &second], kwh)), ["1800", "1700", "1900"]);
    // 4.5 of 5 MW, when 9 are in force.
    assert_eq!(daily("", &[&first, &second.replace("mw = 10", "mw = 5")], 17_750), "1620");
    assert_eq!(daily("reserve_mw = 8", &[&first], 20_000), "2000");
    assert_eq!(daily("", &[&test(2, "7"), &first], 20_000), "0");
}

#[test]
fn a_test_is_held_to_the_quantity_then_in_force() {
    let lowered = "type = 'quantity', date = 2027-02-08, mw = 7";
    let last_week = |mw| run("medium", "", &[lowered, &test(10, mw)], &[]).periods[3].amounts.availability.to_string();
    assert_eq!(["7", "5.7", "5.6"].map(last_week), ["7000", "5700", "0"]);
    says(contract("medium", "", &[lowered, &activation(10)]).warnings(), "more than the contract's 7 MW");
}

#[test]
fn the_meters_give_a_tests_result() {
    let metered = "type = 'test', at = 2027-02-10T16:00:00, end = 2027-02-10T17:00:00";
    let found = run("medium", "", &[metered], &[("02-10 16:00", 14_000), ("02-10 16:30", 16_000)]);
    assert_eq!((availability(&found), found.total.to_string()), ("9000 9000 9000 9000".to_owned(), "39600".to_owned()));
    says(settled(&contract("medium", "", &[metered]), "").check_measured().err(), "the test at 4:00 pm");
    says(try_contract("medium", "", &[&format!("{metered}, mw = 9")]).err(), "both a result and an end");
}

#[test]
fn a_night_is_measured_against_contract_days_and_fails_on_the_day_of_its_interval() {
    let night = "type = 'activation', issued = 2027-02-17T21:00:00, start = 2027-02-17T23:00:00, end = 2027-02-18T01:00:00, mw = 10";
    let quiet_weekends = [("02-06", 0), ("02-13", 0), ("02-17 23", 15_000), ("02-18 00", 15_000)];
    assert_eq!(weekly(&run("medium", "", &[night], &quiet_weekends), |own| own.usage), "0 0 20000 0");
    let restored = |day| format!("type = 'restored', date = 2027-02-{day}");
    let lost =
        |day| availability(&run("medium", "half_way_rule = false", &[night, &restored(day)], &quiet_weekends[..3]));
    assert_eq!([18, 19, 17].map(lost), ["10000 10000 8000 10000", "10000 10000 8000 10000", "10000 10000 6000 0"]);
}

#[test]
fn force_majeure_loses_its_own_days_and_excuses_a_failure() {
    let flood = "type = 'force-majeure', from = 2027-02-17T16:30:00, to = 2027-02-18, reason = 'Flood'";
    let found = run("medium", "", &[&activation(17), PREPARED, flood, &test(18, "1")], &FAILING[..2]);
    assert_eq!(availability(&found), "10000 10000 6000 10000");
    assert_eq!(
        (weekly(&found, |own| own.usage), weekly(&found, |own| own.pre_activation)),
        ("0 0 9000 0".to_owned(), "0 0 0 0".to_owned())
    );
    assert!(found.rights.is_empty() && !found.activations[0].failed);
    assert!(run("medium", "", &[&activation(17), &flood.replace("16:30", "17:00")], &FAILING).activations[0].failed);
    says(try_contract("ncess", "", &[flood]).err(), "no relief for force majeure");
}

#[test]
fn a_state_holiday_is_a_business_day_but_not_a_weekday() {
    let terms = "start = 2027-03-01; end = 2027-03-31";
    for terms in [terms.to_owned(), format!("{terms}; holidays = [2027-03-08, 2027-03-26, 2027-03-29]")] {
        let own = contract("medium", &terms, &[]);
        assert_eq!(
            ["03-08", "03-26", "06-14", "04-26"].map(|day| own.business.holds(date(&format!("2027-{day}")))),
            [true, false, true, true]
        );
        assert_eq!(availability(&settled(&own, "")), "10000 8000 10000 8000 4000");
    }
}

#[test]
fn only_the_datastreams_that_were_signed_for_count() {
    let meters = load("6102000001/E1", &[("02-17 16", 15_000)]) + &load("6102000001/E2", &[("02-17 16", 25_000)]);
    let listed = "type = 'nmi-list', notified = 2027-02-18, activation = 2027-02-17T16:00:00, nmis = ['6102000001']";
    let usage = |nmis: &str| {
        let found = settled(&contract("short", &format!("nmis = ['{nmis}']"), &[&activation(17), listed]), &meters);
        found.periods[2].amounts.usage.to_string()
    };
    assert_eq!(["6102000001 E1", "6102000001/N1", "6102000001"].map(usage), ["10000", "10000", "0"]);
}

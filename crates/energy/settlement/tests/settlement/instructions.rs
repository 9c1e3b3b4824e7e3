use crate::support::*;

fn instructed(events: &[&str]) -> Vec<String> {
    let found = run("short", "", events, &[]);
    found.activations.iter().flat_map(|own| &own.intervals).map(|own| own.instructed_mwh.to_string()).collect()
}

#[test]
fn an_instruction_has_a_level_for_each_interval_and_can_be_varied_or_cancelled() {
    assert_eq!(instructed(&[&activation(10).replace("mw = 10", "mw = [10, 6]")]), ["5", "3"]);
    let vary = "type = 'variation', issued = 2027-02-10T16:10:00, activation = 2027-02-10T16:00:00";
    assert_eq!(instructed(&[&activation(10), &format!("{vary}, end = 2027-02-10T17:30:00, mw = 8")]), ["5", "4", "4"]);
    assert_eq!(instructed(&[&activation(10), &format!("{vary}, end = 2027-02-10T16:30:00")]), ["5"]);
    assert!(
        instructed(&[
            &activation(10),
            "type = 'cancellation', issued = 2027-02-10T15:00:00, activation = 2027-02-10T17:00:00+11:00"
        ])
        .is_empty()
    );
}

#[test]
fn an_event_that_makes_no_sense_is_refused_by_its_number() {
    for (event, words) in [
        (
            "type = 'cancellation', issued = 2027-02-10T16:00:00, activation = 2027-02-10T16:00:00".to_owned(),
            "event 2: The activation had already started",
        ),
        (
            "type = 'cancellation', issued = 2027-02-10T15:00:00, activation = 2027-02-10T18:00:00".to_owned(),
            "event 2: No activation starts",
        ),
        (activation(10).replace("T16:00", "T16:30"), "event 2: It overlaps"),
        (activation(11).replace("T16:00", "T17:10"), "must end after it starts"),
        (activation(11).replace("mw = 10", "mw = [1, 2, 3]"), "3 levels for 2 half hours"),
        (activation(27), "outside the contract"),
        ("type = 'quantity', date = 2027-02-10, mw = 11".to_owned(), "cannot rise above the signed 10 MW"),
        ("type = 'service-test', at = 2027-02-10T16:00:00, passed = true".to_owned(), "no such event"),
        ("type = 'test', at = 2027-02-10T16:00:00, mv = 1".to_owned(), "\"mv\" is not a setting"),
    ] {
        says(try_contract("medium", "", &[&activation(10), &event]).err(), words);
    }
}

#[test]
fn an_instruction_beyond_each_of_the_offers_limits_is_warned_of() {
    let events = [
        activation(9),
        activation(10),
        "type = 'pre-activation', at = 2027-02-10T11:00:00, for = 2027-02-10".to_owned(),
    ];
    let warnings = |terms: &str| contract("medium", terms, &events.each_ref().map(String::as_str)).warnings();
    assert!(warnings("activation_lead = 240; hours = '16:00-17:00'; min_run = 60; max_run = 60; rest_time = 1380; max_activations = 2; max_consecutive_days = 2").is_empty());
    for (terms, words) in [
        ("activation_lead = 241", "event 1: Its notice was 4 hours"),
        ("pre_activation_lead = 90", "event 1: It had no pre-activation"),
        ("pre_activation_lead = 90", "event 2: Its pre-activation came before it by 1 hour"),
        ("hours = '07:00-16:30'", "outside the hours offered"),
        ("min_run = 90", "the shortest run is 1.5 hours"),
        ("max_run = 30", "the longest run is 30 minutes"),
        ("rest_time = 1440", "event 2: It follows the last one by 23 hours"),
        ("max_activations = 1", "event 2: It makes 2 activations"),
        ("max_consecutive_days = 1", "2 days in a row"),
        ("max_days_per_week = 1", "2 days in the week"),
        ("holidays = [2027-02-09]", "not on one of the contract's days"),
        ("reserve_mw = 9", "more than the contract's 9 MW"),
    ] {
        says(warnings(terms), words);
    }
}

#[test]
fn an_instruction_may_start_end_and_change_inside_an_interval() {
    let late = activation(10).replace("T16:00", "T16:15");
    assert_eq!(instructed(&[&late.replace("T17:00", "T17:06")]), ["2.5", "5", "1"]);
    let vary = "type = 'variation', issued = 2027-02-10T16:20:00, activation = 2027-02-10T16:15:00, mw = 4";
    assert_eq!(instructed(&[&late, &format!("{vary}, from = 2027-02-10T16:45:00")]), ["2.5", "3.5"]);
    // 9 MW throughout: the part interval is neither a failure nor a second shortfall.
    let found = run("medium", "", &[&late], &[("02-10 16:00", 17_750), ("02-10 16:30", 15_500)]);
    assert_eq!(
        (weekly(&found, |own| own.usage), availability(&found)),
        ("0 6750 0 0".to_owned(), "9000 9000 9000 9000".to_owned())
    );
    assert_eq!(found.activations[0].lead_in[0].start.0.to_string(), "2027-02-10 12:00:00");
    let before = activation(10).replace("T16:00", "T15:00").replace("T17:00", "T16:10");
    says(try_contract("medium", "", &[&before, &late]).err(), "overlaps a half hour");
}

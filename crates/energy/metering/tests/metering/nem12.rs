use tenderdesk_metering::Flow;

use crate::support::*;

const ACTUAL: &str = "A,,,20270102030000,";

#[test]
fn lengths_and_units_add_up_to_the_same_half_hours() {
    let parts = [
        ("6102000001/E1", "wh", 5, "100"),
        ("6102000002/E1", "KWH", 15, ".25"),
        ("6102000002/B1", "MWh", 30, "0.0003"),
        ("6102000002/Q1", "kVArh", 30, "9"),
    ];
    let text = parts.map(|(id, unit, minutes, value)| {
        channel(id, unit, minutes) + &day("20270101", value, 1440 / minutes as usize, ACTUAL)
    });
    let text = format!("{HEADER}{}900", text.concat());
    assert_eq!(summary(&text), ["6102000001/E1 288 288 28.8", "6102000002/B1 48 48 14.4", "6102000002/E1 96 96 24"]);
    assert_eq!(try_read(&text).unwrap().passed_over, ["6102000002/Q1"]);
    let flows = [Flow::Consumption, Flow::Export, Flow::NetConsumption, Flow::NetInjection];
    assert_eq!(
        flows.map(|flow| reading(&[&text], flow, "2027-01-01T23:30")),
        ["0.0011", "0.0003", "0.0008", "-0.0008"]
    );
}

#[test]
fn a_substitute_a_null_or_a_gap_is_named_and_never_read() {
    let variable = day("20270101", "2", 48, "V,,,20270102030000,")
        + "400,1,4,A,,\n400,5,6,S14,9,\n400,7,7,N,,\n400,8,48,A,,\n500,O,S1,,\n";
    let text = nem12(&(variable + &day("20270103", "2", 48, ACTUAL)));
    let at = |time| reading(&[&text], Flow::Consumption, time);
    assert_eq!(at("2027-01-01T01:30"), "0.002");
    assert!(at("2027-01-01T02:30").starts_with("m.csv, line 3: 6102000001/E1 has a substituted or estimated reading for the half hour from 2:30 am on 1 January 2027"));
    assert!(at("2027-01-01T03:00").contains("has no reading") && at("2027-01-02T12:00").contains("has no reading"));
    let found = &try_read(&text).unwrap().channels[0];
    assert_eq!((found.actual, found.missing_half_hours, found.gaps.len(), found.not_actual.len()), (93, 49, 2, 1));
}

#[test]
fn a_repeated_day_counts_once_and_the_later_update_wins() {
    let (old, new) = (day("20270101", "1", 48, ACTUAL), day("20270101", "3", 48, "A,,\"Read, again\",202701090300,"));
    for records in [format!("{old}{new}"), format!("{new}{old}")] {
        assert_eq!(summary(nem12(&records)), ["6102000001/E1 48 48 144"]);
        assert_eq!(reading(&[&nem12(&records)], Flow::Consumption, "2027-01-01T10:00"), "0.003");
    }
    assert_eq!(reading(&[&nem12(&new), &nem12(&old), &nem12(&new)], Flow::Consumption, "2027-01-01T10:00"), "0.003");
}

#[test]
fn two_versions_of_a_day_that_cannot_be_ordered_are_not_measured_with() {
    let text = nem12(&(day("20270101", "1", 48, ACTUAL) + &day("20270101", "3", 48, ACTUAL)));
    warns(&text, "line 4: A day appears twice with different readings");
    assert!(reading(&[&text], Flow::Consumption, "2027-01-01T10:00").contains("two different readings"));
}

#[test]
fn a_wrapped_record_is_joined_even_where_a_line_starts_like_a_record() {
    let text = nem12(&format!("300,20270101,\n{}\n{}A,,,20270102030000,\n", "300,".repeat(24), "400,".repeat(24)));
    assert_eq!(summary(&text), ["6102000001/E1 48 48 16800"]);
    warns(&text, "line 3: A day's readings were wrapped");
}

#[test]
fn it_reads_the_same_however_a_spreadsheet_saved_it() {
    let text = nem12(&day("20270101", "1.25", 48, ACTUAL));
    let quoted: String = text.lines().map(|line| format!("\"{}\"\r\n", line.replace(',', "\",\""))).collect();
    let wide: Vec<u8> =
        format!("\u{feff}{}", text.replace(',', "\t")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{}", text.replace('\n', ",,,,\r\n\r\n")),
        text.replace('\n', "\r"),
        text.replace(',', ";").replace('.', ","),
        text.replace("1.25", "1.25E+00").replace("20270102030000", "2.02701E+13"),
        text.replace("1.25", "1.2500000000000002"),
        format!("Meter data for January\n\n{text}"),
        quoted,
    ];
    let inner = zipped(&[("a/m.csv", text.as_bytes()), ("__MACOSX/a/._m.csv", b"\0\x05")]);
    for bytes in texts.map(String::into_bytes).into_iter().chain([wide, zipped(&[("inner.ZIP", &inner)]), inner]) {
        assert_eq!(summary(bytes), ["6102000001/E1 48 48 60"]);
    }
}

#[test]
fn a_missing_header_or_end_is_only_a_warning() {
    let text = channel("6102000001/E1", "kWh", 30) + &day("20270101", "1", 48, "A,");
    warns(&text, "no header");
    warns(&text, "no end record");
}

#[test]
fn what_would_change_a_number_is_refused_with_its_line() {
    let good = nem12(&day("20270101", "1", 48, ACTUAL));
    let variable = |events: &str| nem12(&(day("20270101", "1", 48, "V,,,,") + events));
    for (text, words) in [
        (nem12(&day("20270101", "1", 96, ACTUAL)), "line 3: This day has 96 values, but 30-minute intervals need 48"),
        (good[..good.len() - 60].to_owned(), "line 3: This day has 30 values"),
        (good.replacen("1,1,1,", "1,,1,", 1), "line 3: Value 1 is blank"),
        (good.replacen(",1,1,", ",1,1O,", 1), "line 3: Value 2, \"1O\", is not a reading"),
        (good.replacen(",1,1,", ",1,99999999999,", 1), "line 3: Value 2"),
        (good.replace("20270101,", "20270231,"), "line 3: \"20270231\" is not a date"),
        (good.replace(",A,", ",X,"), "line 3: \"X\" is not a quality flag"),
        (good.replace("kWh", "kW"), "line 2: The unit of 6102000001/E1 is \"kW\""),
        (good.replace("kWh,30", "kWh,60"), "line 2: Its intervals are 60 minutes"),
        (good.replace("6102000001", "6.1E+09"), "line 2: A spreadsheet has rounded the NMI"),
        (good.replace("900\n", "301,20270102\n"), "line 4: \"301\" is not a NEM12 record"),
        (good.replace("NEM12", "NEM13"), "line 1: It is NEM13"),
        (format!("{HEADER}{}", day("20270101", "1", 48, ACTUAL)), "line 2: These readings come before any 200"),
        (variable("400,1,47,A,,\n"), "line 3: This day's quality is V, but no 400 record covers interval 48"),
        (variable("400,1,49,A,,\n"), "line 4: This 400 record"),
        (variable("400,1,48,A,,\n400,3,3,S,,\n"), "line 5: Interval 3 is given a second"),
    ] {
        refuses(text, words);
    }
}

#[test]
fn a_long_file_is_cut_only_between_days_and_reports_its_first_fault() {
    let days = chrono::NaiveDate::from_ymd_opt(2020, 1, 1).unwrap().iter_days().take(2000);
    let records: String = days
        .map(|date| day(&date.format("%Y%m%d").to_string(), "1.001", 48, "V,,,,") + "400,1,47,A,,\n400,48,48,E52,,\n")
        .collect();
    assert_eq!(summary(nem12(&records)), ["6102000001/E1 96000 94000 96096"]);
    refuses(nem12(&records.replace("0301,1.001,", "0301,")), "line 183: This day has 47 values");
}

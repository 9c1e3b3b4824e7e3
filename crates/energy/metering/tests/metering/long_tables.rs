//! Tables that are read in many batches, and days that are closed before their table ends.

use std::{cell::Cell, io::Cursor};

use chrono::{Duration, NaiveDateTime};
use proptest::{prelude::*, test_runner::RngSeed};
use tenderdesk_metering::{Flow, MeterFile, Survey};

use crate::{
    support::*,
    tables::{clock, daily},
};

fn at(minutes: usize) -> String {
    let start: NaiveDateTime = "2027-01-01T00:00:00".parse().unwrap();
    (start + Duration::minutes(minutes as i64)).format("%d/%m/%Y %H:%M").to_string()
}

/// Half hour `n` of each day holds `n` kWh. The remark makes 2 MB of few rows.
fn rows(meters: usize, days: usize) -> Vec<String> {
    let row = |meter, slot| format!("61020{meter:05},{},{},{}", at(slot * 30), slot % 48, "x".repeat(200));
    (0..meters).flat_map(|meter| (0..days * 48).map(move |slot| row(meter, slot))).collect()
}

fn table(rows: &[String]) -> String {
    format!("NMI,Interval start,kWh,Remark\n{}\n", rows.join("\n"))
}

fn times_opened(text: &str) -> usize {
    let count = Cell::new(0);
    let open = || {
        count.set(count.get() + 1);
        Ok(Box::new(Cursor::new(text)) as _)
    };
    Survey::of(&[MeterFile { name: "m.csv".to_owned(), open: Box::new(open) }], 10).unwrap();
    count.get()
}

#[test]
fn a_row_for_each_day_is_streamed_to_the_same_result() {
    let rows: Vec<String> = (0..14_000).map(|meter| format!("\"61020{meter:05}\",Consumption,1/1/2027,N")).collect();
    let found = summary(daily(clock, &rows.iter().map(String::as_str).collect::<Vec<_>>()));
    assert_eq!((found.len(), found[13_999].as_str()), (14_000, "6102013999/E1 48 48 1128"));
}

#[test]
fn rows_in_order_are_read_once_and_any_others_twice() {
    let by_meter = rows(2, 120);
    let (mut by_time, mut newest_first, mut by_reading) = (by_meter.clone(), by_meter.clone(), by_meter.clone());
    by_time.sort_by_key(|row| [&row[14..16], &row[11..13], &row[22..27]].concat());
    newest_first.reverse();
    by_reading.sort_by_key(|row| row[28..30].to_owned());
    for (rows, times) in [(by_meter, 1), (by_time, 1), (newest_first, 1), (by_reading, 2)] {
        let text = table(&rows);
        assert_eq!(summary(&text), ["6102000000/E1 5760 5760 135360", "6102000001/E1 5760 5760 135360"]);
        assert_eq!(reading(&[&text], Flow::Consumption, "2027-03-01T10:00"), "0.04");
        assert_eq!(times_opened(&text), times);
    }
}

#[test]
fn a_long_table_reads_alike_however_it_is_separated_and_quoted() {
    let text = table(&rows(1, 200));
    let quoted = format!("\"{}\"", text.replace(',', "\",\"").replace('\n', "\"\r\n\""));
    for text in [text.replace(',', ";").replace(";x", ",0;x"), text.replace(',', "\t"), quoted] {
        assert_eq!(summary(text), ["6102000000/E1 9600 9600 225600"]);
    }
}

#[test]
fn a_late_row_is_weighed_against_the_day_that_it_goes_back_to() {
    let (text, late) = (table(&rows(1, 3)), |kwh| format!("6102000000,{},{kwh}", at(60)));
    assert_eq!(summary(format!("{text}{}", late(2))), ["6102000000/E1 144 144 3384"]);
    warns(format!("{text}{}", late(2)), "line 146: A reading appears twice");
    refuses(format!("{text}{}", late(9)), "line 146: 6102000000/E1 has two different readings");
    let shorter = format!("{text}6102000000,{},1", at(3 * 1440 - 15));
    assert!(reading(&[&shorter], Flow::Consumption, "2027-01-01T10:00").contains("has no reading"));
}

#[test]
fn a_decimal_mark_holds_from_one_batch_to_the_next_and_the_first_fault_is_named() {
    let with = |values: &[(usize, &str)]| {
        let mut rows = rows(1, 240);
        values.iter().for_each(|(place, value)| rows[*place] = format!("6102000000,{},{value}", at(place * 30)));
        table(&rows)
    };
    let (point, comma, either) = ((960, "0.5"), (960, "\"0,5\""), (1920, "\"1,250\""));
    assert_eq!(summary(with(&[point, either])), ["6102000000/E1 11520 11520 271970.5"]);
    assert_eq!(summary(with(&[comma, either])), ["6102000000/E1 11520 11520 270721.75"]);
    refuses(with(&[either, (2880, "0.5")]), "line 1922, column C: \"1,250\" could have a decimal comma");
    refuses(with(&[comma, (1920, "0.5")]), "line 1922, column C: \"0.5\" has a different decimal mark");
    refuses(with(&[(9000, "?"), (9700, "!")]), "line 9002, column C");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 150, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]
    #[test]
    fn the_order_of_the_rows_changes_nothing(
        heading in prop::sample::select(&["Interval start", "Interval end", "Time"][..]),
        first in prop::sample::select(&[0, 15, 30, 600][..]),
        steps in prop::collection::vec(prop_oneof![200 => Just(30), 1 => Just(0), 1 => Just(15), 2 => Just(900)], 1..200),
        seed in any::<usize>(),
    ) {
        let times = steps.iter().scan(first, |minute, step| Some(std::mem::replace(minute, *minute + step)));
        let mut rows: Vec<String> = times.map(|minute| format!("1,{},{}", at(minute), minute % 97)).collect();
        let read = |rows: &[String]| {
            let channels = try_read(format!("NMI,{heading},kWh\n{}", rows.join("\n"))).map(|found| found.channels);
            format!("{:?}", channels.map_err(|problem| problem.message))
        };
        let in_order = read(&rows);
        rows.reverse();
        prop_assert_eq!(&read(&rows), &in_order);
        let count = rows.len();
        rows.rotate_left(seed % count);
        prop_assert_eq!(&read(&rows), &in_order);
        (0..count).for_each(|place| rows.swap(place, seed.wrapping_mul(place + 1) % count));
        prop_assert_eq!(&read(&rows), &in_order);
    }
}

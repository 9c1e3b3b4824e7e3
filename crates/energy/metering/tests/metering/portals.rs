//! One day's readings in many portals' layouts. Half hour `n` of 4 January 2027, in market time, holds `n` kWh.

use chrono::{Duration, NaiveDateTime};
use tenderdesk_metering::{Flow, MeterFile, datastreams, read_running};

use crate::support::*;

/// In `row`, `{d}` `{t}` and `{iso}` are the start and `{D}` and `{T}` the end, `ahead` minutes from market time. `{n}`
/// is the reading, `{i}` its number, and `{a|b}` is `b` in the last eight rows.
fn table(head: &str, row: &str, ahead: i64) -> String {
    let first: NaiveDateTime = "2027-01-04T00:00:00".parse().unwrap();
    let line = |slot: i64| {
        let [start, end] = [0, 30].map(|more| first + Duration::minutes(slot * 30 + ahead + more));
        let mut text = row.replace("{n}", &slot.to_string()).replace("{i}", &(slot + 1).to_string());
        for (name, at, format) in [
            ("{d}", start, "%d/%m/%Y"),
            ("{t}", start, "%H:%M"),
            ("{p}", start, "%-I:%M %p"),
            ("{iso}", start, "%Y-%m-%dT%H:%M:%S"),
            ("{D}", end, "%d/%m/%Y"),
            ("{T}", end, "%H:%M"),
        ] {
            text = text.replace(name, &at.format(format).to_string());
        }
        while let Some((before, rest)) = text.split_once('{') {
            let (choice, after) = rest.split_once('}').unwrap();
            let (usual, last) = choice.split_once('|').unwrap();
            text = format!("{before}{}{after}", if slot < 40 { usual } else { last });
        }
        text + "\n"
    };
    format!("{head}\n{}", (0..48).map(line).collect::<String>())
}

#[track_caller]
fn reads(text: &str, channels: &[&str]) {
    let found = try_read(text).unwrap_or_else(|problem| panic!("{problem}\n{text:.400}"));
    assert_eq!(summary(text), channels, "{text:.400}");
    assert!(found.channels.iter().all(|own| own.days == 1 && own.missing_half_hours == 0), "{text:.400}");
    if channels.iter().any(|own| own.contains("/E1") && own.ends_with(" 1128")) {
        assert_eq!(reading(&[text], Flow::Consumption, "2027-01-04T10:00"), "0.02", "{text:.400}");
    }
}

const WHOLE: &str = "METER/E1 48 48 1128";
const EIGHT_ESTIMATES: &str = "METER/E1 48 40 1128";

#[test]
fn a_zone_is_read_wherever_it_stands() {
    for (head, row, ahead) in [
        ("Interval start (AEDT),kWh", "{d} {t},{n}", 60),
        ("Interval end (UTC),kWh", "{D} {T},{n}", -600),
        ("timestamp_utc,kWh", "{iso},{n}", -600),
        ("Start (UTC+11),kWh", "{d} {t},{n}", 60),
        ("Start (GMT+09:30),kWh", "{d} {t},{n}", -30),
        ("Date,Start time (ACDT),kWh", "{d},{t},{n}", 30),
        ("Date,Start time,kWh", "{d},{t} AEDT,{n}", 60),
        ("Date,Start time,kWh", "{d},{t}:00+11:00,{n}", 60),
        ("Start,kWh", "{iso}.000Z,{n}", -600),
        ("Start,kWh", "{d} {p} (AWST),{n}", -120),
        ("Start,Time zone,kWh", "{d} {t},AEDT,{n}", 60),
        ("Start,UTC offset,kWh", "{d} {t},+10:30,{n}", 30),
        ("Start,TZ,kWh", "{d} {t},Australia/Melbourne,{n}", 60),
        ("Start,Clock,kWh", "{d} {t},ACDT,{n}", 30),
        ("All times are in AEDT\nStart,kWh", "{d} {t},{n}", 60),
        ("Time zone:,Australia/Adelaide\n\nStart,kWh", "{d} {t},{n}", 30),
        ("Times are Australian Eastern Daylight Time\nStart,kWh", "{d} {t},{n}", 60),
        ("Times are AEST/AEDT\nStart,kWh", "{d} {t},{n}", 60),
        ("Times are AEST and not adjusted for daylight saving\nStart,kWh", "{d} {t},{n}", 0),
        ("Generated 5/1/2027 09:14 AEDT\nStart,kWh", "{d} {t},{n}", 0),
        ("Sydney Road depot\nStart,kWh", "{d} {t},{n}", 0),
        ("Start (Sydney time),kWh", "{d} {t},{n}", 60),
        ("Start (local time),Start (NEM time),kWh", "9/9/2027 {t},{d} {t},{n}", 0),
        ("Start,Usage\n(AEDT),(kWh)", "{d} {t},{n}", 60),
    ] {
        reads(&table(head, row, ahead), &[WHOLE]);
    }
    reads(&(table("Start,kWh", "{d} {t},{n}", 60) + "\nAll times are shown in AEDT.\n"), &[WHOLE]);
    refuses(table("Start (local time),kWh", "{d} {t},{n}", 60), "does not say where");
    refuses(table("Times in AEDT\nTimes in AWST\nStart,kWh", "{d} {t},{n}", 60), "two time zones");
}

#[test]
fn a_row_for_each_day_in_another_zone_falls_on_two_market_days() {
    let slots = |suffix: &str| {
        (0..48).map(|slot| format!("{}{suffix}", crate::tables::clock(slot))).collect::<Vec<_>>().join(",")
    };
    let values = (0..48).map(|slot| slot.to_string()).collect::<Vec<_>>().join(",");
    for text in [
        format!("Date (AEDT),{}\n4/1/2027,{values}", slots("")),
        format!("Date,{}\n4/1/2027,{values}", slots(" AEDT")),
        format!("Date,Timezone,{}\n4/1/2027,AEDT,{values}", slots("")),
        format!("Date,{}\n2027-01-04T00:00:00+11:00,{values}", slots("")),
    ] {
        assert_eq!(reading(&[&text], Flow::Consumption, "2027-01-04T09:00"), "0.02", "{text}");
        assert_eq!(reading(&[&text], Flow::Consumption, "2027-01-03T23:30"), "0.001", "{text}");
    }
}

#[test]
fn the_hour_that_the_clocks_repeat_is_a_gap() {
    let rows = ["01:00,1", "01:30,2", "02:00,3", "02:30,4", "02:00,5", "02:30,6", "03:00,7"]
        .map(|row| format!("4/4/2027 {row}\n"));
    let text = format!("Start (Australia/Sydney),kWh\n{}", rows.concat());
    assert_eq!(summary(&text), ["METER/E1 3 3 10"]);
    assert_eq!(
        ["00:30", "03:00"].map(|at| reading(&[&text], Flow::Consumption, &format!("2027-04-04T{at}"))),
        ["0.002", "0.007"]
    );
    warns(&text, "skips or repeats");
}

#[test]
fn quality_is_read_wherever_it_stands() {
    for (head, row) in [
        ("Start,kWh,Read Type", "{A|E}"),
        ("Start,kWh,Reading type", "{Actual|Estimated}"),
        ("Start,kWh,Source", "{Actual|Substituted}"),
        ("Start,kWh,QM", "{A|S14}"),
        ("Start,kWh,Actual?", "{Y|N}"),
        ("Start,kWh,Estimated", "{|Yes}"),
        ("Start,kWh,Flag", "{|E}"),
        ("Start,kWh,Notes", "{|Estimated read}"),
        ("Start,kWh,Actual/Estimate", "{A|E}"),
        ("Start,kWh,Status,Quality", "Active,{A - Actual|F - Final}"),
        ("Start,kWh,Quality,Estimated?", "A,{N|Y}"),
        ("Start,kWh,Quality flag,Quality method", "{A|S},{|52}"),
        ("Start,kWh,?", "{A|E}"),
    ] {
        reads(&table(head, &format!("{{d}} {{t}},{{n}},{row}"), 0), &[EIGHT_ESTIMATES]);
    }
    for head in
        ["Start,Import kWh,Quality,Export kWh,Quality", "Start,Import kWh,Import quality,Export kWh,Export quality"]
    {
        reads(&table(head, "{d} {t},{n},A,1,{A|E}", 0), &["METER/B1 48 40 48", WHOLE]);
    }
    assert_eq!(summary(table("Quality: Estimated\nStart,kWh", "{d} {t},{n}", 0)), ["METER/E1 48 0 1128"]);
}

#[test]
fn a_unit_is_read_wherever_it_stands() {
    for (head, value) in [
        ("Units: Wh\nStart,Usage", "{n}000"),
        ("Start,Usage\n,Wh", "{n}000"),
        ("Start,Value,Measure", "{n}000,Wh"),
        ("Start,Usage", "{n}000 Wh"),
        ("Start,UsageWh", "{n}000"),
        ("Start,Usage (watt-hours)", "{n}000"),
        ("Total (MWh),1.128\nStart,Usage (kWh)", "{n}"),
        ("Start date,4/1/2027,Unit,Wh\nStart,Usage", "{n}000"),
    ] {
        reads(&table(head, &format!("{{d}} {{t}},{value}"), 0), &[WHOLE]);
    }
    refuses(table("Unit: kW\nStart,Value", "{d} {t},{n}", 0), "not Wh, kWh or MWh");
    refuses(table("Start,Usage (kWh),UOM", "{d} {t},{n},MWh", 0), "not the unit in the readings' heading");
}

#[test]
fn every_column_is_used_or_reported() {
    for (head, row, unused) in [
        ("Start,Usage (kWh),Usage cost,Emissions (kg)", "{n},7,7", "C \"Usage cost\" and D \"Emissions (kg)\""),
        ("Start,Load factor,Usage (kWh)", "7,{n}", "B \"Load factor\""),
        ("Start,Usage (kWh),Multiplier", "{n},40", "C \"Multiplier\""),
        ("Start,Baseline kWh,Usage kWh", "7,{n}", "B \"Baseline kWh\""),
        ("Start,Peak kWh,Off-peak kWh,Total kWh", "{{n}|0},{0|{n}},{n}", "D \"Total kWh\""),
        ("Start,kWh,c/kWh,Demand (kW)", "{n},25,7", "C \"c/kWh\" and D \"Demand (kW)\""),
        ("Start,Meter type,kWh,Checked", "Interval,{n},{Y|N}", "B \"Meter type\" and D \"Checked\""),
    ] {
        let text = table(head, &format!("{{d}} {{t}},{row}"), 0);
        reads(&text, &[WHOLE]);
        warns(&text, unused);
    }
    let counts = (0..48).map(|slot| format!("4/1/2027 {},{}\n", crate::tables::clock(slot), 90_000 + slot * 2));
    refuses(
        format!("Start,Meter reading (kWh)\n{}", counts.collect::<String>()),
        "no column of energy for each interval",
    );
    refuses(table("Start,Main (kWh),Shed (kWh)", "{d} {t},{n},{n}", 0), "would both be readings of one channel");
}

#[test]
fn a_meter_and_its_direction_are_read_wherever_they_stand() {
    let both = ["METER/B1 48 48 48", WHOLE];
    for (head, row, channels) in [
        ("Start,From grid (kWh),To grid (kWh)", "{d} {t},{n},1", &both[..]),
        (",Import,Export\nStart,kWh,kWh", "{d} {t},{n},1", &both),
        ("Start,Import (kWh),Export (kWh),Net (kWh)", "{d} {t},{n},1,5", &both),
        ("Start,Total consumption (kWh),Total export (kWh)", "{d} {t},{n},1", &both),
        ("Start,Tariff,kWh", "{d} {t},{Peak|Off peak},{n}\n{d} {t},Solar feed-in,1", &both),
        ("Start,Customer,kWh", "{d} {t},Solar Farm Pty Ltd,{n}", &[WHOLE]),
        ("Data export\nStart,Amount used", "{d} {t},{n}", &[WHOLE]),
        ("Start,Value,UOM", "{d} {t},{n},kWh\n{d} {t},9,kVArh", &[WHOLE]),
        ("NMI,6203000001\nChannel,B1\nStart,kWh", "{d} {t},1", &["6203000001/B1 48 48 48"]),
        ("NMI,Start,kWh", "6203000001B1,{d} {t},1", &["6203000001/B1 48 48 48"]),
        (
            "Start,6203000001 E1 (kWh),6203000002 B1 (kWh)",
            "{d} {t},{n},1",
            &["6203000001/E1 48 48 1128", "6203000002/B1 48 48 48"],
        ),
    ] {
        reads(&table(head, row, 0), channels);
    }
}

#[test]
fn an_interval_is_known_by_its_number_its_range_or_its_end() {
    for (head, row) in [
        ("Date,Interval,kWh", "{d},{i},{n}"),
        ("Date,Day,Period,Time,kWh", "{d},Mon,{i},{t},{n}"),
        ("Date,Time,kWh", "{d},{t}-{T},{n}"),
        ("Period,kWh", "{d} {t} - {T},{n}"),
        ("Date,End time,kWh", "{d},{T},{n}"),
        ("Date,Time,kWh", "{d},{T},{n}"),
        ("Start date,Timestamp,kWh", "1/1/2027,{d} {t},{n}"),
        ("Times are the end of each interval\nTime,kWh", "{D} {T},{n}"),
    ] {
        reads(&table(head, row, 0), &[WHOLE]);
    }
    refuses(table("Date (MM/DD/YYYY),Start,kWh", "01/04/2027,{t},{n}", 0), "month first");
}

#[test]
fn output_that_is_not_actual_is_left_out_of_a_test() {
    let text = table("Start (AEST),Output (MW),Quality", "{d} {t},{n},{A|E}", 0);
    let running = read_running(vec![MeterFile::of_bytes("m.csv", text.as_bytes())], Flow::Export, 8).unwrap();
    assert_eq!(
        (running.mw.len(), running.mw.keys().next().unwrap().to_string()),
        (40, "2027-01-03 22:00:00".to_owned())
    );
}

#[test]
fn a_datastream_is_known_however_it_is_written() {
    for text in ["6102000001/E1", "6102000001 e1", "61020000018-E1", "6102000001E1", "6102000001 (E1, Q1)"] {
        assert_eq!(datastreams(text), ["6102000001/E1"], "{text}");
    }
    assert_eq!(datastreams("6102000001 E1 and B1"), ["6102000001/E1", "6102000001/B1"]);
    assert_eq!(datastreams("61020000018"), ["6102000001"]);
}

#[test]
fn a_channel_counts_as_nothing_only_where_the_file_shows_that_it_was_not_in_service() {
    let stream = |suffix: &str, configuration: &str, dates: &[&str]| {
        let days: String = dates.iter().map(|date| day(&format!("2027010{date}"), "1", 48, "A,")).collect();
        format!("200,6102000001,{configuration},1,{suffix},N1,M1,MWh,30,\n{days}")
    };
    let on = |date: &str, streams: &[String]| {
        reading(&[&format!("{HEADER}{}900\n", streams.concat())], Flow::Consumption, &format!("2027-01-0{date}T10:00"))
    };
    let added = [stream("E1", "E1", &["1"]), stream("E1", "E1E2", &["2", "3"]), stream("E2", "E1E2", &["2"])];
    assert_eq!([on("1", &added), on("2", &added)], ["1", "2"]);
    assert!(on("3", &added).contains("E2 has no reading"));
    let replaced = [stream("E1", "", &["1", "2"]), stream("E2", "", &["3"])];
    assert_eq!([on("1", &replaced), on("3", &replaced)], ["1", "1"]);
    assert!(on("1", &[stream("E1", "E1", &["1", "2"]), stream("E2", "E1", &["2"])]).contains("E2 has no reading"));
}

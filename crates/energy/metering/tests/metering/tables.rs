use tenderdesk_metering::{Flow, MeterFile, read_running};

use crate::support::*;

pub fn clock(slot: usize) -> String {
    format!("{:02}:{:02}", slot / 2 % 24, slot % 2 * 30)
}

/// Half hour `n` of each row holds `n` kWh.
pub fn daily(heading: impl Fn(usize) -> String, rows: &[&str]) -> String {
    let (headings, values): (Vec<String>, Vec<String>) = (0..48).map(|slot| (heading(slot), slot.to_string())).unzip();
    let rows: String = rows.iter().map(|start| format!("{start},{}\n", values.join(","))).collect();
    format!("NMI,CON/GEN,Date,Estimated?,{}\n{rows}", headings.join(","))
}

fn each_interval(headings: &str, row: impl Fn(usize) -> String) -> String {
    format!("{headings}\n{}", (0..48).map(|slot| row(slot) + "\n").collect::<String>())
}

#[test]
fn a_row_for_each_day_is_read_under_any_kind_of_interval_heading() {
    let headings: [fn(usize) -> String; 4] = [
        clock,
        |slot| clock(slot + 1),
        |slot| format!("{} - {}", clock(slot), clock(slot + 1)),
        |slot| format!("Interval {}", slot + 1),
    ];
    for heading in headings {
        let text = daily(heading, &["6102000001,Consumption,01/Jan/2027,N", "6102000001,Generation,1/1/2027,Y"]);
        assert_eq!(summary(&text), ["6102000001/B1 48 0 1128", "6102000001/E1 48 48 1128"]);
        assert_eq!(reading(&[&text], Flow::Consumption, "2027-01-01T10:00"), "0.02");
        warns(&text, "read as kWh");
    }
}

#[test]
fn a_blank_reading_is_a_gap() {
    let text = daily(clock, &["6102000001,Consumption,1/1/2027,N"]).replace(",20,", ",,");
    assert_eq!(summary(&text), ["6102000001/E1 47 47 1108"]);
    assert!(reading(&[&text], Flow::Consumption, "2027-01-01T10:00").contains("has no reading"));
}

#[test]
fn a_row_for_each_interval_is_read_by_its_start_or_its_end() {
    let end =
        |slot: usize| if slot == 47 { "2/1/2027 00:00".to_owned() } else { format!("1/1/2027 {}", clock(slot + 1)) };
    for text in [
        each_interval("NMI,Interval start,Usage (kWh),Quality", |slot| {
            format!("6102000001,2027-01-01 {},{slot},A", clock(slot))
        }),
        each_interval("NMI,IntervalEnd,kWh", |slot| format!("6102000001,{},{}", end(47 - slot), 47 - slot)),
        each_interval("Usage report\n\nNMI;Date;Time;Value;Unit", |slot| {
            format!("6102000001;1 Jan 2027;{};{slot}000,0;Wh", clock(slot))
        }),
        each_interval("NMI,Timestamp,Consumption (MWh)", |slot| format!("6102000001,{},0.{slot:03}", end(slot))),
        each_interval("NMI,Date,End time,kWh", |slot| {
            format!("6102000001,1/1/2027,{}:{:02},{slot}", slot.div_ceil(2), (slot + 1) % 2 * 30)
        }),
    ] {
        assert_eq!(summary(&text), ["6102000001/E1 48 48 1128"], "{text}");
        assert_eq!(reading(&[&text], Flow::Consumption, "2027-01-01T10:00"), "0.02", "{text}");
    }
}

#[test]
fn a_time_with_a_zone_becomes_market_time() {
    let text = each_interval("NMI,Start,Import (kWh),Export (kWh)", |slot| {
        format!("6102000001,2027-01-01T{}:00+11:00,{slot},1", clock(slot))
    });
    assert_eq!(reading(&[&text], Flow::NetConsumption, "2027-01-01T09:00"), "0.019");
}

#[test]
fn a_workbook_with_date_cells_reads_like_text() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let (sheet, format) = (workbook.add_worksheet(), rust_xlsxwriter::Format::new().set_num_format("d/m/yyyy h:mm"));
    sheet.write_row(2, 1, ["NMI", "Interval start", "kWh"]).unwrap();
    for slot in 0..48 {
        sheet.write(3 + slot, 1, 6_102_000_001_u64).unwrap().write(3 + slot, 3, 0.1 + 0.2).unwrap();
        sheet.write_with_format(3 + slot, 2, 46_388.0 + f64::from(slot) / 48.0, &format).unwrap();
    }
    assert_eq!(summary(workbook.save_to_buffer().unwrap()), ["6102000001/E1 48 48 14.4"]);
}

#[test]
fn what_is_ambiguous_is_refused_with_its_place() {
    let start = each_interval("NMI,Interval start,kWh", |slot| format!("6102000001,1/1/2027 {},1", clock(slot)));
    for (text, words) in [
        ("NMI,Time,kWh\n1,1/1/2027 10:00,1\n1,1/1/2027 10:30,1".to_owned(), "the start or the end"),
        (format!("{start}6102000001,1/1/2027 02:00,7"), "line 50: 6102000001/E1 has two different readings"),
        (start.replace("1/1/2027 03:00", "1/13/2027 03:00"), "line 8, column B: \"1/13/2027\" has the month first"),
        (start.replace("03:00,1", "03:00,\"1,250\""), "line 8, column C: \"1,250\" could have a decimal comma"),
        (start.replace("03:00,1", "03:00,1,250"), "line 8: This row has more values"),
        (start.replace("03:00,1", "03:00,n/a"), "line 8, column C: \"n/a\" is not a number"),
        (start.replace("kWh", "kW"), "no column of energy"),
        (daily(clock, &["1,Peak,1/1/2027,N"]), "line 2, column B: \"Peak\" does not say whether"),
        (daily(|slot| clock(slot ^ 1), &["1,Consumption,1/1/2027,N"]), "do not run in order"),
        ("Name,Price\nAlpha,1".to_owned(), "No meter data was found"),
    ] {
        refuses(text, words);
    }
}

#[test]
fn output_from_a_meter_file_joins_temperatures_from_a_table() {
    let meter = format!("{HEADER}{}{}900", channel("8001000001/B1", "MWh", 30), day("20270101", "40", 48, "A,"));
    let temperatures = "Interval start,Ambient temperature\n1/1/2027 10:00,30\n1/1/2027 10:15,31\n1/1/2027 10:30,33\n";
    let files =
        vec![MeterFile::of_bytes("m.csv", meter.as_bytes()), MeterFile::of_bytes("t.csv", temperatures.as_bytes())];
    let running = read_running(files, Flow::Export, 8).unwrap();
    let at = "2027-01-01T10:00:00".parse().unwrap();
    assert_eq!(
        (running.mw[&at].0.to_string(), running.temperature[&at].0.to_string()),
        ("80".to_owned(), "30.5".to_owned())
    );
    assert_eq!(running.temperature.len(), 1, "half of a half hour gives no mean");
}

#[test]
fn a_total_is_not_a_reading_but_a_site_may_be_called_one() {
    let site = each_interval("Site,NMI,Interval start,kWh", |slot| {
        format!("Total Tools,6102000001,1/1/2027 {},{slot}", clock(slot))
    });
    for total in ["Total,,,1128", "TOTALS:,,1/1/2027,1128", "Total for January,,,1128", ",,Total usage,1128"] {
        assert_eq!(summary(format!("{site}{total}\n")), ["6102000001/E1 48 48 1128"], "{total}");
    }
    warns(format!("{site}Total of sites,,1/1/2027,1128\n"), "taken for a total");
}

#[test]
fn an_nmi_that_a_spreadsheet_took_for_a_number_is_restored_or_reported() {
    let table = |nmi: &str| each_interval("NMI,Start,kWh", |slot| format!("\"{nmi}\",1/1/2027 {},{slot}", clock(slot)));
    for nmi in ["6,102,000,001", "6102000001.00", "6\u{a0}102\u{a0}000\u{a0}001", "6.102.000.001,0"] {
        assert_eq!(summary(table(nmi)), ["6102000001/E1 48 48 1128"], "{nmi}");
    }
    assert_eq!(summary(table("2.0")), ["2.0/E1 48 48 1128"]);
    warns(table("6.1E+09"), "rounded an NMI");
}

//! Generated inputs. The same arguments always give the same bytes.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
};

pub const SAMPLE: &str = "examples/summer-reserve";
/// The months that the meter data spans: 110 days from 1 October 2026.
const MONTHS: [(u32, u32, u32); 4] = [(2026, 10, 31), (2026, 11, 30), (2026, 12, 31), (2027, 1, 18)];

/// Gives numbers below a limit.
pub fn random(mut state: u64) -> impl FnMut(u64) -> u64 {
    move |limit| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % limit
    }
}

/// Offers under the sample's 35 headings, each from its own tenderer and site, separated by tabs.
pub fn offers(path: &Path, count: u64) -> io::Result<()> {
    let (mut out, mut below) = (BufWriter::new(File::create(path)?), random(1));
    writeln!(
        out,
        "{}",
        fs::read_to_string(format!("{SAMPLE}/responses.csv"))?.lines().next().unwrap_or_default().replace(',', "\t")
    )?;
    for id in 0..count {
        let (region, mw, days) =
            (["VIC", "SA"][below(2) as usize], 4 + below(77), ["Weekdays", "Every day"][below(2) as usize]);
        let (hours, availability, usage) = (2 + below(5), mw * (3_000 + below(9_000)), 4_000 + below(9_000));
        let row = format!(
            "X{id}|Tenderer {id} Pty Ltd|51 824 753 556|{id} Sample Road|{region}|Unscheduled load reduction|{mw}|0|{mw}|{days}|07:00-22:00|120|30|{hours}|1|10|\
             Yes|Type 4|Yes||No|No|No|VSMP{id:06}|Yes|Yes|2026-11-03|{availability}|4500|{usage}|30000||Yes|1|2026-12-09 09:{:02}",
            below(60)
        );
        writeln!(out, "{}", row.replace('|', "\t"))?;
    }
    out.flush()
}

pub fn scores(path: &Path, count: u64) -> io::Result<()> {
    let (mut out, mut below) = (BufWriter::new(File::create(path)?), random(2));
    writeln!(out, "offer,criterion,evaluator,score,reason")?;
    for (id, criterion) in (0..count)
        .flat_map(|id| ["nature_location", "reliability", "departures", "compliance"].map(|criterion| (id, criterion)))
    {
        writeln!(out, "X{id},{criterion},Evaluator A,{},Generated", below(11))?;
    }
    out.flush()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Nem12,
    RowForEachDay,
    RowForEachInterval,
}

/// Five-minute readings from 0 to 20 kWh, to three places without their trailing zeros, so that their lengths vary.
pub fn meter_data(path: &Path, meters: u32, shape: Shape) -> io::Result<()> {
    let (mut out, mut below) = (BufWriter::new(File::create(path)?), random(3));
    let values: Vec<String> = (0..20_000).map(|watt_hours| format!("{},", f64::from(watt_hours) / 1000.0)).collect();
    let times: Vec<String> = (0..1440).step_by(5).map(|at| format!("{:02}:{:02},", at / 60, at % 60)).collect();
    match shape {
        Shape::Nem12 => writeln!(out, "100,NEM12,202701190000,MDP,BUYER"),
        Shape::RowForEachDay => writeln!(out, "NMI,Date,{}Quality", times.concat()),
        Shape::RowForEachInterval => writeln!(out, "NMI,Interval start,Usage (kWh),Quality"),
    }?;
    for meter in (0..meters).map(|meter| format!("6102{meter:06}")) {
        if shape == Shape::Nem12 {
            writeln!(out, "200,{meter},E1,1,E1,N1,M1,kWh,5,")?;
        }
        for (year, month, day) in
            MONTHS.into_iter().flat_map(|(year, month, days)| (1..=days).map(move |day| (year, month, day)))
        {
            let date = format!("{meter},{day}/{month}/{year}");
            let (start, end) = match shape {
                Shape::Nem12 => (format!("300,{year}{month:02}{day:02},"), "A,,,20270119000000,\n"),
                Shape::RowForEachDay => (format!("{date},"), "A\n"),
                Shape::RowForEachInterval => (String::new(), ""),
            };
            out.write_all(start.as_bytes())?;
            for time in &times {
                let value = values[below(20_000) as usize].as_str();
                let row = [&date, " ", time, value, "A\n"];
                let parts = if shape == Shape::RowForEachInterval { &row[..] } else { &[value] };
                parts.iter().try_for_each(|part| out.write_all(part.as_bytes()))?;
            }
            out.write_all(end.as_bytes())?;
        }
    }
    if shape == Shape::Nem12 {
        writeln!(out, "900")?;
    }
    out.into_inner()?.sync_all()
}

//! Generated inputs. The same arguments always give the same bytes.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::Path,
};

pub const SAMPLE: &str = "examples/summer-reserve";
/// The months that the meter data spans: 110 days from 1 October 2026.
const MONTHS: [(u32, u32); 4] = [(202_610, 31), (202_611, 30), (202_612, 31), (202_701, 18)];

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

/// Readings from 0 to 20 kWh, to three places without their trailing zeros, so that their lengths vary.
pub fn nem12(path: &Path, meters: u32, minutes: u32) -> io::Result<()> {
    let (mut out, mut below) = (BufWriter::new(File::create(path)?), random(3));
    let values: Vec<String> = (0..20_000).map(|watt_hours| format!("{},", f64::from(watt_hours) / 1000.0)).collect();
    writeln!(out, "100,NEM12,202701190000,MDP,BUYER")?;
    for meter in 0..meters {
        writeln!(out, "200,6102{meter:06},E1,1,E1,N1,M{meter},kWh,{minutes},")?;
        for date in MONTHS.into_iter().flat_map(|(month, days)| (1..=days).map(move |day| month * 100 + day)) {
            write!(out, "300,{date},")?;
            (0..1440 / minutes).try_for_each(|_| out.write_all(values[below(20_000) as usize].as_bytes()))?;
            writeln!(out, "A,,,20270119000000,")?;
        }
    }
    writeln!(out, "900")?;
    out.into_inner()?.sync_all()
}

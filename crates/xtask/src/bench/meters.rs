//! Reading meter data, and settling a contract with very many meters.

use std::{fs, io};

use super::{
    Bench,
    inputs::{self, Shape},
};

const CONTRACT: &str = "rulebook = 'rert-medium-notice'\nregion = 'VIC'\nkind = 'load'\nstart = 2026-12-01\nend = 2027-02-26\n\
    days = 'weekdays'\nreserve_mw = 10\navailability_per_day = 2000\nusage_per_mwh = 9000\nmeter = ['many.csv']\n[[events]]\n\
    type = 'activation'\nissued = 2027-01-12T15:00:00\nstart = 2027-01-12T16:00:00\nend = 2027-01-12T18:00:00\nmw = 10";

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    const WHAT: &str = "100 meters for 110 days at 5 minutes";
    for (name, meters) in [("100.csv", 100), ("1000.csv", 1000), ("many.csv", 10_000)] {
        inputs::meter_data(&bench.folder.join(name), meters, Shape::Nem12)?;
    }
    let ours = bench.time(21, "tenderdesk meter 100.csv --json")?;
    bench.faster(WHAT, ours, ("nemreader", bench.peer(1, "nemreader 100.csv")?), 150.0);
    bench.faster(WHAT, ours, ("polars, summing", bench.peer(7, "polars 100.csv")?), 5.0);
    bench.scales("10 times the meter data", ours, bench.time(7, "tenderdesk meter 1000.csv --json")?);

    fs::write(bench.folder.join("contract.toml"), CONTRACT)?;
    let cost = bench.time(1, "tenderdesk settle contract.toml --json")?;
    let line = format!(
        "A contract with 10,000 such meters settles in {:.1} s and {:.0} MB; the most is 500.",
        cost.seconds, cost.megabytes
    );
    bench.judge(cost.megabytes < 500.0, line);
    bench.remove("many.csv")?;
    portal_table(bench, Shape::RowForEachDay, "a row for each day")?;
    portal_table(bench, Shape::RowForEachInterval, "a row for each interval")
}

fn portal_table(bench: &mut Bench, shape: Shape, rows: &str) -> io::Result<()> {
    let cost = |meters| {
        inputs::meter_data(&bench.folder.join("table.csv"), meters, shape)?;
        bench.time(3, "tenderdesk meter table.csv --json")
    };
    let (small, large) = (cost(100)?, cost(1000)?);
    println!("       100 meters in a table with {rows}: {:.3} s and {:.0} MB.", small.seconds, small.megabytes);
    bench.scales("10 times that table", small, large);
    bench.remove("table.csv")
}

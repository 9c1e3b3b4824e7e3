//! Reading meter data, and settling a contract with very many meters.

use std::{fs, io};

use super::{
    Bench, in_turn,
    inputs::{self, Shape},
};

const CONTRACT: &str = "rulebook = 'rert-medium-notice'\nregion = 'VIC'\nkind = 'load'\nstart = 2026-12-01\nend = 2027-02-26\n\
    days = 'weekdays'\nreserve_mw = 10\navailability_per_day = 2000\nusage_per_mwh = 9000\nmeter = ['many.csv']\n[[events]]\n\
    type = 'activation'\nissued = 2027-01-12T15:00:00\nstart = 2027-01-12T16:00:00\nend = 2027-01-12T18:00:00\nmw = 10";

/// Writes the readings of 100 meters and of 1,000, and returns the line that reads each.
fn prepare(bench: &Bench, shape: Shape) -> io::Result<[String; 2]> {
    let [small, large] = [100, 1000].map(|meters| {
        inputs::meter_data(&bench.folder.join(format!("{meters}.csv")), meters, shape)
            .map(|()| format!("tenderdesk meter {meters}.csv --json"))
    });
    Ok([small?, large?])
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    const WHAT: &str = "100 meters for 110 days at 5 minutes";
    let [small, large] = prepare(bench, Shape::Nem12)?;
    let [ours, polars, larger] =
        in_turn(11, [&|| bench.time(&[&small]), &|| bench.peer("polars 100.csv"), &|| bench.time(&[&large])])?;
    bench.faster(WHAT, ours, ("nemreader", bench.peer("nemreader 100.csv")?), 150.0);
    bench.faster(WHAT, ours, ("polars, summing", polars), 5.0);
    bench.scales("10 times the meter data", ours, larger);

    inputs::meter_data(&bench.folder.join("many.csv"), 10_000, Shape::Nem12)?;
    fs::write(bench.folder.join("contract.toml"), CONTRACT)?;
    let cost = bench.time(&["tenderdesk settle contract.toml --json"])?;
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
    let [small, large] = prepare(bench, shape)?;
    let [small, large] = in_turn(3, [&|| bench.time(&[&small]), &|| bench.time(&[&large])])?;
    println!("       100 meters in a table with {rows}: {:.3} s and {:.0} MB.", small.seconds, small.megabytes);
    bench.scales("10 times that table", small, large);
    Ok(())
}

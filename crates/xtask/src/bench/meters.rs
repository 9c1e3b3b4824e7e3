//! Reading meter data, and settling a contract with very many meters.

use std::{fs, io};

use super::{Bench, inputs};

const CONTRACT: &str = "rulebook = 'rert-medium-notice'\nregion = 'VIC'\nkind = 'load'\nstart = 2026-12-01\nend = 2027-02-26\n\
    days = 'weekdays'\nreserve_mw = 10\navailability_per_day = 2000\nusage_per_mwh = 9000\nmeter = ['many.csv']\n[[events]]\n\
    type = 'activation'\nissued = 2027-01-12T15:00:00\nstart = 2027-01-12T16:00:00\nend = 2027-01-12T18:00:00\nmw = 10";

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    const WHAT: &str = "100 meters for 110 days at 5 minutes";
    for (name, meters) in [("100.csv", 100), ("1000.csv", 1000), ("many.csv", 10_000)] {
        inputs::nem12(&bench.folder.join(name), meters, 5)?;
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
    bench.remove("many.csv")
}

//! Times `tenderdesk award`, from start to finish, on generated rounds of 400 offers.

use std::{fs, io, time::Instant};

use super::{Bench, inputs, median};

const OFFERS: u64 = 400;
const ROUNDS: u64 = 20;
const SETTINGS: &str = "title = 'Benchmark'\nrulebook = 'rert-long-notice'\nstart = 2027-01-01\nend = 2027-03-31\n\
                        [need_mw]\nVIC = 1500\nSA = 800\n[award]\nmax_tenderer_mw = 150";
const HEADINGS: &str = "Offer ID,Tenderer,Region,Reserve (MW),Maximum continuous operation (h),Alternative group,\
                        Availability charge ($ lump sum),Usage charge ($/MWh),ABN,Reserve type,Days available,\
                        Single point of contact,Meter type,Owns facility,Offered in market,Under other arrangement";
const CONFORMING: &str = "51824753556,Unscheduled generation,Weekdays,Yes,Type 1,Yes,No,No";

/// The same seed always gives the same offers. Fewer tenderers make the cap on each bind more often.
fn offers(seed: u64) -> String {
    let mut below = inputs::random(seed);
    let rows = (0..OFFERS).map(|id| {
        let (tenderer, region, mw) = (below(50 + 5 * seed), ["VIC", "VIC", "SA"][below(3) as usize], 10 + below(71));
        let (hours, group) = (2 + below(5), ["", "", "A", "B"][below(4) as usize]);
        let (availability, usage) = (mw * (15_000 + below(30_000)), 4_000 + below(12_000));
        format!("\nX{id},Tenderer {tenderer},{region},{mw},{hours},{group},{availability},{usage},{CONFORMING}")
    });
    rows.fold(HEADINGS.to_owned(), |all, row| all + &row)
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    let (mut times, mut proven) = (vec![], 0);
    fs::write(bench.folder.join("round.toml"), SETTINGS)?;
    for seed in 1..=ROUNDS {
        bench.remove("r.tender")?;
        fs::write(bench.folder.join("offers.csv"), offers(seed))?;
        bench.run("tenderdesk new r.tender --from round.toml")?;
        bench.run("tenderdesk import r.tender offers.csv")?;
        let started = Instant::now();
        proven += u64::from(bench.run("tenderdesk award r.tender --json")?.contains("\"optimal\": true"));
        times.push(started.elapsed().as_secs_f64());
    }
    let slowest = times.iter().copied().fold(0.0, f64::max);
    let line = format!(
        "The award among {OFFERS} offers: {proven} of {ROUNDS} proven optimal, median {:.2} s, slowest {slowest:.2} s.",
        median(times)
    );
    bench.judge(proven == ROUNDS, line);
    Ok(())
}

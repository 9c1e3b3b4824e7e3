//! Times `tenderdesk award`, from start to finish, on generated rounds of 1,000 offers with a cap on each tenderer.

use std::{fs, io, time::Instant};

use super::{Bench, inputs, median};

const OFFERS: u64 = 1_000;
const ROUNDS: u64 = 20;
const SETTINGS: &str = "title = 'Benchmark'\nrulebook = 'rert-long-notice'\nstart = 2027-01-01\nend = 2027-03-31\n\
                        [award]\nmax_tenderer_mw = 150\n[need_mw]\n";
const REGIONS: [&str; 4] = ["VIC", "SA", "NSW", "QLD"];
const HEADINGS: &str = "Offer ID,Tenderer,Region,Reserve (MW),Maximum continuous operation (h),Alternative group,\
                        Availability charge ($ lump sum),Usage charge ($/MWh),ABN,Reserve type,Days available,\
                        Single point of contact,Meter type,Owns facility,Offered in market,Under other arrangement";
const CONFORMING: &str = "51824753556,Unscheduled generation,Weekdays,Yes,Type 1,Yes,No,No";

fn regions(seed: u64) -> &'static [&'static str] {
    &REGIONS[..2 + seed as usize % 3]
}

fn tenderers(seed: u64) -> u64 {
    40 + 6 * seed
}

/// The need is 35%, 55%, 75% or 110% of what the caps allow, so some rounds cannot meet it.
fn settings(seed: u64) -> String {
    let each = tenderers(seed) * 150 * [35, 55, 75, 110][seed as usize % 4] / 100 / regions(seed).len() as u64;
    regions(seed).iter().fold(SETTINGS.to_owned(), |all, region| format!("{all}{region} = {each}\n"))
}

/// The same seed always gives the same offers. Fewer tenderers make the cap on each bind more often.
fn offers(seed: u64) -> String {
    let mut below = inputs::random(seed);
    let rows = (0..OFFERS).map(|id| {
        let (tenderer, region) = (below(tenderers(seed)), regions(seed)[below(regions(seed).len() as u64) as usize]);
        let (mw, tenths) = (10 + below(71), below(10));
        let (hours, group) = (2 + below(5), ["", "", "A", "B"][below(4) as usize]);
        let (availability, usage) = (mw * (15_000 + below(30_000)), 4_000 + below(12_000));
        format!(
            "\nX{id},Tenderer {tenderer},{region},{mw}.{tenths},{hours},{group},{availability},{usage},{CONFORMING}"
        )
    });
    rows.fold(HEADINGS.to_owned(), |all, row| all + &row)
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    let (mut times, mut proven, mut short) = (vec![], 0, 0);
    for seed in 1..=ROUNDS {
        bench.remove("r.tender")?;
        fs::write(bench.folder.join("round.toml"), settings(seed))?;
        fs::write(bench.folder.join("offers.csv"), offers(seed))?;
        bench.run("tenderdesk new r.tender --from round.toml")?;
        bench.run("tenderdesk import r.tender offers.csv")?;
        let started = Instant::now();
        let award = bench.run("tenderdesk award r.tender --json")?;
        times.push(started.elapsed().as_secs_f64());
        proven += u64::from(award.contains("\"optimal\": true"));
        short += u64::from(award.contains("The need is not met"));
    }
    let slowest = times.iter().copied().fold(0.0, f64::max);
    let line = format!(
        "The award among {OFFERS} offers: {proven} of {ROUNDS} proven optimal, {short} with a shortfall, median {:.2} s, slowest {slowest:.2} s; the most is 2 s.",
        median(times)
    );
    bench.judge(proven == ROUNDS && slowest <= 2.0, line);
    Ok(())
}

//! Times the award on generated rounds of 400 offers. Run it with `cargo xtask bench`.

use std::{error::Error, fmt::Write, time::Instant};

use tenderdesk_desk::{Desk, Forcing, ImportChoices, Progress, Staged};
use tenderdesk_model::from_toml;

const OFFERS: u64 = 400;
const ROUNDS: u64 = 10;
const SETTINGS: &str = "title = 'Benchmark'\nrulebook = 'rert-long-notice'\nstart = 2027-01-01\nend = 2027-03-31\n\
                        [need_mw]\nVIC = 1500\nSA = 800\n[award]\nmax_tenderer_mw = 150";
const HEADINGS: &str = "Offer ID,Tenderer,Region,Reserve (MW),Maximum continuous operation (h),Alternative group,\
                        Availability charge ($ lump sum),Usage charge ($/MWh),ABN,Reserve type,Days available,\
                        Single point of contact,Meter type,Owns facility,Offered in market,Under other arrangement";
const CONFORMING: &str = "51824753556,Unscheduled generation,Weekdays,Yes,Type 1,Yes,No,No";

/// The same seed always gives the same offers.
fn offers(seed: u64) -> Result<String, Box<dyn Error>> {
    let mut state = seed;
    let mut below = |limit: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % limit
    };
    let mut csv = HEADINGS.to_owned();
    for id in 0..OFFERS {
        let (tenderer, region, mw) = (below(130), ["VIC", "VIC", "SA"][below(3) as usize], 10 + below(71));
        let (hours, group) = (2 + below(5), ["", "", "A", "B"][below(4) as usize]);
        let (availability, usage) = (mw * (15_000 + below(30_000)), 4_000 + below(12_000));
        write!(csv, "\nX{id},Tenderer {tenderer},{region},{mw},{hours},{group},{availability},{usage},{CONFORMING}")?;
    }
    Ok(csv)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut times = vec![];
    for seed in 1..=ROUNDS {
        let folder = tempfile::tempdir()?;
        let (round, file) = (folder.path().join("r.tender"), folder.path().join("offers.csv"));
        std::fs::write(&file, offers(seed)?)?;
        let mut desk = Desk::create(&round, from_toml(SETTINGS)?, "Benchmark")?;
        desk.import(&Staged::from_paths(&[file])?, &ImportChoices::default(), &Progress::default())?;
        let started = Instant::now();
        let award = Desk::open(&round, "Benchmark")?.award(&Forcing::default())?.award;
        let seconds = started.elapsed().as_secs_f64();
        println!(
            "Round {seed}: {} of {} offers, proven optimal: {}, {seconds:.2} s",
            award.selected.len(),
            award.offers.len(),
            award.optimal
        );
        times.push(seconds);
    }
    times.sort_by(f64::total_cmp);
    println!("Median {:.2} s, slowest {:.2} s", times[times.len() / 2], times[times.len() - 1]);
    Ok(())
}

//! Times `tenderdesk award`, from start to finish, on generated rounds of 400 offers.

use std::{env, fs, path::PathBuf, process::Command, time::Instant};

use crate::shell::{Outcome, run};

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
    let mut state = seed;
    let mut below = |limit: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % limit
    };
    let rows = (0..OFFERS).map(|id| {
        let (tenderer, region, mw) = (below(50 + 5 * seed), ["VIC", "VIC", "SA"][below(3) as usize], 10 + below(71));
        let (hours, group) = (2 + below(5), ["", "", "A", "B"][below(4) as usize]);
        let (availability, usage) = (mw * (15_000 + below(30_000)), 4_000 + below(12_000));
        format!("\nX{id},Tenderer {tenderer},{region},{mw},{hours},{group},{availability},{usage},{CONFORMING}")
    });
    rows.fold(HEADINGS.to_owned(), |all, row| all + &row)
}

pub fn award() -> Outcome {
    run("cargo build --release --locked --package tenderdesk-cli")?;
    measure().map_err(|error| error.to_string())
}

fn measure() -> std::io::Result<()> {
    let target = std::path::absolute(env::var_os("CARGO_TARGET_DIR").map_or("target".into(), PathBuf::from))?;
    let (folder, mut times) = (target.join("bench"), vec![]);
    let tenderdesk = |line: &str| {
        let done =
            Command::new(target.join("release/tenderdesk")).args(line.split(' ')).current_dir(&folder).output()?;
        let [out, messages] = [done.stdout, done.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        if done.status.success() { Ok(out) } else { Err(std::io::Error::other(messages)) }
    };
    for seed in 1..=ROUNDS {
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("round.toml"), SETTINGS)?;
        fs::write(folder.join("offers.csv"), offers(seed))?;
        tenderdesk("new r.tender --from round.toml")?;
        tenderdesk("import r.tender offers.csv")?;
        let started = Instant::now();
        let is_proven = tenderdesk("award r.tender --json")?.contains("\"optimal\": true");
        let seconds = started.elapsed().as_secs_f64();
        println!("Round {seed}: {seconds:.2} s, {}", if is_proven { "proven optimal" } else { "not proven" });
        times.push(seconds);
    }
    times.sort_by(f64::total_cmp);
    println!("Median {:.2} s, slowest {:.2} s", times[times.len() / 2], times[times.len() - 1]);
    Ok(())
}

//! Times a large schedule of prices, and the award of many lots with bundles.

use std::{fs, io, time::Instant};

use super::{Bench, in_turn, inputs, median};

const ITEMS: u64 = 2_000;
const LOTS: u64 = 50;

fn schedule(bench: &mut Bench) -> io::Result<()> {
    let mut below = inputs::random(1);
    let items: Vec<(String, u64)> =
        (1..=ITEMS).map(|item| (format!("A{item},Work of kind {item},m"), 1 + below(500))).collect();
    let listed: String = items.iter().map(|(item, quantity)| format!("{item},{quantity}\n")).collect();
    fs::write(bench.folder.join("items.csv"), format!("Item,Description,Unit,Quantity\n{listed}"))?;
    let settings =
        "title = 'Benchmark'\nrulebook = 'general'\nweights = { price = 100 }\nschedule = { file = 'items.csv' }\n";
    fs::write(bench.folder.join("round.toml"), settings)?;
    fs::create_dir_all(bench.folder.join("in"))?;
    for tenderer in 1..=30 {
        let (mut text, mut total) =
            (format!("Tenderer,Builder {tenderer} Pty Ltd\n\nItem,Description,Unit,Quantity,Rate,Amount\n"), 0);
        for (item, quantity) in &items {
            let rate = 20 + below(80);
            text += &format!("{item},{quantity},{rate},{}\n", rate * quantity);
            total += rate * quantity;
        }
        fs::write(bench.folder.join(format!("in/{tenderer}.csv")), format!("{text},Total,,,,{total}\n"))?;
    }
    let whole = || {
        bench.remove("r.tender")?;
        bench.run("tenderdesk new r.tender --from round.toml")?;
        bench.time(&["tenderdesk import r.tender in", "tenderdesk rank r.tender"])
    };
    let [cost] = in_turn(1, [&whole])?;
    let is_ranked = bench.run("tenderdesk rank r.tender --json")?.contains("\"rank\": 30");
    bench.judge(
        is_ranked && cost.seconds <= 1.0,
        format!("Importing and ranking 30 schedules of {ITEMS} items: {:.2} s; the most is 1 s.", cost.seconds),
    );
    Ok(())
}

/// Every tenderer offers every lot, and gives a discount on a run of them. Every other round has a cap.
fn lots(bench: &Bench, seed: u64) -> io::Result<(f64, bool)> {
    let mut below = inputs::random(seed);
    let cap = if seed.is_multiple_of(2) { "award = { max_lots_per_tenderer = 4 }\n" } else { "" };
    let lots: String = (0..LOTS).map(|lot| format!("[[lots]]\nid = 'L{lot}'\n")).collect();
    fs::write(
        bench.folder.join("round.toml"),
        format!("title = 'Benchmark'\nrulebook = 'general'\nweights = {{ price = 100 }}\n{cap}{lots}"),
    )?;
    let offer =
        |place: u64| format!("T{0}L{1},Tenderer {0},L{1},{2}\n", place / LOTS, place % LOTS, 100_000 + below(25_000));
    let offers: String = (0..40 * LOTS).map(offer).collect();
    fs::write(bench.folder.join("offers.csv"), format!("Offer ID,Tenderer,Lot,Price\n{offers}"))?;
    bench.remove("r.tender")?;
    bench.run("tenderdesk new r.tender --from round.toml")?;
    bench.run("tenderdesk import r.tender offers.csv")?;
    for tenderer in 0..40 {
        let (first, count) = (below(LOTS), 2 + below(5));
        let offers: String = (first..first + count).map(|lot| format!(" T{tenderer}L{}", lot % LOTS)).collect();
        let percent = 4 + below(10);
        let condition =
            [format!("--discount {percent}"), format!("--discount {percent} --any 2"), "--all-or-none".to_owned()];
        bench.run(&format!("tenderdesk bundle r.tender{offers} {}", condition[tenderer % 3]))?;
    }
    let started = Instant::now();
    let award = bench.run("tenderdesk award r.tender --json")?;
    Ok((started.elapsed().as_secs_f64(), !award.contains("\"optimal\": false")))
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    schedule(bench)?;
    let (times, proofs): (Vec<f64>, Vec<bool>) = (1..=6).map(|seed| lots(bench, seed)).collect::<io::Result<_>>()?;
    let (slowest, proven) = (times.iter().copied().fold(0.0, f64::max), proofs.iter().filter(|own| **own).count());
    let line = format!(
        "{LOTS} lots by 40 tenderers, with bundles: {proven} of 6 proven optimal, median {:.2} s, slowest {slowest:.2} s; the most is 2 s.",
        median(times)
    );
    bench.judge(proven == 6 && slowest <= 2.0, line);
    Ok(())
}

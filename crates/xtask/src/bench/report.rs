//! Writing the evaluation report of a large round.

use std::{fs, io};

use super::{Bench, in_turn, inputs};

const OFFERS: u64 = 5_000;

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    fs::copy(format!("{}/round.toml", inputs::SAMPLE), bench.folder.join("round.toml"))?;
    inputs::offers(&bench.folder.join("offers.txt"), OFFERS)?;
    inputs::scores(&bench.folder.join("scores.csv"), OFFERS)?;
    bench.run("tenderdesk new scored.tender --from round.toml")?;
    bench.run("tenderdesk import scored.tender offers.txt")?;
    bench.run("tenderdesk scores import scored.tender scores.csv")?;
    let issue = || {
        fs::copy(bench.folder.join("scored.tender"), bench.folder.join("r.tender"))?;
        bench.time(&["tenderdesk doc evaluation-report r.tender --out report.pdf --force"])
    };
    let [cost] = in_turn(2, [&issue])?;
    let line = format!(
        "The report of 5,000 scored offers: {:.2} s and {:.0} MB; the most is 2 s and 200 MB.",
        cost.seconds, cost.megabytes
    );
    bench.judge(cost.seconds <= 2.0 && cost.megabytes <= 200.0, line);
    Ok(())
}

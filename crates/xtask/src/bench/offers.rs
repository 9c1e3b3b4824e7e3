//! Importing and checking offers, issuing a Confirmation, and ranking in the window.

use std::{fs, io};

use super::{Bench, Cost, inputs};
use crate::{on_a_screen, program};

const OFFICE: &str = "soffice --headless --convert-to";

fn prepare(bench: &Bench, count: u64) -> io::Result<()> {
    fs::copy(format!("{}/round.toml", inputs::SAMPLE), bench.folder.join("round.toml"))?;
    inputs::offers(&bench.folder.join("offers.txt"), count)?;
    bench.run("peer workbook offers.txt offers.xlsx").map(drop)
}

fn import(bench: &Bench, count: u64, runs: usize) -> io::Result<Cost> {
    prepare(bench, count)?;
    let lines = [
        "tenderdesk new r.tender --from round.toml",
        "tenderdesk import r.tender offers.xlsx",
        "tenderdesk check r.tender",
    ];
    bench.measure(runs, &lines, || bench.remove("r.tender"))
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    const WHAT: &str = "New round, import and check of 5,000 offers";
    let ours = import(bench, 5_000, 7)?;
    bench.faster(WHAT, ours, ("pandas, reading", bench.peer(3, "pandas offers.xlsx")?), 5.0);
    // The first start of LibreOffice also makes its profile.
    bench.run(&format!("{OFFICE} csv offers.xlsx"))?;
    bench.faster(
        WHAT,
        ours,
        ("LibreOffice, to CSV", bench.time(3, &format!("{OFFICE} csv offers.xlsx"))?.seconds),
        3.0,
    );
    bench.scales("50,000 offers", ours, import(bench, 50_000, 3)?);

    bench.run("tenderdesk sample sample.tender")?;
    bench.run("tenderdesk wording confirmation sample.tender --out template.docx")?;
    fs::write(
        bench.folder.join("fields.json"),
        bench.run("tenderdesk fields confirmation sample.tender --offer O02 --set agreement_date=2026-10-01 --json")?,
    )?;
    let issue =
        "tenderdesk doc confirmation r.tender --offer O02 --set agreement_date=2026-10-01 --out ours.pdf --force";
    let ours = bench.measure(21, &[issue], || {
        fs::copy(bench.folder.join("sample.tender"), bench.folder.join("r.tender")).map(drop)
    })?;
    let theirs = bench.peer(5, "docxtpl template.docx fields.json theirs.docx")?
        + bench.time(5, &format!("{OFFICE} pdf theirs.docx"))?.seconds;
    bench.faster("One Confirmation as a PDF", ours, ("docxtpl and LibreOffice", theirs), 30.0);
    Ok(())
}

pub(super) fn in_the_window(bench: &mut Bench) -> io::Result<()> {
    import(bench, 5_000, 1)?;
    inputs::scores(&bench.folder.join("scores.csv"), 5_000)?;
    bench.run("tenderdesk scores import r.tender scores.csv")?;
    let (app, round) =
        (format!("TENDERDESK_APP={}", program("tenderdesk-app").display()), bench.folder.join("r.tender"));
    let outcome = on_a_screen(&["env", &app, "node", "tests/window/speed.bench.js", &round.to_string_lossy()]);
    bench.judge(
        outcome.is_ok(),
        "The window with 5,000 offers re-ranks within 100 ms, and never stops for 500.".to_owned(),
    );
    Ok(())
}

//! Importing and checking offers, issuing a Confirmation, and ranking in the window.

use std::{fs, io};

use super::{Bench, Cost, in_turn, inputs};
use crate::{on_a_screen, program};

const OFFICE: &str = "soffice --headless --convert-to";

fn prepare(bench: &Bench, count: u64) -> io::Result<()> {
    fs::copy(format!("{}/round.toml", inputs::SAMPLE), bench.folder.join("round.toml"))?;
    inputs::offers(&bench.folder.join("offers.txt"), count)?;
    bench.run(&format!("peer workbook offers.txt {count}.xlsx")).map(drop)
}

fn import(bench: &Bench, count: u64) -> io::Result<Cost> {
    bench.remove("r.tender")?;
    let import = format!("tenderdesk import r.tender {count}.xlsx");
    bench.time(&["tenderdesk new r.tender --from round.toml", &import, "tenderdesk check r.tender"])
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    const WHAT: &str = "New round, import and check of 5,000 offers";
    [5_000, 50_000].into_iter().try_for_each(|count| prepare(bench, count))?;
    let convert = || bench.time(&[&format!("{OFFICE} csv 5000.xlsx")]);
    // The first start of LibreOffice also makes its profile.
    convert()?;
    let [ours, pandas, office, larger] = in_turn(
        7,
        [&|| import(bench, 5_000), &|| bench.peer("pandas 5000.xlsx"), &convert, &|| import(bench, 50_000)],
    )?;
    bench.faster(WHAT, ours, ("pandas, reading", pandas), 5.0);
    bench.faster(WHAT, ours, ("LibreOffice, to CSV", office), 3.0);
    bench.scales("50,000 offers", ours, larger);
    confirmation(bench)
}

fn confirmation(bench: &mut Bench) -> io::Result<()> {
    bench.run("tenderdesk sample sample.tender")?;
    bench.run("tenderdesk wording confirmation sample.tender --out template.docx")?;
    fs::write(
        bench.folder.join("fields.json"),
        bench.run("tenderdesk fields confirmation sample.tender --offer O02 --set agreement_date=2026-10-01 --json")?,
    )?;
    let issue =
        "tenderdesk doc confirmation r.tender --offer O02 --set agreement_date=2026-10-01 --out ours.pdf --force";
    let ours = || {
        fs::copy(bench.folder.join("sample.tender"), bench.folder.join("r.tender")).and_then(|_| bench.time(&[issue]))
    };
    let fill = || bench.peer("docxtpl template.docx fields.json theirs.docx");
    let [ours, fill, convert] = in_turn(7, [&ours, &fill, &|| bench.time(&[&format!("{OFFICE} pdf theirs.docx")])])?;
    let theirs = Cost { seconds: fill.seconds + convert.seconds, ..convert };
    bench.faster("One Confirmation as a PDF", ours, ("docxtpl and LibreOffice", theirs), 50.0);
    Ok(())
}

pub(super) fn in_the_window(bench: &mut Bench) -> io::Result<()> {
    prepare(bench, 5_000).and_then(|()| import(bench, 5_000))?;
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

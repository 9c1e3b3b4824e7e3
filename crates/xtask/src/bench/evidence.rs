//! Compares reading PDFs with `pdftotext`, and times a search of 10,000 pages.

use std::{collections::HashMap, fs, io};

use super::{Bench, in_turn, inputs};

const PAGES: usize = 250;

/// Pages of about 400 made-up words, of which a few are common and most are rare.
fn prose(seed: u64, pages: usize) -> Vec<String> {
    let mut below = inputs::random(seed);
    let mut word = |place: usize| {
        let rarity = 1 << (2 + below(13));
        let number = below(rarity);
        let stem = ["crew", "depot", "insur", "offic", "plant", "safe", "tender"][number as usize % 7];
        let rest: String = format!("{}", number / 7).bytes().map(|digit| char::from(digit - b'0' + b'k')).collect();
        format!("{stem}{rest}{}", if place % 80 == 79 { ".\n" } else { " " })
    };
    (0..pages).map(|_| (0..400).map(&mut word).collect()).collect()
}

fn counts(text: &str) -> HashMap<&str, usize> {
    let mut all = HashMap::new();
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .for_each(|word| *all.entry(word).or_default() += 1);
    all
}

fn start(bench: &Bench) -> io::Result<()> {
    bench.remove("r.tender")?;
    bench.run("tenderdesk new r.tender --from round.toml")?;
    bench.run("tenderdesk import r.tender offers.csv").map(drop)
}

pub(super) fn measure(bench: &mut Bench) -> io::Result<()> {
    fs::write(bench.folder.join("round.toml"), "title = 'Benchmark'\nrulebook = 'general'\n")?;
    fs::write(bench.folder.join("offers.csv"), "Offer ID,Tenderer,Price\nA,Alpha,100\n")?;
    fs::write(bench.folder.join("tender.txt"), prose(1, PAGES).concat())?;
    bench.run("soffice --headless --convert-to pdf tender.txt")?;
    let attach = || start(bench).and_then(|()| bench.time(&["tenderdesk attach r.tender A tender.pdf"]));
    let [ours, theirs] = in_turn(3, [&attach, &|| bench.time(&["pdftotext tender.pdf read.txt"])])?;
    bench.faster(
        "Attaching, reading and indexing a PDF of 100,000 words",
        ours,
        ("pdftotext, only reading it", theirs),
        1.0,
    );

    let (ours, theirs) =
        (bench.run("tenderdesk files r.tender tender.pdf --text")?, fs::read_to_string(bench.folder.join("read.txt"))?);
    let (ours, theirs) = (counts(&ours), counts(&theirs));
    let found: usize = theirs.iter().map(|(word, count)| ours.get(word).map_or(0, |own| *own.min(count))).sum();
    let share = 100.0 * found as f64 / theirs.values().sum::<usize>() as f64;
    bench.judge(share >= 98.0, format!("It reads {share:.1}% of the words that pdftotext does; the least is 98%."));

    start(bench)?;
    for seed in 0..(10_000 / PAGES) as u64 {
        fs::write(bench.folder.join(format!("{seed}.txt")), prose(seed + 1, PAGES).join("\u{c}"))?;
        bench.run(&format!("tenderdesk attach r.tender A {seed}.txt"))?;
    }
    let [search] = in_turn(3, [&|| bench.time(&["tenderdesk search r.tender insurlm,crewp,depotnk,safelmn"])])?;
    bench.judge(
        search.seconds <= 0.1,
        format!("A search of 10,000 pages for four words: {:.3} s; the most is 0.1 s.", search.seconds),
    );
    Ok(())
}

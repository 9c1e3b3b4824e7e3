//! Mutates good files. `FUZZ_CASES` and `FUZZ_SEED` make a longer or a different run.

use proptest::{prelude::*, test_runner::RngSeed};
use tenderdesk_metering::Flow;
use tenderdesk_model::{Exact, HALF_HOUR, midnight};

use crate::support::*;

const PIECES: [&str; 32] = [
    ",",
    "\n",
    "\r",
    "\"",
    ";",
    "\t",
    ".",
    "-",
    "e",
    "E+",
    "V",
    "A",
    "N",
    "é",
    "\0",
    " ",
    ":",
    "/",
    "24:00",
    "0",
    "300,",
    "400,",
    "200,",
    "900\n",
    "100,",
    "99999999999999999999",
    "4999999",
    "\n400,0,0,A\n",
    "\n400,1,48,N\n",
    "1e-128",
    "+262142-",
    "T23:59:60",
];

fn seeds() -> Vec<Vec<u8>> {
    let variable = day("20270101", "1.5", 48, "V,,,20270102030000,") + "400,1,4,A,,\n400,5,48,A,9,\n";
    let wrapped = format!("300,20270102,{}\n{}A,,,20270103030000,\n", "7,".repeat(20), ".125,".repeat(28));
    let text =
        nem12(&format!("{variable}{wrapped}{}{}", channel("6102000001/B1", "Wh", 15), day("20270101", "20", 96, "A,")));
    let slots: Vec<String> = (0..48).map(|slot| format!("{}:{:02}", slot / 2, slot % 2 * 30)).collect();
    let daily = format!("NMI,Suffix,Date,Quality,{}\n1,E1,1/1/2027,A{}\n", slots.join(","), ",2.5".repeat(48));
    let rows: String = slots.iter().map(|time| format!("1,2027-01-01 {time},2.5\n")).collect();
    let short = "NMI,Date,Time,kWh\n1,1/1/2027,0:30,1\n1,1/1/2027,1:00,2\n";
    vec![
        zipped(&[("m.csv", text.as_bytes())]),
        text.replace(',', ";").into(),
        text.into(),
        daily.into(),
        format!("NMI,Start,kWh\n{rows}").into(),
        short.into(),
    ]
}

/// Either it is refused with a place and a remedy, or the load agrees with the coverage.
fn check(bytes: &[u8]) {
    let coverage = match try_read(bytes) {
        Ok(coverage) => coverage,
        Err(problem) => return assert!(problem.place.is_some() && problem.hint.is_some(), "{problem}"),
    };
    let consumed: Vec<_> =
        coverage.channels.iter().filter(|own| own.id.rsplit('/').next().unwrap().starts_with('E')).collect();
    let Some(first) = consumed.first() else { return };
    let load = try_load(&[bytes], Flow::Consumption).unwrap();
    if consumed.iter().all(|own| {
        own.gaps.is_empty() && own.not_actual.is_empty() && (own.first, own.last) == (first.first, first.last)
    }) {
        let mwh: Exact =
            (0..48 * first.days as i32).map(|slot| load.at(midnight(first.first) + HALF_HOUR * slot).unwrap()).sum();
        assert_eq!(mwh * 1000.into(), consumed.iter().map(|own| own.kwh).sum());
    }
}

fn config() -> ProptestConfig {
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    ProptestConfig {
        cases: number("FUZZ_CASES", 1500),
        rng_seed: RngSeed::Fixed(number("FUZZ_SEED", 12).into()),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]
    #[test]
    fn a_damaged_file_is_refused_or_adds_up(
        seed in prop::sample::select(seeds()),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..12_usize, prop::option::of(prop::sample::select(&PIECES[..]))), 1..4),
    ) {
        let mut bytes = seed;
        for (place, removed, piece) in edits {
            let from = place.index(bytes.len() + 1);
            bytes.splice(from..(from + removed.saturating_sub(5).pow(2)).min(bytes.len()), piece.unwrap_or_default().bytes());
        }
        check(&bytes);
    }
}

//! Files written from the rules alone, with no sight of the reader. Each price must be read right or held.

use tenderdesk_intake::{Mapping, compact};
use tenderdesk_model::{Exact, Submission};

use crate::support::{cases, try_read, workbook};

fn is_named(offer: &Submission, name: &str) -> bool {
    let (own, name) = (compact(offer.tenderer()), compact(name));
    own.contains(&name) || name.contains(&own)
}

/// The price, if the offer would be ranked.
fn ranked(offer: &Submission) -> Option<Exact> {
    offer.text("tenderer").and(offer.get("price").value()?.number())
}

/// How many cases were read with no help, and how many there are.
fn read_right_or_held(all: &str) -> (usize, usize) {
    let (mut unaided, mut count, mut wrong) = (0, 0, vec![]);
    for case in cases(all) {
        count += 1;
        let truth = case.wanted.split(';').filter_map(|own| own.rsplit_once('='));
        let truth: Vec<(&str, Exact)> = truth.filter_map(|(name, price)| Some((name, price.parse().ok()?))).collect();
        let Ok(read) = try_read("general", workbook(&case.sheets), &Mapping::default()) else { continue };
        let offers = &read.response.offers;
        let is =
            |offer: &Submission, (name, price): &(&str, Exact)| is_named(offer, name) && ranked(offer) == Some(*price);
        let is_safe = offers.iter().all(|offer| ranked(offer).is_none() || truth.iter().any(|own| is(offer, own)));
        let is_whole = truth.iter().all(|own| offers.iter().any(|offer| is(offer, own)));
        let loses_a_bidder = !is_whole && offers.iter().all(|offer| ranked(offer).is_some());
        if !is_safe || loses_a_bidder {
            wrong.push(format!("{}: {}, not {}", case.name, read.prices(), case.wanted));
        }
        unaided += usize::from(is_whole);
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
    (unaided, count)
}

/// With `--nocapture` it prints the share read with no help.
#[test]
fn ordinary_files_are_read_right_and_few_need_help() {
    let (unaided, count) = read_right_or_held(include_str!("samples/ordinary.txt"));
    println!("{unaided} of {count} ordinary files were read with no help");
    assert!(unaided * 100 >= count * 90, "only {unaided} of {count} were read with no help");
}

#[test]
fn awkward_files_are_read_right_or_held() {
    let (_, count) = read_right_or_held(include_str!("samples/awkward.txt"));
    assert!(count > 300);
}

#[test]
fn files_with_quirks_are_read_right_and_few_need_help() {
    let (unaided, count) = read_right_or_held(include_str!("samples/quirks.txt"));
    println!("{unaided} of {count} files with quirks were read with no help");
    assert!(unaided * 100 >= count * 85, "only {unaided} of {count} were read with no help");
}

#[test]
fn traps_are_read_right_or_held() {
    let (_, count) = read_right_or_held(include_str!("samples/traps.txt"));
    assert!(count > 300);
}

/// The sheets, with words in place of one of the larger figures.
fn damaged(sheets: &[(&str, &str)], seed: usize) -> Option<Vec<(String, String)>> {
    const WORDS: [&str; 5] = ["TBC", "see note", "approx 5,000", "$5k-$6k", "Subtotal to follow"];
    let mut sheets: Vec<(String, String)> =
        sheets.iter().map(|(name, own)| (name.to_string(), own.to_string())).collect();
    let is_a_sum = |cell: &str| cell.split('@').next().unwrap().parse::<f64>().is_ok_and(|own| own >= 500.0);
    let lines = &mut sheets.last_mut()?.1;
    let mut cells: Vec<&str> = lines.split_inclusive(['|', '\n']).collect();
    let sums: Vec<usize> = (0..cells.len()).filter(|at| is_a_sum(cells[*at].trim_end_matches(['|', '\n']))).collect();
    let at = *sums.get(seed * 7919 % sums.len().max(1))?;
    let words = format!("{}{}", WORDS[seed % WORDS.len()], cells[at].matches(['|', '\n']).collect::<String>());
    cells[at] = &words;
    *lines = cells.concat();
    Some(sheets)
}

#[test]
fn words_in_place_of_a_figure_lose_no_bidder_and_change_no_price() {
    let offers = |sheets: &[(&str, &str)]| {
        Some(try_read("general", workbook(sheets), &Mapping::default()).ok()?.response.offers)
    };
    let (mut tried, mut wrong) = (0, vec![]);
    for (seed, case) in cases(include_str!("samples/quirks.txt")).enumerate().step_by(3) {
        let Some((before, sheets)) = offers(&case.sheets).zip(damaged(&case.sheets, seed)) else { continue };
        let sheets: Vec<(&str, &str)> = sheets.iter().map(|(name, own)| (name.as_str(), own.as_str())).collect();
        let Some(after) = offers(&sheets).filter(|_| before.iter().all(|own| ranked(own).is_some())) else { continue };
        tried += 1;
        let is_as_before = |offer: &Submission| {
            ranked(offer).is_none()
                || before.iter().any(|own| own.tenderer() == offer.tenderer() && ranked(own) == ranked(offer))
        };
        let loses_a_bidder = after.len() < before.len() && after.iter().all(|own| ranked(own).is_some());
        if loses_a_bidder || !after.iter().all(is_as_before) {
            wrong.push(format!("{}\n{}", case.name, sheets.last().unwrap().1));
        }
    }
    assert!(tried > 100 && wrong.is_empty(), "{}", wrong.join("\n\n"));
}

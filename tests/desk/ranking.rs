use proptest::prelude::*;
use tenderdesk_model::Formula;

use crate::support::*;

fn scored(price_settings: &str, bids: &[(u32, u32)]) -> Round {
    let mut round = Round::new(
        "general",
        &format!("estimate = 300\n[weights]\nquality = 40\nprice = 60\n[price]\n{price_settings}"),
    );
    let offers: String = bids.iter().enumerate().map(|(n, (price, _))| format!("{n},T{n},{price}\n")).collect();
    round.import_text("bids.csv", format!("Offer ID,Tenderer,Price\n{offers}"));
    let scores: String = bids.iter().enumerate().map(|(n, (_, score))| format!("{n},{score}\n")).collect();
    let file = round.write("scores.csv", format!("Offer,Quality (0-10)\n{scores}"));
    round.import_scores(&file).unwrap();
    round
}

#[test]
fn the_five_formulas() {
    let bids = [(100, 5), (150, 10), (200, 8)];
    for (settings, expected) in [
        ("formula = 'linear'\nbest = 120\nworst = 180", ["1 0 80", "2 1 70", "3 2 32"]),
        ("formula = 'lowest-ratio'", ["1 0 80", "1 1 80", "3 2 62"]),
        ("formula = 'min-max'", ["1 0 80", "2 1 70", "3 2 32"]),
        ("formula = 'cost-per-quality'", ["1 1 150", "2 0 200", "3 2 250"]),
        ("formula = 'quality-credit'", ["1 0 80", "2 1 110", "3 2 168"]),
    ] {
        assert_eq!(scored(settings, &bids).standings(), expected, "{settings}");
    }
}

#[test]
fn zero_and_equal_prices_divide_nothing_by_zero() {
    let mut round = scored("formula = 'lowest-ratio'", &[(0, 0), (10, 0)]);
    assert_eq!(round.standings(), ["1 1 60"], "a zero in a sheet is no price");
    round.correct("0", "price", "0", "It is offered free").unwrap();
    assert_eq!(round.standings(), ["1 0 60", "2 1 0"]);
    assert_eq!(scored("formula = 'min-max'", &[(10, 0), (10, 0)]).standings(), ["1 0 60", "1 1 60"]);
    assert_eq!(scored("formula = 'cost-per-quality'", &[(10, 0), (10, 10)]).standings(), ["1 1 10", "- 0"]);
}

#[test]
fn consensus_replaces_the_mean_and_a_missing_score_means_no_rank() {
    let mut round = scored("", &[(100, 4), (100, 4)]);
    round.give("0", "quality", "Second", "7");
    round.give("0", "Quality", "SECOND", "8/10");
    round.give("1", "quality", "Chair", "");
    assert_eq!(round.standings(), ["1 0 84", "- 1"]);
    round.give("0", "quality", "Consensus", "10");
    assert_eq!(round.standings(), ["1 0 100", "- 1"]);
}

#[test]
fn thirds_that_add_to_the_same_total_tie() {
    let mut round = Round::new("general", "[weights]\na = 1\nb = 1");
    round.import_text("bids.csv", "Tenderer,Price\nA,1\nB,1");
    let file = round.write("s.csv", "offer,evaluator,a,b\nO01,x,1,1\nO01,y,0,1\nO01,z,0,0\nO02,x,1,0");
    round.import_scores(&file).unwrap();
    assert_eq!(round.standings(), ["1 O01 0.1", "1 O02 0.1"]);
}

#[test]
fn one_bad_score_refuses_the_whole_file() {
    let mut round = scored("", &[(100, 4)]);
    let before = round.history().unwrap().len();
    for (row, cause) in [
        ("0,quality,B,10.5", "s.csv, D3: The score 10.5 is out of range"),
        ("0,quality,B,good", "s.csv, D3: \"good\" is not a number"),
        ("9,quality,B,1", "s.csv, A3: There is no offer \"9\""),
        ("0,qualty,B,1", "Did you mean \"quality\"?"),
        ("0,quality,a,2", "a has a different score for 0 on Quality at D2"),
    ] {
        let file = round.write("s.csv", format!("offer,criterion,evaluator,score\n0,quality,A,1\n{row}"));
        assert_refused(round.import_scores(&file), cause);
    }
    assert_eq!(round.reopen().history().unwrap().len(), before);
}

#[test]
fn a_formula_that_the_round_cannot_support_is_refused() {
    assert_refused(scored("", &[(1, 1)]).rank(Some(Formula::Linear)), "needs a worst price");
}

proptest! {
    #![proptest_config(seeded(12))]

    /// Being no dearer and no worse can never rank an offer lower.
    #[test]
    fn a_dominant_offer_never_ranks_behind(bids in prop::collection::vec((0_u32..500, 1_u32..=10), 2..8)) {
        let round = scored("worst = 400", &bids);
        for formula in Formula::ALL {
            let ranking = round.rank(Some(formula)).unwrap().ranking;
            let placed: Vec<_> = ranking.iter().map(|entry| (bids[entry.id.parse::<usize>().unwrap()], entry.rank.unwrap())).collect();
            for ((price, score), rank) in &placed {
                prop_assert!(placed.iter().all(|((p, s), r)| !(price <= p && score >= s) || rank <= r), "{formula:?} {placed:?}");
            }
        }
    }
}

#[test]
fn other_weights_can_be_tried_without_changing_the_round() {
    let mut round = Round::general("", BIDS);
    [("A", "5"), ("B", "7"), ("C", "10")]
        .into_iter()
        .for_each(|(offer, score)| round.give(offer, "quality", "Chair", score));
    let first = |weights: &str| {
        round
            .rank_with(None, &pairs(weights).collect(), Some(1))
            .map(|found| found.ranking.into_iter().map(|own| own.id.to_string()).collect::<String>())
    };
    assert_eq!([first("").unwrap(), first("Quality=1; price=99").unwrap(), first("").unwrap()], ["C", "A", "C"]);
    assert_refused(first("qualty=1"), "Did you mean \"quality\"");
    assert_refused(first("price=-1"), "weight");
}

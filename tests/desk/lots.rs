use proptest::{collection::vec, prelude::*};
use tenderdesk_desk::{BundleOrder, Forcing};
use tenderdesk_model::Exact;

use crate::support::{BUYER, Round, assert_refused, ids, pdf_text, seeded};

const LOTS: &str = "lots = [{ id = 1 }, { id = 2 }, { id = 3 }]\nweights = { price = 100 }\n";

fn order(offers: &str, discount: Option<&str>, any: Option<u32>) -> BundleOrder {
    BundleOrder { offers: ids(offers), discount: discount.map(str::to_owned), any }
}

/// Each tenderer's price for each lot, where 0 is no offer, and its condition: a kind and a percentage.
type Tender = (Vec<u32>, u32, u32);

/// The lots awarded and the cost in cents, if `winners` keeps every condition.
fn outcome(tenders: &[Tender], winners: [usize; 3], cap: usize) -> Option<(usize, u32)> {
    let (mut lots, mut cost) = (0, 0);
    for (tenderer, (prices, kind, percent)) in tenders.iter().enumerate() {
        let won: Vec<u32> = (0..3).filter(|lot| winners[*lot] == tenderer).map(|lot| prices[lot]).collect();
        let offered = prices.iter().filter(|price| **price > 0).count();
        if won.contains(&0) || won.len() > cap || (*kind == 3 && !won.is_empty() && won.len() < offered) {
            return None;
        }
        let is_earned = won.len() > 1 && (*kind == 2 || (*kind == 1 && won.len() == offered));
        cost += won.iter().sum::<u32>() * if is_earned { 100 - percent } else { 100 };
        lots += won.len();
    }
    Some((lots, cost))
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_award_of_lots_agrees_with_brute_force(
        tenders in vec((vec(prop_oneof![1 => Just(0u32), 4 => 900u32..1100], 3), 0u32..4, 1u32..15), 2..5),
        cap in 1usize..4,
    ) {
        prop_assume!(tenders.iter().flat_map(|own| &own.0).any(|price| *price > 0));
        let mut csv = "Offer ID,Tenderer,Lot,Price".to_owned();
        let offered = |tenderer: usize| (0..3).filter(|lot| tenders[tenderer].0[*lot] > 0).collect::<Vec<usize>>();
        for (tenderer, (prices, ..)) in tenders.iter().enumerate() {
            offered(tenderer).iter().for_each(|lot| csv += &format!("\nT{tenderer}L{lot},Firm {tenderer},{},{}", lot + 1, prices[*lot]));
        }
        let mut round = Round::weighted(&format!("{LOTS}award = {{ max_lots_per_tenderer = {cap} }}"), &csv);
        for (tenderer, (_, kind, percent)) in tenders.iter().enumerate().filter(|(place, own)| own.1 > 0 && offered(*place).len() > 1) {
            let offers = offered(tenderer).iter().map(|lot| format!("T{tenderer}L{lot}")).collect();
            let order = BundleOrder { offers, discount: (*kind < 3).then(|| percent.to_string()), any: (*kind == 2).then_some(2) };
            round.bundle(&order, false).unwrap();
        }
        let count = tenders.len() + 1;
        let all = (0..count.pow(3)).filter_map(|own| outcome(&tenders, [own % count, own / count % count, own / count / count], cap));
        let (lots, cents) = all.min_by_key(|(lots, cost)| (3 - lots, *cost)).unwrap();
        let award = round.award(&Forcing::default()).unwrap().award;
        prop_assert!(award.optimal);
        prop_assert_eq!((award.selected.len(), award.expected_cost), (lots, Exact::scaled(cents.into(), 2)));
    }
}

const OFFERS: &str = "Offer ID,Tenderer,Lot,Price\nA1,Alpha,1,1000\nA2,Alpha,2,2000\nB1,Beta,1,990\nB2,Beta,2,1990";

#[test]
fn a_discount_reaches_the_contract_and_an_empty_lot_is_named() {
    let mut round = Round::weighted(&format!("{LOTS}{BUYER}"), OFFERS);
    assert_refused(round.bundle(&order("A1 B2", Some("5"), None), false), "one tenderer");
    assert_refused(round.bundle(&order("A1 A2", Some("100"), None), false), "below 100");
    round.bundle(&order("A1 A2", Some("5%"), None), false).unwrap();
    let values = "provider_address=1 Lane; start=2027-01-01; end=2027-06-30";
    assert_refused(round.issue("confirmation", "A2", values, "early.pdf"), "which lots are awarded");
    assert!(round.award(&Forcing::default()).unwrap().award.sentence.starts_with("Lot 3 cannot be awarded."));
    assert_eq!(round.decide(None, "").unwrap().offers, ids("A1 A2"));
    let text = pdf_text(&round.issue("confirmation", "A2", values, "c.pdf").unwrap());
    assert!(text.contains("$1,900.00") && text.contains("Lot 2"), "{text}");
}

#[test]
fn level_offers_for_one_lot_are_left_to_a_person() {
    let mut round = Round::weighted(LOTS, &OFFERS.replace(",990", ",1000"));
    assert_refused(round.decide(None, ""), "level");
    assert!(round.decide(Some(&ids("B1 B2")), "Drawn by lot").unwrap().was_tied);
    assert_refused(round.decide(Some(&ids("A1 B1")), "Both"), "same lot");
}

#[test]
fn a_column_for_each_lot_gives_an_offer_for_each_price() {
    let round = Round::weighted(LOTS, "Tenderer,Lot 1,Lot 2,Insurance\nAlpha,1000,2000,900000\nBeta,990,,900000");
    let checked = round.check_briefly().unwrap().offers;
    assert!(checked.len() == 3 && checked.iter().all(|offer| offer.checks.is_empty()));
    let award = round.award(&Forcing::default()).unwrap().award;
    assert_eq!((award.selected.len(), award.expected_cost), (2, 2990.into()));
}

#[test]
fn one_lots_price_in_another_currency_is_not_ranked() {
    let round = Round::weighted(LOTS, "Tenderer,Lot 1,Lot 2\nAlpha,1000,2000\nBeta,,USD 1500\nGamma,900,USD 1400");
    assert_eq!(round.award(&Forcing::default()).unwrap().award.expected_cost, 3000.into());
}

#[test]
fn a_discount_beside_the_lots_holds_each_of_that_tenderers_offers() {
    let round = Round::weighted(LOTS, "Tenderer,Lot 1,Lot 2,Discount\nAlpha,1000,2000,\nBeta,990,1990,5%");
    assert_eq!(round.check_briefly().unwrap().offers.len(), 4);
    assert_eq!(round.award(&Forcing::default()).unwrap().award.expected_cost, 3000.into());
}

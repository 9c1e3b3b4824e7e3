use proptest::prelude::*;
use tenderdesk_model::{Exact, Formula};

use crate::support::{Round, seeded};

/// Each offer is its price and its score.
fn scored(formula: Formula, quality: Exact, offers: &[(Exact, u8)]) -> Round {
    let mut round = Round::new(
        "general",
        &format!(
            "estimate = 1000\n[price]\nformula = '{}'\nworst = 2000\n[weights]\nquality = '{quality}'\nprice = 40",
            formula.id()
        ),
    );
    let rows = |row: &dyn Fn(usize, &(Exact, u8)) -> String| {
        offers.iter().enumerate().map(|(id, offer)| row(id, offer)).collect::<Vec<_>>().join("\n")
    };
    round.import_text(
        "bids.csv",
        format!("Offer ID,Tenderer,Price\n{}", rows(&|id, (price, _)| format!("X{id},Firm {id},{price}"))),
    );
    // A threshold may be a price so low that it is held.
    let _ = round.confirm(&Default::default(), "");
    let scores =
        round.write("scores.csv", format!("offer,quality\n{}", rows(&|id, (_, score)| format!("X{id},{score}"))));
    round.import_scores(&scores).unwrap();
    round
}

fn leads(round: &Round, id: &str) -> bool {
    round.standings().iter().any(|line| line.starts_with(&format!("1 {id} ")))
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn each_threshold_is_where_a_real_ranking_turns(formula in prop::sample::select(&Formula::ALL[..]), offers in prop::collection::vec((900_i32..1100, 5_u8..10), 3)) {
        let offers: Vec<(Exact, u8)> = offers.into_iter().map(|(price, score)| (price.into(), score)).collect();
        let (weight, cent) = (Exact::from(60), Exact::scaled(1, 2));
        let found = scored(formula, weight, &offers).sensitivity().unwrap().unwrap();
        for (line, at) in found.break_even.iter().filter_map(|line| Some((line, line.first_at?))) {
            let at_price = |price| {
                let mut changed = offers.clone();
                changed[line.id[1..].parse::<usize>().unwrap()].0 = price;
                leads(&scored(formula, weight, &changed), &line.id)
            };
            prop_assert!(at_price(at) && !at_price(at + cent), "{}", line.sentence);
        }
        let range = &found.weights[0];
        for (crossing, step) in [(&range.below, -cent), (&range.above, cent)].into_iter().filter(|_| found.leaders.len() == 1) {
            let leads_at = |weight: Exact| leads(&scored(formula, weight.round(6), &offers), &found.leaders[0]);
            match crossing {
                Some(crossing) => prop_assert!(leads_at(crossing.weight - step) && !leads_at(crossing.weight + step), "{}", range.sentence),
                None => prop_assert!(leads_at(weight + step * 5900.into()), "{}", range.sentence),
            }
        }
    }
}

#[test]
fn a_third_offer_or_one_evaluator_can_decide_first_place() {
    let mut round = scored(Formula::MinMax, 60.into(), &[(100.into(), 5), (120.into(), 7), (300.into(), 1)]);
    let found = round.sensitivity().unwrap().unwrap();
    assert_eq!(found.without_offer[0].sentence, "Without X2, which is not itself first, X0 leads instead.");
    round.give("X0", "quality", "Outlier", "10");
    let found = round.sensitivity().unwrap().unwrap();
    assert_eq!(found.without_evaluator[1].sentence, "Without Outlier's scores, X1 leads instead.");
}

#[test]
fn each_scenario_is_ranked_as_if_it_were_certain() {
    let scenarios = "[[scenarios]]\nprobability = 0.9\nactivations = 1\nhours = 1\n[[scenarios]]\nname = 'Severe'\nprobability = 0.1\nactivations = 10\nhours = 4";
    let mut round =
        Round::new("rert-medium-notice", &format!("{}[weights]\nprice = 1\n{scenarios}", crate::support::JANUARY));
    round.add("id=Standby; availability_total=200000; usage_charge=100");
    round.add("id=Usage; availability_total=0; usage_charge=1000");
    let found = round.sensitivity().unwrap().unwrap();
    assert_eq!(found.scenarios[0].sentence, "If Scenario 1 were certain, Usage still leads.");
    assert_eq!(found.scenarios[1].sentence, "If Severe were certain, Standby leads instead.");
}

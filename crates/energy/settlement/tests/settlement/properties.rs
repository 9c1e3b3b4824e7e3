use chrono::NaiveDateTime;
use proptest::prelude::*;
use tenderdesk_model::Exact;

use crate::{statements::Books, support::*};

/// A rough load below `size` kWh, the same for the same seed.
fn noise(seed: u64, size: u64) -> impl Fn(NaiveDateTime) -> i64 + Copy {
    move |at| (((at.and_utc().timestamp() as u64 ^ seed).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 20) % size) as i64
}

fn instruction(day: u32, levels: [u32; 2]) -> String {
    activation(day).replace("mw = 10", &format!("mw = {levels:?}"))
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn delivery_stays_within_its_limits(seed: u64, size in 1..40_000_u64, day in 1..27_u32, levels in [0..12_u32, 0..12], notice in "short|medium|ncess") {
        let found = settled(&contract(&notice, "", &[&instruction(day, levels)]), &meter("6102000001/E1", noise(seed, size)));
        for (interval, mw) in found.activations[0].intervals.iter().zip(levels) {
            prop_assert!(!interval.delivered_mwh.is_negative() && interval.delivered_mwh * 2.into() <= mw.into());
        }
        prop_assert!(found.activations[0].adjustment_mwh <= Some(Exact::ONE));
        prop_assert!(found.periods.iter().all(|period| (Exact::ZERO..=10_000.into()).contains(&period.amounts.availability)));
    }

    #[test]
    fn splitting_a_meter_in_two_changes_nothing(seed: u64, day in 1..27_u32, notice in "medium|ncess") {
        let (whole, contract) = (noise(seed, 30_000), contract(&notice, "", &[&instruction(day, [3, 4])]));
        let part = move |at| noise(!seed, whole(at) as u64 + 1)(at);
        let figures = |meters: &str| {
            let found = settled(&contract, meters);
            (format!("{:?}", found.activations[0].intervals), found.activations[0].accuracy, found.total)
        };
        let split = meter("6102000001/E1", part) + &meter("6102000002/E2", |at| whole(at) - part(at));
        prop_assert_eq!(figures(&meter("6102000001/E1", whole)), figures(&split));
    }

    #[test]
    fn an_original_and_its_replacements_add_up_to_the_final_amount(changes in prop::collection::vec((1..27_u32, 700..1100_u32, any::<bool>()), 1..4)) {
        let (mut books, mut events) = (Books::default(), vec!["type = 'bank-bill-rate', from = 2027-01-01, percent = 4".to_owned()]);
        let weeks = ["2027-01-31", "2027-02-07", "2027-02-14", "2027-02-21"];
        for (round, (day, mw, is_test)) in changes.into_iter().enumerate() {
            events.push(match is_test {
                true => format!("type = 'test', at = 2027-02-{day:02}T12:00:00, mw = {}", Exact::scaled(mw.into(), 2)),
                false => format!("type = 'unavailable', from = 2027-02-{day:02}, to = 2027-02-27"),
            });
            for week in &weeks[..round + 2] {
                books.try_issue("medium", "", &events.iter().map(String::as_str).collect::<Vec<_>>(), week, &format!("2027-0{}-15", round + 3)).unwrap();
            }
        }
        let found = run("medium", "", &events.iter().map(String::as_str).collect::<Vec<_>>(), &[]);
        let billed = found.periods.iter().filter(|period| books.0.iter().any(|own| own.period == period.dates.start));
        for period in billed.clone() {
            prop_assert_eq!(books.0.iter().filter(|own| own.period == period.dates.start).map(|own| own.difference).sum::<Exact>(), period.amounts.total);
        }
        // No balance is lost or taken in twice.
        let is_carried = |place: &usize| books.0.iter().any(|later| later.carries.contains(&format!("S{place}")));
        let paid: Exact = (0..books.0.len()).filter(|place| !is_carried(place)).map(|place| books.0[place].payable).sum();
        prop_assert_eq!(paid - books.0.iter().map(|own| own.interest).sum(), billed.map(|period| period.amounts.total).sum());
    }
}

use crate::support::{JANUARY, ONE_SCENARIO, Round, pairs};

/// The result of each named step of the workings.
#[track_caller]
fn steps(round: &Round, id: &str, names: &[&str]) -> Vec<String> {
    let detail = round.offer(id).unwrap();
    let result = |name: &&str| {
        detail
            .workings
            .iter()
            .find(|step| step.name == *name)
            .unwrap_or_else(|| panic!("no {name}: {:?}", detail.no_cost))
            .result
            .clone()
    };
    names.iter().map(result).collect()
}

#[test]
fn cost_allows_for_each_of_an_offers_limits() {
    let mut round = Round::reserve("long");
    // $19,000 + 3 x $500 + $1,000 x 20 MW x 4 hours x 2 calls, unless changed.
    for (changes, cost, energy, effective) in [
        ("", "$180,500.00", "160 MWh", "20 MW"),
        ("max_run=1", "$60,500.00", "40 MWh", "5 MW"),
        ("max_run=8; min_run=6", "$260,500.00", "160 MWh", "20 MW"),
        ("max_activations=1", "$100,500.00", "80 MWh", "10 MW"),
        ("pre_activation_charge=; pre_activation_per_mw=50", "$182,000.00", "160 MWh", "20 MW"),
        ("pre_activation_lead=0", "$179,000.00", "160 MWh", "20 MW"),
        ("pre_activation_lead=0; reserve_type=Unscheduled generation", "$180,500.00", "160 MWh", "20 MW"),
        ("reserve_type=Scheduled generation", "$179,000.00", "160 MWh", "20 MW"),
        ("availability_total=; availability_daily=100; days=Every day", "$164,600.00", "160 MWh", "20 MW"),
    ] {
        let id = round.add(changes);
        assert_eq!(
            steps(&round, &id, &["Expected cost", "Expected energy", "Effective quantity"]),
            [cost, energy, effective],
            "{changes}"
        );
    }
    assert_eq!(
        steps(&round, "O01", &["Payable days", "Daily availability charge", "Price"]),
        ["19", "$1,000.00", "$1,128.13/MWh"]
    );
}

#[test]
fn a_rounds_own_holidays_replace_the_built_in_ones() {
    for (holidays, days) in
        [("holidays = []", "21"), ("holidays = [2027-01-04]", "20"), ("holidays = { SA = [] }", "19")]
    {
        let mut round = Round::new("rert-long-notice", &format!("{JANUARY}{holidays}\n{ONE_SCENARIO}"));
        round.add("");
        assert_eq!(steps(&round, "O01", &["Payable days"]), [days], "{holidays}");
    }
}

#[test]
fn a_cost_that_would_be_a_guess_is_not_given() {
    let mut round = Round::reserve("long");
    for (changes, cause) in [
        ("pre_activation_per_mw=50", "given as both"),
        ("availability_total=; availability_daily=100; days=", "Days available is not stated"),
        ("max_activations=0", "no energy"),
        ("usage_charge=999999999999999; reserve_mw=999999999999999", "too large"),
    ] {
        let id = round.add(changes);
        assert!(round.offer(&id).unwrap().no_cost.unwrap().contains(cause), "{changes}");
    }
}

#[test]
fn an_ncess_offer_is_priced_per_megawatt() {
    let mut round =
        Round::new("ncess-minimum-demand", &format!("start = 2027-10-01\nend = 2027-10-11\n{ONE_SCENARIO}"));
    round.enter_offer(&pairs("tenderer=A; reserve_mw=5; availability_price=2; activation_price=30").collect()).unwrap();
    // Ten service days of 8 intervals, and 16 activated intervals.
    assert_eq!(steps(&round, "O01", &["Expected cost", "Price"]), ["$3,200.00", "$640.00/MW"]);
}

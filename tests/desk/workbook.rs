use calamine::{Data, DataType, Reader, Xlsx, open_workbook};
use tenderdesk_model::Formula;

use crate::support::{JANUARY, Round, rezipped, through_libreoffice};

fn exported(round: &Round) -> Vec<u8> {
    round.export_workbook(&round.out("e.xlsx")).unwrap();
    std::fs::read(round.path("e.xlsx")).unwrap()
}

/// Without its saved results, a workbook can only give what its formulas work out from its `edited` sheets.
#[track_caller]
fn assert_ranks_as(round: &Round, workbook: &[u8], edited: fn(String) -> String) {
    let emptied = rezipped(workbook, |_, xml| {
        let mut parts = xml.split("</f><v>");
        let start = parts.next().unwrap().to_owned();
        edited(parts.fold(start, |all, part| format!("{all}</f>{}", part.split_once("</v>").unwrap().1)))
    });
    let mut book: Xlsx<_> = open_workbook(through_libreoffice(&round.write("live.xlsx", emptied), "xlsx")).unwrap();
    let (sheet, ranking) = (book.worksheet_range("Ranking").unwrap(), round.rank(None).unwrap().ranking);
    assert_eq!(sheet.height(), 4 + ranking.len());
    for entry in &ranking {
        let row = sheet.rows().skip(4).find(|row| row[1] == *entry.id).unwrap();
        assert_eq!(row[0].as_i64(), entry.rank.map(i64::from), "{row:?}");
        for (column, figure) in [(3, entry.total), (4, entry.price)] {
            assert!((row[column].as_f64().unwrap() - figure.unwrap().to_f64()).abs() < 1e-6, "{row:?}");
        }
    }
}

#[test]
fn prices_follow_the_activations_and_hours_on_the_scenarios_sheet() {
    let with = |activations: u32, hours: &str| {
        let scenario = format!(
            "[[scenarios]]\nprobability = 1\npre_activations = 9\nactivations = {activations}\nhours = {hours}"
        );
        let mut round = Round::new("rert-medium-notice", &format!("{JANUARY}[weights]\nprice = 100\n{scenario}"));
        round.add("max_activations=5");
        round.add("tenderer=Beta; nmis=6102000002; max_run=2; min_run=1; usage_charge=900");
        round
    };
    let workbook = exported(&with(3, "1.75"));
    assert_ranks_as(&with(7, "3.5"), &workbook, |xml| scenario_changed(xml, "7", "3.5"));
    assert_ranks_as(&with(1, "0.25"), &workbook, |xml| scenario_changed(xml, "1", "0.25"));
}

/// Only the Scenarios sheet holds 1.75 once the saved results are gone.
fn scenario_changed(xml: String, activations: &str, hours: &str) -> String {
    if !xml.contains("<v>1.75</v>") {
        return xml;
    }
    let (before, after) = xml.rsplit_once("<v>3</v>").unwrap();
    format!("{before}<v>{activations}</v>{}", after.replace("<v>1.75</v>", &format!("<v>{hours}</v>")))
}

#[test]
fn hundreds_of_scenarios_and_criteria_keep_within_the_length_of_a_formula() {
    let scenario = |place: u32| {
        format!("[[scenarios]]\nprobability = 0.002\npre_activations = 9\nactivations = {}\nhours = 3\n", 1 + place % 7)
    };
    let weights: String = (0..300).map(|place| format!("c{place} = {}\n", 1 + place % 3)).collect();
    let settings = format!("{JANUARY}[weights]\nprice = 100\n{weights}{}", (0..500).map(scenario).collect::<String>());
    let mut round = Round::new("rert-medium-notice", &settings);
    let offer = round.add("max_activations=5");
    let scores: String = (0..300).map(|place| format!("{offer},c{place},Ann,{}\n", place % 11)).collect();
    let scores = round.write("scores.csv", format!("offer,criterion,evaluator,score\n{scores}"));
    round.import_scores(&scores).unwrap();
    let workbook = exported(&round);
    let mut book: Xlsx<_> = open_workbook(round.path("e.xlsx")).unwrap();
    for sheet in book.sheet_names() {
        assert!(book.worksheet_formula(&sheet).unwrap().used_cells().all(|(.., formula)| formula.len() <= 8192));
    }
    assert_ranks_as(&round, &workbook, |xml| xml);
}

#[test]
fn libreoffice_recalculates_the_same_ranks_and_totals_under_each_formula() {
    let mut round = Round::sample();
    for formula in Formula::ALL {
        let mut settings = round.terms().settings.clone();
        (settings.price.formula, settings.estimate) = (Some(formula), Some(20_000.into()));
        round.change_settings(settings, Some("To try each")).unwrap();
        assert_ranks_as(&round, &exported(&round), |xml| xml);
    }
}

#[test]
fn a_name_that_looks_like_a_formula_is_written_as_text() {
    let mut round = Round::new("general", "");
    round.import_text("a.csv", "Tenderer,Price\n=cmd(),5");
    round.export_workbook(&round.out("e.xlsx")).unwrap();
    let mut book: Xlsx<_> = open_workbook(round.path("e.xlsx")).unwrap();
    assert_eq!(book.worksheet_range("Ranking").unwrap().get_value((4, 2)), Some(&Data::String("=cmd()".to_owned())));
    for sheet in book.sheet_names() {
        assert!(book.worksheet_formula(&sheet).unwrap().used_cells().all(|(.., formula)| !formula.contains("cmd")));
    }
}

#[test]
fn trees_lots_and_evaluated_prices_recompute_under_each_new_formula() {
    for price in [
        "formula = 'excess-over-lowest', quality_against = 'best'",
        "formula = 'quality-premium'",
        "formula = 'cost-per-quality'",
    ] {
        let settings = format!(
            "price = {{ {price} }}\nestimate = 1200\nlots = [{{ id = 1 }}, {{ id = 2 }}]\nexchange_rates = {{ USD = 1.5 }}\n\
            weights = {{ price = 40, service = 45, speed = 15 }}\n\
            whole_of_life = {{ years = 5, discount_rate = 0.04, yearly = ['upkeep'], in_year = {{ refit = 3 }} }}\n\
            fields = [{{ id = 'upkeep', name = 'Upkeep', type = 'money' }}, {{ id = 'refit', name = 'Refit', type = 'money' }}, {{ id = 'days', name = 'Days', type = 'number' }}]\n\
            criteria = [{{ id = 'crews', parent = 'service', weight = 3, out_of = 5 }}, {{ id = 'plant', parent = 'service', weight = 1 }}, \
            {{ id = 'speed', measure = {{ field = 'days', best = 10, worst = 40 }} }}]"
        );
        let csv = "Offer ID,Tenderer,Lot,Price,Upkeep,Refit,Days\nA,Alpha,1,1000,50,70,12\nB,Beta,1,USD 800,40,10,25\nC,Gamma,2,900,10,30,50\nD,Delta,2,990,20,5,5";
        let mut round = Round::weighted(&settings, csv);
        for (offer, crews, plant) in [("A", "3", "6"), ("B", "4", "9"), ("C", "5", "2"), ("D", "2", "7")] {
            round.give(offer, "crews", "Ann", crews);
            round.give(offer, "plant", "Ann", plant);
        }
        round.adjust("B", "-5%", "Local").unwrap();
        round.adjust("B", "30", "Freight").unwrap();
        assert_eq!(round.rank(None).unwrap().ranking.len(), 4);
        assert_ranks_as(&round, &exported(&round), |xml| xml);
    }
}

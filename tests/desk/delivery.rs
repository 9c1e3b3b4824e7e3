use std::{fs, path::PathBuf};

use tenderdesk_desk::DocumentOutcome;
use tenderdesk_model::Result;
use tenderdesk_reserve::{Accounts, Deliveries, Events, MeterData, MeterHistory, Recorded, settle_file};

use crate::{documents::order, support::*};

pub fn example(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../examples/summer-reserve").join(name)
}

const SHORT_DELIVERY: &str = "start=9/12/2026 4:30 pm; end=6:30 pm; mw=12; issued=3 pm";

impl Round {
    fn event(&mut self, contract: &str, kind: &str, values: &str) -> Result<Recorded> {
        self.record_event(contract, kind, None, &pairs(values).collect())
    }

    fn statement(&mut self, values: &str, name: &str) -> Result<DocumentOutcome> {
        let out = self.out(name);
        self.write_document(&order("statement", "", &format!("contract=C1; {values}")), &out)
    }
}

#[test]
fn a_round_and_a_file_give_the_same_settlement() {
    let (account, from_file) =
        (Round::sample().settle("C1").unwrap(), settle_file(&example("contract.toml"), None).unwrap());
    assert_eq!(
        serde_json::to_value(&account.settlement.periods).unwrap(),
        serde_json::to_value(&from_file.periods).unwrap()
    );
    assert_eq!(
        (from_file.total.to_string(), from_file.activations.len(), account.statements[1].issued.len()),
        ("373230".to_owned(), 1, 1)
    );
}

#[test]
fn a_confirmation_makes_a_contract_with_the_offers_limits_and_fixes_its_charges() {
    let mut round = Round::reserve("medium");
    let offer = round.add("");
    round.issue("confirmation", &offer, "agreement_date=1/10/2026", "c.pdf").unwrap();
    assert_eq!(round.settle("D001").unwrap().settlement.total.to_string(), "20900");
    let recorded = round.event("D001", "activation", "start=12/1/2027 4pm; end=9pm; mw=20; issued=3:45pm").unwrap();
    let warnings: String = recorded.warnings.iter().map(ToString::to_string).collect();
    assert!(
        warnings.contains("the lead time is 30 minutes") && warnings.contains("the longest run is 4 hours"),
        "{warnings}"
    );
    assert_refused(round.settle("D001").unwrap().settlement.check_measured(), "no meter data");
    assert_refused(round.change_contract("D001", &pairs("usage_per_mwh=1").collect()), "fixed by D001");
    round.change_contract("D001", &pairs("max_run=5 h").collect()).unwrap();
    assert_eq!(round.reopen().contract("D001").unwrap().terms["max_run"], "300 min");
    assert!(round.issue("statement", "", "contract=D001; period=4/1/2027; date=20/1/2027", "s.pdf").is_ok());
    assert_refused(
        round.issue("statement", "", "contract=D001; period=12/1/2027; date=20/1/2027", "s.pdf"),
        "no meter data",
    );
}

#[test]
fn an_open_condition_precedent_makes_a_service_unavailable() {
    let mut round = Round::new("ncess-minimum-demand", &format!("start = 2027-01-03\nend = 2027-01-17\n{BUYER}"));
    let answers = "tenderer=Alpha; abn=51824753556; address=2 Road; reserve_mw=4; availability_price=10; activation_price=100; market_participant=No; equipment=Pumps; demand_side_programme=No; other_arrangement=No; interval_meters=Yes; single_contact=Yes; activation_lead=30; max_run=4 h; telemetry=1; demonstrated=Yes; demonstration_date=1/12/2026; nmis=8001000001";
    let offer = round.enter_offer(&pairs(answers).collect()).unwrap();
    for check in round.offer(&offer).unwrap().checked.checks.iter().filter(|check| check.blocks) {
        round.waive(&offer, &check.id, "For the test").unwrap();
    }
    round.issue("ncess-details", &offer, "conditions_date=1/1/2027", "d.pdf").unwrap();
    assert!(round.settle("D001").unwrap().settlement.total.is_zero());
    for condition in round.conditions() {
        let state = Some(tenderdesk_model::ConditionState::Met);
        round
            .record_condition(&tenderdesk_desk::ConditionEntry {
                offer: offer.clone(),
                id: condition.id,
                state,
                on: "10/1/2027".into(),
                ..Default::default()
            })
            .unwrap();
    }
    assert_eq!(round.settle("D001").unwrap().settlement.total.to_string(), "2464");
}

#[test]
fn every_event_reads_back_from_its_own_form_unchanged() {
    let mut round = Round::sample();
    for (kind, values) in [
        ("activation", "start=9/12/2026 16:30; end=17:30; mw=12, 11.5; issued=3pm"),
        ("variation", "activation=9/12/2026 16:30; issued=4:45pm; end=6pm; mw=10"),
        ("test", "at=17/11/2026 2pm; mw=12000 kW"),
        ("unavailable", "from=14/12/2026 9am; to=15/12/2026; cause=unanswered; mw=3"),
        ("test", "at=18/11/2026 2pm; end=3:15pm"),
        ("force-majeure", "from=17/12/2026; to=18/12/2026 6am; reason=Flood"),
        ("restored", "date=16/12/2026"),
        ("nmi-list", "nmis=VSMP002001, VSMP002002/E1; notified=1/11/2026"),
        ("nmis-claimed", "nmis=VSMP002002; activation=9/12/2026 16:30"),
        ("unrepresentative-day", "date=2/12/2026; reason=Shutdown"),
        ("data-decision", "meter=VSMP002002; from=1/8/2026; to=31/12/2026; kwh=0; reason=Removed"),
        ("idle-load", "date=10/12/2026; amount=$1,250.50; reason=Off-line"),
        ("set-off", "date=10/12/2026; amount=5; reason=Fee"),
        ("quantity", "date=20/12/2026; mw=9"),
        ("termination", "notified=1/12/2026; date=22/12/2026; for_default=yes"),
        ("payment", "period=24/11/2026; date=20/12/2026"),
        ("bank-bill-rate", "from=1/1/2026; percent=4.1"),
        ("cancellation", "activation=24/11/2026 4pm; issued=3:10pm"),
    ] {
        round.event("C1", kind, values).unwrap_or_else(|problem| panic!("{kind}: {problem}"));
    }
    let (view, entries) = (round.reopen().contract("C1").unwrap(), round.overview().entries);
    round.change_contract("C1", &view.terms).unwrap();
    assert_eq!(round.overview().entries, entries);
    for event in view.events {
        assert_eq!(
            round.record_event("C1", event.form, Some(event.number), &event.answers).unwrap().sentence,
            event.sentence
        );
    }
    assert_refused(round.remove_event("C1", 4), "It depends on this event");
    assert_refused(round.event("C1", "test", "at=17/11/2026; mw=1"), "needs a time");
    assert_refused(round.event("C1", "activation", "start=1/12/2026 4pm; end=5pm; mw=1,200; issued=3pm"), "thousands");
}

#[test]
fn an_issued_statement_never_changes_and_a_change_makes_a_replacement() {
    let mut round = Round::sample();
    round.statement("period=24/11/2026", "first.pdf").unwrap();
    round.statement("period=24/11/2026", "first.docx").unwrap();
    assert_eq!(round.documents().issued.len(), 1, "those were copies");
    for text in [pdf_text(&round.path("first.pdf")), word_text(&round.path("first.docx"))] {
        for words in [
            "recipient created tax invoice",
            "RES-2027-01/S001",
            "17 999 000 237",
            "$29,430.00",
            "$323,730.00",
            "4 December 2026",
        ] {
            assert!(text.contains(words), "{words}: {text}");
        }
    }
    assert_refused(round.statement("period=28/12/2026; date=30/12/2026", "early.pdf"), "runs until 2 January");

    round.event("C1", "activation", SHORT_DELIVERY).unwrap();
    let account = round.settle("C1").unwrap();
    assert_eq!(account.statements[1].change.unwrap().to_string(), "-278.46");
    assert!(account.settlement.rights.iter().any(|right| right.text.contains("must repay $278.46")));
    assert_eq!(round.statement("period=24/11/2026; date=15/12/2026", "second.pdf").unwrap().version, Some(2));
    assert!(pdf_text(&round.path("second.pdf")).contains("Availability $9,000.00 $8,746.85 -$253.15"));
    round.export_file(&account.statements[1].issued[0].file.sha256, &round.out("kept.pdf")).unwrap();
    assert_eq!(fs::read(round.path("kept.pdf")).unwrap(), fs::read(round.path("first.pdf")).unwrap());
    assert!(tenderdesk_desk::verify(&round.path("r.tender"), "Auditor", None).unwrap().intact);
}

#[test]
fn a_repayment_beyond_what_is_left_to_bill_points_to_the_guarantees() {
    let mut round = Round::sample();
    round.event("C1", "test", "at=30/12/2026 2pm; mw=5").unwrap();
    assert!(
        round
            .settle("C1")
            .unwrap()
            .settlement
            .rights
            .iter()
            .any(|right| right.text.contains("$9,900.00 more than is still to be billed"))
    );
}

#[test]
fn a_meter_that_another_providers_contract_lists_earns_no_usage() {
    let mut round = Round::sample();
    let terms = "provider=Rival; nmis=VSMP002001; start=1/11/2026; end=30/11/2026; region=VIC; kind=load; days=all; reserve_mw=5; usage_per_mwh=1";
    assert_eq!(round.enter_contract("rert-short-notice", &pairs(terms).collect()).unwrap(), "C2");
    assert!(round.settle("C1").unwrap().settlement.periods[1].amounts.usage.is_zero());
}

#[test]
fn contracts_that_name_no_provider_say_that_their_meters_were_not_compared() {
    let mut round = Round::reserve("short");
    let terms = "rulebook = 'rert-short-notice'\nstart = 2027-01-01\nend = 2027-01-31\nregion = 'VIC'\nkind = 'load'\n\
                 days = 'all'\nreserve_mw = 5\nusage_per_mwh = 1";
    let file = round.write("contract.toml", terms);
    let is_warned = |round: &Round| {
        round.settle("C1").unwrap().settlement.warnings.iter().any(|own| own.message.contains("were not compared"))
    };
    round.import_contract(&file).unwrap();
    assert!(!is_warned(&round));
    round.import_contract(&file).unwrap();
    assert!(is_warned(&round));
}

#[test]
fn a_bad_meter_file_is_not_kept_and_a_later_update_takes_over() {
    let mut round = Round::sample();
    let day = |count: usize| {
        format!(
            "200,VSMP002001,E1,1,E1,N1,M,kWh,30,\n300,20261124,{}A,,,20261220000000,\n900\n",
            "10000,".repeat(count)
        )
    };
    let (entries, bad, good) =
        (round.overview().entries, round.write("bad.csv", day(47)), round.write("update.csv", day(48)));
    assert_refused(round.add_meter_files("C1", &[good.clone(), bad]), "bad.csv, line 2");
    assert_eq!(round.overview().entries, entries);
    round.add_meter_files("C1", &[good]).unwrap();
    assert!(round.settle("C1").unwrap().settlement.activations[0].failed);
    round.remove_meter_file("C1", "update.csv").unwrap();
    assert!(!round.settle("C1").unwrap().settlement.activations[0].failed);
}

#[test]
fn the_workbooks_formulas_give_the_same_figures_when_recalculated() {
    let mut round = Round::sample();
    round.event("C1", "activation", SHORT_DELIVERY).unwrap();
    round.export_workings("C1", &round.out("w.xlsx")).unwrap();
    // With no saved results, LibreOffice must work each one out.
    let bare = rezipped(&fs::read(round.path("w.xlsx")).unwrap(), |_, text| {
        text.split("</f><v>")
            .enumerate()
            .map(
                |(place, part)| {
                    if place == 0 { part.to_owned() } else { format!("</f>{}", part.split_once("</v>").unwrap().1) }
                },
            )
            .collect()
    });
    let numbers = |path: &std::path::Path| {
        let book = tenderdesk_intake::open_book(&fs::read(path).unwrap()).unwrap();
        let cells = book.sheets.iter().flat_map(|sheet| (0..sheet.height()).flat_map(|row| sheet.row(row)));
        cells
            .filter_map(|(_, cell)| {
                if let tenderdesk_intake::Content::Number(number) = cell { Some(number.round(6)) } else { None }
            })
            .collect::<Vec<_>>()
    };
    let saved = numbers(&round.path("w.xlsx"));
    assert!(saved.contains(&round.settle("C1").unwrap().settlement.total));
    assert_eq!(numbers(&through_libreoffice(&round.write("bare.xlsx", bare), "xlsx")), saved);
}

#[test]
fn a_tenderers_meter_history_is_held_against_its_offer() {
    let mut round = Round::sample();
    assert!(round.offered_load("O02", &[]).unwrap().is_none());
    assert!(round.offered_load("O02", &[example("meter.csv")]).unwrap().unwrap().covers);
    assert!(round.reopen().offered_load("O02", &[]).unwrap().unwrap().accuracy.rrmse.is_some());
    let larger =
        round.pack("Evaluator D", "d.tenderpack").offered_load("O05", &[example("meter.csv")]).unwrap().unwrap();
    assert!(!larger.covers && larger.findings[0].contains("below the 25 MW"), "{:?}", larger.findings);
    assert_refused(round.offered_load("O04", &[example("meter.csv")]), "not an offer of load reduction");
}

#[test]
fn a_corrected_reading_leaves_the_statement_as_issued_and_calls_for_its_replacement() {
    let mut round = Round::sample();
    let issued = round.settle("C1").unwrap().statements.swap_remove(1).issued.remove(0);
    assert!(round.outdated_statements("C1").unwrap().is_empty());
    let day = |quality: &str| {
        let rows =
            (0..48).map(|slot| format!("VSMP002001,24/11/2026 {}:{:02},99000,{quality}\n", slot / 2, slot % 2 * 30));
        format!("NMI,Interval start,Usage (kWh),Quality\n{}", rows.collect::<String>())
    };
    let files = [round.write("estimated.csv", day("E")), round.write("actual.csv", day("A"))];
    round.add_meter_files("C1", &files[..1]).unwrap();
    let unsure = round.outdated_statements("C1").unwrap().remove(0);
    assert!(unsure.period.is_none() && unsure.notice.message.contains("cannot be checked"), "{unsure:?}");
    round.add_meter_files("C1", &files[1..]).unwrap();
    let outdated = round.outdated_statements("C1").unwrap().remove(0);
    assert!(
        outdated.period.as_deref() == Some("2026-11-22") && outdated.notice.message.ends_with("less."),
        "{outdated:?}"
    );
    assert_eq!(round.settle("C1").unwrap().statements[1].issued[0].statement, issued.statement);
    round.event("C1", "bank-bill-rate", "from=1/1/2026; percent=4").unwrap();
    assert_eq!(round.statement("period=2026-11-22; date=15/1/2027", "r.pdf").unwrap().version, Some(2));
    assert!(round.outdated_statements("C1").unwrap().is_empty());
}

#[test]
fn an_unregistered_service_provider_is_invoiced_by_the_month() {
    let mut round = Round::new("ncess-minimum-demand", &format!("start = 2027-02-01\nend = 2027-04-01\n{BUYER}"));
    let terms = "provider=Alpha; abn=51824753556; start=1/2/2027; end=1/4/2027; msq_mw=4; availability_price=10; \
        activation_price=100; unregistered=yes";
    round.enter_contract("", &pairs(terms).collect()).unwrap();
    let number = |round: &mut Round, period: &str| {
        let outcome = round.statement(&format!("period={period}; date=8/4/2027"), "i.pdf").unwrap();
        format!("{} {}", outcome.number.unwrap(), outcome.version.unwrap())
    };
    assert_eq!(["February 2027", "2027-02", "10/2/2027"].map(|period| number(&mut round, period)), ["S001 1"; 3]);
    round.event("C1", "unavailable", "from=2/2/2027; to=9/2/2027").unwrap();
    let account = round.reopen().settle("C1").unwrap();
    assert_eq!(account.outdated.len(), 1);
    assert!(account.outdated[0].notice.message.ends_with("February 2027 now comes to $2,816.00 less."));
    assert_eq!(account.invoices[0].issued[0].statement.payable.to_string(), "9504");
    assert_eq!(number(&mut round, "10/2/2027"), "S001 2");
}

#[test]
fn a_contract_has_the_datastreams_and_the_market_hours_of_its_offer() {
    let mut round = Round::reserve("medium");
    let offer = round.add("nmis=6102000001/E1, 6102000002 (E1 and E2), 6102000003; hours=2pm-8pm AEDT");
    round.issue("confirmation", &offer, "agreement_date=1/10/2026", "c.pdf").unwrap();
    let nmis = round.contract("D001").unwrap().terms["nmis"].clone();
    assert_eq!(nmis, "6102000001/E1, 6102000002/E1, 6102000002/E2, 6102000003");
    let mut warnings =
        |times| round.event("D001", "activation", &format!("{times}; mw=20; issued=9am")).unwrap().warnings;
    let is_outside =
        |warnings: Vec<tenderdesk_model::Diagnostic>| warnings.iter().any(|own| own.message.contains("13:00-19:00"));
    assert!(
        !is_outside(warnings("start=12/1/2027 1pm; end=2pm"))
            && is_outside(warnings("start=13/1/2027 6pm; end=7:05pm"))
    );
}

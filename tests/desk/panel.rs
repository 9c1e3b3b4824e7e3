use std::path::PathBuf;

use tenderdesk_desk::{Desk, PackOrder};
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, Round, assert_refused, entry, holds, ids, through_libreoffice};

/// Scores A, B and C in a new pack, and returns the file to send back.
fn returned(round: &mut Round, evaluator: &str, name: &str, scores: [&str; 3]) -> PathBuf {
    let mut pack = round.pack(evaluator, &format!("{name}.tenderpack"));
    for (offer, score) in ["A", "B", "C"].into_iter().zip(scores) {
        pack.score(&entry(offer, "quality", "whoever is logged in", score)).unwrap();
    }
    let out = round.out(&format!("{name}.tenderreturn"));
    pack.export_return(&out).unwrap();
    out.path
}

#[test]
fn returns_merge_to_the_same_scores_in_any_order_and_twice_over() {
    let mut round = Round::general("", BIDS);
    let files = [("One", ["5", "6", "7"]), ("Two", ["8", "6", "7"]), ("Three", ["5", "8.9", ""])]
        .map(|(name, scores)| returned(&mut round, name, name, scores));
    let after = |order: &[&[usize]]| {
        std::fs::copy(round.path("r.tender"), round.path("copy.tender")).unwrap();
        let mut desk = Desk::open(&round.path("copy.tender"), PROGRAM.user("Chair")).unwrap();
        let merged: usize = order
            .iter()
            .map(|batch| {
                desk.merge(&batch.iter().map(|at| files[*at].clone()).collect::<Vec<_>>(), None, true).unwrap().merged
            })
            .sum();
        assert_eq!(merged, 8);
        desk.moderation()
    };
    let view = after(&[&[0, 1, 2]]);
    for order in [&[&[2][..], &[1], &[0]][..], &[&[1, 1], &[0, 2], &[2, 1, 0]]] {
        assert_eq!(serde_json::to_value(after(order).lines).unwrap(), serde_json::to_value(&view.lines).unwrap());
    }
    assert_eq!(
        view.lines.iter().map(|line| line.flagged).collect::<Vec<_>>(),
        [true, false, false],
        "3 of 10 is wide, and 2.9 is not"
    );
    assert_eq!(
        view.evaluators.iter().map(|own| (own.name.as_str(), own.unfinished.concat())).collect::<Vec<_>>(),
        [("One", "".into()), ("Three", "C".into()), ("Two", "".into())]
    );
}

#[test]
fn a_clash_or_a_revised_offer_is_held_back_until_the_chair_gives_a_reason() {
    let mut round = Round::general("", BIDS);
    let [first, second] = [("first", ["5", "6", "7"]), ("second", ["9", "6", "7"])]
        .map(|(name, scores)| returned(&mut round, "One", name, scores));
    let both = round.merge(&[first.clone(), second.clone()], Some("Either"), false).unwrap();
    assert_eq!((both.merged, both.held.len(), both.held[0].acceptable), (2, 2, false));

    round.import_text("revised.csv", "Offer ID,Tenderer,Price\nC,Gamma,190000");
    let report = round.merge(&[first], None, true).unwrap();
    assert_eq!((report.merged, report.held[0].offer.as_str()), (2, "C"));
    assert!(report.held[0].why.contains("revised"));
    let report = round.merge(std::slice::from_ref(&second), None, true).unwrap();
    assert_eq!(
        (report.merged, report.unchanged, report.held[0].why.as_str()),
        (0, 1, "The round already has 5 from this evaluator.")
    );
    assert_eq!(round.merge(&[second], Some("Rescored after the briefing"), true).unwrap().merged, 2);
    assert!(round.history().unwrap().last().unwrap().summary.contains("Rescored after the briefing"));
    assert_eq!(round.moderation().lines[0].mean, Some(9.into()));
}

#[test]
fn a_file_that_is_not_this_rounds_return_is_refused() {
    let (mut round, mut other) = (Round::general("", BIDS), Round::general("", BIDS));
    let (own, foreign) =
        (returned(&mut round, "One", "own", ["1", "2", "3"]), returned(&mut other, "One", "foreign", ["1", "2", "3"]));
    assert_refused(
        round.merge(&[own.clone(), foreign], None, true),
        "foreign.tenderreturn: It belongs to another round",
    );
    assert_eq!(round.moderation().evaluators[0].given, 0);
    for (name, words) in [("own.tenderpack", "not a return"), ("bids.csv", "no scoresheet code")] {
        let path = round.path(name);
        assert_refused(round.merge(&[path], None, true), words);
    }
    assert_refused(Desk::open(&own, PROGRAM.user("Chair")), "an evaluator's return");
}

#[test]
fn a_pack_hides_offers_until_the_declaration_and_a_conflict_for_good() {
    let mut round = Round::general("[probity]\ndeclarations = true", BIDS);
    let mut pack = round.pack("One", "p.tenderpack");
    assert_refused(pack.offer("A"), "has not declared");
    assert_refused(pack.score(&entry("A", "quality", "One", "5")), "has not declared");
    pack.declare("", &ids("beta"), "Shareholder").unwrap();
    assert_eq!(pack.declare("", &[], "").unwrap().conflicts, ["Beta"]);
    assert_refused(pack.offer("B"), "conflict with Beta");
    assert_refused(pack.score(&entry("B", "quality", "One", "5")), "conflict with Beta");
    assert_refused(pack.correct("A", "price", "1", "Why not"), "only for declaring and scoring");
    assert_refused(pack.rank(None), "only for declaring and scoring");
    assert!(pack.files().is_empty(), "the tabulation holds other tenderers' offers");
    pack.export_return(&round.out("p.tenderreturn")).unwrap();
    let path = round.path("p.tenderreturn");
    round.merge(&[path], None, true).unwrap();
    round.pack("one", "q.tenderpack");
    assert!(holds(&round.path("q.tenderpack"), "104729") && !holds(&round.path("q.tenderpack"), "130363"));
}

#[test]
fn a_sealed_pack_holds_no_price_anywhere_in_its_bytes() {
    let fields = "[probity]\nsealed_prices = true\n[price]\nworst = 250001\n[[fields]]\nid = 'approach'\nname = 'Approach'\ntype = 'text'\n[[checks]]\nid = 'budget'\nfield = 'price'\nat_most = 240007\nclass = 'waivable'";
    let csv = "Offer ID,Tenderer,Price,Approach,Remarks\nA,Alpha,104729,Two crews,Or 99991 for cash\nB,Beta,130363,\"All for 130,363.00\",\nC,Gamma,209458,About $210k,";
    let mut round = Round::general(fields, csv);
    round.correct("A", "price", "104723", "Was 104729").unwrap();
    let files = [round.write("quote.txt", "Total 104729"), round.write("method.txt", "Method statement")];
    round.attach("A", &files).unwrap();
    let out = round.out("p.tenderpack");
    let report = round
        .export_pack(
            &PackOrder { evaluator: "One".into(), price_free: ids("method.txt"), ..PackOrder::default() },
            &out,
        )
        .unwrap();
    assert_eq!(report.notices.len(), 2);
    for price in ["104729", "104723", "130363", "130,363", "209458", "210k", "99991", "250001", "240007"] {
        assert!(!holds(&out.path, price), "{price}");
    }
    assert!(holds(&out.path, "Two crews") && holds(&out.path, "Method statement"));
    assert_eq!(Desk::open(&out.path, PROGRAM.user("One")).unwrap().score_sheet().rows.len(), 3);
}

#[test]
fn a_scoresheet_merges_like_a_return() {
    let mut round = Round::general("[probity]\ndeclarations = true", BIDS);
    let out = round.out("sheet.xlsx");
    round.export_pack(&PackOrder { evaluator: "Four".into(), ..PackOrder::default() }, &out).unwrap();
    assert_refused(round.merge(std::slice::from_ref(&out.path), None, true), "has not been filled in");
    let fill = |name: &str, cells: [(&str, &str); 2]| {
        let typed = crate::support::rezipped(&std::fs::read(&out.path).unwrap(), |part, xml| {
            let own = cells
                .iter()
                .filter(|(sheet, _)| part.ends_with(sheet))
                .flat_map(|(_, cells)| crate::support::pairs(cells));
            own.fold(xml, |xml, (cell, text)| {
                let (before, rest) = xml.split_once(&format!("<c r=\"{cell}\"")).unwrap();
                format!(
                    "{before}<c r=\"{cell}\" t=\"inlineStr\"><is><t>{text}</t></is></c>{}",
                    rest.split_once("/>").unwrap().1
                )
            })
        });
        round.write(name, typed)
    };
    let scores = ("sheet2.xml", "F5=7; G5=Sound; F6=8/10; F7=4");
    let [undeclared, partly, whole] =
        [("u.xlsx", ""), ("p.xlsx", "B5=No"), ("w.xlsx", "B5=No; B6=yes; C6=Cousin; B7=N")]
            .map(|(name, answers)| fill(name, [("sheet1.xml", answers), scores]));
    assert_eq!(round.merge(&[undeclared], None, true).unwrap().held.len(), 3);
    assert_refused(round.merge(&[partly], None, true), "Declaration!B6: The declaration has no answer for Beta");
    assert_refused(round.import_scores(&whole), "Merge it");
    let report = round.merge(&[through_libreoffice(&whole, "ods")], None, true).unwrap();
    assert_eq!(
        (report.merged, report.held[0].offer.as_str(), report.declarations[0].details.as_str()),
        (2, "B", "Beta: Cousin")
    );
    let again = round.merge(std::slice::from_ref(&whole), None, true).unwrap();
    assert_eq!((again.unchanged, again.declarations.len()), (2, 0));
    assert_refused(Round::general("", BIDS).merge(&[whole], None, true), "another round");
}

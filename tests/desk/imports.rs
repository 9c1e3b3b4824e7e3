use tenderdesk_desk::{FileChoice, ImportChoices, ImportReport};

use crate::support::{Round, assert_refused};

fn general() -> Round {
    Round::new("general", "closing = 2026-12-11T16:00:00\n[weights]\nquality = 1\nprice = 1")
}

fn counts(report: &ImportReport) -> [usize; 3] {
    [report.added, report.revised, report.unchanged]
}

fn choosing(every_file: FileChoice) -> ImportChoices {
    ImportChoices { every_file, ..ImportChoices::default() }
}

#[test]
fn the_same_file_again_adds_nothing_and_the_original_is_kept() {
    let mut round = general();
    let file = "Tenderer,Price\nAlpha,10\nAlpha,10";
    assert_eq!(counts(&round.import_text("a.csv", file)), [2, 0, 0]);
    assert_eq!(counts(&round.import_text("copy of a.csv", file)), [0, 0, 2]);
    assert_eq!(round.history().unwrap().len(), 2);
    round.reopen().export_file("a.csv", &round.out("back.csv")).unwrap();
    assert_eq!(std::fs::read_to_string(round.path("back.csv")).unwrap(), file);
}

#[test]
fn a_revision_supersedes_shows_what_changed_and_marks_scores() {
    let mut round = general();
    let first = "Offer ID,Tenderer,Address,Price\nA1,Alpha,Here,10\nB1,Beta,There,20";
    round.import_text("first.csv", first);
    round.correct("A1", "address", "1 Here Street", "Letterhead").unwrap();
    round.correct("A1", "price", "11", "Email").unwrap();
    ["A1", "B1"].into_iter().for_each(|offer| round.give(offer, "quality", "Chair", "5"));

    let report = round.import_text("second.csv", first.replace("Here,10", "Here,9"));
    assert_eq!(counts(&report), [0, 1, 1]);
    let change = &report.files[0].offers[0].changes[0];
    assert_eq!([&change.name, &change.before, &change.after], ["Price", "$10.00", "$9.00"]);
    assert_eq!([round.value("A1", "price"), round.value("A1", "address")], ["$9.00", "1 Here Street"]);
    let stale =
        |round: &Round| round.score_sheet().rows.iter().map(|row| row.cells[0].entries[0].stale).collect::<Vec<_>>();
    assert_eq!(stale(&round), [true, false]);
    round.give("A1", "quality", "Chair", "5");
    assert_eq!(stale(&round), [false, false]);

    assert_eq!(counts(&round.import_text("first.csv", first)), [0, 0, 2], "the superseded file does not come back");
    assert_eq!(round.offer("A1").unwrap().versions.len(), 2);
}

#[test]
fn the_later_received_of_two_versions_stands_whatever_their_order() {
    let mut round = general();
    round.write("in/a revised.csv", "Offer ID,Tenderer,Price,Received\n1,Alpha,9,10/12/2026 9:00");
    round.write("in/b first.csv", "Offer ID,Tenderer,Price,Received\n1,Alpha,10,9/12/2026 9:00");
    round.try_import(&[round.path("in")], &ImportChoices::default()).unwrap();
    assert_eq!(round.value("1", "price"), "$9.00");
}

#[test]
fn another_tenderer_with_the_same_id_never_replaces_an_offer() {
    let mut round = general();
    round.import_text("a.csv", "Offer ID,Tenderer,Price\n1,Alpha,10");
    let report = round.import_text("b.csv", "Offer ID,Tenderer,Price\n1,Beta,20");
    assert!(report.files[0].notices[0].message.contains("so this one is 1-2"));
    assert_eq!(counts(&round.import_text("c.csv", "Offer ID,Tenderer,Price\n1,Beta,19")), [0, 1, 0]);
    assert_eq!([round.value("1", "price"), round.value("1-2", "price")], ["$10.00", "$19.00"]);
}

#[test]
fn an_unnumbered_second_offer_is_added_unless_the_user_says_it_replaces_one() {
    let mut round = general();
    round.import_text("a.csv", "Tenderer,Price\nAlpha,10");
    let report = round.import_text("b.csv", "Tenderer,Price\nAlpha,9");
    assert_eq!((counts(&report), &report.files[0].offers[0].might_replace), ([1, 0, 0], &vec!["O01".to_owned()]));
    round.undo().unwrap();
    let choice = FileChoice {
        replaces: [(0, Some("O01".to_owned()))].into(),
        received: Some("11/12/2026 4:01 pm".to_owned()),
        ..FileChoice::default()
    };
    assert_eq!(counts(&round.try_import(&[round.path("b.csv")], &choosing(choice)).unwrap()), [0, 1, 0]);
    assert_eq!(round.check().unwrap().offers[0].status.words(), "non-conforming", "the revision was late");
    assert_eq!(counts(&round.import_text("b.csv", "Tenderer,Price\nAlpha,9")), [0, 0, 1]);
}

#[test]
fn a_mapping_is_remembered_for_the_next_file_of_that_shape() {
    let mut round = general();
    let file = round.write("a.csv", "Wer,Wieviel\nAlpha,10");
    assert_refused(
        round.try_import(std::slice::from_ref(&file), &ImportChoices::default()),
        "a.csv: No table of offers was recognised",
    );
    let mapped = |round: &Round, price: &str| {
        let columns =
            [("tenderer", "Wer"), ("price", price)].map(|(field, heading)| (field.to_owned(), heading.to_owned()));
        choosing(FileChoice { mapping: round.mapping(None, &columns, None).unwrap(), ..FileChoice::default() })
    };
    assert_refused(
        round.try_import(std::slice::from_ref(&file), &mapped(&round, "Wievel")),
        "Did you mean \"Wieviel\"?",
    );
    round.try_import(&[file], &mapped(&round, "Wieviel")).unwrap();
    round.import_text("b.csv", "WER;Wieviel\nBeta;20");
    assert_eq!(round.value("O02", "price"), "$20.00");
}

#[test]
fn a_bad_file_in_a_folder_is_reported_and_one_that_was_named_refuses_all() {
    let mut round = general();
    let paths =
        [round.write("in/good.csv", "Tenderer,Price\nAlpha,10"), round.write("in/bad.xlsx", b"PK\x03\x04 cut short")];
    assert_refused(round.try_import(&paths, &ImportChoices::default()), "bad.xlsx: It is damaged");
    assert_eq!(round.overview().offers, 0);
    let report = round.try_import(&[round.path("in")], &ImportChoices::default()).unwrap();
    assert_eq!((report.added, report.files[0].problem.as_ref().unwrap().place.as_deref()), (1, Some("in/bad.xlsx")));
}

#[test]
fn evidence_joins_the_offer_that_it_came_with() {
    let mut round = general();
    round.write("in/alpha/bid.csv", "Tenderer,Price\nAlpha,10");
    round.write("in/alpha/papers/certificate.pdf", "%PDF-1.4 alpha");
    round.write("in/beta.csv", "Tenderer,Price\nBeta,20");
    round.write("in/beta signed.pdf", "%PDF-1.4 beta");
    round.write("in/gamma.csv", "Tenderer,Price\nGamma,30");
    round.write("in/whose.pdf", "%PDF-1.4 unknown");
    let report = round.try_import(&[round.path("in")], &ImportChoices::default()).unwrap();
    let attached = |round: &Round, id| {
        round.offer(id).unwrap().attachments.into_iter().map(|file| file.name).collect::<Vec<_>>().join(",")
    };
    assert_eq!(
        ["O01", "O02", "O03"].map(|id| attached(&round, id)),
        ["in/alpha/papers/certificate.pdf", "in/beta signed.pdf", ""]
    );
    assert!(report.files.last().unwrap().problem.as_ref().unwrap().message.contains("not a whole PDF"));
    let paths = [round.path("in/whose.pdf")];
    assert_eq!((round.attach("O03", &paths), round.attach("O03", &paths)), (Ok(1), Ok(0)));
}

use tenderdesk_desk::{Desk, export_rulebook, read_settings};
use tenderdesk_model::from_toml;
use tenderdesk_reserve::{ENERGY, PROGRAM};

use crate::support::{JANUARY, Round, assert_refused};

#[test]
fn settings_that_make_no_sense_are_refused_with_their_cause() {
    let scenario =
        |chance: &str, calls: u32| format!("[[scenarios]]\nprobability = {chance}\nactivations = {calls}\nhours = 1\n");
    for (rulebook, settings, cause) in [
        ("rert-long-notise", String::new(), "Did you mean \"rert-long-notice\"?"),
        ("rert-long-notice", String::new(), "without the contract period"),
        ("rert-long-notice", "start = 2027-02-01\nend = 2027-01-01".to_owned(), "before it starts"),
        ("rert-long-notice", format!("{JANUARY}{}{}", scenario("0.5", 1), scenario("0.4", 1)), "add to 0.9, not 1"),
        ("rert-long-notice", format!("{JANUARY}{}", scenario("1", 0)), "No scenario has an activation"),
        ("rert-long-notice", format!("{JANUARY}[weights]\ntecnical = 5"), "Did you mean \"technical\"?"),
        (
            "general",
            "[price]\nformula = 'lineer'".to_owned(),
            "line 4: \"lineer\" is not one of the choices. Did you mean \"linear\"?",
        ),
        ("general", "[price]\nbest = 5\nworst = 5".to_owned(), "not above the best"),
        ("general", "[weights]\nprice = -1".to_owned(), "The weight of Price is -1"),
        ("general", "closing = 2027-01-01".to_owned(), "not a date with a time"),
        ("general", "[[criteria]]\nid = 'style'".to_owned(), "has no weight"),
        ("general", "[[checks]]\nid = 'c'\nfield = 'prize'\nclass = 'note'".to_owned(), "Did you mean \"price\"?"),
        (
            "general",
            "[[checks]]\nid = 'c'\nfield = 'tenderer'\nat_least = 1\nclass = 'note'".to_owned(),
            "Only a number",
        ),
    ] {
        assert_refused(Round::try_new(rulebook, &settings), cause);
    }
}

#[test]
fn tenths_that_add_to_one_are_exact() {
    let scenarios = ["0.1", "0.2", "0.7"]
        .map(|chance| format!("[[scenarios]]\nprobability = {chance}\nactivations = 1\nhours = 1\n"));
    assert_eq!(Round::new("rert-long-notice", &format!("{JANUARY}{}", scenarios.concat())).terms().scenarios.len(), 3);
}

#[test]
fn printed_settings_read_back_and_a_change_is_described() {
    let mut round = Round::sample();
    let text = round.settings_text().unwrap();
    assert_eq!(round.change_settings(from_toml(&text).unwrap(), Some("A slip")), Ok(false));
    assert_eq!(
        round.change_settings(from_toml(&text.replace("price = \"40\"", "price = 45")).unwrap(), Some("A slip")),
        Ok(true)
    );
    assert_eq!(
        round.history().unwrap().last().unwrap().summary,
        "Reopened the criteria, and changed weights.price from 40 to 45. Reason: A slip"
    );
    assert_refused(
        round.change_settings(from_toml(&text.replace("medium", "long")).unwrap(), Some("A slip")),
        "keeps that rulebook",
    );
    let shorter = format!("{}\n[[criteria]]\nid = 'reliability'\nout_of = 5", text.replace("criteria = []", ""));
    assert_refused(round.change_settings(from_toml(&shorter).unwrap(), Some("A slip")), "already has a score above 5");
}

#[test]
fn a_round_keeps_its_own_copy_of_an_edited_rulebook() {
    let scratch = Round::new("general", "");
    export_rulebook("rert-long-notice", ENERGY, &scratch.out("ours.toml")).unwrap();
    let text = std::fs::read_to_string(scratch.path("ours.toml")).unwrap();
    scratch.write("ours.toml", text.replace("at_least = 10", "at_least = 30"));
    let settings = read_settings(
        &scratch.write("round.toml", format!("\u{feff}title = 'T'\r\nrulebook = 'ours.toml'\r\n{JANUARY}")),
    )
    .unwrap();
    Desk::create(&scratch.path("own.tender"), settings, PROGRAM.user("Chair")).unwrap();
    std::fs::remove_file(scratch.path("ours.toml")).unwrap();
    let desk = Desk::open(&scratch.path("own.tender"), PROGRAM.user("Chair")).unwrap();
    assert_eq!(desk.terms().check("minimum-size").unwrap().limits.at_least, Some(30.into()));
}

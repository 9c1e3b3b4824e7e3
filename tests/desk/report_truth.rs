//! Random commands, undos, merges and restores. What the report then says must agree with the stored history, and with
//! what could be seen along the way.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use serde_json::Value;
use tenderdesk_desk::{Desk, DocumentOrder, Explanation, ImportChoices, PackOrder, restore};
use tenderdesk_model::{Settings, from_toml, show};
use tenderdesk_reserve::PROGRAM;

use crate::support::{BIDS, Round, entry, ids, seeded, word_text};

const OFFERS: [&str; 3] = ["A", "B", "C"];
const PEOPLE: [&str; 2] = ["One", "Two"];

#[derive(Clone, Copy, Debug)]
enum Step {
    Import,
    Reprice(u32),
    Seal,
    RequireDeclarations,
    Weigh(u32),
    Close(u32),
    Declare(usize, Option<usize>),
    Score(usize, usize, u32),
    ScoreAll(usize),
    Merge(usize, u32, bool),
    Lock,
    Unlock,
    Undo,
    Backup,
    Restore,
}

fn step() -> impl Strategy<Value = Step> {
    let (person, offer) = (0..2_usize, 0..3_usize);
    prop_oneof![
        1 => Just(Step::Import),
        2 => (90_000..99_000_u32).prop_map(Step::Reprice),
        1 => Just(Step::Seal),
        1 => Just(Step::RequireDeclarations),
        1 => (61..99_u32).prop_map(Step::Weigh),
        1 => (15..20_u32).prop_map(Step::Close),
        3 => (person.clone(), proptest::option::of(offer.clone())).prop_map(|(who, with)| Step::Declare(who, with)),
        1 => (person.clone(), offer, 0..10_u32).prop_map(|(who, offer, score)| Step::Score(who, offer, score)),
        2 => person.clone().prop_map(Step::ScoreAll),
        2 => (person, 0..10_u32, any::<bool>()).prop_map(|(who, score, accept)| Step::Merge(who, score, accept)),
        2 => Just(Step::Lock),
        1 => Just(Step::Unlock),
        4 => Just(Step::Undo),
        1 => Just(Step::Backup),
        1 => Just(Step::Restore),
    ]
}

/// What someone who watched the screen after every step would know.
#[derive(Clone, Default)]
struct Witness {
    had_responses: bool,
    /// Whether it was a lock that first showed a price, once one has been shown.
    opened_by_lock: Option<bool>,
    rescored_in_the_open: bool,
    reweighed: bool,
    scored_undeclared: bool,
    /// What the report must quote, by entry.
    quotes: Vec<(usize, String)>,
    lifts: Vec<(usize, String)>,
}

struct Screen {
    entries: usize,
    settings: Settings,
    scores: BTreeMap<(String, String), String>,
    conflicts: BTreeSet<(String, String)>,
    declared: BTreeSet<String>,
}

impl Screen {
    fn of(desk: &Desk) -> Self {
        let view = desk.moderation();
        let declarations = || view.evaluators.iter().filter_map(|own| own.declaration.as_ref());
        let given = view.lines.iter().flat_map(|line| line.scores.iter().map(move |own| (line, own)));
        Self {
            entries: desk.overview().entries,
            settings: desk.terms().settings.clone(),
            scores: given
                .map(|(line, own)| ((own.evaluator.clone(), line.offer.to_string()), own.score.unwrap().to_string()))
                .collect(),
            conflicts: declarations()
                .flat_map(|own| own.conflicts.iter().map(|name| (own.evaluator.clone(), name.clone())))
                .collect(),
            declared: declarations().map(|own| own.evaluator.clone()).collect(),
        }
    }
}

impl Witness {
    fn watch(&mut self, step: Step, before: &Screen, desk: &Desk) {
        let (after, entry) = (Screen::of(desk), before.entries + 1);
        self.rescored_in_the_open |= self.opened_by_lock.is_some() && after.scores != before.scores;
        self.scored_undeclared |= after.scores.keys().any(|(who, _)| !after.declared.contains(who));
        self.reweighed |= self.had_responses && after.settings.weights != before.settings.weights;
        if self.had_responses && after.settings.closing != before.settings.closing && !matches!(step, Step::Undo) {
            self.quotes.push((entry, show::date_time(before.settings.closing.unwrap().on_clock(10))));
        }
        self.lifts.extend(before.conflicts.difference(&after.conflicts).map(|(_, name)| (entry, name.clone())));
        self.had_responses |= desk.overview().offers > 0;
        if self.opened_by_lock.is_none() && desk.overview().offers > 0 && desk.rank(None).is_ok() {
            self.opened_by_lock = Some(matches!(step, Step::Lock));
        }
    }
}

fn change(round: &mut Round, edit: impl FnOnce(&mut Settings)) {
    let mut settings = round.terms().settings.clone();
    edit(&mut settings);
    if round.change_settings(settings.clone(), None).is_err() {
        round.change_settings(settings, Some("Reopened")).unwrap();
    }
}

fn merge(round: &mut Round, who: &str, score: u32, accept: bool) -> tenderdesk_model::Result<()> {
    let (pack, back) = (round.out("p.tenderpack"), round.out("p.tenderreturn"));
    round.export_pack(&PackOrder { evaluator: who.into(), ..PackOrder::default() }, &pack)?;
    let mut pack = Desk::open(&pack.path, PROGRAM.user(who))?;
    pack.declare("", &[], "")?;
    OFFERS.iter().for_each(|offer| drop(pack.score(&entry(offer, "quality", who, &score.to_string()))));
    pack.export_return(&back)?;
    round.merge(&[back.path], accept.then_some("Rescored"), true).map(drop)
}

/// A step that the round refuses is simply not taken.
fn take(step: Step, round: &mut Round) {
    let import = |round: &mut Round, text: &str| {
        drop(round.try_import(&[round.write("bids.csv", text)], &ImportChoices::default()))
    };
    match step {
        Step::Import => import(round, BIDS),
        Step::Reprice(price) => import(round, &format!("Offer ID,Tenderer,Price\nB,Beta,{price}")),
        Step::Seal => change(round, |own| own.probity.sealed_prices ^= true),
        Step::RequireDeclarations => change(round, |own| own.probity.declarations ^= true),
        Step::Weigh(weight) => change(round, |own| own.weights.as_mut().unwrap()["quality"] = weight.into()),
        Step::Close(hour) => change(round, |own| own.closing = format!("2026-10-02T{hour}:00:00").parse().ok()),
        Step::Declare(who, with) => drop(round.declare(PEOPLE[who], &ids(with.map_or("", |at| OFFERS[at])), "Details")),
        Step::Score(who, offer, score) => {
            drop(round.score(&entry(OFFERS[offer], "quality", PEOPLE[who], &score.to_string())))
        }
        Step::ScoreAll(who) => {
            OFFERS.iter().for_each(|offer| drop(round.score(&entry(offer, "quality", PEOPLE[who], "5"))))
        }
        Step::Merge(who, score, accept) => drop(merge(round, PEOPLE[who], score, accept)),
        Step::Lock => drop(round.lock_scores()),
        Step::Unlock => drop(round.unlock_scores("A slip")),
        Step::Undo => drop(round.undo()),
        Step::Backup | Step::Restore => {}
    }
}

/// Each stored change, as its kind and its content.
fn stored(round: &Round) -> Vec<(String, Value)> {
    let file = rusqlite::Connection::open(round.path("r.tender")).unwrap();
    let mut query = file.prepare("SELECT change FROM history ORDER BY entry").unwrap();
    let rows = query.query_map([], |row| row.get::<_, String>(0)).unwrap();
    let parsed = rows.map(|text| serde_json::from_str::<BTreeMap<String, Value>>(&text.unwrap()).unwrap());
    parsed.flatten().collect()
}

fn run(sealed: bool, steps: &[(Step, bool)]) -> (Round, Witness) {
    let settings = format!(
        "closing = 2026-10-02T14:00:00\n[probity]\nsealed_prices = {sealed}\n[weights]\nquality = 60\nprice = 40"
    );
    let (mut round, mut witness, mut saved) = (Round::new("general", &settings), Witness::default(), None);
    // The end opens the prices, so that there is a report to read.
    let ending = [Step::Import, Step::Declare(0, None), Step::ScoreAll(0), Step::Lock].map(|step| (step, false));
    for (number, &(step, explained)) in steps.iter().chain(&ending).enumerate() {
        let explanation = Explanation { reason: explained.then(|| format!("Cause {number}")), insists: false };
        let before = Screen::of(&round);
        round.explain(explanation.clone());
        match (step, &saved) {
            (Step::Backup, _) => {
                let out = round.out(&format!("backup {number}.tender"));
                round.backup(&out).unwrap();
                saved = Some((out.path, witness.clone()));
            }
            (Step::Restore, Some((backup, then))) => {
                let path = round.path("r.tender");
                restore(&path, backup, "Chair".into(), None, &explanation).unwrap();
                *round = Desk::open(&path, PROGRAM.user("Chair")).unwrap();
                let opened_by_lock = then.opened_by_lock.or(witness.opened_by_lock.map(|_| false));
                witness = Witness { opened_by_lock, had_responses: witness.had_responses, ..then.clone() };
            }
            _ => {
                take(step, &mut round);
                witness.watch(step, &before, &round);
            }
        }
    }
    (round, witness)
}

fn check(sealed: bool, steps: &[(Step, bool)]) -> Result<(), TestCaseError> {
    let (mut round, witness) = run(sealed, steps);
    let (out, order) = (
        round.out("report.docx"),
        DocumentOrder { kind: "evaluation-report".into(), draft: true, ..DocumentOrder::default() },
    );
    round.write_document(&order, &out).unwrap();
    let text = word_text(&out.path);
    let section = text.rsplit_once("|Probity|").unwrap().1.split_once("|History and sign-off").unwrap().0;
    let cells: Vec<&str> = section.split('|').collect();
    let row = |entry: usize| {
        cells.windows(3).find(|row| row[0] == entry.to_string() && row[1].starts_with("Chair,")).map(|row| row[2])
    };

    let was_kept_sealed = witness.opened_by_lock == Some(true);
    let says_sealed = section.contains("Sealed until the scores were locked");
    prop_assert!(!says_sealed || (was_kept_sealed && !witness.rescored_in_the_open), "{section}");
    prop_assert_eq!(
        says_sealed || section.contains("when the scores were first locked"),
        was_kept_sealed,
        "{}",
        section
    );
    prop_assert_eq!(section.contains("Changed once a response was in, at"), witness.reweighed, "{}", section);
    prop_assert!(!(section.contains("Required before scoring") && witness.scored_undeclared), "{section}");
    for (entry, quote) in &witness.quotes {
        prop_assert!(row(*entry).is_some_and(|row| row.contains(quote)), "{entry}: {quote}: {section}");
    }
    for (entry, name) in &witness.lifts {
        prop_assert!(
            section.contains(&format!("A conflict with {name} was lifted at entry {entry}.")),
            "{entry}: {section}"
        );
    }

    let history = stored(&round);
    let first = history
        .iter()
        .position(|(kind, own)| kind == "imported" || (kind == "restored" && own["had_responses"] == true));
    for (place, (kind, own)) in history.iter().enumerate() {
        let (entry, is_after_first) = (place + 1, first.is_some_and(|first| place > first));
        let is_accepted = kind == "merged" && own.as_array().unwrap().iter().any(|merge| !merge["accepted"].is_null());
        let is_listed = matches!(kind.as_str(), "settings_changed" | "undone" | "scores_locked" | "scores_unlocked");
        if kind == "restored" || is_accepted || (is_after_first && is_listed) {
            prop_assert!(row(entry).is_some(), "entry {entry}, {kind}, is not in {section}");
        }
        let Some(row) = row(entry) else { continue };
        let is_undone = history.iter().any(|(kind, own)| kind == "undone" && own["entry"] == entry);
        prop_assert_eq!(row.starts_with("Later undone."), is_undone, "{}", row);
        let given =
            history.get(place + 1).filter(|(kind, _)| kind == "noted").and_then(|(_, own)| own["reason"].as_str());
        if let Some(reason) = given {
            prop_assert!(row.contains(&format!("Reason: {reason}")), "{row}");
        } else if kind == "restored" || (kind == "settings_changed" && own["reopened"].is_null()) {
            prop_assert!(row.contains("No reason was given."), "{row}");
        }
    }
    // Every price that B has had in this history is in the report, whether it was revised or undone.
    let prices: BTreeSet<u32> = steps
        .iter()
        .filter_map(|(step, _)| if let Step::Reprice(price) = step { Some(*price) } else { None })
        .collect();
    let imports: String =
        history.iter().filter(|(kind, _)| kind == "imported").map(|(_, own)| own.to_string()).collect();
    for price in prices.into_iter().chain([130_363]).filter(|price| imports.contains(&format!("\"{price}\""))) {
        prop_assert!(text.contains(&show::money(price.into())), "{price} is not in {section}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(std::env::var("PROPTEST_CASES").map_or(40, |cases| cases.parse().unwrap())))]

    #[test]
    fn the_reports_probity_statements_agree_with_the_history(
        sealed in proptest::bool::weighted(0.8),
        starts_with_responses in proptest::bool::weighted(0.8),
        steps in proptest::collection::vec((step(), any::<bool>()), 0..18),
    ) {
        let start = starts_with_responses.then_some((Step::Import, false));
        check(sealed, &start.into_iter().chain(steps).collect::<Vec<_>>())?;
    }
}

#[test]
fn a_default_that_is_overridden_is_reported_with_its_old_value() {
    let mut round = Round::reserve("medium");
    round.add("");
    let text = round.settings_text().unwrap();
    let own = "[weights]\nreliability = 33\nprice = 40\n[[checks]]\nid = 'minimum-size'\nat_least = 2\n";
    let text = text.lines().filter(|line| !line.starts_with("checks")).collect::<Vec<_>>().join("\n");
    round.change_settings(from_toml(&format!("{text}\n{own}")).unwrap(), Some("Addendum 2")).unwrap();
    let said: String = round.history().unwrap().into_iter().map(|line| line.summary).collect();
    for words in ["weights.reliability from 25 to 33", "checks.minimum-size.at_least from 5 to 2", "Reason: Addendum 2"]
    {
        assert!(said.contains(words), "{words}: {said}");
    }
}

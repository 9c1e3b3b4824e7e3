//! The report's account of the safeguards. Each statement comes from the whole history, and none from a setting alone.

use std::collections::BTreeSet;

use serde_json::{Value as Json, json};
use tenderdesk_model::{CONSENSUS, HistoryLine, Opening, Probity, Round, same_person, show};

pub(super) fn probity(round: &Round) -> Json {
    json!({
        "declarations": declarations(round),
        "prices": prices(round),
        "criteria": criteria(round),
        "restores": restores(round),
        "members": members(round),
        "changes": round.history.iter().filter_map(change).collect::<Vec<_>>(),
    })
}

fn entries(numbers: impl IntoIterator<Item = u32>) -> String {
    let numbers: Vec<u32> = numbers.into_iter().collect();
    format!("{} {}", if numbers.len() == 1 { "entry" } else { "entries" }, show::some(numbers))
}

/// Whether a safeguard was on when the first response came in, and each entry that switched it after that.
fn switches(round: &Round, is_on: fn(&Probity) -> bool) -> (bool, Vec<(u32, bool)>) {
    let mut states: Vec<(u32, bool)> =
        round.conduct.safeguards.iter().map(|(entry, own)| (*entry, is_on(own))).collect();
    states.dedup_by_key(|(_, on)| *on);
    match states.split_first() {
        Some(((_, first), later)) => (*first, later.to_vec()),
        None => (is_on(&round.terms.settings.probity), vec![]),
    }
}

/// `The seal was on at first, off from entry 5 and on from entry 7.`
fn course(subject: &str, first: bool, later: &[(u32, bool)], [on, off]: [&str; 2]) -> String {
    let word = |is_on: bool| if is_on { on } else { off };
    let later = later.iter().map(|(entry, is_on)| format!("{} from entry {entry}", word(*is_on)));
    format!("{subject} {}.", show::list([format!("{} at first", word(first))].into_iter().chain(later), "and"))
}

fn declarations(round: &Round) -> String {
    let (first, later) = switches(round, |own| own.declarations);
    let undeclared = &round.conduct.undeclared;
    match (first, later.is_empty()) {
        (false, true) => "Not required.".to_owned(),
        (true, true) if undeclared.is_empty() => "Required before scoring.".to_owned(),
        _ if undeclared.is_empty() => course("They were", first, &later, ["required", "not required"]),
        _ => format!(
            "{} {} scored before declaring.",
            course("They were", first, &later, ["required", "not required"]),
            show::some(undeclared)
        ),
    }
}

fn prices(round: &Round) -> String {
    let (conduct, (first, later)) = (&round.conduct, switches(round, |own| own.sealed_prices));
    let Some(opening) = &conduct.opening else { return "No price has been received.".to_owned() };
    let when = format!("entry {} ({})", opening.stamp.entry, opening.stamp.signature());
    let is_in_doubt = conduct.restores.iter().any(|own| own.unread && own.stamp.entry < opening.stamp.entry);
    let rescored = entries(conduct.scored_in_the_open.iter().copied());
    let rescored = (!conduct.scored_in_the_open.is_empty())
        .then(|| format!(" Scores were given or changed with the prices open, at {rescored}."));
    let account = match opening.fact {
        Opening::Unsealed if !first && later.is_empty() => return "Not sealed.".to_owned(),
        Opening::Unsealed => {
            format!(
                "Not kept sealed: they could be seen from {when}. {}",
                course("The seal was", first, &later, ["on", "off"])
            )
        }
        Opening::BeforeRestore => {
            format!("Not kept sealed: they had been open in the round that the restore at {when} replaced.")
        }
        Opening::ByLock if is_in_doubt => {
            format!("Opened at {when} by locking the scores. Whether they had been open before a restore is not known.")
        }
        Opening::ByLock if rescored.is_some() => format!("Opened at {when}, when the scores were first locked."),
        Opening::ByLock => format!("Sealed until the scores were locked, at {when}."),
    };
    account + rescored.as_deref().unwrap_or("")
}

fn criteria(round: &Round) -> String {
    let (first, later) = switches(round, |own| own.lock_criteria);
    let changes = &round.conduct.basis_changes;
    let changed = match changes.is_empty() {
        true if round.conduct.restores.is_empty() => "Not changed once a response was in.".to_owned(),
        true => "No change in the history that is kept.".to_owned(),
        false => format!("Changed once a response was in, at {}.", entries(changes.iter().copied())),
    };
    let lock = match (first, later.is_empty()) {
        (true, true) => "While scoring is under way, a change needs a reason.".to_owned(),
        (false, true) => "Not locked.".to_owned(),
        (_, false) => course("The lock was", first, &later, ["on", "off"]),
    };
    format!("{changed} {lock}")
}

fn restores(round: &Round) -> Option<String> {
    let restores = &round.conduct.restores;
    let at = entries(restores.iter().map(|own| own.stamp.entry));
    (!restores.is_empty()).then(|| {
        format!("The round went back to a backup at {at}. What is known to have been dropped is listed below.")
    })
}

fn members(round: &Round) -> Vec<Json> {
    let panel = &round.panel;
    let scorers = round.scores.all().map(|score| &score.evaluator);
    let others =
        panel.declarations.iter().map(|own| &own.evaluator).chain(panel.assignments.iter().map(|own| &own.evaluator));
    let lifted = round.conduct.lifted.iter().map(|(name, ..)| name);
    let names: BTreeSet<&String> = scorers.chain(others).chain(lifted).filter(|name| *name != CONSENSUS).collect();
    let member = |name: &String| {
        let now_called = |was: &String| match round.tenderer_named(was) {
            Some(now) if now != was => format!("{was} (listed as {now})"),
            _ => was.clone(),
        };
        let declared = panel.declaration(name).map(|own| {
            let conflicts = show::list(own.conflicts.iter().map(now_called), "and");
            json!({ "conflicts": conflicts, "details": own.details, "date": show::date(own.stamp.at.date_naive()) })
        });
        let lifted = round.conduct.lifted.iter().filter(|(person, ..)| same_person(person, name));
        let lifted =
            lifted.map(|(_, tenderer, entry)| format!("A conflict with {tenderer} was lifted at entry {entry}."));
        json!({ "name": name, "declared": declared, "lifted": lifted.collect::<Vec<_>>() })
    };
    names.into_iter().map(member).collect()
}

fn change(line: &HistoryLine) -> Option<Json> {
    let lines: Vec<String> = line.disclosure.as_ref()?.lines();
    Some(json!({ "entry": line.stamp.entry, "by": line.stamp.signature(), "lines": lines, "undone": line.undone }))
}

/// The closing times that applied before the present one, while a response was in.
pub(super) fn earlier_closings(round: &Round) -> Option<String> {
    let changes =
        round.conduct.closings.windows(2).map(|pair| {
            format!("{} until entry {}", pair[0].1.map_or("not set".to_owned(), show::date_time), pair[1].0)
        });
    let changes: Vec<String> = changes.collect();
    (!changes.is_empty()).then(|| format!("With responses in, it had been {}.", show::list(changes, "and")))
}

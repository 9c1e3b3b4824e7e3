//! Carries out each command through `desk`.

use std::path::Path;

use clap::CommandFactory;
use serde_json::json;
use tenderdesk_desk::{
    Desk, EvaluationOrder, Quote, ScoreEntry, create_purchase_sample, evaluate, export_rulebook, read_settings,
    rulebooks,
};
use tenderdesk_model::{Result, show};
use tenderdesk_reserve::{PROGRAM, create_sample};

use crate::{
    arguments::{Arguments, Command, Scores},
    print, reading, reports,
    run::Run,
};

pub fn run(Arguments { command, by, because, json, passphrase_file }: Arguments) -> Result<()> {
    Run::new(by, because, json, passphrase_file.as_deref())?.command(command)
}

impl Run {
    fn command(&self, command: Command) -> Result<()> {
        match command {
            Command::Evaluate { settings, responses, scores, reading, out, force } => self.evaluate(&EvaluationOrder {
                settings,
                responses,
                scores,
                map: reading.map,
                sheet: reading.sheet,
                folder: out,
                replace: force,
            }),
            Command::New { round, from, like: None, invite: None } => {
                Desk::create_from(&round, &from, self.user()).and_then(|_| self.wrote(&round))
            }
            Command::New { round, from, like, invite } => {
                let mut settings = read_settings(&from)?;
                if let Some(earlier) = like {
                    settings = self.open(&earlier)?.lend_method(settings)?;
                }
                if let Some(earlier) = invite {
                    settings.invited = self.open(&earlier)?.shortlisted_tenderers()?;
                }
                Desk::create(&round, settings, self.user()).and_then(|_| self.wrote(&round))
            }
            Command::Sample { round, purchase } => {
                let create = if purchase { create_purchase_sample } else { create_sample };
                create(&round, self.user()).and_then(|_| self.wrote(&round))
            }
            Command::Method(command) => self.method(command),
            Command::Settings { round, from: None, .. } => {
                let desk = self.open(&round)?;
                self.report(&desk.terms().settings, |_| print::line(desk.settings_text()?))
            }
            Command::Settings { round, from: Some(file), reopen } => {
                let desk = self.open(&round)?;
                let changed = desk
                    .change_settings(read_settings(&file)?, reopen.as_deref())
                    .map_err(|problem| problem.at(file.display()))?;
                desk.addendum_needed().iter().for_each(print::message);
                self.done(
                    if changed { "The settings were changed." } else { "The settings are the same." }.to_owned(),
                    json!({ "changed": changed }),
                )
            }
            Command::Rulebook { name, out } => match name.zip(out.destination()) {
                Some((round, out)) if round.ends_with(".tender") => {
                    self.open(Path::new(&round))?.export_rulebook(&out).and_then(|()| self.wrote(&out.path))
                }
                Some((id, out)) => export_rulebook(&id, PROGRAM.sector, &out).and_then(|()| self.wrote(&out.path)),
                None => {
                    let books = rulebooks(PROGRAM.sector)?;
                    let listed: Vec<_> = books.iter().map(|book| json!({ "id": book.id, "name": book.name })).collect();
                    self.report(&json!({ "rulebooks": listed }), |_| {
                        print::table(&["Rulebook", "For"], books.into_iter().map(|book| vec![book.id, book.summary]))
                    })
                }
            },
            Command::Form { round, out } => {
                let out = out.destination();
                self.open(&round)?.export_form(&out).and_then(|()| self.wrote(&out.path))
            }
            Command::Reading(command) => self.reading(command),
            Command::Enter { round, set } => {
                let id = self.open(&round)?.enter_offer(&set.into_iter().collect())?;
                self.done(format!("Added offer {id}."), json!({ "id": id }))
            }
            Command::Attach { round, offer, files } => {
                let desk = self.open(&round)?;
                let count = desk.attach(&offer, &files)?;
                for paper in desk
                    .papers(&offer)
                    .into_iter()
                    .flatten()
                    .filter(|own| files.iter().any(|path| path.ends_with(&own.file.name)))
                {
                    paper.silence.iter().for_each(|silence| print::message(format!("{}: {silence}", paper.file.name)));
                }
                self.done(format!("Attached {}.", show::count(count, "new file")), json!({ "attached": count }))
            }
            Command::Check { round } => {
                let desk = self.open(&round)?;
                if desk.has_older_reading() {
                    print::message(
                        "An earlier release read these responses. `reread` shows what this one makes of them.",
                    );
                }
                self.report(&if self.json { desk.check() } else { desk.check_briefly() }?, reports::checks)
            }
            Command::Show { round, offer } => self.report(&self.open(&round)?.offer(&offer)?, reports::offer),
            Command::Compare { round, offers } => {
                self.report(&self.open(&round)?.compare(&offers)?, reports::comparison)
            }
            Command::Waive { round, offer, check, reason, withdraw } => {
                let act = if withdraw { Desk::withdraw_waiver } else { Desk::waive };
                self.status(&offer, act(self.open(&round)?, &offer, &check, &reason)?)
            }
            Command::Correct { round, offer, field, value, reason } => {
                self.status(&offer, self.open(&round)?.correct(&offer, &field, &value, &reason)?)
            }
            Command::Scores(command) => self.scores(command),
            Command::Rank { round, formula, weight, lot } => {
                let desk = self.open(&round)?;
                let ranking =
                    desk.within_lot(desk.rank_with(formula, &weight.into_iter().collect(), None)?, lot.as_deref())?;
                desk.ranking_matters(&ranking).iter().for_each(|matter| print::message(&matter.sentence));
                self.report(&ranking, |ranking| reports::ranking(ranking, desk.terms().price_unit))
            }
            Command::Documents(command) => self.documents(command),
            Command::Contracts(command) => self.contracts(command),
            Command::Completions { shell } => {
                let mut script = vec![];
                clap_complete::generate(shell, &mut Arguments::command(), "tenderdesk", &mut script);
                print::line(String::from_utf8_lossy(&script).trim_end())
            }
            Command::Energy(command) => self.energy(command),
            Command::Export { round, out } => {
                let out = out.destination();
                self.open(&round)?.export_workbook(&out).and_then(|()| self.wrote(&out.path))
            }
            Command::Queries(command) => self.queries(command),
            Command::Evidence(command) => self.evidence(command),
            Command::Files { round, name: Some(name), text: true, .. } => self.print_text(&round, &name),
            Command::Files { round, name, out, .. } => {
                let desk = self.open(&round)?;
                let rows = desk
                    .files()
                    .into_iter()
                    .map(|file| vec![file.sha256.chars().take(12).collect(), file.name.clone()]);
                match name.zip(out.destination()) {
                    Some((name, out)) => desk.export_file(&name, &out).and_then(|()| self.wrote(&out.path)),
                    None => self.report(&json!({ "files": desk.files() }), |_| print::table(&["Hash", "Name"], rows)),
                }
            }
            Command::Audit(command) => self.audit(command),
            Command::Award(command) => self.award(command),
            Command::Panel(command) => self.panel(command),
            Command::Registers(command) => self.registers(command),
            Command::Undo { round } => {
                let undone = self.open(&round)?.undo()?;
                self.done(format!("Undone: {undone}"), json!({ "undone": undone }))
            }
        }
    }

    fn scores(&self, command: Scores) -> Result<()> {
        match command {
            Scores::Import { round, file } => {
                let count = self.open(&round)?.import_scores(&file)?;
                self.done(format!("Recorded {}.", show::count(count, "new score")), json!({ "recorded": count }))
            }
            Scores::Set { round, offer, criterion, score, evaluator, reason, cite, quote, weighs } => {
                if [cite.len(), weighs.len()].iter().any(|count| *count > 1 && *count != quote.len()) {
                    return Err(tenderdesk_desk::lacks(
                        "--quote",
                        "one --cite for all of them, or one each, and the same of --as",
                    ));
                }
                let each = |list: &[String], place: usize| list.get(place).or(list.first()).cloned();
                let quotes = quote.into_iter().enumerate().filter_map(|(place, words)| {
                    Some(Quote {
                        file: each(&cite, place)?,
                        words,
                        page: None,
                        is_strength: each(&weighs, place).map(|own| own == "strength"),
                    })
                });
                self.open(&round)?.score(&ScoreEntry {
                    offer,
                    criterion,
                    evaluator: evaluator.unwrap_or_else(|| self.who.clone()),
                    score,
                    reason,
                    quotes: (!cite.is_empty()).then(|| quotes.collect()),
                })?;
                self.recorded()
            }
            Scores::Lock { round } => self
                .open(&round)?
                .lock_scores()
                .and_then(|()| self.done("The scores are locked.".to_owned(), json!({ "locked": true }))),
            Scores::Unlock { round, reason } => self
                .open(&round)?
                .unlock_scores(&reason)
                .and_then(|()| self.done("The scores are unlocked.".to_owned(), json!({ "locked": false }))),
            Scores::List { round } => self.report(&self.open(&round)?.score_sheet(), reports::scores),
        }
    }

    fn evaluate(&self, order: &EvaluationOrder) -> Result<()> {
        let result = evaluate(order, self.user())?;
        reading::import_messages(&result.import);
        result.notices.iter().for_each(print::message);
        let files: Vec<_> = result.written.iter().map(|path| path.to_string_lossy()).collect();
        self.report(
            &json!({ "summary": result.checks.summary, "ranking": result.ranking.ranking, "files": files }),
            |_| {
                print::line(format!(
                    "{} {}\n",
                    reading::import_summary(&result.import),
                    reports::status_summary(&result.checks.summary)
                ))?;
                reports::ranking(&result.ranking, result.price_unit)?;
                print::line(format!("\nWrote:\n  {}", files.join("\n  ")))
            },
        )
    }
}

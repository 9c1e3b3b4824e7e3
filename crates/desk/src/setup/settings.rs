//! Creating a round, and changing its settings.

use std::path::Path;

use tenderdesk_model::{Change, Code, Criterion, Diagnostic, Exact, Result, Sector, Settings, Terms, Wanted};
use tenderdesk_store::{Store, folder_of};

use super::rulebooks::is_file_name;
use crate::{
    Desk, List, User, load_rulebook,
    probity::secrets::{check_passphrase, random_hex},
    read_toml, required,
};

/// Reads a `round.toml`. A rulebook or a schedule that it names is found beside it.
pub fn read_settings(path: &Path) -> Result<Settings> {
    let mut settings: Settings = read_toml(path)?;
    settings.rulebook = beside(path, &settings.rulebook);
    if let Some((file, schedule)) = settings.schedule.as_mut().and_then(|own| Some((own.file.take()?, own))) {
        schedule.items = List::File(folder_of(path).join(file)).items()?;
    }
    Ok(settings)
}

/// A rulebook as the file at `path` names it.
pub fn beside(path: &Path, rulebook: &str) -> String {
    if is_file_name(rulebook) { folder_of(path).join(rulebook).display().to_string() } else { rulebook.to_owned() }
}

/// What `settings` would mean for a new round.
pub(crate) fn new_terms(settings: Settings, sector: Sector) -> Result<(Terms, String)> {
    let (rulebook, text) = load_rulebook(&settings.rulebook, sector)?;
    // The round keeps the rulebook itself, so where the file was is of no further use.
    let settings = Settings { rulebook: rulebook.id.clone(), ..settings };
    Ok((Terms::new(rulebook, settings, sector)?, text))
}

impl Desk {
    /// The round is protected from the start if the user has a passphrase.
    pub fn create<'a>(path: &Path, settings: Settings, who: impl Into<User<'a>>) -> Result<Self> {
        let who = who.into();
        Self::create_with(path, new_terms(settings, who.program.sector)?, who)
    }

    fn create_with(path: &Path, (terms, rulebook): (Terms, String), who: User) -> Result<Self> {
        who.passphrase.map_or(Ok(()), check_passphrase)?;
        let first = Change::Created {
            id: random_hex(16)?,
            rulebook,
            settings: Box::new(terms.settings),
            calendar: terms.calendar,
        };
        Self::of(Store::create(path, who.passphrase, &who.program.author(who.name)?, first)?, who)
    }

    /// Creates a round from a `round.toml`, naming that file in any complaint about its settings.
    pub fn create_from<'a>(path: &Path, settings_file: &Path, who: impl Into<User<'a>>) -> Result<Self> {
        let who = who.into();
        let terms = new_terms(read_settings(settings_file)?, who.program.sector)
            .map_err(|problem| problem.at(settings_file.display()))?;
        Self::create_with(path, terms, who)
    }

    /// What `settings` would mean for this round.
    pub(crate) fn terms_with(&self, settings: Settings) -> Result<Terms> {
        let current = self.terms();
        if settings.rulebook != current.rulebook.id && !is_file_name(&settings.rulebook) {
            let cause = format!("This round was created under \"{}\", and keeps that rulebook.", current.rulebook.id);
            return Err(Diagnostic::new(Code::Setting, cause).at("rulebook").hint("Start a new round to use another."));
        }
        let mut terms = Terms::new(
            current.rulebook.clone(),
            Settings { rulebook: current.rulebook.id.clone(), ..settings },
            current.sector,
        )?;
        terms.enter_stage(current.stage);
        if terms.period() == current.period() && terms.settings.holidays == current.settings.holidays {
            terms.calendar = current.calendar.clone();
        }
        let (was, now) = (current.locale.currency, terms.locale.currency);
        if was != now && !self.round.offers.is_empty() {
            let cause = format!("The prices in this round were read as {}.", was.name());
            let hint = "Undo the imports, change the currency, and import the responses again.";
            return Err(Diagnostic::new(Code::NotAllowed, cause).at("currency").hint(hint));
        }
        let is_rescaled = !terms.criteria.iter().map(scale).eq(current.criteria.iter().map(scale));
        for score in self.round.scores.all().take_while(|_| is_rescaled) {
            if let Some(criterion) =
                terms.criteria.iter().find(|c| c.id == score.criterion && score.score > Some(c.out_of))
            {
                let cause =
                    format!("{} already has a score above {} on {}.", score.offer, criterion.out_of, criterion.name);
                return Err(Diagnostic::new(Code::Setting, cause).at("criteria").hint("Change the scores first."));
            }
        }
        Ok(terms)
    }

    /// Returns whether anything differed. `reopen` is the reason for changing what scoring has locked.
    pub fn change_settings(&mut self, settings: Settings, reopen: Option<&str>) -> Result<bool> {
        let terms = self.terms_with(settings)?;
        let differs = terms.settings != self.terms().settings;
        let is_locked = self.round.criteria_are_locked() && !terms.scores_like(self.terms());
        let reopened = reopen.filter(|_| is_locked).map(|reason| required(reason, "A reason")).transpose()?;
        if is_locked && reopened.is_none() {
            let cause = "Scoring has started, so the criteria, weights, price formula, scenarios and probity settings are locked.";
            return Err(Diagnostic::new(Code::Locked, cause)
                .hint("Reopen them with a reason.")
                .wants(Wanted::ReasonToReopen));
        }
        if !differs {
            return Ok(false);
        }
        // A reason that the lock did not call for is still the reason for the change.
        let earlier = self.explanation.clone();
        if let Some(reason) = reopen.filter(|_| reopened.is_none()) {
            self.explanation.reason = Some(reason.to_owned());
        }
        let change = Change::SettingsChanged { settings: Box::new(terms.settings), calendar: terms.calendar, reopened };
        let saved = self.commit(change, &[]);
        self.explanation = earlier;
        saved.map(|()| true)
    }
}

fn scale(criterion: &Criterion) -> (&str, Exact) {
    (&criterion.id, criterion.out_of)
}

//! The first reading of a set of files: which record stands for each day of each channel.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use chrono::NaiveDate;
use tenderdesk_model::{Code, Diagnostic, Result, show};

use crate::{
    MeterFile,
    day::{Day, Outline, Sink, changed, line},
    source::recognise,
};

/// About a year of 10,000 channels.
const MOST_DAYS: usize = 4_000_000;
const MOST_WARNINGS: usize = 200;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub day: Outline,
    /// Which file, or entry of a zip, it is in.
    pub part: u32,
    /// Its file has other readings for the day, and does not say which are later.
    pub disputed: bool,
}

#[derive(Debug, Default)]
pub struct Survey {
    /// Each channel's days, in order.
    pub(crate) channels: BTreeMap<Arc<str>, Vec<Entry>>,
    pub(crate) passed_over: BTreeSet<String>,
    /// The channels whose rows are out of order in some table.
    pub(crate) held: BTreeSet<String>,
    pub(crate) spellings: BTreeMap<String, String>,
    pub(crate) parts: Vec<String>,
    pub(crate) utc_offset: i32,
    /// Each different warning of each part: its first place, and how often it arose.
    warnings: BTreeMap<(u32, String), (Diagnostic, usize)>,
    days: usize,
}

pub(crate) fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Sink for Mutex<Survey> {
    fn days(&self, days: Vec<Day>) -> Result<()> {
        let mut survey = locked(self);
        let part = survey.part();
        survey.count_days(days.len())?;
        for same in days.chunk_by(|one, next| one.channel == next.channel) {
            let entries = survey.channels.entry(same[0].channel.clone()).or_default();
            entries.extend(same.iter().map(|day| Entry { day: day.outline, part, disputed: false }));
        }
        Ok(())
    }

    fn expect_day(&self) -> Result<()> {
        locked(self).count_days(1)
    }

    fn warn(&self, warning: Diagnostic) {
        let mut survey = locked(self);
        let part = survey.part();
        survey.warn(part, warning);
    }

    fn spelt(&self, channel: &str) {
        locked(self).spellings.insert(channel.to_uppercase(), channel.to_owned());
    }

    fn pass_over(&self, channel: &str) {
        locked(self).passed_over.insert(channel.to_owned());
    }

    fn holds(&self, channel: &str) -> bool {
        locked(self).held.contains(channel)
    }

    fn hold(&self, channel: &str) -> Result<()> {
        locked(self).held.insert(channel.to_owned());
        Ok(())
    }
}

impl Survey {
    /// `utc_offset` is market time, for a table whose times carry a zone.
    pub fn of(files: &[MeterFile], utc_offset: i32) -> Result<Self> {
        let read = |shared: &Mutex<Self>| {
            files.iter().try_for_each(|file| {
                file.parts(&mut |name, stream| {
                    locked(shared).parts.push(name.to_owned());
                    recognise(stream, shared)?.read(utc_offset, shared)
                })
            })
        };
        let held = match Self::read(utc_offset, BTreeSet::new(), read)? {
            survey if survey.held.is_empty() => return Ok(survey),
            incomplete => incomplete.held,
        };
        Some(Self::read(utc_offset, held.clone(), read)?).filter(|survey| survey.held == held).ok_or_else(changed)
    }

    pub(crate) fn read(
        utc_offset: i32,
        held: BTreeSet<String>,
        read: impl FnOnce(&Mutex<Self>) -> Result<()>,
    ) -> Result<Self> {
        let shared = Mutex::new(Self { utc_offset, held, ..Self::default() });
        read(&shared)?;
        let mut survey = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        for (channel, entries) in std::mem::take(&mut survey.channels) {
            let standing = survey.without_repeats(entries);
            survey.channels.insert(channel, standing);
        }
        Ok(survey)
    }

    fn count_days(&mut self, more: usize) -> Result<()> {
        self.days += more;
        if self.days > MOST_DAYS {
            let cause =
                format!("The files hold more than the limit of {} days of readings.", show::number(MOST_DAYS.into()));
            return Err(Diagnostic::new(Code::TooLarge, cause).hint("Leave out the months that are not needed."));
        }
        Ok(())
    }

    fn part(&self) -> u32 {
        self.parts.len().saturating_sub(1) as u32
    }

    fn warn(&mut self, part: u32, warning: Diagnostic) {
        let key = (part, warning.message.clone());
        let order = |own: &Diagnostic| own.place.as_ref().map(|place| (place.len(), place.clone()));
        if let Some((first, count)) = self.warnings.get_mut(&key) {
            *count += 1;
            // Threads report in any order.
            if order(&warning) < order(first) {
                *first = warning;
            }
        } else if self.warnings.len() < MOST_WARNINGS {
            self.warnings.insert(key, (warning, 1));
        }
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let each = self.warnings.iter().map(|((part, _), (first, count))| {
            let more = if *count > 1 && first.place.is_some() {
                format!(" This happens {count} times.")
            } else {
                String::new()
            };
            Diagnostic { message: format!("{}{more}", first.message), ..first.clone() }.at(&self.parts[*part as usize])
        });
        each.collect()
    }

    pub(crate) fn place(&self, entry: &Entry) -> String {
        format!("{}, {}", self.parts[entry.part as usize], line(entry.day.line))
    }

    /// The later update wins, and failing that the later file. Within one file, the day is then in dispute.
    fn without_repeats(&mut self, mut entries: Vec<Entry>) -> Vec<Entry> {
        entries.sort_by_key(|entry| (entry.day.date, entry.part, entry.day.line));
        let mut standing: Vec<Entry> = Vec::with_capacity(entries.len());
        for mut entry in entries {
            let Some(earlier) = standing.pop_if(|earlier| earlier.day.date == entry.day.date) else {
                standing.push(entry);
                continue;
            };
            let (old, new) = (earlier.day, entry.day);
            let is_dated = old.updated != new.updated && old.updated.min(new.updated) > 0;
            if !is_dated && earlier.part == entry.part && (old.digest != new.digest || earlier.disputed) {
                (entry.disputed, entry.day.sound) = (true, 0);
            }
            let words = match () {
                () if entry.disputed => {
                    "A day appears twice with different readings, and no update time says which is later. The last is counted here, and is not used to measure without a decision."
                }
                () if old.digest == new.digest => "A day appears twice with the same readings, and counts once.",
                () if is_dated => "A day appears twice, and its later update was used.",
                () => {
                    "A day is also in an earlier file, with no update time to tell them apart. This later file was used."
                }
            };
            self.warn(entry.part, Diagnostic::notice(words).at(line(new.line)));
            standing.push(if is_dated && old.updated > new.updated { earlier } else { entry });
        }
        standing
    }
}

pub(crate) fn entry_for(entries: &[Entry], date: NaiveDate) -> Option<&Entry> {
    entries.binary_search_by_key(&date, |entry| entry.day.date).ok().map(|place| &entries[place])
}

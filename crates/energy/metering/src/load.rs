//! The second reading: chosen meters added together, half hour by half hour.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::{Arc, Mutex, PoisonError},
};

use chrono::{NaiveDate, NaiveDateTime, Timelike};
use tenderdesk_model::{Code, Diagnostic, Exact, HALF_HOUR, Result, midnight, show};

use crate::{
    DataDecision, Flow, MeterFile, Selection, Survey,
    day::{Day, Sink, WHOLE_DAY, changed},
    energy::{Unit, mwh},
    selection::{choose, names, no_channels},
    service::Service,
    source::recognise,
    survey::{Entry, entry_for, locked},
};

#[derive(Debug)]
struct Sums {
    energy: [i128; 48],
    /// The half hours that every channel has a usable reading for, and those that rest on a decision.
    usable: u64,
    decided: u64,
}

#[derive(Debug)]
pub struct Load {
    survey: Arc<Survey>,
    selection: Selection,
    /// Each channel that counts, with its sign.
    channels: BTreeMap<Arc<str>, i8>,
    days: BTreeMap<NaiveDate, Sums>,
}

struct Adder<'a> {
    load: &'a Load,
    part: u32,
    sums: &'a Mutex<(BTreeMap<NaiveDate, Sums>, usize)>,
}

impl Sink for Adder<'_> {
    fn days(&self, days: Vec<Day>) -> Result<()> {
        let (sums, added) = &mut *locked(self.sums);
        for Day { channel, outline, half_hours } in days {
            let stands = |entry: &Entry| {
                (entry.part, entry.day.line, entry.day.digest) == (self.part, outline.line, outline.digest)
            };
            let Some((sign, day)) = self.load.channels.get(&channel).zip(sums.get_mut(&outline.date)) else { continue };
            if entry_for(&self.load.survey.channels[&channel], outline.date).is_some_and(stands) {
                day.energy
                    .iter_mut()
                    .zip(half_hours)
                    .for_each(|(sum, energy)| *sum += i128::from(energy * i64::from(*sign)));
                *added += 1;
            }
        }
        Ok(())
    }

    fn holds(&self, channel: &str) -> bool {
        self.load.survey.held.contains(channel)
    }
}

impl Load {
    /// `files` are the ones that were surveyed, in the same order.
    pub fn of(files: &[MeterFile], survey: Arc<Survey>, selection: Selection) -> Result<Self> {
        let channels = choose(&survey, &selection)?;
        let mut load = Self { survey, selection, channels, days: BTreeMap::new() };
        let (sums, mut part) = (Mutex::new((load.outline()?, 0)), 0);
        for file in files {
            file.parts(&mut |_, stream| {
                let adder = Adder { load: &load, part, sums: &sums };
                part += 1;
                recognise(stream, &adder)?.read(load.survey.utc_offset, &adder)
            })?;
        }
        let (days, added) = sums.into_inner().unwrap_or_else(PoisonError::into_inner);
        if added != load.channels.keys().map(|id| load.survey.channels[id].len()).sum::<usize>() {
            return Err(changed());
        }
        load.days = days;
        Ok(load)
    }

    fn decisions_for(&self, channel: &str) -> Vec<&DataDecision> {
        let names = (!self.selection.decisions.is_empty()).then(|| names(channel));
        self.selection.decisions.iter().filter(|own| names.iter().flatten().any(|name| *name == own.meter)).collect()
    }

    /// Each day's usable half hours, with the energy that decisions supply.
    fn outline(&self) -> Result<BTreeMap<NaiveDate, Sums>> {
        let blank = |date| (date, Sums { energy: [0; 48], usable: WHOLE_DAY, decided: 0 });
        let read: BTreeSet<NaiveDate> =
            self.channels.keys().flat_map(|id| &self.survey.channels[id]).map(|entry| entry.day.date).collect();
        let filled = self.selection.decisions.iter().filter(|own| own.kwh.is_some());
        let filled =
            filled.flat_map(|own| own.span.start.date().iter_days().take_while(|day| midnight(*day) < own.span.end));
        let mut days: BTreeMap<_, _> = read.into_iter().chain(filled).map(blank).collect();
        for (id, sign) in &self.channels {
            let (entries, decisions) = (&self.survey.channels[id], self.decisions_for(id));
            let service = Service::of(&self.survey, &self.channels, id);
            for (date, sums) in
                days.iter_mut().filter(|(date, _)| !service.as_ref().is_some_and(|own| own.is_out_on(**date)))
            {
                let (present, mut usable) =
                    entry_for(entries, *date).map_or((0, 0), |entry| (entry.day.present, entry.day.sound));
                for slot in (0..48).take_while(|_| !decisions.is_empty()) {
                    let (bit, at) = (1 << slot, midnight(*date) + HALF_HOUR * slot);
                    let applies =
                        |own: &&&DataDecision| own.span.contains(&at) && (present & bit != 0 || own.kwh.is_some());
                    let Some(decision) = decisions.iter().rfind(applies).filter(|_| usable & bit == 0) else {
                        continue;
                    };
                    let too_large = || {
                        Diagnostic::new(Code::Value, format!("The energy decided for {id} is too large."))
                            .hint("Enter kWh for one half hour.")
                    };
                    let energy = decision.kwh.filter(|_| present & bit == 0).map_or(Some(0), |kwh| Unit::KWH.of(kwh));
                    sums.energy[slot as usize] += i128::from(energy.ok_or_else(too_large)?) * i128::from(*sign);
                    (usable, sums.decided) = (usable | bit, sums.decided | bit);
                }
                sums.usable &= usable;
            }
        }
        Ok(days)
    }

    fn slot(&self, at: NaiveDateTime) -> Option<(&Sums, usize)> {
        Some((self.days.get(&at.date())?, at.num_seconds_from_midnight() as usize / 1800))
    }

    /// Megawatt-hours in the half hour from `at`. `None` unless every channel has a usable reading.
    pub fn at(&self, at: NaiveDateTime) -> Option<Exact> {
        self.slot(at).filter(|(sums, slot)| (sums.usable >> slot) & 1 == 1).map(|(sums, slot)| mwh(sums.energy[slot]))
    }

    pub(crate) fn as_demand(&self, reading: Exact) -> Exact {
        if matches!(self.selection.flow, Flow::Export | Flow::NetInjection) { -reading } else { reading }
    }

    pub fn rests_on_decision(&self, at: NaiveDateTime) -> bool {
        self.slot(at).is_some_and(|(sums, slot)| (sums.decided >> slot) & 1 == 1)
    }

    /// Why [`Load::at`] has nothing for `at`.
    pub fn explain(&self, at: NaiveDateTime) -> Diagnostic {
        let bit = 1 << (at.num_seconds_from_midnight() / 1800);
        let mut faults = self.channels.keys().filter_map(|id| {
            let entry = entry_for(&self.survey.channels[id], at.date());
            let is_present = entry.is_some_and(|entry| entry.day.present & bit != 0);
            let is_decided =
                self.decisions_for(id).iter().any(|own| own.span.contains(&at) && (is_present || own.kwh.is_some()));
            let is_out = Service::of(&self.survey, &self.channels, id).is_some_and(|own| own.is_out_on(at.date()));
            (!is_decided && !is_out && entry.is_none_or(|entry| entry.day.sound & bit == 0))
                .then_some((id, entry, is_present))
        });
        let Some((id, entry, is_present)) = faults.next() else { return no_channels() };
        let what = match entry.filter(|_| is_present) {
            Some(entry) if entry.disputed => "two different readings",
            Some(_) => "a substituted or estimated reading",
            None => "no reading",
        };
        let others = match faults.count() {
            0 => String::new(),
            count => format!(" The same half hour is unusable in {}.", show::count(count, "other channel")),
        };
        let cause = format!(
            "{id} has {what} for the half hour from {} ({}).{others}",
            show::date_time(at),
            at.format("%Y-%m-%d %H:%M")
        );
        let problem = Diagnostic::new(Code::MissingValues, cause)
            .hint("Add a file with the actual reading, or record a decision about it.");
        entry.into_iter().fold(problem, |problem, entry| problem.at(self.survey.place(entry)))
    }

    /// The first and last day with readings.
    pub fn span(&self) -> Option<(NaiveDate, NaiveDate)> {
        self.days.keys().next().copied().zip(self.days.keys().next_back().copied())
    }

    /// How many of the `count` days before `day` are wholly usable.
    pub fn whole_days_before(&self, day: NaiveDate, count: u32) -> usize {
        let within = self.days.range(day - chrono::Duration::days(count.into())..day);
        within.filter(|(_, sums)| sums.usable == WHOLE_DAY).count()
    }

    pub fn channels(&self) -> impl ExactSizeIterator<Item = &str> {
        self.channels.keys().map(|id| &**id)
    }

    /// A sentence for each channel that counts as nothing on the days when its meter did not have it.
    pub fn out_of_service(&self) -> impl Iterator<Item = String> {
        self.channels.keys().filter_map(|id| {
            let service = Service::of(&self.survey, &self.channels, id)?;
            let (first, last) = service.span();
            let mut outside = self.days.range(..first).chain(self.days.range(last..));
            outside.any(|(date, _)| service.is_out_on(*date)).then(|| {
                let [first, last] = [first, last].map(show::date);
                format!("{id} runs from {first} to {last}. It counts as nothing on days when its NMI did not have it.")
            })
        })
    }

    /// The channels in the files that this load leaves out.
    pub fn left_out(&self) -> impl Iterator<Item = &str> {
        self.survey.channels.keys().filter(|id| !self.channels.contains_key(*id)).map(|id| &**id)
    }

    /// Where a day's readings are.
    pub fn sources(&self, date: NaiveDate) -> String {
        const NAMED: usize = 3;
        let entries = self.channels.keys().filter_map(|id| entry_for(&self.survey.channels[id], date));
        let places = entries.take(NAMED).map(|entry| self.survey.place(entry));
        let more = self.channels.len().checked_sub(NAMED).filter(|more| *more > 0).map(|more| format!("{more} more"));
        places.chain(more).collect::<Vec<_>>().join("; ")
    }
}

//! Everything that falls due, in one list.

use chrono::NaiveDate;
use serde::Serialize;
use tenderdesk_model::{BusinessDays, ConditionState, show};
use ts_rs::TS;

use crate::Desk;

#[derive(Debug, Serialize, TS)]
pub struct Deadline {
    /// Stays the same if the date moves.
    pub id: String,
    pub date: NaiveDate,
    /// From today. Absent once it has passed, and for a date some twenty years off.
    pub business_days: Option<usize>,
    pub overdue: bool,
    pub what: String,
}

/// A date that a pack adds to the list.
pub struct Due {
    pub id: String,
    pub date: NaiveDate,
    pub what: String,
    /// Whether it stays listed once it has passed.
    pub stays: bool,
}

impl Desk {
    /// Weekdays that are not public holidays in the first region that the round seeks.
    pub(super) fn business_days(&self) -> BusinessDays {
        let terms = self.terms();
        terms.business_days(terms.settings.regions.first().or(terms.rulebook.regions.first()).copied())
    }

    /// Soonest first. What someone still has to do stays listed when it is overdue.
    pub fn deadlines(&self) -> Vec<Deadline> {
        let (round, today) = (&self.round, self.today());
        let (mut duties, mut events) = (vec![], vec![]);
        let who = |offer: &str| format!("{offer}, {}", self.tenderer_of(offer));
        if let Some(at) = self.terms().closing() {
            let (time, zone) = (show::time(at.time()), self.terms().locale.zone.name_at(at));
            events.push(("closing".to_owned(), at.date(), format!("The round closes at {time} ({zone})")));
        }
        events.extend(
            self.standstill_end().map(|date| ("standstill".to_owned(), date, "The standstill period ends".to_owned())),
        );
        let read = |text: &str| self.date("Last day for questions", text).ok();
        for own in tenderdesk_documents::process_dates(round, read) {
            events.push((own.id.to_owned(), own.date, own.name.to_owned()));
        }
        for asked in round.registers.questions.iter().filter(|asked| round.registers.reply(asked.number).is_none()) {
            duties.push((
                format!("question-{}", asked.number),
                asked.due,
                format!("Answer to clarification {} from {}", asked.number, who(&asked.offer)),
            ));
        }
        for own in self.conditions().into_iter().filter(|own| own.state == ConditionState::Open) {
            duties.extend(own.due.map(|due| {
                (
                    format!("condition-{}-{}", own.offer, own.id),
                    due,
                    format!("Condition \"{}\" of {}", own.id, who(&own.offer)),
                )
            }));
        }
        for contract in self.contracts() {
            let (number, period, from) = (&contract.number, contract.terms.period, who(&contract.offer));
            events.push((format!("end-{number}"), period.to, format!("Contract {number} ends: {from}")));
            let wanting = format!(
                "Guarantees for {number} are {} short as it starts: {from}",
                self.terms().money(contract.short_by)
            );
            duties
                .extend(contract.short_by.is_positive().then(|| (format!("security-{number}"), period.from, wanting)));
            for line in &contract.guarantees {
                let own = &line.guarantee;
                events.extend(own.discharged.is_none().then(|| {
                    (
                        format!("guarantee-{}", own.number),
                        own.period.to,
                        format!("Guarantee {} expires: {from}", own.number),
                    )
                }));
                duties.extend(line.return_by.map(|date| {
                    (
                        format!("return-{}", own.number),
                        date,
                        format!("Give guarantee {} back to {}", own.number, own.bank),
                    )
                }));
            }
        }
        for own in self.program.steps().dates(self) {
            if own.stays { &mut duties } else { &mut events }.push((own.id, own.date, own.what));
        }
        let mut all: Vec<_> = events.into_iter().filter(|(_, date, _)| *date >= today).chain(duties).collect();
        all.sort_by_key(|(_, date, _)| *date);
        let last = all.last().map_or(today, |(_, date, _)| *date);
        let open_days: Vec<NaiveDate> = self.business_days().after(today).take_while(|day| *day <= last).collect();
        let count = |date: NaiveDate| {
            Some(open_days.partition_point(|day| *day <= date))
                .filter(|days| date >= today && *days < BusinessDays::HORIZON)
        };
        all.into_iter()
            .map(|(id, date, what)| Deadline { id, date, business_days: count(date), overdue: date < today, what })
            .collect()
    }
}

//! Activations as finally instructed: varied, and without those that were cancelled (Panel items 7.5 and 7.7).

use chrono::{NaiveDateTime, Timelike};
use tenderdesk_model::{Code, Diagnostic, Event, Exact, HALF_HOUR, Levels, Result, show};

use crate::{Contract, contract::event_place, validate::require};

const MOST_INTERVALS: i64 = 7 * 48;

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    /// The number of its event.
    pub event: u32,
    pub issued: NaiveDateTime,
    pub start: NaiveDateTime,
    /// Megawatts in each half hour.
    pub levels: Vec<Exact>,
}

impl Instruction {
    pub fn end(&self) -> NaiveDateTime {
        self.start + HALF_HOUR * self.levels.len() as i32
    }

    pub fn intervals(&self) -> impl Iterator<Item = NaiveDateTime> + use<> {
        let start = self.start;
        (0..self.levels.len() as i32).map(move |place| start + HALF_HOUR * place)
    }
}

pub(crate) fn on_the_half_hour(at: NaiveDateTime) -> Result<()> {
    let cause = format!("{} is not the edge of a trading interval.", show::date_time(at));
    require(
        at.num_seconds_from_midnight().is_multiple_of(1800) && at.nanosecond() == 0,
        cause,
        "Give a time on the hour or the half hour.",
    )
}

fn levels(mw: &Levels, from: NaiveDateTime, to: NaiveDateTime) -> Result<Vec<Exact>> {
    on_the_half_hour(from).and(on_the_half_hour(to))?;
    let count = (to - from).num_minutes() / 30;
    require(
        (1..=MOST_INTERVALS).contains(&count),
        "It must end after it starts, and within a week.",
        "Correct a time.",
    )?;
    match mw {
        Levels::Flat(mw) => Ok(vec![*mw; count as usize]),
        Levels::Each(all) => {
            let cause = format!(
                "It gives {} for {}.",
                show::count(all.len(), "level"),
                show::count(count as usize, "half hour")
            );
            require(all.len() == count as usize, cause, "Give one level, or one for each half hour.")
                .map(|()| all.clone())
        }
    }
}

fn find(all: &[Instruction], start: NaiveDateTime) -> Result<usize> {
    all.iter().position(|own| own.start == start).ok_or_else(|| {
        Diagnostic::new(Code::NotFound, format!("No activation starts at {}.", show::date_time(start)))
            .hint("Name the activation by its start.")
    })
}

/// New levels run from `from`, or else from the first interval that starts after the variation is issued.
fn vary(
    own: &mut Instruction,
    issued: NaiveDateTime,
    from: Option<NaiveDateTime>,
    end: Option<NaiveDateTime>,
    mw: Option<&Levels>,
) -> Result<()> {
    let end = end.unwrap_or(own.end());
    require(issued <= own.end().min(end), "It is issued after the activation has ended.", "Correct a time.")?;
    let (count, last) =
        (levels(&Levels::Flat(Exact::ZERO), own.start, end)?.len(), own.levels.last().copied().unwrap_or_default());
    own.levels.resize(count, last);
    let Some(mw) = mw else { return Ok(()) };
    let from = from.or(own.intervals().find(|at| *at >= issued)).unwrap_or(end);
    require(from >= own.start, "Its new level starts before the activation does.", "Correct a time.")?;
    let new = levels(mw, from, end)?;
    own.levels.splice(count - new.len().., new);
    Ok(())
}

pub(crate) fn of(contract: &Contract) -> Result<Vec<Instruction>> {
    let mut given: Vec<(NaiveDateTime, u32, &Event)> = (contract.events.iter())
        .filter_map(|(number, event)| match event {
            Event::Activation { issued, .. } | Event::Variation { issued, .. } | Event::Cancellation { issued, .. } => {
                Some((contract.at(*issued), *number, event))
            }
            _ => None,
        })
        .collect();
    given.sort_by_key(|(issued, number, _)| (*issued, *number));
    let (mut all, mut starts) = (vec![], vec![]);
    for (issued, number, event) in given {
        let mut apply = || match event {
            Event::Activation { start, end, mw, .. } => {
                let start = contract.at(*start);
                starts.push(start);
                levels(mw, start, contract.at(*end))
                    .map(|levels| all.push(Instruction { event: number, issued, start, levels }))
            }
            Event::Variation { activation, from, end, mw, .. } => {
                let (place, [from, end]) =
                    (find(&all, contract.at(*activation))?, [from, end].map(|own| own.map(|at| contract.at(at))));
                vary(&mut all[place], issued, from, end, mw.as_ref())
            }
            Event::Cancellation { activation, .. } => {
                let place = find(&all, contract.at(*activation))?;
                require(
                    issued < all.remove(place).start,
                    "The activation had already started.",
                    "Record a variation with an earlier end.",
                )
            }
            _ => Ok(()),
        };
        apply().map_err(|problem| problem.at(event_place(number)))?;
    }
    all.sort_by_key(|own| own.start);
    for [one, next] in all.array_windows() {
        let cause = format!("It overlaps the activation at {}.", show::date_time(one.start));
        require(one.end() <= next.start, cause, "Record a variation of that one instead.")
            .map_err(|problem| problem.at(event_place(next.event)))?;
    }
    for (number, event) in &contract.events {
        if let Event::NmiList { activation: Some(start), .. } | Event::NmisClaimed { activation: Some(start), .. } =
            event
            && !starts.contains(&contract.at(*start))
        {
            find(&all, contract.at(*start)).map_err(|problem| problem.at(event_place(*number)))?;
        }
    }
    Ok(all)
}

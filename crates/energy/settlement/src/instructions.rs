//! Activations as finally instructed: varied, and without those that were cancelled (Panel items 7.5 and 7.7).

use chrono::NaiveDateTime;
use tenderdesk_model::{Code, Diagnostic, Result, show};

use crate::{
    Contract, Event, Levels,
    instruction::{Instruction, check_span, interval_of, steps},
    require::{event_place, require},
};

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
    let end = end.unwrap_or(own.end);
    require(issued <= own.end.min(end), "It is issued after the activation has ended.", "Correct a time.")?;
    check_span(&(own.start..end))?;
    own.end = end;
    own.steps.retain(|(at, _)| *at < end);
    let Some(mw) = mw else { return Ok(()) };
    let next = own.intervals().map(|at| at.max(own.start)).find(|at| *at >= issued);
    let from = from.or(next).unwrap_or(end);
    require(from >= own.start, "Its new level starts before the activation does.", "Correct a time.")?;
    own.steps.retain(|(at, _)| *at < from);
    own.steps.extend(steps(mw, from..end)?);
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
                Instruction::new(number, issued, start..contract.at(*end), mw).map(|own| all.push(own))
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
        let cause = format!("It overlaps a half hour of the activation at {}.", show::date_time(one.start));
        require(one.end <= interval_of(next.start), cause, "Record a variation of that one instead.")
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

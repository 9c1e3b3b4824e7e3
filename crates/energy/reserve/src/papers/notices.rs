//! Instructions and notices under a reserve contract. Each starts from the recorded event, since statements follow that.

use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use tenderdesk_documents::{Asker, cite_contract};
use tenderdesk_metering::units;
use tenderdesk_model::{Code, ContractTerms, Diagnostic, Exact, FieldType, Moment, Result, Value, clock_ranges, show};
use tenderdesk_settlement::{Event, Levels};

use crate::{offer::ReserveOffer, records::EnergyRound};

pub(super) const FIELDS: &str =
    "notice.scheduled notice.start notice.end notice.quantity notice.levels notice.grounds contract.quantity";

/// What an event says that its notice must say too.
#[derive(Clone, Default)]
struct Recorded {
    start: Option<NaiveDateTime>,
    end: Option<NaiveDateTime>,
    day: Option<NaiveDate>,
    levels: Option<Levels>,
}

/// The kind of notice that gives an event to the provider.
pub(crate) fn kind_for(event: &Event) -> Option<&'static str> {
    described(event, 0).map(|(kind, _)| kind)
}

fn described(event: &Event, utc_offset: i32) -> Option<(&'static str, Recorded)> {
    let timed = |start: &Moment, end: Option<&Moment>| Recorded {
        start: Some(start.on_clock(utc_offset)),
        end: end.map(|end| end.on_clock(utc_offset)),
        ..Recorded::default()
    };
    let on = |day: &NaiveDate| Recorded { day: Some(*day), ..Recorded::default() };
    Some(match event {
        Event::Activation { start, end, mw, .. } => {
            ("activation", Recorded { levels: Some(mw.clone()), ..timed(start, Some(end)) })
        }
        Event::PreActivation { day, .. } => ("pre-activation", on(day)),
        Event::Test { at, end, .. } | Event::ServiceTest { at, end, .. } => ("test-request", timed(at, end.as_ref())),
        Event::Quantity { date, mw } => ("reduction", Recorded { levels: Some(Levels::Flat(*mw)), ..on(date) }),
        Event::Termination { date, .. } => ("termination", on(date)),
        _ => return None,
    })
}

/// A contract's events that call for this kind of notice.
struct Events {
    all: Vec<Recorded>,
    /// The one that fills in the notice: that which is named, or the latest unless the user has typed the time.
    chosen: Option<Recorded>,
    is_named: bool,
}

impl Events {
    fn of(ask: &mut Asker, contract: &str, time: &str) -> Result<Self> {
        let (round, kind) = (ask.request.round, ask.request.kind);
        let entries = round.delivery().contracts.get(contract).into_iter().flat_map(|own| &own.events.entries);
        let own = entries.filter_map(|(number, event)| {
            let (wanted, recorded) = described(&event.fact, round.terms.rulebook.utc_offset?)?;
            (wanted == kind).then_some((*number, recorded))
        });
        let all: Vec<(u32, Recorded)> = own.collect();
        let typed = |id: &str| ask.request.typed.get(id).map(|text| text.trim()).filter(|text| !text.is_empty());
        let chosen = match typed("event") {
            Some(number) => Some(all.iter().find(|(own, _)| own.to_string() == number).ok_or_else(|| {
                Diagnostic::new(Code::NotFound, format!("{contract} has no event {number} that calls for this notice."))
                    .hint("Check its number in the list of events.")
            })?),
            None => all.last().filter(|_| typed(time).is_none()),
        };
        let (chosen, is_named) = (chosen.map(|(_, own)| own.clone()), typed("event").is_some());
        ask.tolerate("event");
        Ok(Self { chosen, is_named, all: all.into_iter().map(|(_, own)| own).collect() })
    }

    fn usual<T>(&self, part: impl Fn(&Recorded) -> Option<T>) -> Option<T> {
        self.chosen.as_ref().and_then(part)
    }

    /// A notice that no event agrees with would leave the statements saying something else.
    fn check(&self, ask: &mut Asker, notice: &Recorded) {
        fn agree<T: PartialEq>(recorded: &Option<T>, given: &Option<T>) -> bool {
            recorded.is_none() || given.is_none() || recorded == given
        }
        let agrees = |own: &Recorded| {
            agree(&own.start, &notice.start)
                && agree(&own.end, &notice.end)
                && agree(&own.day, &notice.day)
                && agree(&own.levels, &notice.levels)
        };
        if self.is_named && !self.chosen.as_ref().is_some_and(agrees) {
            ask.refuse("That differs from the recorded event.".to_owned(), "Change the event, and the notice follows.");
        } else if !self.all.iter().any(agrees) {
            ask.warn("No recorded event agrees with this notice. Record it under the contract, so that statements allow for it.".to_owned());
        }
    }
}

fn quantity(ask: &mut Asker, contract: &ContractTerms, usual: Option<Exact>, is_reduced: bool) -> Option<Exact> {
    let most = contract.quantity;
    ask.values.set("contract.quantity", most.map_or(String::new(), units::megawatts));
    let known = usual.or(most.filter(|_| !is_reduced)).map(Value::Number);
    let asked =
        ask.input("quantity", "Quantity", FieldType::Power).known(known).print_as("notice.quantity")?.number()?;
    if let Some(most) = most.filter(|most| !asked.is_positive() || asked > *most || (is_reduced && asked == *most)) {
        ask.refuse(format!("The contract is for {}.", units::megawatts(most)), "Enter a smaller quantity, above zero.");
    }
    Some(asked)
}

fn flat(recorded: &Recorded) -> Option<Exact> {
    if let Some(Levels::Flat(mw)) = recorded.levels { Some(mw) } else { None }
}

fn check_times(ask: &mut Asker, contract: &ContractTerms, start: NaiveDateTime, end: NaiveDateTime) {
    let last = end - TimeDelta::minutes(1);
    if !contract.period.holds(start.date()) || !contract.period.holds(last.date()) {
        ask.refuse(format!("The contract runs for {}.", contract.period), "Enter times within it.");
    }
    let ranges = clock_ranges(contract.hours.as_deref().unwrap_or(""));
    let is_within = |at: NaiveDateTime| {
        ranges.iter().any(|(from, to)| (*from..*to).contains(&(at.time() - NaiveTime::MIN).num_minutes()))
    };
    if !ranges.is_empty() && ![start, last].into_iter().all(is_within) {
        ask.warn("Those times are outside the contract's hours, so the provider need not comply.".to_owned());
    }
}

/// A pre-activation, an activation or a test: when it starts and ends, and how much.
pub(super) fn instruction(ask: &mut Asker) -> Result<()> {
    let (document, contract) = cite_contract(ask)?;
    let events = Events::of(ask, &document.number, "start")?;
    let asked = [
        ("start", "Start, in market time", events.usual(|own| own.start)),
        ("end", "End, in market time", events.usual(|own| own.end)),
    ];
    let times = asked.map(|(id, label, usual)| {
        ask.input(id, label, FieldType::DateTime).known(usual.map(Value::DateTime)).print_as(&format!("notice.{id}"))
    });
    ask.values.flag("notice.scheduled", ask.request.offer.reserve_type().is_some_and(|kind| kind.scheduled));
    let levels = match events.usual(|own| own.levels.clone()) {
        Some(Levels::Each(each)) => {
            ask.values.flag("notice.levels", true);
            ask.values
                .set("notice.quantity", format!("{} MW", show::list(each.iter().copied().map(show::number), "then")));
            Some(Levels::Each(each))
        }
        _ => quantity(ask, contract, events.usual(flat), false).map(Levels::Flat),
    };
    match times {
        [Some(Value::DateTime(start)), Some(Value::DateTime(end))] if start < end => {
            check_times(ask, contract, start, end);
            events.check(ask, &Recorded { start: Some(start), end: Some(end), day: Some(start.date()), levels });
        }
        [Some(_), Some(_)] => {
            ask.refuse("The start and the end each need a date and a time, in that order.".to_owned(), "Correct them.")
        }
        _ => {}
    }
    Ok(())
}

pub(super) fn reduction(ask: &mut Asker) -> Result<()> {
    let (document, contract) = cite_contract(ask)?;
    let events = Events::of(ask, &document.number, "effective")?;
    let levels = quantity(ask, contract, events.usual(flat), true).map(Levels::Flat);
    ask.input("clause", "Clause that allows it", FieldType::Text).print_as("notice.clause");
    ask.input("grounds", "Grounds", FieldType::Text).print_as("notice.grounds");
    let usual = events.usual(|own| own.day).map(Value::Date);
    let first = ask
        .input("effective", "First day of the new quantity", FieldType::Date)
        .known(usual)
        .print_as("notice.effective");
    events.check(ask, &Recorded { day: first.and_then(|own| own.date()), levels, ..Recorded::default() });
    Ok(())
}

pub(super) fn termination(ask: &mut Asker) -> Result<()> {
    if !ask.request.round.terms.rulebook.is_costed() {
        return tenderdesk_documents::termination(ask, None).map(drop);
    }
    let (document, _) = cite_contract(ask)?;
    let events = Events::of(ask, &document.number, "effective")?;
    let day = tenderdesk_documents::termination(ask, events.usual(|own| own.day))?;
    events.check(ask, &Recorded { day, ..Recorded::default() });
    Ok(())
}

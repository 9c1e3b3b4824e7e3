//! A contract's events: those recorded, and those that follow from the rest of the round.

use easy_ext::ext;
use serde_json::json;
use tenderdesk_desk::{Desk, Typed};
use tenderdesk_metering::datastreams;
use tenderdesk_model::{Bound, Code, ConditionState, Diagnostic, Result, same_party};
use tenderdesk_settlement::{Cause, Contract, DeliveryChange, Event, Scheme};

use super::forms;
use crate::{
    Entered, Form, Recorded,
    forms::{stored, understood},
    payments::{
        held::{Held, Holding},
        meters::MeterDataInner,
    },
};

/// The number of an event that was worked out rather than recorded.
const IMPLIED: u32 = 0;

impl Held<'_> {
    fn events(&self) -> Vec<(u32, Event)> {
        self.record
            .iter()
            .flat_map(|record| &record.events.entries)
            .map(|(number, event)| (*number, event.fact.clone()))
            .collect()
    }

    pub(crate) fn entered(&self) -> Vec<Entered> {
        let forms = forms::events(self.rules.scheme);
        let events = self.record.iter().flat_map(|record| &record.events.entries);
        events
            .map(|(number, event)| Entered::of(*number, event, event.sentence(), &forms, self.rules.utc_offset))
            .collect()
    }

    /// A notice is addressed to an offer, so a contract that was entered directly has none.
    pub(crate) fn notices(&self) -> Vec<(u32, &'static str)> {
        let events = self.events().into_iter().filter(|_| self.offer.is_some());
        events.filter_map(|(number, event)| Some((number, crate::papers::notices::kind_for(&event)?))).collect()
    }

    fn event(&self, number: u32) -> Result<&Event> {
        let found = self.record.and_then(|record| record.events.entries.get(&number)).map(|event| &event.fact);
        found.ok_or_else(|| {
            Diagnostic::new(Code::NotFound, format!("{} has no event {number}.", self.id))
                .hint("Check its number in the list.")
        })
    }
}

#[ext(EventsInner)]
pub(crate) impl Desk {
    /// NCESS clause 3.1: the contract does not start until each condition precedent is met or waived.
    fn open_conditions(&self, held: &Held) -> Vec<Event> {
        let Some((offer, term)) = held.offer.zip(held.period()) else { return vec![] };
        let last_days = self
            .conditions_of(offer)
            .filter_map(|own| if own.state == ConditionState::Open { Some(term.to) } else { own.on?.pred_opt() });
        let last = last_days.max().filter(|last| *last >= term.from).map(Bound::Day);
        last.map(|to| Event::Unavailable {
            from: Bound::Day(term.from),
            to: Some(to),
            cause: Cause::Condition,
            notified: None,
            mw: None,
        })
        .into_iter()
        .collect()
    }

    /// Two contracts that name no provider count as one provider's, so neither loses an NMI to the other.
    fn uncompared(&self, held: &Held) -> Option<Diagnostic> {
        let is_unnamed = |own: &Held| own.provider().is_empty();
        let other = self.all_held().into_iter().find(|other| other.id != held.id && is_unnamed(other))?;
        let cause =
            format!("Neither {} nor {} names its provider, so their NMIs were not compared.", held.id, other.id);
        is_unnamed(held).then(|| Diagnostic::notice(cause).hint("Enter each contract's provider."))
    }

    /// Panel item 8.2(b): the NMIs that another provider in this round has listed for each activation's day.
    fn rival_lists(&self, held: &Held, events: &[(u32, Event)]) -> Vec<Event> {
        let rivals: Vec<Held> = self
            .all_held()
            .into_iter()
            .filter(|other| other.id != held.id && !same_party(other.provider(), held.provider()))
            .collect();
        let claim = |(_, event): &(u32, Event)| {
            let Event::Activation { start, .. } = event else { return None };
            let day = start.on_clock(held.rules.utc_offset).date();
            let listed = |other: &Held| {
                let lists = other.events().into_iter().filter_map(|(_, event)| match event {
                    Event::NmiList { activation, nmis, .. }
                        if activation.is_none_or(|at| at.on_clock(held.rules.utc_offset).date() == day) =>
                    {
                        Some(nmis)
                    }
                    _ => None,
                });
                // The whole NMI is lost, whichever of its datastreams each provider lists.
                let streams = lists.flatten().chain(other.terms.nmis.clone()).flat_map(|name| datastreams(&name));
                streams
                    .map(|name| name.split_once('/').map_or(name.clone(), |(meter, _)| meter.to_owned()))
                    .collect::<Vec<_>>()
            };
            let nmis: Vec<String> = rivals
                .iter()
                .filter(|other| other.period().is_some_and(|term| term.holds(day)))
                .flat_map(listed)
                .collect();
            (!nmis.is_empty()).then_some(Event::NmisClaimed { activation: Some(*start), nmis })
        };
        events.iter().filter_map(claim).collect()
    }

    fn checked_with(&self, held: &Held, mut events: Vec<(u32, Event)>) -> Result<Contract> {
        let implied = if held.rules.scheme == Scheme::MinimumDemand {
            self.open_conditions(held)
        } else {
            self.rival_lists(held, &events)
        };
        events.extend(implied.into_iter().map(|event| (IMPLIED, event)));
        Contract::new(held.terms.clone(), held.rules.clone(), self.terms().business_days(held.terms.region), events)
    }

    fn checked(&self, held: &Held) -> Result<Contract> {
        self.checked_with(held, held.events())
    }
}

#[ext(Events)]
pub impl Desk {
    /// Adds an event, or with `number` changes one. An instruction that breaks a limit is recorded, with a warning.
    fn record_event(&mut self, contract: &str, kind: &str, number: Option<u32>, typed: &Typed) -> Result<Recorded> {
        let held = self.held(contract)?;
        let form = Form::find(forms::events(held.rules.scheme), "kind of event", kind)?;
        let earlier =
            number.map(|number| held.event(number)).transpose()?.map(stored).filter(|earlier| form.is_for(earlier));
        let event: Event =
            understood(form.fill(earlier.unwrap_or(json!({ "type": form.id })), typed, held.rules.utc_offset)?)?;
        let number = number.unwrap_or(held.record.map_or(1, |record| record.events.next_number()));
        let others = held.events().into_iter().filter(|(own, _)| *own != number);
        let place = Some(format!("event {number}"));
        let unplaced =
            |problem: Diagnostic| if problem.place == place { Diagnostic { place: None, ..problem } } else { problem };
        let checked = self.checked_with(&held, others.chain([(number, event.clone())]).collect()).map_err(unplaced)?;
        let warnings = checked.warnings().into_iter().filter(|warning| warning.place == place).collect();
        let recorded = Recorded { number, sentence: event.sentence(), warnings };
        self.record_delivery(vec![DeliveryChange::Event { contract: held.id, number, event: Some(event) }], None)
            .map(|()| recorded)
    }

    fn remove_event(&mut self, contract: &str, number: u32) -> Result<()> {
        let held = self.held(contract)?;
        held.event(number)?;
        // A contract that already makes no sense is mended by removing events one at a time.
        if self.checked(&held).is_ok() {
            self.checked_with(&held, held.events().into_iter().filter(|(own, _)| *own != number).collect())
                .map_err(|problem| problem.hint("It depends on this event. Remove it first."))?;
        }
        self.record_delivery(vec![DeliveryChange::Event { contract: held.id, number, event: None }], None)
    }
}

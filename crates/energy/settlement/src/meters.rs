//! Which meters an activation is measured on, and which of those are paid for (Panel items 8.1 and 8.2).

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use chrono::{NaiveDate, NaiveDateTime};
use tenderdesk_metering::{DataDecision, Flow, Load, Selection, datastreams};
use tenderdesk_model::{Moment, Result};

use crate::{Contract, Event, Scheme};

/// Gives the sum of the meters that are asked for.
pub type Loads<'a> = &'a dyn Fn(&Selection) -> Result<Arc<Load>>;

pub(crate) struct Meters {
    /// Leaves out NMIs that were notified after the NMI date.
    pub measured: Selection,
    /// Those that another provider has listed too.
    pub claimed: BTreeSet<String>,
}

fn stem(name: &str) -> &str {
    name.split('/').next().unwrap_or(name)
}

/// An NMI that a later list names without a suffix stands for the datastreams that were signed for.
fn as_signed(contract: &Contract, list: BTreeSet<String>) -> BTreeSet<String> {
    let signed: Vec<String> = contract.terms.nmis.iter().flat_map(|name| datastreams(name)).collect();
    let mut streams: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for name in &signed {
        streams.entry(stem(name)).or_default().push(name.clone());
    }
    list.into_iter().flat_map(|name| streams.get(name.as_str()).cloned().unwrap_or_else(|| vec![name])).collect()
}

pub(crate) fn of(contract: &Contract, start: NaiveDateTime) -> Meters {
    let named = |nmis: &[String]| nmis.iter().flat_map(|name| datastreams(name)).collect::<Vec<_>>();
    let is_this = |activation: &Option<Moment>| activation.map(|at| contract.at(at) == start);
    let mut standing: BTreeSet<String> = named(&contract.terms.nmis).into_iter().collect();
    let mut notified: BTreeMap<String, NaiveDate> =
        standing.iter().map(|name| (stem(name).to_owned(), NaiveDate::MIN)).collect();
    let (mut own, mut claimed, mut decisions) = (BTreeSet::new(), BTreeSet::new(), vec![]);
    for event in contract.events() {
        match event {
            Event::NmiList { notified: date, activation, nmis } => {
                for name in named(nmis) {
                    notified
                        .entry(stem(&name).to_owned())
                        .and_modify(|first| *first = (*first).min(*date))
                        .or_insert(*date);
                    match is_this(activation) {
                        None => standing.insert(name),
                        Some(this) => this && own.insert(name),
                    };
                }
            }
            Event::NmisClaimed { activation, nmis } if is_this(activation) != Some(false) => {
                claimed.extend(named(nmis))
            }
            Event::DataDecision { meter, from, to, kwh, .. } => {
                let decision = |meter| DataDecision { meter, span: contract.span(*from, Some(*to)), kwh: *kwh };
                decisions.extend(datastreams(meter).into_iter().map(decision));
            }
            _ => {}
        }
    }
    let meters = [own, standing].into_iter().find(|list| !list.is_empty()).map(|list| as_signed(contract, list));
    let is_late = |name: &&String| {
        contract.terms.nmi_date.is_some_and(|last| notified.get(stem(name)).is_some_and(|first| *first > last))
    };
    let except = meters.iter().flatten().filter(is_late).cloned().collect();
    let flow = match () {
        () if contract.scheme() == Scheme::MinimumDemand => Flow::NetInjection,
        () if contract.generates() => Flow::Export,
        () if contract.rules.baseline.subtract_export => Flow::NetConsumption,
        () => Flow::Consumption,
    };
    Meters { measured: Selection { flow, meters, except, decisions }, claimed }
}

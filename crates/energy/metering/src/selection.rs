//! Which channels go into a load, and with which sign.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
    sync::Arc,
};

use chrono::NaiveDateTime;
use tenderdesk_model::{Code, Diagnostic, Exact, Result, show};

use crate::{Survey, datastreams, names_meter};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Consumption,
    /// Consumption less export.
    NetConsumption,
    Export,
    /// Export less consumption.
    NetInjection,
}

/// A person's decision to accept a meter's readings, although not actual, and what stands for any that are missing.
#[derive(Clone, Debug, PartialEq)]
pub struct DataDecision {
    pub meter: String,
    pub span: Range<NaiveDateTime>,
    pub kwh: Option<Exact>,
}

/// Meters are named by NMI, or as `NMI/E1` for one channel.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection {
    pub flow: Flow,
    /// `None` for every meter in the files.
    pub meters: Option<BTreeSet<String>>,
    pub except: BTreeSet<String>,
    pub decisions: Vec<DataDecision>,
}

/// A channel answers to its NMI, to its own name, and to that of the net datastream that it is part of.
pub(crate) fn names(channel: &str) -> [String; 3] {
    let (meter, suffix) = channel.rsplit_once('/').unwrap_or((channel, ""));
    let meter = names_meter(meter);
    [format!("{meter}/N{}", suffix.get(1..).unwrap_or_default()), names_meter(channel), meter]
}

impl Survey {
    /// The channels that `listed` leaves out of the NMIs that it names.
    pub fn other_streams(&self, listed: &[String]) -> BTreeSet<String> {
        let listed: BTreeSet<String> = listed.iter().flat_map(|name| datastreams(name)).collect();
        let meters: BTreeSet<&str> = listed.iter().filter_map(|name| name.split('/').next()).collect();
        let all = self.channels.keys().map(|id| names(id));
        let others =
            all.filter(|names| meters.contains(names[2].as_str()) && !names.iter().any(|name| listed.contains(name)));
        others.map(|[_, own, _]| own).collect()
    }
}

impl Flow {
    fn sign(self, channel: &str) -> i8 {
        let is_export = channel.rsplit('/').next().is_some_and(|suffix| suffix.starts_with('B'));
        [[1, 0], [1, -1], [0, 1], [-1, 1]][self as usize][usize::from(is_export)]
    }
}

pub(crate) fn no_channels() -> Diagnostic {
    Diagnostic::new(Code::MissingValues, "There is no meter data to measure with.").hint("Add the meter files.")
}

/// Each channel that counts, with its sign.
pub(crate) fn choose(survey: &Survey, selection: &Selection) -> Result<BTreeMap<Arc<str>, i8>> {
    let (mut known, mut channels) = (BTreeSet::new(), BTreeMap::new());
    for id in survey.channels.keys() {
        let (names, sign) = (names(id), selection.flow.sign(id));
        let is_in = |set: &BTreeSet<String>| names.iter().any(|name| set.contains(name));
        if sign != 0 && selection.meters.as_ref().is_none_or(is_in) && !is_in(&selection.except) {
            channels.insert(id.clone(), sign);
        }
        known.extend(names);
    }
    let absent: Vec<&String> = selection
        .meters
        .iter()
        .flatten()
        .filter(|name| !known.contains(*name) && !selection.except.contains(*name))
        .collect();
    if survey.channels.is_empty() {
        return Err(no_channels());
    }
    if let Some(first) = absent.first() {
        let others = if absent.len() > 1 {
            format!(", or for {}", show::count(absent.len() - 1, "other listed NMI"))
        } else {
            String::new()
        };
        return Err(Diagnostic::new(
            Code::MissingValues,
            format!("The meter files have no readings for {first}{others}."),
        )
        .hint("Add the missing files, or correct the list of NMIs."));
    }
    if channels.is_empty() {
        let what = if selection.flow == Flow::Export { "export (B)" } else { "consumption (E)" };
        return Err(Diagnostic::new(Code::NotFound, format!("No meter that counts has a channel of {what}."))
            .hint("Check the meter files and the list of NMIs."));
    }
    Ok(channels)
}

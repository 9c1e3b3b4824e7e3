//! When a channel was not in service, as after a meter is replaced, so that its lack of readings is no gap.

use std::{collections::BTreeMap, sync::Arc};

use chrono::NaiveDate;

use crate::{
    Survey,
    streams::Streams,
    survey::{Entry, entry_for},
};

/// One channel of a load, with the others of its NMI that are in that load.
pub(crate) struct Service<'a> {
    own: Channel<'a>,
    others: Vec<Channel<'a>>,
}

struct Channel<'a> {
    stream: Streams,
    is_export: bool,
    days: &'a [Entry],
    first: NaiveDate,
    last: NaiveDate,
}

impl<'a> Channel<'a> {
    fn of(survey: &'a Survey, id: &str) -> Option<Self> {
        let (suffix, days) = (id.rsplit_once('/')?.1, survey.channels.get(id)?);
        let (first, last) = (days.first()?.day.date, days.last()?.day.date);
        Some(Self { stream: Streams::listed(suffix), is_export: suffix.starts_with('B'), days, first, last })
    }
}

impl<'a> Service<'a> {
    pub fn of(survey: &'a Survey, chosen: &BTreeMap<Arc<str>, i8>, id: &str) -> Option<Self> {
        let meter = &id[..=id.rfind('/')?];
        let same = chosen
            .range(Arc::<str>::from(meter)..)
            .map(|(other, _)| other)
            .take_while(|other| other.starts_with(meter));
        let others = same.filter(|other| &***other != id).filter_map(|other| Channel::of(survey, other)).collect();
        Some(Self { own: Channel::of(survey, id)?, others })
    }

    /// A day before the channel's first or after its last, on which another was read. That other must show that the
    /// meter lacked this one: by the configuration that it states, or by taking over from one day to the next.
    pub fn is_out_on(&self, date: NaiveDate) -> bool {
        let own = &self.own;
        if (own.first..=own.last).contains(&date) {
            return false;
        }
        let shows = |other: &Channel| {
            let Some(stated) = entry_for(other.days, date).map(|entry| entry.day.configured) else { return false };
            if stated.holds(other.stream) && own.days[0].day.configured.holds(own.stream) {
                return !stated.holds(own.stream);
            }
            let takes_over = own.last.succ_opt() == Some(other.first) || other.last.succ_opt() == Some(own.first);
            takes_over && own.is_export == other.is_export
        };
        self.others.iter().any(shows)
    }

    /// Its first and last day with readings.
    pub fn span(&self) -> (NaiveDate, NaiveDate) {
        (self.own.first, self.own.last)
    }
}

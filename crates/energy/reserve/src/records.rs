//! What a round keeps of its standing panel, its contracts' delivery and its facilities.

use std::{any::Any, sync::LazyLock};

use easy_ext::ext;
use tenderdesk_model::{
    Change, FileRef, IssuedDocument, Opaque, Records, Result, Round, SectorChange, Stamp, damaged, pack_needed,
};
use tenderdesk_settlement::{Delivery, DeliveryChange, Statement};

use crate::panel::membership::{Membership, MembershipChange};

const MEMBERSHIP: &str = "membership";
const DELIVERY: &str = "delivery";

#[derive(Clone, Default)]
pub(crate) struct EnergyRecords {
    membership: Membership,
    delivery: Delivery,
}

pub(crate) fn membership_change(change: &MembershipChange) -> Result<Change> {
    Ok(Change::Sector(SectorChange::new(MEMBERSHIP, Opaque::of(change)?)))
}

pub(crate) fn delivery_changes(changes: &[DeliveryChange]) -> Result<Change> {
    Ok(Change::Sector(SectorChange::new(DELIVERY, Opaque::of(&changes)?)))
}

enum Own<'a> {
    Membership(&'a MembershipChange),
    Delivery(&'a Vec<DeliveryChange>),
}

fn understood(change: &SectorChange) -> Result<Own<'_>> {
    let own = match change.kind.as_str() {
        MEMBERSHIP => change.body.get().map(Own::Membership),
        DELIVERY => change.body.get().map(Own::Delivery),
        _ => return Err(pack_needed()),
    };
    own.ok_or_else(|| damaged(&format!("A change of its {} cannot be read.", change.kind)))
}

impl Records for EnergyRecords {
    fn apply(&mut self, change: &SectorChange, stamp: &Stamp) -> Result<()> {
        match understood(change)? {
            Own::Membership(own) => self.membership.apply(own.clone()),
            Own::Delivery(all) => all.iter().for_each(|own| self.delivery.apply(own.clone(), stamp)),
        }
        Ok(())
    }

    fn describe(&self, change: &SectorChange) -> String {
        match understood(change) {
            Ok(Own::Membership(own)) => own.describe(),
            Ok(Own::Delivery(all)) => all.iter().map(|own| self.delivery.describe(own)).collect::<Vec<_>>().join(" "),
            Err(problem) => problem.message,
        }
    }

    /// A panel is formed on its members' prices.
    fn opens_prices(&self, change: &SectorChange) -> bool {
        change.kind == MEMBERSHIP
    }

    fn files(&self) -> Vec<&FileRef> {
        self.delivery.files().collect()
    }

    fn withhold(&mut self, offer: &str) {
        self.delivery.meter_histories.remove(offer);
    }

    fn copy(&self) -> Box<dyn Records> {
        Box::new(self.clone())
    }
}

fn records_in(round: &Round) -> &EnergyRecords {
    static NONE: LazyLock<EnergyRecords> = LazyLock::new(EnergyRecords::default);
    (&*round.records as &dyn Any).downcast_ref().unwrap_or(&NONE)
}

#[ext(EnergyRound)]
pub(crate) impl Round {
    fn membership(&self) -> &Membership {
        &records_in(self).membership
    }

    fn delivery(&self) -> &Delivery {
        &records_in(self).delivery
    }
}

/// The figures of a document that is a statement.
pub(crate) fn statement_in(document: &IssuedDocument) -> Option<&Statement> {
    document.figures.as_ref()?.get()
}

//! What the checks and costs of reserve read from an offer and its sites.

use chrono::NaiveDate;
use easy_ext::ext;
use tenderdesk_evaluation::{Facts, Gap, Known};
use tenderdesk_model::{Exact, Region, Value, show};

use crate::{
    keys,
    offer::{ReserveOffer, ReserveType},
};

#[ext(ReserveFacts)]
pub(crate) impl<'a> Facts<'a> {
    fn reserve_type(&self) -> Known<ReserveType> {
        self.required(keys::RESERVE_TYPE)?;
        self.offer.reserve_type().ok_or_else(|| self.blank("reserve_type"))
    }

    /// Every market region that the offer or its sites name. The ACT is part of the NSW region.
    fn regions(&self) -> Known<Vec<Region>> {
        let named = self.with_sites("region", "site_region")?.into_iter().filter_map(|name| name.parse().ok());
        let mut regions: Vec<Region> =
            named.map(|region| if region == Region::Act { Region::Nsw } else { region }).collect();
        regions.sort();
        regions.dedup();
        if regions.is_empty() { Err(self.blank("region")) } else { Ok(regions) }
    }

    fn region(&self) -> Known<Region> {
        match self.regions()?.as_slice() {
            [only] => Ok(*only),
            several => Err(Gap(format!("The offer is in {}, not in one region.", show::list(several, "and")))),
        }
    }

    /// The offer's own figure, else the sum over its sites if every site has one.
    fn capacity(&self, key: &'a str, site_field: &str) -> Known<Exact> {
        if let Some(stated) = self.optional_as(key, Value::number)? {
            return Ok(stated);
        }
        let sites: Option<Vec<Exact>> = self.of_sites(site_field)?.into_iter().map(|value| value?.number()).collect();
        sites.filter(|sites| !sites.is_empty()).map(|sites| sites.into_iter().sum()).ok_or_else(|| self.blank(key))
    }

    /// Reserve MW: as stated, else firm less market capacity.
    fn reserve_mw(&self) -> Known<Exact> {
        match self.stated(keys::RESERVE_MW)? {
            Some(stated) => Ok(stated),
            None if self.terms.field("firm_mw").is_none() => Err(self.blank("reserve_mw")),
            None => Ok(self.capacity("firm_mw", "site_firm_mw")? - self.capacity("market_mw", "site_market_mw")?),
        }
    }

    /// The days from `from` to `to` inclusive; for a weekday offer, only its region's business days.
    fn payable_days(&self, from: NaiveDate, to: NaiveDate) -> Known<u32> {
        if self.required(keys::DAYS)? != "Weekdays" {
            return Ok(u32::try_from((to - from).num_days() + 1).unwrap_or_default());
        }
        let business = self.terms.business_days(Some(self.region()?));
        let days = from.iter_days().take_while(|day| *day <= to);
        Ok(days.filter(|day| business.holds(*day)).count() as u32)
    }
}

/// A limit that a check cannot do without. An offer is neither passed nor failed against one that is not set.
pub(crate) fn setting<T>(limit: Option<T>, key: &str) -> Known<T> {
    limit.ok_or_else(|| Gap(format!("The check does not set \"{key}\", so it cannot be answered.")))
}

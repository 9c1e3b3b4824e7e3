//! A reserve offer's quantity and charges, with those that are implied worked out.

use chrono::NaiveDate;
use tenderdesk_evaluation::{Facts, Gap, Known};
use tenderdesk_model::{Exact, Key, Offer, Region, Terms, show};

use crate::{facts::ReserveFacts, keys};

/// The figures that a contract document prints. Each error is a sentence about what is missing.
pub struct Charges<'a>(Facts<'a>);

impl<'a> Charges<'a> {
    pub fn of(offer: &'a Offer, terms: &'a Terms) -> Self {
        Self(Facts::new(offer, terms))
    }

    pub fn reserve_mw(&self) -> Result<Exact, String> {
        self.0.reserve_mw().map_err(|gap| gap.0)
    }

    pub fn region(&self) -> Result<Region, String> {
        self.0.region().map_err(|gap| gap.0)
    }

    pub fn daily(&self) -> Result<Exact, String> {
        daily_charge(&self.0).map_err(|gap| gap.0)
    }

    pub fn payable_days(&self, from: NaiveDate, to: NaiveDate) -> Result<u32, String> {
        self.0.payable_days(from, to).map_err(|gap| gap.0)
    }

    /// The charge for one instruction to pre-activate `mw`.
    pub fn pre_activation(&self, mw: Exact) -> Result<Exact, String> {
        pre_activation_charge(&self.0, mw).map_err(|gap| gap.0)
    }

    /// `None` if it is blank or unlimited.
    pub fn limit(&self, key: Key<Exact>) -> Result<Option<Exact>, String> {
        self.0.limit(key).map_err(|gap| gap.0)
    }

    /// Zero when none is asked.
    pub fn termination(&self) -> Result<Exact, String> {
        self.0.stated(keys::TERMINATION_CHARGE).map(Option::unwrap_or_default).map_err(|gap| gap.0)
    }
}

pub(crate) fn term_days(facts: &Facts) -> Known<u32> {
    let (start, end) = facts.period()?;
    facts.payable_days(start, end)
}

/// The lump sum, else the daily charge for each payable day, else nothing.
pub(crate) fn availability_total(facts: &Facts) -> Known<Exact> {
    if let Some(lump) = facts.stated(keys::AVAILABILITY_TOTAL)? {
        return Ok(lump);
    }
    match facts.stated(keys::AVAILABILITY_DAILY)? {
        Some(daily) if !daily.is_zero() => Ok(daily * term_days(facts)?.into()),
        _ => Ok(Exact::ZERO),
    }
}

/// ITT Schedule 3: as stated, else the lump sum over the payable days, to the cent.
pub(crate) fn daily_charge(facts: &Facts) -> Known<Exact> {
    if let Some(daily) = facts.stated(keys::AVAILABILITY_DAILY)? {
        return Ok(daily);
    }
    match facts.stated(keys::AVAILABILITY_TOTAL)? {
        Some(lump) if !lump.is_zero() => {
            let daily = lump.over(term_days(facts)?.into());
            daily.map(Exact::cents).ok_or_else(|| Gap("The contract period has no payable day.".to_owned()))
        }
        _ => Ok(Exact::ZERO),
    }
}

/// EOI C.4 and Schedule 3 ask for this charge in two ways. An offer that uses both must mean one amount.
pub(crate) fn pre_activation_charge(facts: &Facts, mw: Exact) -> Known<Exact> {
    let asked = |key: Key<Exact>| Ok(facts.stated(key)?.filter(|charge| !charge.is_zero()));
    match (asked(keys::PRE_ACTIVATION_CHARGE)?, asked(keys::PRE_ACTIVATION_PER_MW)?) {
        (Some(flat), Some(rate)) if flat.cents() != (rate * facts.reserve_mw()?).cents() => Err(Gap(format!(
            "The pre-activation charge is given as both {} an instruction and {} a megawatt, which differ.",
            show::money(flat),
            show::money(rate)
        ))),
        (_, Some(rate)) => Ok(rate * mw),
        (flat, None) => Ok(flat.unwrap_or_default()),
    }
}

/// Panel item 7.4: nothing is paid for scheduled reserve, or for a load that needs no preparation.
pub(crate) fn pre_activation_counts(facts: &Facts) -> Known<bool> {
    let kind = facts.reserve_type()?;
    let needs_no_notice = kind.load && facts.limit(keys::PRE_ACTIVATION_LEAD)?.is_some_and(Exact::is_zero);
    Ok(!kind.scheduled && !needs_no_notice)
}

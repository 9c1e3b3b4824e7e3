//! The buyer's place and money: its clock, its currency and its tax.

use serde::Serialize;
use ts_rs::TS;

use crate::{
    Code, Diagnostic, Exact, Result, Rulebook, Settings, Zone,
    currency::{Currency, CurrencyWords},
    diagnostic::require,
};

/// What a time or an amount is read in the light of.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, TS)]
pub struct Locale {
    #[ts(type = "string")]
    pub zone: Zone,
    #[ts(as = "CurrencyWords")]
    pub currency: Currency,
    /// As a share: 0.1 for 10%.
    pub tax_rate: Exact,
    /// Whether its tax is a VAT. A price that includes some other tax is not taken to include this one.
    #[serde(skip)]
    pub tax_is_vat: bool,
    /// A bit for each currency that has an exchange rate.
    #[serde(skip)]
    exchanged: u32,
}

impl Locale {
    /// Australian dollars and GST, on a clock that is so many hours ahead of UTC all year.
    pub fn australian(utc_offset: i32) -> Self {
        let (zone, currency) = (Zone::hours_ahead(utc_offset), Currency::default());
        Self { zone, currency, tax_rate: Exact::scaled(1, 1), tax_is_vat: false, exchanged: 0 }
    }

    pub(crate) fn of(rulebook: &Rulebook, settings: &Settings) -> Result<Self> {
        let usual = Self::australian(rulebook.hours_ahead());
        let of_closing = settings.closing.and_then(|closing| closing.offset).filter(|_| rulebook.utc_offset.is_none());
        let zone = match (&settings.time_zone, of_closing) {
            (Some(name), _) => Zone::named(name)?,
            (None, Some(offset)) => Zone::Fixed(offset),
            (None, None) => usual.zone,
        };
        let own = Self {
            zone,
            currency: settings.currency.as_deref().map_or(Ok(usual.currency), Currency::of)?,
            tax_rate: settings.tax.percent.map_or(usual.tax_rate, |percent| percent * Exact::scaled(1, 2)),
            tax_is_vat: settings.tax.name().eq_ignore_ascii_case("vat"),
            exchanged: 0,
        };
        if !(Exact::ZERO..Exact::ONE).contains(&own.tax_rate) {
            let cause = "The tax is not between 0 and 100 percent.";
            return Err(Diagnostic::new(Code::Setting, cause).at("tax.percent").hint("Enter 10 for 10%."));
        }
        if rulebook.is_costed() && own != usual {
            let cause = format!("{} fixes its own clock, currency and tax.", rulebook.name);
            let place = if own.zone != usual.zone {
                "time_zone"
            } else if own.currency != usual.currency {
                "currency"
            } else {
                "tax"
            };
            return Err(Diagnostic::new(Code::Setting, cause).at(place).hint("Leave this setting out."));
        }
        own.with_rates(settings)
    }

    fn with_rates(mut self, settings: &Settings) -> Result<Self> {
        for (code, rate) in &settings.exchange_rates {
            let other =
                Currency::of(code).map_err(|problem| Diagnostic { place: None, ..problem }.at("exchange_rates"))?;
            let is_new = other != self.currency && self.exchanges(other.code()).is_none();
            require(is_new, "exchange_rates", format!("{code} needs no further rate."), "Remove it.")?;
            let hint = format!("Enter the {} for one unit.", self.currency.name());
            require(
                rate.is_positive() && rate.is_reasonable(),
                "exchange_rates",
                format!("The rate for {code} is {rate}."),
                hint,
            )?;
            self.exchanged |= 1 << other.0;
        }
        Ok(self)
    }

    #[must_use]
    pub fn on_clock(self, zone: Zone) -> Self {
        Self { zone, ..self }
    }

    /// The currency with this code, if it has an exchange rate.
    pub fn exchanges(self, code: &str) -> Option<Currency> {
        Currency::all().find(|own| own.code() == code && self.exchanged & (1 << own.0) != 0)
    }
}

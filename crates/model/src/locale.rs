//! The buyer's place and money: its clock, its currency and its tax.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Code, Diagnostic, Exact, Result, Rulebook, Settings, Zone, show};

struct Known {
    code: &'static str,
    /// What goes before an amount.
    sign: &'static str,
    name: &'static str,
    /// Its unit, and a hundredth of that, each for one and for several.
    units: [&'static str; 4],
}

const fn dollars(code: &'static str, name: &'static str) -> Known {
    Known { code, sign: "$", name, units: ["dollar", "dollars", "cent", "cents"] }
}

const CURRENCIES: [Known; 14] = [
    dollars("AUD", "Australian dollars"),
    dollars("CAD", "Canadian dollars"),
    Known { code: "CHF", sign: "CHF ", name: "Swiss francs", units: ["franc", "francs", "centime", "centimes"] },
    Known { code: "EUR", sign: "€", name: "euros", units: ["euro", "euros", "cent", "cents"] },
    dollars("FJD", "Fijian dollars"),
    Known { code: "GBP", sign: "£", name: "pounds sterling", units: ["pound", "pounds", "penny", "pence"] },
    dollars("HKD", "Hong Kong dollars"),
    Known { code: "INR", sign: "INR ", name: "Indian rupees", units: ["rupee", "rupees", "paisa", "paise"] },
    Known { code: "MYR", sign: "MYR ", name: "Malaysian ringgit", units: ["ringgit", "ringgit", "sen", "sen"] },
    dollars("NZD", "New Zealand dollars"),
    Known { code: "PGK", sign: "PGK ", name: "kina", units: ["kina", "kina", "toea", "toea"] },
    dollars("SGD", "Singapore dollars"),
    dollars("USD", "US dollars"),
    Known { code: "ZAR", sign: "ZAR ", name: "rand", units: ["rand", "rand", "cent", "cents"] },
];

/// A place in [`CURRENCIES`]. The default is the Australian dollar.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(into = "CurrencyWords")]
pub struct Currency(u8);

impl Currency {
    pub const AUD: Self = Self(0);

    pub fn all() -> impl Iterator<Item = Self> {
        (0..CURRENCIES.len() as u8).map(Self)
    }

    pub fn of(code: &str) -> Result<Self> {
        Self::all().find(|own| own.code().eq_ignore_ascii_case(code.trim())).ok_or_else(|| {
            let cause = format!("{} is not a currency that a round can use.", show::quoted(code));
            let codes = show::list(Self::all().map(Self::code), "and");
            Diagnostic::new(Code::Setting, cause).at("currency").hint(format!("Choose from {codes}."))
        })
    }

    fn known(self) -> &'static Known {
        &CURRENCIES[usize::from(self.0)]
    }

    pub fn code(self) -> &'static str {
        self.known().code
    }

    /// For a heading: `$`, `£`, `CHF`.
    pub fn sign(self) -> &'static str {
        self.known().sign.trim_end()
    }

    pub fn name(self) -> &'static str {
        self.known().name
    }

    /// `£6,500.00`, with up to six places where the amount has them.
    pub fn show(self, amount: Exact) -> String {
        let minus = if amount.round(6).is_negative() { "-" } else { "" };
        format!("{minus}{}{}", self.known().sign, show::figure(amount.abs(), 2, 6))
    }

    pub fn in_words(self, amount: Exact) -> String {
        show::amount_in_words(amount, self.known().units)
    }
}

/// A currency as the window is told of it.
#[derive(Clone, Copy, Debug, Serialize, TS)]
pub struct CurrencyWords {
    code: &'static str,
    sign: &'static str,
    name: &'static str,
}

impl From<Currency> for CurrencyWords {
    fn from(currency: Currency) -> Self {
        Self { code: currency.code(), sign: currency.sign(), name: currency.name() }
    }
}

/// The tax that prices are compared without.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default, deny_unknown_fields)]
pub struct TaxSettings {
    /// GST unless set.
    pub name: Option<String>,
    /// 10 unless set.
    pub percent: Option<Exact>,
}

impl TaxSettings {
    pub fn name(&self) -> &str {
        self.name.as_deref().map(str::trim).filter(|name| !name.is_empty()).unwrap_or("GST")
    }

    pub(crate) fn is_unset(&self) -> bool {
        *self == Self::default()
    }
}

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
}

impl Locale {
    /// Australian dollars and GST, on a clock that is so many hours ahead of UTC all year.
    pub fn australian(utc_offset: i32) -> Self {
        let (zone, currency) = (Zone::hours_ahead(utc_offset), Currency::default());
        Self { zone, currency, tax_rate: Exact::scaled(1, 1), tax_is_vat: false }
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
        Ok(own)
    }
}

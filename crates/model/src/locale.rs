//! The buyer's place and money: its clock, its currency and its tax.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Code, Diagnostic, Exact, Result, Rulebook, Settings, Zone, require, show};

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

const CURRENCIES: [Known; 25] = [
    dollars("AUD", "Australian dollars"),
    Known { code: "AED", sign: "AED ", name: "UAE dirhams", units: ["dirham", "dirhams", "fils", "fils"] },
    Known { code: "BRL", sign: "BRL ", name: "Brazilian reais", units: ["real", "reais", "centavo", "centavos"] },
    dollars("CAD", "Canadian dollars"),
    Known { code: "CHF", sign: "CHF ", name: "Swiss francs", units: ["franc", "francs", "centime", "centimes"] },
    Known { code: "CNY", sign: "CNY ", name: "Chinese yuan", units: ["yuan", "yuan", "fen", "fen"] },
    Known { code: "DKK", sign: "DKK ", name: "Danish kroner", units: ["krone", "kroner", "øre", "øre"] },
    Known { code: "EUR", sign: "€", name: "euros", units: ["euro", "euros", "cent", "cents"] },
    dollars("FJD", "Fijian dollars"),
    Known { code: "GBP", sign: "£", name: "pounds sterling", units: ["pound", "pounds", "penny", "pence"] },
    dollars("HKD", "Hong Kong dollars"),
    Known { code: "IDR", sign: "IDR ", name: "Indonesian rupiah", units: ["rupiah", "rupiah", "sen", "sen"] },
    Known { code: "INR", sign: "INR ", name: "Indian rupees", units: ["rupee", "rupees", "paisa", "paise"] },
    Known { code: "JPY", sign: "JPY ", name: "Japanese yen", units: ["yen", "yen", "sen", "sen"] },
    Known { code: "KRW", sign: "KRW ", name: "Korean won", units: ["won", "won", "jeon", "jeon"] },
    Known { code: "MYR", sign: "MYR ", name: "Malaysian ringgit", units: ["ringgit", "ringgit", "sen", "sen"] },
    Known { code: "NOK", sign: "NOK ", name: "Norwegian kroner", units: ["krone", "kroner", "øre", "øre"] },
    dollars("NZD", "New Zealand dollars"),
    Known { code: "PGK", sign: "PGK ", name: "kina", units: ["kina", "kina", "toea", "toea"] },
    Known { code: "PHP", sign: "PHP ", name: "Philippine pesos", units: ["peso", "pesos", "centavo", "centavos"] },
    Known { code: "SEK", sign: "SEK ", name: "Swedish kronor", units: ["krona", "kronor", "öre", "öre"] },
    dollars("SGD", "Singapore dollars"),
    Known { code: "THB", sign: "THB ", name: "Thai baht", units: ["baht", "baht", "satang", "satang"] },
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

/// An amount with its currency.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Money {
    pub amount: Exact,
    pub currency: Currency,
}

impl Money {
    /// As a round in `home` writes it: `$6,500.00`, or `USD 6,500.00`.
    pub fn show(self, home: Currency) -> String {
        if self.currency == home {
            home.show(self.amount)
        } else {
            format!("{} {}", self.currency.code(), show::figure(self.amount, 2, 6))
        }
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

//! Currencies, and amounts in them.

use serde::Serialize;
use ts_rs::TS;

use crate::{Code, Diagnostic, Exact, Result, show};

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
pub struct Currency(pub(crate) u8);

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
        show::after_sign(self.known().sign, amount)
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

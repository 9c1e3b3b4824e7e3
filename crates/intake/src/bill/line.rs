//! One line of a bill as one bidder priced it, and what its label claims it to be. Only arithmetic settles that.

use tenderdesk_model::{Cell, Exact};

use super::Figure;
use crate::{
    heading::{has_any, has_only, raw_words},
    statement::{Statement, TAX_WORDS, Tax},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Claim {
    /// A subtotal, or the total of a named part.
    Part,
    /// Just "Total".
    Bare,
    /// "Grand total", "Tender sum".
    Whole,
    /// "Base bid".
    Base,
    /// "Basis of award".
    Basis,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Kind {
    Item,
    Discount,
    Tax,
    Total(Claim),
    /// Hours, a count, a rank: a figure that is not money to be paid.
    Aside,
}

#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub label: String,
    pub code: String,
    pub unit: String,
    pub kind: Kind,
    /// It is an alternate or an option, or their total.
    pub optional: bool,
    /// A title, a gap or a new page comes before it.
    pub opens: bool,
    pub quantity: Figure,
    pub rate: Figure,
    pub amount: Figure,
    /// Its amount's cell, or else its rate's.
    pub cell: Cell,
    /// The place of its sheet in the file.
    pub sheet: usize,
}

const TOTAL: &str = "total totals subtotal carried brought";
const PRICE: &str = "price sum amount bid tender cost quote quotation offer value fee payable due";
const OF_THE_WHOLE: &str = "grand net nett final overall lump contract tendered quoted offered proposed our project \
                            fixed all works corrected revised original submitted negotiated as read";
const FILLER: &str = "the of for a in to aud au usd nzd dollars k m s ex exc excl excluding exclusive inc incl \
                      including inclusive plus before with gst vat hst tax taxes";
const DISCOUNT: &str = "discount discounts discounted rebate deduction deduct less credit saving savings trade";
const OPTION: &str = "alternate alternates alternative alternatives alt option options optional additive deductive";
const NOT_MONEY: &str = "days day weeks months years hours hrs rank ranking position score points percent percentage \
                         variance difference above below over under average mean median count number date abn \
                         phone bond security warranty validity time duration completion period quantity qty staff \
                         employees experience compared lowest highest exchange";

/// Whether a title opens alternates or options. "Base bid and alternates" and "excluding options" do not.
pub(crate) fn speaks_of_options(text: &str) -> bool {
    let words = raw_words(text);
    let is_conditional = words.windows(2).any(|pair| pair[0] == "if" && has_any(&pair[1..], "required ordered"));
    (has_any(&words, OPTION) || is_conditional) && !has_any(&words, "base excluding excl without")
}

/// An item that calls itself an option. One that merely has the word in its description does not.
pub(crate) fn is_marked_optional(text: &str) -> bool {
    let (words, lower) = (raw_words(text), text.to_lowercase());
    let start = words.iter().position(|word| !matches!(word.as_str(), "add" | "bid")).unwrap_or(0);
    has_any(words.get(start..=start).unwrap_or_default(), &format!("{OPTION} opt"))
        || ["(option", "- option", "– option", "(alternat", "rate only", "if required"]
            .iter()
            .any(|mark| lower.contains(mark))
}

impl Kind {
    /// `is_measured` if the line has a quantity or a rate, as a total has not.
    pub fn of(label: &str, is_measured: bool) -> Self {
        let mut words = raw_words(label);
        let has_figure = words.iter().any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        words.retain(|word| !word.starts_with(|c: char| c.is_ascii_digit()));
        let has = |list: &str| has_any(&words, list);
        let only = |lists: &[&str]| has_only(&words, &lists.join(" "));
        let is_tax = has(TAX_WORDS)
            && only(&[
                TAX_WORDS,
                "total amount plus add at of on the includes included sales component payable goods and services aud applicable if",
            ]);
        let is_price = only(&[TOTAL, PRICE, OF_THE_WHOLE, FILLER]) && (has(TOTAL) || has(PRICE) || has("net nett gst"));
        let is_after_discount = has("after before discounted net nett including incl with")
            || (has(TOTAL) || has(PRICE)) && words.get(1..).is_some_and(|rest| has_any(rest, "less"));
        let is_discount = has("discount discounts discounted rebate")
            || has_any(words.get(..1).unwrap_or_default(), "less deduct deduction")
            || (has(DISCOUNT) && only(&[DISCOUNT, TOTAL, PRICE, FILLER]));
        let says_total = has(TOTAL) || label.to_lowercase().contains("c/f") || label.to_lowercase().contains("b/f");
        match () {
            () if is_tax && !(has("total amount") && has("plus")) => Self::Tax,
            () if is_discount && !is_after_discount => Self::Discount,
            () if is_measured => Self::Item,
            () if has(TOTAL) && has(NOT_MONEY) && !has(PRICE) && !has_figure || label.trim_start().starts_with('%') => {
                Self::Aside
            }
            () if has("basis") && has("award") => Self::Total(Claim::Basis),
            () if has("base") && (says_total || only(&["base", PRICE, FILLER])) && !has(OPTION) && !has("course") => {
                Self::Total(Claim::Base)
            }
            () if is_discount || (says_total && has("grand")) => Self::Total(Claim::Whole),
            () if is_price && (has("subtotal carried brought") || has_figure && !label.contains(['%', '0'])) => {
                Self::Total(Claim::Part)
            }
            () if is_price && only(&[TOTAL, FILLER, "amount price cost"]) && !words.iter().any(|word| word == "a") => {
                Self::Total(Claim::Bare)
            }
            () if is_price && words.last().is_none_or(|last| last != "a") => Self::Total(Claim::Whole),
            () if says_total => Self::Total(Claim::Part),
            () if has(NOT_MONEY) => Self::Aside,
            () => Self::Item,
        }
    }
}

impl Line {
    pub fn new(label: String, kind: Kind, cell: Cell, sheet: usize) -> Self {
        let (code, unit, quantity, rate, amount) = Default::default();
        Self { label, code, unit, kind, optional: false, opens: false, quantity, rate, amount, cell, sheet }
    }

    /// Whether its label gives a unit that is not money: "Completion (days)".
    pub fn is_plainly_not_money(&self) -> bool {
        let unit = self.label.rsplit_once('(').map(|(_, unit)| unit.trim_end_matches([')', ':', ' ']).to_lowercase());
        self.says("total")
            || unit.is_some_and(|unit| {
                ["days", "weeks", "months", "years", "hours", "%"].iter().any(|own| unit.ends_with(own))
                    && !unit.contains(char::is_numeric)
            })
    }

    pub fn claim(&self) -> Option<Claim> {
        if let Kind::Total(claim) = self.kind { Some(claim) } else { None }
    }

    /// Quantity times rate.
    pub fn extension(&self) -> Option<Exact> {
        Some((self.quantity.number()? * self.rate.number()?).cents())
    }

    /// Its amount, or with none its extension. A rate with no quantity is a lump sum unless it has a unit of measure.
    pub fn value(&self) -> Option<Exact> {
        let is_lump = self.quantity == Figure::Nothing
            && has_only(&raw_words(&self.unit), "ls l s lump sum item lot each ea no job ps provisional");
        match self.amount {
            Figure::Amount(amount) => Some(amount),
            Figure::Nothing | Figure::Unsaved => self.extension().or(self.rate.number().filter(|_| is_lump)),
            _ => None,
        }
    }

    pub fn is_unreadable(&self) -> bool {
        let is_unsaved = self.amount == Figure::Unsaved && self.value().is_none() && self.rate != Figure::Nothing;
        let is_bare_formula = self.amount == Figure::Unsaved && self.quantity == Figure::Nothing;
        is_unsaved || is_bare_formula || [self.quantity, self.rate, self.amount].contains(&Figure::Unreadable)
    }

    /// Whether it has a quantity or a unit, as only an item does.
    pub fn is_measured(&self) -> bool {
        self.quantity != Figure::Nothing || self.extension().is_some() || !self.unit.is_empty()
    }

    pub fn tax(&self) -> Option<Tax> {
        Statement::of(&self.label).tax
    }

    pub fn says(&self, list: &str) -> bool {
        has_any(&raw_words(&self.label), list)
    }
}

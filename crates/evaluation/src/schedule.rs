//! An offer's return against the buyer's schedule of prices. The buyer's quantities stand.

use std::collections::HashMap;

use rayon::prelude::*;
use tenderdesk_model::{
    Arithmetic, Exact, LineItem, Money, Offer, PRICE, Round, ScheduleItem, Terms, Unpriced, match_items, show,
};

use crate::item_fault;

/// One offer's rates, and what is wrong with its return. Amounts are in the currency tendered.
#[derive(Clone, Debug, Default)]
pub struct PricedReturn {
    /// One for each item that the offer must price.
    pub rates: Vec<Option<Exact>>,
    /// Each rate by the buyer's quantity, with the return's further lines.
    pub corrected: Exact,
    /// Wrong amounts, quantities and totals.
    pub slips: Vec<String>,
    /// What no standing rule can settle.
    pub oddities: Vec<String>,
    /// The places of the items that have no rate, other than optional ones.
    pub unpriced: Vec<usize>,
    pub has_items: bool,
}

fn rate_of(line: &LineItem, item: &ScheduleItem) -> Option<Exact> {
    line.rate.or_else(|| line.amount?.over(line.quantity.unwrap_or(item.quantity))).filter(|_| !line.unreadable)
}

fn is_same_unit(given: &str, asked: &str) -> bool {
    let bare = |unit: &str| {
        unit.to_lowercase().replace('²', "2").replace('³', "3").replace([' ', '.'], "").trim_end_matches('s').to_owned()
    };
    given.is_empty() || asked.is_empty() || bare(given) == bare(asked)
}

impl PricedReturn {
    pub fn of(offer: &Offer, terms: &Terms) -> Self {
        let (items, lines) = (terms.items(terms.lot_of(offer)), &offer.submission.items);
        let stated = offer.get(PRICE).value().and_then(|value| value.money(terms.locale.currency));
        let currency = stated.map_or(terms.locale.currency, |own| own.currency);
        let mut own = Self { rates: vec![None; items.len()], ..Self::default() };
        let (mut written, mut of_options) = (Exact::ZERO, Exact::ZERO);
        for (line, place) in lines.iter().zip(match_items(&items, lines)) {
            let (amount, cell) = (line.amount.unwrap_or(Exact::ZERO), &line.cell);
            let is_optional = place.map_or(line.optional, |place| items[place].optional);
            let sum = if is_optional { &mut of_options } else { &mut written };
            *sum = *sum + amount;
            if line.unreadable {
                own.oddities.push(format!("{cell}: a figure could not be read."));
            }
            let Some((place, item)) = place.map(|place| (place, items[place])) else {
                if amount.is_positive() && !is_optional {
                    let name = show::quoted(format!("{} {}", line.code, line.description).trim());
                    own.oddities.push(format!("{cell}: {name} is not in the schedule."));
                }
                own.corrected = own.corrected + if is_optional { Exact::ZERO } else { amount };
                continue;
            };
            own.has_items = true;
            own.rates[place] = rate_of(line, item);
            let Some(rate) = own.rates[place].filter(|_| !is_optional) else { continue };
            own.corrected = own.corrected + (rate * item.quantity).cents();
            // A rate for another unit cannot be put to the buyer's quantity.
            if line.quantity != Some(item.quantity) && !is_same_unit(&line.unit, &item.unit) {
                own.oddities.push(format!(
                    "{cell}: {} is priced by the {}, not by the {}.",
                    item.name(),
                    line.unit,
                    item.unit
                ));
            }
            if let Some(quantity) = line.quantity.filter(|quantity| *quantity != item.quantity) {
                let [given, asked] = [quantity, item.quantity].map(show::number);
                own.slips.push(format!("{cell}: the quantity of {} is {given}, not {asked}.", item.name()));
            }
            // A rate that stands alone has no amount to be wrong.
            let extended = LineItem {
                quantity: line.quantity.or((line.amount != line.rate).then_some(item.quantity)),
                unreadable: false,
                ..line.clone()
            };
            own.slips.extend(item_fault(&extended, currency).map(|fault| format!("{cell}: {fault}")));
        }
        own.unpriced =
            (0..items.len()).filter(|place| own.rates[*place].is_none() && !items[*place].optional).collect();
        let slack = Exact::scaled(5, 3) * (lines.len() + 1).into();
        let is_off =
            |price: &Money| [written, written + of_options].iter().all(|sum| (*sum - price.amount).abs() > slack);
        if let Some(price) = stated.filter(|price| own.has_items && is_off(price)) {
            let [sum, price] = [written.cents(), price.amount].map(|amount| currency.show(amount));
            own.slips.push(format!("The amounts add to {sum}, not the stated {price}."));
        }
        own
    }
}

/// Every offer's return, and the rates that stand in for an unpriced item.
#[derive(Default)]
pub struct Returns<'a> {
    all: HashMap<&'a str, PricedReturn>,
    /// Those whose rates may stand in for another's, each with its exchange rate.
    sound: Vec<(&'a Offer, Exact)>,
}

/// What becomes of a return under the round's rules and any ruling.
pub(crate) struct Settled {
    /// `None` if the stated total stands.
    pub corrected: Option<Exact>,
    /// In the round's currency: each unpriced item's name, and what is added for it.
    pub added: Vec<(String, Exact)>,
    pub remarks: Vec<String>,
}

fn some(mut faults: Vec<String>) -> String {
    if faults.len() > 3 {
        let more = faults.split_off(3).len();
        faults.push(format!("And {more} more."));
    }
    faults.join(" ")
}

impl<'a> Returns<'a> {
    pub fn of(round: &'a Round) -> Self {
        let offers: Vec<&Offer> = round.offers.values().filter(|_| round.terms.settings.schedule.is_some()).collect();
        Self {
            all: offers
                .par_iter()
                .map(|offer| (offer.id(), PricedReturn::of(offer, &round.terms)))
                .collect::<Vec<_>>()
                .into_iter()
                .collect(),
            sound: vec![],
        }
    }

    pub fn get(&self, offer: &str) -> Option<&PricedReturn> {
        self.all.get(offer)
    }

    /// Lets the rates of `offers` stand in for those that others leave out.
    pub(crate) fn trust(&mut self, offers: impl Iterator<Item = &'a Offer>, terms: &Terms) {
        self.sound = offers.filter_map(|offer| Some((offer, terms.exchange_rate_of(offer)?))).collect();
    }

    fn stand_in(&self, round: &Round, offer: &Offer, place: usize, how: Unpriced) -> Option<Exact> {
        let is_rival = |other: &Offer| {
            round.terms.lot_of(other) == round.terms.lot_of(offer) && !round.parties().same(other, offer)
        };
        let rivals = self.sound.iter().filter(|(other, _)| is_rival(other));
        let rates =
            rivals.filter_map(|(other, exchange)| Some((*self.get(other.id())?.rates.get(place)?)? * *exchange));
        if how == Unpriced::Highest { rates.max() } else { Exact::mean(rates) }
    }

    /// The error lists what a person must still rule on. `None` if the round has no schedule.
    pub(crate) fn settle(&self, round: &Round, offer: &Offer) -> Option<Result<Settled, String>> {
        let (own, schedule) = (self.get(offer.id())?, round.terms.settings.schedule.as_ref()?);
        let ruling = round.dealings.ruling(offer);
        let ruled = ruling.map(|own| own.arithmetic).filter(|own| *own != Arithmetic::Ask);
        // A price that a person typed, or that a final offer gave alone, is the price.
        let is_set =
            offer.correction(PRICE).is_some_and(|own| !own.is_confirmation()) || offer.submission.has_total_only();
        let by_person = ruled.or(is_set.then_some(Arithmetic::TotalStands));
        // A confirmed price may be the items less tax, which the rates would put back.
        let is_reworked = offer.correction(PRICE).is_some() && !own.slips.is_empty();
        let arithmetic = by_person.unwrap_or(if is_reworked { Arithmetic::Ask } else { schedule.arithmetic });
        let unpriced = ruling.map(|own| own.unpriced).filter(|own| *own != Unpriced::Ask).unwrap_or(schedule.unpriced);
        let (mut open, mut settled) = (vec![], Settled { corrected: None, added: vec![], remarks: vec![] });
        if !own.has_items {
            settled.remarks.push("It prices none of the schedule's items, and its total stands.".to_owned());
            return Some(if by_person == Some(Arithmetic::TotalStands) {
                Ok(settled)
            } else {
                Err("It prices none of the schedule's items. Rule that its total stands, or ask for them.".to_owned())
            });
        }
        if by_person.is_none() {
            open.extend(own.oddities.iter().cloned());
        }
        match arithmetic {
            Arithmetic::Ask => open.extend(own.slips.iter().cloned()),
            _ if own.slips.is_empty() && own.oddities.is_empty() => {}
            _ => settled.remarks.push(format!(
                "{} So {}.",
                some([&own.oddities[..], &own.slips].concat()),
                arithmetic.words()
            )),
        }
        settled.corrected =
            (arithmetic == Arithmetic::RatesStand || (own.slips.is_empty() && !is_set)).then_some(own.corrected);
        let items = round.terms.items(round.terms.lot_of(offer));
        for &place in &own.unpriced {
            let (item, name) = (items[place], items[place].name());
            match unpriced {
                Unpriced::Ask => open.push(format!("{name} is not priced.")),
                Unpriced::Included => {}
                how => match self.stand_in(round, offer, place, how) {
                    Some(rate) => settled.added.push((name, rate * item.quantity)),
                    None => {
                        open.push(format!("{name} is not priced, and no other tenderer's rate can stand in for it."))
                    }
                },
            }
        }
        if !own.unpriced.is_empty() {
            let names = show::some(own.unpriced.iter().map(|place| items[*place].name()));
            settled.remarks.push(format!("It does not price {names}, and {}.", unpriced.words()));
        }
        Some(if open.is_empty() { Ok(settled) } else { Err(format!("{} A person must rule on this.", some(open))) })
    }
}

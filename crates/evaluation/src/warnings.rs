//! Patterns that an auditor would ask about. None of them proves anything, and none changes a result.

use std::{collections::BTreeMap, ops::Deref};

use serde::Serialize;
use tenderdesk_model::{Exact, LowTest, Offer, OfferId, Round, Rule, Test, keys, party_key, show};
use ts_rs::TS;

use crate::{Assessment, Finding, Outcome, Status, contest::Contest, priced::Cost};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Warning {
    pub kind: WarningKind,
    pub offers: Vec<OfferId>,
    pub sentence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum WarningKind {
    SingleValidBid,
    LateWinner,
    /// A leader's items do not add up, or it left one unpriced.
    FaultyItems,
    /// A ranked offer has a footnote or a comment.
    Noted,
    /// An offer that is not ranked waits for its price to be confirmed.
    Unconfirmed,
    LowestExcluded,
    SharedAbn,
    SharedAddress,
    SharedContact,
    IdenticalPrices,
    AbnormallyLow,
    SharedText,
    SharedAuthor,
}

fn warning(kind: WarningKind, offers: &[&Offer], sentence: impl FnOnce(String) -> String) -> Warning {
    let mut names: Vec<String> =
        offers.iter().take(6).map(|offer| format!("{} ({})", offer.id(), offer.tenderer())).collect();
    names.extend((offers.len() > 6).then(|| show::count(offers.len() - 6, "other")));
    Warning {
        kind,
        offers: offers.iter().map(|offer| offer.key()).collect(),
        sentence: sentence(show::list(names, "and")),
    }
}

/// `winners` are those awarded or recommended. The ranking's leaders always count as well.
pub fn warnings(round: &Round, assessments: &[Assessment], winners: &[impl Deref<Target = str>]) -> Vec<Warning> {
    let assessed = || round.offers.values().zip(assessments);
    let mut found = vec![];
    let valid: Vec<&Offer> =
        assessed().filter(|(_, own)| own.status == Status::Conforming).map(|(offer, _)| offer).collect();
    if !valid.is_empty() && !has_several_tenderers(&valid) {
        found.push(warning(WarningKind::SingleValidBid, &valid, |names| {
            format!("Only one tenderer has a conforming offer: {names}. There is nothing to test its price against.")
        }));
    }
    let contests = Contest::each(round, assessments, &round.terms, None);
    let mut winning: Vec<&str> = contests.iter().flat_map(Contest::leaders).collect();
    winning.extend(winners.iter().map(Deref::deref));
    for (offer, own) in assessed().filter(|(offer, _)| winning.contains(&offer.id())) {
        if let Some((_, late)) = own
            .results(&round.terms.checks)
            .find(|(check, finding)| check.id == "on-time" && finding.outcome == Outcome::Fail)
        {
            found.push(warning(WarningKind::LateWinner, &[offer], |name| {
                format!("{name} is winning, and was late. {}", late.reason)
            }));
        }
    }
    found.extend(from_reading(round, assessments, |id| winning.contains(&id)));
    found.extend(contests.iter().filter_map(abnormally_low));
    found.extend(contests.iter().filter_map(|contest| lowest_excluded(contest, assessments)));
    found.extend(coincidences(round, assessments));
    found
}

fn lowest_excluded(contest: &Contest, assessments: &[Assessment]) -> Option<Warning> {
    let (round, terms) = (contest.round, contest.terms);
    let why =
        |offer: &Offer, own: &Assessment| match contest.left_out.iter().find(|(other, _)| other.id() == offer.id()) {
            Some((_, why)) => Some(format!(". {why}")),
            None => (own.status != Status::Conforming).then(|| format!(": {}.", own.status.words())),
        };
    let of_lot = round.offers.values().zip(assessments).filter(|(offer, _)| terms.lot_of(offer) == contest.lot);
    let priced = of_lot.filter_map(|(offer, own)| Some((own.cost.as_ref().ok()?.price, why(offer, own), offer)));
    let (price, why, offer) = priced.min_by_key(|(price, why, _)| (*price, why.is_some()))?;
    let (price, why) = (terms.money(price.cents()), why?);
    Some(warning(WarningKind::LowestExcluded, &[offer], |name| {
        format!("The lowest price, {price}, is from {name}, which is not ranked{why}")
    }))
}

/// It asks for an explanation, and rejects nobody.
fn abnormally_low(contest: &Contest) -> Option<Warning> {
    const FEWEST_FOR_DEVIATION: usize = 5;
    let (terms, settings) = (contest.terms, &contest.terms.settings);
    let asked = |cost: &Cost| {
        cost.evaluated
            .as_ref()
            .map_or(cost.price, |own| own.converted() + own.unpriced.iter().map(|(_, own)| *own).sum())
    };
    let prices: Vec<(&Offer, Exact)> =
        contest.entrants.iter().filter_map(|own| Some((own.offer, asked(own.cost?)))).collect();
    let (count, sum) = (prices.len(), prices.iter().map(|(_, price)| *price).sum::<Exact>());
    let (mean, money) = (sum.over(count.into())?, |amount: Exact| terms.money(amount.cents()));
    let (is_low, why): (Box<dyn Fn(Exact) -> bool>, String) =
        if settings.price.low_test == Some(LowTest::Deviation) && count >= FEWEST_FOR_DEVIATION {
            // As shares of the mean, whose squares cannot overflow.
            let squares = prices.iter().map(|(_, price)| (*price - mean).over(mean).map(|share| share * share));
            let limit = (mean - mean * squares.sum::<Option<Exact>>()?.over(count.into())?.square_root()?).round(9);
            (
                Box::new(move |price| price < limit),
                format!("below {}, which is one standard deviation under the mean", money(limit)),
            )
        } else if terms.rulebook.is_costed() {
            return None;
        } else {
            // An estimate is of the whole purchase, so it says nothing of one lot.
            let estimate = settings.estimate.filter(|_| contest.lot.is_none());
            let is_low = move |price: Exact| {
                let is_under_others = count > 1 && price * (count - 1).into() <= (sum - price) * Exact::scaled(6, 1);
                is_under_others || estimate.is_some_and(|estimate| price <= estimate * Exact::scaled(8, 1))
            };
            let or_estimate = if estimate.is_some() { ", or 20% or more below the estimate" } else { "" };
            (Box::new(is_low), format!("40% or more below the mean of the others{or_estimate}"))
        };
    let low: Vec<&Offer> = prices.into_iter().filter(|(_, price)| is_low(*price)).map(|(offer, _)| offer).collect();
    (!low.is_empty()).then(|| {
        warning(WarningKind::AbnormallyLow, &low, |names| {
            format!("The price of {names} is {why}. Ask for an explanation.")
        })
    })
}

/// What the reading of the responses leaves for a person to weigh.
fn from_reading(round: &Round, assessments: &[Assessment], is_winning: impl Fn(&str) -> bool) -> Vec<Warning> {
    const MOST_NOTED: usize = 20;
    let (mut found, mut waiting) = (vec![], vec![]);
    for (offer, own) in round.offers.values().zip(assessments).filter(|(_, own)| own.status != Status::Ineligible) {
        let failed = own.results(&round.terms.checks).filter(|(_, finding)| finding.outcome == Outcome::Fail);
        for (check, Finding { reason, .. }) in failed {
            if check.test == Test::Rule(Rule::ItemArithmetic) && is_winning(offer.id()) {
                found.push(warning(WarningKind::FaultyItems, &[offer], |name| {
                    format!("{name} is winning, and its items are at fault. {reason}")
                }));
            }
            if check.test == Test::Rule(Rule::SourceNotes) && (is_winning(offer.id()) || found.len() < MOST_NOTED) {
                found.push(warning(WarningKind::Noted, &[offer], |name| format!("{name}: {reason}")));
            }
        }
        let remarks = own.cost.iter().flat_map(|cost| &cost.evaluated).map(|own| own.remarks.join(" "));
        for remarks in remarks.filter(|remarks| !remarks.is_empty() && is_winning(offer.id())) {
            found.push(warning(WarningKind::FaultyItems, &[offer], |name| {
                format!("{name} is winning, and its schedule is at fault. {remarks}")
            }));
        }
        let is_unconfirmed = own.status == Status::NeedsClarification && offer.proposals().next().is_some();
        waiting.extend(is_unconfirmed.then_some(offer));
    }
    if !waiting.is_empty() {
        found.push(warning(WarningKind::Unconfirmed, &waiting, |names| {
            format!("The reading of {names} is not confirmed, and confirming it may change the ranking.")
        }));
    }
    found
}

fn has_several_tenderers(offers: &[&Offer]) -> bool {
    offers.windows(2).any(|pair| !tenderdesk_model::same_party(pair[0].tenderer(), pair[1].tenderer()))
}

/// Something about an offer: as it is compared, and as it is shown.
type Trait = (String, String);

/// Things that different tenderers have in common.
fn coincidences(round: &Round, assessments: &[Assessment]) -> Vec<Warning> {
    const IDENTITY: [(&str, WarningKind, &str); 5] = [
        ("abn", WarningKind::SharedAbn, "ABN"),
        ("address", WarningKind::SharedAddress, "address"),
        ("contact_email", WarningKind::SharedContact, "contact email"),
        ("contact_phone", WarningKind::SharedContact, "contact telephone"),
        ("contact_name", WarningKind::SharedContact, "contact"),
    ];
    let mut found = vec![];
    let mut shared = |kind, what: &str, value: &dyn Fn(&Offer, &Assessment) -> Option<Trait>| {
        let mut groups: BTreeMap<String, (String, Vec<&Offer>)> = BTreeMap::new();
        for (offer, (key, shown)) in
            round.offers.values().zip(assessments).filter_map(|(offer, own)| Some((offer, value(offer, own)?)))
        {
            groups.entry(key).or_insert((shown, vec![])).1.push(offer);
        }
        for (shown, offers) in groups.into_values().filter(|(_, offers)| has_several_tenderers(offers)) {
            found.push(warning(kind, &offers, |names| {
                format!("{names} are from different tenderers, with the same {what}: {shown}.")
            }));
        }
    };
    for (key, kind, what) in IDENTITY {
        shared(kind, what, &|offer, _| offer.text(key).map(|text| (party_key(text), text.to_owned())));
    }
    let amount = |figure: tenderdesk_model::Exact| (figure.to_string(), round.terms.money(figure));
    shared(WarningKind::IdenticalPrices, "price", &|offer, own| {
        let (key, shown) = amount(own.cost.as_ref().ok()?.price.round(6));
        Some((format!("{key} {}", offer.read(keys::LOT).unwrap_or("")), shown))
    });
    if let Some(key) = round.terms.landmarks().charge {
        let name = round.terms.answer_name(key).to_lowercase();
        shared(WarningKind::IdenticalPrices, &name, &|offer, _| offer.number(key).map(amount));
    }
    found
}

//! An answer that no field reads may show that a price is not for the same thing as its rivals'.

use indexmap::IndexMap;
use tenderdesk_model::{Exact, OtherAnswer, Submission};

use super::{
    Bearing, Finding,
    remarks::is_remark,
    rivals::{Rivals, price},
    sense::{self, Sense},
};
use crate::{
    bill::Figure,
    content::Content,
    heading::{compact, has_any, has_only, has_pair, is_listed, raw_words},
    statement::{Statement, TAX_WORDS},
    values::{Style, plain_yes_no},
};

/// How a column of standing may start to speak of an offer that stands.
const STANDS: &str = "ok okay yes y conforming conforms compliant complies responsive eligible valid accepted acceptable \
    received submitted lodged opened open active current complete completed pending evaluated shortlisted short preferred \
    recommended awarded award successful unsuccessful winner won lost time review evaluation progress clarification final \
    fixed firm lump low lowest apparent pass passed qualified approved new incumbent alternative base selected";
const OF_STANDING: &str = "tender bid offer quote response submission price pricing";
/// A "No" to one of these is against the offer itself.
const REQUIREMENTS: &str = "time timely conforming conforms compliant complies responsive eligible";
/// Headings that ask what a price covers.
const COVER: &str = "priced covered covers coverage included include includes inclusions scope basis charged";
/// Headings that measure what is bought, unless they have a harmless subject.
const MEASURES: &str = "term period unit uom qty quantity per frequency contract project job condition";
/// Headings that describe the tenderer or its goods.
const DESCRIBES: &str = "location suburb city town state postcode country office name ref number no id code date time \
    via method make model brand product manufacturer colour color staff employees trading turnover points percent \
    variance difference above estimate budget response delivery completion start construction warranty sme dbe \
    gst currency ccy signed attended sighted";
const WHOLE: &str = "ls l s lump sum item lot job fixed firm whole full total price scope the";
/// By how many percent the lowest price must lead for an unknown difference to be its likely cause.
const LEAD_OF_THE_ODD_ONE: u32 = 10;
const LEAD_AMONG_UNLIKE: u32 = 25;

#[derive(Clone, Copy, PartialEq)]
enum Asks {
    Standing,
    Requirement,
    Cover,
    Harmless,
    Unknown,
}

fn asks(heading: &str) -> Asks {
    let words = raw_words(heading);
    let is_just = |subject: &str| has_any(&words, subject) && has_only(&words, &format!("{subject} {OF_STANDING}"));
    let is_of_papers = has_any(&words, "insurance liability indemnity addendum addenda bond certificate documents");
    let is_in_price =
        has_pair(&words, ("in", "price total quote")) || (has_any(&words, "cover") && heading.contains('?'));
    if is_just("status outcome result") || (has_any(&words, OF_STANDING) && is_just("type state")) {
        Asks::Standing
    } else if has_any(&words, "invoice paid") && has_only(&words, "invoice paid date number no") {
        Asks::Cover
    } else if (has_any(&words, COVER) || is_in_price) && !is_of_papers && !has_any(&words, TAX_WORDS) {
        Asks::Cover
    } else if has_any(&words, "mandatory")
        || has_any(&words, REQUIREMENTS)
            && (words.len() < 3 || has_pair(&words, ("on in", "time")) || !has_any(&words, "time"))
            && !has_any(&words, "lead delivery response")
    {
        Asks::Requirement
    } else if sense::has_subject(&words) || has_any(&words, DESCRIBES) {
        Asks::Harmless
    } else if has_any(&words, MEASURES) || has_only(&words, "months years") {
        Asks::Cover
    } else {
        Asks::Unknown
    }
}

/// One heading's answers, each with its offer's place and price.
struct Column<'a> {
    asks: Asks,
    answers: Vec<(usize, Exact, &'a OtherAnswer)>,
}

/// The same for two ways to say one thing.
fn meaning(text: &str) -> String {
    match plain_yes_no(text).filter(|_| !text.contains(char::is_numeric)) {
        Some(answer) => answer.to_string(),
        None if has_only(&raw_words(text), WHOLE) || raw_words(text).first().is_some_and(|first| first == "all") => {
            "whole".to_owned()
        }
        None => compact(text),
    }
}

fn is_denial(text: &str) -> bool {
    let words = raw_words(text);
    (meaning(text) == "false" && !has_only(&words, "nil none"))
        || (words.len() == 2 && words[0] == "not" && words[1] != "applicable")
}

fn stands(text: &str) -> bool {
    let mut said = raw_words(text);
    if said == ["in", "progress"] {
        return false;
    }
    said.retain(|word| !word.starts_with(char::is_numeric) && !is_listed(word, "on in under st nd rd th"));
    has_any(&said, "awarded selected successful recommended preferred shortlisted")
        || said.first().is_none_or(|first| is_listed(first, STANDS))
}

fn count(text: &str) -> Option<Exact> {
    Figure::quantity(&Content::Text(text.to_owned()), Style::default()).number().filter(|own| own.is_positive())
}

impl Column<'_> {
    /// The answer that more than half give.
    fn usual(&self) -> Option<String> {
        let mut counts: IndexMap<String, usize> = IndexMap::new();
        for (.., answer) in &self.answers {
            *counts.entry(meaning(&answer.text)).or_default() += 1;
        }
        counts.into_iter().find(|(_, count)| count * 2 > self.answers.len()).map(|(answer, _)| answer)
    }

    /// Whether the prices are much more alike once each is divided by its answer, which must then count what is bought.
    fn explains_prices(&self) -> bool {
        let spread =
            |figures: Vec<Exact>| figures.iter().max()?.over(*figures.iter().min()?).map(|own| own - Exact::ONE);
        let each = self.answers.iter().map(|(_, price, answer)| price.over(count(&answer.text)?));
        let (prices, each) =
            (self.answers.iter().map(|(_, price, _)| *price).collect(), each.collect::<Option<Vec<_>>>());
        let spreads = spread(prices).zip(each.and_then(spread));
        spreads.is_some_and(|(whole, each)| whole > Exact::scaled(2, 1) && each * 2.into() < whole)
    }

    fn findings(&self, rivals: &Rivals) -> Vec<Finding> {
        let usual = self.usual();
        let is_counted = self.asks == Asks::Unknown && self.answers.len() > 1 && self.explains_prices();
        // An amount beside the price, such as its tax, is in proportion too.
        let is_counted = is_counted
            && self.answers.iter().all(|(_, price, own)| count(&own.text).is_some_and(|own| own * 20.into() < *price));
        let is_unanimous = self.answers.iter().all(|(.., own)| Some(meaning(&own.text)) == usual);
        let judge = |price: Exact, OtherAnswer { heading, text, .. }: &OtherAnswer| {
            let is_odd = rivals.are_comparable() && Some(meaning(text)) != usual;
            let is_the_odd_one = is_odd && usual.is_some();
            let is_alone_in_it = !rivals.are_several || !is_unanimous || self.answers.len() == 1;
            let is_words = count(text).is_none() && plain_yes_no(text).is_none();
            let asked = format!("{heading} {text}");
            let is_of_tax = has_any(&raw_words(heading), "gst vat") && count(text).is_none();
            match self.asks {
                _ if is_of_tax => {
                    let is_understood =
                        Statement::of_answer(heading, text).tax.is_some() || !sense::unsettles_money(&asked);
                    (!is_understood && !has_only(&raw_words(text), "n a na nil free")).then_some(Bearing::Held)
                }
                _ if is_the_odd_one && rivals.leads_by(price, LEAD_AMONG_UNLIKE) && count(text).is_none() => {
                    Some(Bearing::Held)
                }
                Asks::Standing => (is_alone_in_it && !stands(text)).then_some(Bearing::Held),
                Asks::Requirement | Asks::Cover if is_denial(text) => is_alone_in_it.then_some(Bearing::Held),
                Asks::Cover if meaning(text) == "true" || meaning(text) == "whole" => None,
                Asks::Cover if is_odd => Some(Bearing::Held),
                Asks::Cover | Asks::Unknown if is_words && is_alone_in_it && sense::of(text) == Sense::Limiting => {
                    Some(Bearing::Held)
                }
                Asks::Cover if is_words && is_alone_in_it && sense::of(text) == Sense::Hedged => Some(Bearing::Held),
                Asks::Unknown if is_odd && is_counted => Some(Bearing::Held),
                Asks::Unknown if is_odd && (is_denial(text) || is_words && sense::of(text) > Sense::Harmless) => {
                    let lead = if usual.is_some() { LEAD_OF_THE_ODD_ONE } else { LEAD_AMONG_UNLIKE };
                    if rivals.leads_by(price, lead) || (is_words && sense::of(text) == Sense::Hedged) {
                        Some(Bearing::Held)
                    } else {
                        (is_the_odd_one || rivals.leads_by(price, 0)).then_some(Bearing::Noted)
                    }
                }
                _ => None,
            }
        };
        let finding = |(place, price, answer): &(usize, Exact, &OtherAnswer)| {
            Some(Finding::of_answer(*place, answer, judge(*price, answer)?))
        };
        self.answers.iter().filter_map(finding).collect()
    }
}

pub(super) fn findings(offers: &[Submission], rivals: &Rivals) -> Vec<Finding> {
    let mut columns: IndexMap<&str, Column> = IndexMap::new();
    for (place, offer) in offers.iter().enumerate() {
        let Some(price) = price(offer) else { continue };
        for answer in &offer.other {
            let column = columns
                .entry(&answer.heading)
                .or_insert_with(|| Column { asks: asks(&answer.heading), answers: vec![] });
            column.answers.push((place, price, answer));
        }
    }
    // Several answers from one offer describe its items.
    let is_of_offers =
        |column: &Column| column.asks == Asks::Standing || column.answers.windows(2).all(|two| two[0].0 != two[1].0);
    columns
        .iter()
        .filter(|(heading, column)| !is_remark(heading) && is_of_offers(column))
        .flat_map(|(_, column)| column.findings(rivals))
        .collect()
}

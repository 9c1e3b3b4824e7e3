//! The prices in one list are ranked against each other, so each must be a tenderer's, stand, and be for the same thing.

use std::collections::{BTreeMap, HashMap, HashSet};

use tenderdesk_model::{Diagnostic, Exact, OtherAnswer, PRICE, Submission, show};

use crate::{
    heading::{compact, has_any, has_only, is_listed, raw_words},
    names::{is_company, stem},
    reader::FileReader,
    record::Record,
};

/// Words of accounts. No business is named wholly in them.
const ACCOUNTS: &str = "funding funds available allocation allocated approved actual actuals spend spent expenditure \
    saving savings budget forecast fy year last this remaining balance shortfall surplus gap over under contingency \
    limit ceiling cap threshold baseline amount cost price value the of for";
const CONTINUES: &str = "plus with without less including incl add extra option optional";
const REVISED: &str = "revised revision amended updated resubmitted original initial version rev bafo";
/// How a column of standing may start to speak of an offer that stands.
const STANDS: &str = "ok okay yes y conforming conforms compliant complies responsive eligible valid accepted acceptable \
    received submitted lodged opened open active current complete completed pending evaluated shortlisted short preferred \
    recommended awarded award successful unsuccessful winner won lost time review evaluation progress clarification final \
    fixed firm lump low lowest apparent pass passed qualified approved new incumbent alternative base selected";
const OF_STANDING: &str = "tender bid offer quote response submission price pricing";
const EXTRAS: &str = "delivery freight shipping installation travel disposal materials commissioning";
/// A title with one of these speaks of the list, and not of what is bought.
const OF_THE_LIST: &str = "tenders tenderers bids bidders offers quotes quotations submissions responses suppliers \
    received opened lodged box portal email post continued page conforming alternative";

/// Each offer's place, and why its price is in doubt.
type Doubts = Vec<(usize, String)>;

fn price(offer: &Submission) -> Option<Exact> {
    offer.answers.get(PRICE)?.likely()?.number()
}

/// A ditto mark, or words that go on from the row above: "plus installation", "- with warranty".
fn continues(name: &str) -> bool {
    let words = raw_words(name);
    let goes_on = name.split_whitespace().nth(1).is_some_and(|second| second.starts_with(char::is_lowercase));
    matches!(&*words.concat(), "" | "ditto" | "do" | "asabove" | "same")
        || name.starts_with(['-', '–', '+', '•'])
        || (has_any(&words[..1], CONTINUES) && goes_on && !is_company(name))
}

fn not_tenderers(offers: &[Submission]) -> Doubts {
    let mut doubts = vec![];
    for (place, offer) in offers.iter().enumerate().filter(|(_, own)| !own.tenderer().is_empty()) {
        let name = offer.tenderer();
        let mut words = raw_words(name);
        words.retain(|word| !word.starts_with(char::is_numeric));
        if place > 0 && continues(name) {
            let why = format!("{} may be a part of the offer above it.", show::quoted(name));
            doubts.extend([(place - 1, why.clone()), (place, why)]);
        } else if !words.is_empty() && has_only(&words, ACCOUNTS) {
            doubts.push((place, format!("{} may not be a tenderer.", show::quoted(name))));
        }
    }
    if let [others @ .., last] = offers
        && let Some(own) = price(last).filter(|_| !is_company(last.tenderer()))
    {
        let prices: HashSet<Exact> = others.iter().filter_map(price).collect();
        let is_small = prices.iter().all(|other| own * 2.into() < *other);
        if is_small && own.is_positive() && prices.iter().any(|other| prices.contains(&(*other + own))) {
            doubts.push((others.len(), "It is the difference between two other prices.".to_owned()));
        }
    }
    doubts
}

/// Only a person can say which of a tenderer's first and later prices stands.
fn revisions(offers: &[Submission]) -> Doubts {
    let mut tenderers: HashMap<String, Vec<usize>> = HashMap::new();
    for (place, offer) in offers.iter().enumerate().filter(|(_, own)| price(own).is_some()) {
        let name = offer.tenderer().split(['(', '–']).next().unwrap_or_default();
        tenderers.entry(stem(name.split(" - ").next().unwrap_or(name))).or_default().push(place);
    }
    let speaks = |text: &str| has_any(&raw_words(text), REVISED);
    let version = |place: usize| -> Vec<&str> {
        let offer = &offers[place];
        let answers = offer.other.iter().filter(|own| speaks(&own.heading) || speaks(&own.text));
        answers.map(|own| own.text.as_str()).chain(Some(offer.tenderer()).filter(|name| speaks(name))).collect()
    };
    let revised =
        tenderers.into_values().filter(|places| places.windows(2).any(|two| version(two[0]) != version(two[1])));
    let mut places: Vec<usize> = revised.flatten().collect();
    places.sort_unstable();
    places
        .into_iter()
        .map(|place| (place, "Its tenderer has another price, and one may replace the other.".to_owned()))
        .collect()
}

/// Whether an answer, which is not the same for every rival, sets its price apart from theirs.
fn sets_apart(OtherAnswer { heading, text, .. }: &OtherAnswer) -> bool {
    let (asked, mut said) = (raw_words(heading), raw_words(text));
    let asks = |subject: &str, with: &str| has_any(&asked, subject) && has_only(&asked, &format!("{subject} {with}"));
    let is_standing =
        asks("status outcome result", OF_STANDING) || has_any(&asked, "price") && asks("type", OF_STANDING);
    if is_standing {
        said.retain(|word| !word.starts_with(char::is_numeric) && !is_listed(word, "on in under st nd rd th"));
        let is_unchosen = has_any(&said, "awarded selected successful recommended preferred shortlisted");
        return !is_unchosen && said.first().is_some_and(|first| !is_listed(first, STANDS));
    }
    (asks("unit uom", "of measure price pricing") && !has_only(&said, "ls l s lump sum item lot job"))
        || asks("quantity qty", "offered quoted supplied")
        || asks("term", "contract years months of length")
        || (has_any(&asked, "included includes") && has_any(&asked, EXTRAS) && has_any(&said, "no n false"))
}

fn unlike_answers(offers: &[Submission]) -> Doubts {
    let mut answers: HashMap<&str, HashSet<String>> = HashMap::new();
    for other in offers.iter().filter(|own| price(own).is_some()).flat_map(|offer| &offer.other) {
        answers.entry(&other.heading).or_default().insert(compact(&other.text));
    }
    let differs = |own: &&OtherAnswer| answers.get(own.heading.as_str()).is_some_and(|said| said.len() > 1);
    let doubt = |(place, offer): (usize, &Submission)| {
        let OtherAnswer { heading, text, cell } = offer.other.iter().filter(differs).find(|own| sets_apart(own))?;
        let said = show::quoted(&format!("{heading}: {text}"));
        Some((place, format!("{cell} says {said}, which is not so of every other offer.")))
    };
    offers.iter().enumerate().filter_map(doubt).collect()
}

/// Lists under titles of their own may be for different purchases.
fn separate_lists(file: &FileReader, offers: &[Submission]) -> Doubts {
    // By whether the title stands among the offers or above their headings, and then by its words.
    let mut lists: BTreeMap<(bool, &str), Vec<usize>> = BTreeMap::new();
    for sheet in &file.book.sheets {
        let rows = offers.iter().enumerate().filter(|(_, own)| price(own).is_some()).filter_map(|(place, own)| {
            own.origin.as_ref().filter(|origin| origin.sheet == sheet.name).map(|origin| (origin.row, place))
        });
        let rows: HashMap<u32, usize> = rows.collect();
        let mut title = None;
        for row in sheet.filled_rows().filter(|_| !rows.is_empty()) {
            if let [(_, only)] = sheet.row(row) {
                title = only.as_text().map(|text| (rows.contains_key(&(row + 1)), text));
            } else if let Some((title, place)) = title.zip(rows.get(&row)) {
                lists.entry(title).or_default().push(*place);
            }
        }
    }
    lists.retain(|(_, title), places| places.len() > 1 && !has_any(&raw_words(title), OF_THE_LIST));
    let mut doubts = vec![];
    for ((is_among, title), places) in &lists {
        if let Some((_, other)) = lists.keys().find(|(own, other)| own == is_among && other != title) {
            let [title, other] = [title, other].map(|own| show::quoted(own));
            let why = format!("It is under {title}, and others are under {other}, which may be another purchase.");
            doubts.extend(places.iter().map(|place| (*place, why.clone())));
        }
    }
    doubts
}

pub(crate) fn compare(file: &FileReader, offers: &mut [Submission]) -> Vec<Diagnostic> {
    let mut notices = vec![];
    if file.terms.field(PRICE).is_none() || offers.len() < 2 {
        return notices;
    }
    let mut doubts = not_tenderers(offers);
    // Prices for different lots are meant to differ in what they are for.
    if file.terms.settings.lots.is_empty() {
        doubts.extend([revisions(offers), unlike_answers(offers), separate_lists(file, offers)].concat());
    }
    for (place, why) in doubts {
        if price(&offers[place]).is_some() {
            offers[place].doubt(PRICE, &why, &mut notices);
        }
    }
    notices
}

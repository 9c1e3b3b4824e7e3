//! Offers side by side, one in each column.

use serde::Serialize;
use tenderdesk_evaluation::{Assessment, Ranked, item_fault, items_total};
use tenderdesk_model::{Currency, Exact, Given, LineItem, Offer, OfferId, PRICE, Result, Submission, show};
use ts_rs::TS;

use crate::Desk;

#[derive(Debug, Serialize, TS)]
pub struct Comparison {
    /// Each column's offer id and tenderer. A reference, such as an engineer's estimate, has an empty id.
    pub columns: Vec<(OfferId, String)>,
    pub groups: Vec<ComparisonGroup>,
}

#[derive(Debug, Serialize, TS)]
pub struct ComparisonGroup {
    pub title: String,
    pub rows: Vec<ComparisonRow>,
}

#[derive(Debug, Serialize, TS)]
pub struct ComparisonRow {
    pub name: String,
    /// The answer's key, where the row is an answer.
    pub key: Option<String>,
    pub cells: Vec<ComparisonCell>,
    pub differs: bool,
}

#[derive(Debug, Default, Serialize, TS)]
pub struct ComparisonCell {
    pub text: String,
    /// What is wrong with it.
    pub flag: Option<String>,
}

fn row(
    name: impl Into<String>,
    key: Option<String>,
    cells: impl Iterator<Item = ComparisonCell>,
) -> Option<ComparisonRow> {
    let cells: Vec<ComparisonCell> = cells.collect();
    let differs = cells.windows(2).any(|pair| pair[0].text != pair[1].text);
    cells.iter().any(|cell| !cell.text.is_empty() || cell.flag.is_some()).then(|| ComparisonRow {
        name: name.into(),
        key,
        cells,
        differs,
    })
}

fn plain(text: Option<String>) -> ComparisonCell {
    ComparisonCell { text: text.unwrap_or_default(), flag: None }
}

impl Desk {
    pub fn compare(&self, ids: &[String]) -> Result<Comparison> {
        let chosen: Vec<(&Offer, &Assessment)> = ids.iter().map(|id| self.assessed_offer(id)).collect::<Result<_>>()?;
        let offers: Vec<&Offer> = chosen.iter().map(|(offer, _)| *offer).collect();
        let references = self.references();
        let mut groups = vec![ComparisonGroup { title: "Result".to_owned(), rows: self.result_rows(&chosen) }];
        for (key, field) in self.answer_keys(&offers).into_iter().filter(|(key, _)| key != "tenderer") {
            let cell = |given: Given| ComparisonCell {
                text: given.show(field),
                flag: matches!(given, Given::Unreadable(_)).then(|| "Could not be read.".to_owned()),
            };
            let answers = offers
                .iter()
                .map(|offer| offer.get(&key))
                .chain(references.iter().map(|reference| reference.get(&key)));
            if groups.last().is_none_or(|group| group.title != field.section.title()) {
                groups.push(ComparisonGroup { title: field.section.title().to_owned(), rows: vec![] });
            }
            let found = row(self.terms().answer_name(&key), Some(key.clone()), answers.map(cell));
            groups.last_mut().into_iter().zip(found).for_each(|(group, found)| group.rows.push(found));
        }
        let submissions: Vec<&Submission> = offers
            .iter()
            .map(|offer| &offer.submission.fact)
            .chain(references)
            .filter(|_| !self.round.prices_are_sealed())
            .collect();
        groups.push(ComparisonGroup {
            title: "Items".to_owned(),
            rows: item_rows(&submissions, self.terms().locale.currency),
        });
        groups.retain(|group| !group.rows.is_empty());
        let names = offers
            .iter()
            .map(|offer| (offer.id(), offer.tenderer()))
            .chain(references.iter().map(|reference| ("", reference.tenderer())));
        Ok(Comparison { columns: names.map(|(id, name)| (id.into(), name.to_owned())).collect(), groups })
    }

    fn result_rows(&self, chosen: &[(&Offer, &Assessment)]) -> Vec<ComparisonRow> {
        let (terms, ranking) = (self.terms(), self.rank(None).map(|ranking| ranking.ranking).unwrap_or_default());
        let ranked: Vec<Option<&Ranked>> =
            chosen.iter().map(|(offer, _)| ranking.iter().find(|entry| entry.id == offer.id())).collect();
        let padded =
            |cells: Vec<Option<String>>| cells.into_iter().chain(self.references().iter().map(|_| None)).map(plain);
        let of_rank = |name: &str, figure: &dyn Fn(&Ranked) -> Option<String>| {
            row(name, None, padded(ranked.iter().map(|entry| figure((*entry)?)).collect()))
        };
        let of_assessment = |name: &str, figure: &dyn Fn(&Assessment) -> Option<String>| {
            row(name, None, padded(chosen.iter().map(|(_, found)| figure(found)).collect()))
        };
        let points = |points: Exact| show::figure(points, 2, 2);
        let is_worked_out = terms.field(PRICE).is_none();
        let mut rows = vec![
            of_assessment("Status", &|found| Some(show::capitalised(found.status.words()))),
            of_assessment("Held back by", &|found| {
                Some(show::list(found.obstacles(&terms.checks).map(|(check, _)| &check.name), "and"))
            }),
            of_rank("Rank", &|entry| entry.rank.map(|rank| rank.to_string())),
            of_rank("Total", &|entry| entry.total.map(points)),
            of_assessment(&format!("Price ({})", terms.price_unit), &|found| {
                Some(terms.money(found.cost.as_ref().ok().filter(|_| is_worked_out)?.price.cents()))
            }),
            of_assessment("Evaluated price", &|found| {
                let own =
                    found.cost.as_ref().ok()?.evaluated.as_ref().filter(|own| own.price() != own.stated.amount)?;
                Some(terms.money(own.price().cents()))
            }),
            of_assessment("Expected cost", &|found| {
                Some(terms.money(found.cost.as_ref().ok().filter(|_| is_worked_out)?.expected_cost.cents()))
            }),
            of_assessment("Effective quantity", &|found| {
                Some(terms.quantity(found.cost.as_ref().ok()?.cover?.round(2)))
            }),
        ];
        let criteria = terms.tree.iter().enumerate();
        rows.extend(criteria.map(|(place, c)| {
            of_rank(&format!("{} (out of {})", c.name, c.out_of), &|entry| entry.criteria[place].score.map(points))
        }));
        rows.into_iter().flatten().collect()
    }
}

/// Items are lined up by what they are called, and by their turn where two are called the same.
fn item_rows(submissions: &[&Submission], currency: Currency) -> Vec<ComparisonRow> {
    let money = |amount: Exact| currency.show(amount.cents());
    let keyed = |items: &'_ [LineItem]| -> Vec<(String, usize)> {
        let mut seen = std::collections::HashMap::<String, usize>::new();
        let name = |item: &LineItem| match item.quantity {
            Some(quantity) => format!("{} {} ({} {})", item.code, item.description, show::number(quantity), item.unit)
                .replace(" )", ")"),
            None => format!("{} {}", item.code, item.description),
        };
        items
            .iter()
            .map(|item| format!("{}{}", name(item), if item.optional { ", optional" } else { "" }))
            .map(|name| (name.clone(), *seen.entry(name).and_modify(|turn| *turn += 1).or_default()))
            .collect()
    };
    let mut lines: indexmap::IndexMap<(String, usize), Vec<Option<&LineItem>>> = indexmap::IndexMap::new();
    for (column, submission) in submissions.iter().enumerate() {
        for (key, item) in keyed(&submission.items).into_iter().zip(&submission.items) {
            lines.entry(key).or_insert_with(|| vec![None; submissions.len()])[column] = Some(item);
        }
    }
    let cell = |item: Option<&LineItem>| {
        let rate = item
            .filter(|item| item.quantity != Some(Exact::ONE))
            .and_then(|item| item.rate)
            .map(|rate| format!(" at {}", currency.show(rate)));
        ComparisonCell {
            text: item.and_then(|item| item.amount).map(money).into_iter().chain(rate).collect(),
            flag: item.and_then(|item| item_fault(item, currency)),
        }
    };
    let sum = |submission: &&Submission| {
        let stated = submission.get(PRICE).value().and_then(|price| price.number());
        let sum = items_total(&submission.items, stated).filter(|_| !submission.items.is_empty());
        let differs = sum.zip(stated).filter(|(sum, stated)| !tenderdesk_evaluation::amounts_agree(*sum, *stated));
        ComparisonCell {
            text: sum.map(money).unwrap_or_default(),
            flag: differs.map(|(_, stated)| format!("The stated total is {}.", money(stated))),
        }
    };
    let items = lines.into_iter().filter_map(|((name, _), items)| row(name.trim(), None, items.into_iter().map(cell)));
    items.chain(row("Sum of the items", None, submissions.iter().map(sum))).collect()
}

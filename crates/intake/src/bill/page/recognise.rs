//! Tells a bill from a list of offers or a form, which may also have a description and an amount.

use std::collections::{HashMap, HashSet};

use super::Page;
use crate::{
    bill::{columns::Column, line::Kind, title::Holds},
    heading::{compact, has_any, raw_words},
    layout::names_a_trade,
    names::{is_company, stem},
};

impl Page<'_> {
    /// `has_names` if bidders are named over the columns of prices.
    pub(super) fn is_bill(&self, rows: &[u32], has_names: bool) -> bool {
        let bidders = self.columns.of_field("tenderer");
        if self.numbers_offers(rows) && (bidders.is_some() || !self.has_measures()) {
            return false;
        }
        if let Some(bidders) = bidders {
            return self.is_export(rows, bidders);
        }
        if self.has_measures() {
            return true;
        }
        let fields: Vec<String> = rows.iter().filter_map(|row| self.field_of(&self.label(*row))).collect();
        let asks_for_tenderer = fields.iter().any(|field| field == "tenderer");
        if has_names {
            let heads_companies = self.frame.band.clone().chain(self.frame.headings.clone()).any(|row| {
                self.cells(row).any(|(column, own)| *column >= self.columns.first_price() && is_company(&own.text()))
            });
            return !asks_for_tenderer && (heads_companies || !self.lists_businesses(rows));
        }
        let is_mostly_items = fields.len() * 2 < rows.len();
        is_mostly_items && (self.frame.is_plain || !asks_for_tenderer) && !self.lists_businesses(rows)
    }

    /// Whether a column names businesses, under a heading that was not recognised.
    fn lists_businesses(&self, rows: &[u32]) -> bool {
        self.columns.0.iter().filter(|column| column.field.is_none() && !column.has_figures()).any(|column| {
            let companies = rows.iter().filter(|row| is_company(&self.text(**row, Some(column)))).count();
            names_a_trade(&column.heading) || (column.holds == Holds::Description && companies * 2 > rows.len())
        })
    }

    fn has_measures(&self) -> bool {
        self.columns.holding(Holds::Quantity).is_some() && self.columns.0.iter().any(|own| own.holds == Holds::Rate)
    }

    /// Whether each row has an offer's id or label of its own.
    fn numbers_offers(&self, rows: &[u32]) -> bool {
        let Some(offers) = self.columns.of_field("id").or(self.columns.of_field("offer_label")) else { return false };
        rows.iter().map(|row| self.text(*row, Some(offers))).collect::<HashSet<_>>().len() == rows.len()
    }

    /// Whether a table with a column of bidders has a row for each item, rather than for each offer.
    fn is_export(&self, rows: &[u32], bidders: &Column) -> bool {
        let items = self.columns.holding(Holds::Description).or(self.columns.holding(Holds::Code));
        let mut bidders_of: HashMap<String, HashSet<String>> = HashMap::new();
        for (row, bidder) in rows.iter().zip(self.carried_down(rows, bidders)) {
            let item = self.text(*row, items);
            if !item.is_empty() {
                bidders_of.entry(compact(&item)).or_default().insert(stem(&bidder));
            }
        }
        let bidder_count = bidders_of.values().flatten().collect::<HashSet<_>>().len();
        let has_several_each = bidders_of.values().map(HashSet::len).sum::<usize>() > bidder_count;
        let shares_items = bidders_of.values().filter(|bidders| bidders.len() > 1).count() > 1;
        let has_total = rows.iter().any(|row| Kind::of(&self.label(*row), false).is_total());
        let says_items = self.columns.0.iter().any(|own| has_any(&raw_words(&own.heading), "item items"));
        has_several_each && (self.has_measures() || shares_items || has_total || says_items)
    }
}

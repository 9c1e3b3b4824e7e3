//! What a page says of a bidder other than its items: above the headings, in rows of answers, and in other columns.

use super::{Page, Reader, Run, is_total_label};
use crate::{
    bill::{
        BESIDE_ITS_NAME, Detail, Figure,
        bidders::name_in_row,
        line::{Kind, Line, speaks_of_options},
        title::{Holds, Title},
    },
    content::Content,
    grid::Role,
    statement::Statement,
    values::tidy,
};

const MOST_DETAILS: usize = 200;
/// A cell that gives a row's currency or tax says nothing else.
const LONGEST_TERMS: usize = 20;

impl Page<'_> {
    /// Between the names and the headings there may be addresses, answers, or each bidder's total.
    pub(super) fn read_band(&self, readers: &[Reader], run: &mut Run) {
        if let [reader] = readers
            && let Some(name) = &reader.group.name
            && name_in_row(self.sheet, name.place.0, &self.frame.columns, self.judge).is_some()
        {
            return self.read_labels(reader, run);
        }
        let is_named_in_band = |reader: &&Reader| {
            let above = self.frame.band.start..self.frame.headings.end;
            reader.group.name.as_ref().is_some_and(|name| name.is_sure && above.contains(&name.place.0))
        };
        for row in self.frame.band.start..self.frame.headings.end.saturating_sub(1).max(self.frame.band.end) {
            let left = self.cells(row).filter(|(column, _)| *column < self.columns.first_price()).last();
            let label = left.map_or_else(String::new, |(_, content)| tidy(&content.text()).into_owned());
            // Above a name that is itself a heading, there are only titles.
            let is_near = |reader: &&Reader| {
                row >= reader.group.origin(self.frame).0.min(self.frame.headings.start)
                    || self.frame.band.contains(&reader.group.origin(self.frame).0)
            };
            for reader in readers.iter().filter(is_named_in_band).filter(is_near) {
                self.read_beside_name(row, &label, reader, run);
            }
        }
    }

    fn read_beside_name(&self, row: u32, label: &str, reader: &Reader, run: &mut Run) {
        let Some((place, content)) = self.own_cell(row, reader) else { return };
        if place == run.bids[reader.bid].origin {
            return;
        }
        let (amount, _) = Figure::of(content, self.style, reader.amount_scale);
        let kind = Kind::of(label, false);
        if amount.number().is_some() && kind.is_total() {
            let line = Line::new(
                label.to_owned(),
                kind,
                self.sheet.cell(place.0, place.1),
                self.index,
                self.judge.terms.locale,
            );
            run.bids[reader.bid].lines.push(Line { amount, optional: speaks_of_options(label), ..line });
            run.roles.push((place, Role::Total));
            return;
        }
        let field = self.field_of(label).filter(|field| field != "tenderer");
        // What may be one more item is left for the account of stray figures.
        let may_be_an_item =
            kind == Kind::Item && field.is_none() && !label.is_empty() && amount.number() >= Some(1000.into());
        if !may_be_an_item && (!Title::of(&content.text()).is_pure() || Statement::of(&content.text()).matters()) {
            let heading = if field.is_some() || label.ends_with(':') { label } else { BESIDE_ITS_NAME };
            self.add_detail(run, reader.bid, Detail { heading: heading.to_owned(), field, place }, label);
        }
    }

    /// Above one tenderer's own bill, what is labelled is that tenderer's, even if other bills follow on the sheet.
    fn read_labels(&self, reader: &Reader, run: &mut Run) {
        for row in self.frame.band.clone() {
            let [(_, Content::Text(label)), (column, _)] = self.cells(row).collect::<Vec<_>>()[..] else { continue };
            let Some(field) = self.field_of(label).filter(|field| field != "id") else { continue };
            if field != "tenderer" {
                let heading = tidy(label).into_owned();
                let detail = Detail { heading: heading.clone(), field: Some(field), place: (row, *column) };
                self.add_detail(run, reader.bid, detail, &heading);
            }
            self.mark_label(row, run);
        }
    }

    /// A row among the items that holds each bidder's answer to a question.
    pub(super) fn read_answers(&self, row: u32, label: &str, field: Option<&str>, readers: &[Reader], run: &mut Run) {
        for reader in readers.iter().filter(|reader| reader.group.name.is_some()) {
            if let Some((place, _)) = self.own_cell(row, reader) {
                let heading = if label.is_empty() { BESIDE_ITS_NAME } else { label };
                let detail = Detail { heading: heading.to_owned(), field: field.map(str::to_owned), place };
                self.add_detail(run, reader.bid, detail, label);
                self.mark_label(row, run);
            }
        }
    }

    /// The cells of an item's row other than its prices.
    pub(super) fn read_beside_prices(&self, row: u32, readers: &[Reader], run: &mut Run) {
        for column in self.columns.0.iter().filter(|column| !column.is_price()) {
            let Some(content) = self.sheet.get(row, column.at) else { continue };
            let place = (row, column.at);
            let is_last = column.heading.is_empty() && column.at > self.columns.first_price();
            let is_beside = is_last && !content.is_figure() && content.text().contains(char::is_numeric);
            // In an export, a column that is not understood may be of the whole bid: its currency, or its standing.
            let is_export = self.columns.of_field("tenderer").is_some();
            let states_terms = || {
                let is_short = content.text().len() <= LONGEST_TERMS;
                column.holds == Holds::Unknown
                    && column.field.is_none()
                    && !content.is_figure()
                    && is_short
                    && !is_total_label(content)
                    && (is_export || Statement::of(&content.text()).matters())
            };
            let is_of_bidder = column.field.as_deref().is_some_and(|id| id != "tenderer")
                || ((column.holds == Holds::Remark || is_beside || states_terms()) && readers.len() == 1);
            if let Some(reader) = readers.first().filter(|_| is_of_bidder) {
                let heading = if is_beside { "Beside an amount" } else { &column.heading };
                let detail = Detail { heading: heading.to_owned(), field: column.field.clone(), place };
                self.add_detail(run, reader.bid, detail, &column.heading);
                continue;
            }
            // A figure under no heading is left for the account of stray figures.
            if (is_last || column.is_stray) && content.is_figure() {
                continue;
            }
            let role = match column.holds {
                _ if column.field.is_some() => Role::Value,
                Holds::Unknown | Holds::Statistic | Holds::Remark | Holds::Contract => Role::Kept,
                _ => Role::Item,
            };
            run.roles.push((place, role));
        }
    }

    fn add_detail(&self, run: &mut Run, bid: usize, detail: Detail, label: &str) {
        let text_of = |detail: &Detail| self.sheet.get(detail.place.0, detail.place.1).map(Content::text);
        let Some(text) = text_of(&detail) else { return };
        run.roles.push((detail.place, if detail.field.is_some() { Role::Value } else { Role::Kept }));

        let bid = &mut run.bids[bid];
        let is_same = |known: &Detail| known.heading == detail.heading && text_of(known).as_ref() == Some(&text);
        if bid.details.len() < MOST_DETAILS && !bid.details.iter().any(is_same) {
            bid.statement = bid.statement.and(Statement { scale: None, ..Statement::of_answer(label, &text) });
            bid.details.push(detail);
        }
    }
}

//! A bid tabulation: line items down the side, and a unit price and an extension for each bidder.

use std::collections::HashSet;

use tenderdesk_model::{Diagnostic, Exact, LineItem, PRICE, Said, Terms, Value, show};

use super::{Layout, Meaning, Slot, Table};
use crate::{
    Content, Sheet,
    heading::{Units, compact},
    record::{Record, answer},
    values::{Context, Style, plain_number, tidy},
};

const RATE_TITLES: [&str; 6] = ["unitprice", "unitrate", "unitcost", "unitbid", "rate", "price"];
const AMOUNT_TITLES: [&str; 10] = [
    "totalprice",
    "extension",
    "extendedprice",
    "extended",
    "amount",
    "total",
    "totalcost",
    "totalamount",
    "bidamount",
    "linetotal",
];

pub(crate) struct Tabulation {
    header: u32,
    /// Each bidder's name cell. Its unit prices are in `rate`, and its extensions in the next column.
    bidders: Vec<Bidder>,
    code: Option<u32>,
    description: Option<u32>,
    unit: Option<u32>,
    quantity: Option<u32>,
}

struct Bidder {
    name: (u32, u32),
    rate: u32,
}

#[derive(PartialEq)]
enum Line {
    Item,
    /// Amounts with no quantity or rate: a lump sum, or the subtotal of a section.
    AmountOnly,
    Total,
}

impl Tabulation {
    pub fn find(sheet: &Sheet) -> Option<Self> {
        sheet.filled_rows().take(40).find_map(|header| {
            let title = |column| {
                sheet.text_at(header, column).map(|text| compact(text).replace("exgst", "")).unwrap_or_default()
            };
            let name = |rate: u32| {
                let above = (0..header).rev().flat_map(|row| [(row, rate), (row, rate + 1)]);
                above.take(24).find(|(row, column)| {
                    sheet.text_at(*row, *column).is_some_and(|text| text.contains(char::is_alphabetic))
                })
            };
            let columns = || sheet.row(header).iter().map(|(column, _)| *column);
            let pairs = columns().filter(|column| {
                RATE_TITLES.contains(&title(*column).as_str()) && AMOUNT_TITLES.contains(&title(column + 1).as_str())
            });
            let bidders: Vec<Bidder> = pairs.filter_map(|rate| Some(Bidder { name: name(rate)?, rate })).collect();
            let first = bidders.first().filter(|_| bidders.len() > 1)?.rate;
            let left =
                |wanted: &dyn Fn(&str) -> bool| columns().find(|column| *column < first && wanted(&title(*column)));
            Some(Self {
                code: left(&|title| {
                    matches!(title, "item" | "itemno" | "itemnumber" | "lineitem" | "line" | "no" | "ref" | "itemcode")
                }),
                description: left(&|title| title.contains("description")),
                unit: left(&|title| matches!(title, "unit" | "units" | "uofm" | "uom" | "unitofmeasure")),
                quantity: left(&|title| title.contains("quantit") || title.contains("qty")),
                header,
                bidders,
            })
        })
    }

    pub(super) fn table(&self, index: usize, sheet: &Sheet, style: Style) -> Table {
        let slot = |bidder: &Bidder| Slot {
            heading: tidy(sheet.text_at(bidder.name.0, bidder.name.1).unwrap_or_default()).into_owned(),
            cell: sheet.cell(bidder.name.0, bidder.name.1),
            meaning: Meaning::Field { field: "tenderer".to_owned(), chosen: false },
            samples: vec![],
            units: Units::default(),
            shift: 0,
        };
        let slots = self.bidders.iter().map(slot).collect();
        Table {
            sheet: index,
            layout: Layout::Tabulation,
            section: None,
            slots,
            recognised: true,
            records: vec![],
            style,
        }
    }

    /// What is written left of the prices, in lower case.
    fn label(&self, sheet: &Sheet, row: u32) -> String {
        let left = sheet.row(row).iter().filter(|(column, _)| *column < self.bidders[0].rate);
        left.filter_map(|(_, content)| content.as_text()).collect::<Vec<_>>().join(" ").to_lowercase()
    }

    fn lines(&self, sheet: &Sheet, style: Style) -> Vec<(u32, Line)> {
        let any = |row, offset| self.bidders.iter().any(|bidder| sheet.get(row, bidder.rate + offset).is_some());
        let classify = |row: u32| {
            let has_quantity = self.quantity.is_some_and(|column| sheet.get(row, column).is_some());
            let repeats_header = sheet.get(row, self.bidders[0].rate) == sheet.get(self.header, self.bidders[0].rate);
            match (any(row, 0), any(row, 1)) {
                (false, false) => None,
                _ if repeats_header => None,
                _ if !has_quantity && self.label(sheet, row).contains("total") => Some((row, Line::Total)),
                (false, true) if !has_quantity => Some((row, Line::AmountOnly)),
                _ => Some((row, Line::Item)),
            }
        };
        let lines: Vec<(u32, Line)> =
            sheet.filled_rows().filter(|row| *row > self.header).filter_map(classify).collect();
        let amount = |row, bidder: &Bidder| {
            sheet.get(row, bidder.rate + 1).and_then(|content| plain_number(content, style).ok())
        };
        // Whether some run of the items in `section` adds to the row's amount, for at least half of the bidders.
        let sums = |row: u32, section: &mut dyn Iterator<Item = &(u32, Line)>| {
            let mut running = vec![Exact::ZERO; self.bidders.len()];
            section.take_while(|(_, line)| *line == Line::Item).any(|(item, _)| {
                let agrees = |(bidder, sum): (&Bidder, &mut Exact)| {
                    *sum = *sum + amount(*item, bidder).unwrap_or_default();
                    usize::from(!sum.is_zero() && amount(row, bidder).map(Exact::cents) == Some(sum.cents()))
                };
                self.bidders.iter().zip(&mut running).map(agrees).sum::<usize>() * 2 >= self.bidders.len()
            })
        };
        let is_subtotal = |place: usize| {
            let (row, line) = &lines[place];
            *line == Line::AmountOnly
                && (sums(*row, &mut lines[place + 1..].iter()) || sums(*row, &mut lines[..place].iter().rev()))
        };
        let subtotals: Vec<bool> = (0..lines.len()).map(is_subtotal).collect();
        lines.into_iter().zip(subtotals).filter(|(_, subtotal)| !subtotal).map(|(line, _)| line).collect()
    }

    /// One record for each bidder, and whether the price is from a row that calls itself the whole bid.
    pub fn records(
        &self,
        sheet: &Sheet,
        style: Style,
        terms: &Terms,
        notices: &mut Vec<Diagnostic>,
    ) -> (Vec<Record>, bool) {
        let lines = self.lines(sheet, style);
        let totals = || {
            lines
                .iter()
                .filter(|(row, line)| *line == Line::Total && !compact(&self.label(sheet, *row)).contains("subtotal"))
                .map(|(row, _)| *row)
        };
        let whole = totals()
            .find(|row| ["basis of award", "grand total"].iter().any(|words| self.label(sheet, *row).contains(words)));
        let total_row = whole
            .or_else(|| {
                totals().rfind(|row| !["alternat", "option"].iter().any(|word| self.label(sheet, *row).contains(word)))
            })
            .or(totals().next_back());
        let (no_units, optional) = (Units::default(), self.optional_rows(sheet, &lines));
        let read = |id: &str, (row, column): (u32, u32), notices: &mut Vec<Diagnostic>| {
            let context =
                Context { field: terms.field(id)?, units: &no_units, style, utc_offset: terms.rulebook.utc_offset };
            Some((id.to_owned(), answer(sheet.get(row, column)?, sheet.cell(row, column), context, notices)))
        };
        let mut records = vec![];
        for bidder in &self.bidders {
            let mut record = Record::at(sheet.cell(bidder.name.0, bidder.name.1));
            record.items = lines
                .iter()
                .filter(|(_, line)| *line != Line::Total)
                .map(|(row, _)| self.item(sheet, *row, bidder, style, &optional))
                .collect();
            if record.items.iter().all(|item| item.rate.or(item.amount).is_none() && !item.unreadable) {
                notices.push(
                    Diagnostic::notice("Nothing is priced under this name, so it is not an offer.").at(&record.origin),
                );
                continue;
            }
            let bad: Vec<&LineItem> = record.items.iter().filter(|item| item.unreadable).collect();
            if let Some(first) = bad.first() {
                let cause = format!("Starting here, {} could not be read.", show::count(bad.len(), "item"));
                notices.push(
                    Diagnostic::new(tenderdesk_model::Code::Value, cause)
                        .at(&first.cell)
                        .hint("Repair the cells and import the file again."),
                );
            }
            record.answers.extend(read("tenderer", bidder.name, notices));
            let stated = total_row.and_then(|row| {
                read(PRICE, (row, bidder.rate + 1), notices).or_else(|| read(PRICE, (row, bidder.rate), notices))
            });
            if let (None, true) = (total_row, bad.is_empty()) {
                let sum: Exact = record.items.iter().filter(|item| !item.optional).filter_map(|item| item.amount).sum();
                notices.push(
                    Diagnostic::notice(format!(
                        "No total is stated, so the price is the sum of the items, {}.",
                        show::money(sum)
                    ))
                    .at(&record.origin),
                );
                let cell = Some(sheet.cell(self.header, bidder.rate + 1));
                let said =
                    Said { value: Some(Value::Number(sum)), text: "Sum of this column".to_owned(), problem: None };
                record.answers.insert(PRICE, said.at(cell));
            }
            record.answers.extend(stated);
            records.push(record);
        }
        (records, whole.is_some())
    }

    /// The rows under a section title that speaks of alternates or options.
    fn optional_rows(&self, sheet: &Sheet, lines: &[(u32, Line)]) -> HashSet<u32> {
        let items: HashSet<u32> = lines.iter().filter(|(_, line)| *line != Line::Total).map(|(row, _)| *row).collect();
        let mut is_optional = false;
        let mut in_options = |row: &u32| {
            if !items.contains(row) {
                let title = self.label(sheet, *row);
                is_optional =
                    !title.contains("total") && ["alternat", "option"].iter().any(|word| title.contains(word));
            }
            is_optional
        };
        sheet.filled_rows().filter(|row| *row > self.header && in_options(row)).collect()
    }

    fn item(&self, sheet: &Sheet, row: u32, bidder: &Bidder, style: Style, optional: &HashSet<u32>) -> LineItem {
        let content = |column: Option<u32>| sheet.get(row, column?);
        let text = |column| content(column).map(|content| tidy(&content.text()).into_owned()).unwrap_or_default();
        let is_dash = |content: &&Content| content.as_text().is_some_and(|text| compact(text).is_empty());
        let numbers = [self.quantity, Some(bidder.rate), Some(bidder.rate + 1)].map(|column| {
            content(column).filter(|content| !is_dash(content)).map(|content| plain_number(content, style).ok())
        });
        LineItem {
            code: text(self.code),
            description: text(self.description),
            unit: text(self.unit),
            quantity: numbers[0].flatten(),
            rate: numbers[1].flatten(),
            amount: numbers[2].flatten(),
            cell: sheet.cell(row, bidder.rate + 1),
            unreadable: numbers.contains(&Some(None)),
            optional: optional.contains(&row),
        }
    }
}

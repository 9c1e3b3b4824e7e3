//! The Prices, Rates and Lots sheets: from each tendered price to the evaluated one, and on to the award.

use std::collections::HashMap;

use rust_xlsxwriter::Workbook;
use tenderdesk_evaluation::{Assessment, Award, Evaluated, RateTable, rate_table};
use tenderdesk_model::{Adjustment, Exact, OfferId, Round, ScheduleItem, Terms, WholeOfLife};

use super::sheet::{FIRST_ROW, column};
use crate::workbook::sheet::{Entry, Shown, TableSheet, Written, address};

const EVALUATED: usize = 2;
const TENDERED: usize = 4;
const EXCHANGE: usize = 5;
const CONVERTED: usize = 6;
const ADJUSTMENTS: usize = 8;
const FIRST_RATE: usize = 5;

/// Whether an evaluated price can differ from the stated one, or is needed by the Lots sheet.
pub(super) fn is_needed(round: &Round) -> bool {
    let settings = &round.terms.settings;
    let has_parts = settings.schedule.is_some() || settings.whole_of_life.is_some() || !settings.lots.is_empty();
    has_parts || !settings.exchange_rates.is_empty() || !round.dealings.adjustments.is_empty()
}

fn cell(offer: usize, column: usize) -> String {
    format!("Prices!{}", address(FIRST_ROW + offer as u32, column))
}

/// For the offer at this place in the round.
pub(super) fn evaluated_cell(offer: usize) -> String {
    cell(offer, EVALUATED)
}

/// Returns each offer's sum, and its cell.
fn rates(
    workbook: &mut Workbook,
    terms: &Terms,
    name: &str,
    table: &RateTable,
) -> Written<Vec<(OfferId, (String, Exact))>> {
    let mut columns = vec![
        column("Item", 9, Shown::Text),
        column("Description", 44, Shown::Text),
        column("Unit", 9, Shown::Text),
        column("Quantity", 12, Shown::Plain),
        column("Counted", 12, Shown::Plain),
    ];
    columns.extend(
        table
            .offers
            .iter()
            .map(|(id, tenderer)| column(format!("{id} {tenderer}"), 18, Shown::Money(terms.locale.currency))),
    );
    let mut sheet = TableSheet::new(
        workbook,
        name,
        "Rates in the round's currency. An optional item is not counted.",
        &columns,
        2,
    )?;
    let counted = |item: &ScheduleItem| if item.optional { Exact::ZERO } else { item.quantity };
    for row in &table.items {
        let (item, quantity) = (&row.item, address(sheet.row, FIRST_RATE - 2));
        let live = if item.optional { Exact::ZERO.into() } else { Entry::Formula(quantity, item.quantity) };
        let about = [
            item.code.as_str().into(),
            item.description.as_str().into(),
            item.unit.as_str().into(),
            item.quantity.into(),
            live,
        ];
        sheet.add(about.into_iter().chain(row.rates.iter().map(|rate| (*rate).into())))?;
    }
    let last = sheet.row - 1;
    let down = |column: usize| format!("{}:{}", address(FIRST_ROW, column), address(last, column));
    let sum = |place: usize| {
        table.items.iter().filter_map(|row| Some((row.rates[place]? * counted(&row.item)).cents())).sum::<Exact>()
    };
    let total = |place| {
        Entry::Formula(
            format!("SUMPRODUCT(ROUND({}*{},2))", down(FIRST_RATE - 1), down(FIRST_RATE + place)),
            sum(place),
        )
    };
    sheet.add(
        [Entry::Empty, "Total".into(), Entry::Empty, Entry::Empty, Entry::Empty]
            .into_iter()
            .chain((0..table.offers.len()).map(total)),
    )?;
    let located = |(place, (id, _)): (usize, &(OfferId, String))| {
        (id.clone(), (format!("'{name}'!{}", address(last + 1, FIRST_RATE + place)), sum(place)))
    };
    Ok(table.offers.iter().enumerate().map(located).collect())
}

fn figures(own: &Evaluated, terms: &Terms, row: u32, of_rates: Option<&(String, Exact)>) -> Vec<Entry> {
    let at = |column| address(row, column);
    let tendered = of_rates.filter(|(_, sum)| own.exchange_rate == Exact::ONE && *sum == own.tendered.amount);
    let part = |own: &Adjustment| {
        if own.is_percent { format!("{}*({})/100", at(CONVERTED), own.amount) } else { format!("({})", own.amount) }
    };
    let adjustments = own.adjustments.iter().map(part).chain(["0".to_owned()]).collect::<Vec<_>>().join("+");
    let present = |place: usize| at(ADJUSTMENTS + 2 + 2 * place);
    let later: String = (0..own.later.len()).map(|place| format!("+{}", present(place))).collect();
    let mut all = vec![
        Entry::Formula(format!("SUM({}:{}){later}", at(CONVERTED), at(ADJUSTMENTS)), own.price()),
        own.tendered.currency.code().into(),
        tendered.map_or(own.tendered.amount.into(), |(cell, sum)| Entry::Formula(cell.clone(), *sum)),
        own.exchange_rate.into(),
        Entry::Formula(format!("{}*{}", at(TENDERED), at(EXCHANGE)), own.converted()),
        own.unpriced.iter().map(|(_, amount)| *amount).sum::<Exact>().into(),
        Entry::Formula(adjustments, own.adjustments.iter().map(|adjustment| own.size_of(adjustment)).sum()),
    ];
    for ((place, cost), life) in own.later.iter().enumerate().zip(terms.settings.whole_of_life.iter().cycle()) {
        let (amount, rate, (first, last)) = (at(ADJUSTMENTS + 1 + 2 * place), life.discount_rate, cost.years);
        let formula = format!("PV({rate},{},-{amount})/(1+{rate})^{}", last + 1 - first, first - 1);
        all.extend([cost.amount.into(), Entry::Formula(formula, cost.present)]);
    }
    all
}

pub(super) fn write(workbook: &mut Workbook, round: &Round, assessments: &[Assessment]) -> Written {
    let (terms, mut sums) = (&round.terms, HashMap::new());
    let (lots, money) = (&terms.settings.lots, Shown::Money(terms.locale.currency));
    let scheduled =
        lots.iter().map(Some).chain(lots.is_empty().then_some(None)).filter(|lot| !terms.items(*lot).is_empty());
    for (number, lot) in (1..).zip(scheduled) {
        let name = if lot.is_some() { format!("Rates {number}") } else { "Rates".to_owned() };
        sums.extend(rates(workbook, terms, &name, &rate_table(round, assessments, lot))?);
    }
    let mut columns = vec![
        column("Offer", 9, Shown::Text),
        column("Tenderer", 34, Shown::Text),
        column("Evaluated price", 16, money),
        column("Currency", 10, Shown::Text),
        column("Tendered price", 16, Shown::Points),
        column("Exchange rate", 10, Shown::Plain),
    ];
    columns.extend(["Converted", "Unpriced items", "Adjustments"].map(|name| column(name, 16, money)));
    for name in terms.settings.whole_of_life.iter().flat_map(WholeOfLife::costs).map(|(id, ..)| terms.answer_name(id)) {
        columns.extend([column(&name, 16, money), column(format!("{name}, present value"), 16, money)]);
    }
    let mut sheet = TableSheet::new(
        workbook,
        "Prices",
        "From what a contract would say to what the formula compares.",
        &columns,
        2,
    )?;
    for (offer, found) in round.offers.values().zip(assessments) {
        let own = found.cost.as_ref().ok().and_then(|cost| cost.evaluated.as_ref());
        let figures = own.map(|own| figures(own, terms, sheet.row, sums.get(offer.id())));
        sheet.add([offer.id().into(), offer.tenderer().into()].into_iter().chain(figures.into_iter().flatten()))?;
    }
    Ok(())
}

pub(super) fn write_lots(workbook: &mut Workbook, round: &Round, award: &Award) -> Written {
    let columns = [
        column("Lot", 34, Shown::Text),
        column("Offer", 9, Shown::Text),
        column("Tenderer", 34, Shown::Text),
        column("Discount (%)", 12, Shown::Plain),
        column("Evaluated cost", 18, Shown::Money(round.terms.locale.currency)),
    ];
    let mut sheet = TableSheet::new(workbook, "Lots", &award.sentence, &columns, 1)?;
    for lot in &award.lots {
        let place = lot.offer.as_ref().and_then(|id| round.offers.get_index_of(id.as_str()));
        let formula =
            |place| format!("{}-{}*{}/100", evaluated_cell(place), cell(place, CONVERTED), address(sheet.row, 3));
        let cost = place.zip(lot.cost).map(|(place, cost)| Entry::Formula(formula(place), cost));
        sheet.add([
            lot.name.as_str().into(),
            lot.offer.as_deref().map(str::to_owned).into(),
            lot.tenderer.clone().into(),
            lot.discount.into(),
            cost.into(),
        ])?;
    }
    let total =
        Entry::Formula(format!("SUM({}:{})", address(FIRST_ROW, 4), address(sheet.row - 1, 4)), award.expected_cost);
    sheet.add(["Total".into(), Entry::Empty, Entry::Empty, Entry::Empty, total])
}

//! The Scenarios and Costs sheets: each offer's price as live formulas.

use rust_xlsxwriter::Workbook;
use tenderdesk_documents::sheet::{Entry, FIRST_ROW, LONGEST_FORMULA, Shown, TableSheet, Written, address, column};
use tenderdesk_evaluation::Assessment;
use tenderdesk_model::{Costing, Round, Terms};

use crate::cost::ExpectedCost;

const PRICE: usize = 2;
const EXPECTED_COST: usize = 3;
const EXPECTED_MWH: usize = 4;
const MW: usize = 5;
const AVAILABILITY: usize = 6;
const PER_INSTRUCTION: usize = 7;
const USAGE_RATE: usize = 8;
const MOST_CALLS: usize = 10;
const LONGEST: usize = 11;
const SHORTEST: usize = 12;
/// Each scenario then has five columns: calls, useful hours, paid hours, cost and energy.
const FIRST_SCENARIO: usize = 13;

/// The cell that holds the price of the offer at `index` in the round, if prices are worked out.
pub(crate) fn price_cell(terms: &Terms, index: usize) -> Option<String> {
    (terms.rulebook.is_costed()).then(|| format!("Costs!{}", address(FIRST_ROW + index as u32, PRICE)))
}

pub(crate) fn write(workbook: &mut Workbook, round: &Round, assessments: &[Assessment]) -> Written {
    let terms = &round.terms;
    if terms.rulebook.costing == Costing::Stated {
        return Ok(());
    }
    let mut columns = vec![
        column("Offer", 9, Shown::Text),
        column("Tenderer", 34, Shown::Text),
        column(format!("Price ({})", terms.price_unit), 14, Shown::DOLLARS),
        column("Expected cost ($)", 16, Shown::DOLLARS),
        column("Expected energy (MWh)", 12, Shown::Points),
        column("Quantity (MW)", 10, Shown::Plain),
        column("Availability total ($)", 16, Shown::DOLLARS),
        column("Pre-activation ($ each)", 14, Shown::DOLLARS),
        column("Usage ($/MWh)", 13, Shown::DOLLARS),
        column("Availability's share", 12, Shown::Percent),
        column("Most activations", 12, Shown::Plain),
        column("Longest run (minutes)", 12, Shown::Plain),
        column("Shortest run (minutes)", 12, Shown::Plain),
    ];
    for number in 1..=terms.scenarios.len() {
        let parts = [
            ("calls", 10, Shown::Plain),
            ("useful hours", 10, Shown::Plain),
            ("paid hours", 10, Shown::Plain),
            ("cost ($)", 16, Shown::DOLLARS),
            ("energy (MWh)", 11, Shown::Points),
        ];
        columns.extend(parts.map(|(name, width, shown)| column(format!("Scenario {number} {name}"), width, shown)));
    }
    columns.push(column("Why there is no cost", 50, Shown::Text));
    let mut sheet = TableSheet::new(
        workbook,
        "Costs",
        "Excluding GST. Calls and hours allow for each offer's limits.",
        &columns,
        2,
    )?;
    for (offer, assessment) in round.offers.values().zip(assessments) {
        let figures = match &assessment.cost {
            Ok(cost) => ExpectedCost::of(cost).map_or(vec![], |own| figures(own, terms, sheet.row)),
            Err(reason) => (3..columns.len()).map(|_| Entry::Empty).chain([reason.as_str().into()]).collect(),
        };
        sheet.add([offer.id().into(), offer.tenderer().into()].into_iter().chain(figures))?;
    }

    let columns = [
        column("Scenario", 24, Shown::Text),
        column("Probability", 12, Shown::Plain),
        column("Pre-activations", 15, Shown::Whole),
        column("Activations", 12, Shown::Whole),
        column("Hours each", 12, Shown::Plain),
    ];
    let mut sheet = TableSheet::new(
        workbook,
        "Scenarios",
        "Change a figure here and the Costs and Ranking sheets follow. The round itself does not change.",
        &columns,
        1,
    )?;
    (1..).zip(&terms.scenarios).try_for_each(|(number, scenario)| {
        let counts =
            [scenario.probability, scenario.pre_activations.into(), scenario.activations.into(), scenario.hours];
        sheet.add(
            [format!("{number} {}", scenario.name.as_deref().unwrap_or_default()).into()]
                .into_iter()
                .chain(counts.map(Entry::from)),
        )
    })
}

fn figures(cost: &ExpectedCost, terms: &Terms, row: u32) -> Vec<Entry> {
    let at = |column| address(row, column);
    let scenario = |index: usize, column| format!("Scenarios!{}", address(FIRST_ROW + index as u32, column));
    let own = |index: usize, offset: usize| at(FIRST_SCENARIO + 5 * index + offset);
    let expectation = |offset| {
        let parts = (0..cost.scenarios.len()).map(|index| format!("{}*{}", scenario(index, 1), own(index, offset)));
        let written_out = parts.collect::<Vec<_>>().join("+");
        if written_out.len() <= LONGEST_FORMULA {
            return written_out;
        }
        // Each scenario's column is found by its heading, and weighted by the probability on its row.
        let (last, ending) = (cost.scenarios.len() - 1, if offset == 3 { "cost ($)" } else { "energy (MWh)" });
        let across = |row| format!("{}:{}", address(row, FIRST_SCENARIO), address(row, FIRST_SCENARIO + 5 * last + 4));
        let chances = format!("{}:{}", scenario(0, 1), address(FIRST_ROW + last as u32, 1));
        let heading = format!("\"Scenario \"&(ROW({chances})-{FIRST_ROW})&\" {ending}\"");
        format!("SUMPRODUCT({chances},SUMIF({},{heading},{}))", across(FIRST_ROW - 1), across(row))
    };
    let divisor = if terms.rulebook.costing == Costing::Reserve { EXPECTED_MWH } else { MW };
    let mut entries = vec![
        Entry::Formula(format!("{}/{}", at(EXPECTED_COST), at(divisor)), cost.price),
        Entry::Formula(expectation(3), cost.expected_cost),
        Entry::Formula(expectation(4), cost.expected_mwh),
        cost.reserve_mw.into(),
        cost.availability_total.into(),
        cost.per_instruction.into(),
        cost.usage_rate.into(),
        cost.availability_share
            .map(|share| Entry::Formula(format!("{}/{}", at(AVAILABILITY), at(EXPECTED_COST)), share))
            .into(),
        cost.limits.most_calls.into(),
        cost.limits.longest.into(),
        cost.limits.shortest.into(),
    ];
    for (index, part) in cost.scenarios.iter().enumerate() {
        let usage = format!("{}*{}*{}*{}", at(USAGE_RATE), at(MW), own(index, 2), own(index, 0));
        entries.extend([
            // MIN passes over an empty cell, which is no limit.
            Entry::Formula(format!("MIN({},{})", scenario(index, 3), at(MOST_CALLS)), part.calls),
            Entry::Formula(format!("MIN({}*60,{})/60", scenario(index, 4), at(LONGEST)), part.useful_hours),
            Entry::Formula(format!("MAX({},{}/60)", own(index, 1), at(SHORTEST)), part.paid_hours),
            Entry::Formula(
                format!("{}+{}*{}+{usage}", at(AVAILABILITY), scenario(index, 2), at(PER_INSTRUCTION)),
                part.cost,
            ),
            Entry::Formula(format!("{}*{}*{}", at(MW), own(index, 1), own(index, 0)), part.mwh),
        ]);
    }
    entries
}

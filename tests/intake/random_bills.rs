//! Known bids, set out at random. Each must be read right or held, and nearly all must be read with no help.

use proptest::{
    prelude::Rng,
    test_runner::{RngAlgorithm, TestRng},
};
use rust_xlsxwriter::{Format, Workbook};
use tenderdesk_intake::Mapping;
use tenderdesk_model::Exact;

use crate::support::try_read;

const NAMES: [&str; 9] = [
    "Alder Civil",
    "Birch Roads Pty Ltd",
    "Total Paving",
    "K&E Works, Inc.",
    "Cedar",
    "High Country Civil",
    "Dune & Sons",
    "Blue Line",
    "Max Plumbing",
];
const ITEMS: [&str; 14] = [
    "Block A",
    "Telephone",
    "Site establishment",
    "Kerb and channel",
    "Asphalt",
    "Total station survey",
    "Line marking",
    "Drainage pit",
    "Traffic control (6 weeks)",
    "Base course",
    "Signs",
    "Energy saving lamps",
    "Topsoil",
    "Credit card reader",
];

struct Dice(TestRng);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.next_u32() as usize % count
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// One row of the bill, with each bidder's rate and amount in cents.
#[derive(Clone, Default)]
struct Row {
    code: String,
    label: String,
    quantity: Option<i64>,
    figures: Vec<(Option<i64>, Option<i64>)>,
    is_hidden: bool,
}

fn amounts(label: &str, amounts: &[i64]) -> Row {
    Row {
        label: label.to_owned(),
        figures: amounts.iter().map(|cents| (None, Some(*cents))).collect(),
        ..Row::default()
    }
}

fn item(dice: &mut Dice, code: String, label: &str, bidders: usize) -> Row {
    let quantity = (!dice.one_in(5)).then(|| 1 + dice.below(900) as i64);
    let step = dice.pick(&[1, 100, 10_000]);
    let mut priced = |_| match quantity {
        Some(quantity) => Some((500 + dice.below(90_000)) as i64 / step * step + step)
            .map_or((None, None), |rate| (Some(rate), Some(rate * quantity))),
        None => (None, Some((100_000 + dice.below(9_000_000) as i64) / step * step)),
    };
    Row { code, label: label.to_owned(), quantity, figures: (0..bidders).map(&mut priced).collect(), is_hidden: false }
}

fn sums(rows: &[Row], bidders: usize) -> Vec<i64> {
    (0..bidders).map(|bidder| rows.iter().filter_map(|row| row.figures[bidder].1).sum()).collect()
}

/// The rows of a bill, and each bidder's true price in cents.
fn bill(dice: &mut Dice, bidders: usize) -> (Vec<Row>, Vec<i64>) {
    let (mut rows, mut prices, mut next) = (vec![], vec![0; bidders], dice.below(ITEMS.len()));
    let (sections, subtotals) = (1 + dice.below(3), dice.pick(&["none", "after", "unlabelled", "in the title"]));
    for section in 1..=sections {
        let mut items = vec![];
        for place in 1..=2 + dice.below(3) {
            next += 1;
            items.push(item(dice, format!("{section}.{place}"), ITEMS[next % ITEMS.len()], bidders));
        }
        let (title, sum) = (["Earthworks", "Pavement", "Part C"][section - 1], sums(&items, bidders));
        prices.iter_mut().zip(&sum).for_each(|(price, sum)| *price += sum);
        match subtotals {
            "in the title" if sections > 1 => rows.push(amounts(title, &sum)),
            _ if sections > 1 => rows.push(Row { label: title.to_owned(), ..Row::default() }),
            _ => {}
        }
        rows.extend(items);
        match subtotals {
            "after" if sections > 1 => {
                rows.push(amounts(dice.pick(&["Subtotal", "Total", &format!("Total {title}")]), &sum))
            }
            "unlabelled" if sections > 1 => rows.push(amounts("", &sum)),
            _ => {}
        }
    }
    if dice.one_in(8) {
        // A hidden row that was dropped from the bill, and is in none of its totals.
        rows.insert(1, Row { is_hidden: true, ..item(dice, "9".to_owned(), "Deleted item", bidders) });
    }
    if dice.one_in(3) {
        rows.extend(dice.one_in(2).then(|| amounts(dice.pick(&["Total", "Subtotal"]), &prices)));
        let discounts: Vec<i64> = prices.iter().map(|price| price / 100 * dice.pick(&[0, 2, 5])).collect();
        let sign = dice.pick(&[1, -1]);
        rows.push(amounts(
            dice.pick(&["Less discount", "Discount"]),
            &discounts.iter().map(|own| own * sign).collect::<Vec<_>>(),
        ));
        prices.iter_mut().zip(&discounts).for_each(|(price, discount)| *price -= discount);
    }
    let total = amounts(
        dice.pick(&["Total", "Tender sum", "TOTAL (ex GST)", "Grand total", "Our offer", "Bid price"]),
        &prices,
    );
    match dice.below(6) {
        0 => {}
        1 => rows.insert(0, total),
        _ => rows.push(total),
    }
    if dice.one_in(3) {
        let tax: Vec<i64> = prices.iter().map(|price| (price + 5) / 10).collect();
        rows.extend((!dice.one_in(4)).then(|| amounts(dice.pick(&["GST", "Plus GST (10%)"]), &tax)));
        rows.push(amounts(
            "Total incl. GST",
            &prices.iter().zip(&tax).map(|(price, tax)| price + tax).collect::<Vec<_>>(),
        ));
    }
    if dice.one_in(5) {
        let option = item(dice, "A1".to_owned(), "Lighting", bidders);
        let sum = amounts("Total, alternate A", &sums(std::slice::from_ref(&option), bidders));
        rows.extend([Row { label: "Alternate A".to_owned(), ..Row::default() }, option, sum]);
    } else if dice.one_in(6) {
        rows.push(amounts("Completion (days)", &vec![12_000; bidders]));
    }
    (rows, prices)
}

#[derive(Clone)]
enum Cell {
    Text(String),
    Cents(i64),
    Count(i64),
    Empty,
}

fn text(text: &str) -> Cell {
    Cell::Text(text.to_owned())
}

/// Each line of the sheet, and whether it is hidden.
type Lines = Vec<(Vec<Cell>, bool)>;

fn cells(row: &Row, bidders: impl Iterator<Item = usize>) -> (Vec<Cell>, bool) {
    let mut line = vec![text(&row.code), text(&row.label), row.quantity.map_or(Cell::Empty, Cell::Count)];
    for figures in bidders.filter_map(|bidder| row.figures.get(bidder)) {
        line.extend([figures.0, figures.1].map(|cents| cents.map_or(Cell::Empty, Cell::Cents)));
    }
    (line, row.is_hidden)
}

/// One column of amounts under each name, which may have an address under it.
fn in_single_columns(dice: &mut Dice, rows: &[Row], names: &[&str], mut lines: Lines) -> Lines {
    lines.push((["Item", "Description"].iter().chain(names).map(|own| text(own)).collect(), false));
    if dice.one_in(3) {
        let addresses = (0..names.len()).map(|own| text(&format!("{} Wharf Street", own + 4)));
        lines.push(([Cell::Empty, Cell::Empty].into_iter().chain(addresses).collect(), false));
    }
    for row in rows {
        let amounts = row.figures.iter().map(|(_, amount)| amount.map_or(Cell::Empty, Cell::Cents));
        lines.push(([text(&row.code), text(&row.label)].into_iter().chain(amounts).collect(), row.is_hidden));
    }
    lines
}

fn set_out(dice: &mut Dice, rows: &[Row], names: &[&str]) -> Lines {
    let items = dice
        .pick(&[["Item", "Description", "Qty"], ["No.", "Particulars", "Est. quantity"], ["Ref", "Work", "Quantity"]])
        .map(text);
    let prices =
        dice.pick(&[["Rate", "Amount"], ["Unit Price", "Extension"], ["Unit cost ($)", "Total ($)"]]).map(text);
    let mut lines: Lines = vec![];
    lines.extend(dice.one_in(2).then(|| (vec![text("Depot works, tenders received")], false)));
    let everyone: Vec<usize> = (0..names.len()).collect();
    if dice.one_in(5) {
        lines.push(([text("Bidder")].into_iter().chain(items).chain(prices).collect(), false));
        for bidder in everyone {
            let own = rows.iter().map(|row| cells(row, [bidder].into_iter()));
            lines.extend(
                own.map(|(line, is_hidden)| ([text(names[bidder])].into_iter().chain(line).collect(), is_hidden)),
            );
        }
        return lines;
    }
    if names.len() > 1 && dice.one_in(4) {
        return in_single_columns(dice, rows, names, lines);
    }
    let (width, has_towns, turn) =
        (dice.pick(&[1, 2, 6, 6]), dice.one_in(4), dice.one_in(5).then(|| 1 + dice.below(rows.len())));
    for page in everyone.chunks(width) {
        let over_prices = |words: &dyn Fn(usize) -> Cell| {
            (
                vec![Cell::Empty; 3]
                    .into_iter()
                    .chain(page.iter().flat_map(|own| [words(*own), Cell::Empty]))
                    .collect(),
                false,
            )
        };
        lines.push(if width == 1 {
            (vec![text("Tenderer:"), text(names[page[0]])], false)
        } else {
            over_prices(&|own| text(names[own]))
        });
        lines.extend((has_towns && width > 1).then(|| over_prices(&|own| text(["Geelong VIC", "Lara"][own % 2]))));
        let headings = (items.iter().chain(page.iter().flat_map(|_| &prices)).cloned().collect::<Vec<_>>(), false);
        lines.push(headings.clone());
        for (place, row) in rows.iter().enumerate() {
            lines.extend((Some(place) == turn).then(|| [(vec![], false), headings.clone()]).into_iter().flatten());
            lines.push(cells(row, page.iter().copied()));
        }
        lines.push((vec![], false));
    }
    lines.extend(dice.one_in(3).then(|| {
        (
            vec![text(dice.pick(&["All prices exclude GST.", "Opened 3 May 2026", "1. Quantities are estimates."]))],
            false,
        )
    }));
    lines
}

fn saved(lines: &Lines, as_text: bool) -> Vec<u8> {
    let (mut book, money) = (Workbook::new(), Format::new().set_num_format("\"$\"#,##0.00"));
    let sheet = book.add_worksheet();
    for (row, (line, is_hidden)) in (0..).zip(lines) {
        for (column, cell) in (0..).zip(line) {
            match cell {
                Cell::Text(text) => sheet.write(row, column, text),
                Cell::Cents(cents) if as_text => sheet.write(
                    row,
                    column,
                    format!("{}${}.{:02}", if *cents < 0 { "-" } else { "" }, cents.abs() / 100, cents.abs() % 100),
                ),
                Cell::Cents(cents) => sheet.write_with_format(row, column, *cents as f64 / 100.0, &money),
                Cell::Count(count) => sheet.write(row, column, *count),
                Cell::Empty => continue,
            }
            .unwrap();
        }
        if *is_hidden {
            sheet.set_row_hidden(row).unwrap();
        }
    }
    book.save_to_buffer().unwrap()
}

fn layouts() -> u32 {
    std::env::var("LAYOUTS").map_or(150, |count| count.parse().unwrap())
}

/// The sheet for a seed, and each bidder with its true price.
fn layout(seed: u32) -> (Dice, Lines, Vec<String>) {
    let mut dice = Dice(TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(8)));
    let (first, count) = (dice.below(6), 1 + dice.below(4));
    let (names, (rows, prices)) = (&NAMES[first..first + count], bill(&mut dice, count));
    let lines = set_out(&mut dice, &rows, names);
    let truth = names.iter().zip(prices).map(|(name, cents)| format!("{name}={}", Exact::scaled(cents, 2)));
    (dice, lines, truth.collect())
}

#[test]
fn a_currency_or_a_scale_in_any_empty_cell_is_never_passed_over() {
    let mut wrong = vec![];
    for seed in 0..layouts() {
        let (mut dice, mut lines, truth) = layout(seed);
        let row = dice.below(lines.len());
        let (cells, is_hidden) = &mut lines[row];
        cells.extend([Cell::Empty, Cell::Empty]);
        let empty: Vec<usize> = (0..cells.len()).filter(|at| matches!(cells[*at], Cell::Empty)).collect();
        cells[dice.pick(&empty)] = text(dice.pick(&["All prices in USD", "All amounts in $'000", "Prices in euros"]));
        let is_seen = !*is_hidden;
        let read = try_read("general", saved(&lines, false), &Mapping::default());
        wrong.extend(read.is_ok_and(|read| is_seen && read.prices() == truth.join("; ")).then_some(seed));
    }
    assert!(wrong.is_empty(), "{wrong:?}");
}

/// `LAYOUTS` lengthens it. With `--nocapture` it prints the share read with no help.
#[test]
fn known_bids_in_random_layouts_are_read_right_or_held() {
    let (layouts, mut unaided, mut wrong) = (layouts(), 0, vec![]);
    for seed in 0..layouts {
        let (mut dice, lines, truth) = layout(seed);
        let (file, count) = (saved(&lines, dice.one_in(4)), truth.len());
        let Ok(read) = try_read("general", &file, &Mapping::default()) else { continue };
        let found = read.prices();
        let is_all_held = found.split("; ").all(|offer| offer.contains('?'));
        let is_safe = found.split("; ").all(|offer| offer.contains('?') || truth.iter().any(|own| own == offer));
        if found == truth.join("; ") {
            unaided += 1;
        } else if !is_safe || (!is_all_held && read.response.offers.len() != count) {
            wrong.push(format!("layout {seed}: {found}, not {truth:?}"));
        } else if std::env::var_os("LAYOUTS").is_some() {
            println!(
                "layout {seed} is held: {}",
                read.response.notices.iter().find(|own| own.code == tenderdesk_model::Code::Value).unwrap()
            );
        }
    }
    println!("{unaided} of {layouts} layouts were read with no help");
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(unaided * 100 >= layouts * 95, "only {unaided} of {layouts} were read with no help");
}

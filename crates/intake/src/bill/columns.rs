//! What each column of a page holds, from its heading and from the arithmetic of its figures.

use std::collections::BTreeMap;

use tenderdesk_model::{Exact, PRICE, show};

use super::{
    Figure, extensions,
    header::Frame,
    ties,
    title::{Holds, Title, may_name_a_business, names_a_measure},
};
use crate::{
    Sheet,
    content::Content,
    doubts::is_for_short_period,
    heading::{compact, has_any, raw_words},
    layout::judge::{Judge, Reading},
    names::is_company,
    statement::Statement,
    values::{Style, tidy},
};

/// How many rows are looked at to judge a column.
const SAMPLE: usize = 200;

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub at: u32,
    pub heading: String,
    pub holds: Holds,
    pub statement: Statement,
    /// The field that its heading names, if that is not the price.
    pub field: Option<String>,
    /// Its figures in the rows looked at.
    pub figures: Vec<Option<Exact>>,
    texts: usize,
    /// Whether each of its entries is as short as a code: "Q1", "A".
    is_terse: bool,
    /// It was not read, and may be another bidder's.
    pub is_stray: bool,
}

pub(super) struct Columns(pub Vec<Column>);

impl Column {
    pub fn has_figures(&self) -> bool {
        self.figures.iter().any(Option::is_some)
    }

    fn is_numeric(&self) -> bool {
        self.has_figures() && self.figures.iter().flatten().count() * 2 >= self.texts
    }

    pub fn is_of_words(&self) -> bool {
        !self.is_price() && !self.has_figures() && self.texts > 1
    }

    /// Whether most of its figures are of a size with those of `other`.
    fn is_like(&self, other: &Self) -> bool {
        mostly(self.figures.len(), |row| {
            let (one, other) = (self.figures[row]?.abs(), other.figures[row]?.abs());
            Some(one.max(other) <= one.min(other) * 4.into())
        })
    }

    pub fn is_price(&self) -> bool {
        self.field.is_none() && matches!(self.holds, Holds::Rate | Holds::Amount | Holds::Money | Holds::Tax)
    }

    pub fn includes_tax(&self) -> bool {
        matches!(self.statement.tax, Some(crate::statement::Tax::Included(_)))
    }
}

/// Whether `relation` holds in most of the rows where it can be tested, and there is such a row.
pub(super) fn mostly(rows: usize, relation: impl Fn(usize) -> Option<bool>) -> bool {
    let tests: Vec<bool> = (0..rows).filter_map(relation).collect();
    tests.iter().filter(|holds| **holds).count() * 2 > tests.len()
}

/// The column's heading: the words that title it, or else whatever stands lowest above it.
fn heading(sheet: &Sheet, frame: &Frame, column: u32) -> (String, Title) {
    if frame.headings.is_empty() {
        return (String::new(), Title::of(""));
    }
    let text_in = |row: u32| {
        let (top, left) = sheet.merge_anchor(row, column).unwrap_or((row, column));
        let is_banner = row < frame.headings.start
            && (sheet.row(top).len() == 1 || sheet.row(top).iter().any(|(_, own)| own.is_figure()));
        Some((top, tidy(&sheet.get(top, left).filter(|_| !is_banner)?.text()).into_owned()))
    };
    let mut texts: Vec<(u32, String)> = (frame.headings.start.saturating_sub(1).max(frame.band.start)
        ..frame.headings.end)
        .filter_map(text_in)
        .collect();
    texts.dedup();
    let is_title = |text: &str| {
        let title = Title::of(text);
        title.rest.is_empty() && (title.holds != Holds::Unknown || !crate::names::is_placeholder(text))
    };
    let lowest = texts
        .last()
        .filter(|(row, _)| *row >= frame.headings.start || sheet.merge_at(frame.headings.start, column).is_some());
    let is_own = |(row, text): &&(u32, String)| {
        is_title(text) && (*row >= frame.headings.start || !text.ends_with(':') && !text.contains(char::is_numeric))
    };
    let titles: Vec<&str> = texts.iter().filter(is_own).map(|(_, text)| text.as_str()).collect();
    let joined = titles.join(" ");
    // A text file keeps only the first cell of a heading that was merged over several names.
    let carried = || {
        let upper = sheet.row(frame.headings.start).iter().rfind(|(left, _)| *left < column)?.1.as_text()?;
        let is_carried =
            frame.headings.len() > 1 && sheet.get(frame.headings.start, column).is_none() && lowest.is_some();
        Some(upper.to_owned()).filter(|upper| is_carried && is_title(upper) && Title::of(upper).is_price())
    };
    let text = match lowest {
        _ if Title::of(&joined).holds != Holds::Unknown => joined,
        Some((_, text)) => carried().unwrap_or_else(|| text.clone()),
        None => String::new(),
    };
    let title = Title::of(&text);
    (text, title)
}

/// `None` if the page is not a bill after all.
pub(super) fn of(sheet: &Sheet, frame: &Frame, judge: &Judge, style: Style) -> Option<Columns> {
    let rows: Vec<u32> = frame.body.clone().filter(|row| !sheet.row(*row).is_empty()).take(SAMPLE).collect();
    let mut found: BTreeMap<u32, Column> = BTreeMap::new();
    let filled = frame.headings.clone().chain(rows.iter().copied()).flat_map(|row| sheet.row(row));
    for at in filled.map(|(column, _)| *column).filter(|column| frame.columns.contains(column)) {
        if found.contains_key(&at) {
            continue;
        }
        let (heading, mut title) = heading(sheet, frame, at);
        // With no headings, the figures that end each row are its amounts.
        let last_figure = sheet.row(frame.body.start).iter().rfind(|(_, own)| own.is_figure());
        if frame.headings.is_empty() && last_figure.is_some_and(|(last, _)| *last == at) {
            title.holds = Holds::Amount;
        }
        let reading = judge.read(&heading, None);
        let field = reading.field().map(|field| judge.terms.fields[field].id.clone());
        let is_chosen = matches!(reading, Reading::Chosen(_));
        if is_chosen && field.as_deref() == Some(PRICE) {
            return None;
        }
        let is_bills_own = title.is_pure() && !has_any(&raw_words(&heading), "offer bid tender")
            || title.is_pure() && title.is_price();
        let field = field.filter(|id| {
            id != PRICE
                && (is_chosen
                    || (reading.is_exact()
                        && !is_bills_own
                        && !heading.contains(char::is_numeric)
                        && raw_words(&heading).iter().all(|word| word.len() > 1)))
        });
        let cells = || rows.iter().map(|row| sheet.get(*row, at));
        let read = |content: &Content| match title.holds {
            Holds::Quantity => Figure::quantity(content, style),
            _ => Figure::of(content, style, None).0,
        };
        let figures = cells().map(|content| read(content?).number()).collect();
        let texts = cells()
            .flatten()
            .filter(|content| content.as_text().is_some() && read(content) == Figure::Unreadable)
            .count();
        // A company may be called "Total Paving" or "Delta Services".
        let holds = match title.holds {
            _ if is_chosen && field.is_none() => Holds::Statistic,
            holds => holds,
        };
        let is_terse = cells().flatten().all(|own| own.text().matches(char::is_alphabetic).count() <= 2);
        let statement = title.statement;
        let mut column = Column { at, heading, holds, statement, field, figures, texts, is_terse, is_stray: false };
        let is_misled = !title.is_pure()
            && column.is_numeric()
            && !title.is_price()
            && !matches!(holds, Holds::Quantity | Holds::Statistic | Holds::Code);
        // "Unit" may be short for the unit price, and "Services" the end of a name.
        if is_misled
            || (matches!(holds, Holds::Unit | Holds::Description) && column.is_numeric())
            || (is_company(&column.heading) && column.is_numeric())
            || ((!title.is_pure() || found.is_empty()) && title.is_price() && !column.has_figures() && column.texts > 0)
        {
            column.holds = Holds::Unknown;
        }
        found.insert(at, column);
    }
    let mut columns = Columns(found.into_values().collect());
    columns.find_misnamed_bidders();
    let has_titles = rows.iter().any(|row| sheet.row(*row).len() == 1);
    columns.list_under_titles(has_titles);
    columns.settle_items()?;
    extensions::settle(&mut columns.0);
    columns.settle_prices();
    columns.drop_workings();
    columns.find_strays();
    let counts = ties::not_prices(&columns);
    columns.0.iter_mut().filter(|own| counts.contains(&own.at)).for_each(|own| own.holds = Holds::Statistic);
    let is_a_form = columns.0.iter().any(|own| is_answer_column(&own.heading))
        && [Holds::Quantity, Holds::Rate].into_iter().any(|holds| columns.holding(holds).is_none());
    (columns.0.iter().any(Column::is_price) && !is_a_form).then_some(columns)
}

/// The column of a form's answers.
fn is_answer_column(heading: &str) -> bool {
    let word = compact(heading);
    word.ends_with("answer") || word.ends_with("response")
}

impl Columns {
    pub fn holding(&self, holds: Holds) -> Option<&Column> {
        self.0.iter().find(|column| column.holds == holds && column.field.is_none())
    }

    pub fn of_field(&self, id: &str) -> Option<&Column> {
        self.0.iter().find(|column| column.field.as_deref() == Some(id))
    }

    pub fn measures(&self) -> impl Iterator<Item = &Column> {
        let is_left = |own: &&Column| own.holds == Holds::Unknown && own.field.is_none() && !own.is_stray;
        let items = self.holding(Holds::Description).map_or(0, |own| own.at);
        self.0.iter().filter(is_left).filter(move |own| own.at > items && own.is_numeric() && !own.heading.is_empty())
    }

    pub fn first_price(&self) -> u32 {
        self.0.iter().find(|column| column.is_price()).map_or(u32::MAX, |column| column.at)
    }

    /// A column of figures like its neighbour's, under what could be a name, is a bidder's whatever words the name has.
    fn find_misnamed_bidders(&mut self) {
        let is_named =
            |column: &Column| column.field.is_none() && column.is_numeric() && may_name_a_business(&column.heading);
        for place in 0..self.0.len() {
            let column = &self.0[place];
            let mut others = self.0.iter().filter(|other| other.at != column.at && is_named(other));
            if matches!(column.holds, Holds::Code | Holds::Statistic | Holds::Quantity)
                && place > 0
                && is_named(column)
                && others.any(|other| column.is_like(other))
            {
                self.0[place].holds = Holds::Unknown;
            }
        }
    }

    /// With a column of bidders and none of items, each item may be a title over its bidders.
    fn list_under_titles(&mut self, has_titles: bool) {
        let is_measured = self.holding(Holds::Quantity).is_some() && self.holding(Holds::Rate).is_some();
        let has_items = self.0.iter().any(|own| own.field.is_none() && own.texts > 0 && own.holds != Holds::Unit);
        if let Some(first) = self.0.first_mut().filter(|own| own.field.as_deref() == Some("tenderer"))
            && has_titles
            && is_measured
            && !has_items
        {
            (first.field, first.holds) = (None, Holds::Description);
        }
    }

    /// Among several bidders' prices, figures like theirs are no mere code or statistic unless their heading is only that.
    fn find_strays(&mut self) {
        let prices: Vec<&Column> = self.0.iter().filter(|column| column.is_price()).collect();
        let is_export = self.of_field("tenderer").is_some();
        let is_stray = |column: &Column| {
            let is_unexplained = match column.holds {
                Holds::Statistic => {
                    Title::of(&column.heading).rest.iter().any(|word| column.heading.contains(&show::capitalised(word)))
                }
                Holds::Code | Holds::Section | Holds::Contract | Holds::Remark => {
                    column.figures.iter().flatten().any(|own| *own > 999.into()) && column.at + 1 >= self.first_price()
                }
                _ => false,
            };
            let alike = || prices.iter().filter(|price| column.is_like(price)).count();
            let is_unread = column.holds == Holds::Unknown
                && column.is_numeric()
                && !is_export
                && !names_a_measure(&column.heading);
            column.field.is_none()
                && ((is_unexplained && alike() > 1)
                    || (is_unread && prices.iter().any(|own| own.holds != Holds::Rate && column.is_like(own))))
        };
        let strays: Vec<bool> = self.0.iter().map(is_stray).collect();
        self.0.iter_mut().zip(strays).for_each(|(column, is_stray)| column.is_stray = is_stray);
    }

    /// Finds the descriptions, whatever they are headed. `None` if nothing says what the items are.
    fn settle_items(&mut self) -> Option<()> {
        if self.holding(Holds::Description).is_none() {
            let is_wordy = |column: &&mut Column| column.field.is_none() && !column.is_numeric() && column.texts > 0;
            let is_export = self.of_field("tenderer").is_some();
            let has_quantity = self.holding(Holds::Quantity).is_some();
            let may_describe = |column: &&mut Column| match column.holds {
                Holds::Code => true,
                Holds::Contract => !is_export,
                Holds::Unknown | Holds::Section => !is_export || has_quantity,
                _ => false,
            };
            let mut wordy: Vec<&mut Column> = self.0.iter_mut().filter(is_wordy).filter(may_describe).collect();
            wordy.sort_by_key(|column| {
                (column.is_terse, column.holds == Holds::Section, std::cmp::Reverse(column.texts))
            });
            wordy.into_iter().take(1).for_each(|column| column.holds = Holds::Description);
        }
        self.holding(Holds::Description).or(self.holding(Holds::Code)).map(drop)
    }

    /// Whether figures under an unknown heading measure the items, as areas and lead times do. A rival's would be of a
    /// size with the other prices, or stand under what could be a name.
    fn measures_items(&self, column: &Column) -> bool {
        let is_titled = |own: &&Column| own.is_price() && own.has_figures();
        let largest = self.0.iter().filter(|own| own.holds == Holds::Unknown && own.is_numeric());
        let largest = largest.max_by_key(|own| own.figures.iter().flatten().max());
        let mut amounts: Vec<&Column> =
            self.0.iter().filter(is_titled).filter(|own| own.holds != Holds::Rate).collect();
        if !self.0.iter().any(|own| is_titled(&own)) {
            amounts.extend(largest);
        }
        // Headings come before prices, in a row of headings. In a row of names, the first price is headed by one.
        let precedes_prices = self
            .0
            .iter()
            .find(is_titled)
            .is_some_and(|first| column.at < first.at && !may_name_a_business(&first.heading));
        let is_unlike = !amounts.is_empty() && !amounts.iter().any(|own| column.is_like(own));
        let (heading, is_called_one) = (&column.heading, names_a_measure(&column.heading));
        let may_be_named = may_name_a_business(heading);
        if may_be_named && heading.contains(' ') && !heading.contains('(') {
            // A bidder may give only its rates.
            let is_like_rates = self.0.iter().filter(is_titled).any(|own| column.is_like(own));
            return is_unlike && !is_like_rates && !is_company(heading) && (precedes_prices || is_called_one);
        }
        (precedes_prices && (is_unlike || is_called_one)) || (is_unlike && (is_called_one || !may_be_named))
    }

    /// A charge for a month beside that for the year, and a list price beside a net one, are only workings.
    fn drop_workings(&mut self) {
        let says = |column: &Column, list: &str| has_any(&raw_words(&column.heading), list);
        let is_listed = |column: &Column| says(column, "list rrp retail historic");
        let is_workings = |place: usize| {
            let column = &self.0[place];
            let is_multiple = |next: &Column, times: u32| {
                let gap = |row: usize| Some(column.figures[row]? * times.into() - next.figures[row]?);
                mostly(column.figures.len(), |row| Some(gap(row)?.abs() <= Exact::ONE))
            };
            let is_for_year = |next: &Column| {
                says(next, "annum annual year yearly pa")
                    && [4, 12, 26, 52].into_iter().any(|times| is_multiple(next, times))
            };
            let next = self.0[place + 1..].iter().find(|own| own.has_figures());
            let is_net = |own: &Column| own.holds == column.holds && own.has_figures() && !is_listed(own);
            column.is_price()
                && ((is_for_short_period(&column.heading) && next.is_some_and(is_for_year))
                    || (is_listed(column) && Title::of(&column.heading).is_pure() && self.0.iter().any(is_net)))
        };
        let workings: Vec<usize> = (0..self.0.len()).filter(|place| is_workings(*place)).collect();
        workings.into_iter().for_each(|place| self.0[place].holds = Holds::Statistic);
    }

    /// Takes the remaining columns of figures for prices.
    fn settle_prices(&mut self) {
        let items = self.holding(Holds::Description).or(self.holding(Holds::Code)).map_or(0, |column| column.at);
        let is_export = self.of_field("tenderer").is_some();
        // A bidder may write words for every item, and a figure only beside the others' totals.
        let largest =
            self.0.iter().filter(|column| column.is_numeric() && column.at > items).filter_map(|column| {
                column.figures.iter().enumerate().filter_map(|(row, own)| Some(((*own)?, row))).max()
            });
        let total_row = largest.max().map(|(_, row)| row);
        // The items may be described to the right of every figure.
        let are_all_before = self
            .0
            .iter()
            .filter(|column| column.is_numeric() && column.holds != Holds::Code)
            .all(|column| column.at < items);
        let measures: Vec<bool> =
            self.0.iter().map(|own| own.holds == Holds::Unknown && self.measures_items(own)).collect();
        for (column, is_a_measure) in self.0.iter_mut().zip(measures) {
            // A column with no heading at all is left for the account of stray figures.
            if column.holds == Holds::Unknown
                && (column.is_numeric() || total_row.is_some_and(|row| column.figures[row].is_some()))
                && (column.at > items || are_all_before)
                && !is_export
                && !is_a_measure
                && !column.heading.is_empty()
            {
                column.holds = Holds::Money;
            }
        }
    }
}

//! Divides a page's columns of prices among its bidders, and finds each one's name.

use std::collections::BTreeSet;

use tenderdesk_model::Exact;

use super::{
    Name,
    columns::{Column, Columns, mostly},
    header::Frame,
    title::{Holds, Title},
};
use crate::{
    Sheet,
    heading::{has_any, has_only, raw_words},
    layout::judge::Judge,
    looks::Place,
    names::{is_address, is_company, is_placeholder, is_reference, stem},
    statement::{Statement, gst_rate},
    values::{split_marks, tidy},
};

const LONGEST_NAME: usize = 120;
/// Headings of the parts of one price.
const COMPONENTS: &str = "year yr month quarter labour labor material materials plant equipment supply install \
                          installation capital capex opex operating recurring upfront once off one setup freight \
                          delivery maintenance licence license support margin overhead overheads disbursements \
                          expenses travel block option stage phase lot subcontract weekly monthly annual cost costs price fee fees total amount";

/// What is written at the top of a page, and is nobody's name.
const STAMPS: &str = "confidential confidence draft copy page schedule form please complete completed enter insert \
                      date signature only tenderer bidder supplier contractor your name";

/// One bidder's columns.
#[derive(Clone, Debug, Default)]
pub(super) struct Group {
    pub name: Option<Name>,
    pub columns: Vec<Column>,
    /// Its name is struck through.
    pub is_withdrawn: bool,
}

/// Which of a group's columns are read.
pub(super) struct Chosen<'a> {
    pub quantity: Option<&'a Column>,
    pub rate: Option<&'a Column>,
    /// Several, if the amount is their sum.
    pub amounts: Vec<&'a Column>,
    /// A total that is repeated on each of a bidder's rows.
    pub repeated: Option<&'a Column>,
    pub doubt: Option<String>,
}

/// A bidder's name without its address, footnote marks, or what it says of currency and tax.
pub(super) fn bare_name(text: &str) -> String {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let first = lines.next().into_iter();
    let joined = first.chain(lines.take_while(|line| !is_address(line))).collect::<Vec<_>>().join(" ");
    let joined = tidy(&joined);
    let name = split_marks(&joined).0;
    let is_remark = |inside: &str| Statement::of(inside) != Statement::default() || crate::names::rules_out(inside);
    match name.strip_suffix(')').and_then(|rest| rest.rsplit_once('(')).or(name.rsplit_once(" - ")) {
        Some((own, inside)) if is_remark(inside) && !own.trim().is_empty() => own.trim().to_owned(),
        _ => name.to_owned(),
    }
}

pub(super) fn could_be_name(text: &str) -> bool {
    let title = Title::of(text);
    let is_heading = title.rest.is_empty() && !is_reference(text);
    text.len() <= LONGEST_NAME
        && text.contains(char::is_alphabetic)
        && !text.trim_end().ends_with(':')
        && !is_heading
        && !has_only(
            &raw_words(text)
                .into_iter()
                .filter(|word| word.len() > 1 && !word.starts_with(char::is_numeric))
                .chain(["price".to_owned()])
                .collect::<Vec<_>>(),
            COMPONENTS,
        )
}

/// `Alder Civil` from `Alder Civil rate` or `Amount (Alder Civil)`.
fn without_title(text: &str) -> String {
    let is_title_word = |word: &&str| {
        Title::of(word).rest.is_empty()
            && (word.len() > 1 || !word.contains(char::is_alphanumeric))
            && !word.starts_with(char::is_numeric)
    };
    let mut words: Vec<&str> = text.split_whitespace().collect();
    while words.last().is_some_and(is_title_word) {
        words.pop();
    }
    let is_prefixed = words.len() == text.split_whitespace().count();
    let own: Vec<&str> = words.into_iter().skip_while(|word| is_prefixed && is_title_word(word)).collect();
    own.join(" ").trim_matches(['(', ')', ':', '-', '–', ',', ' ']).to_owned()
}

/// The names in one row, over the columns from `first` to `last`.
fn names_in(sheet: &Sheet, row: u32, frame: &Frame, (first, last): (u32, u32)) -> Vec<Name> {
    let texts =
        sheet.row(row).iter().filter(|(column, content)| (first..=last).contains(column) && !content.is_figure());
    let texts: Vec<(u32, &str)> = texts.filter_map(|(column, content)| Some((*column, content.as_text()?))).collect();
    let named = |(column, text): (u32, String)| Name { text, place: (row, column), is_sure: true };
    let is_heading_row = frame.headings.contains(&row);
    let is_titled = |text: &str| Title::of(text).is_price() && without_title(text) != text.trim();
    let possible: Vec<(u32, &str)> = texts.into_iter().filter(|(_, text)| could_be_name(text)).collect();
    if is_heading_row && possible.iter().all(|(_, text)| is_titled(text)) {
        let names: Vec<Name> =
            possible.iter().map(|(column, text)| named((*column, bare_name(&without_title(text))))).collect();
        let kinds: BTreeSet<u8> = possible.iter().map(|(_, text)| Title::of(text).holds as u8).collect();
        let distinct: BTreeSet<&str> = names.iter().map(|name| name.text.as_str()).collect();
        // "Rate per visit" and "Amount payable" are two headings, not two bidders.
        return if distinct.len() > 1 && distinct.len() * kinds.len() == names.len() { names } else { vec![] };
    }
    let is_other_heading = |text: &str| {
        is_heading_row && matches!(Title::of(text).holds, Holds::Statistic | Holds::Quantity) && !is_company(text)
    };
    possible
        .into_iter()
        .filter(|(_, text)| !is_other_heading(text))
        .map(|(column, text)| named((column, bare_name(text))))
        .collect()
}

/// Whether the row starts with a label such as "Tenderer".
pub(super) fn is_labelled_as_names(sheet: &Sheet, row: u32, before: u32, judge: &Judge) -> bool {
    let label = sheet.row(row).iter().rfind(|(column, _)| *column < before).and_then(|(_, content)| content.as_text());
    label.is_some_and(|label| judge.names(label, "tenderer"))
}

/// Of the rows above the prices, the one most like a row of names. An address is lower, and looks like one.
fn row_of_names(sheet: &Sheet, frame: &Frame, span: (u32, u32), judge: &Judge) -> Vec<Name> {
    let merit = |names: &Vec<Name>| {
        let distinct = |wanted: &dyn Fn(&str) -> bool| {
            names.iter().filter(|name| wanted(&name.text)).map(|name| stem(&name.text)).collect::<BTreeSet<_>>().len()
        };
        let row = names[0].place.0;
        let is_labelled = row < frame.headings.start && is_labelled_as_names(sheet, row, span.0, judge);
        let struck = (span.0..=span.1).filter(|column| sheet.is_withdrawn((row, *column))).count();
        let proper = distinct(&|text| !is_address(text) && !is_placeholder(text));
        (
            is_labelled && proper > 0,
            if proper > 0 { proper + struck } else { 0 },
            distinct(&|text| !is_address(text)),
            distinct(&is_company),
            std::cmp::Reverse(row),
        )
    };
    let is_other_field = |row: u32| {
        let label =
            sheet.row(row).iter().rfind(|(column, _)| *column < span.0).and_then(|(_, content)| content.as_text());
        row < frame.headings.start
            && label.is_some_and(|label| judge.read(label, None).is_exact() && !judge.names(label, "tenderer"))
    };
    let rows = (frame.band.start..frame.headings.end).filter(|row| !is_other_field(*row));
    let candidates = rows
        .map(|row| names_in(sheet, row, frame, span))
        .filter(|names| names.iter().any(|name| !is_address(&name.text)));
    candidates.max_by_key(merit).unwrap_or_default()
}

/// `earlier` are the groups of the page before, whose names a page with none of its own continues.
pub(super) fn groups(
    sheet: &Sheet,
    frame: &Frame,
    columns: &Columns,
    judge: &Judge,
    earlier: Option<&[Group]>,
) -> Vec<Group> {
    let has_own_quantities = columns.0.iter().filter(|column| column.holds == Holds::Quantity).count() > 1
        && columns.0.iter().any(|column| column.holds == Holds::Quantity && column.at > columns.first_price());
    let is_bidders = |column: &&Column| column.is_price() || (has_own_quantities && column.holds == Holds::Quantity);
    let owned: Vec<&Column> = columns.0.iter().filter(is_bidders).collect();
    let whole = || vec![Group { columns: owned.iter().copied().cloned().collect(), ..Group::default() }];
    let (Some(first), Some(last), None) = (owned.first(), owned.last(), columns.of_field("tenderer")) else {
        return whole();
    };
    // A name may start over the column before its prices, and side by side it heads the whole strip.
    let is_strip = frame.columns != (0..u32::MAX);
    let start = if is_strip { frame.columns.start } else { first.at };
    let mut names = row_of_names(sheet, frame, (start, last.at), judge);
    let is_continued = |earlier: &&[Group]| earlier.iter().any(|group| group.name.is_some());
    if let [only] = &mut names[..] {
        let bottom = sheet.merge_at(only.place.0, only.place.1).map_or(only.place.0, |merge| merge.last.0);
        let is_over_prices = only.place.1 == first.at && (1..=3).contains(&frame.headings.start.saturating_sub(bottom));
        let is_labelled =
            is_labelled_as_names(sheet, only.place.0, first.at, judge) && only.place.0 < frame.headings.start;
        let has_rival = earlier.filter(is_continued).is_some()
            || is_strip
            || (first.at..=last.at).any(|column| sheet.is_withdrawn((only.place.0, column)));
        only.is_sure = is_labelled
            || has_rival
            || is_company(&only.text)
            || is_reference(&only.text)
            || (is_over_prices
                && !only.text.contains(':')
                && !only.text.contains(char::is_numeric)
                && !has_any(&raw_words(&only.text), STAMPS));
        if !only.is_sure
            && (frame.headings.contains(&only.place.0)
                || only.text.contains(':')
                || only.text.contains(char::is_numeric))
        {
            names.clear();
        }
    }
    let count = |holds: Holds| owned.iter().filter(|column| column.holds == holds && !column.includes_tax()).count();
    // Without names, only a repeated pair of rate and amount shows that there are several bidders.
    let is_several = count(Holds::Rate).min(count(Holds::Amount)) > 1;
    if let Some(name) = labelled_name(sheet, frame, judge).filter(|_| names.len() < 2 && !is_several) {
        return whole().into_iter().map(|group| Group { name: Some(name.clone()), ..group }).collect();
    }
    let mut groups = divide(sheet, &owned, &names);
    let is_same_shape = |earlier: &&[Group]| {
        let columns = |groups: &[Group]| {
            groups.iter().flat_map(|group| &group.columns).map(|column| column.at).collect::<Vec<_>>()
        };
        columns(earlier) == columns(&groups)
    };
    match earlier.filter(is_continued).filter(is_same_shape) {
        Some(earlier) if names.is_empty() => {
            let refreshed = |known: &Group| {
                known
                    .columns
                    .iter()
                    .filter_map(|old| owned.iter().find(|own| own.at == old.at))
                    .map(|own| (*own).clone())
                    .collect()
            };
            groups = earlier.iter().map(|known| Group { columns: refreshed(known), ..known.clone() }).collect();
        }
        _ if names.len() < 2 && !is_several && groups.iter().all(|group| !group.is_withdrawn) => {
            groups = whole().into_iter().map(|group| Group { name: names.first().cloned(), ..group }).collect();
        }
        _ => {}
    }
    groups
}

/// The name in a row such as `Tenderer: | Alder Civil`, or in one such cell.
pub(super) fn name_in_row(sheet: &Sheet, row: u32, columns: &std::ops::Range<u32>, judge: &Judge) -> Option<Name> {
    let cells: Vec<(u32, &str)> = sheet
        .row(row)
        .iter()
        .filter(|(column, _)| columns.contains(column))
        .filter_map(|(column, own)| Some((*column, own.as_text()?)))
        .collect();
    let name_at = |place: usize| {
        let (column, text) = cells[place];
        let inside =
            text.split_once(':').filter(|(_, own)| !own.trim().is_empty()).map(|(label, own)| (label, column, own));
        let (label, column, own) = inside.or(cells.get(place + 1).map(|(next, own)| (text, *next, *own)))?;
        (judge.names(label, "tenderer") && !own.trim_end().ends_with(':') && own.contains(char::is_alphabetic))
            .then(|| Name { text: bare_name(own), place: (row, column), is_sure: true })
    };
    (0..cells.len().min(4)).find_map(name_at)
}

fn labelled_name(sheet: &Sheet, frame: &Frame, judge: &Judge) -> Option<Name> {
    frame.band.clone().rev().find_map(|row| name_in_row(sheet, row, &frame.columns, judge))
}

/// A new bidder starts where a name does, or where a kind of column comes round again.
fn divide(sheet: &Sheet, owned: &[&Column], names: &[Name]) -> Vec<Group> {
    let name_row = names.first().map(|name| name.place.0);
    let mut groups: Vec<Group> = vec![];
    let mut from = 0;
    for column in owned {
        let name = names.iter().rfind(|name| (from..=column.at).contains(&name.place.1));
        let is_withdrawn = name_row.is_some_and(|row| (from..=column.at).any(|own| sheet.is_withdrawn((row, own))));
        let is_merged_over = |name: &Name| {
            sheet.merge_at(name.place.0, name.place.1).is_some_and(|merge| merge.last.1 >= column.at && names.len() > 1)
        };
        let continues = groups.last().is_some_and(|group| {
            let comes_again = group
                .columns
                .iter()
                .any(|own| own.holds == column.holds && own.includes_tax() == column.includes_tax());
            let is_named = group.name.is_some() || group.is_withdrawn;
            match name {
                Some(name) if group.name.as_ref().is_some_and(|own| own.text == name.text) => !comes_again,
                _ if name.is_some() || is_withdrawn => !is_named && !comes_again,
                _ => {
                    !comes_again
                        || group.name.as_ref().is_some_and(is_merged_over)
                        || (column.holds == Holds::Amount
                            && group.columns.len() > 1
                            && group.columns[0].holds != Holds::Amount)
                }
            }
        });
        if !continues {
            groups.push(Group::default());
        }
        if let Some(group) = groups.last_mut() {
            group.name = group.name.take().or(name.cloned());
            group.is_withdrawn |= is_withdrawn && name.is_none();
            group.columns.push((*column).clone());
        }
        from = column.at + 1;
    }
    // All the rates may come first, and then all the amounts.
    let mut joined: Vec<Group> = vec![];
    for group in groups {
        let completes = |known: &&mut Group| {
            known.name.as_ref().zip(group.name.as_ref()).is_some_and(|(one, other)| one.text == other.text)
                && known.columns.iter().all(|own| group.columns.iter().all(|new| new.holds != own.holds))
        };
        match joined.iter_mut().find(completes) {
            Some(known) => known.columns.extend(group.columns),
            None => joined.push(group),
        }
    }
    joined
}

impl Group {
    pub fn origin(&self, frame: &Frame) -> Place {
        self.name.as_ref().map_or((frame.headings.end - 1, self.columns[0].at), |name| name.place)
    }

    /// `is_repeated` tells a column that has one figure for each bidder.
    pub fn choose(&self, is_repeated: impl Fn(&Column) -> bool) -> Chosen<'_> {
        let holding = |holds: &[Holds]| {
            let mut found: Vec<&Column> = self.columns.iter().filter(|own| holds.contains(&own.holds)).collect();
            for is_worse in [
                Column::includes_tax,
                |own: &Column| own.statement.foreign().is_some(),
                |own: &Column| own.figures.iter().all(Option::is_none),
            ] {
                if !found.iter().all(|own| is_worse(own)) {
                    found.retain(|own| !is_worse(own));
                }
            }
            found
        };
        let (mut rates, mut amounts) = (holding(&[Holds::Rate]), holding(&[Holds::Amount, Holds::Money]));
        let has_other =
            |own: &Column| !rates.is_empty() || amounts.iter().any(|other| other.at != own.at && !is_repeated(other));
        let totals: Vec<&Column> = amounts.iter().copied().filter(|own| is_repeated(own) && has_other(own)).collect();
        amounts.retain(|own| totals.iter().all(|total| total.at != own.at));
        let repeated = totals.into_iter().find(|own| {
            Title::of(&own.heading).is_pure() && own.figures.iter().flatten().collect::<BTreeSet<_>>().len() > 1
        });
        if let ([], [rate, amount]) = (&rates[..], &amounts[..])
            && (rate.holds, amount.holds) == (Holds::Money, Holds::Amount)
            && mostly(rate.figures.len(), |row| Some(rate.figures[row]? == amount.figures[row]?))
        {
            rates.push(amounts.remove(0));
        }
        let doubt = one_amount(&mut amounts);
        let several_rates = (rates.len() > 1 && amounts.is_empty())
            .then(|| "It has several columns of rates, and no amounts.".to_owned());
        let (quantity, rate) = (
            holding(&[Holds::Quantity]).first().copied(),
            rates.last().copied().filter(|_| rates.len() == 1 || amounts.is_empty()),
        );
        Chosen { quantity, rate, amounts, repeated, doubt: doubt.or(several_rates) }
    }
}

/// Narrows several columns of amounts to the one that the others add up to. Returns the doubt, if one remains.
fn one_amount(amounts: &mut Vec<&Column>) -> Option<String> {
    let rows = amounts.first()?.figures.len();
    let is_close = |one: Exact, other: Exact| (one - other).abs() <= Exact::scaled(2, 2);
    let all = amounts.clone();
    let is_taxed = |own: &Column| {
        all.iter().any(|other| {
            mostly(rows, |row| Some(is_close(own.figures[row]?, other.figures[row]? * (Exact::ONE + gst_rate()))))
        })
    };
    amounts.retain(|own| !is_taxed(own));
    let sum_of_rest = |own: &Column, row: usize| {
        amounts.iter().filter(|other| other.at != own.at).filter_map(|other| other.figures[row]).sum()
    };
    let total =
        amounts.iter().rfind(|own| mostly(rows, |row| Some(is_close(own.figures[row]?, sum_of_rest(own, row)))));
    if let Some(total) = total.copied() {
        *amounts = vec![total];
    }
    if amounts.len() < 2 {
        return None;
    }
    let headings =
        tenderdesk_model::show::list(amounts.iter().map(|own| tenderdesk_model::show::quoted(&own.heading)), "and");
    let is_rival = |own: &&Column| {
        Title::of(&own.heading).is_pure() && !own.heading.contains(char::is_numeric)
            || has_any(&raw_words(&own.heading), "option")
    };
    if let Some(last) = amounts.iter().copied().rfind(is_rival) {
        *amounts = vec![last];
        return Some(format!("It has amounts under {headings}, and nothing shows which count."));
    }
    Some(format!("It has amounts under {headings}, and no column adds them up."))
}

//! Reads the rows of one page into each bidder's lines.

use std::collections::{HashMap, HashSet};

use tenderdesk_model::{Exact, PRICE};

use super::{
    Bid, Bills, Detail, Figure, Name,
    bidders::{Chosen, Group, bare_name, could_be_name, name_in_row},
    columns::{Column, Columns, mostly},
    header::Frame,
    line::{Claim, Kind, Line, is_marked_optional, speaks_of_options},
    readings::code_shape,
    title::{Holds, Title},
};
use crate::{
    Content, Role, Sheet,
    heading::{compact, has_any, raw_words},
    layout::judge::Judge,
    looks::Place,
    names::{is_statistic, stem},
    statement::Statement,
    values::{FOOTNOTE_MARKS, Style, tidy},
};

pub(super) struct Page<'a> {
    pub sheet: &'a Sheet,
    pub index: usize,
    pub frame: &'a Frame,
    pub columns: &'a Columns,
    pub judge: &'a Judge<'a>,
    pub style: Style,
}

/// One group's columns as they are read.
struct Reader<'a> {
    group: &'a Group,
    chosen: Chosen<'a>,
    /// Of the rate, and of the amount.
    scales: [Option<Exact>; 2],
    /// The bid that its lines now go to.
    bid: usize,
}

/// What the rows so far have set for those that follow.
#[derive(Default)]
struct Run {
    bids: Vec<Bid>,
    roles: Vec<(Place, Role)>,
    /// In an export, each bid by its contract, bidder and offer.
    by_name: HashMap<[String; 3], usize>,
    opens: bool,
    /// The whole page is alternates, or the section is.
    page_is_optional: bool,
    is_optional: bool,
    section: String,
    /// Each title, with how many lines the first bid had before it.
    titles: Vec<(Name, usize)>,
}

impl Page<'_> {
    fn text(&self, row: u32, column: Option<&Column>) -> String {
        let place = column.map(|column| {
            self.sheet.merge_anchor(row, column.at).filter(|top| top.1 == column.at).unwrap_or((row, column.at))
        });
        let content = place.and_then(|(row, column)| self.sheet.get(row, column));
        content.map(|content| tidy(&content.text()).into_owned()).unwrap_or_default()
    }

    fn cells(&self, row: u32) -> impl Iterator<Item = &(u32, Content)> {
        self.sheet.row(row).iter().filter(|(column, _)| self.frame.columns.contains(column))
    }

    /// The item's description, or else whatever words stand left of the prices.
    fn label(&self, row: u32) -> String {
        let description = self.columns.holding(Holds::Description).and_then(|column| self.sheet.get(row, column.at));
        let is_words = |(column, content): &&(u32, Content)| {
            let is_own = self
                .columns
                .0
                .iter()
                .any(|own| own.at == *column && (own.field.is_some() || matches!(own.holds, Holds::Contract)));
            !is_own
                && content.as_text().is_some()
                && !content.is_figure()
                && (*column < self.columns.first_price() || self.is_total_label(content))
        };
        let words =
            || self.cells(row).filter(is_words).map(|(_, content)| content.text()).collect::<Vec<_>>().join(" ");
        tidy(&description.map_or_else(words, |content| content.text().into_owned())).into_owned()
    }

    /// "Total" is often typed in the column of rates, beside its amount.
    fn is_total_label(&self, content: &Content) -> bool {
        content.as_text().is_some_and(|text| {
            !content.is_figure() && matches!(Kind::of(text, false), Kind::Total(_) | Kind::Tax | Kind::Discount)
        })
    }

    /// The field, other than the price, that a label names.
    fn field_of(&self, label: &str) -> Option<String> {
        let reading = self.judge.read(label, None);
        let field = &self.judge.terms.fields[reading.field().filter(|_| reading.is_exact() && label.len() < 80)?];
        let is_part_of_price = field.kind == tenderdesk_model::FieldType::Money;
        (field.id != PRICE && !is_part_of_price && !Title::of(label).is_pure()).then(|| field.id.clone())
    }

    /// Returns whether the page is a bill.
    pub fn read(&self, groups: &[Group], bills: &mut Bills) -> bool {
        let rows: Vec<u32> = self.frame.body.clone().filter(|row| self.cells(*row).next().is_some()).collect();
        let is_named = groups.iter().any(|group| group.name.is_some());
        let read =
            |place: usize, group: &&Group| !group.is_withdrawn && (group.name.is_some() || (!is_named && place == 0));
        let wanted: Vec<&Group> =
            groups.iter().enumerate().filter(|(place, group)| read(*place, group)).map(|(_, group)| group).collect();
        if !self.is_bill(&rows, is_named) {
            return false;
        }
        let mut run = Run { opens: true, page_is_optional: self.is_of_options(), ..Run::default() };
        run.is_optional = run.page_is_optional;
        let mut readers: Vec<Reader> = wanted.into_iter().map(|group| self.reader(group, &rows, &mut run)).collect();
        self.read_band(&readers, &mut run);
        let mut last = self.frame.body.start;
        for &row in &rows {
            run.opens |= row > last + 1;
            last = row;
            self.read_row(row, &mut readers, &mut run);
        }
        let is_priced =
            run.bids.iter().flat_map(|bid| &bid.lines).any(|line| line.value().is_some() || line.is_unreadable());
        if !is_priced && !self.frame.is_plain {
            return false;
        }
        for row in self.frame.headings.clone() {
            run.roles.extend(self.cells(row).map(|(column, _)| ((row, *column), Role::Heading)));
        }
        for column in groups.iter().filter(|group| group.is_withdrawn).flat_map(|group| &group.columns) {
            run.roles.extend(rows.iter().map(|row| ((*row, column.at), Role::Withdrawn)));
        }
        for bid in &mut run.bids {
            number_in_sequence(&mut bid.lines);
            close_options(&mut bid.lines);
        }
        split_by_titles(&mut run);
        run.roles.extend(run.bids.iter().filter_map(|bid| Some((bid.name.as_ref()?.place, Role::Value))));
        bills.bids.extend(run.bids.into_iter().filter(|bid| !bid.lines.is_empty()));
        bills.roles.append(&mut run.roles);
        true
    }

    /// A list of offers and a form are not bills, though they may have a description and an amount.
    fn is_bill(&self, rows: &[u32], is_named: bool) -> bool {
        let measures = self.columns.holding(Holds::Quantity).is_some()
            && self.columns.0.iter().any(|own| own.holds == Holds::Rate);
        let distinct =
            |column: Option<&Column>| rows.iter().map(|row| self.text(*row, column)).collect::<HashSet<_>>().len();
        let offers = self.columns.of_field("id").or(self.columns.of_field("offer_label"));
        if offers.is_some()
            && distinct(offers) == rows.len()
            && !(measures && self.columns.of_field("tenderer").is_none())
        {
            return false;
        }
        let Some(bidder) = self.columns.of_field("tenderer") else {
            let fields = rows.iter().filter_map(|row| self.field_of(&self.label(*row))).collect::<Vec<_>>();
            let names_tenderer = fields.iter().any(|field| field == "tenderer");
            return measures
                || if is_named {
                    !names_tenderer
                } else {
                    fields.len() * 2 < rows.len() && (self.frame.is_plain || !names_tenderer)
                };
        };
        let (mut items, mut name): (HashMap<String, HashSet<String>>, _) = (HashMap::new(), String::new());
        for row in rows {
            name = Some(self.text(*row, Some(bidder))).filter(|own| !own.is_empty()).unwrap_or(name);
            let item = self.text(*row, self.columns.holding(Holds::Description).or(self.columns.holding(Holds::Code)));
            items.entry(compact(&item)).or_default().extend((!item.is_empty()).then(|| stem(&name)));
        }
        let bidders: HashSet<&String> = items.values().flatten().collect();
        let has_several = items.values().map(HashSet::len).sum::<usize>() > bidders.len();
        let is_shared = items.values().filter(|bidders| bidders.len() > 1).count() > 1;
        let has_total = rows.iter().any(|row| matches!(Kind::of(&self.label(*row), false), Kind::Total(_)));
        let says_items = self.columns.0.iter().any(|own| has_any(&raw_words(&own.heading), "item items"));
        has_several && (measures || is_shared || has_total || says_items)
    }

    fn is_of_options(&self) -> bool {
        let above = self
            .frame
            .band
            .clone()
            .rev()
            .filter_map(|row| self.cells(row).next())
            .filter(|(column, _)| *column < self.columns.first_price());
        let mut titles = above.filter_map(|(_, content)| content.as_text()).take(3);
        speaks_of_options(&self.sheet.name)
            || titles.any(|title| is_marked_optional(title) || speaks_of_options(title) && title.len() < 30)
    }

    /// The scale that a title or a note gives, and the contract that the page is for.
    fn surroundings(&self) -> (Option<Exact>, Option<String>) {
        let is_remark = |row: &u32| self.sheet.row(*row).len() <= 2 || self.frame.band.contains(row);
        let line = |row: u32| {
            let left = self
                .sheet
                .row(row)
                .iter()
                .filter(|(column, _)| *column < self.columns.first_price() || self.sheet.row(row).len() == 1);
            left.map(|(_, content)| content.text()).collect::<Vec<_>>().join(" ")
        };
        let notes = self.sheet.filled_rows().filter(is_remark).map(line).filter(|line| {
            !line.starts_with(FOOTNOTE_MARKS)
                || self
                    .frame
                    .headings
                    .clone()
                    .any(|row| self.cells(row).any(|(_, own)| own.text().ends_with(FOOTNOTE_MARKS)))
        });
        let scale = notes.take(500).find_map(|line| Statement::of_prose(&line).scale);
        let contract = self.frame.band.clone().map(line).chain([self.sheet.name.to_string()]).find(|line| {
            let words = raw_words(line);
            has_any(words.get(..1).unwrap_or_default(), "contract project")
                && words.iter().take(4).any(|word| word.starts_with(char::is_numeric))
                && !has_any(&words, "period term sum price value")
        });
        // Its words up to the first with a digit: "Contract No. 101".
        let number = |line: String| {
            let count = line.split_whitespace().position(|word| word.contains(char::is_numeric)).unwrap_or(0);
            line.split_whitespace()
                .take(count + 1)
                .collect::<Vec<_>>()
                .join(" ")
                .trim_end_matches([':', ',', '.'])
                .to_owned()
        };
        (scale, contract.map(number))
    }

    fn reader<'g>(&self, group: &'g Group, rows: &[u32], run: &mut Run) -> Reader<'g> {
        let chosen = group.choose(|column| self.is_repeated(column, rows));
        let (scale, contract) = self.surroundings();
        let by_name = group.name.as_ref().and_then(|name| self.sheet.text_at(name.place.0, name.place.1));
        let by_name = by_name
            .and_then(|text| text.rsplit_once(['(', '-', '\n']))
            .map(|(_, remark)| Statement::of(&format!("({remark}")))
            .unwrap_or_default();
        let amount = chosen.amounts.first().map(|own| own.statement).unwrap_or_default().or(by_name);
        let quantity = chosen.quantity.or(self.columns.holding(Holds::Quantity));
        let amount_scale = amount.scale.or(scale);
        // Amounts may be in thousands while rates are in dollars.
        let is_rate_in_dollars = |rate: &Column| {
            let in_row = |row: usize| {
                Some(quantity?.figures[row]? * rate.figures[row]? > chosen.amounts.first()?.figures[row]? * 30.into())
            };
            mostly(rate.figures.len(), in_row)
        };
        let rate_scale =
            chosen.rate.and_then(|rate| rate.statement.scale.or(amount_scale.filter(|_| !is_rate_in_dollars(rate))));
        let statement = amount.or(chosen.rate.map(|own| own.statement).unwrap_or_default());
        let is_either = quantity.is_some()
            && chosen.rate.is_none()
            && matches!(chosen.amounts[..], [only] if only.holds == Holds::Money);
        let (origin, name, doubt) = (group.origin(self.frame), group.name.clone(), chosen.doubt.clone());
        run.bids.push(Bid { sheet: self.index, origin, name, is_either, statement, doubt, contract, ..Bid::default() });
        Reader { group, chosen, scales: [rate_scale, amount_scale], bid: run.bids.len() - 1 }
    }

    /// Whether, in an export, a column has one figure for each bidder.
    fn is_repeated(&self, column: &Column, rows: &[u32]) -> bool {
        let Some(bidder) = self.columns.of_field("tenderer") else { return false };
        let mut seen: HashMap<[String; 2], Exact> = HashMap::new();
        let mut name = String::new();
        rows.iter().zip(&column.figures).all(|(row, figure)| {
            name = Some(self.text(*row, Some(bidder))).filter(|own| !own.is_empty()).unwrap_or(name.clone());
            let key = [name.clone(), self.text(*row, self.columns.holding(Holds::Contract))];
            figure.is_none_or(|figure| *seen.entry(key).or_insert(figure) == figure)
        })
    }

    /// Between the names and the headings there may be addresses, answers, or each bidder's total.
    fn read_band(&self, readers: &[Reader], run: &mut Run) {
        if let [reader] = readers
            && reader
                .group
                .name
                .as_ref()
                .is_some_and(|name| name_in_row(self.sheet, name.place.0, &self.frame.columns, self.judge).is_some())
        {
            return self.read_labels(reader, run);
        }
        for row in self.frame.band.clone() {
            let label = self
                .cells(row)
                .filter(|(column, _)| *column < self.columns.first_price())
                .last()
                .map(|(_, own)| tidy(&own.text()).into_owned())
                .unwrap_or_default();
            for reader in readers.iter().filter(|reader| {
                reader.group.name.as_ref().is_some_and(|name| name.is_sure && self.frame.band.contains(&name.place.0))
            }) {
                let own = self.own_cell(row, reader).filter(|(place, _)| *place != run.bids[reader.bid].origin);
                let Some((place, content)) = own else { continue };
                let (figure, kind) = (Figure::of(content, self.style, reader.scales[1]).0, Kind::of(&label, false));
                if let (Figure::Amount(_), Kind::Total(_)) = (figure, kind) {
                    let line = Line::new(label.clone(), kind, self.sheet.cell(place.0, place.1), self.index);
                    run.bids[reader.bid].lines.push(Line {
                        amount: figure,
                        optional: speaks_of_options(&label),
                        ..line
                    });
                    run.roles.push((place, Role::Total));
                } else if !Title::of(&content.text()).is_pure() || Statement::of(&content.text()).matters() {
                    let field = self.field_of(&label).filter(|field| field != "tenderer");
                    let heading = if field.is_some() || label.ends_with(':') {
                        label.clone()
                    } else {
                        "Beside its name".to_owned()
                    };
                    self.add_detail(run, reader.bid, Detail { heading, field, place }, &label);
                }
            }
        }
    }

    /// Above one tenderer's own bill, what is labelled is that tenderer's, even if other bills follow on the sheet.
    fn read_labels(&self, reader: &Reader, run: &mut Run) {
        for row in self.frame.band.clone() {
            let [(at, Content::Text(label)), (column, _)] = self.cells(row).collect::<Vec<_>>()[..] else { continue };
            let (heading, field) = (tidy(label).into_owned(), self.field_of(label));
            match field.as_deref() {
                Some("tenderer") => {}
                Some(id) if id != "id" => self.add_detail(
                    run,
                    reader.bid,
                    Detail { heading: heading.clone(), field, place: (row, *column) },
                    &heading,
                ),
                _ => continue,
            }
            run.roles.push(((row, *at), Role::Heading));
        }
    }

    fn own_cell(&self, row: u32, reader: &Reader) -> Option<(Place, &Content)> {
        reader.group.columns.iter().find_map(|column| Some(((row, column.at), self.sheet.get(row, column.at)?)))
    }

    fn add_detail(&self, run: &mut Run, bid: usize, detail: Detail, label: &str) {
        let bid = &mut run.bids[bid];
        let text = self.sheet.get(detail.place.0, detail.place.1).map(Content::text).unwrap_or_default();
        run.roles.push((detail.place, if detail.field.is_some() { Role::Value } else { Role::Kept }));
        let is_known = |known: &Detail| {
            known.heading == detail.heading
                && self.sheet.get(known.place.0, known.place.1).is_some_and(|own| own.text() == text)
        };
        if bid.details.len() < 200 && !bid.details.iter().any(is_known) {
            bid.statement = bid.statement.and(Statement { scale: None, ..Statement::of_answer(label, &text) });
            bid.details.push(detail);
        }
    }

    fn start_bid(&self, reader: &mut Reader, name: Name, run: &mut Run) {
        let like = &run.bids[reader.bid];
        let said = self
            .sheet
            .text_at(name.place.0, name.place.1)
            .and_then(|text| text.rsplit_once('('))
            .map(|(_, own)| Statement::of(&format!("({own}")));
        let headed =
            reader.chosen.amounts.first().copied().or(reader.chosen.rate).map(|own| own.statement).unwrap_or_default();
        let (is_either, doubt, contract) = (like.is_either, like.doubt.clone(), like.contract.clone());
        let statement = said.unwrap_or_default().or(headed);
        run.bids.push(Bid {
            sheet: self.index,
            origin: name.place,
            name: Some(name),
            is_either,
            statement,
            doubt,
            contract,
            ..Bid::default()
        });
        (reader.bid, run.is_optional, run.opens) = (run.bids.len() - 1, run.page_is_optional, true);
    }

    /// Further bidders may be named part of the way down, with no new headings. Returns whether this row does so.
    fn read_names(&self, row: u32, readers: &mut [Reader], run: &mut Run) -> bool {
        let cells: Vec<&(u32, Content)> = self.cells(row).collect();
        let name = |column: u32, text: &str| Name { text: bare_name(text), place: (row, column), is_sure: true };
        let first = cells[0].1.as_text().unwrap_or_default();
        if let [reader] = readers {
            let Some(name) = name_in_row(self.sheet, row, &self.frame.columns, self.judge)
                .filter(|_| cells.iter().all(|(_, own)| !own.is_figure()))
            else {
                return false;
            };
            // A bill that ends with its tenderer's name is signed, not started.
            if !(row + 1..self.frame.body.end).any(|later| {
                reader
                    .chosen
                    .amounts
                    .iter()
                    .chain(&reader.chosen.rate)
                    .any(|own| self.sheet.get(later, own.at).is_some_and(Content::is_figure))
            }) {
                return false;
            }
            self.start_bid(reader, name, run);
            run.roles.push(((row, cells[0].0), Role::Heading));
            return true;
        }
        let is_name = |content: &Content| {
            content.as_text().is_some_and(|text| {
                could_be_name(text) && Figure::of(content, self.style, None).0 == Figure::Unreadable
            })
        };
        let is_unlabelled = cells[0].0 >= self.columns.first_price() || self.judge.names(first, "tenderer");
        let is_followed = (row + 1..self.frame.body.end).any(|later| self.cells(later).any(|(_, own)| own.is_figure()));
        if !is_unlabelled
            || !is_followed
            || !cells
                .iter()
                .filter(|(column, _)| *column >= self.columns.first_price())
                .all(|(_, content)| is_name(content))
        {
            return false;
        }
        for reader in readers {
            match self.own_cell(row, reader) {
                Some(((_, column), content)) => self.start_bid(reader, name(column, &content.text()), run),
                None => {
                    reader.chosen = Chosen { quantity: None, rate: None, amounts: vec![], repeated: None, doubt: None }
                }
            }
        }
        true
    }

    /// In an export, turns to the bid of the row's bidder. Returns the role of a row that is no bidder's.
    fn turn_to_bidder(&self, row: u32, reader: &mut Reader, run: &mut Run) -> Option<Role> {
        let column = self.columns.of_field("tenderer")?;
        let place = self.sheet.merge_anchor(row, column.at).unwrap_or((row, column.at));
        if self.sheet.is_withdrawn(place) {
            return Some(Role::Withdrawn);
        }
        let text = bare_name(&self.text(row, Some(column)));
        let own_total = text
            .strip_suffix(" Total")
            .or(text.strip_suffix(" total"))
            .filter(|own| run.by_name.keys().any(|key| key[1] == stem(own)));
        if is_statistic(&text) {
            // The total of all the bids is no one bidder's. One bidder's own is followed by another's, or is the first.
            let has_total = |bid: &Bid| bid.lines.last().is_some_and(|line| line.claim().is_some());
            let is_own =
                !has_total(&run.bids[reader.bid]) && (run.by_name.len() <= 1 || has_total(&run.bids[reader.bid - 1]));
            return if is_own { None } else { Some(Role::Total) };
        }
        if text.is_empty() || own_total.is_some() {
            return None;
        }
        let contract = self.text(row, self.columns.holding(Holds::Contract));
        let key = [contract.clone(), stem(&text), self.text(row, self.columns.of_field("id"))];
        if let Some(known) = run.by_name.get(&key) {
            reader.bid = *known;
        } else {
            self.start_bid(reader, Name { text, place, is_sure: true }, run);
            let bid = &mut run.bids[reader.bid];
            bid.contract = Some(contract).filter(|own| !own.is_empty()).or(bid.contract.take());
            run.by_name.insert(key, reader.bid);
            if let Some((total, content)) =
                reader.chosen.repeated.and_then(|own| Some((own, self.sheet.get(row, own.at)?)))
            {
                let line = Line::new(
                    total.heading.clone(),
                    Kind::Total(Claim::Whole),
                    self.sheet.cell(row, total.at),
                    self.index,
                );
                bid.lines.push(Line { amount: Figure::of(content, self.style, total.statement.scale).0, ..line });
            }
        }
        None
    }

    fn read_row(&self, row: u32, readers: &mut [Reader], run: &mut Run) {
        let is_export = self.columns.of_field("tenderer").is_some();
        if !is_export && self.read_names(row, readers, run) {
            return;
        }
        if let Some(role) = readers.first_mut().and_then(|reader| self.turn_to_bidder(row, reader, run)) {
            run.roles.extend(self.cells(row).map(|(column, _)| ((row, *column), role)));
            return;
        }
        let label = self.label(row);
        let quantity = |reader: &Reader| {
            let column = reader.chosen.quantity.or(self.columns.holding(Holds::Quantity));
            column
                .and_then(|column| self.sheet.get(row, column.at))
                .map(|content| Figure::quantity(content, self.style))
                .unwrap_or_default()
        };
        let has_quantity = readers.iter().any(|reader| quantity(reader) != Figure::Nothing);
        let own_cells = || {
            readers.iter().flat_map(|reader| &reader.group.columns).filter_map(|column| self.sheet.get(row, column.at))
        };
        let is_priced = own_cells().any(|own| {
            own.as_text().is_none() && !matches!(own, Content::DateTime(_) | Content::Bool(_))
                || Figure::of(own, self.style, None).0 != Figure::Unreadable
        });
        let code = self.text(
            row,
            self.columns.holding(Holds::Code).filter(|_| self.columns.holding(Holds::Description).is_some()),
        );
        let code = if label.starts_with(&code) && code.len() > 6 { String::new() } else { code };
        let field = self.field_of(&label).filter(|_| !has_quantity);
        let is_remark = !is_priced
            && !has_quantity
            && code.is_empty()
            && Kind::of(&label, false) != Kind::Discount
            && !matches!(Kind::of(&label, false), Kind::Total(_));
        if field.is_some() || (is_remark && own_cells().next().is_some()) {
            for reader in readers.iter().filter(|reader| reader.group.name.is_some()) {
                if let Some((place, _)) = self.own_cell(row, reader) {
                    self.add_detail(
                        run,
                        reader.bid,
                        Detail { heading: label.clone(), field: field.clone(), place },
                        &label,
                    );
                    run.roles.extend(self.cells(row).take(1).map(|(column, _)| ((row, *column), Role::Heading)));
                }
            }
            return;
        }
        let section = self.text(row, self.columns.holding(Holds::Section));
        let is_title = own_cells().next().is_none() && !has_quantity;
        if is_title || (!section.is_empty() && section != run.section) {
            let title = if is_title { format!("{code} {label}") } else { section.clone() };
            let is_closing = matches!(Kind::of(&label, false), Kind::Total(_) | Kind::Tax | Kind::Discount) && is_title;
            if is_title && !is_closing && !self.is_unpriced_lump(row) || !is_title {
                run.is_optional = run.page_is_optional || speaks_of_options(&title) && title.len() < 120;
                (run.opens, run.section) = (true, section);
                let place = (row, self.cells(row).next().map_or(0, |(column, _)| *column));
                run.titles.push((
                    Name { text: bare_name(&label), place, is_sure: true },
                    run.bids.first().map_or(0, |bid| bid.lines.len()),
                ));
            }
            if is_title && !self.is_unpriced_lump(row) {
                return;
            }
        }
        for reader in readers.iter() {
            let line = self.line(row, reader, (&label, &code), quantity(reader), run);
            let bid = &mut run.bids[reader.bid];
            bid.lines.extend(line);
            for column in &reader.group.columns {
                run.roles.push(((row, column.at), Role::Item));
            }
        }
        self.read_beside(row, readers, run);
        run.opens = false;
    }

    /// A row with a unit and no figure is an item that nobody priced, not a title.
    fn is_unpriced_lump(&self, row: u32) -> bool {
        !self.text(row, self.columns.holding(Holds::Unit)).is_empty()
    }

    /// The row's cells other than its prices.
    fn read_beside(&self, row: u32, readers: &[Reader], run: &mut Run) {
        for column in self.columns.0.iter().filter(|column| !column.is_price()) {
            let place = (row, column.at);
            let is_of_bidder = column.field.as_deref().is_some_and(|id| id != "tenderer")
                || (column.holds == Holds::Remark && readers.len() == 1);
            match self.sheet.get(row, column.at) {
                Some(_) if is_of_bidder => {
                    let detail = Detail { heading: column.heading.clone(), field: column.field.clone(), place };
                    self.add_detail(run, readers[0].bid, detail, &column.heading);
                }
                // A figure under no heading is left for the account of stray figures.
                Some(content)
                    if column.heading.is_empty() && content.is_figure() && column.at > self.columns.first_price() => {}
                Some(_) if column.field.is_some() => run.roles.push((place, Role::Value)),
                Some(_)
                    if matches!(column.holds, Holds::Unknown | Holds::Statistic | Holds::Remark | Holds::Contract) =>
                {
                    run.roles.push((place, Role::Kept))
                }
                Some(_) => run.roles.push((place, Role::Item)),
                None => {}
            }
        }
    }

    fn line(
        &self,
        row: u32,
        reader: &Reader,
        (label, code): (&str, &str),
        quantity: Figure,
        run: &mut Run,
    ) -> Option<Line> {
        let bid = &mut run.bids[reader.bid];
        let mut figure = |column: &Column, scale: Option<Exact>| {
            let content = self.sheet.get(row, column.at).filter(|content| !self.is_total_label(content));
            let (figure, said) = content.map(|content| Figure::of(content, self.style, scale)).unwrap_or_default();
            bid.statement = bid.statement.and(Statement { tax: None, ..said });
            (figure, said.tax)
        };
        let (mut rate, _) = reader.chosen.rate.map(|column| figure(column, reader.scales[0])).unwrap_or_default();
        let parts: Vec<_> = reader.chosen.amounts.iter().map(|column| figure(column, reader.scales[1])).collect();
        let mut amount = match parts[..] {
            [(only, _)] => only,
            _ => Some(parts.iter().filter_map(|(part, _)| part.number()).sum::<Exact>())
                .filter(|sum| !sum.is_zero())
                .map_or(Figure::Nothing, Figure::Amount),
        };
        bid.statement.tax = parts.iter().find_map(|(_, tax)| *tax).or(bid.statement.tax);
        let mut column = reader.chosen.amounts.last().copied().or(reader.chosen.rate)?.at;
        let is_export_total =
            self.columns.of_field("tenderer").is_some() && label.is_empty() && quantity == Figure::Nothing;
        let label =
            if is_export_total && self.text(row, self.columns.of_field("tenderer")).to_lowercase().ends_with("total") {
                "Total"
            } else {
                label
            };
        let is_summed_quantity = rate == Figure::Nothing && Title::of(label).is_pure() && code.is_empty();
        let kind = Kind::of(label, quantity != Figure::Nothing && !is_summed_quantity);
        let quantity = if kind == Kind::Item {
            quantity
        } else if matches!(kind, Kind::Discount) && rate.number().is_some() {
            quantity
        } else {
            Figure::Nothing
        };
        if kind != Kind::Item
            && amount == Figure::Nothing
            && quantity == Figure::Nothing
            && let Some(own) = reader.chosen.rate
        {
            (amount, rate, column) = (rate, Figure::Nothing, if rate == Figure::Nothing { column } else { own.at });
        }
        // "Discount (%)" heads a bare number of percent.
        if let (Kind::Discount, Figure::Amount(size)) = (kind, amount)
            && label.contains('%')
            && !label.contains(char::is_numeric)
            && (Exact::ONE..100.into()).contains(&size.abs())
        {
            amount = Figure::Percent(size * Exact::scaled(1, 2));
        }
        let remark = self.text(row, self.columns.holding(Holds::Remark));
        let is_rate_only = kind == Kind::Item
            && quantity == Figure::Nothing
            && self.text(row, self.columns.holding(Holds::Quantity)).to_lowercase().contains("only");
        let optional = match kind {
            Kind::Total(_) => speaks_of_options(label) || (run.is_optional && kind < Kind::Total(Claim::Whole)),
            _ => run.is_optional || is_rate_only || [label, code, &remark].into_iter().any(is_marked_optional),
        };
        let unit = if matches!(kind, Kind::Total(_)) {
            String::new()
        } else {
            self.text(row, self.columns.holding(Holds::Unit))
        };
        let cell = self.sheet.cell(row, column);
        Some(Line {
            label: label.to_owned(),
            code: code.to_owned(),
            unit,
            kind,
            optional,
            opens: run.opens,
            quantity,
            rate,
            amount,
            cell,
            sheet: self.index,
        })
    }
}

/// "Total station survey" is an item if it is numbered like the items beside it.
fn number_in_sequence(lines: &mut [Line]) {
    for at in 0..lines.len() {
        let line = &lines[at];
        let is_sibling = |own: &Line| {
            own.kind == Kind::Item && own.code != line.code && code_shape(&own.code) == code_shape(&line.code)
        };
        let mut beside = [at.checked_sub(1), Some(at + 1)].into_iter().filter_map(|own| lines.get(own?));
        if line.kind == Kind::Total(Claim::Part)
            && !line.code.is_empty()
            && !Title::of(&line.label).is_pure()
            && !line.says("subtotal sub carried brought")
            && beside.any(is_sibling)
        {
            lines[at].kind = Kind::Item;
        }
    }
}

/// A section with no title of its own is optional if its total says so: "Total, alternate A".
fn close_options(lines: &mut [Line]) {
    for at in 0..lines.len() {
        let is_of_options = lines[at].claim().is_some()
            && speaks_of_options(&lines[at].label)
            && !lines[at].says("including incl with plus and");
        let start = lines[..at].iter().rposition(|line| line.claim().is_some() || line.opens);
        let start = start.map_or(0, |start| start + usize::from(lines[start].claim().is_some()));
        if is_of_options
            && !lines[at].label.contains('+')
            && !lines[at].opens
            && lines[start..at].iter().all(|line| !line.optional)
        {
            lines[start..at].iter_mut().for_each(|line| line.optional = true);
        }
    }
}

/// One column of prices may hold several bidders, each under its name as a title, pricing the same items.
fn split_by_titles(run: &mut Run) {
    let [bid] = &run.bids[..] else { return };
    let starts: Vec<&(Name, usize)> = run.titles.iter().filter(|(_, start)| *start < bid.lines.len()).collect();
    let ends = starts.iter().skip(1).map(|(_, start)| *start).chain([bid.lines.len()]);
    let sections: Vec<(&Name, &[Line])> =
        starts.iter().zip(ends).map(|((name, start), end)| (name, &bid.lines[*start..end])).collect();
    let items = |lines: &[Line]| {
        lines.iter().filter(|line| line.kind == Kind::Item).map(|line| compact(&line.label)).collect::<Vec<_>>()
    };
    let is_name = |name: &Name| {
        could_be_name(&name.text)
            && !name.text.contains(char::is_numeric)
            && !has_any(
                &raw_words(&name.text),
                "part section schedule lot site option stage year area zone region building",
            )
    };
    let is_rival = |(name, lines): &(&Name, &[Line])| {
        is_name(name) && !items(lines).is_empty() && items(lines) == items(sections[0].1)
    };
    if bid.name.is_none() && sections.len() > 1 && starts[0].1 == 0 && sections.iter().all(is_rival) {
        let own = |(name, lines): &(&Name, &[Line])| {
            let name = Name { is_sure: crate::names::is_company(&name.text), ..(*name).clone() };
            Bid { origin: name.place, name: Some(name), lines: lines.to_vec(), ..bid.clone() }
        };
        run.bids = sections.iter().map(own).collect();
    }
}

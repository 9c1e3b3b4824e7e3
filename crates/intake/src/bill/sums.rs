//! One way to take a bill's lines, as items and as totals, and what each total then adds up.

use std::{collections::BTreeMap, ops::Range};

use tenderdesk_model::{Currency, Exact};

use super::{
    Figure,
    line::{Claim, Kind, Line},
};
use crate::statement::{Rate, Tax};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Part {
    /// It is added: an item, a discount or a tax.
    Leaf,
    Total,
    Aside,
}

/// How a total stands to the sum of the lines that it covers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Taxed {
    AsTheyAre,
    Added,
    Removed,
}

#[derive(Clone, Debug)]
pub(super) struct Cover {
    pub lines: Range<usize>,
    pub with_options: bool,
    pub taxed: Taxed,
    /// The sum of the lines covered, before any tax line.
    pub sum: Exact,
}

/// Sums of all the lines before one.
#[derive(Clone, Copy, Default)]
struct Running {
    base: Exact,
    /// The same, by quantity and rate.
    extended: Exact,
    options: Exact,
    tax: Exact,
    /// How many leaves have a value.
    count: usize,
}

#[derive(Clone)]
pub(super) struct Sums<'a> {
    pub lines: &'a [Line],
    pub parts: Vec<Part>,
    /// What each line adds, or as a total states.
    pub values: Vec<Option<Exact>>,
    running: Vec<Running>,
}

/// Whether a stated total is `sum`, allowing for `count` amounts rounded to the cent, or the total to the dollar.
pub(super) fn agree(stated: Exact, sum: Exact, count: usize) -> bool {
    let gap = (stated - sum).abs();
    gap <= Exact::scaled(5, 3) * (count + 1).into() || (stated == sum.round(0) && stated >= 1000.into())
}

impl<'a> Sums<'a> {
    pub fn new(lines: &'a [Line], parts: Vec<Part>) -> Self {
        let (mut values, mut running) = (Vec::with_capacity(lines.len()), vec![Running::default()]);
        for (line, part) in lines.iter().zip(&parts) {
            let mut sums = running[running.len() - 1];
            let by_share = match (line.amount, line.rate) {
                (Figure::Percent(share), _) | (Figure::Nothing | Figure::Unsaved, Figure::Percent(share)) => {
                    Some((sums.base * share).cents())
                }
                _ => None,
            };
            let size = by_share.filter(|_| *part == Part::Leaf).or(line.value());
            // A discount is taken off whether or not it is written with a minus.
            let signed =
                |size: Exact| if line.kind == Kind::Discount && !line.is_measured() { -size.abs() } else { size };
            let value = size.map(signed);
            if let Some(value) = value.filter(|_| *part == Part::Leaf) {
                match line.kind {
                    Kind::Tax => sums.tax = sums.tax + value,
                    _ if line.optional => sums.options = sums.options + value,
                    _ => {
                        sums.base = sums.base + value;
                        sums.extended = sums.extended + line.extension().unwrap_or(value);
                    }
                }
                sums.count += usize::from(line.kind != Kind::Tax);
            }
            values.push(value);
            running.push(sums);
        }
        Self { lines, parts, values, running }
    }

    #[must_use]
    pub fn with(&self, changed: impl IntoIterator<Item = usize>, part: Part) -> Self {
        let mut parts = self.parts.clone();
        changed.into_iter().for_each(|line| parts[line] = part);
        Self::new(self.lines, parts)
    }

    fn over(&self, lines: &Range<usize>) -> Running {
        let (before, after) = (self.running[lines.start], self.running[lines.end]);
        Running {
            base: after.base - before.base,
            extended: after.extended - before.extended,
            options: after.options - before.options,
            tax: after.tax - before.tax,
            count: after.count - before.count,
        }
    }

    pub fn tax_rate(&self) -> Exact {
        self.lines.first().map_or(Exact::ZERO, |line| line.locale.tax_rate)
    }

    pub fn money(&self, amount: Exact) -> String {
        self.lines.first().map_or(Currency::default(), |line| line.locale.currency).show(amount.cents())
    }

    pub fn all(&self) -> Range<usize> {
        0..self.lines.len()
    }

    pub fn base(&self) -> Exact {
        self.over(&self.all()).base
    }

    pub fn tax(&self) -> Exact {
        self.over(&self.all()).tax
    }

    pub fn count(&self, lines: &Range<usize>) -> usize {
        self.over(lines).count
    }

    /// The lines in this part that have a value.
    pub fn valued(&self, part: Part) -> impl DoubleEndedIterator<Item = usize> {
        self.all().filter(move |line| self.parts[*line] == part && self.values[*line].is_some())
    }

    /// Whether the line is the sum of `lines`, with or without their options and tax.
    fn adds_up(&self, line: usize, lines: Range<usize>) -> Option<Cover> {
        let (stated, own) = (self.values[line]?, self.over(&lines));
        let (is_claim, mut sums) = (self.lines[line].claim().is_some(), vec![(own.base, false), (own.extended, false)]);
        if !own.options.is_zero() {
            sums.extend([(own.base + own.options, true), (own.options, true)]);
        }
        let is = |sum: Exact| own.count > 0 && agree(stated, sum, own.count);
        let find = |taxed, relate: &dyn Fn(Exact) -> bool| {
            let (sum, with_options) = *sums.iter().find(|(sum, _)| relate(*sum))?;
            Some(Cover { lines: lines.clone(), with_options, taxed, sum })
        };
        if let Some(cover) = find(Taxed::AsTheyAre, &is).or_else(|| find(Taxed::Added, &|sum| is(sum + own.tax))) {
            return Some(cover);
        }
        match is_claim.then(|| self.lines[line].tax())? {
            Some(Tax::Excluded) => find(Taxed::Removed, &|sum| {
                is(sum - own.tax) || agree(sum, stated * (Exact::ONE + self.tax_rate()), own.count)
            }),
            Some(Tax::Included(Rate::Stated(rate))) => find(Taxed::Added, &|sum| is(sum * (Exact::ONE + rate))),
            _ => find(Taxed::Added, &|sum| is(sum * (Exact::ONE + self.tax_rate()))),
        }
    }

    /// Whether a sum may start or end before this line. It never does in the midst of a run of measured items.
    fn is_boundary(&self, at: usize) -> bool {
        let Some((before, after)) = at.checked_sub(1).zip(self.lines.get(at)) else { return true };
        let before = &self.lines[before];
        after.opens || before.optional != after.optional || !before.is_measured() || !after.is_measured()
    }

    pub fn cover_of_all(&self, line: usize) -> Option<Cover> {
        self.adds_up(line, self.all()).filter(|cover| !cover.with_options)
    }

    /// The lines straight before or after `line` that it adds up, nearest first.
    pub fn cover_beside(&self, line: usize, before: bool) -> Option<Cover> {
        let limit = self.values[line]?.abs() * 2.into();
        let run = |length: usize| if before { line - length..line } else { line + 1..line + 1 + length };
        let longest = if before { line } else { self.lines.len() - line - 1 };
        let runs = (1..=longest).map(run).take_while(|lines| self.over(lines).base <= limit);
        let mut whole_runs = runs.filter(|lines| self.is_boundary(if before { lines.start } else { lines.end }));
        whole_runs.find_map(|lines| self.adds_up(line, lines))
    }

    /// A section elsewhere that `line` repeats, as a summary does.
    pub fn cover_elsewhere(&self, line: usize) -> Option<Cover> {
        let is_edge = |at: &usize| self.lines[*at].opens || self.parts[*at] == Part::Total;
        let edges: Vec<usize> = [0].into_iter().chain(self.all().filter(is_edge)).chain([self.lines.len()]).collect();
        let sections = edges.windows(2).map(|pair| pair[0]..pair[1]);
        let sheets = self.lines.chunk_by(|one, next| one.sheet == next.sheet).scan(0, |start, run| {
            *start += run.len();
            Some(*start - run.len()..*start)
        });
        let openings = edges.iter().map(|edge| 0..*edge);
        let mut elsewhere = sections.chain(sheets).chain(openings).filter(|lines| !lines.contains(&line));
        elsewhere.find_map(|lines| self.adds_up(line, lines))
    }

    pub fn cover(&self, line: usize) -> Option<Cover> {
        let beside = || self.cover_beside(line, true).or_else(|| self.cover_beside(line, false));
        let with_options = || self.adds_up(line, self.all());
        self.cover_of_all(line).or_else(beside).or_else(with_options).or_else(|| self.cover_elsewhere(line))
    }

    /// Whether the total of a part adds up some run of the items, as when all such totals are at the foot.
    fn adds_up_a_run(&self, line: usize) -> bool {
        let follows_total = line > 0 && self.parts[line - 1] == Part::Total;
        follows_total && self.lines[line].claim() == Some(Claim::Part) && self.longest_run(line) > 0
    }

    /// Whether it is one of several totals of parts, one under another, that between them make the whole bill.
    fn shares_the_whole(&self, line: usize) -> bool {
        let is_of_a_part = |at: &usize| self.parts[*at] == Part::Total && self.lines[*at].claim() == Some(Claim::Part);
        let first = (0..=line).rev().take_while(is_of_a_part).last().unwrap_or(self.lines.len());
        let mut sum = Exact::ZERO;
        (first..self.lines.len()).take_while(is_of_a_part).any(|at| {
            sum = sum + self.values[at].unwrap_or(Exact::ZERO);
            at >= line && at > first && sum == self.base()
        })
    }

    /// The most lines in a row, anywhere before `line`, that add up to it.
    pub fn longest_run(&self, line: usize) -> usize {
        let Some(stated) = self.values[line] else { return 0 };
        let ends: BTreeMap<Exact, usize> = self.running[..=line].iter().map(|own| (own.base, own.count)).collect();
        let length = |(start, count): (&Exact, &usize)| Some(ends.get(&(*start + stated))?.abs_diff(*count));
        ends.iter().filter_map(length).max().unwrap_or(0)
    }

    /// Of these totals, the last of the strongest claims, without tax if there is a choice.
    pub fn likeliest_total(&self, totals: &[usize]) -> Option<usize> {
        let first_tax = self.valued(Part::Leaf).find(|at| self.lines[*at].kind == Kind::Tax);
        let is_untaxed = |at: usize| !self.lines[at].includes_tax() && first_tax.is_none_or(|tax| tax >= at);
        totals.iter().copied().max_by_key(|at| (is_untaxed(*at), self.lines[*at].claim()))
    }

    /// The stated totals that nothing adds up to. That of an option need not be explained, since it is not the price.
    pub fn unexplained(&self) -> Vec<usize> {
        let is_unexplained =
            |line: &usize| self.cover(*line).is_none() && !self.adds_up_a_run(*line) && !self.shares_the_whole(*line);
        self.valued(Part::Total).filter(|line| !self.lines[*line].optional).filter(is_unexplained).collect()
    }
}

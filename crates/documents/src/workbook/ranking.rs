//! The Ranking, Weights and Scores sheets. Every total is a live formula over the scores, weights and prices.

use std::collections::HashMap;

use rust_xlsxwriter::Workbook;
use tenderdesk_evaluation::{Ranked, Ranking, children, measured_range, measurement, worst_price};
use tenderdesk_model::{CONSENSUS, Exact, Formula, QualityAgainst, Round};

use super::{
    prices,
    sheet::{Entry, FIRST_ROW, LONGEST_FORMULA, Shown, TableSheet, Written, address, column},
};
use crate::sector::papers;

const TOTAL: usize = 3;
const PRICE: usize = 4;
const PRICE_POINTS: usize = 5;
const QUALITY_POINTS: usize = 6;
const FIRST_SCORE: usize = 7;

/// The formula that gives each offer's score on each criterion, from the Scores sheet.
fn score_formulas(round: &Round) -> HashMap<(&str, &str), String> {
    let (mut formulas, mut row) = (HashMap::new(), FIRST_ROW);
    for offer in round.offers.keys() {
        for criterion in &round.terms.criteria {
            let entries: Vec<_> = round.scores.of(offer, &criterion.id).collect();
            let formula = match entries.iter().position(|entry| entry.evaluator == CONSENSUS) {
                Some(place) => format!("Scores!{}", address(row + place as u32, 4)),
                None if entries.is_empty() => continue,
                None if entries.iter().any(|entry| !criterion.is_for(&entry.evaluator)) => {
                    let counted = (row..).zip(&entries).filter(|(_, entry)| criterion.is_for(&entry.evaluator));
                    format!(
                        "AVERAGE({})",
                        counted.map(|(row, _)| format!("Scores!{}", address(row, 4))).collect::<Vec<_>>().join(",")
                    )
                }
                None => format!("AVERAGE(Scores!{}:{})", address(row, 4), address(row + entries.len() as u32 - 1, 4)),
            };
            formulas.insert((offer.as_str(), criterion.id.as_str()), formula);
            row += entries.len() as u32;
        }
    }
    formulas
}

fn weight_cell(index: usize, column: usize) -> String {
    format!("Weights!{}", address(FIRST_ROW + index as u32, column))
}

pub(super) fn write(workbook: &mut Workbook, round: &Round, ranking: &Ranking) -> Written {
    let terms = &round.terms;
    let mut columns = vec![
        column("Rank", 7, Shown::Whole),
        column("Offer", 9, Shown::Text),
        column("Tenderer", 36, Shown::Text),
        column(
            "Total",
            14,
            if ranking.formula.lowest_wins() { Shown::Money(terms.locale.currency) } else { Shown::Points },
        ),
        column(format!("Price ({})", terms.price_unit), 16, Shown::Money(terms.locale.currency)),
        column("Price points", 10, Shown::Points),
        column("Quality points", 12, Shown::Points),
    ];
    columns.extend(
        terms
            .tree
            .iter()
            .map(|c| column(format!("{} (out of {})", terms.criterion_path(c), c.out_of), 14, Shown::Points)),
    );
    let is_scaled = terms.settings.price.quality_against == Some(QualityAgainst::Best);
    columns.extend(is_scaled.then(|| column("Quality before scaling", 14, Shown::Points)));
    columns.extend((!terms.settings.lots.is_empty()).then(|| column("Lot", 9, Shown::Text)));
    columns.push(column("Why there is no rank", 40, Shown::Text));
    let note = format!("{}. Conforming offers only. {}", terms.settings.title, ranking.formula.explanation());
    let mut sheet = TableSheet::new(workbook, "Ranking", &note, &columns, 3)?;
    let scores = score_formulas(round);
    let has_prices_sheet = prices::is_needed(round);
    let lots = ranking.ranking.chunk_by(|one, other| one.lot == other.lot);
    for (rivals, (place, entry)) in lots.flat_map(|lot| (0..).zip(lot).map(|own| (lot.len() as u32, own))) {
        let formulas = RowFormulas {
            round,
            ranking,
            entry,
            row: sheet.row,
            rivals: (sheet.row - place, sheet.row - place + rivals - 1),
        };
        let live =
            |formula: String, result: Option<Exact>| Entry::from(result.map(|result| Entry::Formula(formula, result)));
        let price = round.offers.get_index_of(entry.id.as_str()).and_then(|index| {
            if has_prices_sheet { Some(prices::evaluated_cell(index)) } else { papers(terms).price_cell(terms, index) }
        });
        let leading = [
            live(formulas.rank(), entry.rank.map(Exact::from)),
            entry.id.as_str().into(),
            entry.tenderer.as_str().into(),
            live(formulas.total(), entry.total),
            price.map_or(entry.price.into(), |cell| live(cell, entry.price)),
            live(formulas.price_points(), entry.price_points),
            live(if is_scaled { formulas.scaled_quality() } else { formulas.quality_points() }, entry.quality_points),
        ];
        let marks = entry.criteria.iter().enumerate().map(|(place, c)| {
            let formula = scores.get(&(&entry.id, &c.id)).cloned().or_else(|| formulas.unjudged(place));
            formula.map_or(c.score.into(), |formula| live(formula, c.score))
        });
        let tops = terms.tree.iter().zip(&entry.criteria).filter(|(own, _)| own.depth == 0);
        let unscaled = entry.quality_points.map(|_| tops.filter_map(|(_, own)| own.points).sum());
        let unscaled = is_scaled.then(|| live(formulas.quality_points(), unscaled));
        let rest =
            unscaled.into_iter().chain(entry.lot.clone().map(Entry::from)).chain([entry.incomplete.clone().into()]);
        sheet.add(leading.into_iter().chain(marks).chain(rest))?;
    }
    for own in &ranking.left_out {
        let gap = std::iter::repeat_with(|| Entry::Empty)
            .take(FIRST_SCORE - TOTAL + terms.tree.len() + usize::from(is_scaled));
        let names = [Entry::Empty, own.id.as_str().into(), own.tenderer.as_str().into()];
        sheet.add(
            names.into_iter().chain(gap).chain(own.lot.clone().map(Entry::from)).chain([own.reason.as_str().into()]),
        )?;
    }
    Ok(())
}

struct RowFormulas<'a> {
    round: &'a Round,
    ranking: &'a Ranking,
    entry: &'a Ranked,
    row: u32,
    /// The first and the last row of the offers that it is ranked among.
    rivals: (u32, u32),
}

impl RowFormulas<'_> {
    fn at(&self, column: usize) -> String {
        address(self.row, column)
    }

    fn whole_column(&self, column: usize) -> String {
        format!("{}:{}", address(self.rivals.0, column), address(self.rivals.1, column))
    }

    fn rank(&self) -> String {
        format!(
            "RANK({},{},{})",
            self.at(TOTAL),
            self.whole_column(TOTAL),
            u8::from(self.ranking.formula.lowest_wins())
        )
    }

    fn tops(&self) -> impl Iterator<Item = usize> {
        self.round.terms.tree.iter().enumerate().filter(|(_, own)| own.depth == 0).map(|(place, _)| place)
    }

    /// The sum of the weights at `places`, as runs of rows.
    fn weight_of(places: impl Iterator<Item = usize>) -> String {
        let places: Vec<usize> = places.collect();
        let run =
            |run: &[usize]| format!("{}:{}", weight_cell(run[0], 1), address(FIRST_ROW + run[run.len() - 1] as u32, 1));
        format!(
            "SUM({})",
            places
                .chunk_by(|one, next| one + 1 == *next)
                .map(run)
                .chain(["0".to_owned()])
                .collect::<Vec<_>>()
                .join(",")
        )
    }

    fn points_of(&self, places: impl Iterator<Item = usize>) -> String {
        let part =
            |index| format!("{}*{}/{}", weight_cell(index, 1), self.at(FIRST_SCORE + index), weight_cell(index, 2));
        places.map(part).collect::<Vec<_>>().join("+")
    }

    /// The score of a group or of a measure.
    fn unjudged(&self, place: usize) -> Option<String> {
        let terms = &self.round.terms;
        let (criterion, out_of) = (&terms.tree[place], weight_cell(place, 2));
        if criterion.is_group {
            let under = children(&terms.tree, criterion);
            return Some(format!("{out_of}*({})/{}", self.points_of(under.clone()), Self::weight_of(under)));
        }
        let measure = criterion.measure.as_ref()?;
        let (answer, (worst, best)) = (
            measurement(terms, self.round.offers.get(self.entry.id.as_str())?, measure)?,
            measured_range(terms, measure),
        );
        Some(format!("{out_of}*MAX(0,MIN(1,({answer}-({worst}))/({best}-({worst}))))"))
    }

    fn scaled_quality(&self) -> String {
        let column = FIRST_SCORE + self.round.terms.tree.len();
        format!(
            "IF(MAX({all})=0,0,{}*{}/MAX({all}))",
            self.at(column),
            Self::weight_of(self.tops()),
            all = self.whole_column(column)
        )
    }

    /// Rounded, so that Excel's binary arithmetic keeps equal totals equal.
    fn total(&self) -> String {
        let (terms, price, quality) = (&self.round.terms, self.at(PRICE), self.at(QUALITY_POINTS));
        let total = match self.ranking.formula {
            Formula::CostPerQuality => format!("{price}*{}/{quality}", Self::weight_of(self.tops())),
            Formula::QualityCredit => format!("{price}-{quality}"),
            Formula::QualityPremium => {
                let (weight, estimate) = (weight_cell(terms.tree.len(), 1), weight_cell(terms.tree.len() + 1, 1));
                format!("{price}-{estimate}*({quality}-MIN({}))/{weight}", self.whole_column(QUALITY_POINTS))
            }
            _ => format!("{}+{quality}", self.at(PRICE_POINTS)),
        };
        format!("ROUND({total},9)")
    }

    fn quality_points(&self) -> String {
        let Some(last) = self.round.terms.tree.len().checked_sub(1) else { return "0".to_owned() };
        let written_out = self.points_of(self.tops());
        if written_out.len() <= LONGEST_FORMULA || self.tops().count() <= last {
            return written_out;
        }
        let down = |column| format!("{}:{}", weight_cell(0, column), address(FIRST_ROW + last as u32, column));
        format!("SUMPRODUCT(MMULT({}:{},{}/{}))", self.at(FIRST_SCORE), self.at(FIRST_SCORE + last), down(1), down(2))
    }

    fn price_points(&self) -> String {
        let terms = &self.round.terms;
        let (price, prices) = (self.at(PRICE), self.whole_column(PRICE));
        let fraction = match self.ranking.formula {
            Formula::LowestRatio => format!("IF({price}=0,1,MIN({prices})/{price})"),
            Formula::ExcessOverLowest => {
                format!("IF({price}=MIN({prices}),1,IF({price}>=2*MIN({prices}),0,2-{price}/MIN({prices})))")
            }
            Formula::MinMax => {
                format!("IF(MAX({prices})=MIN({prices}),1,(MAX({prices})-{price})/(MAX({prices})-MIN({prices})))")
            }
            _ => {
                let worst = self
                    .round
                    .offers
                    .get(self.entry.id.as_str())
                    .and_then(|offer| worst_price(terms, offer).ok())
                    .unwrap_or_default();
                format!("MAX(0,MIN(1,({worst}-{price})/({worst}-({}))))", terms.settings.price.best.unwrap_or_default())
            }
        };
        format!("{}*{fraction}", weight_cell(terms.tree.len(), 1))
    }
}

pub(super) fn write_inputs(workbook: &mut Workbook, round: &Round) -> Written {
    let terms = &round.terms;
    let columns = [
        column("Criterion", 34, Shown::Text),
        column("Weight", 12, Shown::Plain),
        column("Out of", 10, Shown::Plain),
        column("Guidance", 80, Shown::Text),
    ];
    let mut sheet = TableSheet::new(
        workbook,
        "Weights",
        "Change a weight here and the Ranking sheet follows. The round itself does not change.",
        &columns,
        1,
    )?;
    for criterion in &terms.tree {
        sheet.add([
            terms.criterion_path(criterion).into(),
            criterion.own_weight.into(),
            criterion.out_of.into(),
            criterion.guidance.clone().into(),
        ])?;
    }
    sheet.add(["Price".into(), terms.price_weight.into()])?;
    if terms.formula == Formula::QualityPremium {
        sheet.add(["Estimate".into(), terms.settings.estimate.into()])?;
    }

    let columns = [
        column("Offer", 9, Shown::Text),
        column("Tenderer", 34, Shown::Text),
        column("Criterion", 22, Shown::Text),
        column("Evaluator", 18, Shown::Text),
        column("Score", 8, Shown::Plain),
        column("Reason", 60, Shown::Text),
        column("Recorded by", 18, Shown::Text),
        column("Recorded", 22, Shown::Moment),
    ];
    let mut sheet =
        TableSheet::new(workbook, "Scores", "A consensus score replaces the mean of the evaluators.", &columns, 2)?;
    for offer in round.offers.values() {
        for (criterion, entry) in
            terms.criteria.iter().flat_map(|c| round.scores.of(offer.id(), &c.id).map(move |entry| (c, entry)))
        {
            let names = [offer.id(), offer.tenderer(), &criterion.name, &entry.evaluator].map(Entry::from);
            let rest = [
                entry.score.into(),
                entry
                    .citations
                    .iter()
                    .fold(entry.reason.clone(), |all, own| format!("{all}\n{}", own.sentence()))
                    .into(),
                entry.stamp.who.as_str().into(),
                Entry::Moment(entry.stamp.at.naive_local()),
            ];
            sheet.add(names.into_iter().chain(rest))?;
        }
    }
    Ok(())
}

//! An offer's score on each criterion of the tree, and the minimums that it must reach.

use serde::Serialize;
use tenderdesk_model::{CONSENSUS, Criterion, Exact, Measure, Offer, Round, Terms, Value, show};
use ts_rs::TS;

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct CriterionScore {
    pub id: String,
    /// The panel's consensus, else the mean of its evaluators. For a group, the weighted mean of what is under it.
    pub score: Option<Exact>,
    pub points: Option<Exact>,
}

impl CriterionScore {
    /// Of a criterion that people score.
    pub fn of(round: &Round, offer: &str, criterion: &Criterion) -> Self {
        Self::with(criterion, judged(round, offer, criterion, None))
    }

    fn with(criterion: &Criterion, score: Option<Exact>) -> Self {
        let points = score.and_then(|score| (criterion.weight * score).over(criterion.out_of));
        Self { id: criterion.id.clone(), score, points }
    }
}

fn judged(round: &Round, offer: &str, criterion: &Criterion, absent: Option<&str>) -> Option<Exact> {
    let counts = |evaluator: &str| Some(evaluator) != absent && criterion.is_for(evaluator);
    let entries = || round.scores.of(offer, &criterion.id);
    let consensus = entries().find(|entry| entry.evaluator == CONSENSUS).and_then(|entry| entry.score);
    consensus
        .or_else(|| Exact::mean(entries().filter(|entry| counts(&entry.evaluator)).filter_map(|entry| entry.score)))
}

/// The answer that a measure reads, in its field's own unit. Yes is 1.
pub fn measurement(terms: &Terms, offer: &Offer, measure: &Measure) -> Option<Exact> {
    match offer.get(&measure.field).value()? {
        Value::YesNo(is_so) => Some(u32::from(*is_so).into()),
        Value::Unlimited => measure.best.max(measure.worst),
        value => value.number()?.over(terms.field(&measure.field)?.unit_size()),
    }
}

/// The values that earn nothing and everything.
pub fn measured_range(terms: &Terms, measure: &Measure) -> (Exact, Exact) {
    let is_number = terms.field(&measure.field).is_some_and(|field| field.kind.is_numeric());
    measure.worst.zip(measure.best).filter(|_| is_number).unwrap_or((Exact::ZERO, Exact::ONE))
}

fn measured(terms: &Terms, offer: &Offer, measure: &Measure, out_of: Exact) -> Option<Exact> {
    let (worst, best) = measured_range(terms, measure);
    Some(((measurement(terms, offer, measure)? - worst) * out_of).over(best - worst)?.clamp(Exact::ZERO, out_of))
}

/// The places in the tree of what is directly under `group`.
pub fn children<'a>(tree: &'a [Criterion], group: &'a Criterion) -> impl Iterator<Item = usize> + Clone + 'a {
    (0..tree.len()).filter(|place| tree[*place].parent.as_ref() == Some(&group.id))
}

/// One for each criterion of the tree of `terms`, as if the evaluator `absent` had given no score.
pub fn tree_scores(round: &Round, terms: &Terms, offer: &Offer, absent: Option<&str>) -> Vec<CriterionScore> {
    let tree = &terms.tree;
    let mut scores: Vec<Option<Exact>> = vec![None; tree.len()];
    // What is under a group comes after it.
    for (place, criterion) in tree.iter().enumerate().rev() {
        let of_group = || {
            let part = |own: usize| (scores[own]? * tree[own].own_weight * criterion.out_of).over(tree[own].out_of);
            let sum: Exact = children(tree, criterion).map(part).sum::<Option<_>>()?;
            sum.over(children(tree, criterion).map(|own| tree[own].own_weight).sum())
        };
        scores[place] = match &criterion.measure {
            _ if criterion.is_group => of_group(),
            Some(measure) => measured(terms, offer, measure, criterion.out_of),
            None => judged(round, offer.id(), criterion, absent),
        };
    }
    tree.iter().zip(scores).map(|(criterion, score)| CriterionScore::with(criterion, score)).collect()
}

/// The error names what has no score, and needs one.
pub(crate) fn quality_points(tree: &[Criterion], scores: &[CriterionScore]) -> Result<Exact, String> {
    let (mut unscored, mut has_minimum) = (vec![], false);
    for (criterion, found) in tree.iter().zip(scores) {
        has_minimum = criterion.minimum.is_some() || (has_minimum && criterion.depth > 0);
        if !criterion.is_group && found.score.is_none() && (criterion.weight.is_positive() || has_minimum) {
            unscored.push(&criterion.name);
        }
    }
    if !unscored.is_empty() {
        return Err(format!("No score for {}.", show::list(unscored, "or")));
    }
    Ok(tree.iter().zip(scores).filter(|(own, _)| own.depth == 0).filter_map(|(_, found)| found.points).sum())
}

/// Why a conforming offer with these scores is not in the ranking.
pub(crate) fn exclusion(round: &Round, offer: &Offer, tree: &[Criterion], scores: &[CriterionScore]) -> Option<String> {
    if !round.dealings.is_shortlisted(offer.id()) {
        return Some("It was not taken on to the shortlist.".to_owned());
    }
    let below = |(criterion, found): (&Criterion, &CriterionScore)| {
        let (score, minimum) =
            found.score.zip(criterion.minimum).filter(|(score, minimum)| score.settled() < *minimum)?;
        Some(format!("It scored {} on {}, below the minimum of {minimum}.", show::figure(score, 0, 4), criterion.name))
    };
    Some(tree.iter().zip(scores).filter_map(below).collect::<Vec<_>>().join(" ")).filter(|all| !all.is_empty())
}

/// Why an offer is left out of the ranking, even if it conforms. It needs no price.
pub fn left_out(round: &Round, offer: &Offer) -> Option<String> {
    let terms = &round.terms;
    let has_minimum = terms.tree.iter().any(|own| own.minimum.is_some());
    let scores = if has_minimum { tree_scores(round, terms, offer, None) } else { vec![] };
    exclusion(round, offer, &terms.tree, &scores)
}

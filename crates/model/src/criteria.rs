//! A round's criteria, as a tree whose leaves are judged or measured.

use std::cmp::Reverse;

use indexmap::IndexMap;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Code, Diagnostic, Exact, Measure, Result, criterion_spec::CriterionSpec, field::PRICE, names::same_person, nearest,
    show,
};

#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Criterion {
    pub id: String,
    pub name: String,
    /// The points that it can earn in the total.
    pub weight: Exact,
    pub out_of: Exact,
    /// With what each mark means.
    pub guidance: Option<String>,
    pub parent: Option<String>,
    pub depth: u32,
    /// Its weight among its siblings, as it was set.
    pub own_weight: Exact,
    pub is_group: bool,
    pub minimum: Option<Exact>,
    pub measure: Option<Measure>,
    /// The only people who score it. Empty for everyone.
    pub evaluators: Vec<String>,
    /// Counted from 1. Each shortlist starts the next.
    pub stage: u32,
}

impl Criterion {
    pub fn is_judged(&self) -> bool {
        !self.is_group && self.measure.is_none()
    }

    pub fn is_for(&self, evaluator: &str) -> bool {
        self.evaluators.is_empty() || self.evaluators.iter().any(|own| same_person(own, evaluator))
    }
}

const DEEPEST: u32 = 50;

fn refusal(id: &str, cause: impl Into<String>, hint: &str) -> Diagnostic {
    Diagnostic::new(Code::Setting, cause).at(format!("criterion \"{id}\"")).hint(hint)
}

fn guidance(spec: &CriterionSpec) -> Option<String> {
    let mut marks: Vec<(&String, &String)> = spec.marks.iter().collect();
    marks.sort_by_key(|(mark, _)| Reverse(mark.parse::<Exact>().ok()));
    let described = marks.into_iter().map(|(mark, meaning)| format!("{mark}: {meaning}"));
    Some(spec.guidance.iter().cloned().chain(described).collect::<Vec<_>>().join("\n")).filter(|all| !all.is_empty())
}

/// Adds a criterion, and then everything under it.
fn grow(
    tree: &mut Vec<Criterion>,
    specs: &[CriterionSpec],
    spec: &CriterionSpec,
    weights: (Exact, Exact),
    parent: Option<&Criterion>,
) -> Result<()> {
    let children: Vec<&CriterionSpec> = specs.iter().filter(|own| own.parent.as_ref() == Some(&spec.id)).collect();
    let inherited = parent.filter(|_| spec.evaluators.is_empty());
    let criterion = Criterion {
        id: spec.id.clone(),
        name: spec.name.clone().filter(|name| !name.trim().is_empty()).unwrap_or_else(|| show::name_from_id(&spec.id)),
        weight: weights.0,
        own_weight: weights.1,
        out_of: spec.out_of.unwrap_or(10.into()),
        guidance: guidance(spec),
        parent: spec.parent.clone(),
        depth: parent.map_or(0, |parent| parent.depth + 1),
        is_group: !children.is_empty(),
        minimum: spec.minimum,
        measure: spec.measure.clone(),
        evaluators: inherited.map_or(&spec.evaluators, |parent| &parent.evaluators).clone(),
        stage: parent.map_or(spec.stage.unwrap_or(1), |parent| parent.stage),
    };
    if criterion.depth > DEEPEST {
        return Err(refusal(&spec.id, format!("It is more than {DEEPEST} levels down."), "Give it a higher parent."));
    }
    tree.push(criterion.clone());
    let own_weight = |child: &CriterionSpec| {
        let weight = child.weight.filter(|weight| weight.is_positive() && weight.is_reasonable());
        weight.ok_or_else(|| refusal(&child.id, "It has no weight among its siblings.", "Give it a weight above zero."))
    };
    let whole: Exact = children.iter().map(|child| own_weight(child)).sum::<Result<_>>()?;
    for child in children {
        let own = own_weight(child)?;
        grow(tree, specs, child, ((criterion.weight * own).over(whole).unwrap_or(Exact::ZERO), own), Some(&criterion))?;
    }
    Ok(())
}

fn check_parents(specs: &[CriterionSpec], weights: &IndexMap<String, Exact>) -> Result<()> {
    let find = |id: &str| specs.iter().find(|spec| spec.id == id);
    for spec in specs {
        let Some(parent) = &spec.parent else {
            if spec.weight.is_some() {
                return Err(refusal(
                    &spec.id,
                    "It has a weight of its own, and no parent.",
                    "Give the top level's weights under [weights].",
                ));
            }
            continue;
        };
        if find(parent).is_none() && (parent == PRICE || !weights.contains_key(parent)) {
            let known = specs.iter().map(|own| own.id.as_str());
            return Err(Diagnostic::unknown("criterion", parent, known).at(format!("the parent of \"{}\"", spec.id)));
        }
        let ancestors = std::iter::successors(Some(parent), |id| find(id)?.parent.as_ref());
        if ancestors.take(specs.len()).any(|id| *id == spec.id) {
            return Err(refusal(&spec.id, "Its parents lead round in a cycle, back to itself.", "Change one parent."));
        }
        if weights.contains_key(&spec.id) || spec.stage.is_some() {
            let cause = "It has a parent, so it can have neither a stage nor a place under [weights].";
            return Err(refusal(&spec.id, cause, "Set those on the top level only."));
        }
    }
    Ok(())
}

/// Every criterion, each followed by those under it.
pub(crate) fn tree(specs: &[CriterionSpec], weights: &IndexMap<String, Exact>) -> Result<Vec<Criterion>> {
    check_parents(specs, weights)?;
    let unweighted = || {
        let tops = specs.iter().filter(|spec| spec.parent.is_none());
        tops.map(|spec| spec.id.as_str()).chain([PRICE]).filter(|id| !weights.contains_key(*id))
    };
    let mut tree = vec![];
    for (id, weight) in weights.iter().filter(|(id, _)| *id != PRICE) {
        let spec = specs.iter().find(|spec| spec.id == *id).cloned();
        if let (None, Some(near)) = (&spec, nearest(id, unweighted())) {
            let hint = format!("Did you mean \"{near}\"? If it is a new criterion, describe it under [[criteria]].");
            return Err(Diagnostic::new(Code::Setting, format!("\"{id}\" is not a criterion."))
                .at("weights")
                .hint(hint));
        }
        let spec = spec.unwrap_or_else(|| CriterionSpec { id: id.clone(), ..CriterionSpec::default() });
        grow(&mut tree, specs, &spec, (*weight, *weight), None)?;
    }
    Ok(tree)
}

impl CriterionSpec {
    /// This entry's settings, falling back on `base`.
    pub(crate) fn over(self, base: Self) -> Self {
        Self {
            name: self.name.or(base.name),
            out_of: self.out_of.or(base.out_of),
            guidance: self.guidance.or(base.guidance),
            parent: self.parent.or(base.parent),
            weight: self.weight.or(base.weight),
            minimum: self.minimum.or(base.minimum),
            measure: self.measure.or(base.measure),
            stage: self.stage.or(base.stage),
            marks: if self.marks.is_empty() { base.marks } else { self.marks },
            ..self
        }
    }
}

//! Makes offers of a file's forms. A tenderer copies a schedule, or just some of its tables, for each block or unit.

use std::collections::BTreeSet;

use tenderdesk_model::{Diagnostic, Section, Submission, Terms};

use super::{key, pairing};
use crate::{Table, names::stem, record::Record};

/// One form, or one part of a form.
pub(crate) struct Segment {
    /// What it says of the tenderer, and what it says of an offer.
    common: Submission,
    own: Submission,
    /// The fields of an offer that it asks for, answered or not.
    asked: BTreeSet<String>,
    /// The kind of offer that its title gives.
    kind: Option<String>,
}

/// One tenderer's forms, joined.
#[derive(Default)]
pub(super) struct Lodger {
    pub common: Submission,
    pub blocks: Vec<Submission>,
}

fn is_of_offer(key: &str, terms: &Terms) -> bool {
    key == "id" || terms.field(key).is_some_and(|field| matches!(field.section, Section::Offer | Section::Prices))
}

impl Segment {
    pub fn of(record: Submission, table: &Table, terms: &Terms) -> Self {
        let asked = table.slots.iter().filter_map(|slot| slot.field()).filter(|key| is_of_offer(key, terms));
        let mut segment = Self::of_record(record, terms);
        segment.asked = asked.map(str::to_owned).collect();
        let is_titled = |key: &str| table.titled.iter().any(|(own, _)| own == key) && !segment.asked.contains(key);
        let is_answered = segment
            .own
            .answers
            .iter()
            .any(|(key, own)| !is_titled(key) && (own.value.is_some() || own.problem.is_some()));
        if is_answered {
            let kind = terms.landmarks().kind.filter(|key| is_titled(key));
            segment.kind = kind.and_then(|key| segment.own.text(key)).map(str::to_owned);
            segment.asked.extend(segment.own.answers.get(tenderdesk_model::PRICE).map(|_| "price".to_owned()));
        } else {
            segment.common.other.append(&mut segment.own.other);
            segment.own = Submission::default();
        }
        segment
    }

    pub fn of_record(mut own: Submission, terms: &Terms) -> Self {
        let mut common =
            Submission { origin: own.origin.clone(), answers: own.answers.clone(), ..Submission::default() };
        common.answers.retain(|key, _| !is_of_offer(key, terms));
        own.answers.retain(|key, _| is_of_offer(key, terms));
        common.reading.notes = own.reading.notes.extract_if(.., |note| !is_of_offer(&note.key, terms)).collect();
        Self { common, own, asked: BTreeSet::new(), kind: None }
    }

    /// Whether it is a copy of the same table.
    fn repeats(&self, other: &Self) -> bool {
        self.kind == other.kind
            && self.asked.intersection(&other.asked).count() * 2 > self.asked.union(&other.asked).count()
    }
}

pub(super) fn assemble(forms: Vec<Segment>, terms: &Terms, notices: &mut Vec<Diagnostic>) -> Vec<Lodger> {
    let mut tenderers: Vec<(String, Vec<Segment>)> = vec![];
    let mut current = 0;
    for form in forms {
        let name = stem(form.common.tenderer());
        let known = tenderers.iter().position(|(own, _)| *own == name || own.is_empty());
        // A second name with no offer of its own is not a second tenderer, but a disagreement.
        let is_rival = |(_, earlier): &(String, Vec<Segment>)| {
            earlier.iter().any(|own| own.own.answers.count() > 0)
                || form.own.answers.count() > 0 && earlier.iter().any(|own| own.repeats(&form))
        };
        match known {
            Some(place) if !name.is_empty() => (current, tenderers[place].0) = (place, name),
            _ if tenderers.is_empty()
                || (!name.is_empty()
                    && is_rival(&tenderers[current])
                    && (form.own.answers.count() > 0 || form.common.answers.count() > 1)) =>
            {
                current = tenderers.len();
                tenderers.push((name, vec![]));
            }
            _ => {}
        }
        tenderers[current].1.push(form);
    }
    tenderers.into_iter().map(|(_, forms)| lodger(forms, terms, notices)).collect()
}

/// An offer so far, and the place of the form that began it.
struct Block {
    record: Submission,
    kind: Option<String>,
    start: usize,
}

fn lodger(mut forms: Vec<Segment>, terms: &Terms, notices: &mut Vec<Diagnostic>) -> Lodger {
    let mut common =
        Submission { origin: forms.first().and_then(|form| form.common.origin.clone()), ..Submission::default() };
    for form in &mut forms {
        common.absorb(std::mem::take(&mut form.common), terms, notices);
    }
    forms.retain(|form| form.own.answers.count() > 0);
    let mut blocks = begin_blocks(&forms);
    for (place, form) in forms.iter().enumerate() {
        let owners = owners(place, &forms, &blocks);
        for owner in &owners {
            let block = &mut blocks[*owner].record;
            let own = if owners.len() > 1 { pairing::share(&form.own, block, terms) } else { form.own.clone() };
            block.absorb(own, terms, notices);
        }
    }
    // A lone offer is found again by where its file starts.
    if let [only] = &mut blocks[..] {
        only.record.origin = common.origin.clone();
    }
    Lodger { common, blocks: blocks.into_iter().map(|block| block.record).collect() }
}

/// In each type's schedule, every copy of the most copied table begins an offer. So does every new label.
fn begin_blocks(forms: &[Segment]) -> Vec<Block> {
    let mut kinds: Vec<&Option<String>> = vec![];
    for form in forms {
        let is_wanted = form.kind.is_some() || forms.iter().all(|own| own.kind.is_none());
        kinds.extend((is_wanted && !kinds.contains(&&form.kind)).then_some(&form.kind));
    }
    let mut blocks: Vec<Block> = vec![];
    let begin = |start: usize| {
        let mut record = Submission { origin: forms[start].own.origin.clone(), ..Submission::default() };
        let labels =
            ["id", "offer_label"].into_iter().filter_map(|key| Some((key, forms[start].own.answers.get(key)?.clone())));
        record.answers.extend(labels);
        Block { record, kind: forms[start].kind.clone(), start }
    };
    for kind in kinds {
        let own = || (0..forms.len()).filter(|place| forms[*place].kind == *kind);
        let copies = |first: usize| {
            let mut all: Vec<usize> =
                own().filter(|place| *place == first || forms[*place].repeats(&forms[first])).collect();
            let is_alike = |place: &usize| forms[*place].own.differences(&forms[first].own).is_empty();
            all.truncate(if all.iter().all(is_alike) { 1 } else { all.len() });
            all.dedup_by(|one, other| {
                key(&forms[*one].own).is_some() && key(&forms[*one].own) == key(&forms[*other].own)
            });
            all
        };
        let mut starts = own().rev().map(copies).max_by_key(Vec::len).unwrap_or_default();
        for place in own().filter(|place| key(&forms[*place].own).is_some()) {
            let labels: Vec<Option<String>> = starts.iter().map(|start| key(&forms[*start].own)).collect();
            match labels.iter().position(Option::is_none) {
                _ if labels.contains(&key(&forms[place].own)) => {}
                Some(unlabelled) if !forms[starts[unlabelled]].repeats(&forms[place]) => starts[unlabelled] = place,
                _ => starts.push(place),
            }
        }
        blocks.extend(starts.into_iter().map(begin));
    }
    blocks.sort_by_key(|block| block.start);
    blocks
}

/// The blocks that a form is about.
fn owners(place: usize, forms: &[Segment], blocks: &[Block]) -> Vec<usize> {
    let form = &forms[place];
    let within: Vec<usize> =
        (0..blocks.len()).filter(|own| form.kind.is_none() || blocks[*own].kind == form.kind).collect();
    let by_label = within.iter().find(|own| key(&form.own).is_some() && key(&blocks[**own].record) == key(&form.own));
    if let Some(own) = within.iter().find(|own| blocks[**own].start == place).or(by_label) {
        return vec![*own];
    }
    let copies: Vec<usize> = (0..forms.len()).filter(|own| *own == place || forms[*own].repeats(form)).collect();
    let begun = within.iter().filter(|own| blocks[**own].start < place).count();
    match copies.iter().position(|own| *own == place) {
        Some(turn) if copies.len() == within.len() => vec![within[turn]],
        // A table given once, before all the blocks or after them, is about each.
        _ if begun == 0 || (copies.len() == 1 && begun == within.len()) => within,
        _ => vec![within[begun - 1]],
    }
}

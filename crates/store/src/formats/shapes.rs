//! What the changes are made of.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use tenderdesk_model::{self as model, Cell, ConditionState, Exact, OfferId, Opaque, Ruling, Value};

use super::frozen::{Frozen, is_default};

type Texts = BTreeMap<String, String>;

shapes! {
    FileRef { name: String, sha256: String }
    Period { from: NaiveDate, to: NaiveDate }

    Submission {
        id: String, file: Option<FileRef>, origin: Option<Cell>, answers: Answers;
        other: Vec<OtherAnswer>, items: Vec<LineItem>, reading: Reading
    }
    OtherAnswer { heading: String, text: String, cell: Cell }
    LineItem {
        code: String, description: String, unit: String, quantity: Option<Exact>, rate: Option<Exact>,
        amount: Option<Exact>, cell: Cell, unreadable: bool, #[serde(default)] optional: bool
    }
    Said { ; value: Option<Value>, text: String, problem: Option<String>, proposal: Option<Box<Proposal>> }
    Proposal { value: Value; yields: bool }
    Reading { ; proof: Option<String>, notes: Vec<Note>, parts: Vec<Part>, is_final_offer: bool }
    Note { key: String, text: String, cell: Cell }
    Part { file: FileRef, keys: Vec<String> }
    ReadAs { sheet: Option<String>, contract: Option<String>, #[serde(default)] hidden: bool, in_columns: Option<bool> }
    Correction { offer: OfferId, field: String, answer: Answer, reason: String; file: Option<FileRef> }
    Waiver { offer: OfferId, check: String, reason: String }

    Score { offer: OfferId, criterion: String, evaluator: String, score: Option<Exact>, reason: String; citations: Vec<Citation> }
    Query { number: u32, from: String, question: String, answer: String }
    Citation { file: FileRef, page: Option<u32>, quote: String, is_strength: Option<bool> }
    Declaration { evaluator: String, conflicts: Vec<String>, details: String }
    Assignment {
        round: String, title: String, evaluator: String, offers: BTreeMap<String, u32>, scales: BTreeMap<String, Exact>,
        return_key: Option<String>;
        basis: Option<String>, related: Vec<Vec<String>>
    }
    Return { assignment: Assignment, declaration: Option<Declaration>, scores: Vec<Score> }
    Merge {
        file: FileRef, evaluator: String, declaration: Option<Declaration>, scores: Vec<Score>, accepted: Option<String>
    }

    Adjustment { offer: OfferId, amount: Exact, is_percent: bool, reason: String }
    ScheduleRuling { offer: OfferId, arithmetic: model::Arithmetic, unpriced: model::Unpriced, reason: String }
    Bundle { offers: Vec<OfferId>, discount: Option<Exact>, least: u32 }
    Shortlist { offers: Vec<OfferId>, reason: String, ranking: Vec<Placed> }
    Placed { offer: OfferId, rank: Option<u32>, price: Option<Exact>, quality: Option<Exact>, total: Option<Exact> }

    Question { number: u32, offer: OfferId, field: Option<String>, text: String, due: NaiveDate }
    Reply { number: u32, text: String, correction: Option<Correction> }
    Addendum { number: u32, date: NaiveDate, summary: String }
    Departure { offer: OfferId, clause: String, text: String, ruling: Ruling, reason: String }
    Disqualification { offers: Vec<OfferId>, reason: String }
    Decision { offers: Vec<OfferId>, recommended: Vec<OfferId>, reason: String; was_tied: bool }

    IssuedDocument {
        number: String, version: u32, kind: String, offer: OfferId, shortfall: Option<u32>, file: FileRef,
        template: Option<FileRef>, inputs: Texts, values: Texts, contract: Option<ContractTerms>,
        conditions_due: Option<NaiveDate>;
        #[serde(rename = "statement")] figures: Option<Opaque>
    }
    ContractTerms {
        period: Period, hours: Option<String>, #[serde(rename = "mw")] quantity: Option<Exact>,
        charges: BTreeMap<String, Exact>, minimum_guarantee: Option<Exact>;
        currency: Option<String>
    }
    Guarantee {
        number: u32, contract: String, bank: String, approved: bool, rating: String, payable_in: String, amount: Exact,
        period: Period, discharged: Option<NaiveDate>, returned: Option<NaiveDate>
    }
    Condition {
        offer: OfferId, id: String, text: String, due: Option<NaiveDate>, state: ConditionState, on: Option<NaiveDate>,
        note: String
    }

    Restoration {
        backup: String;
        unread: bool, diverged_after: Option<u32>, dropped: Vec<Dropped>, documents: Vec<(String, u32)>,
        had_responses: bool, prices_seen: bool
    }
    Dropped { hash: String, by: String, sentence: String }
}

impl Default for Reading {
    fn default() -> Self {
        Self::of(&model::Reading::default())
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Answer {
    #[serde(flatten)]
    said: Said,
    #[serde(default, skip_serializing_if = "is_default")]
    cell: Option<Cell>,
}

impl Frozen for Answer {
    type Model = model::Answer;
    fn of(model: &model::Answer) -> Self {
        Self { said: Said::of(model), cell: model.cell.clone() }
    }
    fn thaw(self) -> model::Answer {
        self.said.thaw().at(self.cell)
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Answers(BTreeMap<String, Answer>);

impl Frozen for Answers {
    type Model = model::Answers;
    fn of(model: &model::Answers) -> Self {
        Self(model.iter().map(|(key, answer)| (key.to_owned(), Answer::of(answer))).collect())
    }
    fn thaw(self) -> model::Answers {
        self.0.thaw().into_iter().collect()
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Wording {
    Word(FileRef),
    Edited(String),
}

impl Frozen for Wording {
    type Model = model::Wording;
    fn of(model: &model::Wording) -> Self {
        match model {
            model::Wording::Word(file) => Self::Word(FileRef::of(file)),
            model::Wording::Edited(text) => Self::Edited(text.clone()),
        }
    }
    fn thaw(self) -> model::Wording {
        match self {
            Self::Word(file) => model::Wording::Word(file.thaw()),
            Self::Edited(text) => model::Wording::Edited(text),
        }
    }
}

//! What passes between the buyer and tenderers after the responses arrive, and the award that ends it.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{OfferId, correction::Correction, stamp::Stamped};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Question {
    /// Counted from 1 across the round.
    pub number: u32,
    pub offer: OfferId,
    /// The key of the answer that is in question, if it is about one.
    pub field: Option<String>,
    pub text: String,
    pub due: NaiveDate,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reply {
    pub number: u32,
    pub text: String,
    pub correction: Option<Correction>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Addendum {
    pub number: u32,
    pub date: NaiveDate,
    pub summary: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "kebab-case")]
pub enum Ruling {
    Open,
    Accepted,
    Rejected,
    Withdrawn,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Departure {
    pub offer: OfferId,
    pub clause: String,
    pub text: String,
    pub ruling: Ruling,
    pub reason: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Disqualification {
    pub offers: Vec<OfferId>,
    pub reason: String,
}

/// A person's award, beside what was recommended at the time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
pub struct Decision {
    pub offers: Vec<OfferId>,
    pub recommended: Vec<OfferId>,
    pub reason: String,
    /// Other offers were level with those recommended.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[ts(skip)]
    pub was_tied: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Registers {
    pub questions: Vec<Stamped<Question>>,
    pub replies: Vec<Stamped<Reply>>,
    pub addenda: Vec<Stamped<Addendum>>,
    pub queries: Vec<Query>,
    pub departures: Vec<Stamped<Departure>>,
    pub decision: Option<Stamped<Decision>>,
}

/// A tenderer's question to the buyer. An addendum gives its answer to all, without saying who asked.
#[derive(Clone, Debug, PartialEq, Serialize, TS)]
pub struct Query {
    pub number: u32,
    pub from: String,
    pub question: String,
    /// Empty until it is answered.
    pub answer: String,
}

impl Ruling {
    pub const ALL: [Self; 4] = [Self::Open, Self::Accepted, Self::Rejected, Self::Withdrawn];

    pub fn word(self) -> &'static str {
        ["open", "accepted", "rejected", "withdrawn"][self as usize]
    }
}

impl Departure {
    pub fn is_same(&self, other: &Self) -> bool {
        (&self.offer, &self.clause, &self.text) == (&other.offer, &other.clause, &other.text)
    }
}

impl Registers {
    /// The latest reply to a question.
    pub fn reply(&self, number: u32) -> Option<&Stamped<Reply>> {
        self.replies.iter().rfind(|reply| reply.number == number)
    }
}

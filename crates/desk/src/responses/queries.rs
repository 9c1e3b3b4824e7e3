//! Tenderers' questions to the buyer, and changes that tenderers have not yet been told of.

use tenderdesk_model::{Change, Code, Diagnostic, Query, Result, show};

use crate::{Desk, required};

impl Desk {
    pub fn queries(&self) -> Vec<Query> {
        let shown =
            |own: &Query| Query { question: self.sight().masked(&own.question, &[]).into_owned(), ..own.clone() };
        self.round.registers.queries.iter().map(shown).collect()
    }

    /// Returns its number.
    pub fn record_query(&mut self, from: &str, question: &str) -> Result<u32> {
        let number = self.round.registers.queries.len() as u32 + 1;
        let query = Query {
            number,
            from: required(from, "Who asked")?,
            question: required(question, "The question")?,
            answer: String::new(),
        };
        self.commit(Change::Queried(query), &[]).map(|()| number)
    }

    /// The next addendum that is issued gives it to every tenderer.
    pub fn answer_query(&mut self, number: u32, answer: &str) -> Result<()> {
        let unknown =
            || Diagnostic::new(Code::NotFound, format!("There is no question {number}.")).hint("Record it first.");
        let asked = self.round.registers.queries.iter().find(|own| own.number == number).ok_or_else(unknown)?;
        self.commit(Change::Queried(Query { answer: required(answer, "The answer")?, ..asked.clone() }), &[])
    }

    /// What the invitation states, and has changed since with no addendum issued.
    pub fn addendum_needed(&self) -> Option<Diagnostic> {
        let names = Some(tenderdesk_documents::unannounced(&self.round)).filter(|names| !names.is_empty())?;
        Some(
            Diagnostic::notice(format!("The round no longer agrees with its invitation on {}.", show::some(names)))
                .hint("Record an addendum, and issue it."),
        )
    }
}

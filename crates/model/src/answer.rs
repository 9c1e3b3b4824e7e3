//! One answer, as it was given and as it was understood.

use std::{ops::Deref, sync::Arc};

use crate::{Cell, Proposal, Value};

/// What an answer says. With neither a value nor a problem, it is a blank such as "N/A".
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Said {
    pub value: Option<Value>,
    /// As it was written.
    pub text: String,
    /// Why the text could not be read, or why what was read is only proposed.
    pub problem: Option<String>,
    pub proposal: Option<Box<Proposal>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    /// Shared by the cells of a column that say the same.
    pub said: Arc<Said>,
    pub cell: Option<Cell>,
}

impl Said {
    /// The value, or else the one that is proposed.
    pub fn likely(&self) -> Option<&Value> {
        self.value.as_ref().or(self.proposal.as_ref().map(|proposal| &proposal.value))
    }

    pub fn at(self, cell: Option<Cell>) -> Answer {
        Answer { said: Arc::new(self), cell }
    }
}

impl From<Value> for Answer {
    fn from(value: Value) -> Self {
        Said { value: Some(value), ..Said::default() }.at(None)
    }
}

impl Deref for Answer {
    type Target = Said;
    fn deref(&self) -> &Said {
        &self.said
    }
}

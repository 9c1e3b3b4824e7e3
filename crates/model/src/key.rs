//! The fields that code reads, each with the type of its answer. A rulebook that gives one another type is refused.

use std::{marker::PhantomData, ops::Deref};

use chrono::NaiveDate;

use crate::{Exact, FieldType, Value};

/// Names a field whose answer is a `T`. It can be used wherever the field's id can.
pub struct Key<T> {
    pub id: &'static str,
    answer: PhantomData<fn() -> T>,
}

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T> Deref for Key<T> {
    type Target = str;
    fn deref(&self) -> &str {
        self.id
    }
}

/// A type of answer.
pub trait Answered {
    type Of<'a>;
    /// The types of field that give it.
    const FIELD_TYPES: &'static [FieldType];
    fn of(value: &Value) -> Option<Self::Of<'_>>;
}

impl Answered for Exact {
    type Of<'a> = Self;
    const FIELD_TYPES: &'static [FieldType] = &FieldType::NUMERIC;
    fn of(value: &Value) -> Option<Self> {
        value.number()
    }
}

impl Answered for bool {
    type Of<'a> = Self;
    const FIELD_TYPES: &'static [FieldType] = &[FieldType::YesNo];
    fn of(value: &Value) -> Option<Self> {
        value.yes_no()
    }
}

impl Answered for NaiveDate {
    type Of<'a> = Self;
    const FIELD_TYPES: &'static [FieldType] = &[FieldType::Date, FieldType::DateTime];
    fn of(value: &Value) -> Option<Self> {
        value.date()
    }
}

impl Answered for String {
    type Of<'a> = &'a str;
    const FIELD_TYPES: &'static [FieldType] =
        &[FieldType::Text, FieldType::Choice, FieldType::Region, FieldType::Abn, FieldType::Codes, FieldType::Hours];
    fn of(value: &Value) -> Option<&str> {
        value.text()
    }
}

/// A field's id, and the types that it may have.
pub type Expected = (&'static str, &'static [FieldType]);

impl<T: Answered> Key<T> {
    pub const fn new(id: &'static str) -> Self {
        Self { id, answer: PhantomData }
    }

    pub const fn expected(self) -> Expected {
        (self.id, T::FIELD_TYPES)
    }
}

/// Declares a constant for each key, and `EXPECTED`, which lists them all.
#[macro_export]
macro_rules! declare_keys {
    ($($answer:ty { $($name:ident = $id:literal),* $(,)? })*) => {
        $($(pub const $name: $crate::Key<$answer> = $crate::Key::new($id);)*)*
        pub(crate) const EXPECTED: &[$crate::Expected] = &[$($($name.expected()),*),*];
    };
}

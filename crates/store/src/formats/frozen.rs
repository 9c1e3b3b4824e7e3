//! Converts between the model and the shapes that are stored.

use std::collections::BTreeMap;

use tenderdesk_model as model;

pub(super) trait Frozen {
    type Model;
    fn of(model: &Self::Model) -> Self;
    fn thaw(self) -> Self::Model;
}

macro_rules! unchanged {
    ($($kind:ty),*) => {$(
        impl Frozen for $kind {
            type Model = Self;
            fn of(model: &Self) -> Self {
                model.clone()
            }
            fn thaw(self) -> Self {
                self
            }
        }
    )*};
}

unchanged!(String, u32, bool, chrono::NaiveDate, (String, u32));
// Each of these has one written form, which its own module fixes. Settings are stored as `round.toml` has them.
unchanged!(model::Exact, model::Cell, model::Value, model::Opaque, model::Settings, model::Calendar);
unchanged!(model::OfferId, model::Ruling, model::ConditionState, model::Arithmetic, model::Unpriced);

impl<T: Frozen> Frozen for Option<T> {
    type Model = Option<T::Model>;
    fn of(model: &Self::Model) -> Self {
        model.as_ref().map(T::of)
    }
    fn thaw(self) -> Self::Model {
        self.map(T::thaw)
    }
}

impl<T: Frozen> Frozen for Box<T> {
    type Model = Box<T::Model>;
    fn of(model: &Self::Model) -> Self {
        Self::new(T::of(model))
    }
    fn thaw(self) -> Self::Model {
        Box::new((*self).thaw())
    }
}

impl<T: Frozen> Frozen for Vec<T> {
    type Model = Vec<T::Model>;
    fn of(model: &Self::Model) -> Self {
        model.iter().map(T::of).collect()
    }
    fn thaw(self) -> Self::Model {
        self.into_iter().map(T::thaw).collect()
    }
}

impl<T: Frozen> Frozen for BTreeMap<String, T> {
    type Model = BTreeMap<String, T::Model>;
    fn of(model: &Self::Model) -> Self {
        model.iter().map(|(key, value)| (key.clone(), T::of(value))).collect()
    }
    fn thaw(self) -> Self::Model {
        self.into_iter().map(|(key, value)| (key, value.thaw())).collect()
    }
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares the stored shape of each of the model's structs. A key after `;` is left out while it has its default.
macro_rules! shapes {
    ($($name:ident {
        $($(#[$note:meta])* $field:ident: $kind:ty),* $(; $($(#[$late_note:meta])* $late:ident: $late_kind:ty),*)?
    })*) => {$(
        #[derive(Clone, PartialEq, serde::Serialize, serde::Deserialize)]
        pub(super) struct $name {
            $($(#[$note])* $field: $kind,)*
            $($(
                #[serde(default, skip_serializing_if = "super::frozen::is_default")]
                $(#[$late_note])*
                $late: $late_kind,
            )*)?
        }

        impl Frozen for $name {
            type Model = tenderdesk_model::$name;
            fn of(model: &Self::Model) -> Self {
                Self { $($field: Frozen::of(&model.$field),)* $($($late: Frozen::of(&model.$late),)*)? }
            }
            fn thaw(self) -> Self::Model {
                tenderdesk_model::$name { $($field: self.$field.thaw(),)* $($($late: self.$late.thaw(),)*)? }
            }
        }
    )*};
}

//! Settings as the Round form holds them, with dates as the user typed them.

use chrono::FixedOffset;
use serde::Deserialize;
use serde_json::Value as Json;
use tenderdesk_intake::read_typed;
use tenderdesk_model::{
    Code, Diagnostic, Field, FieldType, Locale, Moment, Result, Settings, Value, Zone, zone_offset,
};
use ts_rs::TS;

use super::call::misread;

#[derive(Deserialize, TS)]
pub(super) struct TypedSettings(#[ts(as = "Settings")] Json);

impl TypedSettings {
    pub fn read(self) -> Result<Settings> {
        let Self(mut form) = self;
        let dated = [
            ("closing", "Closing time", FieldType::DateTime),
            ("start", "Contract start", FieldType::Date),
            ("end", "Contract end", FieldType::Date),
            ("holidays", "Public holidays", FieldType::Date),
        ];
        for (key, name, kind) in dated {
            form.get_mut(key).map_or(Ok(()), |value| standardise(value, &Field::new(key, name, kind)))?;
        }
        serde_json::from_value(form).map_err(misread)
    }
}

/// Rewrites every date within `value` in ISO form.
fn standardise(value: &mut Json, field: &Field) -> Result<()> {
    match value {
        Json::Array(items) => items.iter_mut().try_for_each(|item| standardise(item, field)),
        Json::Object(items) => items.values_mut().try_for_each(|item| standardise(item, field)),
        Json::String(text) if text.parse::<Moment>().is_err() => {
            // A time keeps the zone that it was typed with, which a round may take as its own.
            let lower = text.to_lowercase();
            let offset = |word: &str| zone_offset(word).and_then(FixedOffset::east_opt).or(word.parse().ok());
            let offset = lower.split([' ', ',', '(', ')']).find_map(offset);
            let locale = Locale::australian(0);
            let locale = locale.on_clock(offset.map_or(locale.zone, Zone::Fixed));
            *value = match (read_typed(field, text, locale)?.value.clone(), field.kind) {
                (Some(Value::DateTime(local)), _) => Moment { local, offset }.to_string().into(),
                (Some(Value::Date(date)), FieldType::Date) => date.to_string().into(),
                (None, _) => Json::Null,
                _ => {
                    return Err(Diagnostic::new(Code::Value, "It has a date but no time.")
                        .at(&field.name)
                        .hint("Add one, such as 4:00 pm."));
                }
            };
            Ok(())
        }
        _ => Ok(()),
    }
}

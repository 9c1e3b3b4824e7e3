//! What the user has said about a file, overriding what would be recognised.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use tenderdesk_model::{Choices, Code, Diagnostic, Result, Terms, show};
use ts_rs::TS;

use crate::Layout;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Mapping {
    pub choices: Choices,
    /// Read this sheet and no other.
    pub sheet: Option<String>,
    pub layout: Option<Layout>,
}

/// The file given to `--map`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MapFile {
    /// Each field's id, with the heading that holds it.
    pub columns: IndexMap<String, String>,
    /// Headings to keep without reading.
    pub ignore: Vec<String>,
    pub sheet: Option<String>,
    pub layout: Option<Layout>,
}

impl MapFile {
    pub fn into_mapping(self, terms: &Terms) -> Result<Mapping> {
        let mut choices: Choices = self.ignore.into_iter().map(|heading| (heading, None)).collect();
        for (field, heading) in self.columns {
            if terms.fields.iter().all(|known| known.id != field) {
                return Err(Diagnostic::unknown("field", &field, terms.fields.iter().map(|known| known.id.as_str())));
            }
            if choices.insert(heading.clone(), Some(field)).is_some() {
                let cause = format!("The heading {} is mapped twice.", show::quoted(&heading));
                return Err(Diagnostic::new(Code::Setting, cause).hint("Give each heading one meaning."));
            }
        }
        Ok(Mapping { choices, sheet: self.sheet, layout: self.layout })
    }
}

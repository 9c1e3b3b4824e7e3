//! What the user has said about a file, overriding what would be recognised.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use tenderdesk_model::{Choices, Code, Diagnostic, ReadAs, Result, Terms, show};
use ts_rs::TS;

use crate::Layout;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
pub struct Mapping {
    pub choices: Choices,
    /// Read this sheet and no other.
    pub sheet: Option<String>,
    pub layout: Option<Layout>,
    /// Of an export with several contracts, the one to read.
    pub contract: Option<String>,
    /// Read hidden rows and columns too.
    pub hidden: bool,
}

impl Mapping {
    /// What must be remembered of one file in order to read it the same way again.
    pub fn read_as(&self) -> ReadAs {
        let in_columns =
            self.layout.and_then(|layout| (layout != Layout::Tabulation).then_some(layout == Layout::Columns));
        ReadAs { sheet: self.sheet.clone(), contract: self.contract.clone(), hidden: self.hidden, in_columns }
    }
}

impl From<&ReadAs> for Mapping {
    fn from(ReadAs { sheet, contract, hidden, in_columns }: &ReadAs) -> Self {
        let layout = in_columns.map(|in_columns| if in_columns { Layout::Columns } else { Layout::Rows });
        Self { choices: Choices::new(), sheet: sheet.clone(), layout, contract: contract.clone(), hidden: *hidden }
    }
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
    pub contract: Option<String>,
    pub hidden: bool,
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
        Ok(Mapping { choices, sheet: self.sheet, layout: self.layout, contract: self.contract, hidden: self.hidden })
    }
}

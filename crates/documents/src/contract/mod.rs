//! Documents for one offer: finds each value in the round, and asks for the rest.

pub(crate) mod acceptance;
pub(crate) mod ask;
mod catalogue;
pub(crate) mod compose;
pub(crate) mod debrief;
pub(crate) mod guarantee;
pub(crate) mod invitation;
pub(crate) mod letters;
pub(crate) mod notices;
pub(crate) mod request;
pub(crate) mod requirements;
mod subject;
pub(crate) mod supply;

use tenderdesk_model::{Diagnostic, Result, Terms};

pub(crate) use self::catalogue::catalogue;
pub use self::{ask::Input, subject::DocumentRequest};
use crate::{Document, document_name, kind::Kind, wording};

const REVIEW_NOTE: &str = "Standard wording, provided as a starting point for legal review.";

/// The built-in wording of a kind, as Markdown that stands alone.
pub fn builtin_wording(kind: &str, terms: &Terms) -> Result<String> {
    if kind == crate::REPORT {
        return Ok(crate::report::surround::PLAIN.to_owned());
    }
    if Kind::of(kind, terms).is_common || Kind::of(kind, terms).stands_alone() {
        return wording::source(kind, terms);
    }
    let kinds = &terms.rulebook.documents;
    wording::source(
        kinds.get(kind).ok_or_else(|| Diagnostic::unknown("document", kind, kinds.keys().map(String::as_str)))?,
        terms,
    )
}

/// The letterhead and footer, from `field`, which gives a field's text by its name.
pub(crate) fn frame(kind: &str, terms: &Terms, field: &dyn Fn(&str) -> String) -> Document {
    let (name, abn) = (
        document_name(kind, terms),
        Some(field("buyer.abn")).filter(|abn| !abn.is_empty()).map(|abn| format!("ABN {abn}")),
    );
    Document {
        title: format!(
            "{name}: {}",
            field(if Kind::of(kind, terms).is_for_all { "round.title" } else { "offer.tenderer" })
        ),
        letterhead: Kind::of(kind, terms).is_from_buyer.then(|| {
            (
                field("buyer.name"),
                abn.into_iter()
                    .chain([field("buyer.address")])
                    .chain(terms.settings.buyer.email.clone())
                    .chain(terms.settings.buyer.phone.clone())
                    .collect(),
            )
        }),
        reference: format!("{name}  |  {}", field("document.number")),
        footnote: REVIEW_NOTE.to_owned(),
        ..Document::default()
    }
}

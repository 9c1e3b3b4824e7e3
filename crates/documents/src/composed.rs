//! A document whose values are settled, ready for whichever wording the round uses.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde_json::Value as Json;
use tenderdesk_model::{ContractTerms, Diagnostic, Opaque, Result, Round, Terms};

use crate::{
    Document, Input, Logo, Values, contract, document_name,
    kind::Kind,
    markup,
    report::{REPORT, surround},
    template, to_docx,
    tree::Blocks,
    wording,
};

pub(crate) enum Content {
    /// Wording that users may replace, with its fields.
    Fields { wording: String, context: Json, catalogue: Json },
    /// The report, and the fields of any wording that it goes into.
    Report { body: Blocks, context: Json },
}

pub struct Composed {
    /// Everything but the blocks.
    pub(crate) frame: Document,
    pub(crate) content: Content,
    /// Everything that can be entered, in the order to ask it.
    pub inputs: Vec<Input>,
    /// Why the document cannot be issued as it stands, apart from missing values.
    pub problems: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// Every template field that has a value, as printed.
    pub values: BTreeMap<String, String>,
    pub contract: Option<ContractTerms>,
    pub conditions_due: Option<NaiveDate>,
    /// What its pack needs of it later.
    pub figures: Option<Opaque>,
}

impl Composed {
    /// A document that is about something other than an offer.
    pub fn standing_alone(kind: &str, round: &Round, values: &Values, draft: bool) -> Result<Self> {
        let catalogue = contract::catalogue(&Kind::of(kind, &round.terms), &round.terms);
        let frame = contract::frame(kind, &round.terms, &|name| values.plain(name));
        Ok(Self {
            frame: Document {
                draft,
                title: format!("{} {}", values.plain("document.name"), values.plain("document.number")),
                ..frame
            },
            content: Content::Fields {
                wording: contract::builtin_wording(kind, &round.terms)?,
                context: values.over(&catalogue),
                catalogue,
            },
            inputs: vec![],
            problems: vec![],
            warnings: vec![],
            values: values.flat(),
            contract: None,
            conditions_due: None,
            figures: None,
        })
    }

    /// As formats 1 and 2 printed it, to the byte: with its footnote, and with no contents, bookmarks or language.
    pub fn in_first_form(mut self) -> Self {
        self.frame.is_first_form = true;
        self
    }

    /// In the built-in wording, or in `edited`.
    pub fn document(&self, edited: Option<&str>, logo: Option<Logo>) -> Result<Document> {
        let blocks = match &self.content {
            Content::Report { body, context } => match edited {
                Some(source) => surround::in_wording(source, context, body)?,
                None => body.clone(),
            },
            Content::Fields { wording, context, .. } => {
                markup::parse(&template::run(edited.unwrap_or(wording), context, wording::escape)?)
            }
        };
        // Wording that the buyer has edited, or issued, is its own.
        let is_own = !self.frame.is_record && (edited.is_some() || !(self.frame.draft || self.frame.is_first_form));
        let footnote = if is_own { String::new() } else { self.frame.footnote.clone() };
        Ok(Document { blocks, logo, footnote, ..self.frame.clone() })
    }

    pub fn fill_word(&self, template: &[u8]) -> Result<Vec<u8>> {
        match &self.content {
            Content::Fields { context, catalogue, .. } => {
                template::check_word(template, catalogue)?;
                template::fill_word(template, context, self.frame.draft)
            }
            Content::Report { body, context } => {
                template::check_word(template, &surround::catalogue())?;
                template::insert_report(&template::fill_word(template, context, self.frame.draft)?, body)
            }
        }
    }

    /// Every field that wording can use, with its value. A list's fields show its first row.
    pub fn fields(&self) -> Vec<(String, String)> {
        let catalogue = match &self.content {
            Content::Fields { catalogue, .. } => catalogue,
            Content::Report { context, .. } => return surround::fields(context),
        };
        let groups = catalogue.as_object().into_iter().flatten().flat_map(|(group, own)| {
            let names = own.get(0).unwrap_or(own).as_object().into_iter().flat_map(|fields| fields.keys());
            names.map(move |name| {
                if own.is_array() {
                    (format!("{group}[].{name}"), format!("{group}.1.{name}"))
                } else {
                    (format!("{group}.{name}"), format!("{group}.{name}"))
                }
            })
        });
        groups.map(|(name, key)| (name, self.values.get(&key).cloned().unwrap_or_default())).collect()
    }
}

pub fn check_word_template(kind: &str, terms: &Terms, template: &[u8]) -> Result<()> {
    if kind == REPORT {
        template::check_word(template, &surround::catalogue())?;
        return template::insert_report(
            &template::fill_word(template, &surround::context(&Values::default()), false)?,
            &[],
        )
        .map(drop);
    }
    contract::builtin_wording(kind, terms)?;
    template::check_word(template, &contract::catalogue(&Kind::of(kind, terms), terms))
}

pub fn check_wording(kind: &str, terms: &Terms, markdown: &str) -> Result<()> {
    if kind == REPORT {
        template::check(markdown, &surround::catalogue())?;
        return surround::in_wording(markdown, &surround::context(&Values::default()), &[]).map(drop);
    }
    contract::builtin_wording(kind, terms)?;
    template::check(markdown, &contract::catalogue(&Kind::of(kind, terms), terms))
}

/// Markdown wording as a Word template that fills to the same text.
pub fn word_template(kind: &str, terms: &Terms, markdown: &str, logo: Option<Logo>) -> Result<Vec<u8>> {
    let mut document = contract::frame(kind, terms, &|name| format!("{{{{ {name} }}}}"));
    if Kind::of(kind, terms).stands_alone() {
        document.title = document_name(kind, terms);
    }
    if kind == REPORT {
        document.footnote = "Confidential. History hash {{ report.hash }}".to_owned();
    }
    if let Some((_, details)) = &mut document.letterhead {
        *details = vec!["{% if buyer.abn %}ABN {{ buyer.abn }}  |  {% endif %}{{ buyer.address }}".to_owned()];
    }
    to_docx(&Document { blocks: markup::parse(&template::with_tags_as_text(markdown)?), logo, ..document })
}

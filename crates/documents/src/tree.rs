//! A document as structure, independent of the format it is written in.

use std::sync::Arc;

/// Shared, since a long report's are too large to copy.
pub(crate) type Blocks = Arc<Vec<Block>>;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub(crate) title: String,
    /// The sender's name and the lines beneath it. Absent when the document goes on someone else's letterhead.
    pub(crate) letterhead: Option<(String, Vec<String>)>,
    /// Identifies the document on every page.
    pub(crate) reference: String,
    pub(crate) footnote: String,
    pub(crate) logo: Option<crate::Logo>,
    pub(crate) draft: bool,
    /// It reports what happened, and binds nobody, so one character that cannot be set does not stop it.
    pub(crate) is_record: bool,
    pub(crate) is_first_form: bool,
    pub(crate) blocks: Blocks,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Block {
    Title(Text),
    Heading(Text),
    Paragraph(Text),
    /// `number` is empty for a clause's later paragraphs.
    Clause {
        depth: usize,
        number: String,
        text: Text,
    },
    Table(Table),
    Chart(Vec<Bar>),
    /// Rows of lines to sign on, each with its caption.
    Signatures(Vec<Vec<Text>>),
    /// Blocks that stay on one page.
    Together(Vec<Block>),
    PageBreak,
}

/// Without a header, a table is a list of particulars: a label and its value in each row.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Table {
    pub header: Option<Vec<Text>>,
    pub rows: Vec<Vec<Text>>,
    pub right_aligned: Vec<bool>,
}

impl Table {
    pub fn is_particulars(&self) -> bool {
        self.header.is_none() && self.right_aligned.len() == 2
    }
}

/// Positions are shares of the chart's width. A bar with a bold label is drawn dark.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bar {
    pub label: Text,
    pub figure: Text,
    pub from: f32,
    pub to: f32,
    pub tick: Option<f32>,
}

pub(crate) type Text = Vec<Inline>;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Inline {
    Run(String, Style),
    /// A ruled line to write on.
    Blank,
    LineBreak,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    pub bold: bool,
    pub italic: bool,
    /// A missing value in a draft.
    pub gap: bool,
}

/// Whether all of `text` is bold, which makes a clause a heading.
pub(crate) fn is_bold(text: &Text) -> bool {
    text.iter().all(|inline| matches!(inline, Inline::Run(_, style) if style.bold))
}

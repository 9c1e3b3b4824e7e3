//! A Word document's text in reading order, with tracked changes accepted and hidden text left out.

use tenderdesk_model::Result;

use super::{DocumentText, Page};
use crate::{
    formats::{
        archive,
        xml::{Node, attribute, is_on, walk},
    },
    limits,
};

#[derive(Default)]
struct Prose {
    pages: Vec<String>,
    text: String,
    /// Word marks where its pages ended when it last saved. Other programs do not.
    is_paged: bool,
    skipped: usize,
    cells: usize,
    in_text: bool,
    is_hidden: bool,
}

impl Prose {
    fn end_page(&mut self) {
        // A typed break is followed by Word's own mark for the same page.
        if !self.text.trim().is_empty() {
            self.pages.push(std::mem::take(&mut self.text));
        }
    }

    fn read(&mut self, node: Node) {
        match node {
            Node::Open(..) if self.skipped > 0 => self.skipped += 1,
            Node::Close(_) if self.skipped > 0 => self.skipped -= 1,
            Node::Open("del" | "moveFrom" | "rPrChange" | "Fallback" | "pPr", _) => self.skipped = 1,
            Node::Open("lastRenderedPageBreak", _) => {
                self.is_paged = true;
                self.end_page();
            }
            Node::Open("br", tag) if attribute(tag, "type").as_deref() == Some("page") => self.end_page(),
            Node::Open("br" | "cr", _) => self.text.push('\n'),
            Node::Open("tab", _) => self.text.push('\t'),
            Node::Open("noBreakHyphen", _) => self.text.push('-'),
            Node::Open("vanish", tag) => self.is_hidden = is_on(tag),
            Node::Open("t", _) => self.in_text = !self.is_hidden,
            Node::Open("tc", _) => self.cells += 1,
            Node::Close("t") => self.in_text = false,
            Node::Close("r") => self.is_hidden = false,
            Node::Close("p") => self.text.push(if self.cells > 0 { '\t' } else { '\n' }),
            Node::Close("tc") => self.cells = self.cells.saturating_sub(1),
            Node::Close("tr") => self.text.push('\n'),
            Node::Text(text) if self.in_text && self.skipped == 0 => self.text.push_str(text),
            _ => {}
        }
    }

    fn of(xml: &[u8]) -> Result<Self> {
        let mut prose = Self::default();
        walk(xml, |node| {
            prose.read(node);
            Ok(())
        })?;
        prose.end_page();
        Ok(prose)
    }
}

fn authors(xml: &[u8]) -> Result<Vec<String>> {
    let (mut names, mut is_name) = (vec![], false);
    walk(xml, |node| {
        match node {
            Node::Open("creator" | "lastModifiedBy", _) => (is_name, _) = (true, names.push(String::new())),
            Node::Text(text) if is_name => names.last_mut().into_iter().for_each(|name| name.push_str(text)),
            _ => is_name = false,
        }
        Ok(())
    })?;
    Ok(names)
}

pub(super) fn read(bytes: &[u8]) -> Result<DocumentText> {
    let mut zip = archive::open(bytes)?;
    let body = Prose::of(&archive::read(&mut zip, "word/document.xml", limits::UNPACKED_BYTES)?)?;
    let page =
        |number: Option<u32>, text: String| Page { number, is_scan: text.trim().is_empty(), text, answers: vec![] };
    let mut pages: Vec<Page> = if body.is_paged {
        (1..).zip(body.pages).map(|(number, text)| page(Some(number), text)).collect()
    } else {
        vec![page(None, body.pages.join("\n"))]
    };
    for part in ["word/footnotes.xml", "word/endnotes.xml"] {
        if let Ok(xml) = archive::read(&mut zip, part, limits::FILE_BYTES) {
            pages.extend(Prose::of(&xml)?.pages.into_iter().map(|text| page(None, text)));
        }
    }
    let properties = archive::read(&mut zip, "docProps/core.xml", limits::FILE_BYTES);
    Ok(DocumentText { pages, authors: properties.and_then(|xml| authors(&xml)).unwrap_or(vec![]) })
}

/// Whether it is a Word file small enough for the window to lay out without stopping.
pub fn is_drawable_word(bytes: &[u8]) -> bool {
    let check = || {
        let mut zip = archive::open(bytes)?;
        archive::check_unpacked_size(&mut zip, limits::DRAWN_BYTES)?;
        archive::read(&mut zip, "word/document.xml", limits::DRAWN_BODY_BYTES)
    };
    check().is_ok()
}

//! Markdown to the document tree.
//!
//! A numbered list is clauses (1, 1.1, (a), (i)), a quotation is kept on one page, a table inside a quotation is a
//! signature block, a table with an empty header is a list of particulars, and a rule is a page break.
//! A table headed `chart` is a chart: each row is a label, a figure, and where its bar starts, ends and is ticked.

use std::iter::Peekable;

use pulldown_cmark::{Alignment, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use rayon::prelude::*;

use crate::{
    tree::{Bar, Block, Blocks, Inline, Style, Table, Text},
    values::{BLANK, EDGE, GAP_END, GAP_START, LINE_BREAK},
};

/// Long Markdown is parsed in parts of about this size, since the parser holds many times the text that it is given.
const PART: usize = 256 * 1024;

/// Cuts before a heading or a bold lead-in at the margin, which ends whatever came before it.
fn parts(mut markdown: &str) -> Vec<&str> {
    let mut parts = vec![];
    loop {
        let from = markdown.ceil_char_boundary(PART);
        let mut breaks = markdown[from..].match_indices("\n\n").map(|(place, _)| from + place + 2);
        let Some(cut) = breaks.find(|cut| markdown[*cut..].starts_with("**") || markdown[*cut..].starts_with('#'))
        else {
            parts.push(markdown);
            return parts;
        };
        parts.push(&markdown[..cut]);
        markdown = &markdown[cut..];
    }
}

pub(crate) fn parse(markdown: &str) -> Blocks {
    let blocks = |part: &str| {
        let events = Parser::new_ext(part, Options::ENABLE_TABLES | Options::ENABLE_SMART_PUNCTUATION).peekable();
        Builder { events, numbers: vec![] }.blocks(false)
    };
    Blocks::new(parts(markdown).into_par_iter().flat_map_iter(blocks).collect())
}

struct Builder<'a> {
    events: Peekable<Parser<'a>>,
    /// The number of the current clause at each depth; `None` in a bulleted list.
    numbers: Vec<Option<u64>>,
}

impl Builder<'_> {
    /// Reads blocks up to the end of their container.
    fn blocks(&mut self, in_quotation: bool) -> Vec<Block> {
        let mut blocks = vec![];
        loop {
            // An item of a tight list holds its text without a paragraph around it.
            let bare = self.text();
            blocks.extend((!bare.is_empty()).then_some(Block::Paragraph(bare)));
            match self.events.next() {
                None | Some(Event::End(_)) => return blocks,
                Some(Event::Rule) => blocks.push(Block::PageBreak),
                Some(Event::Start(Tag::Heading { level: HeadingLevel::H1, .. })) => {
                    blocks.push(Block::Title(self.enclosed_text()))
                }
                Some(Event::Start(Tag::Heading { .. })) => blocks.push(Block::Heading(self.enclosed_text())),
                Some(Event::Start(Tag::BlockQuote(_))) => blocks.push(Block::Together(self.blocks(true))),
                Some(Event::Start(Tag::List(first))) => blocks.extend(self.clauses(first)),
                Some(Event::Start(Tag::Table(alignments))) => {
                    let table = self.table(&alignments);
                    let is_chart = table
                        .header
                        .as_ref()
                        .and_then(|cells| cells.first())
                        .is_some_and(|cell| words(cell) == "chart");
                    blocks.push(match table {
                        _ if in_quotation => Block::Signatures(table.rows),
                        _ if is_chart => Block::Chart(table.rows.iter().filter_map(|cells| bar(cells)).collect()),
                        _ => Block::Table(table),
                    });
                }
                Some(Event::Start(_)) => blocks.extend(self.blocks(in_quotation)),
                Some(_) => {}
            }
        }
    }

    fn clauses(&mut self, first: Option<u64>) -> Vec<Block> {
        let (depth, mut clauses) = (self.numbers.len(), vec![]);
        self.numbers.push(first);
        while let Some(Event::Start(Tag::Item)) = self.events.next() {
            let mut number = label(&self.numbers);
            clauses.extend(self.blocks(false).into_iter().map(|block| match block {
                Block::Paragraph(text) => Block::Clause { depth, number: std::mem::take(&mut number), text },
                nested => nested,
            }));
            self.numbers[depth] = self.numbers[depth].map(|number| number + 1);
        }
        self.numbers.pop();
        clauses
    }

    fn table(&mut self, alignments: &[Alignment]) -> Table {
        let mut rows = vec![];
        while let Some(Event::Start(Tag::TableHead | Tag::TableRow)) = self.events.next() {
            let mut cells = Vec::with_capacity(alignments.len());
            while let Some(Event::Start(Tag::TableCell)) = self.events.next() {
                cells.push(self.enclosed_text());
            }
            rows.push(cells);
        }
        let header =
            (!rows.is_empty()).then(|| rows.remove(0)).filter(|cells| cells.iter().any(|cell| !cell.is_empty()));
        Table {
            header,
            rows,
            right_aligned: alignments.iter().map(|alignment| *alignment == Alignment::Right).collect(),
        }
    }

    fn enclosed_text(&mut self) -> Text {
        let text = self.text();
        self.events.next();
        text
    }

    /// Reads inline content, stopping before anything else.
    fn text(&mut self) -> Text {
        let (mut text, mut style) = (Text::new(), Style::default());
        loop {
            match self.events.peek() {
                Some(Event::Text(part) | Event::Code(part) | Event::InlineHtml(part) | Event::Html(part)) => {
                    push(&mut text, part, &mut style)
                }
                Some(Event::SoftBreak) => push(&mut text, " ", &mut style),
                Some(Event::HardBreak) => text.push(Inline::LineBreak),
                Some(Event::Start(Tag::Strong) | Event::End(TagEnd::Strong)) => style.bold = !style.bold,
                Some(Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis)) => style.italic = !style.italic,
                Some(Event::Start(Tag::Link { .. } | Tag::Image { .. }) | Event::End(TagEnd::Link | TagEnd::Image)) => {
                }
                _ => {
                    text.shrink_to_fit();
                    return text;
                }
            }
            self.events.next();
        }
    }
}

fn words(text: &Text) -> String {
    text.iter().filter_map(|inline| if let Inline::Run(run, _) = inline { Some(run.as_str()) } else { None }).collect()
}

fn bar(cells: &[Text]) -> Option<Bar> {
    let [label, figure, span] = cells else { return None };
    let span = words(span);
    let mut shares = span.split(' ').filter_map(|share| share.parse().ok());
    Some(Bar {
        label: label.clone(),
        figure: figure.clone(),
        from: shares.next()?,
        to: shares.next()?,
        tick: shares.next(),
    })
}

fn push(text: &mut Text, part: &str, style: &mut Style) {
    let part = part.trim_matches(EDGE);
    if part.is_ascii() && !part.is_empty() {
        match text.last_mut() {
            Some(Inline::Run(run, same)) if same == style => run.push_str(part),
            _ => {
                text.reserve_exact(1);
                text.push(Inline::Run(part.to_owned(), *style));
            }
        }
        return;
    }
    for c in part.chars().filter(|c| *c != EDGE) {
        style.gap |= c == GAP_START;
        let shown = match c {
            GAP_START => '[',
            GAP_END => ']',
            other => other,
        };
        match text.last_mut() {
            _ if c == BLANK => text.push(Inline::Blank),
            _ if c == LINE_BREAK => text.push(Inline::LineBreak),
            Some(Inline::Run(run, same)) if same == style => run.push(shown),
            _ => text.push(Inline::Run(shown.to_string(), *style)),
        }
        style.gap &= c != GAP_END;
    }
}

fn label(numbers: &[Option<u64>]) -> String {
    const ROMAN: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    match *numbers {
        [Some(clause)] => clause.to_string(),
        [Some(clause), Some(part)] => format!("{clause}.{part}"),
        [_, _, Some(item @ 1..=26)] => format!("({})", char::from(b'a' + (item - 1) as u8)),
        [_, _, _, Some(item @ 1..40)] => format!("({}{})", "x".repeat(item as usize / 10), ROMAN[item as usize % 10]),
        [.., Some(item)] => format!("({item})"),
        _ => "•".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nested_lists_are_numbered_as_clauses() {
        let blocks = parse("1. A\n   1. B\n      1. C\n      2. D\n         1. E\n   2. F\n2. G");
        let numbers: Vec<&str> = blocks
            .iter()
            .filter_map(|b| if let Block::Clause { number, .. } = b { Some(number.as_str()) } else { None })
            .collect();
        assert_eq!(numbers, ["1", "1.1", "(a)", "(b)", "(i)", "1.2", "2"]);
    }

    #[test]
    fn long_markdown_gives_the_same_blocks_in_parts() {
        let section = "**Lead:**\n\n| A | B |\n|---|---|\n| é | 2 |\n\n1. One\n\n   **Within**\n\n2. Two\n\n";
        let (count, long) = (5_000, section.repeat(5_000));
        let (one, all) = (parse(section), parse(&long));
        assert!(
            parts(&long).len() > 1 && all.len() == count * one.len() && all.chunks(one.len()).all(|own| own == *one)
        );
    }
}

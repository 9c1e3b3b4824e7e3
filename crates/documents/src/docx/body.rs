//! Each block as WordprocessingML.

use tenderdesk_model::Result;

use super::package::escape;
use crate::{
    pdf::Measure,
    tree::{Bar, Block, Inline, Table, Text, is_bold},
};

const WIDTH: u32 = 9426;
const INDENT: usize = 520;
const BULLETS: usize = 1;
pub(crate) const BLANK_LINE: &str = "____________________________";
const LEVELS: [(&str, &str); 6] = [
    ("decimal", "%1"),
    ("decimal", "%1.%2"),
    ("lowerLetter", "(%3)"),
    ("lowerRoman", "(%4)"),
    ("decimal", "(%5)"),
    ("decimal", "(%6)"),
];

pub(crate) struct Body {
    pub xml: String,
    measure: Measure,
    /// The number that each list of clauses starts at, and the number that would carry on the last.
    lists: Vec<u32>,
    next_clause: u32,
    starts_page: bool,
    /// Numbers are text, as they must be in a template, whose lists are its own.
    types_numbers: bool,
}

fn indent(depth: usize) -> usize {
    INDENT * depth.max(1)
}

/// With `in_bold`, the paragraph's style already makes it bold.
fn runs(text: &Text, in_bold: bool) -> String {
    let run = |inline: &Inline| match inline {
        Inline::LineBreak => "<w:r><w:br/></w:r>".to_owned(),
        Inline::Blank => super::run(BLANK_LINE),
        Inline::Run(words, style) => {
            let look = match (style.bold && !in_bold, style.italic) {
                (true, true) => r#"<w:rStyle w:val="DefinedTerm"/><w:b/>"#,
                (true, false) => r#"<w:rStyle w:val="Strong"/>"#,
                (false, true) => r#"<w:rStyle w:val="DefinedTerm"/>"#,
                (false, false) => "",
            };
            let gap = if style.gap { r#"<w:highlight w:val="yellow"/>"# } else { "" };
            format!(r#"<w:r><w:rPr>{look}{gap}</w:rPr><w:t xml:space="preserve">{}</w:t></w:r>"#, escape(words))
        }
    };
    text.iter().map(run).collect()
}

fn emboldened(text: &Text) -> Text {
    let bold = |inline: &Inline| match inline {
        Inline::Run(words, style) => Inline::Run(words.clone(), crate::tree::Style { bold: true, ..*style }),
        other => other.clone(),
    };
    text.iter().map(bold).collect()
}

impl Body {
    pub fn of(blocks: &[Block]) -> Result<Self> {
        Self::written(blocks, false)
    }

    pub fn with_typed_numbers(blocks: &[Block]) -> Result<Self> {
        Self::written(blocks, true)
    }

    fn written(blocks: &[Block], types_numbers: bool) -> Result<Self> {
        let mut body = Self {
            xml: String::new(),
            measure: Measure::new()?,
            lists: vec![],
            next_clause: 0,
            starts_page: false,
            types_numbers,
        };
        body.blocks(blocks, false);
        // Word needs a paragraph after a table that ends the document.
        if body.xml.ends_with("</w:tbl>") {
            body.spacer();
        }
        Ok(body)
    }

    fn spacer(&mut self) {
        self.xml += r#"<w:p><w:pPr><w:spacing w:line="120" w:lineRule="exact"/></w:pPr></w:p>"#;
    }

    fn blocks(&mut self, blocks: &[Block], together: bool) {
        for (place, block) in blocks.iter().enumerate() {
            let next = blocks.get(place + 1);
            let before_signing =
                matches!(next, Some(Block::Together(inner)) if matches!(inner.last(), Some(Block::Signatures(_))));
            let leads_in = |text: &Text| matches!(text.last(), Some(Inline::Run(run, _)) if run.ends_with(':'));
            let keep = (together && next.is_some()) || before_signing;
            match block {
                Block::Title(text) => self.paragraph("Title", false, "", &runs(text, true)),
                Block::Heading(text) => self.paragraph("Heading1", false, "", &runs(text, true)),
                Block::Paragraph(text) => self.paragraph("BodyText", keep || leads_in(text), "", &runs(text, false)),
                Block::Clause { depth, number, text } => {
                    self.clause((*depth).min(LEVELS.len() - 1), number, text, keep || leads_in(text))
                }
                Block::Table(table) => self.table(table, keep),
                Block::Chart(bars) => self.chart(bars),
                Block::Signatures(rows) => self.signatures(rows),
                Block::Together(inner) => self.blocks(inner, true),
                Block::PageBreak => self.starts_page = true,
            }
        }
    }

    fn paragraph(&mut self, style: &str, keep: bool, properties: &str, runs: &str) {
        let keep = if keep { "<w:keepNext/>" } else { "" };
        let turn = if std::mem::take(&mut self.starts_page) { "<w:pageBreakBefore/>" } else { "" };
        self.xml += &format!(r#"<w:p><w:pPr><w:pStyle w:val="{style}"/>{keep}{turn}{properties}</w:pPr>{runs}</w:p>"#);
    }

    fn clause(&mut self, depth: usize, number: &str, text: &Text, keep: bool) {
        if let Some(number) = number.parse::<u32>().ok().filter(|_| depth == 0) {
            self.lists.extend((number != self.next_clause).then_some(number));
            self.next_clause = number.saturating_add(1);
        }
        let list = if number == "•" { BULLETS } else { BULLETS + self.lists.len() };
        let properties = match number {
            "" => format!(r#"<w:ind w:left="{}"/>"#, indent(depth)),
            _ if self.types_numbers => format!(r#"<w:ind w:left="{}" w:hanging="{INDENT}"/>"#, indent(depth)),
            _ => format!(r#"<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{list}"/></w:numPr>"#),
        };
        let label = if self.types_numbers && !number.is_empty() {
            super::run(number) + "<w:r><w:tab/></w:r>"
        } else {
            String::new()
        };
        self.paragraph(
            if is_bold(text) { "ClauseHeading" } else { "Clause" },
            keep,
            &properties,
            &(label + &runs(text, is_bold(text))),
        );
    }

    /// `cell` writes the content of the cell at a row and column.
    fn grid(
        &mut self,
        style: &str,
        widths: &[u32],
        rows: usize,
        has_header: bool,
        shaded: impl Fn(usize, usize) -> bool,
        cell: impl Fn(&mut Self, usize, usize),
    ) {
        if self.xml.ends_with("</w:tbl>") {
            self.spacer();
        }
        let columns: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{width}"/>"#)).collect();
        self.xml += &format!(
            r#"<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{WIDTH}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"#
        );
        for row in 0..rows {
            self.xml += &format!(
                "<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>",
                if has_header && row == 0 { "<w:tblHeader/>" } else { "" }
            );
            for (column, width) in widths.iter().enumerate() {
                let shade =
                    if shaded(row, column) { r#"<w:shd w:val="clear" w:color="auto" w:fill="F1F4F7"/>"# } else { "" };
                self.xml += &format!(r#"<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}</w:tcPr>"#);
                cell(self, row, column);
                self.xml += "</w:tc>";
            }
            self.xml += "</w:tr>";
        }
        self.xml += "</w:tbl>";
    }

    fn table(&mut self, table: &Table, keep: bool) {
        let rows: Vec<&Vec<Text>> = table.header.iter().chain(&table.rows).collect();
        let widths: Vec<u32> = self.measure.widths(table).into_iter().map(|points| (points * 20.0) as u32).collect();
        let is_label = |row: usize, column: usize| {
            if table.is_particulars() { column == 0 } else { row == 0 && table.header.is_some() }
        };
        let cell = |body: &mut Self, row: usize, column: usize| {
            let text = rows[row].get(column).cloned().unwrap_or_default();
            let (style, align) = (
                if table.is_particulars() { "Particular" } else { "TableText" },
                if table.right_aligned[column] { r#"<w:jc w:val="right"/>"# } else { "" },
            );
            let keep = (row == 0 && rows.len() > 1) || (keep && row + 1 == rows.len());
            body.paragraph(
                style,
                keep,
                align,
                &runs(&if is_label(row, column) { emboldened(&text) } else { text }, false),
            );
        };
        if !rows.is_empty() {
            self.grid("Ruled", &widths, rows.len(), table.header.is_some(), is_label, cell);
        }
    }

    fn signatures(&mut self, rows: &[Vec<Text>]) {
        let Some(count) = rows.iter().map(Vec::len).max().filter(|count| *count > 0) else { return };
        self.grid(
            "TableNormal",
            &vec![WIDTH / count as u32; count],
            rows.len(),
            false,
            |_, _| false,
            |body, row, column| {
                let caption = rows[row].get(column).cloned().unwrap_or_default();
                body.paragraph(
                    if caption.is_empty() { "Normal" } else { "Signature" },
                    row + 1 < rows.len(),
                    "",
                    &runs(&caption, false),
                );
            },
        );
    }

    /// A bar is a shaded paragraph, indented to where it starts and ends. Its tick is a bar tab.
    fn chart(&mut self, bars: &[Bar]) {
        const TRACK: f32 = 4200.0;
        let at = |share: f32| (TRACK * share.clamp(0.0, 1.0)) as u32;
        let cell = |body: &mut Self, row: usize, column: usize| match (column, &bars[row]) {
            (0, bar) => body.paragraph("TableText", row + 1 < bars.len(), "", &runs(&bar.label, false)),
            (1, bar) => {
                let tick = bar
                    .tick
                    .map(|tick| format!(r#"<w:tabs><w:tab w:val="bar" w:pos="{}"/></w:tabs>"#, at(tick)))
                    .unwrap_or_default();
                let (fill, left, right) =
                    (if is_bold(&bar.label) { "3483C2" } else { "BEC4CC" }, at(bar.from), at(1.0 - bar.to));
                body.paragraph("TableText", false, &format!(r#"<w:shd w:val="clear" w:color="auto" w:fill="{fill}"/>{tick}<w:ind w:left="{left}" w:right="{right}"/>"#), "");
            }
            (_, bar) => body.paragraph("TableText", false, r#"<w:jc w:val="right"/>"#, &runs(&bar.figure, false)),
        };
        if !bars.is_empty() {
            self.grid("TableNormal", &[3100, at(1.0), WIDTH - 3100 - at(1.0)], bars.len(), false, |_, _| false, cell);
        }
    }

    /// Bullets, then one definition for each list of clauses, so that each counts on its own.
    pub fn numbering(&self) -> String {
        let starts: Vec<Option<u32>> = [None].into_iter().chain(self.lists.iter().copied().map(Some)).collect();
        let definition = |(id, start): (usize, &Option<u32>)| {
            let levels = LEVELS.iter().enumerate().map(|(depth, own)| {
                let ((format, label), first) = (if start.is_some() { *own } else { ("bullet", "•") }, start.filter(|_| depth == 0).unwrap_or(1));
                format!(r#"<w:lvl w:ilvl="{depth}"><w:start w:val="{first}"/><w:numFmt w:val="{format}"/><w:lvlText w:val="{label}"/><w:lvlJc w:val="left"/><w:pPr><w:ind w:left="{}" w:hanging="{INDENT}"/></w:pPr></w:lvl>"#, indent(depth))
            });
            format!(
                r#"<w:abstractNum w:abstractNumId="{id}"><w:multiLevelType w:val="multilevel"/>{}</w:abstractNum>"#,
                levels.collect::<String>()
            )
        };
        let uses = (BULLETS..)
            .take(starts.len())
            .map(|id| format!(r#"<w:num w:numId="{id}"><w:abstractNumId w:val="{id}"/></w:num>"#));
        (BULLETS..).zip(&starts).map(definition).chain(uses).collect()
    }
}

//! Web-page tables, which many systems export under the name `.xls`.

use html5gum::{StartTag, Token, Tokenizer};
use tenderdesk_model::Result;

use super::spans::TableBuilder;
use crate::{Book, looks::Type, refusals::unreadable};

pub(super) fn read(text: &str) -> Result<Book> {
    let (mut tables, mut set_in, mut is_code) = (TableBuilder::default(), Type::default(), false);
    for Ok(token) in Tokenizer::new(text) {
        match token {
            Token::StartTag(tag) => match tag.name.as_slice() {
                b"table" => tables.open_table()?,
                b"tr" => {
                    tables.open_row()?;
                    if has_style(&tag, "display:none") {
                        tables.hide_row();
                    }
                }
                b"sup" => set_in.raised = true,
                b"s" | b"strike" | b"del" => set_in.struck = true,
                b"style" | b"script" | b"xml" => is_code = true,
                b"td" | b"th" => {
                    tables.open_cell()?;
                    set_in = Type { raised: false, struck: has_style(&tag, "line-through") };
                    let span = |name: &[u8]| String::from_utf8_lossy(tag.attributes.get(name)?).parse().ok();
                    if let Some(cell) = tables.cell() {
                        (cell.columns, cell.rows) = (span(b"colspan").unwrap_or(1), span(b"rowspan").unwrap_or(1));
                    }
                }
                b"br" | b"p" | b"div" | b"h1" | b"h2" | b"h3" => tables.close_paragraph()?,
                _ => {}
            },
            Token::EndTag(tag) => match tag.name.as_slice() {
                b"table" => tables.close_table()?,
                b"td" | b"th" => tables.close_cell()?,
                b"sup" => set_in.raised = false,
                b"s" | b"strike" | b"del" => set_in.struck = false,
                b"style" | b"script" | b"xml" => is_code = false,
                _ => {}
            },
            Token::String(text) if !is_code => tables.write(&String::from_utf8_lossy(&text), set_in),
            _ => {}
        }
    }
    tables.close_table()?;
    tables.close_paragraph()?;
    if !tables.has_tables() {
        return Err(unreadable("It is a web page with no table.", "Open it in Excel and save it as .xlsx."));
    }
    Ok(Book { sheets: tables.finish(), ..Book::default() })
}

fn has_style(tag: &StartTag<()>, wanted: &str) -> bool {
    let style = tag.attributes.get(b"style".as_slice());
    style.is_some_and(|style| String::from_utf8_lossy(style).replace(' ', "").contains(wanted))
}

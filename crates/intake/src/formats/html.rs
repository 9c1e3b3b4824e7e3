//! Web-page tables, which many systems export under the name `.xls`.

use html5gum::{Token, Tokenizer};
use tenderdesk_model::Result;

use super::{spans::TableBuilder, unreadable};
use crate::Book;

pub(super) fn read(text: &str) -> Result<Book> {
    let mut tables = TableBuilder::default();
    for Ok(token) in Tokenizer::new(text) {
        match token {
            Token::StartTag(tag) => match tag.name.as_slice() {
                b"table" => tables.open_table()?,
                b"tr" => tables.open_row()?,
                b"td" | b"th" => {
                    tables.open_cell()?;
                    let span = |name: &[u8]| String::from_utf8_lossy(tag.attributes.get(name)?).parse().ok();
                    if let Some(cell) = tables.cell() {
                        (cell.columns, cell.rows) = (span(b"colspan").unwrap_or(1), span(b"rowspan").unwrap_or(1));
                    }
                }
                b"br" | b"p" | b"div" => tables.write("\n"),
                _ => {}
            },
            Token::EndTag(tag) => match tag.name.as_slice() {
                b"table" => tables.close_table()?,
                b"td" | b"th" => tables.close_cell()?,
                _ => {}
            },
            Token::String(text) => tables.write(&String::from_utf8_lossy(&text)),
            _ => {}
        }
    }
    tables.close_table()?;
    if tables.sheets.is_empty() {
        return Err(unreadable("It is a web page with no table.", "Open it in Excel and save it as .xlsx."));
    }
    Ok(Book { sheets: tables.sheets, ..Book::default() })
}

//! Results to standard output and messages to standard error.

use std::io::{BufWriter, ErrorKind, Write, stderr, stdout};

use comfy_table::{CellAlignment, Table, presets};
use serde::Serialize;
use tenderdesk_model::{Code, Diagnostic, Result};

/// A tenderer's text must not be able to drive the terminal.
fn harmless(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect()
}

fn written(result: std::io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Diagnostic::new(Code::File, format!("The output could not be written: {error}.")))
        }
        _ => Ok(()),
    }
}

pub fn line(text: impl AsRef<str>) -> Result<()> {
    written(writeln!(stdout(), "{}", harmless(text.as_ref())))
}

pub fn message(text: impl ToString) {
    let _ = writeln!(stderr(), "{}", harmless(&text.to_string()));
}

/// Adds the flag that carries out a remedy.
pub fn refusal(problem: &Diagnostic) {
    let flags = match problem.code {
        Code::FileExists if problem.to_string().contains("replace it") => " (--force)",
        Code::Locked => " (--reopen REASON)",
        Code::Passphrase if problem.to_string().contains("Give its") => {
            " (--passphrase-file, or TENDERDESK_PASSPHRASE)"
        }
        Code::MissingValues if problem.to_string().contains("Name the offer") => " (--offer)",
        Code::MissingValues if problem.place.is_none() => " (--set name=value, or --draft)",
        Code::Unreadable if problem.to_string().contains("Map the headings") => " (--column field=heading, or --map)",
        _ => "",
    };
    message(format!("{problem}{flags}"));
}

pub fn json(value: &impl Serialize) -> Result<()> {
    let mut out = BufWriter::new(stdout().lock());
    written(
        serde_json::to_writer_pretty(&mut out, value)
            .map_err(Into::into)
            .and_then(|()| writeln!(out))
            .and_then(|()| out.flush()),
    )
}

/// A heading that starts with `>` is over figures, and is set to the right.
pub fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Result<()> {
    let mut table = Table::new();
    table.load_preset(presets::NOTHING).set_header(headings.iter().map(|heading| heading.trim_start_matches('>')));
    table.add_rows(rows.into_iter().map(|row| row.iter().map(|cell| harmless(cell)).collect::<Vec<_>>()));
    for (column, heading) in table.column_iter_mut().zip(headings) {
        column.set_padding((0, 2));
        if heading.starts_with('>') {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    line(table.trim_fmt())
}

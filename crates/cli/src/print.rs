//! Results to standard output and messages to standard error.

use std::{
    borrow::Cow,
    io::{BufWriter, ErrorKind, Write, stderr, stdout},
    iter::repeat_n,
    sync::Once,
};

use serde::Serialize;
use tenderdesk_desk::has_saved;
use tenderdesk_model::{Code, Diagnostic, Result, Wanted};
use unicode_width::UnicodeWidthStr;

/// A tenderer's text must not be able to drive the terminal.
fn harmless(text: &str) -> Cow<'_, str> {
    let is_harmful = |c: char| c.is_control() && c != '\n';
    if text.contains(is_harmful) { text.replace(is_harmful, " ").into() } else { text.into() }
}

/// Once something is saved, the command has done its job even if it cannot say so.
fn written(result: std::io::Result<()>) -> Result<()> {
    static TOLD: Once = Once::new();
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe && has_saved() => {
            TOLD.call_once(|| message(format!("It was done, but the output could not be written: {error}.")));
            Ok(())
        }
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
pub fn problem(problem: &Diagnostic) {
    let flags = problem.wanted.map(|wanted| match wanted {
        Wanted::ConsentToReplace => " (--force)",
        Wanted::Passphrase => " (--passphrase-file, or TENDERDESK_PASSPHRASE)",
        Wanted::ReasonToReopen => " (--reopen REASON)",
        Wanted::Reason => " (--because REASON gives one)",
        Wanted::Offer => " (--offer)",
        Wanted::Values => " (--set name=value, or --draft)",
        Wanted::Contract => " (--contract, or `contract` in the file for --map)",
        Wanted::Mapping => " (--column field=heading, or --map)",
    });
    message(format!("{problem}{}", flags.unwrap_or_default()));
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
    let titles = headings.iter().map(|heading| heading.trim_start_matches('>').to_owned()).collect();
    let mut rows: Vec<Vec<String>> = [titles].into_iter().chain(rows).collect();
    let mut widths = vec![1; headings.len()];
    for (column, cell) in rows.iter_mut().flat_map(|row| row.iter_mut().enumerate().take(headings.len())) {
        if let Cow::Owned(changed) = harmless(cell) {
            *cell = changed;
        }
        widths[column] = cell.lines().map(str::width).fold(widths[column], usize::max);
    }
    let mut text = String::new();
    for row in &rows {
        let mut cells: Vec<_> = row.iter().map(|cell| cell.lines()).collect();
        for _ in 0..cells.iter().map(|lines| lines.clone().count()).fold(1, usize::max) {
            for ((lines, width), heading) in cells.iter_mut().zip(&widths).zip(headings) {
                let part = lines.next().unwrap_or_default();
                let before = if heading.starts_with('>') { width - part.width() } else { 0 };
                text.extend(repeat_n(' ', before));
                text.push_str(part);
                text.extend(repeat_n(' ', width - part.width() - before + 2));
            }
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
    }
    written(stdout().write_all(text.as_bytes()))
}

use std::io::{Cursor, Write};

use proptest::test_runner::{Config, RngSeed};
use rust_xlsxwriter::{Format, Note, Workbook, Worksheet};
use tenderdesk_intake::{Mapping, Response, open_book, read_response, survey};
use tenderdesk_model::{Given, Result, Submission, Terms, from_toml};
use tenderdesk_reserve::ENERGY;

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..Config::default() }
}

pub fn terms(rulebook: &str) -> Terms {
    let settings = from_toml("title = 'T'\nrulebook = 'any'\nstart = 2026-11-01\nend = 2027-03-31").unwrap();
    Terms::new(from_toml(ENERGY.rulebook(rulebook).unwrap()).unwrap(), settings, ENERGY).unwrap()
}

pub struct Read {
    pub response: Response,
    terms: Terms,
}

pub fn try_read(rulebook: &str, bytes: impl AsRef<[u8]>, mapping: &Mapping) -> Result<Read> {
    let (terms, book) = (terms(rulebook), open_book(bytes.as_ref())?.as_seen(mapping.hidden));
    Ok(Read { response: read_response(&book, &survey(&book, &terms, mapping)?, &terms)?, terms })
}

pub fn reserve(bytes: impl AsRef<[u8]>) -> Read {
    try_read("rert-long-notice", bytes, &Mapping::default()).unwrap()
}

pub fn general(bytes: impl AsRef<[u8]>) -> Read {
    try_read("general", bytes, &Mapping::default()).unwrap()
}

pub fn refusal(bytes: impl AsRef<[u8]>) -> String {
    try_read("rert-long-notice", bytes, &Mapping::default()).err().expect("a refusal").to_string()
}

impl Read {
    /// Each offer's value as it reads: empty for a blank, `?` if unreadable.
    pub fn column(&self, key: &str) -> Vec<String> {
        let show = |given: Given| {
            if matches!(given, Given::Unreadable(_)) {
                "?".to_owned()
            } else {
                given.show(self.terms.field(key).unwrap())
            }
        };
        self.response.offers.iter().map(|offer| show(offer.get(key))).collect()
    }

    /// Each offer's name and price: `Alder=100`, with `?` before what is only proposed, or in place of no value.
    pub fn prices(&self) -> String {
        let said =
            |offer: &Submission, key: &str| match offer.answers.get(key).map(|answer| (&answer.value, answer.likely()))
            {
                Some((proved, Some(value))) => {
                    let text =
                        value.number().map_or_else(|| value.text().unwrap().to_owned(), |number| number.to_string());
                    format!("{}{text}", if proved.is_some() { "" } else { "?" })
                }
                _ => "?".to_owned(),
            };
        let each =
            self.response.offers.iter().map(|offer| format!("{}={}", said(offer, "tenderer"), said(offer, "price")));
        each.collect::<Vec<_>>().join("; ")
    }

    pub fn cell(&self, offer: usize, key: &str) -> String {
        self.response.offers[offer].answers.get(key).unwrap().cell.as_ref().unwrap().to_string()
    }

    #[track_caller]
    pub fn says(&self, words: &str) {
        let notices: Vec<String> = self.response.notices.iter().map(ToString::to_string).collect();
        assert!(notices.iter().any(|notice| notice.contains(words)), "no notice says {words:?}: {notices:#?}");
    }
}

/// Fills a sheet from lines of `|`-separated cells. What looks like a number is stored as one.
///
/// `<` and `^` merge a cell with the one to its left and the one above. `~~text~~` is struck through, `12@0%` has a number
/// format, `text{{words}}` has a comment, and a line that starts with `!hidden ` is hidden.
pub fn fill<'a>(workbook: &'a mut Workbook, name: &str, lines: &str) -> &'a mut Worksheet {
    let sheet = workbook.add_worksheet().set_name(name).unwrap();
    let grid: Vec<Vec<&str>> =
        lines.lines().map(|line| line.trim_start_matches("!hidden ").split('|').map(str::trim).collect()).collect();
    let is =
        |row: u32, column: u16, mark| grid.get(row as usize).and_then(|own| own.get(column as usize)) == Some(&mark);
    for ((row, cells), line) in (0..).zip(&grid).zip(lines.lines()) {
        if line.starts_with("!hidden ") {
            sheet.set_row_hidden(row).unwrap();
        }
        for (column, text) in (0..).zip(cells).filter(|(_, text)| !["", "<", "^"].contains(text)) {
            let right = (column..).find(|own| !is(row, own + 1, "<")).unwrap();
            let bottom = (row..).find(|own| !is(own + 1, column, "^")).unwrap();
            if (bottom, right) != (row, column) {
                sheet.merge_range(row, column, bottom, right, "", &Format::new()).unwrap();
            }
            write_marked(sheet, row, column, text);
        }
    }
    sheet
}

fn write_marked(sheet: &mut Worksheet, row: u32, column: u16, mut text: &str) {
    let mut format = Format::new();
    if let Some((own, comment)) = text.strip_suffix("}}").and_then(|rest| rest.split_once("{{")) {
        sheet.insert_note(row, column, &Note::new(comment).add_author_prefix(false)).unwrap();
        text = own;
    }
    if let Some(own) = text.strip_prefix("~~").and_then(|rest| rest.strip_suffix("~~")) {
        (text, format) = (own, format.set_font_strikethrough());
    }
    if let Some((own, code)) = text.split_once('@').filter(|(own, _)| own.parse::<f64>().is_ok()) {
        (text, format) = (own, format.set_num_format(code));
    }
    match text.parse::<f64>() {
        Ok(number) => sheet.write_with_format(row, column, number, &format).unwrap(),
        Err(_) => sheet.write_with_format(row, column, text, &format).unwrap(),
    };
}

pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, lines) in sheets {
        fill(&mut workbook, name, lines);
    }
    workbook.save_to_buffer().unwrap()
}

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(vec![]));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub fn ods(table: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name=\"Bids\">{table}</table:table></office:spreadsheet></office:body></office:document-content>"
    );
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

pub struct Case<'a> {
    pub name: &'a str,
    pub wanted: &'a str,
    pub sheets: Vec<(&'a str, &'a str)>,
    body: &'a str,
}

/// Each case is a line that names it, a line of what is wanted, and its sheets. `# Name` starts a sheet.
pub fn cases(all: &str) -> impl Iterator<Item = Case<'_>> {
    all.split("\n== ").skip(1).map(|case| {
        let mut lines = case.splitn(3, '\n');
        let (name, wanted, body) = (lines.next().unwrap(), lines.next().unwrap(), lines.next().unwrap());
        let sheets = match body.strip_prefix("# ") {
            Some(named) => named.split("\n# ").map(|sheet| sheet.split_once('\n').unwrap()).collect(),
            None => vec![("Bids", body)],
        };
        Case { name, wanted, sheets, body }
    })
}

/// What is wanted is what `prices` must give. A case of one sheet must read alike as a workbook and as text.
#[track_caller]
pub fn assert_prices(all: &str) {
    let mut wrong = vec![];
    for Case { name, wanted, sheets, body } in cases(all) {
        let as_text = (!body.starts_with("# ")).then(|| format!("sep=|\n{body}").into_bytes());
        for bytes in [workbook(&sheets)].into_iter().chain(as_text) {
            let read = try_read("general", bytes, &Mapping::default());
            let (got, notices) =
                read.map_or_else(|problem| (problem.message, vec![]), |read| (read.prices(), read.response.notices));
            if got != wanted {
                let notices: Vec<String> = notices.iter().map(ToString::to_string).collect();
                wrong.push(format!("{name}\n  wanted {wanted}\n  got    {got}\n  {}", notices.join("\n  ")));
                break;
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

//! A table on a worksheet, in the house style. Text is always written as text, so it can never run as a formula.

use chrono::{NaiveDate, NaiveDateTime};
use rust_xlsxwriter::{
    Color, DataValidation, ExcelDateTime, Format, FormatAlign, FormatBorder, Formula, Workbook, Worksheet, XlsxError,
};
use tenderdesk_model::{Code, Currency, Diagnostic, Exact, Result, column_letters, midnight};

pub const ACCENT: Color = Color::RGB(0x17_3F5F);
pub const RULE: Color = Color::RGB(0xC8_CED6);
pub const GREY: Color = Color::RGB(0x5C_6470);
const LONGEST_TEXT: usize = 32_000;
/// Excel will not open a workbook with a formula of more than 8,192 characters.
pub const LONGEST_FORMULA: usize = 8_000;

/// The title, a note and a blank line come before the headings.
const HEADING_ROW: u32 = 3;
pub const FIRST_ROW: u32 = HEADING_ROW + 1;

pub type Written<T = ()> = std::result::Result<T, XlsxError>;

pub fn save(build: impl FnOnce(&mut Workbook) -> Written) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    build(&mut workbook).and_then(|()| workbook.save_to_buffer()).map_err(|error| {
        Diagnostic::new(Code::TooLarge, format!("The workbook could not be written ({error})."))
            .hint("Excel may not hold a round this large.")
    })
}

/// `C7`, for row 6 and column 2.
pub fn address(row: u32, column: usize) -> String {
    format!("{}{}", column_letters(column as u32), row + 1)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Text,
    Whole,
    Plain,
    Points,
    Money(Currency),
    Percent,
    Fine,
    Date,
    Moment,
}

impl Shown {
    pub const DOLLARS: Self = Self::Money(Currency::AUD);
}

#[derive(Clone, Copy)]
pub enum Tint {
    Good,
    Doubtful,
    Bad,
}

pub enum Entry {
    Empty,
    Text(String),
    Tinted(String, Tint),
    Number(Exact),
    /// A formula with its result, which is what Protected View shows.
    Formula(String, Exact),
    Moment(NaiveDateTime),
}

impl From<&str> for Entry {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Entry {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<NaiveDate> for Entry {
    fn from(date: NaiveDate) -> Self {
        Self::Moment(midnight(date))
    }
}

impl From<Exact> for Entry {
    fn from(number: Exact) -> Self {
        Self::Number(number)
    }
}

impl<T: Into<Entry>> From<Option<T>> for Entry {
    fn from(entry: Option<T>) -> Self {
        entry.map_or(Self::Empty, Into::into)
    }
}

pub struct Column(pub String, pub u16, pub Shown);

pub fn column(heading: impl Into<String>, width: u16, shown: Shown) -> Column {
    Column(heading.into(), width, shown)
}

pub fn heading_format() -> Format {
    Format::new()
        .set_bold()
        .set_font_color(Color::White)
        .set_background_color(ACCENT)
        .set_text_wrap()
        .set_align(FormatAlign::VerticalCenter)
}

pub fn clipped(text: &str) -> String {
    if text.len() > LONGEST_TEXT {
        format!("{}…", &text[..text.floor_char_boundary(LONGEST_TEXT)])
    } else {
        text.to_owned()
    }
}

/// Makes a row tall enough for wrapped text, each with its column's width. LibreOffice does not do so itself.
pub fn fit_row<'a>(sheet: &mut Worksheet, row: u32, texts: impl IntoIterator<Item = (&'a str, u16)>) -> Written {
    let lines = texts.into_iter().map(|(text, width)| (text.chars().count() * 11 / 10).div_ceil(width.max(1).into()));
    match lines.max() {
        Some(lines @ 2..) => sheet.set_row_height(row, 15 * lines.min(27) as u32).map(drop),
        _ => Ok(()),
    }
}

/// Starts a landscape A4 sheet with its title and note.
pub fn titled<'a>(workbook: &'a mut Workbook, name: &str, title: &str, note: &str) -> Written<&'a mut Worksheet> {
    let sheet = workbook.add_worksheet().set_name(name)?;
    sheet.set_screen_gridlines(false).set_landscape().set_paper_size(9).set_footer("&L&A&RPage &P of &N");
    sheet.write_string_with_format(
        0,
        0,
        clipped(title),
        &Format::new().set_bold().set_font_size(14).set_font_color(ACCENT),
    )?;
    sheet.write_string_with_format(1, 0, clipped(note), &Format::new().set_font_color(GREY))
}

pub struct TableSheet<'a> {
    sheet: &'a mut Worksheet,
    formats: Vec<Format>,
    widths: Vec<u16>,
    /// The row that will be written next.
    pub row: u32,
}

impl<'a> TableSheet<'a> {
    /// The first `frozen` columns stay in view.
    pub fn new(workbook: &'a mut Workbook, name: &str, note: &str, columns: &[Column], frozen: u16) -> Written<Self> {
        let sheet = titled(workbook, name, name, note)?;
        let (mut formats, mut before) = (vec![], FormatAlign::Left);
        for (index, Column(heading, width, shown)) in (0..).zip(columns) {
            let align = if matches!(shown, Shown::Text | Shown::Date | Shown::Moment) {
                FormatAlign::Left
            } else {
                FormatAlign::Right
            };
            // Text would touch the figure to its left.
            let indent = u8::from(align == FormatAlign::Left && before == FormatAlign::Right);
            before = align;
            sheet.set_column_width(index, *width)?;
            sheet.write_string_with_format(
                HEADING_ROW,
                index,
                clipped(heading),
                &heading_format().set_align(align).set_indent(indent),
            )?;
            let format = Format::new()
                .set_align(align)
                .set_align(FormatAlign::Top)
                .set_indent(indent)
                .set_border_bottom(FormatBorder::Thin)
                .set_border_color(RULE);
            formats.push(match shown {
                Shown::Text => format.set_text_wrap(),
                Shown::Plain => format,
                Shown::Whole => format.set_num_format("0"),
                Shown::Points => format.set_num_format("#,##0.00"),
                Shown::Money(currency) => format.set_num_format(money_format(*currency)),
                Shown::Percent => format.set_num_format("0.0%"),
                Shown::Fine => format.set_num_format("#,##0.0000"),
                Shown::Date => format.set_num_format("d mmm yyyy"),
                Shown::Moment => format.set_num_format("d mmm yyyy h:mm AM/PM"),
            });
        }
        let pages_wide = columns.iter().map(|column| u32::from(column.1)).sum::<u32>().div_ceil(230).min(100) as u16;
        sheet
            .set_row_height(HEADING_ROW, 46)?
            .set_freeze_panes(FIRST_ROW, frozen)?
            .set_repeat_rows(HEADING_ROW, HEADING_ROW)?;
        sheet.set_print_fit_to_pages(pages_wide, 0);
        Ok(Self { sheet, formats, widths: columns.iter().map(|column| column.1).collect(), row: FIRST_ROW })
    }

    pub fn add(&mut self, entries: impl IntoIterator<Item = Entry>) -> Written {
        let entries: Vec<Entry> = entries.into_iter().collect();
        let texts = entries.iter().zip(&self.widths).filter_map(|(entry, width)| {
            if let Entry::Text(text) = entry { Some((text.as_str(), *width)) } else { None }
        });
        fit_row(self.sheet, self.row, texts)?;
        let entries = entries.into_iter().chain(std::iter::repeat_with(|| Entry::Empty));
        for ((column, format), entry) in (0..).zip(&self.formats).zip(entries) {
            match entry {
                Entry::Empty => self.sheet.write_blank(self.row, column, format),
                Entry::Text(text) => self.sheet.write_string_with_format(self.row, column, clipped(&text), format),
                Entry::Tinted(text, tint) => {
                    let colour = [0xE3_F3E8, 0xFF_F3D1, 0xFB_E3E1][tint as usize];
                    self.sheet.write_string_with_format(
                        self.row,
                        column,
                        clipped(&text),
                        &format.clone().set_background_color(Color::RGB(colour)),
                    )
                }
                Entry::Number(number) => self.sheet.write_number_with_format(self.row, column, number.to_f64(), format),
                Entry::Formula(formula, _) if formula.len() > LONGEST_FORMULA => Err(XlsxError::ParameterError(
                    format!("the formula for {} is too long", address(self.row, column.into())),
                )),
                Entry::Formula(formula, result) => self.sheet.write_formula_with_format(
                    self.row,
                    column,
                    Formula::new(formula).set_result(result.to_string()),
                    format,
                ),
                Entry::Moment(at) => {
                    let moment = ExcelDateTime::parse_from_str(&at.format("%Y-%m-%dT%H:%M:%S").to_string())?;
                    self.sheet.write_datetime_with_format(self.row, column, moment, format)
                }
            }?;
        }
        self.row += 1;
        Ok(())
    }

    /// Limits what can be typed in a column, from row `first` to the last one written.
    pub fn restrict(&mut self, first: u32, column: u16, rule: &DataValidation) -> Written {
        self.sheet.add_data_validation(first, column, self.row - 1, column, rule).map(drop)
    }

    pub fn with_filters(self) -> Written {
        self.sheet.autofilter(HEADING_ROW, 0, self.row - 1, self.formats.len() as u16 - 1).map(drop)
    }
}

pub fn money_format(currency: Currency) -> String {
    match currency.sign() {
        "$" => "$#,##0.00".to_owned(),
        sign => format!("\"{sign}\"#,##0.00"),
    }
}

pub(super) fn boxed() -> Format {
    Format::new().set_border(FormatBorder::Thin).set_border_color(RULE).set_align(FormatAlign::Top).set_text_wrap()
}

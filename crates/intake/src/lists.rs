//! The buyer's own lists, from a spreadsheet or pasted from one: the items of a schedule, and criteria.

use std::collections::HashMap;

use tenderdesk_model::{
    Code, CriterionSpec, Diagnostic, Exact, Field, FieldType, Locale, PRICE, Result, ScheduleItem, item_code, show,
};

use crate::{
    Book, Sheet, compact, has_any,
    heading::{Units, is_listed},
    plain_yes_no, raw_words,
    refusals::unreadable,
    tidy, values,
    values::Style,
};

/// The headings that mean each column, as [`compact`] leaves them.
type Headings<const N: usize> = [&'static str; N];

struct Row<'a, const N: usize> {
    sheet: &'a Sheet,
    row: u32,
    columns: [Option<u32>; N],
    style: Style,
}

impl<const N: usize> Row<'_, N> {
    fn text(&self, column: usize) -> Option<String> {
        let column = self.columns[column]?;
        let shown = self.sheet.shown(self.row, column).map(|shown| shown.to_string());
        let text = shown.or_else(|| Some(self.sheet.get(self.row, column)?.text().into_owned()))?;
        Some(tidy(&text).into_owned()).filter(|text| !text.is_empty())
    }

    /// A number that names something, as a spreadsheet may have respelt it: `1.0` for 1, and `2,1` for 2.1.
    fn numbering(&self, column: usize) -> Option<String> {
        let text = self.text(column)?;
        let is_number = text.chars().all(|c| c.is_ascii_digit() || matches!(c, '.' | ','));
        Some(if is_number { text.replace(',', ".").trim_end_matches(".0").to_owned() } else { text })
    }

    fn refusal(&self, column: usize, cause: impl Into<String>, hint: &str) -> Diagnostic {
        Diagnostic::new(Code::Value, cause).at(self.sheet.cell(self.row, self.columns[column].unwrap_or(0))).hint(hint)
    }

    fn number(&self, column: usize) -> Result<Option<Exact>> {
        let Some(content) = self.columns[column].and_then(|column| self.sheet.get(self.row, column)) else {
            return Ok(None);
        };
        let field = Field::new("number", "Number", FieldType::Number);
        let context = values::Context {
            field: &field,
            units: &Units::default(),
            style: self.style,
            locale: Locale::australian(0),
        };
        let value = values::read(content, context).map_err(|fault| {
            let problem = fault.about(content);
            self.refusal(column, problem.message, "Enter a number.")
        })?;
        Ok(value.and_then(|value| value.number()))
    }

    fn is_ticked(&self, column: usize) -> bool {
        self.text(column).is_some_and(|text| plain_yes_no(&text) == Some(true) || compact(&text) == "x")
    }
}

/// The rows under the first headings that have every `needed` column, on each sheet that has such headings.
fn rows<'a, const N: usize>(book: &'a Book, headings: Headings<N>, needed: &[usize]) -> Vec<Row<'a, N>> {
    let of_sheet = |sheet: &'a Sheet| {
        let columns = |row: u32| {
            let find = |names: &str| {
                let is_named = |text: &str| is_listed(&compact(text.split('(').next().unwrap_or(text)), names);
                sheet.row(row).iter().find(|(_, own)| own.as_text().is_some_and(is_named)).map(|(column, _)| *column)
            };
            Some((row, headings.map(find))).filter(|(_, found)| needed.iter().all(|place| found[*place].is_some()))
        };
        let (top, found) = sheet.filled_rows().take(40).find_map(columns)?;
        let style = Style::of(sheet, book.separator);
        let body = sheet.filled_rows().filter(move |row| *row > top && columns(*row).is_none());
        Some(body.map(move |row| Row { sheet, row, columns: found, style }).collect::<Vec<_>>())
    };
    book.sheets.iter().filter(|sheet| !sheet.hidden).filter_map(of_sheet).flatten().collect()
}

/// A row with a description and neither a unit nor a quantity is the title of a section, or a total.
pub fn read_items(book: &Book) -> Result<Vec<ScheduleItem>> {
    const HEADINGS: Headings<9> = [
        "item code itemno itemnumber itemcode no number ref reference id",
        "description itemdescription details work particulars name",
        "unit units uom unitofmeasure",
        "quantity qty estimatedquantity estqty quantities",
        "section part category",
        "lot lotno lotnumber",
        "provisional",
        "optional option",
        "type kind",
    ];
    let (mut items, mut title, mut seen) = (vec![], None, HashMap::new());
    for row in rows(book, HEADINGS, &[3]) {
        let [code, description, unit] = [0, 1, 2].map(|column| row.text(column).unwrap_or_default());
        let Some(quantity) = row.number(3)? else {
            if !unit.is_empty() {
                return Err(row.refusal(3, "This item has no quantity.", "Enter one, such as 1 for a lump sum."));
            }
            let name = format!("{code} {description}").trim().to_owned();
            title = if has_any(&raw_words(&name), "total subtotal gst") { title } else { Some(name) };
            continue;
        };
        let is = |column: usize, word: &str| {
            row.is_ticked(column) || row.text(8).is_some_and(|kind| compact(&kind).starts_with(word))
        };
        let (section, lot) = (row.text(4).or(title.clone()).filter(|own| !own.is_empty()), row.numbering(5));
        if let Some(first) = seen.insert((item_code(&code), lot.clone()), row.row).filter(|_| !code.is_empty()) {
            let cause = format!("The code {} appears twice: it is also in row {}.", show::quoted(&code), first + 1);
            return Err(row.refusal(
                0,
                cause,
                "Give each item its own code. Format the codes as text, so that 1.10 is not 1.1.",
            ));
        }
        items.push(ScheduleItem {
            code,
            description,
            unit,
            quantity,
            section,
            lot,
            provisional: is(6, "prov"),
            optional: is(7, "option"),
        });
    }
    if items.is_empty() {
        return Err(unreadable("No items were found.", "Use the headings Item, Description, Unit and Quantity."));
    }
    Ok(items)
}

/// Each has its `weight`, even on the top level. A parent is named, or implied by numbering such as 2.1.
pub fn read_criteria(book: &Book) -> Result<Vec<CriterionSpec>> {
    const HEADINGS: Headings<7> = [
        "criterion criteria name attribute subcriterion",
        "weight weighting weights points",
        "parent group under",
        "outof scale maximum max",
        "minimum min threshold passmark",
        "guidance description notes",
        "no number ref id item",
    ];
    let (mut all, mut numbered): (Vec<CriterionSpec>, HashMap<String, String>) = Default::default();
    for row in rows(book, HEADINGS, &[0, 1]) {
        let Some(name) = row.text(0).filter(|name| compact(name) != "total") else { continue };
        let stem = if compact(&name) == PRICE { PRICE.to_owned() } else { raw_words(&name).join("_") };
        let mut ids = (1..).map(|turn: u32| if turn == 1 { stem.clone() } else { format!("{stem}_{turn}") });
        let id = ids.find(|id| all.iter().all(|own| own.id != *id)).unwrap_or(stem.clone());
        let number = row.numbering(6).map(|number| item_code(&number));
        let parent = match row.text(2) {
            Some(parent) => {
                let found =
                    all.iter().rfind(|own| own.name.as_deref().is_some_and(|name| compact(name) == compact(&parent)));
                let cause = format!("No criterion above is called {}.", show::quoted(&parent));
                Some(found.ok_or_else(|| row.refusal(2, cause, "List each group before what is under it."))?.id.clone())
            }
            None => number.as_ref().and_then(|own| numbered.get(own.rsplit_once('.')?.0)).cloned(),
        };
        numbered.extend(number.map(|number| (number, id.clone())));
        let weight =
            Some(row.number(1)?.ok_or_else(|| row.refusal(1, format!("{name} has no weight."), "Enter one."))?);
        let (out_of, minimum, guidance) = (row.number(3)?, row.number(4)?, row.text(5));
        all.push(CriterionSpec {
            id,
            name: Some(name),
            parent,
            weight,
            out_of,
            minimum,
            guidance,
            ..CriterionSpec::default()
        });
    }
    if all.is_empty() {
        return Err(unreadable(
            "No criteria were found.",
            "Use the headings Criterion and Weight, with Parent for a tree.",
        ));
    }
    Ok(all)
}

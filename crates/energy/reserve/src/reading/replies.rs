//! Panel members' replies to a Request for Tender: a row for each, under headings in any order.

use std::collections::BTreeMap;

use tenderdesk_intake::{Book, CellReader, Sheet, compact, tidy, unreadable};
use tenderdesk_model::{Field, FieldType, Result, Terms, Value};

/// Each value of a reply: its key, label and type, and the headings that mean it.
const COLUMNS: [(&str, &str, FieldType, &[&str]); 7] = [
    ("offer", "Offer", FieldType::Text, &["offer", "offerid", "id", "member", "tenderer", "provider"]),
    ("quantity", "Quantity", FieldType::Power, &["quantity", "reserve", "mw", "quantityoffered"]),
    ("received", "Received", FieldType::DateTime, &["received", "timereceived", "receivedat"]),
    ("location", "Location", FieldType::Text, &["location", "sites"]),
    (
        "availability_daily",
        "Availability charge",
        FieldType::Money,
        &["availability", "availabilitycharge", "availabilitydaily"],
    ),
    ("usage_charge", "Usage charge", FieldType::Money, &["usage", "usagecharge"]),
    ("pre_activation_charge", "Pre-activation charge", FieldType::Money, &["preactivation", "preactivationcharge"]),
];

pub struct ReplyRow {
    /// Its first cell.
    pub place: String,
    pub values: BTreeMap<String, Value>,
}

/// The values of a reply. A charge has the unit that the round gives it.
pub fn reply_fields(terms: &Terms) -> Vec<Field> {
    let field = |(id, name, kind, _): (&str, &str, FieldType, _)| {
        let unit = terms.field(if id == "quantity" { "reserve_mw" } else { id }).and_then(|known| known.unit.clone());
        Field { unit, ..Field::new(id, name, kind) }
    };
    COLUMNS.map(field).to_vec()
}

/// Each heading in `row` that names a value: its column, its place in [`COLUMNS`], and its text.
fn headings(sheet: &Sheet, row: u32) -> Vec<(u32, usize, &str)> {
    let titles = sheet.row(row).iter().filter_map(|(column, content)| Some((*column, content.as_text()?)));
    let named = titles.filter_map(|(column, title)| {
        let bare = compact(&tidy(title.split(['(', '[']).next()?));
        Some((column, COLUMNS.iter().position(|(.., names)| names.contains(&bare.as_str()))?, title))
    });
    named.collect()
}

/// One bad row refuses the whole file.
pub fn read_replies(book: &Book, terms: &Terms) -> Result<Vec<ReplyRow>> {
    let (fields, mut replies) = (reply_fields(terms), vec![]);
    for sheet in book.sheets.iter().filter(|sheet| !sheet.hidden) {
        let is_header =
            |row: &u32| [0, 1].iter().all(|wanted| headings(sheet, *row).iter().any(|(_, place, _)| place == wanted));
        let Some(header) = sheet.filled_rows().take(40).find(is_header) else { continue };
        let (columns, cells) = (headings(sheet, header), CellReader::of(book, sheet, terms.locale));
        // An id and a name may both be given, and the first is used. Any other heading must be known, and only once.
        for (column, title) in sheet.row(header) {
            let own = columns.iter().find(|(known, ..)| known == column).map(|(_, place, _)| *place);
            let is_repeat =
                columns.iter().any(|(earlier, place, _)| earlier < column && Some(*place) == own && *place != 0);
            if is_repeat
                || own.is_none()
                    && ["charge", "price", "$"].iter().any(|word| title.text().to_lowercase().contains(word))
            {
                return Err(unreadable(
                    format!("The heading \"{}\" is repeated, or is not a known charge.", title.text()),
                    HINT,
                )
                .at(sheet.cell(header, *column)));
            }
        }
        for row in sheet.rows_under(header, book.separator) {
            let (row, mut values) = (row?, BTreeMap::new());
            for (column, place, title) in columns.iter().rev() {
                let Some(content) = sheet.get(row, *column) else { continue };
                let value = cells
                    .read(content, title, &fields[*place])
                    .map_err(|problem| problem.at(sheet.cell(row, *column)))?;
                values.extend(value.map(|value| (fields[*place].id.clone(), value)));
            }
            if values.get("offer").and_then(Value::text).is_none_or(|name| compact(name) != "total") {
                replies.push(ReplyRow { place: sheet.cell(row, columns[0].0).to_string(), values });
            }
        }
    }
    if replies.is_empty() { Err(unreadable("No replies were found.", HINT)) } else { Ok(replies) }
}

const HINT: &str = "Use the headings offer, quantity, received, location, availability charge, usage charge and pre-activation charge.";

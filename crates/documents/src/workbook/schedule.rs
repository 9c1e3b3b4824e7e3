//! The response form's schedule of prices. Only the rates can be changed.

use rust_xlsxwriter::{Color, DataValidation, DataValidationRule, Formula, Workbook};
use tenderdesk_model::{Lot, Terms};

use super::sheet::{FIRST_ROW, Written, address, boxed, clipped, fit_row, heading_format, money_format, titled};

const RATE: u16 = 4;
const AMOUNT: u16 = 5;

fn sheet_for(workbook: &mut Workbook, terms: &Terms, name: &str, lot: Option<&Lot>) -> Written {
    let title = lot.map_or("Schedule of prices".to_owned(), |lot| format!("Schedule of prices for {}", lot.label()));
    let sheet = titled(workbook, name, &title, "Enter a rate for each item.")?;
    let headings = [("Item", 10), ("Description", 60), ("Unit", 10), ("Quantity", 12), ("Rate", 16), ("Amount", 18)];
    for (column, (heading, width)) in (0..).zip(headings.into_iter().chain(lot.map(|_| ("Lot", 8)))) {
        sheet.set_column_width(column, width)?.write_string_with_format(
            FIRST_ROW - 1,
            column,
            heading,
            &heading_format(),
        )?;
    }
    let money = boxed().set_num_format(money_format(terms.locale.currency));
    let open = money
        .clone()
        .set_num_format(money_format(terms.locale.currency) + "##")
        .set_unlocked()
        .set_background_color(Color::RGB(0xFF_FDF2));
    let rule = DataValidation::new().allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0));
    let (counted, optional): (Vec<_>, Vec<_>) = terms.items(lot).into_iter().partition(|item| !item.optional);
    let (mut row, mut section) = (FIRST_ROW, None);
    for (place, item) in counted.iter().chain(&optional).enumerate() {
        let heading = if item.optional { Some("Optional items") } else { item.section.as_deref() };
        if let Some(heading) = heading.filter(|_| heading != section) {
            sheet.write_string_with_format(row, 1, clipped(heading), &boxed().set_bold())?;
            (row, section) = (row + 1, Some(heading));
        }
        for (column, text) in (0..).zip([&item.code, &item.description, &item.unit]) {
            sheet.write_string_with_format(row, column, clipped(text), &boxed())?;
        }
        fit_row(sheet, row, [(item.description.as_str(), 60)])?;
        let (quantity, rate) = (address(row, 3), address(row, RATE.into()));
        sheet.write_number_with_format(row, 3, item.quantity.to_f64(), &boxed())?.write_blank(row, RATE, &open)?;
        sheet.write_formula_with_format(
            row,
            AMOUNT,
            Formula::new(format!("IF({rate}=\"\",\"\",ROUND({quantity}*{rate},2))")).set_result(""),
            &money,
        )?;
        if let Some(lot) = lot {
            sheet.write_string_with_format(row, AMOUNT + 1, &lot.id, &boxed())?;
        }
        row += 1;
        if place + 1 == counted.len() {
            let all = format!("{}:{}", address(FIRST_ROW, AMOUNT.into()), address(row - 1, AMOUNT.into()));
            sheet.write_string_with_format(row, 1, "Total", &boxed().set_bold())?;
            sheet.write_formula_with_format(
                row,
                AMOUNT,
                Formula::new(format!("IF(COUNT({all})=0,\"\",SUM({all}))")).set_result(""),
                &money.clone().set_bold(),
            )?;
            row += 1;
        }
    }
    sheet.add_data_validation(FIRST_ROW, RATE, row, RATE, &rule)?;
    sheet
        .set_freeze_panes(FIRST_ROW, 0)?
        .set_repeat_rows(FIRST_ROW - 1, FIRST_ROW - 1)?
        .set_print_fit_to_pages(1, 0)
        .protect();
    Ok(())
}

/// One sheet, or one for each lot.
pub(super) fn write(workbook: &mut Workbook, terms: &Terms) -> Written {
    match &terms.settings.lots[..] {
        _ if terms.settings.schedule.is_none() => Ok(()),
        [] => sheet_for(workbook, terms, "Schedule", None),
        lots => (1..)
            .zip(lots)
            .try_for_each(|(number, lot)| sheet_for(workbook, terms, &format!("Schedule {number}"), Some(lot))),
    }
}

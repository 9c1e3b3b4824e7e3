//! The response form: a workbook that asks the round's questions and imports with no mapping.

use rust_xlsxwriter::{Color, DataValidation, DataValidationRule, ExcelDateTime, Format, Workbook, Worksheet};
use tenderdesk_model::{Field, FieldType, Result, Section, Terms, Test, keys, show};

use super::sheet::{GREY, Written, boxed, clipped, fit_row, heading_format, save, titled};
use crate::sector::papers;

const LABEL: &str = "offer_label";
const HEADING_ROW: u32 = 3;
const OFFERS: u16 = 10;
const LIST_ROWS: u32 = 300;
/// Excel's limit on a drop-down that is written into the cell's rule.
const LONGEST_LIST: usize = 255;

pub fn response_form(terms: &Terms) -> Result<Vec<u8>> {
    let offers = if terms.settings.schedule.is_some() { 1 } else { OFFERS };
    let labels: Vec<String> = (1..=offers).map(|number| format!("Offer {number}")).collect();
    let form = Form { terms, labels };
    save(|workbook| {
        form.instructions(workbook)?;
        for section in
            [Section::Tenderer, Section::Offer, Section::Sites, Section::Prices, Section::Departures, Section::Contacts]
        {
            match section {
                _ if form.fields(section).is_empty() => {}
                Section::Sites | Section::Departures => form.list(workbook, section)?,
                _ => form.questions(workbook, section)?,
            }
        }
        super::schedule::write(workbook, terms)
    })
}

struct Form<'a> {
    terms: &'a Terms,
    labels: Vec<String>,
}

/// Identifiers are held as text, so that Excel cannot round them.
fn answer_format(field: &Field) -> Format {
    let format = boxed().set_background_color(Color::RGB(0xFF_FDF2));
    match field.kind {
        FieldType::Money => format.set_num_format(super::sheet::money_format(field.currency) + "##"),
        FieldType::Date => format.set_num_format("d mmm yyyy"),
        FieldType::DateTime => format.set_num_format("d mmm yyyy h:mm AM/PM"),
        kind if kind.is_numeric() => format,
        _ => format.set_num_format("@"),
    }
}

fn drop_down(options: &[impl AsRef<str>]) -> Written<Option<DataValidation>> {
    let options: Vec<&str> = options.iter().map(AsRef::as_ref).collect();
    let fits = options.join(",").len() <= LONGEST_LIST && options.iter().all(|option| !option.contains([',', '"']));
    (fits && !options.is_empty()).then(|| DataValidation::new().allow_list_strings(&options)).transpose()
}

impl Form<'_> {
    /// Short notice pays no availability or termination charge, so its form does not ask for one.
    fn fields(&self, section: Section) -> Vec<&Field> {
        let contract = &self.terms.rulebook.contract;
        let is_paid = |field: &Field| {
            !contract.charges_fixed
                || !matches!(field.id.as_str(), "availability_total" | "availability_daily" | "termination_charge")
        };
        // A schedule of prices gives the price, and says which lots are offered.
        let is_scheduled = |field: &Field| {
            self.terms.settings.schedule.is_some()
                && [tenderdesk_model::PRICE, keys::LOT.id].contains(&field.id.as_str())
        };
        self.terms
            .fields
            .iter()
            .filter(|field| field.section == section && field.id != LABEL && is_paid(field) && !is_scheduled(field))
            .collect()
    }

    fn validation(&self, field: &Field, cell: &str) -> Written<Option<DataValidation>> {
        let ruled = |rule: DataValidation, message: &str| {
            rule.set_error_title("Check this answer")?.set_error_message(message).map(Some)
        };
        let accepted = self.terms.checks.iter().find_map(|check| match &check.test {
            Test::Field(tested) if tested.id == field.id => check.limits.one_of.as_ref(),
            _ => None,
        });
        let number = DataValidation::new();
        match field.kind {
            FieldType::YesNo => drop_down(&["Yes", "No"]),
            FieldType::Region => {
                drop_down(&self.terms.rulebook.regions.iter().map(|region| region.code()).collect::<Vec<_>>())
            }
            // More than one option may be typed where the field allows it.
            FieldType::Choice => {
                Ok(drop_down(accepted.unwrap_or(&field.options))?.map(|rule| rule.show_error_message(!field.several)))
            }
            _ if field.unlimited => {
                let rule = format!("=OR(ISNUMBER({cell}),{cell}=\"Unlimited\")");
                ruled(number.allow_custom(rule.as_str().into()), "Enter a number, or the word Unlimited.")
            }
            FieldType::Count | FieldType::Addenda => {
                ruled(number.allow_whole_number(DataValidationRule::GreaterThanOrEqualTo(0)), "Enter a whole number.")
            }
            FieldType::Money | FieldType::Power | FieldType::Duration => ruled(
                number.allow_decimal_number(DataValidationRule::GreaterThanOrEqualTo(0.0)),
                "Enter a number only, in the unit shown.",
            ),
            FieldType::Date => ruled(
                number.allow_date(DataValidationRule::GreaterThan(ExcelDateTime::from_ymd(2000, 1, 1)?)),
                "Enter a date.",
            ),
            FieldType::Abn => {
                let rule = format!("=LEN(SUBSTITUTE({cell},\" \",\"\"))=11");
                ruled(number.allow_custom(rule.as_str().into()), "An ABN has 11 digits.")
            }
            _ => Ok(None),
        }
    }

    /// Formats the cells that take a field's answers.
    fn answers(&self, sheet: &mut Worksheet, field: &Field, rows: (u32, u32), columns: (u16, u16)) -> Written {
        let format = answer_format(field);
        for (row, column) in (rows.0..=rows.1).flat_map(|row| (columns.0..=columns.1).map(move |column| (row, column)))
        {
            sheet.write_blank(row, column, &format)?;
        }
        if let Some(rule) = self.validation(field, &super::sheet::address(rows.0, columns.0.into()))? {
            sheet.add_data_validation(rows.0, columns.0, rows.1, columns.1, &rule)?;
        }
        Ok(())
    }

    fn instructions(&self, workbook: &mut Workbook) -> Written {
        let settings = &self.terms.settings;
        let sheet = titled(workbook, "Instructions", &settings.title, "Response form")?;
        let closes = |closing| {
            let clock = papers(self.terms).clock_name(self.terms).map_or(String::new(), |name| format!(", {name}"));
            format!("{}{clock} ({})", show::date_time(closing), self.terms.locale.zone.name_at(closing))
        };
        let money = format!("Prices are in {} and exclude {}.", self.terms.locale.currency.name(), settings.tax.name());
        let sites = "On the Sites sheet, give one row for each site and choose the offer that it belongs to.";
        let lines = [
            ("Buyer", settings.buyer.name.clone()),
            ("Reference", settings.reference.clone()),
            ("Closes", self.terms.closing().map(closes)),
            ("Contract period", self.terms.period().map(|(start, end)| format!("{} to {}", show::date(start), show::date(end)))),
            ("Regions sought", Some(show::list(settings.regions.iter().map(|region| region.name()), "and")).filter(|list| !list.is_empty())),
            ("Validity", settings.validity_days.map(|days| format!("Your offer must stay open for {days} days after closing."))),
            ("What to fill in", Some("The cream cells on each sheet. Leave the questions, headings and offer labels as they are.".to_owned())),
            ("Several offers", (self.labels.len() > 1).then(|| format!("Use one column for each offer, up to {OFFERS}, and the same column on every sheet. Put them all in this workbook."))),
("Schedule", settings.schedule.as_ref().map(|_| "Enter a rate for every item. The amounts and totals follow. Leave a whole lot blank to make no offer for it.".to_owned())),
            ("Sites", (!self.fields(Section::Sites).is_empty()).then(|| sites.to_owned())),
            ("Figures", Some(format!("Enter numbers only, in the unit that the question shows. {money}"))),
            ("Blanks", Some("A blank is not read as \"No\" or as zero. Skip only the questions that are not asked of your kind of offer.".to_owned())),
            ("Evidence", Some("Send certificates, contracts and the signed copy as separate files, in one folder or zip with this workbook.".to_owned())),
            ("Changing your response", Some("Send the whole workbook again. Each offer replaces your earlier one with the same label.".to_owned())),
        ];
        sheet.set_column_width(0, 24)?.set_column_width(1, 110)?.set_print_fit_to_pages(1, 0);
        for (row, (label, text)) in
            (HEADING_ROW..).zip(lines.into_iter().filter_map(|(label, text)| Some((label, text?))))
        {
            sheet.write_string_with_format(row, 0, label, &boxed().set_bold())?.write_string_with_format(
                row,
                1,
                clipped(&text),
                &boxed(),
            )?;
        }
        Ok(())
    }

    /// Questions down the side, with one column of answers or one for each offer.
    fn questions(&self, workbook: &mut Workbook, section: Section) -> Written {
        let per_offer = matches!(section, Section::Offer | Section::Prices);
        let note = if per_offer { "One column for each offer." } else { "These answers apply to all your offers." };
        let sheet = titled(workbook, section.title(), section.title(), note)?;
        let titles = if per_offer { self.labels.clone() } else { vec!["Answer".to_owned()] };
        let first =
            if per_offer { self.terms.field(LABEL).map_or("Question", |field| &field.name) } else { "Question" };
        let columns = [(first, 38), ("Guidance", 58)]
            .into_iter()
            .chain(titles.iter().map(|title| (title.as_str(), if per_offer { 26 } else { 60 })));
        for (column, (title, width)) in (0..).zip(columns) {
            sheet.set_column_width(column, width)?.write_string_with_format(
                HEADING_ROW,
                column,
                title,
                &heading_format(),
            )?;
        }
        sheet
            .set_freeze_panes(HEADING_ROW + 1, 1)?
            .set_repeat_rows(HEADING_ROW, HEADING_ROW)?
            .set_repeat_columns(0, 0)?;
        sheet.set_print_fit_to_pages(if per_offer { 3 } else { 1 }, 0);
        for (row, field) in (HEADING_ROW + 1..).zip(self.fields(section)) {
            let only = field
                .asked_of
                .as_ref()
                .filter(|_| section != Section::Prices || field.id.starts_with("pre_"))
                .map(|who| format!("{who} only."));
            let guidance: Vec<&str> = only.iter().chain(&field.question).map(String::as_str).collect();
            sheet.write_string_with_format(row, 0, clipped(&field.heading()), &boxed().set_bold())?;
            sheet.write_string_with_format(row, 1, clipped(&guidance.join(" ")), &boxed().set_font_color(GREY))?;
            fit_row(sheet, row, [(field.heading().as_str(), 38), (&guidance.join(" "), 58)])?;
            self.answers(sheet, field, (row, row), (2, 1 + titles.len() as u16))?;
        }
        Ok(())
    }

    /// Headings across the top, with a row for each site or departure.
    fn list(&self, workbook: &mut Workbook, section: Section) -> Written {
        let note = match section {
            Section::Sites => papers(self.terms).sites_note(),
            _ => {
                "One row for each departure from the request or the draft contract. Leave the offer label blank if it applies to all your offers."
            }
        };
        let sheet = titled(workbook, section.title(), section.title(), note)?;
        let name = self.terms.field(LABEL).map_or("Offer label", |field| &field.name);
        let label = Field { options: self.labels.clone(), ..Field::new(LABEL, name, FieldType::Choice) };
        for (column, field) in (0..).zip([&label].into_iter().chain(self.fields(section))) {
            let width = match (field.kind, section) {
                (FieldType::Text, Section::Departures) => 50,
                (FieldType::Text, _) => 26,
                _ => 16,
            };
            sheet.set_column_width(column, width)?.write_string_with_format(
                HEADING_ROW,
                column,
                clipped(&field.heading()),
                &heading_format(),
            )?;
            let rows = if section == Section::Sites { LIST_ROWS } else { LIST_ROWS / 10 };
            self.answers(sheet, field, (HEADING_ROW + 1, HEADING_ROW + rows), (column, column))?;
        }
        sheet
            .set_row_height(HEADING_ROW, 32)?
            .set_freeze_panes(HEADING_ROW + 1, 0)?
            .set_repeat_rows(HEADING_ROW, HEADING_ROW)?
            .set_print_fit_to_pages(1, 0);
        Ok(())
    }
}

use std::{collections::BTreeMap, io::Cursor};

use calamine::{Reader, Xlsx};
use proptest::prelude::*;
use tenderdesk_desk::ImportChoices;
use tenderdesk_model::{Exact, Field, FieldType, Section, column_letters};
use tenderdesk_reserve::ENERGY;

use crate::support::{Round, assert_refused, rezipped, seeded, through_libreoffice};

/// An answer that suits the field, as typed and as it should then read.
fn answer(field: &Field, seed: u32) -> (String, String) {
    let number =
        Exact::scaled(i64::from(seed), if matches!(field.kind, FieldType::Count | FieldType::Addenda) { 0 } else { 2 });
    let same = |text: String| (text.clone(), text);
    match field.kind {
        kind if kind.is_numeric() => {
            (number.to_string(), field.show(&tenderdesk_model::Value::Number(number * field.unit_size())))
        }
        FieldType::YesNo => same(["Yes", "No"][seed as usize % 2].to_owned()),
        FieldType::Choice => same(field.options[seed as usize % field.options.len()].clone()),
        FieldType::Region => same("VIC".to_owned()),
        FieldType::Date => same(format!("{} March 2027", seed % 28 + 1)),
        FieldType::Abn => same("51 824 753 556".to_owned()),
        FieldType::Codes => same(format!("61{:08}", seed + 1)),
        FieldType::Hours => same("07:00-22:00".to_owned()),
        _ => same(format!("=Søn & <{}> {seed}", field.id)),
    }
}

/// Types an answer into every question of the round's form, for `offers` offers with two sites and departures each.
/// Returns the file, and what each offer's answers should be.
fn filled(round: &Round, offers: usize, seed: u32) -> (Vec<u8>, Vec<BTreeMap<String, String>>) {
    round.export_form(&round.out("form.xlsx")).unwrap();
    let blank = std::fs::read(round.path("form.xlsx")).unwrap();
    let mut book = Xlsx::new(Cursor::new(&blank)).unwrap();
    let (mut cells, mut expected) = (vec![], vec![BTreeMap::new(); offers]);
    for (sheet, (name, range)) in book.worksheets().into_iter().enumerate() {
        let Some(section) = Section::ALL.into_iter().find(|section| section.title() == name) else { continue };
        let mut put = |row: usize, column: usize, text: String, is_number| {
            cells.push((sheet + 1, format!("{}{}", column_letters(column as u32), row + 1), text, is_number))
        };
        for (row, column, heading) in range
            .used_cells()
            .filter(|(row, column, _)| if section.repeats() { *row == 3 } else { *row > 3 && *column == 0 })
        {
            let Some(field) =
                round.terms().fields.iter().find(|field| field.section == section && *heading == *field.heading())
            else {
                (0..2 * offers).for_each(|line| put(4 + line, 0, format!("Offer {}", line / 2 + 1), false));
                continue;
            };
            for (offer, line) in
                (0..offers).flat_map(|offer| (0..1 + usize::from(section.repeats())).map(move |line| (offer, line)))
            {
                let own = if matches!(section, Section::Tenderer | Section::Contacts) { 0 } else { offer };
                let (typed, shown) = answer(field, seed + (row + column + 100 * own + line) as u32);
                let (key, at) = if section.repeats() {
                    (format!("{}.{}", field.id, line + 1), (4 + 2 * offer + line, column))
                } else {
                    (field.id.clone(), (row, 2 + own))
                };
                expected[offer].insert(key, shown);
                if own == offer {
                    put(at.0, at.1, typed, field.kind.is_numeric());
                }
            }
        }
    }
    let bytes = rezipped(&blank, |part, mut xml| {
        for (_, address, text, is_number) in
            cells.iter().filter(|(sheet, ..)| part == format!("xl/worksheets/sheet{sheet}.xml"))
        {
            let start = xml.find(&format!("<c r=\"{address}\"")).expect("a cell to answer in");
            let end = start + xml[start..].find("/>").unwrap();
            let text = text.replace('&', "&amp;").replace('<', "&lt;");
            xml.replace_range(
                end..end + 2,
                &if *is_number {
                    format!("><v>{text}</v></c>")
                } else {
                    format!(" t=\"inlineStr\"><is><t>{text}</t></is></c>")
                },
            );
        }
        xml
    });
    (bytes, expected)
}

#[track_caller]
fn assert_reads_back(round: &mut Round, bytes: &[u8], expected: &[BTreeMap<String, String>]) {
    let report = round.import_text("response.xlsx", bytes);
    assert_eq!((report.added, &report.files[0].notices), (expected.len(), &vec![]));
    for (offer, expected) in report.files[0].offers.iter().zip(expected) {
        let answers = round
            .offer(&offer.id)
            .unwrap()
            .answers
            .into_iter()
            .filter(|answer| !answer.value.is_empty() && answer.key != "offer_label");
        assert_eq!(&answers.map(|answer| (answer.key, answer.value)).collect::<BTreeMap<_, _>>(), expected);
    }
}

fn round(rulebook: &str) -> Round {
    Round::new(
        rulebook,
        "start = 2027-01-01\nend = 2027-01-31\n[[fields]]\nid = 'colour'\ntype = 'choice'\noptions = ['Red', 'Blue']",
    )
}

#[test]
fn a_form_saved_by_libreoffice_imports_with_no_mapping() {
    let mut round = round("rert-long-notice");
    let (bytes, expected) = filled(&round, 2, 7);
    let saved = through_libreoffice(&round.write("typed.xlsx", bytes), "xlsx");
    assert_reads_back(&mut round, &std::fs::read(&saved).unwrap(), &expected);
    for format in ["ods", "xls"] {
        let report = round.try_import(&[through_libreoffice(&saved, format)], &ImportChoices::default()).unwrap();
        assert_eq!((report.unchanged, &report.files[0].notices), (2, &vec![]), "{format}");
    }
}

#[test]
fn every_rulebooks_form_reads_back_and_a_blank_one_is_refused() {
    for (rulebook, _) in ENERGY.rulebooks() {
        let mut round = round(rulebook);
        let (bytes, expected) = filled(&round, 1, 1);
        assert_refused(round.try_import(&[round.path("form.xlsx")], &ImportChoices::default()), "no offers");
        assert_reads_back(&mut round, &bytes, &expected);
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn whatever_is_typed_into_the_form_comes_back(offers in 1_usize..=10, seed in 0_u32..9_000_000) {
        let mut round = round("rert-medium-notice");
        let (bytes, expected) = filled(&round, offers, seed);
        assert_reads_back(&mut round, &bytes, &expected);
    }
}

use calamine::{Data, DataType, Reader, Xlsx, open_workbook};
use tenderdesk_model::Formula;

use crate::support::{Round, rezipped, through_libreoffice};

#[test]
fn libreoffice_recalculates_the_same_ranks_and_totals_under_each_formula() {
    let mut round = Round::sample();
    for formula in Formula::ALL {
        let mut settings = round.terms().settings.clone();
        settings.price.formula = Some(formula);
        round.change_settings(settings, Some("To try each")).unwrap();
        round.export_workbook(&round.out("e.xlsx")).unwrap();
        // Without its saved results, the workbook can only give what its formulas work out.
        let emptied = rezipped(&std::fs::read(round.path("e.xlsx")).unwrap(), |_, xml| {
            let mut parts = xml.split("</f><v>");
            let start = parts.next().unwrap().to_owned();
            parts.fold(start, |all, part| format!("{all}</f>{}", part.split_once("</v>").unwrap().1))
        });
        let mut book: Xlsx<_> = open_workbook(through_libreoffice(&round.write("live.xlsx", emptied), "xlsx")).unwrap();
        let (sheet, ranking) = (book.worksheet_range("Ranking").unwrap(), round.rank(None).unwrap().ranking);
        assert_eq!(sheet.height(), 4 + ranking.len());
        for (row, entry) in sheet.rows().skip(4).zip(&ranking) {
            assert_eq!(
                (row[0].as_i64(), row[1].to_string()),
                (entry.rank.map(i64::from), entry.id.clone()),
                "{formula:?}"
            );
            assert!((row[3].as_f64().unwrap() - entry.total.unwrap().to_f64()).abs() < 1e-6, "{formula:?} {row:?}");
        }
    }
}

#[test]
fn a_name_that_looks_like_a_formula_is_written_as_text() {
    let mut round = Round::new("general", "");
    round.import_text("a.csv", "Tenderer,Price\n=cmd(),5");
    round.export_workbook(&round.out("e.xlsx")).unwrap();
    let mut book: Xlsx<_> = open_workbook(round.path("e.xlsx")).unwrap();
    assert_eq!(book.worksheet_range("Ranking").unwrap().get_value((4, 2)), Some(&Data::String("=cmd()".to_owned())));
    for sheet in book.sheet_names() {
        assert!(book.worksheet_formula(&sheet).unwrap().used_cells().all(|(.., formula)| !formula.contains("cmd")));
    }
}

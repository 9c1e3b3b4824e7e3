use rust_xlsxwriter::Workbook;
use tenderdesk_intake::{gather, open_book};
use tenderdesk_model::Code;

use crate::support::{fill, general, ods, zipped};

fn code(bytes: &[u8]) -> Code {
    open_book(bytes).expect_err("a refusal").code
}

#[test]
fn a_small_file_that_repeats_a_cell_without_end_is_refused() {
    let row = "<table:table-row table:number-rows-repeated=\"1000000\"><table:table-cell table:number-columns-repeated=\"90\" office:value-type=\"float\" office:value=\"1\"/></table:table-row>";
    assert_eq!(code(&ods(row)), Code::TooLarge);
}

#[test]
fn a_workbook_that_says_it_unpacks_to_gigabytes_is_refused_unopened() {
    let mut bytes = zipped(&[("xl/workbook.xml", b"<workbook/>")]);
    let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    bytes[directory + 24..directory + 28].copy_from_slice(&3_000_000_000_u32.to_le_bytes());
    assert_eq!(code(&bytes), Code::TooLarge);
}

#[test]
fn too_many_columns_are_refused() {
    assert_eq!(code("a,".repeat(20_000).as_bytes()), Code::TooLarge);
}

#[test]
fn one_stray_cell_in_the_far_corner_is_no_trouble() {
    let mut book = Workbook::new();
    fill(&mut book, "S", "Bidder|Price\nAlpha|5").write(1_048_575, 16_383, "x").unwrap();
    assert_eq!(general(book.save_to_buffer().unwrap()).column("price"), ["$5.00"]);
}

#[test]
fn zips_open_three_deep_and_an_oversized_file_is_not_read() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("limits");
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let nest = |depth| (0..depth).fold(b"Bidder,Price".to_vec(), |inner, _| zipped(&[("in", &inner)]));
    std::fs::write(folder.join("tender 10.zip"), nest(4)).unwrap();
    std::fs::write(folder.join("tender 9.zip"), nest(3)).unwrap();
    std::fs::write(folder.join("~$open in excel.xlsx"), "lock").unwrap();
    std::fs::File::create(folder.join("vast.csv")).unwrap().set_len(101 << 20).unwrap();
    let found: Vec<_> = gather(&[&folder])
        .unwrap()
        .into_iter()
        .map(|file| (file.name, file.bytes.err().map(|problem| problem.code)))
        .collect();
    std::fs::remove_dir_all(&folder).unwrap();
    let too_large = Some(Code::TooLarge);
    assert_eq!(
        found,
        [
            ("limits/tender 9.zip/in/in/in".to_owned(), None),
            ("limits/tender 10.zip/in/in/in".to_owned(), too_large),
            ("limits/vast.csv".to_owned(), too_large)
        ]
    );
}

use rust_xlsxwriter::{Format, Workbook};

use crate::support::{fill, general, refusal, reserve, workbook};

#[test]
fn titles_totals_notes_and_repeated_headings_are_not_offers() {
    let read = reserve(workbook(&[
        ("Read me", "Tenderer | Your company's name\nUsage charge | Dollars"),
        (
            "Bids",
            "|Summer bids\n\n|Offer|Tenderer|Usage charge\n|A|Total Energy Ltd|$100*\n\n|Offer|Tenderer|Usage charge\n|B|Beta|200\n|Total||300\n|* Indexed yearly\n|Checked by finance",
        ),
    ]));
    assert_eq!(read.column("tenderer"), ["Total Energy Ltd", "Beta"]);
    assert_eq!(read.cell(1, "usage_charge"), "Bids!D7");
    read.says("Bids!B8: This is a total");
    read.says("Bids!B10: This is a note");
    read.says("Bids!D4: \"$100\" has a note: \"* Indexed yearly\"");
}

#[test]
fn a_group_above_the_headings_lends_its_words_and_unit() {
    let mut book = Workbook::new();
    let sheet = fill(&mut book, "S", "Tenderer|||Usage charge\n|Firm|Market|\nA|12000|2000|100");
    sheet.merge_range(0, 1, 0, 2, "Capacity (kW)", &Format::new()).unwrap();
    let as_text = "Tenderer,Capacity (kW),,Usage charge\n,Firm,Market,\nA,12000,2000,100";
    let with_units_beneath = "Tenderer,Firm capacity,Market capacity,Usage charge\n,kW,kW,$/MWh\nA,12000,2000,100";
    for read in [reserve(book.save_to_buffer().unwrap()), reserve(as_text), reserve(with_units_beneath)] {
        assert_eq!(
            ["tenderer", "firm_mw", "market_mw", "usage_charge"].map(|key| read.column(key).concat()),
            ["A", "12 MW", "2 MW", "$100.00"]
        );
    }
}

#[test]
fn a_name_merged_over_several_offers_belongs_to_each() {
    let mut book = Workbook::new();
    fill(&mut book, "S", "Tenderer|Usage charge\n|100\n|200").merge_range(1, 0, 2, 0, "Alpha", &Format::new()).unwrap();
    let read = reserve(book.save_to_buffer().unwrap());
    assert_eq!((read.column("tenderer"), read.cell(1, "tenderer")), (vec!["Alpha".to_owned(); 2], "S!A2".to_owned()));
}

#[test]
fn offers_may_be_in_columns() {
    let read = reserve("Comparison\n\nTenderer,Alpha,Beta\nReserve (MW),10,20\nUsage charge,100,TBA");
    assert_eq!(read.column("usage_charge"), ["$100.00", "?"]);
    read.says("C5: \"TBA\"");
}

#[test]
fn a_form_has_one_column_of_answers_whatever_stands_beside_it() {
    let read = reserve(workbook(&[(
        "Form",
        "No|Question|Unit|Guidance|Answer|Comments\n1|Company name||Legal name|Alpha|\n2|Firm capacity|kW|At 40 degrees|15000|Tested\n3|Favourite colour|||Blue|",
    )]));
    assert_eq!((read.column("tenderer"), read.column("firm_mw")), (vec!["Alpha".to_owned()], vec!["15 MW".to_owned()]));
    assert_eq!(read.response.offers[0].other[0].heading, "Favourite colour");

    let two_up = reserve("Tenderer,Alpha,Region,VIC\nReserve (MW),10,Usage charge,100");
    assert_eq!(
        ["tenderer", "region", "reserve_mw", "usage_charge"].map(|key| two_up.column(key).join("|")),
        ["Alpha", "VIC", "10 MW", "$100.00"]
    );
}

#[test]
fn a_sheet_for_each_tenderer_or_each_region_adds_offers() {
    let forms =
        reserve(workbook(&[("A", "Tenderer|Alpha\nUsage charge|100"), ("B", "Tenderer|Beta\nUsage charge|200")]));
    assert_eq!(forms.column("usage_charge"), ["$100.00", "$200.00"]);
    let regions =
        reserve(workbook(&[("VIC", "Tenderer|Usage charge\nAlpha|100"), ("SA", "Tenderer|Usage charge\nAlpha|200")]));
    assert_eq!(regions.column("usage_charge"), ["$100.00", "$200.00"]);
}

#[test]
fn details_prices_and_sites_on_other_sheets_join_their_offers() {
    let read = reserve(workbook(&[
        ("Details", "Tenderer|Alpha\nABN|51824753556"),
        ("Offers", "Offer|Region|Reserve (MW)|Days available\nA1|VIC|10|Weekdays\nA2|VIC|20|Weekdays"),
        ("Prices", "Offer|Usage charge\nA2|200\nA1|100"),
        ("Meters", "Offer|NMI|Meter type\nA1|6102000001|4\nA2|6102000002|6\nA2|6102000003|2"),
    ]));
    assert_eq!(read.column("abn"), ["51 824 753 556"; 2]);
    assert_eq!(read.column("usage_charge"), ["$100.00", "$200.00"]);
    assert_eq!(read.column("site_meter.1"), ["Type 4", "Type 6"]);
    assert_eq!(
        (read.column("site_nmi.2"), read.cell(1, "site_nmi.2")),
        (vec![String::new(), "6102000003".to_owned()], "Meters!B4".to_owned())
    );
}

#[test]
fn what_cannot_be_placed_is_refused_or_reported() {
    let stray_site = workbook(&[
        ("Offers", "Offer|Tenderer|Usage charge\nA|Alpha|1\nB|Beta|2"),
        ("Sites", "Offer|NMI\nC|6102000001"),
    ]);
    assert!(refusal(stray_site).starts_with("Sites!A2: This row of Sites does not name"));
    assert!(
        refusal("Offer,Tenderer,Usage charge\nA,Alpha,1\nA,Alpha,2").starts_with("A3: The offer \"A\" is also at A2")
    );
    assert!(refusal("Tenderer,Usage charge\nAlpha, Inc,100").starts_with("C2: This row has more values"));
    let clash =
        reserve(workbook(&[("One", "Offer|Tenderer|Usage charge\nA|Alpha|100"), ("Two", "Offer|Usage charge\nA|120")]));
    assert_eq!(clash.column("usage_charge"), ["?"]);
    clash.says("One!C2: \"100\" disagrees with \"120\" in Two!B2");
}

#[test]
fn a_hidden_sheet_is_named_and_not_read() {
    let mut book = Workbook::new();
    fill(&mut book, "Now", "Tenderer|Usage charge\nAlpha|100");
    fill(&mut book, "Old", "Tenderer|Usage charge\nAlpha|50").set_hidden(true);
    let read = reserve(book.save_to_buffer().unwrap());
    assert_eq!(read.column("usage_charge"), ["$100.00"]);
    read.says("sheet Old: It is hidden");
}

#[test]
fn a_tabulation_keeps_its_items_and_sets_the_estimate_aside() {
    let read = general(
        "Roadworks\n,,,,Engineer's Estimate,,Alpha,,Beta,\nItem,Description,Unit,Qty,Unit Price,Amount,Unit Price,Amount,Unit Price,Amount\n\
         Base works,,,,,150,,160,,175\n1,Asphalt,t,10,10,100,11,110,12,125\n2,Set-up,LS,1,50,50,50,50,50,50\n\
         Options\n3,Kerbs,m,2,5,10,6,12,7,14\nTotal,,,,,150,,160,,175",
    );
    assert_eq!(
        (read.column("tenderer"), read.column("price")),
        (vec!["Alpha".to_owned(), "Beta".to_owned()], vec!["$160.00".to_owned(), "$175.00".to_owned()])
    );
    let items: Vec<_> = read.response.offers[1]
        .items
        .iter()
        .map(|item| (item.description.as_str(), item.cell.to_string(), item.optional))
        .collect();
    assert_eq!(
        items,
        [("Asphalt", "J5".to_owned(), false), ("Set-up", "J6".to_owned(), false), ("Kerbs", "J8".to_owned(), true)]
    );
    assert_eq!(read.response.references[0].tenderer(), "Engineer's Estimate");
}

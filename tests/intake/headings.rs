use tenderdesk_intake::{Mapping, Meaning, open_book, survey};
use tenderdesk_model::Section;
use tenderdesk_reserve::ENERGY;

use crate::support::{reserve, terms, try_read, workbook};

/// What a heading is taken to mean: a field's id, `?` if doubtful, or nothing.
fn meaning(terms: &tenderdesk_model::Terms, heading: &str) -> String {
    let book = open_book(format!("Received,Offer ID,Contact email,\"{heading}\"\n1/1/2026,A,a,1").as_bytes()).unwrap();
    match survey(&book, terms, &Mapping::default()).unwrap().tables[0].slots[3].meaning.clone() {
        Meaning::Field { field, .. } => field,
        Meaning::Doubtful { .. } => "?".to_owned(),
        Meaning::Other { .. } => String::new(),
    }
}

#[test]
fn every_field_is_known_by_its_heading_and_by_its_id() {
    for (rulebook, _) in ENERGY.rulebooks().filter(|(id, _)| !matches!(*id, "rert-medium-notice" | "rert-short-notice"))
    {
        let terms = terms(rulebook);
        let fields: Vec<_> = terms.fields.iter().filter(|field| !field.section.repeats()).collect();
        for names in [
            fields.iter().map(|field| field.heading()).collect::<Vec<_>>(),
            fields.iter().map(|field| field.id.clone()).collect(),
        ] {
            let book =
                open_book(format!("{}\n{}", names.join("\t"), vec!["1"; names.len()].join("\t")).as_bytes()).unwrap();
            let table = &survey(&book, &terms, &Mapping::default()).unwrap().tables[0];
            assert_eq!(table.section, None::<Section>);
            for (slot, field) in table.slots.iter().zip(&fields) {
                assert_eq!(
                    slot.meaning,
                    Meaning::Field { field: field.id.clone(), chosen: false },
                    "{rulebook}: {}",
                    slot.heading
                );
            }
        }
    }
}

#[test]
fn wording_varies_and_long_questions_match_by_key_words() {
    let terms = terms("rert-long-notice");
    for (heading, field) in [
        ("3.1 A.B.N.:", "abn"),
        ("FirmCapacity", "firm_mw"),
        ("Max. no. of activations", "max_activations"),
        ("Min. run time (hrs)", "min_run"),
        ("Enablement lead time (min)", "pre_activation_lead"),
        ("Availability $/day", "availability_daily"),
        ("Pre-activation fee per MW", "pre_activation_per_mw"),
        ("Usage price ex GST ($/MWh)", "usage_charge"),
        ("Reserve, ie what is left once the market has had its share", "reserve_mw"),
        ("Will all of our instructions be taken by a single contact at your site? If not, explain", "single_contact"),
        ("On which days of the week would this block be available to us?", "days"),
        ("Comments", ""),
    ] {
        assert_eq!(meaning(&terms, heading), field, "{heading}");
    }
}

#[test]
fn a_heading_that_could_mean_something_else_is_doubtful() {
    let terms = terms("rert-long-notice");
    for heading in [
        "Availability charge",
        "Availability charge ($/week)",
        "Usage charge last year",
        "Usege charge",
        "Not under any other arrangement",
    ] {
        assert_eq!(meaning(&terms, heading), "?", "{heading}");
    }
}

#[test]
fn a_doubtful_charge_is_unanswered_rather_than_free_until_confirmed() {
    let file = "Tenderer,Usage charge,Availability charge\nA,100,5000";
    let read = reserve(file);
    assert_eq!(
        (read.column("availability_total"), read.column("availability_daily")),
        (vec!["?".to_owned()], vec!["?".to_owned()])
    );
    read.says("C1: \"Availability charge\" might mean");

    let choices = [("Availability charge".to_owned(), Some("availability_daily".to_owned()))].into();
    let read = try_read("rert-long-notice", file, &Mapping { choices, ..Mapping::default() }).unwrap();
    assert_eq!(
        (read.column("availability_total"), read.column("availability_daily")),
        (vec![String::new()], vec!["$5,000.00".to_owned()])
    );
}

#[test]
fn a_heading_gives_its_values_their_unit() {
    let read = reserve(workbook(&[(
        "S",
        "Tenderer|Firm capacity (kW)|Activation lead time (hours)|Availability lump sum ($'000)|Usage charge (c/kWh)|Max run time|Termination charge (inc GST)\nA|26000|0.5|120|950|4|110",
    )]));
    let values = ["firm_mw", "activation_lead", "availability_total", "usage_charge", "max_run", "termination_charge"]
        .map(|key| read.column(key).concat());
    assert_eq!(values, ["26 MW", "30 minutes", "$120,000.00", "$9,500.00", "?", "?"]);
    read.says("S!F2: \"4\" could be minutes or hours");
    read.says("S!G2: \"110\" is marked as including GST");
}

#[test]
fn unmatched_columns_are_kept_and_listed() {
    let read = reserve("Tenderer,Usage charge,Our note\nA,100,Ring back");
    assert_eq!(read.response.offers[0].other[0].text, "Ring back");
    read.says("matched to no field: \"Our note\"");
}

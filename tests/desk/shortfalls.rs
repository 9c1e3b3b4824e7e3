use std::fs;

use tenderdesk_desk::Format;
use tenderdesk_reserve::{Members, Replies, ShortfallEntry, Shortfalls};

use crate::support::{Round, assert_refused, ids, pairs, pdf_text};

/// Members O01 onwards, each a good offer with these changes, and a shortfall of 30 MW on Wednesday 3 February 2027.
fn panel(notice: &str, members: &[&str]) -> Round {
    let mut round = Round::reserve(notice);
    let offers: Vec<String> = members
        .iter()
        .enumerate()
        .map(|(place, own)| round.add(&format!("tenderer=Member {place}; nmis=; availability_total=; {own}")))
        .collect();
    round.admit(&offers, "15/12/2026").unwrap();
    round.describe_shortfall(&need("3/2/2027", "3/2/2027 11:00")).unwrap();
    round
}

fn need(from: &str, deadline: &str) -> ShortfallEntry {
    let [region, from, to, hours, quantity, deadline] =
        ["vic", from, "", "3pm - 7pm", "30", deadline].map(str::to_owned);
    ShortfallEntry { region, from, to, hours, quantity, deadline }
}

fn reply(round: &mut Round, values: &str) -> tenderdesk_model::Result<()> {
    round.enter_tender(1, &pairs(&format!("received=3/2/2027 10:30; {values}")).collect())
}

#[test]
fn region_lead_time_hours_days_and_membership_decide_who_can_meet_a_shortfall() {
    let mut round = panel(
        "short",
        &[
            "",
            "pre_activation_lead=211",
            "hours=7am-6pm",
            "days=Every day; hours=2pm-1am; pre_activation_lead=210",
            "",
            "",
        ],
    );
    round.set_no_offer("O05", "1/2/2027", "3/2/2027", false).unwrap();
    round.end_membership("O06", "Sold").unwrap();
    let notes = |round: &Round, number, id: &str| {
        let own = round.shortfall_view(number).unwrap().members.into_iter().find(|own| own.offer == id).unwrap();
        (own.to_ask, [own.fit.obstacles, own.fit.cautions].concat().concat())
    };
    for (id, to_ask, words) in [
        ("O01", true, ""),
        ("O02", false, "leaves 4 hours"),
        ("O03", false, "only 07:00-18:00"),
        ("O04", true, "hours are not known"),
        ("O05", false, "need not offer"),
        ("O06", false, "left the panel"),
    ] {
        let (asked, said) = notes(&round, 1, id);
        assert!(asked == to_ask && said.contains(words), "{id}: {said}");
    }
    // Labour Day in Victoria, which is outside the round's own period.
    round.describe_shortfall(&need("8/3/2027", "8/3/2027 9:00")).unwrap();
    assert_eq!((notes(&round, 2, "O01").0, notes(&round, 2, "O04").0), (false, true));
    round.describe_shortfall(&ShortfallEntry { region: "SA".into(), ..need("16/12/2027", "16/12/2027 9:00") }).unwrap();
    assert!(notes(&round, 3, "O01").1.starts_with("It is in VIC.Its agreement runs only"));
    assert_refused(round.describe_shortfall(&need("3/2/2027", "3/2/2027 15:00")), "before the reserve is needed");
    assert_refused(
        round.describe_shortfall(&ShortfallEntry { hours: "the evening".into(), ..need("3/2/2027", "2/2/2027 9:00") }),
        "within one day",
    );
    assert_refused(Round::reserve("long").admit(&ids("O01"), "1/1/2027"), "no standing panel");
}

#[test]
fn a_renewal_needs_notice_in_the_last_month() {
    let mut round = panel("short", &[""]);
    assert_refused(round.renew("O01", "14/11/2027"), "15 November 2027 to 15 December 2027");
    assert_eq!(round.renew("O01", "15/11/2027").unwrap().to_string(), "2028-12-15");
    assert_refused(round.admit(&ids("O01"), "1/1/2028"), "already a member");
}

#[test]
fn replies_are_ranked_and_the_confirmations_form_contracts_on_the_tendered_terms() {
    let mut round = panel("medium", &["availability_daily=100", "max_run=2", "", ""]);
    let folder = round.path("out");
    let requests = round.request_tenders(1, &[], &folder, Format::Pdf).unwrap();
    let text = pdf_text(requests[0].file.as_ref());
    assert!(
        requests.len() == 4
            && text.contains("3:00 pm to 7:00 pm")
            && text.contains("15 December 2026")
            && text.contains("12:00 pm AEDT"),
        "{text}"
    );
    assert_refused(round.request_tenders(1, &ids("O01"), &folder, Format::Pdf), "already has D001");
    assert_refused(reply(&mut round, "offer=O01; quantity=21"), "its schedule has 20 MW");
    assert_refused(reply(&mut round, "offer=O01; quantity=15"), "location");
    reply(&mut round, "offer=O01; quantity=15; location=North; usage_charge=900").unwrap();
    let file = round.write("replies.csv", "Replies\n\nMember;Quantity (kW);Received\nmember 1;20000;3/2/2027 10:00\nO03;20000;3/2/2027 11:01\nO04;0;3/2/2027 9:00\n");
    assert_eq!((round.import_tenders(1, &file), round.import_tenders(1, &file)), (Ok(3), Ok(0)));

    let view = round.shortfall_view(1).unwrap();
    let ranked: Vec<_> = view
        .members
        .iter()
        .map(|own| (own.offer.as_str(), own.cost.as_ref().map(|cost| cost.price.to_string()), own.suggested))
        .collect();
    // O01 is (100 + 500 + 900 × 60) ÷ 60. O03 is late, and O02 runs for half the time.
    assert_eq!(
        ranked,
        [
            ("O01", Some("910".into()), true),
            ("O03", Some("1006.25".into()), false),
            ("O02", Some("1012.5".into()), true),
            ("O04", None, false)
        ]
    );
    assert_refused(round.confirm_tenders(1, &ids("O01 O04"), &folder, Format::Docx), "O04 has made no tender");
    assert_eq!((fs::read_dir(&folder).unwrap().count(), round.contracts().len()), (4, 0));
    round.confirm_tenders(1, &[], &folder, Format::Docx).unwrap();
    let terms = round.reopen().contracts().remove(0).terms;
    assert_eq!(
        (terms.quantity, terms.hours.as_deref(), terms.charges["usage_charge"], terms.minimum_guarantee),
        (Some(15.into()), Some("15:00-19:00"), 900.into(), Some(100.into()))
    );
    assert_eq!(round.shortfall_view(1).unwrap().confirmed_mw, 25.into());
    assert_refused(reply(&mut round, "offer=O01; quantity=20"), "has been confirmed");
}

#[test]
fn at_short_notice_a_reply_cannot_change_the_charges_and_a_bad_row_names_its_cell() {
    let mut round = panel("short", &[""]);
    assert_refused(reply(&mut round, "offer=O01; quantity=20; usage_charge=5"), "fixed on joining");
    for (csv, words) in [
        ("offer,quantity,received\nO01,lots,3/2/2027 9:00", "B2"),
        ("offer,quantity\nO01,20", "r.csv, A2, Received"),
        ("offer,quantity,Energy price\nO01,20,5", "not a known charge"),
        ("a,b\n1,2", "No replies"),
    ] {
        let file = round.write("r.csv", csv);
        assert_refused(round.import_tenders(1, &file), words);
    }
}

#[test]
fn a_tender_has_no_cost_while_its_minimum_run_cannot_be_read() {
    let mut round = panel("short", &[""]);
    let folder = round.path("out");
    round.request_tenders(1, &[], &folder, Format::Pdf).unwrap();
    reply(&mut round, "offer=O01; quantity=20").unwrap();
    let revision = "Offer ID,Tenderer,Region,Reserve (MW),Days available,Usage charge ($/MWh),Minimum continuous operation\n\
                    O01,Member 0,VIC,20,Weekdays,1000,ask us";
    assert_eq!(round.import_text("revised.csv", revision).revised, 1);
    let member = round.shortfall_view(1).unwrap().members.remove(0);
    assert!(member.cost.is_none() && member.fit.obstacles.concat().contains("could not be read"), "{member:?}");
}

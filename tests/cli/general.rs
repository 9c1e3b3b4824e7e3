//! A general round, on its buyer's clock and in its buyer's money.

use serde_json::json;

use crate::support::Folder;

const LONDON: &str = "time_zone = 'Europe/London'\nclosing = 2027-07-01T14:00:00\ncurrency = 'GBP'\n\
    [tax]\nname = 'VAT'\npercent = 20\n[buyer]\nname = 'Example Borough'\naddress = '1 High St'\nsignatory = 'Clerk'";

fn write_settings(folder: &Folder, settings: &str) {
    folder.write("general.toml", format!("rulebook = 'general'\ntitle = 'Mowing'\n{settings}"));
}

fn round(settings: &str, offers: &str) -> Folder {
    let folder = Folder::new();
    write_settings(&folder, settings);
    folder.ok("new r.tender --from general.toml");
    folder.write("offers.csv", offers);
    folder.ok("import r.tender offers.csv");
    folder
}

fn statuses(folder: &Folder) -> Vec<String> {
    let offers = folder.json("check r.tender")["offers"].take();
    offers.as_array().unwrap().iter().map(|offer| offer["status"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_time_with_no_zone_is_on_the_clock_of_the_closing_time() {
    let offers = "Tenderer,Price,Received\nA,9,10/2/2027 1:30 pm\nB,8,10/2/2027 3:30 pm\nC,7,10/2/2027 3:30 pm AEST";
    let folder = round("closing = 2027-02-10T14:00:00+08:00", offers);
    assert_eq!(statuses(&folder), ["conforming", "non-conforming", "conforming"]);
}

#[test]
fn a_change_of_clock_moves_only_the_times_that_named_their_zone() {
    let closing = "closing = 2027-02-10T14:00:00";
    let folder = round(closing, "Tenderer,Price,Received\nA,9,10/2/2027 1:30 pm\nB,8,2027-02-10T05:30:00Z");
    folder.write("more.csv", "Tenderer,Price,Received (UTC)\nC,7,10/2/2027 5:30 am");
    folder.ok("import r.tender more.csv");
    assert_eq!(statuses(&folder), ["conforming", "non-conforming", "non-conforming"]);
    write_settings(&folder, &format!("{closing}\ntime_zone = 'Australia/Perth'"));
    folder.ok("settings r.tender --from general.toml");
    assert_eq!(statuses(&folder), ["conforming"; 3]);
    assert!(folder.ok("history r.tender").contains("Australia/Perth, UTC+8"));
}

#[test]
fn only_a_price_in_the_rounds_currency_is_ranked() {
    let offers = "Tenderer,Price\nA,£9000\nB,GBP 8000\nC,7000\nD,$6000\nE,AUD 5000\nF,£4800 inc VAT";
    let folder = round(LONDON, offers);
    let held = "needs-clarification";
    assert_eq!(statuses(&folder), ["conforming", "conforming", "conforming", held, held, held]);
    folder.ok("confirm r.tender O06");
    assert!(folder.ok("award r.tender").contains("O06 ranks first, at £4,000.00."));

    let folder = round("currency = 'NZD'", "Tenderer,Price\nA,NZ$9000\nB,$8000\nC,A$7000");
    assert_eq!(statuses(&folder), ["conforming", "conforming", held]);
    write_settings(&folder, "currency = 'AUD'");
    folder.refuses("settings r.tender --from general.toml", "were read as New Zealand dollars");
}

#[test]
fn a_bill_is_proved_at_the_rounds_own_rate_of_tax() {
    let bill = "Tenderer,Alder Ltd\nDescription,Amount (£)\nMowing,400\nEdging,600\nTotal including VAT,1200";
    let folder = round(LONDON, "Tenderer,Price\nBirch,1100");
    folder.write("bill.csv", bill);
    let outcome = folder.json("import r.tender bill.csv --dry-run")["outcomes"]["O02"].take();
    assert_eq!((&outcome["price"], &outcome["status"]), (&json!("£1,000.00"), &json!("conforming")));
}

#[test]
fn nothing_that_a_general_round_prints_speaks_of_electricity_or_of_another_currency() {
    let folder = round(LONDON, "Tenderer,Price,Received\nAlder,9000,1/7/2027 9:00\nBirch,8000,1/7/2027 9:00");
    let terms =
        "--offer O02 --set provider_address=Here --set start=2027-08-01 --set end=2028-07-31 --set scope=Mowing";
    let mut said = String::new();
    for (kind, options) in [
        ("rft", format!("{terms} --set 'deadline=1/7/2027 2pm'")),
        ("confirmation", terms.to_owned()),
        ("evaluation-report", "--draft".to_owned()),
    ] {
        folder.ok(&format!("doc {kind} r.tender {options} --out {kind}.docx"));
        said += &folder.unzipped(&format!("{kind}.docx"), "word/document.xml");
    }
    for kind in ["form", "export"] {
        folder.ok(&format!("{kind} r.tender --out {kind}.xlsx"));
        said += &folder.unzipped(&format!("{kind}.xlsx"), "xl/sharedStrings.xml");
    }
    for line in [
        "check r.tender",
        "rank r.tender",
        "award r.tender",
        "sensitivity r.tender",
        "show r.tender O02",
        "compare r.tender O01 O02",
        "contracts r.tender",
    ] {
        said += &folder.ok(line);
    }
    for wanted in ["£8,000.00", "excluding VAT", "2:00 pm on 1 July 2027 (Europe/London, UTC+1)"] {
        assert!(said.contains(wanted), "{wanted}");
    }
    for foreign in ["$", "GST", "dollar", "MW", "Region", "market time", "UTC+10"] {
        let at = said.find(foreign).map(|at| said[at..].chars().take(60).collect::<String>());
        assert_eq!(at, None);
    }
}

#[test]
fn an_electricity_round_keeps_market_time() {
    let folder = Folder::new();
    folder.write("zoned.toml", [b"time_zone = 'Australia/Perth'\n".to_vec(), folder.read("round.toml")].concat());
    folder.refuses("new r.tender --from zoned.toml", "fixes its own clock");
}

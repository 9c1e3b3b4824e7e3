use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::json;
use tenderdesk_desk::{Program, Window};

use crate::support::Round;

static WILL_FAIL: AtomicBool = AtomicBool::new(false);

fn faulty_clock() -> chrono::DateTime<chrono::FixedOffset> {
    assert!(!WILL_FAIL.swap(false, Ordering::SeqCst), "Secret Tenderer Pty Ltd");
    (Program::CORE.clock)()
}

#[test]
fn a_panic_is_logged_without_its_message_and_the_next_call_works() {
    let round = Round::general("", "Tenderer,Price\nAlpha,9000");
    let window = Window::new(round.path("app"), None, Program { clock: faulty_clock, ..tenderdesk_reserve::PROGRAM });
    window.call("open", json!({ "path": round.store().path() })).unwrap();
    let record = || window.call("record_addendum", json!({ "date": "1/1/2027", "summary": "Site visits" }));

    WILL_FAIL.store(true, Ordering::SeqCst);
    assert!(record().unwrap_err().hint.unwrap().contains("faults.log"));
    let log = std::fs::read_to_string(round.path("app/faults.log")).unwrap();
    assert!(log.contains("in the call record_addendum") && !log.contains("Secret"), "{log}");
    record().unwrap();
}

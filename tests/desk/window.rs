use serde_json::json;
use tenderdesk_desk::{Window, typescript};
use tenderdesk_reserve::PROGRAM;

use crate::support::assert_refused;

#[test]
fn the_committed_typescript_types_are_current() {
    assert!(typescript(PROGRAM) == include_str!("../../ui/src/desk/types.ts"), "run `cargo xtask types`");
}

#[test]
fn the_form_takes_dates_as_people_type_them_and_the_round_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let window = Window::new(folder.path().to_owned(), None, PROGRAM);
    let settings = |closing| json!({ "title": "T", "rulebook": "general", "closing": closing, "start": "1/2/27", "price": { "worst": "$31,428" } });
    let create = |closing| {
        window.call("create", json!({ "path": folder.path().join("r.tender"), "settings": settings(closing) }))
    };
    assert_refused(create("11 Dec 2026"), "Closing time: It has a date but no time");
    create("11 Dec 2026 5pm AEDT").unwrap();
    let saved = &window.call("terms", json!({})).unwrap()["settings"];
    assert_eq!(
        [&saved["closing"], &saved["start"], &saved["price"]["worst"]],
        ["2026-12-11T17:00:00+11:00", "2027-02-01", "31428"]
    );

    let next_run = Window::new(folder.path().to_owned(), None, PROGRAM).call("start", json!({})).unwrap();
    assert_eq!(next_run["preferences"]["recent"][0]["title"], "T");
}

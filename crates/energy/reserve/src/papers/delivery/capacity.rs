//! A capacity test's notice, and the quarter's list of tests and delays.

use tenderdesk_documents::Composed;
use tenderdesk_model::{Exact, Period, Result, show};
use tenderdesk_settlement::{Decided, Site, Step};

use super::{Draft, Heading};
use crate::papers::kinds::{TEST_LIST, TEST_NOTICE};

pub fn compose_test_notice(heading: &Heading, name: &str, site: &Site, test: &Decided) -> Result<Composed> {
    let mut draft = Draft::new(TEST_NOTICE, heading);
    draft.ask(("provider_name", "Market participant", "provider.name"), site.facility.participant.as_deref(), true);
    draft.ask(
        ("provider_address", "Participant's address", "provider.address"),
        site.facility.address.as_deref(),
        false,
    );
    let (values, figure) =
        (&mut draft.values, |value: Option<Exact>| value.map(|value| show::figure(value, 0, 3)).unwrap_or_default());
    values.set("facility.name", name);
    values.set("facility.kind", site.kind.words().to_lowercase());
    values.flag("facility.generates", site.kind.generates());
    values.set("test.name", &test.name);
    values.set("test.date", show::date(test.date));
    values.set("test.fuel", test.fuel.as_deref().unwrap_or_default());
    values.set("test.outcome", test.outcome.words());
    values.set("test.source", test.source.as_deref().unwrap_or_default());
    values.set("test.credits_before", format!("{} MW", figure(Some(test.credits_before))));
    values.set("test.credits_after", format!("{} MW", figure(Some(test.credits_after))));
    values.set("test.effective", test.effective.map(show::date).unwrap_or_default());
    let usual = test.follows.is_empty().then_some("This result does not change the facility's credits.");
    test.follows.iter().map(String::as_str).chain(usual).for_each(|text| values.row("follows", [("text", text)]));
    for (number, own) in (1..).zip(&test.intervals) {
        let start = own
            .start
            .map_or(format!("Interval {number}"), |start| format!("{number}, from {}", show::time(start.0.time())));
        let fixed =
            |value: Option<Exact>| value.map_or("Below the curve".to_owned(), |value| show::figure(value, 3, 3));
        let figures =
            [start, figure(own.temperature), fixed(Some(own.mw)), fixed(own.required_mw), fixed(own.capability_mw)];
        values.row(
            "intervals",
            ["start", "temperature", "mw", "required", "capability"]
                .into_iter()
                .zip(figures.iter().map(String::as_str)),
        );
    }
    let cautions: Vec<Step> =
        test.warnings.iter().map(|warning| Step { text: warning.message.clone(), clause: "Timing" }).collect();
    draft.workings(test.workings.iter().chain(&cautions));
    let mut composed = draft.finish()?;
    composed.warnings = test.warnings.clone();
    Ok(composed)
}

/// Each test comes with its facility's name. Results are confidential, so the list has none.
pub fn compose_test_list(heading: &Heading, quarter: Period, tests: &[(String, Decided)]) -> Result<Composed> {
    let mut draft = Draft::new(TEST_LIST, heading);
    draft.values.set("list.period", quarter.to_string());
    for (facility, own) in tests {
        let [fuel, delay] = [&own.fuel, &own.delay].map(|text| text.as_deref().unwrap_or_default());
        let kind = show::capitalised(own.kind.word());
        draft.values.row(
            "tests",
            [
                ("facility", facility.as_str()),
                ("date", &show::date(own.date)),
                ("name", &kind),
                ("fuel", fuel),
                ("delay", delay),
            ],
        );
    }
    draft.finish()
}

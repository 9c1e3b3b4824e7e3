//! The forms for a facility and for each of its records.

use tenderdesk_settlement::{FacilityKind, Site};

use crate::{
    Form,
    forms::{Ask, DATE, POWER, TEXT, YES_NO, ask, ask_if_needed, optional},
};

pub(crate) fn facility() -> Form {
    const KINDS: Ask = Ask::Choice(&[
        ("generator", "Generator"),
        ("demand-side-programme", "Demand side programme"),
        ("interruptible-load", "Interruptible load"),
        ("dispatchable-load", "Dispatchable load"),
        ("intermittent-generator", "Intermittent generator"),
    ]);
    let questions = [
        ask("name", "Name", TEXT),
        ask("facility", "Kind", KINDS),
        optional("participant", "Market participant", TEXT),
        optional("address", "Participant's address", TEXT),
        ask("credits", "Credits originally assigned (MW)", POWER),
        optional("credits_held", "Credits held before the first record (MW)", POWER)
            .hint("Leave blank if they are the same."),
        optional("registered", "Registered on", DATE),
        optional("holidays", "Public holidays", Ask::Dates).hint("Leave blank for Western Australia's."),
        ask_if_needed("curve", "Temperature dependence curve (°C: MW)", Ask::Curve)
            .hint("Record a later curve with its date, so that earlier tests stand.")
            .under("For a generator"),
        optional("fuels", "Fuels", Ask::Names).hint("Separate them with commas."),
        ask_if_needed("relevant_demand", "Relevant demand (MW)", POWER).under("For a programme or a load"),
    ];
    Form::new("facility", "Facility", questions)
}

fn test(id: &'static str, name: &'static str, site: &Site) -> Form {
    let kind = site.kind;
    let (generates, is_own) =
        (kind.generates(), kind == FacilityKind::DemandSideProgramme && matches!(id, "observation" | "verification"));
    let (is_held, is_searched) = (matches!(id, "test" | "retest"), generates && id == "observation");
    let questions = [
        (
            true,
            ask("date", "Date", DATE).hint(if is_searched {
                "With files and no times, this date's season is searched."
            } else {
                "With no readings, it is planned."
            }),
        ),
        (generates, ask_if_needed("fuel", "Fuel", TEXT).suggesting(&site.facility.fuels)),
        (true, optional("start", "Start", Ask::Time).hint("A time alone means that date.")),
        (true, optional("end", "End", Ask::Time).hint("Needed only to take readings from files.")),
        (
            true,
            ask_if_needed(
                "mw",
                if generates { "Output in each half hour (MW)" } else { "Load in each half hour (MW)" },
                Ask::Numbers,
            ),
        ),
        (generates, ask_if_needed("temperature", "Temperature in each half hour (°C)", Ask::Numbers)),
        (is_held || is_own, optional("notified", if is_own { "Notice given on" } else { "Requested on" }, DATE)),
        (is_own, optional("without_notice", "No notice was given", YES_NO)),
        (!is_searched, optional("results_received", "Results received on", DATE)),
        (!is_searched, optional("decided", "Decided on", DATE)),
        (is_held, optional("delay", "Reason for any delay", TEXT)),
        (!is_searched, optional("set_aside", "Reason to set it aside as invalid", TEXT)),
    ];
    Form::new(id, name, questions.into_iter().filter(|(applies, _)| *applies).map(|(_, question)| question))
}

pub(crate) fn records(site: &Site) -> Vec<Form> {
    let kind = site.kind;
    let is_programme = kind == FacilityKind::DemandSideProgramme;
    let calibration = [
        ask("requested", "Requested on", DATE),
        optional("answered", "Answered on", DATE),
        optional("proposed", "Another day proposed", DATE),
        optional("results_received", "Results received on", DATE),
        optional("results_given", "Results given to the participant on", DATE),
    ];
    let forms = [
        (true, test("test", "Test", site)),
        (
            kind.generates() || is_programme,
            test("observation", if is_programme { "Self-test" } else { "Observation" }, site),
        ),
        (true, test("retest", "Retest", site)),
        (is_programme, test("verification", "Verification", site)),
        (is_programme, test("dispatch", "Dispatch", site)),
        (
            true,
            Form::new(
                "outage",
                "Outage or commissioning",
                [ask("from", "First day", DATE), ask("to", "Last day", DATE), optional("reason", "Reason", TEXT)],
            ),
        ),
        (
            kind.generates(),
            Form::new(
                "curve",
                "New temperature curve",
                [ask("from", "From", DATE), ask("curve", "Temperature dependence curve (°C: MW)", Ask::Curve)],
            ),
        ),
        (kind.generates(), Form::new("calibration", "Temperature calibration", calibration)),
        (
            true,
            Form::new(
                "assignment",
                "New assignment of credits",
                [ask("from", "From", DATE), ask("credits", "Credits (MW)", POWER)],
            ),
        ),
    ];
    forms.into_iter().filter(|(applies, _)| *applies).map(|(_, form)| form).collect()
}

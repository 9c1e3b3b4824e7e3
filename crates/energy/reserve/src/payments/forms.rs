//! The forms for a contract's terms and for each of its events.

use tenderdesk_model::FieldType;
use tenderdesk_settlement::Scheme;

use crate::{
    Form,
    forms::{Ask, DATE, MONEY, POWER, Question, TEXT, YES_NO, ask, ask_if_needed, optional},
};

const DURATION: Ask = Ask::As(FieldType::Duration);
const COUNT: Ask = Ask::As(FieldType::Count);
const REGIONS: Ask = Ask::Choice(&[
    ("NSW", "New South Wales"),
    ("QLD", "Queensland"),
    ("SA", "South Australia"),
    ("TAS", "Tasmania"),
    ("VIC", "Victoria"),
    ("WA", "Western Australia"),
    ("ACT", "Australian Capital Territory"),
    ("NT", "Northern Territory"),
]);

/// The terms that a Confirmation fixes.
pub(crate) const CONFIRMED: [&str; 11] = [
    "start",
    "end",
    "hours",
    "reserve_mw",
    "availability_per_day",
    "pre_activation",
    "usage_per_mwh",
    "termination_charge",
    "msq_mw",
    "availability_price",
    "activation_price",
];

fn readings(scheme: Scheme) -> Vec<Question> {
    let (is_reserve, pays_daily) =
        (scheme != Scheme::MinimumDemand, matches!(scheme, Scheme::LongNotice | Scheme::MediumNotice));
    let all = [
        (
            true,
            optional("baseline_days", "Days looked at for a baseline", COUNT)
                .under("Readings: leave blank for the rulebook's"),
        ),
        (true, optional("adjustment_gap", "Half hours between the adjustment and the start", COUNT)),
        (true, optional("rrmse_days", "Days in the RRMSE", COUNT)),
        (true, optional("require_history", "A short meter history stops the calculation", YES_NO)),
        (!is_reserve, optional("rrmse_as_printed", "Use the RRMSE's divisor as printed", YES_NO)),
        (is_reserve, optional("subtract_export", "Subtract export from the load", YES_NO)),
        (is_reserve, optional("failure_forfeits_usage", "A failure forfeits usage, not pre-activation", YES_NO)),
        (pays_daily, optional("half_way_rule", "A failure counts from half-way back", YES_NO)),
        (
            scheme == Scheme::MediumNotice,
            optional("failure_zeroes_charge", "A failure zeroes the charge from the last test", YES_NO),
        ),
        (
            scheme == Scheme::MediumNotice,
            optional("pro_rata_at_threshold", "A test at exactly 80% is paid pro rata", YES_NO),
        ),
    ];
    all.into_iter().filter(|(applies, _)| *applies).map(|(_, question)| question).collect()
}

pub(crate) fn terms(scheme: Scheme) -> Form {
    let mut questions = vec![
        ask("provider", "Provider", TEXT),
        optional("abn", "ABN", Ask::As(FieldType::Abn)),
        optional("address", "Address", TEXT),
        optional("nmis", "NMIs", Ask::Names)
            .hint("Separate them with commas, and write NMI/E1 for one channel. With none, every meter counts."),
        ask("start", "Start", DATE),
        ask("end", "End", DATE),
    ];
    if scheme == Scheme::MinimumDemand {
        questions.extend([
            ask("msq_mw", "Maximum service quantity (MW)", POWER),
            ask("availability_price", "Availability price ($/MW per interval)", MONEY),
            ask("activation_price", "Activation price ($/MW per interval)", MONEY),
            optional("unregistered", "The provider is not a market participant", YES_NO),
        ]);
    } else {
        questions.extend([
            ask("region", "Region", REGIONS),
            ask("kind", "Kind of reserve", Ask::Choice(&[("load", "Load reduction"), ("generation", "Generation")])),
            ask("days", "Days", Ask::Choice(&[("weekdays", "Weekdays, less public holidays"), ("all", "Every day")])),
            ask("reserve_mw", "Quantity (MW)", POWER),
            ask("usage_per_mwh", "Usage charge ($/MWh)", MONEY),
            optional("pre_activation", "Pre-activation charge ($)", MONEY),
        ]);
        let standing = [
            optional("availability_per_day", "Availability charge ($/day)", MONEY),
            optional("termination_charge", "Early termination charge ($)", MONEY),
        ];
        questions.extend(standing.into_iter().filter(|_| scheme != Scheme::ShortNotice));
        questions.extend([
            optional("market_mw", "Market capacity (MW)", POWER)
                .hint("For generation. Only export above it is delivered."),
            optional("conditions_date", "Date for the conditions subsequent", DATE),
            optional("nmi_date", "Last day to notify NMIs", DATE),
        ]);
    }
    questions.extend([
        optional("holidays", "Public holidays", Ask::Dates).hint("Leave blank for the built-in calendar."),
        optional("hours", "Hours of the day", Ask::As(FieldType::Hours)).under("Limits on instructions"),
        optional("pre_activation_lead", "Pre-activation lead time", DURATION),
        optional("activation_lead", "Activation lead time", DURATION),
        optional("min_run", "Shortest run", DURATION),
        optional("max_run", "Longest run", DURATION),
        optional("rest_time", "Rest between activations", DURATION),
        optional("max_activations", "Most activations", COUNT),
        optional("max_consecutive_days", "Most days in a row", COUNT),
        optional("max_days_per_week", "Most days in a week", COUNT),
    ]);
    Form::new("terms", "Terms", questions.into_iter().chain(readings(scheme)))
}

pub(crate) fn events(scheme: Scheme) -> Vec<Form> {
    const CAUSES: [(&str, &str); 5] = [
        ("notified", "The provider notified it"),
        ("determined", "The buyer determined it"),
        ("unanswered", "A request for advice went unanswered"),
        ("telemetry", "Telemetry was lost"),
        ("condition", "A condition precedent is open"),
    ];
    let (is_service, same_day) = (scheme == Scheme::MinimumDemand, "A time alone means the same day.");
    let (reason, activation) =
        (|| ask("reason", "Reason", TEXT), || ask("activation", "Start of the activation", Ask::Time));
    let (issued, nmis) = (
        || ask("issued", "Instruction issued", Ask::Time).hint(same_day),
        || ask("nmis", "NMIs", Ask::Names).hint("Separate them with commas. Write NMI/E1 for one channel."),
    );
    let any_activation = || {
        optional("activation", "Start of the activation", Ask::Time)
            .hint("Leave blank if it is for the whole contract.")
    };
    let until = || {
        optional("to", "To", Ask::DateOrTime)
            .hint("A date is included, and a time is not. Leave blank if it lasts until restored.")
    };
    let metered = || {
        ask_if_needed("end", "Or its end", Ask::Time)
            .hint("With an end in place of a result, the meter data decides it.")
    };
    let levels = "One level, or one for each half hour.";
    let reserve = [
        Form::new(
            "pre-activation",
            "Pre-activation",
            [
                ask("at", "Instruction issued", Ask::Time),
                ask("for", "For the day", DATE),
                optional("amends", "Amends an earlier one", YES_NO),
            ],
        ),
        Form::new(
            "test",
            "Test",
            [ask("at", "Time of the test", Ask::Time), ask_if_needed("mw", "Quantity shown (MW)", POWER), metered()],
        ),
        Form::new("force-majeure", "Force majeure", [ask("from", "From", Ask::DateOrTime), until(), reason()]),
        Form::new("nmis-claimed", "NMIs listed by another provider", [nmis(), any_activation()]),
        Form::new(
            "idle-load",
            "Usage for an idle load",
            [ask("date", "Day", DATE), ask("amount", "Amount ($)", MONEY), reason()],
        ),
        Form::new(
            "bank-bill-rate",
            "Bank bill rate",
            [ask("from", "From", DATE), ask("percent", "Rate (% a year)", Ask::As(FieldType::Number))],
        ),
    ];
    let service = [
        Form::new(
            "service-period",
            "Moved service period",
            [ask("start", "New start", Ask::Time), ask("notified", "Notified", Ask::Time)],
        ),
        Form::new(
            "service-test",
            "Service test",
            [ask("at", "Time of the test", Ask::Time), ask_if_needed("passed", "Passed", YES_NO), metered()],
        ),
    ];
    let mut forms = vec![
        Form::new(
            "activation",
            "Activation",
            [
                ask("start", "Start", Ask::Time),
                ask("end", "End", Ask::Time).hint(same_day),
                ask("mw", "Level (MW)", Ask::Levels).hint(levels),
                issued(),
            ],
        ),
        Form::new(
            "variation",
            "Varied activation",
            [
                activation(),
                issued(),
                optional("end", "New end", Ask::Time),
                optional("mw", "New level (MW)", Ask::Levels).hint(levels),
                optional("from", "New level from", Ask::Time).hint("Leave blank for the next half hour."),
            ],
        ),
        Form::new("cancellation", "Cancelled activation", [activation(), issued()]),
        Form::new(
            "unavailable",
            "Unavailability",
            [
                ask("from", "From", Ask::DateOrTime),
                until(),
                optional("cause", "Cause", Ask::Choice(if is_service { &CAUSES } else { &CAUSES[..3] })),
                optional("notified", "Notified", Ask::Time).hint("Leave blank if it was in advance."),
                optional("mw", "Still available (MW)", POWER),
            ],
        ),
        Form::new("restored", "Restoration", [ask("date", "Available again from", Ask::DateOrTime)]),
        Form::new("nmi-list", "NMI list", [nmis(), ask("notified", "Received on", DATE), any_activation()]),
        Form::new("unrepresentative-day", "Unrepresentative day", [ask("date", "Day", DATE), reason()]),
        Form::new(
            "data-decision",
            "Decision on readings that are not actual",
            [
                ask("meter", "NMI", TEXT).hint("Write NMI/E1 for one channel."),
                optional("kwh", "Energy for each missing half hour (kWh)", Ask::As(FieldType::Number))
                    .hint("Leave blank to accept only substituted readings."),
                ask("from", "From", Ask::DateOrTime),
                ask("to", "To", Ask::DateOrTime).hint("A date is included, and a time is not."),
                reason(),
            ],
        ),
        Form::new("quantity", "Change of quantity", [ask("date", "From", DATE), ask("mw", "Quantity (MW)", POWER)]),
        Form::new(
            "termination",
            "Termination",
            [
                ask("notified", "Notice given on", DATE),
                ask("date", "Last day", DATE),
                optional("for_default", "For the provider's default", YES_NO),
            ],
        ),
        Form::new(
            "set-off",
            "Set-off of another debt",
            [ask("date", "Day", DATE), ask("amount", "Amount ($)", MONEY), reason()],
        ),
        Form::new(
            "payment",
            "Payment",
            [ask("period", "A day in the billing period", DATE), ask("date", "Paid on", DATE)],
        ),
    ];
    forms.splice(1..1, if is_service { service.to_vec() } else { reserve[..2].to_vec() });
    forms.extend(reserve.into_iter().skip(2).filter(|_| !is_service));
    forms
}

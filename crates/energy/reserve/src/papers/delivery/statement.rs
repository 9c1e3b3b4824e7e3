//! A billing period's statement, as a recipient created tax invoice, or its replacement.

use tenderdesk_documents::{Composed, Values};
use tenderdesk_metering::units;
use tenderdesk_model::{Exact, IssuedDocument, Opaque, Result, Round, abn, show};
use tenderdesk_settlement::{Activation, Amounts, Bill, Charge, Drawn, Ledger, Scheme, Step};

use super::{Draft, Heading};
use crate::papers::kinds::STATEMENT;

fn amounts(drawn: &Drawn, is_service: bool, values: &mut Values) {
    let (now, before) = (&drawn.statement, (!drawn.replaces.is_empty()).then_some(drawn.as_issued));
    let items = |own: Amounts| {
        [
            (Charge::Availability.name(), own.availability, true),
            (Charge::PreActivation.name(), own.pre_activation, !is_service),
            (Charge::Usage.name(), own.usage, !is_service),
            (Charge::Activation.name(), own.activation, is_service),
            (Charge::Termination.name(), own.termination, false),
            ("GST", own.gst, true),
            ("Total, with GST", own.total, true),
            ("Set off for other sums owed", -own.set_off, false),
        ]
    };
    for ((name, after, is_usual), (_, was, _)) in items(now.amounts).into_iter().zip(items(before.unwrap_or_default()))
    {
        if is_usual || !after.is_zero() || !was.is_zero() {
            let [was, after, difference] = [was, after, after - was].map(show::money);
            values.row("amounts", [("name", name), ("before", &was), ("now", &after), ("difference", &difference)]);
        }
    }
    // The last row has no sign, so a negative sum is shown before it.
    let owed = ("Balance, in the recipient's favour", now.payable.min(Exact::ZERO));
    for (name, amount) in [("Brought forward", now.brought_forward), ("Interest", now.interest), owed]
        .into_iter()
        .filter(|(_, amount)| !amount.is_zero())
    {
        values.row(
            "amounts",
            [("name", name), (if before.is_some() { "difference" } else { "now" }, &show::money(amount))],
        );
    }
}

fn delivery(what: &str, own: &Activation, draft: &mut Draft) {
    for interval in &own.intervals {
        let figures = [interval.baseline_mwh, interval.metered_mwh, interval.instructed_mwh, interval.delivered_mwh]
            .map(|mwh| show::figure(mwh, 4, 4));
        let cells =
            ["baseline", "metered", "instructed", "delivered"].into_iter().zip(figures.iter().map(String::as_str));
        let (start, result) = (interval.start.0.format("%-d %b %-I:%M %P").to_string(), interval.result());
        draft.values.row("intervals", cells.chain([("start", start.as_str()), ("result", result)]));
    }
    let days = own.selected_days.iter().map(|day| day.format("%-d %b"));
    let selected = if own.selected_days.is_empty() {
        String::new()
    } else {
        format!(" Its baseline's days are {}.", show::list(days, "and"))
    };
    let text = format!("The {what} at {} was measured as follows.{selected}", show::date_time(own.start.0));
    draft.workings(
        [Step { text, clause: own.workings.iter().nth_back(1).map_or("", |step| step.clause) }]
            .iter()
            .chain(&own.workings),
    );
}

pub fn compose_statement(heading: &Heading, ledger: &Ledger, drawn: &Drawn) -> Result<Composed> {
    let (mut draft, terms, statement) = (Draft::new(STATEMENT, heading), &ledger.contract.terms, &drawn.statement);
    draft.ask(("provider_name", "Provider's name", "provider.name"), terms.provider.as_deref(), true);
    draft.ask(
        ("provider_abn", "Provider's ABN", "provider.abn"),
        terms.abn.as_deref().map(abn::spaced).as_deref(),
        true,
    );
    draft.ask(("provider_address", "Provider's address", "provider.address"), terms.address.as_deref(), false);
    let (values, scheme) = (&mut draft.values, ledger.settlement.scheme);
    values.set("contract.number", &statement.contract);
    values.set("contract.service", format!("{} of {}", units::megawatts(ledger.contract.mw), scheme.words()));
    values.set("contract.term", ledger.contract.term.to_string());
    let period = match drawn.bill {
        Bill::Week(_) => drawn.dates.to_string(),
        Bill::Month(first) => format!("{}: the weeks from {}", first.format("%B %Y"), drawn.dates),
    };
    values.set("statement.period", period);
    values.set("statement.replaces", show::list(drawn.replaces.iter().map(|(label, _)| label), "and"));
    for (start, own) in &statement.weeks {
        let figures = [own.availability, own.activation, own.gst, own.total].map(show::money);
        let cells = ["availability", "activation", "gst", "total"].into_iter().zip(figures.iter().map(String::as_str));
        values.row("weeks", cells.chain([("start", show::date(*start).as_str())]));
    }
    values.set(
        "statement.direction",
        if statement.payable.is_negative() { "Payable by the supplier" } else { "Payable to the supplier" },
    );
    values.set("statement.payable", show::money(statement.payable.abs()));
    values.set("statement.gst", show::money(statement.amounts.gst));
    values.set("statement.total", show::money(statement.amounts.total));
    values.set(
        "statement.due",
        statement.due.filter(|_| !statement.payable.is_zero()).map(show::date).unwrap_or_default(),
    );
    values.set("statement.dispute_by", drawn.dispute_by.map(show::date).unwrap_or_default());
    amounts(drawn, scheme == Scheme::MinimumDemand, values);
    drawn.notes.iter().for_each(|note| values.row("notes", [("text", note.as_str())]));
    for line in drawn.periods.iter().flat_map(|period| &period.lines) {
        let plural = if line.quantity == Exact::ONE || matches!(line.unit, "" | "MWh") { "" } else { "s" };
        let (quantity, [rate, amount]) = (
            format!("{} {}{plural}", show::number(line.quantity), line.unit),
            [line.rate, line.amount.round(4)].map(show::money),
        );
        values.row(
            "lines",
            [
                ("charge", line.charge.name()),
                ("text", &line.text),
                ("clause", line.clause),
                ("quantity", &quantity),
                ("rate", &rate),
                ("amount", &amount),
            ],
        );
    }
    ledger.settlement.readings.iter().for_each(|reading| values.row("readings", [("text", reading.text.as_str())]));
    let is_billed = |own: &&Activation| own.intervals.iter().any(|interval| drawn.dates.holds(interval.start.0.date()));
    ledger.settlement.activations.iter().filter(is_billed).for_each(|own| delivery("activation", own, &mut draft));
    ledger.settlement.tests.iter().filter(is_billed).for_each(|own| delivery("test", own, &mut draft));
    draft.workings(&ledger.settlement.amendments);
    // A round's statements are one series of tax invoices, so they keep the form of the first.
    let is_brief = draft
        .heading
        .round
        .documents
        .iter()
        .find(|own| own.kind == STATEMENT)
        .is_none_or(|first| first.values.contains_key(BRIEF));
    draft.values.flag(BRIEF, is_brief);
    let mut composed = in_form(draft.finish()?);
    composed.figures = Some(Opaque::of(statement)?);
    Ok(composed)
}

/// An issued statement again, from the values that it was printed with.
pub fn copy_of_statement(round: &Round, issued: &IssuedDocument) -> Result<Composed> {
    Composed::standing_alone(STATEMENT, round, &Values::from_flat(&issued.values), false).map(in_form)
}

/// Set in a statement that leaves the buyer's readings of the contract to its workings.
const BRIEF: &str = "statement.brief";

fn in_form(statement: Composed) -> Composed {
    if statement.values.contains_key(BRIEF) { statement } else { statement.in_first_form() }
}

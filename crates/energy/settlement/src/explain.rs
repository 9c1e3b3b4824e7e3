//! An activation's workings in words.

use tenderdesk_metering::{Flow, Load, Selection, Why, units};
use tenderdesk_model::{Diagnostic, show};

use crate::{Activation, Contract, Event, Right, Scheme, Step, instruction::interval_of, result::Adjustment};

fn some_of<T: ToString>(names: impl IntoIterator<Item = T>) -> String {
    const NAMED: usize = 5;
    let mut names = names.into_iter().map(|name| name.to_string());
    let mut shown: Vec<String> = names.by_ref().take(NAMED).collect();
    shown
        .extend(Some(names.count()).filter(|more| *more > 0).map(|more| format!("{} more", show::number(more.into()))));
    show::list(shown, "and")
}

fn method(contract: &Contract) -> &'static str {
    match contract.scheme() {
        Scheme::MinimumDemand => "NCESS Schedule 4",
        Scheme::LongNotice => "ITT Schedule 6",
        _ => "Panel item 8.3",
    }
}

fn baseline(contract: &Contract, own: &Activation, Adjustment { anchor, mean, cap }: Adjustment) -> [String; 3] {
    let rules = &contract.rules.baseline;
    let added = own.days.iter().filter(|day| day.why == Why::Added).count();
    let window = own.lead_in.first().map(|first| show::time(first.start.0.time())).unwrap_or_default();
    [
        format!(
            "The unadjusted baseline is the mean of {} days, chosen from the {} before the activation{}.",
            own.selected_days.len(),
            rules.days,
            if added > 0 {
                format!(". There were too few quiet days, so {added} are activated days with the highest demand")
            } else {
                String::new()
            }
        ),
        format!(
            "In the {} intervals from {window}{}, the meters differed from it by {} on average. {}",
            rules.adjustment_intervals,
            if anchor == own.start.0 { "" } else { ", before the day's first activation" },
            units::energy(mean),
            if mean > cap {
                format!("The adjustment is capped at {}.", units::energy(cap))
            } else {
                format!("That is the adjustment, as the cap is {}.", units::energy(cap))
            }
        ),
        match own.accuracy.rrmse {
            Some(rrmse) => format!(
                "The RRMSE is {}, over {} of the {} days wanted.",
                show::percent(rrmse),
                own.accuracy.rrmse_days,
                contract.rules.rrmse_days
            ),
            None => "There is no RRMSE, as no earlier day has both a baseline and a load to compare.".to_owned(),
        },
    ]
}

pub(crate) fn workings(
    contract: &Contract,
    own: &Activation,
    adjustment: Option<Adjustment>,
    load: &Load,
    meters: &Selection,
    shared: &[&str],
) -> Vec<Step> {
    let step = |clause| move |text: String| Step { text, clause };
    let (of_method, of_meters) = (
        step(method(contract)),
        step(if contract.scheme() == Scheme::MinimumDemand { "NCESS clause 7" } else { "Panel items 8.1 and 8.2" }),
    );
    let flow = ["consumption", "consumption less export", "export", "export less consumption"][meters.flow as usize];
    let mut steps = vec![of_meters(format!("The metered figure is the {flow} of {}.", some_of(load.channels())))];
    steps.extend(
        (!meters.except.is_empty())
            .then(|| of_meters(format!("Left out, as notified after the NMI date: {}.", some_of(&meters.except)))),
    );
    steps.extend(
        (!shared.is_empty()).then(|| {
            of_meters(format!("No usage is paid for {}, which another provider has listed.", some_of(shared)))
        }),
    );
    let is_decided = own.lead_in.iter().chain(&own.intervals).any(|interval| interval.decided);
    let bears = |event: &&Event| match event {
        Event::DataDecision { .. } => is_decided,
        Event::UnrepresentativeDay { date, .. } => own.days.iter().any(|day| day.date == *date),
        _ => false,
    };
    steps.extend(contract.events().filter(bears).map(|event| of_meters(event.sentence())));
    steps.extend(load.out_of_service().map(of_meters));
    let formula = if contract.generates() {
        "the export less the market capacity"
    } else {
        "the adjusted baseline less the metered figure"
    };
    steps.extend(adjustment.into_iter().flat_map(|adjustment| baseline(contract, own, adjustment)).map(of_method));
    let is_partial = [own.start.0, own.end.0].iter().any(|edge| interval_of(*edge) != *edge);
    steps.extend(is_partial.then(|| {
        of_method("A half hour that is instructed only in part asks for the energy of those minutes alone.".to_owned())
    }));
    steps.push(of_method(format!(
        "Each interval delivers {formula}, from nothing up to its instruction: {} of {} in all.",
        units::energy(own.delivered_mwh),
        units::energy(own.instructed_mwh)
    )));
    steps
}

/// Whether an activation met its instruction.
pub(crate) fn verdict(contract: &Contract, own: &Activation) -> Vec<Step> {
    let step = |clause| move |text: String| Step { text, clause };
    let (short, line) =
        (own.intervals.iter().filter(|interval| interval.fails()).count(), show::percent(contract.rules.threshold));
    let excused = own.intervals.iter().filter(|interval| interval.excused).count();
    let mut steps = vec![];
    if let Some(event) = contract.force_majeure(own.start.0..own.end.0) {
        let text =
            format!("{} cannot fail or lower the quantity. {}", show::count(excused, "interval"), event.sentence());
        steps.push(step("Panel clause 11.1")(text));
    }
    if excused == own.intervals.len() {
        return steps;
    }
    let other = if excused > 0 { " other" } else { "" };
    steps.push(match (contract.scheme(), short) {
        (Scheme::MinimumDemand, _) => step("NCESS clause 5.3")(format!(
            "{} gave less than {line} of the notice.",
            if short == 0 { "No interval".to_owned() } else { show::count(short, "interval") }
        )),
        (_, 0) => step(contract.clause("Panel item 6.3"))(format!(
            "Every{other} interval delivered more than {line} of its instruction."
        )),
        _ => step(contract.clause("Panel item 6.3"))(format!(
            "It failed: {} delivered {line} of the instruction or less.",
            show::count(short, "interval")
        )),
    });
    steps
}

pub(crate) fn cautions(contract: &Contract, own: &Activation, load: &Load, meters: &Selection) -> Vec<Diagnostic> {
    let is_export = |id: &&str| id.rsplit('/').next().is_some_and(|suffix| suffix.starts_with('B'));
    let (exports, others): (Vec<&str>, Vec<&str>) = load.left_out().partition(is_export);
    let unlisted = if meters.flow == Flow::Export { &exports } else { &others };
    let tested = contract
        .events()
        .filter_map(|event| if let Event::Test { at, .. } = event { Some(contract.at(*at).date()) } else { None });
    let tested = tested.filter(|day| own.selected_days.contains(day)).map(|day| {
        Diagnostic::notice(format!("{} had a test, and is in a baseline.", show::date(day)))
            .hint("List it as unrepresentative to leave it out.")
    });
    let left_out = [
        (meters.flow == Flow::Consumption && !exports.is_empty()).then(|| {
            Diagnostic::notice(format!("The export of {} is not counted.", some_of(&exports)))
                .hint("The contract's terms can subtract it from the load.")
        }),
        (!unlisted.is_empty()).then(|| {
            Diagnostic::notice(format!("In the meter files, but not counted for this contract: {}.", some_of(unlisted)))
        }),
    ];
    left_out.into_iter().flatten().chain(load.out_of_service().map(Diagnostic::notice)).chain(tested).collect()
}

pub(crate) fn inaccuracy(contract: &Contract, own: &Activation) -> Option<Right> {
    let rrmse = own.accuracy.rrmse.filter(|_| own.accuracy.rrmse_flagged)?;
    let text = format!(
        "The baseline for the activation at {} has an RRMSE of {}, so the buyer may choose a baseline that fits better.",
        show::date_time(own.start.0),
        show::percent(rrmse)
    );
    Some(Right { date: own.start.0.date(), text, clause: method(contract) })
}

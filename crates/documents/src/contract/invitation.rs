//! The invitation and its addenda. Both print from one list of statements, so what is published is what is applied.

use chrono::{Days, NaiveDate};
use indexmap::{IndexMap, IndexSet};
use tenderdesk_evaluation::measured_range;
use tenderdesk_model::{
    AwardBy, Code, Criterion, Diagnostic, Exact, FieldType, Formula, IssuedDocument, QualityAgainst, Result, Round,
    ScheduleItem, Section, Terms, Value, WholeOfLife, show,
};

use super::requirements::requirement;
use crate::{
    Asker, ProcessDate, QUESTIONS,
    kind::{ADDENDUM, INVITATION},
    sector::papers,
    values::plain_text,
};

pub(crate) const FIELDS: &str = "invitation.scope invitation.background invitation.lodgement invitation.contact invitation.queries_by \
    invitation.weights invitation.returns timetable[].name timetable[].text requirements[].name requirements[].text criteria[].name criteria[].text \
    method[].name method[].text lots[].name lots[].text particular[].text";
pub(crate) const ADDENDUM_FIELDS: &str =
    "addendum.number addendum.summary addendum.invitation queries[].number queries[].question queries[].answer";

/// The list that it is printed in, its name, and what it says.
type Statement = (&'static str, String, String);

fn timetable(terms: &Terms) -> Vec<(&'static str, Option<String>)> {
    let settings = &terms.settings;
    let clock = papers(terms).clock_name(terms).map_or(String::new(), |name| format!(", {name}"));
    let fixed = papers(terms).process_dates(terms).into_iter().filter(|own| own.id != QUESTIONS);
    let mut all = vec![
        (
            "Closing time",
            terms.closing().map(|at| format!("{}{clock} ({})", show::date_time(at), terms.locale.zone.name_at(at))),
        ),
        (
            "Offers stay open for",
            settings.validity_days.map(|days| format!("{} after closing", show::count(days as usize, "day"))),
        ),
        (
            "Standstill",
            settings
                .afterwards
                .standstill_days
                .map(|days| format!("{} after we tell the outcome", show::count(days as usize, "day"))),
        ),
        ("Contract starts", settings.start.map(show::date)),
        ("Contract ends", settings.end.map(show::date)),
    ];
    all.splice(1..1, fixed.map(|own| (own.name, Some(show::date(own.date)))));
    all
}

fn method(terms: &Terms, with_weights: bool) -> Vec<(&'static str, Option<String>)> {
    let settings = &terms.settings;
    let rates = settings.exchange_rates.iter().map(|(code, rate)| format!("{code} at {rate}"));
    let later = |life: &WholeOfLife| {
        let costs = show::list(life.costs().map(|(id, ..)| terms.answer_name(id)), "and");
        format!(
            "{costs}, over {}, discounted at {}.",
            show::count(life.years as usize, "year"),
            show::percent(life.discount_rate)
        )
    };
    let by = if settings.award.by == Some(AwardBy::Points) {
        "the best totals"
    } else {
        "the least evaluated cost, after discounts"
    };
    let cap = settings
        .award
        .max_lots_per_tenderer
        .map_or(String::new(), |most| format!(" No tenderer gets more than {}.", show::count(most as usize, "lot")));
    vec![
        ("Prices", Some(format!("In {}, without {}.", terms.locale.currency.name(), settings.tax.name()))),
        (
            "Other currencies",
            (!settings.exchange_rates.is_empty()).then(|| format!("We convert {}.", show::list(rates, "and"))),
        ),
        ("Price compared", papers(terms).price_method(terms)),
        ("Later costs", settings.whole_of_life.as_ref().map(later)),
        ("Formula", Some(terms.formula.explanation().to_owned())),
        (
            "Quality",
            (settings.price.quality_against == Some(QualityAgainst::Best) && with_weights)
                .then(|| "The best offer earns every quality point, and the rest in proportion.".to_owned()),
        ),
        ("Award", (!settings.need.is_empty()).then(|| "We seek the set of conforming offers that meets our need at the least expected cost, which may differ from the order of the ranking.".to_owned())),
        ("Award of lots", (!settings.lots.is_empty()).then(|| format!("One offer for each lot, by {by}.{cap}"))),
    ]
}

fn criteria(terms: &Terms, with_weights: bool) -> Vec<(String, String)> {
    let is_price_weighed = !terms.formula.lowest_wins() || terms.formula == Formula::QualityPremium;
    let tops = terms.all_criteria.iter().filter(|own| own.depth == 0).map(|own| own.weight);
    let whole: Exact = tops.chain(is_price_weighed.then_some(terms.price_weight)).sum();
    let share = |weight: Exact| {
        weight.over(whole).filter(|_| with_weights).map(|share| format!("{}%.", show::figure(share * 100.into(), 0, 2)))
    };
    let described = |own: &Criterion| {
        let measured =
            own.measure.as_ref().map(|measure| (terms.answer_name(&measure.field), measured_range(terms, measure)));
        let parts = [
            share(own.weight),
            own.guidance.as_ref().map(|text| text.replace('\n', "; ")),
            measured
                .map(|(name, (worst, best))| format!("Measured from {name}: nothing at {worst}, and full at {best}.")),
            own.minimum.map(|least| format!("It must score at least {least} out of {}.", own.out_of)),
            (own.stage > 1).then(|| "Scored after the shortlist.".to_owned()),
        ];
        (terms.criterion_path(own), parts.into_iter().flatten().collect::<Vec<_>>().join(" "))
    };
    let price = (
        "Price".to_owned(),
        share(terms.price_weight).filter(|_| is_price_weighed).unwrap_or("By the formula below.".to_owned()),
    );
    terms.all_criteria.iter().map(described).chain([price]).collect()
}

/// Everything that an invitation says of the round. The estimate, the need and the bounds of price are never in it.
fn statements(terms: &Terms, with_weights: bool) -> Vec<Statement> {
    let settings = &terms.settings;
    let given = |list, rows: Vec<(&'static str, Option<String>)>| {
        rows.into_iter().filter_map(move |(name, text)| Some((list, name.to_owned(), text?)))
    };
    let required =
        terms.checks.iter().filter_map(|check| Some(("requirements", check.name.clone(), requirement(check, terms)?)));
    let scored = criteria(terms, with_weights).into_iter().map(|(name, text)| ("criteria", name, text));
    let lots = settings.lots.iter().map(|lot| ("lots", format!("Lot {}", lot.id), lot.name.clone()));
    // These two are in the response form that goes with it.
    let item = |own: &ScheduleItem| {
        let lot = own.lot.as_ref().map_or(String::new(), |lot| format!(" of lot {lot}"));
        (
            "form",
            format!("Item {}{lot}", own.name()),
            format!("{} {}{}", show::number(own.quantity), own.unit, if own.optional { ", optional" } else { "" }),
        )
    };
    let items = settings.schedule.iter().flat_map(|own| &own.items).map(item);
    let questions = settings.fields.iter().map(|own| {
        ("form", format!("Question: {}", own.heading()), own.question.clone().unwrap_or("Asked".to_owned()))
    });
    given("timetable", timetable(terms))
        .chain(required)
        .chain(scored)
        .chain(given("method", method(terms, with_weights)))
        .chain(lots)
        .chain(items)
        .chain(questions)
        .collect()
}

fn latest<'a>(round: &'a Round, kinds: &[&str]) -> Option<&'a IssuedDocument> {
    round.documents.iter().map(|own| &own.fact).rfind(|own| kinds.contains(&own.kind.as_str()))
}

/// By name, as an issued document keeps them.
fn published(round: &Round) -> IndexMap<String, String> {
    let with_weights = latest(round, &[INVITATION])
        .is_none_or(|own| own.values.get("invitation.weights").is_none_or(|own| own != "No"));
    keyed(statements(&round.terms, with_weights))
}

fn keyed(all: Vec<Statement>) -> IndexMap<String, String> {
    let key = |(list, name, text): Statement| {
        (plain_text(&if list == "criteria" { format!("Criterion: {name}") } else { name }), plain_text(&text))
    };
    all.into_iter().map(key).collect()
}

/// Each statement that differs from what `last` published: its name, what it said, and what it would say now.
fn changes_since(round: &Round, last: &IssuedDocument) -> Vec<[String; 3]> {
    let cell = |row: u32, name: &str| last.values.get(&format!("stated.{row}.{name}")).cloned();
    let before: IndexMap<String, String> =
        (1..).map_while(|row| Some((cell(row, "name")?, cell(row, "text").unwrap_or(String::new())))).collect();
    let now = published(round);
    let names: IndexSet<&String> =
        now.keys().chain(before.keys()).filter(|name| before.get(*name) != now.get(*name)).collect();
    let said = |all: &IndexMap<String, String>, name: &String| all.get(name).cloned().unwrap_or("None".to_owned());
    names.into_iter().map(|name| [name.clone(), said(&before, name), said(&now, name)]).collect()
}

/// The names of what the invitation states, and has changed with no addendum issued.
pub fn unannounced(round: &Round) -> Vec<String> {
    latest(round, &[INVITATION, ADDENDUM])
        .map_or(vec![], |last| changes_since(round, last).into_iter().map(|[name, ..]| name).collect())
}

/// The dates of the process, besides its closing. `read` understands a date that an invitation printed.
pub fn process_dates(round: &Round, read: impl Fn(&str) -> Option<NaiveDate>) -> Vec<ProcessDate> {
    let (terms, mut all) = (&round.terms, papers(&round.terms).process_dates(&round.terms));
    // A day that the buyer chose stands. The pack's own moves with the closing time.
    if let Some(date) = latest(round, &[INVITATION]).and_then(|own| read(own.inputs.get("queries_by")?)) {
        all.retain(|own| own.id != QUESTIONS);
        all.push(ProcessDate { id: QUESTIONS, name: "Last day for questions", date });
    }
    let lapse = terms
        .closing()
        .zip(terms.settings.validity_days)
        .and_then(|(at, days)| at.date().checked_add_days(Days::new(days.into())));
    let is_undecided = round.registers.decision.is_none();
    all.extend(lapse.filter(|_| is_undecided).map(|date| ProcessDate {
        id: "validity",
        name: "Last day to accept an offer",
        date,
    }));
    all
}

fn keep(ask: &mut Asker, stated: IndexMap<String, String>) {
    stated.iter().for_each(|(name, text)| ask.values.row("stated", [("name", name.as_str()), ("text", text)]));
}

pub(crate) fn ask(ask: &mut Asker) -> Result<()> {
    let (round, terms) = (ask.request.round, &ask.request.round.terms);
    let mut text = |id: &str, label, known: Option<String>, required| {
        ask.input(id, label, FieldType::Text)
            .known(known.map(Value::Text))
            .required(required)
            .print_as(&format!("invitation.{id}"));
    };
    text("scope", "What is sought", papers(terms).usual_scope(terms).map(str::to_owned), true);
    text("background", "Background", None, false);
    text("lodgement", "Where to lodge a response", terms.settings.buyer.email.clone(), true);
    text("contact", "Who takes questions", None, true);
    let usual =
        papers(terms).process_dates(terms).into_iter().find(|own| own.id == QUESTIONS).map(|own| Value::Date(own.date));
    for text in papers(terms).tendering_conditions(terms) {
        ask.values.row("particular", [("text", text)]);
    }
    ask.input("queries_by", "Last day for questions", FieldType::Date)
        .known(usual)
        .optional()
        .print_as("invitation.queries_by");
    if ask.date("invitation.queries_by").zip(ask.date("document.date")).is_some_and(|(last, dated)| last <= dated) {
        ask.warn("This invitation leaves no time for questions. Set a later day for them.".to_owned());
    }
    let weights = ask
        .input("weights", "Publish the weights", FieldType::YesNo)
        .known(Some(Value::YesNo(true)))
        .print_as("invitation.weights");
    let all = statements(terms, weights != Some(Value::YesNo(false)));
    all.iter()
        .filter(|(list, ..)| *list != "form")
        .for_each(|(list, name, text)| ask.values.row(list, [("name", name.as_str()), ("text", text)]));
    keep(ask, keyed(all));
    let sheets: IndexSet<&str> = terms
        .fields
        .iter()
        .filter(|field| field.section != Section::Buyer)
        .map(|field| field.section.title())
        .chain(terms.settings.schedule.as_ref().map(|_| "Schedule of prices"))
        .collect();
    ask.values.set("invitation.returns", show::list(sheets, "and"));
    match terms.closing().zip(ask.date("document.date")) {
        None if terms.closing().is_none() => {
            ask.refuse("The round has no closing time.".to_owned(), "Set one among the round's details first.")
        }
        Some((closing, dated)) if closing.date() < dated => {
            ask.warn("The round closes before the date of this invitation.".to_owned())
        }
        _ => {}
    }
    if latest(round, &[INVITATION]).is_some() {
        ask.warn("An invitation has already been issued. Tell tenderers of a change by an addendum.".to_owned());
    }
    Ok(())
}

pub(crate) fn addendum(ask: &mut Asker) -> Result<()> {
    let round = ask.request.round;
    let last = round.registers.addenda.last().map(|own| Value::Number(own.number.into()));
    let number = ask
        .input("number", "Number of the addendum", FieldType::Count)
        .known(last)
        .print_as("addendum.number")
        .and_then(|own| own.number());
    let unrecorded = || {
        Diagnostic::new(Code::NotAllowed, "No such addendum is recorded.")
            .hint("Record it in the register of addenda first.")
    };
    let own = round.registers.addenda.iter().find(|own| number == Some(own.number.into())).ok_or_else(unrecorded)?;
    ask.values.set("addendum.summary", &own.summary);
    if !ask.request.typed.contains_key("date") {
        ask.values.set("document.date", show::date(own.date));
    }
    ask.values.set("addendum.invitation", latest(round, &[INVITATION]).map_or(String::new(), IssuedDocument::label));
    // Another copy of this addendum says what the first did.
    let is_other = |paper: &&IssuedDocument| paper.values.get("addendum.number") != Some(&own.number.to_string());
    let sent: Vec<&IssuedDocument> = round
        .documents
        .iter()
        .map(|own| &own.fact)
        .filter(|own| [INVITATION, ADDENDUM].contains(&own.kind.as_str()))
        .filter(is_other)
        .collect();
    for [name, before, now] in sent.last().map_or(vec![], |last| changes_since(round, last)) {
        ask.values.row("changes", [("name", name.as_str()), ("before", &before), ("now", &now)]);
    }
    for query in round.registers.queries.iter().filter(|own| !own.answer.is_empty()) {
        let (question, answer) = (plain_text(&query.question), plain_text(&query.answer));
        if !sent
            .iter()
            .any(|paper| [&question, &answer].iter().all(|text| paper.values.values().any(|own| own == *text)))
        {
            ask.values.row("queries", [("question", question.as_str()), ("answer", &answer)]);
        }
    }
    keep(ask, published(round));
    Ok(())
}

//! The evaluation report: what was recommended and decided, and everything that it rests on.

mod charts;
mod method;
mod probity;
mod records;
mod request;
pub(crate) mod surround;

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};
use tenderdesk_evaluation::{Ranked, Sensitivity, Status};
use tenderdesk_model::{Diagnostic, Exact, Lot, OfferId, Result, Round, show};

pub use self::request::{REPORT, ReportRequest};
use crate::{Composed, Document, Values, composed::Content, markup, sector::papers, values::plain_text, wording};

fn money(round: &Round, amount: Option<Exact>) -> String {
    amount.map(|amount| round.terms.money(amount.cents())).unwrap_or_default()
}

fn points(figure: Option<Exact>) -> String {
    figure.map(|figure| show::figure(figure, 2, 2)).unwrap_or_default()
}

pub fn compose_report(request: &ReportRequest) -> Result<Composed> {
    let ReportRequest { round, number, hash, .. } = *request;
    let settings = &round.terms.settings;
    let mut context = json!({
        "round": particulars(request),
        "award": award(request),
        "method": method::method(round),
    "prices": method::prices(request),
    "stages": method::stages(round),
    "lots": method::lots(request),
        "charts": charts::charts(request),
        "warnings": request.warnings,
        "registers": records::registers(round),
        "sector": papers(&round.terms).report_values(request),
    "matters": request.matters,
        "probity": probity::probity(round),
    });
    // These grow with the round, and `json!` would copy them.
    context["firmness"] = request.sensitivity.iter().map(firmness).collect();
    context["ranking"] = ranking(request);
    context["checks"] = records::checks(request);
    context["scores"] = records::scores(request).into();
    make_plain(&mut context);
    let buyer = settings.buyer.name.as_deref().map(plain_text);
    let frame = Document {
        title: format!("Evaluation report: {}", settings.title),
        letterhead: buyer
            .map(|name| (name, settings.buyer.address.iter().map(|address| plain_text(address)).collect())),
        reference: format!("Evaluation report  |  {}", number.unwrap_or("DRAFT")),
        footnote: format!("Confidential. History hash {hash}"),
        draft: number.is_none(),
        is_record: true,
        ..Document::default()
    };
    let undecided = round
        .registers
        .decision
        .is_none()
        .then_some("No decision is recorded, so the report gives only the recommendation.");
    let warnings = undecided
        .into_iter()
        .chain(request.outdated)
        .chain(request.matters.iter().copied())
        .map(Diagnostic::notice)
        .collect();
    let values = BTreeMap::from([("history.hash".to_owned(), hash.to_owned())]);
    let body = markup::parse(&wording::report(REPORT, context, &round.terms)?);
    let content = Content::Report { body, context: surround::context(&cover(request)) };
    Ok(Composed {
        frame,
        content,
        inputs: vec![],
        problems: vec![],
        warnings,
        values,
        contract: None,
        conditions_due: None,
        figures: None,
    })
}

/// The fields of a template that the report goes into.
fn cover(request: &ReportRequest) -> Values {
    let (settings, mut values) = (&request.round.terms.settings, Values::default());
    let buyer = &settings.buyer;
    let given = [
        ("round.reference", &settings.reference),
        ("buyer.name", &buyer.name),
        ("buyer.address", &buyer.address),
        ("buyer.signatory", &buyer.signatory),
    ];
    for (name, text) in given {
        values.set(name, text.as_deref().unwrap_or(""));
    }
    values.set("buyer.abn", tenderdesk_model::abn::spaced(buyer.abn.as_deref().unwrap_or("")));
    values.set("round.title", &settings.title);
    values.set("document.name", "Evaluation report");
    values.set("document.number", request.number.unwrap_or("DRAFT"));
    values.set("document.date", show::date(request.today));
    values.set("report.recommendation", &request.award.sentence);
    values.set("report.hash", request.hash);
    values
}

/// The report prints each test's sentence, and not the ranking behind it.
fn firmness((lot, found): &(Option<&Lot>, Sensitivity)) -> Json {
    let mut all = json!(found);
    all["lot"] = lot.map(Lot::label).into();
    all["bars"] = charts::weights(&found.weights).into();
    for variants in ["formulas", "scenarios"] {
        all[variants].as_array_mut().into_iter().flatten().for_each(|variant| variant["ranking"] = Json::Null);
    }
    all
}

fn make_plain(value: &mut Json) {
    match value {
        Json::String(text) => *text = plain_text(text),
        Json::Array(items) => items.iter_mut().for_each(make_plain),
        Json::Object(items) => items.values_mut().for_each(make_plain),
        _ => {}
    }
}

fn particulars(request: &ReportRequest) -> Json {
    let (round, terms) = (request.round, &request.round.terms);
    let count = |status: Status| request.assessments.iter().filter(|found| found.status == status).count();
    let statuses = Status::ALL
        .into_iter()
        .filter(|status| count(*status) > 0)
        .map(|status| format!("{} {}", count(status), status.words()));
    json!({
        "title": terms.settings.title,
        "reference": terms.settings.reference,
        "rulebook": terms.rulebook.name,
        "closing": terms.closing().map(|closing| format!("{} ({})", show::date_time(closing), terms.locale.zone.name_at(closing))),
        "earlier_closings": probity::earlier_closings(round),
        "alteration": request.alteration,
        "offers": show::count(round.offers.len(), "offer"),
        "statuses": show::list(statuses, "and"),
        "date": show::date(request.today),
        "entry": round.history.last().map(|line| line.stamp.entry),
        "hash": request.hash,
        "signatory": terms.settings.buyer.signatory,
    })
}

fn award(request: &ReportRequest) -> Json {
    let rows = |ids: &[OfferId]| -> Vec<Json> {
        let row = |id: &OfferId| {
            let priced = request.award.offers.iter().find(|offer| offer.id == *id);
            json!({
                "id": id,
                "tenderer": request.round.offer(id).map(|offer| offer.tenderer()).ok(),
                "rank": priced.and_then(|offer| offer.rank).map(|rank| rank.to_string()).unwrap_or_default(),
                "cover": points(priced.and_then(|offer| offer.cover)),
                "cost": money(request.round, priced.map(|offer| offer.expected_cost)),
            })
        };
        ids.iter().map(row).collect()
    };
    let decision = request.round.registers.decision.as_ref().map(|decision| {
        let follows = decision.offers == decision.recommended;
        json!({ "by": decision.stamp.signature(), "follows": follows && !decision.was_tied, "was_tied": decision.was_tied, "offers": rows(&decision.offers), "reason": decision.reason, "outdated": request.outdated })
    });
    let has_cover = request.award.offers.iter().any(|offer| offer.cover.is_some());
    // With no need to cover, every offer in first place is as much recommended as any other.
    let leaders = request.award.offers.iter().filter(|offer| offer.rank == Some(1)).map(|offer| offer.id.clone());
    let shown = if request.award.is_by_rank() { leaders.collect() } else { request.award.selected.clone() };
    json!({ "sentence": request.award.sentence, "offers": rows(&shown), "decision": decision, "unit": has_cover.then_some(request.round.terms.need_unit) })
}

fn ranking(request: &ReportRequest) -> Json {
    let row = |entry: &Ranked| {
        json!({
            "rank": entry.rank.map(|rank| rank.to_string()).unwrap_or_default(),
            "id": entry.id,
            "tenderer": entry.tenderer,
            "price": money(request.round, entry.price),
            "price_points": points(entry.price_points),
            "quality": points(entry.quality_points),
            "total": points(entry.total),
            "incomplete": entry.incomplete,
        })
    };
    let terms = &request.round.terms;
    let group = |all: &[Ranked]| {
        let lot = all[0].lot.as_deref().and_then(|id| terms.lot(id).ok()).map(Lot::label);
        json!({ "lot": lot, "bars": charts::totals(all), "rows": all.iter().map(row).collect::<Vec<_>>() })
    };
    let groups: Vec<Json> = request.ranking.ranking.chunk_by(|one, other| one.lot == other.lot).map(group).collect();
    let mut all = json!({ "unit": terms.price_unit, "left_out": request.ranking.left_out });
    all["groups"] = groups.into();
    all
}

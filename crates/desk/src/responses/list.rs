//! All the offers, with their main answers.

use serde::Serialize;
use tenderdesk_evaluation::{Assessment, Status};
use tenderdesk_model::{Field, FieldType, Given, Offer, OfferId, PRICE, Section, Terms, Value, keys};
use ts_rs::TS;

use crate::Desk;

const MOST_COLUMNS: usize = 8;

#[derive(Debug, Serialize, TS)]
pub struct OfferList {
    pub columns: Vec<ListColumn>,
    pub rows: Vec<ListRow>,
    /// Prices that are not bids, such as an engineer's estimate: each name with its price.
    pub references: Vec<(String, String)>,
}

#[derive(Debug, Serialize, TS)]
pub struct ListColumn {
    pub key: String,
    pub heading: String,
    pub kind: FieldType,
}

#[derive(Debug, Serialize, TS)]
pub struct ListRow {
    pub id: OfferId,
    pub tenderer: String,
    pub status: Status,
    pub file: Option<String>,
    pub revised: bool,
    pub unreadable: usize,
    /// How many values wait to be confirmed.
    pub proposed: usize,
    /// Decimal text for a number, in the column's unit; ISO text for a date; otherwise as it reads.
    pub values: Vec<Option<String>>,
}

impl Desk {
    pub(crate) fn offer_list(&self) -> OfferList {
        let terms = self.terms();
        let main = self.program.steps().main_fields(terms);
        let own = terms
            .settings
            .fields
            .iter()
            .filter(|field| field.section == Section::Offer && !main.contains(&field.id.as_str()));
        let lot = (!terms.settings.lots.is_empty()).then_some(keys::LOT.id);
        let ids =
            lot.into_iter().chain(main.iter().copied()).chain(own.map(|field| field.id.as_str())).take(MOST_COLUMNS);
        let fields: Vec<&Field> = ids
            .chain(terms.closing().map(|_| "received"))
            .filter_map(|id| terms.field(id))
            .filter(|field| self.shows(field))
            .collect();
        let row = |(offer, found): (&Offer, &Assessment)| ListRow {
            id: offer.key(),
            tenderer: offer.tenderer().to_owned(),
            status: found.status,
            file: offer.submission.file.as_ref().map(|file| file.name.clone()),
            revised: !offer.earlier.is_empty(),
            unreadable: offer
                .submission
                .answers
                .iter()
                .filter(|(key, answer)| {
                    answer.problem.is_some() && answer.proposal.is_none() && offer.correction(key).is_none()
                })
                .count(),
            proposed: offer.proposals().count(),
            values: fields.iter().map(|field| value(offer, found, field, terms)).collect(),
        };
        let price = |given: Given| terms.field(PRICE).map(|field| given.show(field)).unwrap_or_default();
        OfferList {
            columns: fields
                .iter()
                .map(|field| ListColumn { key: field.id.clone(), heading: field.heading(), kind: field.kind })
                .collect(),
            rows: self.assessed().filter(|(offer, _)| self.check_visible(offer).is_ok()).map(row).collect(),
            references: self
                .references()
                .iter()
                .map(|known| (known.tenderer().to_owned(), price(known.get(PRICE))))
                .collect(),
        }
    }
}

fn value(offer: &Offer, found: &Assessment, field: &Field, terms: &Terms) -> Option<String> {
    match offer.get(&field.id).value() {
        Some(Value::Number(number)) => number.over(field.unit_size()).map(|number| number.to_string()),
        Some(Value::Date(date)) => Some(date.to_string()),
        Some(Value::DateTime(at)) => Some(at.format("%Y-%m-%dT%H:%M:%S").to_string()),
        Some(other) => Some(field.show(other)),
        None if terms.landmarks().size == Some(&field.id) => {
            found.cost.as_ref().ok()?.size.map(|size| size.to_string())
        }
        None => None,
    }
}

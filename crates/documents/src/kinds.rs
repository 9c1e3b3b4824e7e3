//! The kinds of document. Templates depend on the names of their fields, so none is ever renamed or removed.

use tenderdesk_model::{Result, Terms, show};

use crate::{
    contract::{ask::Asker, debrief, guarantee, letters, request, supply},
    sector::papers,
};

pub const CONFIRMATION: &str = "confirmation";
pub const RFT: &str = "rft";
pub const GUARANTEE: &str = "bank-guarantee";
pub const CLARIFICATION: &str = "clarification";
pub const OUTCOME: &str = "outcome-letter";
/// Every round has it, whatever its rulebook lists.
pub const DEBRIEF: &str = "debrief";

pub const SUPPLY_FIELDS: &str = "contract.start contract.end contract.scope contract.dates contract.times contract.quantity \
    contract.location contract.lot offer.price offer.discount request.date request.deadline request.daylight_deadline";
pub const BANK_FIELDS: &str = "bank.name bank.abn bank.address bank.fax bank.contact bank.phone guarantee.number \
    guarantee.effective_date guarantee.expiry_date guarantee.minimum guarantee.amount guarantee.amount_in_words \
    guarantee.demand_office guarantee.law guarantee.city contract.date offer.fax";

#[derive(Clone, Copy)]
pub struct Kind {
    /// The kind whose id is empty serves for any that a rulebook adds.
    pub id: &'static str,
    /// Made from its id if empty.
    pub name: &'static str,
    /// The others go on the provider's or the bank's letterhead.
    pub is_from_buyer: bool,
    /// Whether it is a letter that goes to any tenderer, conforming or not.
    pub is_for_anyone: bool,
    /// The letter that its numbers start with.
    pub series: char,
    /// The values that say what it is about, if that is not an offer.
    pub subject: &'static [&'static str],
    /// Its template fields, beyond those that every document for an offer has.
    pub fields: &'static [&'static str],
    /// Finds its values, and asks for those that the round lacks.
    pub ask: fn(&mut Asker) -> Result<()>,
}

impl Kind {
    pub const CONTRACT: Self = Self {
        id: "",
        name: "",
        is_from_buyer: true,
        is_for_anyone: false,
        series: 'D',
        subject: &[],
        fields: &[SUPPLY_FIELDS],
        ask: supply::confirmation,
    };
    pub const REQUEST: Self = Self { id: RFT, name: "Request for Tender", ask: request::ask, ..Self::CONTRACT };
    pub const GUARANTEE: Self =
        Self { id: GUARANTEE, is_from_buyer: false, fields: &[BANK_FIELDS], ask: guarantee::ask, ..Self::CONTRACT };
    const LETTER: Self = Self { is_for_anyone: true, ..Self::CONTRACT };

    pub fn of(id: &str, terms: &Terms) -> Self {
        let find = |id: &str| papers(terms).kinds().iter().chain(&KINDS).find(|kind| kind.id == id).copied();
        find(id).or_else(|| find("")).unwrap_or(Self::CONTRACT)
    }

    /// Whether it is about something other than an offer, and so can be issued in any round.
    pub fn stands_alone(&self) -> bool {
        !self.subject.is_empty()
    }
}

const KINDS: [Kind; 6] = [
    Kind::REQUEST,
    Kind::GUARANTEE,
    Kind {
        id: CLARIFICATION,
        fields: &["letter.reply_by questions[].number questions[].offer questions[].subject questions[].text"],
        ask: letters::clarification,
        ..Kind::LETTER
    },
    Kind {
        id: OUTCOME,
        fields: &[
            "letter.successful letter.offers_debrief letter.standstill outcomes[].offer outcomes[].result outcomes[].reason",
        ],
        ask: letters::outcome,
        ..Kind::LETTER
    },
    Kind {
        id: DEBRIEF,
        fields: &[
            "letter.successful letter.winners outcomes[].offer outcomes[].result outcomes[].reason scores[].number scores[].offer scores[].criterion scores[].weight scores[].score scores[].winner scores[].reasons",
        ],
        ask: debrief::ask,
        ..Kind::LETTER
    },
    Kind {
        id: "consent",
        is_from_buyer: false,
        fields: &["consent.holder consent.holder_address"],
        ask: letters::consent,
        ..Kind::LETTER
    },
];

pub fn document_name(kind: &str, terms: &Terms) -> String {
    match Kind::of(kind, terms).name {
        "" => show::name_from_id(kind),
        name => name.to_owned(),
    }
}

//! The kinds of document. Templates depend on the names of their fields, so none is ever renamed or removed.

use tenderdesk_model::{Terms, show};

use crate::{
    contract::{debrief, guarantee, invitation, letters, notices, request, supply},
    kind::{ADDENDUM, CLARIFICATION, DEBRIEF, GUARANTEE, INVITATION, Kind, OUTCOME, RFT},
    sector::papers,
};

pub const SUPPLY_FIELDS: &str = "contract.start contract.end contract.scope contract.dates contract.times contract.quantity \
    contract.location items[].name items[].quantity items[].unit items[].rate contract.lot offer.price offer.discount request.date request.deadline request.daylight_deadline request.validity";
pub const NOTICE_FIELDS: &str = "contract.number contract.date contract.term notice.clause notice.effective";
pub const BANK_FIELDS: &str = "bank.name bank.abn bank.address bank.fax bank.contact bank.phone guarantee.number \
    guarantee.effective_date guarantee.expiry_date guarantee.percentage guarantee.minimum guarantee.amount guarantee.amount_in_words \
    guarantee.demand_office guarantee.law guarantee.city contract.date offer.fax";

impl Kind {
    pub const CONTRACT: Self = Self {
        id: "",
        name: "",
        is_from_buyer: true,
        is_for_anyone: false,
        is_for_all: false,
        is_common: false,
        binds: true,
        series: 'D',
        subject: &[],
        fields: &[SUPPLY_FIELDS],
        ask: supply::confirmation,
    };
    pub const REQUEST: Self =
        Self { id: RFT, name: "Request for Tender", ask: request::ask, binds: false, ..Self::CONTRACT };
    pub const GUARANTEE: Self = Self {
        id: GUARANTEE,
        is_from_buyer: false,
        fields: &[BANK_FIELDS],
        ask: guarantee::ask,
        binds: false,
        ..Self::CONTRACT
    };
    const LETTER: Self = Self { is_for_anyone: true, binds: false, ..Self::CONTRACT };
    /// Given under a contract, which stands whatever has since become of its offer.
    pub const NOTICE: Self = Self { is_common: true, series: 'N', ..Self::LETTER };
    pub const TERMINATION: Self = Self {
        id: "termination",
        name: "Notice of termination",
        fields: &[NOTICE_FIELDS, "notice.grounds"],
        ask: |ask| notices::termination(ask, None).map(drop),
        ..Self::NOTICE
    };
    const TO_ALL: Self = Self { is_for_all: true, series: 'I', ..Self::NOTICE };

    pub fn of(id: &str, terms: &Terms) -> Self {
        let find = |id: &str| papers(terms).kinds().iter().chain(&KINDS).find(|kind| kind.id == id).copied();
        find(id).or_else(|| find("")).unwrap_or(Self::CONTRACT)
    }

    /// Whether it is about something other than an offer, and so can be issued in any round.
    pub fn stands_alone(&self) -> bool {
        !self.subject.is_empty()
    }
}

static KINDS: [Kind; 11] = [
    Kind {
        id: INVITATION,
        name: "Request for Tender",
        fields: &[invitation::FIELDS],
        ask: invitation::ask,
        ..Kind::TO_ALL
    },
    Kind { id: ADDENDUM, fields: &[invitation::ADDENDUM_FIELDS], ask: invitation::addendum, ..Kind::TO_ALL },
    Kind {
        id: "guarantee-demand",
        name: "Demand on a guarantee",
        fields: &[NOTICE_FIELDS, notices::OF_GUARANTEE],
        ask: notices::demand,
        ..Kind::NOTICE
    },
    Kind {
        id: "guarantee-release",
        name: "Release of a guarantee",
        fields: &[NOTICE_FIELDS, notices::OF_GUARANTEE],
        ask: notices::release,
        ..Kind::NOTICE
    },
    Kind::TERMINATION,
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
        is_common: true,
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

/// Those that a round can issue beside its rulebook's. The pack's are for a round whose prices the pack works out.
pub fn common_kinds(terms: &Terms) -> impl Iterator<Item = &'static str> {
    let all = KINDS.iter().chain(papers(terms).kinds().iter().filter(|_| terms.rulebook.is_costed()));
    let common = all.filter(|kind| kind.is_common && !terms.rulebook.documents.contains_key(kind.id));
    common.map(|kind| kind.id).collect::<indexmap::IndexSet<_>>().into_iter()
}

pub fn document_name(kind: &str, terms: &Terms) -> String {
    match papers(terms).invitation_name(terms).filter(|_| kind == INVITATION).unwrap_or(Kind::of(kind, terms).name) {
        "" => show::name_from_id(kind),
        name => name.to_owned(),
    }
}

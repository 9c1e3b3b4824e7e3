//! What an invitation says of the pack's checks and of its way of pricing.

use chrono::Days;
use tenderdesk_documents::{ProcessDate, QUESTIONS};
use tenderdesk_metering::units;
use tenderdesk_model::{Costing, Limits, Terms, show};

pub(super) fn name(terms: &Terms) -> Option<&'static str> {
    (terms.rulebook.costing == Costing::Reserve).then_some(if is_for_panel(terms) {
        "Request for Expressions of Interest"
    } else {
        "Invitation to Tender"
    })
}

pub(super) fn requirement(check: &str, limits: &Limits, terms: &Terms) -> Option<String> {
    let text = match check {
        "in-market" => "The capacity must not be offered to central dispatch in the periods of the contract.",
        "region" if terms.settings.regions.is_empty() => return None,
        "region" => {
            return Some(format!(
                "It must be in {}.",
                show::list(terms.settings.regions.iter().map(|region| region.name()), "or")
            ));
        }
        "minimum-size" => return Some(format!("It must be at least {}.", units::megawatts(limits.at_least?))),
        "metering" => {
            return Some(format!(
                "Each connection point's meter must be {}.",
                show::list(limits.one_of.as_ref()?, "or")
            ));
        }
        "registration" => {
            return Some(format!("From {}, you must be a Market Participant.", units::megawatts(limits.at_least?)));
        }
        "ownership" => "You must own the facility, or have a contract with its owner.",
        "no-rebound" => "A load reduction must cause no rise in other load, unless you deduct the rise.",
        "reserve-arithmetic" => {
            "The reserve must be the firm capacity less the market capacity, and its sites must add to it."
        }
        "charges-allowed" => "It must ask only for the charges that apply to its kind of reserve and its notice.",
        "usage-price" => "It must state a usage charge for each MWh.",
        "availability-arithmetic" => "Its availability charge for a day must agree with its total.",
        "nmi" => "It must give a valid NMI for each connection point.",
        "nmi-overlap" => "No NMI may also be in another tenderer's offer.",
        _ => return None,
    };
    Some(text.to_owned())
}

pub(super) fn price_method(terms: &Terms) -> Option<String> {
    let method = "We compare each offer's expected cost over the contract, from its charges and our scenarios of use";
    terms.rulebook.is_costed().then(|| format!("{method}, in {}.", terms.price_unit))
}

/// The ITT and EOI C.7 close questions 14 days early. EOI C.8 and C.10 fix the other two.
pub(super) fn process_dates(terms: &Terms) -> Vec<ProcessDate> {
    let Some(closing) = terms.closing().filter(|_| terms.rulebook.costing == Costing::Reserve) else { return vec![] };
    let closing = closing.date();
    let mut all = vec![(QUESTIONS, "Last day for questions", closing.checked_sub_days(Days::new(14)))];
    if is_for_panel(terms) {
        let business_days = terms.business_days(terms.settings.regions.first().copied());
        all.push(("addenda", "Last day for an addendum", Some(business_days.earlier(closing, 5))));
        all.push(("outcome", "Last day to tell the outcome", closing.checked_add_days(Days::new(35))));
    }
    all.into_iter().filter_map(|(id, name, date)| Some(ProcessDate { id, name, date: date? })).collect()
}

/// EOI A.6, C.1, C.3, C.4, C.9 and C.18.
const FOR_PANEL: [&str; 6] = [
    "Make a separate offer for each reserve. Joining the panel does not oblige us to buy any.",
    "A price that you give for short notice is fixed for the term of the panel agreement. No availability charge is paid at short notice.",
    "A usage charge is paid only for energy delivered under our instruction, within its times and up to its quantity. Load is measured against a baseline.",
    "If you deliver 80% or less of what we instruct, you may lose the pre-activation charge and we may terminate.",
    "If you do not own the facility, show us that its owner has agreed to this use of it.",
    "You consent to our disclosing your response to the participating jurisdictions, to a network service provider that must assess it, and to our operational staff.",
];
/// The ITT's sections C and D.
const FOR_LONG_NOTICE: [&str; 8] = [
    "Price each kind of reserve separately. Licences, registration, connection and approvals are your responsibility.",
    "You must pass a test at your own cost. If it shows less than you offered, we may reduce the quantity and the availability charge in proportion.",
    "The availability charge is paid in arrears, and only for days on which the whole reserve is available. We may require a bank guarantee for its repayment.",
    "A usage charge is paid only for energy delivered under our instruction, within its times and up to its quantity. Load is measured against a baseline.",
    "If you deliver 80% or less of what we instruct, the reserve is taken to be unavailable, no pre-activation charge is paid, and we may terminate without charge.",
    "An early termination charge is paid only if we terminate for convenience, and falls evenly over the term.",
    "An aggregator may tell customers that it is seeking their load for this tender, if it adds that it has no exclusive arrangement with us and that others may seek the same load.",
    "You consent to our disclosing your response to the participating jurisdictions, so that we can consult them and share the cost.",
];

pub(super) fn conditions(terms: &Terms) -> Vec<&'static str> {
    match (terms.rulebook.costing, is_for_panel(terms)) {
        (Costing::Reserve, true) => FOR_PANEL.to_vec(),
        (Costing::Reserve, false) => FOR_LONG_NOTICE.to_vec(),
        _ => vec![],
    }
}

fn is_for_panel(terms: &Terms) -> bool {
    !terms.rulebook.contract.schedules.is_empty()
}

pub(super) fn scope(terms: &Terms) -> Option<&'static str> {
    terms.rulebook.is_costed().then_some(match (terms.rulebook.costing, is_for_panel(terms)) {
        (Costing::Reserve, true) => "Members for a panel that we can call on for reserve, by extra generation or reduced load, when a shortfall is forecast.",
        (Costing::Reserve, false) => "Reserve for the contract period, by extra generation, reduced load or both, that is not otherwise available to the market.",
        _ => "A service that raises demand on the network, when we call for it at times of minimum demand.",
    })
}

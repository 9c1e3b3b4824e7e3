//! What an invitation says of the pack's checks and of its way of pricing.

use tenderdesk_metering::units;
use tenderdesk_model::{Costing, Limits, Terms, show};

pub(super) fn name(terms: &Terms) -> Option<&'static str> {
    let is_panel = !terms.rulebook.contract.schedules.is_empty();
    (terms.rulebook.costing == Costing::Reserve).then_some(if is_panel {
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

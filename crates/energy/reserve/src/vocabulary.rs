//! What the pack adds to the model.

use serde::Deserialize;
use tenderdesk_model::{Costing, Expected, Landmarks, Offer, Records, Result, Rulebook, Terms, Vocabulary, from_toml};
use tenderdesk_settlement::{RULEBOOKS, SettlementRules};

use crate::{Energy, keys, offer::ReserveOffer, records::EnergyRecords};

impl Vocabulary for Energy {
    fn rulebooks(&self) -> &'static [(&'static str, &'static str)] {
        &RULEBOOKS
    }

    fn keys(&self) -> &'static [Expected] {
        crate::keys::EXPECTED
    }

    fn landmarks(&self) -> Landmarks {
        Landmarks {
            kind: Some(keys::RESERVE_TYPE.id),
            size: Some(keys::RESERVE_MW.id),
            charge: Some(keys::USAGE_CHARGE.id),
            site: Some("site_nmi"),
        }
    }

    fn rule(&self, id: &str) -> Option<&'static str> {
        crate::checks::IDS.into_iter().find(|known| *known == id)
    }

    fn price_unit(&self, rulebook: &Rulebook) -> Option<&'static str> {
        match rulebook.costing {
            Costing::Stated => None,
            Costing::Reserve => Some("$/MWh"),
            Costing::Service => Some("$/MW"),
        }
    }

    fn need_unit(&self) -> (&'static str, &'static str) {
        ("MW", "megawatt")
    }

    fn answer_name(&self, offer: &Offer, name: String) -> String {
        match offer.reserve_type() {
            Some(kind) if kind.scheduled => kind.reword(&name),
            _ => name,
        }
    }

    fn check_rulebook(&self, text: &str) -> Result<()> {
        #[derive(Deserialize)]
        struct Parts {
            #[serde(rename = "settlement")]
            _settlement: Option<SettlementRules>,
        }
        from_toml::<Parts>(text).map(drop)
    }

    fn validate(&self, terms: &Terms) -> Result<()> {
        crate::validate::terms(terms)
    }

    fn records(&self) -> Box<dyn Records> {
        Box::<EnergyRecords>::default()
    }
}

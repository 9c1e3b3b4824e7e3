//! What an offer of reserve says of itself.

use easy_ext::ext;
use tenderdesk_model::{Offer, Section, Terms, Value, row_key};

use crate::{keys, panel::membership::Tender};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReserveType {
    pub scheduled: bool,
    /// A load reduction, rather than a generation increase.
    pub load: bool,
}

impl ReserveType {
    /// What a field is called for this type: scheduled reserve is enabled, dispatched and disabled.
    pub fn reword(self, name: &str) -> String {
        const SCHEDULED: [(&str, &str); 5] = [
            ("Pre-activation lead", "Enablement lead"),
            ("De-activation", "Disablement"),
            ("Activation", "Dispatch"),
            (" activations", " dispatches"),
            (" activation", " dispatch"),
        ];
        let words = SCHEDULED.iter().filter(|_| self.scheduled);
        words.fold(name.to_owned(), |name, (unscheduled, scheduled)| name.replace(unscheduled, scheduled))
    }
}

#[ext(ReserveOffer)]
pub impl Offer {
    /// The offer with the charges of one tender in place of its own.
    fn as_tendered(&self, tender: &Tender) -> Self {
        let mut offer = self.clone();
        for (key, other_form, charge) in [
            ("availability_daily", "availability_total", tender.availability_daily),
            ("pre_activation_charge", "pre_activation_per_mw", tender.pre_activation_charge),
            ("usage_charge", "usage_charge", tender.usage_charge),
        ] {
            let Some(charge) = charge else { continue };
            offer.corrections.retain(|own| own.field != key && own.field != other_form);
            let answers = &mut offer.submission.fact.answers;
            answers.remove(other_form);
            answers.insert(key, Value::Number(charge).into());
        }
        offer
    }

    /// Its own NMIs and those of its sites.
    fn nmis(&self, terms: &Terms) -> Vec<String> {
        let keys =
            (1..=self.rows(Section::Sites, terms)).map(|row| row_key("site_nmi", row)).chain(["nmis".to_owned()]);
        let mut nmis: Vec<String> = keys
            .flat_map(|key| self.get(&key).value().map(|value| value.items().to_vec()).unwrap_or_default())
            .collect();
        nmis.sort();
        nmis.dedup();
        nmis
    }

    fn reserve_type(&self) -> Option<ReserveType> {
        let name = self.read(keys::RESERVE_TYPE)?.as_bytes();
        let scheduled = name.first_chunk::<9>().is_some_and(|start| start.eq_ignore_ascii_case(b"scheduled"));
        Some(ReserveType { scheduled, load: name.windows(4).any(|part| part.eq_ignore_ascii_case(b"load")) })
    }
}

//! Whether an offer's connection points are identified, and identified once.

use std::collections::HashMap;

use tenderdesk_evaluation::{Facts, Gap, Known, Verdict};
use tenderdesk_metering::nmi;
use tenderdesk_model::{Offer, Round, Section, row_key, same_party, show};

/// The offers that list each connection point.
pub(crate) struct NmiIndex<'a>(HashMap<&'a str, Vec<&'a Offer>>);

impl<'a> NmiIndex<'a> {
    pub fn of(round: &'a Round) -> Self {
        let mut index: HashMap<&str, Vec<&Offer>> = HashMap::with_capacity(round.offers.len());
        for offer in round.offers.values().filter(|offer| offer.disqualified.is_none()) {
            let sites = (1..=offer.rows(Section::Sites, &round.terms)).map(|row| offer.get(&row_key("site_nmi", row)));
            let lists = sites.chain([offer.get("nmis")]).filter_map(|given| given.value());
            for listed in lists.flat_map(|list| list.items()) {
                index.entry(nmi::stem(listed)).or_default().push(offer);
            }
        }
        Self(index)
    }
}

fn listed<'a>(facts: &Facts<'a>) -> Known<Vec<&'a str>> {
    let nmis = facts.with_sites("nmis", "site_nmi")?;
    if nmis.is_empty() { Err(Gap("No NMI is stated.".to_owned())) } else { Ok(nmis) }
}

pub(crate) fn nmi(facts: &Facts) -> Known<Verdict> {
    let nmis = listed(facts)?;
    let fault = |text: &&str| match nmi::check(text).err()? {
        nmi::Fault::Shape => Some(format!("{text} is not 10 letters and digits, or 11 with a checksum.")),
        nmi::Fault::Checksum { expected } => Some(format!("{text} should end in the checksum {expected}.")),
    };
    let faults: Vec<String> = nmis.iter().filter_map(fault).take(10).collect();
    if faults.is_empty() {
        return Ok(facts.verdict(true, || format!("{} listed, each well formed.", show::count(nmis.len(), "NMI"))));
    }
    Ok(Verdict::Fail(faults.join(" ")))
}

/// Panel item 8.2: two providers cannot both be paid for one connection point.
pub(crate) fn nmi_overlap(facts: &Facts, index: &NmiIndex) -> Known<Verdict> {
    let overlap = |text: &str| {
        let offers = index.0.get(nmi::stem(text))?.iter();
        let others = offers
            .filter(|other| {
                !std::ptr::eq(**other, facts.offer) && !same_party(other.tenderer(), facts.offer.tenderer())
            })
            .take(5);
        let names: Vec<String> = others.map(|other| format!("{} ({})", other.id(), other.tenderer())).collect();
        (!names.is_empty()).then(|| format!("NMI {} is also in {}.", nmi::stem(text), show::list(names, "and")))
    };
    let overlaps: Vec<String> = listed(facts)?.into_iter().filter_map(overlap).take(10).collect();
    if overlaps.is_empty() {
        return Ok(Verdict::Pass("No other tenderer lists its NMIs.".to_owned()));
    }
    Ok(Verdict::Fail(overlaps.join(" ")))
}

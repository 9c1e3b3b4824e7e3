//! Whether a guarantee that was received is acceptable (Panel item 10).

use tenderdesk_model::{Contract, Guarantee, Period, party_key, show};

fn words(name: &str) -> Vec<String> {
    let plain = name.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase);
    plain.filter(|word| !matches!(word.as_str(), "" | "the" | "ltd" | "limited" | "and")).collect()
}

/// Each way in which it falls short. `term` is the contract's period.
pub fn guarantee_faults(guarantee: &Guarantee, term: Period, rules: &Contract) -> Vec<String> {
    let mut faults = vec![];
    let is_named = rules.guarantee_banks.iter().any(|bank| words(bank) == words(&guarantee.bank));
    if !rules.guarantee_banks.is_empty() && !is_named && !guarantee.approved {
        faults.push(format!(
            "{} is neither a bank that the contract names nor one that the buyer has approved.",
            guarantee.bank
        ));
    }
    // The plus sign is part of a rating.
    let rating = |text: &str| (party_key(text), text.contains('+'));
    if !rules.guarantee_ratings.is_empty()
        && rules.guarantee_ratings.iter().all(|known| rating(known) != rating(&guarantee.rating))
    {
        faults.push(format!(
            "Its bank's rating is {}, not {}.",
            show::quoted(&guarantee.rating),
            show::list(&rules.guarantee_ratings, "or")
        ));
    }
    if let Some(city) =
        rules.guarantee_city.as_ref().filter(|city| !words(&guarantee.payable_in).starts_with(&words(city)))
    {
        faults.push(format!("It is not payable in {city}."));
    }
    if guarantee.period.from > term.from || guarantee.period.to < term.to {
        faults.push(format!("It runs from {}, so it does not cover the term, {term}.", guarantee.period));
    }
    faults
}

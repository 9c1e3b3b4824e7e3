//! A round's checks, in the words that tell a tenderer what is required.

use tenderdesk_model::{Check, Class, Exact, Field, Rule, Terms, Test, Value, show};

use crate::sector::papers;

fn of_field(field: &Field, check: &Check, terms: &Terms) -> String {
    let limits = &check.limits;
    let shown = |limit: Exact| field.show(&Value::Number(limit * field.unit_size()));
    let parts = [
        limits.at_least.filter(|least| !least.is_zero()).map(|least| format!("at least {}", shown(least))),
        limits.at_most.map(|most| format!("at most {}", shown(most))),
        limits.equals.map(|is_so| if is_so { "Yes" } else { "No" }.to_owned()),
        limits.one_of.as_ref().or(Some(&field.options)).filter(|all| !all.is_empty()).map(|all| show::list(all, "or")),
    ];
    let parts: Vec<String> = parts.into_iter().flatten().collect();
    let name = terms.answer_name(&field.id);
    if parts.is_empty() {
        format!("You must answer “{name}”.")
    } else {
        format!("Your answer to “{name}” must be {}.", show::list(parts, "and"))
    }
}

/// `None` for a check that asks nothing of a tenderer in this round.
pub(super) fn requirement(check: &Check, terms: &Terms) -> Option<String> {
    let settings = &terms.settings;
    let text = match &check.test {
        _ if check.class == Class::Note => return None,
        Test::Field(field) => of_field(field, check, terms),
        Test::Sector(id) => papers(terms).requirement(id, &check.limits, terms)?,
        Test::Rule(Rule::OnTime) => "It must reach us by the closing time.".to_owned(),
        Test::Rule(Rule::Validity) => format!(
            "It must stay open for {} after the closing time.",
            show::count(settings.validity_days? as usize, "day")
        ),
        Test::Rule(Rule::Abn) => "It must give a valid ABN.".to_owned(),
        Test::Rule(Rule::Addenda) => "It must acknowledge every addendum.".to_owned(),
        Test::Rule(Rule::ItemArithmetic) => "Its amounts must follow from its rates, and add to its total.".to_owned(),
        Test::Rule(Rule::Schedule) => {
            let own = settings.schedule.as_ref()?;
            format!(
                "It must price each item of the schedule, at our quantities. Otherwise, {}; and {}.",
                own.arithmetic.words(),
                own.unpriced.words()
            )
        }
        Test::Rule(Rule::Invited) => "It must come from a tenderer that we have invited.".to_owned(),
        Test::Rule(Rule::ProvedReading | Rule::SourceNotes) => return None,
    };
    let effect = match check.class {
        Class::Exclude => "Otherwise it is ineligible.",
        Class::Waivable => "We may waive this.",
        Class::Clarify | Class::Note => "We may ask you to put this right.",
    };
    Some(format!("{text} {effect}"))
}

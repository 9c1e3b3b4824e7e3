//! Whether two spellings name one tenderer, or one person.

fn name_letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
}

/// A tenderer's name without its case, spacing and punctuation.
pub fn party_key(name: &str) -> String {
    name_letters(name).collect()
}

pub fn same_party(one: &str, other: &str) -> bool {
    name_letters(one).eq(name_letters(other))
}

/// Case, spacing and punctuation do not make a second person.
pub fn same_person(one: &str, other: &str) -> bool {
    // "Evaluator 1.1" and "Evaluator 11" are two people.
    fn numbers(name: &str) -> impl Iterator<Item = &str> {
        name.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty())
    }
    one == other || (one.contains(char::is_alphanumeric) && same_party(one, other) && numbers(one).eq(numbers(other)))
}

//! Turns a person's words or question into an FTS5 expression. Nothing that they type is syntax, but for a quoted phrase.

use indexmap::IndexSet;

/// Words that only hold an English sentence together.
const FILLERS: &str = "a about all also an and any are as at be been but by can could did do does for from had has have how i if in \
    into is it its may me must my no not of on or our s shall should so some such than that the their them then there these they this \
    those to under upon us was we were what when where whether which who whom why will with would you your";
const MOST_WORDS: usize = 40;

fn words(text: &str) -> Vec<String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

/// Any word may match, and words that stand close together count for more. Every phrase must. `None` if there are no words.
pub(super) fn expression(query: &str) -> Option<String> {
    let parts: Vec<&str> = query.split(['"', '“', '”']).collect();
    let closed = parts.iter().take(parts.len() - 1).skip(1).step_by(2);
    let phrases: Vec<String> = closed
        .map(|phrase| words(phrase).join(" "))
        .filter(|phrase| !phrase.is_empty())
        .map(|phrase| format!("\"{phrase}\""))
        .collect();
    let all = words(query);
    let telling: IndexSet<&String> =
        all.iter().filter(|word| FILLERS.split(' ').all(|filler| filler != *word)).collect();
    let terms: Vec<&String> = if telling.is_empty() {
        all.iter().take(MOST_WORDS).collect()
    } else {
        telling.into_iter().take(MOST_WORDS).collect()
    };
    let near = terms.windows(2).map(|pair| format!("NEAR(\"{}\" \"{}\", 8)", pair[0], pair[1]));
    let any: Vec<String> =
        terms.iter().map(|word| format!("\"{word}\"")).chain(near).chain(phrases.iter().cloned()).collect();
    (!any.is_empty())
        .then(|| [format!("({})", any.join(" OR "))].into_iter().chain(phrases).collect::<Vec<_>>().join(" AND "))
}

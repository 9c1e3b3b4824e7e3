//! Whether words name something, as an item's label does, or say something.
//!
//! There is no end to what can be bought, or to what can be said of it. But a name is made of nouns and the words that
//! join them, and to say anything takes one of the few small words that are listed here.

use crate::heading::{has_any, has_pair, is_listed, raw_words};

/// The writer and the reader.
const PERSONS: &str = "we our ours you your yours";
const POINTERS: &str = "this that these those same foregoing they them their";
const VERBS: &str = "is are was were been has have had does did will would shall should could must might";
const CONDITIONS: &str = "if unless should would";
const JOINERS: &str = "if unless when whenever whether until whichever because although but than else otherwise \
                       instead rather alternatively either already afterwards thereafter not never without";
/// The same words, where they only measure or describe: "not exceeding 1 m", "other than rock".
const MEASURES: [(&str, &str); 2] = [("not", "exceeding less more over"), ("less more other greater", "than")];

/// Nothing but a question says anything without one of these.
pub(crate) const TELLING: [&str; 5] =
    [PERSONS, POINTERS, VERBS, JOINERS, "be above below one ones item items line lines"];

/// The words of a text, with "n't" spelt out.
pub(crate) fn words_of(text: &str) -> Vec<String> {
    if text.contains(['\'', '’']) {
        raw_words(&text.replace("n't", " not").replace("n’t", " not"))
    } else {
        raw_words(text)
    }
}

pub(crate) fn names_a_person(words: &[String]) -> bool {
    has_any(words, PERSONS)
}

/// "The above", "the steel one" and "covered by item 3". "Above ground" and "Item 3: gates" point nowhere.
fn points_to_a_line(words: &[String]) -> bool {
    let is_numbered =
        |pair: &[String]| is_listed(&pair[0], "item items line lines") && pair[1].starts_with(char::is_numeric);
    words.last().is_some_and(|last| is_listed(last, "above below"))
        || matches!(words, [.., the, _, one] if the == "the" && is_listed(one, "one ones"))
        || has_pair(words, ("the as item items line lines figure price", "above below"))
        || words.windows(2).skip(1).any(is_numbered)
}

pub(crate) fn says_something(text: &str) -> bool {
    let words = words_of(text);
    let is_a_measure = |at: usize| {
        let near = &words[at.saturating_sub(1)..words.len().min(at + 2)];
        MEASURES.into_iter().any(|pair| has_pair(near, pair))
    };
    text.contains('?')
        || [PERSONS, POINTERS, VERBS].iter().any(|list| has_any(&words, list))
        || has_pair(&words, ("can may", "be"))
        || (0..words.len()).any(|at| is_listed(&words[at], JOINERS) && !is_a_measure(at))
        || points_to_a_line(&words)
}

/// "If you prefer steel", "this one if the water is salty". "Rock, if met" leaves nothing to the reader.
pub(crate) fn leaves_a_choice(words: &[String]) -> bool {
    has_any(words, CONDITIONS) && (has_any(words, "you your") || has_pair(words, ("this that", "one instead if")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_says_nothing() {
        for name in [
            "Excavate in material other than rock, depth not exceeding 1.5 m",
            "Item 3: above ground tank",
            "Watering can",
            "Cut back hedges in May",
            "T26 line marking, supply only",
        ] {
            assert!(!says_something(name), "{name}");
        }
        for clause in
            ["Bin when 500 are ordered", "Rather rent?", "Cabling in the above", "Part of item 2", "Fee (won't apply)"]
        {
            assert!(says_something(clause), "{clause}");
        }
    }
}

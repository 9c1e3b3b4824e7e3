//! Finds a template's tags, and allows only those whose work is bounded by the size of the round.

use std::ops::Range;

use tenderdesk_model::{Diagnostic, Result, show};

use super::fault;

const LONGEST_TAG: usize = 500;
const DEEPEST: usize = 20;

/// Where each `{{ }}`, `{% %}` and `{# #}` is.
pub(super) fn find(text: &str) -> Result<Vec<Range<usize>>> {
    let opening = |from: usize| {
        text[from..].match_indices('{').map(|(at, _)| from + at).find(|at| text[at + 1..].starts_with(['{', '%', '#']))
    };
    let (mut tags, mut from) = (vec![], 0);
    while let Some(start) = opening(from) {
        let close = match text.as_bytes()[start + 1] {
            b'{' => "}}",
            b'%' => "%}",
            _ => "#}",
        };
        let end = text[start + 2..]
            .find(close)
            .map(|at| start + 4 + at)
            .filter(|end| close == "#}" || opening(start + 2).is_none_or(|next| next >= *end));
        let unclosed = || {
            fault(
                format!("The tag {} is not closed.", show::quoted(text[start..].lines().next().unwrap_or_default())),
                &format!("End it with {close} in the same paragraph."),
            )
        };
        from = end.ok_or_else(unclosed)?;
        tags.push(start..from);
    }
    Ok(tags)
}

/// The words inside a tag, without what is in quotation marks.
pub(super) fn words(tag: &str) -> Vec<String> {
    let mut quote = None;
    let bare = tag[2..tag.len() - 2].trim_matches(['-', '+']).chars().map(|c| match (quote, c) {
        (None, '"' | '\'') => {
            quote = Some(c);
            '"'
        }
        (None, _) => c,
        (Some(open), _) => {
            quote = (c != open).then_some(open);
            ' '
        }
    });
    bare.collect::<String>().split_whitespace().map(str::to_owned).collect()
}

/// Every tag that is not allowed, or is not paired.
pub(super) fn faults(source: &str) -> Result<Vec<Diagnostic>> {
    let (mut faults, mut open) = (vec![], Vec::<(&str, &str)>::new());
    for tag in find(source)?.into_iter().map(|range| &source[range]).filter(|tag| !tag.starts_with("{#")) {
        let (words, shown) = (words(tag), show::quoted(tag));
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let is_name = |word: &str| word.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.'));
        let mut refuse = |cause: &str, hint: &str| faults.push(fault(format!("The tag {shown} {cause}."), hint));
        if tag.len() > LONGEST_TAG
            || tag.contains('\\')
            || words.iter().any(|word| word.contains('*'))
            || open.len() > DEEPEST
        {
            refuse("is too long or too deep, or has * or \\ in it", "Print fields, and test them with if.");
        }
        match words[..] {
            _ if tag.starts_with("{{") => {}
            ["if", ..] => open.push(("if", tag)),
            ["for", ref rest @ ..] => {
                if !matches!(rest, [_, "in", list] | [_, "in", list, "if", ..] if is_name(list))
                    || words.iter().any(|word| word.contains("recursive"))
                {
                    refuse("does not go through one of the lists", "Write it as: for site in sites.");
                }
                open.push(("for", tag));
            }
            ["elif" | "else", ..] if !open.is_empty() => {}
            [end @ ("endif" | "endfor")] if open.last().is_some_and(|(kind, _)| end.ends_with(kind)) => {
                open.truncate(open.len() - 1)
            }
            ["elif" | "else" | "endif" | "endfor", ..] => {
                refuse("has no matching if or for before it", "Add one, or remove this.")
            }
            _ => refuse("is not one that a template can use", "Use if, elif, else, endif, for and endfor."),
        }
    }
    faults.extend(open.into_iter().map(|(kind, tag)| {
        fault(format!("The tag {} is never ended.", show::quoted(tag)), &format!("Add its end{kind}."))
    }));
    Ok(faults)
}

//! Built-in wording with its tags left in, so that it can be saved as a Word template.

use tenderdesk_model::Result;

use super::tags;
use crate::wording::escape;

/// What a tag on a line of its own governs, which decides how Word must hold it.
#[derive(Clone)]
enum Scope {
    /// Rows of a table, after this prefix.
    Rows(String),
    /// Items of a list, with this marker.
    Items(String),
    /// Lines of one paragraph.
    Lines,
    Paragraphs,
}

fn is_tag(line: &str) -> bool {
    line.starts_with("{%") && line.find("%}") == Some(line.len() - 2)
}

fn scope(before: &str, after: &str) -> Scope {
    let row = |line: &str| {
        line.find('|').filter(|at| line[..*at].trim_matches(['>', ' ']).is_empty()).map(|at| line[..at].to_owned())
    };
    let marker = after
        .find(". ")
        .filter(|at| after[..*at].trim_start().parse::<u32>().is_ok())
        .map(|at| after[..at + 2].to_owned());
    match (row(before).and(row(after)), marker) {
        (Some(prefix), _) => Scope::Rows(prefix),
        (_, Some(marker)) => Scope::Items(marker),
        _ if before.ends_with('\\') => Scope::Lines,
        _ => Scope::Paragraphs,
    }
}

/// Markdown in which every tag is plain text, with the prefix that docxtpl would need.
pub(crate) fn with_tags_as_text(source: &str) -> Result<String> {
    let (lines, mut open, mut markdown) = (source.lines().collect::<Vec<_>>(), vec![], String::new());
    for (place, line) in lines.iter().enumerate() {
        if !is_tag(line) {
            let mut at = 0;
            for tag in tags::find(line)? {
                markdown += &(line[at..tag.start].to_owned() + &escape(&line[tag.clone()]));
                at = tag.end;
            }
            markdown += &(line[at..].to_owned() + "\n");
            continue;
        }
        let word = tags::words(line).into_iter().next().unwrap_or_default();
        if word == "if" || word == "for" {
            let [before, after] =
                [lines[..place].iter().rfind(|line| !is_tag(line)), lines[place..].iter().find(|line| !is_tag(line))];
            open.push(scope(before.unwrap_or(&""), after.unwrap_or(&"")));
        }
        let own = if word.starts_with("end") { open.pop() } else { open.last().cloned() };
        let with = |prefix: &str| escape(&format!("{{%{prefix}{}", &line[2..]));
        markdown += &match own.unwrap_or(Scope::Paragraphs) {
            Scope::Rows(prefix) => format!("{prefix}| {} |\n", with("tr")),
            Scope::Items(marker) => format!("{marker}{}\n", with("p")),
            Scope::Lines => with(""),
            Scope::Paragraphs => format!("\n{}\n\n", with("p")),
        };
    }
    Ok(markdown)
}

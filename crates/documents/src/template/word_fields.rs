//! Word's own fields in a template: those that cannot be sent, and cross-references that filling has moved.

use std::collections::HashMap;

use tenderdesk_model::{Diagnostic, Result, show};

use super::{
    fault,
    word_parts::{Element, OPEN_TEXT, attribute, edited, elements, enclosing, within},
};
use crate::docx::package::escape;

/// Those that fetch from another file, and those that wait for a mail merge or a person.
const FETCHING: [&str; 7] = ["INCLUDETEXT", "INCLUDEPICTURE", "INCLUDE", "LINK", "DDE", "DDEAUTO", "DATABASE"];
const UNFILLED: [&str; 5] = ["MERGEFIELD", "FILLIN", "ASK", "ADDRESSBLOCK", "GREETINGLINE"];

#[derive(Default)]
struct Field {
    code: String,
    /// The text elements of what it shows.
    shown: Vec<usize>,
}

impl Field {
    fn words(&self) -> Vec<&str> {
        self.code.split([' ', '"']).filter(|word| !word.is_empty()).collect()
    }

    fn is_one_of(&self, kinds: &[&str]) -> bool {
        self.words().first().is_some_and(|kind| kinds.iter().any(|known| kind.eq_ignore_ascii_case(known)))
    }
}

fn fields(xml: &str, all: &[Element]) -> Vec<Field> {
    let (mut open, mut done) = (Vec::<Field>::new(), vec![]);
    for (index, element) in all.iter().enumerate() {
        match (element.name, attribute(xml, element, "w:fldCharType")) {
            ("w:fldSimple", _) => {
                let code = attribute(xml, element, "w:instr").unwrap_or("").replace("&quot;", "\"");
                let shown = (index..)
                    .zip(within(all, index))
                    .filter(|(_, own)| own.name == "w:t")
                    .map(|(place, _)| place)
                    .collect();
                done.push(Field { code, shown });
            }
            (_, Some("begin")) => open.push(Field::default()),
            (_, Some("end")) => done.extend(open.pop()),
            ("w:instrText", _) => match open.last_mut() {
                Some(field) => field.code += &element.text,
                None => done.push(Field { code: element.text.clone(), shown: vec![] }),
            },
            ("w:t", _) => open.last_mut().into_iter().for_each(|field| field.shown.push(index)),
            _ => {}
        }
    }
    done.into_iter().chain(open).collect()
}

pub(super) fn fetches(xml: &str, all: &[Element]) -> bool {
    fields(xml, all).iter().any(|field| field.is_one_of(&FETCHING))
}

/// What would be issued unfilled.
pub(super) fn unfilled(xml: &str, all: &[Element]) -> Vec<Diagnostic> {
    let remedy = "Type a tag in its place, such as {{ offer.tenderer }}.";
    let of_field = |field: Field| match () {
        () if field.is_one_of(&UNFILLED) => {
            Some(fault(format!("It has the mail-merge field {}.", show::quoted(field.code.trim())), remedy))
        }
        () => field.code.contains("{{").then(|| {
            fault(
                format!("It has a tag inside the Word field {}.", show::quoted(field.code.trim())),
                "Put the tag in ordinary text.",
            )
        }),
    };
    let prompts = (0..all.len())
        .filter(|index| all[*index].name == "w:showingPlcHdr")
        .filter_map(|index| enclosing(all, index, "w:sdt"));
    let prompts = prompts.map(|control| within(all, control).map(|own| own.text.as_str()).collect::<String>());
    let prompts = prompts.filter(|text| !text.contains("{{") && text.contains(char::is_alphabetic));
    let controls = prompts
        .map(|text| fault(format!("A content control still shows its prompt, {}.", show::quoted(&text)), remedy));
    fields(xml, all).into_iter().filter_map(of_field).chain(controls).collect()
}

/// The list and the level that some paragraph properties give.
fn listing<'a>(
    xml: &'a str,
    all: &[Element],
    properties: usize,
) -> (Option<&'a str>, Option<&'a str>, Option<&'a str>) {
    let value =
        |name: &str| within(all, properties).find(|own| own.name == name).and_then(|own| attribute(xml, own, "w:val"));
    (value("w:numId"), value("w:ilvl"), value("w:pStyle").or(value("w:basedOn")))
}

/// For each bookmark, how many paragraphs of each level its list has reached. Empty outside a list.
fn counters(xml: &str, styles: &str) -> Result<HashMap<String, Vec<i64>>> {
    let (all, known) = (elements(xml)?, elements(styles)?);
    let style = |id: &str| {
        known.iter().position(|own| own.name == "w:style" && attribute(styles, own, "w:styleId") == Some(id))
    };
    let (mut lists, mut current, mut found) = (HashMap::<&str, Vec<i64>>::new(), vec![], HashMap::new());
    for (index, element) in all.iter().enumerate() {
        match element.name {
            "w:p" => current = vec![],
            "w:pPr" => {
                let chain = std::iter::successors(Some(listing(xml, &all, index)), |(.., parent)| {
                    Some(listing(styles, &known, style((*parent)?)?))
                });
                let chain: Vec<_> = chain.take(10).collect();
                let level = chain.iter().find_map(|(_, level, _)| (*level)?.parse::<usize>().ok()).unwrap_or(0).min(8);
                if let Some(list) = chain.iter().find_map(|(list, ..)| *list).filter(|list| *list != "0") {
                    let counts = lists.entry(list).or_default();
                    counts.resize(level + 1, 0);
                    counts[level] += 1;
                    current.clone_from(counts);
                }
            }
            "w:bookmarkStart" => {
                found.extend(attribute(xml, element, "w:name").map(|name| (name.to_owned(), current.clone())))
            }
            _ => {}
        }
    }
    Ok(found)
}

fn roman(count: i64) -> Option<String> {
    let units = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    (1..40).contains(&count).then(|| "x".repeat(count as usize / 10) + units[count as usize % 10])
}

fn letter(count: i64) -> Option<String> {
    (1..=26).contains(&count).then(|| char::from(b'a' + count as u8 - 1).to_string())
}

/// One level of a clause's number, in the style that it had, once its count goes from `old` to `new`.
fn renumbered(shown: &str, old: i64, new: i64) -> Option<String> {
    if let Ok(number) = shown.parse::<i64>() {
        return Some((number + new - old).to_string());
    }
    let style =
        [letter, roman].into_iter().find(|style| style(old).is_some_and(|own| own.eq_ignore_ascii_case(shown)))?;
    style(new).map(|own| if shown.contains(char::is_uppercase) { own.to_uppercase() } else { own })
}

/// A reference shows the last levels of its clause's number, such as `2.1(a)` or `(a)`.
fn moved(shown: &str, old: &[i64], new: &[i64]) -> Option<String> {
    let (mut levels, mut parts) = (old.iter().zip(new).rev(), vec![]);
    let letters: Vec<char> = shown.chars().collect();
    for run in letters.chunk_by(|one, next| one.is_alphanumeric() == next.is_alphanumeric()).rev() {
        let text: String = run.iter().collect();
        parts.push(match run[0].is_alphanumeric().then(|| levels.next()).flatten() {
            Some((old, new)) => renumbered(&text, *old, *new)?,
            None => text,
        });
    }
    (old.len() == new.len()).then(|| parts.into_iter().rev().collect())
}

/// Where the template's bookmarks stood, and where they stand once it is filled.
pub(super) struct Bookmarks([HashMap<String, Vec<i64>>; 2]);

impl Bookmarks {
    pub fn of(template: &str, filled: &str, styles: &str) -> Result<Self> {
        Ok(Self([counters(template, styles)?, counters(filled, styles)?]))
    }

    /// Renumbers each reference to a clause, and refuses one to a clause that has been dropped.
    pub fn follow(&self, xml: &str) -> Result<String> {
        let (all, [before, after], mut edits) = (elements(xml)?, &self.0, vec![]);
        for field in fields(xml, &all).into_iter().filter(|field| field.is_one_of(&["REF", "PAGEREF", "NOTEREF"])) {
            let (words, shown): (_, String) =
                (field.words(), field.shown.iter().map(|place| all[*place].text.as_str()).collect());
            let Some((name, old)) = words.get(1).and_then(|name| before.get_key_value(*name)) else { continue };
            let refusal = |cause: &str, hint| {
                fault(format!("The cross-reference {} is to a clause that {cause}.", show::quoted(&shown)), hint)
            };
            let new = after.get(name).ok_or_else(|| {
                refusal("this document leaves out", "Put the reference inside the same if as the clause.")
            })?;
            if old != new
                && field.is_one_of(&["REF"])
                && words.iter().any(|word| matches!(word.to_lowercase().as_str(), "\\r" | "\\n" | "\\w"))
            {
                let text = moved(&shown, old, new).ok_or_else(|| {
                    refusal(
                        "has moved, and its number cannot be worked out",
                        "Update the template's fields in Word, or refer to it by name.",
                    )
                })?;
                let texts = [text].into_iter().chain(std::iter::repeat(String::new()));
                edits.extend(
                    field
                        .shown
                        .iter()
                        .zip(texts)
                        .map(|(place, text)| (all[*place].span.clone(), format!("{OPEN_TEXT}{}</w:t>", escape(&text)))),
                );
            }
        }
        Ok(edited(xml, edits))
    }
}

//! Takes out of a filled template what was only for its authors, and mends what repeating or dropping text has upset.

use std::{collections::HashSet, ops::Range};

use tenderdesk_model::Result;

use super::{
    tags,
    word_parts::{Element, attribute, edited, elements, enclosing, place_of, within},
};
use crate::docx::package::Package;

type Edits = Vec<(Range<usize>, String)>;

fn edit_parts(
    package: &mut Package,
    is_wanted: impl Fn(&str) -> bool,
    mut edits: impl FnMut(&str, &[Element]) -> Edits,
) -> Result<()> {
    for (_, bytes) in package.0.iter_mut().filter(|(name, _)| is_wanted(name)) {
        let text = String::from_utf8_lossy(bytes).into_owned();
        let xml = text.trim_start_matches('\u{feff}');
        let own = edits(xml, &elements(xml)?);
        if !own.is_empty() {
            *bytes = edited(xml, own).into();
        }
    }
    Ok(())
}

fn removals(all: &[Element], is_removed: impl Fn(usize, &Element) -> bool) -> Edits {
    all.iter()
        .enumerate()
        .filter(|(index, own)| is_removed(*index, own))
        .map(|(_, own)| (own.span.clone(), String::new()))
        .collect()
}

/// Comments, hidden text, and what would make Word redraw a content control from its stored data.
fn is_private(xml: &str, all: &[Element], index: usize) -> bool {
    let is_hidden =
        |own: &Element| own.name == "w:vanish" && !matches!(attribute(xml, own, "w:val"), Some("0" | "false" | "off"));
    match all[index].name {
        "w:commentRangeStart"
        | "w:commentRangeEnd"
        | "w:commentReference"
        | "w:dataBinding"
        | "w15:dataBinding"
        | "w:showingPlcHdr"
        | "w:mailMerge"
        | "w:docVars"
        | "w:attachedTemplate" => true,
        "w:t" => enclosing(all, index, "w:r").is_some_and(|run| {
            all.get(run + 1).is_some_and(|own| own.name == "w:rPr") && within(all, run + 1).any(is_hidden)
        }),
        _ => false,
    }
}

fn drop_comments(package: &mut Package) -> Result<()> {
    let is_dropped =
        |name: &str| name.rsplit('/').next().is_some_and(|last| last.starts_with("comments") || last == "people.xml");
    package.0.retain(|(name, _)| !is_dropped(name));
    edit_parts(
        package,
        |name| name.ends_with(".rels") || name == "[Content_Types].xml",
        |xml, all| {
            let is_link = |own: &Element| attribute(xml, own, "TargetMode").is_some();
            let names_one = |own: &Element| {
                ["Target", "PartName"].iter().any(|key| attribute(xml, own, key).is_some_and(is_dropped))
            };
            removals(all, |_, own| {
                (names_one(own) && !is_link(own))
                    || attribute(xml, own, "Type").is_some_and(|kind| kind.ends_with("/attachedTemplate"))
            })
        },
    )
}

fn drop_unused_notes(package: &mut Package, kind: &str) -> Result<()> {
    let (mut used, reference, note) = (HashSet::new(), format!("w:{kind}Reference"), format!("w:{kind}"));
    edit_parts(
        package,
        |name| place_of(name).is_some(),
        |xml, all| {
            used.extend(
                all.iter()
                    .filter(|own| own.name == reference)
                    .filter_map(|own| attribute(xml, own, "w:id").map(str::to_owned)),
            );
            vec![]
        },
    )?;
    edit_parts(
        package,
        |name| name == format!("word/{kind}s.xml"),
        |xml, all| {
            let is_unused = |own: &Element| {
                attribute(xml, own, "w:type").is_none_or(|kind| kind == "normal")
                    && attribute(xml, own, "w:id").is_some_and(|id| !used.contains(id))
            };
            removals(all, |_, own| own.name == note && is_unused(own))
        },
    )
}

/// Gives each drawing and content control an id of its own, and keeps one whole pair of each bookmark.
fn mend_ids(package: &mut Package) -> Result<()> {
    let (mut seen, mut next) = (HashSet::new(), 1_000_000_000);
    edit_parts(
        package,
        |name| place_of(name).is_some(),
        |xml, all| {
            let ids = |name: &str| {
                all.iter()
                    .filter(|own| own.name == name)
                    .filter_map(|own| attribute(xml, own, "w:id"))
                    .collect::<HashSet<_>>()
            };
            let (paired, mut edits) = (&ids("w:bookmarkStart") & &ids("w:bookmarkEnd"), vec![]);
            for own in all {
                let key = match own.name {
                    "wp:docPr" => "id",
                    "w:id" => "w:val",
                    "w:bookmarkStart" | "w:bookmarkEnd" => "w:id",
                    _ => continue,
                };
                let Some(id) = attribute(xml, own, key) else { continue };
                let is_new = seen.insert(format!("{} {id}", own.name));
                if key == "w:id" && !(is_new && paired.contains(id)) {
                    edits.push((own.span.clone(), String::new()));
                } else if !is_new {
                    let start = id.as_ptr().addr() - xml.as_ptr().addr();
                    next += 1;
                    edits.push((start..start + id.len(), next.to_string()));
                }
            }
            edits
        },
    )
}

pub(super) fn finish(package: &mut Package) -> Result<()> {
    edit_parts(
        package,
        |name| place_of(name).is_some() || name == "word/settings.xml",
        |xml, all| removals(all, |index, _| is_private(xml, all, index)),
    )?;
    drop_comments(package)?;
    ["footnote", "endnote"].into_iter().try_for_each(|kind| drop_unused_notes(package, kind))?;
    mend_ids(package)?;
    // A bound control keeps a copy of its tag in the file's properties or its data store.
    for (_, bytes) in
        package.0.iter_mut().filter(|(name, _)| name.starts_with("customXml/item") || name.starts_with("docProps/"))
    {
        if let Some((xml, found)) = std::str::from_utf8(bytes).ok().and_then(|xml| Some((xml, tags::find(xml).ok()?))) {
            *bytes = edited(
                xml,
                found
                    .into_iter()
                    .filter(|tag| !xml[tag.clone()].contains('<'))
                    .map(|tag| (tag, String::new()))
                    .collect(),
            )
            .into();
        }
    }
    let types = package.text("[Content_Types].xml").unwrap_or("").replace("template.main+xml", "document.main+xml");
    package.set("[Content_Types].xml", types);
    Ok(())
}

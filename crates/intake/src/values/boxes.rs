//! Tick boxes typed or drawn in a cell: `☒ Yes ☐ No`, `Yes [x] No [ ]`.

const TICKED: [char; 6] = ['☒', '☑', '■', '⊠', '▣', '◉'];
const EMPTY: [char; 5] = ['☐', '□', '❑', '◻', '○'];

pub(crate) fn has_boxes(text: &str) -> bool {
    text.contains(|c| TICKED.contains(&c) || EMPTY.contains(&c))
}

/// The labels of the ticked boxes, joined by semicolons. `None` if the text has no boxes.
pub(super) fn ticked(text: &str) -> Option<String> {
    if text.is_ascii() && !text.contains('[') {
        return None;
    }
    let drawn = [("[x]", "☒"), ("[X]", "☒"), ("[✓]", "☒"), ("[ ]", "☐"), ("[]", "☐")];
    let text = drawn.iter().fold(text.to_owned(), |text, (typed, symbol)| text.replace(typed, symbol));
    let is_box = |c: char| TICKED.contains(&c) || EMPTY.contains(&c);
    let states: Vec<bool> = text.chars().filter(|c| is_box(*c)).map(|c| TICKED.contains(&c)).collect();
    // The template may follow a label with an instruction: "Yes (if Yes, insert details)".
    let labels = text
        .split(is_box)
        .map(|label| label.split("(if ").next().unwrap_or(label).split("Insert details").next().unwrap_or(label));
    let labels: Vec<&str> = labels.map(|label| label.trim_matches([' ', '/', ',', ':', ';'])).collect();
    let boxes_follow_labels = labels.last()?.is_empty();
    match states.as_slice() {
        [] => None,
        [ticked] if labels.iter().all(|label| label.is_empty()) => Some(if *ticked { "Yes" } else { "" }.to_owned()),
        _ => {
            let pairs = labels.iter().skip(usize::from(!boxes_follow_labels)).zip(&states);
            Some(pairs.filter(|(_, ticked)| **ticked).map(|(label, _)| *label).collect::<Vec<_>>().join("; "))
        }
    }
}

//! Puts a column's heading together from the rows above it.

use crate::{
    Sheet,
    bill::{
        header::Frame,
        title::{Holds, Title},
    },
    values::tidy,
};

/// The column's heading: the words that title it, or else whatever stands lowest above it.
pub(super) fn heading(sheet: &Sheet, frame: &Frame, column: u32) -> (String, Title) {
    if frame.headings.is_empty() {
        return (String::new(), Title::of(""));
    }
    let text_in = |row: u32| {
        let (top, left) = sheet.merge_anchor(row, column).unwrap_or((row, column));
        let is_banner = row < frame.headings.start
            && (sheet.row(top).len() == 1 || sheet.row(top).iter().any(|(_, own)| own.is_figure()));
        Some((top, tidy(&sheet.get(top, left).filter(|_| !is_banner)?.text()).into_owned()))
    };
    let mut texts: Vec<(u32, String)> = (frame.headings.start.saturating_sub(1).max(frame.band.start)
        ..frame.headings.end)
        .filter_map(text_in)
        .collect();
    texts.dedup();
    let is_title = |text: &str| {
        let title = Title::of(text);
        title.rest.is_empty() && (title.holds != Holds::Unknown || !crate::names::is_placeholder(text))
    };
    let lowest = texts
        .last()
        .filter(|(row, _)| *row >= frame.headings.start || sheet.merge_at(frame.headings.start, column).is_some());
    let is_own = |(row, text): &&(u32, String)| {
        is_title(text) && (*row >= frame.headings.start || !text.ends_with(':') && !text.contains(char::is_numeric))
    };
    let titles: Vec<&str> = texts.iter().filter(is_own).map(|(_, text)| text.as_str()).collect();
    let joined = titles.join(" ");
    // A text file keeps only the first cell of a heading that was merged over several names.
    let carried = || {
        let upper = sheet.row(frame.headings.start).iter().rfind(|(left, _)| *left < column)?.1.as_text()?;
        let is_carried =
            frame.headings.len() > 1 && sheet.get(frame.headings.start, column).is_none() && lowest.is_some();
        Some(upper.to_owned()).filter(|upper| is_carried && is_title(upper) && Title::of(upper).is_price())
    };
    let text = match lowest {
        _ if Title::of(&joined).holds != Holds::Unknown => joined,
        Some((_, text)) => carried().unwrap_or_else(|| text.clone()),
        None => String::new(),
    };
    let title = Title::of(&text);
    (text, title)
}

//! Cuts pages into passages, at the ends of paragraphs or sentences where it can.

use super::DocumentText;

const LONGEST: usize = 800;
const SHORTEST: usize = 600;

#[derive(Clone, Debug, PartialEq)]
pub struct Passage {
    pub page: Option<u32>,
    pub text: String,
}

/// Where the first passage of `text` ends, in bytes.
fn end(text: &str) -> usize {
    let (mut best, mut before) = ((0, 0), ' ');
    for (count, (place, letter)) in text.char_indices().enumerate() {
        let is_ended = matches!(before, '.' | ';' | ':' | '?' | '!');
        let strength = match letter {
            _ if count < SHORTEST => 0,
            '\n' if is_ended || before == '\n' => 4,
            _ if letter.is_whitespace() && is_ended => 3,
            '\n' => 2,
            _ => u8::from(letter.is_whitespace()),
        };
        best = best.max((strength, place));
        if count == LONGEST {
            return best.1;
        }
        before = letter;
    }
    text.len()
}

impl DocumentText {
    /// Together they hold every word, and none runs over the end of a page.
    pub fn passages(&self) -> Vec<Passage> {
        let mut all = vec![];
        for page in &self.pages {
            let mut rest = page.text.trim();
            while !rest.is_empty() {
                let (text, after) = rest.split_at(end(rest));
                all.push(Passage { page: page.number, text: text.trim_end().to_owned() });
                rest = after.trim_start();
            }
        }
        all
    }
}

//! Words that set a line apart from the items beside it. Adding it to them may give the price of nothing.

use std::sync::LazyLock;

use foldhash::HashSet;
use tenderdesk_model::{Cell, show};

use super::label::is_option_in_passing;
use crate::{
    doubts::is_for_short_period,
    grammar::{TELLING, leaves_a_choice, names_a_person, says_something, words_of},
    heading::{has_any, has_only, has_pair, is_listed, raw_words},
};

/// What it takes to show that a marked line adds to the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Weight {
    /// A code or a word suggests that it is an alternate. It is left out, and only a total shows that it should be.
    Suggested,
    /// It says something, where an item only names something. A total will do, and so will rivals who priced it too.
    Clause,
    /// It speaks of how the line is paid for, or of its place in the offer. Only a total will do.
    Apart,
    /// It is a choice, a month's charge or a sum that comes back. Not even a total will do.
    Unlike,
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub text: String,
    pub weight: Weight,
}

const APART: [(&str, &str); 6] = [
    ("of", "which"),
    ("credit refund", "for"),
    ("trade", "in"),
    ("no of", "charge"),
    ("upgrade downgrade swap switch substitute", "to for"),
    ("for", "information reference comparison"),
];
/// Said of a part of an item with a quantity, these only say where its work ends: "Pipe (fittings not included)".
const LEFT_OUT: [(&str, &str); 2] = [("not", "included required offered"), ("by", "others")];
/// An item names work or goods. These speak of its money, or of its standing.
const OF_MONEY: &str = "paid payable invoiced charged billed credited reimbursed waived counted deducted absorbed owed \
                        complimentary buyback tradein memo fyi substitute replaces deleted omitted excluded exclusions";
const RETURNED: &str = "refundable refunded returnable repaid repayable recoverable reimbursable";
const CHOICES: &str = "or either alternatively otherwise";
const RANKED: &str = "second third other cheaper dearer budget premium economy";
const GRADES: &str = "bronze silver gold platinum basic standard premium economy deluxe essential enterprise";

/// A sum that is handed over and then handed back.
pub(super) fn comes_back(words: &[String]) -> bool {
    const HANDS: &str = "give given gives hand handed pay paid pays get gets got come comes credited buy bought money";
    let is_handed_back = |run: &[String]| is_listed(&run[0], HANDS) && has_any(&run[1..], "back");
    let is_returned = has_any(words, "returned return released") && has_any(words, "deposit bond surety money charge");
    (has_any(words, RETURNED) && !has_pair(words, ("non not", "refundable")))
        || is_returned
        || (0..words.len()).any(|at| is_handed_back(&words[at..words.len().min(at + 3)]))
}

/// A part of the line above: "of which labour".
pub(super) fn breaks_down(words: &[String]) -> bool {
    words.first().is_some_and(|first| is_listed(first, "incl including includes"))
        || words.starts_with(&["of".into(), "which".into()])
}

fn is_a_choice(words: &[String]) -> bool {
    has_any(words.get(..1).unwrap_or_default(), CHOICES)
        || has_any(words, "lieu ilo instead")
        || has_pair(words, (RANKED, "choice preference option alternative"))
        || words.windows(3).any(|run| run == ["in", "place", "of"])
        || has_pair(words, ("rather", "than"))
        || leaves_a_choice(words)
}

/// Whether a title or a note asks the reader to pick among the lines.
pub(super) fn asks_to_choose(text: &str) -> bool {
    let words = raw_words(text);
    has_any(&words, "choose") || has_pair(&words, ("select circle pick tick", "one the your a"))
}

/// "Weekly cleaning" and "Twice a week" say how often work is done, where "Cleaning, per week" and "Weekly fee" price one week.
pub(super) fn prices_a_period(text: &str) -> bool {
    let words = raw_words(text.rsplit(": ").next().unwrap_or(text));
    let is_charge = words.len() == 1
        || text.contains('/')
        || has_any(&words, "per a an each every fee fees charge charges rate cost price subscription rental");
    let is_a_frequency = has_any(&words, "times twice once visits days nights hours x months weeks");
    is_charge && !is_a_frequency && is_for_short_period(text)
}

/// "Gold package", "Silver: two courses". With a quantity, a bare "Standard" may be a part of a scaffold.
fn names_a_grade(text: &str, is_measured: bool) -> bool {
    let words = raw_words(text.split([':', '(', '-', '–']).next().unwrap_or(text));
    has_any(&words, GRADES)
        && has_only(&words, &format!("{GRADES} package plan tier level"))
        && (!is_measured || text.contains(' '))
}

/// "Key bond" and "Pallet deposit" may be held for a time. "Performance bond" is the cost of one.
fn names_a_security(text: &str) -> bool {
    let words = raw_words(text.split([',', '(', ':']).next().unwrap_or(text));
    let [.., kind, last] = &words[..] else { return false };
    is_listed(last, "bond deposit") && !is_listed(kind, "performance payment bid contract maintenance surety and")
}

/// Whether a word is one of those without which an item that has a quantity cannot be marked.
fn may_mark(word: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let pairs = APART.into_iter().chain(LEFT_OUT).map(|(_, second)| second);
        let lists = [
            OF_MONEY,
            GRADES,
            RETURNED,
            CHOICES,
            "back bond deposit surety money charge lieu ilo place choice preference option alternative",
        ];
        pairs.chain(lists).chain(TELLING).flat_map(|list| list.split(' ')).collect()
    });
    WORDS.contains(word)
}

impl Mark {
    /// `is_measured` if the line has a quantity, which says how many months or weeks it is for.
    pub fn of(text: &str, is_measured: bool) -> Option<Self> {
        let words = words_of(text);
        // A long bill has thousands of plain labels, and one look at each word passes them.
        if is_measured && !text.contains('?') && !words.iter().any(|word| may_mark(word)) {
            return None;
        }
        let is_left_out = LEFT_OUT.into_iter().any(|pair| has_pair(&words, pair));
        let mut clauses = text.split([',', '(', '-', '–', ':', ';']).map(words_of);
        let starts_a_clause =
            |own: Vec<String>| LEFT_OUT.into_iter().any(|pair| has_pair(own.get(..2).unwrap_or_default(), pair));
        let weight = if is_a_choice(&words) || comes_back(&words) || (!is_measured && prices_a_period(text)) {
            Weight::Unlike
        } else if APART.into_iter().any(|pair| has_pair(&words, pair))
            || has_any(&words, OF_MONEY)
            || names_a_person(&words)
            || names_a_grade(text, is_measured)
            || names_a_security(text)
            || (is_left_out && (!is_measured || clauses.any(starts_a_clause)))
            || (!is_measured && (breaks_down(&words) || has_any(&words, "extras upgrades")))
        {
            Weight::Apart
        } else if says_something(text) && !is_left_out {
            Weight::Clause
        } else {
            return None;
        };
        Some(Self { text: text.to_owned(), weight })
    }

    /// Words beside an item, rather than its label. A lone "Monthly" there says how often it is done.
    pub fn of_remark(text: &str, is_measured: bool) -> Option<Self> {
        Self::of(text, is_measured || !text.contains([' ', '/']))
    }

    /// The doubt about a sum that has the line in `cell` among its parts.
    /// The mark of words that set a line aside as an option, if they may not mean that.
    pub fn of_unsure_option(text: &str) -> Option<Self> {
        is_option_in_passing(text).then(|| Self { text: text.trim().to_owned(), weight: Weight::Suggested })
    }

    pub fn unsettled(&self, cell: &Cell) -> String {
        format!("{cell} is marked {}, and no total shows whether it adds to the rest.", show::quoted(&self.text))
    }

    #[must_use]
    pub fn under(self, heading: &str) -> Self {
        Self { text: if heading.is_empty() { self.text } else { format!("{heading}: {}", self.text) }, ..self }
    }
}

//! No amount beside a price is passed over in silence.
//!
//! The other checks know what to distrust by its words, and so miss a phrasing that they have not met. This one works
//! the other way round: whatever was kept and not read must be explained, by arithmetic or as a known kind of amount.
//! What is not explained goes with the price as a note, and holds it if a sentence seems to change it.

use tenderdesk_model::{Cell, Diagnostic, Exact, Locale, Note, OtherAnswer, PRICE, Submission, show};

use crate::{
    Content, Role,
    bill::Figure,
    heading::{has_any, raw_words},
    names::mentions,
    reader::FileReader,
    record::Record,
    values::Style,
};

/// Kinds of figure that are never part of a price.
const HARMLESS: &str = "insurance insurances insured liability indemnity cover turnover revenue profit assets capital \
    bond bonds guarantee security surety deposit retention damages estimate estimated budget variance difference above \
    below score scores points rank weighting weighted content abn acn phone telephone mobile fax postcode zip number no \
    id code ref reference licence license year date days weeks months staff employees hours quantity qty";
const WITHIN: &str = "includes include included including incl inc inclusive comprises already";
const REMARKS: &str = "comment comments note notes remark remarks qualification qualifications condition conditions \
    exclusion exclusions assumption assumptions clarification clarifications beside column other additional";
const SIGNS: [char; 3] = ['$', '£', '€'];
/// Beyond this, the margins are a document rather than notes on a price.
const MOST_NOTES: usize = 20;

/// The sums of money and the percentages that a sentence states.
fn amounts_in(text: &str) -> Vec<Figure> {
    let joined = text.replace("$ ", "$").replace(" %", "%").replace(" per cent", "%").replace(" percent", "%");
    let words = joined.split([' ', '/']).map(|word| word.trim_matches(['(', ')', ',', '.', ';', ':', '+']));
    let is_money = |word: &&str| {
        let has_thousands =
            word.rsplit_once(',').is_some_and(|(_, end)| end.split('.').next().map(str::len) == Some(3));
        word.contains(SIGNS) || word.ends_with('%') || has_thousands
    };
    let figures =
        words.filter(is_money).map(|word| Figure::of(&Content::Text(word.to_owned()), Style::default(), None).0);
    figures.filter(|figure| matches!(figure, Figure::Amount(_) | Figure::Percent(_))).collect()
}

struct Priced<'a> {
    offer: &'a Submission,
    price: Exact,
    locale: Locale,
}

impl Priced<'_> {
    /// Whether a figure is the price, its tax, or one of its items.
    fn explains(&self, figure: Figure) -> bool {
        let tax = self.price * self.locale.tax_rate;
        let items = self.offer.items.iter().flat_map(|item| [item.amount, item.rate]).flatten();
        match figure {
            Figure::Amount(amount) => {
                let mut known = [self.price, tax, self.price + tax].into_iter().chain(items);
                known.any(|own| (own.abs() - amount.abs()).abs() < Exact::ONE)
            }
            Figure::Percent(share) => share == self.locale.tax_rate || share == Exact::ONE,
            _ => true,
        }
    }

    fn has_unexplained(&self, sentence: &str) -> bool {
        !amounts_in(sentence).into_iter().all(|figure| self.explains(figure))
    }

    /// What an answer that no field reads means for the price.
    fn judge(&self, OtherAnswer { heading, text, .. }: &OtherAnswer) -> Option<Bearing> {
        let (asked, said) = (raw_words(heading), raw_words(text));
        if has_any(&asked, HARMLESS) && !has_any(&asked, REMARKS) {
            return None;
        }
        match Figure::of(&Content::Text(text.clone()), Style::default(), None).0 {
            figure @ Figure::Amount(amount) => {
                let is_money = text.contains(SIGNS) || heading.contains(SIGNS) || amount.abs() >= 100.into();
                let matters = amount.abs() * 200.into() >= self.price;
                (is_money && matters && !self.explains(figure)).then_some(Bearing::Noted)
            }
            Figure::Unreadable | Figure::Included if self.has_unexplained(text) => {
                let is_explained = has_any(&said, HARMLESS) || has_any(&said, WITHIN) || !has_any(&asked, REMARKS);
                Some(if is_explained { Bearing::Noted } else { Bearing::Held })
            }
            Figure::Unreadable | Figure::Included => has_any(&asked, REMARKS).then_some(Bearing::Noted),
            _ => None,
        }
    }
}

#[derive(PartialEq)]
enum Bearing {
    Noted,
    Held,
}

/// The titles and notes of the sheets that were read which state an amount.
fn margins(file: &FileReader) -> Vec<(Cell, String)> {
    let mut found = vec![];
    for &index in &file.survey.sheets {
        let sheet = &file.book.sheets[index];
        for place in file.roles.holding(file.book, index, Role::Note).filter(|_| !sheet.is_prose) {
            let Some(text) = sheet.text_at(place.0, place.1) else { continue };
            if !amounts_in(text).is_empty() && !has_any(&raw_words(text), HARMLESS) {
                found.push((sheet.cell(place.0, place.1), text.trim().to_owned()));
            }
        }
    }
    found.truncate(MOST_NOTES);
    found
}

pub(crate) fn account(file: &FileReader, offers: &mut [Submission]) -> Vec<Diagnostic> {
    let mut notices = vec![];
    if file.terms.field(PRICE).is_none() {
        return notices;
    }
    let margins = margins(file);
    let is_particular: Vec<bool> =
        margins.iter().map(|(_, text)| offers.iter().any(|offer| mentions(text, offer.tenderer()))).collect();
    for offer in offers {
        let Some(price) = offer.get(PRICE).value().and_then(|value| value.figure()) else { continue };
        let priced = Priced { offer, price, locale: file.terms.locale };
        let mut found: Vec<(Cell, String, Bearing)> = vec![];
        for other in &offer.other {
            let text = format!("{}: {}", other.heading, other.text);
            found.extend(priced.judge(other).map(|bearing| (other.cell.clone(), text, bearing)));
        }
        for ((cell, text), is_particular) in margins.iter().zip(&is_particular) {
            if (!is_particular || mentions(text, offer.tenderer())) && priced.has_unexplained(text) {
                found.push((cell.clone(), text.clone(), Bearing::Noted));
            }
        }
        for (cell, text, bearing) in found {
            if bearing == Bearing::Held {
                let why = format!("Nothing shows whether it allows for {} in {cell}.", show::quoted(&text));
                offer.doubt(PRICE, &why, &mut notices);
            }
            if offer.reading.notes.iter().all(|known| known.cell != cell && known.text != text) {
                offer.reading.notes.push(Note { key: PRICE.to_owned(), text, cell });
            }
        }
    }
    notices
}

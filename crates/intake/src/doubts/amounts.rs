//! No amount beside a price is passed over in silence.
//!
//! The other checks know what to distrust by its words, and so miss a phrasing that they have not met. This one works
//! the other way round: whatever was kept and not read must be explained, by arithmetic or as a known kind of amount.
//! What is not explained goes with the price as a note, and holds it if a sentence seems to change it.

use tenderdesk_model::{Cell, Diagnostic, Exact, Locale, Note, OtherAnswer, PRICE, Submission, show};

use crate::{
    bill::Figure,
    content::Content,
    doubts::scope,
    grid::Role,
    heading::{has_any, has_only, raw_words},
    names::mentions,
    reader::FileReader,
    record::Record,
    scale,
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
const ON_TOP: &str = "further extra additional plus surcharge";
const PRICES: &str = "price prices priced amounts figures total tender offer quote";
/// Prices that never take the place of the one tendered.
const OTHER_PRICES: &str = "evaluated adjusted normalised normalized notional comparative assessed previous last prior \
    list rrp npv life alternate alternative option optional read submitted original initial";
/// What a sheet is called when it is not the one that counts.
const STALE: &str = "old previous superseded obsolete draft backup archive archived";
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
    has_lots: bool,
    /// Where the price stands.
    cell: Option<&'a Cell>,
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

    fn is_near(&self, amount: Exact) -> bool {
        (amount - self.price).abs() * 4.into() <= self.price
    }

    /// Whether a sentence gives an amount so near the price that it may be the price, rounded or bargained.
    fn has_rival(&self, sentence: &str) -> bool {
        let is_near = |amount: Exact| self.is_near(amount);
        amounts_in(sentence).into_iter().any(|figure| figure.number().is_some_and(is_near) && !self.explains(figure))
    }

    /// What a title, a note or a label means for the price. `is_its_own` if it can be about no other offer.
    fn judge_margin(&self, Margin { cell, text, role }: &Margin, is_its_own: bool) -> Option<Bearing> {
        let words = raw_words(text);
        let is_of_price = has_any(&words, PRICES);
        if *role == Role::Note
            && is_of_price
            && text.to_lowercase().contains("in cents")
            && scale::cents(text).is_some()
        {
            return Some(Bearing::Held);
        }
        if *role == Role::Note && is_its_own && scope::is_not_firm(text) {
            return Some(Bearing::Held);
        }
        let totals_all = *role == Role::Note || self.cell.is_some_and(|own| own.row == cell.row);
        if is_its_own && is_of_price && totals_all && scope::is_partial(text, self.has_lots) {
            return Some(Bearing::Held);
        }
        if !self.has_unexplained(text) || has_any(&words, HARMLESS) {
            return None;
        }
        // A title above the prices speaks of the purchase, and a rate is for work that may never be ordered.
        let first = self.offer.items.first().map(|item| &item.cell).or(self.cell);
        let follows = first.is_some_and(|first| first.row <= cell.row);
        let is_rate = has_any(&words, "per each if hourly") || text.contains('/');
        let is_on_top = has_any(&words, ON_TOP) && !is_rate && !has_any(&words, WITHIN) && *role == Role::Note;
        if is_its_own && follows && (is_on_top || self.has_rival(text)) {
            return Some(Bearing::Held);
        }
        (*role == Role::Note).then_some(Bearing::Noted)
    }

    /// What an answer that no field reads means for the price. `is_common` if its rivals all say the same.
    fn judge(&self, OtherAnswer { heading, text, .. }: &OtherAnswer, is_common: bool) -> Option<Bearing> {
        let (asked, said) = (raw_words(heading), raw_words(text));
        let figure = Figure::of(&Content::Text(text.clone()), Style::default(), None).0;
        let is_share = matches!(figure, Figure::Percent(share) if share < Exact::ONE) && scope::asks_for_share(&asked);
        if is_share || scope::is_partial(text, self.has_lots) && !is_common {
            return Some(Bearing::Held);
        }
        if has_any(&asked, HARMLESS) && !has_any(&asked, REMARKS) {
            return None;
        }
        match figure {
            Figure::Amount(amount) => {
                let is_money = text.contains(SIGNS) || heading.contains(SIGNS) || amount.abs() >= 100.into();
                let matters = amount.abs() * 200.into() >= self.price;
                let is_rival = self.is_near(amount) && has_any(&asked, PRICES) && !has_any(&asked, OTHER_PRICES);
                (is_money && matters && !self.explains(figure)).then_some(if is_rival {
                    Bearing::Held
                } else {
                    Bearing::Noted
                })
            }
            Figure::Unreadable | Figure::Included if self.has_unexplained(text) => {
                let is_remark =
                    has_any(&asked, REMARKS) || !has_any(&asked, "previous last prior") && self.has_rival(text);
                let is_explained = has_any(&said, HARMLESS) || has_any(&said, WITHIN) || !is_remark;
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

/// Words that stand beside the figures and were not read as a value.
struct Margin {
    cell: Cell,
    text: String,
    role: Role,
}

/// The titles, notes and labels of the sheets that were read which may bear on a price.
fn margins(file: &FileReader) -> Vec<Margin> {
    let may_bear = |text: &str| {
        !amounts_in(text).is_empty()
            || scale::cents(text).is_some()
            || scope::is_partial(text, false)
            || scope::is_not_firm(text)
    };
    let mut found = vec![];
    for role in [Role::Total, Role::Note, Role::Kept, Role::Item] {
        let mut of_role = vec![];
        for &index in file.survey.sheets.iter().filter(|index| !file.book.sheets[**index].is_prose) {
            let sheet = &file.book.sheets[index];
            for (row, column) in file.roles.holding(file.book, index, role) {
                let words = sheet.get(row, column).filter(|content| role == Role::Note || !content.is_figure());
                if let Some(text) = words.and_then(Content::as_text).filter(|text| may_bear(text)) {
                    of_role.push(Margin { cell: sheet.cell(row, column), text: text.trim().to_owned(), role });
                }
            }
        }
        found.extend(of_role.into_iter().take(MOST_NOTES));
    }
    found
}

fn is_stale(sheet: &str) -> bool {
    let mut words = raw_words(sheet);
    words.retain(|word| !word.starts_with(char::is_numeric));
    (has_any(&words, STALE) || words == ["last", "year"])
        && has_only(&words, &format!("{STALE} {PRICES} last year sheet version v pricing bids tenders quotes schedule"))
}

pub(crate) fn account(file: &FileReader, offers: &mut [Submission]) -> Vec<Diagnostic> {
    let mut notices = vec![];
    if file.terms.field(PRICE).is_none() {
        return notices;
    }
    let margins = margins(file);
    let is_particular: Vec<bool> =
        margins.iter().map(|margin| offers.iter().any(|offer| mentions(&margin.text, offer.tenderer()))).collect();
    let stale: Vec<_> = file.book.sheets.iter().map(|sheet| &sheet.name).filter(|name| is_stale(name)).collect();
    let is_alone = offers.len() == 1;
    let says = |offer: &Submission, text: &str| offer.other.iter().any(|own| own.text == text);
    let firsts = offers.iter().take(1).flat_map(|first| &first.other).map(|other| other.text.clone());
    let common: Vec<String> = firsts.filter(|text| !is_alone && offers.iter().all(|offer| says(offer, text))).collect();
    for offer in offers {
        let Some(price) = offer.get(PRICE).value().and_then(|value| value.figure()) else { continue };
        let cell = offer.answers.get(PRICE).and_then(|answer| answer.cell.as_ref());
        let priced =
            Priced { offer, price, cell, locale: file.terms.locale, has_lots: !file.terms.settings.lots.is_empty() };
        let mut found: Vec<(Cell, String, Bearing)> = vec![];
        for other in &offer.other {
            let text = if other.heading.is_empty() {
                other.text.clone()
            } else {
                format!("{}: {}", other.heading, other.text)
            };
            found.extend(
                priced.judge(other, common.contains(&other.text)).map(|bearing| (other.cell.clone(), text, bearing)),
            );
        }
        for (margin, &is_particular) in margins.iter().zip(&is_particular) {
            let is_judged = offer.other.iter().any(|other| other.cell == margin.cell);
            if !is_judged && (!is_particular || mentions(&margin.text, offer.tenderer())) {
                let bearing = priced.judge_margin(margin, is_alone || is_particular);
                found.extend(bearing.map(|bearing| (margin.cell.clone(), margin.text.clone(), bearing)));
            }
        }
        let mut sheets = cell.into_iter().chain(offer.items.iter().map(|item| &item.cell)).map(|cell| &cell.sheet);
        if let Some(sheet) = sheets.find(|sheet| stale.contains(sheet)) {
            let why = format!("It is read from the sheet {}, which may not count.", show::quoted(sheet));
            offer.doubt(PRICE, &why, &mut notices);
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

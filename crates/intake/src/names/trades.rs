//! What shows that words are the name of a business, wherever they stand.

use super::{is_company, reads_as_phrase};
use crate::heading::{has_any, raw_words};

/// What a business may say of itself at the end of its name.
const TRADES: [&str; 7] = [
    "group partners associates bros brothers sons son daughters holdings enterprises industries international \
     solutions systems technologies technology services service supplies products trading direct",
    "civil construction constructions contracting contractors builders building roads paving asphalt concrete \
     concreting excavations excavating earthmoving earthworks demolition drilling piling kerbing linemarking \
     fencing roofing plumbing electrical mechanical painting painters carpentry joinery flooring carpets glazing \
     glass interiors fitout fitouts steel fabrication welding scaffolding sheds lifts pumps irrigation solar quarries",
    "cleaning cleaners security guarding catering caterers laundry hygiene care maintenance repairs landscapes \
     landscaping mowing turf nursery nurseries arboriculture waste recycling fire pest",
    "consulting consultants advisory engineering engineers architects surveys surveyors surveying lawyers legal \
     audit accountants insurance underwriting brokers recruitment training translations management",
    "freight transport logistics haulage couriers hire rentals leasing motors automotive tyres trucks tractors marine",
    "print printing printers press signs signage media software networks communications telecom digital av",
    "equipment machinery hardware furniture stationers packaging workwear instruments foods energy power electric",
];

/// A company's name, a partnership's, or a name of its own before a trade: "Corrin Asphalt".
pub fn is_a_business(name: &str) -> bool {
    let words = raw_words(name);
    let [own @ .., last] = &words[..] else { return false };
    let is_a_trade = |words: &[String]| TRADES.iter().any(|list| has_any(words, list));
    let has_own_word = own.iter().any(|word| !is_a_trade(std::slice::from_ref(word)));
    let is_capitalised = name.split_whitespace().next_back().is_some_and(|last| !last.starts_with(char::is_lowercase));
    let is_a_doing = last.ends_with("ing") && last.len() > "building".len();
    let says_so = has_own_word && (is_a_trade(std::slice::from_ref(last)) || is_a_doing || name.contains('&'));
    is_company(name) || (says_so && is_capitalised && words.len() <= 6 && !reads_as_phrase(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trade_needs_a_name_before_it() {
        for name in ["Corrin Asphalt", "DUFFY & SON", "Hydrel Ltd"] {
            assert!(is_a_business(name), "{name}");
        }
        for words in ["Electrical", "Electrical Services", "Window cleaning", "Banksia Lodge", ""] {
            assert!(!is_a_business(words), "{words}");
        }
    }
}

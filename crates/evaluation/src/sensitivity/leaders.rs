//! Who comes first in a ranking, and how to say so.

use tenderdesk_model::show;

/// `O01 leads`, or `O01 and O02 share first place`.
pub(crate) fn lead(leaders: &[&str]) -> String {
    match leaders {
        [] => "no offer can be ranked".to_owned(),
        [only] => format!("{only} leads"),
        few if few.len() <= 5 => format!("{} share first place", show::list(few, "and")),
        many => format!("{} offers share first place", many.len()),
    }
}

/// As [`lead`], saying whether that is a change.
pub(crate) fn outcome(leaders: &[&str], actual: &[&str]) -> (bool, String) {
    let is_same = leaders.len() == actual.len() && leaders.iter().all(|leader| actual.contains(leader));
    let sentence = lead(leaders);
    match (is_same, leaders) {
        (true, _) => (false, sentence.replace(" leads", " still leads").replace(" share", " still share")),
        (false, []) => (true, sentence),
        (false, _) => (true, sentence + " instead"),
    }
}

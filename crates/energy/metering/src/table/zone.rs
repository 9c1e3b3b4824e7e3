//! The zone that a table's times are in, however it is written.

use chrono::{Duration, NaiveDateTime, TimeZone};
use chrono_tz::{Australia, Tz};

use super::words::Words;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Zone {
    Market,
    /// Minutes ahead of UTC.
    Fixed(i32),
    /// Its clocks may change for daylight saving.
    Place(Tz),
    /// Local or daylight time, of no named place.
    Unplaced,
}

const PLACES: [(&str, Tz); 6] = [
    ("sydney melbourne canberra hobart nsw vic victoria victorian tas tasmania", Australia::Sydney),
    ("adelaide sa", Australia::Adelaide),
    ("brisbane qld queensland", Australia::Brisbane),
    ("perth wa", Australia::Perth),
    ("darwin nt", Australia::Darwin),
    ("auckland", chrono_tz::Pacific::Auckland),
];

/// `+10`, `+10:30`, `+1030` or `9.5`, in minutes.
fn offset(text: &str) -> Option<i32> {
    let text = text.trim();
    let (sign, digits) = text.strip_prefix('-').map_or((1, text.trim_start_matches('+')), |rest| (-1, rest));
    let digits = digits.trim_start();
    let (hours, minutes) = match digits.split_once([':', '.']) {
        Some((hours, "5" | "50")) if digits.contains('.') => (hours, "30"),
        Some(parts) => parts,
        None if digits.len() == 4 => digits.split_at_checked(2)?,
        None => (digits, "0"),
    };
    let (hours, minutes) = (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok()?);
    (hours <= 14 && minutes < 60).then(|| sign * (i32::from(hours) * 60 + i32::from(minutes)))
}

/// `UTC`, `GMT+10` or `(+10:00)` within other text.
fn written_offset(text: &str, words: &Words) -> Option<i32> {
    let lower = text.to_lowercase();
    let names_utc =
        ["utc", "gmt"].iter().find(|name| words.iter().any(|word| word.trim_end_matches(char::is_numeric) == **name));
    let rest = match names_utc {
        Some(name) => lower.split_once(name)?.1.trim_start(),
        None => &lower[lower.find("(+")? + 1..],
    };
    let length = rest.find(|c: char| !c.is_ascii_digit() && !"+-:. ".contains(c)).unwrap_or(rest.len());
    offset(rest[..length].trim_end_matches(['.', ' '])).or(names_utc.map(|_| 0))
}

impl Zone {
    /// The zone that a heading or a note names.
    pub fn named(text: &str) -> Option<Self> {
        let words = Words::of(text);
        let spelt = |part: &str, kind: &str| words.has_pair(part, kind);
        let east = (
            words.has("aest")
                || text.split(|c: char| !c.is_alphabetic()).any(|word| word == "EST")
                || spelt("eastern", "standard"),
            words.has("aedt aedst edst") || spelt("eastern", "daylight summer"),
        );
        let centre = (
            words.has("acst") || spelt("central", "standard"),
            words.has("acdt") || spelt("central", "daylight summer"),
        );
        let is_denied = words.has("no not without excluding excludes ignores ignoring non");
        let changes = words.has("daylight dst") && !is_denied;
        let is_of_time = words.has("time times timezone tz zone utc gmt") || text.contains("Australia/");
        let place = PLACES.iter().find(|(names, _)| {
            let is_city = |name: &str| {
                name.len() > 4 && words.has(name) && (words.has("timezone tz zone utc gmt") || text.contains('/'))
            };
            is_of_time
                && names
                    .split(' ')
                    .any(|name| words.has_pair(name, "time local") || words.has_pair("time", name) || is_city(name))
        });
        Some(match (east, centre) {
            ((true, daylight), _) if daylight || changes => Self::Place(Australia::Sydney),
            (_, (true, daylight)) if daylight || changes => Self::Place(Australia::Adelaide),
            ((true, _), _) => Self::Fixed(600),
            ((_, true), _) => Self::Fixed(660),
            (_, (true, _)) => Self::Fixed(570),
            (_, (_, true)) => Self::Fixed(630),
            _ if words.has("awst") || spelt("western", "standard") => Self::Fixed(480),
            _ if words.has("nzst") => Self::Fixed(720),
            _ if words.has("nzdt") => Self::Fixed(780),
            _ if words.has("nemtime") || ["market", "nem", "wem"].iter().any(|name| words.has_pair(name, "time")) => {
                Self::Market
            }
            _ if is_of_time && words.iter().last().is_some_and(|last| ["market", "nem"].contains(&last)) => {
                Self::Market
            }
            _ if words.has("aet") || spelt("eastern", "time") => Self::Place(Australia::Sydney),
            _ if let Some((_, place)) = place => Self::Place(*place),
            _ if let Some(minutes) = written_offset(text, &words) => Self::Fixed(minutes),
            _ if changes || (words.has("local") && (is_of_time || words.has("date start end timestamp datetime"))) => {
                Self::Unplaced
            }
            _ => return None,
        })
    }

    /// A cell that holds only a zone, or the end of one that holds a time.
    pub fn alone(text: &str) -> Option<Self> {
        let text = text.trim_matches([' ', '(', ')', '[', ']']);
        match text {
            "" => None,
            "Z" | "z" => Some(Self::Fixed(0)),
            _ => offset(text).map(Self::Fixed).or_else(|| Self::named(&format!("time zone {text}"))),
        }
    }

    /// The zones that need less guessing come first.
    pub fn doubt(self) -> u8 {
        match self {
            Self::Market | Self::Fixed(_) => 0,
            Self::Place(_) => 1,
            Self::Unplaced => 2,
        }
    }

    /// Western Australia's clocks do not change, so its local time is its market's.
    pub fn in_market(self, utc_offset: i32) -> Self {
        match self {
            Self::Fixed(minutes) if minutes == utc_offset * 60 => Self::Market,
            Self::Unplaced if utc_offset == 8 => Self::Market,
            other => other,
        }
    }

    /// `None` for a time that a change of the clocks skips or repeats.
    pub fn to_market(self, local: NaiveDateTime, utc_offset: i32) -> Option<NaiveDateTime> {
        let utc = match self {
            Self::Market => return Some(local),
            Self::Fixed(minutes) => local - Duration::minutes(minutes.into()),
            Self::Place(place) => place.from_local_datetime(&local).single()?.naive_utc(),
            Self::Unplaced => return None,
        };
        Some(utc + Duration::hours(utc_offset.into()))
    }

    pub fn words(self) -> String {
        match self {
            Self::Market => "market time".to_owned(),
            Self::Fixed(minutes) => {
                format!("UTC{}{}:{:02}", if minutes < 0 { '-' } else { '+' }, minutes.abs() / 60, minutes.abs() % 60)
            }
            Self::Place(place) => format!("the local time of {}", place.name()),
            Self::Unplaced => "local time".to_owned(),
        }
    }
}

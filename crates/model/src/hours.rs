//! Hours of the day, as an answer holds them.

const DAY: i64 = 24 * 60;

/// `07:00-22:00` as minutes from midnight. Hours that were kept as free text give no ranges.
pub fn clock_ranges(hours: &str) -> Vec<(i64, i64)> {
    let minutes = |clock: &str| {
        clock.split_once(':').and_then(|(hour, minute)| {
            Some(i64::from(hour.parse::<u8>().ok()?) * 60 + i64::from(minute.parse::<u8>().ok()?))
        })
    };
    let range = |text: &str| text.split_once('-').and_then(|(from, to)| minutes(from).zip(minutes(to)));
    let is_sound = |(from, to): &(i64, i64)| from < to && *to <= DAY;
    hours.split(", ").map(|text| range(text).filter(is_sound)).collect::<Option<_>>().unwrap_or_default()
}

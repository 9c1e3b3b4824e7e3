//! State-wide public holidays, computed from the rules in force in each year from 2012.

use std::collections::BTreeMap;

use chrono::{Datelike, Duration, NaiveDate, Weekday};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Region::{self, Act, Nsw, Nt, Qld, Sa, Tas, Vic, Wa};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
pub struct Holiday {
    pub date: NaiveDate,
    pub name: String,
}

/// Each region's holidays during a round's term. The round stores it, so a later calendar cannot move a past result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Calendar(pub BTreeMap<Region, Vec<Holiday>>);

/// The holidays of `region` that fall from Monday to Friday between two dates, inclusive.
pub fn public_holidays(region: Region, from: NaiveDate, to: NaiveDate) -> Vec<Holiday> {
    let mut days: Vec<Holiday> = (from.year()..=to.year())
        .flat_map(|year| national(region, year).into_iter().chain(local(region, year)))
        .filter_map(|(name, date)| Some(Holiday { date: date?, name: name.to_owned() }))
        .filter(|day| (from..=to).contains(&day.date) && !is_weekend(day.date))
        .collect();
    days.sort();
    days.dedup_by_key(|day| day.date);
    days
}

type Named = (&'static str, Option<NaiveDate>);

fn national(region: Region, year: i32) -> Vec<Named> {
    let on = |month, day| NaiveDate::from_ymd_opt(year, month, day);
    let observed = |month, day| on(month, day).map(next_weekday);
    let anzac_moves = match on(4, 25).map(|date| date.weekday()) {
        Some(Weekday::Sat) => region == Wa || (region == Act && year >= 2026) || (region == Nsw && year == 2026),
        _ => matches!(region, Wa | Act | Nt | Qld) || (region == Sa && year < 2024) || (region == Nsw && year == 2027),
    };
    let christmas = observed(12, 25);
    vec![
        ("New Year's Day", observed(1, 1)),
        ("Australia Day", observed(1, 26)),
        ("Good Friday", easter(year).map(|sunday| sunday - Duration::days(2))),
        ("Easter Monday", easter(year).map(|sunday| sunday + Duration::days(1))),
        ("Anzac Day", if anzac_moves { observed(4, 25) } else { on(4, 25) }),
        ("National Day of Mourning", on(9, 22).filter(|_| year == 2022)),
        ("Christmas Day", christmas),
        (
            if region == Sa { "Proclamation Day" } else { "Boxing Day" },
            christmas.and_then(|date| date.succ_opt()).map(next_weekday),
        ),
    ]
}

fn local(region: Region, year: i32) -> Vec<Named> {
    let on = |month, day| NaiveDate::from_ymd_opt(year, month, day);
    let first_from = |weekday, month, day| on(month, day)?.iter_days().find(|date| date.weekday() == weekday);
    let monday = |month, nth| NaiveDate::from_weekday_of_month_opt(year, month, Weekday::Mon, nth);
    let birthday = if year > 2022 { "King's Birthday" } else { "Queen's Birthday" };
    let june = (birthday, monday(6, 2));
    match region {
        Act => vec![
            ("Canberra Day", monday(3, 2)),
            ("Declared holiday", on(4, 27).filter(|_| year == 2020)),
            ("Reconciliation Day", first_from(Weekday::Mon, 5, 27).filter(|_| year >= 2018)),
            june,
            ("Family and Community Day", first_from(Weekday::Mon, 9, 24).filter(|_| (2013..2018).contains(&year))),
            ("Family and Community Day", on(10, 8).filter(|_| year == 2012)),
            ("Labour Day", monday(10, 1)),
        ],
        Nsw => vec![june, ("Labour Day", monday(10, 1))],
        Nt => vec![("May Day", monday(5, 1)), june, ("Picnic Day", monday(8, 1))],
        Qld if (2013..=2015).contains(&year) => vec![june, ("Labour Day", monday(10, 1))],
        Qld => vec![
            ("Labour Day", monday(5, 1)),
            ("Diamond Jubilee", on(6, 11).filter(|_| year == 2012)),
            (birthday, monday(10, 1)),
        ],
        Sa => vec![("Adelaide Cup Day", monday(3, 2)), june, ("Labour Day", monday(10, 1))],
        Tas => vec![("Eight Hours Day", monday(3, 2)), june],
        Vic => {
            let grand_final_eve = match year {
                ..2015 => None,
                2015 => on(10, 2),
                2016 => on(9, 30),
                2020 => on(10, 23),
                _ => first_from(Weekday::Fri, 9, 23),
            };
            vec![
                ("Labour Day", monday(3, 2)),
                june,
                ("Friday before the AFL Grand Final", grand_final_eve),
                ("Melbourne Cup Day", first_from(Weekday::Tue, 11, 1)),
            ]
        }
        Wa => {
            let proclaimed = match year {
                2012 => on(10, 1),
                2024 => on(9, 23),
                _ => first_from(Weekday::Mon, 9, 24),
            };
            vec![("Labour Day", monday(3, 1)), ("Western Australia Day", monday(6, 1)), (birthday, proclaimed)]
        }
    }
}

fn next_weekday(date: NaiveDate) -> NaiveDate {
    date.iter_days().find(|day| !is_weekend(*day)).unwrap_or(date)
}

/// Easter Sunday by the Gregorian computus.
fn easter(year: i32) -> Option<NaiveDate> {
    let (cycle, century) = (year % 19, year / 100);
    let moon = (19 * cycle + 15 + century - century / 4 - (8 * century + 13) / 25) % 30;
    let shortened = moon == 29 || (moon == 28 && cycle > 10);
    let full_moon = NaiveDate::from_ymd_opt(year, 3, 21)? + Duration::days(i64::from(moon) - i64::from(shortened));
    full_moon.iter_days().skip(1).find(|day| day.weekday() == Weekday::Sun)
}

pub(crate) fn is_weekend(day: NaiveDate) -> bool {
    matches!(day.weekday(), Weekday::Sat | Weekday::Sun)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn days(region: Region, from: &str, to: &str) -> Vec<String> {
        let found = public_holidays(region, from.parse().unwrap(), to.parse().unwrap());
        found.iter().map(|day| day.date.format("%m-%d").to_string()).collect()
    }

    #[test]
    fn a_victorian_summer() {
        assert_eq!(
            days(Vic, "2026-11-01", "2027-03-31"),
            ["11-03", "12-25", "12-28", "01-01", "01-26", "03-08", "03-26", "03-29"]
        );
    }

    #[test]
    fn a_weekend_christmas_moves_both_days() {
        assert_eq!(days(Nsw, "2027-12-01", "2027-12-31"), ["12-27", "12-28"]);
        assert_eq!(days(Nsw, "2022-12-01", "2022-12-31"), ["12-26", "12-27"]);
    }

    #[test]
    fn only_some_states_move_a_sunday_anzac_day() {
        assert_eq!(days(Qld, "2027-04-20", "2027-04-30"), ["04-26"]);
        assert!(days(Vic, "2027-04-20", "2027-04-30").is_empty());
    }

    #[test]
    fn easter_in_its_awkward_years() {
        let found = [1954, 1981, 2038, 2049].map(|year| easter(year).unwrap().to_string());
        assert_eq!(found, ["1954-04-18", "1981-04-19", "2038-04-25", "2049-04-18"]);
    }
}

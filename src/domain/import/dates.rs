//! Dates as databases, shops and spreadsheets spell them. A time without a zone is taken as UTC.

use super::DateOrder;
use crate::domain::Timestamp;
use time::{Date, Month, Time, UtcDateTime, macros::date};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

#[derive(Debug, PartialEq, Eq)]
pub enum Unclear {
    NoDate,
    /// Such as 5/6/2012.
    DayOrMonth,
}

/// The moment, and the day as it was written. `None` is a database's "no date".
pub fn parse(
    text: &str,
    order: Option<DateOrder>,
    now: Timestamp,
) -> Result<Option<(Timestamp, Date)>, Unclear> {
    if text.starts_with("0000-00-00") || text.bytes().all(|b| b == b'0') {
        return Ok(None);
    }
    if let Some(moment) = of_number(text) {
        return Ok(Some((Timestamp(moment.unix_timestamp()), moment.date())));
    }
    let (day, clock) = split(text);
    let (day, (time, offset)) = (day_of(day, order, now)?, clock_of(clock).ok_or(Unclear::NoDate)?);
    Ok(Some((Timestamp(day.with_time(time).as_utc().unix_timestamp() - offset), day)))
}

/// The order that a date such as 25/6/2012 gives away.
pub fn order_shown_by(text: &str) -> Option<DateOrder> {
    let day = split(text).0;
    match numbers(day).filter(|_| !day.contains('.'))?[..] {
        [(13..=31, 2), (1..=12, _), _] => Some(DateOrder::DayFirst),
        [(1..=12, ..=2), (13..=31, _), _] => Some(DateOrder::MonthFirst),
        _ => None,
    }
}

/// A spreadsheet's count of days, or Unix time.
fn of_number(text: &str) -> Option<UtcDateTime> {
    let (whole, number) = (text.split(['.', ',']).next()?, text.replace(',', ".").parse::<f64>().ok()?);
    let seconds = match whole.len() {
        5 => date!(1899 - 12 - 30).midnight().as_utc().unix_timestamp() + (number * 86_400.0).round() as i64,
        9 | 10 => number as i64,
        12 | 13 => number as i64 / 1000,
        _ => return None,
    };
    UtcDateTime::from_unix_timestamp(seconds).ok().filter(|_| whole.bytes().all(|b| b.is_ascii_digit()))
}

/// The time of day starts at the number before the first colon.
fn split(text: &str) -> (&str, &str) {
    let Some(colon) = text.find(':') else { return (text, "") };
    let start = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len();
    (text[..start].trim_end_matches(" at ").trim_end_matches([' ', 'T', ',']), &text[start..])
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '/', '-', '.', ',']).filter(|word| !word.is_empty())
}

/// Each with its count of digits.
fn numbers(text: &str) -> Option<Vec<(i32, usize)>> {
    words(text).map(|word| Some((word.parse().ok()?, word.len()))).collect()
}

fn day_of(text: &str, order: Option<DateOrder>, now: Timestamp) -> Result<Date, Unclear> {
    let (year, month, day) = match numbers(text).as_deref() {
        Some(&[(compact, 8)]) => ((compact / 10_000, 4), compact / 100 % 100, compact % 100),
        Some(&[year @ (_, 4), (month, _), (day, _)]) => (year, month, day),
        Some(&[(first, _), (second, _), year]) => {
            // With dots, the day comes first everywhere.
            let by_form = (text.contains('.') || first == second).then_some(DateOrder::DayFirst);
            match order.filter(|_| !text.contains('.')).or(by_form).or_else(|| order_shown_by(text)) {
                Some(DateOrder::DayFirst) => (year, second, first),
                Some(DateOrder::MonthFirst) => (year, first, second),
                None if (1..=12).contains(&first) && (1..=12).contains(&second) => {
                    return Err(Unclear::DayOrMonth);
                }
                None => return Err(Unclear::NoDate),
            }
        }
        Some(_) => return Err(Unclear::NoDate),
        None => with_month_name(&text.to_lowercase()).ok_or(Unclear::NoDate)?,
    };
    let on = |year| {
        Date::from_calendar_date(
            year,
            Month::try_from(u8::try_from(month).ok()?).ok()?,
            u8::try_from(day).ok()?,
        )
        .ok()
    };
    let found = match year {
        (year @ 1000.., 4) => on(year),
        // These files hold no future.
        (year, 2) => on(2000 + year)
            .filter(|day| day.midnight().as_utc().unix_timestamp() <= now.0)
            .or_else(|| on(1900 + year)),
        _ => None,
    };
    found.ok_or(Unclear::NoDate)
}

fn with_month_name(text: &str) -> Option<((i32, usize), i32, i32)> {
    let (mut month, mut rest) = (None, Vec::new());
    for word in words(text).filter(|word| !WEEKDAYS.iter().any(|day| word.starts_with(day))) {
        match MONTHS.iter().zip(1..).find(|(name, _)| word.len() >= 3 && name.starts_with(word)) {
            Some((_, number)) => month = Some(number),
            None => {
                let digits = ["st", "nd", "rd", "th"]
                    .iter()
                    .find_map(|ending| word.strip_suffix(ending))
                    .unwrap_or(word);
                rest.push((digits.parse().ok()?, digits.len()));
            }
        }
    }
    match rest[..] {
        [year @ (_, 4), (day, _)] | [(day, _), year] => Some((year, month?, day)),
        _ => None,
    }
}

/// With the zone's offset in seconds.
fn clock_of(text: &str) -> Option<(Time, i64)> {
    if text.is_empty() {
        return Some((Time::MIDNIGHT, 0));
    }
    let text = text.to_lowercase();
    let (digits, mut rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len()));
    let parts: Vec<u8> =
        digits.split('.').next()?.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let mut hour = *parts.first()?;
    for (mark, added) in [("am", 0), ("pm", 12)] {
        if let Some(after) = rest.trim_start().strip_prefix(mark) {
            (hour, rest) = (hour % 12 + added, after);
        }
    }
    let zone = ["utc", "gmt", "z"]
        .iter()
        .fold(rest.trim(), |zone, name| zone.trim_start_matches(name))
        .replace(':', "");
    let offset = match zone.len() {
        0 => 0,
        3 => zone.parse::<i64>().ok()? * 3600,
        5 => zone.parse::<i64>().map(|both| both / 100 * 3600 + both % 100 * 60).ok()?,
        _ => return None,
    };
    Some((Time::from_hms(hour, *parts.get(1)?, parts.get(2).copied().unwrap_or(0)).ok()?, offset))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const NOW: Timestamp = Timestamp(1_800_000_000);

    fn read(text: &str, order: Option<DateOrder>) -> Result<String, Unclear> {
        parse(text, order, NOW).map(|found| found.map(|(moment, _)| moment.rfc3339()).unwrap_or_default())
    }

    #[test]
    fn many_spellings_are_one_moment() {
        for text in [
            "2015-10-30 15:49:00",
            "2015-10-30T15:49:00.000Z",
            "2015-10-30 17:49:00+02",
            "2015/10/30 12:19 -03:30",
            "30.10.2015 15:49",
            "30/10/15 15:49",
            "10/30/2015 3:49 PM",
            "October 30th, 2015 at 3:49pm",
            "Fri, 30-Oct-15 15:49:00 GMT",
            "1446220140",
            "1446220140000",
            "42307.659027778",
        ] {
            assert_eq!(read(text, None).as_deref(), Ok("2015-10-30T15:49:00Z"), "{text}");
        }
        assert_eq!(read("0000-00-00 00:00:00", None).as_deref(), Ok(""));
        assert_eq!(read("19901231", None), read("31.12.90", None));
    }

    #[test]
    fn an_unclear_day_is_never_guessed() {
        assert_eq!(read("5/6/2012 15:53", None), Err(Unclear::DayOrMonth));
        assert_eq!(read("5/6/2012", Some(DateOrder::DayFirst)), read("2012-06-05", None));
        assert_eq!(read("5/6/2012", Some(DateOrder::MonthFirst)), read("2012-05-06", None));
        for text in
            ["25/6/2012", "2015-02-30", "yesterday", "1990", "2015-10-30 25:00", "2015-10-30 12:00 CET"]
        {
            assert_eq!(read(text, Some(DateOrder::MonthFirst)), Err(Unclear::NoDate), "{text}");
        }
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_day_is_read_rightly_or_not_at_all(year in 1900..2026, month in 1..=12u8, day in 1..=28u8, noise in "[0-9:/. TZ+apmé-]{0,24}") {
            let expected = Ok(format!("{year}-{month:02}-{day:02}T00:00:00Z"));
            for (text, order) in [(format!("{day}/{month}/{year}"), DateOrder::DayFirst), (format!("{month:02}-{day:02}-{year}"), DateOrder::MonthFirst)] {
                prop_assert_eq!(&read(&text, Some(order)), &expected);
                prop_assert!([&expected, &Err(Unclear::DayOrMonth)].contains(&&read(&text, None)));
            }
            drop(read(&noise, None));
        }
    }
}

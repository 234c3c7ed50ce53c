use std::ops::{Add, Sub};

/// Whole seconds since the Unix epoch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, schemars::JsonSchema)]
#[schemars(with = "String", inline, description = "")]
pub struct Timestamp(pub i64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Seconds(pub u32);

impl Seconds {
    pub const fn minutes(count: u32) -> Self {
        Self(count * 60)
    }

    pub const fn hours(count: u32) -> Self {
        Self::minutes(count * 60)
    }

    pub const fn days(count: u32) -> Self {
        Self::hours(count * 24)
    }
}

pub(super) fn day(input: &str) -> Result<time::Date, super::Problem> {
    let day = time::Date::parse(input.trim(), time::macros::format_description!("[year]-[month]-[day]"));
    day.ok().filter(|day| day.year() >= 1000).ok_or(super::Problem::DateMalformed)
}

impl From<Seconds> for std::time::Duration {
    fn from(seconds: Seconds) -> Self {
        Self::from_secs(seconds.0.into())
    }
}

impl Timestamp {
    pub fn rfc3339(self) -> String {
        let utc = time::UtcDateTime::from_unix_timestamp(self.0).ok();
        utc.and_then(|utc| utc.format(&time::format_description::well_known::Rfc3339).ok())
            .unwrap_or_default()
    }

    /// Whole days since the Unix epoch, in UTC.
    pub fn day(self) -> i64 {
        self.0.div_euclid(Seconds::days(1).0.into())
    }

    /// As 2031-12-24.
    pub fn date(self) -> String {
        self.rfc3339().chars().take(10).collect()
    }

    /// Zero when `later` has passed.
    pub fn until(self, later: Self) -> Seconds {
        Seconds((later.0 - self.0).max(0).try_into().unwrap_or(u32::MAX))
    }
}

impl serde::Serialize for Timestamp {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.rfc3339())
    }
}

impl Add<Seconds> for Timestamp {
    type Output = Self;

    fn add(self, span: Seconds) -> Self {
        Self(self.0 + i64::from(span.0))
    }
}

impl Sub<Seconds> for Timestamp {
    type Output = Self;

    fn sub(self, span: Seconds) -> Self {
        Self(self.0 - i64::from(span.0))
    }
}

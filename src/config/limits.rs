use super::{Source, parse};
use crate::domain::Seconds;

/// So many in so long.
#[derive(Clone, Copy, Debug)]
pub struct Rate {
    pub count: u32,
    pub period: Seconds,
}

#[derive(Debug)]
pub struct LimitSettings {
    pub sign_in: Rate,
    pub staff_sign_in: Rate,
    /// `count` failures in a row lock a name for `period`.
    pub lockout: Rate,
    pub register: Rate,
    pub forgot: Rate,
    pub resend: Rate,
    pub activation_code: Rate,
    pub reset_code: Rate,
    pub account_codes: Rate,
    pub current_password: Rate,
    pub email_change: Rate,
    pub avatar: Rate,
    pub address: Rate,
    pub message: Rate,
    pub export: Rate,
    pub refresh: Rate,
    pub guest: Rate,
    pub hook_refusal: Rate,
    pub second_step: Rate,
    pub second_step_daily: Rate,
    pub factor_change: Rate,
    pub(crate) mail: Rate,
    pub(crate) mail_recipient: Rate,
    pub(crate) new_address_codes: Rate,
    pub tries_per_code: u32,
}

impl LimitSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let tries_per_code = source.get("limit_tries_per_code", 5, parse::number(1..=100));
        let mut limit = |key, count, period| source.get(key, Rate { count, period }, rate);
        Self {
            tries_per_code,
            sign_in: limit("limit_sign_in", 5, Seconds::minutes(5)),
            staff_sign_in: limit("limit_staff_sign_in", 5, Seconds::minutes(10)),
            lockout: limit("limit_lockout", 10, Seconds::minutes(10)),
            register: limit("limit_register", 3, Seconds::hours(1)),
            forgot: limit("limit_forgot", 3, Seconds::hours(1)),
            resend: limit("limit_resend", 3, Seconds::hours(1)),
            activation_code: limit("limit_activation_code", 5, Seconds::minutes(5)),
            reset_code: limit("limit_reset_code", 5, Seconds::minutes(5)),
            account_codes: limit("limit_account_codes", 20, Seconds::days(1)),
            current_password: limit("limit_current_password", 5, Seconds::minutes(15)),
            email_change: limit("limit_email_change", 3, Seconds::hours(1)),
            avatar: limit("limit_avatar", 5, Seconds::minutes(1)),
            address: limit("limit_address", 60, Seconds::hours(1)),
            message: limit("limit_message", 10, Seconds::hours(1)),
            refresh: limit("limit_refresh", 30, Seconds::minutes(1)),
            hook_refusal: limit("limit_hook_refusal", 30, Seconds::minutes(5)),
            guest: limit("limit_guest", 20, Seconds::hours(1)),
            export: limit("limit_export", 10, Seconds::hours(1)),
            second_step: limit("limit_second_step", 5, Seconds::minutes(5)),
            second_step_daily: limit("limit_second_step_daily", 20, Seconds::days(1)),
            mail: limit("limit_mail", 100, Seconds::hours(1)),
            mail_recipient: limit("limit_mail_recipient", 6, Seconds::hours(1)),
            new_address_codes: limit("limit_new_address_codes", 200, Seconds::hours(1)),
            factor_change: limit("limit_factor_change", 20, Seconds::hours(1)),
        }
    }
}

fn rate(text: &str) -> parse::Parsed<Rate> {
    let read = |(count, period)| {
        Some(Rate { count: parse::number(1..=1_000_000)(count).ok()?, period: parse::seconds(period).ok()? })
    };
    text.split_once('/')
        .and_then(read)
        .ok_or_else(|| "a count and a period in seconds, such as 5/300".to_owned())
}

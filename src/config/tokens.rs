use super::{Source, parse};
use crate::domain::Seconds;
use jsonwebtoken::Algorithm;

#[derive(Debug)]
pub struct TokenSettings {
    pub algorithm: Algorithm,
    pub max_length: usize,
}

impl TokenSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let algorithms =
            [("HS256", Algorithm::HS256), ("HS384", Algorithm::HS384), ("HS512", Algorithm::HS512)];
        Self {
            algorithm: source.get("jwt_algorithm", Algorithm::HS256, parse::one_of(algorithms)),
            max_length: source.get("jwt_max_length", 4096, parse::number(2048..=65_536)),
        }
    }
}

#[derive(Debug)]
pub struct Lifetimes {
    pub access_token: Seconds,
    pub panel_token: Seconds,
    pub unused_cookie: Seconds,
    pub session: Seconds,
    pub fresh_session: Seconds,
    pub guest_token: Seconds,
    pub refresh_race: Seconds,
    pub registration: Seconds,
    pub activation_code: Seconds,
    pub reset_code: Seconds,
    pub reset_link: Seconds,
    pub reset_token: Seconds,
    pub email_change_code: Seconds,
    pub signing_key: Seconds,
}

impl Lifetimes {
    pub(super) fn read(source: &mut Source) -> Self {
        let panel_token = Seconds::hours(source.get("jwt_expiration_hours", 24, parse::number(1..=9600)));
        let mut seconds = |key, default| source.get(key, default, parse::seconds);
        Self {
            panel_token,
            access_token: seconds("jwt_access_token_expiry", Seconds::hours(1)),
            unused_cookie: seconds("jwt_refresh_token_expiry", Seconds::days(7)),
            session: seconds("session_expiry", Seconds::days(30)),
            fresh_session: seconds("fresh_session", Seconds::minutes(10)),
            guest_token: seconds("guest_token_expiry", Seconds::days(1)),
            refresh_race: seconds("refresh_reuse_grace", Seconds(30)),
            registration: seconds("registration_expiry", Seconds::days(2)),
            activation_code: seconds("activation_code_expiry", Seconds::minutes(30)),
            reset_code: seconds("reset_code_expiry", Seconds::minutes(15)),
            reset_link: seconds("reset_link_expiry", Seconds::hours(1)),
            email_change_code: seconds("email_change_code_expiry", Seconds::minutes(30)),
            reset_token: seconds("reset_token_expiry", Seconds::minutes(10)),
            signing_key: seconds("oidc_key_rotation", Seconds::days(90)),
        }
    }
}

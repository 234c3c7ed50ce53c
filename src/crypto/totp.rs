//! The codes of authenticator apps (RFC 6238): SHA-1, six digits and 30 seconds, which every app understands.

use crate::domain::{Code, Timestamp};
use totp_rs::{Builder, Secret};

/// The step before and the one after count too, for slow fingers and fast clocks.
const STEPS_OF_GRACE: u16 = 1;

pub struct TotpSecret(pub Vec<u8>);

impl TotpSecret {
    pub fn random() -> Self {
        Self(super::random::bytes::<20>().into())
    }

    fn secret(&self) -> Secret {
        Secret::new(self.0.as_slice().into())
    }

    /// For typing into an app.
    pub fn base32(&self) -> String {
        self.secret().to_base32()
    }

    /// For the QR code. A colon would end either name early.
    pub fn url(&self, issuer: &str, account: &str) -> anyhow::Result<String> {
        let named = Builder::new()
            .with_issuer(Some(issuer.replace(':', " ")))
            .with_account_name(account.replace(':', " "));
        Ok(named.with_secret(self.secret()).build()?.to_url()?)
    }

    /// The step that a code belongs to, if it is right at about this time.
    pub fn step_of(&self, code: &Code, now: Timestamp) -> Option<i64> {
        let totp = Builder::new().with_secret(self.secret()).with_skew(STEPS_OF_GRACE).build_noncompliant();
        totp.check(code.expose(), now.0.try_into().ok()?)?.try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_test_values_of_rfc_6238() {
        let secret = TotpSecret(b"12345678901234567890".to_vec());
        // The RFC prints eight digits, of which an app shows the last six.
        for (time, digits) in [
            (59, 94287082),
            (1111111109, 7081804),
            (1111111111, 14050471),
            (1234567890, 89005924),
            (2000000000, 69279037),
            (20000000000, 65353130),
        ] {
            let step_at = |time| secret.step_of(&Code::from_number(digits), Timestamp(time));
            assert_eq!([step_at(time - 30), step_at(time), step_at(time + 30)], [Some(time / 30); 3]);
            assert_eq!(step_at(time + 60), None);
        }
    }

    #[test]
    fn the_address_keeps_odd_names_apart() {
        let url =
            TotpSecret(b"12345678901234567890".to_vec()).url("Fern: & Co", "ada+1@example.com").unwrap();
        let query: Vec<_> = url::Url::parse(&url).unwrap().query_pairs().into_owned().collect();
        assert!(query.contains(&("issuer".into(), "Fern  & Co".into())), "{url}");
        assert!(query.contains(&("secret".into(), "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ".into())), "{url}");
    }
}

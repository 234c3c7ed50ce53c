//! What a customer's phone and laptop do.

use super::*;
use aws_lc_rs::{
    digest::{SHA256, digest},
    rand::SystemRandom,
    signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair},
};

pub struct Phone {
    pub secret: String,
    pub recovery_codes: Vec<String>,
}

impl Phone {
    pub fn with(secret: &str) -> Self {
        Self { secret: secret.to_owned(), recovery_codes: Vec::new() }
    }

    /// Moves the clock on first, so that each code is a new one.
    pub fn next_code(&self, app: &TestApp) -> String {
        app.advance(30);
        let secret = totp_rs::Secret::try_from_base32(&self.secret).unwrap();
        totp_rs::Builder::new()
            .with_secret(secret)
            .build()
            .unwrap()
            .generate(app.app.now().0 as u64)
            .to_string()
    }
}

fn codes_in(page: &str) -> Vec<String> {
    page.split("<code>").skip(1).map(|rest| rest.split('<').next().unwrap().to_owned()).collect()
}

impl TestApp {
    /// Through the pages, which customers and staff share.
    pub async fn turn_on_authenticator(&self, browser: &Client) -> Phone {
        browser.call("begin-authenticator", json!({})).await.ok();
        let phone = Phone::with(
            &codes_in(&browser.get("/profile/authenticator").await.ok().body)[0].replace(' ', ""),
        );
        browser.call("confirm-authenticator", json!({ "code": phone.next_code(self) })).await.ok();
        Phone { recovery_codes: codes_in(&browser.get("/profile/security").await.ok().body), ..phone }
    }
}

/// A device with one passkey. It signs whatever it is asked, for any origin, which no browser would allow.
pub struct Laptop {
    key: EcdsaKeyPair,
    user_handle: Value,
    pub origin: String,
    pub verifies_user: bool,
    pub counter: u32,
}

fn encoded(bytes: impl AsRef<[u8]>) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(bytes)
}

async fn begin(browser: &Client, function: &str) -> (Value, String) {
    let ceremony = browser.call(&format!("begin-{function}"), json!({})).await.ok();
    (serde_json::from_str(&ceremony.text("options")).unwrap(), ceremony.text("state"))
}

impl Laptop {
    /// Adds its passkey to the account that the browser is signed in to.
    pub async fn added_to(browser: &Client) -> Self {
        let (options, ceremony) = begin(browser, "adding-passkey").await;
        let key = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_ASN1_SIGNING).unwrap();
        let laptop = Self {
            key,
            user_handle: options["user"]["id"].clone(),
            origin: SITE.into(),
            verifies_user: true,
            counter: 0,
        };
        let (x, y) = laptop.key.public_key().as_ref()[1..].split_at(32);
        // CBOR by hand: the COSE key, and the attestation object around it.
        let cose = [b"\xa5\x01\x02\x03\x26\x20\x01\x21\x58\x20", x, b"\x22\x58\x20", y].concat();
        let data = [
            &laptop.authenticator_data(&options["rp"]["id"], 0x40),
            &[0; 16][..],
            &[0, 16],
            laptop.id(),
            &cose,
        ]
        .concat();
        let attestation =
            [b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58", &[data.len() as u8][..], &data].concat();
        let response = json!({ "attestationObject": encoded(attestation), "clientDataJSON": encoded(laptop.client_data("create", &options)) });
        browser.call("add-passkey", with(laptop.answer(ceremony, response), "name", "Laptop")).await.ok();
        laptop
    }

    /// The form for `passkey-sign-in` or `staff-passkey-sign-in`.
    pub async fn form_for(&mut self, browser: &Client, function: &str) -> Value {
        let (options, ceremony) = begin(browser, function).await;
        self.counter = self.counter.wrapping_add(1);
        let (data, client_data) =
            (self.authenticator_data(&options["rpId"], 0), self.client_data("get", &options));
        let signed = [&data, digest(&SHA256, client_data.as_bytes()).as_ref()].concat();
        let response = json!({
            "authenticatorData": encoded(data), "clientDataJSON": encoded(client_data), "userHandle": self.user_handle,
            "signature": encoded(self.key.sign(&SystemRandom::new(), &signed).unwrap()),
        });
        self.answer(ceremony, response)
    }

    pub async fn sign_in(&mut self, browser: &Client, function: &str) -> Reply {
        browser.call(function, self.form_for(browser, function).await).await
    }

    fn id(&self) -> &[u8] {
        &self.key.public_key().as_ref()[1..17]
    }

    fn authenticator_data(&self, party: &Value, flags: u8) -> Vec<u8> {
        let flags = flags | if self.verifies_user { 5 } else { 1 };
        [digest(&SHA256, party.as_str().unwrap().as_bytes()).as_ref(), &[flags], &self.counter.to_be_bytes()]
            .concat()
    }

    fn client_data(&self, kind: &str, options: &Value) -> String {
        json!({ "type": format!("webauthn.{kind}"), "challenge": options["challenge"], "origin": self.origin }).to_string()
    }

    fn answer(&self, ceremony: String, response: Value) -> Value {
        let credential = json!({ "id": encoded(self.id()), "rawId": encoded(self.id()), "type": "public-key", "response": response });
        json!({ "ceremony": ceremony, "credential": credential.to_string() })
    }
}

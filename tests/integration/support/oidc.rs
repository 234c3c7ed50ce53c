use super::*;
use latchkey::{
    domain::Name,
    service::oidc::clients::{self, Kind, NewClient},
};
use secrecy::ExposeSecret;

pub const CALLBACK: &str = "https://www.shop.example/callback?route=oidc";
/// The pair from RFC 7636.
const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
const CHALLENGE: &str = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

/// A shop platform's OpenID plug-in.
#[derive(Clone)]
pub struct Platform {
    pub id: String,
    pub secret: String,
    pub http: Client,
}

pub fn query_of(url: &str) -> Value {
    url::form_urlencoded::parse(url.split_once('?').unwrap().1.as_bytes()).into_owned().collect()
}

fn over(mut fields: Value, changes: Value) -> Value {
    fields.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    fields
}

pub fn path_with(path: &str, fields: &Value) -> String {
    let pairs = fields.as_object().unwrap().iter().map(|(name, value)| (name, value.as_str().unwrap()));
    format!("{path}?{}", url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish())
}

impl TestApp {
    pub async fn platform(&self, kind: Kind) -> Platform {
        let (redirect_uris, logout_uris) =
            (vec![CALLBACK.to_owned()], vec!["https://www.shop.example/bye".to_owned()]);
        let new = NewClient { name: Name::parse("Shop").unwrap(), kind, redirect_uris, logout_uris };
        let (id, secret) = clients::add(&self.command(), new).await.unwrap();
        Platform {
            id,
            secret: secret.map(|secret| secret.expose_secret().to_owned()).unwrap_or_default(),
            http: self.client(),
        }
    }
}

impl Platform {
    /// A good request, with these parameters changed. An empty one counts as left out.
    pub fn request(&self, changes: Value) -> String {
        let good = json!({
            "client_id": self.id, "redirect_uri": CALLBACK, "response_type": "code", "scope": "openid email",
            "state": "s t&1", "nonce": "n", "code_challenge": CHALLENGE, "code_challenge_method": "S256",
        });
        path_with("/oidc/authorize", &over(good, changes))
    }

    /// What the callback is told.
    pub async fn answer(&self, browser: &Client, changes: Value) -> Value {
        let location = browser.get(&self.request(changes)).await.redirect();
        assert!(location.starts_with(&format!("{CALLBACK}&")), "{location}");
        query_of(&location)
    }

    pub async fn post(&self, endpoint: &str, fields: Value) -> Reply {
        self.http
            .post_form(
                &format!("/oidc/{endpoint}"),
                &over(json!({ "client_id": self.id, "client_secret": self.secret }), fields),
            )
            .await
    }

    pub async fn redeem(&self, answer: &Value, changes: Value) -> Reply {
        let good = json!({ "grant_type": "authorization_code", "code": answer["code"], "redirect_uri": CALLBACK, "code_verifier": VERIFIER });
        self.post("token", over(good, changes)).await
    }

    pub async fn tokens(&self, browser: &Client, changes: Value) -> Value {
        self.redeem(&self.answer(browser, changes).await, json!({})).await.ok().json()
    }

    pub async fn refresh(&self, tokens: &Value) -> Reply {
        self.post("token", json!({ "grant_type": "refresh_token", "refresh_token": tokens["refresh_token"] }))
            .await
    }

    pub async fn userinfo(&self, token: &Value) -> Reply {
        self.http.bearer(token.as_str().unwrap()).get("/oidc/userinfo").await
    }

    pub async fn is_active(&self, token: &Value) -> bool {
        self.post("introspect", json!({ "token": token })).await.ok().json()["active"] == true
    }
}

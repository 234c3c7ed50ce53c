use super::*;
use aws_lc_rs::{
    encoding::AsDer,
    rsa::{KeyPair, KeySize},
    signature::{KeyPair as _, RSA_PKCS1_SHA256},
};
use axum::{
    Form, Json, Router,
    extract::{Query, Request, State},
    http::StatusCode,
    middleware::{self, Next},
    routing::{get, post},
};
use base64::prelude::BASE64_STANDARD;
use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard},
};

pub const CLIENT: &str = "latchkey";
pub const CLIENT_SECRET: &str = "s3cret";

type Pairs = HashMap<String, String>;

/// How the provider behaves, and what it has seen.
pub struct Script {
    pub issuer: String,
    pub now: i64,
    /// In the ID token, at userinfo, or as Facebook's profile. A null takes a claim away.
    pub person: Value,
    /// Laid over the ID token's claims, and over the access token's.
    pub id_claims: Value,
    pub access_claims: Value,
    /// Replaces the tokens' header.
    pub header: Option<Value>,
    pub key: Arc<KeyPair>,
    pub published: Arc<KeyPair>,
    pub publishes_certificate_only: bool,
    /// Paths that end so never answer, or answer 503.
    pub silent: &'static str,
    pub broken: &'static str,
    pub refuses_refresh: bool,
    pub refusal_description: Option<&'static str>,
    pub calls: Vec<String>,
    /// The query that each code was asked for with. Unlike a real provider, it takes a code any number of times.
    codes: Vec<Pairs>,
    refreshes: usize,
}

/// Google, Facebook, Keycloak or another OpenID provider, on loopback.
#[derive(Clone)]
pub struct Provider {
    pub url: String,
    script: Arc<Mutex<Script>>,
}

pub fn new_key() -> Arc<KeyPair> {
    KeyPair::generate(KeySize::Rsa2048).unwrap().into()
}

fn encode(bytes: impl AsRef<[u8]>) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(bytes)
}

fn over(mut base: Value, layer: &Value) -> Value {
    let claims = base.as_object_mut().unwrap();
    claims.extend(layer.as_object().unwrap().clone());
    claims.retain(|_, value| !value.is_null());
    base
}

fn der(tag: u8, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    let length = match body.len() {
        short @ ..128 => vec![short as u8],
        long => vec![0x82, (long >> 8) as u8, long as u8],
    };
    [&[tag][..], &length, &body].concat()
}

/// A version 1 certificate, as Keycloak makes them. Nobody checks its own signature.
fn certificate(key: &KeyPair) -> Vec<u8> {
    let algorithm = der(0x30, &[b"\x06\x09\x2a\x86\x48\x86\xf7\x0d\x01\x01\x0b\x05\x00"]);
    let (name, time) = (der(0x30, &[]), der(0x17, &[b"260101000000Z"]));
    let public = key.public_key().as_der().unwrap();
    let body =
        der(0x30, &[b"\x02\x01\x01", &algorithm, &name, &der(0x30, &[&time, &time]), &name, public.as_ref()]);
    der(0x30, &[&body, &algorithm, b"\x03\x02\x00\x00"])
}

impl Script {
    fn kid(key: &KeyPair) -> String {
        encode(&key.public_key().as_ref()[20..29])
    }

    fn sign(&self, claims: Value, layer: &Value) -> String {
        let claims = over(
            json!({ "iss": self.issuer, "sub": self.person["sub"], "iat": self.now, "exp": self.now + 300 }),
            &claims,
        );
        let header = self.header.clone().unwrap_or(json!({ "alg": "RS256", "kid": Self::kid(&self.key) }));
        let content = format!("{}.{}", encode(header.to_string()), encode(over(claims, layer).to_string()));
        let mut signature = vec![0; 256];
        self.key
            .sign(
                &RSA_PKCS1_SHA256,
                &aws_lc_rs::rand::SystemRandom::new(),
                content.as_bytes(),
                &mut signature,
            )
            .unwrap();
        match header["alg"].as_str() {
            Some("none") => signature.clear(),
            Some("HS256") => signature = hmac(CLIENT_SECRET, &content),
            _ => {}
        }
        format!("{content}.{}", encode(signature))
    }

    fn tokens(&mut self, nonce: Option<&String>) -> Value {
        self.refreshes += 1;
        json!({
            "token_type": "Bearer",
            "access_token": self.sign(json!({ "aud": "account", "azp": CLIENT }), &self.access_claims),
            "id_token": self.sign(over(json!({ "aud": CLIENT, "nonce": nonce }), &self.person), &self.id_claims),
            "refresh_token": format!("refresh-{}", self.refreshes),
        })
    }

    fn keys(&self) -> Value {
        let (kid, public) = (Self::kid(&self.published), self.published.public_key());
        let key = match self.publishes_certificate_only {
            true => {
                json!({ "kty": "RSA", "kid": kid, "x5c": [BASE64_STANDARD.encode(certificate(&self.published))] })
            }
            false => {
                json!({ "kty": "RSA", "kid": kid, "n": encode(public.modulus().big_endian_without_leading_zero()), "e": "AQAB" })
            }
        };
        json!({ "keys": [{ "kty": "RSA", "use": "enc", "alg": "RSA-OAEP", "kid": "other" }, key] })
    }
}

fn hmac(key: &str, content: &str) -> Vec<u8> {
    use aws_lc_rs::hmac::{HMAC_SHA256, Key, sign};
    sign(&Key::new(HMAC_SHA256, key.as_bytes()), content.as_bytes()).as_ref().to_vec()
}

async fn token(
    State(provider): State<Provider>,
    headers: axum::http::HeaderMap,
    Form(form): Form<Pairs>,
) -> (StatusCode, Json<Value>) {
    let mut script = provider.script();
    assert_eq!(
        headers["authorization"],
        format!("Basic {}", BASE64_STANDARD.encode(format!("{CLIENT}:{CLIENT_SECRET}")))
    );
    let granted = match form.get("refresh_token") {
        Some(token) => (!script.refuses_refresh && *token == format!("refresh-{}", script.refreshes))
            .then(|| script.tokens(None)),
        None => form["code"].parse().ok().and_then(|code: usize| script.codes.get(code).cloned()).and_then(
            |asked| {
                let challenge = encode(aws_lc_rs::digest::digest(
                    &aws_lc_rs::digest::SHA256,
                    form["code_verifier"].as_bytes(),
                ));
                (asked["code_challenge"] == challenge && asked["redirect_uri"] == form["redirect_uri"])
                    .then(|| script.tokens(asked.get("nonce")))
            },
        ),
    };
    let refusal = over(
        json!({ "error": "invalid_grant" }),
        &json!({ "error_description": script.refusal_description }),
    );
    granted.map_or((StatusCode::BAD_REQUEST, Json(refusal)), |tokens| (StatusCode::OK, Json(tokens)))
}

async fn discovery(State(provider): State<Provider>) -> Json<Value> {
    let (issuer, url) = (provider.script().issuer.clone(), &provider.url);
    Json(json!({
        "issuer": issuer, "authorization_endpoint": format!("{url}/auth"), "token_endpoint": format!("{url}/token"),
        "jwks_uri": format!("{url}/keys"), "userinfo_endpoint": format!("{url}/userinfo"), "end_session_endpoint": format!("{url}/logout"),
    }))
}

async fn facebook_token(Form(form): Form<Pairs>) -> Json<Value> {
    assert_eq!((form["client_secret"].as_str(), form.get("code_verifier")), (CLIENT_SECRET, None));
    Json(json!({ "access_token": "EAAB", "token_type": "bearer", "expires_in": 5_183_944 }))
}

async fn facebook_me(State(provider): State<Provider>, Query(query): Query<Pairs>) -> Json<Value> {
    assert_eq!(query["appsecret_proof"], hex::encode(hmac(CLIENT_SECRET, &query["access_token"])));
    let person = provider.script().person.clone();
    Json(over(
        json!({}),
        &json!({ "id": person["sub"], "email": person["email"], "first_name": person["given_name"], "last_name": person["family_name"] }),
    ))
}

async fn misbehave(
    State(provider): State<Provider>,
    request: Request,
    next: Next,
) -> Result<axum::response::Response, StatusCode> {
    let (path, (silent, broken)) = (request.uri().path().to_owned(), {
        let script = provider.script();
        (script.silent, script.broken)
    });
    provider.script().calls.push(path.clone());
    if !silent.is_empty() && path.ends_with(silent) {
        std::future::pending::<()>().await;
    }
    if !broken.is_empty() && path.ends_with(broken) {
        Err(StatusCode::SERVICE_UNAVAILABLE)
    } else {
        Ok(next.run(request).await)
    }
}

impl Provider {
    pub async fn start() -> Self {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (url, key) = (format!("http://{}", listener.local_addr().unwrap()), new_key());
        let script = Script {
            issuer: format!("{url}/realms/shop"),
            now: 1_800_000_000,
            person: json!({ "sub": "1001", "email": ADA, "email_verified": true, "given_name": "Augusta", "family_name": "King", "preferred_username": "augusta" }),
            id_claims: json!({}),
            access_claims: json!({}),
            header: None,
            published: key.clone(),
            key,
            publishes_certificate_only: false,
            silent: "",
            broken: "",
            refuses_refresh: false,
            refusal_description: None,
            calls: Vec::new(),
            codes: Vec::new(),
            refreshes: 0,
        };
        let provider = Self { url, script: Arc::new(script.into()) };
        let routes = Router::new()
            .route("/realms/shop/.well-known/openid-configuration", get(discovery))
            .route("/keys", get(async |State(provider): State<Self>| Json(provider.script().keys())))
            .route("/token", post(token))
            .route(
                "/userinfo",
                get(async |State(provider): State<Self>| Json(provider.script().person.clone())),
            )
            .route("/oauth/access_token", post(facebook_token))
            .route("/me", get(facebook_me))
            .layer(middleware::from_fn_with_state(provider.clone(), misbehave));
        tokio::spawn(axum::serve(listener, routes.with_state(provider.clone())).into_future());
        provider
    }

    pub fn script(&self) -> MutexGuard<'_, Script> {
        self.script.lock().unwrap()
    }

    pub fn calls_to(&self, ending: &str) -> usize {
        self.script().calls.iter().filter(|path| path.ends_with(ending)).count()
    }

    /// Leaves at `start`, consents, and returns the callback's path and query without following them.
    pub async fn consent(&self, browser: &Client, start: &str) -> String {
        let location = url::Url::parse(&browser.get(start).await.redirect()).unwrap();
        let asked: Pairs = location.query_pairs().into_owned().collect();
        assert_eq!([&asked["client_id"], &asked["response_type"]], [CLIENT, "code"]);
        let mut script = self.script();
        script.codes.push(asked.clone());
        format!(
            "{}?code={}&state={}",
            url::Url::parse(&asked["redirect_uri"]).unwrap().path(),
            script.codes.len() - 1,
            asked["state"]
        )
    }

    /// The whole trip. Returns where the browser is sent in the end.
    pub async fn trip(&self, browser: &Client, start: &str) -> String {
        browser.get(&self.consent(browser, start).await).await.redirect()
    }
}

/// A way to spoil a sign-in, and the failure that it must lead to.
pub type Fault = (fn(&mut Script), &'static str);

/// What every OpenID client must refuse.
pub const TOKEN_FAULTS: [Fault; 12] = [
    (|script| script.id_claims = json!({ "nonce": "another" }), "bad_token"),
    (|script| script.id_claims = json!({ "nonce": null }), "bad_token"),
    (|script| script.id_claims = json!({ "iss": "https://evil.example" }), "wrong_issuer"),
    (|script| script.id_claims = json!({ "aud": ["another"] }), "bad_token"),
    (|script| script.id_claims = json!({ "aud": [CLIENT, "another"], "azp": "another" }), "bad_token"),
    (|script| script.id_claims = json!({ "exp": script.now }), "bad_token"),
    (|script| script.id_claims = json!({ "exp": null }), "bad_token"),
    (|script| script.id_claims = json!({ "sub": "" }), "bad_token"),
    (|script| script.header = Some(json!({ "alg": "none" })), "bad_token"),
    (|script| script.header = Some(json!({ "alg": "HS256" })), "bad_token"),
    (
        |script| {
            (script.header, script.key) =
                (Some(json!({ "alg": "RS256", "kid": Script::kid(&script.published) })), new_key())
        },
        "bad_token",
    ),
    (|script| script.broken = "/token", "exchange_failed"),
];

impl Script {
    pub fn mend(&mut self) {
        (self.id_claims, self.header, self.key, self.broken) = (json!({}), None, self.published.clone(), "");
    }
}

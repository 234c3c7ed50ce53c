use super::{Value, json};
use axum::{
    body::Body,
    extract::ConnectInfo,
    http::{HeaderMap, Request},
};
use std::{
    collections::BTreeMap,
    net::{IpAddr, SocketAddr},
    sync::{Arc, Mutex},
};
use tower::ServiceExt;

/// Keeps cookies as a browser does. Clones share them.
#[derive(Clone)]
pub struct Client {
    router: axum::Router,
    address: IpAddr,
    headers: BTreeMap<&'static str, String>,
    cookies: Arc<Mutex<BTreeMap<String, String>>>,
}

#[derive(Debug)]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: String,
    pub bytes: Vec<u8>,
}

impl Reply {
    #[track_caller]
    pub fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.body);
        self
    }

    #[track_caller]
    pub fn ok(self) -> Self {
        self.is(200)
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap_or_else(|_| panic!("not JSON: {}", self.body))
    }

    #[track_caller]
    pub fn data(&self, name: &str) -> String {
        self.json()["data"][name].as_str().unwrap_or_else(|| panic!("no {name} in {}", self.body)).to_owned()
    }

    #[track_caller]
    pub fn text(&self, name: &str) -> String {
        self.json()[name].as_str().unwrap_or_else(|| panic!("no {name} in {}", self.body)).to_owned()
    }

    /// The fields that the REST API refused.
    #[track_caller]
    pub fn errors(self) -> Vec<String> {
        self.is(422).json()["errors"].as_object().unwrap().keys().cloned().collect()
    }

    /// The panel API's message for a refused field.
    #[track_caller]
    pub fn refused(self, field: &str) -> String {
        let reply = self.is(422);
        reply.json()["data"]["errors"][field]
            .as_str()
            .unwrap_or_else(|| panic!("{field} is fine in {}", reply.body))
            .to_owned()
    }

    /// A server function's message for a refused field.
    #[track_caller]
    pub fn objects_to(self, field: &str) -> String {
        let reply = self.is(422);
        let fields: BTreeMap<String, String> =
            serde_json::from_value::<Vec<_>>(reply.json()["fields"].take()).unwrap().into_iter().collect();
        fields.get(field).unwrap_or_else(|| panic!("{field} is fine in {}", reply.body)).clone()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }

    #[track_caller]
    pub fn redirect(self) -> String {
        self.is(303).header("location").to_owned()
    }
}

impl Client {
    pub(super) fn new(router: axum::Router, address: IpAddr) -> Self {
        Self { router, address, headers: BTreeMap::new(), cookies: Arc::default() }
    }

    pub fn header(&self, name: &'static str, value: &str) -> Self {
        let mut client = self.clone();
        client.headers.insert(name, value.to_owned());
        client
    }

    pub fn bearer(&self, token: &str) -> Self {
        self.header("authorization", &format!("Bearer {token}"))
    }

    pub fn token(&self) -> String {
        self.headers["authorization"].strip_prefix("Bearer ").unwrap().to_owned()
    }

    /// With this cookie and no other.
    pub fn with_cookie(&self, name: &str, value: &str) -> Self {
        Self {
            cookies: Arc::new(BTreeMap::from([(name.to_owned(), value.to_owned())]).into()),
            ..self.clone()
        }
    }

    /// A copy of the cookies as they are now, and no token.
    pub fn cookies_only(&self) -> Self {
        Self {
            headers: BTreeMap::new(),
            cookies: Arc::new(self.cookies.lock().unwrap().clone().into()),
            ..self.clone()
        }
    }

    pub fn cookie(&self, name: &str) -> Option<String> {
        self.cookies.lock().unwrap().get(name).cloned()
    }

    pub async fn send(&self, method: &str, path: &str, content_type: &str, body: impl Into<Body>) -> Reply {
        let cookies: Vec<_> =
            self.cookies.lock().unwrap().iter().map(|(name, value)| format!("{name}={value}")).collect();
        let mut request = Request::builder()
            .method(method)
            .uri(path)
            .extension(ConnectInfo(SocketAddr::new(self.address, 50_000)))
            .header("content-type", content_type)
            .header("cookie", cookies.join("; "));
        for (name, value) in &self.headers {
            request = request.header(*name, value);
        }
        let (parts, body) =
            self.router.clone().oneshot(request.body(body.into()).unwrap()).await.unwrap().into_parts();
        for line in parts.headers.get_all("set-cookie") {
            let (name, value) = line.to_str().unwrap().split(';').next().unwrap().split_once('=').unwrap();
            let mut jar = self.cookies.lock().unwrap();
            drop(if value.is_empty() {
                jar.remove(name)
            } else {
                jar.insert(name.to_owned(), value.to_owned())
            });
        }
        let bytes = axum::body::to_bytes(body, usize::MAX).await.unwrap().to_vec();
        Reply {
            status: parts.status.as_u16(),
            headers: parts.headers,
            body: String::from_utf8_lossy(&bytes).into_owned(),
            bytes,
        }
    }

    pub async fn get(&self, path: &str) -> Reply {
        self.send("GET", path, "", ()).await
    }

    /// The panel API.
    pub async fn api(&self, route: &str, body: Value) -> Reply {
        self.send("POST", &format!("/wp-json/ct-auth/v1{route}"), "application/json", body.to_string()).await
    }

    pub async fn rest(&self, method: &str, path: &str, body: Value) -> Reply {
        self.send(method, path, "application/json", body.to_string()).await
    }

    /// A route under `/rest/auth/customer/`.
    pub async fn auth(&self, route: &str, body: Value) -> Reply {
        self.rest("POST", &format!("/rest/auth/customer/{route}"), body).await
    }

    pub async fn graphql(&self, query: &str) -> Value {
        self.rest("POST", "/graphql", json!({ "query": query })).await.ok().json()
    }

    pub async fn graphql_token(&self, email: &str, password: &str) -> Value {
        self.graphql(&format!(
            "mutation {{ generateCustomerToken(email: {email:?}, password: {password:?}) {{ token }} }}"
        ))
        .await
    }

    pub async fn rest_login(&self, email: &str) -> Reply {
        self.auth("login", json!({ "email": email, "password": super::PASSWORD })).await
    }

    /// Gives the token that goes with the mailed code.
    pub async fn ask_for_code(&self, email: &str) -> String {
        self.auth("code", json!({ "email": email })).await.ok().text("code_token")
    }

    pub async fn enter_code(&self, token: &str, code: &str) -> Reply {
        self.auth("code/verify", json!({ "code_token": token, "code": code })).await
    }

    pub async fn me(&self) -> Reply {
        self.get("/rest/customer/me").await
    }

    /// A server function, as a hydrated form calls it.
    pub async fn call(&self, function: &str, fields: Value) -> Reply {
        self.post_form(&format!("/api/{function}"), &fields).await
    }

    /// A server function, as a browser without scripts reaches it.
    pub async fn submit(&self, page: &str, function: &str, fields: Value) -> Reply {
        self.post_form(page, &super::with(fields, "_form", format!("/api/{function}"))).await
    }

    pub async fn post_form(&self, path: &str, fields: &Value) -> Reply {
        let pairs = fields.as_object().unwrap().iter().map(|(name, value)| (name, value.as_str().unwrap()));
        let body = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish();
        self.send("POST", path, "application/x-www-form-urlencoded", body).await
    }

    pub async fn login(&self, name: &str, password: &str) -> Reply {
        self.api("/login", json!({ "username": name, "password": password })).await
    }

    pub async fn activate(&self, email: &str, code: &str) -> Reply {
        self.api("/verify-activation", json!({ "email": email, "code": code })).await
    }

    pub async fn resend(&self, email: &str) -> Reply {
        self.api("/resend-activation", json!({ "email": email })).await
    }

    pub async fn forgot(&self, email: &str) -> Reply {
        self.api("/forgot-password", json!({ "email": email })).await
    }

    pub async fn verify_reset(&self, email: &str, code: &str) -> Reply {
        self.api("/verify-reset-code", json!({ "email": email, "code": code })).await
    }

    pub async fn reset(&self, token: &str, password: &str) -> Reply {
        self.api("/reset-password", json!({ "reset_token": token, "new_password": password })).await
    }

    pub async fn change_password(&self, current: &str, new: &str) -> Reply {
        self.api("/profile/change-password", json!({ "current_password": current, "new_password": new }))
            .await
    }

    pub async fn upload_to(&self, path: &str, field: &str, file: &[u8]) -> Reply {
        let head = format!(
            "--cut\r\nContent-Disposition: form-data; name=\"{field}\"; filename=\"me.jpg\"\r\nContent-Type: image/jpeg\r\n\r\n"
        );
        self.send(
            "POST",
            path,
            "multipart/form-data; boundary=cut",
            [head.as_bytes(), file, b"\r\n--cut--\r\n"].concat(),
        )
        .await
    }

    pub async fn upload(&self, file: &[u8]) -> Reply {
        self.upload_to("/wp-json/ct-auth/v1/profile/upload-avatar", "avatar", file).await
    }

    pub async fn export(&self) -> Value {
        self.get("/profile/export").await.ok().json()
    }

    pub async fn is_signed_in(&self) -> bool {
        match self.get("/profile").await.status {
            200 => true,
            303 => false,
            other => panic!("/profile answered {other}"),
        }
    }
}

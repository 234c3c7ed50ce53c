mod app;
mod client;
mod database;
mod factors;
mod import;
mod oidc;
mod process;
mod provider;
mod shop;
mod smtp;
mod staff;

pub use app::{JWT_SECRET, SITE, TestApp};
pub use client::{Client, Reply};
pub use database::Database;
pub use factors::{Laptop, Phone};
pub use import::{csv, from};
pub use oidc::{CALLBACK, Platform, path_with, query_of};
pub use process::Installation;
pub use provider::{CLIENT, CLIENT_SECRET, Fault, Provider, TOKEN_FAULTS, new_key};
pub use serde_json::{Value, json};
pub use shop::Shop;
pub use smtp::{Behaviour, Received, SmtpSink};

pub use staff::{Colleague, staff_account};

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};

pub const ADA: &str = "ada@example.com";
pub const PASSWORD: &str = "Tulips on 7 stairs";
pub const OTHER_PASSWORD: &str = "Herons wade 2 miles";
pub const THIRD_PASSWORD: &str = "Nine Quiet lamps 4";

pub const MINUTE: i64 = 60;
pub const HOUR: i64 = 60 * MINUTE;
pub const DAY: i64 = 24 * HOUR;

pub fn registration(username: &str, email: &str, password: &str) -> Value {
    json!({
        "username": username, "email": email, "first_name": "Ada", "last_name": "Lovelace",
        "password": password, "password_confirm": password,
    })
}

pub fn with(mut object: Value, name: &str, value: impl Into<Value>) -> Value {
    object[name] = value.into();
    object
}

pub fn claims(token: &str) -> Value {
    serde_json::from_slice(&BASE64_URL_SAFE_NO_PAD.decode(token.split('.').nth(1).unwrap()).unwrap()).unwrap()
}

/// A well-formed code that is not the given one.
pub fn wrong_code(code: &str) -> String {
    format!("{:06}", (code.parse::<u32>().unwrap() + 1) % 1_000_000)
}

/// Runs all at once, and returns their statuses in rising order.
pub async fn race<F: Future<Output = Reply> + Send + 'static>(requests: impl Iterator<Item = F>) -> Vec<u16> {
    let replies = requests.collect::<tokio::task::JoinSet<_>>().join_all().await;
    let mut statuses: Vec<_> = replies.iter().map(|reply| reply.status).collect();
    statuses.sort_unstable();
    statuses
}

/// `[(200, 1), (422, 2)]` is `[200, 422, 422]`.
pub fn statuses<const N: usize>(counts: [(u16, usize); N]) -> Vec<u16> {
    counts.into_iter().flat_map(|(status, count)| vec![status; count]).collect()
}

/// Serves a stand-in for an outside service on loopback, and returns its address.
pub async fn stand_in(routes: axum::Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, routes).into_future());
    url
}

/// Waits for something that happens in the background.
pub async fn eventually<T>(what: &str, mut look: impl AsyncFnMut() -> Option<T>) -> T {
    for _ in 0..3000 {
        if let Some(found) = look().await {
            return found;
        }
        tokio::time::sleep(std::time::Duration::from_millis(20)).await;
    }
    panic!("gave up waiting for {what}");
}

pub fn address(country: &str) -> Value {
    json!({ "country": country, "street": "12 Rue des Tulipes", "city": "Wiltz", "postcode": "9501" })
}

/// A small picture of one colour.
pub fn picture(format: image::ImageFormat) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    image::RgbImage::from_pixel(40, 30, image::Rgb([200, 30, 30])).write_to(&mut file, format).unwrap();
    file.into_inner()
}

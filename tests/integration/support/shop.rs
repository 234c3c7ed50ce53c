use super::{Value, stand_in};
use axum::http::{HeaderMap, StatusCode};
use std::sync::{Arc, Mutex};

/// A shop on loopback that notes what it is sent, and answers as it is told.
#[derive(Clone)]
pub struct Shop {
    pub url: String,
    received: Arc<Mutex<Vec<(HeaderMap, Value)>>>,
    answer: Arc<Mutex<(u16, String)>>,
}

impl Shop {
    /// As a status, it means never to answer.
    pub const SILENCE: u16 = 0;

    pub async fn start() -> Self {
        let shop = Self {
            url: String::new(),
            received: Arc::default(),
            answer: Arc::new((204, String::new()).into()),
        };
        let serving = shop.clone();
        let receive = async move |headers: HeaderMap, body: String| {
            serving
                .received
                .lock()
                .unwrap()
                .push((headers, serde_json::from_str(&body).unwrap_or(body.into())));
            let (status, body) = serving.answer.lock().unwrap().clone();
            match StatusCode::from_u16(status) {
                Ok(status) => (status, body),
                Err(_) => std::future::pending().await,
            }
        };
        Self { url: stand_in(axum::Router::new().fallback(receive)).await, ..shop }
    }

    pub fn answer(&self, status: u16, body: impl ToString) {
        *self.answer.lock().unwrap() = (status, body.to_string());
    }

    /// In the order of the events.
    pub fn take(&self) -> Vec<(HeaderMap, Value)> {
        let mut received = std::mem::take(&mut *self.received.lock().unwrap());
        received.sort_by_key(|(_, body)| body["data"]["sequence"].as_i64());
        received
    }

    pub fn bodies(&self) -> Vec<Value> {
        self.take().into_iter().map(|(_, body)| body).collect()
    }
}

//! Prometheus metrics, on a port of their own.

use crate::service::{App, upkeep::gauges};
use axum::{
    Router,
    extract::{MatchedPath, Request},
    http::{Method, header::CONTENT_TYPE},
    middleware::{self, Next},
    routing::get,
};
use prometheus_client::{
    encoding::text,
    metrics::{
        counter::Counter,
        family::Family,
        gauge::{ConstGauge, Gauge},
        histogram::Histogram,
    },
    registry::Registry,
};
use std::{sync::Arc, time::Instant};

const SECONDS: [f64; 9] = [0.001, 0.005, 0.025, 0.05, 0.1, 0.25, 1.0, 2.5, 10.0];

type Labels<const N: usize> = [(&'static str, String); N];

pub struct Metrics {
    requests: Family<Labels<3>, Counter>,
    durations: Family<Labels<1>, Histogram>,
}

impl Default for Metrics {
    fn default() -> Self {
        Self {
            requests: Family::default(),
            durations: Family::new_with_constructor(|| Histogram::new(SECONDS)),
        }
    }
}

impl Metrics {
    /// Labels hold only our own words, so that no visitor can add series or put a token into one.
    pub fn watch(self: Arc<Self>, routes: Router) -> Router {
        routes.layer(middleware::from_fn(move |request: Request, next: Next| {
            let metrics = self.clone();
            async move {
                let known =
                    [Method::GET, Method::HEAD, Method::POST, Method::PUT, Method::DELETE, Method::OPTIONS];
                let method = known
                    .iter()
                    .find(|known| *known == request.method())
                    .map_or("other", Method::as_str)
                    .to_owned();
                let started = Instant::now();
                let response = next.run(request).await;
                let route =
                    ("route", response.extensions().get().map_or("other", MatchedPath::as_str).to_owned());
                metrics
                    .durations
                    .get_or_create(std::array::from_ref(&route))
                    .observe(started.elapsed().as_secs_f64());
                metrics
                    .requests
                    .get_or_create(&[
                        ("method", method),
                        route,
                        ("status", response.status().as_str().to_owned()),
                    ])
                    .inc();
                response
            }
        }))
    }

    pub fn routes(self: Arc<Self>, app: Arc<App>) -> Router {
        let scrape = move || async move {
            (
                [(CONTENT_TYPE, "application/openmetrics-text; version=1.0.0; charset=utf-8")],
                self.scrape(&app).await,
            )
        };
        Router::new().route("/metrics", get(scrape))
    }

    async fn scrape(&self, app: &App) -> String {
        let queues = gauges::queues(app).await;
        let jobs = Family::<[(&str, &str); 2], Gauge>::default();
        for queue in queues.iter().flatten() {
            for (state, count) in [("waiting", queue.waiting), ("given_up", queue.given_up)] {
                jobs.get_or_create(&[("kind", queue.kind), ("state", state)]).set(count);
            }
        }
        let mut registry = Registry::with_prefix("latchkey");
        registry.register("http_requests", "Requests answered", self.requests.clone());
        registry.register(
            "http_request_duration_seconds",
            "Time until the reply began",
            self.durations.clone(),
        );
        registry.register(
            "database_up",
            "Whether the database answered this scrape",
            ConstGauge::new(i64::from(queues.is_ok())),
        );
        registry.register("jobs", "Jobs in the queue that all instances share", jobs);
        registry.register(
            "passwords_waiting",
            "Passwords that wait to be hashed",
            ConstGauge::new(gauges::waiting_passwords(app) as i64),
        );
        let mut body = String::new();
        text::encode(&mut body, &registry).ok();
        body
    }
}

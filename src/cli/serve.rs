use crate::{
    http::{self, metrics::Metrics},
    service::{App, Visit, base::mail::mailbox, staff::invitations, upkeep::background},
    web::assets,
};
use anyhow::Context;
use std::{net::SocketAddr, sync::Arc, time::Duration};
use tokio::{
    net::TcpListener,
    signal::unix::{SignalKind, signal},
};
use tokio_util::sync::CancellationToken;

/// How long open requests and mail in hand get to finish. Process managers commonly allow 30 seconds.
const GRACE: Duration = Duration::from_secs(25);

pub async fn run(visit: &Visit) -> anyhow::Result<()> {
    let app = visit.app.clone();
    let settings = &app.settings.server;
    let listener = listen("LATCHKEY_LISTEN", settings.listen).await?;
    let metrics = match settings.metrics_listen {
        Some(address) => {
            Some((listen("LATCHKEY_METRICS_LISTEN", address).await?, Arc::new(Metrics::default())))
        }
        None => None,
    };
    let (mut terminate, mut interrupt) = (signal(SignalKind::terminate())?, signal(SignalKind::interrupt())?);
    announce(&app, invitations::for_first_owner(visit).await?);

    let stop = CancellationToken::new();
    let mut routes = http::router(app.clone());
    if let Some((_, metrics)) = &metrics {
        routes = metrics.clone().watch(routes);
    }
    let serve = |listener, routes| http::server::run(listener, routes, settings.client_timeout.into(), &stop);
    let serving_metrics = async {
        if let Some((listener, metrics)) = metrics {
            serve(listener, metrics.routes(app.clone())).await;
        }
    };
    let working = async {
        tokio::join!(serve(listener, routes), serving_metrics, background::run(app.clone(), stop.clone()))
    };
    let deadline = async {
        tokio::select! {
            _ = terminate.recv() => {}
            _ = interrupt.recv() => {}
        }
        tracing::info!("stopping once open requests have finished");
        stop.cancel();
        tokio::time::sleep(GRACE).await;
    };
    tokio::select! {
        _ = working => {}
        () = deadline => tracing::warn!("stopping with work still open after {} seconds", GRACE.as_secs()),
    }
    Ok(())
}

async fn listen(setting: &str, address: SocketAddr) -> anyhow::Result<TcpListener> {
    TcpListener::bind(address).await.with_context(|| format!("{setting}: cannot listen on {address}"))
}

/// On standard output, apart from the log: the mailbox's address and the set-up link are secrets.
fn announce(app: &App, set_up: Option<String>) {
    let store = &app.settings.first_store;
    if let Some(link) = set_up {
        println!("There is no owner yet. Set up the first staff account at {link}");
    }
    if let Some(key) = mailbox::key(app) {
        println!("No SMTP server is set, so mail goes to {}", store.link(&format!("/mailbox/{key}")));
    }
    println!("Latchkey is serving {}", store.url.as_str());
    if !assets::has_browser_bundle() {
        tracing::warn!("this binary was built without its styles and scripts; build it with --release");
    }
}

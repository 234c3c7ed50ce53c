//! Accepting connections. axum's own server waits for a slow client without end.

use axum::{Router, extract::ConnectInfo, serve::Listener};
use hyper::{server::conn::http1, service::Service};
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::GracefulShutdown,
    service::TowerToHyperService,
};
use std::time::Duration;
use tokio::net::TcpListener;
use tokio_io_timeout::TimeoutStream;
use tokio_util::sync::CancellationToken;

/// Bounds the headers, and so the memory of a connection.
const MAX_BUFFER_BYTES: usize = 64 << 10;

/// Serves until told to stop, then finishes the open requests. `patience` is for headers and for a stalled reply.
pub async fn run(mut listener: TcpListener, routes: Router, patience: Duration, stop: &CancellationToken) {
    let (open, routes, mut http) =
        (GracefulShutdown::new(), TowerToHyperService::new(routes), http1::Builder::new());
    http.timer(TokioTimer::new()).header_read_timeout(patience).max_buf_size(MAX_BUFFER_BYTES);
    // axum's accept waits and tries again when the process is out of files.
    while let Some((stream, peer)) = stop.run_until_cancelled(Listener::accept(&mut listener)).await {
        stream.set_nodelay(true).ok();
        let (mut stream, routes) = (TimeoutStream::new(stream), routes.clone());
        stream.set_write_timeout(Some(patience));
        let service = hyper::service::service_fn(move |mut request: hyper::Request<_>| {
            request.extensions_mut().insert(ConnectInfo(peer));
            routes.call(request)
        });
        tokio::spawn(open.watch(http.serve_connection(TokioIo::new(Box::pin(stream)), service)));
    }
    drop(listener);
    open.shutdown().await;
}

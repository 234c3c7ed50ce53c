use super::{Source, parse};
use crate::domain::Seconds;
use ipnet::IpNet;
use std::net::{IpAddr, SocketAddr};
use tracing::Level;

#[derive(Debug)]
pub struct ServerSettings {
    pub listen: SocketAddr,
    pub trusted_proxies: Vec<IpNet>,
    pub max_body_bytes: usize,
    pub webhook_timeout: Seconds,
    pub log_level: Level,
    pub logs_json: bool,
    pub metrics_listen: Option<SocketAddr>,
    pub client_timeout: Seconds,
}

impl ServerSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let address = || parse::typed("an address and a port, such as 127.0.0.1:3000");
        let levels =
            [("error", Level::ERROR), ("warn", Level::WARN), ("info", Level::INFO), ("debug", Level::DEBUG)];
        let settings = Self {
            listen: source.get("listen", ([127, 0, 0, 1], 3000).into(), address()),
            trusted_proxies: source.get("trusted_proxies", Vec::new(), parse::list(network)),
            max_body_bytes: source.get("max_body_bytes", 64 << 10, parse::number(4 << 10..=16 << 20)),
            webhook_timeout: source.get("webhook_timeout", Seconds(15), parse::seconds),
            log_level: source.get("log_level", Level::INFO, parse::one_of(levels)),
            logs_json: source.get("log_format", false, parse::one_of([("text", false), ("json", true)])),
            metrics_listen: source.optional("metrics_listen", address()),
            client_timeout: source.get("client_timeout", Seconds(30), parse::seconds),
        };
        if settings.metrics_listen.is_some_and(|metrics| metrics == settings.listen && metrics.port() != 0) {
            source.refuse("metrics_listen", "a port of its own");
        }
        settings
    }
}

fn network(text: &str) -> parse::Parsed<IpNet> {
    let single = |_| text.parse().map(|address: IpAddr| address.to_canonical().into());
    text.parse().or_else(single).map_err(|_| "an address or a range, such as 10.0.0.0/8".to_owned())
}

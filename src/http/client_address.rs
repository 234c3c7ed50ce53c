use axum::http::HeaderMap;
use ipnet::IpNet;
use std::{
    net::{IpAddr, SocketAddr},
    sync::Once,
};

/// Walks `X-Forwarded-For` from the right for as long as a trusted proxy vouches for the next hop.
pub fn of(peer: IpAddr, headers: &HeaderMap, trusted: &[IpNet]) -> IpAddr {
    let is_trusted = |address: &IpAddr| trusted.iter().any(|range| range.contains(address));
    let mut client = peer.to_canonical();
    let lines = headers.get_all("x-forwarded-for");
    if !is_trusted(&client) && lines.iter().next().is_some() {
        static WARNED: Once = Once::new();
        WARNED.call_once(|| {
            tracing::warn!(
                "ignoring X-Forwarded-For from {client}. If that is your proxy, add it to LATCHKEY_TRUSTED_PROXIES, \
                 or all customers share one limit"
            );
        });
    }
    for hop in lines.iter().rev().flat_map(|line| line.as_bytes().rsplit(|b| *b == b',')) {
        match parse_hop(hop) {
            Some(address) if is_trusted(&client) => client = address.to_canonical(),
            _ => break,
        }
    }
    client
}

/// Some proxies add the client's port.
fn parse_hop(hop: &[u8]) -> Option<IpAddr> {
    let hop = str::from_utf8(hop).ok()?.trim();
    hop.trim_matches(['[', ']']).parse().or_else(|_| hop.parse().map(|socket: SocketAddr| socket.ip())).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    fn client(peer: &str, lines: &[&str]) -> String {
        let mut headers = HeaderMap::new();
        for line in lines {
            headers.append("x-forwarded-for", axum::http::HeaderValue::from_bytes(line.as_bytes()).unwrap());
        }
        of(peer.parse().unwrap(), &headers, &["10.0.0.0/8".parse().unwrap()]).to_string()
    }

    #[test]
    fn only_trusted_proxies_are_believed() {
        assert_eq!(client("192.0.2.1", &["192.0.2.9"]), "192.0.2.1");
        assert_eq!(client("10.0.0.1", &[]), "10.0.0.1");
        assert_eq!(client("::ffff:10.0.0.1", &["192.0.2.8", "192.0.2.9:443, 10.0.0.2"]), "192.0.2.9");
        assert_eq!(client("10.0.0.1", &["[2001:db8::1]:443"]), "2001:db8::1");
        assert_eq!(client("10.0.0.1", &["192.0.2.9, unknown"]), "10.0.0.1");
    }

    proptest! {
        #![proptest_config(crate::domain::seeded())]

        #[test]
        fn a_client_cannot_choose_its_address(claimed in "[0-9a-fé.:, ]{0,30}|10\\.0\\.0\\.[0-9]") {
            prop_assert_eq!(client("10.0.0.1", &[&format!("{claimed}, 192.0.2.9")]), "192.0.2.9");
        }
    }
}

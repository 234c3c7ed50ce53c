//! What an operator sees of the real binary: the doctor, metrics, the log, and slow clients.

use crate::support::*;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};

#[tokio::test]
async fn the_doctor_passes_a_sound_installation_and_names_each_broken_part() {
    let (smtp, provider) = (SmtpSink::start().await, Provider::start().await);
    let issuer = provider.script().issuer.clone();
    let settings = [
        ("SMTP_URL", smtp.url.as_str()),
        ("STORE_OIDC_ISSUER", &issuer),
        ("STORE_OIDC_CLIENT_ID", CLIENT),
        ("STORE_OIDC_CLIENT_SECRET", CLIENT_SECRET),
        ("ARGON2_MEMORY_KIB", "1024"),
    ];
    let installation = Installation::new(&settings).await;
    let (ok, output) = installation.run(&["doctor"], &[("LATCHKEY_DATABASE_URL", "")]).await;
    assert!(ok && output.contains("warning  database: there is none"), "{output}");
    assert_eq!(installation.folder.path().read_dir().unwrap().count(), 0);
    installation.run(&["staff", "list"], &[]).await;
    let (ok, output) = installation.run(&["doctor"], &[]).await;
    assert!(
        ok && ["ok       mail", "ok       database", "discovery and keys answer", "warning  staff"]
            .iter()
            .all(|line| output.contains(line)),
        "{output}"
    );
    assert!(smtp.take().is_empty());

    let facebook = stand_in(axum::Router::new().fallback(async || axum::http::StatusCode::BAD_REQUEST)).await;
    for (broken, says) in [
        (vec![("LATCHKEY_SMTP_URL", "smtp://127.0.0.1:1")], "FAILED   mail: the server could not be reached"),
        (
            vec![("LATCHKEY_SECRET", "not the secret that it was set up with")],
            "FAILED   start: LATCHKEY_SECRET",
        ),
        (vec![("LATCHKEY_STORE_OIDC_ISSUER", "http://127.0.0.1:1")], "FAILED   store"),
        (vec![("LATCHKEY_SMPT_URL", "x")], "LATCHKEY_SMPT_URL"),
        (vec![("LATCHKEY_METRICS_LISTEN", "127.0.0.1:3000")], "a port of its own"),
        (
            vec![
                ("LATCHKEY_STORE_FACEBOOK_GRAPH_URL", &facebook),
                ("LATCHKEY_STORE_FACEBOOK_CLIENT_ID", "1"),
                ("LATCHKEY_STORE_FACEBOOK_CLIENT_SECRET", "hush"),
            ],
            "Facebook: HTTP status client error (400",
        ),
    ] {
        let (ok, output) = installation.run(&["doctor"], &broken).await;
        assert!(!ok && output.contains(says) && !output.contains("hush"), "{output}");
    }
}

/// All that the server says until it hangs up.
async fn exchange(address: &str, request: &str) -> String {
    let (mut stream, mut reply) = (TcpStream::connect(address).await.unwrap(), String::new());
    stream.write_all(request.as_bytes()).await.unwrap();
    let read = tokio::time::timeout(std::time::Duration::from_secs(60), stream.read_to_string(&mut reply));
    read.await.expect("the server never hung up").ok();
    reply
}

fn get(path: &str, headers: &str) -> String {
    format!("GET {path} HTTP/1.1\r\nhost: localhost\r\nconnection: close\r\n{headers}\r\n")
}

#[tokio::test]
async fn metrics_have_a_port_of_their_own_and_the_json_log_has_each_requests_id() {
    let metrics = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().to_string();
    let settings = [
        ("METRICS_LISTEN", metrics.as_str()),
        ("LOG_FORMAT", "json"),
        ("LOG_LEVEL", "debug"),
        ("TRUSTED_PROXIES", "127.0.0.1"),
    ];
    let installation = Installation::new(&settings).await;
    let server = installation.serve().await;
    let reply =
        exchange(&server.address, &get("/avatars/private?token=private", "x-request-id: from-nginx\r\n"))
            .await;
    assert!(reply.contains("x-request-id: from-nginx"));
    assert!(
        !exchange(&server.address, &get("/metrics", "x-request-id: \"odd\"\r\n")).await.contains("odd\"")
    );

    let scraped = exchange(&metrics, &get("/metrics", "")).await;
    for line in [
        r#"latchkey_http_requests_total{method="GET",route="/avatars/{id}",status="404"} 1"#,
        r#"latchkey_http_requests_total{method="GET",route="other",status="404"} 1"#,
        r#"latchkey_jobs{kind="mail",state="waiting"} 0"#,
        "latchkey_database_up 1",
    ] {
        assert!(scraped.contains(line), "{line} is not in {scraped}");
    }
    let log = server.log();
    let lines: Vec<Value> = log.lines().filter_map(|line| serde_json::from_str(line).ok()).collect();
    assert!(
        lines.iter().any(|line| line["span"]["request_id"] == "from-nginx" && line["status"] == 404),
        "{log}"
    );
    assert!(!log.contains("private") && !scraped.contains("private"));
}

#[tokio::test]
async fn a_client_that_stalls_is_hung_up_on() {
    let installation = Installation::new(&[("CLIENT_TIMEOUT", "1")]).await;
    let server = installation.serve().await;
    let half_a_body =
        "POST /rest/auth/customer/login HTTP/1.1\r\nhost: localhost\r\ncontent-length: 100\r\n\r\n{";
    for (request, begins) in [
        ("", ""),
        ("GET /login HTTP/1.1\r\nhost: loc", ""),
        (half_a_body, "HTTP/1.1 408"),
        ("GET /healthz HTTP/1.1\r\nhost: localhost\r\n\r\n", "HTTP/1.1 200"),
    ] {
        assert!(exchange(&server.address, request).await.starts_with(begins), "{request}");
    }

    // One that asks and asks, and never reads.
    let mut deaf = TcpStream::connect(&server.address).await.unwrap();
    let asking = async {
        while deaf.write_all(b"GET /favicon.svg HTTP/1.1\r\nhost: localhost\r\n\r\n").await.is_ok() {}
    };
    tokio::time::timeout(std::time::Duration::from_secs(60), asking).await.expect("the server never hung up");
}

//! The binary as an operator meets it.

use crate::support::*;
use std::os::unix::fs::PermissionsExt;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

#[tokio::test]
async fn a_first_start_needs_no_set_up_and_keeps_its_files_private() {
    let installation = Installation::new(&[]).await;
    let server = installation.serve().await;
    assert_eq!(server.api("/register", registration("ada_l", ADA, PASSWORD)).await.0, 200);
    let log = server.log();
    let mailbox = log[log.find("/mailbox/").unwrap()..].lines().next().unwrap();
    eventually("the mail", async || server.get(mailbox).await.unwrap().1.contains(ADA).then_some(())).await;

    let data = installation.folder.path().join("data");
    for path in std::fs::read_dir(&data).unwrap().map(|entry| entry.unwrap().path()).chain([data.clone()]) {
        assert_eq!(path.metadata().unwrap().permissions().mode() & 0o077, 0, "{path:?}");
    }
}

#[tokio::test]
async fn a_bad_setting_stops_the_start_and_names_itself() {
    let installation = Installation::new(&[]).await;
    let running = installation.serve().await;
    for (variable, value, says) in [
        ("LATCHKEY_LISTEN", "localhost", "expected an address and a port"),
        ("LATCHKEY_LISTEN", &running.address, "cannot listen"),
        ("LATCHKEY_PUBLIC_URL", "shop.example", "expected an http or https address"),
        ("LATCHKEY_JWT_ACCESS_TOKEN_EXPIRY", "1h", "expected seconds"),
        ("LATCHKEY_SMTP_URL", "smtp://user:hunter2@127.0.0.1?tsl=required", "expected smtps://"),
        ("LATCHKEY_DATABASE_URL", "postgres://user:hunter2@127.0.0.1:1/db", "cannot open the database"),
        ("LATCHKEY_DATA_DIR", "/dev/null/data", "cannot use"),
        ("LATCHKEY_TRUSTED_PROXY", "10.0.0.1", "did you mean LATCHKEY_TRUSTED_PROXIES?"),
        ("LATCHKEY_SECRET", "hunter2 is not the secret that this database knows", "another secret"),
    ] {
        let (succeeded, output) = installation.run(&["serve"], &[(variable, value)]).await;
        assert!(
            !succeeded && output.contains(variable) && output.contains(says) && !output.contains("hunter2"),
            "{output}"
        );
    }
    std::fs::write(installation.folder.path().join("latchkey.toml"), "\u{feff}store_colour = '#000000'\r\n")
        .unwrap();
    assert!(installation.run(&["serve"], &[]).await.1.contains("`store_colour` in latchkey.toml"));
}

#[tokio::test]
async fn sigterm_lets_an_open_request_finish() {
    let installation = Installation::new(&[]).await;
    let mut server = installation.serve().await;
    let body = json!({ "email": ADA }).to_string();
    let head = format!(
        "POST /wp-json/ct-auth/v1/forgot-password HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n\
         Content-Length: {}\r\nExpect: 100-continue\r\n\r\n",
        body.len()
    );
    let mut stream = tokio::net::TcpStream::connect(&server.address).await.unwrap();
    stream.write_all(head.as_bytes()).await.unwrap();
    stream.read_exact(&mut [0; "HTTP/1.1 100 Continue\r\n\r\n".len()]).await.unwrap();

    std::process::Command::new("sh")
        .args(["-c", &format!("kill -TERM {}", server.child.id())])
        .status()
        .unwrap();
    eventually("the signal to arrive", async || server.log().contains("stopping").then_some(())).await;
    stream.write_all(body.as_bytes()).await.unwrap();
    let mut reply = String::new();
    stream.read_to_string(&mut reply).await.unwrap();
    assert!(reply.starts_with("HTTP/1.1 200"), "{reply}");
    assert!(eventually("the exit", async || server.child.try_wait().unwrap()).await.success());
}

#[tokio::test]
async fn mail_queued_before_a_crash_arrives_and_the_log_holds_no_secret() {
    let smtp = SmtpSink::start().await;
    smtp.behave(Behaviour::HangUp);
    let installation = Installation::new(&[("SMTP_URL", &smtp.url), ("LOG_LEVEL", "debug")]).await;
    let crashing = installation.serve().await;
    assert_eq!(crashing.api("/register", registration("ada_l", ADA, PASSWORD)).await.0, 200);
    eventually("a failed try", async || {
        installation.db.column("SELECT id FROM jobs WHERE last_error IS NOT NULL").await.pop()
    })
    .await;
    let mut log = crashing.log();
    drop(crashing);

    smtp.behave(Behaviour::Accept);
    let server = installation.serve().await;
    let code = eventually("the code", async || smtp.take().pop()).await.code();
    assert_eq!(server.api("/verify-activation", json!({ "email": ADA, "code": code })).await.0, 200);
    let (_, login) = server.api("/login", json!({ "username": ADA, "password": PASSWORD })).await;
    server.api("/forgot-password", json!({ "email": ADA })).await;
    let reset =
        eventually("the link", async || smtp.take().into_iter().find(|mail| mail.text.contains("token=")))
            .await;
    server.get(&format!("/login/reset?token={}", reset.token())).await.unwrap();

    log += &server.log();
    assert!(log.contains("/login/reset") && log.contains("LATCHKEY_TRUSTED_PROXIES"), "{log}");
    for secret in [PASSWORD, &code, &reset.code(), reset.token(), login["data"]["token"].as_str().unwrap()] {
        assert!(!log.contains(secret), "{secret} in {log}");
    }
}

#[tokio::test]
async fn mail_test_sends_now_or_explains() {
    let (installation, smtp) = (Installation::new(&[("SMTP_TIMEOUT", "1")]).await, SmtpSink::start().await);
    let test = async |url, to| installation.run(&["mail", "test", to], &[("LATCHKEY_SMTP_URL", url)]).await;
    assert!(test(&smtp.url, ADA).await.0);
    assert_eq!(smtp.take()[0].subject, "Test mail from Latchkey");
    for (behaviour, url, to, says) in [
        (Behaviour::Accept, "", ADA, "LATCHKEY_SMTP_URL is not set"),
        (Behaviour::Accept, "smtp://127.0.0.1:1", ADA, "could not be reached"),
        (Behaviour::Accept, &smtp.url, "ada", "Enter an address like"),
        (Behaviour::Accept, &smtp.url, "refused@example.com", "no such user"),
        (Behaviour::Object("530 log in first"), &smtp.url, ADA, "check the user, the password"),
        (Behaviour::StaySilent, &smtp.url, ADA, "did not finish"),
    ] {
        smtp.behave(behaviour);
        let (succeeded, output) = test(url, to).await;
        assert!(!succeeded && output.contains(says), "{output}");
    }
}

#[tokio::test]
async fn limit_clear_works_while_the_server_runs() {
    let installation = Installation::new(&[("LIMIT_SIGN_IN", "1/300"), ("LIMIT_LOCKOUT", "1/600")]).await;
    let server = installation.serve().await;
    let attempt = async || {
        server.api("/login", json!({ "username": ADA, "password": PASSWORD })).await.1["code"].clone()
    };
    assert_eq!([attempt().await, attempt().await], ["wrong_credentials", "too_many_attempts"]);
    assert!(installation.run(&["limit", "clear", "127.0.0.1"], &[]).await.0);
    assert_eq!(attempt().await, "locked");
    assert!(installation.run(&["limit", "clear", "ADA@example.com"], &[]).await.0);
    assert_eq!(attempt().await, "wrong_credentials");
}

#[tokio::test]
async fn stores_and_webhooks_are_managed_while_the_server_runs() {
    let installation = Installation::new(&[]).await;
    let server = installation.serve().await;
    let run = async |line: &str| installation.run(&line.split(' ').collect::<Vec<_>>(), &[]).await;
    // The test reaches the server by this address, and the first store has `localhost`.
    assert!(run("store add moss --url http://127.0.0.1 --name Moos --language de").await.0);
    eventually("the new store", async || {
        server.get("/login").await.unwrap().1.contains("Moos").then_some(())
    })
    .await;
    assert!(run("store set moss store_color=#123456").await.0);
    eventually("the new colour", async || {
        server.get("/login").await.unwrap().1.contains("#123456").then_some(())
    })
    .await;
    assert!(run("store list").await.1.ends_with("moss\thttp://127.0.0.1\tMoos\n"));
    assert_ne!(run("store secret moss").await, run("store secret default").await);

    assert!(
        run("webhook add http://127.0.0.1:1/events --store moss")
            .await
            .1
            .starts_with("id: 1\nsecret: whsec_")
    );
    assert_eq!(run("webhook list").await.1, "");
    assert_eq!(run("webhook list --store moss").await.1, "1\thttp://127.0.0.1:1/events\n");
    for (line, says) in [
        ("store add moss --url https://other.example", "a code that no store has yet"),
        ("store add Moss! --url https://other.example", "`code`: expected up to 32"),
        ("store add fern --url http://localhost:9", "the store default has this one"),
        ("store add fern --url fern.example", "`public_url`: expected"),
        ("store add fern --url https://fern.example --language xx", "one of de, el, en, es, fr"),
        ("store set moss store_colour=#000000", "did you mean `store_color`?"),
        ("store set moss store_cookie_domain=other.example", "a domain that 127.0.0.1 belongs to"),
        ("store set default public_url=https://fern.example", "latchkey.toml"),
        ("webhook add ftp://shop.example", "expected an http or https address"),
        ("webhook remove 2", "no such webhook"),
        ("staff add --role boss", "one of owner, developer"),
        ("staff reset nobody", "no staff member has this name"),
        ("webhook list --store fern", "no store has this code"),
    ] {
        let (succeeded, output) = run(line).await;
        assert!(!succeeded && output.contains(says), "{line}: {output}");
    }
    assert!(run("webhook remove 1 --store moss").await.0);
    assert!(server.log().contains("/admin/setup?token="));
    let link = run("staff add grace --role admin --role 6").await.1;
    let page = server.get(link[link.find("/admin/setup").unwrap()..].trim()).await.unwrap().1;
    assert!(page.contains("value=\"grace\"") && page.contains("Admin"));
}

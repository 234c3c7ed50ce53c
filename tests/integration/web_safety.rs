use crate::support::*;
use leptos::server_fn::axum::server_fn_paths;

/// Every page, and one that does not exist.
fn pages() -> Vec<String> {
    let paths = latchkey::ui::page_paths().into_iter().chain(["/no-such-page"]);
    paths
        .map(|path| {
            format!("{}?prompt=login", path.replace("{id}", "1").replace("{part}", "1").replace("{key}", "0"))
        })
        .collect()
}

/// Every server function, and one route of each other kind that takes a POST.
fn post_routes() -> Vec<&'static str> {
    let functions: Vec<_> = server_fn_paths().map(|(path, _)| path).collect();
    assert!(functions.contains(&"/api/sign-in"));
    [
        &functions[..],
        &[
            "/rest/auth/customer/login",
            "/fr/rest/customer/me",
            "/login",
            "/profile",
            "/wp-json/ct-auth/v1/login",
            "/wp-json/ct-auth/v1/logout",
        ],
    ]
    .concat()
}

#[tokio::test]
async fn cross_site_requests_are_refused_on_every_door() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await.cookies_only().header("host", "account.shop.example");
    for forged in [
        ada.header("sec-fetch-site", "cross-site"),
        ada.header("sec-fetch-site", "same-site").header("origin", "https://blog.shop.example"),
        ada.header("origin", "https://evil.example"),
        ada.header("origin", "https://account.shop.example.evil.example"),
        ada.header("origin", "null"),
    ] {
        for route in post_routes().into_iter().chain(["/api/upload-avatar", "/profile/avatar"]) {
            let reply = forged
                .send("POST", route, "application/x-www-form-urlencoded", "_form=/api/sign-out")
                .await
                .is(403);
            assert!(
                (reply.body.contains("another site") || reply.body.contains("cross_site"))
                    && reply.header("set-cookie").is_empty(),
                "{route}"
            );
        }
        forged.get("/profile").await.ok();
    }
}

#[tokio::test]
async fn the_stores_own_pages_are_let_through() {
    let app = TestApp::with(&[("STORE_ALLOWED_ORIGINS", "https://shop.example")]).await;
    for own in [
        app.client().header("sec-fetch-site", "same-origin").header("origin", "http://127.0.0.1:3000"),
        app.client().header("origin", SITE).header("host", "backend:3000"),
        app.client().header("origin", "http://nas.local:3000").header("host", "nas.local:3000"),
        app.client().header("sec-fetch-site", "same-site").header("origin", "https://shop.example"),
    ] {
        own.login("nobody", PASSWORD).await.is(401);
    }
}

#[tokio::test]
async fn nothing_private_can_be_cached_or_framed() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let mut replies = Vec::new();
    for client in [&app.staff("owner").await.client, &ada, &app.client()] {
        for page in pages() {
            replies.push(client.get(&page).await);
        }
        for route in post_routes() {
            replies.push(client.send("POST", route, "", ()).await);
        }
    }
    for reply in replies {
        assert_eq!((reply.header("cache-control"), reply.header("x-frame-options")), ("no-store", "DENY"));
        assert_eq!(reply.header("referrer-policy"), "same-origin");
        assert!(reply.header("content-security-policy").contains("frame-ancestors 'none'"));
    }
}

#[tokio::test]
async fn every_script_carries_its_pages_own_nonce() {
    let app = TestApp::with(&[("STORE_NAME", "</title><script>x</script>")]).await;
    app.customer("ada_l", ADA).await;
    let (ada, mut nonces) = (app.signed_in(ADA).await, std::collections::HashSet::new());
    for page in pages() {
        let reply = ada.get(&page).await;
        if !reply.header("content-type").starts_with("text/html") {
            continue;
        }
        let policy = reply.header("content-security-policy");
        let nonce = policy.split("'nonce-").nth(1).unwrap().split('\'').next().unwrap();
        assert!(
            nonces.insert(nonce.to_owned())
                && !policy.contains("unsafe-inline")
                && !policy.contains("'unsafe-eval")
        );
        for script in reply.body.split("<script").skip(1) {
            assert!(
                script.split('>').next().unwrap().contains(&format!("nonce=\"{nonce}\"")),
                "{page}: {script}"
            );
        }
    }
    assert!(nonces.len() > 15);
}

#[tokio::test]
async fn cookies_are_closed_to_scripts_and_other_sites() {
    let app = TestApp::with_ada().await;
    let replies =
        [app.client().login(ADA, PASSWORD).await, app.client().call("forgot", json!({ "email": ADA })).await];
    let cookies: Vec<_> = replies
        .iter()
        .flat_map(|reply| reply.headers.get_all("set-cookie"))
        .map(|line| line.to_str().unwrap())
        .collect();
    assert_eq!(cookies.len(), 3);
    for cookie in cookies {
        assert!(
            ["HttpOnly", "SameSite=Lax", "Secure"].iter().all(|flag| cookie.contains(flag))
                && !cookie.contains("example"),
            "{cookie}"
        );
    }
}

#[tokio::test]
async fn a_body_over_64_kib_gets_413_with_or_without_a_length() {
    let app = TestApp::new().await;
    let body = |length| "x".repeat(length);
    for route in post_routes() {
        assert!(app.client().send("POST", route, "", body(65_537)).await.is(413).body.contains("64"));
        let chunked = axum::body::Body::from_stream(axum::body::Body::from(body(65_537)).into_data_stream());
        app.client().send("POST", route, "", chunked).await.is(413);
        assert_ne!(app.client().send("POST", route, "", body(65_536)).await.status, 413);
    }
}

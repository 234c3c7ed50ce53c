use crate::support::*;

const SHOP: [(&str, &str); 3] = [
    ("STORE_HOME_URL", "https://www.shop.example/"),
    ("STORE_COOKIE_DOMAIN", "shop.example"),
    ("TRUSTED_PROXIES", "10.0.0.1"),
];

#[tokio::test]
async fn each_guard_lets_in_or_turns_away_by_redirect_or_by_status() {
    let app = TestApp::with_ada_and(&SHOP).await;
    let (nobody, ada) = (app.client(), app.signed_in(ADA).await.cookies_only());
    let (login, profile) = (format!("{SITE}/login"), format!("{SITE}/profile"));
    for (guard, client, status, location) in [
        ("guests?", &nobody, 200, ""),
        ("guests?", &ada, 403, &profile),
        ("customers?", &nobody, 401, &login),
        ("customers?", &ada, 200, ""),
        ("staff?", &nobody, 401, &format!("{SITE}/admin/login")),
        ("staff?role=admin&", &ada, 403, "https://www.shop.example/"),
    ] {
        for (mode, status) in [("mode=status", status), ("", if status == 200 { 200 } else { 302 })] {
            let reply = client.get(&format!("/guard/{guard}{mode}")).await.is(status);
            assert_eq!(
                (reply.header("location"), reply.header("cache-control")),
                (location, "no-store"),
                "{guard}"
            );
            assert!(status == 200 || reply.header("x-latchkey-user-id").is_empty());
        }
    }
    ada.get("/guard/everyone").await.is(404);
    ada.call("sign-out", json!({})).await.ok();
    ada.get("/guard/customers").await.is(302);
}

#[tokio::test]
async fn the_identity_is_in_headers_that_no_name_can_break() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    ada.api("/profile/update", json!({ "first_name": "Łucja", "last_name": "<O’Neil>" })).await.ok();
    let reply = ada.get("/guard/customers").await.ok();
    let found = ["user-id", "user-type", "email", "email-proven", "name", "store"]
        .map(|name| reply.header(&format!("x-latchkey-{name}")));
    assert_eq!(found, ["1", "customer", ADA, "true", "%C5%81ucja%20%3CO%E2%80%99Neil%3E", "default"]);
}

#[tokio::test]
async fn the_way_back_is_read_as_each_proxy_sends_it() {
    let app = TestApp::with(&SHOP).await;
    app.add_store("moss", &[("store_allowed_origins", "https://www.moss.example")]).await;
    let forwarded = |host| {
        let proxy =
            app.client_at("10.0.0.1").header("host", "latchkey:3000").header("x-forwarded-proto", "https");
        proxy.header("x-forwarded-host", host).header("x-forwarded-uri", "/cart?a=1&b=2")
    };
    let back = |host| format!("/login?redirect_to=https%3A%2F%2F{host}%2Fcart%3Fa%3D1%26b%3D2");
    for (client, expected) in [
        (
            app.client().header("x-original-url", "https://www.shop.example/cart?a=1&b=2"),
            format!("{SITE}{}", back("www.shop.example")),
        ),
        (app.client().header("x-original-uri", "/cart"), format!("{SITE}/login?redirect_to=%2Fcart")),
        (forwarded("www.shop.example"), format!("{SITE}{}", back("www.shop.example"))),
        (forwarded("www.moss.example"), format!("https://moss.example{}", back("www.moss.example"))),
        (forwarded("evil.example"), format!("{SITE}/login")),
    ] {
        assert_eq!(client.get("/guard/customers").await.is(302).header("location"), expected);
    }
}

#[tokio::test]
async fn only_the_session_cookie_reaches_a_sibling_host_and_sign_out_removes_it_there() {
    let app = TestApp::with_ada_and(&SHOP).await;
    let browser = app.client();
    for reply in [browser.login(ADA, PASSWORD).await, browser.call("sign-out", json!({})).await] {
        let lines = reply.headers.get_all("set-cookie").iter().map(|line| line.to_str().unwrap());
        let shared: Vec<_> = lines.filter(|line| line.contains("Domain=shop.example")).collect();
        assert!(shared.len() == 1 && shared[0].starts_with("latchkey_session_default="), "{shared:?}");
    }
}

#[tokio::test]
async fn a_guard_that_names_its_store_lets_no_other_stores_customer_in() {
    let app = TestApp::with_ada().await;
    app.add_store("moss", &[]).await;
    let ada = app.signed_in(ADA).await;
    ada.get("/guard/customers?store=default").await.ok();
    assert_eq!(
        ada.get("/guard/customers?store=moss").await.is(302).header("location"),
        "https://moss.example/login"
    );
    ada.get("/guard/customers?store=mos").await.is(404);
    assert!(ada.get("/?store=moss").await.body.contains("Fern"));
}

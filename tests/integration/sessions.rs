use crate::support::*;
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use latchkey::service::background;

fn sign(claims: &Value, algorithm: Algorithm, secret: &str) -> String {
    jsonwebtoken::encode(
        &Header::new(algorithm),
        claims,
        &EncodingKey::from_secret(secret.as_bytes()).unwrap(),
    )
    .unwrap()
}

fn verifies_with_the_shops_key(token: &str, algorithm: Algorithm) -> bool {
    let mut validation = Validation::new(algorithm);
    validation.set_audience(&[SITE]);
    validation.validate_exp = false;
    jsonwebtoken::decode::<Value>(
        token,
        &DecodingKey::from_secret(JWT_SECRET.as_bytes()).unwrap(),
        &validation,
    )
    .is_ok()
}

async fn page_token(browser: &Client) -> String {
    let next = browser.call("sign-in", json!({ "username": ADA, "password": PASSWORD })).await.ok().json();
    next["token"].as_str().unwrap().to_owned()
}

#[tokio::test]
async fn the_shop_can_verify_the_access_token() {
    let app = TestApp::with_ada().await;
    let token = page_token(&app.client()).await;
    assert!(verifies_with_the_shops_key(&token, Algorithm::HS256));
    let expected = json!({
        "iss": SITE, "aud": SITE, "iat": 1_800_000_000, "nbf": 1_800_000_000, "exp": 1_800_003_600,
        "sub": "1", "user_id": 1, "data": { "userId": "1", "type": "customer", "group": "General" },
        "sid": app.db.column("SELECT id FROM sessions").await[0], "jti": claims(&token)["jti"],
    });
    assert_eq!(claims(&token), expected);

    let other = app.another_instance(&[("JWT_ALGORITHM", "HS512")]).await.unwrap();
    assert!(verifies_with_the_shops_key(&page_token(&other.client()).await, Algorithm::HS512));
}

#[tokio::test]
async fn tokens_expire_on_the_second() {
    let app = TestApp::with_ada().await;
    let (page, panel) = (app.client().bearer(&page_token(&app.client()).await), app.signed_in(ADA).await);
    app.advance(HOUR - 1);
    assert!(page.is_signed_in().await);
    app.advance(1);
    assert!(!page.is_signed_in().await);
    app.advance(23 * HOUR - 1);
    assert!(panel.is_signed_in().await);
    app.advance(1);
    // Its cookie is still good, but the Bearer header decides.
    assert!(!panel.is_signed_in().await && panel.cookies_only().is_signed_in().await);
}

#[tokio::test]
async fn a_cookie_lapses_after_a_week_unused_and_no_session_outlives_thirty_days() {
    let app = TestApp::with_ada().await;
    let (idle, busy) = (app.signed_in(ADA).await.cookies_only(), app.signed_in(ADA).await.cookies_only());
    app.advance(7 * DAY - 1);
    assert!(busy.is_signed_in().await);
    app.advance(1);
    assert!(!idle.is_signed_in().await);

    for step in [6 * DAY, 6 * DAY, 6 * DAY, 5 * DAY - 1] {
        app.advance(step);
        background::remove_expired(&app.app).await.unwrap();
        assert!(busy.is_signed_in().await);
    }
    assert_eq!(app.db.count("sessions").await, 1);
    let last_token = busy.call("renew", json!({})).await.ok().json();
    assert_eq!(claims(last_token.as_str().unwrap())["exp"], 1_800_000_000 + 30 * DAY);
    app.advance(1);
    assert!(!busy.is_signed_in().await);
    background::remove_expired(&app.app).await.unwrap();
    assert_eq!(app.db.count("sessions").await, 0);
}

#[tokio::test]
async fn only_the_cookie_renews_and_parallel_renewals_all_work() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    app.client().bearer(&ada.token()).call("renew", json!({})).await.is(401);
    app.advance(2 * DAY);
    let tabs = (0..10).map(|_| (ada.clone(), app.client())).map(|(tab, other)| async move {
        let token = tab.call("renew", json!({})).await.ok().json();
        other.bearer(token.as_str().unwrap()).get("/profile").await
    });
    assert_eq!(race(tabs).await, statuses([(200, 10)]));
}

#[tokio::test]
async fn logout_ends_that_session_at_once_on_every_instance() {
    let app = TestApp::with_ada().await;
    let other = app.another_instance(&[]).await.unwrap();
    let (laptop, phone) = (app.signed_in(ADA).await, app.signed_in(ADA).await);
    let (copied_cookie, copied_token) = (laptop.cookies_only(), other.client().bearer(&laptop.token()));
    assert!(copied_token.is_signed_in().await);

    laptop.api("/logout", json!({})).await.ok();
    assert_eq!(laptop.cookie("latchkey_session"), None);
    assert!(!copied_cookie.is_signed_in().await && !copied_token.is_signed_in().await);
    assert!(phone.is_signed_in().await);
}

#[tokio::test]
async fn a_password_change_ends_the_other_sessions_and_sends_a_notice() {
    let app = TestApp::with_ada().await;
    let (laptop, phone) = (app.signed_in(ADA).await, app.signed_in(ADA).await);
    laptop.change_password(THIRD_PASSWORD, OTHER_PASSWORD).await.refused("current_password");
    laptop.change_password(PASSWORD, PASSWORD).await.refused("new_password");
    assert!(phone.is_signed_in().await);

    laptop.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
    assert!(
        laptop.is_signed_in().await
            && !phone.is_signed_in().await
            && !phone.cookies_only().is_signed_in().await
    );
    assert_eq!(app.mail().await.subject, "Your Fern & Co password was changed");
    app.client().login(ADA, OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_sign_in_that_races_a_reset_leaves_no_session() {
    let app = TestApp::with_ada().await;
    let mail = app.reset_mail(ADA).await;
    let sign_ins =
        (0..20).map(|_| app.client()).map(|client| async move { client.login(ADA, PASSWORD).await });
    let owner = app.client();
    tokio::join!(race(sign_ins), owner.reset(mail.token(), OTHER_PASSWORD)).1.ok();
    assert_eq!(app.db.count("sessions").await, 0);
}

#[tokio::test]
async fn forged_and_misplaced_tokens_are_refused() {
    let app = TestApp::with_ada().await;
    let token = app.signed_in(ADA).await.token();
    let altered =
        |name: &str, value: Value| sign(&with(claims(&token), name, value), Algorithm::HS256, JWT_SECRET);
    assert!(app.client().bearer(&altered("note", json!("harmless"))).is_signed_in().await);

    let reset_token =
        app.client().verify_reset(ADA, &app.reset_mail(ADA).await.code()).await.data("reset_token");
    for forged in [
        sign(&claims(&token), Algorithm::HS256, "another key"),
        sign(&claims(&token), Algorithm::HS512, JWT_SECRET),
        format!("eyJhbGciOiJub25lIn0.{}.", token.split('.').nth(1).unwrap()),
        altered("iss", json!("https://other.example")),
        altered("aud", json!("https://other.example")),
        altered("nbf", json!(1_800_000_000 + HOUR)),
        altered("exp", Value::Null),
        altered("sid", json!("0123")),
        altered("sid", json!("\u{0}")),
        altered("data", json!({ "userId": "1", "type": "backend" })),
        altered("padding", json!("x".repeat(4096))),
        reset_token.clone(),
        String::new(),
    ] {
        app.client().bearer(&forged).api("/logout", json!({})).await.is(401);
    }

    assert!(!verifies_with_the_shops_key(&reset_token, Algorithm::HS256));
    for misplaced in [token.clone(), sign(&claims(&reset_token), Algorithm::HS256, JWT_SECRET)] {
        app.client().reset(&misplaced, OTHER_PASSWORD).await.is(401);
    }
}

#[tokio::test]
async fn identity_comes_from_the_session_and_not_from_claims() {
    let app = TestApp::with_ada().await;
    app.customer("bob_b", "bob@example.com").await;
    let as_ada = with(with(claims(&app.signed_in("bob_b").await.token()), "sub", "1"), "user_id", 1);
    let page =
        app.client().bearer(&sign(&as_ada, Algorithm::HS256, JWT_SECRET)).get("/profile").await.ok().body;
    assert!(page.contains("bob@example.com") && !page.contains(ADA));
}

#[tokio::test]
async fn another_stores_rows_are_invisible() {
    let app = TestApp::with_ada().await;
    let (ada, mail) = (app.signed_in(ADA).await, app.reset_mail(ADA).await);
    app.db.execute("INSERT INTO stores (code) VALUES ('other')").await;
    for table in ["customers", "sessions", "proofs"] {
        app.db.execute(&format!("UPDATE {table} SET store_id = 2")).await;
    }
    assert!(!ada.is_signed_in().await && !ada.cookies_only().is_signed_in().await);
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().reset(mail.token(), OTHER_PASSWORD).await.is(401);
    app.customer("ada_l", ADA).await;
}

#[tokio::test]
async fn an_outage_is_not_a_sign_out() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    app.client().get("/readyz").await.ok();
    app.app.close().await;
    for reply in
        [ada.call("renew", json!({})).await, ada.get("/profile").await, ada.login(ADA, PASSWORD).await]
    {
        assert_eq!((reply.status, reply.header("retry-after"), reply.header("set-cookie")), (503, "30", ""));
    }
    app.client().get("/readyz").await.is(503);
    app.client().get("/healthz").await.ok();
}

#[tokio::test]
async fn a_password_never_expires_a_cookie_is_256_bits_and_staff_can_end_it() {
    let app = TestApp::with_ada().await;
    app.advance(3650 * DAY);
    let ada = app.signed_in(ADA).await;
    assert_eq!(hex::decode(ada.cookie("latchkey_session").unwrap()).unwrap().len(), 32);
    app.staff("owner").await.admin("DELETE", "/customers/1/sessions", Value::Null).await.ok();
    assert!(!ada.is_signed_in().await);
}

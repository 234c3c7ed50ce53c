use crate::{social::with_providers, support::*};

fn new_password(token: &str) -> Value {
    json!({ "reset_token": token, "new_password": OTHER_PASSWORD })
}

#[tokio::test]
async fn a_form_sent_twice_is_saved_once_and_a_refused_one_may_be_sent_again() {
    let app = TestApp::with_ada().await;
    let (ada, page) = (app.signed_in(ADA).await, "/profile/addresses/new");
    let form = ada.form_on(page, "save-address", address("LU")).await;
    for _ in 0..2 {
        ada.submit(page, "save-address", with(form.clone(), "city", "")).await.is(422);
    }
    let clicks = (0..4).map(|_| (ada.clone(), form.clone()));
    assert_eq!(
        race(clicks.map(async move |(ada, form)| ada.submit(page, "save-address", form).await)).await,
        [303; 4]
    );
    assert_eq!(app.db.count("addresses").await, 1);
    ada.submit(page, "save-address", ada.form_on(page, "save-address", address("LU")).await).await.is(303);
    assert_eq!(app.db.count("addresses").await, 2);
}

#[tokio::test]
async fn a_sign_in_sent_twice_opens_one_session_even_if_its_first_reply_is_lost() {
    let app = TestApp::with_ada().await;
    let browser = app.client();
    let form = browser.form_on("/login", "sign-in", json!({ "username": ADA, "password": PASSWORD })).await;
    let [second_click, much_later] = [browser.cookies_only(), browser.cookies_only()];
    for each in [&browser, &browser, &second_click] {
        assert_eq!(each.submit("/login", "sign-in", form.clone()).await.redirect(), "/");
        assert!(each.is_signed_in().await);
    }
    app.advance(MINUTE);
    much_later.submit("/login", "sign-in", form).await.is(303);
    assert!(!much_later.is_signed_in().await);
    assert_eq!(app.events("customer.signed_in").await, 1);
}

#[tokio::test]
async fn a_finished_step_leads_on_in_the_same_browser_only() {
    let (app, provider) = with_providers(&[]).await;
    let browser = app.client();
    let twice = async |function: &str, form: Value| {
        let pages =
            [browser.location(function, form.clone()).await, browser.location(function, form.clone()).await];
        let elsewhere = app.client().call(function, form).await;
        assert!(elsewhere.status == 422 || elsewhere.body.contains("expired"), "{function}: {elsewhere:?}");
        app.mails().await;
        pages
    };
    browser.call("register", registration("ada_l", ADA, PASSWORD)).await.ok();
    let code = json!({ "email": ADA, "code": app.mail().await.code() });
    assert_eq!(twice("activate", code).await, ["/login?notice=activated"; 2]);

    browser.call("forgot", json!({ "email": ADA })).await.ok();
    let code = json!({ "email": ADA, "code": app.mail().await.code() });
    assert_eq!(twice("verify-reset-code", code).await, ["/login/reset"; 2]);
    let token =
        super::hidden(&browser.get("/login/reset").await.body, "reset-password", "reset_token").unwrap();
    assert_eq!(
        twice("reset-password", new_password(&token)).await,
        ["/login?notice=password-reset", "/login?notice=reset-done"]
    );

    browser.call("request-sign-in-code", json!({ "email": ADA })).await.ok();
    let code = json!({ "code": app.mail().await.code(), "redirect_to": "/cart" });
    assert_eq!(twice("verify-sign-in-code", code).await, ["/cart"; 2]);
    assert_eq!(app.events("customer.signed_in").await, 1);

    let browser = app.client();
    let callback = provider.consent(&browser, "/login/social/oidc?redirect_to=/cart").await;
    for _ in 0..2 {
        assert_eq!(browser.get(&callback).await.redirect(), "/cart");
    }
    assert!(app.client().get(&callback).await.redirect().contains("failure="));
    assert_eq!(app.events("customer.signed_in").await, 2);
}

#[tokio::test]
async fn a_corrected_registration_takes_its_username_along_and_a_strangers_cannot() {
    let app = TestApp::with(&[("LIMIT_REGISTER", "9/3600")]).await;
    let (browser, typo) = (app.client(), "ada@exmaple.com");
    browser.call("register", registration("ada_l", typo, PASSWORD)).await.ok();
    let misdirected = app.mail().await.code();
    let corrected = with(registration("ada_l", ADA, PASSWORD), "corrects", "true");
    app.client().call("register", corrected.clone()).await.objects_to("username");
    browser.call("register", corrected).await.ok();
    app.client().activate(typo, &misdirected).await.is(422);
    browser.activate(ADA, &app.mail().await.code()).await.ok();
    browser.login("ada_l", PASSWORD).await.ok();

    browser.call("resend-activation", json!({ "email": "nobody@example.com" })).await.ok();
    assert!(
        browser.get("/login/activation?prompt=login").await.body.contains("If nobody@example.com is waiting")
    );
}

#[tokio::test]
async fn typed_text_outlives_its_session_for_its_owner_alone() {
    let app = TestApp::with_ada().await;
    app.customer("bob_b", "bob@example.com").await;
    let (browser, page) = (app.signed_in(ADA).await.cookies_only(), "/profile/messages");
    let form = json!({ "subject": "Order 1042", "body": "Half <written>" });
    let form = browser.form_on(page, "start-thread", form).await;
    app.db.execute("DELETE FROM sessions").await;
    assert!(browser.submit(page, "start-thread", form).await.redirect().starts_with("/login?"));
    assert!(!app.db.cells().await.concat().contains("Half"));
    for (name, is_shown) in [("bob_b", false), (ADA, true), (ADA, false)] {
        browser.login(name, PASSWORD).await.ok();
        assert!(!browser.get("/profile").await.ok().body.contains("saved yet"));
        assert_eq!(browser.get(page).await.ok().body.contains("Half &lt;written"), is_shown, "{name}");
    }
    assert_eq!(app.db.count("threads").await, 0);
}

#[tokio::test]
async fn a_trailing_slash_is_forgiven_except_where_it_may_be_a_missing_id() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    for path in ["/login/", "/fr/login/register/", "/login/forgot/?redirect_to=/a/", "/fr/"] {
        assert!(app.client().get(path).await.ok().body.contains(" · Fern &amp; Co</title>"), "{path}");
    }
    ada.get("/rest/customer/me/").await.ok();
    ada.rest("DELETE", "/rest/customer/me/sessions/", Value::Null).await.is(404);
    assert_eq!(ada.get("/.well-known/change-password").await.redirect(), "/profile/password");
}

#[tokio::test]
async fn a_proof_signs_in_only_the_browser_that_chose_the_password_and_never_past_the_second_step() {
    let app = TestApp::with(&[("STORE_SIGN_IN_AFTER_PROOF", "true")]).await;
    for (email, is_same_browser) in [(ADA, true), ("bob@example.com", false)] {
        let browser = app.client();
        browser.call("register", registration(&email[..3].repeat(2), email, PASSWORD)).await.ok();
        let browser = if is_same_browser { browser } else { app.client() };
        let form = json!({ "email": email, "code": app.mail().await.code(), "redirect_to": "/cart" });
        assert_eq!(browser.location("activate", form).await == "/cart", is_same_browser);
        assert_eq!(browser.is_signed_in().await, is_same_browser);
        app.mails().await;
    }
    let browser = app.client();
    browser.call("reset-password", new_password(app.reset_mail(ADA).await.token())).await.ok();
    let phone = app.turn_on_authenticator(&browser).await;
    app.mails().await;

    let (by_api, by_page) = (app.client(), app.client());
    by_api.reset(app.reset_mail(ADA).await.token(), THIRD_PASSWORD).await.ok();
    app.mails().await;
    assert_eq!(
        by_page.location("reset-password", new_password(app.reset_mail(ADA).await.token())).await,
        "/login/second-step"
    );
    assert!(!by_api.is_signed_in().await && !by_page.is_signed_in().await);
    by_page.call("second-step", json!({ "code": phone.next_code(&app) })).await.ok();
    assert!(by_page.is_signed_in().await);
    assert!(by_page.get("/login/reset").await.ok().body.contains("Your password is saved"));
}

#[tokio::test]
async fn a_signed_in_customer_is_told_that_a_reset_has_expired() {
    let app = TestApp::with_ada_and(&[("STORE_SIGN_IN_AFTER_PROOF", "true")]).await;
    let (ada, mail) = (app.signed_in(ADA).await.cookies_only(), app.reset_mail(ADA).await);
    app.advance(HOUR);
    let next = ada.location("reset-password", new_password(mail.token())).await;
    assert!(ada.get(&next).await.ok().body.contains("expired"));
}

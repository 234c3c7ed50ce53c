use crate::support::*;

const NEW: &str = "new@example.com";

/// The token and the mailed code.
async fn ask(app: &TestApp, client: &Client, email: &str) -> (String, String) {
    (client.ask_for_code(email).await, app.mail().await.code())
}

#[tokio::test]
async fn a_code_makes_the_account_or_opens_the_one_that_is_there() {
    let app = TestApp::with_ada().await;
    app.register("stranger", NEW, OTHER_PASSWORD).await;
    for (email, name, mails) in [(ADA, "Ada", 0), (NEW, "", 1)] {
        let (token, code) = ask(&app, &app.client(), email).await;
        let tokens = app.client().enter_code(&token, &code).await.ok();
        let me = app.client().bearer(&tokens.text("access_token")).me().await.ok().json();
        assert_eq!([&me["email"], &me["first_name"]], [email, name]);
        app.client().auth("refresh", json!({ "refresh_token": tokens.text("refresh_token") })).await.ok();
        assert_eq!(app.mails().await.len(), mails);
    }
    app.client().login(ADA, PASSWORD).await.ok();
    app.client().login(NEW, OTHER_PASSWORD).await.is(401);
    assert_eq!(app.db.count("customers WHERE email_proven_at IS NOT NULL").await, 2);
}

#[tokio::test]
async fn known_unknown_and_blocked_addresses_get_the_same_replies() {
    let app = TestApp::with_ada().await;
    app.customer("bob_b", "bob@example.com").await;
    app.db.execute("UPDATE customers SET blocked_at = 1 WHERE email = 'bob@example.com'").await;
    let mut seen = Vec::new();
    for email in [ADA, NEW, "bob@example.com"] {
        let (client, started) = (app.client(), std::time::Instant::now());
        let asked = client.auth("code", json!({ "email": email })).await.ok();
        assert!(started.elapsed().as_millis() >= 50, "{email} was answered before the steady pace");
        let mut replies = vec![asked.text("message"), asked.body.len().to_string()];
        let wrong = app.mails().await.first().map_or("000000".to_owned(), |mail| wrong_code(&mail.code()));
        for _ in 0..6 {
            replies.push(client.enter_code(&asked.text("code_token"), &wrong).await.body);
            replies.push(app.client().auth("code", json!({ "email": email })).await.status.to_string());
        }
        assert_eq!(app.mails().await.is_empty(), email.starts_with("bob"));
        seen.push(replies);
    }
    assert!(seen[0] == seen[1] && seen[1] == seen[2], "{seen:#?}");
    assert!(seen[0].contains(&"429".to_owned()));
}

#[tokio::test]
async fn a_code_lasts_ten_minutes_and_works_only_with_its_token_in_its_store() {
    let app = TestApp::with_ada_and(&[("LIMIT_FORGOT", "9/3600")]).await;
    let (client, outlet) = (app.client(), app.add_store("outlet", &[]).await);
    let (stale, earlier) = ask(&app, &client, ADA).await;
    let (token, code) = ask(&app, &client, ADA).await;
    client.enter_code(&stale, &earlier).await.is(422);
    client.enter_code(&stale, &code).await.is(422);
    outlet.enter_code(&token, &code).await.is(422);
    app.client().verify_reset(ADA, &code).await.is(422);
    app.client().activate(ADA, &code).await.is(422);
    client.bearer(&token).me().await.is(401);
    app.advance(10 * MINUTE - 1);
    client.enter_code(&token, &code).await.ok();

    let (token, code) = ask(&app, &client, ADA).await;
    app.advance(10 * MINUTE);
    assert_eq!(client.enter_code(&token, &code).await.errors(), ["code"]);
    let (token, code) = ask(&app, &outlet, ADA).await;
    let there = outlet.enter_code(&token, &code).await.ok().text("access_token");
    assert_eq!(outlet.bearer(&there).me().await.json()["first_name"], "");
    client.bearer(&there).me().await.is(401);
}

#[tokio::test]
async fn a_code_works_once_and_the_limits_hold_under_a_race() {
    let app = TestApp::new().await;
    let enter = |client: Client, token: &str, code: &str| {
        let (token, code) = (token.to_owned(), code.to_owned());
        async move { client.enter_code(&token, &code).await }
    };
    let (token, code) = ask(&app, &app.client(), NEW).await;
    assert_eq!(
        race((0..8).map(|_| enter(app.client(), &token, &code))).await,
        statuses([(200, 1), (422, 7)])
    );
    assert_eq!([app.db.count("sessions").await, app.mails().await.len()], [1, 1]);

    let (guesser, (token, code)) = (app.client(), ask(&app, &app.client(), NEW).await);
    let guesses = (0..9).map(|_| enter(guesser.clone(), &token, &wrong_code(&code)));
    assert_eq!(race(guesses).await, statuses([(422, 5), (429, 4)]));
    app.client().enter_code(&token, &code).await.is(422);

    let requests =
        (0..7).map(|_| app.client()).map(async |client| client.auth("code", json!({ "email": ADA })).await);
    assert_eq!(race(requests).await, statuses([(200, 3), (429, 4)]));
}

#[tokio::test]
async fn a_stranger_cannot_use_up_the_resets_or_a_trusted_browsers_codes() {
    let app = TestApp::with(&[("LIMIT_ACCOUNT_CODES", "2/86400")]).await;
    let own = app.client();
    app.sign_in_by_code(&own, NEW).await.ok();
    app.mails().await;
    for _ in 0..2 {
        let (token, code) = ask(&app, &app.client(), NEW).await;
        app.client().enter_code(&token, &wrong_code(&code)).await.is(422);
    }
    app.client().auth("code", json!({ "email": NEW })).await.is(429);
    for _ in 0..5 {
        app.sign_in_by_code(&own, NEW).await.ok();
    }
    app.client().reset(app.reset_mail(NEW).await.token(), PASSWORD).await.ok();
}

#[tokio::test]
async fn a_customer_who_is_asked_to_sign_in_anew_can_use_a_code() {
    let app = TestApp::with_ada_and(&[("STORE_SIGN_IN", "code")]).await;
    let (browser, page) = (app.signed_in(ADA).await.cookies_only(), "/login?prompt=login");
    assert!(browser.get(page).await.ok().body.contains("/login?prompt=login&amp;use=password"));
    let form = browser.form_on(page, "request-sign-in-code", json!({ "email": NEW })).await;
    browser.get(&browser.location("request-sign-in-code", form).await).await.ok();
    browser.call("verify-sign-in-code", json!({ "code": app.mail().await.code() })).await.ok();
    assert!(browser.get("/profile").await.ok().body.contains(NEW));
}

#[tokio::test]
async fn a_detour_on_the_way_to_the_shop_offers_no_passkey() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    app.client().call("register", registration("ada_l", ADA, PASSWORD)).await.ok();
    for (wanted, location, is_offered) in
        [("/cart", "/profile/password?", false), ("/profile", "/profile", true)]
    {
        let browser = app.client();
        app.mails().await;
        browser.call("request-sign-in-code", json!({ "email": ADA })).await.ok();
        let form = json!({ "code": app.mail().await.code(), "redirect_to": wanted });
        let next = browser.call("verify-sign-in-code", form).await.ok();
        assert!(next.text("location").starts_with(location));
        assert_eq!(next.json()["passkey_offer"].is_string(), is_offered);
    }
}

#[tokio::test]
async fn codes_to_new_addresses_are_capped_in_silence_and_the_dashboard_says_so() {
    let app = TestApp::with_ada_and(&[("LIMIT_NEW_ADDRESS_CODES", "2/3600")]).await;
    let (owner, outlet) = (app.staff("owner").await, app.add_store("outlet", &[]).await);
    assert!(!owner.get("/admin").await.ok().body.contains("limit of sign-in codes"));
    let requests = (0..5).map(|n| (n, app.client()));
    let requests =
        requests.map(async |(n, client)| client.auth("code", json!({ "email": format!("{n}{NEW}") })).await);
    assert_eq!(race(requests).await, [200; 5]);
    assert_eq!(app.mails().await.len(), 2);
    ask(&app, &app.client(), ADA).await;
    ask(&app, &outlet, NEW).await;
    assert!(owner.get("/admin").await.body.contains("At 2027-01-15 08:00 UTC this store reached its limit"));
    app.advance(HOUR);
    ask(&app, &app.client(), NEW).await;
}

#[tokio::test]
async fn the_store_chooses_how_its_customers_sign_in() {
    let app = TestApp::new().await;
    let has = |page: &Reply| ["name=\"password\"", "sign-in-code"].map(|part| page.body.contains(part));
    assert_eq!(has(&app.client().get("/login").await), [true, true]);

    let code = app.add_store("code", &[("store_sign_in", "code")]).await;
    for path in ["/login", "/login/register"] {
        assert_eq!(has(&code.get(path).await), [false, true]);
        assert_eq!(has(&code.get(&format!("{path}?use=password")).await), [true, true]);
    }

    let password = app
        .add_store("password", &[("store_sign_in", "password"), ("store_ask_password_twice", "false")])
        .await;
    assert_eq!(has(&password.get("/login").await), [true, false]);
    assert_eq!(password.get("/login/code").await.redirect(), "/login");
    assert_eq!(
        password.auth("code", json!({ "email": ADA })).await.is(409).text("code"),
        "no_sign_in_by_code"
    );
    assert!(!password.get("/login/register").await.body.contains("password_confirm"));
    assert!(app.client().get("/login/register").await.body.contains("password_confirm"));
}

#[tokio::test]
async fn the_shop_is_asked_only_about_a_new_account_and_after_the_code() {
    let shop = Shop::start().await;
    let secret = "whsec_bm90IGEgcmVhbCBzZWNyZXQsIGp1c3QgYSB0ZXN0";
    let app = TestApp::with_ada_and(&[("STORE_HOOK_URL", &shop.url), ("STORE_HOOK_SECRET", secret)]).await;
    shop.take();
    shop.answer(200, json!({ "refuse": { "message": "Trade only" } }));
    app.sign_in_by_code(&app.client(), ADA).await.ok();
    let (token, code) = ask(&app, &app.client(), NEW).await;
    assert!(shop.take().is_empty());
    assert_eq!(app.client().enter_code(&token, &code).await.is(422).text("message"), "Trade only");
    shop.answer(204, "");
    app.client().enter_code(&token, &code).await.ok();
}

#[tokio::test]
async fn without_a_password_a_mailed_code_is_the_proof_even_in_a_fresh_session() {
    let app = TestApp::with_ada().await;
    let own = app.client();
    app.sign_in_by_code(&own, NEW).await.ok();
    own.call("update-profile", json!({ "first_name": "", "last_name": "", "phone": "621 123 456" }))
        .await
        .ok();
    for (path, form) in [("email", json!({ "new_email": "next@example.com" })), ("delete", json!({}))] {
        app.mails().await;
        let send = async |code: &str| {
            own.rest(
                "POST",
                &format!("/rest/customer/me/{path}"),
                with(form.clone(), "proof_mailed_code", code),
            )
            .await
        };
        assert_eq!(send("").await.is(403).text("code"), "proof_needed");
        let mail = app.mail().await;
        assert_eq!(mail.to, NEW);
        assert_eq!(send(&wrong_code(&mail.code())).await.errors(), ["proofMailedCode"]);
        send(&mail.code()).await.ok();
    }
    own.me().await.is(401);
    let by_code = json!({ "proof_mailed_code": "123456" });
    let refused = app.signed_in(ADA).await.rest("POST", "/rest/customer/me/delete", by_code).await;
    assert_eq!(refused.errors(), ["currentPassword"]);
}

use crate::{social::with_providers, support::*};
use latchkey::service::oidc::clients::Kind;

async fn ada_with_phone(app: &TestApp) -> (Client, Phone) {
    let ada = app.signed_in(ADA).await;
    let phone = app.turn_on_authenticator(&ada).await;
    assert!(app.mail().await.subject.contains("Two-step sign-in is on"));
    (ada, phone)
}

async fn ticket(app: &TestApp) -> String {
    app.client().login(ADA, PASSWORD).await.is(403).data("second_step_token")
}

async fn finish(app: &TestApp, ticket: &str, code: &str) -> Reply {
    app.client().api("/verify-second-step", json!({ "second_step_token": ticket, "code": code })).await
}

#[tokio::test]
async fn no_door_gives_a_session_without_the_second_step() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    let (_, phone) = ada_with_phone(&app).await;
    let owner = app.staff("owner").await;
    let owners_phone = app.turn_on_authenticator(&owner).await;
    let platform = app.platform(Kind::Confidential).await;
    app.mails().await;
    app.db.execute("DELETE FROM sessions").await;
    let (browser, form) = (app.client(), json!({ "username": ADA, "password": PASSWORD }));

    assert_eq!(browser.call("sign-in", form.clone()).await.ok().json()["location"], "/login/second-step");
    assert_eq!(browser.submit("/login", "sign-in", form.clone()).await.redirect(), "/login/second-step");
    let panel = browser.login(ADA, PASSWORD).await.is(403).json();
    assert_eq!(
        [&panel["success"], &panel["code"], &panel["data"]["requires_second_step"]],
        [&json!(false), &json!("second_step_needed"), &json!(true)]
    );
    assert!(panel["message"].as_str().unwrap().contains("second step") && panel["data"]["token"].is_null());
    let rest = browser.rest_login(ADA).await.is(403).text("second_step_token");
    browser.bearer(&rest).me().await.is(401);
    browser.auth("refresh", json!({ "refresh_token": rest })).await.is(401);
    let by_graphql = browser.graphql_token(ADA, PASSWORD).await;
    let refusal = &by_graphql["errors"][0]["extensions"];
    assert!(by_graphql["data"]["generateCustomerToken"].is_null() && refusal["code"] == "second_step_needed");
    let with_ticket = browser.bearer(refusal["second_step_token"].as_str().unwrap());
    assert!(with_ticket.graphql("{ customer { email } }").await["data"]["customer"].is_null());

    assert_eq!(app.sign_in_by_code(&browser, ADA).await.ok().json()["location"], "/login/second-step");
    let token = browser.ask_for_code(ADA).await;
    browser.enter_code(&token, &app.mail().await.code()).await.is(403).text("second_step_token");

    // A new link by a vouched address, the known link, and a new link by a mailed code.
    for _ in [1, 2] {
        assert_eq!(provider.trip(&browser, "/login/social/oidc").await, "/login/second-step");
    }
    app.mails().await;
    provider.trip(&browser, "/login/social/facebook").await;
    let confirmed = browser
        .call("confirm-provider-address", json!({ "email": ADA, "code": app.mail().await.code() }))
        .await;
    assert_eq!(confirmed.ok().json()["location"], "/login/second-step");
    app.mails().await;

    browser.api("/register", registration("again", ADA, OTHER_PASSWORD)).await.ok();
    browser.login(ADA, OTHER_PASSWORD).await.is(403).data("email");
    app.mails().await;
    browser.reset(app.reset_mail(ADA).await.token(), THIRD_PASSWORD).await.ok();
    let form = with(form, "password", THIRD_PASSWORD);
    browser.login(ADA, THIRD_PASSWORD).await.is(403).data("second_step_token");

    let target = query_of(&browser.get(&platform.request(json!({}))).await.redirect())["redirect_to"]
        .as_str()
        .unwrap()
        .to_owned();
    browser.call("sign-in", with(form, "redirect_to", target.as_str())).await.ok();
    assert!(browser.get(&target).await.redirect().starts_with("/login?"));
    assert_eq!(platform.answer(&browser, json!({ "prompt": "none" })).await["error"], "login_required");

    let desk = app.client();
    let staff_ticket = desk.staff_login("owner", PASSWORD).await.is(403).text("second_step_token");
    let by_page = desk.call("staff-sign-in", json!({ "username": "owner", "password": PASSWORD })).await;
    assert_eq!(by_page.ok().json()["location"], "/admin/login/second-step");
    finish(&app, &staff_ticket, &owners_phone.next_code(&app)).await.is(401);
    assert_eq!(app.db.count("sessions").await, 0);

    let done =
        browser.call("second-step", json!({ "code": phone.next_code(&app), "redirect_to": target })).await;
    assert!(browser.get(&done.ok().text("location")).await.redirect().contains("code="));
    assert_eq!(
        desk.call("staff-second-step", json!({ "code": owners_phone.next_code(&app) })).await.ok().json()["location"],
        "/admin"
    );
    let body = json!({ "second_step_token": staff_ticket, "code": owners_phone.next_code(&app) });
    let token = desk.rest("POST", "/rest/auth/admin/second-step", body).await.ok().text("access_token");
    assert_eq!(
        desk.bearer(&token).column("/audit?kind=staff.signed_in&limit=1", "detail").await,
        ["authenticator"]
    );
}

#[tokio::test]
async fn a_code_works_once_also_in_a_race_and_so_does_a_ticket() {
    let app = TestApp::with_ada().await;
    let (_, phone) = ada_with_phone(&app).await;
    let (older, code) = (phone.next_code(&app), phone.next_code(&app));
    let tickets = [ticket(&app).await, ticket(&app).await, ticket(&app).await];
    let attempts = tickets.into_iter().map(|ticket| {
        let (app, code) = (app.clone(), code.clone());
        async move { finish(&app, &ticket, &code).await }
    });
    assert_eq!(race(attempts).await, [200, 422, 422]);

    let ticket = ticket(&app).await;
    finish(&app, &ticket, &older).await.refused("code");
    let tokens = app
        .client()
        .auth("second-step", json!({ "secondStepToken": ticket, "code": phone.next_code(&app) }))
        .await
        .ok();
    app.client().bearer(&tokens.text("access_token")).me().await.ok();
    finish(&app, &ticket, &phone.next_code(&app)).await.is(401);
}

#[tokio::test]
async fn a_ticket_dies_with_time_a_new_password_or_a_block_and_means_nothing_elsewhere() {
    let app = TestApp::with_ada().await;
    let (ada, phone) = ada_with_phone(&app).await;
    let old = ticket(&app).await;
    app.advance(10 * MINUTE);
    finish(&app, &old, &phone.next_code(&app)).await.is(401);
    assert_eq!(app.client().get("/login/second-step").await.redirect(), "/login?notice=second-step-expired");

    let (before, moss) = (ticket(&app).await, app.add_store("moss", &[]).await);
    moss.api("/verify-second-step", json!({ "second_step_token": before, "code": phone.next_code(&app) }))
        .await
        .is(401);
    ada.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
    finish(&app, &before, &phone.next_code(&app)).await.is(401);

    let last = app.client().login(ADA, OTHER_PASSWORD).await.data("second_step_token");
    app.staff("owner").await.admin("POST", "/customers/1/block", Value::Null).await.ok();
    assert_eq!(finish(&app, &last, &phone.next_code(&app)).await.is(403).text("code"), "blocked");
}

#[tokio::test]
async fn guesses_are_limited_by_account_and_a_recovery_code_outlasts_the_daily_limit() {
    let app = TestApp::with_ada().await;
    let (_, phone) = ada_with_phone(&app).await;
    for _ in 0..4 {
        app.advance(5 * MINUTE);
        let (ticket, right) = (ticket(&app).await, phone.next_code(&app));
        let guesses = (0..8).map(|_| {
            let (app, ticket, wrong) = (app.clone(), ticket.clone(), wrong_code(&right));
            async move { finish(&app, &ticket, &wrong).await }
        });
        assert_eq!(race(guesses).await, statuses([(422, 5), (429, 3)]));
        finish(&app, &ticket, &right).await.is(429);
    }
    app.advance(HOUR);
    let ticket = ticket(&app).await;
    finish(&app, &ticket, &phone.next_code(&app)).await.is(429);
    finish(&app, &ticket, &phone.recovery_codes[0]).await.ok();
}

#[tokio::test]
async fn recovery_codes_work_once_are_replaced_as_a_set_and_no_secret_is_stored_plainly() {
    let app = TestApp::with_ada().await;
    let (ada, phone) = ada_with_phone(&app).await;
    let codes = &phone.recovery_codes;
    assert_eq!(codes.iter().collect::<std::collections::BTreeSet<_>>().len(), 10);
    assert!(!ada.get("/profile/security").await.ok().body.contains(&codes[0]));
    let (stored, export) = (app.db.cells().await.concat(), ada.export().await);
    let raw = totp_rs::Secret::try_from_base32(&phone.secret).unwrap();
    for secret in [
        phone.secret.clone(),
        hex::encode(raw.as_bytes()),
        String::from_utf8_lossy(raw.as_bytes()).into(),
        codes[0].replace('-', ""),
    ] {
        assert!(!stored.contains(&secret) && !export.to_string().contains(&secret));
    }

    finish(&app, &ticket(&app).await, &codes[0].to_uppercase()).await.ok();
    assert!(app.mail().await.subject.contains("recovery code was used"));
    finish(&app, &ticket(&app).await, &codes[0]).await.refused("code");
    assert_eq!(ada.get("/rest/customer/me/factors").await.json()["recovery_codes_left"], 9);

    let fresh = ada.rest("POST", "/rest/customer/me/recovery-codes", json!({})).await.ok().json();
    finish(&app, &ticket(&app).await, &codes[1]).await.refused("code");
    finish(&app, &ticket(&app).await, fresh["recovery_codes"][9].as_str().unwrap()).await.ok();
}

#[tokio::test]
async fn a_change_needs_a_recent_sign_in_and_a_set_up_belongs_to_its_session() {
    let app = TestApp::with_ada().await;
    let (ada, other) = (app.signed_in(ADA).await, app.signed_in(ADA).await);
    let route = "/rest/customer/me/authenticator";
    let confirm = async |client: &Client, code: String| {
        client.rest("POST", &format!("{route}/confirm"), json!({ "code": code })).await
    };
    let phone = Phone::with(&ada.rest("POST", route, json!({})).await.ok().text("secret"));
    other.get("/profile/authenticator").await.is(303);
    confirm(&other, phone.next_code(&app)).await.is(409);
    assert_eq!(confirm(&ada, wrong_code(&phone.next_code(&app))).await.errors(), ["code"]);
    app.client().login(ADA, PASSWORD).await.ok();
    confirm(&ada, phone.next_code(&app)).await.ok();
    other.me().await.is(401);

    app.advance(10 * MINUTE);
    for function in [
        "begin-authenticator",
        "turn-off-authenticator",
        "renew-recovery-codes",
        "begin-adding-passkey",
        "remove-passkey",
    ] {
        assert_eq!(
            ada.call(function, json!({ "id": "1" })).await.is(403).text("code"),
            "proof_needed",
            "{function}"
        );
    }
    let again =
        app.client().bearer(&finish(&app, &ticket(&app).await, &phone.next_code(&app)).await.data("token"));
    app.mails().await;
    again.rest("DELETE", route, json!({})).await.ok();
    assert!(app.mail().await.subject.contains("is off"));
    app.client().login(ADA, PASSWORD).await.ok();
    assert_eq!(app.db.count("recovery_codes").await, 0);
}

#[tokio::test]
async fn the_holder_of_an_address_drops_the_factors_of_a_registered_or_an_imported_account() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let stranger = app.client();
    stranger.api("/register", registration("stranger", ADA, PASSWORD)).await.ok();
    app.import(&from("custom"), "email,first_name,last_name\nbob@example.com,Bob,Byron\n").await.clean();
    app.db
        .execute("UPDATE customers SET password_hash = (SELECT password_hash FROM customers WHERE id = 1)")
        .await;
    for (browser, email) in [(stranger, ADA), (app.signed_in("bob@example.com").await, "bob@example.com")] {
        let mut laptop = Laptop::added_to(&browser).await;
        app.turn_on_authenticator(&browser).await;
        app.mails().await;
        app.client().reset(app.reset_mail(email).await.token(), OTHER_PASSWORD).await.ok();
        app.client().login(email, OTHER_PASSWORD).await.ok();
        laptop.sign_in(&app.client(), "passkey-sign-in").await.is(401);
    }
}

#[tokio::test]
async fn staff_reset_a_customers_factors_and_that_is_audited() {
    let app = TestApp::with_ada().await;
    let ((ada, _), admin) = (ada_with_phone(&app).await, app.staff("admin").await);
    assert_eq!(
        admin.admin("GET", "/customers/1", Value::Null).await.ok().json()["factors"]["recovery_codes_left"],
        10
    );
    admin.call("admin-reset-customer-factors", json!({ "id": "1" })).await.ok();
    assert!(!ada.is_signed_in().await && app.mail().await.subject.contains("were reset"));
    app.client().login(ADA, PASSWORD).await.ok();
    assert_eq!(admin.items("/audit?kind=customer.factors_reset").await[0]["actor"]["id"], admin.id);

    let owner = app.staff("owner").await;
    admin.admin("DELETE", &format!("/staff/{}/factors", owner.id), Value::Null).await.is(404);
    admin.admin("DELETE", &format!("/staff/{}/factors", admin.id), Value::Null).await.is(409);
}

#[tokio::test]
async fn a_setting_keeps_staff_from_their_tools_until_they_have_a_factor() {
    let settings =
        [("STAFF_SECOND_FACTOR", "true"), ("ADMIN_USERNAME", "rescue"), ("ADMIN_PASSWORD", PASSWORD)];
    let app = TestApp::with_ada_and(&settings).await;
    app.client().login(ADA, PASSWORD).await.ok();
    let fixed = app.client();
    let entered = fixed
        .call(
            "staff-sign-in",
            json!({ "username": "rescue", "password": PASSWORD, "redirect_to": "/admin/tasks" }),
        )
        .await;
    assert_eq!(entered.ok().json()["location"], "/profile/security");

    for (name, browser) in [("rescue", fixed), ("owner", app.staff("owner").await.client)] {
        assert_eq!(browser.get("/admin/customers").await.redirect(), "/profile/security");
        assert_eq!(browser.get("/admin/login?redirect_to=/admin").await.redirect(), "/profile/security");
        assert_eq!(browser.get("/rest/admin/customers").await.is(403).text("code"), "factor_required");
        browser.get("/guard/staff?mode=status").await.is(401);
        assert_eq!(browser.get("/guard/guests").await.ok().header("x-latchkey-roles"), "");
        assert_eq!(browser.get("/login?redirect_to=/members").await.redirect(), "/profile/security");

        let waiting = app.client().staff_login(name, PASSWORD).await.ok().text("access_token");
        let mut laptop = Laptop::added_to(&browser).await;
        app.client().bearer(&waiting).get("/rest/admin/customers").await.is(401);
        browser.get("/admin/customers").await.ok();
        browser.get("/guard/staff").await.ok();
        app.client().staff_login(name, PASSWORD).await.is(403).text("second_step_token");
        laptop.sign_in(&app.client(), "staff-passkey-sign-in").await.ok();
        let id = app.db.column("SELECT max(id) FROM passkeys").await.remove(0);
        assert_eq!(
            browser.call("remove-passkey", json!({ "id": id })).await.is(409).text("code"),
            "last_factor"
        );
    }
    assert_eq!(app.mail().await.to, "owner@staff.example");
}

#[tokio::test]
async fn setting_a_colleagues_password_removes_their_passkeys() {
    let app = TestApp::new().await;
    let (owner, clerk) = (app.staff("owner").await, app.staff("orders").await);
    let mut laptop = Laptop::added_to(&clerk).await;
    owner
        .admin("POST", &format!("/staff/{}/password", clerk.id), json!({ "new_password": OTHER_PASSWORD }))
        .await
        .ok();
    laptop.sign_in(&app.client(), "staff-passkey-sign-in").await.is(401);
}

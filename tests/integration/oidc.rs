use crate::support::*;
use latchkey::service::{
    background,
    oidc::{clients::Kind, keys},
};

async fn shop() -> (TestApp, Client, Platform) {
    let app = TestApp::with_ada().await;
    let (ada, platform) = (app.signed_in(ADA).await.cookies_only(), app.platform(Kind::Confidential).await);
    (app, ada, platform)
}

#[track_caller]
fn error(reply: Reply, status: u16) -> String {
    reply.is(status).text("error")
}

fn id_claims(tokens: &Value) -> Value {
    claims(tokens["id_token"].as_str().unwrap())
}

/// Signs in at the page that an authorization request led to, and follows on.
async fn sign_in_at(browser: &Client, login: &str, name: &str) -> String {
    let form =
        json!({ "username": name, "password": PASSWORD, "redirect_to": query_of(login)["redirect_to"] });
    browser.get(&browser.call("sign-in", form).await.ok().text("location")).await.redirect()
}

#[tokio::test]
async fn each_scope_gives_its_claims_and_no_others() {
    let (_app, ada, platform) = shop().await;
    ada.call(
        "update-profile",
        json!({ "first_name": "Ada", "last_name": "Lovelace", "phone": "621 123 456" }),
    )
    .await
    .ok();
    ada.call("save-address", with(address("LU"), "default_billing", "true")).await.ok();
    for (scope, expected) in [
        ("offline_access", json!({})),
        ("email", json!({ "email": ADA, "email_verified": true })),
        (
            "profile",
            json!({ "name": "Ada Lovelace", "given_name": "Ada", "family_name": "Lovelace", "preferred_username": "ada_l", "group": "General" }),
        ),
        ("phone", json!({ "phone_number": "621 123 456", "phone_number_verified": false })),
        (
            "address",
            json!({ "address": { "street_address": "12 Rue des Tulipes", "locality": "Wiltz", "postal_code": "9501", "country": "LU" } }),
        ),
    ] {
        let tokens = platform.tokens(&ada, json!({ "scope": format!("openid {scope}") })).await;
        assert_eq!(platform.userinfo(&tokens["access_token"]).await.ok().json(), with(expected, "sub", "1"));
    }
}

#[tokio::test]
async fn an_unproven_address_is_not_called_verified() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let browser = app.client();
    browser.api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    assert_eq!(
        id_claims(&app.platform(Kind::Public).await.tokens(&browser, json!({})).await)["email_verified"],
        false
    );
}

#[tokio::test]
async fn a_bad_request_goes_back_to_a_listed_address_and_to_no_other() {
    let (app, ada, platform) = shop().await;
    for uri in [
        "",
        "https://www.shop.example/callback",
        &format!("{CALLBACK}&a=1"),
        &CALLBACK.to_uppercase(),
        "https://www.shop.example/bye",
    ] {
        let page = ada.get(&platform.request(json!({ "redirect_uri": uri }))).await.is(400);
        assert!(page.body.contains("invalid_request: redirect_uri") && page.header("location").is_empty());
    }
    ada.get(&platform.request(json!({ "client_id": "nobody" }))).await.is(400);
    ada.get(&format!("{}&state=twice", platform.request(json!({})))).await.is(400);
    for (name, value, expected) in [
        ("response_type", "token", "unsupported_response_type"),
        ("response_type", "", "invalid_request"),
        ("scope", "email", "invalid_scope"),
        ("code_challenge", "", "invalid_request"),
        ("code_challenge_method", "plain", "invalid_request"),
        ("max_age", "soon", "invalid_request"),
        ("prompt", "none login", "invalid_request"),
        ("request", "a.b.c", "request_not_supported"),
        ("id_token_hint", "a.b.c", "invalid_request"),
        ("nonce", &"n".repeat(2000), "invalid_request"),
    ] {
        let answer = platform.answer(&app.client(), json!({ name: value })).await;
        assert_eq!([&answer["error"], &answer["state"], &answer["iss"]], [expected, "s t&1", SITE], "{name}");
    }
}

#[tokio::test]
async fn a_code_needs_its_client_secret_address_and_verifier_and_works_once() {
    let (app, ada, platform) = shop().await;
    let other = app.platform(Kind::Confidential).await;
    for (name, value, status, expected) in [
        ("client_secret", other.secret.as_str(), 401, "invalid_client"),
        ("client_secret", "", 401, "invalid_client"),
        ("code_verifier", &"a".repeat(43), 400, "invalid_grant"),
        ("code_verifier", "", 400, "invalid_grant"),
        ("redirect_uri", "https://www.shop.example/bye", 400, "invalid_grant"),
        ("code", "", 400, "invalid_request"),
        ("grant_type", "password", 400, "unsupported_grant_type"),
    ] {
        let answer = platform.answer(&ada, json!({})).await;
        assert_eq!(error(platform.redeem(&answer, json!({ name: value })).await, status), expected, "{name}");
    }
    let answer = platform.answer(&ada, json!({})).await;
    assert_eq!(error(other.redeem(&answer, json!({})).await, 400), "invalid_grant");
    let tokens = platform.redeem(&answer, json!({})).await.ok().json();
    assert_eq!(error(platform.redeem(&answer, json!({})).await, 400), "invalid_grant");
    assert!(
        platform
            .userinfo(&tokens["access_token"])
            .await
            .is(401)
            .header("www-authenticate")
            .contains("invalid_token")
    );
    platform.refresh(&tokens).await.is(400);

    let answer = platform.answer(&ada, json!({})).await;
    let racers = (0..4).map(|_| {
        let (platform, answer) = (platform.clone(), answer.clone());
        async move { platform.redeem(&answer, json!({})).await }
    });
    assert_eq!(race(racers).await, [200, 400, 400, 400]);
    let late = platform.answer(&ada, json!({})).await;
    app.advance(MINUTE);
    assert_eq!(error(platform.redeem(&late, json!({})).await, 400), "invalid_grant");
    background::remove_expired(&app.app).await.unwrap();
    assert_eq!(app.db.count("oidc_grants").await, 0);
}

#[tokio::test]
async fn only_a_client_added_for_it_may_leave_pkce_out() {
    let (app, ada, _) = shop().await;
    let (old, without) = (app.platform(Kind::ConfidentialWithoutPkce).await, json!({ "code_challenge": "" }));
    old.redeem(&old.answer(&ada, without.clone()).await, json!({ "code_verifier": "" })).await.ok();
    old.redeem(&old.answer(&ada, without).await, json!({})).await.is(400);

    let mut script = app.platform(Kind::Public).await;
    script.http = script.http.header("origin", "https://app.example").header("sec-fetch-site", "cross-site");
    let reply = script.redeem(&script.answer(&ada, json!({})).await, json!({})).await.ok();
    assert_eq!(
        [reply.header("access-control-allow-origin"), reply.header("cache-control")],
        ["*", "no-store"]
    );
    script.post("introspect", json!({ "token": reply.text("access_token") })).await.is(401);
}

#[tokio::test]
async fn refresh_rotates_and_a_late_reuse_or_a_revocation_ends_the_grant() {
    let (app, ada, platform) = shop().await;
    let (first, other) = (platform.tokens(&ada, json!({})).await, app.platform(Kind::Confidential).await);
    other.refresh(&first).await.is(400);
    let wider = json!({ "grant_type": "refresh_token", "refresh_token": first["refresh_token"], "scope": "openid phone" });
    assert_eq!(error(platform.post("token", wider).await, 400), "invalid_scope");
    let second = platform.refresh(&first).await.ok().json();
    platform.refresh(&first).await.ok();
    assert!(
        !platform.is_active(&first["refresh_token"]).await
            && platform.is_active(&second["refresh_token"]).await
    );
    assert!(
        !other.is_active(&second["refresh_token"]).await && other.is_active(&second["access_token"]).await
    );
    app.advance(31);
    platform.refresh(&first).await.is(400);
    platform.refresh(&second).await.is(400);

    for kind in ["access_token", "refresh_token"] {
        let tokens = platform.tokens(&ada, json!({})).await;
        assert_eq!(id_claims(&tokens)["aud"], platform.id);
        for endpoint in ["revoke", "introspect"] {
            platform.post(endpoint, json!({ "token": tokens[kind], "client_secret": "wrong" })).await.is(401);
        }
        other.post("revoke", json!({ "token": tokens[kind] })).await.is(400);
        for _ in [1, 2] {
            platform.post("revoke", json!({ "token": tokens[kind] })).await.ok();
        }
        assert!(
            !platform.is_active(&tokens["access_token"]).await
                && !platform.is_active(&tokens["refresh_token"]).await
        );
    }
    assert!(ada.is_signed_in().await);
}

#[tokio::test]
async fn tokens_die_with_their_session_and_are_useless_as_any_other_kind_or_in_any_other_store() {
    let (app, ada, platform) = shop().await;
    let (tokens, answer) = (platform.tokens(&ada, json!({})).await, platform.answer(&ada, json!({})).await);
    let own = app.client().rest_login(ADA).await.json();
    platform.userinfo(&tokens["id_token"]).await.is(401);
    platform.userinfo(&own["access_token"]).await.is(401);
    platform.refresh(&own).await.is(400);
    app.client().bearer(tokens["access_token"].as_str().unwrap()).me().await.is(401);
    app.client().auth("refresh", tokens.clone()).await.is(401);

    let moss = Platform { http: app.add_store("moss", &[]).await, ..platform.clone() };
    assert_eq!(
        moss.http.get("/.well-known/openid-configuration").await.text("issuer"),
        "https://moss.example"
    );
    assert_ne!(moss.http.get("/oidc/jwks").await.ok().body, ada.get("/oidc/jwks").await.ok().body);
    moss.userinfo(&tokens["access_token"]).await.is(401);
    moss.redeem(&answer, json!({})).await.is(401);
    moss.http.get(&platform.request(json!({}))).await.is(400);

    app.client().reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.ok();
    platform.userinfo(&tokens["access_token"]).await.is(401);
    platform.refresh(&tokens).await.is(400);
    platform.redeem(&answer, json!({})).await.is(400);
}

#[tokio::test]
async fn prompt_and_max_age_ask_for_a_new_sign_in_that_cannot_be_skipped() {
    let (app, ada, platform) = shop().await;
    app.advance(HOUR);
    assert!(platform.answer(&ada, json!({ "prompt": "none", "max_age": "3600" })).await["code"].is_string());
    assert_eq!(
        platform.answer(&ada, json!({ "prompt": "none", "max_age": "60" })).await["error"],
        "login_required"
    );
    for demand in [json!({ "max_age": "60" }), json!({ "prompt": "login" }), json!({ "max_age": "0" })] {
        let login = ada.get(&platform.request(demand)).await.redirect();
        ada.get(&login).await.ok();
        assert!(
            ada.get(query_of(&login)["redirect_to"].as_str().unwrap())
                .await
                .redirect()
                .starts_with("/login?")
        );
        let tokens =
            platform.redeem(&query_of(&sign_in_at(&ada, &login, ADA).await), json!({})).await.ok().json();
        assert_eq!(id_claims(&tokens)["auth_time"], app.app.now().0);
    }

    let hint = json!({ "id_token_hint": platform.tokens(&ada, json!({})).await["id_token"] });
    app.customer("bob_b", "bob@example.com").await;
    let login = app.client().get(&platform.request(hint)).await.redirect();
    assert_eq!(query_of(&sign_in_at(&app.client(), &login, "bob_b").await)["error"], "login_required");
}

#[tokio::test]
async fn hints_reach_the_page_and_staff_must_sign_in_as_customers() {
    let (app, _, platform) = shop().await;
    let browser = app.staff("owner").await.cookies_only();
    let login = browser
        .get(&platform.request(json!({ "login_hint": "\"<ada", "ui_locales": "sv de-AT fr" })))
        .await
        .redirect();
    let page = browser.get(&login).await.ok();
    assert!(login.starts_with("/de/login?") && page.body.contains(r#"value="&quot;&lt;ada""#));
    assert!(page.header("content-security-policy").contains("form-action 'self' https://www.shop.example;"));
    assert!(
        browser
            .get(&platform.request(json!({ "prompt": "create" })))
            .await
            .redirect()
            .starts_with("/login/register?")
    );

    let foreign = browser.header("sec-fetch-site", "cross-site");
    let posted = foreign.post_form("/oidc/authorize", &query_of(&platform.request(json!({})))).await;
    assert_eq!(posted.redirect(), platform.request(json!({})));
}

#[tokio::test]
async fn tokens_outlive_a_rotation_and_the_next_key_is_published_ahead() {
    let (app, ada, platform) = shop().await;
    let key_of = |tokens: &Value| {
        jsonwebtoken::decode_header(tokens["id_token"].as_str().unwrap()).unwrap().kid.unwrap()
    };
    let published = async || app.client().get("/oidc/jwks").await.ok().body;
    let (before, cached) = (platform.tokens(&ada, json!({})).await, published().await);
    assert!(!cached.contains("\"d\""));
    keys::rotate(&app.command(), false).await.unwrap();
    let after = platform.tokens(&ada, json!({})).await;
    assert!(key_of(&before) != key_of(&after) && cached.contains(&key_of(&after)));
    app.advance(HOUR - 1);
    platform.userinfo(&before["access_token"]).await.ok();
    app.advance(1);
    platform.userinfo(&before["access_token"]).await.is(401);

    app.advance(90 * DAY);
    let ada = app.signed_in(ADA).await;
    let aged = platform.tokens(&ada, json!({})).await;
    assert!(key_of(&aged) != key_of(&after) && published().await.contains(&key_of(&after)));
    assert!(!published().await.contains(&key_of(&before)));
    keys::rotate(&app.command(), true).await.unwrap();
    platform.userinfo(&aged["access_token"]).await.is(401);
    platform.refresh(&aged).await.ok();
}

#[tokio::test]
async fn logout_needs_a_hint_or_a_yes_and_goes_only_to_a_listed_address() {
    let (app, ada, platform) = shop().await;
    let bye = "https://www.shop.example/bye";
    let logout = |fields| path_with("/oidc/logout", &fields);
    let question = ada
        .get(&logout(json!({ "client_id": platform.id, "post_logout_redirect_uri": bye, "state": "s" })))
        .await
        .redirect();
    assert!(question.starts_with("/logout?") && ada.is_signed_in().await);
    let onward = ada.submit(&question, "sign-out", query_of(&question)).await.redirect();
    assert_eq!(ada.get(&onward).await.redirect(), format!("{bye}?state=s"));

    let ada = app.signed_in(ADA).await;
    let (tokens, other) = (platform.tokens(&ada, json!({})).await, app.platform(Kind::Confidential).await);
    app.advance(2 * HOUR);
    let good = json!({ "id_token_hint": tokens["id_token"], "post_logout_redirect_uri": bye });
    for (name, flawed) in [("post_logout_redirect_uri", "https://evil.example/"), ("client_id", &other.id)] {
        assert_eq!(ada.get(&logout(with(good.clone(), name, flawed))).await.redirect(), "/logout");
    }
    let elsewhere = app.client().get(&logout(with(good.clone(), "client_id", other.id))).await;
    assert_eq!(
        (elsewhere.redirect().as_str(), app.db.count("sessions").await),
        ("/login?notice=signed-out", 1)
    );
    assert_eq!(ada.get(&logout(good)).await.redirect(), bye);
    platform.refresh(&tokens).await.is(400);
    assert_eq!(app.db.count("sessions").await, 0);

    let old = platform.tokens(&app.signed_in(ADA).await, json!({})).await;
    let later = app.signed_in(ADA).await;
    assert_eq!(later.get(&logout(json!({ "id_token_hint": old["id_token"] }))).await.redirect(), "/logout");
}

#[tokio::test]
async fn the_command_adds_lists_and_removes_a_client() {
    let shop = Installation::new(&[]).await;
    let (ok, output) = shop.run(&["client", "add", "Shop", "--redirect-uri", "/callback"], &[]).await;
    assert!(!ok && output.contains("whole http or https address"), "{output}");
    let (_, output) = shop.run(&["client", "add", "Shop", "--redirect-uri", CALLBACK], &[]).await;
    let [id, secret] = ["client_id: ", "client_secret: "]
        .map(|label| output.lines().find_map(|line| line.strip_prefix(label)).unwrap());
    assert!(secret.len() == 64 && !shop.db.cells().await.concat().contains(secret));
    assert_eq!(shop.run(&["client", "list"], &[]).await.1, format!("{id}\tShop\t{CALLBACK}\n"));
    assert!(
        shop.run(&["client", "remove", id], &[]).await.0 && !shop.run(&["client", "remove", id], &[]).await.0
    );
}

#[tokio::test]
async fn refreshing_ends_with_the_sessions_thirty_days_or_at_the_customers_word() {
    let (app, ada, platform) = shop().await;
    let mut tokens = platform.tokens(&ada, json!({})).await;
    for _ in 0..4 {
        app.advance(6 * DAY);
        tokens = platform.refresh(&tokens).await.ok().json();
    }
    app.advance(6 * DAY);
    platform.refresh(&tokens).await.is(400);

    let tokens = platform.tokens(&app.signed_in(ADA).await, json!({})).await;
    app.signed_in(ADA).await.call("end-other-sessions", json!({})).await.ok();
    platform.refresh(&tokens).await.is(400);
}

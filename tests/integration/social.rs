use crate::support::*;

pub const OIDC: &str = "/login/social/oidc";
pub const GOOGLE: &str = "/login/social/google";
pub const FACEBOOK: &str = "/login/social/facebook";

/// One stand-in plays all three.
pub async fn with_providers(settings: &[(&str, &str)]) -> (TestApp, Provider) {
    let provider = Provider::start().await;
    let issuer = provider.script().issuer.clone();
    let (discovery, dialog) =
        (format!("{issuer}/.well-known/openid-configuration"), format!("{}/dialog", provider.url));
    let own = [
        ("STORE_OIDC_ISSUER", issuer.as_str()),
        ("STORE_OIDC_CLIENT_ID", CLIENT),
        ("STORE_OIDC_CLIENT_SECRET", CLIENT_SECRET),
        ("STORE_GOOGLE_DISCOVERY_URL", &discovery),
        ("STORE_GOOGLE_CLIENT_ID", CLIENT),
        ("STORE_GOOGLE_CLIENT_SECRET", CLIENT_SECRET),
        ("STORE_FACEBOOK_DIALOG_URL", &dialog),
        ("STORE_FACEBOOK_GRAPH_URL", &provider.url),
        ("STORE_FACEBOOK_CLIENT_ID", CLIENT),
        ("STORE_FACEBOOK_CLIENT_SECRET", CLIENT_SECRET),
    ];
    (TestApp::with(&[&own, settings].concat()).await, provider)
}

async fn confirm(browser: &Client, email: &str, code: &str) -> Reply {
    browser.call("confirm-provider-address", json!({ "email": email, "code": code })).await
}

pub async fn link_path(browser: &Client, start: &str) -> String {
    let page = browser.get("/profile/password").await.ok().body;
    format!(
        "{start}?link={}",
        page.split(&format!("{start}?link=")).nth(1).unwrap().split('"').next().unwrap()
    )
}

#[tokio::test]
async fn a_new_identity_makes_an_account_and_is_known_by_its_subject_afterwards() {
    let (app, provider) = with_providers(&[]).await;
    let browser = app.client();
    assert_eq!(provider.trip(&browser, &format!("/de{OIDC}?redirect_to=/cart")).await, "/cart");
    let me = browser.me().await.ok().json();
    assert_eq!(
        [&me["email"], &me["last_name"], &me["email_proven"]],
        [&json!(ADA), &json!("King"), &json!(true)]
    );
    assert!(app.mail().await.html.contains("lang=\"de\""));

    provider.script().person["email"] = "moved@example.com".into();
    let again = app.client();
    assert_eq!(provider.trip(&again, &format!("{OIDC}?redirect_to=https://evil.example")).await, "/");
    assert_eq!(again.me().await.ok().json()["id"], me["id"]);
    assert_eq!((provider.calls_to("openid-configuration"), provider.calls_to("/keys")), (1, 1));

    app.staff("owner").await.admin("POST", &format!("/customers/{}/block", me["id"]), Value::Null).await.ok();
    let blocked = app.client();
    blocked.get(&provider.consent(&blocked, OIDC).await).await.is(403);
    assert_eq!(app.add_store("moss", &[]).await.get(OIDC).await.redirect(), "/login?failure=provider_off");
}

#[tokio::test]
async fn an_address_that_only_userinfo_has_counts_too() {
    let (app, provider) = with_providers(&[]).await;
    provider.script().id_claims = json!({ "email": null, "email_verified": null });
    let browser = app.client();
    provider.trip(&browser, OIDC).await;
    assert_eq!(browser.me().await.ok().text("email"), ADA);
}

#[tokio::test]
async fn a_vouched_address_joins_its_account_and_the_owner_is_told() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    let browser = app.client();
    provider.trip(&browser, OIDC).await;
    assert_eq!(browser.me().await.ok().text("last_name"), "Lovelace");
    assert!(app.mail().await.subject.contains("new way to sign in"));
    app.client().login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_stranger_who_registered_the_address_first_loses_every_way_in() {
    for requires_activation in ["true", "false"] {
        let (app, provider) = with_providers(&[("STORE_REQUIRE_ACTIVATION", requires_activation)]).await;
        let (stranger, owners) = (app.client(), provider.script().person.clone());
        stranger.api("/register", registration("stranger", ADA, PASSWORD)).await.ok();
        let strangers = json!({ "sub": "666" });
        if requires_activation == "false" {
            provider.script().person = strangers.clone();
            assert!(
                provider
                    .trip(&stranger, &link_path(&stranger, FACEBOOK).await)
                    .await
                    .contains("provider-linked")
            );
        }

        provider.script().person = owners;
        let owner = app.client();
        provider.trip(&owner, OIDC).await;
        assert!(owner.is_signed_in().await && !stranger.is_signed_in().await);
        app.client().login(ADA, PASSWORD).await.is(401);
        provider.script().person = strangers;
        assert_eq!(provider.trip(&stranger, FACEBOOK).await, "/login/prove-address#");
    }
}

#[tokio::test]
async fn a_first_proof_by_reset_removes_a_strangers_provider_too() {
    let (app, provider) = with_providers(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let stranger = app.client();
    stranger.api("/register", registration("stranger", ADA, PASSWORD)).await.ok();
    provider.trip(&stranger, &link_path(&stranger, FACEBOOK).await).await;
    app.mails().await;
    app.client().reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.ok();
    assert_eq!(app.db.count("identities").await, 0);
}

#[tokio::test]
async fn google_vouches_only_for_gmail_and_hosted_domains_under_either_spelling_of_its_issuer() {
    let (app, provider) = with_providers(&[]).await;
    provider.script().issuer = "https://accounts.google.com".to_owned();
    for (index, (claims, gets_in)) in [
        (json!({ "email": "a@gmail.com", "email_verified": true }), true),
        (json!({ "email": "b@gmail.com", "email_verified": true, "iss": "accounts.google.com" }), true),
        (json!({ "email": "c@firm.example", "email_verified": true, "hd": "firm.example" }), true),
        (json!({ "email": "d@firm.example", "email_verified": true }), false),
        (json!({ "email": "e@firm.example", "email_verified": false, "hd": "firm.example" }), false),
        (json!({ "email": "f@gmail.com" }), false),
        (json!({ "email": "g@notgmail.com", "email_verified": true }), false),
    ]
    .into_iter()
    .enumerate()
    {
        provider.script().person = with(claims.clone(), "sub", index.to_string());
        let browser = app.client();
        assert_eq!(
            provider.trip(&browser, GOOGLE).await,
            if gets_in { "/" } else { "/login/prove-address" },
            "{claims}"
        );
        assert_eq!(browser.is_signed_in().await, gets_in);
    }
    assert_eq!(
        app.client().get("/customer/google_login?redirect_to=/a").await.redirect(),
        format!("{GOOGLE}?redirect_to=/a")
    );
}

#[tokio::test]
async fn an_unproven_address_joins_an_account_only_with_the_mailed_code() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    let browser = app.client();
    assert_eq!(provider.trip(&browser, FACEBOOK).await, "/login/prove-address#");
    let code = app.mail().await.code();
    assert!(!browser.is_signed_in().await && app.db.count("identities").await == 0);
    confirm(&browser, ADA, &wrong_code(&code)).await.objects_to("code");
    confirm(&app.client(), ADA, &code).await.is(400);
    browser.verify_reset(ADA, &code).await.is(422);

    confirm(&browser, ADA, &code).await.ok();
    assert_eq!(browser.me().await.ok().text("last_name"), "Lovelace");
    assert_eq!(provider.trip(&app.client(), FACEBOOK).await, "/#");
}

#[tokio::test]
async fn without_an_address_facebooks_customer_is_asked_for_one_within_a_limit() {
    let (app, provider) = with_providers(&[]).await;
    provider.script().person["email"] = Value::Null;
    let browser = app.client();
    provider.trip(&browser, FACEBOOK).await;
    assert!(browser.get("/login/prove-address").await.ok().body.contains("Add your email address"));
    let ask = async |email: &str| browser.call("send-provider-code", json!({ "email": email })).await;
    let mut codes = Vec::new();
    for email in ["typo@example.com", "other@example.com", ADA] {
        ask(email).await.ok();
        codes.push(app.mail().await.code());
    }
    ask("fourth@example.com").await.is(429);
    if codes[0] != codes[2] {
        confirm(&browser, ADA, &codes[0]).await.objects_to("code");
    }
    confirm(&browser, ADA, &codes[2]).await.ok();
    let me = browser.me().await.ok().json();
    assert_eq!([&me["email"], &me["first_name"]], [ADA, "Augusta"]);
}

#[tokio::test]
async fn a_state_works_once_in_its_own_browser_and_two_tabs_finish_in_either_order() {
    let (app, provider) = with_providers(&[]).await;
    let browser = app.client();
    let (first, second) = (provider.consent(&browser, OIDC).await, provider.consent(&browser, OIDC).await);
    let (other, copy) = (app.client(), browser.cookies_only());
    provider.consent(&other, OIDC).await;
    let refused = "/login?failure=wrong_state";
    for (client, callback) in [
        (&other, first.clone()),
        (&browser, format!("{first}0")),
        (&browser, format!("{OIDC}/callback?code=0")),
        (&browser, first.replace("oidc", "google")),
    ] {
        assert_eq!(client.get(&callback).await.redirect(), refused);
    }
    assert_eq!([browser.get(&second).await.redirect(), browser.get(&first).await.redirect()], ["/", "/"]);
    assert_eq!(copy.get(&first).await.redirect(), refused);

    let late = provider.consent(&other, OIDC).await;
    app.advance(15 * MINUTE);
    assert_eq!(other.get(&late).await.redirect(), refused);
    assert!(!copy.is_signed_in().await && !other.is_signed_in().await);
}

#[tokio::test]
async fn a_bad_answer_lets_nobody_in_and_says_why() {
    let (app, provider) = with_providers(&[]).await;
    let browser = app.client();
    for (spoil, failure) in TOKEN_FAULTS {
        spoil(&mut provider.script());
        assert_eq!(provider.trip(&browser, OIDC).await, format!("/login?failure={failure}"));
        provider.script().mend();
    }
    for (start, from, to, failure) in [
        (GOOGLE, "code=", "error=access_denied&x=", "declined"),
        (FACEBOOK, "code=", "error=access_denied&error_reason=user_denied&x=", "declined"),
        (OIDC, "code=", "x=", "no_code"),
        (OIDC, "code=", "code=99", "exchange_failed"),
        (OIDC, "code=", "iss=https://evil.example&code=", "wrong_issuer"),
    ] {
        let callback = provider.consent(&browser, start).await.replace(from, to);
        assert_eq!(browser.get(&callback).await.redirect(), format!("/login?failure={failure}"));
    }
    assert_eq!((app.db.count("sessions").await, app.db.count("customers").await), (0, 0));
}

#[tokio::test]
async fn linking_needs_a_fresh_session_and_the_last_way_in_stays() {
    let (app, provider) = with_providers(&[]).await;
    let browser = app.client();
    provider.trip(&browser, OIDC).await;
    browser.get(&format!("{FACEBOOK}?link=guess")).await.is(403);
    let start = link_path(&browser, FACEBOOK).await;
    assert_eq!(provider.trip(&browser, &start).await, "/profile/password?notice=provider-linked#");

    app.mails().await;
    app.customer("bob_b", "bob@example.com").await;
    let bob = app.signed_in("bob_b").await.cookies_only();
    assert_eq!(
        provider.trip(&bob, &link_path(&bob, FACEBOOK).await).await,
        "/profile/password?failure=linked_elsewhere"
    );
    bob.rest("DELETE", "/rest/customer/me/providers/1", Value::Null).await.is(404);
    app.advance(10 * MINUTE);
    assert!(bob.get(&link_path(&bob, GOOGLE).await).await.redirect().contains("notice=prove-again"));

    assert_eq!(browser.export().await["linked_providers"][1]["provider"], "facebook");
    provider.script().id_claims = json!({ "auth_time": app.app.now().0 });
    provider.script().now = app.app.now().0;
    provider.trip(&browser, OIDC).await;
    let removals = [1, 2].map(|id| {
        let browser = browser.clone();
        async move { browser.rest("DELETE", &format!("/rest/customer/me/providers/{id}"), Value::Null).await }
    });
    assert_eq!(race(removals.into_iter()).await, [200, 409]);
}

#[tokio::test]
async fn staff_set_a_provider_up_without_a_restart() {
    let (app, provider) = (TestApp::new().await, Provider::start().await);
    let owner = app.staff("owner").await;
    let settings = json!({ "store_oidc_name": "Club", "store_oidc_issuer": provider.script().issuer, "store_oidc_client_id": CLIENT });
    assert_eq!(owner.admin("POST", "/stores/1", settings.clone()).await.errors(), ["storeOidcClientId"]);
    owner.admin("POST", "/stores/1", with(settings, "store_oidc_client_secret", CLIENT_SECRET)).await.ok();
    assert!(app.client().get("/login").await.body.contains("Continue with Club"));
    assert_eq!(provider.trip(&app.client(), OIDC).await, "/");
    assert!(!app.db.cells().await.concat().contains(CLIENT_SECRET));
}

#[tokio::test]
async fn a_key_that_a_token_brings_or_points_to_is_never_used() {
    let (app, provider) = with_providers(&[]).await;
    let forger = Provider::start().await;
    let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
    let keys_url = format!("{}/keys", forger.url);
    let keys: Value =
        serde_json::from_str(&client.get(&keys_url).send().await.unwrap().text().await.unwrap()).unwrap();
    let jwk = &keys["keys"][1];
    provider.script().key = forger.script().key.clone();
    for (name, source) in [("jwk", jwk.clone()), ("jku", json!(keys_url)), ("x5u", json!(keys_url))] {
        provider.script().header = Some(with(json!({ "alg": "RS256", "kid": jwk["kid"] }), name, source));
        assert_eq!(provider.trip(&app.client(), OIDC).await, "/login?failure=bad_token");
    }
    assert_eq!(forger.calls_to("/keys"), 1);
}

#[tokio::test]
async fn the_same_subject_at_another_provider_is_another_person() {
    let (app, provider) = with_providers(&[]).await;
    provider.trip(&app.client(), OIDC).await;
    provider.script().person["email"] = Value::Null;
    for start in [GOOGLE, FACEBOOK] {
        assert!(provider.trip(&app.client(), start).await.starts_with("/login/prove-address"));
    }
}

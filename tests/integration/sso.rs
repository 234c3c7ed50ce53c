use crate::support::*;

const START: &str = "/admin/sso/login";

pub fn holding(role: &str, site: &str) -> Value {
    json!({
        "realm_access": { "roles": ["offline_access", format!("shop-{role}")] },
        "groups": [format!("/group-org-7/group-site-{site}/role-{role}")],
    })
}

pub async fn with_keycloak(settings: &[(&str, &str)]) -> (TestApp, Provider) {
    let keycloak = Provider::start().await;
    keycloak.script().access_claims = holding("admin", "42");
    let own = [
        ("SSO_ENABLED", "true"),
        ("SSO_SERVER_URL", &keycloak.url),
        ("SSO_REALM", "shop"),
        ("SSO_CLIENT_ID", CLIENT),
        ("SSO_CLIENT_SECRET", CLIENT_SECRET),
        ("SSO_ORG_ID", "7"),
        ("SSO_SITE_ID", "42"),
        ("SSO_ROLE_PREFIX", "shop-"),
    ];
    let own: Vec<_> = own
        .iter()
        .chain(settings)
        .map(|(key, value)| (*key, value.replace("{keycloak}", &keycloak.url)))
        .collect();
    (
        TestApp::with(&own.iter().map(|(key, value)| (*key, value.as_str())).collect::<Vec<_>>()).await,
        keycloak,
    )
}

async fn signed_in(app: &TestApp, keycloak: &Provider) -> Client {
    let browser = app.client();
    assert!(!keycloak.trip(&browser, START).await.contains("failure"));
    browser
}

pub fn let_the_token_expire(app: &TestApp, keycloak: &Provider) {
    app.advance(300);
    keycloak.script().now += 300;
}

#[tokio::test]
async fn staff_need_no_account_beforehand_and_have_no_password() {
    let (app, keycloak) = with_keycloak(&[]).await;
    let browser = app.client();
    assert_eq!(app.client().get("/advisable/sso/login?a=1").await.redirect(), format!("{START}?a=1"));
    assert_eq!(keycloak.trip(&browser, START).await, "/admin");
    let me = browser.get("/rest/admin/me").await.ok().json();
    assert_eq!(
        [&me["username"], &me["provider"], &me["roles"]],
        [&json!("augusta"), &json!("sso"), &json!([3])]
    );
    assert_eq!(browser.column("/audit?kind=staff.signed_in", "provider").await, ["sso"]);

    let (owner, path) = (app.staff("owner").await, format!("/staff/{}", me["id"]));
    owner.admin("POST", &format!("{path}/password"), json!({ "new_password": PASSWORD })).await.is(409);
    owner.admin("POST", &path, json!({ "roles": [1] })).await.is(409);
    owner.admin("DELETE", &path, Value::Null).await.ok();
    browser.get("/rest/admin/me").await.is(401);
    browser.get(&keycloak.consent(&browser, START).await).await.is(403);
}

#[tokio::test]
async fn each_failure_lets_nobody_in_and_has_words_of_its_own() {
    let (app, keycloak) = with_keycloak(&[]).await;
    let browser = app.client();
    let mut ends = vec![TestApp::new().await.client().get(START).await.redirect()];
    keycloak.script().broken = "openid-configuration";
    ends.push(browser.get(START).await.redirect());
    assert_eq!(ends, ["/admin/login?failure=provider_off", "/admin/login?failure=discovery_unreachable"]);

    let faults: [Fault; 9] = [
        (|script| script.broken = "/keys", "keys_unreachable"),
        (|script| script.access_claims["groups"] = Value::Null, "no_groups_claim"),
        (|script| script.access_claims = holding("admin", "43"), "no_matching_group"),
        (
            |script| {
                (script.id_claims, script.access_claims) = (holding("admin", "42"), json!({ "groups": [] }))
            },
            "no_matching_group",
        ),
        (|script| script.access_claims = holding("janitor", "42"), "unknown_role"),
        (|script| script.access_claims["azp"] = "another".into(), "bad_token"),
        (|script| script.access_claims["sub"] = "another".into(), "bad_token"),
        (|script| script.access_claims["exp"] = 1.into(), "bad_token"),
        (|script| script.access_claims["iss"] = "https://evil.example".into(), "wrong_issuer"),
    ];
    for (spoil, failure) in faults.into_iter().chain(TOKEN_FAULTS) {
        keycloak.script().mend();
        keycloak.script().access_claims = holding("admin", "42");
        spoil(&mut keycloak.script());
        ends.push(keycloak.trip(&browser, START).await);
        assert_eq!(ends.last().unwrap(), &format!("/admin/login?failure={failure}"));
    }
    keycloak.script().mend();
    for (from, to, failure) in [
        ("code=", "x=", "no_code"),
        ("code=", "error=x&code=", "declined"),
        ("code=", "iss=x&code=", "wrong_issuer"),
        ("state=", "state=0", "wrong_state"),
    ] {
        ends.push(browser.get(&keycloak.consent(&browser, START).await.replace(from, to)).await.redirect());
        assert_eq!(ends.last().unwrap(), &format!("/admin/login?failure={failure}"));
    }
    assert_eq!((app.db.count("sessions").await, app.db.count("staff").await), (0, 0));

    let (pages, mut messages) =
        (std::collections::BTreeSet::from_iter(ends), std::collections::BTreeSet::new());
    for page in &pages {
        let body = browser.get(page).await.ok().body;
        messages
            .insert(body.split("class=\"alert\"").nth(1).unwrap().split("</p>").next().unwrap().to_owned());
    }
    assert_eq!((pages.len(), messages.len()), (12, 12));
}

#[tokio::test]
async fn parallel_requests_share_one_refresh_which_works_the_role_out_again() {
    let (app, keycloak) = with_keycloak(&[]).await;
    let browser = signed_in(&app, &keycloak).await;
    keycloak.script().access_claims = holding("reporting", "default");
    browser.get("/rest/admin/customers").await.ok();
    let_the_token_expire(&app, &keycloak);
    let requests = (0..10).map(|_| {
        let browser = browser.clone();
        async move { browser.get("/rest/admin/customers").await }
    });
    assert_eq!((race(requests).await, keycloak.calls_to("/token")), (vec![403; 10], 2));
    assert_eq!(
        app.db.column("SELECT detail FROM events WHERE kind = 'staff.updated'").await,
        ["admin → reporting"]
    );
}

#[tokio::test]
async fn an_outage_keeps_the_session_and_a_refusal_ends_it() {
    let (app, keycloak) = with_keycloak(&[]).await;
    let browser = signed_in(&app, &keycloak).await;
    let_the_token_expire(&app, &keycloak);
    keycloak.script().broken = "/token";
    assert_eq!(browser.get("/rest/admin/me").await.is(503).text("code"), "provider_away");
    keycloak.script().mend();
    browser.get("/rest/admin/me").await.ok();

    let_the_token_expire(&app, &keycloak);
    keycloak.script().refuses_refresh = true;
    assert_eq!(browser.get("/admin").await.redirect(), "/admin/login?failure=refresh_failed");
    assert_eq!(app.db.count("sessions").await, 0);
}

#[tokio::test]
async fn losing_the_group_ends_the_session_and_deletes_the_keys() {
    let (app, keycloak) = with_keycloak(&[]).await;
    keycloak.script().access_claims = holding("advisable", "42");
    let browser = signed_in(&app, &keycloak).await;
    let key = app.client().bearer(&browser.make_key(json!(["audit"])).await);
    key.get("/rest/admin/audit").await.ok();
    keycloak.script().access_claims = holding("advisable", "43");
    let_the_token_expire(&app, &keycloak);
    browser.get("/guard/staff?mode=status").await.is(401);
    key.get("/rest/admin/audit").await.is(401);
}

#[tokio::test]
async fn logout_goes_on_to_keycloak_and_needs_no_answer_from_it() {
    let (app, keycloak) = with_keycloak(&[]).await;
    let browser = signed_in(&app, &keycloak).await;
    browser.header("sec-fetch-site", "cross-site").get("/admin/sso/logout").await.ok();
    let_the_token_expire(&app, &keycloak);
    keycloak.script().broken = "/token";
    let onward = url::Url::parse(&browser.get("/admin/sso/logout").await.redirect()).unwrap();
    let query: std::collections::HashMap<_, _> = onward.query_pairs().collect();
    assert_eq!(
        (onward.path(), &*query["post_logout_redirect_uri"]),
        ("/logout", &*format!("{SITE}/admin/login"))
    );
    assert_eq!(
        (claims(&query["id_token_hint"])["sub"].take(), app.db.count("sessions").await),
        (json!("1001"), 0)
    );
}

#[tokio::test]
async fn a_rotated_key_works_at_once_as_numbers_or_as_a_certificate() {
    let (app, keycloak) = with_keycloak(&[]).await;
    for as_certificate in [false, true, false] {
        {
            let (mut script, key) = (keycloak.script(), new_key());
            (script.key, script.published, script.publishes_certificate_only) =
                (key.clone(), key, as_certificate);
        }
        signed_in(&app, &keycloak).await;
        signed_in(&app, &keycloak).await;
    }
    assert_eq!((keycloak.calls_to("/keys"), keycloak.calls_to("openid-configuration")), (3, 1));
}

#[tokio::test]
async fn browsers_get_the_public_address_and_the_server_uses_the_back_channel() {
    let (app, keycloak) = with_keycloak(&[
        ("SSO_SERVER_URL", "https://sso.shop.example/"),
        ("SSO_BACK_CHANNEL_URL", "{keycloak}"),
    ])
    .await;
    assert_eq!(app.client().get(START).await.redirect(), "/admin/login?failure=wrong_issuer");
    keycloak.script().issuer = "https://sso.shop.example/realms/shop".to_owned();
    assert!(app.client().get(START).await.redirect().starts_with("https://sso.shop.example/auth?"));
    signed_in(&app, &keycloak).await;
}

#[tokio::test]
async fn a_provider_that_hangs_gets_a_message_and_holds_up_no_other_sign_in() {
    let (app, keycloak) = with_keycloak(&[]).await;
    app.customer("ada_l", ADA).await;
    let mut hanging = tokio::task::JoinSet::new();
    keycloak.script().silent = "/token";
    for _ in 0..12 {
        let browser = app.client();
        let callback = keycloak.consent(&browser, START).await;
        hanging.spawn(async move { browser.get(&callback).await.redirect() });
    }
    eventually("the calls to hang", async || (keycloak.calls_to("/token") == 12).then_some(())).await;
    keycloak.script().silent = "";
    signed_in(&app, &keycloak).await;
    app.signed_in(ADA).await;
    assert!(hanging.try_join_next().is_none());
    assert_eq!(hanging.join_all().await, ["/admin/login?failure=exchange_failed"; 12]);
}

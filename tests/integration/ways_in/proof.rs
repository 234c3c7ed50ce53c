use super::{assert_needs_proof, proven};
use crate::{
    social::{FACEBOOK, OIDC, link_path, with_providers},
    sso::{holding, with_keycloak},
    support::*,
};

const STALE: i64 = 10 * MINUTE;

#[tokio::test]
async fn an_old_staff_session_from_the_pages_gives_nobody_a_way_in_by_any_route() {
    let app = TestApp::with_ada().await;
    let (owner, other, gone) =
        (app.staff("owner").await, app.staff("cms").await.id, app.staff("media").await.id);
    let moss = {
        app.add_store("moss", &[]).await;
        owner.column("/stores", "id").await[1].clone()
    };
    owner.admin("DELETE", &format!("/staff/{gone}"), Value::Null).await.ok();
    let script = app.client();
    let script = script.bearer(&script.staff_login("owner", PASSWORD).await.ok().text("access_token"));
    app.advance(STALE);
    let steps = [
        ("POST", "/keys".to_owned(), json!({ "name": "shop" })),
        ("POST", "/staff".to_owned(), with(staff_account("new"), "roles", json!(["owner"]))),
        ("POST", format!("/staff/{other}"), json!({ "roles": ["owner"] })),
        ("POST", format!("/staff/{other}"), json!({ "email": "thief@example.net" })),
        ("POST", format!("/staff/{other}/password"), json!({ "new_password": OTHER_PASSWORD })),
        ("DELETE", format!("/staff/{other}/factors"), Value::Null),
        ("POST", format!("/staff/{gone}/restore"), Value::Null),
        ("POST", "/customers/1".to_owned(), json!({ "email": "thief@example.net" })),
        ("POST", "/customers".to_owned(), registration("bob_b", "bob@example.com", PASSWORD)),
        ("DELETE", "/customers/1/factors".to_owned(), Value::Null),
        ("POST", format!("/stores/{moss}"), json!({ "public_url": "https://thief.example" })),
        ("POST", format!("/stores/{moss}"), json!({ "jwt_secret": "a key that only the thief knows of" })),
    ];
    for (method, path, body) in steps {
        assert_needs_proof(owner.admin(method, &path, body.clone()).await);
        assert!(script.admin(method, &path, body).await.status < 300, "{path}");
    }
    owner.admin("POST", &format!("/staff/{other}"), json!({ "first_name": "Renamed" })).await.ok();
    owner.admin("DELETE", "/keys/1", Value::Null).await.ok();
    owner.admin("DELETE", "/customers/1/sessions", Value::Null).await.ok();
}

#[tokio::test]
async fn a_form_asks_for_the_password_and_the_second_step_in_place_and_keeps_its_values() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let phone = app.turn_on_authenticator(&owner).await;
    app.advance(STALE);
    let form = json!({ "name": "Till 7", "scopes": "audit" });
    let page = owner.submit("/admin/keys", "admin-create-key", form.clone()).await.is(403).body;
    assert!(page.contains("value=\"Till 7\"") && page.contains("<fieldset class=\"proof\">"), "{page}");

    let send = async |password: &str, code: &str| {
        owner
            .call(
                "admin-create-key",
                proven(form.clone(), &[("proof_password", password), ("proof_app_code", code)]),
            )
            .await
    };
    let code = phone.next_code(&app);
    send("", &code).await.objects_to("proof_password");
    send(OTHER_PASSWORD, &code).await.objects_to("proof_password");
    send(PASSWORD, "").await.objects_to("proof_app_code");
    send(PASSWORD, &wrong_code(&code)).await.objects_to("proof_app_code");
    assert_needs_proof(owner.call("admin-create-key", form.clone()).await);
    app.mails().await;
    send(PASSWORD, &code).await.ok();
    let mail = app.mail().await.text;
    assert!(mail.contains("Added: 1 API key\nStill in place: password, authenticator app"), "{mail}");
    owner.call("admin-create-key", form.clone()).await.ok();

    app.advance(STALE);
    for _ in 0..5 {
        send(OTHER_PASSWORD, &code).await.is(422);
    }
    send(PASSWORD, &phone.next_code(&app)).await.is(429);
}

#[tokio::test]
async fn a_new_address_or_password_needs_the_second_step_of_an_old_session_from_the_pages() {
    let app = TestApp::with_ada().await;
    let ada = app.on_pages("sign-in", ADA).await;
    let phone = app.turn_on_authenticator(&ada).await;
    app.advance(STALE);
    let form = json!({ "current_password": PASSWORD, "new_email": "new@example.com", "new_password": OTHER_PASSWORD });
    for function in ["change-email", "change-password", "delete-account"] {
        assert_needs_proof(ada.call(function, form.clone()).await);
    }
    assert_needs_proof(ada.rest("POST", "/rest/customer/me/email", form.clone()).await);
    ada.call("change-email", proven(form, &[("proof_app_code", &phone.next_code(&app))])).await.ok();
}

#[tokio::test]
async fn unlinking_needs_proof_and_is_mailed_and_a_script_is_asked_nothing_new() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    let (ada, script) = (app.on_pages("sign-in", ADA).await, app.signed_in(ADA).await);
    for start in [OIDC, FACEBOOK] {
        provider.trip(&ada, &link_path(&ada, start).await).await;
    }
    app.advance(STALE);
    app.mails().await;
    assert_needs_proof(ada.rest("DELETE", "/rest/customer/me/providers/1", Value::Null).await);
    script.rest("DELETE", "/rest/customer/me/providers/2", Value::Null).await.ok();
    assert!(
        app.mail()
            .await
            .text
            .contains("Removed: sign-in with Facebook\nStill in place: password, sign-in with")
    );

    let asking = ada.get(&link_path(&ada, FACEBOOK).await).await.redirect();
    assert!(ada.get(&asking).await.ok().body.contains("<fieldset class=\"proof\">"));
    let done = ada
        .submit(&asking, "prove", proven(json!({ "link": "facebook" }), &[("proof_password", PASSWORD)]))
        .await;
    let onward = ada.get(&done.redirect()).await.ok().header("refresh").replace("0; url=", "");
    assert!(provider.trip(&ada, &onward).await.contains("provider-linked"));
    ada.call("unlink-provider", json!({ "id": "1" })).await.ok();
}

#[tokio::test]
async fn a_provider_that_asked_nothing_gives_no_proof_and_a_code_for_this_session_does() {
    let (app, provider) = with_providers(&[]).await;
    provider.trip(&app.client(), OIDC).await;
    let (unasked, other, long_ago, asked) = (app.client(), app.client(), app.client(), app.client());
    let now = app.app.now().0;
    for (browser, at) in [
        (&unasked, Value::Null),
        (&other, Value::Null),
        (&long_ago, json!(now - STALE)),
        (&asked, json!(now)),
    ] {
        provider.script().id_claims = json!({ "auth_time": at });
        provider.trip(browser, OIDC).await;
    }
    asked.call("begin-authenticator", json!({})).await.ok();
    assert_needs_proof(long_ago.rest("POST", "/rest/customer/me/authenticator", json!({})).await);
    app.mails().await;
    assert_needs_proof(unasked.call("begin-authenticator", json!({})).await);
    let form = proven(json!({}), &[("proof_mailed_code", &app.mail().await.code())]);
    other.call("begin-authenticator", form.clone()).await.objects_to("proof_mailed_code");
    unasked.call("begin-authenticator", form.clone()).await.ok();
    app.advance(STALE);
    unasked.call("begin-authenticator", form).await.objects_to("proof_mailed_code");

    for _ in 0..2 {
        assert_needs_proof(unasked.call("begin-authenticator", proven(json!({}), &[])).await);
    }
    unasked.call("begin-authenticator", proven(json!({}), &[])).await.is(429);
    assert_needs_proof(unasked.call("begin-authenticator", json!({})).await);
    let mut statuses = Vec::new();
    for mail in app.mails().await {
        statuses.push(
            unasked
                .call("begin-authenticator", proven(json!({}), &[("proof_mailed_code", &mail.code())]))
                .await
                .status,
        );
    }
    assert!(statuses.len() == 2 && statuses.contains(&200));
}

#[tokio::test]
async fn a_session_without_its_required_passkey_can_only_show_it() {
    let app = TestApp::new().await;
    let mut laptop = Laptop::added_to(&*app.staff("owner").await).await;
    let mut colleagues = Laptop::added_to(&*app.staff("admin").await).await;
    let cookie = app.on_pages("staff-sign-in", "owner").await.cookie("latchkey_staff").unwrap();
    let strict = app.another_instance(&[("STAFF_SECOND_FACTOR", "true")]).await.unwrap();
    let browser = strict.client().with_cookie("latchkey_session", &cookie);
    assert_eq!(browser.get("/admin/keys").await.redirect(), "/profile/security");
    assert_needs_proof(
        browser.call("begin-authenticator", proven(json!({}), &[("proof_password", PASSWORD)])).await,
    );
    assert_needs_proof(browser.call("remove-passkey", json!({ "id": "1" })).await);

    for (device, status) in [(&mut colleagues, 400), (&mut laptop, 200)] {
        let answer = device.form_for(&browser, "proof-passkey").await;
        let answers = [
            ("proof_ceremony", answer["ceremony"].as_str().unwrap()),
            ("proof_credential", answer["credential"].as_str().unwrap()),
        ];
        browser.call("prove", proven(json!({}), &answers)).await.is(status);
    }
    browser.get("/admin/keys").await.ok();
}

#[tokio::test]
async fn a_fixed_account_gives_its_password_and_single_sign_on_asks_again() {
    let (app, keycloak) = with_keycloak(&[("OWNER_USERNAME", "root"), ("OWNER_PASSWORD", PASSWORD)]).await;
    let (root, form) = (app.on_pages("staff-sign-in", "root").await, json!({ "name": "shop" }));
    app.advance(STALE);
    root.call("admin-create-key", proven(form.clone(), &[("proof_password", OTHER_PASSWORD)])).await.is(422);
    root.call("admin-create-key", proven(form.clone(), &[("proof_password", PASSWORD)])).await.ok();

    let (browser, now) = (app.client(), app.app.now().0);
    keycloak.script().now = now;
    keycloak.script().access_claims = holding("advisable", "42");
    keycloak.script().id_claims = json!({ "auth_time": now - STALE });
    keycloak.trip(&browser, "/admin/sso/login").await;
    assert_needs_proof(
        browser.call("admin-create-key", proven(form.clone(), &[("proof_password", PASSWORD)])).await,
    );
    let again = "/admin/sso/login?prompt=login";
    assert!(browser.get("/admin/keys").await.body.contains(again));
    assert!(browser.get(again).await.redirect().ends_with("prompt=login&max_age=0"));
    keycloak.script().id_claims = json!({ "auth_time": now });
    keycloak.trip(&browser, again).await;
    browser.call("admin-create-key", form).await.ok();
}

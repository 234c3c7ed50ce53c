use crate::support::*;

const SIGN_IN: &str = "passkey-sign-in";

async fn ada_with_laptop() -> (TestApp, Client, Laptop) {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let laptop = Laptop::added_to(&ada).await;
    assert!(app.mail().await.subject.contains("passkey was added"));
    (app, ada, laptop)
}

#[tokio::test]
async fn a_passkey_signs_in_alone_until_it_is_removed() {
    let (app, ada, mut laptop) = ada_with_laptop().await;
    app.turn_on_authenticator(&ada).await;
    app.mail().await;
    let browser = app.client();
    laptop.sign_in(&browser, SIGN_IN).await.ok();
    assert_eq!(browser.me().await.ok().text("email"), ADA);

    app.customer("bob_b", "bob@example.com").await;
    let (route, name) = ("/rest/customer/me/passkeys/1", json!({ "name": "<b>Work</b>" }));
    for method in ["POST", "DELETE"] {
        app.signed_in("bob_b").await.rest(method, route, name.clone()).await.is(404);
    }
    ada.rest("POST", route, name).await.ok();
    let listed = ada.export().await["factors"]["passkeys"][0].take();
    assert!(listed["name"] == "<b>Work</b>" && listed["last_used_at"].is_string());
    assert!(!ada.get("/profile/security").await.ok().body.contains("<b>Work"));

    ada.rest("DELETE", route, json!({})).await.ok();
    assert!(app.mail().await.subject.contains("passkey was removed"));
    assert_eq!(laptop.sign_in(&app.client(), SIGN_IN).await.is(401).text("code"), "passkey_unknown");
}

#[tokio::test]
async fn a_replayed_late_foreign_unverified_or_cloned_answer_lets_nobody_in() {
    let (app, _, mut laptop) = ada_with_laptop().await;
    let browser = app.client();
    // A synced passkey's counter stays at zero, so only the spent challenge can stop a replay.
    laptop.counter = u32::MAX;
    let form = laptop.form_for(&browser, SIGN_IN).await;
    let replays = (0..4).map(|_| {
        let (client, form) = (app.client(), form.clone());
        async move { client.call(SIGN_IN, form).await }
    });
    assert_eq!(race(replays).await, [200, 400, 400, 400]);

    let late = laptop.form_for(&browser, SIGN_IN).await;
    app.advance(HOUR);
    browser.call(SIGN_IN, late).await.is(400);
    laptop.origin = "https://www.shop.example".into();
    laptop.sign_in(&browser, SIGN_IN).await.is(400);
    (laptop.origin, laptop.verifies_user) = (SITE.into(), false);
    laptop.sign_in(&browser, SIGN_IN).await.is(400);
    laptop.verifies_user = true;
    let form = laptop.form_for(&browser, SIGN_IN).await;
    browser.call(SIGN_IN, with(form, "credential", "{}")).await.is(400);
    assert!(!browser.is_signed_in().await);

    laptop.sign_in(&app.client(), SIGN_IN).await.ok();
    laptop.counter -= 1;
    laptop.sign_in(&browser, SIGN_IN).await.is(400);
    app.staff("owner").await.admin("POST", "/customers/1/block", Value::Null).await.ok();
    laptop.sign_in(&browser, SIGN_IN).await.is(403);
}

#[tokio::test]
async fn a_passkey_opens_no_other_store_and_no_other_door() {
    let (app, _, mut laptop) = ada_with_laptop().await;
    let mut owners = Laptop::added_to(&app.staff("owner").await.client).await;
    laptop.sign_in(&app.client(), "staff-passkey-sign-in").await.is(401);
    owners.sign_in(&app.client(), SIGN_IN).await.is(401);

    let moss = app.add_store("moss", &[]).await;
    moss.call(SIGN_IN, laptop.form_for(&app.client(), SIGN_IN).await).await.is(400);
    laptop.origin = "https://moss.example".into();
    laptop.sign_in(&moss, SIGN_IN).await.is(401);
    assert_eq!(
        owners.sign_in(&app.client(), "staff-passkey-sign-in").await.ok().json()["location"],
        "/admin"
    );
}

#[tokio::test]
async fn a_store_without_https_or_a_host_name_offers_none() {
    for url in ["http://shop.example", "https://192.0.2.1"] {
        let app = TestApp::with(&[("PUBLIC_URL", url)]).await;
        assert!(!app.client().get("/login").await.ok().body.contains("with a passkey"));
        app.client().call("begin-passkey-sign-in", json!({})).await.is(400);
    }
}

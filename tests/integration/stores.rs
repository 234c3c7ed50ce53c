use crate::support::*;
use latchkey::service::staff::stores;

#[tokio::test]
async fn each_store_has_its_own_brand_policies_sender_language_and_host() {
    let app = TestApp::with_ada().await;
    let logo = app.folder.path().join("logo.png");
    std::fs::write(&logo, picture(image::ImageFormat::Png)).unwrap();
    let settings = [
        ("store_name", "Moos"),
        ("store_language", "de"),
        ("store_logo", logo.to_str().unwrap()),
        ("store_sender_address", "hallo@moss.example"),
        ("password_policy", "nist"),
    ];
    let moss = app.add_store("moss", &settings).await.header("host", "MOSS.example.:8443");
    std::fs::remove_file(logo).unwrap();
    stores::change(&app.command(), "moss", vec![("store_color".into(), "#123456".into())]).await.unwrap();
    let page = moss.get("/login").await.ok().body;
    assert!(
        ["Moos", "#123456", "lang=\"de\"", "src=\"/logo\""].iter().all(|part| page.contains(part))
            && !page.contains("Fern")
    );
    assert_eq!(moss.get("/logo").await.ok().bytes, picture(image::ImageFormat::Png));
    app.client().get("/logo").await.is(404);
    assert!(
        app.client()
            .header("host", "unknown.example")
            .header("x-forwarded-host", "moss.example")
            .get("/login")
            .await
            .body
            .contains("Fern")
    );

    moss.api("/register", registration("ada_l", ADA, "tulips on the stairs")).await.ok();
    let mail = app.another_instance(&[]).await.unwrap().mail().await;
    assert_eq!(
        (mail.from.as_str(), mail.link()),
        ("Moos <hallo@moss.example>", "https://moss.example/login/activation")
    );
    assert!(mail.html.contains("lang=\"de\""));
    moss.activate(ADA, &mail.code()).await.ok();
    moss.login(ADA, PASSWORD).await.is(401);
    let token = moss.login(ADA, "tulips on the stairs").await.ok().data("token");
    assert_eq!(
        [&claims(&token)["iss"], &claims(&token)["user_id"]],
        [&json!("https://moss.example"), &json!(2)]
    );
    assert!(app.another_instance(&[("PUBLIC_URL", "https://moss.example")]).await.is_err());
}

/// The two stores even share their JWT secret, and have the same customers.
#[tokio::test]
async fn no_code_link_token_or_cookie_crosses_to_another_store() {
    let app = TestApp::with(&[("LIMIT_REGISTER", "99/60")]).await;
    let (here, there) = (app.client(), app.add_store("moss", &[("jwt_secret", JWT_SECRET)]).await);
    let mut secrets = Vec::new();
    for store in [&there, &here] {
        store.api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
        store.activate(ADA, &app.mail().await.code()).await.ok();
        app.mail().await;
        store.api("/register", registration("bob_b", "bob@example.com", PASSWORD)).await.ok();
        store.activate("bob@example.com", &app.mail().await.code()).await.ok();
        store.forgot("bob@example.com").await.ok();
        let bobs = app.mails().await.into_iter().find(|mail| mail.text.contains("token=")).unwrap();
        let reset_token = store.verify_reset("bob@example.com", &bobs.code()).await.data("reset_token");
        let (panel, rest) = (store.login(ADA, PASSWORD).await, store.rest_login(ADA).await);
        store
            .call("change-email", json!({ "new_email": "new@example.com", "current_password": PASSWORD }))
            .await
            .ok();
        let email_code = app.mail().await.code();
        store.forgot(ADA).await.ok();
        let reset = app.mail().await;
        store.api("/register", registration("carol", "carol@example.com", PASSWORD)).await.ok();
        let activation_code = app.mail().await.code();
        let guest = store
            .auth("guest", json!({ "email": ADA, "first_name": "A", "last_name": "L" }))
            .await
            .text("access_token");
        let avatar = store
            .bearer(&panel.data("token"))
            .upload(&picture(image::ImageFormat::Png))
            .await
            .data("avatar_url");
        secrets.push((reset_token, panel, rest, email_code, reset, activation_code, guest, avatar));
    }
    let (reset_token, panel, rest, email_code, reset, activation_code, guest, avatar) =
        secrets.pop().unwrap();

    there.activate("carol@example.com", &activation_code).await.refused("code");
    there.verify_reset(ADA, &reset.code()).await.refused("code");
    there.call("confirm-email", json!({ "code": email_code })).await.objects_to("code");
    for token in [reset.token(), &reset_token] {
        there.reset(token, OTHER_PASSWORD).await.is(401);
    }
    for token in [panel.data("token"), rest.text("access_token"), guest.clone()] {
        there.bearer(&token).me().await.is(401);
        here.bearer(&token).me().await.ok();
    }
    there.auth("refresh", json!({ "refresh_token": rest.text("refresh_token") })).await.is(401);
    there.header("x-wp-nonce", &panel.data("nonce")).api("/logout", json!({})).await.is(403);
    there.get(avatar.strip_prefix(SITE).unwrap()).await.is(404);

    let carrying = |name| there.with_cookie(name, &here.cookie(name).unwrap());
    assert!(!carrying("latchkey_session").is_signed_in().await);
    assert!(here.get("/login/reset-code").await.body.contains("carol@"));
    assert!(!carrying("latchkey_flow").get("/login/reset-code").await.body.contains("carol@"));
    there.bearer(&guest).rest_login(ADA).await.ok();
    assert_eq!(app.db.count("events WHERE kind = 'customer.signed_in' AND subject_id IS NOT NULL").await, 0);
    for _ in 0..10 {
        app.client().header("host", "moss.example").login(ADA, OTHER_PASSWORD).await.is(401);
    }
    carrying("latchkey_browser").login(ADA, PASSWORD).await.is(429);
    app.client().login(ADA, PASSWORD).await.ok();

    // Nothing was spent by being shown to the wrong store.
    here.activate("carol@example.com", &activation_code).await.ok();
    here.auth("refresh", json!({ "refresh_token": rest.text("refresh_token") })).await.ok();
    here.reset(&reset_token, OTHER_PASSWORD).await.ok();
    here.reset(reset.token(), OTHER_PASSWORD).await.ok();
}

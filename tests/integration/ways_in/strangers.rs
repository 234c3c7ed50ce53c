//! Customers' accounts, and what someone else can do to them.

use crate::{
    social::{FACEBOOK, OIDC, link_path, with_providers},
    support::*,
};

const VERIFY: &str = "/rest/customer/me/email/verify";

async fn confirm_claim(browser: &Client, code: &str) -> Reply {
    browser.call("confirm-provider-address", json!({ "email": ADA, "code": code })).await
}

#[tokio::test]
async fn an_imported_customer_confirms_the_address_and_keeps_the_password_through_a_providers_sign_in() {
    let (app, provider) = with_providers(&[]).await;
    app.import_ada().await;
    let ada = app.signed_in(ADA).await;
    let confirm =
        async |code: &str| ada.rest("POST", &format!("{VERIFY}/confirm"), json!({ "code": code })).await;
    assert!(ada.get("/profile").await.body.contains("isn’t confirmed yet"));
    app.client().rest("POST", VERIFY, Value::Null).await.is(401);
    ada.rest("POST", VERIFY, Value::Null).await.ok();
    let code = app.mail().await.code();
    assert_eq!(confirm(&wrong_code(&code)).await.errors(), ["code"]);
    app.client().verify_reset(ADA, &code).await.is(422);
    confirm(&code).await.ok();
    assert_eq!(ada.me().await.json()["email_proven"], true);
    assert!(!ada.get("/profile").await.body.contains("isn’t confirmed yet"));
    assert_eq!(ada.rest("POST", VERIFY, Value::Null).await.is(409).text("code"), "already_proven");

    assert_eq!(provider.trip(&app.client(), OIDC).await, "/");
    app.client().login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_first_proof_by_a_provider_says_what_it_removed_and_offers_a_password() {
    let (app, provider) = with_providers(&[]).await;
    app.import_ada().await;
    let browser = app.client();
    let page =
        browser.get(&provider.trip(&browser, &format!("{OIDC}?redirect_to=/cart")).await).await.ok().body;
    assert!(
        page.contains("earlier ways to sign in were removed")
            && page.contains("Set a password")
            && page.contains("href=\"/cart\"")
    );
    let mail = app.mail().await;
    assert!(mail.text.contains("Removed: password") && mail.link().ends_with("/forgot"), "{}", mail.text);
    app.client().login(ADA, PASSWORD).await.is(401);

    browser.reset(app.reset_mail(ADA).await.token(), PASSWORD).await.ok();
    assert!(app.mail().await.text.contains("Added: password\nStill in place: sign-in with"));
}

#[tokio::test]
async fn a_reset_says_what_it_removed_and_what_remains() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    Laptop::added_to(&app.signed_in(ADA).await).await;
    app.advance(7 * DAY);
    let thief = app.signed_in(ADA).await;
    Laptop::added_to(&thief).await;
    provider.trip(&thief, &link_path(&thief, FACEBOOK).await).await;
    app.advance(7 * DAY - 1);
    app.mails().await;
    let form = json!({ "reset_token": app.reset_mail(ADA).await.token(), "new_password": OTHER_PASSWORD });
    assert!(app.client().call("reset-password", form).await.ok().text("location").contains("ways-removed"));
    let mail = app.mail().await.text;
    assert!(
        mail.contains(
            "Added: password\nRemoved: 1 passkey, sign-in with Facebook\nStill in place: 1 passkey"
        ),
        "{mail}"
    );
}

#[tokio::test]
async fn a_providers_code_serves_its_own_request_and_links_only_after_the_second_step() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    let ada = app.signed_in(ADA).await;
    let (mut laptop, phone) = (Laptop::added_to(&ada).await, app.turn_on_authenticator(&ada).await);
    let (browser, other) = (app.client(), app.client());
    provider.plays(&app, json!({ "sub": "666" }));
    provider.trip(&other, FACEBOOK).await;
    app.mails().await;
    provider.plays(&app, json!({ "sub": "1001", "email": ADA }));
    provider.trip(&browser, FACEBOOK).await;
    let code = app.mail().await.code();
    confirm_claim(&other, &code).await.objects_to("code");
    assert_eq!(app.events("customer.sign_in_failed").await, 1);
    assert_eq!(confirm_claim(&browser, &code).await.ok().text("location"), "/login/second-step");
    provider.plays(&app, json!({ "sub": "1002", "email": ADA, "email_verified": true }));
    assert_eq!(provider.trip(&other, OIDC).await, "/login/second-step");
    assert!(app.db.count("identities").await == 0 && app.mails().await.is_empty());

    browser.call("second-step", json!({ "code": phone.next_code(&app) })).await.ok();
    assert!(app.mail().await.text.contains("Added: sign-in with Facebook"));
    laptop.sign_in(&other, "passkey-sign-in").await.ok();
    assert_eq!(app.db.count("identities").await, 2);
}

#[tokio::test]
async fn neither_ids_nor_the_lapse_of_a_registration_tell_a_known_address() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    app.customer("bob_b", "blocked@example.com").await;
    app.staff("owner").await.admin("POST", "/customers/2/block", Value::Null).await.ok();
    let guest_id = async || {
        let form = json!({ "email": "guest@example.com", "firstName": "A", "lastName": "B" });
        app.client().auth("guest", form).await.is(201).json()["id"].as_i64().unwrap()
    };
    let mut seen = Vec::new();
    for (index, email) in [ADA, "blocked@example.com", "nobody@example.com"].into_iter().enumerate() {
        let before = guest_id().await;
        provider.plays(&app, json!({ "sub": email, "email": email }));
        provider.trip(&app.client(), FACEBOOK).await;
        let gap = guest_id().await - before;

        app.client()
            .api("/register", registration(&format!("stranger{index}"), email, OTHER_PASSWORD))
            .await
            .ok();
        app.advance(i64::from(app.app.settings.lifetimes.registration.0) - MINUTE);
        app.client().forgot(email).await.ok();
        let mut statuses = Vec::new();
        for wait in [58 * MINUTE, 20 * MINUTE, HOUR] {
            app.advance(wait);
            statuses.push(app.client().login(email, OTHER_PASSWORD).await.status);
        }
        seen.push((gap, statuses));
    }
    assert_eq!(seen, vec![(2, vec![403, 403, 401]); 3]);
}

#[tokio::test]
async fn a_guests_street_is_no_claim_until_the_customer_makes_it_a_default() {
    let app = TestApp::new().await;
    let guest = json!({ "email": ADA, "firstName": "Some", "lastName": "One", "address": address("LU") });
    app.client().auth("guest", guest).await.is(201);
    app.customer("ada_l", ADA).await;
    let (ada, platform) =
        (app.signed_in(ADA).await, app.platform(latchkey::service::oidc::clients::Kind::Confidential).await);
    let tokens = platform.tokens(&ada, json!({ "scope": "openid address" })).await;
    let claim = async || platform.userinfo(&tokens["access_token"]).await.ok().json()["address"].take();
    assert_eq!(claim().await, Value::Null);
    let id = ada.get("/rest/customer/me/addresses").await.json()[0]["id"].take();
    let path = format!("/rest/customer/me/addresses/{id}");
    ada.rest("PUT", &path, address("LU")).await.ok();
    assert_eq!(claim().await, Value::Null);
    ada.rest("PUT", &path, with(address("LU"), "default_shipping", true)).await.ok();
    assert_eq!(claim().await["locality"], "Wiltz");
}

#[tokio::test]
async fn an_avatar_from_a_tab_left_open_does_not_land_on_the_next_account() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let upload = async |path: &str, owner: &str| {
        let part =
            |name: &str| format!("\r\n--cut\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n");
        let (file, end) =
            (picture(image::ImageFormat::Png), format!("{}{owner}\r\n--cut--\r\n", part("_owner")));
        ada.send(
            "POST",
            path,
            "multipart/form-data; boundary=cut",
            [part("avatar").as_bytes(), &file, end.as_bytes()].concat(),
        )
        .await
    };
    for path in ["/api/upload-avatar", "/profile/avatar"] {
        upload(path, "2").await.is(400);
    }
    assert_eq!(app.db.count("avatars").await, 0);
    upload("/api/upload-avatar", "1").await.ok();
}

#[tokio::test]
async fn a_lost_reply_to_a_refresh_is_made_up_for_and_its_token_then_betrays_a_thief() {
    let app = TestApp::with_ada().await;
    let refresh = async |token: &str| app.client().auth("refresh", json!({ "refresh_token": token })).await;
    let (first, mut lost) = (app.client().rest_login(ADA).await.text("refresh_token"), Vec::new());
    for _ in 0..3 {
        lost.push(refresh(&first).await.ok().text("refresh_token"));
        app.advance(MINUTE);
    }
    let session = app.client().bearer(&refresh(&lost[2]).await.ok().text("access_token"));
    session.me().await.ok();
    refresh(&lost[0]).await.is(401);
    session.me().await.is(401);

    let platform = app.platform(latchkey::service::oidc::clients::Kind::Confidential).await;
    let first = platform.tokens(&app.signed_in(ADA).await, json!({})).await;
    let lost = platform.refresh(&first).await.ok().json();
    app.advance(MINUTE);
    platform.refresh(&first).await.ok();
    assert!(!platform.is_active(&lost["refresh_token"]).await);
}

#[tokio::test]
async fn a_login_through_the_panel_api_ends_the_cookies_earlier_session() {
    let app = TestApp::with_ada().await;
    let browser = app.on_pages("sign-in", ADA).await;
    let earlier = browser.cookies_only();
    browser.login(ADA, OTHER_PASSWORD).await.is(401);
    assert!(earlier.is_signed_in().await);
    browser.login(ADA, PASSWORD).await.ok();
    assert!(browser.is_signed_in().await && !earlier.is_signed_in().await);
}

#[tokio::test]
async fn the_stores_name_is_no_password_on_the_pages() {
    let app = TestApp::with_ada().await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    for name in ["Fern & Co 2026", "fernCO-1234!"] {
        app.client()
            .call("register", registration("bob_b", "bob@example.com", name))
            .await
            .objects_to("password");
        let form = json!({ "current_password": PASSWORD, "new_password": name });
        for browser in [&ada, &owner] {
            assert!(
                browser
                    .call("change-password", form.clone())
                    .await
                    .objects_to("new_password")
                    .contains("shop’s name")
            );
        }
    }
    ada.change_password(PASSWORD, "Fern & Co 2026").await.ok();
}

#[tokio::test]
async fn codes_and_tokens_are_as_long_as_they_must_be_and_never_repeat() {
    let app = TestApp::with_ada().await;
    let mut tokens = std::collections::BTreeSet::new();
    for _ in 0..8 {
        let browser = app.on_pages("sign-in", ADA).await;
        tokens.extend([
            browser.cookie("latchkey_session").unwrap(),
            browser.rest_login(ADA).await.text("refresh_token"),
        ]);
    }
    assert!(tokens.len() == 16 && tokens.iter().all(|token| hex::decode(token).unwrap().len() == 32));
    let varies = |place: usize| {
        tokens.iter().any(|token| token[place..=place] != tokens.first().unwrap()[place..=place])
    };
    assert!((0..64).all(varies));

    assert_eq!(app.reset_mail(ADA).await.code().len(), 6);
    let codes = app.turn_on_authenticator(&app.signed_in(ADA).await).await.recovery_codes;
    let letters: std::collections::BTreeSet<_> = codes.concat().replace('-', "").chars().collect();
    assert!(codes.iter().all(|code| code.replace('-', "").len() == 24) && letters.len() > 24);
}

#[tokio::test]
async fn the_debug_log_says_why_a_token_or_a_cookie_was_refused() {
    let settings =
        [("STORE_REQUIRE_ACTIVATION", "false"), ("LOG_LEVEL", "debug"), ("JWT_SECRET", JWT_SECRET)];
    let installation = Installation::new(&settings).await;
    let server = installation.serve().await;
    let token = server.api("/register", registration("ada_l", ADA, PASSWORD)).await.1["data"]["token"]
        .as_str()
        .unwrap()
        .to_owned();
    let key = jsonwebtoken::EncodingKey::from_secret(JWT_SECRET.as_bytes()).unwrap();
    let expired = jsonwebtoken::encode(&Default::default(), &with(claims(&token), "exp", 1), &key).unwrap();
    installation.db.execute("DELETE FROM sessions").await;
    for (header, value, why) in [
        ("authorization", format!("Bearer {expired}"), "a token was refused: expired"),
        ("authorization", format!("Bearer {token}x"), "a token was refused: forged"),
        ("authorization", format!("Bearer {token}"), "a token was refused: ended"),
        ("cookie", "latchkey_session=guess".to_owned(), "a cookie was refused: forged"),
        ("cookie", format!("latchkey_session={}", "0".repeat(64)), "a cookie was refused: ended"),
    ] {
        assert!(!server.log().contains(why));
        assert_eq!(server.status_with("/rest/customer/me", header, &value).await, 401);
        eventually(why, async || server.log().contains(why).then_some(())).await;
    }
    assert!(!server.log().contains(&token));
}

use crate::support::*;

#[tokio::test]
async fn a_reset_by_code_ends_every_session_and_is_confirmed() {
    let app = TestApp::with_ada().await;
    let session = app.signed_in(ADA).await;
    let mail = app.reset_mail(ADA).await;
    let token = app.client().verify_reset(ADA, &mail.code()).await.ok().data("reset_token");
    let claims = claims(&token);
    assert_eq!((&claims["purpose"], &claims["email"]), (&json!("password_reset"), &json!(ADA)));

    app.client().reset(&token, OTHER_PASSWORD).await.ok();
    assert!(!session.is_signed_in().await && !session.cookies_only().is_signed_in().await);
    assert_eq!(app.mail().await.subject, "Your Fern & Co password was reset");
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().login(ADA, OTHER_PASSWORD).await.ok();
    app.client().reset(&token, THIRD_PASSWORD).await.is(401);
}

#[tokio::test]
async fn the_link_survives_mail_scanners() {
    let app = TestApp::with_ada().await;
    let mail = app.reset_mail(ADA).await;
    assert_eq!(hex::decode(mail.token()).unwrap().len(), 32);
    for method in ["GET", "HEAD", "GET", "HEAD"] {
        app.client().send(method, mail.link().strip_prefix(SITE).unwrap(), "", ()).await.ok();
    }
    app.client().reset(mail.token(), OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn links_ignore_the_requests_host() {
    let app = TestApp::with_ada().await;
    app.client()
        .header("host", "evil.example")
        .header("x-forwarded-host", "evil.example")
        .forgot(ADA)
        .await
        .ok();
    let mail = app.mail().await;
    assert!(mail.link().starts_with(&format!("{SITE}/login/reset?token=")) && !mail.html.contains("evil"));
}

#[tokio::test]
async fn forgot_answers_the_same_for_every_address() {
    let app = TestApp::with_ada().await;
    let (known, unknown) =
        (app.client().forgot(ADA).await.ok(), app.client().forgot("nobody@example.com").await.ok());
    assert_eq!(known.body, unknown.body);
    let wrong = wrong_code(&app.mail().await.code());
    assert_eq!(
        app.client().verify_reset(ADA, &wrong).await.body,
        app.client().verify_reset("nobody@example.com", &wrong).await.body
    );
}

#[tokio::test]
async fn using_either_way_spends_both() {
    let app = TestApp::with_ada().await;
    let mail = app.reset_mail(ADA).await;
    app.client().verify_reset(ADA, &mail.code()).await.ok();
    app.client().reset(mail.token(), OTHER_PASSWORD).await.is(401);

    let mail = app.reset_mail(ADA).await;
    app.client().reset(mail.token(), OTHER_PASSWORD).await.ok();
    app.client().verify_reset(ADA, &mail.code()).await.refused("code");
}

#[tokio::test]
async fn a_new_request_voids_the_old_code_link_and_token() {
    let app = TestApp::with_ada().await;
    let token =
        app.client().verify_reset(ADA, &app.reset_mail(ADA).await.code()).await.ok().data("reset_token");
    let (old, new) = (app.reset_mail(ADA).await, app.reset_mail(ADA).await);
    app.client().reset(&token, OTHER_PASSWORD).await.is(401);
    app.client().reset(old.token(), OTHER_PASSWORD).await.is(401);
    app.client().verify_reset(ADA, &old.code()).await.refused("code");
    app.client().reset(new.token(), OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_password_change_voids_a_pending_reset() {
    let app = TestApp::with_ada().await;
    let mail = app.reset_mail(ADA).await;
    app.signed_in(ADA).await.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
    app.client().reset(mail.token(), THIRD_PASSWORD).await.is(401);
    app.client().verify_reset(ADA, &mail.code()).await.refused("code");
}

#[tokio::test]
async fn the_code_the_link_and_the_token_each_expire_on_the_second() {
    for (early, by_code, by_token) in [(1, 200, 200), (0, 422, 401)] {
        let app = TestApp::with_ada().await;
        let mail = app.reset_mail(ADA).await;
        app.advance(15 * MINUTE - early);
        app.client().verify_reset(ADA, &mail.code()).await.is(by_code);

        let token =
            app.client().verify_reset(ADA, &app.reset_mail(ADA).await.code()).await.data("reset_token");
        app.advance(10 * MINUTE - early);
        app.client().reset(&token, OTHER_PASSWORD).await.is(by_token);
        app.mails().await;

        let mail = app.reset_mail(ADA).await;
        app.advance(HOUR - early);
        app.client().reset(mail.token(), THIRD_PASSWORD).await.is(by_token);
    }
}

#[tokio::test]
async fn the_code_the_link_and_the_token_each_work_once_under_a_race() {
    let app = TestApp::with_ada().await;
    let code = app.reset_mail(ADA).await.code();
    let racers = (0..10)
        .map(|_| (app.client(), code.clone()))
        .map(|(client, code)| async move { client.verify_reset(ADA, &code).await });
    assert_eq!(race(racers).await, statuses([(200, 1), (422, 9)]));

    for by_link in [true, false] {
        let mail = app.reset_mail(ADA).await;
        let token = match by_link {
            true => mail.token().to_owned(),
            false => app.client().verify_reset(ADA, &mail.code()).await.data("reset_token"),
        };
        let racers = (0..10).map(|n| (app.client(), token.clone(), format!("{PASSWORD} {by_link} {n}")));
        let racers =
            racers.map(|(client, token, password)| async move { client.reset(&token, &password).await });
        assert_eq!(race(racers).await, statuses([(200, 1), (401, 9)]));
        app.mail().await;
    }
}

#[tokio::test]
async fn a_refused_password_leaves_the_token_unspent() {
    let app = TestApp::with_ada().await;
    let mail = app.reset_mail(ADA).await;
    assert!(
        app.client()
            .reset(mail.token(), PASSWORD)
            .await
            .refused("new_password")
            .contains("other than your current")
    );
    app.client().reset(mail.token(), "short").await.refused("new_password");
    app.client().reset(mail.token(), OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_reset_activates_a_pending_account() {
    let app = TestApp::new().await;
    let activation_code = app.register("ada_l", ADA, PASSWORD).await;
    app.client().reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.ok();
    assert_eq!(app.mails().await.len(), 2);
    assert_eq!(app.client().login("ada_l", OTHER_PASSWORD).await.ok().data("display_name"), "Ada Lovelace");
    app.client().activate(ADA, &activation_code).await.refused("code");
    app.client().login(ADA, PASSWORD).await.is(401);
}

#[tokio::test]
async fn no_password_code_or_token_is_stored() {
    let app = TestApp::with_ada().await;
    let session = app.signed_in(ADA).await;
    app.client().login(OTHER_PASSWORD, "typed into the wrong field").await.is(401);
    app.client().forgot(ADA).await.ok();
    let cells = app.db.cells().await;
    let mail = app.mail().await;

    assert!(cells.iter().any(|cell| cell == ADA) && !cells.contains(&mail.code()));
    let cookies = ["latchkey_session", "latchkey_browser"].map(|name| session.cookie(name).unwrap());
    for secret in
        [PASSWORD, OTHER_PASSWORD, mail.token(), &mail.subject, &session.token(), &cookies[0], &cookies[1]]
    {
        assert!(!cells.concat().to_lowercase().contains(&secret.to_lowercase()), "{secret}");
    }
}

use crate::support::*;

const NEW: &str = "augusta@example.com";

async fn request(client: &Client, email: &str) -> Reply {
    client.call("change-email", json!({ "new_email": email, "current_password": PASSWORD })).await
}

async fn confirm(client: &Client, code: &str) -> Reply {
    client.call("confirm-email", json!({ "code": code })).await
}

#[tokio::test]
async fn the_change_waits_for_the_code_tells_the_old_address_and_voids_resets() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    ada.call("change-email", json!({ "new_email": NEW, "current_password": OTHER_PASSWORD }))
        .await
        .objects_to("current_password");
    request(&ada, "ADA@example.com").await.objects_to("new_email");
    request(&ada, " Augusta@EXAMPLE.com").await.ok();
    let mail = app.mail().await;
    assert!(mail.to == NEW && !mail.text.contains("Ada"));
    app.client().login(NEW, PASSWORD).await.is(401);
    let reset = app.reset_mail(ADA).await;

    confirm(&ada, &mail.code()).await.ok();
    let told = app.mail().await;
    assert_eq!(
        (told.to.as_str(), told.subject.as_str()),
        (ADA, "Your email address at Fern & Co was changed")
    );
    app.client().login(NEW, PASSWORD).await.ok();
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().reset(reset.token(), OTHER_PASSWORD).await.is(401);
    assert!(ada.get("/profile/devices").await.ok().body.contains("Email address changed"));
    app.customer("another", ADA).await;
}

#[tokio::test]
async fn of_two_racing_changes_a_code_confirms_only_the_address_it_went_to() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    tokio::join!(request(&ada, "one@example.com"), request(&ada, "two@example.com"));
    let mut confirmed = Vec::new();
    for mail in app.mails().await {
        if confirm(&ada, &mail.code()).await.status == 200 {
            confirmed.push(mail.to);
        }
    }
    assert_eq!(app.db.column("SELECT email FROM customers").await, confirmed);
}

#[tokio::test]
async fn the_code_ends_with_time_wrong_tries_cancelling_or_a_new_password() {
    for ending in ["time", "tries", "cancel", "password"] {
        let app = TestApp::with_ada_and(&[("LIMIT_ACTIVATION_CODE", "99/300")]).await;
        let ada = app.signed_in(ADA).await;
        request(&ada, NEW).await.ok();
        let code = app.mail().await.code();
        match ending {
            "time" => app.advance(30 * MINUTE),
            "cancel" => drop(ada.call("cancel-email-change", json!({})).await.ok()),
            "password" => drop(ada.change_password(PASSWORD, OTHER_PASSWORD).await.ok()),
            _ => {
                for _ in 0..5 {
                    confirm(&ada, &wrong_code(&code)).await.objects_to("code");
                }
            }
        }
        let page = ada.submit("/profile/email", "confirm-email", json!({ "code": code })).await.is(422).body;
        assert!(page.contains("wrong or has expired"), "{ending}");
    }
}

#[tokio::test]
async fn an_address_in_use_looks_like_any_other_and_gets_no_code() {
    let app = TestApp::with_ada().await;
    app.customer("bob_b", "bob@example.com").await;
    let ada = app.signed_in(ADA).await;
    let free = request(&ada, NEW).await.ok().body;
    app.mail().await;
    assert_eq!(request(&ada, "Bob@example.com").await.ok().body, free);
    assert!(ada.get("/profile/email").await.body.contains("We sent a message to bob@example.com"));
    let mail = app.mail().await;
    assert!(mail.to == "bob@example.com" && mail.six_digit_words().is_empty());
    request(&ada, NEW).await.ok();
    request(&ada, NEW).await.is(429);
}

#[tokio::test]
async fn whoever_proves_an_address_first_has_it() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    request(&ada, "bob@example.com").await.ok();
    let late = app.mail().await.code();
    app.customer("bob_b", "bob@example.com").await;
    assert!(confirm(&ada, &late).await.objects_to("code").contains("already has an account"));

    let squatters_code = app.register("mallory", NEW, OTHER_PASSWORD).await;
    request(&ada, NEW).await.ok();
    confirm(&ada, &app.mail().await.code()).await.ok();
    app.client().activate(NEW, &squatters_code).await.refused("code");
    app.client().login(NEW, OTHER_PASSWORD).await.is(401);
}

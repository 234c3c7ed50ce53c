use super::*;

fn server(sink: &SmtpSink) -> Value {
    json!({ "id": "1", "smtp_host": "127.0.0.1", "smtp_port": sink.url.rsplit(':').next().unwrap(), "smtp_security": "none" })
}

#[tokio::test]
async fn an_owner_sets_a_mail_server_which_serves_every_instance_at_once() {
    let app = TestApp::with(&[("SMTP_URL", "")]).await;
    let (owner, test) = (app.staff("owner").await, json!({ "id": "1", "email": "me@shop.example" }));
    let mailbox =
        owner.page("/admin/stores/1/smtp").await.split("href=\"/mailbox/").nth(1).unwrap()[..32].to_owned();
    owner.call("admin-send-test-mail", test.clone()).await.is(409);
    owner.call("admin-set-mail-server", server(&app.smtp)).await.ok();
    owner.call("admin-send-test-mail", test.clone()).await.ok();
    assert_eq!(app.smtp.take()[0].subject, "Test mail from Fern & Co");
    app.client().get(&format!("/mailbox/{mailbox}")).await.is(404);

    let other = app.another_instance(&[("SMTP_URL", "")]).await.unwrap();
    other.customer("ada_l", ADA).await;
    other
        .add_store("moss", &[])
        .await
        .api("/register", registration("bob_b", "bob@example.com", PASSWORD))
        .await
        .ok();
    assert_eq!(other.mail().await.to, "bob@example.com");

    let refused = owner.call("admin-send-test-mail", with(test, "email", "refused@shop.example")).await;
    assert!(refused.is(422).text("message").contains("no such user"));
}

#[tokio::test]
async fn a_server_that_does_not_work_is_not_saved() {
    let app = TestApp::with(&[("SMTP_URL", "")]).await;
    let (owner, broken) = (app.staff("owner").await, SmtpSink::start().await);
    owner.call("admin-set-mail-server", server(&app.smtp)).await.ok();
    broken.behave(Behaviour::HangUp);
    for (form, field, words) in [
        (server(&broken), "smtp_host", "Check its name"),
        (with(server(&app.smtp), "smtp_security", "starttls"), "smtp_host", "encryption"),
        (with(server(&app.smtp), "smtp_host", "smtp://127.0.0.1/"), "smtp_host", "only the server’s name"),
        (with(server(&app.smtp), "smtp_port", "70000"), "smtp_port", "65535"),
        (with(server(&app.smtp), "smtp_user", "shop"), "smtp_password", "Fill in"),
    ] {
        let message = owner.call("admin-set-mail-server", form).await.objects_to(field);
        assert!(message.contains(words), "{message}");
    }
    app.customer("ada_l", ADA).await;
}

#[tokio::test]
async fn nobody_but_an_owner_with_fresh_proof_redirects_the_mail() {
    let app = TestApp::with(&[("SMTP_URL", "")]).await;
    let (owner, thief) = (app.staff("owner").await, SmtpSink::start().await);
    owner.call("admin-set-mail-server", server(&app.smtp)).await.ok();
    let colleague = app.staff_named("both", "admin,developer").await;
    let key = app.client().bearer(&owner.make_key(json!(["stores", "settings", "owners"])).await);
    let (setting, store) = (
        json!({ "smtp_url": thief.url }),
        json!({ "smtp_url": thief.url, "code": "moss", "public_url": "https://moss.example" }),
    );
    for client in [&colleague.client, &key] {
        client.admin("POST", "/stores/1", setting.clone()).await.is(403);
        client.admin("POST", "/stores/1", json!({ "smtp_url": "" })).await.is(403);
        client.admin("POST", "/stores", store.clone()).await.is(403);
        assert!(!client.admin("GET", "/stores", Value::Null).await.ok().body.contains("smtp"));
    }
    colleague.set("mail", setting.clone()).await.is(403);
    colleague.call("admin-add-store", store.clone()).await.is(403);

    app.advance(A_WHILE);
    let browser = owner.cookies_only();
    for refused in [
        browser.call("admin-set-mail-server", server(&thief)).await,
        browser.set("mail", setting.clone()).await,
        owner.admin("POST", "/stores/1", setting).await,
        owner.admin("POST", "/stores", store).await,
    ] {
        assert_eq!(refused.is(403).text("code"), "proof_needed");
    }
    app.mails().await;
    app.customer("ada_l", ADA).await;
    assert_eq!(thief.connections(), 0);
}

#[tokio::test]
async fn the_settings_files_server_wins_in_every_store() {
    let app = TestApp::new().await;
    app.add_store("moss", &[]).await;
    let (owner, other) = (app.staff("owner").await, SmtpSink::start().await);
    for id in ["1", "2"] {
        let page = owner.page(&format!("/admin/stores/{id}/smtp")).await;
        assert!(page.contains("Set in the server’s settings.") && !has_control(&page, "smtp_host"));
        owner.call("admin-set-mail-server", with(server(&other), "id", id)).await.is(422);
    }
    assert_eq!(other.connections(), 0);
}

#[tokio::test]
async fn a_stores_own_wording_and_footer_stay_text() {
    let app = TestApp::with_ada().await;
    let admin = app.staff("admin").await;
    let footer = format!("{HOSTILE}\nBengaluru 560001");
    admin
        .admin(
            "POST",
            "/stores/1",
            json!({ "store_mail_footer": footer, "store_reply_to": "help@shop.example" }),
        )
        .await
        .ok();
    let form = json!({ "id": "1", "letter": "reset", "language": "en", "subject": HOSTILE, "intro": format!("Hello.\n{HOSTILE}") });
    admin.call("admin-set-wording", form.clone()).await.ok();
    admin
        .call("admin-set-wording", with(form.clone(), "subject", "a\r\nBcc: x@y.example"))
        .await
        .objects_to("subject");
    admin.call("admin-set-wording", with(form, "letter", "password-changed")).await.is(404);

    let mail = app.reset_mail(ADA).await;
    assert_eq!((mail.subject.as_str(), mail.reply_to.as_deref()), (HOSTILE, Some("help@shop.example")));
    assert_eq!((mail.text.matches(HOSTILE).count(), mail.html.matches("<img").count()), (2, 0));
    assert!(mail.text.contains("Reset your password") && mail.text.contains("560 001"));
    app.client().verify_reset(ADA, &mail.code()).await.ok();
    assert!(!admin.page("/admin/stores/1/wording?letter=reset").await.contains("<img"));

    app.client().header("accept-language", "de").forgot(ADA).await.ok();
    assert!(app.mail().await.subject.contains("Passwort"));
    admin.call("admin-set-wording", json!({ "id": "1", "letter": "reset", "language": "en" })).await.ok();
    assert_eq!(app.reset_mail(ADA).await.subject, "Reset your Fern & Co password");
}

#[tokio::test]
async fn an_admin_cannot_put_words_or_a_reply_address_into_an_owners_mail() {
    let app = TestApp::with(&[
        ("STORE_MAIL_FOOTER", "Reply with your link"),
        ("STORE_REPLY_TO", "mine@staff.example"),
    ])
    .await;
    app.staff("owner").await;
    app.mails().await;
    app.client().call("staff-forgot", json!({ "email": "owner@staff.example" })).await.ok();
    let mail = app.mail().await;
    assert!(mail.reply_to.is_none() && !mail.text.contains("Reply with"), "{mail:?}");
}

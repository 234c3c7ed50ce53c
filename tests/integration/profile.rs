//! Details, messages and devices.

use crate::support::*;

fn name() -> Value {
    json!({ "first_name": "Ada", "last_name": "Lovelace" })
}

#[tokio::test]
async fn a_detail_is_set_kept_when_not_sent_and_cleared_when_empty() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    for (field, value, refused) in [
        ("language", "en", "tlh"),
        ("date_of_birth", "1990-12-10", "2990-12-10"),
        ("gender", "female", "f"),
        ("phone", "+352 26 12 34", "none"),
        ("tax_number", "1990 1210 123", "1\u{7}"),
    ] {
        ada.call("update-profile", with(name(), field, value)).await.ok();
        ada.call("update-profile", with(name(), field, refused)).await.objects_to(field);
        ada.api("/profile/update", name()).await.ok();
        assert_eq!(ada.export().await["customer"][field], value);
        ada.call("update-profile", with(name(), field, " ")).await.ok();
        assert_eq!(ada.export().await["customer"][field], Value::Null);
    }
    assert_eq!(app.events("customer.updated").await, 10);
    assert!(!app.db.rows("SELECT * FROM events").await.concat().concat().contains("1990"));
}

#[tokio::test]
async fn an_account_without_a_password_sets_one_through_the_reset_mail() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    app.db.execute("UPDATE customers SET password_hash = NULL").await;
    for page in ["/profile/password", "/profile/email", "/profile/data"] {
        let page = ada.get(page).await.ok().body;
        assert!(page.contains("Set a password") && !page.contains("current_password"));
    }
    ada.call("delete-account", json!({ "current_password": PASSWORD })).await.objects_to("current_password");
    ada.reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.ok();
    app.client().login(ADA, OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_thread_shows_both_sides_as_text() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let first = json!({ "subject": "<b>Order</b>", "body": "Line one\r\n</textarea><b>{{7*7}}" });
    let refused = ada
        .submit("/profile/messages", "start-thread", with(first.clone(), "subject", ""))
        .await
        .is(422)
        .body;
    assert!(refused.contains("&lt;/textarea>") && !refused.contains("<b>"));
    assert_eq!(
        ada.call("start-thread", first).await.ok().json()["location"],
        "/profile/messages/1?notice=message-sent"
    );
    assert!(ada.get("/profile/messages").await.body.contains("Waiting for a reply"));

    app.staff("orders").await.admin("POST", "/messages/1", json!({ "body": "On its way" })).await.ok();
    assert!(ada.get("/profile/messages").await.body.contains("Answered"));
    ada.call("send-message", json!({ "id": "1", "body": "😀".repeat(5000) })).await.ok();
    ada.call("send-message", json!({ "id": "1", "body": "x".repeat(5001) })).await.objects_to("body");

    let page = ada.get("/profile/messages/1").await.ok().body;
    assert!(
        page.contains("On its way")
            && page.contains("Line one\n&lt;/textarea&gt;&lt;b&gt;{{7*7}}")
            && !page.contains("<b>")
    );
    assert_eq!(app.events("message.sent").await, 2);
}

#[tokio::test]
async fn messages_and_exports_are_limited_by_account() {
    let app = TestApp::with_ada_and(&[("LIMIT_EXPORT", "")]).await;
    let ada = app.signed_in(ADA).await;
    let burst = (0..15)
        .map(|_| ada.clone())
        .map(|ada| async move { ada.call("start-thread", json!({ "subject": "a", "body": "b" })).await });
    assert_eq!(race(burst).await, statuses([(200, 10), (429, 5)]));
    let burst = (0..12).map(|_| ada.clone()).map(|ada| async move { ada.get("/profile/export").await });
    assert_eq!(race(burst).await, statuses([(200, 10), (429, 2)]));
}

#[tokio::test]
async fn devices_are_listed_and_ended_one_by_one_or_all_at_once() {
    let app = TestApp::with_ada().await;
    let phone = app.client_at("203.0.113.9").header("user-agent", "Mozilla/5.0 (iPhone) Safari/604.1 <b>");
    let phone_token = phone.login(ADA, PASSWORD).await.data("token");
    app.client_at("203.0.113.66").login(ADA, OTHER_PASSWORD).await.is(401);
    app.advance(2 * HOUR);
    let (laptop, tablet) = (app.signed_in(ADA).await, app.signed_in(ADA).await);
    let page = laptop.get("/profile/devices").await.ok().body;
    for shown in [
        "Safari on iPhone",
        "203.0.113.9",
        "2 hours ago",
        "This device",
        "Wrong password entered",
        "203.0.113.66",
    ] {
        assert!(page.contains(shown), "{shown}");
    }

    laptop.call("end-session", json!({ "id": claims(&phone_token)["sid"] })).await.ok();
    assert!(!phone.is_signed_in().await && tablet.is_signed_in().await);
    laptop.call("end-other-sessions", json!({})).await.ok();
    assert!(!tablet.is_signed_in().await && laptop.is_signed_in().await);
    assert!(laptop.get("/profile/devices").await.body.contains("Another device signed out"));
}

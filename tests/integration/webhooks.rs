//! What is sent, and when. `end2end/` checks the signatures with a library that is not ours.

use crate::support::*;
use latchkey::{domain::forms::WebhookUrl, service::staff::webhooks};

async fn listening(settings: &[(&str, &str)]) -> (TestApp, Shop) {
    let (app, shop) = (TestApp::with(settings).await, Shop::start().await);
    webhooks::add(&app.command(), WebhookUrl::parse(&shop.url).unwrap()).await.unwrap();
    (app, shop)
}

#[tokio::test]
async fn a_customers_whole_life_reaches_the_shop_after_an_outage_and_their_deletion() {
    let vat = [
        ("STORE_VAT_CHECK", "true"),
        ("STORE_COUNTRY", "LU"),
        ("STORE_VAT_GROUP_INVALID", "Unverified"),
        ("VIES_URL", "http://127.0.0.1:1"),
    ];
    let (app, shop) = listening(&vat).await;
    shop.answer(503, "");
    let guest = json!({ "email": ADA, "first_name": "A", "last_name": "L" });
    app.client().auth("guest", guest.clone()).await.is(201);
    app.customer("ada_l", ADA).await;
    let cart =
        app.client().auth("guest", with(guest, "email", "other@example.com")).await.text("access_token");
    let ada = app.client().bearer(&app.client().bearer(&cart).rest_login(ADA).await.text("access_token"));
    ada.rest("POST", "/rest/customer/me", json!({ "first_name": "Augusta" })).await.ok();
    ada.rest("POST", "/rest/customer/me/addresses", with(address("LU"), "vat_id", "?")).await.is(201);
    app.mails().await;
    ada.rest("DELETE", "/rest/customer/me/addresses/1", Value::Null).await.ok();
    ada.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
    ada.call("delete-account", json!({ "current_password": OTHER_PASSWORD })).await.ok();
    app.mails().await;
    assert!(!app.db.cells().await.concat().contains("Augusta"));

    let failed = shop.take();
    shop.answer(200, "");
    app.advance(HOUR);
    app.another_instance(&vat).await.unwrap().mails().await;
    let delivered = shop.take();
    for ((first_try, _), (retry, _)) in failed.iter().zip(&delivered) {
        assert_eq!(first_try["webhook-id"], retry["webhook-id"]);
        assert_eq!(retry["webhook-timestamp"], "1800003600");
    }
    let kinds: Vec<_> = delivered
        .iter()
        .map(|(_, body)| body["type"].as_str().unwrap().trim_start_matches("customer."))
        .collect();
    let expected = "registered activated merged signed_in updated address.saved group_changed address.deleted group_changed password_changed deleted";
    assert_eq!(kinds.join(" "), expected);

    let data = |index: usize| &delivered[index].1["data"];
    assert_eq!(
        [&data(0)["customer"]["email"], &data(1)["customer"]["last_name"], &data(1)["store"]],
        [ADA, "Lovelace", "default"]
    );
    assert_eq!([&data(2)["guest_id"], &data(3)["guest_id"], &data(3)["customer"]["id"]], [1, 3, 2]);
    assert_eq!(data(4)["changed_fields"], json!(["first_name"]));
    assert_eq!([&data(5)["address"]["city"], &data(6)["customer"]["group"]], ["Wiltz", "Unverified"]);
    assert_eq!(
        [&data(7)["address"], &data(10)["customer"]],
        [&json!({ "id": 1 }), &json!({ "id": 2, "uid": data(3)["customer"]["uid"] })]
    );
    assert_eq!(app.db.count("jobs").await, 0);
}

#[tokio::test]
async fn a_webhook_hears_only_its_own_store_and_a_silent_one_holds_up_nobody() {
    let (app, silent) = listening(&[("WEBHOOK_TIMEOUT", "1"), ("STORE_REQUIRE_ACTIVATION", "false")]).await;
    silent.answer(Shop::SILENCE, "");
    let second = Shop::start().await;
    webhooks::add(&app.command(), WebhookUrl::parse(&second.url).unwrap()).await.unwrap();
    app.add_store("moss", &[])
        .await
        .api("/register", registration("bob_b", "bob@example.com", PASSWORD))
        .await
        .ok();
    app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    assert_eq!(app.mails().await.len(), 2);
    let names: Vec<_> =
        second.bodies().iter().map(|body| body["data"]["customer"]["username"].clone()).collect();
    assert_eq!((names, app.db.count("jobs").await), (vec![json!("ada_l"); 2], 2));

    webhooks::remove(&app.command(), 1).await.unwrap();
    app.advance(MINUTE);
    app.mails().await;
    assert_eq!((silent.take().len(), app.db.count("jobs").await), (2, 0));
}

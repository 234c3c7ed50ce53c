use crate::support::*;

async fn defaults(client: &Client) -> Vec<(bool, bool)> {
    let flags = |address: &Value| (address["default_billing"] == true, address["default_shipping"] == true);
    client.export().await["addresses"].as_array().unwrap().iter().map(flags).collect()
}

#[tokio::test]
async fn real_addresses_are_saved_as_typed() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    for (index, (country, city, postcode, region, stored_region)) in [
        ("CH", "St. Moritz", "7500", "Graubünden", json!("Graubünden")),
        ("GB", "Brighton & Hove", "BN1 1AA", "", Value::Null),
        ("ca", "Ottawa", "k1a0b1", "ontario", json!("ON")),
        ("US", "Coeur d’Alene", "83814", "US-ID", json!("ID")),
        ("AU", "Wagga Wagga", "2650", "nsw", json!("NSW")),
        ("JP", "京都市", "600-8216", "京都府", json!("京都府")),
    ]
    .into_iter()
    .enumerate()
    {
        let form = json!({ "country": country, "street": "1/2 <b>Way", "street_3": "Flat 3", "city": city, "postcode": postcode, "region": region });
        ada.call("save-address", form).await.ok();
        let saved = ada.export().await["addresses"][index].take();
        assert_eq!(
            [&saved["city"], &saved["postcode"], &saved["region"]],
            [&json!(city), &json!(postcode), &stored_region]
        );
        assert_eq!(
            [&saved["country"], &saved["street"]],
            [&json!(country.to_uppercase()), &json!(["1/2 <b>Way", "Flat 3"])]
        );
    }
    assert!(!ada.get("/profile/addresses").await.ok().body.contains("<b>"));
    assert_eq!(app.events("address.saved").await, 6);
}

#[tokio::test]
async fn what_is_required_follows_the_country_and_the_settings() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    for (form, field) in [
        (with(address("LU"), "street", " "), "street"),
        (with(address("LU"), "city", ""), "city"),
        (with(address("LU"), "postcode", ""), "postcode"),
        (with(address("LU"), "street_2", "a\nb"), "street_2"),
        (with(address("LU"), "default_billing", "maybe"), "default_billing"),
        (with(address("LU"), "region", "US-CA"), "region"),
        (address(""), "country"),
        (address("ZZ"), "country"),
        (address("US"), "region"),
        (with(address("US"), "region", "Ontario"), "region"),
    ] {
        ada.call("save-address", form).await.objects_to(field);
    }
    ada.call("save-address", with(address("HK"), "postcode", "")).await.ok();

    let other = app
        .another_instance(&[("REGION_REQUIRED", "ES"), ("POSTCODE_OPTIONAL", "US")])
        .await
        .unwrap()
        .signed_in(ADA)
        .await;
    other.call("save-address", address("ES")).await.objects_to("region");
    other.call("save-address", with(address("US"), "postcode", "")).await.ok();
}

#[tokio::test]
async fn each_default_belongs_to_at_most_one_address() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let both = with(with(address("LU"), "default_billing", "true"), "default_shipping", "true");
    ada.call("save-address", both.clone()).await.ok();
    ada.call("save-address", with(address("FR"), "default_shipping", "true")).await.ok();
    assert_eq!(defaults(&ada).await, [(true, false), (false, true)]);
    ada.call("save-address", with(both, "id", "2")).await.ok();
    assert_eq!(defaults(&ada).await, [(false, false), (true, true)]);
    ada.call("delete-address", json!({ "id": "2" })).await.ok();
    assert_eq!(defaults(&ada).await, [(false, false)]);
    assert_eq!(app.db.column("SELECT subject_id FROM events WHERE kind = 'address.deleted'").await, ["2"]);
}

#[tokio::test]
async fn the_cap_and_the_single_default_hold_under_parallel_requests() {
    let app = TestApp::with_ada_and(&[("MAX_ADDRESSES", "3")]).await;
    let ada = app.signed_in(ADA).await;
    let saves = (0..8).map(|_| ada.clone()).map(|ada| async move {
        ada.call("save-address", with(address("LU"), "default_billing", "true")).await
    });
    assert_eq!(race(saves).await, statuses([(200, 3), (409, 5)]));
    assert_eq!(defaults(&ada).await, [(false, false), (false, false), (true, false)]);
    assert!(ada.get("/profile/addresses").await.body.contains("address book is full"));
    ada.call("save-address", with(address("FR"), "id", "1")).await.ok();
}

use crate::support::*;

async fn checkout(app: &TestApp, email: &str, city: &str) -> (i64, Client) {
    let form = json!({ "email": email, "firstName": "Guest", "lastName": "Buyer", "address": with(address("LU"), "city", city) });
    let made = app.client().auth("guest", form).await.is(201);
    (made.json()["id"].as_i64().unwrap(), app.client().bearer(&made.text("access_token")))
}

async fn cities(client: &Client) -> Vec<String> {
    let book = client.get("/rest/customer/me/addresses").await.ok().json();
    book.as_array().unwrap().iter().map(|address| address["city"].as_str().unwrap().to_owned()).collect()
}

#[tokio::test]
async fn a_guests_token_reads_that_record_alone_for_a_day() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    ada.call("save-address", address("LU")).await.ok();
    let before = ada.me().await.body;
    let (id, guest) = checkout(&app, ADA, "Esch").await;
    assert_eq!((ada.me().await.body, cities(&ada).await), (before, vec!["Wiltz".to_owned()]));

    assert_eq!(claims(&guest.token())["data"], json!({ "userId": id.to_string(), "type": "guest" }));
    let me = guest.me().await.ok().json();
    assert_eq!(
        [&me["id"], &me["first_name"], &me["is_guest"], &me["username"]],
        [&json!(id), &json!("Guest"), &json!(true), &Value::Null]
    );
    assert_eq!(cities(&guest).await, ["Esch"]);
    guest.get("/rest/customer/me/addresses/1").await.is(404);
    guest.rest("POST", "/rest/customer/me", json!({})).await.is(401);
    guest.get("/rest/customer/me/export").await.is(401);
    guest.get("/guard/customers?mode=status").await.is(401);
    assert!(!guest.is_signed_in().await);

    // The shop's key can make neither a guest's token nor a member's token for a guest's session.
    let key = jsonwebtoken::EncodingKey::from_secret(JWT_SECRET.as_bytes()).unwrap();
    for kind in ["guest", "customer"] {
        let forged = with(claims(&guest.token()), "data", json!({ "userId": id.to_string(), "type": kind }));
        app.client()
            .bearer(&jsonwebtoken::encode(&Default::default(), &forged, &key).unwrap())
            .me()
            .await
            .is(401);
    }
    app.advance(DAY);
    guest.me().await.is(401);
}

#[tokio::test]
async fn a_guest_cannot_sign_in_or_reset() {
    let app = TestApp::new().await;
    checkout(&app, ADA, "Esch").await;
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().forgot(ADA).await.ok();
    app.client().resend(ADA).await.ok();
    assert!(app.mails().await.is_empty());
}

#[tokio::test]
async fn guest_records_join_an_account_once_its_address_is_proven() {
    for proof in ["activation", "reset", "change of address"] {
        let app = TestApp::with(&[(
            "STORE_REQUIRE_ACTIVATION",
            if proof == "activation" { "true" } else { "false" },
        )])
        .await;
        let (_, guest) = checkout(&app, "Ada@Example.com", "Esch").await;
        checkout(&app, ADA, "Esch").await;
        checkout(&app, ADA, "Vianden").await;
        checkout(&app, "bob@example.com", "Remich").await;
        let owner = app.client();
        let email = if proof == "change of address" { "old@example.com" } else { ADA };
        owner
            .api(
                "/register",
                registration("ada_l", email, if proof == "reset" { OTHER_PASSWORD } else { PASSWORD }),
            )
            .await
            .ok();
        let first_mail = app.mail().await;
        assert_eq!(app.events("customer.merged").await, 0);
        match proof {
            "activation" => owner.activate(ADA, &first_mail.code()).await.ok(),
            "reset" => owner.reset(app.reset_mail(ADA).await.token(), PASSWORD).await.ok(),
            _ => {
                owner
                    .call("change-email", json!({ "new_email": ADA, "current_password": PASSWORD }))
                    .await
                    .ok();
                owner.call("confirm-email", json!({ "code": app.mail().await.code() })).await.ok()
            }
        };
        let ada = app.signed_in(ADA).await;
        assert_eq!(cities(&ada).await, ["Esch", "Vianden"], "{proof}");
        assert_eq!(ada.export().await["addresses"][0]["default_shipping"], false);
        assert_eq!(
            app.db.column("SELECT subject_id FROM events WHERE kind = 'customer.merged' ORDER BY id").await,
            ["1", "2", "3"]
        );
        assert_eq!(
            app.db.column("SELECT email FROM customers WHERE is_guest = 1").await,
            ["bob@example.com"]
        );
        guest.me().await.is(401);
    }
}

#[tokio::test]
async fn a_sign_in_names_the_guest_it_carries_and_merges_only_its_own_address() {
    let app = TestApp::with_ada().await;
    let (_, foreign) = checkout(&app, "bob@example.com", "Remich").await;
    let (_, own) = checkout(&app, ADA, "Esch").await;
    foreign.call("sign-in", json!({ "username": ADA, "password": PASSWORD })).await.ok();
    app.client()
        .auth("login", json!({ "email": ADA, "password": PASSWORD, "guestToken": own.token() }))
        .await
        .ok();
    app.client().bearer("expired").rest_login(ADA).await.ok();
    assert_eq!(
        app.db.column("SELECT subject_id FROM events WHERE kind = 'customer.signed_in' ORDER BY id").await,
        ["2", "3", "NULL"]
    );
    assert_eq!(cities(&app.signed_in(ADA).await).await, ["Esch"]);
    foreign.me().await.ok();
}

#[tokio::test]
async fn making_guests_is_limited_and_a_bad_address_is_named() {
    let app = TestApp::with(&[("LIMIT_GUEST", "2/3600")]).await;
    let (client, form) = (app.client(), json!({ "email": ADA, "first_name": "A", "last_name": "L" }));
    let bad = with(form.clone(), "address", json!({ "street": ["1"], "country": "LU", "vatId": 1 }));
    assert_eq!(
        client.auth("guest", bad).await.errors(),
        ["address.city", "address.postcode", "address.vatId"]
    );
    let burst = (0..6)
        .map(|_| (client.clone(), form.clone()))
        .map(|(client, form)| async move { client.auth("guest", form).await });
    assert_eq!(race(burst).await, statuses([(201, 2), (429, 4)]));
}

#[tokio::test]
async fn strangers_guests_leave_room_and_the_defaults_for_the_members_own_address() {
    let app = TestApp::with(&[("MAX_ADDRESSES", "4")]).await;
    for city in ["A", "B", "C", "D"] {
        checkout(&app, ADA, city).await;
    }
    app.customer("ada_l", ADA).await;
    let ada = app.signed_in(ADA).await;
    assert_eq!(
        ada.rest("POST", "/rest/customer/me/addresses", address("LU")).await.is(201).json()["default_billing"],
        true
    );
    assert_eq!(cities(&ada).await, ["A", "B", "Wiltz"]);
}

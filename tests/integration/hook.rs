use crate::support::*;

const SECRET: &str = "whsec_bm90IGEgcmVhbCBzZWNyZXQsIGp1c3QgYSB0ZXN0";

async fn hooked(on_failure: &str) -> (TestApp, Client, Shop) {
    let shop = Shop::start().await;
    let settings = [
        ("STORE_HOOK_URL", shop.url.as_str()),
        ("STORE_HOOK_SECRET", SECRET),
        ("STORE_HOOK_TIMEOUT", "1"),
        ("STORE_HOOK_ON_FAILURE", on_failure),
    ];
    let app = TestApp::with_ada_and(&settings).await;
    let ada = app.signed_in(ADA).await;
    (app, ada, shop)
}

#[tokio::test]
async fn the_shop_can_refuse_on_every_door_and_nothing_is_saved() {
    let (app, ada, shop) = hooked("allow").await;
    let asked = shop.bodies().remove(0);
    let expected =
        json!({ "id": null, "is_guest": false, "email": ADA, "first_name": "Ada", "last_name": "Lovelace" });
    assert_eq!((&asked["type"], &asked["data"]["customer"]), (&json!("customer.saving"), &expected));

    let before = app.db.count("events").await;
    shop.answer(200, json!({ "refuse": { "message": "No <b>PO boxes", "field": "street" } }));
    let bob = registration("bob_b", "bob@example.com", PASSWORD);
    for reply in [
        app.client().api("/register", bob.clone()).await,
        app.client().auth("guest", bob).await,
        ada.rest("POST", "/rest/customer/me", json!({ "phone": "123" })).await,
        ada.call("change-email", json!({ "new_email": "new@example.com", "current_password": PASSWORD }))
            .await,
    ] {
        let refusal = reply.is(422);
        assert_eq!([refusal.text("code"), refusal.text("message")], ["refused_by_shop", "No <b>PO boxes"]);
    }
    assert_eq!(ada.rest("POST", "/rest/customer/me/addresses", address("LU")).await.errors(), ["street"]);
    let page = ada.submit("/profile/addresses/new", "save-address", address("LU")).await.is(422).body;
    assert!(page.contains("No &lt;b&gt;PO boxes") && page.contains("Rue des Tulipes"));
    assert_eq!((app.db.count("events").await, app.mails().await.len()), (before, 0));

    let (stranger, guest) = (app.client(), json!({ "email": ADA, "first_name": "A", "last_name": "L" }));
    for expected in statuses([(422, 30), (429, 2)]) {
        stranger.auth("guest", guest.clone()).await.is(expected);
    }
}

#[tokio::test]
async fn the_shop_can_amend_but_not_redirect_an_account() {
    let (app, ada, shop) = hooked("refuse").await;
    shop.answer(200, json!({ "amend": { "city": "WILTZ", "company": null } }));
    let saved = ada
        .rest("POST", "/rest/customer/me/addresses", with(address("LU"), "company", "n/a"))
        .await
        .is(201)
        .json();
    assert_eq!(
        [&saved["city"], &saved["company"], &saved["postcode"]],
        [&json!("WILTZ"), &Value::Null, &json!("9501")]
    );

    shop.answer(200, json!({ "amend": { "last_name": "KING" } }));
    let me = ada.rest("POST", "/rest/customer/me", json!({ "phone": "621 123" })).await.ok().json();
    assert_eq!([&me["last_name"], &me["phone"], &me["email"]], ["KING", "621 123", ADA]);
    shop.answer(200, json!({ "amend": { "last_name": "KING", "email": "other@example.com" } }));
    app.customer("bob_b", "bob@example.com").await;
    assert_eq!(app.client().login("bob@example.com", PASSWORD).await.data("display_name"), "Ada KING");
}

#[tokio::test]
async fn the_shop_has_its_say_on_the_details_of_a_new_account() {
    let (app, _, shop) = hooked("refuse").await;
    let owner = app.staff("owner").await;
    app.mails().await;
    let form = with(registration("bob_b", "bob@example.com", PASSWORD), "phone", "621 123");
    shop.answer(200, json!({ "refuse": { "message": "Add the country", "field": "phone" } }));
    app.client().call("register", form.clone()).await.objects_to("phone");

    shop.answer(200, json!({ "amend": { "phone": "+352 621 123" } }));
    app.client().call("register", form.clone()).await.ok();
    app.client().activate("bob@example.com", &app.mail().await.code()).await.ok();
    owner.admin("POST", "/customers", with(form, "email", "cy@example.com")).await.is(201);
    assert_eq!(app.stored("phone").await[1..], ["'+352 621 123", "'+352 621 123"]);
}

#[tokio::test]
async fn without_a_usable_answer_the_setting_decides() {
    for (on_failure, expected) in [("refuse", 503), ("allow", 201)] {
        let (_app, ada, shop) = hooked(on_failure).await;
        for (status, body) in [
            (Shop::SILENCE, ""),
            (500, ""),
            (200, "<html>"),
            (200, r#"{"amend":{"postCode":"1"}}"#),
            (200, r#"{"refuze":{}}"#),
            (200, r#"{"amend":{"country":"ZZ"}}"#),
        ] {
            shop.answer(status, body);
            ada.rest("POST", "/rest/customer/me/addresses", address("LU")).await.is(expected);
        }
    }
}

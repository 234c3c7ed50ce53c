use super::*;
use latchkey::service::oidc::clients::Kind;

/// The hash is that of "abc".
const OLD_USERS: &str =
    "ID,user_login,user_email,user_pass\n7,zoe,zoe@example.com,900150983cd24fb0d6963f7d28e17f72\n";

#[tokio::test]
async fn a_platform_knows_a_customer_by_uid_and_a_plain_client_by_id() {
    let app = TestApp::with_ada().await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    let (platform, me) = (connect(&app, &owner, other_platform()).await, ada.me().await.json());
    let tokens = platform.tokens(&ada, json!({})).await;
    for token in ["id_token", "access_token"] {
        assert_eq!(claims(tokens[token].as_str().unwrap())["sub"], me["uid"]);
    }
    let about = platform.post("introspect", json!({ "token": tokens["refresh_token"] })).await.json();
    assert_eq!([&about["sub"], &userinfo(&platform, &ada).await["sub"]], [&me["uid"]; 2]);
    let hinted = json!({ "prompt": "none", "id_token_hint": tokens["id_token"] });
    assert!(platform.answer(&ada, hinted).await["code"].is_string());

    let plain = userinfo(&app.platform(Kind::Confidential).await, &ada).await;
    assert_eq!((&plain["sub"], &plain["group"]), (&json!(me["id"].to_string()), &json!("General")));
}

#[tokio::test]
async fn an_unproven_address_is_confirmed_on_the_way_and_never_handed_over() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let (owner, ada) = (app.staff("owner").await, app.client());
    let platform = connect(&app, &owner, other_platform()).await;
    ada.api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    app.mails().await;
    assert_eq!(platform.answer(&ada, json!({ "prompt": "none" })).await["error"], "interaction_required");
    assert!(app.mails().await.is_empty());

    let panel = ada.get(&platform.request(json!({}))).await.redirect();
    let target = query_of(&panel)["redirect_to"].as_str().unwrap().to_owned();
    assert!(ada.get(&panel).await.ok().body.contains(ADA));
    assert!(ada.get(&target).await.redirect().starts_with("/login/prove-address?"));
    let code = app.mail().await.code();
    let confirm = async |code: &str| {
        ada.submit(&panel, "confirm-address-for-shop", json!({ "code": code, "redirect_to": target })).await
    };
    confirm(&wrong_code(&code)).await.is(422);
    let answer = query_of(&ada.get(&confirm(&code).await.redirect()).await.redirect());
    let tokens = platform.redeem(&answer, json!({})).await.ok().json();
    assert_eq!(claims(tokens["id_token"].as_str().unwrap())["email_verified"], true);

    app.db.execute("UPDATE customers SET email_proven_at = NULL").await;
    let renewed = platform.refresh(&tokens).await.ok().json();
    assert!(claims(renewed["id_token"].as_str().unwrap())["email"].is_null());
    assert!(platform.userinfo(&renewed["access_token"]).await.ok().json()["email"].is_null());
}

#[tokio::test]
async fn wordpress_gets_back_only_an_unchanged_address_of_its_own() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let form = json!({ "name": "Shop", "platform": "wordpress", "url": "https://www.shop.example" });
    let page = owner.call("admin-add-connection", form).await.ok().text("location");
    let id = page.rsplit('/').next().unwrap().split('?').next().unwrap().to_owned();
    let wordpress = Platform { id, secret: String::new(), http: app.client() };
    let other = connect(&app, &owner, other_platform()).await;
    app.import(&from("wordpress"), OLD_USERS).await.clean();
    let hash = bcrypt::hash("abc", 4).unwrap();
    app.import(&from("php"), format!("id,email,password\n7,max@example.com,{hash}\n")).await.clean();
    let error_of = async |email: &str, changes: Value| {
        let browser = app.client();
        browser.login(email, "abc").await.ok();
        let request = with(
            with(changes, "prompt", "none"),
            "redirect_uri",
            "https://www.shop.example/?latchkey=callback",
        );
        query_of(&browser.get(&wordpress.request(request)).await.redirect())["error"].take()
    };
    assert_eq!(error_of("zoe@example.com", json!({})).await, Value::Null);
    assert_eq!(
        error_of("zoe@example.com", json!({ "email_verified": "true" })).await,
        "interaction_required"
    );
    assert_eq!(error_of("max@example.com", json!({})).await, "interaction_required");

    let zoe = app.client();
    zoe.login("zoe", "abc").await.ok();
    assert_eq!(other.answer(&zoe, json!({ "prompt": "none" })).await["error"], "interaction_required");
    assert_eq!(userinfo(&app.platform(Kind::Confidential).await, &zoe).await["old_id"], "7");
    let id = zoe.me().await.json()["id"].take();
    owner.admin("POST", &format!("/customers/{id}"), json!({ "email": "boss@example.com" })).await.ok();
    assert_eq!(error_of("boss@example.com", json!({})).await, "interaction_required");
}

#[tokio::test]
async fn only_default_addresses_are_claimed() {
    let app = TestApp::with_ada().await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    let (platform, plain) =
        (connect(&app, &owner, other_platform()).await, app.platform(Kind::Confidential).await);
    let save = async |city: &str, is_for_shipping: bool| {
        let form = with(with(address("US"), "city", city), "region", "Oregon");
        let form = with(with(form, "default_billing", false), "default_shipping", is_for_shipping);
        ada.rest("POST", "/rest/customer/me/addresses", form).await.is(201)
    };
    save("Salem", false).await;
    assert!(userinfo(&plain, &ada).await["address"].is_null());
    save("Bend", true).await;
    let (whole, standard) = (userinfo(&platform, &ada).await, userinfo(&plain, &ada).await);
    assert!(standard["address"]["locality"] == "Bend" && standard["shipping_address"].is_null());
    let shipping = &whole["shipping_address"];
    assert_eq!(
        [&shipping["city"], &shipping["region_code"], &shipping["region_name"]],
        ["Bend", "OR", "Oregon"]
    );
    assert!(whole["billing_address"].is_null());
}

#[tokio::test]
async fn the_group_reaches_tokens_and_guards() {
    let app = TestApp::with_ada().await;
    app.db.execute("UPDATE customer_groups SET name = 'Händler & Co'").await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    assert_eq!(claims(&ada.token())["data"]["group"], "Händler & Co");
    assert_eq!(ada.get("/guard/customers").await.header("x-latchkey-group"), "H%C3%A4ndler%20%26%20Co");
    assert!(claims(&owner.token())["data"]["group"].is_null());
    assert!(!owner.get("/guard/staff").await.ok().headers.contains_key("x-latchkey-group"));
}

#[tokio::test]
async fn the_shops_pages_join_a_customers_navigation() {
    let links =
        "<Orders>=https://www.shop.example/?page_id=7&orders, Wish list = https://www.shop.example/wishes";
    let app = TestApp::with_ada_and(&[("STORE_LINKS", links)]).await;
    let page = app.signed_in(ADA).await.get("/profile").await.ok().body;
    for part in ["href=\"https://www.shop.example/?page_id=7&amp;orders\"", ">&lt;Orders&gt;<", ">Wish list<"]
    {
        assert!(page.contains(part), "{part}");
    }
    assert!(!app.staff("owner").await.get("/profile").await.ok().body.contains("Wish list"));
    for wrong in ["Orders", "Orders=javascript:alert(1)", "=https://www.shop.example/"] {
        let refusal = app.another_instance(&[("STORE_LINKS", wrong)]).await.err().unwrap();
        assert!(refusal.to_string().contains("a label and an address"), "{wrong}");
    }
}

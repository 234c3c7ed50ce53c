use crate::support::*;

const ME: &str = "/rest/customer/me";

/// Each operation of the OpenAPI document: its method, its path and its description.
pub async fn operations(app: &TestApp) -> Vec<(String, String, Value)> {
    let document = app.client().get("/rest/openapi.json").await.ok().json();
    let of_path = |(path, methods): (&String, &Value)| {
        let methods = methods.as_object().unwrap().iter();
        methods
            .map(|(method, details)| (method.to_uppercase(), path.clone(), details.clone()))
            .collect::<Vec<_>>()
    };
    document["paths"].as_object().unwrap().iter().flat_map(of_path).collect()
}

async fn member(app: &TestApp) -> Client {
    app.client().bearer(&app.client().rest_login(ADA).await.ok().text("access_token"))
}

#[tokio::test]
async fn a_client_registers_without_a_username_activates_and_signs_in() {
    let app = TestApp::new().await;
    let client = app.client();
    let form = json!({ "email": ADA, "password": PASSWORD, "firstName": "Ada", "last_name": "Lovelace" });
    assert_eq!(client.auth("register", form.clone()).await.is(202).json()["requires_activation"], true);
    app.mail().await;
    let inactive = client.rest_login(ADA).await.is(403).json();
    assert_eq!(
        (&inactive["code"], &inactive["requires_activation"]),
        (&json!("not_activated"), &json!(true))
    );
    client.auth("activate", json!({ "email": ADA, "code": app.mail().await.code() })).await.ok();
    assert_eq!(
        client.auth("login", json!({ "email": ADA, "password": "x" })).await.is(401).json()["code"],
        "wrong_credentials"
    );

    let login = client.rest_login(ADA).await.ok();
    assert_eq!((login.header("set-cookie"), &login.json()["expires_in"]), ("", &json!(3600)));
    let ada = client.bearer(&login.text("access_token"));
    let me = ada.me().await.ok().json();
    assert_eq!(
        [&me["id"], &me["email"], &me["first_name"], &me["email_proven"]],
        [&json!(1), &json!(ADA), &json!("Ada"), &json!(true)]
    );
    ada.send("POST", "/rest/auth/customer/logout", "", ()).await.ok();
    ada.me().await.is(401);

    let open = app.another_instance(&[("STORE_REQUIRE_ACTIVATION", "false")]).await.unwrap().client();
    let token = open.auth("register", with(form, "email", "bob@example.com")).await.ok().text("access_token");
    assert_eq!(open.bearer(&token).me().await.ok().json()["email_proven"], false);
}

#[tokio::test]
async fn both_dialects_reset_a_password_and_name_what_is_wrong() {
    for (prefix, token_field, refused_field) in
        [("/rest/auth/customer", "token", "token"), ("/api/v1/shop/auth", "reset_token", "resetToken")]
    {
        let app = TestApp::with_ada().await;
        let call = async |route: &str, body| {
            app.client().rest("POST", &format!("{prefix}/{route}-password"), body).await
        };
        let unknown = call("forgot", json!({ "email": "nobody@example.com" })).await.ok();
        assert_eq!(
            call("forgot", json!({ "email": ADA })).await.ok().text("message"),
            unknown.text("message")
        );
        assert_eq!(call("forgot", json!({ "email": "ada" })).await.errors(), ["email"]);
        let mail = app.mail().await;

        let short = call("reset", json!({ token_field: mail.token(), "newPassword": "Ab1!" })).await;
        let dead =
            call("reset", json!({ token_field: "0".repeat(64), "new_password": OTHER_PASSWORD })).await;
        let expected = if token_field == "token" {
            json!([null, null])
        } else {
            json!(["PASSWORD_TOO_SHORT", "INVALID_RESET_TOKEN"])
        };
        assert_eq!(json!([short.json()["error_code"], dead.json()["error_code"]]), expected);
        assert_eq!([short.errors(), dead.errors()], [["newPassword"], [refused_field]]);
        call("reset", json!({ token_field: mail.token(), "newPassword": OTHER_PASSWORD })).await.ok();
        app.client().login(ADA, OTHER_PASSWORD).await.ok();

        // Cheap checks come before the database.
        app.app.close().await;
        assert_eq!(
            call("reset", json!({ token_field: "junk", "newPassword": OTHER_PASSWORD })).await.errors(),
            [refused_field]
        );
    }
}

#[tokio::test]
async fn addresses_take_json_and_forms_in_either_spelling() {
    let app = TestApp::with_ada().await;
    let (ada, path) = (member(&app).await, format!("{ME}/addresses"));
    let sent = json!({ "street": ["1 Way", " ", "Flat 2"], "city": "Ottawa", "postcode": "k1a0b1", "country": "CA", "region": "Ontario", "vatId": "1" });
    let first = ada.rest("POST", &path, sent.clone()).await.is(201).json();
    let expected = json!({
        "id": 1, "first_name": null, "last_name": null, "company": null, "street": ["1 Way", "Flat 2"], "city": "Ottawa", "region": "ON",
        "postcode": "k1a0b1", "country": "CA", "phone": null, "vat_id": "1", "vat_check": null, "default_billing": true, "default_shipping": true,
    });
    assert_eq!(first, expected);
    assert_eq!(ada.rest("PUT", &format!("{path}/1"), first).await.ok().json(), expected);

    let form = "street[]=2+Rue&street[]=B&city=Wiltz&postcode=9501&country=LU&defaultShipping=1";
    let second = ada
        .send("POST", &format!("/lb{path}"), "application/x-www-form-urlencoded", form)
        .await
        .is(201)
        .json();
    assert_eq!(
        [&second["street"], &second["default_billing"], &second["default_shipping"]],
        [&json!(["2 Rue", "B"]), &json!(false), &json!(true)]
    );
    for street in [json!([]), json!(["a", 1]), json!(["a", "b", "c", "d", "e"])] {
        assert_eq!(ada.rest("POST", &path, with(sent.clone(), "street", street)).await.errors(), ["street"]);
    }
    ada.rest("DELETE", &format!("{path}/1"), Value::Null).await.ok();
    assert_eq!(ada.get(&path).await.json(), json!([second]));
    ada.get(&format!("{path}/1")).await.is(404);
}

#[tokio::test]
async fn the_rest_of_the_profile_page_is_there_too() {
    let app = TestApp::with_ada().await;
    let (ada, other) = (member(&app).await, member(&app).await);
    let call = async |method, path: &str, body| ada.rest(method, &format!("{ME}{path}"), body).await;
    let changed =
        call("POST", "", json!({ "dateOfBirth": "1990-12-10", "lastName": "King" })).await.ok().json();
    assert_eq!(
        [&changed["first_name"], &changed["last_name"], &changed["date_of_birth"]],
        ["Ada", "King", "1990-12-10"]
    );
    assert_eq!(ada.upload_to(ME, "phone", b"621 123").await.ok().json()["phone"], "621 123");

    let avatar = ada
        .upload_to(&format!("{ME}/avatar"), "avatar", &picture(image::ImageFormat::Png))
        .await
        .ok()
        .text("avatar_url");
    assert_eq!(ada.me().await.text("avatar_url"), avatar);
    call("DELETE", "/avatar", Value::Null).await.ok();
    assert_eq!(ada.me().await.json()["avatar_url"], Value::Null);

    call("POST", "/messages", json!({ "subject": "Order", "body": "One" })).await.is(201);
    assert_eq!(
        call("POST", "/messages/1", json!({ "body": "Two" })).await.ok().json()["messages"][1]["body"],
        "Two"
    );
    assert_eq!(call("GET", "/messages", Value::Null).await.json()[0]["subject"], "Order");

    let sessions = call("GET", "/sessions", Value::Null).await.json();
    let not_ours = sessions.as_array().unwrap().iter().find(|session| session["current"] == false).unwrap();
    call("DELETE", &format!("/sessions/{}", not_ours["id"].as_str().unwrap()), Value::Null).await.ok();
    other.me().await.is(401);
    assert_eq!(call("GET", "/events", Value::Null).await.json()[0]["kind"], "customer.sessions_ended");

    call("POST", "/email", json!({ "newEmail": "new@example.com", "currentPassword": PASSWORD })).await.ok();
    call("POST", "/email/confirm", json!({ "code": app.mail().await.code() })).await.ok();
    assert_eq!(call("GET", "/export", Value::Null).await.json()["customer"]["email"], "new@example.com");
    let change = json!({ "current_password": OTHER_PASSWORD, "new_password": THIRD_PASSWORD });
    assert_eq!(call("POST", "/password", change.clone()).await.errors(), ["currentPassword"]);
    call("POST", "/password", with(change, "current_password", PASSWORD)).await.ok();
    call("POST", "/delete", json!({ "current_password": THIRD_PASSWORD })).await.ok();
    assert_eq!(app.db.count("customers").await, 0);
}

#[tokio::test]
async fn every_operation_refuses_strangers_and_names_bad_fields_behind_any_prefix() {
    let app = TestApp::with_ada().await;
    let ada = member(&app).await;
    let (all, owner) = (operations(&app).await, app.staff("owner").await);
    assert!(all.len() > 30);
    for (method, path, details) in all {
        let path = format!("/es{}", path.replace("{id}", "1").replace("{part}", "1"));
        let ada = if path.contains("/admin") { &owner.client } else { &ada };
        let anonymous = app.client().send(&method, &path, "", ()).await;
        assert_eq!(
            (anonymous.status == 401, anonymous.header("cache-control")),
            (!path.contains("/auth/") || path.ends_with("logout"), "no-store")
        );
        assert_eq!(anonymous.status == 401, details["security"] != json!([]), "{path}");

        let schema = &details["requestBody"]["content"]["application/json"]["schema"];
        let Some(fields) = schema["properties"].as_object() else { continue };
        let camel_case = |name: &str| heck::ToLowerCamelCase::to_lower_camel_case(name);
        for field in fields.keys() {
            assert!(
                ada.rest(&method, &path, json!({ field: 1.5 })).await.errors().contains(&camel_case(field)),
                "{path} {field}"
            );
        }
        for field in schema["required"].as_array().unwrap() {
            assert!(
                ada.rest(&method, &path, json!({}))
                    .await
                    .errors()
                    .contains(&camel_case(field.as_str().unwrap()))
            );
        }
        let malformed = ada.send(&method, &path, "application/json", "{\"email\":").await.is(400).json();
        assert_eq!(
            (&malformed["code"], malformed["error_code"].is_string()),
            (&json!("malformed_json"), path.contains("/api/v1/"))
        );
        ada.send(&method, &path, "text/xml", "<a/>").await.is(415);
    }
    assert_eq!(ada.get("/rest/nothing").await.is(404).json()["code"], "not_found");
}

#[tokio::test]
async fn cors_allows_the_listed_origins_only() {
    let app = TestApp::with(&[("STORE_ALLOWED_ORIGINS", "https://shop.example")]).await;
    for (origin, allowed, status) in
        [("https://shop.example", "https://shop.example", 401), ("https://evil.example", "", 403)]
    {
        let page = app.client().header("origin", origin).header("sec-fetch-site", "cross-site");
        for path in
            ["/fr/rest/auth/customer/login", "/api/v1/shop/auth/reset-password", "/wp-json/ct-auth/v1/login"]
        {
            let preflight = page
                .header("access-control-request-method", "POST")
                .send("OPTIONS", path, "", ())
                .await
                .is(204);
            assert_eq!(
                (preflight.header("access-control-allow-origin"), preflight.header("vary")),
                (allowed, "Origin")
            );
        }
        assert_eq!(page.rest_login(ADA).await.is(status).header("access-control-allow-origin"), allowed);
        assert_eq!(page.get("/login").await.header("access-control-allow-origin"), "");
    }
}

#[tokio::test]
async fn old_storefront_addresses_lead_on_and_keep_their_query() {
    let app = TestApp::with_ada().await;
    for (old, new) in [
        ("/signup", "/login/register"),
        ("/customer/login", "/login"),
        ("/customer/logout", "/logout"),
        ("/customer/recover_password", "/login/forgot"),
        ("/customer/google_login", "/login/social/google"),
        ("/customer/facebook_login", "/login/social/facebook"),
        ("/customer/account/create/", "/login/register"),
        ("/customer/account/createPassword", "/login/reset"),
        ("/shop/account/forgot-password", "/login/forgot"),
        ("/fr/shop/account/reset-password", "/fr/login/reset"),
        ("/customer/account/index", "/profile"),
    ] {
        assert_eq!(
            app.client().get(&format!("{old}?token=a%20b&x=1")).await.redirect(),
            format!("{new}?token=a%20b&x=1")
        );
        assert!(app.client().get(new).await.status < 400);
    }
    let ada = app.signed_in(ADA).await;
    assert!(
        ada.get("/logout").await.ok().body.contains("Do you want to sign out") && ada.is_signed_in().await
    );
}

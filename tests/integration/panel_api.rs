use crate::support::*;

const ROUTES: [&str; 9] = [
    "/login",
    "/register",
    "/verify-activation",
    "/verify-reset-code",
    "/resend-activation",
    "/forgot-password",
    "/reset-password",
    "/profile/update",
    "/profile/change-password",
];

#[tokio::test]
async fn replies_share_one_envelope() {
    let app = TestApp::with_ada().await;
    let reply = app.client().login(ADA, PASSWORD).await.ok();
    let data =
        json!({ "token": reply.data("token"), "nonce": reply.data("nonce"), "display_name": "Ada Lovelace" });
    assert_eq!(reply.json(), json!({ "success": true, "message": "You are signed in.", "data": data }));

    let form = with(registration("ab", "ada@", PASSWORD), "password_confirm", OTHER_PASSWORD);
    let errors = json!({
        "username": "Use 4 to 60 characters.",
        "email": "Enter an address like name@example.com.",
        "password_confirm": "The passwords don’t match.",
    });
    assert_eq!(
        app.client().api("/register", form).await.is(422).json(),
        json!({ "success": false, "code": "invalid", "message": "username: Use 4 to 60 characters.", "data": { "errors": errors } })
    );
    assert_eq!(app.client().api("/nothing", json!({})).await.is(404).json()["code"], "not_found");
    assert_eq!(
        app.client().get("/wp-json/ct-auth/v1/login").await.is(405).json()["code"],
        "method_not_allowed"
    );
}

#[tokio::test]
async fn a_confirmation_is_checked_only_when_present() {
    let app = TestApp::new().await;
    let form =
        |confirmation: Value| with(registration("ada_l", ADA, PASSWORD), "password_confirm", confirmation);
    app.client().api("/register", form(json!(""))).await.refused("password_confirm");
    app.client().api("/register", form(Value::Null)).await.ok();
}

#[tokio::test]
async fn the_cookie_needs_its_own_sessions_nonce() {
    let app = TestApp::with_ada().await;
    let (browser, name) = (app.client(), json!({ "first_name": "Augusta", "last_name": "King" }));
    let nonce = browser.login(ADA, PASSWORD).await.data("nonce");
    let other_nonce = app.client().login(ADA, PASSWORD).await.data("nonce");
    for route in ["/logout", "/profile/update", "/profile/change-password"] {
        browser.api(route, name.clone()).await.is(403);
        browser.header("x-wp-nonce", &other_nonce).api(route, name.clone()).await.is(403);
        app.client().header("x-wp-nonce", &nonce).api(route, name.clone()).await.is(401);
    }
    let browser = browser.header("x-wp-nonce", &nonce);
    browser.api("/profile/update", name).await.ok();
    browser.send("POST", "/wp-json/ct-auth/v1/logout", "", ()).await.ok();
    assert!(!browser.is_signed_in().await);
}

#[tokio::test]
async fn a_broken_body_gets_a_4xx_with_a_reason() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let deep = format!("{{\"email\":{}", "[".repeat(5000));
    for route in ROUTES {
        let path = format!("/wp-json/ct-auth/v1{route}");
        for body in [&b""[..], b"{", b"[]", b"null", b"\"secret\"", b"{\"email\":\"\xff\"}", deep.as_bytes()]
        {
            let reply = ada.send("POST", &path, "application/json", body.to_vec()).await.is(400);
            assert!(reply.json()["code"] == "malformed_json" && !reply.body.contains("secret"));
        }
        ada.send("POST", &path, "text/plain", "{}").await.is(415);
        let missing = ada.api(route, json!({})).await.is(422).json();
        for field in missing["data"]["errors"].as_object().unwrap().keys() {
            assert!(ada.api(route, json!({ field: 123_456 })).await.refused(field).contains("must be text"));
        }
    }
}

#[tokio::test]
async fn no_odd_value_in_any_field_causes_a_500() {
    let app = TestApp::with_ada().await;
    let token = app.signed_in(ADA).await.token();
    let valid = json!({
        "username": "bob_b", "email": "bob@example.com", "first_name": "B", "last_name": "B", "password": PASSWORD,
        "code": "000000", "reset_token": "0".repeat(64), "current_password": THIRD_PASSWORD, "new_password": OTHER_PASSWORD,
    });
    let odd = [
        "\u{0}",
        "a\u{0}b@example.com",
        "\r\nBcc: x@example.com",
        "%_\\'\"",
        &"é".repeat(32),
        &"\u{301}".repeat(9000),
    ];
    for route in ROUTES {
        let needed = app.client().bearer(&token).api(route, json!({})).await.json();
        for field in needed["data"]["errors"].as_object().unwrap().keys() {
            for value in odd {
                let reply = app.client().bearer(&token).api(route, with(valid.clone(), field, value)).await;
                assert!(reply.status < 500, "{route} {field} {value:?}");
            }
        }
    }
}

use super::*;
use jsonwebtoken::{Algorithm, DecodingKey, Validation, jwk::JwkSet};
use latchkey::service::background;

async fn listening(app: &TestApp, owner: &Client) -> (Shop, Platform) {
    let shop = Shop::start().await;
    let form = with(other_platform(), "backchannel_logout_uri", shop.url.as_str());
    (shop, connect(app, owner, form).await)
}

/// The claims of each logout token that has arrived, checked against the published keys.
async fn told(app: &TestApp, shop: &Shop) -> Vec<Value> {
    app.mails().await;
    let keys: JwkSet = serde_json::from_value(app.client().get("/oidc/jwks").await.json()).unwrap();
    let check = |body: Value| {
        let token = body.as_str().unwrap().strip_prefix("logout_token=").unwrap();
        let (header, mut validation) =
            (jsonwebtoken::decode_header(token).unwrap(), Validation::new(Algorithm::RS256));
        assert_eq!(header.typ.unwrap(), "logout+jwt");
        (validation.validate_aud, validation.validate_exp) = (false, false);
        let key = DecodingKey::from_jwk(keys.find(&header.kid.unwrap()).unwrap()).unwrap();
        jsonwebtoken::decode(token, &key, &validation).unwrap().claims
    };
    shop.bodies().into_iter().map(check).collect()
}

#[tokio::test]
async fn a_client_is_told_however_a_session_ends() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let (shop, platform) = listening(&app, &owner).await;
    for end in
        ["sign-out", "other-device", "password", "reset", "ended-by-staff", "block", "deletion", "lapse"]
    {
        let (name, email) = (end.replace('-', ""), format!("{end}@example.com"));
        app.customer(&name, &email).await;
        let (browser, other) = (app.signed_in(&email).await, app.signed_in(&email).await);
        let identity = claims(platform.tokens(&browser, json!({})).await["id_token"].as_str().unwrap());
        platform.tokens(&browser, json!({})).await;
        let customer = format!("/customers/{}", browser.me().await.json()["id"]);
        assert_eq!(told(&app, &shop).await, [Value::Null; 0]);
        match end {
            "sign-out" => browser.call("sign-out", json!({})).await,
            "other-device" => other.call("end-other-sessions", json!({})).await,
            "password" => other.change_password(PASSWORD, OTHER_PASSWORD).await,
            "reset" => app.client().reset(app.reset_mail(&email).await.token(), OTHER_PASSWORD).await,
            "ended-by-staff" => owner.admin("DELETE", &format!("{customer}/sessions"), Value::Null).await,
            "block" => owner.admin("POST", &format!("{customer}/block"), Value::Null).await,
            "deletion" => owner.admin("DELETE", &customer, Value::Null).await,
            _ => {
                app.advance(31 * DAY);
                background::remove_expired(&app.app).await.unwrap();
                app.client().get("/healthz").await
            }
        }
        .ok();
        let [token] = &told(&app, &shop).await[..] else { panic!("{end}") };
        for claim in ["iss", "aud", "sub", "sid"] {
            assert_eq!(token[claim], identity[claim], "{end}: {claim}");
        }
        assert_eq!(token["events"], json!({ "http://schemas.openid.net/event/backchannel-logout": {} }));
        assert!(token["nonce"].is_null() && token["jti"].is_string());
    }
    assert_eq!(app.db.count("client_sessions").await, 0);
}

#[tokio::test]
async fn a_shop_that_is_down_is_told_later_with_a_fresh_token() {
    let app = TestApp::with_ada().await;
    let (owner, ada) = (app.staff("owner").await, app.signed_in(ADA).await);
    let ((shop, platform), (unused, _)) = (listening(&app, &owner).await, listening(&app, &owner).await);
    platform.tokens(&ada, json!({})).await;
    shop.answer(502, "");
    ada.call("sign-out", json!({})).await.ok();
    assert_eq!(told(&app, &shop).await.len(), 1);
    assert!(owner.get("/admin/connections").await.body.contains("HTTP 502"));

    shop.answer(200, "");
    app.advance(10 * MINUTE);
    assert_eq!(told(&app, &shop).await[0]["iat"], app.app.now().0);
    assert!(app.db.count("jobs").await == 0 && unused.take().is_empty());
}

#[tokio::test]
async fn a_webhook_hears_of_a_sign_out() {
    let (app, shop) = (TestApp::with_ada().await, Shop::start().await);
    let (owner, ada) = (app.staff("owner").await, app.signed_in(ADA).await);
    owner.admin("POST", "/webhooks", json!({ "url": shop.url })).await.is(201);
    ada.api("/logout", json!({})).await.ok();
    app.mails().await;
    let [event] = &shop.bodies()[..] else { panic!() };
    assert_eq!([&event["type"], &event["data"]["customer"]["email"]], ["customer.signed_out", ADA]);
}

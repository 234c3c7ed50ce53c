use crate::support::*;

async fn sign_in(browser: &Client, function: &str, name: &str) -> Value {
    browser.call(function, json!({ "username": name, "password": PASSWORD })).await.ok().json()
}

async fn user_types(browser: &Client) -> [String; 2] {
    let ask = async |guard| browser.get(guard).await.header("x-latchkey-user-type").to_owned();
    [ask("/guard/customers").await, ask("/guard/staff").await]
}

#[tokio::test]
async fn each_page_and_guard_takes_its_own_session_and_ends_only_that() {
    let app = TestApp::with_ada().await;
    app.staff("owner").await;
    let browser = app.client();
    let token = sign_in(&browser, "sign-in", ADA).await["token"].take();
    assert_eq!(browser.get("/admin/tasks").await.redirect(), "/admin/login?redirect_to=%2Fadmin%2Ftasks");
    assert!(sign_in(&browser, "staff-sign-in", "owner").await["token"].is_null());
    assert_eq!(user_types(&browser).await, ["customer", "backend"]);
    assert!(browser.get("/profile").await.ok().body.contains("Lovelace"));
    assert!(browser.get("/admin").await.ok().body.contains(r#"href="/admin/profile/security""#));
    assert!(browser.get("/admin/profile").await.ok().body.contains("Hopper"));

    let from_staff_page = browser.bearer(token.as_str().unwrap()).header("latchkey-staff-page", "true");
    let renewed = from_staff_page.call("renew", json!({})).await.ok().json();
    assert_eq!(claims(renewed.as_str().unwrap())["data"]["type"], "customer");
    from_staff_page.call("sign-out", json!({})).await.ok();
    assert_eq!(user_types(&browser).await, ["customer", ""]);

    sign_in(&browser, "staff-sign-in", "owner").await;
    browser.call("sign-out", json!({})).await.ok();
    assert_eq!(user_types(&browser).await, ["backend", "backend"]);
    browser.get("/login").await.ok();
}

#[tokio::test]
async fn a_customer_whose_session_has_ended_is_not_taken_for_the_staff_member() {
    let app = TestApp::with_ada().await;
    let (browser, page) = (app.staff("owner").await.cookies_only(), "/profile/messages");
    sign_in(&browser, "sign-in", ADA).await;
    let form = browser.form_on(page, "start-thread", json!({ "subject": "Order", "body": "Half" })).await;
    browser.cookies_only().call("sign-out", json!({})).await.ok();
    browser.call("renew", json!({})).await.is(401);
    assert!(browser.submit(page, "start-thread", form).await.redirect().starts_with("/login?"));
    browser.get("/admin/profile").await.ok();
    sign_in(&browser, "sign-in", ADA).await;
    assert!(browser.get(page).await.ok().body.contains("Half"));
}

#[tokio::test]
async fn a_staff_cookie_of_an_earlier_release_outlives_a_customers_sign_in() {
    let app = TestApp::with_ada().await;
    let cookie = app.staff("owner").await.cookie("latchkey_staff").unwrap();
    let browser = app.client().with_cookie("latchkey_session", &cookie);
    assert_eq!(user_types(&browser).await, ["backend", "backend"]);
    sign_in(&browser, "sign-in", ADA).await;
    assert_eq!(user_types(&browser).await, ["customer", "backend"]);
}

//! What comes along with a visitor: the page that they left, their language and their name.

use super::hidden;
use crate::support::*;

const CHECKOUT: &str = "https://www.shop.example/checkout?step=call-0800-STRANGER";
const SHOP: [(&str, &str); 1] = [("STORE_ALLOWED_ORIGINS", "https://www.shop.example")];

#[tokio::test]
async fn mailed_links_lead_back_in_any_browser_and_do_not_show_where() {
    let app = TestApp::with_ada_and(&SHOP).await;
    for (function, form, next) in [
        ("forgot", json!({ "email": ADA }), "reset-password"),
        ("register", registration("bob_b", "bob@example.com", PASSWORD), "activate"),
        ("register", registration("again", ADA, PASSWORD), "sign-in"),
    ] {
        app.client().call(function, with(form, "redirect_to", CHECKOUT)).await.ok();
        let mail = app.mail().await;
        assert!(!mail.text.contains("STRANGER") && !mail.html.contains("STRANGER"));
        let page = app.client().get(&mail.link()[SITE.len()..]).await.ok().body;
        assert_eq!(hidden(&page, next, "redirect_to").as_deref(), Some(CHECKOUT), "{next}");
    }
}

#[tokio::test]
async fn the_referer_is_the_way_back_only_where_nothing_else_is() {
    let app = TestApp::with_ada_and(&SHOP).await;
    let ada = app.signed_in(ADA).await.header("referer", CHECKOUT);
    assert_eq!(ada.get("/login").await.redirect(), "/profile");
    let way_back = async |client: Client, referer: &str, path: &str| {
        hidden(&client.header("referer", referer).get(path).await.ok().body, "sign-in", "redirect_to")
    };
    assert_eq!(way_back(app.client(), CHECKOUT, "/login").await.as_deref(), Some(CHECKOUT));
    assert_eq!(way_back(app.client(), CHECKOUT, "/login?redirect_to=/cart").await.as_deref(), Some("/cart"));
    for referer in ["https://evil.example/", &format!("{SITE}/fr/login/forgot"), &format!("{SITE}/logout")] {
        assert_eq!(way_back(app.client(), referer, "/login").await, None, "{referer}");
    }
    let with_home = app.add_store("outlet", &[("store_home_url", "https://www.shop.example/")]).await;
    assert_eq!(way_back(with_home, CHECKOUT, "/login").await, None);

    let wrong = json!({ "username": ADA, "password": OTHER_PASSWORD, "redirect_to": CHECKOUT });
    let page = app.client().submit("/login", "sign-in", wrong).await.is(401).body;
    assert_eq!(hidden(&page, "sign-in", "redirect_to").as_deref(), Some(CHECKOUT));
}

#[tokio::test]
async fn the_language_of_a_registration_or_a_pick_is_the_customers_and_not_the_staffs() {
    let app = TestApp::new().await;
    let (ada, owner) = (app.client(), app.staff("owner").await);
    ada.submit("/fr/login/register", "register", registration("ada_l", ADA, PASSWORD)).await.is(303);
    let mail = app.mail().await;
    assert!(!mail.text.contains("Lovelace"), "an unproven address is not greeted by name");
    ada.activate(ADA, &mail.code()).await.ok();
    assert!(app.mail().await.text.contains("Bonjour Ada Lovelace,"));

    ada.login(ADA, PASSWORD).await.ok();
    ada.call("start-thread", json!({ "subject": "Tulipes", "body": "?" })).await.ok();
    let reply = async || {
        owner.rest("POST", "/lb/rest/admin/messages/1", json!({ "body": "Oui" })).await;
        app.mail().await.text
    };
    assert!(reply().await.contains("Bonjour"));
    let pick = "/de/profile/language?redirect_to=%2Fprofile%2Fdevices";
    assert!(ada.get("/profile/devices").await.body.contains(pick));
    ada.header("sec-fetch-site", "cross-site").get(pick).await.is(303);
    assert!(reply().await.contains("Bonjour"));
    assert_eq!(ada.get(pick).await.redirect(), "/de/profile/devices");
    assert!(reply().await.contains("Guten Tag"));
}

#[tokio::test]
async fn a_template_gets_the_name_as_text() {
    let templates = tempfile::tempdir().unwrap();
    std::fs::write(templates.path().join("reset.html"), "Dear {{ customer_name }}").unwrap();
    let app = TestApp::with_ada_and(&[("MAIL_TEMPLATES", templates.path().to_str().unwrap())]).await;
    app.signed_in(ADA).await.rest("POST", "/rest/customer/me", json!({ "first_name": "<b>" })).await.ok();
    assert_eq!(app.reset_mail(ADA).await.html.trim(), "Dear &lt;b&gt; Lovelace");
}

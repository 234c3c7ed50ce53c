//! Pages and server functions over HTTP. What needs a browser is in `end2end/`.

use crate::support::*;

#[tokio::test]
async fn a_refused_plain_form_comes_back_filled_in_but_for_its_passwords() {
    let app = TestApp::new().await;
    let form = with(registration("ada_l", "ada@example", PASSWORD), "last_name", "O\"Neil <b>");
    let page = app.client().submit("/login/register", "register", form).await.is(422).body;
    for kept in [
        r#"value="ada_l""#,
        r#"value="ada@example""#,
        r#"value="O&quot;Neil &lt;b&gt;""#,
        r#"aria-invalid="true""#,
    ] {
        assert!(page.contains(kept), "{kept}");
    }
    assert!(!page.contains(PASSWORD));
}

#[tokio::test]
async fn sign_in_follows_only_a_safe_redirect() {
    let app = TestApp::with(&[("STORE_ALLOWED_ORIGINS", "https://shop.example")]).await;
    app.customer("ada_l", ADA).await;
    for (wanted, expected) in [
        ("", "/"),
        ("/cart?step=2", "/cart?step=2"),
        ("https://shop.example/basket", "https://shop.example/basket"),
        ("https://evil.example/", "/"),
        ("//evil.example", "/"),
        ("/a\r\nSet-Cookie: x=1", "/"),
    ] {
        let form = json!({ "username": ADA, "password": PASSWORD, "redirect_to": wanted });
        assert_eq!(app.client().submit("/login", "sign-in", form).await.redirect(), expected);
    }
}

#[tokio::test]
async fn visitors_are_sent_to_the_page_that_is_theirs() {
    let app = TestApp::with_ada().await;
    assert_eq!(app.client().get("/profile").await.redirect(), "/login?redirect_to=%2Fprofile");
    let ada = app.signed_in(ADA).await.cookies_only();
    assert_eq!(ada.get("/login").await.redirect(), "/profile");
    assert_eq!(ada.get("/login/register?redirect_to=/cart").await.redirect(), "/cart");
    assert_eq!(ada.get("/login?redirect_to=//evil.example").await.redirect(), "/profile");
    ada.get("/login?prompt=login").await.ok();
    let link = format!("/login/reset?token={}", app.reset_mail(ADA).await.token());
    assert!(ada.get(&link).await.ok().body.contains("Choose a new password"));
}

#[tokio::test]
async fn signing_in_again_replaces_the_browsers_session() {
    let app = TestApp::with_ada().await;
    let before = app.signed_in(ADA).await;
    let after = before.cookies_only();
    after.call("sign-in", json!({ "username": ADA, "password": PASSWORD })).await.ok();
    assert!(after.is_signed_in().await && !before.is_signed_in().await);
}

#[tokio::test]
async fn a_garbled_form_gets_a_4xx() {
    let app = TestApp::new().await;
    let send = async |path, body: &[u8]| {
        app.client().send("POST", path, "application/x-www-form-urlencoded", body.to_vec()).await
    };
    for body in [
        &b""[..],
        b"username=a&username=b",
        b"username[a][b]=1&password[]=2",
        b"%ff=%00&=&&[",
        b"\xff\xfe",
        b"{\"a\":1}",
    ] {
        let reply = send("/api/sign-in", body).await;
        assert!((400..500).contains(&reply.status) && reply.json()["message"] != "", "{reply:?}");
        send("/login", body).await.is(400);
    }
    send("/api/nothing", b"").await.is(404);
    send("/login", b"_form=/api/nothing").await.is(404);
    app.client()
        .header("cookie", "latchkey_flow=%00AAAA; latchkey_session=x")
        .get("/login/reset?token=%00&notice=%ff")
        .await
        .ok();
}

use super::*;
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};

fn decoded(code: &str) -> Value {
    serde_json::from_slice(&BASE64_URL_SAFE_NO_PAD.decode(code.strip_prefix("latchkey1_").unwrap()).unwrap())
        .unwrap()
}

#[tokio::test]
async fn the_page_adds_changes_and_removes_a_client_and_shows_a_secret_once() {
    let app = TestApp::with_ada().await;
    let (owner, ada) = (app.staff("owner").await, app.signed_in(ADA).await);
    let mut platform = connect(&app, &owner, other_platform()).await;
    let (page, id) = (format!("/admin/connections/{}", platform.id), json!({ "id": platform.id }));
    let shown = owner.get(&page).await.ok().body;
    assert!(
        shown.contains("Not used yet") && shown.contains("/oidc/token") && !shown.contains(&platform.secret)
    );
    let tokens = platform.tokens(&ada, json!({})).await;
    assert!(owner.get("/admin/connections").await.ok().body.contains("Working"));

    owner.call("admin-replace-connection-secret", id.clone()).await.ok();
    platform.refresh(&tokens).await.is(401);
    platform.secret = codes(&owner.get(&page).await.body).remove(1);
    platform.refresh(&tokens).await.ok();

    let form = with(other_platform(), "id", platform.id.as_str());
    for (name, value) in [("platform", ""), ("public", "true")] {
        owner.call("admin-update-connection", with(form.clone(), name, value)).await.is(404);
    }
    for (name, value) in [
        ("redirect_uris", ""),
        ("redirect_uris", "fernshop://signed-in"),
        ("logout_uris", "https://a.example/\njavascript:alert(1)"),
        ("backchannel_logout_uri", "shop.example/logout"),
    ] {
        owner.call("admin-update-connection", with(form.clone(), name, value)).await.objects_to(name);
    }
    owner
        .call(
            "admin-update-connection",
            with(form, "redirect_uris", "https://a.example/\r\nhttps://b.example/"),
        )
        .await
        .ok();
    ada.get(&platform.request(json!({}))).await.is(400);
    let moved = ada.get(&platform.request(json!({ "redirect_uri": "https://b.example/" }))).await;
    assert!(moved.redirect().starts_with("https://b.example/?code="));

    app.add_store("second", &[]).await;
    owner.call("admin-remove-connection", with(id.clone(), "store", "second")).await.is(404);
    owner.call("admin-remove-connection", id).await.ok();
    owner.get(&page).await.is(404);
    for kind in ["created", "updated", "secret_replaced", "deleted"] {
        assert_eq!(app.events(&format!("client.{kind}")).await, 1, "{kind}");
    }
}

#[tokio::test]
async fn the_page_explains_each_last_error() {
    let app = TestApp::with_ada().await;
    let (owner, ada) = (app.staff("owner").await, app.signed_in(ADA).await);
    let platform = connect(&app, &owner, other_platform()).await;
    let says = async |words: &str| {
        let page = owner.get("/admin/connections").await.ok().body;
        assert!(page.contains(words) && page.contains("Needs a look"), "{words}: {page}");
    };
    ada.get(&platform.request(json!({ "redirect_uri": "https://x.example/<b>" }))).await.is(400);
    says("https://x.example/&lt;b&gt;").await;
    platform.answer(&ada, json!({ "code_challenge": "" })).await;
    says("without PKCE").await;
    platform.answer(&ada, json!({ "scope": "email" })).await;
    says("scope must include openid").await;
    let answer = platform.answer(&ada, json!({})).await;
    platform.redeem(&answer, json!({ "client_secret": "wrong" })).await.is(401);
    says("wrong secret").await;
    platform.redeem(&answer, json!({ "code_verifier": "wrong" })).await.is(400);
    says("code_verifier does not match").await;
    let leaving = json!({ "client_id": platform.id, "post_logout_redirect_uri": "https://y.example/" });
    ada.get(&path_with("/oidc/logout", &leaving)).await;
    says("go on to https://y.example/").await;

    app.advance(1);
    platform.tokens(&ada, json!({})).await;
    platform.answer(&app.client(), json!({ "prompt": "none" })).await;
    assert!(owner.get("/admin/connections").await.body.contains("Working"));
}

#[tokio::test]
async fn a_change_to_a_client_needs_fresh_proof() {
    let app = TestApp::new().await;
    app.staff("owner").await;
    let owner = app.client();
    owner.call("staff-sign-in", json!({ "username": "owner", "password": PASSWORD })).await.ok();
    let form = with(other_platform(), "id", connect(&app, &owner, other_platform()).await.id);
    app.advance(HOUR);
    for function in ["add-connection", "update-connection", "replace-connection-secret"] {
        assert_eq!(
            owner.call(&format!("admin-{function}"), form.clone()).await.is(403).text("code"),
            "proof_needed"
        );
    }
}

#[tokio::test]
async fn an_app_returns_by_its_own_scheme_or_any_loopback_port() {
    let app = TestApp::with_ada().await;
    let uris = "fernshop://signed-in\nhttp://127.0.0.1/cb\nhttp://[::1]/cb";
    let form = with(with(other_platform(), "redirect_uris", uris), "public", "true");
    let (platform, ada) =
        (connect(&app, &app.staff("owner").await.client, form).await, app.signed_in(ADA).await);
    for (uri, source) in [
        ("fernshop://signed-in", "fernshop:"),
        ("http://127.0.0.1:50123/cb", "http://127.0.0.1:50123"),
        ("http://[::1]:81/cb", "http:"),
    ] {
        let (request, guest) = (platform.request(json!({ "redirect_uri": uri })), app.client());
        let login = guest.get(&guest.get(&request).await.redirect()).await.ok();
        assert!(login.header("content-security-policy").contains(&format!("form-action 'self' {source};")));
        let answer = ada.get(&request).await.redirect();
        assert!(answer.starts_with(&format!("{uri}?code=")), "{answer}");
        platform.redeem(&query_of(&answer), json!({ "redirect_uri": uri })).await.ok();
    }
    for uri in ["fernshop://elsewhere", "http://127.0.0.1:1/other", "http://127.0.0.1:1@evil.example/cb"] {
        ada.get(&platform.request(json!({ "redirect_uri": uri }))).await.is(400);
    }
}

#[tokio::test]
async fn the_command_says_what_to_enter_and_warns_of_unproven_addresses() {
    let shop = Installation::new(&[]).await;
    let add = async |flags: &str, settings: &[(&str, &str)]| {
        shop.run(&[&["client", "add", "Shop"][..], &flags.split(' ').collect::<Vec<_>>()].concat(), settings)
            .await
    };
    let (_, output) = add("--platform wordpress --url https://www.shop.example/store/", &[]).await;
    let code = decoded(output.lines().find_map(|line| line.strip_prefix("connection_code: ")).unwrap());
    assert_eq!(code["shop"], "https://www.shop.example/store");
    assert!(output.contains(&format!("client_secret: {}\n", code["client_secret"].as_str().unwrap())));

    for (flags, cause) in [
        ("--platform wordpress", "needs --url"),
        ("--platform wordpress --url shop.example", "whole address"),
        ("--platform other", "needs --redirect-uri"),
        ("--url https://a.example", "only for --platform wordpress"),
        ("--platform magento --url https://a.example", "expected wordpress or other"),
        ("--redirect-uri fernshop://signed-in", "needs --public"),
    ] {
        let (ok, output) = add(flags, &[]).await;
        assert!(!ok && output.contains(cause), "{flags}: {output}");
    }

    let (open, warning) = ([("LATCHKEY_STORE_REQUIRE_ACTIVATION", "false")], "anybody may have typed");
    let (_, output) = add("--platform other --redirect-uri https://a.example/", &open).await;
    assert!(output.contains("token_endpoint: ") && !output.contains(warning), "{output}");
    assert!(!shop.run(&["doctor"], &open).await.1.contains(warning));
    let (ok, output) = add("--public --redirect-uri fernshop://signed-in", &[]).await;
    assert!(ok && output.lines().count() == 2, "{output}");
    assert!(add("--redirect-uri https://a.example/", &open).await.1.contains(warning));

    std::fs::write(shop.folder.path().join("one.csv"), "email,first_name\nzoe@example.com,Zoe\n").unwrap();
    assert!(shop.run(&["import", "one.csv", "--from", "php"], &[]).await.0);
    assert_eq!(shop.run(&["doctor"], &[]).await.1.matches(warning).count(), 2);
}

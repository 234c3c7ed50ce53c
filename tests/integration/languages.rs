use crate::support::*;

async fn language(client: &Client, path: &str) -> String {
    client.get(path).await.body.split("<html lang=\"").nth(1).unwrap()[..2].to_owned()
}

#[tokio::test]
async fn the_prefix_beats_the_customers_choice_which_beats_the_browser_which_beats_the_store() {
    let app = TestApp::with_ada_and(&[("STORE_LANGUAGE", "lb")]).await;
    let ada = app.signed_in(ADA).await;
    assert_eq!(language(&ada.header("accept-language", "sv"), "/profile").await, "lb");
    let ada = ada.header("accept-language", "sv, fr-BE;q=0.8, en;q=0.5");
    assert_eq!(language(&ada, "/profile").await, "fr");
    ada.rest("POST", "/rest/customer/me", json!({ "language": "el" })).await.ok();
    assert_eq!([language(&ada, "/profile").await, language(&ada, "/nothing").await], ["el", "el"]);
    assert_eq!([language(&ada, "/de/profile").await, language(&ada, "/de").await], ["de", "de"]);
    ada.get("/sv/profile").await.is(404);

    let mut refusals = std::collections::BTreeSet::new();
    for prefix in ["", "/el", "/en", "/de", "/fr", "/lb", "/es", "/it", "/nl", "/pl", "/pt"] {
        let refusal =
            ada.rest("POST", &format!("{prefix}/rest/customer/me"), json!({ "phone": "x" })).await.is(422);
        assert_eq!(refusal.text("code"), "invalid");
        refusals.insert(refusal.json()["errors"]["phone"].to_string());
    }
    assert_eq!(refusals.len(), 10);
}

#[tokio::test]
async fn mail_is_in_the_customers_language_and_links_to_a_page_in_it() {
    let app = TestApp::with_ada().await;
    let stranger = app.client().header("accept-language", "fr");
    stranger.forgot(ADA).await.ok();
    assert!(app.mail().await.link().starts_with(&format!("{SITE}/fr/login/reset?token=")));

    app.signed_in(ADA).await.rest("POST", "/rest/customer/me", json!({ "language": "el" })).await.ok();
    stranger.rest("POST", "/rest/auth/customer/forgot-password", json!({ "email": ADA })).await.ok();
    let mail = app.mail().await;
    assert!(
        mail.subject.contains('κ')
            && mail.html.contains("lang=\"el\"")
            && mail.link().contains("/el/login/reset")
    );
    app.client().verify_reset(ADA, &mail.code()).await.ok();
    stranger.rest("POST", "/de/rest/auth/customer/forgot-password", json!({ "email": ADA })).await.ok();
    assert!(app.mail().await.html.contains("lang=\"de\""));
}

#[tokio::test]
async fn every_link_form_and_redirect_keeps_the_prefix() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    ada.call("save-address", address("LU")).await.ok();
    ada.call("start-thread", json!({ "subject": "a", "body": "b" })).await.ok();
    let owner = app.staff("owner").await;
    let browser = app.client();
    let forgot = browser.submit("/de/login/forgot", "forgot", json!({ "email": ADA })).await;
    assert_eq!(forgot.redirect(), "/de/login/reset-code");
    assert_eq!(browser.get("/de/profile").await.redirect(), "/de/login?redirect_to=%2Fde%2Fprofile");

    for (client, path) in latchkey::ui::page_paths()
        .into_iter()
        .flat_map(|path| [(&ada, path), (&browser, path), (&owner.client, path)])
    {
        let reply = client
            .get(&format!(
                "/de{}",
                path.replace("{id}", "1")
                    .replace("{part}", "1")
                    .replace("{key}", "0")
                    .replace("{subject}", "brand")
            ))
            .await;
        assert!(reply.status != 303 || reply.header("location").starts_with("/de/"), "{path}");
        let before_switcher =
            reply.body.split("<footer").next().unwrap().split("<body").nth(1).unwrap_or_default();
        for target in [" href=\"", " action=\""]
            .into_iter()
            .flat_map(|attribute| before_switcher.split(attribute).skip(1))
        {
            assert!(
                ["/de/", "/rest/openapi.json", "#"].iter().any(|start| target.starts_with(start)),
                "{path}: {}",
                &target[..30]
            );
        }
    }
    let sign_in = json!({ "username": ADA, "password": PASSWORD });
    assert_eq!(app.client().submit("/de/login", "sign-in", sign_in.clone()).await.redirect(), "/de/");
    assert_eq!(
        browser.submit("/de/login", "sign-in", with(sign_in, "redirect_to", "/cart")).await.redirect(),
        "/cart"
    );
}

#[tokio::test]
async fn a_store_speaks_only_the_languages_that_it_offers() {
    let app = TestApp::with_ada_and(&[("STORE_LANGUAGE", "nl"), ("STORE_LANGUAGES", "pl,de")]).await;
    let browser = app.client().header("accept-language", "fr, pl;q=0.5");
    assert_eq!(
        [language(&browser, "/login").await, language(&app.client(), "/it/login").await],
        ["pl", "nl"]
    );
    let page = browser.get("/login").await.body;
    let offered: Vec<_> = page.split("hreflang=\"").skip(1).map(|rest| &rest[..2]).collect();
    assert_eq!(offered, ["de", "nl", "pl"]);
    app.client().header("accept-language", "fr").forgot(ADA).await.ok();
    assert!(app.mail().await.html.contains("lang=\"nl\""));
}

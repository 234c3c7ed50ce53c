use super::*;

const LEGAL: [(&str, &str); 6] = [
    ("STORE_TERMS_URL", "https://shop.example/terms"),
    ("STORE_TERMS_VERSION", "2027-01"),
    ("STORE_PRIVACY_URL", "https://shop.example/privacy"),
    ("STORE_IMPRINT_URL", "https://shop.example/imprint"),
    ("STORE_CONTACT_EMAIL", "help@shop.example"),
    ("STORE_ASK_MARKETING", "true"),
];
const TERMS: &str = "By creating an account, you accept the terms of Fern & Co.";

/// Each as its kind and its source.
fn agreed(export: &Value) -> Vec<String> {
    let line =
        |each: &Value| format!("{} {}", each["kind"].as_str().unwrap(), each["source"].as_str().unwrap());
    export["agreements"].as_array().unwrap().iter().map(line).collect()
}

async fn consents(client: &Client) -> bool {
    client.me().await.ok().json()["marketing_consent"].as_bool().unwrap()
}

#[tokio::test]
async fn the_legal_pages_are_on_every_page_and_mail() {
    let app = TestApp::with_ada_and(&LEGAL).await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    app.mails().await;
    let mail = app.reset_mail(ADA).await;
    let mut texts = vec![
        mail.text,
        mail.html.replace("&#x2f;", "/"),
        ada.page("/profile").await,
        owner.page("/admin").await,
    ];
    for path in ["/", "/login", "/login/forgot", "/admin/login", "/nothing"] {
        texts.push(app.client().get(path).await.body);
    }
    for text in texts {
        assert!(
            ["/terms", "/privacy", "/imprint", "help@shop.example"].iter().all(|part| text.contains(part)),
            "{text}"
        );
    }
    assert_eq!(mail.reply_to.as_deref(), Some("help@shop.example"));
}

#[tokio::test]
async fn terms_and_consent_are_recorded_exported_and_deleted() {
    let app = TestApp::with(&LEGAL).await;
    let (browser, owner) = (app.client(), app.staff("owner").await);
    let page = browser.page("/de/login/register").await;
    assert!(page.contains("class=\"terms\"") && !control(&page, "marketing_consent").contains("checked"));
    app.mails().await;
    browser
        .call("register", with(registration("ada_l", ADA, PASSWORD), "marketing_consent", "true"))
        .await
        .ok();
    let (code, record) = (app.mail().await.code(), format!("/customers/{}", owner.id_of(ADA).await));
    assert_eq!(owner.admin("GET", &record, Value::Null).await.json()["marketing_consent"], false);
    app.advance(MINUTE);
    browser.activate(ADA, &code).await.ok();

    let ada = app.signed_in(ADA).await;
    assert!(consents(&ada).await && ada.page("/profile").await.contains("Withdraw my consent"));
    app.advance(MINUTE);
    ada.call("set-marketing", json!({ "marketing_consent": "false" })).await.ok();
    assert!(!consents(&ada).await);
    let export = ada.export().await;
    assert_eq!(
        agreed(&export),
        ["terms_accepted registration", "marketing_given registration", "marketing_withdrawn profile"]
    );
    let [terms, given, withdrawn] = [0, 1, 2].map(|index| &export["agreements"][index]);
    assert_eq!(terms["wording"], format!("{TERMS} https://shop.example/terms"));
    assert_eq!(
        [&terms["version"], &terms["at"], &withdrawn["at"]],
        ["2027-01", "2027-01-15T08:00:00Z", "2027-01-15T08:02:00Z"]
    );
    assert!(given["wording"].as_str().unwrap().starts_with("Send me news and offers from Fern & Co"));
    assert!(owner.page(&format!("/admin{record}")).await.contains("Consent to marketing given"));

    app.mails().await;
    ada.call("delete-account", json!({ "current_password": PASSWORD })).await.ok();
    let mail = app.mail().await;
    assert_eq!((mail.to.as_str(), mail.subject.as_str()), (ADA, "Your Fern & Co account is deleted"));
    assert_eq!([app.db.count("agreements").await, app.db.count("registration_answers").await], [0, 0]);
    assert!(!app.db.cells().await.concat().contains(ADA));
}

#[tokio::test]
async fn a_sign_in_code_and_an_invitation_show_and_record_the_terms() {
    let app = TestApp::with(&LEGAL).await;
    let (browser, owner) = (app.client(), app.staff("owner").await);
    app.mails().await;
    assert!(browser.page("/login/code").await.contains("class=\"terms\""));
    browser.call("request-sign-in-code", json!({ "email": ADA, "marketing_consent": "true" })).await.ok();
    app.mail().await;
    app.advance(MINUTE);
    browser.call("resend-sign-in-code", json!({ "email": ADA })).await.ok();
    assert!(browser.page("/login/enter-code").await.contains("class=\"terms\""));
    browser.call("verify-sign-in-code", json!({ "code": app.mail().await.code() })).await.ok();
    assert_eq!(
        agreed(&browser.export().await),
        ["terms_accepted registration", "marketing_given registration"]
    );

    app.mails().await;
    let form = json!({ "email": "bob@example.com", "first_name": "Bob", "send_reset": "true" });
    owner.call("admin-create-customer", form).await.ok();
    let (mail, bob) = (app.mail().await, app.client());
    assert!(mail.subject == "Your account at Fern & Co" && mail.six_digit_words().is_empty());
    app.advance(3 * DAY);
    assert!(bob.page(mail.link().trim_start_matches(SITE)).await.contains("class=\"terms\""));
    let form =
        json!({ "reset_token": mail.token(), "new_password": PASSWORD, "new_password_confirm": PASSWORD });
    bob.call("reset-password", form).await.ok();
    assert!(app.mails().await.iter().all(|mail| !mail.subject.contains("reset")));
    assert_eq!(
        agreed(&app.signed_in("bob@example.com").await.export().await),
        ["terms_accepted registration"]
    );
}

#[tokio::test]
async fn signing_in_by_code_accepts_the_terms_only_on_an_accounts_first_use() {
    let earlier = TestApp::with_ada().await;
    let app = earlier.another_instance(&LEGAL).await.unwrap();
    app.import(&from("custom"), csv(&[&["email", "first_name"], &["bob@example.com", "Bob"]])).await.clean();
    let (ada, bob) = (app.client(), app.client());
    ada.call("request-sign-in-code", json!({ "email": ADA, "marketing_consent": "true" })).await.ok();
    ada.call("verify-sign-in-code", json!({ "code": app.mail().await.code() })).await.ok();
    assert_eq!(agreed(&ada.export().await), ["marketing_given registration"]);
    app.sign_in_by_code(&bob, "bob@example.com").await.ok();
    assert_eq!(agreed(&bob.export().await), ["terms_accepted registration"]);
}

#[tokio::test]
async fn the_apis_demand_nothing_and_record_only_what_they_are_told() {
    let app = TestApp::with(&LEGAL).await;
    let told = json!({ "accepts_terms": true, "marketing_consent": true });
    for (email, mut form, expected) in
        [(ADA, json!({}), &[][..]), ("bob@example.com", told, &["terms_accepted api", "marketing_given api"])]
    {
        (form["email"], form["password"], form["first_name"], form["last_name"]) =
            (email.into(), PASSWORD.into(), "A".into(), "B".into());
        assert!(app.client().auth("register", form).await.status < 300);
        app.client().activate(email, &app.mail().await.code()).await.ok();
        app.mails().await;
        assert_eq!(agreed(&app.signed_in(email).await.export().await), expected);
    }
    let (ada, shop) = (app.signed_in(ADA).await, Shop::start().await);
    app.staff("owner").await.admin("POST", "/webhooks", json!({ "url": shop.url })).await.is(201);
    ada.rest("POST", "/rest/customer/me", json!({ "marketing_consent": true })).await.ok();
    app.mails().await;
    let event = shop.bodies().remove(0);
    assert_eq!(event["data"]["customer"]["marketing_consent"], true, "{event}");
    assert_eq!(
        app.stored("email marketing_consent").await,
        [format!("{ADA}|1"), "bob@example.com|1".to_owned()]
    );
}

#[tokio::test]
async fn a_consent_waits_for_its_address_to_be_proven() {
    let app = TestApp::with(&[LEGAL.as_slice(), &[("STORE_REQUIRE_ACTIVATION", "false")]].concat()).await;
    let mut outcomes = Vec::new();
    for (name, is_on_the_profile) in [("ada_l", true), ("bob_b", false)] {
        let (email, browser) = (format!("{name}@example.com"), app.client());
        browser
            .call("register", with(registration(name, &email, PASSWORD), "marketing_consent", "true"))
            .await
            .ok();
        assert!(
            !consents(&browser).await
                && browser.page("/profile").await.contains("counts once you have confirmed")
        );
        if is_on_the_profile {
            app.mails().await;
            browser.call("send-own-address-code", json!({})).await.ok();
            browser.call("confirm-own-address", json!({ "code": app.mail().await.code() })).await.ok();
        } else {
            // Whoever gets in this way may not be the one who ticked the box.
            app.sign_in_by_code(&browser, &email).await.ok();
        }
        outcomes.push(consents(&browser).await);
    }
    assert_eq!(outcomes, [true, false]);
}

#[tokio::test]
async fn a_store_that_does_not_ask_shows_no_box_but_lets_an_imported_consent_be_withdrawn() {
    let app = TestApp::new().await;
    let page = app.client().page("/login/register").await;
    assert!(!has_control(&page, "marketing_consent") && !page.contains("class=\"terms\""));
    app.import(&from("custom"), csv(&[&["email", "first_name", "marketing_consent"], &[ADA, "Ada", "true"]]))
        .await
        .clean();
    let ada = app.client();
    app.sign_in_by_code(&ada, ADA).await.ok();
    assert!(ada.page("/profile").await.contains("Withdraw my consent"));
    ada.call("set-marketing", json!({ "marketing_consent": "false" })).await.ok();
    assert!(!ada.page("/profile").await.contains("News and offers"));
    ada.call("set-marketing", json!({ "marketing_consent": "true" })).await.is(403);
    assert_eq!(agreed(&ada.export().await), ["marketing_given import", "marketing_withdrawn profile"]);
}

#[tokio::test]
async fn a_stores_own_sentence_stays_text_and_is_what_gets_recorded() {
    let app =
        TestApp::with_ada_and(&[("STORE_ASK_MARKETING", "true"), ("STORE_MARKETING_WORDING", HOSTILE)]).await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    ada.call("set-marketing", json!({ "marketing_consent": "true" })).await.ok();
    let record = format!("/admin/customers/{}", owner.id_of(ADA).await);
    for page in [
        app.client().page("/login/register").await,
        ada.page("/profile").await,
        owner.page(&record).await,
        owner.page("/admin/stores").await,
    ] {
        assert!(page.contains(HOSTILE_AS_HTML) && !page.contains("<img src=x"));
    }
    assert_eq!(ada.export().await["agreements"][0]["wording"], HOSTILE);
}

use super::*;
use latchkey::domain::STORE_SETTINGS;

#[tokio::test]
async fn every_declared_setting_is_on_its_subjects_page() {
    let app = TestApp::new().await;
    app.add_store("moss", &[]).await;
    let owner = app.staff("owner").await;
    let overview = owner.page("/admin/stores/2").await;
    for setting in STORE_SETTINGS {
        let path = format!("/admin/stores/2/{}", setting.group.name());
        let name = match setting.key {
            "smtp_url" => "smtp_host",
            "store_languages" => "store_languages-pl",
            key => key,
        };
        let page = owner.page(&path).await;
        assert!(overview.contains(&format!("href=\"{path}\"")), "{path}");
        assert!(
            has_control(&page, name) || setting.key == "smtp_url" && page.contains("server’s settings"),
            "{name}"
        );
        assert!(!page.contains(&format!("setting-{}", setting.key)), "{name} has no label");
    }
}

#[tokio::test]
async fn a_page_shows_the_values_in_force_and_saves_only_what_was_changed() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let page = owner.page("/admin/stores/1/mail").await;
    assert!(control(&page, "store_sender_address").contains("no-reply@account.shop.example"));
    assert!(control(&page, "store_welcome_mail").contains("checked"));

    let form = json!({ "store_sender_name": "Fern & Co", "store_sender_address": "hello@shop.example", "store_reply_to": "" });
    assert_eq!(owner.set("mail", form).await.ok().text("location"), "/admin/stores/1/mail?notice=saved");
    let store = owner.admin("GET", "/stores/1", Value::Null).await.json();
    let stored = ["store_sender_name", "store_sender_address", "store_welcome_mail"]
        .map(|key| store["settings"][key].clone());
    assert_eq!(stored, [Value::Null, json!("hello@shop.example"), json!("false")]);

    let code = app.register("ada_l", ADA, PASSWORD).await;
    app.client().activate(ADA, &code).await.ok();
    assert_eq!(app.mails().await.len(), 0, "the box for the welcome mail was not ticked");
}

#[tokio::test]
async fn a_wrong_setting_is_refused_beside_its_field_and_the_old_value_stays() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    owner.set("legal", json!({ "store_terms_url": "https://shop.example/terms" })).await.ok();
    for (subject, key, wrong, expected) in [
        ("legal", "store_terms_url", "javascript:alert(1)", "starts with https://"),
        ("legal", "store_privacy_url", "privacy.html", "starts with https://"),
        ("legal", "store_contact_email", "us at shop.example", "name@example.com"),
        ("mail", "store_reply_to", "a@b.example, c@d.example", "name@example.com"),
        ("site", "store_links", "Orders", "Orders=https://"),
        ("addresses", "max_addresses", "many", "number"),
        ("integration", "jwt_secret", "short", "server’s settings|decides it"),
        ("google", "store_google_client_id", "an-id", "together with"),
    ] {
        let form = with(json!({ "store_imprint_url": "https://shop.example/imprint" }), key, wrong);
        let message = owner.set(subject, form).await.objects_to(key);
        assert!(expected.split('|').any(|words| message.contains(words)), "{key}: {message}");
    }
    let page = app.client().page("/login").await;
    assert!(page.contains("https://shop.example/terms") && !page.contains("/imprint"));

    let form = json!({ "id": "1", "subject": "legal", "store_terms_url": "terms" });
    let again = owner.submit("/de/admin/stores/1/legal", "admin-update-store", form).await.is(422).body;
    assert!(
        control(&again, "store_terms_url").contains("aria-invalid")
            && again.contains("https:// oder http://")
    );
}

#[tokio::test]
async fn the_problem_of_a_tick_box_becomes_the_forms() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let ticked = json!({ "store_country": "LU", "store_vat_check": "true", "store_vat_group_eu": "Trade" });
    owner.set("addresses", ticked).await.ok();
    let refusal =
        owner.set("addresses", json!({ "store_country": "LU", "store_vat_group_eu": "Trade" })).await;
    assert!(refusal.objects_to("store_vat_group_eu").contains("turned on"));

    let refusal = owner.set("accounts", json!({ "store_sign_in": "magic" })).await.is(422).json();
    assert_eq!(refusal["fields"], json!([]));
    assert!(refusal["message"].as_str().unwrap().starts_with("Customers sign in with: "), "{refusal}");
}

#[tokio::test]
async fn the_settings_file_wins_and_the_page_says_so() {
    let app = TestApp::with(&[("STORE_ASK_USERNAME", "false"), ("STORE_REQUIRE_ACTIVATION", "true")]).await;
    let owner = app.staff("owner").await;
    let page = owner.page("/admin/stores/1/accounts").await;
    assert_eq!(page.matches("Set in the server’s settings.").count(), 2);
    assert!(!has_control(&page, "store_ask_username"));
    owner.set("accounts", json!({ "store_sign_in": "code" })).await.ok();
    owner.set("accounts", json!({ "store_ask_username": "true" })).await.is(422);
    assert!(!has_control(&app.client().page("/login/register?use=password").await, "username"));
}

#[tokio::test]
async fn new_customers_join_the_chosen_group_by_every_way_in() {
    let app = TestApp::with_ada().await;
    let owner = app.staff("owner").await;
    let id = owner.admin("POST", "/groups", json!({ "name": "New-EU" })).await.is(201).json()["id"].clone();
    owner.admin("POST", "/stores/1", json!({ "store_new_group": "New-EU" })).await.ok();
    app.customer("bob_b", "bob@example.com").await;
    app.sign_in_by_code(&app.client(), "cy@example.com").await.ok();
    owner.admin("POST", "/customers", json!({ "email": "di@example.com", "first_name": "Di" })).await.is(201);
    assert_eq!(owner.column("/customers", "group").await, ["New-EU", "New-EU", "New-EU", "General"]);
    let renamed = owner.admin("POST", &format!("/groups/{id}"), json!({ "name": "Other" })).await;
    assert_eq!(renamed.is(409).text("code"), "group_in_settings");
}

#[tokio::test]
async fn each_role_sees_only_its_subjects() {
    let app = TestApp::new().await;
    for (role, open) in
        [("admin", [true, false, false]), ("developer", [true, true, false]), ("owner", [true; 3])]
    {
        let colleague = app.staff(role).await;
        let overview = colleague.page("/admin/stores").await;
        for (subject, is_open) in ["legal", "integration", "smtp"].into_iter().zip(open) {
            let path = format!("/admin/stores/1/{subject}");
            assert_eq!(
                (colleague.get(&path).await.status == 200, overview.contains(&path)),
                (is_open, is_open),
                "{role}: {path}"
            );
        }
    }
}

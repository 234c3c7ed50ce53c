//! An account's data is its owner's: to see, to take away and to erase.

use crate::support::*;
use leptos::server_fn::axum::server_fn_paths;

const CLIENT_ADDRESS: &str = "203.0.113.77";

/// Words that only Ada's rows hold.
const PERSONAL: [&str; 13] = [
    ADA,
    "ada_l",
    "Augusta",
    "Lovelace",
    "Tulipes",
    "Wiltz",
    "Engines Ltd",
    "26375245",
    "621 123 456",
    "1990-12-10",
    "Bernoulli",
    "countess@example.com",
    CLIENT_ADDRESS,
];

/// Ada, with something in every table that can hold something of hers. Her address and her thread have the id 1.
async fn full_account() -> (TestApp, Client) {
    let app = TestApp::with(&[("STORE_VAT_CHECK", "true"), ("VIES_URL", "http://127.0.0.1:1")]).await;
    app.customer("ada_l", ADA).await;
    let browser = app.client_at(CLIENT_ADDRESS);
    let ada = browser.bearer(&browser.login(ADA, PASSWORD).await.data("token"));
    let details = json!({ "first_name": "Augusta", "last_name": "Lovelace", "phone": "621 123 456", "date_of_birth": "1990-12-10" });
    ada.call("update-profile", details).await.ok();
    ada.call("save-address", with(with(address("LU"), "company", "Engines Ltd"), "vat_id", "LU26375245"))
        .await
        .ok();
    ada.call("start-thread", json!({ "subject": "Bernoulli numbers", "body": "Yours, Augusta Lovelace" }))
        .await
        .ok();
    Laptop::added_to(&ada).await;
    ada.upload(&picture(image::ImageFormat::Png)).await.ok();
    ada.call("change-email", json!({ "new_email": "countess@example.com", "current_password": PASSWORD }))
        .await
        .ok();
    ada.login(ADA, OTHER_PASSWORD).await.is(401);
    ada.forgot(ADA).await.ok();
    let checkout =
        json!({ "email": ADA, "first_name": "Augusta", "last_name": "Lovelace", "address": address("LU") });
    browser.auth("guest", checkout).await.is(201);
    app.client().api("/register", registration("again", ADA, OTHER_PASSWORD)).await.ok();
    app.smtp.behave(Behaviour::Object("550 5.1.1 <ada@example.com> is over quota"));
    app.mails().await;
    app.smtp.behave(Behaviour::Accept);
    (app, ada)
}

#[tokio::test]
async fn the_export_holds_everything_but_secrets() {
    let (_app, ada) = full_account().await;
    let reply = ada.get("/profile/export").await.ok();
    assert!(reply.header("content-disposition").starts_with("attachment"));
    for word in PERSONAL.into_iter().chain(["data:image/jpeg;base64,", "customer.signed_in", "General"]) {
        assert!(reply.body.contains(word), "{word}");
    }
    assert!(
        !reply.body.contains("argon2") && !reply.body.contains(claims(&ada.token())["sid"].as_str().unwrap())
    );
    assert_eq!(
        ada.header("sec-fetch-site", "cross-site").get("/profile/export").await.redirect(),
        "/profile/data"
    );
    assert!(ada.get("/profile/devices").await.ok().body.contains("Data downloaded"));
}

#[tokio::test]
async fn no_route_gives_or_changes_anything_by_another_customers_id() {
    let (app, ada) = full_account().await;
    let snapshot = async || with(with(ada.export().await, "events", 0), "exported_at", 0);
    let before = snapshot().await;
    let ids = ["1".to_owned(), claims(&ada.token())["sid"].as_str().unwrap().to_owned()];
    let pages: Vec<_> = latchkey::ui::page_paths()
        .into_iter()
        .filter(|path| path.starts_with("/profile") && path.contains("{id}"))
        .collect();
    assert_eq!(pages.len(), 3);
    for page in &pages {
        ada.get(&page.replace("{id}", "1")).await.ok();
    }

    app.customer("bob_b", "bob@example.com").await;
    app.db.execute("UPDATE customers SET last_name = 'Byron' WHERE username = 'bob_b'").await;
    let mut refused_for_the_id = Vec::new();
    for id in ids.iter().map(String::as_str).chain(["999", "-1", "%00", "1%20OR%201=1"]) {
        for (function, _) in server_fn_paths() {
            // Some of them sign Bob out.
            let bob = app.signed_in("bob_b").await;
            let form = with(with(with(address("FR"), "id", id), "body", "Hello"), "customer_id", "1");
            let form = with(form, "name", "Mine");
            let reply = bob.call(function.strip_prefix("/api/").unwrap(), form).await;
            assert!(
                reply.status < 500 && !PERSONAL.iter().any(|word| reply.body.contains(word)),
                "{function}"
            );
            refused_for_the_id.extend((reply.status == 404 && id == "1").then_some(function));
        }
        let bob = app.signed_in("bob_b").await;
        for page in &pages {
            let path = page.replace("{id}", id);
            assert!(!bob.get(&path).await.is(404).body.contains("Tulipes"));
            assert!((300..500).contains(&app.client().get(&path).await.status));
        }
        bob.get(&format!("/avatars/{id}")).await.is(404);
    }
    let bob = app.signed_in("bob_b").await;
    let routes: Vec<_> = crate::rest::operations(&app)
        .await
        .into_iter()
        .filter(|(_, path, _)| path.starts_with("/rest/customer") && path.contains("{id}"))
        .collect();
    assert_eq!(routes.len(), 9);
    for ((method, path, _), id) in routes.iter().flat_map(|route| ids.iter().map(move |id| (route, id))) {
        bob.rest(
            method,
            &path.replace("{id}", id),
            with(with(address("FR"), "body", "Hello"), "name", "Mine"),
        )
        .await
        .is(404);
    }
    refused_for_the_id.sort_unstable();
    assert_eq!(
        refused_for_the_id,
        [
            "/api/delete-address",
            "/api/remove-passkey",
            "/api/rename-passkey",
            "/api/save-address",
            "/api/send-message",
            "/api/unlink-provider"
        ]
    );
    assert_eq!(snapshot().await, before);
}

#[tokio::test]
async fn every_profile_page_sends_a_stranger_to_sign_in() {
    let app = TestApp::new().await;
    for path in latchkey::ui::page_paths()
        .into_iter()
        .filter(|path| path.starts_with("/profile") && *path != "/profile/avatar")
    {
        assert!(
            app.client()
                .get(&path.replace("{id}", "1"))
                .await
                .redirect()
                .starts_with("/login?redirect_to=%2Fprofile"),
            "{path}"
        );
    }
}

#[tokio::test]
async fn after_deletion_no_table_holds_anything_personal() {
    let (app, ada) = full_account().await;
    let phone = app.signed_in(ADA).await;
    let found = async || {
        let everything = app.db.cells().await.join("\n").to_lowercase();
        PERSONAL.into_iter().filter(|word| everything.contains(&word.to_lowercase())).collect::<Vec<_>>()
    };
    ada.call("delete-account", json!({ "current_password": OTHER_PASSWORD }))
        .await
        .objects_to("current_password");
    assert_eq!(found().await, PERSONAL);

    ada.call("delete-account", json!({ "current_password": PASSWORD })).await.ok();
    assert_eq!(found().await, [""; 0]);
    assert_eq!(app.db.count("jobs").await, 1, "only the mail that confirms it");
    app.mails().await;
    for table in
        ["customers", "avatars", "sessions", "jobs", "proofs", "known_browsers", "messages", "passkeys"]
    {
        assert_eq!(app.db.count(table).await, 0, "{table}");
    }
    assert_eq!(
        app.db.column("SELECT customer_id FROM events WHERE kind = 'customer.deleted' ORDER BY id").await,
        ["1", "2"]
    );
    assert!(!ada.is_signed_in().await && !phone.is_signed_in().await);

    app.customer("ada_l", ADA).await;
    assert_ne!(app.signed_in(ADA).await.export().await["customer"]["id"], 1);
}

#[tokio::test]
async fn a_form_left_open_saves_nothing_to_the_next_customer() {
    let app = TestApp::with_ada().await;
    app.customer("bob_b", "bob@example.com").await;
    assert!(app.signed_in(ADA).await.get("/profile").await.body.contains(r#"name="_owner" value="1""#));
    let (bob, form) = (app.signed_in("bob_b").await, with(address("LU"), "_owner", "1"));
    bob.call("save-address", form.clone()).await.is(400);
    assert!(
        !bob.submit("/profile/addresses/new", "save-address", form).await.is(400).body.contains("Tulipes")
    );
    assert_eq!(app.db.count("addresses").await, 0);
}

use crate::support::*;
use latchkey::service::background;

#[tokio::test]
async fn a_customer_registers_activates_and_signs_in() {
    let app = TestApp::new().await;
    let code = app.register("Ada_L", " Ada@Example.com ", PASSWORD).await;
    app.client().activate(ADA, &format!(" {} {}\n", &code[..3], &code[3..])).await.ok();
    assert_eq!(app.mail().await.subject, "Welcome to Fern & Co");
    for name in ["ada_l", "ADA_L", " ADA@example.COM"] {
        assert_eq!(app.client().login(name, PASSWORD).await.ok().data("display_name"), "Ada Lovelace");
    }
    assert_eq!(app.db.column("SELECT last_sign_in_at FROM customers").await, ["1800000000"]);
    let events = app.db.column("SELECT kind FROM events ORDER BY id LIMIT 3").await;
    assert_eq!(events, ["customer.registered", "customer.activated", "customer.signed_in"]);
}

#[tokio::test]
async fn signing_in_before_activation_sends_a_code_that_replaces_the_first() {
    let app = TestApp::new().await;
    let first = app.register("ada_l", ADA, PASSWORD).await;
    app.client().login("ada_l", OTHER_PASSWORD).await.is(401);
    assert!(app.mails().await.is_empty());

    let reply = app.client().login("ada_l", PASSWORD).await.is(403);
    assert_eq!(reply.json()["data"], json!({ "requires_activation": true, "email": ADA }));
    let second = app.mail().await.code();
    app.client().activate(ADA, &first).await.refused("code");
    app.client().activate(ADA, &second).await.ok();
}

#[tokio::test]
async fn only_the_newest_code_counts_after_a_resend_or_the_same_registration_again() {
    let app = TestApp::new().await;
    let first = app.register("ada_l", ADA, PASSWORD).await;
    let second = app.register("ada_l", ADA, PASSWORD).await;
    app.client().activate(ADA, &first).await.refused("code");
    app.client().resend(ADA).await.ok();
    let third = app.mail().await.code();
    app.client().activate(ADA, &second).await.refused("code");
    assert_eq!(app.client().activate(ADA, &third).await.ok().json()["data"], json!({}));
}

#[tokio::test]
async fn a_code_lasts_thirty_minutes() {
    let app = TestApp::new().await;
    let ada = app.register("ada_l", ADA, PASSWORD).await;
    let bob = app.register("bob_b", "bob@example.com", PASSWORD).await;
    app.advance(30 * MINUTE - 1);
    app.client().activate(ADA, &ada).await.ok();
    app.advance(1);
    app.client().activate("bob@example.com", &bob).await.refused("code");
}

#[tokio::test]
async fn a_code_works_once_under_a_race_and_only_for_its_own_address_and_purpose() {
    let app = TestApp::new().await;
    let code = app.register("ada_l", ADA, PASSWORD).await;
    app.register("bob_b", "bob@example.com", PASSWORD).await;
    app.client().activate("bob@example.com", &code).await.refused("code");
    app.client().verify_reset(ADA, &code).await.refused("code");

    let racers = (0..10)
        .map(|_| (app.client(), code.clone()))
        .map(|(client, code)| async move { client.activate(ADA, &code).await });
    assert_eq!(race(racers).await, statuses([(200, 1), (422, 9)]));
    assert_eq!(app.mails().await.len(), 1);
}

#[tokio::test]
async fn new_pending_and_known_addresses_look_the_same() {
    let app = TestApp::with_ada().await;
    app.register("pending", "pending@example.com", PASSWORD).await;
    let mut seen = Vec::new();
    for (username, email) in [("first", "new@example.com"), ("second", "pending@example.com"), ("third", ADA)]
    {
        let client = app.client();
        let replies = [
            client.api("/register", registration(username, email, OTHER_PASSWORD)).await.ok(),
            client.login(email, OTHER_PASSWORD).await.is(403),
            client.login(username, OTHER_PASSWORD).await.is(403),
            client.resend(email).await.ok(),
            client.activate(email, "abc").await.is(422),
            app.client().api("/register", registration(username, "else@example.com", PASSWORD)).await.is(422),
        ];
        seen.push(replies.map(|reply| {
            (reply.body.replace(email, "…"), reply.headers.get_all("set-cookie").iter().count())
        }));
    }
    assert!(seen[0] == seen[1] && seen[1] == seen[2], "{seen:#?}");

    for mail in app.mails().await.iter().filter(|mail| mail.to == ADA) {
        assert!(mail.subject.contains("already have an account") && mail.six_digit_words().is_empty());
    }
    app.client().login(ADA, PASSWORD).await.ok();
    // Or a stranger could learn which username goes with an address.
    app.client().login("ada_l", OTHER_PASSWORD).await.is(401);
}

#[tokio::test]
async fn the_browser_that_registered_gets_its_own_password_whichever_code_it_types() {
    for (stranger_first, types_own_code) in [(true, true), (true, false), (false, true), (false, false)] {
        let app = TestApp::new().await;
        let (owner, mut codes) = (app.client(), [String::new(), String::new()]);
        for is_stranger in [stranger_first, !stranger_first] {
            let (client, form) = match is_stranger {
                true => (
                    app.client(),
                    with(registration("mallory", ADA, OTHER_PASSWORD), "first_name", "Mallory"),
                ),
                false => (owner.clone(), registration("ada_l", ADA, PASSWORD)),
            };
            client.call("register", form).await.ok();
            codes[usize::from(!is_stranger)] = app.mail().await.code();
        }
        let next = owner
            .call("activate", json!({ "email": ADA, "code": codes[usize::from(types_own_code)] }))
            .await
            .ok();
        assert_eq!(next.json()["location"], "/login?notice=activated");
        assert_eq!(app.client().login("ada_l", PASSWORD).await.ok().data("display_name"), "Ada Lovelace");
        app.client().login(ADA, OTHER_PASSWORD).await.is(401);
        app.client().login("mallory", OTHER_PASSWORD).await.is(401);
        app.client().activate(ADA, &codes[usize::from(!types_own_code)]).await.refused("code");
    }
}

#[tokio::test]
async fn where_the_registration_cannot_be_told_the_owner_chooses_anew() {
    for (password, keeps_username) in [(PASSWORD, true), (THIRD_PASSWORD, false)] {
        let app = TestApp::new().await;
        app.register("ada_l", ADA, PASSWORD).await;
        let strangers_code = app.register("mallory", ADA, OTHER_PASSWORD).await;
        let token = app.client().activate(ADA, &strangers_code).await.ok().data("reset_token");
        app.client().reset(&token, password).await.ok();

        app.client().login(ADA, password).await.ok();
        app.client().login(ADA, OTHER_PASSWORD).await.is(401);
        app.client().login("mallory", password).await.is(401);
        assert_eq!(app.client().login("ada_l", password).await.status == 200, keeps_username);
    }
}

#[tokio::test]
async fn a_strangers_registration_cannot_outlast_the_owners() {
    let app = TestApp::new().await;
    app.register("ada_l", ADA, PASSWORD).await;
    app.advance(DAY + HOUR);
    app.register("mallory", ADA, OTHER_PASSWORD).await;
    app.advance(DAY);
    app.client().resend(ADA).await.ok();
    assert!(!app.client().activate(ADA, &app.mail().await.code()).await.ok().data("reset_token").is_empty());
}

#[tokio::test]
async fn registering_again_in_one_browser_replaces_the_first_password() {
    let app = TestApp::new().await;
    let browser = app.client();
    browser.call("register", registration("ada_l", ADA, PASSWORD)).await.ok();
    let first = app.mail().await.code();
    browser.call("register", registration("ada_l", ADA, OTHER_PASSWORD)).await.ok();
    let second = app.mail().await.code();
    app.client().activate(ADA, &first).await.refused("code");
    app.client().activate(ADA, &second).await.ok();
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().login(ADA, OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_flood_of_registrations_keeps_few_codes_alive() {
    let app = TestApp::new().await;
    for n in 0..6 {
        app.register(&format!("user{n}"), ADA, &format!("{PASSWORD} {n}")).await;
    }
    assert_eq!(app.db.count("proofs").await, 3);
}

#[tokio::test]
async fn an_unactivated_registration_lapses_and_frees_its_username() {
    let app = TestApp::new().await;
    app.register("ada_l", ADA, PASSWORD).await;
    let rival = registration("ADA_L", "rival@example.com", PASSWORD);
    assert_eq!(
        app.client().api("/register", rival.clone()).await.refused("username"),
        "This username is taken."
    );

    app.advance(2 * DAY);
    app.client().login(ADA, PASSWORD).await.is(401);
    app.client().api("/register", rival).await.ok();
    app.client().api("/register", registration("ada_again", ADA, PASSWORD)).await.ok();

    app.advance(90 * DAY);
    background::remove_expired(&app.app).await.unwrap();
    for table in ["customers", "registrations", "proofs", "attempts"] {
        assert_eq!(app.db.count(table).await, 0, "{table}");
    }
}

#[tokio::test]
async fn racing_registrations_make_one_account_an_address_and_one_holder_a_username() {
    let app = TestApp::new().await;
    let start = |form| {
        let client = app.client();
        async move { client.api("/register", form).await }
    };
    let spellings = ["ada@münchen.example", "ADA@xn--mnchen-3ya.example"];
    let same_address = (0..8).map(|n| start(registration(&format!("user{n}"), spellings[n % 2], PASSWORD)));
    assert_eq!(race(same_address).await, statuses([(200, 8)]));
    assert_eq!(app.db.column("SELECT email FROM customers").await, ["ada@xn--mnchen-3ya.example"]);

    let same_name = (0..8).map(|n| start(registration("wanted", &format!("user{n}@example.com"), PASSWORD)));
    assert_eq!(race(same_name).await, statuses([(200, 1), (422, 7)]));
}

#[tokio::test]
async fn without_activation_registering_signs_in_and_a_reset_evicts_a_stranger() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let stranger = app.client();
    let token =
        stranger.api("/register", registration("mallory", ADA, OTHER_PASSWORD)).await.ok().data("token");
    assert!(stranger.is_signed_in().await && app.client().bearer(&token).is_signed_in().await);
    assert_eq!(app.db.column("SELECT email_proven_at FROM customers").await, ["NULL"]);
    app.mail().await;

    let taken = app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.refused("email");
    assert_eq!(taken, "This address already has an account.");

    app.client().reset(app.reset_mail(ADA).await.token(), PASSWORD).await.ok();
    assert!(!stranger.is_signed_in().await && !app.client().bearer(&token).is_signed_in().await);
    stranger.login(ADA, OTHER_PASSWORD).await.is(401);
    assert_eq!(app.db.column("SELECT email_proven_at FROM customers").await, ["1800000000"]);
}

#[tokio::test]
async fn a_store_may_do_without_usernames() {
    let app = TestApp::with(&[("STORE_ASK_USERNAME", "false")]).await;
    assert!(!app.client().get("/login/register").await.ok().body.contains(r#"name="username""#));
    app.customer("", ADA).await;
    app.customer("", "bob@example.com").await;
    app.client().login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn names_come_back_as_typed_and_stay_text() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    for name in [
        "O’Neil",
        "Łukasz",
        "李",
        "{{7*7}}",
        "{ $store }",
        "'); DROP TABLE customers; --",
        "\"><b>bold</b></script>",
    ] {
        ada.api("/profile/update", json!({ "first_name": name, "last_name": "Z" })).await.ok();
        assert_eq!(app.client().login(ADA, PASSWORD).await.data("display_name"), format!("{name} Z"));
        for page in ["/", "/profile"] {
            assert!(!ada.get(page).await.ok().body.contains("<b>"));
        }
    }
    let events = app
        .db
        .column("SELECT changed_fields FROM events WHERE kind = 'customer.updated' ORDER BY id LIMIT 2")
        .await;
    assert_eq!(events, ["first_name,last_name", "first_name"]);
}

#[tokio::test]
async fn a_strangers_registration_does_not_stand_in_for_one_that_lapsed() {
    let app = TestApp::new().await;
    app.register("ada_l", ADA, PASSWORD).await;
    app.advance(3 * DAY);
    background::remove_expired(&app.app).await.unwrap();
    let code = app.register("mallory", ADA, OTHER_PASSWORD).await;
    let token = app.client().activate(ADA, &code).await.ok().data("reset_token");
    app.client().reset(&token, PASSWORD).await.ok();
    app.client().login(ADA, OTHER_PASSWORD).await.is(401);
}

#[tokio::test]
async fn a_late_code_keeps_its_registration_alive() {
    let app = TestApp::new().await;
    app.register("ada_l", ADA, PASSWORD).await;
    app.advance(2 * DAY - MINUTE);
    app.client().resend(ADA).await.ok();
    let code = app.mail().await.code();
    app.advance(29 * MINUTE);
    app.client().activate(ADA, &code).await.ok();
    app.client().login("ada_l", PASSWORD).await.ok();
}

#[tokio::test]
async fn customer_ids_do_not_tell_whether_an_address_was_known() {
    let app = TestApp::with_ada().await;
    for (username, email) in [("known", ADA), ("unknown", "new@example.com")] {
        app.client().api("/register", registration(username, email, PASSWORD)).await.ok();
    }
    assert_eq!(app.db.column("SELECT id FROM customers ORDER BY id").await, ["1", "3"]);
}

#[tokio::test]
async fn a_reset_in_the_browser_that_registered_keeps_its_details() {
    let app = TestApp::new().await;
    let owner = app.client();
    owner.call("register", registration("ada_l", ADA, PASSWORD)).await.ok();
    app.mail().await;
    app.register("mallory", ADA, OTHER_PASSWORD).await;
    owner.call("forgot", json!({ "email": ADA })).await.ok();
    owner
        .call(
            "reset-password",
            json!({ "reset_token": app.mail().await.token(), "new_password": THIRD_PASSWORD }),
        )
        .await
        .ok();
    app.client().login("ada_l", THIRD_PASSWORD).await.ok();
}

//! What one client can cost others, in failed sign-ins and in mail.

use crate::{
    social::{OIDC, with_providers},
    support::*,
};

#[tokio::test]
async fn the_password_of_a_registration_counts_against_the_client_and_is_audited() {
    let app = TestApp::new().await;
    let (members, stranger, mut statuses) =
        (["a@example.com", "b@example.com", "c@example.com"], app.client(), Vec::new());
    for (index, email) in members.into_iter().enumerate() {
        app.customer(&format!("member{index}"), email).await;
        stranger
            .api("/register", registration(&format!("stranger{index}"), email, OTHER_PASSWORD))
            .await
            .ok();
        for _ in 0..10 {
            statuses.push(stranger.login(email, OTHER_PASSWORD).await.status);
        }
        app.client().login(email, PASSWORD).await.ok();
        app.mails().await;
    }
    assert_eq!(statuses, crate::support::statuses([(403, 5), (429, 25)]));
    let owner = app.staff("owner").await;
    assert_eq!(owner.column("/audit?kind=customer.sign_in_failed", "detail").await, ["not_activated"; 5]);
    assert!(owner.column("/audit?kind=limit.reached", "detail").await.contains(&json!("sign_in")));
}

#[tokio::test]
async fn every_kind_of_failed_sign_in_counts_against_the_client() {
    let (app, provider) = with_providers(&[]).await;
    app.customer("ada_l", ADA).await;
    app.customer("bob_b", "bob@example.com").await;
    let (ada, owner, client) = (app.signed_in(ADA).await, app.staff("owner").await, app.client());
    let (mut laptop, phone) = (Laptop::added_to(&ada).await, app.turn_on_authenticator(&ada).await);
    owner.admin("POST", "/customers/2/block", Value::Null).await.ok();
    let mut ticket = String::new();
    for _ in 0..6 {
        ticket = client.login(ADA, PASSWORD).await.is(403).data("second_step_token");
    }
    let guess = json!({ "second_step_token": ticket, "code": wrong_code(&phone.next_code(&app)) });
    client.api("/verify-second-step", guess).await.is(422);
    client.login("bob_b", PASSWORD).await.is(403);
    laptop.verifies_user = false;
    laptop.sign_in(&client, "passkey-sign-in").await.is(400);
    client
        .get(&provider.consent(&client, OIDC).await.replace("code=", "error=access_denied&x="))
        .await
        .redirect();
    provider.script().id_claims = json!({ "nonce": "another" });
    provider.trip(&client, OIDC).await;
    client.login("nobody", PASSWORD).await.is(401);
    client.login("nobody", PASSWORD).await.is(429);
    assert_eq!(
        json!(owner.column("/audit?kind=customer.sign_in_failed", "detail").await),
        json!([null, "oidc: bad_token", "oidc: declined", "passkey", "blocked", "authenticator"])
    );
    laptop.verifies_user = true;
    laptop.sign_in(&client, "passkey-sign-in").await.ok();
}

#[tokio::test]
async fn a_client_causes_only_so_many_mails_unless_it_is_a_back_end() {
    let app = TestApp::with_ada_and(&[("LIMIT_MAIL", "3/3600")]).await;
    let key = app.staff("owner").await.make_key(json!([])).await;
    let client = app.client();
    client.resend("a@example.com").await.ok();
    client.call("staff-forgot", json!({ "email": "b@example.com" })).await.ok();
    for email in ["c@example.com", "d@example.com"] {
        client.forgot(email).await.ok();
    }
    app.mails().await;
    for refused in [client.clone(), client.header("x-api-key", "lk_guess")] {
        refused.forgot(ADA).await.is(429);
        refused.forgot("nobody@example.com").await.is(429);
    }
    assert!(app.mails().await.is_empty());
    // Registering has its own limit by client, and its mail must not go missing.
    client.api("/register", registration("bob_b", "bob@example.com", PASSWORD)).await.ok();
    app.mail().await.code();

    let back_end = client.header("x-api-key", &key);
    for (index, expected) in [200, 200, 200, 429].into_iter().enumerate() {
        let email = format!("shopper{index}@example.com");
        back_end.forgot(&email).await.ok();
        back_end.header("x-client-address", "192.0.2.7").forgot(&email).await.is(expected);
    }
}

#[tokio::test]
async fn many_clients_cause_only_so_many_mails_to_one_address() {
    let app = TestApp::with_ada().await;
    for email in ["new@example.com", ADA] {
        app.advance(HOUR);
        for index in 0..8 {
            app.client()
                .api(
                    "/register",
                    registration(&format!("{}_name{index}", &email[..3]), email, OTHER_PASSWORD),
                )
                .await
                .ok();
        }
        assert_eq!(app.mails().await.len(), 6);
    }
    let form = json!({ "new_email": "new@example.com", "current_password": PASSWORD });
    for _ in 0..6 {
        app.client()
            .api("/register", registration("new_name0", "new@example.com", OTHER_PASSWORD))
            .await
            .ok();
    }
    app.signed_in(ADA).await.call("change-email", form).await.is(429);

    let open = app.another_instance(&[("STORE_REQUIRE_ACTIVATION", "false")]).await.unwrap();
    open.client().api("/register", registration("stranger", "bystander@example.com", PASSWORD)).await.ok();
    let stranger = open.signed_in("stranger").await;
    app.mails().await;
    for _ in 0..4 {
        stranger.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
        stranger.change_password(OTHER_PASSWORD, PASSWORD).await.ok();
    }
    assert_eq!(app.mails().await.len(), 6);
}

#[tokio::test]
async fn registrations_of_an_imported_address_share_one_salt_also_in_a_race() {
    let app = TestApp::new().await;
    app.import_ada().await;
    let requests = (0..8).map(|index| {
        let (client, form) = (
            app.client(),
            registration(&format!("stranger{index}"), ADA, &format!("{OTHER_PASSWORD} {index}")),
        );
        async move { client.api("/register", form).await }
    });
    assert_eq!(race(requests).await, [200; 8]);
    let hashes = app.db.column("SELECT password_hash FROM registrations").await;
    let recipes: std::collections::BTreeSet<_> =
        hashes.iter().map(|hash| hash.rsplit_once('$').unwrap().0).collect();
    assert_eq!((hashes.len(), recipes.len()), (8, 1));
    app.client().login(ADA, &format!("{OTHER_PASSWORD} 3")).await.is(403);
    app.client().login(ADA, PASSWORD).await.ok();
}

use crate::support::*;

fn create(email: &str, password: &str, more: &str) -> String {
    let input =
        format!(r#"email: "{email}", password: "{password}", firstname: "Ada", lastname: "King" {more}"#);
    format!("mutation {{ createCustomerV2(input: {{ {input} }}) {{ customer {{ id firstname gender }} }} }}")
}

fn confirm(email: &str, code: &str) -> String {
    format!(
        r#"mutation {{ confirmEmail(input: {{ email: "{email}", confirmation_key: "{code}" }}) {{ customer {{ lastname }} }} }}"#
    )
}

fn reset(email: &str, token: &str) -> String {
    format!(
        r#"mutation {{ resetPassword(email: "{email}", resetPasswordToken: "{token}", newPassword: "{THIRD_PASSWORD}") }}"#
    )
}

fn error(reply: &Value) -> &Value {
    &reply["errors"][0]["extensions"]
}

#[tokio::test]
async fn no_answer_tells_who_has_an_account() {
    let app = TestApp::with_ada().await;
    let answers = async |email: &str| {
        let client = app.client();
        [
            client.graphql_token(email, OTHER_PASSWORD).await,
            client.graphql(&format!(r#"mutation {{ requestPasswordResetEmail(email: "{email}") }}"#)).await,
            client.graphql(&reset(email, "000000")).await,
            client.graphql(&reset(email, &"0".repeat(64))).await,
            client.graphql(&create(email, OTHER_PASSWORD, "")).await,
            client.graphql(&confirm(email, "000000")).await,
        ]
    };
    let known = answers(ADA).await;
    assert_eq!(known, answers("bob@example.com").await);
    assert_eq!(
        known[4],
        json!({ "data": { "createCustomerV2": { "customer": { "id": null, "firstname": "Ada", "gender": null } } } })
    );
}

#[tokio::test]
async fn errors_use_magentos_names_and_nothing_is_dropped_in_silence() {
    let app = TestApp::with_ada().await;
    let (client, ada) = (app.client(), app.signed_in(ADA).await);
    let refused = client.graphql(&create("nobody", "short", "")).await;
    assert_eq!(error(&refused)["category"], "graphql-input");
    assert_eq!(
        error(&refused)["fields"].as_object().unwrap().keys().collect::<Vec<_>>(),
        ["email", "password"]
    );
    let pending = client
        .graphql(&create(
            "bob@example.com",
            PASSWORD,
            r#"gender: 2, prefix: "Dr", suffix: "", is_subscribed: false"#,
        ))
        .await;
    assert_eq!(pending["extensions"]["not_saved"], json!(["prefix"]));

    let update = |input: &str| {
        format!(
            "mutation {{ updateCustomerV2(input: {{ {input} }}) {{ customer {{ firstname lastname gender taxvat }} }} }}"
        )
    };
    let changed = ada.graphql(&update(r#"lastname: "King", gender: 2, taxvat: "T1""#)).await;
    assert_eq!(
        changed,
        json!({ "data": { "updateCustomerV2": { "customer": { "firstname": "Ada", "lastname": "King", "gender": 2, "taxvat": "T1" } } } })
    );
    assert!(error(&ada.graphql(&update("gender: 9")).await)["fields"]["gender"].is_string());
    let change = format!(
        r#"mutation {{ changeCustomerPassword(currentPassword: "no", newPassword: "{OTHER_PASSWORD}") {{ id }} }}"#
    );
    assert!(error(&ada.graphql(&change).await)["fields"]["currentPassword"].is_string());

    let open = app.another_instance(&[("STORE_REQUIRE_ACTIVATION", "false")]).await.unwrap();
    let made = open.client().graphql(&create("eve@example.com", PASSWORD, "gender: 2")).await;
    assert!(made["data"]["createCustomerV2"]["customer"]["gender"] == 2 && made["extensions"].is_null());
}

#[tokio::test]
async fn a_disputed_registration_and_a_reset_link_work_only_for_their_own_address() {
    let app = TestApp::with_ada().await;
    let (client, bob) = (app.client(), "bob@example.com");
    for password in [PASSWORD, OTHER_PASSWORD] {
        client.graphql(&create(bob, password, "")).await;
    }
    let unclear = client.graphql(&confirm(bob, &app.mails().await[0].code())).await;
    let by_dispute = error(&unclear)["reset_token"].as_str().unwrap().to_owned();
    let by_link = app.reset_mail(ADA).await.token().to_owned();
    for (token, own, other) in [(by_dispute, bob, ADA), (by_link, ADA, bob)] {
        assert!(
            error(&client.graphql(&reset(other, &token)).await)["fields"]["resetPasswordToken"].is_string()
        );
        assert_eq!(client.graphql(&reset(own, &token)).await["data"]["resetPassword"], true);
        client.login(own, THIRD_PASSWORD).await.ok();
    }
}

#[tokio::test]
async fn only_a_customers_bearer_token_of_this_store_counts() {
    let app = TestApp::with_ada().await;
    let (ada, second) = (app.signed_in(ADA).await, app.add_store("second", &[]).await);
    for client in [ada.cookies_only(), app.staff("owner").await.client, second.bearer(&ada.token())] {
        for query in ["{ customer { email } }", "mutation { revokeCustomerToken { result } }"] {
            assert_eq!(error(&client.graphql(query).await)["category"], "graphql-authorization");
        }
    }
    assert!(ada.is_signed_in().await);
}

#[tokio::test]
async fn one_request_guesses_one_password_within_the_usual_limits() {
    let app = TestApp::with_ada().await;
    let guess = |(alias, password)| {
        format!(r#"{alias}: generateCustomerToken(email: "{ADA}", password: "{password}") {{ token }}"#)
    };
    let guesses = [("a", OTHER_PASSWORD), ("b", PASSWORD)].map(guess).join(" ");
    let query = format!("mutation {{ ...all }} fragment all on Mutation {{ {guesses} }}");
    let client = app.client();
    let reply = client.graphql(&query).await;
    assert_eq!(reply["data"], json!({ "a": null, "b": null }));
    assert_eq!(app.events("customer.sign_in_failed").await, 1);
    client.rest("POST", "/graphql", json!([{ "query": query }, { "query": query }])).await.is(400);

    for _ in 0..10 {
        client.graphql_token(ADA, OTHER_PASSWORD).await;
    }
    assert!(error(&client.graphql_token(ADA, PASSWORD).await)["retry_after"].is_number());
    client.rest_login(ADA).await.is(429);
}

#[tokio::test]
async fn a_query_that_is_too_deep_or_too_large_is_refused_unread() {
    let app = TestApp::new().await;
    let doubling: String =
        (0..12).map(|n| format!("fragment f{n} on Query {{ ...f{0} ...f{0} }}", n + 1)).collect();
    for (query, status, cause) in [
        (
            format!("{{ __schema {{ types {}{{ name {} }} }}", "{ ofType ".repeat(30), "}".repeat(31)),
            400,
            "levels",
        ),
        (format!("{{ customer(a: {}) }}", "[".repeat(1500)), 400, "levels"),
        (format!("{{ {} }}", "__typename ".repeat(301)), 400, "fields"),
        (format!("{{ ...f0 }} {doubling} fragment f12 on Query {{ __typename }}"), 400, "fields"),
        (format!("{{ __typename {} }}", "@a ".repeat(3000)), 400, "tokens"),
        (" ".repeat(1 << 20), 413, "KiB"),
    ] {
        let reply = app.client().rest("POST", "/graphql", json!({ "query": query })).await.is(status).json();
        assert!(reply["errors"][0]["message"].as_str().unwrap().contains(cause), "{cause}: {reply}");
    }
}

use crate::support::*;

const SHARED: &str = "192.0.2.7";

async fn fail_from_many_addresses(app: &TestApp, name: &str, times: usize) {
    for _ in 0..times {
        app.client().login(name, OTHER_PASSWORD).await.is(401);
    }
}

#[tokio::test]
async fn five_failures_hold_an_address_for_five_minutes_on_every_door_and_instance() {
    let app = TestApp::with_ada().await;
    let (client, right) = (app.client_at(SHARED), json!({ "username": ADA, "password": PASSWORD }));
    for n in 0..5 {
        client.login(&format!("nobody{n}"), PASSWORD).await.is(401);
    }
    app.advance(MINUTE);
    let restarted = app.another_instance(&[]).await.unwrap().client_at(SHARED);
    for reply in [
        restarted.login(ADA, PASSWORD).await,
        client.call("sign-in", right.clone()).await,
        client.submit("/login", "sign-in", right).await,
    ] {
        assert_eq!((reply.status, reply.header("retry-after")), (429, "240"));
        assert!(reply.body.contains("try again in 4 minutes"));
    }
    app.client().login(ADA, PASSWORD).await.ok();
    app.advance(4 * MINUTE);
    client.login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn unknown_names_and_wrong_passwords_get_one_reply_and_one_lock() {
    let app = TestApp::with_ada().await;
    let mut seen = Vec::new();
    for name in [ADA, "nobody@example.com"] {
        let wrong = app.client().login(name, OTHER_PASSWORD).await.is(401);
        fail_from_many_addresses(&app, &name.to_uppercase(), 9).await;
        let locked = app.client().login(name, PASSWORD).await.is(429);
        assert_eq!(locked.header("retry-after"), "600");
        seen.push((wrong.body, locked.body));
    }
    assert_eq!(seen[0], seen[1]);
    app.advance(10 * MINUTE);
    fail_from_many_addresses(&app, ADA, 1).await;
    app.client().login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn a_success_breaks_the_row_and_forgives_only_that_accounts_failures() {
    let app = TestApp::with_ada().await;
    for _ in 0..2 {
        fail_from_many_addresses(&app, ADA, 9).await;
        app.client().login("ada_l", PASSWORD).await.ok();
    }
    let attempt = async |name, password| app.client_at(SHARED).login(name, password).await.status;
    for name in ["victim", "victim", ADA, "ada_l"] {
        assert_eq!(attempt(name, OTHER_PASSWORD).await, 401);
    }
    assert_eq!(attempt(ADA, PASSWORD).await, 200);
    for expected in [401, 401, 401, 429] {
        assert_eq!(attempt("victim", OTHER_PASSWORD).await, expected);
    }
}

#[tokio::test]
async fn a_known_browser_gets_past_a_strangers_failures_but_not_its_own() {
    let app = TestApp::with_ada().await;
    app.customer("mallory", "mallory@example.com").await;
    let (owner, stranger) = (app.client_at(SHARED), app.client());
    owner.login(ADA, PASSWORD).await.ok();
    owner.call("sign-out", json!({})).await.ok();
    stranger.login("mallory", PASSWORD).await.ok();

    fail_from_many_addresses(&app, ADA, 5).await;
    for _ in 0..5 {
        app.client_at(SHARED).login(ADA, OTHER_PASSWORD).await.is(401);
    }
    owner.login(ADA, PASSWORD).await.ok();
    stranger.login(ADA, PASSWORD).await.is(429);

    for expected in statuses([(401, 5), (429, 1)]) {
        owner.login(ADA, OTHER_PASSWORD).await.is(expected);
    }
}

#[tokio::test]
async fn a_reset_lifts_the_lock_and_the_owners_own_failures() {
    let app = TestApp::with_ada().await;
    let owner = app.client();
    fail_from_many_addresses(&app, "ada_l", 10).await;
    fail_from_many_addresses(&app, ADA, 5).await;
    for _ in 0..5 {
        owner.login(ADA, OTHER_PASSWORD).await.is(401);
    }
    owner.reset(app.reset_mail(ADA).await.token(), THIRD_PASSWORD).await.ok();
    owner.login(ADA, THIRD_PASSWORD).await.ok();
    app.client().login("ada_l", THIRD_PASSWORD).await.ok();
}

#[tokio::test]
async fn registering_a_guess_is_no_way_around_the_lock() {
    let app = TestApp::with_ada().await;
    app.client().api("/register", registration("mallory", ADA, THIRD_PASSWORD)).await.ok();
    fail_from_many_addresses(&app, ADA, 9).await;
    app.client().login(ADA, THIRD_PASSWORD).await.is(403);
    app.client().login(ADA, OTHER_PASSWORD).await.is(429);
}

#[tokio::test]
async fn limits_hold_under_parallel_requests_to_two_instances() {
    let first = TestApp::with_ada().await;
    let apps = [first.another_instance(&[]).await.unwrap(), first];
    let burst = |route: &'static str, address: Option<&'static str>, body: &dyn Fn(usize) -> Value| {
        let requests: Vec<_> = (0..30)
            .map(|n| (address.map_or_else(|| apps[n % 2].client(), |at| apps[n % 2].client_at(at)), body(n)))
            .collect();
        race(requests.into_iter().map(move |(client, body)| async move { client.api(route, body).await }))
    };
    let guess = |name: String| json!({ "username": name, "password": OTHER_PASSWORD });
    assert_eq!(
        burst("/login", Some(SHARED), &|n| guess(format!("user{n}"))).await,
        statuses([(401, 5), (429, 25)])
    );
    assert_eq!(burst("/login", None, &|_| guess(ADA.into())).await, statuses([(401, 10), (429, 20)]));

    let new = |n| registration(&format!("user{n}"), &format!("user{n}@example.com"), PASSWORD);
    assert_eq!(burst("/register", Some(SHARED), &new).await, statuses([(200, 3), (429, 27)]));
    for route in ["/forgot-password", "/resend-activation"] {
        assert_eq!(burst(route, None, &|_| json!({ "email": ADA })).await, statuses([(200, 3), (429, 27)]));
    }
    for route in ["/verify-activation", "/verify-reset-code"] {
        let guess = |n| json!({ "email": format!("nobody{n}@example.com"), "code": "000000" });
        assert_eq!(burst(route, Some(SHARED), &guess).await, statuses([(422, 5), (429, 25)]));
    }
    let guess = |_| json!({ "email": "nobody@example.com", "code": "000000" });
    assert_eq!(burst("/verify-reset-code", None, &guess).await, statuses([(422, 20), (429, 10)]));
}

#[tokio::test]
async fn fifty_customers_behind_one_address_all_sign_in_at_once() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let registrations = (0..50).map(|n| {
        (app.client(), registration(&format!("user{n}"), &format!("user{n}@example.com"), PASSWORD))
    });
    race(registrations.map(|(client, form)| async move { client.api("/register", form).await })).await;
    let sign_ins = (0..50).map(|n| (app.client_at(SHARED), format!("user{n}")));
    assert_eq!(
        race(sign_ins.map(|(client, name)| async move { client.login(&name, PASSWORD).await })).await,
        statuses([(200, 50)])
    );
}

#[tokio::test]
async fn a_form_refused_for_a_typo_does_not_count() {
    let app = TestApp::with_ada().await;
    let client = app.client();
    for _ in 0..6 {
        client.api("/register", registration("bob_b", "bob@example", PASSWORD)).await.refused("email");
        client.api("/register", registration("ada_l", "bob@example.com", PASSWORD)).await.refused("username");
        client.login(ADA, "").await.refused("password");
        client.activate("bob@example.com", "12345").await.refused("code");
    }
    client.api("/register", registration("bob_b", "bob@example.com", PASSWORD)).await.ok();
    client.activate("bob@example.com", &app.mail().await.code()).await.ok();
    client.login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn mail_requests_are_limited_by_address_known_or_not_for_an_hour() {
    let app = TestApp::new().await;
    app.register("ada_l", ADA, PASSWORD).await;
    for email in [ADA, "nobody@example.com"] {
        for expected in [200, 200, 200, 429] {
            app.client().forgot(email).await.is(expected);
            app.client().resend(email).await.is(expected);
        }
    }
    app.client().login(ADA, PASSWORD).await.is(403);
    assert_eq!(app.mails().await.len(), 6);
    app.advance(HOUR);
    app.client().forgot(ADA).await.ok();
}

#[tokio::test]
async fn five_wrong_tries_void_a_code() {
    for (tries, expected) in [(4, 200), (5, 422)] {
        let app = TestApp::new().await;
        let code = app.register("ada_l", ADA, PASSWORD).await;
        for _ in 0..tries {
            app.client().activate(ADA, &wrong_code(&code)).await.refused("code");
        }
        app.client().activate(ADA, &code).await.is(expected);
    }
}

#[tokio::test]
async fn twenty_wrong_codes_stop_codes_for_a_day_but_not_links() {
    let app = TestApp::with_ada().await;
    for _ in 0..20 {
        app.client().verify_reset(ADA, "000000").await.refused("code");
    }
    let mail = app.reset_mail(ADA).await;
    let stopped = app.client().verify_reset(ADA, &mail.code()).await.is(429);
    assert_eq!((stopped.header("retry-after"), &stopped.json()["code"]), ("86400", &json!("codes_stopped")));
    app.client().reset(mail.token(), OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn a_session_cannot_be_used_to_guess_the_password() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let guesses = (0..12)
        .map(|_| ada.clone())
        .map(|ada| async move { ada.change_password(THIRD_PASSWORD, OTHER_PASSWORD).await });
    assert_eq!(race(guesses).await, statuses([(422, 5), (429, 7)]));
    ada.change_password(PASSWORD, OTHER_PASSWORD).await.is(429);
}

#[tokio::test]
async fn clients_are_told_apart_by_what_they_cannot_choose() {
    let app = TestApp::with(&[
        ("TRUSTED_PROXIES", "10.0.0.0/8"),
        ("LIMIT_SIGN_IN", "1/300"),
        ("LIMIT_LOCKOUT", "99/600"),
    ])
    .await;
    let via = |peer, forwarded| app.client_at(peer).header("x-forwarded-for", forwarded);
    for (client, expected) in [
        (via("192.0.2.1", "198.51.100.1"), 401),
        (via("192.0.2.1", "198.51.100.2"), 429),
        (via("10.0.0.1", "198.51.100.1"), 401),
        (via("10.0.0.2", "198.51.100.9, 198.51.100.1, 10.0.0.1"), 429),
        (app.client_at("::ffff:192.0.2.1"), 429),
        (app.client_at("::ffff:192.0.2.2"), 401),
        (app.client_at("2001:db8:0:1::1"), 401),
        (app.client_at("2001:db8:0:1:ffff::2"), 429),
        (app.client_at("2001:db8:0:2::1"), 401),
    ] {
        client.login("nobody", PASSWORD).await.is(expected);
    }
}

#[tokio::test]
async fn after_a_new_password_only_the_browser_that_set_it_is_known() {
    for by_reset in [false, true] {
        let app = TestApp::with_ada().await;
        let intruder = app.signed_in(ADA).await;
        let owner = if by_reset { app.client() } else { app.signed_in(ADA).await };
        match by_reset {
            true => owner.reset(app.reset_mail(ADA).await.token(), THIRD_PASSWORD).await.ok(),
            false => owner.change_password(PASSWORD, THIRD_PASSWORD).await.ok(),
        };
        fail_from_many_addresses(&app, ADA, 10).await;
        intruder.login(ADA, OTHER_PASSWORD).await.is(429);
        owner.login(ADA, THIRD_PASSWORD).await.ok();
    }
}

#[tokio::test]
async fn clearing_a_name_frees_the_customers_usual_browser_too() {
    use latchkey::{domain::forms::LimitSubject, service::staff::customers};
    let app = TestApp::with_ada_and(&[("LIMIT_LOCKOUT", "5/600")]).await;
    let owner = app.signed_in(ADA).await;
    for expected in statuses([(401, 5), (429, 1)]) {
        owner.login("ada_l", OTHER_PASSWORD).await.is(expected);
    }
    customers::clear_limit(&app.command(), &LimitSubject::parse(ADA).unwrap()).await.unwrap();
    owner.login("ada_l", PASSWORD).await.ok();
}

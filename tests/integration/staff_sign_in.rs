use crate::support::*;
use latchkey::{domain::LoginName, service::staff::invitations};

const FIXED: [(&str, &str); 2] = [("ADMIN_USERNAME", "Night.Shift"), ("ADMIN_PASSWORD", THIRD_PASSWORD)];

fn token_of(link: &str) -> &str {
    link.split_once("/admin/setup?token=").unwrap().1
}

#[tokio::test]
async fn the_first_link_makes_one_owner_and_then_no_more() {
    let app = TestApp::new().await;
    let first_link = async || invitations::for_first_owner(&app.visit()).await.unwrap();
    let links = [first_link().await.unwrap(), first_link().await.unwrap()];
    for _ in 0..2 {
        assert!(app.client().get(&links[0][SITE.len()..]).await.ok().body.contains("Your role: Owner"));
    }
    let weak = with(with(staff_account("grace"), "token", token_of(&links[0])), "password", "short");
    app.client().call("staff-join", weak).await.objects_to("password");

    let joins = (0..6).map(|index| {
        let (client, form) = (
            app.client(),
            with(staff_account(&format!("owner{index}")), "token", token_of(&links[index % 2])),
        );
        async move { client.call("staff-join", form).await }
    });
    assert_eq!(race(joins).await, statuses([(200, 1), (410, 5)]));
    assert_eq!((first_link().await, app.db.count("staff").await), (None, 1));
    assert!(app.client().get(&links[1][SITE.len()..]).await.body.contains("expired"));
}

#[tokio::test]
async fn a_link_from_the_shell_sets_a_forgotten_password_once_and_lapses() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let link = async || {
        invitations::for_new_password(&app.command(), &LoginName::parse("OWNER").unwrap()).await.unwrap()
    };
    let reset = async |link: &str| {
        app.client()
            .call("staff-reset-password", json!({ "token": token_of(link), "new_password": OTHER_PASSWORD }))
            .await
    };
    let key = app.client().bearer(&owner.make_key(json!(["audit"])).await);
    app.mail().await;
    let lapsed = link().await;
    app.advance(DAY);
    reset(&lapsed).await.is(410);
    let (used, older) = (link().await, link().await);
    reset(&used).await.ok();
    reset(&used).await.is(410);
    reset(&older).await.is(410);
    key.get("/rest/admin/audit").await.is(401);
    assert!(
        !owner.cookies_only().is_signed_in().await && app.mail().await.subject.contains("staff password")
    );
    app.client().staff_login("owner@staff.example", OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn staff_and_customers_are_separate_in_every_way() {
    let app = TestApp::new().await;
    let email = "owner@staff.example";
    let owner = app.staff("owner").await;
    app.client().login(email, PASSWORD).await.is(401);
    app.client().forgot(email).await.ok();
    assert!(app.mails().await.is_empty());
    app.customer("owner", email).await;
    app.customer("ada_l", ADA).await;
    app.client().staff_login(ADA, PASSWORD).await.is(401);

    let (staff, customer) =
        (app.client().staff_login("owner", PASSWORD).await.ok(), app.client().rest_login(email).await.ok());
    app.client().bearer(&staff.text("access_token")).me().await.is(401);
    owner.cookies_only().me().await.is(401);
    owner.get("/profile/addresses").await.is(403);
    owner.call("delete-account", json!({ "current_password": PASSWORD })).await.is(401);
    app.client().auth("refresh", json!({ "refresh_token": staff.text("refresh_token") })).await.is(401);
    app.client()
        .rest("POST", "/rest/auth/admin/refresh", json!({ "refresh_token": customer.text("refresh_token") }))
        .await
        .is(401);
    assert_eq!(owner.items("/customers").await.len(), 2);

    // The shop holds the customers' key, and must not be able to make a staff token with it.
    let key = jsonwebtoken::EncodingKey::from_secret(JWT_SECRET.as_bytes()).unwrap();
    let forged = jsonwebtoken::encode(&Default::default(), &claims(&owner.token()), &key).unwrap();
    app.client().bearer(&forged).get("/rest/admin/staff").await.is(401);
    app.add_store("moss", &[]).await.bearer(&owner.token()).get("/rest/admin/staff").await.is(401);
}

#[tokio::test]
async fn a_change_of_roles_takes_effect_at_once_and_shows_in_the_next_token() {
    let app = TestApp::new().await;
    let (owner, clerk) = (app.staff("owner").await, app.staff_named("clerk", "marketing,orders").await);
    let pair = app.client().staff_login("clerk", PASSWORD).await.ok();
    assert_eq!(
        claims(&pair.text("access_token"))["data"],
        json!({ "userId": clerk.id.to_string(), "type": "backend", "roles": [8, 6] })
    );
    clerk.get("/rest/admin/customers").await.ok();
    owner.admin("POST", &format!("/staff/{}", clerk.id), json!({ "roles": ["reporting"] })).await.ok();
    clerk.get("/rest/admin/customers").await.is(403);
    let refresh = async |token| {
        app.client().rest("POST", "/rest/auth/admin/refresh", json!({ "refreshToken": token })).await
    };
    let fresh = refresh(pair.text("refresh_token")).await.ok();
    assert_eq!(claims(&fresh.text("access_token"))["data"]["roles"], json!([7]));

    owner.admin("DELETE", &format!("/staff/{}", clerk.id), Value::Null).await.ok();
    clerk.get("/rest/admin/me").await.is(401);
    refresh(fresh.text("refresh_token")).await.is(401);
    app.client().staff_login("clerk", PASSWORD).await.is(401);
    owner.admin("POST", &format!("/staff/{}/restore", clerk.id), Value::Null).await.ok();
    app.client().staff_login("clerk", PASSWORD).await.ok();
}

#[tokio::test]
async fn sign_in_leads_to_the_home_of_the_first_role_and_out_again() {
    let app = TestApp::with(&[("ROLE_HOME_ORDERS", "https://office.shop.example/orders")]).await;
    for (name, roles, home) in [
        ("first", "orders,admin", "https://office.shop.example/orders"),
        ("second", "admin,orders", "/admin"),
        ("third", "media", "/admin/tasks"),
    ] {
        app.staff_named(name, roles).await;
        let (browser, form) = (app.client(), json!({ "username": name, "password": PASSWORD }));
        assert_eq!(browser.submit("/admin/login", "staff-sign-in", form.clone()).await.redirect(), home);
        assert_eq!(browser.get("/admin/login").await.redirect(), home);
        assert_eq!(
            browser.submit("/admin/logout", "sign-out", json!({})).await.redirect(),
            "/admin/login?notice=signed-out"
        );
        assert_eq!(
            browser
                .submit("/admin/login", "staff-sign-in", with(form, "redirect_to", "/profile"))
                .await
                .redirect(),
            "/profile"
        );
    }
    let page = app.client_at("203.0.113.9").get("/admin/login").await.ok();
    assert!(
        page.body.contains("203.0.113.9")
            && page.header("content-security-policy").contains("https://office.shop.example")
    );
    for (old, new) in
        [("/login?a=1", "/admin/login?a=1"), ("/login.htm", "/admin/login"), ("", "/admin"), ("/", "/admin")]
    {
        assert_eq!(app.client().get(&format!("/advisable{old}")).await.redirect(), new);
    }
    assert_eq!(
        app.client().get("/login?redirect_to=/admin/tasks").await.redirect(),
        "/admin/login?redirect_to=%2Fadmin%2Ftasks"
    );
}

#[tokio::test]
async fn five_failures_hold_an_address_for_ten_minutes_on_both_doors_and_in_parallel() {
    let app = TestApp::with_ada().await;
    app.staff("owner").await;
    let guesser = app.client();
    let guesses = (0..8).map(|index| {
        let guesser = guesser.clone();
        async move {
            match index % 2 {
                0 => guesser.staff_login("owner", OTHER_PASSWORD).await,
                _ => {
                    guesser.call("staff-sign-in", json!({ "username": "nobody", "password": PASSWORD })).await
                }
            }
        }
    });
    assert_eq!(race(guesses).await, statuses([(401, 5), (429, 3)]));
    guesser.rest_login(ADA).await.ok();
    app.advance(9 * MINUTE);
    assert_eq!(guesser.staff_login("owner", PASSWORD).await.is(429).header("retry-after"), "60");
    app.advance(MINUTE);
    guesser.staff_login("owner", PASSWORD).await.ok();
    assert_eq!(app.events("staff.sign_in_failed").await, 5);
}

#[tokio::test]
async fn fixed_accounts_work_plain_or_hashed_and_end_with_their_settings() {
    let app = TestApp::with_ada_and(&FIXED).await;
    let hash = app.db.column("SELECT password_hash FROM customers").await.remove(0);
    app.client().staff_login("night.shift", PASSWORD).await.is(401);
    let token = app.client().staff_login("night.shift", THIRD_PASSWORD).await.ok().text("access_token");
    let me = app.client().bearer(&token).get("/rest/admin/me").await.ok().json();
    assert_eq!([&me["roles"], &me["provider"], &me["email"]], [&json!([3]), &json!("fixed"), &Value::Null]);
    app.client().bearer(&token).get("/profile/password").await.is(403);

    let both = app
        .another_instance(&[
            FIXED[0],
            ("ADMIN_PASSWORD", OTHER_PASSWORD),
            ("OWNER_USERNAME", "root"),
            ("OWNER_PASSWORD", &hash),
        ])
        .await
        .unwrap();
    both.client().bearer(&token).get("/rest/admin/me").await.is(401);
    both.client().staff_login("night.shift", OTHER_PASSWORD).await.ok();
    both.client().bearer(&token).get("/rest/admin/me").await.is(401);
    both.client().staff_login("root", &hash).await.is(401);
    let root =
        both.client().bearer(&both.client().staff_login("root", PASSWORD).await.ok().text("access_token"));
    root.admin("POST", &format!("/staff/{}/password", me["id"]), json!({ "new_password": PASSWORD }))
        .await
        .is(409);
    assert_eq!(invitations::for_first_owner(&both.visit()).await.unwrap(), None);

    let off = app.another_instance(&[FIXED[0], FIXED[1], ("STAFF_FIXED", "false")]).await.unwrap();
    off.client().staff_login("night.shift", THIRD_PASSWORD).await.is(401);
    let refusal = app.another_instance(&[FIXED[0]]).await.err().unwrap().to_string();
    assert!(refusal.contains("LATCHKEY_ADMIN_USERNAME: expected LATCHKEY_ADMIN_PASSWORD"), "{refusal}");
}

#[tokio::test]
async fn switching_the_database_provider_off_ends_its_sessions() {
    let app = TestApp::new().await;
    let token = app.staff("owner").await.token();
    let off = app.another_instance(&[("STAFF_DATABASE", "false")]).await.unwrap();
    off.client().bearer(&token).get("/rest/admin/me").await.is(401);
    off.client().staff_login("owner", PASSWORD).await.is(401);
}

/// `end2end/` stops a real PostgreSQL. Here the connections are closed, which lets the clock move.
#[tokio::test]
async fn during_an_outage_a_fixed_account_gets_the_status_page_briefly_and_within_a_limit() {
    let app = TestApp::with_ada_and(&FIXED).await;
    let browser = app.staff("owner").await.cookies_only();
    app.app.close().await;
    assert_eq!(app.client().rest_login(ADA).await.is(503).text("code"), "unavailable");
    app.client().staff_login("owner", PASSWORD).await.is(503);
    browser.get("/admin/login").await.ok();
    let form = json!({ "username": "night.shift", "password": THIRD_PASSWORD });
    assert_eq!(browser.submit("/admin/login", "staff-sign-in", form).await.redirect(), "/admin/status");
    assert!(browser.get("/admin/status").await.ok().body.contains("Doesn’t answer"));

    let guesser = app.client();
    let token = guesser.staff_login("night.shift", THIRD_PASSWORD).await.ok().text("access_token");
    assert_eq!(guesser.bearer(&token).get("/rest/admin/status").await.ok().json()["database_answers"], false);
    for expected in statuses([(401, 5), (429, 1)]) {
        guesser.staff_login("night.shift", PASSWORD).await.is(expected);
    }
    let recovered = app.another_instance(&FIXED).await.unwrap().client().bearer(&token);
    recovered.get("/rest/admin/customers").await.is(401);
    app.advance(15 * MINUTE);
    recovered.get("/rest/admin/status").await.is(401);
}

#[tokio::test]
async fn staff_keep_their_own_profile_on_the_customers_pages() {
    let app = TestApp::new().await;
    let clerk = app.staff("cms").await;
    let other = app.client().bearer(&app.client().staff_login("cms", PASSWORD).await.text("access_token"));
    clerk
        .call("update-profile", json!({ "first_name": "Grace", "last_name": "Hopper", "language": "en" }))
        .await
        .ok();
    clerk.upload_to("/api/upload-avatar", "avatar", &picture(image::ImageFormat::Png)).await.ok();
    let page = clerk.get("/profile").await.ok().body;
    let avatar = page.split("src=\"/avatars/").nth(1).unwrap().split('"').next().unwrap();
    app.client().get(&format!("/avatars/{avatar}")).await.ok();
    clerk
        .call("change-password", json!({ "current_password": PASSWORD, "new_password": OTHER_PASSWORD }))
        .await
        .ok();
    other.get("/rest/admin/me").await.is(401);
    assert_eq!(clerk.get("/rest/admin/me").await.ok().text("first_name"), "Grace");
    assert!(clerk.get("/profile/devices").await.ok().body.contains("Password changed"));
    assert_eq!((app.events("staff.updated").await, app.events("customer.updated").await), (2, 0));
}

#[tokio::test]
async fn the_staff_guard_lets_in_by_role_and_says_who() {
    let app = TestApp::new().await;
    let (owner, clerk) = (
        app.staff("owner").await.cookies_only(),
        app.staff_named("clerk", "orders,cms").await.cookies_only(),
    );
    let reply = clerk.get("/guard/staff?role=cms").await.ok();
    assert_eq!(
        ["user-type", "username", "roles"].map(|name| reply.header(&format!("x-latchkey-{name}"))),
        ["backend", "clerk", "orders,cms"]
    );
    clerk.get("/guard/staff?role=admin&mode=status").await.is(403);
    owner.get("/guard/staff?role=admin").await.ok();
    owner.get("/guard/staff?role=boss").await.is(404);
    owner.get("/guard/customers").await.ok();
    owner.get("/guard/guests").await.is(302);
}

#[tokio::test]
async fn a_back_end_with_a_key_names_its_visitors_addresses() {
    let app = TestApp::with_ada().await;
    let key = app.staff("owner").await.make_key(json!([])).await;
    let back_end = app.client();
    let for_visitor = |address| back_end.header("x-api-key", &key).header("x-client-address", address);
    for expected in statuses([(401, 5), (429, 1)]) {
        for_visitor("203.0.113.1").rest_login("nobody@example.com").await.is(expected);
    }
    for_visitor("203.0.113.2").rest_login(ADA).await.ok();
    back_end.header("x-client-address", "203.0.113.1").rest_login(ADA).await.ok();
    for_visitor("somewhere").rest_login(ADA).await.is(422);
    for_visitor("203.0.113.2").header("x-api-key", "lk_wrong").rest_login(ADA).await.is(401);
}

//! Staff accounts, their links and their keys.

use crate::support::*;
use latchkey::{
    domain::import::Part,
    service::{
        import::{self, Files, Source},
        staff::{Authority, invitations},
    },
};

#[tokio::test]
async fn a_colleague_without_a_password_is_mailed_a_link_that_dies_with_the_address() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let form = |name| with(with(staff_account(name), "password", Value::Null), "roles", json!(["orders"]));
    let choose = async |mail: &Received| {
        app.client()
            .call("staff-reset-password", json!({ "token": mail.token(), "new_password": PASSWORD }))
            .await
    };
    owner.admin("POST", "/staff", form("clerk")).await.is(201);
    let mail = app.mail().await;
    assert_eq!(mail.to, "clerk@staff.example");
    choose(&mail).await.ok();
    choose(&mail).await.is(410);
    app.client().staff_login("clerk", PASSWORD).await.ok();

    app.mails().await;
    let id = owner.admin("POST", "/staff", form("typo")).await.is(201).json()["id"].take();
    let astray = app.mail().await;
    owner.admin("POST", &format!("/staff/{id}"), json!({ "email": "right@staff.example" })).await.ok();
    choose(&astray).await.is(410);
}

#[tokio::test]
async fn a_forgotten_staff_password_answers_alike_and_its_link_leads_to_the_first_store_for_an_hour() {
    let app = TestApp::new().await;
    app.staff("owner").await;
    let moss = app.add_store("moss", &[]).await;
    let ask = async |email: &str| moss.call("staff-forgot", json!({ "email": email })).await;
    assert_eq!(ask("nobody@staff.example").await.ok().body, ask("owner@staff.example").await.ok().body);
    let link = app.mail().await.link().strip_prefix(SITE).unwrap().to_owned();
    assert!(app.client().get(&link).await.ok().body.contains("new_password"));
    for expected in [200, 200, 429] {
        assert_eq!(
            [ask("nobody@staff.example").await.status, ask("owner@staff.example").await.status],
            [expected; 2]
        );
    }
    app.advance(HOUR);
    assert!(app.client().get(&link).await.ok().body.contains("This link has expired"));
}

#[tokio::test]
async fn a_fixed_owner_voids_the_first_owners_link_for_good() {
    let app = TestApp::new().await;
    let link = invitations::for_first_owner(&app.visit()).await.unwrap().unwrap();
    let form = with(staff_account("squatter"), "token", link.split_once('=').unwrap().1);
    let fixed =
        app.another_instance(&[("OWNER_USERNAME", "root"), ("OWNER_PASSWORD", PASSWORD)]).await.unwrap();
    for instance in [&fixed, &app] {
        instance.client().call("staff-join", form.clone()).await.is(410);
    }
}

#[tokio::test]
async fn a_fixed_accounts_name_is_reserved_also_against_a_colleague_who_had_it_first() {
    let app = TestApp::new().await;
    let admin = app.staff("admin").await.token();
    app.staff_named("early", "cms").await;
    let settings = [("OWNER_USERNAME", "early@staff.example"), ("OWNER_PASSWORD", OTHER_PASSWORD)];
    let fixed = app.another_instance(&settings).await.unwrap();
    let client = fixed.client();
    for (index, expected) in [401, 401, 401, 401, 401, 429].into_iter().enumerate() {
        client.staff_login(["early", "early@staff.example"][index % 2], PASSWORD).await;
        client.staff_login("early@staff.example", THIRD_PASSWORD).await.is(expected);
    }

    let fixed = app.another_instance(&[("OWNER_USERNAME", "Root@Staff.example"), settings[1]]).await.unwrap();
    let admin = fixed.client().bearer(&admin);
    let form = with(with(staff_account("rival"), "email", "root@staff.example"), "roles", json!(["cms"]));
    assert_eq!(admin.admin("POST", "/staff", form.clone()).await.errors(), ["email"]);
    assert_eq!(admin.admin("POST", "/staff/2", form).await.errors(), ["email"]);
    let own = json!({ "new_email": "root@staff.example", "current_password": PASSWORD });
    admin.call("change-email", own).await.objects_to("new_email");
}

#[tokio::test]
async fn a_key_works_through_its_last_day_and_shows_its_last_use() {
    let app = TestApp::new().await;
    let (owner, today) = (app.staff("owner").await, app.app.now());
    let make = async |day: &str| {
        owner.admin("POST", "/keys", json!({ "name": "shop", "scopes": ["audit"], "expires_on": day })).await
    };
    for refused in ["2020-01-01", "2031-02-30", "soon"] {
        assert_eq!(make(refused).await.errors(), ["expiresOn"]);
    }
    let key = app.client().bearer(&make(&today.date()).await.is(201).text("secret"));
    app.advance(DAY - 1 - today.0 % DAY);
    key.get("/rest/admin/audit").await.ok();
    let listed = app.staff("developer").await.items("/keys").await.remove(0);
    assert_eq!(
        [&listed["expires_on"], &listed["last_used_at"]],
        [&json!(today.date()), &json!(app.app.now().rfc3339())]
    );
    app.advance(1);
    key.get("/rest/admin/audit").await.is(401);
}

#[tokio::test]
async fn single_sign_on_that_is_down_or_has_merely_timed_out_leaves_the_keys() {
    let (app, keycloak) = crate::sso::with_keycloak(&[]).await;
    keycloak.script().access_claims = crate::sso::holding("advisable", "42");
    let browser = app.client();
    keycloak.trip(&browser, "/admin/sso/login").await;
    let key = app.client().bearer(&browser.make_key(json!(["audit"])).await);
    keycloak.script().broken = "/token";
    crate::sso::let_the_token_expire(&app, &keycloak);
    for _ in 0..3 {
        key.get("/rest/admin/audit").await.ok();
    }
    assert_eq!(keycloak.calls_to("/token"), 2);
    keycloak.script().mend();
    keycloak.script().refuses_refresh = true;
    keycloak.script().refusal_description = Some("Session not active");
    app.advance(MINUTE);
    key.get("/rest/admin/audit").await.ok();
    assert!(!browser.is_signed_in().await);
}

#[tokio::test]
async fn only_those_who_could_take_the_accounts_anyway_move_a_stores_reset_links() {
    let app = TestApp::new().await;
    app.add_store("moss", &[]).await;
    let (owner, admin) = (app.staff("owner").await, app.staff("admin").await);
    let key = app.client().bearer(&owner.make_key(json!(["stores"])).await);
    let moss = format!("/stores/{}", owner.column("/stores", "id").await[1]);
    key.admin("POST", &moss, json!({ "public_url": "https://elsewhere.example" })).await.is(403);
    key.admin("POST", &moss, json!({ "public_url": "https://moss.example", "store_name": "Moss" }))
        .await
        .ok();
    admin.admin("POST", &moss, json!({ "public_url": "https://elsewhere.example" })).await.ok();
}

#[tokio::test]
async fn only_an_owners_import_marks_an_address_as_proven() {
    struct Quiet;
    impl import::Watcher for Quiet {
        fn remark(&mut self, _: latchkey::domain::import::Remark) {}
        fn progress(&mut self, _: &latchkey::domain::import::Report, _: f64) {}
    }
    let app = TestApp::new().await;
    for role in ["admin", "owner"] {
        let own = latchkey::service::sessions::by_token(&app.visit(), &app.staff(role).await.token())
            .await
            .unwrap();
        let permit = Authority::of_session(&app.visit(), &own).unwrap().permit().unwrap();
        let file = format!("email,email_proven_at\n{role}@example.com,2026-01-01T00:00:00Z\n");
        let files =
            Files(vec![(Part::Customers, "file".to_owned(), Source::Bytes(file.into_bytes().into()))]);
        import::run(&permit, &from("latchkey"), &files, false, &mut Quiet).await.unwrap();
    }
    assert_eq!(
        app.stored("email email_proven_at").await,
        ["admin@example.com|", "owner@example.com|2026-01-01T00:00:00Z"]
    );
}

#[tokio::test]
async fn no_part_of_an_exported_cell_is_a_formula_and_it_imports_as_it_was() {
    let (app, other) = (TestApp::with_ada().await, TestApp::new().await);
    app.signed_in(ADA).await.rest("POST", "/rest/customer/me", json!({ "last_name": "x;=1+1" })).await.ok();
    assert_eq!(app.stored("last_name").await, ["x;'=1+1"]);
    other.import(&from("latchkey"), app.exported(true).await).await.clean();
    assert_eq!(other.signed_in(ADA).await.me().await.text("last_name"), "x;=1+1");
}

//! Databases that the first release wrote. `end2end/release-data/make.spec.ts` made them with that release's binary.

use crate::support::*;

const SQLITE: [&str; 2] =
    [include_str!("../data/release-1/sqlite.sql"), include_str!("../data/release-1/sqlite.json")];
const POSTGRES: [&str; 2] =
    [include_str!("../data/release-1/postgres.sql"), include_str!("../data/release-1/postgres.json")];
const GRACE: &str = "grace@example.com";

/// With what the release handed out and answered, and the clock a minute after that.
async fn upgraded() -> (TestApp, Value) {
    let [dump, facts] = if std::env::var_os("TEST_POSTGRES_URL").is_some() { POSTGRES } else { SQLITE };
    let facts: Value = serde_json::from_str(facts).unwrap();
    let app = TestApp::on(async |db| db.execute(dump).await, &[("SECRET", text(&facts, "secret"))]).await;
    app.advance(facts["made_at"].as_i64().unwrap() + MINUTE - app.app.now().0);
    (app, facts)
}

fn text<'a>(facts: &'a Value, name: &str) -> &'a str {
    facts[name].as_str().unwrap()
}

/// A later release may add fields, and must keep these.
#[track_caller]
fn assert_holds(now: &Value, then: &Value, place: &str) {
    match then {
        Value::Object(fields) => fields
            .iter()
            .for_each(|(name, field)| assert_holds(&now[name], field, &format!("{place} {name}"))),
        Value::Array(items) => {
            assert_eq!(now.as_array().map(Vec::len), Some(items.len()), "{place}");
            items.iter().enumerate().for_each(|(index, item)| assert_holds(&now[index], item, place));
        }
        _ => assert_eq!(now, then, "{place}"),
    }
}

#[tokio::test]
async fn every_record_reads_as_the_release_gave_it() {
    let (app, facts) = upgraded().await;
    for (holder, replies) in facts["replies"].as_object().unwrap() {
        let client = app.client().bearer(text(&facts, holder));
        for (path, then) in replies.as_object().unwrap() {
            assert_holds(&client.get(path).await.ok().json(), then, path);
        }
    }
    let url = facts["replies"]["access_token"]["/rest/customer/me"]["avatar_url"].as_str().unwrap();
    let avatar = app.client().get(&url[SITE.len()..]).await.ok().bytes;
    assert_eq!(hex::encode(avatar), text(&facts, "avatar"));
}

#[tokio::test]
async fn every_way_in_still_works() {
    let (app, facts) = upgraded().await;
    app.client().login("ada_l", PASSWORD).await.ok();
    app.client().staff_login("owner", PASSWORD).await.ok();
    app.client().auth("refresh", json!({ "refresh_token": facts["refresh_token"] })).await.ok();
    app.client().with_cookie("latchkey_session", text(&facts, "staff_cookie")).get("/admin/staff").await.ok();
    app.client().bearer(text(&facts, "api_key")).get("/rest/admin/customers").await.ok();

    let outlet = app.client().header("host", "outlet.example");
    outlet.login(ADA, OTHER_PASSWORD).await.ok();
    outlet.login(ADA, PASSWORD).await.is(401);

    let phone = Phone::with(text(&facts, "authenticator"));
    for code in [phone.next_code(&app), text(&facts, "recovery_code").to_owned()] {
        let ticket = app.client().rest_login(GRACE).await.is(403).text("second_step_token");
        app.client().auth("second-step", json!({ "second_step_token": ticket, "code": code })).await.ok();
    }

    let [id, secret] = ["client_id", "client_secret"].map(|name| text(&facts, name).to_owned());
    let browser = app.client().with_cookie("latchkey_session", text(&facts, "cookie"));
    let tokens = Platform { id, secret, http: app.client() }.tokens(&browser, json!({})).await;
    assert_eq!(claims(tokens["id_token"].as_str().unwrap())["email"], ADA);
}

#[tokio::test]
async fn its_stores_keep_to_passwords_until_told_otherwise() {
    let (app, _) = upgraded().await;
    let ask = async |client: Client| client.auth("code", json!({ "email": ADA })).await.status;
    assert_eq!(
        [ask(app.client()).await, ask(app.client().header("host", "outlet.example")).await],
        [409, 409]
    );
    assert_eq!(ask(app.add_store("later", &[]).await).await, 200);
    let choice = vec![("store_sign_in".to_owned(), "both".to_owned())];
    latchkey::service::staff::stores::change(&app.command(), "default", choice).await.unwrap();
    assert_eq!(ask(app.client()).await, 200);
}

#[tokio::test]
async fn a_queued_mail_goes_out_and_its_code_works() {
    let (app, _) = upgraded().await;
    let mail = app.mail().await;
    app.client().activate(&mail.to, &mail.code()).await.ok();
    app.client().login("li_wei", PASSWORD).await.ok();
}

#[tokio::test]
async fn each_customer_gets_a_uid_and_can_be_searched_for() {
    let (app, facts) = upgraded().await;
    let uids = app.db.column("SELECT DISTINCT uid FROM customers").await;
    assert_eq!(uids.len(), app.db.count("customers").await);
    assert!(uids.iter().all(|uid| uuid::Uuid::parse_str(uid).unwrap().get_version_num() == 4));
    let key = app.client().bearer(text(&facts, "api_key"));
    let postcode = app.db.column("SELECT postcode FROM addresses WHERE customer_id IN (SELECT id FROM customers WHERE username = 'ada_l')").await;
    for (search, expected) in
        [("lovelace", ADA), (&postcode[0].replace(' ', "+"), ADA), ("li_wei", "pending")]
    {
        let found =
            key.get(&format!("/rest/admin/customers?q={search}")).await.ok().json()["items"].to_string();
        assert!(found.contains(expected), "{search}: {found}");
    }
}

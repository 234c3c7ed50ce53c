use crate::support::*;
use axum::{Json, http::StatusCode, routing::post};
use std::sync::{Arc, Mutex};

const VALID: [&str; 3] = ["EL094259216", "LU26375245", "DE811907980"];

/// Knows the ids above, and fails in VIES's ways when told to.
#[derive(Clone, Default)]
struct Vies {
    asked: Arc<Mutex<Vec<Value>>>,
    trouble: Arc<Mutex<Option<(u16, String)>>>,
}

fn error_inside_200(code: &str) -> Option<(u16, String)> {
    Some((200, json!({ "actionSucceed": false, "errorWrappers": [{ "error": code }] }).to_string()))
}

impl Vies {
    async fn answer(self, question: Value) -> (StatusCode, String) {
        self.asked.lock().unwrap().push(question.clone());
        let id =
            [&question["countryCode"], &question["vatNumber"]].map(|part| part.as_str().unwrap()).concat();
        let proof = if question["requesterNumber"].is_string() { "WAPIAAAAX1" } else { "" };
        let verdict = json!({ "valid": VALID.contains(&id.as_str()), "name": "---", "address": "---", "requestIdentifier": proof });
        let (status, body) = self.trouble.lock().unwrap().clone().unwrap_or((200, verdict.to_string()));
        if status == 0 {
            std::future::pending::<()>().await;
        }
        (StatusCode::from_u16(status).unwrap(), body)
    }

    fn fail(&self, trouble: Option<(u16, String)>) {
        *self.trouble.lock().unwrap() = trouble;
    }

    fn take_questions(&self) -> Vec<Value> {
        std::mem::take(&mut self.asked.lock().unwrap())
    }
}

async fn shop(settings: &[(&str, &str)]) -> (TestApp, Client, Vies) {
    let vies = Vies::default();
    let serving = vies.clone();
    let url =
        stand_in(axum::Router::new().route("/", post(move |Json(question)| serving.answer(question)))).await;
    let defaults =
        [("STORE_VAT_CHECK", "true"), ("VIES_URL", &url), ("VIES_TIMEOUT", "2"), ("STORE_COUNTRY", "LU")];
    let app = TestApp::with_ada_and(&[&defaults, settings].concat()).await;
    let ada = app.signed_in(ADA).await;
    (app, ada, vies)
}

const GROUPS: [(&str, &str); 3] = [
    ("STORE_VAT_GROUP_DOMESTIC", "Trade"),
    ("STORE_VAT_GROUP_EU", "EU trade"),
    ("STORE_VAT_GROUP_INVALID", "Unverified"),
];

fn billing(country: &str, vat_id: &str) -> Value {
    with(with(address(country), "vat_id", vat_id), "default_billing", "true")
}

async fn check(client: &Client) -> Value {
    client.export().await["addresses"][0]["vat_check"].take()
}

async fn group(client: &Client) -> Value {
    client.export().await["customer"]["group"].take()
}

#[tokio::test]
async fn a_greek_id_is_checked_after_saving_as_el_and_the_bare_number() {
    let (app, ada, vies) = shop(&[("STORE_VAT_ID", "LU 2637.5245")]).await;
    ada.call("save-address", billing("GR", "gr 094.259.216")).await.ok();
    assert!(
        vies.take_questions().is_empty()
            && ada.get("/profile/addresses").await.body.contains("Not checked yet")
    );
    app.mails().await;
    let expected = json!({ "countryCode": "EL", "vatNumber": "094259216", "requesterMemberStateCode": "LU", "requesterNumber": "26375245" });
    assert_eq!(vies.take_questions(), [expected]);
    assert_eq!(
        check(&ada).await,
        json!({ "status": "valid", "checked_at": "2027-01-15T08:00:00Z", "request_id": "WAPIAAAAX1" })
    );
    assert_eq!(group(&ada).await, "General");
}

#[tokio::test]
async fn vies_is_not_asked_when_the_store_or_the_id_gives_no_cause() {
    for (is_on, country, vat_id, expected) in [
        ("false", "LU", "LU26375245", Value::Null),
        ("true", "GB", "GB123456789", Value::Null),
        ("true", "LU", "", Value::Null),
        ("true", "LU", "none / keine", json!("invalid")),
    ] {
        let (app, ada, vies) = shop(&[("STORE_VAT_CHECK", is_on)]).await;
        ada.call("save-address", billing(country, vat_id)).await.ok();
        app.mails().await;
        assert!(vies.take_questions().is_empty());
        assert_eq!(check(&ada).await["status"], expected);
    }
}

#[tokio::test]
async fn every_kind_of_outage_is_retried_and_overwrites_nothing() {
    let (app, ada, vies) = shop(&GROUPS).await;
    ada.call("save-address", billing("DE", "811907980")).await.ok();
    app.mails().await;
    let before = check(&ada).await;
    vies.take_questions();

    ada.call("save-address", with(billing("DE", "DE 811 907 980"), "id", "1")).await.ok();
    let codes = [
        "MS_UNAVAILABLE",
        "SERVICE_UNAVAILABLE",
        "TIMEOUT",
        "MS_MAX_CONCURRENT_REQ",
        "GLOBAL_MAX_CONCURRENT_REQ_TIME",
    ];
    let others = [
        (200, "<html>Maintenance</html>"),
        (200, "{}"),
        (200, r#"{"valid": false, "userError": "MS_UNAVAILABLE"}"#),
        (500, r#"{"valid": false}"#),
        (302, ""),
        (0, "never answers"),
    ];
    for trouble in codes
        .map(error_inside_200)
        .into_iter()
        .chain(others.map(|(status, body)| Some((status, body.into()))))
    {
        vies.fail(trouble);
        app.advance(5 * MINUTE);
        app.mails().await;
        assert_eq!(
            (vies.take_questions().len(), check(&ada).await, group(&ada).await),
            (1, before.clone(), json!("EU trade"))
        );
    }
    vies.fail(None);
    app.advance(5 * MINUTE);
    app.mails().await;
    assert_ne!(check(&ada).await["checked_at"], before["checked_at"]);
    assert_eq!(app.db.count("jobs").await, 0);
}

#[tokio::test]
async fn invalid_input_is_a_bad_number_and_is_not_retried() {
    let (app, ada, vies) = shop(&[]).await;
    vies.fail(error_inside_200("INVALID_INPUT"));
    ada.call("save-address", billing("DE", "12")).await.ok();
    app.mails().await;
    assert_eq!((check(&ada).await["status"].take(), app.db.count("jobs").await), (json!("invalid"), 0));
}

#[tokio::test]
async fn the_default_billing_address_decides_the_group() {
    let (app, ada, _vies) = shop(&GROUPS).await;
    ada.call("save-address", address("LU")).await.ok();
    for (country, vat_id, expected) in [
        ("LU", "26375245", "Trade"),
        ("LU", "DE811907980", "Trade"),
        ("GR", "094259216", "EU trade"),
        ("FR", "00000000000", "Unverified"),
    ] {
        ada.call("save-address", with(billing(country, vat_id), "id", "1")).await.ok();
        assert_eq!(
            (check(&ada).await["status"].take(), group(&ada).await),
            (json!("not_checked"), json!("General"))
        );
        app.mails().await;
        assert_eq!(group(&ada).await, expected);
    }
    ada.call("save-address", with(address("DE"), "vat_id", "811907980")).await.ok();
    app.mails().await;
    assert_eq!(group(&ada).await, "Unverified");
    ada.call("save-address", with(billing("DE", "811907980"), "id", "2")).await.ok();
    assert_eq!(group(&ada).await, "EU trade");
    ada.call("delete-address", json!({ "id": "2" })).await.ok();
    app.mails().await;
    assert_eq!((group(&ada).await, app.events("customer.group_changed").await), (json!("General"), 9));
}

#[tokio::test]
async fn a_pinned_group_stays() {
    let (app, ada, _vies) = shop(&GROUPS).await;
    app.db.execute("UPDATE customers SET group_pinned = 1").await;
    ada.call("save-address", billing("LU", "26375245")).await.ok();
    app.mails().await;
    assert_eq!((check(&ada).await["status"].take(), group(&ada).await), (json!("valid"), json!("General")));
}

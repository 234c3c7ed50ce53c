//! What staff can find a customer by.

use super::create;
use crate::support::*;

/// The part before the `@` of each who is found.
async fn found(owner: &Colleague, search: &str) -> String {
    let query = url::form_urlencoded::Serializer::new(String::new()).append_pair("q", search).finish();
    let emails = owner.column(&format!("/customers?{query}"), "email").await;
    emails
        .iter()
        .map(|email| email.as_str().unwrap().split('@').next().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[tokio::test]
async fn each_kind_of_search_finds_its_customer_and_nobody_else() {
    let app = TestApp::new().await;
    let file = "id,email,first_name,last_name,phone,billing_company,billing_street,billing_city,billing_postcode,billing_country\n\
        9001,a@poczta.example,Lech,Wałęsa,+48 (58) 555-01-23,,,,,\n\
        9002,b@mail.uni-trier.example,Anna,van der Berg,,Smith & Sons,1 Way,London,SW1A 1AA,GB\n\
        90020,c@example.com,太郎,山本,,,,,,\n\
        9004,d@example.com,Jürgen,Müller,,,Weg 1,Dresden,01067,DE\n";
    app.import(&from("php"), file).await.clean();
    app.register("newcomer", "e@example.com", PASSWORD).await;
    app.add_store("moss", &[])
        .await
        .auth("guest", json!({ "email": "f@example.com", "last_name": "Berg" }))
        .await
        .is(201);
    let owner = app.staff("owner").await;
    let uid = app.stored("uid").await.remove(2);
    for (searches, expected) in [
        ("walesa|lech wal|0585550123|555 01 23|+48585550123|@poczta.example|poczta|9001", "a"),
        (
            "berg|BERG anna|vanderberg|sons|anna smith|sw1a1aa|SW1A 1AA|uni-trier.example|9002|\u{200b}berg",
            "b",
        ),
        (&format!("山本太郎|太郎|{uid}"), "c"),
        ("mueller|muller jurgen|01067|müller 01067|müller example.com", "d"),
        ("lovelace|newcomer", "e"),
        ("erg|berg lech|5550124|_|'|\\", ""),
    ] {
        for search in searches.split('|') {
            assert_eq!(found(&owner, search).await, expected, "{search}");
        }
    }
}

#[tokio::test]
async fn the_search_follows_each_change_and_forgets_a_deleted_customer() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    let path = format!("/customers/{}", create(&owner, "a@first.example", "Grace", "Murray").await["id"]);
    owner.admin("POST", &path, json!({ "last_name": "Hopper", "email": "a@second.example" })).await.ok();
    let added =
        owner.admin("POST", &format!("{path}/addresses"), with(address("LU"), "company", "Remington")).await;
    for (search, expected) in
        [("murray", ""), ("first.example", ""), ("hopper", "a"), ("second.example", "a"), ("remington", "a")]
    {
        assert_eq!(found(&owner, search).await, expected, "{search}");
    }
    owner.admin("DELETE", &format!("{path}/addresses/{}", added.json()["id"]), Value::Null).await.ok();
    assert_eq!(found(&owner, "remington").await, "");
    owner.admin("DELETE", &path, Value::Null).await.ok();
    assert_eq!([app.db.count("search_terms").await, app.db.count("search_texts").await], [0, 0]);
}

#[tokio::test]
async fn a_whole_name_is_found_among_thousands_who_share_each_of_its_words() {
    let app = TestApp::new().await;
    let rows: String =
        (0..3100).map(|n| format!("j{n}@example.com,John,Other\ns{n}@example.com,Else,Smith\n")).collect();
    app.import(&from("php"), format!("email,first_name,last_name\nboth@example.com,John,Smith\n{rows}"))
        .await
        .clean();
    let owner = app.staff("owner").await;
    for search in ["john smith", "smith jo"] {
        assert_eq!(found(&owner, search).await, "both");
    }
    owner.admin("POST", "/customers/6000/block", Value::Null).await.ok();
    assert_eq!(owner.column("/customers?q=other&status=blocked", "id").await, [6000]);
}

//! No id and no uid ever passes to another person.

use super::create;
use crate::support::*;
use latchkey::{domain::forms::WebhookUrl, service::staff::webhooks};
use proptest::{prelude::*, strategy::ValueTree, test_runner::TestRunner};
use std::collections::HashSet;

fn people(names: &str) -> String {
    names.split(' ').fold("email\n".to_owned(), |file, name| file + name + "@example.com\n")
}

#[tokio::test]
async fn the_uid_is_in_rest_guards_and_webhooks_up_to_the_deletion() {
    let (app, shop) = (TestApp::with_ada().await, Shop::start().await);
    webhooks::add(&app.command(), WebhookUrl::parse(&shop.url).unwrap()).await.unwrap();
    let ada = app.signed_in(ADA).await;
    let uid = ada.me().await.text("uid");
    assert_eq!(uuid::Uuid::parse_str(&uid).unwrap().get_version_num(), 4);
    assert_eq!(ada.get("/guard/customers").await.ok().header("x-latchkey-uid"), uid);
    ada.call("delete-account", json!({ "current_password": PASSWORD })).await.ok();
    app.mails().await;
    let told: Vec<_> = shop.bodies().iter().map(|body| body["data"]["customer"]["uid"].clone()).collect();
    assert_eq!(told, [uid.as_str(); 2]);

    app.customer("ada_l", ADA).await;
    let again = app.signed_in(ADA).await.me().await.json();
    assert!(again["uid"] != uid && again["id"] != 1);
}

#[tokio::test]
async fn an_export_keeps_each_unused_id_and_lists_the_others() {
    let old = TestApp::new().await;
    old.import(&from("php"), people("a b c d e")).await.clean();
    old.db.execute("DELETE FROM customers WHERE id IN (3, 5)").await;
    let file = old.exported(false).await;

    let new = TestApp::new().await;
    let owner = new.staff("owner").await;
    let dry = new
        .try_import(&from("latchkey"), &[(latchkey::domain::import::Part::Customers, file.as_bytes())], true)
        .await;
    assert_eq!(dry.unwrap().report.renumbered, 1);
    // As if a first run had been cut short.
    let start: String = file.split_inclusive('\n').take(3).collect();
    let warnings = new.import(&from("latchkey"), start).await.clean().warnings;
    assert!(
        warnings.len() == 1
            && warnings[0].contains("the id 1 has been used here, so a@example.com gets the id")
    );
    let again = new.import(&from("latchkey"), &file).await.clean().warnings;
    assert!(
        again.len() == 1 && again[0].contains("a@example.com has the id") && again[0].ends_with("and not 1"),
        "{again:?}"
    );
    assert_eq!(new.stored("id email").await[..2], ["2|b@example.com", "4|d@example.com"]);
    let uids = async |app: &TestApp| app.stored("uid email").await.into_iter().collect::<HashSet<_>>();
    assert_eq!(uids(&new).await, uids(&old).await);
    assert!(create(&owner, "f@example.com", "F", "").await["id"].as_i64() > Some(1_000_000));

    owner.admin("DELETE", "/customers/4", Value::Null).await.ok();
    owner.admin("POST", "/customers/2", json!({ "email": "bea@example.com" })).await.ok();
    assert_eq!(new.import(&from("latchkey"), &file).await.clean().report.created, 0);
    let third = TestApp::new().await;
    third.import(&from("php"), people("w x y z")).await.clean();
    assert_eq!(new.import(&from("latchkey"), third.exported(false).await).await.clean().report.renumbered, 3);
    assert_eq!(new.db.count("customers WHERE id = 4").await, 0);

    new.import(&from("drupal"), "uid,mail\n77,g@example.com\n").await.clean();
    assert_eq!(new.stored("old_id").await.last().unwrap(), "77");
}

fn customers() -> impl Strategy<Value = Vec<(Value, Vec<Value>, u8)>> {
    const TEXT: &str = "[a-zÉß李'\"=+@;,&-]([a-z0-9ö山'\"=;, \\\\]{0,8}[a-z;'])?|NULL|&amp;|007";
    let details =
        (TEXT, prop::option::of(TEXT), prop::option::of("[+0][0-9]{3} ?[0-9]{4}"), prop::option::of(TEXT));
    let details = details.prop_map(|(first, last, phone, tax)| json!({ "first_name": first, "last_name": last, "phone": phone, "tax_number": tax }));
    let postal = (
        prop::sample::select(&["LU", "JP", "XK", "SG", "BH"][..]),
        prop::collection::vec(TEXT, 1..4),
        TEXT,
        "[0-9]{3,5}",
        prop::option::of(TEXT),
    );
    let postal = (postal, any::<bool>()).prop_map(|((country, street, city, postcode, more), is_default)| {
        json!({ "country": country, "street": street, "city": city, "postcode": postcode, "region": more, "company": more, "default_shipping": is_default })
    });
    prop::collection::vec((details, prop::collection::vec(postal, 0..3), 0..6u8), 40)
}

#[tokio::test]
async fn random_customers_are_the_same_after_an_export_into_a_new_installation() {
    let (old, new) = (TestApp::new().await, TestApp::new().await);
    let (owner, new_owner) = (old.staff("owner").await, new.staff("owner").await);
    old.import(
        &from("opencart"),
        "customer_id,email,customer_group_id,newsletter\n007,old@example.com,2,1\n",
    )
    .await
    .clean();
    for (index, (details, book, fate)) in
        customers().new_tree(&mut TestRunner::deterministic()).unwrap().current().into_iter().enumerate()
    {
        let form = with(details, "email", format!("c{index}@example.com"));
        let made = match fate {
            0 => old.client().auth("guest", with(form, "address", json!(book.first()))).await,
            _ => owner.admin("POST", "/customers", form).await,
        };
        let path = format!("/customers/{}", made.is(201).json()["id"]);
        for postal in book.into_iter().filter(|_| fate > 0) {
            owner.admin("POST", &format!("{path}/addresses"), postal).await.is(201);
        }
        match fate {
            1 => drop(owner.admin("POST", &format!("{path}/block"), Value::Null).await.ok()),
            2 => drop(owner.admin("DELETE", &path, Value::Null).await.ok()),
            _ => {}
        }
    }
    let file = old.exported(true).await;
    assert_eq!(new.import(&from("latchkey"), &file).await.clean().warnings, [""; 0]);
    assert_eq!(new.exported(true).await, file);
    let records = async |staff: &Colleague| {
        let mut records = Vec::new();
        for id in staff.column("/customers?limit=200", "id").await {
            let mut record = staff.admin("GET", &format!("/customers/{id}"), Value::Null).await.ok().json();
            record["book"] =
                staff.admin("GET", &format!("/customers/{id}/addresses"), Value::Null).await.ok().json();
            record["sessions"].take();
            let own_ids = regex_lite::Regex::new(r#""group_id":\d+|"first_name":null,"id":\d+"#).unwrap();
            records.push(own_ids.replace_all(&record.to_string(), "").into_owned());
        }
        records
    };
    let before = records(&owner).await;
    assert!(before.len() > 25);
    assert_eq!(records(&new_owner).await, before);
}

/// Adds a customer, and returns their id.
async fn add(installation: &Installation, name: &str) -> i64 {
    std::fs::write(installation.folder.path().join("one.csv"), people(name)).unwrap();
    assert!(installation.run(&["import", "one.csv", "--from", "php"], &[]).await.0);
    let export = installation.run(&["export"], &[]).await.1;
    let row = export.lines().find(|row| row.contains(&format!("\"{name}@"))).unwrap();
    row.split('"').nth(1).unwrap().parse().unwrap()
}

#[tokio::test]
async fn no_restore_gives_out_an_id_again() {
    let installation = Installation::new(&[]).await;
    let run = async |line: &str| installation.run(&line.split(' ').collect::<Vec<_>>(), &[]).await;
    let mut ids = vec![add(&installation, "before").await];
    let is_sqlite = installation.db.is_sqlite();
    assert_eq!(run("backup copy").await.0, is_sqlite);
    ids.push(add(&installation, "after").await);
    for round in ["first", "second"] {
        if !is_sqlite {
            // What pg_restore leaves.
            installation
                .db
                .execute("DELETE FROM customers WHERE id > 1; SELECT setval('customers_id_seq', 1)")
                .await;
        }
        let (succeeded, output) = run(if is_sqlite { "restore copy" } else { "restore" }).await;
        assert!(succeeded && output.contains("New customers get ids from"), "{output}");
        ids.push(add(&installation, round).await);
        assert!(run("export").await.1.contains("written: 2"));
    }
    if is_sqlite {
        let copy = installation.folder.path().join("copy");
        let started = Installation::new(&[("DATA_DIR", copy.to_str().unwrap())]).await;
        assert!(!started.run(&["export"], &[]).await.1.contains("get ids from"));
        ids.push(add(&started, "started").await);
        assert_eq!(add(&started, "next").await, ids[4] + 1);
    }
    assert!(ids[..2] == [1, 2] && ids[2..].iter().all(|id| *id > 10_000_000), "{ids:?}");
    assert_eq!(ids.iter().collect::<HashSet<_>>().len(), ids.len());
}

#[tokio::test]
async fn a_restore_that_cannot_succeed_says_why_and_changes_nothing() {
    let installation = Installation::new(&[]).await;
    let run = async |line: &str| installation.run(&line.split(' ').collect::<Vec<_>>(), &[]).await;
    add(&installation, "before").await;
    if !installation.db.is_sqlite() {
        return assert!(run("restore copy").await.1.contains("pg_restore"));
    }
    let folder = installation.folder.path();
    for name in ["copy", "damaged", "foreign"] {
        assert!(run(&format!("backup {name}")).await.0);
    }
    add(&installation, "after").await;
    let mut bytes = std::fs::read(folder.join("damaged/latchkey.db")).unwrap();
    let page = bytes.windows(7).position(|text| text == b"before@").unwrap() / 4096;
    bytes[page * 4096..][..4096].fill(0);
    std::fs::write(folder.join("damaged/latchkey.db"), bytes).unwrap();
    std::fs::write(folder.join("foreign/secret"), "another installation's secret, of some length").unwrap();
    let server = installation.serve().await;
    for (name, says) in [
        ("none", "no backup"),
        ("data", "itself"),
        ("damaged", "damaged"),
        ("foreign", "another secret"),
        ("copy", "server is running"),
    ] {
        let (succeeded, output) = run(&format!("restore {name}")).await;
        assert!(!succeeded && output.contains(says), "{name}: {output}");
    }
    assert!(run("export").await.1.contains("written: 2"));

    drop(server);
    std::fs::remove_dir_all(folder.join("data")).unwrap();
    assert!(run("restore copy").await.0 && run("export").await.1.contains("written: 1"));
}

//! What an import keeps beside the password.

use super::create;
use crate::support::*;
use latchkey::domain::import::Part;

/// Of "abc".
const ABC: &str = "900150983cd24fb0d6963f7d28e17f72";

#[tokio::test]
async fn old_ids_groups_consent_text_and_logins_arrive() {
    let app = TestApp::new().await;
    let wordpress = format!(
        "ID,user_login,user_email,user_pass,first_name,last_name,billing_company,billing_address_1,billing_city,billing_postcode,billing_country\n\
         17,Old@Example.com,{ADA},{ABC},Ada\u{200e},O&#039;Neil &amp; Co,Smith &amp; Sons,1\tWay,Praha,110 00,Czech Republic\n"
    );
    app.import(&from("wordpress"), wordpress).await.clean();
    app.register("squatter", "old@example.com", PASSWORD).await;
    for login in ["old@example.com", ADA] {
        let me =
            app.client().bearer(&app.client().login(login, "abc").await.ok().data("token")).me().await.json();
        assert_eq!(
            [&me["old_id"], &me["old_system"], &me["first_name"], &me["last_name"]],
            ["17", "wordpress", "Ada", "O'Neil & Co"]
        );
    }
    assert_eq!(app.stored("address_company address_street address_country").await, ["Smith & Sons|1 Way|CZ"]);

    let prestashop = b"id_customer,email,id_default_group,newsletter,newsletter_date_add\n\
        5,b@example.com,3,1,2019-05-04 10:00:00\n6,c@example.com,4,0,0000-00-00 00:00:00\n";
    app.import(&from("prestashop"), prestashop).await.clean();
    let columns = "old_id group marketing_consent marketing_consent_at marketing_consent_source";
    assert_eq!(app.stored(columns).await[1..], ["5|Group 3|1|2019-05-04T10:00:00Z|import", "6|Group 4|0||"]);

    let files =
        [(Part::Customers, &prestashop[..]), (Part::Groups, b"id_group,id_lang,name\n3,1,Trade\n3,2,Pro\n")];
    assert_eq!(app.try_import(&from("prestashop"), &files, false).await.unwrap().clean().report.completed, 1);
    app.import(
        &from("shopify"),
        "Email,Accepts Email Marketing,Customer Group\nb@example.com,no,Other\nd@example.com,yes,VIP\n",
    )
    .await
    .clean();
    assert_eq!(app.stored("group marketing_consent").await[1..], ["Trade|0", "Group 4|0", "VIP|1"]);
}

#[tokio::test]
async fn headers_with_hints_and_each_systems_own_words_are_read() {
    let app = TestApp::new().await;
    let files: [(_, &[u8]); 2] = [
        (Part::Customers, b"Customer ID;Active (0/1);Email *;First Name *;middlename\n7;0;a@example.com;Mary;Ann\n8;1;b@example.com;Bo;\n"),
        (Part::Addresses, b"Customer e-mail*;Customer ID;Address 1*;Zipcode*;City*;Country*\na@example.com;;One;9501;Wiltz;Luxemburg\n;8;Two;9501;Wiltz;LU\n"),
    ];
    app.try_import(&from("prestashop"), &files, false).await.unwrap().clean();
    assert_eq!(app.stored("first_name blocked address_street").await, ["Mary Ann|1|One", "Bo|0|Two"]);

    let other = "Email (work),Active (customer.metafields.club.active),Newsletter (opt-out),Deleted (from list)\na@example.org,false,1,1\n";
    app.import(&from("shopify"), other).await.clean();
    assert_eq!(app.stored("email blocked marketing_consent").await[2], "a@example.org|0|0");

    let shopware = "email,billing_street,billing_zipcode,billing_city,billing_country,billing_phone_number\nc@example.com,Three,9501,Wiltz,LU,621 123\n";
    app.import(&from("shopware"), shopware).await.clean();
    let files: [(_, &[u8]); 3] = [
        (Part::Customers, b"customer_id,email\n1,d@example.com\n"),
        (
            Part::Addresses,
            b"customer_id,address_1,city,postcode,country,zone_id\n1,Four,Laval,H7A 0A1,CA,612\n",
        ),
        (Part::Regions, b"zone_id,name\n612,Qu&eacute;bec\n"),
    ];
    app.try_import(&from("opencart"), &files, false).await.unwrap().clean();
    assert_eq!(app.stored("address_phone address_region").await[3..], ["621 123|", "|QC"]);
}

#[tokio::test]
async fn the_report_counts_what_each_column_held_and_what_arrived() {
    let app = TestApp::new().await;
    let file = "email,username,phone,mobile,fax,billing_company,billing_street,billing_city,billing_country,empty,\n\
        a@example.com,al,123,456,789,Firm,,,,,stray\nb@example.com,AL,none,,NULL,Firm,Way,Manama,BH,,\nnobody,cy,123,,,,,,,,\n";
    for is_dry_run in [true, false] {
        let report = app
            .try_import(&from("php"), &[(Part::Customers, file.as_bytes())], is_dry_run)
            .await
            .unwrap()
            .report;
        let counts: Vec<_> = report
            .columns
            .iter()
            .map(|count| format!("{} {}/{}", count.name, count.arrived, count.held))
            .collect();
        assert_eq!(
            counts.join(", "),
            "email 2/3, username 1/3, phone 1/3, mobile 0/1, fax 0/1, billing_company 1/2, billing_street 1/1, \
             billing_city 1/1, billing_country 1/1, column 11 0/1"
        );
    }
}

#[tokio::test]
async fn a_deleted_customer_stays_deleted_and_can_register_anew() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let (owner, file) = (app.staff("owner").await, "email\nada@example.com\nbob@example.com\n");
    app.import(&from("php"), file).await.clean();
    let export = app.exported(false).await;
    owner.admin("POST", "/customers/3", json!({ "email": "robert@example.com" })).await.ok();
    for id in [2, 3] {
        owner.admin("DELETE", &format!("/customers/{id}"), Value::Null).await.ok();
    }
    for (system, file) in [("php", file), ("latchkey", &export)] {
        let report = app.import(&from(system), file).await.clean().report;
        assert_eq!([report.created, report.departed], [0, 2]);
    }
    assert!(!app.db.cells().await.concat().contains(ADA));
    app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    assert_eq!(app.import(&from("php"), file).await.report.replaced, 0);

    let stranger = app.client();
    stranger.api("/register", registration("stranger", "cy@example.com", PASSWORD)).await.ok();
    stranger.call("delete-account", json!({ "current_password": PASSWORD })).await.ok();
    assert_eq!(app.import(&from("php"), "email\ncy@example.com").await.report.created, 1);
}

async fn upload(client: &Client, system: &str, file: &str) -> Reply {
    let part = |name: &str, value: &str| {
        format!("--cut\r\nContent-Disposition: form-data; name={name}\r\n\r\n{value}\r\n")
    };
    let parts = [part("system", system), part("trust_addresses", "true"), part("file; filename=a.csv", file)];
    client
        .send(
            "POST",
            "/admin/import/upload",
            "multipart/form-data; boundary=cut",
            parts.concat() + "--cut--\r\n",
        )
        .await
}

#[tokio::test]
async fn an_owner_can_trust_the_old_shops_addresses_also_on_a_second_run() {
    let app = TestApp::new().await;
    let (owner, admin) = (app.staff("owner").await, app.staff("admin").await);
    app.import(&from("magento2"), "email\nearlier@example.com\nmoved@example.com\n").await.clean();
    owner.admin("POST", "/customers/4", json!({ "email": "changed@example.com" })).await.ok();
    create(&owner, "made@example.com", "By", "Staff").await;

    let magento = "email,confirmation\nearlier@example.com,\nchanged@example.com,\nmade@example.com,\nnew@example.com,\nnever@example.com,abc\n";
    upload(&admin, "magento2", magento).await.is(403);
    for (system, file) in [
        ("magento2", magento),
        ("wordpress", "user_email,ct_account_active\non@example.com,1\noff@example.com,0\n"),
    ] {
        let page = upload(&owner, system, file).await.redirect();
        app.mails().await;
        owner.call("admin-start-import", json!({ "id": page.rsplit('/').next() })).await.ok();
        app.mails().await;
    }
    let proven = app
        .db
        .column("SELECT email FROM customers WHERE store_id = 1 AND email_proven_at IS NOT NULL ORDER BY id")
        .await;
    assert_eq!(proven, ["earlier@example.com", "new@example.com", "on@example.com"]);
}

#[tokio::test]
async fn a_login_that_is_anothers_address_neither_opens_their_account_nor_forgives_guesses_at_it() {
    let app = TestApp::new().await;
    let file = |email: &str| format!("user_login,user_email,user_pass\n{ADA},{email},{ABC}\n");
    app.import(&from("wordpress"), file("eve@example.com")).await.clean();
    app.customer("ada_l", ADA).await;
    assert!(
        app.import(&from("wordpress"), file("fay@example.com")).await.warnings[0]
            .contains("username is taken")
    );
    for _ in 0..10 {
        app.client().login(ADA, "abc").await.is(401);
        app.client().login("eve@example.com", "abc").await.ok();
    }
    app.client().login(ADA, PASSWORD).await.is(429);
}

#[tokio::test]
async fn a_second_run_mends_an_address_that_was_stored_escaped_or_without_its_middle_name() {
    let app = TestApp::new().await;
    let file = |middle: &str| {
        format!("email,first_name,{middle},street,city,country\n{ADA},Mary,Ann,A &amp; B,Manama,BH\n")
    };
    app.import(&from("php"), file("unread")).await.clean();
    app.import(&from("wordpress"), file("middle_name")).await.clean();
    assert_eq!(app.stored("address_first_name address_street").await, ["Mary Ann|A & B"]);
}

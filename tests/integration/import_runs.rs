//! Running an import again, beside other accounts, from the staff pages, and the way back out.

use crate::support::*;
use latchkey::domain::{
    Role,
    import::{Options, Part},
};

/// Of "abc" and of "xyz".
const ABC: &str = "900150983cd24fb0d6963f7d28e17f72";
const XYZ: &str = "d16fb36f0911f878998c136191af705e";

fn people(names: &[&str], hash: &str) -> String {
    names
        .iter()
        .fold("email,first_name,password_hash,street,city,postcode,country\n".to_owned(), |file, name| {
            file + &format!("{name}@example.com,Old,{hash},1 Rue,Wiltz,9501,LU\n")
        })
}

#[tokio::test]
async fn a_second_run_adds_nothing_twice_and_overwrites_no_password_set_since() {
    let app = TestApp::new().await;
    let names = ["ada", "bob", "cy"];
    let dry = app
        .try_import(&from("wordpress"), &[(Part::Customers, people(&names, ABC).as_bytes())], true)
        .await
        .unwrap()
        .report;
    assert_eq!(
        [
            dry.created,
            dry.addresses,
            app.db.count("customers").await as u64,
            app.db.count("events").await as u64
        ],
        [3, 3, 0, 0]
    );
    app.import(&from("wordpress"), people(&names, ABC)).await.clean();
    app.client().reset(app.reset_mail(ADA).await.token(), PASSWORD).await.ok();
    let bob = app.client().bearer(&app.client().login("bob@example.com", "abc").await.data("token"));
    bob.rest("PUT", "/rest/customer/me/addresses/2", address("FR")).await.ok();

    let again = app.import(&from("wordpress"), people(&names, XYZ)).await.clean().report;
    assert_eq!([again.created, again.present, again.updated, again.addresses], [0, 3, 1, 0]);
    for (email, password) in [(ADA, PASSWORD), ("bob@example.com", "abc"), ("cy@example.com", "xyz")] {
        app.client().login(email, password).await.ok();
    }
}

#[tokio::test]
async fn an_import_replaces_an_unproven_registration_and_leaves_a_proven_account_alone() {
    let app = TestApp::with_ada().await;
    let code = app.register("squatter", "pending@example.com", PASSWORD).await;
    let stranger = app.another_instance(&[("STORE_REQUIRE_ACTIVATION", "false")]).await.unwrap().client();
    stranger.api("/register", registration("stranger", "open@example.com", PASSWORD)).await.ok();
    app.staff("owner").await.admin("POST", "/customers", json!({ "email": "made@example.com", "first_name": "By", "last_name": "Staff", "password": PASSWORD })).await.is(201);

    let report =
        app.import(&from("wordpress"), people(&["ada", "made", "pending", "open"], ABC)).await.clean().report;
    assert_eq!([report.present, report.created, report.replaced], [2, 2, 2]);
    assert!(!stranger.is_signed_in().await);
    app.client().activate("pending@example.com", &code).await.is(422);
    for (name, works, fails) in [
        ("ada", PASSWORD, "abc"),
        ("made", PASSWORD, "abc"),
        ("pending", "abc", PASSWORD),
        ("open", "abc", PASSWORD),
    ] {
        app.client().login(&format!("{name}@example.com"), fails).await.is(401);
        app.client().login(&format!("{name}@example.com"), works).await.ok();
    }
}

#[tokio::test]
async fn an_export_is_safe_in_a_spreadsheet_and_imports_to_the_same_customers() {
    let app = TestApp::with_ada().await;
    let (ada, owner) = (app.signed_in(ADA).await, app.staff("owner").await);
    let details = json!({ "first_name": "=HYPERLINK(\"x\")", "last_name": "'t Hooft, 李", "phone": "+352 1234", "tax_number": "007", "language": "el", "gender": "other", "date_of_birth": "1990-12-10" });
    ada.rest("POST", "/rest/customer/me", details).await.ok();
    for extra in [
        json!({ "street": ["@home", "NULL"], "company": "-1" }),
        json!({ "default_shipping": true, "country": "US", "region": "TX", "postcode": "1234" }),
    ] {
        let form = extra
            .as_object()
            .unwrap()
            .iter()
            .fold(address("LU"), |form, (name, value)| with(form, name, value.clone()));
        ada.rest("POST", "/rest/customer/me/addresses", form).await.is(201);
    }
    let group = owner.admin("POST", "/groups", json!({ "name": "Trade" })).await.json()["id"].clone();
    owner.admin("POST", "/customers/1/group", json!({ "group_id": group })).await.ok();
    for _ in 0..2 {
        app.client()
            .auth(
                "guest",
                json!({ "email": ADA, "first_name": "A", "last_name": "Guest", "address": address("FR") }),
            )
            .await
            .is(201);
    }
    app.import(&from("wordpress"), people(&["bob"], ABC)).await.clean();
    latchkey::service::background::wrap_fast_hashes(&app.app).await.unwrap();
    app.import(&from("custom"), "email,blocked\ncy@example.com,yes").await.clean();

    assert!(!app.exported(false).await.contains("argon2"));
    let file = app.exported(true).await;
    for cell in csv::Reader::from_reader(file.as_bytes())
        .into_records()
        .flat_map(|row| row.unwrap().iter().map(str::to_owned).collect::<Vec<_>>())
    {
        assert!(!cell.starts_with(['=', '+', '-', '@']), "{cell}");
    }
    let elsewhere = TestApp::new().await;
    let all_but_id = file.lines().next().unwrap().split(',').skip(1).collect::<Vec<_>>().join(" ");
    for _ in 0..2 {
        assert_eq!(elsewhere.import(&from("latchkey"), &file).await.clean().warnings, [""; 0]);
        assert_eq!(elsewhere.stored(&all_but_id).await, app.stored(&all_but_id).await);
    }
    elsewhere.client().login("ada_l", PASSWORD).await.ok();
    elsewhere.client().login("bob@example.com", "abc").await.ok();
}

async fn upload(client: &Client, path: &str, system: &str, file: &str) -> Reply {
    let body = format!(
        "--cut\r\nContent-Disposition: form-data; name=\"system\"\r\n\r\n{system}\r\n\
         --cut\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a.csv\"\r\n\r\n{file}\r\n--cut--\r\n"
    );
    client.send("POST", path, "multipart/form-data; boundary=cut", body).await
}

#[tokio::test]
async fn an_upload_waits_encrypted_for_its_preview_and_any_instance_runs_it() {
    let app = TestApp::with(&[("IMPORT_MAX_UPLOAD_MB", "1")]).await;
    let (admin, clerk, file) =
        (app.staff("admin").await, app.staff("orders").await, people(&["ada", "@"], ABC));
    for path in ["/api/admin-upload-import", "/admin/import/upload"] {
        upload(&clerk, path, "wordpress", &file).await.is(403);
        upload(&admin, path, "wordpress", &"x".repeat(2 << 20)).await.is(413);
        upload(&admin, path, "wordpress", "").await.is(422);
        upload(&admin, path, "other", &file).await.is(422);
    }
    assert_eq!(
        upload(&admin, "/admin/import/upload", "wordpress", &file).await.redirect(),
        "/admin/import/1"
    );
    assert_eq!(admin.get("/admin/import/1").await.ok().header("refresh"), "2");
    let other = app.another_instance(&[]).await.unwrap();
    other.mails().await;
    assert!(
        admin.get("/admin/import/1").await.body.contains("line 3")
            && !app.db.cells().await.concat().contains(ADA)
    );

    for _ in 0..2 {
        admin.call("admin-start-import", json!({ "id": "1" })).await.ok();
    }
    other.mails().await;
    app.client().login(ADA, "abc").await.ok();
    assert_eq!(
        admin.column("/audit?kind=import.finished", "detail").await,
        ["1 new, 0 there already, 1 refused"]
    );
    assert_eq!(admin.items("/audit?kind=import.started").await[0]["actor"]["id"], admin.id);
    assert_eq!(app.db.count("upload_files").await, 0);
}

#[tokio::test]
async fn killed_midway_and_run_again_it_ends_with_each_customer_once() {
    const COUNT: usize = 12_000;
    let installation = Installation::new(&[]).await;
    let names: Vec<_> = (0..COUNT).map(|index| format!("c{index}")).collect();
    std::fs::write(
        installation.folder.path().join("all.csv"),
        people(&names.iter().map(String::as_str).collect::<Vec<_>>(), ABC),
    )
    .unwrap();
    assert!(installation.run(&["store", "list"], &[]).await.0);
    let arguments = ["import", "all.csv", "--from", "wordpress"];
    let mut child = installation.command(&arguments).stdout(std::process::Stdio::null()).spawn().unwrap();
    eventually("the first batch", async || (installation.db.count("customers").await > 0).then_some(()))
        .await;
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(installation.db.count("customers").await, installation.db.count("addresses").await);

    let (succeeded, output) = installation.run(&arguments, &[]).await;
    assert!(succeeded && output.contains("there already"), "{output}");
    assert_eq!(
        [installation.db.count("customers").await, installation.db.count("addresses").await],
        [COUNT; 2]
    );
}

#[tokio::test]
async fn the_commands_say_what_happened_and_a_backup_under_load_restores() {
    let settings = [("ARGON2_MEMORY_KIB", "1024")];
    let installation = Installation::new(&settings).await;
    let server = installation.serve().await;
    let run = async |line: &str| installation.run(&line.split(' ').collect::<Vec<_>>(), &[]).await;
    std::fs::write(installation.folder.path().join("two.csv"), people(&["ada", "@"], ABC)).unwrap();
    for (line, succeeds, says) in [
        ("import two.csv --from wordpress", false, "two.csv, line 3: refused: email"),
        ("import none.csv --from wordpress", false, "none.csv: it cannot be opened"),
        ("import two.csv --from custom --formula md5(pass)", false, "--formula: expected password"),
        ("import two.csv --from joomla", false, "magento2, magento1"),
        (&format!("import check --hash {ABC} --password abc"), true, "--formula 'md5(password)'"),
        ("export out.csv", true, "written: 1"),
        ("export out.csv", false, "cannot make out.csv"),
        ("import out.csv --from latchkey", true, "1 there already"),
    ] {
        let (succeeded, output) = run(line).await;
        assert!(succeeded == succeeds && output.contains(says), "{line}: {output}");
    }
    eventually("the server to wrap the hash", async || {
        (!installation.db.cells().await.concat().contains(ABC)).then_some(())
    })
    .await;

    let login = json!({ "username": ADA, "password": "abc" });
    let load = async {
        loop {
            assert_eq!(server.api("/login", login.clone()).await.0, 200);
        }
    };
    let (succeeded, output) = tokio::select! { done = run("backup copy") => done, never = load => never };
    if !installation.db.is_sqlite() {
        return assert!(!succeeded && output.contains("pg_dump"));
    }
    assert!(succeeded && !run("backup copy").await.0, "{output}");
    let copy = installation.folder.path().join("copy");
    let restored = Installation::new(&[settings[0], ("DATA_DIR", copy.to_str().unwrap())]).await;
    assert_eq!(restored.serve().await.api("/login", login).await.0, 200);
}

#[tokio::test]
async fn a_second_run_follows_a_changed_password_and_address_and_completes_what_the_first_left_out() {
    let app = TestApp::new().await;
    let file = |hash: &str, phone: &str, blocked: &str| {
        let row = |name: &str| format!("{name}@example.com,{hash},{blocked},1 Rue,Wiltz,9501,LU,{phone}\n");
        format!("email,password_hash,banned,street,city,postcode,country,phone\n{}{}", row("ada"), row("bob"))
    };
    app.import(&from("wordpress"), file(ABC, "6.2E+08", "0")).await.clean();
    latchkey::service::background::wrap_fast_hashes(&app.app).await.unwrap();
    app.staff("owner")
        .await
        .admin("POST", "/customers/2", json!({ "email": "robert@example.com" }))
        .await
        .ok();

    let again = app.import(&from("wordpress"), file(XYZ, "621 123 456", "1")).await.clean();
    assert_eq!([again.report.created, again.report.present, again.report.addresses], [0, 2, 0]);
    assert!(again.warnings.concat().contains("stays unblocked"));
    assert_eq!(app.db.column("SELECT phone FROM addresses WHERE customer_id = 1").await, ["621 123 456"]);
    app.client().login(ADA, "abc").await.is(401);
    app.client().login(ADA, "xyz").await.ok();
    app.client().login("bob@example.com", "xyz").await.is(401);
}

#[tokio::test]
async fn a_stores_own_export_replaces_none_of_its_unproven_accounts() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let ada = app.client();
    ada.api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    assert_eq!(app.import(&from("latchkey"), app.exported(false).await).await.clean().report.present, 1);
    assert!(ada.is_signed_in().await);
}

#[tokio::test]
async fn those_left_out_take_their_addresses_along_and_nobody_becomes_staff_by_an_empty_cell() {
    let app = TestApp::new().await;
    let files: [(_, &[u8]); 2] = [
        (
            Part::Customers,
            b"id,email,deleted_at\n1,ada@example.com,2020-01-01\n2,bob@example.com,0000-00-00\n",
        ),
        (Part::Addresses, b"customer_id,street,city,postcode,country\n1,1 Rue,Wiltz,9501,LU\n"),
    ];
    let report = app.try_import(&from("php"), &files, false).await.unwrap().clean().report;
    assert_eq!([report.created, report.left_out], [1, 2]);

    let staff = Options { staff: Some(vec![Role::Admin]), ..from("wordpress") };
    assert_eq!(app.import(&staff, "email,roles\ncleo@example.com,\n").await.clean().report.created, 0);
    let misspelt = Options { website: Some("Base".into()), ..from("magento2") };
    let refusal = app
        .try_import(&misspelt, &[(Part::Customers, b"email,_website\nada@example.com,base\n")], false)
        .await;
    assert!(refusal.err().unwrap().contains(r#"the file has {"base"}"#));
}

#[tokio::test]
async fn a_backup_in_the_wrong_folder_fails() {
    let (ok, output) = Installation::new(&[("DATABASE_URL", "")]).await.run(&["backup", "copy"], &[]).await;
    assert!(!ok && output.contains("there is no database"), "{output}");
}

use super::*;

const EXPORT: &str = "/admin/downloads/customers";
const WITH_HASHES: &str = "/admin/downloads/customers?hashes=true";
const BACKUP: &str = "/admin/downloads/backup";

#[tokio::test]
async fn only_an_owner_gets_a_hash_or_the_master_secret() {
    let app = TestApp::with_ada().await;
    let (owner, colleague) = (app.staff("owner").await, app.staff_named("both", "admin,developer").await);
    let key = owner.make_key(json!(["customers_manage", "owners", "settings"])).await;
    let file = colleague.get(EXPORT).await.ok();
    assert!(file.body.contains(ADA) && !file.body.contains("$argon2"));
    assert_eq!(
        file.header("content-disposition"),
        "attachment; filename=\"customers-default-2027-01-15.csv\""
    );
    assert!(!colleague.page("/admin/downloads").await.contains("hashes"));
    for path in [WITH_HASHES, BACKUP] {
        colleague.get(path).await.is(403);
        for client in [app.client().bearer(&key), app.client().header("x-api-key", &key)] {
            assert!(client.get(path).await.redirect().starts_with("/admin/login"));
        }
    }
    assert_eq!(owner.get(WITH_HASHES).await.ok().body, app.exported(true).await);

    let backup = owner.get(BACKUP).await;
    if app.db.is_sqlite() {
        let zip = zip::ZipArchive::new(std::io::Cursor::new(backup.ok().bytes)).unwrap();
        assert_eq!(zip.file_names().count(), 2);
        assert_eq!(app.events("backup.made").await, 1);
        let left: Vec<_> = std::fs::read_dir(app.folder.path().join("data"))
            .unwrap()
            .map(|entry| entry.unwrap().file_name())
            .collect();
        assert!(
            left.iter().all(|name| name == "secret" || name.to_str().unwrap().starts_with("latchkey.db")),
            "{left:?}"
        );
    } else {
        assert!(backup.is(409).body.contains("PostgreSQL"));
    }
}

#[tokio::test]
async fn a_download_needs_fresh_proof_and_no_other_site_starts_one() {
    let app = TestApp::with_ada().await;
    let owner = app.staff("owner").await.cookies_only();
    for path in [EXPORT, BACKUP] {
        assert_eq!(
            owner.header("sec-fetch-site", "cross-site").get(path).await.redirect(),
            "/admin/downloads"
        );
    }
    app.advance(A_WHILE);
    for path in [EXPORT, WITH_HASHES, BACKUP] {
        assert_eq!(owner.get(path).await.redirect(), "/admin/downloads");
    }
    let page = owner.page("/admin/downloads").await;
    assert!(has_control(&page, "proof_password") && !page.contains(EXPORT));
    let form = |password| json!({ "proof_asked": "true", "proof_password": password, "redirect_to": "/admin/downloads" });
    owner.call("prove", form("wrong")).await.objects_to("proof_password");
    assert_eq!(app.events("export.written").await, 0);
    assert_eq!(owner.call("prove", form(PASSWORD)).await.ok().text("location"), "/admin/downloads");
    assert!(owner.get(EXPORT).await.ok().body.contains(ADA));
}

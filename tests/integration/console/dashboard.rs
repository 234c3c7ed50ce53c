use super::*;

#[tokio::test]
async fn each_step_of_the_checklist_follows_the_real_state() {
    let app = TestApp::with(&[("SMTP_URL", "")]).await;
    let owner = app.staff("owner").await;
    let done = async || {
        let page = owner.page("/admin").await;
        page.split_once(" of 6 done").map(|(before, _)| before[before.len() - 1..].parse::<u8>().unwrap())
    };
    assert_eq!(done().await, Some(0));
    assert!(owner.page("/admin").await.contains("No mail server is set"));
    owner
        .set_files("/api/admin-upload-settings", &[], &[("store_logo", &picture(image::ImageFormat::Png))])
        .await
        .ok();
    assert_eq!(done().await, Some(1));
    owner.admin("POST", "/stores/1", json!({ "smtp_url": app.smtp.url })).await.ok();
    assert_eq!(done().await, Some(2));
    owner.set("legal", json!({ "store_terms_url": "https://shop.example/terms" })).await.ok();
    assert_eq!(done().await, Some(2));
    owner.set("legal", json!({ "store_privacy_url": "https://shop.example/privacy" })).await.ok();
    app.mails().await;
    let code = app.register("ada_l", ADA, PASSWORD).await;
    assert_eq!(done().await, Some(3));
    app.client().activate(ADA, &code).await.ok();
    assert_eq!(owner.admin("GET", "/dashboard", Value::Null).await.json()["customers"], 1);
    app.platform(Kind::Confidential).await;
    assert_eq!(done().await, Some(5));
    app.turn_on_authenticator(&owner).await;
    app.mails().await;
    assert_eq!(done().await, None);

    let app = app.another_instance(&[("SMTP_URL", "")]).await.unwrap();
    app.smtp.behave(Behaviour::HangUp);
    app.client().forgot(ADA).await.ok();
    app.mails().await;
    assert_eq!(done().await, Some(5));
    assert!(owner.page("/admin").await.contains("Email isn’t going out"));
}

#[tokio::test]
async fn warnings_and_the_checklist_are_for_those_who_can_act_on_them() {
    let app = TestApp::with(&[("JWT_SECRET", "sixteen letters!")]).await;
    for (role, expected) in [("owner", [true; 3]), ("admin", [true, true, false]), ("reporting", [false; 3])]
    {
        let page = app.staff(role).await.page("/admin").await;
        assert_eq!(
            ["Set up your shop", "trusts no proxy", "JWT_SECRET"].map(|words| page.contains(words)),
            expected,
            "{role}"
        );
    }
}

#[tokio::test]
async fn every_staff_page_has_its_own_heading_a_skip_link_and_the_search() {
    let app = TestApp::with_ada().await;
    let owner = app.staff("owner").await;
    let mut headings = std::collections::BTreeSet::new();
    let overview = owner.page("/admin/stores").await;
    let links = overview.split("href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let paths: std::collections::BTreeSet<_> =
        links.filter(|path| path.starts_with("/admin") || path.starts_with("/profile")).collect();
    for path in &paths {
        let page = owner.page(path).await;
        assert!(
            page.contains("href=\"#content\"") && page.contains("id=\"content\"") && has_control(&page, "q"),
            "{path}"
        );
        let heading = page.split("<h1").nth(1).unwrap().split(['>', '<']).nth(1).unwrap().to_owned();
        assert!(page.contains(&format!("<title>{heading} · ")) && headings.insert(heading), "{path}");
    }
    assert!(paths.len() > 30);
    assert!(!has_control(&app.staff("cms").await.page("/admin/tasks").await, "q"));
}

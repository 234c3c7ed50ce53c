use super::*;

const UPLOAD: &str = "/api/admin-upload-settings";
const SVG: &[u8] = b"<svg xmlns='http://www.w3.org/2000/svg'><script>alert(1)</script></svg>";

#[tokio::test]
async fn uploads_are_served_in_a_sandbox_and_the_stylesheet_stays_off_the_staffs_pages() {
    let app = TestApp::with_ada().await;
    let (admin, png) = (app.staff("admin").await, picture(image::ImageFormat::Png));
    let css = b":root { --page: pink } </style><script>alert(1)</script>";
    let files = [("store_logo", &png[..]), ("store_dark_logo", SVG), ("store_stylesheet", css)];
    admin.set_files(UPLOAD, &[("store_dark_pages", "true")], &files).await.ok();
    for (path, media_type, bytes) in [
        ("/logo", "image/png", &png[..]),
        ("/dark-logo", "image/svg+xml", SVG),
        ("/store.css", "text/css", css),
    ] {
        let file = app.client().get(path).await.ok();
        assert!(file.header("content-type").starts_with(media_type) && file.bytes == bytes, "{path}");
        assert!(
            file.header("content-security-policy").ends_with("sandbox")
                && file.header("x-content-type-options") == "nosniff"
        );
    }
    let page = app.client().page("/login").await;
    assert!(page.contains("/dark-logo?v=") && page.contains("/store.css?v=") && !page.contains("pink"));
    assert!(app.signed_in(ADA).await.page("/profile").await.contains("/store.css"));
    for path in ["/admin", "/profile", "/admin/stores/1/brand"] {
        let page = admin.page(path).await;
        assert!(!page.contains("/store.css") && !page.contains("alert(1)"), "{path}");
    }
    assert!(app.reset_mail(ADA).await.html.contains("account.shop.example&#x2f;logo?v="));

    admin.set_files(UPLOAD, &[("store_stylesheet-remove", "true")], &[]).await.ok();
    let page = app.client().page("/login").await;
    assert!(
        page.contains("only light")
            && page.contains("/logo?v=")
            && !page.contains("/dark-logo")
            && !page.contains("/store.css")
    );
    app.client().get("/store.css").await.is(404);
}

#[tokio::test]
async fn a_file_of_the_wrong_kind_is_refused_and_nothing_else_is_saved() {
    let app = TestApp::new().await;
    let (owner, png) = (app.staff("owner").await, picture(image::ImageFormat::Png));
    owner.set_files(UPLOAD, &[], &[("store_logo", &png)]).await.ok();
    let (html, huge) = (b"<html><script>alert(1)</script></html>", [&png[..], &vec![0; 600 << 10]].concat());
    for (name, bytes) in [
        ("store_logo", &html[..]),
        ("store_logo", &huge),
        ("store_logo", &png[..20]),
        ("store_stylesheet", html),
        ("store_stylesheet", &png),
    ] {
        let refused = owner.set_files(UPLOAD, &[("store_color", "#aa0000")], &[(name, bytes)]).await;
        assert!(refused.objects_to(name).contains("at most 512 KiB"));
    }
    let again = owner
        .set_files("/admin/stores/upload", &[("store_color", "#aa0000")], &[("store_logo", html)])
        .await
        .is(422)
        .body;
    assert!(
        control(&again, "store_logo").contains("aria-invalid")
            && control(&again, "store_color").contains("#aa0000")
    );
    assert!(
        app.client().get("/logo").await.bytes == png
            && !app.client().page("/login").await.contains("#aa0000")
    );
}

#[tokio::test]
async fn no_request_can_name_a_file_on_the_server() {
    let app = TestApp::new().await;
    let (owner, path) = (app.staff("owner").await, app.folder.path().join("private.css"));
    std::fs::write(&path, "private").unwrap();
    let form = json!({ "store_stylesheet": path.to_str().unwrap() });
    owner.admin("POST", "/stores/1", form.clone()).await.ok();
    owner.set("brand", form).await.ok();
    owner.set_files(UPLOAD, &[("store_stylesheet", path.to_str().unwrap())], &[]).await.ok();
    app.client().get("/store.css").await.is(404);
}

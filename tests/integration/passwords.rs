use crate::support::*;
use axum::{
    extract::Path,
    http::{HeaderMap, StatusCode},
    routing::get,
};
use sha1::{Digest, Sha1};

#[tokio::test]
async fn a_hash_is_upgraded_at_sign_in_when_the_settings_have_changed() {
    let cheap = TestApp::with_ada().await;
    let session = cheap.signed_in(ADA).await;
    let app = cheap.another_instance(&[("ARGON2_MEMORY_KIB", "")]).await.unwrap();
    let stored = async || app.db.column("SELECT password_hash FROM customers").await.remove(0);
    assert!(stored().await.starts_with("$argon2id$v=19$m=1024,"));

    let sign_ins =
        (0..3).map(|_| app.client()).map(|client| async move { client.login(ADA, PASSWORD).await });
    assert_eq!(race(sign_ins).await, statuses([(200, 3)]));
    assert!(stored().await.starts_with("$argon2id$v=19$m=19456,t=2,p=1$"));
    app.client().login(ADA, PASSWORD).await.ok();
    assert!(session.is_signed_in().await);
}

#[tokio::test]
async fn a_password_is_normalised_but_never_trimmed_or_cut() {
    let app = TestApp::new().await;
    let long = format!(" Café 7 {}", "xy".repeat(124));
    let code = app.register("ada_l", ADA, &long.replace('é', "e\u{301}")).await;
    app.client().activate(ADA, &code).await.ok();
    app.client().login(ADA, &long).await.ok();
    app.client().login(ADA, long.trim()).await.is(401);
    app.client().login(ADA, &long[..long.len() - 1]).await.is(401);
}

#[tokio::test]
async fn a_stricter_policy_applies_to_new_passwords_only() {
    let app = TestApp::new().await;
    let code = app.register("ada_l", ADA, "Xy7!kq2w").await;
    app.client().activate(ADA, &code).await.ok();
    let nist = app.another_instance(&[("PASSWORD_POLICY", "nist")]).await.unwrap();
    let ada = nist.client().bearer(&nist.client().login(ADA, "Xy7!kq2w").await.ok().data("token"));
    assert_eq!(
        ada.change_password("Xy7!kq2w", "Xy7!kq2w-2").await.refused("new_password"),
        "Use at least 15 characters."
    );
    ada.change_password("Xy7!kq2w", "tulips on the stairs").await.ok();
}

#[tokio::test]
async fn pwned_passwords_refuses_breached_ones_and_ignores_padding() {
    let range = async |Path(prefix): Path<String>, headers: HeaderMap| {
        assert!(prefix.len() == 5 && headers["add-padding"] == "true" && headers.contains_key("user-agent"));
        let row = |(password, count): (&str, u32)| {
            Some(format!("{}:{count}\r\n", hex::encode_upper(Sha1::digest(password)).strip_prefix(&prefix)?))
        };
        [(OTHER_PASSWORD, 42), (PASSWORD, 0)].into_iter().filter_map(row).collect::<String>()
    };
    let url = stand_in(axum::Router::new().route("/range/{prefix}", get(range))).await + "/range";
    let app = TestApp::with(&[("PWNED_PASSWORDS", "true"), ("PWNED_PASSWORDS_URL", &url)]).await;
    assert!(
        app.client()
            .api("/register", registration("ada_l", ADA, OTHER_PASSWORD))
            .await
            .refused("password")
            .contains("well known")
    );
    app.customer("ada_l", ADA).await;
    app.signed_in(ADA).await.change_password(PASSWORD, OTHER_PASSWORD).await.refused("new_password");
    app.client().reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.refused("new_password");

    let off = app.another_instance(&[("PWNED_PASSWORDS_URL", &url)]).await.unwrap();
    off.signed_in(ADA).await.change_password(PASSWORD, OTHER_PASSWORD).await.ok();
}

#[tokio::test]
async fn when_pwned_passwords_is_down_the_bundled_list_decides() {
    let broken = axum::Router::new().fallback(async || StatusCode::BAD_GATEWAY);
    let hanging = axum::Router::new().fallback(std::future::pending::<()>);
    for service in [broken, hanging] {
        let app =
            TestApp::with(&[("PWNED_PASSWORDS", "true"), ("PWNED_PASSWORDS_URL", &stand_in(service).await)])
                .await;
        app.client().api("/register", registration("ada_l", ADA, "P@ssw0rd1")).await.refused("password");
        app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.ok();
    }
}

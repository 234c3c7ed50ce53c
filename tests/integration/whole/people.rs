//! Names and what is typed with them.

use crate::support::*;

#[tokio::test]
async fn one_name_is_enough_on_every_door_and_none_is_not() {
    let app = TestApp::with(&[("STORE_REQUIRE_ACTIVATION", "false")]).await;
    let form = json!({ "email": ADA, "last_name": "Wulandari", "password": PASSWORD });
    let own = app.client().bearer(&app.client().auth("register", form).await.text("access_token"));
    let names = async || {
        let me = own.me().await.json();
        [me["first_name"].clone(), me["last_name"].clone()]
    };
    assert_eq!(names().await, ["", "Wulandari"]);
    own.rest("POST", "/rest/customer/me", json!({ "last_name": "\u{200b}" })).await.is(422);
    own.api("/profile/update", json!({ "first_name": "Sri", "last_name": "" })).await.ok();
    assert_eq!(names().await, ["Sri", ""]);

    app.client().auth("guest", json!({ "email": ADA, "first_name": "Teller" })).await.is(201);
    app.client()
        .call("register", with(registration("teller", "t@example.com", PASSWORD), "last_name", ""))
        .await
        .ok();
    let owner = app.staff("owner").await;
    owner
        .admin("POST", "/customers", json!({ "email": "b@example.com", "first_name": "Björk" }))
        .await
        .is(201);
    let colleague = with(with(staff_account("cher"), "last_name", ""), "roles", json!(["cms"]));
    owner.admin("POST", "/staff", colleague).await.is(201);

    let nameless = json!({ "email": "c@example.com", "first_name": "\u{200b}", "last_name": "\u{3164}", "password": PASSWORD });
    assert_eq!(app.client().auth("register", nameless).await.errors(), ["firstName", "lastName"]);
}

#[tokio::test]
async fn invisible_marks_are_ignored_where_they_would_keep_someone_out() {
    let app = TestApp::new().await;
    let code = app.register("लक्ष्मी\u{200e}", &format!("\u{200b}{ADA}"), PASSWORD).await;
    let wide: String = code.chars().filter_map(|digit| char::from_u32(u32::from(digit) + 0xfee0)).collect();
    app.client().activate(ADA, &format!("\u{202a}{wide}\u{202c}")).await.ok();
    for name in [&format!("\u{200b}{ADA}\u{feff}"), "\u{2067}लक्ष्मी\u{2069}"] {
        app.client().login(name, PASSWORD).await.ok();
    }
    app.client().login(ADA, &format!("\u{200b}{PASSWORD}")).await.is(401);

    let ada = app.signed_in(ADA).await;
    let marked = json!({ "first_name": "\u{202b}علی\u{200c}رضا\u{202c}", "last_name": "L" });
    ada.rest("POST", "/rest/customer/me", marked.clone()).await.ok();
    assert_eq!(ada.me().await.json()["first_name"], marked["first_name"]);
    ada.call("update-profile", marked).await.ok();
    assert_eq!(ada.me().await.json()["first_name"], "علی\u{200c}رضا");
}

#[tokio::test]
async fn a_stored_username_with_a_mark_is_found_as_typed_and_marks_lift_no_lock() {
    let app = TestApp::with_ada().await;
    app.customer("other", "other@example.com").await;
    app.db.execute("UPDATE customers SET username_key = 'ada\u{200b}_l' WHERE username = 'other'").await;
    for (name, email) in [("ada\u{200b}_l", "other@example.com"), ("ada_l\u{200b}", ADA)] {
        assert_eq!(app.signed_in(name).await.me().await.json()["email"], email);
    }
    for marks in 0..10 {
        app.client().login(&format!("{ADA}{}", "\u{200b}".repeat(marks)), OTHER_PASSWORD).await.is(401);
    }
    app.client().login(&format!("\u{200e}{ADA}"), PASSWORD).await.is(429);
}

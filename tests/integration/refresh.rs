use crate::support::*;

async fn refresh(client: &Client, token: &str) -> Reply {
    client.auth("refresh", json!({ "refreshToken": token })).await
}

#[tokio::test]
async fn a_token_is_replaced_on_use_stored_hashed_and_late_reuse_ends_the_session() {
    let app = TestApp::with_ada().await;
    let client = app.client();
    let first = client.rest_login(ADA).await.text("refresh_token");
    assert!(hex::decode(&first).unwrap().len() == 32 && !app.db.cells().await.contains(&first));
    app.advance(2 * HOUR);
    let second = refresh(&client, &first).await.ok();
    let ada = client.bearer(&second.text("access_token"));
    app.advance(30);
    refresh(&client, &first).await.ok();
    ada.me().await.ok();

    app.advance(1);
    assert_eq!(refresh(&client, &first).await.is(401).json()["code"], "invalid_refresh_token");
    ada.me().await.is(401);
    refresh(&client, &second.text("refresh_token")).await.is(401);
}

#[tokio::test]
async fn ten_parallel_refreshes_leave_every_tab_signed_in() {
    let app = TestApp::with_ada().await;
    let token = app.client().rest_login(ADA).await.text("refresh_token");
    let tabs = (0..10)
        .map(|_| (app.client(), token.clone()))
        .map(|(tab, token)| async move { refresh(&tab, &token).await.ok() });
    let pairs = tabs.collect::<tokio::task::JoinSet<_>>().join_all().await;
    app.advance(10 * MINUTE);
    for pair in pairs {
        app.client().bearer(&pair.text("access_token")).me().await.ok();
        refresh(&app.client(), &pair.text("refresh_token")).await.ok();
    }
}

#[tokio::test]
async fn a_token_lapses_after_a_week_and_never_outlives_its_session() {
    let app = TestApp::with_ada().await;
    let client = app.client();
    let (idle, mut busy) = (
        client.rest_login(ADA).await.text("refresh_token"),
        client.rest_login(ADA).await.text("refresh_token"),
    );
    for step in [7 * DAY - 1, 1, 6 * DAY, 6 * DAY, 6 * DAY, 5 * DAY - 1] {
        app.advance(step);
        busy = refresh(&client, &busy).await.ok().text("refresh_token");
        if step == 1 {
            refresh(&client, &idle).await.is(401);
        }
    }
    app.advance(1);
    refresh(&client, &busy).await.is(401);

    let login = client.rest_login(ADA).await;
    client.bearer(&login.text("refresh_token")).me().await.is(401);
    client.reset(app.reset_mail(ADA).await.token(), OTHER_PASSWORD).await.ok();
    refresh(&client, &login.text("refresh_token")).await.is(401);
}

#[tokio::test]
async fn failures_are_limited_by_address_and_successes_by_session() {
    let app = TestApp::with_ada_and(&[("LIMIT_REFRESH", "2/60")]).await;
    let back_end = app.client();
    let mut token = back_end.rest_login(ADA).await.text("refresh_token");
    for expected in [401, 401, 429] {
        refresh(&back_end, "junk").await.is(expected);
    }
    for _ in 0..2 {
        token = refresh(&back_end, &token).await.ok().text("refresh_token");
    }
    refresh(&back_end, &token).await.is(429);
    app.advance(MINUTE);
    let spent = token.clone();
    for _ in 0..2 {
        token = refresh(&back_end, &token).await.ok().text("refresh_token");
    }
    // Reuse ends a session that is at its limit too.
    app.advance(31);
    refresh(&app.client(), &spent).await.is(401);
    assert_eq!(app.db.count("sessions").await, 0);
}

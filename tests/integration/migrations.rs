use crate::support::*;

#[tokio::test]
async fn accounts_from_before_the_profile_tables_open_whole() {
    let app = TestApp::with_ada().await;
    let token = app.signed_in(ADA).await.token();
    let added_columns =
        ["group_id", "group_pinned", "language", "date_of_birth", "gender", "phone", "tax_number"];
    let columns = added_columns
        .map(|column| ("customers", column))
        .into_iter()
        .chain([("proofs", "new_email"), ("events", "subject_id")]);
    for (table, column) in columns {
        app.db.execute(&format!("ALTER TABLE {table} DROP COLUMN {column}")).await;
    }
    for table in ["messages", "threads", "addresses", "avatars", "customer_groups"] {
        app.db.execute(&format!("DROP TABLE {table}")).await;
    }
    app.db.execute("DELETE FROM _sqlx_migrations WHERE version = 2").await;

    let upgraded = app.another_instance(&[]).await.unwrap();
    let customer = upgraded.client().bearer(&token).export().await["customer"].take();
    assert_eq!((&customer["group"], &customer["last_name"]), (&json!("General"), &json!("Lovelace")));
    upgraded.client().login(ADA, PASSWORD).await.ok();
}

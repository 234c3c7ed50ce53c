use crate::support::*;

#[tokio::test]
async fn accounts_stored_under_the_first_migration_open_whole() {
    let app = TestApp::with_ada().await;
    let token = app.signed_in(ADA).await.token();
    for sql in [
        "DROP INDEX customers_by_email; DROP INDEX guests_by_email; DROP INDEX stores_by_host",
        "CREATE UNIQUE INDEX customers_by_email ON customers (store_id, email)",
        "DELETE FROM _sqlx_migrations WHERE version > 1",
    ] {
        app.db.execute(sql).await;
    }
    for (table, added_columns) in [
        ("customers", "group_id group_pinned language date_of_birth gender phone tax_number is_guest"),
        ("proofs", "new_email"),
        ("events", "subject_id"),
        ("stores", "host sealed_settings revision"),
    ] {
        for column in added_columns.split(' ') {
            app.db.execute(&format!("ALTER TABLE {table} DROP COLUMN {column}")).await;
        }
    }
    for table in
        ["messages", "threads", "addresses", "avatars", "customer_groups", "refresh_tokens", "webhooks"]
    {
        app.db.execute(&format!("DROP TABLE {table}")).await;
    }

    let upgraded = app.another_instance(&[]).await.unwrap();
    let customer = upgraded.client().bearer(&token).export().await["customer"].take();
    assert_eq!((&customer["group"], &customer["last_name"]), (&json!("General"), &json!("Lovelace")));
    upgraded.client().login(ADA, PASSWORD).await.ok();
}

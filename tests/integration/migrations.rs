use crate::support::*;

const LATER_TABLES: &str = "notes agreements registration_answers kept_forms client_sessions search_terms search_texts search_backlog departed reserved_ids retired_ids session_proofs passkeys recovery_codes authenticators authenticator_setups signing_keys upload_files uploads identities sso_grants api_keys tasks staff invitations daily_counts messages threads addresses avatars refresh_tokens oidc_grants oidc_clients webhooks";

/// What the first migration made, as a table's name and its columns.
const FIRST_COLUMNS: [(&str, &str); 4] = [
    (
        "customers",
        "id store_id email username username_key first_name last_name password_hash password_version pending_until email_proven_at created_at last_sign_in_at",
    ),
    ("proofs", "id store_id customer_id registration_id purpose digest wrong_tries expires_at"),
    ("events", "id store_id customer_id kind changed_fields address occurred_at"),
    ("stores", "id code"),
];

/// Takes a database back to the first migration, with its accounts in it.
async fn undo_later_migrations(db: &Database) {
    let first = include_str!("../../migrations/0001_accounts.sql");
    let indexes = match db.is_sqlite() {
        true => "SELECT name FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL",
        false => {
            "SELECT indexname::text FROM pg_indexes WHERE schemaname = 'public' AND indexname NOT IN (SELECT conname FROM pg_constraint)"
        }
    };
    for index in db.column(indexes).await.iter().filter(|index| !first.contains(&format!("INDEX {index} "))) {
        db.execute(&format!("DROP INDEX {index}")).await;
    }
    db.execute("DROP INDEX customers_by_email; CREATE UNIQUE INDEX customers_by_email ON customers (store_id, email)").await;
    for table in LATER_TABLES.split(' ') {
        db.execute(&format!("DROP TABLE {table}")).await;
    }
    for (table, kept) in FIRST_COLUMNS {
        let columns = match db.is_sqlite() {
            true => format!("SELECT name FROM pragma_table_info('{table}')"),
            false => format!(
                "SELECT column_name::text FROM information_schema.columns WHERE table_name = '{table}'"
            ),
        };
        for column in
            db.column(&columns).await.iter().filter(|column| !kept.split(' ').any(|name| name == *column))
        {
            db.execute(&format!("ALTER TABLE {table} DROP COLUMN {column}")).await;
        }
    }
    db.execute("DROP TABLE customer_groups; DELETE FROM stores WHERE id = 0; DELETE FROM _sqlx_migrations WHERE version > 1").await;
}

#[tokio::test]
async fn accounts_stored_under_the_first_migration_open_whole() {
    let app = TestApp::with_ada().await;
    let token = app.signed_in(ADA).await.token();
    undo_later_migrations(&app.db).await;

    let upgraded = app.another_instance(&[]).await.unwrap();
    let customer = upgraded.client().bearer(&token).export().await["customer"].take();
    assert_eq!((&customer["group"], &customer["last_name"]), (&json!("General"), &json!("Lovelace")));
    upgraded.client().login(ADA, PASSWORD).await.ok();
    assert_eq!(upgraded.staff("owner").await.column("/customers?q=Love", "email").await, [ADA]);
}

//! Who gets through each staff route. The expectations are written out here, apart from the product's own table.

use crate::support::*;
use leptos::server_fn::axum::server_fn_paths;
use std::collections::BTreeSet;

const ROLES: [&str; 9] =
    ["owner", "developer", "admin", "cms", "products", "orders", "reporting", "marketing", "media"];
const EVERY_ROLE: &str = "123456789";

/// The ids of the roles that get through, the scope that a key needs, and the routes.
const TABLE: [(&str, &str, &str); 17] = [
    ("1237", "dashboard", "page /admin, page /admin/status, GET /status, GET /dashboard"),
    ("1368", "customers_read", "page /admin/customers, page /admin/customers/{id}, GET /customers, GET /customers/{id},
        GET /customers/{id}/addresses, GET /customers/{id}/notes"),
    ("136", "customers_help", "page /admin/customers/{id}/addresses/new, page /admin/customers/{id}/addresses/{part},
        fn save-address, fn delete-address, fn unlock-customer, fn send-reset, fn clear-limit,
        POST /customers/{id}/addresses, PUT /customers/{id}/addresses/{part}, DELETE /customers/{id}/addresses/{part},
        fn resend-activation, fn send-mail-again, fn add-note, fn delete-note, POST /customers/{id}/activation,
        POST /customers/{id}/notes, DELETE /customers/{id}/notes/{part},
        POST /customers/{id}/unlock, POST /customers/{id}/reset, POST /limits/clear"),
    ("13", "customers_manage", "page /admin/customers/new, page /admin/customers/{id}/export, fn create-customer,
        page /admin/import, page /admin/import/upload, page /admin/import/{id}, fn start-import, fn discard-import,
        fn update-customer, fn block-customer, fn unblock-customer, fn end-sessions, fn delete-customer,
         fn reset-customer-factors, DELETE /customers/{id}/factors, POST /customers,
        POST /customers/{id}, DELETE /customers/{id}, POST /customers/{id}/block, POST /customers/{id}/unblock,
        DELETE /customers/{id}/sessions, GET /customers/{id}/export"),
    ("138", "groups", "page /admin/groups, page /admin/groups/{id}, fn create-group, fn rename-group, fn delete-group,
        fn place-customer, GET /groups, POST /groups, POST /groups/{id}, DELETE /groups/{id}, POST /customers/{id}/group"),
    ("136", "messages", "page /admin/messages, page /admin/messages/{id}, fn reply, GET /messages, GET /messages/{id},
        POST /messages/{id}"),
    ("13", "staff", "page /admin/staff, page /admin/staff/new, page /admin/staff/{id}, fn add-staff, fn update-staff,
        fn set-password, fn delete-staff, fn restore-staff, GET /staff, POST /staff, GET /staff/{id}, POST /staff/{id},
        DELETE /staff/{id}, POST /staff/{id}/restore, POST /staff/{id}/password,
         fn reset-staff-factors, DELETE /staff/{id}/factors"),
    (EVERY_ROLE, "tasks", "page /admin/tasks, page /admin/tasks/new, page /admin/tasks/{id}, fn save-task, fn delete-task,
        GET /tasks, POST /tasks, GET /tasks/assignees, GET /tasks/{id}, POST /tasks/{id}, DELETE /tasks/{id}"),
    ("123", "audit", "page /admin/audit, GET /audit"),
    ("123", "stores", "page /admin/stores, page /admin/stores/{id}, fn add-store, fn update-store, GET /stores, POST /stores,
        GET /stores/{id}, POST /stores/{id}, page /admin/stores/{id}/{subject}, page /admin/stores/{id}/wording,
        page /admin/stores/{id}/fields/{key}, page /admin/stores/upload, upload settings, fn set-wording, fn add-field,
        fn change-field"),
    ("13", "", "page /admin/downloads, page /admin/downloads/customers, fn remove-field, upload import"),
    ("1", "", "page /admin/downloads/backup, fn set-mail-server, fn remove-mail-server, fn send-test-mail"),
    ("12", "", "page /admin/keys, fn create-key, fn revoke-key, GET /keys, POST /keys, DELETE /keys/{id}"),
    ("12", "", "page /admin/connections, page /admin/connections/new, page /admin/connections/{id},
        page /admin/connections/latchkey.zip, fn add-connection, fn update-connection, fn replace-connection-secret,
        fn remove-connection"),
    ("12", "webhooks", "page /admin/webhooks, fn add-webhook, fn remove-webhook, GET /webhooks, POST /webhooks,
        DELETE /webhooks/{id}"),
    ("12", "queue", "page /admin/queue, fn retry-job, GET /queue, POST /queue/{id}/retry"),
    (EVERY_ROLE, "", "GET /me, POST /me/password"),
];

/// The ways in and out, which need no permission.
const OPEN: [&str; 5] = [
    "page /admin/login",
    "page /admin/login/second-step",
    "page /admin/sso/logout",
    "page /admin/logout",
    "page /admin/setup",
];

fn rows() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    TABLE
        .into_iter()
        .flat_map(|(roles, scope, routes)| routes.split(',').map(move |route| (roles, scope, route.trim())))
}

async fn gets_through(client: &Client, route: &str) -> bool {
    let (kind, path) = route.split_once(' ').unwrap();
    // Who may change what is judged at the store, so it has to be one that exists.
    let id = if ["field", "mail-server", "test-mail"].iter().any(|word| path.contains(word)) {
        "1"
    } else {
        "9999"
    };
    let path = path.replace("{id}", id).replace(['{', '}'], "").replace("part", "9999");
    let reply = match kind {
        "page" => client.get(&path).await,
        "fn" => client.call(&format!("admin-{path}"), json!({ "id": id, "customer_id": id })).await,
        "upload" => client.upload_to(&format!("/api/admin-upload-{path}"), "other", b"").await,
        method => client.admin(method, &path, json!({})).await,
    };
    assert!([200, 303, 401, 403, 404, 409, 422].contains(&reply.status), "{route}: {reply:?}");
    ![303, 401, 403].contains(&reply.status)
}

#[tokio::test]
async fn the_table_has_every_staff_route() {
    let app = TestApp::new().await;
    let pages = latchkey::ui::page_paths()
        .into_iter()
        .filter(|path| path.starts_with("/admin"))
        .map(|path| format!("page {path}"));
    let functions =
        server_fn_paths().filter_map(|(path, _)| Some(format!("fn {}", path.strip_prefix("/api/admin-")?)));
    let operations = crate::rest::operations(&app).await.into_iter();
    let operations = operations
        .filter_map(|(method, path, _)| Some(format!("{method} {}", path.strip_prefix("/rest/admin")?)));
    let routes = rows().map(|row| row.2).filter(|route| !route.starts_with("upload"));
    let listed: BTreeSet<_> = routes.chain(OPEN).map(str::to_owned).collect();
    assert_eq!(pages.chain(functions).chain(operations).collect::<BTreeSet<_>>(), listed);
}

#[tokio::test]
async fn each_role_gets_through_its_routes_and_no_others() {
    let app = TestApp::new().await;
    for (role, id) in ROLES.into_iter().zip('1'..) {
        let colleague = app.staff(role).await;
        for (roles, _, route) in rows() {
            assert_eq!(gets_through(&colleague, route).await, roles.contains(id), "{role}: {route}");
        }
    }
}

#[tokio::test]
async fn a_customer_a_guest_and_nobody_get_through_none() {
    let app = TestApp::with_ada().await;
    let ada = app.signed_in(ADA).await;
    let guest =
        app.client().auth("guest", json!({ "email": ADA, "first_name": "A", "last_name": "L" })).await;
    for client in [
        ada.cookies_only(),
        ada.clone(),
        app.client().bearer(&guest.text("access_token")),
        app.client(),
        app.client().bearer("lk_0"),
    ] {
        for (.., route) in rows() {
            assert!(!gets_through(&client, route).await, "{route}");
        }
    }
    assert_eq!(ada.get("/admin/customers").await.redirect(), "/admin/login?redirect_to=%2Fadmin%2Fcustomers");
    assert_eq!(
        app.client().get("/admin/tasks?list=mine").await.redirect(),
        "/admin/login?redirect_to=%2Fadmin%2Ftasks%3Flist%3Dmine"
    );
}

#[tokio::test]
async fn a_key_gets_through_the_rest_routes_of_its_scope_alone() {
    let app = TestApp::new().await;
    let owner = app.staff("owner").await;
    for scope in TABLE.map(|row| row.1).into_iter().filter(|scope| !scope.is_empty()) {
        let key = app.client().bearer(&owner.make_key(json!([scope])).await);
        for (_, needed, route) in rows() {
            let is_rest = route.starts_with(char::is_uppercase);
            assert_eq!(gets_through(&key, route).await, is_rest && needed == scope, "{scope}: {route}");
        }
    }
}

#[tokio::test]
async fn the_navigation_shows_what_the_roles_allow() {
    let app = TestApp::new().await;
    let links = async |roles: &str| {
        let page = app.staff_named(&roles.replace(',', "."), roles).await.get("/profile").await.ok().body;
        let menu =
            page.split("class=\"menu\"").nth(1).unwrap().split("class=\"stack\"").next().unwrap().to_owned();
        menu.split("href=\"")
            .skip(1)
            .map(|rest| rest.split('"').next().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let own = "/profile /profile/password /profile/security /profile/email /profile/devices";
    assert_eq!(links("cms").await, format!("/admin/tasks {own}"));
    assert_eq!(
        links("reporting,marketing").await,
        format!("/admin /admin/customers /admin/groups /admin/tasks {own}")
    );
}

#[tokio::test]
async fn an_admin_cannot_see_gain_grant_or_take_over_the_senior_roles() {
    let app = TestApp::new().await;
    let (owner, developer, admin) =
        (app.staff("owner").await, app.staff("developer").await, app.staff("admin").await);
    let (both, clerk) = (app.staff_named("both", "admin,developer").await, app.staff("cms").await);
    let key = app.client().bearer(&owner.make_key(json!(["staff", "tasks"])).await);
    let before = owner.items("/staff").await;

    for (client, seniors_are) in [(&admin.client, 404), (&both.client, 403), (&key, 403)] {
        for senior in [owner.id, developer.id] {
            let takeover =
                json!({ "email": "mine@staff.example", "roles": [4], "new_password": OTHER_PASSWORD });
            for (method, route) in [
                ("POST", ""),
                ("DELETE", ""),
                ("POST", "/restore"),
                ("POST", "/password"),
                ("DELETE", "/factors"),
            ] {
                client
                    .admin(method, &format!("/staff/{senior}{route}"), takeover.clone())
                    .await
                    .is(seniors_are);
            }
        }
        for roles in [json!([1]), json!([3, 2]), json!(["owner"]), json!("4,1")] {
            client.admin("POST", "/staff", with(staff_account("mole"), "roles", roles.clone())).await.is(403);
            for target in [admin.id, clerk.id] {
                client.admin("POST", &format!("/staff/{target}"), json!({ "roles": roles })).await.is(403);
            }
        }
    }
    for senior in [owner.id, developer.id].map(|id| id.to_string()) {
        let form = json!({ "id": senior, "customer_id": senior, "email": "mine@staff.example", "new_password": OTHER_PASSWORD, "group_id": "1" });
        for function in [
            "update-staff",
            "set-password",
            "delete-staff",
            "restore-staff",
            "reset-staff-factors",
            "reset-customer-factors",
            "update-customer",
            "send-reset",
            "block-customer",
            "delete-customer",
            "end-sessions",
            "place-customer",
        ] {
            admin.call(&format!("admin-{function}"), form.clone()).await.is(404);
        }
        for page in [
            format!("/admin/staff/{senior}"),
            format!("/admin/customers/{senior}"),
            format!("/rest/admin/customers/{senior}/export"),
        ] {
            admin.get(&page).await.is(404);
        }
        assert_eq!(admin.items(&format!("/audit?about_id={senior}")).await, [Value::Null; 0]);
    }
    admin
        .call("admin-update-staff", json!({ "id": admin.id.to_string(), "roles": "", "roles-owner": "true" }))
        .await
        .is(403);
    admin
        .admin("POST", "/stores/1", json!({ "store_allowed_origins": "https://mine.example" }))
        .await
        .is(403);
    admin.get("/rest/admin/customers?store=").await.ok();
    key.admin("POST", "/staff", with(staff_account("mole"), "roles", json!([3]))).await.is(403);

    assert_eq!(admin.column("/staff", "username").await, ["admin", "cms"]);
    assert_eq!(admin.column("/tasks/assignees", "id").await, [admin.id, clerk.id]);
    let log = admin.get("/rest/admin/audit?limit=200").await.ok().body;
    assert!(log.contains("cms Hopper") && !log.contains("owner Hopper") && !log.contains("developer Hopper"));
    assert_eq!(owner.items("/staff").await, before);
    app.client().staff_login("owner", PASSWORD).await.ok();
}

#[tokio::test]
async fn a_key_never_does_more_than_its_maker_can_now() {
    let app = TestApp::new().await;
    let (owner, maker) = (app.staff("owner").await, app.staff_named("maker", "developer,marketing").await);
    for scope in ["customers_manage", "keys"] {
        assert_eq!(
            maker.admin("POST", "/keys", json!({ "name": "k", "scopes": [scope] })).await.errors(),
            ["scopes"]
        );
    }
    let secret = maker.make_key(json!(["customers_read", "audit"])).await;
    let key = app.client().header("x-api-key", &secret);
    key.get("/rest/admin/customers").await.ok();
    assert!(!app.db.cells().await.concat().contains(&secret[3..]));

    owner.admin("POST", &format!("/staff/{}", maker.id), json!({ "roles": [2] })).await.ok();
    key.get("/rest/admin/customers").await.is(403);
    key.get("/rest/admin/audit").await.ok();
    owner.admin("DELETE", &format!("/staff/{}", maker.id), Value::Null).await.ok();
    owner.admin("POST", &format!("/staff/{}/restore", maker.id), Value::Null).await.ok();
    key.get("/rest/admin/audit").await.is(401);
}

#[tokio::test]
async fn a_listed_origin_cannot_use_a_staff_members_cookie() {
    let app = TestApp::with(&[("STORE_ALLOWED_ORIGINS", "https://www.shop.example")]).await;
    let browser = app.staff("owner").await.cookies_only();
    browser.get("/rest/admin/staff").await.ok();
    let shop_script =
        browser.header("origin", "https://www.shop.example").header("sec-fetch-site", "same-site");
    shop_script.get("/rest/admin/staff").await.is(401);
    shop_script.call("renew", json!({})).await.is(401);
    shop_script.get("/guard/staff").await.ok();
}

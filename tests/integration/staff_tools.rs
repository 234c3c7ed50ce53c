use crate::support::*;
use latchkey::{domain::forms::WebhookUrl, service::staff::webhooks};

/// Ada has the id 1.
async fn shop() -> (TestApp, Colleague) {
    let app = TestApp::with_ada().await;
    let owner = app.staff("owner").await;
    (app, owner)
}

fn person(email: &str, first: &str, last: &str) -> Value {
    json!({ "email": email, "first_name": first, "last_name": last })
}

#[tokio::test]
async fn a_search_finds_the_start_of_an_address_or_of_either_name() {
    let (app, owner) = shop().await;
    for (email, first, last) in [
        ("e@münchen.example", "Émile", "O’Neil"),
        ("k_100%@example.com", "Κώστας", "Νικολάου"),
        ("kx@example.com", "Ada", "Byron"),
    ] {
        owner.admin("POST", "/customers", person(email, first, last)).await.is(201);
    }
    app.client().auth("guest", person(ADA, "A", "Guest")).await.is(201);
    for (query, expected) in [
        ("ADA", "Guest Byron Lovelace"),
        ("ada+love", "Lovelace"),
        ("lovelace++a", "Lovelace"),
        ("ada_l", "Lovelace"),
        ("emile", "O’Neil"),
        ("o'n", "O’Neil"),
        ("E@M%C3%9CNCHEN.example", "O’Neil"),
        ("%CE%9A%CE%A9%CE%A3%CE%A4%CE%91%CE%A3", "Νικολάου"),
        ("k_", "Νικολάου"),
        ("%25", ""),
        ("1", "Lovelace"),
        ("ada&status=guest", "Guest"),
        ("hopper", ""),
    ] {
        let found = owner.column(&format!("/customers?q={query}"), "last_name").await;
        assert_eq!(
            found.iter().map(|name| name.as_str().unwrap()).collect::<Vec<_>>().join(" "),
            expected,
            "{query}"
        );
    }
    assert_eq!(
        owner.get("/rest/admin/customers?status=odd&after=x&q=%00").await.errors(),
        ["after", "q", "status"]
    );
}

#[tokio::test]
async fn pages_hold_each_customer_once_and_a_broad_search_says_so() {
    let (app, owner) = shop().await;
    let rows: Vec<_> = (0..230).map(|index| format!("(1, 'many{index}@example.com', 0, 1)")).collect();
    app.db
        .execute(&format!(
            "INSERT INTO customers (store_id, email, created_at, group_id) VALUES {}",
            rows.join(",")
        ))
        .await;
    let (mut seen, mut after) = (Vec::new(), String::new());
    loop {
        let page = owner.get(&format!("/rest/admin/customers?limit=100&after={after}")).await.ok().json();
        seen.extend(page["items"].as_array().unwrap().iter().map(|row| row["id"].as_i64().unwrap()));
        let Some(next) = page["next"].as_i64() else { break };
        after = next.to_string();
    }
    assert!(seen.len() == 231 && seen.is_sorted_by(|a, b| a > b));
    for (query, incomplete) in [("many", true), ("many22", false)] {
        assert_eq!(
            owner.get(&format!("/rest/admin/customers?q={query}")).await.json()["incomplete"],
            incomplete
        );
    }
}

#[tokio::test]
async fn a_block_ends_sessions_and_no_reset_lifts_it() {
    let (app, owner) = shop().await;
    let (ada, earlier) = (app.signed_in(ADA).await, app.reset_mail(ADA).await);
    owner.admin("POST", "/customers/1/block", Value::Null).await.ok();
    assert!(!ada.is_signed_in().await);
    assert_eq!(app.client().login(ADA, PASSWORD).await.is(403).text("code"), "blocked");
    app.client().rest_login(ADA).await.is(403);
    assert_eq!(owner.column("/audit?kind=customer.sign_in_failed", "detail").await, ["blocked"; 2]);
    app.client().login(ADA, OTHER_PASSWORD).await.is(401);
    app.client().reset(earlier.token(), OTHER_PASSWORD).await.is(401);
    app.client().forgot(ADA).await.ok();
    owner.admin("POST", "/customers/1/reset", Value::Null).await.is(409);
    assert!(app.mails().await.is_empty());
    assert_eq!(owner.column("/customers?status=blocked", "id").await, [1]);
    assert!(owner.items("/customers?status=active").await.is_empty());
    owner.admin("POST", "/customers/1/unblock", Value::Null).await.ok();
    app.client().login(ADA, PASSWORD).await.ok();
}

#[tokio::test]
async fn staff_see_a_lock_and_lift_it_or_an_addresss_limit() {
    let (app, owner) = shop().await;
    let office = app.client_at("203.0.113.5");
    for client in [&office, &app.client()].repeat(5) {
        client.login(ADA, OTHER_PASSWORD).await.is(401);
    }
    assert_eq!(owner.get("/rest/admin/customers/1").await.json()["locked_for"], 600);
    owner.admin("POST", "/customers/1/unlock", Value::Null).await.ok();
    office.login(ADA, PASSWORD).await.ok();
    for expected in statuses([(401, 5), (429, 1)]) {
        office.login("nobody", PASSWORD).await.is(expected);
    }
    owner.admin("POST", "/limits/clear", json!({ "who": "203.0.113.5" })).await.ok();
    office.login("nobody", PASSWORD).await.is(401);
}

#[tokio::test]
async fn mail_that_staff_cause_has_the_customers_store_language_and_host() {
    let (app, owner) = shop().await;
    let moss = app
        .add_store("moss", &[("store_language", "de"), ("store_name", "Moos"), ("region_required", "DE")])
        .await;
    let owner = owner.header("accept-language", "fr");
    let form = with(with(person(ADA, "Ada", "Moos"), "store", "moss"), "send_reset", true);
    let id = owner.rest("POST", "/fr/rest/admin/customers", form.clone()).await.is(201).json()["id"].clone();
    let mail = app.mail().await;
    assert!(
        mail.from.contains("Moos")
            && mail.html.contains("lang=\"de\"")
            && mail.link().starts_with("https://moss.example/login/reset")
    );
    moss.reset(mail.token(), PASSWORD).await.ok();
    assert_eq!(owner.admin("POST", "/customers", form).await.errors(), ["email"]);
    assert_eq!(
        owner.admin("POST", &format!("/customers/{id}/addresses"), address("DE")).await.errors(),
        ["region"]
    );
    assert_eq!(
        owner.admin("POST", &format!("/customers/{id}/group"), json!({ "group_id": 1 })).await.errors(),
        ["groupId"]
    );
    assert_eq!(owner.column("/customers?store=moss", "last_name").await, ["Moos"]);
}

#[tokio::test]
async fn a_reply_is_shown_and_mailed_as_text() {
    let (app, owner) = shop().await;
    let ada = app.signed_in(ADA).await;
    ada.call("start-thread", json!({ "subject": "Visit evil.example", "body": "Where is it?" })).await.ok();
    assert_eq!(owner.column("/messages?answered=false", "customer_name").await, ["Ada Lovelace"]);
    owner.admin("POST", "/messages/1", json!({ "body": "<b>Soon</b> {{7*7}}" })).await.ok();
    let mail = app.mail().await;
    assert!(
        mail.text.contains("<b>Soon</b> {{7*7}}")
            && !mail.html.contains("<b>")
            && !mail.text.contains("evil")
    );
    assert_eq!(mail.link(), format!("{SITE}/profile/messages/1"));
    assert_eq!(ada.get("/rest/customer/me/messages/1").await.json()["messages"][1]["from"], "shop");
    assert!(owner.items("/messages?answered=false").await.is_empty());
}

#[tokio::test]
async fn a_pinned_group_outlasts_a_vat_result_and_only_an_empty_one_goes() {
    let vat = [
        ("STORE_VAT_CHECK", "true"),
        ("STORE_COUNTRY", "LU"),
        ("STORE_VAT_GROUP_INVALID", "Unverified"),
        ("VIES_URL", "http://127.0.0.1:1"),
    ];
    let app = TestApp::with_ada_and(&vat).await;
    let owner = app.staff("owner").await;
    let group = owner.admin("POST", "/groups", json!({ "name": "Trade" })).await.is(201).json()["id"].clone();
    assert_eq!(owner.admin("POST", "/groups/1", json!({ "name": "Trade" })).await.errors(), ["name"]);
    owner.admin("POST", "/customers/1/group", json!({ "group_id": group })).await.ok();
    owner.admin("POST", "/customers/1/addresses", with(address("LU"), "vat_id", "?")).await.is(201);
    app.mails().await;
    assert_eq!(owner.column(&format!("/customers?group_id={group}"), "group").await, ["Trade"]);
    for id in [json!(1), group.clone()] {
        owner.admin("DELETE", &format!("/groups/{id}"), Value::Null).await.is(409);
    }
    owner.admin("POST", "/customers/1/group", json!({ "group_id": 1, "pinned": false })).await.ok();
    owner.admin("DELETE", &format!("/groups/{group}"), Value::Null).await.ok();
}

#[tokio::test]
async fn the_last_owner_stays_even_when_two_remove_each_other_at_once() {
    let app = TestApp::new().await;
    let first = app.staff("owner").await;
    let own = format!("/staff/{}", first.id);
    assert_eq!(first.admin("DELETE", &own, Value::Null).await.is(409).text("code"), "last_owner");
    first.admin("POST", &own, json!({ "roles": [3] })).await.is(409);
    first.admin("POST", &format!("{own}/password"), json!({ "new_password": OTHER_PASSWORD })).await.is(409);
    let second = app.staff_named("second", "owner").await;
    let removals = [(first.client.clone(), second.id), (second.client.clone(), first.id)];
    let outcomes = race(removals.into_iter().map(|(client, id)| async move {
        client.admin("DELETE", &format!("/staff/{id}"), Value::Null).await
    }))
    .await;
    assert!(outcomes[0] == 200 && outcomes[1] != 200, "{outcomes:?}");
}

#[tokio::test]
async fn a_task_is_seen_by_its_two_people_and_reaches_every_webhook() {
    let app = TestApp::new().await;
    let (owner, clerk, other) = (app.staff("owner").await, app.staff("cms").await, app.staff("media").await);
    let receiver = Shop::start().await;
    app.add_store("moss", &[]).await;
    webhooks::add(&app.command().at_store(Some("moss")).unwrap(), WebhookUrl::parse(&receiver.url).unwrap())
        .await
        .unwrap();

    assert_eq!(
        owner.admin("POST", "/tasks", json!({ "title": "a", "assignee_id": 999 })).await.errors(),
        ["assigneeId"]
    );
    let task = owner
        .admin(
            "POST",
            "/tasks",
            json!({ "title": "Water the ferns", "assignee_id": clerk.id, "due_on": "2031-12-24" }),
        )
        .await
        .is(201)
        .json();
    let path = format!("/tasks/{}", task["id"]);
    for (client, list, count) in [
        (&clerk, "mine", 1),
        (&clerk, "assigned_by_me", 0),
        (&owner, "assigned_by_me", 1),
        (&owner, "mine", 0),
        (&other, "", 0),
    ] {
        assert_eq!(client.items(&format!("/tasks?list={list}")).await.len(), count);
    }
    for method in ["GET", "POST", "DELETE"] {
        other.admin(method, &path, json!({})).await.is(404);
    }
    let done = clerk.admin("POST", &path, json!({ "completed": true })).await.ok().json();
    assert!(done["completed_at"].is_string() && done["due_on"] == "2031-12-24");
    owner.admin("DELETE", &path, Value::Null).await.ok();

    let id = owner
        .admin("POST", "/staff", with(staff_account("new"), "roles", json!([6])))
        .await
        .is(201)
        .json()["id"]
        .clone();
    for (method, route, body) in [
        ("POST", "", json!({ "roles": [7] })),
        ("POST", "/password", json!({ "new_password": OTHER_PASSWORD })),
        ("DELETE", "", Value::Null),
        ("POST", "/restore", Value::Null),
    ] {
        owner.admin(method, &format!("/staff/{id}{route}"), body).await.ok();
    }
    app.mails().await;
    let heard = receiver.bodies();
    let kinds: Vec<_> = heard.iter().map(|body| body["type"].as_str().unwrap()).collect();
    assert_eq!(
        kinds.join(" "),
        "task.created task.updated task.deleted staff.created staff.updated staff.password_changed staff.deleted staff.restored"
    );
    assert_eq!(
        [&heard[1]["data"]["changed_fields"], &heard[4]["data"]["staff"]["roles"]],
        [&json!(["completed"]), &json!([7])]
    );
}

/// Every REST route that changes something, in an order in which each succeeds.
fn changes() -> Vec<(&'static str, &'static str, Value, &'static str)> {
    let none = Value::Null;
    vec![
        ("POST", "/customers", person("bob@example.com", "Bob", "Byron"), "customer.registered"),
        (
            "POST",
            "/customers/1",
            json!({ "first_name": "Augusta", "email": "countess@example.com" }),
            "customer.updated",
        ),
        ("POST", "/customers/1/addresses", address("LU"), "address.saved"),
        ("PUT", "/customers/1/addresses/{address}", address("FR"), "address.saved"),
        ("DELETE", "/customers/1/addresses/{address}", none.clone(), "address.deleted"),
        ("POST", "/groups", json!({ "name": "Trade" }), "group.created"),
        ("POST", "/groups/{group}", json!({ "name": "Wholesale" }), "group.updated"),
        ("DELETE", "/groups/{group}", none.clone(), "group.deleted"),
        ("POST", "/customers/1/group", json!({ "group_id": 1 }), "customer.updated"),
        ("POST", "/messages/1", json!({ "body": "Dear Augusta" }), "message.answered"),
        ("POST", "/customers/1/notes", json!({ "body": "Augusta rang" }), "note.added"),
        ("DELETE", "/customers/1/notes/{note}", none.clone(), "note.deleted"),
        ("POST", "/customers/{pending}/activation", none.clone(), "customer.activation_resent"),
        ("POST", "/customers/1/reset", none.clone(), "customer.reset_requested"),
        ("POST", "/customers/1/unlock", none.clone(), "limit.cleared"),
        ("POST", "/limits/clear", json!({ "who": "ada_l" }), "limit.cleared"),
        ("DELETE", "/customers/1/sessions", none.clone(), "customer.sessions_ended"),
        ("DELETE", "/customers/1/factors", none.clone(), "customer.factors_reset"),
        ("POST", "/customers/1/block", none.clone(), "customer.blocked"),
        ("POST", "/customers/1/unblock", none.clone(), "customer.unblocked"),
        ("GET", "/customers/1/export", none.clone(), "customer.exported"),
        ("POST", "/queue/{job}/retry", none.clone(), "job.retried"),
        ("DELETE", "/customers/1", none.clone(), "customer.deleted"),
        ("POST", "/staff", with(staff_account("new"), "roles", json!([6])), "staff.created"),
        ("POST", "/staff/{staff}", json!({ "roles": [7] }), "staff.updated"),
        (
            "POST",
            "/staff/{staff}/password",
            json!({ "new_password": OTHER_PASSWORD }),
            "staff.password_changed",
        ),
        ("DELETE", "/staff/{staff}/factors", none.clone(), "staff.factors_reset"),
        ("DELETE", "/staff/{staff}", none.clone(), "staff.deleted"),
        ("POST", "/staff/{staff}/restore", none.clone(), "staff.restored"),
        ("POST", "/tasks", json!({ "title": "a" }), "task.created"),
        ("POST", "/tasks/{task}", json!({ "completed": true }), "task.updated"),
        ("DELETE", "/tasks/{task}", none.clone(), "task.deleted"),
        ("POST", "/stores", json!({ "code": "moss", "public_url": "https://moss.example" }), "store.created"),
        ("POST", "/stores/1", json!({ "store_color": "#123456" }), "store.updated"),
        ("POST", "/keys", json!({ "name": "shop" }), "key.created"),
        ("DELETE", "/keys/{key}", none.clone(), "key.deleted"),
        ("POST", "/webhooks", json!({ "url": "http://127.0.0.1:1/" }), "webhook.created"),
        ("DELETE", "/webhooks/{webhook}", none, "webhook.deleted"),
        (
            "POST",
            "/me/password",
            json!({ "current_password": PASSWORD, "new_password": OTHER_PASSWORD }),
            "staff.password_changed",
        ),
    ]
}

#[tokio::test]
async fn every_change_is_stored_with_its_audit_entry_or_not_at_all() {
    let (app, owner) = shop().await;
    app.signed_in(ADA).await.call("start-thread", json!({ "subject": "a", "body": "b" })).await.ok();
    app.mails().await;
    let cy = with(registration("cy_c", "cy@example.com", PASSWORD), "last_name", "Babbage");
    app.client().api("/register", cy).await.ok();
    let pending = owner.column("/customers?q=cy@example.com", "id").await[0].to_string();
    app.smtp.behave(Behaviour::HangUp);
    app.client().forgot(ADA).await.ok();
    app.mails().await;

    let pattern = |path: &str| {
        path.split('/')
            .map(|part| if part == "1" || part.starts_with('{') { "_" } else { part })
            .collect::<Vec<_>>()
            .join("/")
    };
    for (method, path, _) in crate::rest::operations(&app).await {
        let Some(path) = path.strip_prefix("/rest/admin").filter(|_| method != "GET") else { continue };
        assert!(
            changes().iter().any(|change| change.0 == method && pattern(change.1) == pattern(path)),
            "{method} {path} is not tried"
        );
    }

    let mut newest = owner.items("/queue").await[0]["id"].to_string();
    let job = newest.clone();
    for (method, path, body, kind) in changes() {
        let path = path
            .replace("{job}", &job)
            .replace("{pending}", &pending)
            .split('/')
            .map(|part| if part.starts_with('{') { &newest } else { part })
            .collect::<Vec<_>>()
            .join("/");
        if let ["", _, id, "factors"] = path.split('/').collect::<Vec<_>>()[..] {
            let passkey = "store_id, customer_id, credential_id, credential, name, created_at";
            app.db.execute(&format!("INSERT INTO passkeys ({passkey}) SELECT store_id, id, '', '', '', 0 FROM customers WHERE id = {id}")).await;
        }
        app.db.execute("ALTER TABLE events RENAME COLUMN detail TO away").await;
        let before = app.db.cells().await;
        owner.admin(method, &path, body.clone()).await.is(500);
        assert!(app.db.cells().await == before, "{method} {path} changed something without its entry");
        app.db.execute("ALTER TABLE events RENAME COLUMN away TO detail").await;

        let reply = owner.admin(method, &path, body).await;
        assert!(reply.status < 300, "{method} {path}: {}", reply.body);
        if reply.status == 201 {
            newest = reply.json()["id"].to_string();
        }
        let entry = owner.items("/audit?limit=1").await.remove(0);
        assert_eq!(
            (&entry["kind"], &entry["actor"]["id"], &entry["provider"]),
            (&json!(kind), &json!(owner.id), &json!("database"))
        );
        assert!(entry["client_address"].as_str().unwrap().starts_with("198.18."));
    }
    let everything = app.db.cells().await.concat().to_lowercase();
    assert!(["augusta", "lovelace", "countess", ADA].iter().all(|word| !everything.contains(word)));
    assert_eq!(owner.column("/audit?kind=staff.updated", "detail").await, ["orders → reporting"]);
    assert_eq!(
        owner.column("/audit?about_id=1&kind=customer.updated", "changed_fields").await,
        [json!(["group_pinned"]), json!(["first_name"]), json!(["email"])]
    );
    assert!(
        owner.items("/audit?to=2027-01-14").await.is_empty()
            && !owner.items("/audit?from=2027-01-15&to=2027-01-15").await.is_empty()
    );
}

#[tokio::test]
async fn a_customer_never_sees_the_address_of_staff() {
    let (app, _) = shop().await;
    let desk = app.client_at("203.0.113.99");
    desk.bearer(&desk.staff_login("owner", PASSWORD).await.text("access_token"))
        .admin("POST", "/customers/1/reset", Value::Null)
        .await
        .ok();
    let export = app.signed_in(ADA).await.export().await.to_string();
    assert!(export.contains("customer.reset_requested") && !export.contains("203.0.113.99"));
}

#[tokio::test]
async fn the_dashboard_counts_by_day_and_the_queue_retries_what_was_given_up() {
    let (app, _) = shop().await;
    app.advance(DAY);
    let developer = app.staff("developer").await;
    app.signed_in(ADA).await;
    for _ in 0..2 {
        app.client().login(ADA, OTHER_PASSWORD).await.is(401);
    }
    app.smtp.behave(Behaviour::Object("550 5.1.1 <ada@example.com> is unknown"));
    app.client().forgot(ADA).await.ok();
    app.mails().await;
    let figures = developer.get("/rest/admin/dashboard").await.ok().json();
    assert_eq!(
        figures["days"][28],
        json!({ "date": "2027-01-15", "sign_ups": 1, "sign_ins": 0, "failures": 0 })
    );
    assert_eq!(
        figures["days"][29],
        json!({ "date": "2027-01-16", "sign_ups": 0, "sign_ins": 1, "failures": 2 })
    );
    assert_eq!([&figures["mail_waiting"], &figures["mail_given_up"]], [0, 1]);

    let job = developer.items("/queue").await.remove(0);
    let error = job["last_error"].as_str().unwrap();
    assert!(job["next_try_at"].is_null() && error.contains("is unknown") && !error.contains(ADA));
    app.smtp.behave(Behaviour::Accept);
    developer.admin("POST", &format!("/queue/{}/retry", job["id"]), Value::Null).await.ok();
    assert_eq!(app.mail().await.to, ADA);
}

#[tokio::test]
async fn staff_change_what_the_settings_leave_open_and_never_read_a_secret() {
    let (app, owner) = shop().await;
    assert_eq!(
        owner.admin("POST", "/stores/1", json!({ "store_name": "Other" })).await.errors(),
        ["storeName"]
    );
    assert_eq!(
        owner.admin("POST", "/stores/1", json!({ "store_color": "red" })).await.errors(),
        ["storeColor"]
    );
    let secret = "whsec_YSB0ZXN0YSB0ZXN0YSB0ZXN0YSB0ZXN0YSB0ZXN0YSA=";
    let changes = json!({ "store_color": "#123456", "store_require_activation": false, "store_hook_secret": secret, "store_logo": "/etc/a.png" });
    let store = owner.admin("POST", "/stores/1", changes).await.ok();
    assert!(store.json()["settings"]["store_hook_secret"] == "" && !store.body.contains(JWT_SECRET));
    owner
        .call(
            "admin-update-store",
            json!({ "id": "1", "store_hook_secret": "", "store_require_activation": "" }),
        )
        .await
        .ok();
    let page = owner.get("/admin/stores/1").await.ok().body;
    assert!(page.contains("One is set") && !page.contains(secret) && !page.contains(JWT_SECRET));

    let restarted = app.another_instance(&[]).await.unwrap().client();
    assert!(restarted.get("/login").await.body.contains("--brand:#123456"));
    restarted.auth("register", registration("bob_b", "bob@example.com", PASSWORD)).await.is(202);
    let overruled = app.another_instance(&[("STORE_COLOR", "#abcdef")]).await.unwrap().client();
    assert!(overruled.get("/login").await.body.contains("--brand:#abcdef"));
}

use super::*;

/// A customer's page at a staff member's desk.
struct Desk<'a>(&'a Client, String);

impl<'a> Desk<'a> {
    async fn open(staff: &'a Client, email: &str) -> Self {
        Self(staff, staff.id_of(email).await)
    }

    async fn page(&self) -> String {
        self.0.page(&format!("/admin/customers/{}", self.1)).await
    }

    /// The first card must name this reason. Presses the button beside it.
    async fn mend(&self, reason: &str, button: &str) {
        let page = self.page().await;
        let card = page.split("<section").nth(1).unwrap();
        let row = card
            .split("<li")
            .find(|row| row.contains(reason))
            .unwrap_or_else(|| panic!("no {reason} in {card}"));
        assert!(card.contains("Why they can’t get in") && row.contains(button), "{row}");
        let function = row.split("value=\"/api/").nth(1).unwrap().split('"').next().unwrap();
        self.0.call(function, json!({ "id": self.1 })).await.ok();
    }

    async fn is_clear(&self) -> bool {
        !self.page().await.contains("Why they can’t get in")
    }
}

#[tokio::test]
async fn a_lock_is_named_and_lifted() {
    let app = TestApp::with_ada_and(&[("LIMIT_LOCKOUT", "3/600")]).await;
    let clerk = app.staff("orders").await;
    let desk = Desk::open(&clerk, ADA).await;
    assert!(desk.is_clear().await);
    for _ in 0..3 {
        app.client().login("ada_l", "wrong").await.is(401);
    }
    app.client().login("ada_l", PASSWORD).await.is(429);
    desk.mend("locked this account for another 10 minutes", "Unlock").await;
    app.client().login("ada_l", PASSWORD).await.ok();
    assert!(desk.is_clear().await);
}

#[tokio::test]
async fn a_limit_on_their_device_or_their_mail_is_named_and_cleared() {
    let app = TestApp::with_ada().await;
    let (clerk, home) = (app.staff("orders").await, app.client());
    let desk = Desk::open(&clerk, ADA).await;
    while home.login(ADA, "wrong").await.status == 401 {}
    home.login(ADA, PASSWORD).await.is(429);
    desk.mend("a limit holds", "Clear limit").await;
    home.login(ADA, PASSWORD).await.ok();
    assert!(desk.is_clear().await);

    while app.client().forgot(ADA).await.status == 200 {}
    app.mails().await;
    desk.mend("a limit holds", "Clear limit").await;
    app.reset_mail(ADA).await;
}

#[tokio::test]
async fn a_missing_activation_is_named_and_sent_again() {
    let app = TestApp::new().await;
    let clerk = app.staff("orders").await;
    app.mails().await;
    app.register("ada_l", ADA, PASSWORD).await;
    let desk = Desk::open(&clerk, ADA).await;
    desk.mend("haven’t entered the code", "Resend the activation").await;
    app.client().activate(ADA, &app.mail().await.code()).await.ok();
    app.client().login(ADA, PASSWORD).await.ok();
    assert!(desk.is_clear().await);
    let again = clerk.admin("POST", &format!("/customers/{}/activation", desk.1), Value::Null).await;
    assert_eq!(again.is(409).text("code"), "already_active");
}

#[tokio::test]
async fn a_block_is_named_and_lifted_by_those_who_may() {
    let app = TestApp::with_ada().await;
    let (admin, clerk) = (app.staff("admin").await, app.staff("orders").await);
    let desk = Desk::open(&admin, ADA).await;
    admin.call("admin-block-customer", json!({ "id": desk.1 })).await.ok();
    app.client().login(ADA, PASSWORD).await.is(403);
    let page = Desk::open(&clerk, ADA).await.page().await;
    assert!(page.contains("have blocked this account") && !page.contains("Lift the block"));
    desk.mend("have blocked this account", "Lift the block").await;
    app.client().login(ADA, PASSWORD).await.ok();
    assert!(desk.is_clear().await);
}

#[tokio::test]
async fn refused_mail_is_named_with_its_cause_and_sent_again() {
    let app = TestApp::with_ada().await;
    let clerk = app.staff("orders").await;
    let desk = Desk::open(&clerk, ADA).await;
    app.mails().await;
    for objection in ["552 5.2.2 mailbox <full>", "451 4.3.0 try later"] {
        let app = app.another_instance(&[]).await.unwrap();
        app.smtp.behave(Behaviour::Object(objection));
        app.client().forgot(ADA).await.ok();
        assert_eq!(app.mails().await.len(), 0);
        assert!(desk.page().await.contains(&objection[10..].replace('<', "&lt;").replace('>', "&gt;")));

        let app = app.another_instance(&[]).await.unwrap();
        app.smtp.behave(Behaviour::Accept);
        desk.mend("couldn’t be delivered", "Send again").await;
        app.client().verify_reset(ADA, &app.mail().await.code()).await.ok();
        assert!(desk.is_clear().await);
    }
}

#[tokio::test]
async fn refused_mail_is_still_named_once_its_code_has_expired() {
    let app = TestApp::with_ada().await;
    app.smtp.behave(Behaviour::Object("451 4.3.0 try later"));
    app.client().forgot(ADA).await.ok();
    app.mails().await;
    app.advance(2 * HOUR);
    assert_eq!(app.mails().await.len(), 0);
    let app = app.another_instance(&[]).await.unwrap();
    app.smtp.behave(Behaviour::Accept);
    let admin = app.staff("admin").await;
    app.mails().await;
    Desk::open(&admin, ADA).await.mend("try later", "Send again").await;
    app.client().verify_reset(ADA, &app.mail().await.code()).await.ok();
}

#[tokio::test]
async fn notes_stay_text_stay_among_staff_and_go_with_the_customer() {
    let app = TestApp::with_ada().await;
    let (admin, clerk) = (app.staff("admin").await, app.staff("orders").await);
    let desk = Desk::open(&clerk, ADA).await;
    let (record, notes) = (format!("/customers/{}", desk.1), format!("/customers/{}/notes", desk.1));
    clerk.call("admin-add-note", json!({ "customer_id": desk.1, "body": " " })).await.objects_to("body");
    clerk.call("admin-add-note", json!({ "customer_id": desk.1, "body": HOSTILE })).await.ok();
    let second = admin.admin("POST", &notes, json!({ "body": "Rang twice" })).await.is(201).json();
    assert_eq!(second["author"]["name"], "admin Hopper");
    let page = desk.page().await;
    assert!(page.contains(HOSTILE_AS_HTML) && page.contains("Rang twice"));
    assert!(!app.signed_in(ADA).await.export().await.to_string().contains("Rang twice"));
    assert!(admin.admin("GET", &format!("{record}/export"), Value::Null).await.body.contains("Rang twice"));

    clerk.admin("DELETE", &format!("{notes}/{}", second["id"]), Value::Null).await.ok();
    assert_eq!(clerk.admin("GET", &notes, Value::Null).await.json().as_array().unwrap().len(), 1);
    admin.admin("DELETE", &record, Value::Null).await.ok();
    assert!(!app.db.cells().await.concat().contains("onerror"));
}

#[tokio::test]
async fn a_new_message_shows_a_badge_and_is_mailed_to_the_shop() {
    let app = TestApp::with_ada_and(&[("STORE_MESSAGE_EMAIL", "desk@shop.example")]).await;
    let clerk = app.staff("orders").await;
    let has_badge = async || clerk.page("/admin/tasks").await.contains("class=\"waiting\">1");
    app.mails().await;
    assert!(!has_badge().await);
    app.signed_in(ADA)
        .await
        .call("start-thread", json!({ "subject": "Order 7", "body": "Where is it?" }))
        .await
        .ok();
    let mail = app.mail().await;
    assert_eq!(
        (mail.to.as_str(), mail.link()),
        ("desk@shop.example", format!("{SITE}/admin/messages/1").as_str())
    );
    assert!(has_badge().await && !mail.text.contains("Where is it?"));
    clerk.call("admin-reply", json!({ "id": "1", "body": "On its way." })).await.ok();
    assert!(!has_badge().await);
}

use crate::support::*;
use latchkey::service::{background, mail::mailbox};

async fn register(app: &TestApp, username: &str) {
    app.client()
        .api("/register", registration(username, &format!("{username}@example.com"), PASSWORD))
        .await
        .ok();
}

#[tokio::test]
async fn a_mail_has_both_parts_the_stores_sender_and_nothing_that_was_typed() {
    let app =
        TestApp::with(&[("STORE_SENDER_ADDRESS", "hello@fern.example"), ("STORE_NAME", "Fern <b>& Cö")])
            .await;
    let form =
        with(registration("buy.pills", ADA, PASSWORD), "first_name", "http://spam.example 123456 {{7*7}}");
    app.client().api("/register", form).await.ok();
    let mail = app.mail().await;
    let expected = format!(
        "Confirm your email address\n\nEnter this code to activate your Fern <b>& Cö account.\n\n    {}\n\n\
         The code works for 30 minutes. Never share it with anyone.\n\nEnter the code:\n{SITE}/login/activation\n\n\
         If you didn’t create an account, don’t use the code. The registration will lapse by itself.\n\nFern <b>& Cö",
        mail.code()
    );
    assert_eq!(mail.text.trim(), expected);
    assert_eq!((mail.to.as_str(), mail.from.as_str()), (ADA, "Fern <b>& Cö <hello@fern.example>"));
    assert!(mail.html.contains(&mail.code()) && mail.html.contains("Fern &lt;b&gt;&amp; Cö"));
    for typed in ["pills", "spam", "Lovelace", "<b>"] {
        assert!(!mail.html.contains(typed), "{typed}");
    }
    assert_eq!(app.db.count("jobs").await, 0);
}

#[tokio::test]
async fn an_outage_and_a_restart_lose_no_mail() {
    let troubles = [
        Behaviour::HangUp,
        Behaviour::StaySilent,
        Behaviour::Object("451 later"),
        Behaviour::Object("554 no service"),
        Behaviour::Object("550 5.7.1 relaying denied"),
        Behaviour::Object("530 log in first"),
    ];
    for trouble in troubles {
        let app = TestApp::with(&[("SMTP_TIMEOUT", "1")]).await;
        app.smtp.behave(trouble);
        register(&app, "ada_l").await;
        assert_eq!(app.smtp.connections(), 0);
        assert!(app.mails().await.is_empty() && app.mails().await.is_empty());
        assert_eq!(app.smtp.connections(), 1);

        let restarted = app.another_instance(&[]).await.unwrap();
        app.smtp.behave(Behaviour::Accept);
        app.advance(2);
        restarted.client().activate("ada_l@example.com", &restarted.mail().await.code()).await.ok();
    }
}

#[tokio::test]
async fn one_refused_recipient_holds_up_nobody() {
    let app = TestApp::new().await;
    register(&app, "refused").await;
    register(&app, "ada_l").await;
    assert_eq!(app.mail().await.to, "ada_l@example.com");
    let given_up = app.db.column("SELECT last_error FROM jobs WHERE run_at IS NULL").await;
    assert!(given_up.len() == 1 && given_up[0].contains("no such user"));
    app.advance(MINUTE);
    assert!(app.mails().await.is_empty());
    assert_eq!(app.smtp.connections(), 2);
}

#[tokio::test]
async fn two_workers_deliver_each_of_a_hundred_mails_once() {
    let app = TestApp::new().await;
    let other = app.another_instance(&[]).await.unwrap();
    let registrations = (0..100)
        .map(|n| (app.clone(), n))
        .map(|(app, n)| async move { register(&app, &format!("user{n}")).await });
    registrations.collect::<tokio::task::JoinSet<_>>().join_all().await;

    let (first, second) = tokio::join!(app.mails(), other.mails());
    let mut recipients: Vec<_> = first.into_iter().chain(second).map(|mail| mail.to).collect();
    assert_eq!(recipients.len(), 100);
    recipients.sort();
    recipients.dedup();
    assert_eq!(recipients.len(), 100);
}

#[tokio::test]
async fn a_dead_workers_mail_is_taken_over() {
    let app = TestApp::new().await;
    app.smtp.behave(Behaviour::StaySilent);
    register(&app, "ada_l").await;
    let doomed = app.another_instance(&[]).await.unwrap();
    let worker = tokio::spawn(async move { background::run_due_jobs(&doomed.app).await });
    eventually("the worker to connect", async || (app.smtp.connections() == 1).then_some(())).await;
    worker.abort();

    app.smtp.behave(Behaviour::Accept);
    assert!(app.mails().await.is_empty());
    app.advance(20);
    assert_eq!(app.mail().await.to, "ada_l@example.com");
}

#[tokio::test]
async fn mail_whose_code_has_expired_is_dropped() {
    let app = TestApp::new().await;
    register(&app, "ada_l").await;
    app.advance(30 * MINUTE);
    assert!(app.mails().await.is_empty());
    assert_eq!(app.db.count("jobs").await, 0);
}

#[tokio::test]
async fn a_change_its_event_and_its_mail_stand_or_fall_together() {
    let app = TestApp::new().await;
    app.db.execute("DROP TABLE jobs").await;
    let failed = app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.is(500);
    assert!(!failed.body.contains("jobs"));
    assert_eq!((app.db.count("customers").await, app.db.count("events").await), (0, 0));
}

#[tokio::test]
async fn without_smtp_mail_goes_to_a_mailbox_behind_a_key() {
    let app = TestApp::with(&[("SMTP_URL", "")]).await;
    register(&app, "ada_l").await;
    assert!(app.mails().await.is_empty());
    let key = mailbox::key(&app.app).unwrap();
    let path = format!("/mailbox/{key}");
    assert!(app.client().get(&path).await.ok().body.contains("ada_l@example.com"));
    assert!(!app.client().get("/login/activation").await.body.contains(&key));
    for wrong in ["/mailbox", "/mailbox/0", "/mailbox/%ff", &path[..path.len() - 1]] {
        app.client().get(wrong).await.is(404);
    }
    app.another_instance(&[]).await.unwrap().client().get(&path).await.is(404);
}

#[tokio::test]
async fn an_operator_overrides_templates_and_hears_of_mistakes_at_the_start() {
    let app = TestApp::new().await;
    let folder = tempfile::tempdir().unwrap();
    let start = async |file: &str, source: &str| {
        std::fs::write(folder.path().join(file), source).unwrap();
        let started = app.another_instance(&[("MAIL_TEMPLATES", folder.path().to_str().unwrap())]).await;
        std::fs::remove_file(folder.path().join(file)).unwrap();
        started.map_err(|error| format!("{error:#}"))
    };
    let custom = start("activation.txt", "\u{feff}{{ store_name }} says {{ code }}").await.unwrap();
    register(&custom, "ada_l").await;
    let mail = custom.mail().await;
    assert_eq!(mail.text.trim(), format!("Fern & Co says {}", mail.code()));

    for (file, source) in
        [("welcome.html", "{{ cod }}"), ("layout.txt", "{% if %}"), ("welcom.html", "Hello")]
    {
        let error = start(file, source).await.err().unwrap();
        assert!(error.starts_with("LATCHKEY_MAIL_TEMPLATES") && error.contains(file), "{error}");
    }
}

#[tokio::test]
async fn a_retry_does_not_bring_a_code_that_has_been_replaced() {
    let app = TestApp::new().await;
    app.smtp.behave(Behaviour::HangUp);
    register(&app, "ada_l").await;
    app.mails().await;
    app.smtp.behave(Behaviour::Accept);
    app.client().resend("ada_l@example.com").await.ok();
    app.advance(2);
    app.client().activate("ada_l@example.com", &app.mail().await.code()).await.ok();
}

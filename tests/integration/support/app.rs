use super::*;
use latchkey::{
    clock::Clock,
    config::{Settings, Source},
    domain::Timestamp,
    service::{App, Visit, background},
};
use std::sync::{
    Arc,
    atomic::{AtomicI64, AtomicU32, Ordering::SeqCst},
};

pub const SITE: &str = "https://account.shop.example";
pub const JWT_SECRET: &str = "a key that the shop shares with Latchkey";

struct TestClock(AtomicI64);

impl Clock for TestClock {
    fn now(&self) -> Timestamp {
        Timestamp(self.0.load(SeqCst))
    }
}

/// What the instances of one installation share.
pub struct World {
    pub db: Database,
    pub smtp: SmtpSink,
    pub folder: tempfile::TempDir,
    clock: Arc<TestClock>,
    clients: AtomicU32,
}

/// One instance, whose clock moves and whose queue runs only when a test says so.
#[derive(Clone)]
pub struct TestApp {
    pub app: Arc<App>,
    router: axum::Router,
    world: Arc<World>,
}

impl std::ops::Deref for TestApp {
    type Target = World;

    fn deref(&self) -> &World {
        &self.world
    }
}

impl TestApp {
    pub async fn new() -> Self {
        Self::with(&[]).await
    }

    /// Settings go by their variable's name, without `LATCHKEY_`.
    pub async fn with(settings: &[(&str, &str)]) -> Self {
        Self::open(Self::world().await, settings).await.unwrap()
    }

    /// On a database that `fill` has written before the first start.
    pub async fn on(fill: impl AsyncFnOnce(&Database), settings: &[(&str, &str)]) -> Self {
        let world = Self::world().await;
        std::fs::create_dir(world.folder.path().join("data")).unwrap();
        std::fs::write(world.folder.path().join("data/latchkey.db"), "").unwrap();
        fill(&world.db).await;
        Self::open(world, settings).await.unwrap()
    }

    async fn world() -> Arc<World> {
        let folder = tempfile::tempdir().unwrap();
        Arc::new(World {
            db: Database::create(folder.path()).await,
            smtp: SmtpSink::start().await,
            clock: Arc::new(TestClock(1_800_000_000.into())),
            clients: 0.into(),
            folder,
        })
    }

    /// A restart, or a second instance.
    pub async fn another_instance(&self, settings: &[(&str, &str)]) -> anyhow::Result<Self> {
        Self::open(self.world.clone(), settings).await
    }

    async fn open(world: Arc<World>, settings: &[(&str, &str)]) -> anyhow::Result<Self> {
        let data_dir = world.folder.path().join("data");
        let defaults = [
            ("DATA_DIR", data_dir.to_str().unwrap()),
            ("DATABASE_URL", &world.db.url),
            ("SMTP_URL", &world.smtp.url),
            ("PUBLIC_URL", SITE),
            ("JWT_SECRET", JWT_SECRET),
            ("STORE_NAME", "Fern & Co"),
            ("ARGON2_MEMORY_KIB", "1024"),
            ("LIMIT_EXPORT", "1000/3600"),
        ];
        let mut source = Source::default();
        source.add_variables(
            defaults
                .iter()
                .chain(settings)
                .map(|(key, value)| (format!("LATCHKEY_{key}"), value.to_string())),
        );
        let app = App::open(Settings::load(source)?, world.clock.clone()).await?;
        Ok(Self { router: latchkey::http::router(app.clone()), app, world })
    }

    pub fn advance(&self, seconds: i64) {
        self.clock.0.fetch_add(seconds, SeqCst);
    }

    /// A new browser, at an address of its own.
    pub fn client(&self) -> Client {
        self.client_at(
            &std::net::Ipv4Addr::from_bits(0xc612_0000 + self.clients.fetch_add(1, SeqCst)).to_string(),
        )
    }

    /// The address is only what the router is told: no test opens a connection to it.
    pub fn client_at(&self, address: &str) -> Client {
        Client::new(self.router.clone(), address.parse().unwrap())
    }

    /// Runs the queue, and takes what has arrived since the last look.
    pub async fn mails(&self) -> Vec<Received> {
        background::run_due_jobs(&self.app).await.unwrap();
        self.smtp.take()
    }

    pub async fn mail(&self) -> Received {
        let mut mails = self.mails().await;
        assert_eq!(mails.len(), 1, "{mails:#?}");
        mails.remove(0)
    }

    /// Registers from a new client, and returns the mailed code.
    pub async fn register(&self, username: &str, email: &str, password: &str) -> String {
        self.client().api("/register", registration(username, email, password)).await.ok();
        self.mail().await.code()
    }

    /// An activated customer whose password is [`PASSWORD`].
    pub async fn customer(&self, username: &str, email: &str) {
        let code = self.register(username, email, PASSWORD).await;
        self.client().activate(email, &code).await.ok();
        self.mail().await;
    }

    pub async fn with_ada() -> Self {
        Self::with_ada_and(&[]).await
    }

    pub async fn with_ada_and(settings: &[(&str, &str)]) -> Self {
        let app = Self::with(settings).await;
        app.customer("ada_l", ADA).await;
        app
    }

    /// A new client with the cookie and the Bearer token of a new session.
    pub async fn signed_in(&self, name: &str) -> Client {
        let client = self.client();
        let token = client.login(name, PASSWORD).await.ok().data("token");
        client.bearer(&token)
    }

    /// Asks for a sign-in code on the pages, and enters it.
    pub async fn sign_in_by_code(&self, browser: &Client, email: &str) -> Reply {
        browser.call("request-sign-in-code", json!({ "email": email })).await.ok();
        let mail = self.mails().await.into_iter().find(|mail| mail.subject.contains("sign-in code")).unwrap();
        browser.call("verify-sign-in-code", json!({ "code": mail.code() })).await
    }

    pub fn visit(&self) -> Visit {
        Visit::local(self.app.clone(), None).unwrap()
    }

    /// Adds a store at `https://<code>.example`, and returns a client of it.
    pub async fn add_store(&self, code: &str, settings: &[(&str, &str)]) -> Client {
        let url = format!("https://{code}.example");
        let values = [("public_url", url.as_str())]
            .iter()
            .chain(settings)
            .map(|(key, value)| (key.to_string(), value.to_string()))
            .collect();
        latchkey::service::staff::stores::add(&self.command(), code, values).await.unwrap();
        self.client().header("host", &format!("{code}.example"))
    }

    pub async fn events(&self, kind: &str) -> usize {
        self.db.count(&format!("events WHERE kind = '{kind}'")).await
    }

    pub async fn reset_mail(&self, email: &str) -> Received {
        self.client().forgot(email).await.ok();
        self.mail().await
    }
}

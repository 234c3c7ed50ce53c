//! Plays each event of the manual's table, and then tries each way in. A unit test holds the manual to the code.

use crate::{
    social::{FACEBOOK, OIDC, link_path, with_providers},
    sso::{holding, let_the_token_expire, with_keycloak},
    support::*,
};

const NEW: &str = OTHER_PASSWORD;

fn fixed_owner(password: &str) -> [(&str, &str); 2] {
    [("OWNER_USERNAME", "ada"), ("OWNER_PASSWORD", password)]
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Unproven,
    Customer,
    Staff,
    Fixed,
    Sso,
}

/// An account with every way in that its kind can have. Of passkeys and providers it has an old one and a recent one.
struct Account {
    app: TestApp,
    provider: Provider,
    kind: Kind,
    id: i64,
    laptops: Vec<Laptop>,
    phone: Option<Phone>,
    /// The tokens of the session that causes the event, and of another.
    sessions: Vec<String>,
    key: String,
}

impl Account {
    async fn new(kind: Kind, has_app: bool) -> Self {
        let (app, provider) = match kind {
            Kind::Unproven => with_providers(&[("STORE_REQUIRE_ACTIVATION", "false")]).await,
            Kind::Fixed => with_providers(&fixed_owner(PASSWORD)).await,
            Kind::Sso => with_keycloak(&[]).await,
            Kind::Customer | Kind::Staff => with_providers(&[]).await,
        };
        match kind {
            Kind::Unproven => {
                drop(app.client().api("/register", registration("ada_l", ADA, PASSWORD)).await.ok())
            }
            Kind::Customer => app.customer("ada_l", ADA).await,
            Kind::Staff => drop(app.staff_named("ada", "developer").await),
            Kind::Fixed => {}
            Kind::Sso => provider.script().access_claims = holding("advisable", "42"),
        }
        let mut account = Self {
            app,
            provider,
            kind,
            id: 0,
            laptops: Vec::new(),
            phone: None,
            sessions: Vec::new(),
            key: String::new(),
        };
        for start in [OIDC, FACEBOOK].into_iter().filter(|_| kind != Kind::Sso) {
            account.app.advance(7 * DAY);
            let browser = account.sign_in(PASSWORD).await.unwrap();
            account.laptops.push(Laptop::added_to(&browser).await);
            if account.is_customer() {
                account.provider.plays(&account.app, json!({ "sub": start }));
                account.provider.trip(&browser, &link_path(&browser, start).await).await;
            }
        }
        if has_app && kind != Kind::Sso {
            account.phone =
                Some(account.app.turn_on_authenticator(&account.sign_in(PASSWORD).await.unwrap()).await);
        }
        for _ in 0..2 {
            account.sessions.push(account.sign_in(PASSWORD).await.unwrap().token());
        }
        account.id = claims(&account.sessions[0])["user_id"].as_i64().unwrap();
        if !account.is_customer() {
            account.key = account.session(0).make_key(json!(["audit"])).await;
        }
        account.app.mails().await;
        account
    }

    fn is_customer(&self) -> bool {
        matches!(self.kind, Kind::Unproven | Kind::Customer)
    }

    fn session(&self, index: usize) -> Client {
        self.app.client().bearer(&self.sessions[index])
    }

    fn function(&self, name: &str) -> String {
        if self.is_customer() { name.to_owned() } else { format!("staff-{name}") }
    }

    async fn first_step(&self, browser: &Client, password: &str) -> Reply {
        let name = if self.is_customer() { ADA } else { "ada" };
        browser.call(&self.function("sign-in"), json!({ "username": name, "password": password })).await
    }

    async fn sign_in(&self, password: &str) -> Option<Client> {
        let browser = self.app.client();
        if self.kind == Kind::Sso {
            self.provider.trip(&browser, "/admin/sso/login").await;
            return Some(browser.bearer(browser.call("renew", json!({})).await.ok().json().as_str()?));
        }
        let mut reply =
            Some(self.first_step(&browser, password).await).filter(|reply| reply.status == 200)?;
        if reply.text("location").ends_with("second-step") {
            let code = self.phone.as_ref()?.next_code(&self.app);
            reply = browser.call(&self.function("second-step"), json!({ "code": code })).await;
        }
        Some(browser.bearer(reply.json()["token"].as_str()?))
    }

    /// An owner's request about this account.
    async fn have_owner(&self, name: &str, [customers, staff]: [(&str, &str); 2], body: Value) {
        let ((method, step), list) =
            if self.is_customer() { (customers, "customers") } else { (staff, "staff") };
        let owner = self.app.staff_named(name, "owner").await;
        owner.admin(method, &format!("/{list}/{}{step}", self.id), body).await.ok();
    }

    async fn undergo(&mut self, event: &str) {
        let (app, own) = (self.app.clone(), self.session(0));
        match event {
            "Address confirmed on the profile" => {
                own.rest("POST", "/rest/customer/me/email/verify", Value::Null).await.ok();
                let form = json!({ "code": app.mail().await.code() });
                own.rest("POST", "/rest/customer/me/email/verify/confirm", form).await.ok();
            }
            "Address or first password settled by a reset while signed in" => {
                own.reset(app.reset_mail(ADA).await.token(), NEW).await.ok();
            }
            "Address first proven in any other way" | "Customer’s reset" => {
                app.client().reset(app.reset_mail(ADA).await.token(), NEW).await.ok();
            }
            "Password change" => {
                own.call("change-password", json!({ "current_password": PASSWORD, "new_password": NEW }))
                    .await
                    .ok();
            }
            "Second step turned on" => self.phone = Some(app.turn_on_authenticator(&own).await),
            "Factors reset by staff" => {
                self.have_owner("boss", [("DELETE", "/factors"); 2], Value::Null).await
            }
            "Staff member’s reset" => {
                app.client().call("staff-forgot", json!({ "email": "ada@staff.example" })).await.ok();
                let form = json!({ "token": app.mail().await.token(), "new_password": NEW });
                app.client().call("staff-reset-password", form).await.ok();
            }
            "Password set by a colleague" => {
                self.have_owner("boss", [("POST", "/password"); 2], json!({ "new_password": NEW })).await;
            }
            "Fixed account’s new password" => {
                self.app = app.another_instance(&fixed_owner(NEW)).await.unwrap()
            }
            "Second factor becomes required" => {
                self.app = app.another_instance(&[("STAFF_SECOND_FACTOR", "true")]).await.unwrap();
            }
            "Single sign-on refuses the person" => {
                self.provider.script().refuses_refresh = true;
                let_the_token_expire(&app, &self.provider);
                // Only the key is used. Afterwards the provider relents, which must bring nothing back.
                app.client().bearer(&self.key).get("/rest/admin/audit").await.is(401);
                self.provider.script().refuses_refresh = false;
                self.sign_in("").await.unwrap();
            }
            "Block, or staff account deleted" => {
                self.have_owner("boss", [("POST", "/block"), ("DELETE", "")], Value::Null).await
            }
            other => panic!("no test plays {other}"),
        }
    }

    async fn lift_block(&self) {
        self.have_owner("chief", [("POST", "/unblock"), ("POST", "/restore")], Value::Null).await;
    }

    /// What has become of a way in, in the manual's words.
    async fn fate_of(&mut self, way: &str) -> &'static str {
        let of_pair = |works: [bool; 2]| match works {
            [true, true] => "kept",
            [true, false] => "recent removed",
            [false, false] => "removed",
            [false, true] => "old removed",
        };
        let app = self.app.clone();
        match way {
            "Password" => match [
                self.first_step(&app.client(), PASSWORD).await,
                self.first_step(&app.client(), NEW).await,
            ]
            .map(|reply| reply.status == 200)
            {
                [true, _] => "kept",
                [false, true] => "replaced",
                [false, false] => "removed",
            },
            "Passkeys" => {
                let (function, mut works) = (self.function("passkey-sign-in"), [false; 2]);
                for (works, laptop) in works.iter_mut().zip(&mut self.laptops) {
                    *works = laptop.sign_in(&app.client(), &function).await.status == 200;
                }
                of_pair(works)
            }
            "Linked services" => of_pair([
                self.provider.lets_in(&app, OIDC, OIDC).await,
                self.provider.lets_in(&app, FACEBOOK, FACEBOOK).await,
            ]),
            "Authenticator app" => {
                for password in [PASSWORD, NEW] {
                    let reply = self.first_step(&app.client(), password).await;
                    if reply.status == 200 && reply.text("location").ends_with("second-step") {
                        return self.sign_in(password).await.map_or("broken", |_| "kept");
                    }
                }
                "removed"
            }
            "Sessions" => {
                match [self.session(0).is_signed_in().await, self.session(1).is_signed_in().await] {
                    [true, true]
                        if !self.is_customer()
                            && self.session(1).get("/rest/admin/audit").await.status == 403 =>
                    {
                        "limited"
                    }
                    [true, false] => "others ended",
                    works => of_pair(works),
                }
            }
            "API keys" => match app.client().bearer(&self.key).get("/rest/admin/audit").await.status {
                200 => "kept",
                401 => "removed",
                _ => "hidden",
            },
            other => panic!("no test tries {other}"),
        }
    }
}

fn kinds_of(event: &str) -> &'static [Kind] {
    match event {
        "Customer’s reset" => &[Kind::Customer],
        "Fixed account’s new password" => &[Kind::Fixed],
        "Single sign-on refuses the person" => &[Kind::Sso],
        "Staff member’s reset" | "Password set by a colleague" | "Second factor becomes required" => {
            &[Kind::Staff]
        }
        _ if event.starts_with("Address") => &[Kind::Unproven],
        _ => &[Kind::Customer, Kind::Staff],
    }
}

async fn walk(ways: Vec<&'static str>, row: Vec<&'static str>) {
    let (event, mut tried) = (row[0], vec![false; row.len()]);
    // A session that has shown no factor cannot exist beside an app.
    let apps: &[bool] =
        if row.contains(&"limited") { &[true, false] } else { &[event != "Second step turned on"] };
    for (kind, has_app) in
        kinds_of(event).iter().flat_map(|kind| apps.iter().map(move |has_app| (*kind, *has_app)))
    {
        let mut account = Account::new(kind, has_app).await;
        account.undergo(event).await;
        let lacks = if account.is_customer() { "API keys" } else { "Linked services" };
        let is_there = |(index, way): &(usize, &&str)| {
            **way != lacks && row[*index] != "–" && (**way != "Authenticator app" || account.phone.is_some())
        };
        let cells: Vec<_> = ways.iter().enumerate().skip(1).filter(is_there).collect();
        if row.contains(&"suspended") {
            for (_, way) in &cells {
                assert_eq!(account.fate_of(way).await, "removed", "{way} during: {event}");
            }
            account.lift_block().await;
        }
        for (index, way) in cells {
            let expected = match (row[index], *way) {
                ("suspended", _) => "kept",
                ("limited", _) if has_app => "kept",
                // This first proof is a reset, whose password takes the old one's place.
                ("removed", "Password") => "replaced",
                (cell, _) => cell,
            };
            assert_eq!(account.fate_of(way).await, expected, "{way} after: {event}");
            tried[index] = true;
        }
    }
    assert!((1..row.len()).all(|index| tried[index] == (row[index] != "–")), "{event}");
}

#[tokio::test]
async fn each_event_does_to_each_way_in_what_the_manual_says() {
    let lines =
        include_str!("../../../docs/ways-in.md").lines().skip_while(|line| !line.starts_with("| Event"));
    let cells = |line: &'static str| line.trim_matches('|').split('|').map(str::trim).collect::<Vec<_>>();
    let table: Vec<_> = lines.take_while(|line| !line.is_empty()).map(cells).collect();
    assert!(table.len() > 12);
    for row in &table[2..] {
        walk(table[0].clone(), row.clone()).await;
    }
}

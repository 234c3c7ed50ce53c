//! A mailbox's holder and a stranger take seeded random turns at one address.

use crate::{
    social::{FACEBOOK, OIDC, link_path, with_providers},
    support::*,
};
use latchkey::service::oidc::clients::Kind;

const STRANGERS_PASSWORD: &str = THIRD_PASSWORD;
const STRANGERS_STREET: &str = "13 Stranger Lane";

#[derive(Clone, Copy, Debug)]
enum Step {
    StrangerRegisters,
    StrangerIsGuest,
    StrangerClaimsAddress,
    /// With a token of their own, and the code that the holder's request has mailed.
    StrangerAsksForCode,
    /// These five need a session: the stranger's own, or one from the holder's stolen password.
    StrangerLinks,
    StrangerAddsPasskey,
    StrangerAddsApp,
    StrangerSavesAddress,
    StrangerAsksToMove,
    StrangerMoves,
    HolderRegisters,
    HolderUsesProvider,
    HolderUsesCode,
    HolderAddsApp,
    HolderResets,
    Import,
    Block,
    DaysPass,
}

#[rustfmt::skip]
const STEPS: [Step; 23] = {
    use Step::*;
    [
        StrangerRegisters, StrangerRegisters, StrangerIsGuest, StrangerClaimsAddress, StrangerLinks, StrangerLinks,
        StrangerAddsPasskey, StrangerAddsPasskey, StrangerAddsApp, StrangerSavesAddress, StrangerAsksToMove, StrangerMoves,
        HolderRegisters, HolderUsesProvider, HolderAddsApp, HolderResets, HolderResets, Import, Block, DaysPass,
        StrangerAsksForCode, HolderUsesCode, HolderUsesCode,
    ]
};

enum Way {
    Session(Client),
    Passkey(Laptop),
    Provider(String),
}

struct Foothold {
    way: Way,
    /// When it was set up with a stolen password. A reset removes only recent ones of those.
    stolen_at: Option<i64>,
}

struct Game<'a> {
    app: &'a TestApp,
    provider: &'a Provider,
    platform: &'a Platform,
    key: &'a Client,
    email: String,
    history: Vec<Step>,
    /// Set once the holder has proven the address with a password of their own.
    password: Option<String>,
    holders_phone: Option<Phone>,
    strangers_phone: Option<Phone>,
    footholds: Vec<Foothold>,
    /// The stranger's session, and the code that moves the account to the stranger's own mailbox.
    move_away: Option<(Client, String)>,
    tried: usize,
}

impl Game<'_> {
    async fn sign_in(&self, password: &str, phone: Option<&Phone>) -> Option<Client> {
        let browser = self.app.client();
        let mut reply = browser.login(&self.email, password).await;
        if let Some(ticket) = reply.json()["data"]["second_step_token"].as_str() {
            let form = json!({ "second_step_token": ticket, "code": phone?.next_code(self.app) });
            reply = browser.api("/verify-second-step", form).await;
        }
        (reply.status == 200).then_some(browser)
    }

    async fn holder(&self) -> Option<Client> {
        self.sign_in(self.password.as_ref()?, self.holders_phone.as_ref()).await
    }

    async fn stranger(&self) -> Option<Client> {
        self.sign_in(STRANGERS_PASSWORD, self.strangers_phone.as_ref()).await
    }

    /// With the time, if it took the holder's password.
    async fn stranger_or_thief(&mut self) -> Option<(Client, Option<i64>)> {
        let (browser, stolen_at) = match self.stranger().await {
            Some(browser) => (browser, None),
            None => (self.sign_in(self.password.as_ref()?, None).await?, Some(self.app.app.now().0)),
        };
        self.footholds.push(Foothold { way: Way::Session(browser.clone()), stolen_at: None });
        Some((browser, stolen_at))
    }

    fn unique(&self, kind: &str) -> String {
        format!("{kind}{}{}", self.email.split('@').next().unwrap(), self.history.len())
    }

    /// What the step before has mailed to this address.
    async fn mail_to(&self, address: &str) -> Option<Received> {
        self.app
            .mails()
            .await
            .into_iter()
            .rfind(|mail| mail.to == address && !mail.six_digit_words().is_empty())
    }

    async fn set_blocked(&self, step: &str) -> Option<()> {
        let found = self.key.items(&format!("/customers?q={}", self.email)).await;
        let id = &found.iter().find(|row| row["status"] == "active" || row["status"] == "blocked")?["id"];
        self.key.admin("POST", &format!("/customers/{id}/{step}"), Value::Null).await.ok();
        Some(())
    }

    /// `None` when the step does not apply just now.
    async fn take(&mut self, step: Step) -> Option<()> {
        let (app, email) = (self.app, self.email.clone());
        let street = with(address("LU"), "street", STRANGERS_STREET);
        match step {
            Step::StrangerRegisters => drop(
                app.client()
                    .api("/register", registration(&self.unique("s"), &email, STRANGERS_PASSWORD))
                    .await,
            ),
            Step::StrangerIsGuest => {
                let form =
                    json!({ "email": email, "firstName": "Some", "lastName": "One", "address": street });
                app.client().auth("guest", form).await.is(201);
            }
            Step::StrangerClaimsAddress => {
                self.provider.plays(app, json!({ "sub": self.unique("claim"), "email": email }));
                self.provider.trip(&app.client(), FACEBOOK).await;
                self.footholds.push(Foothold { way: Way::Provider(self.unique("claim")), stolen_at: None });
            }
            Step::StrangerLinks => {
                let (browser, stolen_at) = self.stranger_or_thief().await?;
                let start = link_path(&browser, "/login/social/google").await.replace("google", "facebook");
                self.provider.plays(app, json!({ "sub": self.unique("link") }));
                assert!(self.provider.trip(&browser, &start).await.contains("provider-linked"));
                self.footholds.push(Foothold { way: Way::Provider(self.unique("link")), stolen_at });
            }
            Step::StrangerAddsPasskey => {
                let (browser, stolen_at) = self.stranger_or_thief().await?;
                self.footholds
                    .push(Foothold { way: Way::Passkey(Laptop::added_to(&browser).await), stolen_at });
            }
            Step::StrangerAddsApp => {
                self.strangers_phone = Some(app.turn_on_authenticator(&self.stranger().await?).await)
            }
            Step::StrangerSavesAddress => {
                drop(self.stranger().await?.call("save-address", street).await.ok())
            }
            Step::StrangerAsksToMove => {
                let (browser, own) = (self.stranger().await?, self.unique("s") + "@example.net");
                browser
                    .call("change-email", json!({ "new_email": own, "current_password": STRANGERS_PASSWORD }))
                    .await
                    .ok();
                self.move_away = Some((browser, self.mail_to(&own).await?.code()));
            }
            Step::StrangerMoves => {
                let (browser, code) = self.move_away.take()?;
                if browser.call("confirm-email", json!({ "code": code })).await.status == 200 {
                    assert!(self.password.is_none(), "the holder's account was moved: {:?}", self.history);
                    self.footholds.clear();
                }
            }
            Step::HolderRegisters => {
                let (browser, password) = (app.client(), self.unique("Holder 1 "));
                browser.api("/register", registration(&self.unique("h"), &email, &password)).await;
                browser.activate(&email, &self.mail_to(&email).await?.code()).await.ok();
                self.password = Some(password);
            }
            Step::HolderUsesProvider => {
                self.provider.plays(app, json!({ "sub": email, "email": email, "email_verified": true }));
                assert!(!self.provider.trip(&app.client(), OIDC).await.contains("failure"));
            }
            Step::StrangerAsksForCode => {
                let own = app.client().ask_for_code(&email).await;
                app.client().ask_for_code(&email).await;
                app.client().enter_code(&own, &self.mail_to(&email).await?.code()).await.is(422);
            }
            Step::HolderUsesCode => {
                let (token, history) =
                    (app.client().ask_for_code(&email).await, format!("{:?}", self.history));
                let reply =
                    app.client().enter_code(&token, &self.mail_to(&email).await.unwrap().code()).await;
                assert_eq!(reply.status, if self.holders_phone.is_some() { 403 } else { 200 }, "{history}");
                assert!(self.stranger().await.is_none(), "{history}");
            }
            Step::HolderAddsApp => {
                self.holders_phone = Some(app.turn_on_authenticator(&self.holder().await?).await)
            }
            Step::HolderResets => {
                app.client().forgot(&email).await.ok();
                let (mail, password) = (self.mail_to(&email).await?, self.unique("Holder 2 "));
                app.client().reset(mail.token(), &password).await.ok();
                self.password = Some(password);
                self.check().await;
            }
            Step::Import => {
                let file = csv(&[&["email", "firstname", "lastname"], &[&email, "Ada", "Lovelace"]]);
                app.import(&from("magento2"), file).await;
            }
            Step::Block => {
                self.set_blocked("block").await?;
                assert!(self.holder().await.is_none() && self.stranger().await.is_none());
                self.set_blocked("unblock").await.unwrap();
            }
            Step::DaysPass => app.advance(4 * DAY),
        }
        Some(())
    }

    /// After the holder's reset.
    async fn check(&mut self) {
        let (app, history) = (self.app, format!("{}: {:?}", self.email, self.history));
        let holder = self.holder().await.unwrap_or_else(|| panic!("the holder is shut out: {history}"));
        let tokens = self.platform.tokens(&holder, json!({ "scope": "openid address" })).await;
        let told = self.platform.userinfo(&tokens["access_token"]).await.ok().body;
        assert!(!told.contains(STRANGERS_STREET), "{history}");
        assert!(self.stranger().await.is_none(), "{history}");
        for Foothold { way, stolen_at } in std::mem::take(&mut self.footholds) {
            if stolen_at.is_none_or(|at| app.app.now().0 < at + 7 * DAY) {
                let opens = match way {
                    Way::Session(browser) => browser.is_signed_in().await,
                    Way::Passkey(mut laptop) => {
                        laptop.sign_in(&app.client(), "passkey-sign-in").await.status == 200
                    }
                    Way::Provider(subject) => self.provider.lets_in(app, FACEBOOK, &subject).await,
                };
                assert!(!opens, "{history}");
                self.tried += 1;
            }
        }
    }

    async fn play(&mut self, step: Step) -> Option<()> {
        self.history.push(step);
        self.app.mails().await;
        self.take(step).await
    }
}

async fn play_games(requires_activation: &str) {
    let mut settings = vec![("STORE_REQUIRE_ACTIVATION", requires_activation)];
    settings.extend(
        ["LIMIT_FORGOT", "LIMIT_RESEND", "LIMIT_MAIL_RECIPIENT", "LIMIT_LOCKOUT", "LIMIT_EMAIL_CHANGE"]
            .map(|name| (name, "999/600")),
    );
    let (app, provider) = with_providers(&settings).await;
    let key = app.staff("owner").await.make_key(json!(["customers_read", "customers_manage"])).await;
    let (platform, key, mut tried) = (app.platform(Kind::Confidential).await, app.client().bearer(&key), 0);
    let games = std::env::var("TEST_GAMES").map_or(10, |count| count.parse().unwrap());
    for seed in 0..games {
        let mut game = Game {
            app: &app,
            provider: &provider,
            platform: &platform,
            key: &key,
            email: format!("game{seed}x@example.com"),
            history: Vec::new(),
            password: None,
            holders_phone: None,
            strangers_phone: None,
            footholds: Vec::new(),
            move_away: None,
            tried: 0,
        };
        let dice = aws_lc_rs::digest::digest(
            &aws_lc_rs::digest::SHA256,
            format!("{requires_activation} {seed}").as_bytes(),
        );
        let steps = dice.as_ref()[..12].iter().map(|die| STEPS[usize::from(*die) % STEPS.len()]);
        // Most games are more telling when the stranger comes first.
        for step in (seed % 3 > 0).then_some(Step::StrangerRegisters).into_iter().chain(steps) {
            game.play(step).await;
        }
        if game.play(Step::HolderResets).await.is_none() {
            game.play(Step::HolderRegisters).await;
            game.play(Step::HolderResets).await.expect("the holder gets no mail");
        }
        tried += game.tried;
    }
    assert!(tried >= games, "the stranger set up only {tried} ways in");
}

#[tokio::test]
async fn after_a_reset_the_holder_is_in_and_the_stranger_is_out_with_activation() {
    play_games("true").await;
}

#[tokio::test]
async fn after_a_reset_the_holder_is_in_and_the_stranger_is_out_without_activation() {
    play_games("false").await;
}

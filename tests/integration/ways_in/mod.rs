mod limits;
mod model;
mod proof;
mod staff;
mod strangers;
mod table;

use crate::support::*;

impl TestApp {
    /// A new browser with a session from the pages, as a customer or as staff.
    async fn on_pages(&self, function: &str, name: &str) -> Client {
        let browser = self.client();
        browser.call(function, json!({ "username": name, "password": PASSWORD })).await.ok();
        browser
    }

    /// Ada as Magento had her, with [`PASSWORD`].
    async fn import_ada(&self) {
        let digest =
            aws_lc_rs::digest::digest(&aws_lc_rs::digest::SHA256, format!("pepper{PASSWORD}").as_bytes());
        let hash = format!("{}:pepper:1", hex::encode(digest));
        let file =
            csv(&[&["email", "firstname", "lastname", "password_hash"], &[ADA, "Ada", "Lovelace", &hash]]);
        self.import(&from("magento2"), file).await.clean();
    }
}

impl Provider {
    /// Who comes back from the next trip, at the app's time.
    fn plays(&self, app: &TestApp, person: Value) {
        let mut script = self.script();
        (script.now, script.person) = (app.app.now().0, person);
    }

    /// Whether this subject gets past the first step, without an address to be joined by.
    async fn lets_in(&self, app: &TestApp, start: &str, subject: &str) -> bool {
        self.plays(app, json!({ "sub": subject }));
        let browser = app.client();
        let reply = browser.get(&self.consent(&browser, start).await).await;
        reply.status == 303 && !reply.header("location").contains("prove-address")
    }
}

/// A form's fields, with the answers to the page's question for proof.
fn proven(form: Value, answers: &[(&str, &str)]) -> Value {
    answers.iter().fold(with(form, "proof_asked", "true"), |form, (name, value)| with(form, name, *value))
}

fn assert_needs_proof(reply: Reply) {
    assert_eq!(reply.is(403).text("code"), "proof_needed");
}

use super::sessions;
use crate::{
    db::{Conn, Tx},
    domain::{Customer, forms::Credentials},
    service::{
        Result, Visit,
        base::limits::{self, Counter, Limit},
    },
};
use secrecy::ExposeSecret;

/// The limits on one sign-in.
pub(in crate::service) struct SignInLimits<'a> {
    visit: &'a Visit,
    /// The name typed.
    target: String,
    /// Whom the streak and the lock count against.
    subject: String,
    recent: Counter<'a>,
    lock: Counter<'a>,
}

impl<'a> SignInLimits<'a> {
    /// Counts by client address and by name. A browser that the account knows has counts of its own instead,
    /// at the same rates, so that no stranger's failures hold it.
    pub async fn new(
        visit: &'a Visit,
        conn: &mut Conn,
        form: &Credentials,
        customer: Option<&Customer>,
    ) -> Result<Self> {
        let target = limits::name(form.name.as_str());
        let (subject, recent) = match customer.zip(visit.browser.as_ref()) {
            Some((customer, browser)) if sessions::knows_browser(visit, conn, customer, browser).await? => {
                // With the version in it, a reset lifts this lock too.
                let subject = format!(
                    "browser {} {} {}",
                    customer.id.0,
                    customer.password_version,
                    browser.expose_secret()
                );
                let recent = Counter::new(visit, Limit::SignIn, &subject);
                (subject, recent)
            }
            _ => (target.clone(), Counter::by_address(visit, Limit::SignIn)),
        };
        Ok(Self { visit, target, recent, lock: Counter::new(visit, Limit::Lock, &subject), subject })
    }

    pub async fn check(&self, conn: &mut Conn) -> Result<()> {
        self.recent.check(conn).await?;
        self.lock.check(conn).await
    }

    pub async fn hold(&self, tx: &mut Tx) -> Result<()> {
        self.recent.hold(tx).await?;
        self.lock.hold(tx).await
    }

    pub async fn count_failure(&self, tx: &mut Tx) -> Result<()> {
        self.recent.count(tx, &self.target).await?;
        self.extend_streak(tx).await
    }

    pub async fn extend_streak(&self, tx: &mut Tx) -> Result<()> {
        let streak = Counter::new(self.visit, Limit::Streak, &self.subject);
        streak.count(tx, &self.target).await?;
        if streak.wait(tx).await?.is_some() {
            streak.empty(tx).await?;
            self.lock.count(tx, &self.target).await?;
        }
        Ok(())
    }

    pub async fn forgive(&self, tx: &mut Tx, customer: &Customer) -> Result<()> {
        let mut subjects: Vec<_> = customer.login_names().iter().map(|name| limits::name(name)).collect();
        if !subjects.contains(&self.target) {
            subjects.push(self.target.clone());
        }
        for name in &subjects {
            self.recent.forgive(tx, name).await?;
        }
        if !subjects.contains(&self.subject) {
            subjects.push(self.subject.clone());
        }
        for subject in &subjects {
            Counter::new(self.visit, Limit::Streak, subject).empty(tx).await?;
        }
        Ok(())
    }
}

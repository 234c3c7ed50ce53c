//! Which limits hold a customer at the moment, for the staff who help them.

use super::{Counter, Limit, names_of};
use crate::{
    db::{self, Conn},
    domain::{Customer, Seconds},
    service::base::{error::Result, visit::Visit},
};

async fn longest(conn: &mut Conn, counters: Vec<Counter<'_>>) -> Result<Option<Seconds>> {
    let mut longest = None;
    for counter in counters {
        longest = longest.max(counter.wait(conn).await?);
    }
    Ok(longest)
}

fn names(visit: &Visit, customer: &Customer) -> Vec<String> {
    if customer.is_guest { Vec::new() } else { names_of(visit, customer) }
}

/// How long the longest lock on one of the customer's names still lasts.
pub async fn locked_for(visit: &Visit, conn: &mut Conn, customer: &Customer) -> Result<Option<Seconds>> {
    longest(conn, names(visit, customer).iter().map(|name| Counter::new(visit, Limit::Lock, name)).collect())
        .await
}

/// The same for the other limits on their ways in: those on their names and their account, and those on a client
/// or a browser that has failed at one of their names.
pub async fn limited_for(visit: &Visit, conn: &mut Conn, customer: &Customer) -> Result<Option<Seconds>> {
    use Limit::*;
    let mut counters =
        Vec::from([SecondStep, SecondStepDaily].map(|limit| Counter::by_account(visit, limit, customer)));
    for name in names(visit, customer) {
        let own = [Forgot, Resend, SignInCode, AccountCodes, MailRecipient];
        counters.extend(own.map(|limit| Counter::new(visit, limit, &name)));
        let target = visit.digest("limit", &name);
        for (action, subject) in db::attempts::aimed_at(conn, visit.store().id, &target, visit.now()).await? {
            let kinds = [SignIn, Lock, ActivationCode, ResetCode].map(|limit| Counter::new(visit, limit, ""));
            let found =
                kinds.into_iter().find(|counter| counter.bucket.action == action && subject != target);
            counters.extend(found.map(|mut counter| {
                counter.bucket.subject = subject;
                counter
            }));
        }
    }
    longest(conn, counters).await
}

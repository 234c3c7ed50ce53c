//! Why a customer cannot get in, each reason with the button that mends it.

use super::{back_to, case, parts::Act};
use crate::{
    domain::{Fields, Notice, Permission, Refusal},
    service::staff::{
        customers,
        obstacles::{self, Obstacle},
    },
    ui::{
        next::Next,
        page::{Page, t, t_with},
    },
};
use leptos::{prelude::*, server_fn::ServerFn};

pub fn card(id: i64, all: &[Obstacle]) -> Option<AnyView> {
    let rows = all.iter().map(|obstacle| row(id, obstacle)).collect_view();
    let card = view! { <section class="card obstacles"><h2>{t("obstacles-heading")}</h2><ul class="rows">{rows}</ul></section> };
    (!all.is_empty()).then(|| card.into_any())
}

fn row(id: i64, obstacle: &Obstacle) -> AnyView {
    let page = Page::current();
    let lasting = |key, wait: &_| t_with(key, "wait", &page.caller.text().duration(*wait));
    let (words, action, label) = match obstacle {
        Obstacle::Blocked => (t("obstacle-blocked"), UnblockCustomer::PATH, "customer-unblock"),
        Obstacle::Locked(wait) => (lasting("customer-locked", wait), UnlockCustomer::PATH, "customer-unlock"),
        Obstacle::Limited(wait) => (lasting("obstacle-limited", wait), UnlockCustomer::PATH, "limit-submit"),
        Obstacle::NotActivated => {
            (t("obstacle-not-activated"), ResendActivation::PATH, "customer-resend-activation")
        }
        Obstacle::MailRefused(_) => (t("obstacle-mail-refused"), SendMailAgain::PATH, "customer-send-again"),
    };
    let cause = match obstacle {
        Obstacle::MailRefused(cause) => Some(view! { <p class="muted change" lang="en">{cause.clone()}</p> }),
        _ => None,
    };
    let needed = if matches!(obstacle, Obstacle::Blocked) {
        Permission::ManageCustomers
    } else {
        Permission::HelpCustomers
    };
    let button = page.may(needed).then(|| view! { <Act action id label class="button" /> });
    view! { <li><div><p>{words}</p>{cause}</div>{button}</li> }.into_any()
}

#[server(endpoint = "admin-unlock-customer")]
async fn unlock_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::unlock(&case).await?;
    back_to(&case, Notice::Unlocked)
}

#[server(endpoint = "admin-unblock-customer")]
async fn unblock_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::set_blocked(&case, false).await?;
    back_to(&case, Notice::Unblocked)
}

#[server(endpoint = "admin-resend-activation")]
async fn resend_activation(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    obstacles::resend_activation(&case).await?;
    back_to(&case, Notice::MailOnItsWay)
}

#[server(endpoint = "admin-send-mail-again")]
async fn send_mail_again(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    obstacles::send_again(&case).await?;
    back_to(&case, Notice::MailOnItsWay)
}

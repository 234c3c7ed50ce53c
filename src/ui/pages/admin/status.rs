use super::{
    STATUS,
    parts::{badge, facts},
};
use crate::{
    service::access::staff::outage,
    ui::{
        kit::Form,
        page::{DespiteOutage, link, t},
        pages::session::SignOut,
    },
    web::{Failure, paths::STAFF_LOGIN},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(DespiteOutage(page): DespiteOutage) -> Result<Response, Failure> {
    let status = outage::status(&page.caller.onlooker().await?).await;
    let has_session = page.account().is_ok();
    let content = move || {
        let (state, tone, lead) = match status.database_answers {
            true => ("status-answers", "good", "status-up-lead"),
            false => ("status-silent", "bad", "status-down-lead"),
        };
        let (onward, label) =
            if status.database_answers { (STAFF_LOGIN, "status-continue") } else { (STATUS, "status-again") };
        let sign_out = || view! { <Form action=SignOut::PATH page=STAFF_LOGIN><p class="aside"><button class="button link">{t("sign-out")}</button></p></Form> };
        view! {
            <section class="card">
                <h1>{t("status-heading")}</h1>
                <p class="lead">{t(lead)}</p>
                {facts(vec![
                    ("status-database", view! { {status.database}" "{badge(state, tone)} }.into_any()),
                    ("status-mail", t(if status.sends_mail { "status-smtp" } else { "mailbox-title" }).into_any()),
                    ("status-version", status.version.into_any()),
                    ("status-checked", status.checked_at.rfc3339().into_any()),
                ])}
                <a class="button primary" href=link(onward)>{t(label)}</a>
                {(!has_session).then(sign_out)}
            </section>
        }
    };
    Ok(page.render("status-heading", content).await)
}

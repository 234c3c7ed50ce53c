//! The local mailbox, for trying Latchkey before there is an SMTP server.

use crate::{
    domain::Timestamp,
    service::base::mail::mailbox::{self, Mail},
    ui::{
        kit::Ago,
        page::{Page, t, t_with},
    },
    web::Failure,
};
use axum::{extract::Path, response::Response};
use leptos::prelude::*;

pub async fn show(
    page: Page,
    key: Result<Path<String>, axum::extract::rejection::PathRejection>,
) -> Result<Response, Failure> {
    let Path(key) = key.map_err(|_| Failure::NotFound)?;
    let mails = mailbox::read(&page.caller.app, &key).await?.ok_or(Failure::NotFound)?;
    let content = move || {
        let letters =
            mails.iter().map(|(mail, at)| view! { <Letter mail=mail.clone() at=*at /> }).collect_view();
        let empty = mails.is_empty().then(|| view! { <p class="card empty">{t("mailbox-empty")}</p> });
        let here = format!("/mailbox/{key}");
        view! {
            <div class="wide">
                <div class="heading">
                    <h1>{t("mailbox-title")}</h1>
                    <a class="button" href=here>{t("mailbox-refresh")}</a>
                </div>
                <p class="lead">{t("mailbox-lead")}</p>
                {empty}
                {letters}
            </div>
        }
    };
    Ok(page.render("mailbox-title", content).await)
}

#[component]
fn Letter(mail: Mail, at: Timestamp) -> impl IntoView {
    let line = |line: &str| match line.trim().to_owned() {
        link if link.starts_with("http://") || link.starts_with("https://") => {
            view! { <p><a href=link.clone()>{link.clone()}</a></p> }.into_any()
        }
        code if code.bytes().all(|b| b.is_ascii_digit()) => {
            view! { <p class="mailed-code">{code}</p> }.into_any()
        }
        words => view! { <p>{words}</p> }.into_any(),
    };
    let body = mail.text.lines().filter(|line| !line.trim().is_empty()).map(line).collect_view();
    view! {
        <article class="card letter">
            <h2>{mail.subject}</h2>
            <p class="muted">{t_with("mailbox-to", "address", &mail.to)} " · " <Ago at /></p>
            {body}
        </article>
    }
}

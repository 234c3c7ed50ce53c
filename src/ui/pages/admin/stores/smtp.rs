//! The mail server and the test mail, for owners.

use super::{controls, frame, of_form, path_of};
use crate::{
    domain::{
        Email, Fields, Notice, Refusal, SettingGroup,
        forms::{SmtpSecurity, SmtpServer},
    },
    service::{
        access::authority::{Permit, may},
        base::mail::{mailbox, uses_mailbox},
        staff::{
            mail,
            stores::{SMTP_URL, StoreView},
        },
    },
    ui::{
        islands::rule::Rule,
        kit::{Field, Form, Hidden, PlainField, Proof, Submit},
        next::Next,
        page::{Page, t},
        pages::admin::{done, parts::Danger},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page, permit: &Permit<may::Stores>, store: StoreView) -> Result<Response, Failure> {
    let (saved, has_none) = (mail::server(permit)?, uses_mailbox(permit.visit()));
    let (id, is_locked) = (store.id, store.locked.contains(&SMTP_URL));
    let (own_email, mailbox) = (page.account()?.customer().email.readable(), mailbox::key(&page.caller.app));
    let frame = frame(&page, &store, SettingGroup::Smtp.name());
    let content = move |_| {
        let state = match (&saved, &mailbox) {
            (None, Some(key)) if has_none => Some(view! { {t("warning-no-mail-server")}" "<a href=format!("/mailbox/{key}")>{t("mailbox-title")}</a> }.into_any()),
            (None, _) => Some(t("smtp-of-first-store").into_any()),
            _ => None,
        };
        let server = match &saved {
            Some((server, _)) if is_locked => {
                let place = || format!("{}:{}", server.host, server.port);
                SettingGroup::Smtp
                    .settings()
                    .map(|setting| controls::locked(setting, place()))
                    .collect_view()
                    .into_any()
            }
            _ => server_form(id, saved.clone()),
        };
        let remove = (saved.is_some() && !is_locked).then(
            || view! { <Danger action=RemoveMailServer::PATH id words="smtp-remove"><Proof /></Danger> },
        );
        view! {
            {state.map(|state| view! { <p class="notice"><span>{state}</span></p> })}
            <section class="card short"><p class="lead">{t("smtp-lead")}</p>{server}</section>
            {(!has_none).then(|| test_card(id, own_email.clone()))}
            {remove}
        }
    };
    frame.render(page, content).await
}

fn server_form(id: i64, saved: Option<(SmtpServer, bool)>) -> AnyView {
    let has_password = saved.as_ref().is_some_and(|(_, has_password)| *has_password);
    let security =
        saved.as_ref().map_or(SmtpSecurity::StartTls, |(server, _)| server.security).name().to_owned();
    let [host, port, user] = saved
        .map(|(server, _)| [server.host, server.port.to_string(), server.user.unwrap_or_default()])
        .unwrap_or_default();
    let options = SmtpSecurity::ALL
        .iter()
        .map(|each| (each.name().to_owned(), t(&format!("smtp-security-{}", each.name()))))
        .collect();
    view! {
        <Form action=SetMailServer::PATH>
            <Hidden name="id" value=id.to_string() />
            <Field name=SmtpServer::HOST label="smtp-host" rule=Rule::LongLine autocomplete="off" value=host />
            <div class="pair">
                <PlainField name="smtp_security" label="smtp-security".to_owned() value=security options />
                <Field name="smtp_port" label="smtp-port" rule=Rule::Name autocomplete="off" value=port optional=true />
                <Field name=SmtpServer::USER label="field-username" rule=Rule::LongLine autocomplete="off" value=user optional=true />
                <div class="setting">
                    <Field name=SmtpServer::PASSWORD label="smtp-password" rule=Rule::Password autocomplete="new-password" optional=true />
                    {has_password.then(|| view! { <p class="hint-line">{t("setting-kept")}</p> })}
                </div>
            </div>
            <Proof />
            <Submit label="smtp-submit" />
        </Form>
    }
    .into_any()
}

fn test_card(id: i64, value: String) -> AnyView {
    view! {
        <section class="card short">
            <h2>{t("smtp-test-heading")}</h2>
            <Form action=SendTestMail::PATH>
                <Hidden name="id" value=id.to_string() />
                <Field name="email" label="field-email" rule=Rule::Email autocomplete="email" value />
                <Submit label="smtp-test-submit" />
            </Form>
        </section>
    }
    .into_any()
}

fn back_to(store: &StoreView, notice: Notice) -> Result<Next, Refusal> {
    done(&path_of(store.id, SettingGroup::Smtp.name()), notice)
}

#[server(endpoint = "admin-set-mail-server")]
async fn set_mail_server(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    permit.require_owner()?;
    mail::set_server(&permit, permit.visit().parse(&fields)?).await?;
    back_to(&store, Notice::Saved)
}

#[server(endpoint = "admin-remove-mail-server")]
async fn remove_mail_server(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    mail::remove_server(&permit).await?;
    back_to(&store, Notice::Deleted)
}

#[server(endpoint = "admin-send-test-mail")]
async fn send_test_mail(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    permit.require_owner()?;
    mail::send_test(&permit, &permit.visit().parse::<Email>(&fields)?).await?;
    back_to(&store, Notice::TestMailSent)
}

use super::{
    Section, at_store, done, id_of,
    lists::{Listing, Row},
    parts::{Danger, new_secret, store_filter},
    permit,
};
use crate::{
    domain::{Fields, Notice, Refusal},
    service::staff::webhooks::{self, Webhook},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit()?;
    let (all, store) = (webhooks::list(&permit).await?, permit.visit().store().code.clone());
    let secret = page.caller.take_secret(page.account()?, Section::Webhooks.path());
    let content = move |_| {
        let value = store.clone();
        view! {
            {new_secret(secret.clone())}
            {store_filter(&store)}
            <Listing rows=all.iter().map(row).collect() empty="webhooks-empty" />
            <section class="card">
                <h2>{t("webhook-add")}</h2>
                <p class="lead">{t("webhook-add-lead")}</p>
                <Form action=AddWebhook::PATH>
                    <Hidden name="store" value />
                    <Field name="url" label="field-url" rule=Rule::LongLine autocomplete="off" />
                    <Submit label="webhook-add-submit" />
                </Form>
            </section>
        }
    };
    Section::Webhooks.render(page, content).await
}

fn row(Webhook { id, url }: &Webhook) -> AnyView {
    let id = *id;
    view! { <Row title=url.clone() note=format!("#{id}").into_any()><Danger action=RemoveWebhook::PATH id words="webhook-remove" /></Row> }.into_any()
}

#[server(endpoint = "admin-add-webhook")]
async fn add_webhook(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, caller) = (permit(&fields).await?, caller());
    let (_, secret) = webhooks::add(&permit, permit.visit().parse(&fields)?).await?;
    caller.hand_over_secret(&caller.account().await?, Section::Webhooks.path(), &secret)?;
    Ok(Next::to(&caller, &at_store(Section::Webhooks.path(), &permit.visit().store().code)))
}

#[server(endpoint = "admin-remove-webhook")]
async fn remove_webhook(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let store = webhooks::remove(&permit(&fields).await?, id_of(&fields)?).await?;
    done(&at_store(Section::Webhooks.path(), &store), Notice::Deleted)
}

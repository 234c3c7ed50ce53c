use super::{
    Section, done, id_of,
    lists::{Listing, Row},
    parts::{Danger, ago_or_never, new_secret},
    permit, with_alert_for,
};
use crate::{
    domain::{ApiKey, Fields, Notice, Permission, Refusal},
    service::{access::authority::may, staff::keys},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Checkbox, Field, Form, Hidden, Proof, Submit},
        next::Next,
        page::{Page, t, t_with},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};
use secrecy::ExposeSecret;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit::<may::Keys>()?;
    let (all, scopes) = (
        keys::list(&permit, permit.visit().parse(&page.query)?).await?,
        keys::scopes_open_to(permit.rights()),
    );
    let secret = page.caller.take_secret(page.account()?, Section::Keys.path());
    let content = move |_| {
        let choice = |scope: &Permission| view! { <Checkbox name=format!("scopes-{}", scope.name()) label=label(*scope) checked=false /> };
        let scopes = scopes.clone();
        view! {
            {new_secret(secret.clone())}
            <Listing rows=all.items.iter().map(row).collect() next=all.next empty="keys-empty" />
            <section class="card">
                <h2>{t("key-add")}</h2>
                <p class="lead">{t("key-add-lead")}</p>
                <Form action=CreateKey::PATH>
                    <Field name="name" label="field-name" rule=Rule::Name autocomplete="off" />
                    <fieldset class="boxes"><legend>{t("field-scopes")}</legend><Hidden name="scopes" value="" />{scopes.iter().map(choice).collect_view()}</fieldset>
                    <Field name="expires_on" label="field-key-expiry" rule=Rule::Date autocomplete="off" optional=true />
                    <Proof />
                    <Submit label="key-add-submit" />
                </Form>
            </section>
        }
    };
    Section::Keys.render(page, content).await
}

fn label(scope: Permission) -> String {
    format!("scope-{}", scope.name())
}

fn row(key: &ApiKey) -> AnyView {
    let scopes = key.scopes.iter().map(|scope| t(&label(*scope))).collect::<Vec<_>>().join(", ");
    let used = ago_or_never(key.last_used_at);
    let words = if key.has_expired(Page::current().caller.now()) { "key-expired" } else { "key-expires" };
    let expiry = key.expires_on.as_ref().map(|day| format!(" · {}", t_with(words, "day", day)));
    let note = view! { {scopes}<br />{format!("#{} · {} · {} ", key.id, key.made_by.name, t("key-last-used"))}{used}{expiry} }.into_any();
    let id = key.id;
    view! { <Row title=key.name.clone() note><Danger action=RevokeKey::PATH id words="key-revoke" /></Row> }
        .into_any()
}

#[server(endpoint = "admin-create-key")]
async fn create_key(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, caller) = (permit(&fields).await?, caller());
    let created = async { keys::create_dated(&permit, permit.visit().parse(&fields)?).await };
    let (_, secret) = created.await.map_err(|error| with_alert_for("scopes", error))?;
    caller.hand_over_secret(&caller.account().await?, Section::Keys.path(), secret.expose_secret())?;
    Ok(Next::to(&caller, Section::Keys.path()))
}

#[server(endpoint = "admin-revoke-key")]
async fn revoke_key(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    keys::revoke(&permit(&fields).await?, id_of(&fields)?).await?;
    done(Section::Keys.path(), Notice::Deleted)
}

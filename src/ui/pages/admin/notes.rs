//! The staff's notes on a customer's page.

use super::{back_to, case, id_of, parts::Danger};
use crate::{
    domain::{Fields, Note, Notice, Permission, Refusal},
    service::staff::notes,
    ui::{
        islands::rule::Rule,
        kit::{Ago, Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, t},
    },
};
use leptos::{prelude::*, server_fn::ServerFn};

pub fn card(customer: i64, all: &[Note]) -> Option<AnyView> {
    let page = Page::current();
    let helps = page.may(Permission::HelpCustomers);
    let whose = move || view! { <Hidden name="customer_id" value=customer.to_string() /> };
    let row = |note: &Note| {
        let (id, author) =
            (note.id, note.author.as_ref().map_or_else(|| t("audit-unnamed"), |author| author.name.clone()));
        let delete = helps.then(|| view! { <div class="side"><Danger action=DeleteNote::PATH id words="note-delete">{whose()}</Danger></div> });
        view! { <li><div><p class="prose" dir="auto">{note.body.clone()}</p><p class="muted"><bdi>{author}</bdi>" · "<Ago at=note.written_at /></p></div>{delete}</li> }
    };
    let rows =
        (!all.is_empty()).then(|| view! { <ul class="rows">{all.iter().map(row).collect_view()}</ul> });
    let was_refused = page.submission.as_ref().is_some_and(|sent| sent.form == AddNote::PATH);
    let add = helps.then(|| {
        view! {
            <details class="more add" open=was_refused>
                <summary>{t("note-add")}</summary>
                <p class="lead">{t("note-add-lead")}</p>
                <Form action=AddNote::PATH>
                    {whose()}
                    <Field name="body" label="field-note" rule=Rule::Prose autocomplete="off" />
                    <Submit label="note-add-submit" />
                </Form>
            </details>
        }
    });
    (helps || rows.is_some()).then(|| {
        view! { <section class="card notes"><h2>{t("notes-heading")}</h2>{rows}{add}</section> }.into_any()
    })
}

#[server(endpoint = "admin-add-note")]
async fn add_note(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "customer_id").await?;
    notes::add(&case, case.visit().parse(&fields)?).await?;
    back_to(&case, Notice::Saved)
}

#[server(endpoint = "admin-delete-note")]
async fn delete_note(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "customer_id").await?;
    notes::delete(&case, id_of(&fields)?).await?;
    back_to(&case, Notice::Deleted)
}

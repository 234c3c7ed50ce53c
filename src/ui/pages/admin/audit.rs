use super::{
    Section,
    lists::{Column, Table, to},
    parts::{FilterChoice, FilterInput, Filters, any_of},
};
use crate::{
    domain::{AuditEntry, Permission},
    service::staff::audit,
    ui::{
        kit::Ago,
        page::{Page, t, t_with},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::prelude::*;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let reader = page.permit()?;
    let (entries, actors) =
        (audit::list(&reader, &reader.visit().parse(&page.query)?).await?, audit::actors(&reader).await?);
    let content = move |_| {
        let kinds = any_of(audit::kinds().map(|kind| (kind.to_owned(), label(kind))));
        let actors = any_of(actors.iter().map(|actor| (actor.id.to_string(), actor.name.clone())));
        view! {
            <Filters>
                <FilterChoice name="kind" label="audit-what" options=kinds />
                <FilterChoice name="actor_id" label="audit-who" options=actors />
                <FilterInput name="about_id" label="audit-about" kind="number" />
                <FilterInput name="from" label="audit-from" kind="date" />
                <FilterInput name="to" label="audit-to" kind="date" />
            </Filters>
            <Table columns=COLUMNS rows=entries.items.iter().map(row).collect() next=entries.next empty="audit-empty" />
        }
    };
    Section::Audit.render(page, content).await
}

fn label(kind: &str) -> String {
    t(&format!("audit-{}", kind.replace('.', "-")))
}

fn actor(entry: &AuditEntry) -> Option<String> {
    let provider = t(&format!("provider-{}", entry.provider.as_ref()?));
    let how = entry.api_key_id.map_or(provider.clone(), |id| t_with("audit-key", "id", &id.to_string()));
    Some(match &entry.actor {
        Some(actor) => format!("{} ({how})", actor.name),
        None if entry.provider.as_deref() == Some("command") => provider,
        None => t("audit-unnamed"),
    })
}

fn subject(entry: &AuditEntry) -> Option<AnyView> {
    let linked = |permission, path: String, words: String| match Page::current().may(permission) {
        true => to(&path, words),
        false => words.into_any(),
    };
    match (entry.customer_id, &entry.staff) {
        (Some(id), _) => Some(linked(
            Permission::ReadCustomers,
            Section::Customers.item(id),
            t_with("audit-customer", "id", &id.to_string()),
        )),
        (_, Some(staff)) => {
            Some(linked(Permission::Staff, Section::Staff.item(staff.id), staff.name.clone()))
        }
        _ => entry.subject_id.map(|id| format!("#{id}").into_any()),
    }
}

const COLUMNS: &[Column] = &[
    Column::Title("audit-what"),
    Column::Short("audit-subject"),
    Column::Text("audit-change"),
    Column::Text("audit-who"),
    Column::Short("audit-address"),
    Column::Short("audit-when"),
];

fn row(entry: &AuditEntry) -> Vec<AnyView> {
    let change =
        entry.detail.iter().cloned().chain([entry.changed_fields.join(", ")]).filter(|part| !part.is_empty());
    let change = Some(change.collect::<Vec<_>>().join(" · ")).filter(|change| !change.is_empty());
    vec![
        label(&entry.kind).into_any(),
        subject(entry).into_any(),
        change.map(|change| view! { <span class="change" dir="auto">{change}</span> }).into_any(),
        actor(entry).into_any(),
        entry.client_address.clone().into_any(),
        view! { <Ago at=entry.occurred_at /> }.into_any(),
    ]
}

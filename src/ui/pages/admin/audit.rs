use super::{
    Section,
    parts::{FilterChoice, FilterInput, Filters, Heading, Listing, any_of},
};
use crate::{
    domain::{AuditEntry, Permission},
    service::staff::audit,
    ui::{
        kit::Ago,
        page::{Page, link, t, t_with},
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
            <Heading title="section-audit" />
            <Filters>
                <FilterChoice name="kind" label="audit-what" options=kinds />
                <FilterChoice name="actor_id" label="audit-who" options=actors />
                <FilterInput name="about_id" label="audit-about" kind="number" />
                <FilterInput name="from" label="audit-from" kind="date" />
                <FilterInput name="to" label="audit-to" kind="date" />
            </Filters>
            <Listing rows=entries.items.iter().map(row).collect() next=entries.next empty="audit-empty" />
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
        true => view! { " · "<a href=link(&path)>{words}</a> }.into_any(),
        false => format!(" · {words}").into_any(),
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
        _ => entry.subject_id.map(|id| format!(" · #{id}").into_any()),
    }
}

fn row(entry: &AuditEntry) -> AnyView {
    let joined = |parts: [Option<String>; 2]| {
        parts.into_iter().flatten().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
    };
    let change = joined([entry.detail.clone(), Some(entry.changed_fields.join(", "))]);
    view! {
        <li>
            <div>
                <strong>{label(&entry.kind)}</strong>{subject(entry)}
                {(!change.is_empty()).then(|| view! { <p class="change" dir="auto">{change}</p> })}
                <p class="muted">{joined([actor(entry), Some(entry.client_address.clone())])}</p>
            </div>
            <span class="muted"><Ago at=entry.occurred_at /></span>
        </li>
    }
    .into_any()
}

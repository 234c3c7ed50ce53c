use super::{
    Section, at_store, done,
    lists::{Column, Table, to},
    parts::{FilterChoice, FilterInput, Filters, ago_or_never, any_of, standing_badge, store_choice},
    permit,
};
use crate::{
    domain::{CustomerRow, Fields, Notice, Permission, Refusal, Standing, forms::CustomerFilter},
    service::{
        Visit,
        access::authority::may,
        staff::{customers, groups},
    },
    ui::{
        islands::rule::Rule,
        kit::{Checkbox, Field, Filler, Form, Hidden, Submit},
        next::Next,
        page::{Page, link, t},
        pages::profile::details::DetailsFields,
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit::<may::ReadCustomers>()?;
    let filter: CustomerFilter = permit.visit().parse(&page.query)?;
    let ((found, is_cut_short), groups) =
        (customers::list(&permit, &filter).await?, groups::list(&permit).await?);
    let store = permit.visit().store().code.clone();
    let is_narrowed = filter.search.is_some() || filter.status.is_some() || filter.group.is_some();
    let add = page
        .may(Permission::ManageCustomers)
        .then(|| (at_store("/admin/customers/new", &store), "customer-add"));
    let content = move |_| {
        let page = Page::current();
        let standings = any_of(
            Standing::ALL
                .iter()
                .map(|each| (each.name().to_owned(), t(&format!("standing-{}", each.name())))),
        );
        let groups = any_of(groups.iter().map(|group| (group.id.to_string(), group.name.clone())));
        let stores = store_choice(&store);
        view! {
            <Filters>
                <FilterInput name="q" label="customers-search" kind="search" />
                {stores}
                <FilterChoice name="status" label="field-status" options=standings />
                <FilterChoice name="group_id" label="field-group" options=groups />
            </Filters>
            {is_cut_short.then(|| view! { <p class="notice">{t("customers-too-many")}</p> })}
            <Table columns=COLUMNS rows=found.items.iter().map(row).collect() next=found.next empty=if is_narrowed { "customers-unmatched" } else { "customers-empty" } />
            {page.may(Permission::HelpCustomers).then(|| view! { <ClearLimitCard store=store.clone() /> })}
        }
    };
    Section::Customers.adding(add).render(page, content).await
}

const COLUMNS: &[Column] = &[
    Column::Title("field-name"),
    Column::Text("field-email"),
    Column::Short("field-status"),
    Column::Text("field-group"),
    Column::Labelled("customer-since"),
    Column::Labelled("last-sign-in"),
];

fn row(customer: &CustomerRow) -> Vec<AnyView> {
    let name = format!("{} {}", customer.first_name, customer.last_name).trim().to_owned();
    vec![
        to(
            &Section::Customers.item(customer.id),
            if name.is_empty() { customer.email.clone() } else { name },
        ),
        customer.email.clone().into_any(),
        standing_badge(customer.status),
        customer.group.clone().into_any(),
        customer.created_at.date().into_any(),
        ago_or_never(customer.last_sign_in_at),
    ]
}

#[component]
fn ClearLimitCard(store: String) -> impl IntoView {
    view! {
        <details class="card more" open=Page::current().submission.is_some()>
            <summary>{t("limit-heading")}</summary>
            <p class="lead">{t("limit-lead")}</p>
            <Form action=ClearLimit::PATH>
                <Hidden name="store" value=store />
                <Field name="who" label="field-limit-subject" rule=Rule::Name autocomplete="off" />
                <Submit label="limit-submit" />
            </Form>
        </details>
    }
}

pub async fn show_new(page: Page) -> Result<Response, Failure> {
    let visit = Visit::clone(page.permit::<may::ManageCustomers>()?.visit());
    let content = move |_| {
        let (visit, store) = (visit.clone(), visit.store().code.clone());
        let back = link(&at_store(Section::Customers.path(), &store));
        view! {
            <section class="card">
                <p class="lead">{t("customer-invite-lead")}</p>
                <Form action=CreateCustomer::PATH>
                    <Hidden name="store" value=store />
                    <Field name="email" label="field-email" rule=Rule::Email autocomplete="off" />
                    <DetailsFields visit filler=Filler::Staff />
                    <div class="checks"><Checkbox name="send_reset" label="customer-invite" checked=true /></div>
                    <div class="actions"><Submit label="customer-add-submit" /><a href=back>{t("cancel")}</a></div>
                </Form>
            </section>
        }
    };
    Section::Customers.headed(&page, "customer-add").render(page, content).await
}

#[server(endpoint = "admin-create-customer")]
async fn create_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    done(
        &Section::Customers.item(customers::create(&permit, permit.visit().parse(&fields)?).await?),
        Notice::Saved,
    )
}

#[server(endpoint = "admin-clear-limit")]
async fn clear_limit(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    let cleared = customers::clear_limit(&permit, &permit.visit().parse(&fields)?).await?;
    done(
        &at_store(Section::Customers.path(), &permit.visit().store().code),
        if cleared > 0 { Notice::Unlocked } else { Notice::NothingToClear },
    )
}

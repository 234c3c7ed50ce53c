use super::{
    Section, at_store, done,
    parts::{
        FilterChoice, FilterInput, Filters, Heading, Listing, Row, any_of, standing_badge, store_choice,
    },
    permit,
};
use crate::{
    domain::{
        CustomerRow, Details, Fields, Identity, Notice, Permission, Refusal, Standing, forms::CustomerFilter,
    },
    service::{
        access::authority::may,
        staff::{customers, groups},
    },
    ui::{
        islands::rule::Rule,
        kit::{Ago, Checkbox, Field, Form, Hidden, Submit},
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
    let content = move |_| {
        let page = Page::current();
        let add = page
            .may(Permission::ManageCustomers)
            .then(|| (at_store("/admin/customers/new", &store), "customer-add"));
        let standings = any_of(
            Standing::ALL
                .iter()
                .map(|each| (each.name().to_owned(), t(&format!("standing-{}", each.name())))),
        );
        let groups = any_of(groups.iter().map(|group| (group.id.to_string(), group.name.clone())));
        let stores = store_choice(&store);
        view! {
            <Heading title="section-customers" add />
            <Filters>
                <FilterInput name="q" label="customers-search" kind="search" />
                {stores}
                <FilterChoice name="status" label="field-status" options=standings />
                <FilterChoice name="group_id" label="field-group" options=groups />
            </Filters>
            {is_cut_short.then(|| view! { <p class="notice">{t("customers-too-many")}</p> })}
            <Listing rows=found.items.iter().map(row).collect() next=found.next empty=if is_narrowed { "customers-unmatched" } else { "customers-empty" } />
            {page.may(Permission::HelpCustomers).then(|| view! { <ClearLimitCard store=store.clone() /> })}
        }
    };
    Section::Customers.render(page, content).await
}

fn row(customer: &CustomerRow) -> AnyView {
    let name = format!("{} {}", customer.first_name, customer.last_name).trim().to_owned();
    let title = if name.is_empty() { customer.email.clone() } else { name };
    let note =
        view! { {format!("{} · {} · ", customer.email, customer.group)}<Ago at=customer.created_at /> }
            .into_any();
    let badge = standing_badge(customer.status);
    view! { <Row title path=Some(Section::Customers.item(customer.id)) note>{badge}</Row> }.into_any()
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
    let store = page.permit::<may::ManageCustomers>()?.visit().store().code.clone();
    let content = move |_| {
        let (store, back) = (store.clone(), link(&at_store(Section::Customers.path(), &store)));
        view! {
            <section class="card">
                <h2>{t("customer-add")}</h2>
                <p class="lead">{t("customer-add-lead")}</p>
                <Form action=CreateCustomer::PATH>
                    <Hidden name="store" value=store />
                    <Field name="email" label="field-email" rule=Rule::Email autocomplete="off" />
                    <DetailsFields identity=Identity::default() details=Details::default() is_own=false />
                    <div class="checks"><Checkbox name="send_reset" label="customer-add-mail" checked=true /></div>
                    <div class="actions"><Submit label="customer-add-submit" /><a href=back>{t("cancel")}</a></div>
                </Form>
            </section>
        }
    };
    Section::Customers.render(page, content).await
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

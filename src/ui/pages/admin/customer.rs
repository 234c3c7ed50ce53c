//! One customer, with what the visitor's roles can do for them.

use super::{
    Id, Section, at_store, back_to, case, done, notes, obstacles,
    parts::{Act, Danger, ago_or_never, badge, labelled, standing_badge},
};
use crate::{
    domain::{Address, Agreement, Fields, Group, Notice, Permission, Refusal, Standing, forms::Membership},
    service::{
        Visit,
        access::authority::may,
        staff::{
            self, addresses,
            customers::{self, Record},
            groups,
        },
    },
    ui::{
        islands::rule::Rule,
        kit::{Ago, Checkbox, Choice, Field, Filler, Form, Hidden, Proof, Submit, portrait},
        next::Next,
        page::{Page, link, t},
        pages::profile::{address_book::Tile, data, details::DetailsFields, devices::device_name},
    },
    web::{Caller, Failure},
};
use axum::{http::Method, response::Response};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let case = page.permit::<may::ReadCustomers>()?.case(id).await?;
    let (record, book, groups) =
        (customers::record(&case).await?, addresses::list(&case).await?, groups::list(&case.permit).await?);
    let (in_the_way, noted, agreed) = (
        staff::obstacles::of(&case, &record).await?,
        staff::notes::list(&case).await?,
        customers::agreements(&case).await?,
    );
    let visit = Visit::clone(case.visit());
    let frame = Section::Customers.titled(record.customer.display_name());
    let content = move |_| {
        let page = Page::current();
        let manages = page.may(Permission::ManageCustomers);
        view! {
            {obstacles::card(id, &in_the_way)}
            {summary(&visit, &record)}
            {notes::card(id, &noted)}
            {manages.then(|| details(&visit, &record))}
            {address_book(id, &book)}
            {page.may(Permission::Groups).then(|| membership(&record, &groups))}
            {agreements(&agreed)}
            {sessions(&record, manages)}
            {manages.then(|| grave_steps(&record))}
        }
    };
    frame.render(page, content).await
}

fn summary(visit: &Visit, Record { customer, profile, store, factors, .. }: &Record) -> AnyView {
    let (page, id) = (Page::current(), customer.id.0);
    let helps = page.may(Permission::HelpCustomers) && !customer.is_guest;
    let mut known = vec![
        ("field-id", id.to_string().into_any()),
        ("field-store", store.clone().into_any()),
        ("field-group", profile.group.clone().into_any()),
        ("customer-since", profile.created_at.date().into_any()),
        ("last-sign-in", ago_or_never(profile.last_sign_in_at)),
    ];
    known.extend(
        customer
            .identity
            .username
            .as_ref()
            .map(|name| ("field-username", name.as_str().to_owned().into_any())),
    );
    known.extend(
        profile
            .old_id
            .as_ref()
            .map(|old| ("customer-old-id", format!("{} ({})", old.id, old.system).into_any())),
    );
    known.extend(
        profile
            .consent
            .as_ref()
            .filter(|consent| consent.is_given)
            .map(|consent| ("customer-consent", consent.at.date().into_any())),
    );
    known.extend(profile.details.phone.clone().map(|phone| ("field-phone", phone.into_any())));
    let own_fields = visit.store().own_fields.iter().filter_map(|field| {
        let value = profile.own_fields.get(&field.key)?.as_str().map_or_else(|| t("yes"), str::to_owned);
        Some((field.label.clone(), value.into_any()))
    });
    let uid = (t("customer-uid"), view! { <code>{customer.uid.clone()}</code> }.into_any());
    let known =
        known.into_iter().map(|(key, value)| (t(key), value)).chain(own_fields).chain([uid]).collect();
    let see = |permission, path: String, label| {
        page.may(permission).then(|| view! { <a href=link(&path)>{t(label)}</a> })
    };
    view! {
        <section class="card">
            <div class="who">
                {portrait(customer, profile)}
                <div>
                    <h2>{customer.email.readable()}</h2>
                    <p class="badges">
                        {standing_badge(customer.standing())}
                        {customer.email_proven_at.is_none().then(|| badge("customer-unproven", ""))}
                        {factors.authenticator_since.map(|_| badge("authenticator-heading", ""))}
                        {factors.passkeys.first().map(|_| badge("passkey", ""))}
                    </p>
                </div>
            </div>
            {labelled(known)}
            <div class="actions">
                {(helps && customer.blocked_at.is_none()).then(|| view! { <Act action=SendReset::PATH id label="customer-send-reset" /> })}
                {see(Permission::Messages, format!("{}?customer_id={id}", Section::Inbox.path()), "section-messages")}
                {see(Permission::Audit, format!("{}?about_id={id}", Section::Audit.path()), "history")}
                {see(Permission::ManageCustomers, format!("{}/export", Section::Customers.item(id)), "customer-export")}
            </div>
        </section>
    }
    .into_any()
}

fn details(visit: &Visit, Record { customer, profile, .. }: &Record) -> AnyView {
    let (id, email, visit) = (customer.id.0.to_string(), customer.email.readable(), visit.clone());
    let saved = (customer.identity.clone(), profile.clone());
    view! {
        <section class="card">
            <h2>{t("section-details")}</h2>
            <Form action=UpdateCustomer::PATH>
                <Hidden name="id" value=id />
                <Field name="email" label="field-email" rule=Rule::Email autocomplete="off" value=email />
                <DetailsFields visit filler=Filler::Staff saved />
                <Proof />
                <Submit label="details-submit" />
            </Form>
        </section>
    }
    .into_any()
}

fn address_book(id: i64, book: &[Address]) -> AnyView {
    let folder = Page::current()
        .may(Permission::HelpCustomers)
        .then(|| format!("{}/addresses", Section::Customers.item(id)));
    let tile = |address: &Address| view! { <Tile address=address.clone() edit=folder.as_ref().map(|folder| format!("{folder}/{}", address.id.0)) /> };
    let add = folder.as_ref().map(
        |folder| view! { <a class="button quiet" href=link(&format!("{folder}/new"))>{t("address-add")}</a> },
    );
    let tiles = match book {
        [] => view! { <p class="card empty">{t("addresses-empty")}</p> }.into_any(),
        _ => view! { <ul class="tiles">{book.iter().map(tile).collect_view()}</ul> }.into_any(),
    };
    view! { <div class="heading"><h2>{t("section-addresses")}</h2>{add}</div>{tiles} }.into_any()
}

fn membership(Record { customer, profile, .. }: &Record, groups: &[Group]) -> AnyView {
    let options = groups.iter().map(|group| (group.id.to_string(), group.name.clone())).collect();
    let (id, value, checked) =
        (customer.id.0.to_string(), profile.group_id.to_string(), profile.group_pinned);
    view! {
        <section class="card">
            <h2>{t("customer-group-heading")}</h2>
            <Form action=PlaceCustomer::PATH>
                <Hidden name="id" value=id />
                <Choice name="group_id" label="field-group" autocomplete="off" options value />
                <div class="checks"><Checkbox name="pinned" label="customer-pin" checked /></div>
                <Submit label="customer-group-submit" />
            </Form>
        </section>
    }
    .into_any()
}

fn agreements(all: &[Agreement]) -> Option<AnyView> {
    let row = |Agreement { kind, at, source, wording, version }: &Agreement| {
        // An import may name a source of its own.
        let key = format!("agreement-source-{source}");
        let source = if Page::current().caller.text().has(&key) { t(&key) } else { source.clone() };
        let about = [Some(at.rfc3339()), Some(source), version.clone()]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" · ");
        view! {
            <li>
                <div>
                    <strong>{t(&format!("agreement-{}", kind.name()))}</strong>
                    <p dir="auto">{wording.clone()}</p>
                    <p class="muted">{about}</p>
                </div>
            </li>
        }
    };
    let rows = all.iter().rev().map(row).collect_view();
    (!all.is_empty()).then(|| view! { <section class="card"><h2>{t("agreements-heading")}</h2><ul class="rows">{rows}</ul></section> }.into_any())
}

fn sessions(record: &Record, manages: bool) -> Option<AnyView> {
    let rows = record.sessions.iter().map(|device| {
        view! { <li><strong>{device_name(device)}</strong><span class="muted">{device.address.clone()}" · "<Ago at=device.last_used_at /></span></li> }
    });
    let end = manages.then(|| view! { <Danger action=EndCustomerSessions::PATH id=record.customer.id.0 words="customer-end-sessions" /> });
    let card = view! { <section class="card"><h2>{t("section-devices")}</h2><ul class="rows">{rows.collect_view()}</ul></section>{end} };
    (!record.sessions.is_empty()).then(|| card.into_any())
}

fn grave_steps(Record { customer, factors, .. }: &Record) -> AnyView {
    let (id, can_block) =
        (customer.id.0, matches!(customer.standing(), Standing::Active | Standing::Pending));
    view! {
        {factors.has_any().then(|| view! { <Danger action=ResetCustomerFactors::PATH id words="factors-reset"><Proof /></Danger> })}
        {can_block.then(|| view! { <Danger action=BlockCustomer::PATH id words="customer-block" /> })}
        <Danger action=DeleteCustomer::PATH id words="customer-delete" />
    }
    .into_any()
}

pub async fn download(caller: Caller, method: Method, Id(id): Id) -> Result<Response, Failure> {
    let case = caller.permit::<may::ManageCustomers>().await?.case(id).await?;
    match data::turn_away_unasked(&caller, &method, &Section::Customers.item(id)) {
        Some(turned) => Ok(turned),
        None => Ok(data::as_file(&format!("customer-{id}.json"), &customers::export(&case).await?)),
    }
}

#[server(endpoint = "admin-update-customer")]
async fn update_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::update(&case, case.visit().parse(&fields)?).await?;
    back_to(&case, Notice::Saved)
}

#[server(endpoint = "admin-place-customer")]
async fn place_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    let form: Membership = case.visit().parse(&fields)?;
    // A browser says nothing about a box that is not ticked.
    groups::place(&case, Membership { pinned: form.pinned.or(Some(false)), ..form }).await?;
    back_to(&case, Notice::Saved)
}

#[server(endpoint = "admin-send-reset")]
async fn send_reset(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::send_reset(&case).await?;
    back_to(&case, Notice::ResetSent)
}

#[server(endpoint = "admin-end-sessions")]
async fn end_customer_sessions(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::end_sessions(&case).await?;
    back_to(&case, Notice::SessionsEnded)
}

#[server(endpoint = "admin-reset-customer-factors")]
async fn reset_customer_factors(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::reset_factors(&case).await?;
    back_to(&case, Notice::FactorsReset)
}

#[server(endpoint = "admin-block-customer")]
async fn block_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::set_blocked(&case, true).await?;
    back_to(&case, Notice::Blocked)
}

#[server(endpoint = "admin-delete-customer")]
async fn delete_customer(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "id").await?;
    customers::delete(&case).await?;
    done(&at_store(Section::Customers.path(), &case.visit().store().code), Notice::Deleted)
}

//! Customers, their groups and their messages.

use crate::{
    domain::{
        AddressId, CustomerRow, Group, InboxRow, Paged, Paging, Prose, Standing,
        forms::{
            AddressForm, AtStore, CustomerFilter, CustomerPatch, GroupName, InboxFilter, LimitSubject,
            Membership, NewCustomer,
        },
    },
    http::rest::operation::{Body, Call, Created, Done, Query, Result, Unread, done},
    service::{
        access::authority::{Case, Permit, may},
        base::views::{self, each},
        profile::export::Export,
        staff::{addresses, customers, groups, inbox, obstacles},
    },
};
use axum::Json;
use schemars::JsonSchema;
use serde::Serialize;

type Reader = Permit<may::ReadCustomers>;
type Helper = Permit<may::HelpCustomers>;
type Manager = Permit<may::ManageCustomers>;

#[derive(Serialize, JsonSchema)]
pub struct Found {
    #[serde(flatten)]
    page: Paged<CustomerRow>,
    /// The search matches more customers than it looked at. Send a longer `q`.
    incomplete: bool,
}

pub async fn list(
    _: Call,
    permit: Reader,
    Query(AtStore(store, filter)): Query<AtStore<CustomerFilter>>,
) -> Result<Json<Found>> {
    let (page, incomplete) = customers::list(&permit.at_store(store.as_deref())?, &filter).await?;
    Ok(Json(Found { page, incomplete }))
}

#[derive(Serialize, JsonSchema)]
pub struct CustomerRecord {
    #[serde(flatten)]
    customer: views::Customer,
    store: String,
    status: Standing,
    group_id: i64,
    group_pinned: bool,
    has_password: bool,
    /// Seconds that failed sign-ins still lock the account for.
    locked_for: Option<u32>,
    sessions: Vec<views::Device>,
    factors: crate::domain::Factors,
}

async fn record<N>(case: &Case<N>) -> Result<CustomerRecord> {
    let customers::Record { store, customer, profile, locked_for, sessions, factors } =
        customers::record(case).await?;
    Ok(CustomerRecord {
        store,
        status: customer.standing(),
        group_id: profile.group_id,
        group_pinned: profile.group_pinned,
        has_password: customer.password_hash.is_some(),
        locked_for: locked_for.map(|wait| wait.0),
        sessions: each(sessions),
        factors,
        customer: views::Customer::new(case.visit(), customer, profile),
    })
}

pub async fn show(call: Call, permit: Reader, (): ()) -> Result<Json<CustomerRecord>> {
    record(&permit.case(call.number()?).await?).await.map(Json)
}

pub async fn create(
    _: Call,
    permit: Manager,
    body: Unread<AtStore<NewCustomer>>,
) -> Result<Created<CustomerRecord>> {
    let permit = permit.at_store(body.store())?;
    let id = customers::create(&permit, body.read_at(permit.visit())?.1).await?;
    record(&permit.case(id).await?).await.map(Created)
}

pub async fn update(
    call: Call,
    permit: Manager,
    Body(patch): Body<CustomerPatch>,
) -> Result<Json<CustomerRecord>> {
    let case = permit.case(call.number()?).await?;
    customers::update(&case, patch).await?;
    record(&case).await.map(Json)
}

pub async fn delete(call: Call, permit: Manager, (): ()) -> Result<Json<Done>> {
    customers::delete(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-deleted")
}

pub async fn block(call: Call, permit: Manager, (): ()) -> Result<Json<Done>> {
    customers::set_blocked(&permit.case(call.number()?).await?, true).await?;
    done(&call, "notice-blocked")
}

pub async fn unblock(call: Call, permit: Manager, (): ()) -> Result<Json<Done>> {
    customers::set_blocked(&permit.case(call.number()?).await?, false).await?;
    done(&call, "notice-unblocked")
}

pub async fn unlock(call: Call, permit: Helper, (): ()) -> Result<Json<Done>> {
    customers::unlock(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-unlocked")
}

pub async fn clear_limit(
    call: Call,
    permit: Helper,
    Body(AtStore(store, who)): Body<AtStore<LimitSubject>>,
) -> Result<Json<Done>> {
    let cleared = customers::clear_limit(&permit.at_store(store.as_deref())?, &who).await?;
    done(&call, if cleared > 0 { "notice-unlocked" } else { "notice-nothing-to-clear" })
}

pub async fn send_reset(call: Call, permit: Helper, (): ()) -> Result<Json<Done>> {
    customers::send_reset(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-reset-sent")
}

pub async fn resend_activation(call: Call, permit: Helper, (): ()) -> Result<Json<Done>> {
    obstacles::resend_activation(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-mail-on-its-way")
}

pub async fn end_sessions(call: Call, permit: Manager, (): ()) -> Result<Json<Done>> {
    customers::end_sessions(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-sessions-ended")
}

pub async fn reset_factors(call: Call, permit: Manager, (): ()) -> Result<Json<Done>> {
    customers::reset_factors(&permit.case(call.number()?).await?).await?;
    done(&call, "notice-factors-reset")
}

pub async fn export(call: Call, permit: Manager, (): ()) -> Result<Json<Export>> {
    Ok(Json(customers::export(&permit.case(call.number()?).await?).await?))
}

pub async fn addresses(call: Call, permit: Reader, (): ()) -> Result<Json<Vec<views::Address>>> {
    Ok(Json(each(addresses::list(&permit.case(call.number()?).await?).await?)))
}

async fn save_address(
    call: &Call,
    permit: Helper,
    id: Option<AddressId>,
    body: Unread<AddressForm>,
) -> Result<views::Address> {
    let case = permit.case(call.number()?).await?;
    let id = addresses::save(&case, id, body.read_at(case.visit())?).await?;
    Ok(addresses::get(&case, id).await?.into())
}

pub async fn add_address(
    call: Call,
    permit: Helper,
    body: Unread<AddressForm>,
) -> Result<Created<views::Address>> {
    save_address(&call, permit, None, body).await.map(Created)
}

pub async fn replace_address(
    call: Call,
    permit: Helper,
    body: Unread<AddressForm>,
) -> Result<Json<views::Address>> {
    save_address(&call, permit, Some(AddressId(call.part()?)), body).await.map(Json)
}

pub async fn delete_address(call: Call, permit: Helper, (): ()) -> Result<Json<Done>> {
    addresses::delete(&permit.case(call.number()?).await?, AddressId(call.part()?)).await?;
    done(&call, "notice-address-deleted")
}

pub async fn place(
    call: Call,
    permit: Permit<may::Groups>,
    Body(form): Body<Membership>,
) -> Result<Json<Done>> {
    groups::place(&permit.case(call.number()?).await?, form).await?;
    done(&call, "notice-saved")
}

pub async fn groups(
    _: Call,
    permit: Permit<may::Groups>,
    Query(AtStore(store, paging)): Query<AtStore<Paging>>,
) -> Result<Json<Paged<Group>>> {
    Ok(Json(paging.of_all(groups::list(&permit.at_store(store.as_deref())?).await?, |group| group.id)))
}

pub async fn create_group(
    _: Call,
    permit: Permit<may::Groups>,
    Body(AtStore(store, name)): Body<AtStore<GroupName>>,
) -> Result<Created<Group>> {
    Ok(Created(groups::create(&permit.at_store(store.as_deref())?, name).await?))
}

pub async fn rename_group(
    call: Call,
    permit: Permit<may::Groups>,
    Body(name): Body<GroupName>,
) -> Result<Json<Group>> {
    Ok(Json(groups::rename(&permit, call.number()?, name).await?))
}

pub async fn delete_group(call: Call, permit: Permit<may::Groups>, (): ()) -> Result<Json<Done>> {
    groups::delete(&permit, call.number()?).await?;
    done(&call, "notice-deleted")
}

pub async fn threads(
    _: Call,
    permit: Permit<may::Messages>,
    Query(filter): Query<InboxFilter>,
) -> Result<Json<Paged<InboxRow>>> {
    Ok(Json(inbox::list(&permit, &filter).await?))
}

#[derive(Serialize, JsonSchema)]
pub struct InboxThread {
    #[serde(flatten)]
    thread: InboxRow,
    messages: Vec<views::Message>,
}

pub async fn thread(call: Call, permit: Permit<may::Messages>, (): ()) -> Result<Json<InboxThread>> {
    let (thread, messages) = inbox::read(&permit, call.number()?).await?;
    Ok(Json(InboxThread { thread, messages: each(messages) }))
}

pub async fn reply(
    call: Call,
    permit: Permit<may::Messages>,
    Body(body): Body<Prose>,
) -> Result<Json<InboxThread>> {
    inbox::reply(&permit, call.number()?, body).await?;
    thread(call, permit, ()).await
}

//! The blocking hook: the shop's say before a customer or an address is saved. No transaction is open meanwhile.

use super::{
    error::{Error, Result},
    limits::{Counter, Limit},
    views,
    visit::Visit,
};
use crate::{
    crypto::random,
    domain::{
        AddressId, Customer, CustomerId, Details, Email, Fields, Hook, Postal, Prose,
        forms::{AddressForm, Form, ProfilePatch},
    },
    outside::Signed,
};
use anyhow::{Context, anyhow};
use serde::Deserialize;
use serde_json::{Map, Value, json};

/// An empty answer allows. An unknown key is an error, so that a misspelt refusal does not allow.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Answer {
    refuse: Option<Refuse>,
    amend: Option<Map<String, Value>>,
}

#[derive(Deserialize)]
struct Refuse {
    message: Option<String>,
    field: Option<String>,
}

/// The names to save for a guest, or for someone who comes with nothing else.
pub async fn new_customer(
    visit: &Visit,
    email: &Email,
    names: [&str; 2],
    is_guest: bool,
) -> Result<[String; 2]> {
    Ok(new_with_details(visit, email, names, is_guest, ProfilePatch::default()).await?.0)
}

/// The names and the details to save. The shop sees only those details that are filled in.
pub(in crate::service) async fn new_with_details(
    visit: &Visit,
    email: &Email,
    names: [&str; 2],
    is_guest: bool,
    patch: ProfilePatch,
) -> Result<([String; 2], ProfilePatch)> {
    let about = json!({ "id": null, "is_guest": is_guest });
    let mut record = record_of(names, &patch.details_over(&Details::default()));
    record.retain(|_, value| !value.is_null());
    record.insert("email".to_owned(), email.as_str().into());
    Ok(match ask::<ProfilePatch>(visit, "customer", about, record.into()).await? {
        Some(amended) => (amended.names_over(names), amended.amending(patch)),
        None => (names.map(str::to_owned), patch),
    })
}

fn record_of([first_name, last_name]: [&str; 2], details: &Details) -> Map<String, Value> {
    let record = json!({
        "first_name": first_name, "last_name": last_name, "language": details.language, "date_of_birth": details.date_of_birth,
        "gender": details.gender, "phone": details.phone, "tax_number": details.tax_number,
    });
    record.as_object().cloned().unwrap_or_default()
}

pub async fn guest_address(visit: &Visit, postal: Postal) -> Result<Postal> {
    address(visit, None, None, postal).await.map_err(|error| match error {
        Error::RefusedByShop { message, field } => {
            Error::RefusedByShop { message, field: field.map(|field| format!("address.{field}")) }
        }
        other => other,
    })
}

/// The change to make to an account. The shop sees the profile as it would be.
pub async fn profile(visit: &Visit, customer: &Customer, patch: ProfilePatch) -> Result<ProfilePatch> {
    if visit.store().hook.is_none() {
        return Ok(patch);
    }
    let [first_name, last_name] =
        patch.names_over([&customer.identity.first_name, &customer.identity.last_name]);
    let stored =
        crate::db::details::of_customer(&mut *visit.app.db.read().await?, visit.store().id, customer.id)
            .await?;
    let details = patch.details_over(&stored.ok_or(Error::NotFound)?.details);
    let record = record_of([&first_name, &last_name], &details);
    Ok(match ask::<ProfilePatch>(visit, "customer", about(customer), record.into()).await? {
        Some(amended) => amended.amending(patch),
        None => patch,
    })
}

fn about(customer: &Customer) -> Value {
    json!({ "id": customer.id.0, "uid": customer.uid, "is_guest": customer.is_guest, "email": customer.email.as_str() })
}

/// An e-mail address can be refused, but never amended: the code must go where the customer said.
pub async fn new_email(visit: &Visit, customer: &Customer, email: &Email) -> Result<()> {
    ask::<ProfilePatch>(visit, "customer", about(customer), json!({ "new_email": email.as_str() }))
        .await
        .map(drop)
}

pub async fn address(
    visit: &Visit,
    customer: Option<CustomerId>,
    id: Option<AddressId>,
    postal: Postal,
) -> Result<Postal> {
    let about = json!({ "id": id.map(|id| id.0), "customer_id": customer.map(|id| id.0) });
    let amended =
        ask::<AddressForm>(visit, "address", about, json!(views::Postal::from(postal.clone()))).await?;
    Ok(amended.map_or(postal, |form| form.postal))
}

/// The record as amended, which passes the same rules as any input. `None` leaves it as it is.
async fn ask<F: Form>(visit: &Visit, kind: &str, about: Value, record: Value) -> Result<Option<F>> {
    let Some(hook) = &visit.store().hook else { return Ok(None) };
    // A refused form counts against no other limit, and must not be a free way to keep the shop busy.
    let refusals = Counter::by_address(visit, Limit::HookRefusal);
    refusals.check(&mut *visit.app.db.read().await?).await?;
    let [about, mut record] = [about, record].map(|object| object.as_object().cloned().unwrap_or_default());
    let amended = match send(visit, hook, kind, about.into_iter().chain(record.clone()).collect()).await {
        Ok(Answer { refuse: Some(Refuse { message, field }), .. }) => {
            refusals.spend().await?;
            let message =
                message.and_then(|text| Prose::parse(&text).ok()).map(|text| text.as_str().to_owned());
            return Err(Error::RefusedByShop {
                message,
                field: field.filter(|field| record.contains_key(field)),
            });
        }
        Ok(Answer { amend: None, .. }) => return Ok(None),
        Ok(Answer { amend: Some(changes), .. }) if !changes.keys().all(|name| record.contains_key(name)) => {
            Err(anyhow!("it amends a field that it was not offered"))
        }
        Ok(Answer { amend: Some(changes), .. }) => {
            // To a form, an empty value clears a field and a null leaves it alone.
            record.extend(changes);
            let cleared = record
                .into_iter()
                .map(|(name, value)| (name, if value.is_null() { "".into() } else { value }));
            visit.parse(&Fields::from_iter(cleared)).map_err(|error| anyhow!("its amendment is {error}"))
        }
        Err(error) => Err(error),
    };
    amended.map(Some).or_else(|error| {
        tracing::warn!(store = visit.store().code, "the blocking hook failed: {error:#}");
        if hook.allows_on_failure { Ok(None) } else { Err(Error::ShopUnreachable) }
    })
}

async fn send(visit: &Visit, hook: &Hook, kind: &str, record: Value) -> anyhow::Result<Answer> {
    let data = json!({ "store": visit.store().code, "language": visit.text().language(), kind: record });
    let body = json!({ "type": format!("{kind}.saving"), "timestamp": visit.now().rfc3339(), "data": data })
        .to_string();
    let id = format!("msg_{}", random::id());
    let request = Signed {
        url: &hook.url,
        secret: &hook.secret,
        id: &id,
        body: &body,
        now: visit.now(),
        timeout: hook.timeout,
    };
    match visit.app.webhooks.ask(request).await?.trim_ascii() {
        [] => Ok(Answer::default()),
        answer => serde_json::from_slice(answer)
            .ok()
            .context("expected an empty answer, or a JSON object with `refuse` or `amend`"),
    }
}

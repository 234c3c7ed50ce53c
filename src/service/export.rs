//! Everything that is stored about a customer, for them to take away. Secrets and their hashes stay behind.

use super::{
    Result, Visit, account, addresses, avatars, change_email, devices,
    events::{self, Event},
    limits::{Counter, Limit},
    messages, profile,
    sessions::SignedIn,
};
use crate::{
    db,
    domain::{Activity, Address, Device, Email, Message, Timestamp, Username},
};
use base64::{Engine, prelude::BASE64_STANDARD};
use serde_json::{Value, json};

pub async fn export(visit: &Visit, signed_in: &SignedIn) -> Result<Value> {
    let limit = Counter::by_account(visit, Limit::Export, signed_in.customer());
    let (mut tx, customer) = account::edit_within(visit, signed_in, &limit).await?;
    events::record(visit, &mut tx, Some(customer.id), Event::Exported).await?;
    visit.app.commit(tx).await?;

    let profile = profile::get(visit, signed_in).await?;
    let mut avatar = None;
    if let Some(id) = &profile.avatar_id {
        let picture = avatars::get(visit, id).await?;
        avatar =
            Some(format!("data:{};base64,{}", picture.media_type, BASE64_STANDARD.encode(picture.bytes)));
    }
    let mut threads = Vec::new();
    for thread in messages::list(visit, signed_in).await? {
        let (thread, all) = messages::read(visit, signed_in, thread.id).await?;
        threads
            .push(json!({ "id": thread.id.0, "subject": thread.subject, "messages": each(&all, message) }));
    }
    let history =
        db::events::of_customer(&mut *visit.app.db.read().await?, visit.store().id, customer.id).await?;
    Ok(json!({
        "store": visit.store().name,
        "exported_at": visit.now().rfc3339(),
        "customer": {
            "id": customer.id.0,
            "email": customer.email.as_str(),
            "email_proven_at": customer.email_proven_at.map(Timestamp::rfc3339),
            "pending_email": change_email::pending(visit, signed_in).await?.as_ref().map(Email::as_str),
            "username": customer.identity.username.as_ref().map(Username::as_str),
            "first_name": customer.identity.first_name,
            "last_name": customer.identity.last_name,
            "language": profile.details.language,
            "date_of_birth": profile.details.date_of_birth,
            "gender": profile.details.gender,
            "phone": profile.details.phone,
            "tax_number": profile.details.tax_number,
            "group": profile.group,
            "avatar": avatar,
            "created_at": profile.created_at.rfc3339(),
            "last_sign_in_at": profile.last_sign_in_at.map(Timestamp::rfc3339),
        },
        "addresses": each(&addresses::list(visit, signed_in).await?, address),
        "threads": threads,
        "sessions": each(&devices::list(visit, signed_in).await?, device),
        "events": each(&history, activity),
    }))
}

fn each<T>(items: &[T], to_json: fn(&T) -> Value) -> Value {
    items.iter().map(to_json).collect()
}

fn address(Address { id, postal, default_billing, default_shipping, vat }: &Address) -> Value {
    let vat_check = vat.as_ref().map(|check| {
        json!({ "status": check.status.code(), "checked_at": check.checked_at.map(Timestamp::rfc3339), "request_id": check.request_id })
    });
    json!({
        "id": id.0,
        "first_name": postal.first_name,
        "last_name": postal.last_name,
        "company": postal.company,
        "street": postal.street,
        "city": postal.city,
        "region": postal.region,
        "postcode": postal.postcode,
        "country": postal.country.code(),
        "phone": postal.phone,
        "vat_id": postal.vat_id,
        "vat_check": vat_check,
        "default_billing": default_billing,
        "default_shipping": default_shipping,
    })
}

fn message(message: &Message) -> Value {
    json!({ "from": if message.from_shop { "shop" } else { "customer" }, "body": message.body, "sent_at": message.sent_at.rfc3339() })
}

fn device(device: &Device) -> Value {
    json!({
        "user_agent": device.user_agent,
        "client_address": device.address,
        "signed_in_at": device.signed_in_at.rfc3339(),
        "last_used_at": device.last_used_at.rfc3339(),
    })
}

fn activity(event: &Activity) -> Value {
    json!({
        "kind": event.kind,
        "changed_fields": event.changed_fields,
        "client_address": event.address,
        "occurred_at": event.occurred_at.rfc3339(),
    })
}

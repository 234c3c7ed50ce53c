//! How records look from outside: in the REST API, in webhooks and in the export. Their fields are a contract.

use super::{avatars, visit::Visit};
use crate::{
    db::details::Profile,
    domain::{self, FieldValues, Timestamp},
};
use schemars::JsonSchema;
use serde::Serialize;

#[derive(Serialize, JsonSchema)]
pub struct Customer {
    id: i64,
    /// A random UUID that stays theirs, also in another store or installation after an export.
    uid: String,
    /// What the system that they were imported from knew them by.
    old_id: Option<String>,
    /// That system, as `latchkey import --from` names it.
    old_system: Option<String>,
    email: String,
    /// Whether a mailed code or link has shown the address to be theirs.
    email_proven: bool,
    is_guest: bool,
    username: Option<String>,
    first_name: String,
    last_name: String,
    language: Option<String>,
    date_of_birth: Option<String>,
    gender: Option<String>,
    phone: Option<String>,
    tax_number: Option<String>,
    group: String,
    /// The store's own fields by key: text or null, or true or false for a tick box.
    fields: serde_json::Map<String, serde_json::Value>,
    /// Whether the shop may send marketing mail. A yes counts once the e-mail address is proven.
    marketing_consent: bool,
    /// When it was last given or withdrawn.
    marketing_consent_at: Option<String>,
    marketing_consent_source: Option<String>,
    avatar_url: Option<String>,
    created_at: String,
    last_sign_in_at: Option<String>,
}

/// Each of the store's own fields, filled in or not.
pub(crate) fn own_fields(visit: &Visit, values: &FieldValues) -> FieldValues {
    visit.store().own_fields.iter().map(|field| (field.key.clone(), field.value_in(values))).collect()
}

impl Customer {
    pub fn new(visit: &Visit, customer: domain::Customer, profile: Profile) -> Self {
        let domain::Details { language, date_of_birth, gender, phone, tax_number } = profile.details;
        let (old_id, old_system) = profile.old_id.map(|old| (old.id, old.system)).unzip();
        Self {
            id: customer.id.0,
            uid: customer.uid,
            old_id,
            old_system,
            email: customer.email.as_str().to_owned(),
            email_proven: customer.email_proven_at.is_some(),
            is_guest: customer.is_guest,
            username: customer.identity.username.map(|name| name.as_str().to_owned()),
            first_name: customer.identity.first_name,
            last_name: customer.identity.last_name,
            language,
            date_of_birth,
            gender,
            phone,
            tax_number,
            group: profile.group,
            fields: own_fields(visit, &profile.own_fields),
            marketing_consent: profile.consent.as_ref().is_some_and(|consent| consent.is_given),
            marketing_consent_at: profile.consent.as_ref().map(|consent| consent.at.rfc3339()),
            marketing_consent_source: profile.consent.map(|consent| consent.source),
            avatar_url: profile.avatar_id.map(|id| visit.store().link(&avatars::path(&id))),
            created_at: profile.created_at.rfc3339(),
            last_sign_in_at: profile.last_sign_in_at.map(Timestamp::rfc3339),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Postal {
    first_name: Option<String>,
    last_name: Option<String>,
    company: Option<String>,
    street: Vec<String>,
    /// Empty where the country needs none.
    city: String,
    /// An ISO 3166-2 code without its country where the store requires a region, else free text.
    region: Option<String>,
    postcode: Option<String>,
    /// An ISO 3166-1 code of two letters, or `XK`, `AC` or `TA`.
    country: &'static str,
    phone: Option<String>,
    vat_id: Option<String>,
}

impl From<domain::Postal> for Postal {
    fn from(postal: domain::Postal) -> Self {
        let domain::Postal {
            first_name,
            last_name,
            company,
            street,
            city,
            region,
            postcode,
            country,
            phone,
            vat_id,
        } = postal;
        Self {
            first_name,
            last_name,
            company,
            street,
            city,
            region,
            postcode,
            country: country.code(),
            phone,
            vat_id,
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Address {
    id: i64,
    #[serde(flatten)]
    postal: Postal,
    /// Null unless the store checks this VAT id with VIES.
    vat_check: Option<VatCheck>,
    default_billing: bool,
    default_shipping: bool,
}

#[derive(Serialize, JsonSchema)]
struct VatCheck {
    #[schemars(extend("enum" = ["valid", "invalid", "not_checked"]))]
    status: &'static str,
    checked_at: Option<String>,
    request_id: Option<String>,
}

impl From<domain::Address> for Address {
    fn from(domain::Address { id, postal, default_billing, default_shipping, vat }: domain::Address) -> Self {
        let vat_check = vat.map(|check| VatCheck {
            status: check.status.code(),
            checked_at: check.checked_at.map(Timestamp::rfc3339),
            request_id: check.request_id,
        });
        Self { id: id.0, postal: postal.into(), vat_check, default_billing, default_shipping }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Thread {
    id: i64,
    subject: String,
    /// Whether the shop wrote last.
    answered: bool,
    last_sent_at: String,
}

impl From<domain::Thread> for Thread {
    fn from(domain::Thread { id, subject, answered, last_sent_at }: domain::Thread) -> Self {
        Self { id: id.0, subject, answered, last_sent_at: last_sent_at.rfc3339() }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Conversation {
    #[serde(flatten)]
    thread: Thread,
    messages: Vec<Message>,
}

#[derive(Serialize, JsonSchema)]
pub struct Message {
    #[schemars(extend("enum" = ["customer", "shop"]))]
    from: &'static str,
    body: String,
    sent_at: String,
}

impl From<(domain::Thread, Vec<domain::Message>)> for Conversation {
    fn from((thread, messages): (domain::Thread, Vec<domain::Message>)) -> Self {
        Self { thread: thread.into(), messages: each(messages) }
    }
}

impl From<domain::Message> for Message {
    fn from(domain::Message { from_shop, body, sent_at }: domain::Message) -> Self {
        Self { from: if from_shop { "shop" } else { "customer" }, body, sent_at: sent_at.rfc3339() }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Device {
    user_agent: String,
    client_address: String,
    signed_in_at: String,
    last_used_at: String,
}

impl From<domain::Device> for Device {
    fn from(device: domain::Device) -> Self {
        Self {
            user_agent: device.user_agent,
            client_address: device.address,
            signed_in_at: device.signed_in_at.rfc3339(),
            last_used_at: device.last_used_at.rfc3339(),
        }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Event {
    kind: String,
    changed_fields: Vec<String>,
    client_address: String,
    occurred_at: String,
}

impl From<domain::Activity> for Event {
    fn from(domain::Activity { kind, changed_fields, address, occurred_at }: domain::Activity) -> Self {
        Self { kind, changed_fields, client_address: address, occurred_at: occurred_at.rfc3339() }
    }
}

#[derive(Serialize, JsonSchema)]
pub struct Staff {
    id: i64,
    username: String,
    /// Null for a fixed or SSO account.
    email: Option<String>,
    first_name: String,
    last_name: String,
    /// Role ids. The first decides where a sign-in leads.
    roles: Vec<u8>,
    provider: domain::Provider,
    last_sign_in_at: Option<Timestamp>,
    deleted_at: Option<Timestamp>,
}

impl From<domain::Staff> for Staff {
    fn from(staff: domain::Staff) -> Self {
        Self {
            id: staff.id().0,
            username: staff.username().to_owned(),
            email: staff.email().map(|email| email.as_str().to_owned()),
            roles: staff.roles.ids(),
            provider: staff.provider,
            last_sign_in_at: staff.last_sign_in_at,
            deleted_at: staff.account.blocked_at,
            first_name: staff.account.identity.first_name,
            last_name: staff.account.identity.last_name,
        }
    }
}

pub fn each<T, V: From<T>>(records: Vec<T>) -> Vec<V> {
    records.into_iter().map(V::from).collect()
}

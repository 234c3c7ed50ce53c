//! A customer and their addresses, in Magento's shape.

use super::{call::Call, errors::Answer};
use crate::{
    domain::{self, Email, Identity},
    service::{
        access::sessions::{Holder, SignedIn},
        profile::details::Profile,
    },
};
use juniper::{GraphQLObject, graphql_object};

/// Ours, by Magento's numbers.
pub const GENDERS: [(i32, &str); 3] = [(1, "male"), (2, "female"), (3, "other")];

pub struct Customer {
    email: Email,
    identity: Identity,
    /// Without a session, only what the caller has sent or proven is shown.
    account: Option<(SignedIn, Profile)>,
}

impl Customer {
    pub fn without_session(email: Email, identity: Identity) -> Self {
        Self { email, identity, account: None }
    }

    pub fn of(own: SignedIn) -> Self {
        Self::changed(own.customer().clone(), own.profile().clone(), own)
    }

    pub fn changed(customer: domain::Customer, profile: Profile, own: SignedIn) -> Self {
        Self { email: customer.email, identity: customer.identity, account: Some((own, profile)) }
    }

    fn profile(&self) -> Option<&Profile> {
        self.account.as_ref().map(|(_, profile)| profile)
    }

    async fn book<'a>(&self, call: &'a Call) -> Answer<&'a [domain::Address]> {
        match &self.account {
            Some((own, _)) => call.addresses(own).await,
            None => Ok(&[]),
        }
    }
}

#[graphql_object(context = Call, rename_all = "none")]
impl Customer {
    fn id(&self) -> Option<i32> {
        self.account.as_ref()?.0.customer().id.0.try_into().ok()
    }

    fn email(&self) -> &str {
        self.email.as_str()
    }

    fn firstname(&self) -> &str {
        &self.identity.first_name
    }

    fn lastname(&self) -> &str {
        &self.identity.last_name
    }

    /// Always null, like `prefix` and `suffix`.
    fn middlename() -> Option<String> {
        None
    }

    fn prefix() -> Option<String> {
        None
    }

    fn suffix() -> Option<String> {
        None
    }

    fn date_of_birth(&self) -> Option<&str> {
        self.profile()?.details.date_of_birth.as_deref()
    }

    fn gender(&self) -> Option<i32> {
        let gender = self.profile()?.details.gender.as_deref()?;
        GENDERS.iter().find(|(_, name)| *name == gender).map(|(number, _)| *number)
    }

    fn taxvat(&self) -> Option<&str> {
        self.profile()?.details.tax_number.as_deref()
    }

    fn is_subscribed(&self) -> Option<bool> {
        Some(self.profile()?.consent.as_ref().is_some_and(|consent| consent.is_given))
    }

    fn group_id(&self) -> Option<i32> {
        self.profile()?.group_id.try_into().ok()
    }

    /// In UTC, as `2031-12-24 18:00:00`.
    fn created_at(&self) -> Option<String> {
        Some(self.profile()?.created_at.rfc3339().replace('T', " ").replace('Z', ""))
    }

    /// The id of the address.
    async fn default_billing(&self, context: &Call) -> Answer<Option<String>> {
        Ok(self
            .book(context)
            .await?
            .iter()
            .find(|each| each.default_billing)
            .map(|each| each.id.0.to_string()))
    }

    async fn default_shipping(&self, context: &Call) -> Answer<Option<String>> {
        Ok(self
            .book(context)
            .await?
            .iter()
            .find(|each| each.default_shipping)
            .map(|each| each.id.0.to_string()))
    }

    async fn addresses(&self, context: &Call) -> Answer<Vec<CustomerAddress>> {
        Ok(self
            .book(context)
            .await?
            .iter()
            .map(|address| CustomerAddress::new(address, &self.identity))
            .collect())
    }
}

#[derive(Default, GraphQLObject)]
#[graphql(rename_all = "none")]
pub struct CustomerAddress {
    id: Option<i32>,
    firstname: String,
    lastname: String,
    /// Always null, like `prefix`, `suffix`, `fax` and `region_id`.
    middlename: Option<String>,
    prefix: Option<String>,
    suffix: Option<String>,
    fax: Option<String>,
    region_id: Option<i32>,
    company: Option<String>,
    street: Vec<String>,
    city: String,
    region: CustomerAddressRegion,
    postcode: Option<String>,
    country_code: String,
    telephone: Option<String>,
    vat_id: Option<String>,
    default_billing: bool,
    default_shipping: bool,
}

#[derive(Default, GraphQLObject)]
#[graphql(rename_all = "none")]
struct CustomerAddressRegion {
    region: Option<String>,
    region_code: Option<String>,
    /// Always null: each Magento numbers its own regions.
    region_id: Option<i32>,
}

impl CustomerAddress {
    fn new(address: &domain::Address, owner: &Identity) -> Self {
        let postal = address.postal.clone();
        let known = postal.region.as_ref().and_then(|region| postal.country.region(region));
        let [firstname, lastname] = match (postal.first_name, postal.last_name) {
            (None, None) => [owner.first_name.clone(), owner.last_name.clone()],
            (first, last) => [first, last].map(Option::unwrap_or_default),
        };
        Self {
            id: address.id.0.try_into().ok(),
            firstname,
            lastname,
            company: postal.company,
            street: postal.street,
            city: postal.city,
            region: CustomerAddressRegion {
                region: known.map(|region| region.name().to_owned()).or(postal.region.clone()),
                region_code: known.map(|region| region.short_code().to_owned()).or(postal.region),
                region_id: None,
            },
            postcode: postal.postcode,
            country_code: postal.country.code().to_owned(),
            telephone: postal.phone,
            vat_id: postal.vat_id,
            default_billing: address.default_billing,
            default_shipping: address.default_shipping,
            ..Self::default()
        }
    }
}

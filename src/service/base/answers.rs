//! What someone fills in and agrees to while making an account, beside their names and their password.

use super::{
    account,
    agreements::{self, Said},
    error::{Error, Result},
    visit::Visit,
};
use crate::{
    db::{self, Tx},
    domain::{Agreed, Customer, RegistrationId, forms::ProfilePatch},
};
use anyhow::Context;
use serde::{Deserialize, Serialize};

/// Stored with a registration.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Answers {
    details: Option<ProfilePatch>,
    terms: Option<Said>,
    marketing: Option<Said>,
}

impl Answers {
    pub fn new(visit: &Visit, details: Option<ProfilePatch>, agreed: Agreed) -> Self {
        let marketing = agreed.marketing.then(|| Said::to_marketing(visit, "registration", visit.text()));
        Self { details, terms: Said::to_terms(visit, agreed), marketing }
    }

    /// Those of a page that has shown the terms and asked for nothing.
    pub fn of_page(visit: &Visit) -> Self {
        Self::new(visit, None, Agreed::default())
    }

    pub async fn keep(&self, tx: &mut Tx, id: RegistrationId) -> Result<()> {
        let json = serde_json::to_string(self).context("cannot write a registration's answers")?;
        Ok(db::registrations::save_answers(tx, id, &json).await?)
    }

    pub async fn kept(tx: &mut Tx, id: RegistrationId) -> Result<Self> {
        let Some(json) = db::registrations::answers(tx, id).await? else { return Ok(Self::default()) };
        Ok(serde_json::from_str(&json).context("cannot read a registration's answers")?)
    }

    /// With the terms that this visitor's page has shown, where these have none.
    pub fn or_shown_terms(self, visit: &Visit) -> Self {
        Self { terms: self.terms.or(Self::of_page(visit).terms), ..self }
    }

    pub fn without_terms(self) -> Self {
        Self { terms: None, ..self }
    }

    /// For an account that has just been opened, before the shop hears of it.
    pub async fn open_account(self, visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<()> {
        let (store, id) = (visit.store().id, customer.id);
        account::join_first_group(visit, tx, id).await?;
        if let Some(patch) = &self.details {
            let before = db::details::of_customer(tx, store, id).await?.ok_or(Error::NotFound)?;
            let (identity, details) = (&customer.identity, patch.details_over(&before.details));
            if details != before.details {
                db::details::save(tx, store, id, [&identity.first_name, &identity.last_name], &details)
                    .await?;
            }
            let mut values = patch.own_fields.over(&before.own_fields);
            // A field may have been removed while the registration waited.
            values.retain(|key, _| visit.store().own_fields.iter().any(|field| field.key == *key));
            if values != before.own_fields {
                db::own_fields::save(tx, store, id, &values).await?;
            }
        }
        self.agree(visit, tx, customer).await.map(drop)
    }

    /// Says whether `marketing_consent` has changed.
    pub async fn agree(self, visit: &Visit, tx: &mut Tx, customer: &Customer) -> Result<bool> {
        if let Some(said) = self.terms {
            agreements::accept_terms(visit, tx, customer.id, said).await?;
        }
        let Some(said) = self.marketing else { return Ok(false) };
        agreements::set_marketing(visit, tx, customer, true, said).await
    }
}

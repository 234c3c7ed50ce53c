//! Adding, changing and removing a store's own fields.

use super::stores;
use crate::{
    db,
    domain::{CustomerId, OwnField, Problem},
    service::{
        Conflict, Error, Result,
        access::authority::{Permit, may},
    },
};

/// Changes the list of the permit's store. `name` is for the audit log.
async fn edit(
    permit: &Permit<may::Stores>,
    name: String,
    change: impl FnOnce(&mut Vec<OwnField>) -> Result<()>,
) -> Result<()> {
    let code = &permit.visit().store().code;
    stores::save(permit, code, None, |stored| change(&mut stored.own_fields).map(|()| vec![name]))
        .await
        .map(drop)
}

pub async fn add(permit: &Permit<may::Stores>, field: OwnField) -> Result<()> {
    edit(permit, field.name(), |all| {
        if all.iter().any(|other| other.key == field.key) {
            return Err(Error::field("key", Problem::NameTaken));
        }
        if all.len() >= OwnField::MAX_COUNT {
            return Err(Conflict::TooManyFields.into());
        }
        all.push(field);
        Ok(())
    })
    .await
}

/// Its key and its kind stay, so that stored values keep their meaning.
pub async fn change(permit: &Permit<may::Stores>, field: OwnField) -> Result<()> {
    edit(permit, field.name(), |all| {
        let own = all.iter_mut().find(|each| each.key == field.key && each.kind == field.kind);
        *own.ok_or(Error::NotFound)? = field;
        Ok(())
    })
    .await
}

/// Erases every customer's value too, so it takes the right to delete customers.
pub async fn remove(permit: &Permit<may::Stores>, key: &str) -> Result<()> {
    permit.authority().permit::<may::ManageCustomers>()?;
    let (app, store) = (&permit.visit().app, permit.visit().store());
    let field = store.own_fields.iter().find(|field| field.key == key).ok_or(Error::NotFound)?;
    // The values go first, so that a removal that is cut short can be repeated.
    let mut after = Some(CustomerId(0));
    while let Some(id) = after {
        let mut tx = app.db.write().await?;
        after = db::own_fields::erase_after(&mut tx, store.id, key, id).await?;
        app.commit(tx).await?;
    }
    edit(permit, field.name(), |all| {
        all.retain(|each| each.key != key);
        Ok(())
    })
    .await
}

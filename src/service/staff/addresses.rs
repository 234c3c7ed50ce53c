//! Staff at a customer's address book.

use crate::{
    db,
    domain::{Address, AddressId, forms::AddressForm},
    service::{
        Error, Result,
        access::authority::{Case, may},
        base::hook,
        profile::addresses,
    },
};

/// Anyone who may act on a customer is shown what came of it.
pub async fn list<N>(case: &Case<N>) -> Result<Vec<Address>> {
    Ok(db::addresses::of_customer(
        &mut *case.visit().app.db.read().await?,
        case.visit().store().id,
        case.customer.id,
    )
    .await?)
}

pub async fn get<N>(case: &Case<N>, id: AddressId) -> Result<Address> {
    list(case).await?.into_iter().find(|address| address.id == id).ok_or(Error::NotFound)
}

pub async fn save(
    case: &Case<may::HelpCustomers>,
    id: Option<AddressId>,
    form: AddressForm,
) -> Result<AddressId> {
    if let Some(id) = id {
        get(case, id).await?;
    }
    let form = AddressForm {
        postal: hook::address(case.visit(), Some(case.customer.id), id, form.postal).await?,
        ..form
    };
    let (tx, customer) = case.edit().await?;
    addresses::put(case.visit(), tx, &customer, id, form).await
}

pub async fn delete(case: &Case<may::HelpCustomers>, id: AddressId) -> Result<()> {
    let (tx, customer) = case.edit().await?;
    addresses::remove(case.visit(), tx, &customer, id).await
}

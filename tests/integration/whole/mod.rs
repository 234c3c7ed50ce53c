//! A real shop's customers, wherever they live and whatever they are called.

mod files;
mod ids;
mod kept;
mod people;
mod places;
mod search;

use crate::support::*;

/// Creates a customer by REST, and returns their record.
async fn create(owner: &Colleague, email: &str, first: &str, last: &str) -> Value {
    let form = json!({ "email": email, "first_name": first, "last_name": last });
    owner.admin("POST", "/customers", form).await.is(201).json()
}

//! The staff's notes on a customer.

use crate::{
    domain::{Note, Prose},
    http::rest::operation::{Body, Call, Created, Done, Result, done},
    service::{
        access::authority::{Permit, may},
        staff::notes,
    },
};
use axum::Json;

type Helper = Permit<may::HelpCustomers>;

pub(super) async fn list(call: Call, permit: Permit<may::ReadCustomers>, (): ()) -> Result<Json<Vec<Note>>> {
    Ok(Json(notes::list(&permit.case(call.number()?).await?).await?))
}

pub(super) async fn add(call: Call, permit: Helper, Body(body): Body<Prose>) -> Result<Created<Note>> {
    Ok(Created(notes::add(&permit.case(call.number()?).await?, body).await?))
}

pub(super) async fn delete(call: Call, permit: Helper, (): ()) -> Result<Json<Done>> {
    notes::delete(&permit.case(call.number()?).await?, call.part()?).await?;
    done(&call, "notice-deleted")
}

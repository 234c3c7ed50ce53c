//! Staff, their tasks and the audit log.

use crate::{
    domain::{
        AuditEntry, Colleague, NewPassword, Paged, Paging, Task,
        forms::{AuditFilter, NewColleague, NewTask, StaffPatch, TaskFilter, TaskPatch},
    },
    http::rest::operation::{Body, Call, Created, Done, Query, Result, done},
    service::{
        access::authority::{Permit, may},
        base::views::{self, each},
        staff::{audit, members, tasks},
    },
};
use axum::Json;

type Manager = Permit<may::Staff>;
type Worker = Permit<may::Tasks>;

pub async fn members(
    _: Call,
    manager: Manager,
    Query(paging): Query<Paging>,
) -> Result<Json<Paged<views::Staff>>> {
    let Paged { items, next } = members::list(&manager, paging).await?;
    Ok(Json(Paged { items: each(items), next }))
}

pub async fn member(call: Call, manager: Manager, (): ()) -> Result<Json<views::Staff>> {
    Ok(Json(members::get(&manager, call.number()?).await?.into()))
}

pub async fn add(_: Call, manager: Manager, Body(form): Body<NewColleague>) -> Result<Created<views::Staff>> {
    let id = members::add_colleague(&manager, form).await?;
    Ok(Created(members::get(&manager, id).await?.into()))
}

pub async fn update(
    call: Call,
    manager: Manager,
    Body(patch): Body<StaffPatch>,
) -> Result<Json<views::Staff>> {
    members::update(&manager, call.number()?, patch).await?;
    member(call, manager, ()).await
}

pub async fn delete(call: Call, manager: Manager, (): ()) -> Result<Json<views::Staff>> {
    members::delete(&manager, call.number()?).await?;
    member(call, manager, ()).await
}

pub async fn restore(call: Call, manager: Manager, (): ()) -> Result<Json<views::Staff>> {
    members::restore(&manager, call.number()?).await?;
    member(call, manager, ()).await
}

pub async fn reset_factors(call: Call, manager: Manager, (): ()) -> Result<Json<Done>> {
    members::reset_factors(&manager, call.number()?).await?;
    done(&call, "notice-factors-reset")
}

pub async fn set_password(
    call: Call,
    manager: Manager,
    Body(password): Body<NewPassword>,
) -> Result<Json<Done>> {
    members::set_password(&manager, call.number()?, password).await?;
    done(&call, "notice-saved")
}

pub async fn tasks(_: Call, worker: Worker, Query(filter): Query<TaskFilter>) -> Result<Json<Paged<Task>>> {
    Ok(Json(tasks::list(&worker, &filter).await?))
}

pub async fn assignees(
    _: Call,
    worker: Worker,
    Query(paging): Query<Paging>,
) -> Result<Json<Paged<Colleague>>> {
    Ok(Json(paging.of_all(tasks::assignees(&worker).await?, |colleague| colleague.id)))
}

pub async fn task(call: Call, worker: Worker, (): ()) -> Result<Json<Task>> {
    Ok(Json(tasks::get(&worker, call.number()?).await?))
}

pub async fn create_task(_: Call, worker: Worker, Body(form): Body<NewTask>) -> Result<Created<Task>> {
    Ok(Created(tasks::create(&worker, form).await?))
}

pub async fn update_task(call: Call, worker: Worker, Body(patch): Body<TaskPatch>) -> Result<Json<Task>> {
    Ok(Json(tasks::update(&worker, call.number()?, patch).await?))
}

pub async fn delete_task(call: Call, worker: Worker, (): ()) -> Result<Json<Done>> {
    tasks::delete(&worker, call.number()?).await?;
    done(&call, "notice-deleted")
}

pub async fn audit(
    _: Call,
    reader: Permit<may::Audit>,
    Query(filter): Query<AuditFilter>,
) -> Result<Json<Paged<AuditEntry>>> {
    Ok(Json(audit::list(&reader, &filter).await?))
}

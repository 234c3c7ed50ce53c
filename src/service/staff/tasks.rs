//! A task belongs to its creator and its assignee, and nobody else sees it.

use crate::{
    db::{self, Conn, Tx},
    domain::{
        Colleague, Paged, Problem, Task,
        forms::{NewTask, TaskFilter, TaskPatch},
    },
    service::{
        Error, Result,
        access::authority::{Permit, may},
        base::events::{self, Action, Entry},
    },
};

type Worker = Permit<may::Tasks>;

pub async fn list(worker: &Worker, filter: &TaskFilter) -> Result<Paged<Task>> {
    let rows =
        db::tasks::of_staff(&mut *worker.visit().app.db.read().await?, worker.staff_id()?, filter).await?;
    Ok(filter.paging.cut(rows, |task| task.id))
}

/// Whom a task can be given to.
pub async fn assignees(worker: &Worker) -> Result<Vec<Colleague>> {
    colleagues(worker, &mut *worker.visit().app.db.read().await?).await
}

async fn colleagues(worker: &Worker, conn: &mut Conn) -> Result<Vec<Colleague>> {
    let all = db::staff::all(conn).await?.into_iter();
    let seen = all.filter(|staff| !staff.is_deleted() && worker.rights().can_see(&staff.roles));
    Ok(seen.map(|staff| Colleague { id: staff.id().0, name: staff.account.display_name() }).collect())
}

pub async fn get(worker: &Worker, id: i64) -> Result<Task> {
    own(worker, &mut *worker.visit().app.db.read().await?, id).await
}

async fn own(worker: &Worker, conn: &mut Conn, id: i64) -> Result<Task> {
    let own = worker.staff_id()?.0;
    db::tasks::by_id(conn, id)
        .await?
        .filter(|task| [task.assignee.id, task.creator.id].contains(&own))
        .ok_or(Error::NotFound)
}

async fn edit(worker: &Worker, id: i64) -> Result<(Tx, Task)> {
    let mut tx = worker.visit().app.db.write().await?;
    tx.lock(&worker.visit().app.keys.digest("task", &[&id.to_string()])).await?;
    let task = own(worker, &mut tx, id).await?;
    Ok((tx, task))
}

pub async fn create(worker: &Worker, NewTask(patch): NewTask) -> Result<Task> {
    let mut tx = worker.visit().app.db.write().await?;
    let id = db::tasks::insert(&mut tx, worker.staff_id()?, worker.visit().now()).await?;
    let blank = own(worker, &mut tx, id).await?;
    save(worker, tx, blank, patch, Action::TaskCreated).await
}

pub async fn update(worker: &Worker, id: i64, patch: TaskPatch) -> Result<Task> {
    let (tx, task) = edit(worker, id).await?;
    save(worker, tx, task, patch, Action::TaskUpdated).await
}

async fn save(worker: &Worker, mut tx: Tx, old: Task, patch: TaskPatch, action: Action) -> Result<Task> {
    let mut task = old.clone();
    if let Some(id) = patch.assignee.filter(|id| *id != old.assignee.id) {
        let found = colleagues(worker, &mut tx).await?.into_iter().find(|colleague| colleague.id == id);
        task.assignee = found.ok_or(Error::field("assignee_id", Problem::UnknownChoice))?;
    }
    task.title = patch.title.unwrap_or(task.title);
    task.description = patch.description.unwrap_or(task.description);
    task.due_on = patch.due_on.unwrap_or(task.due_on);
    if let Some(completed) = patch.completed {
        task.completed_at = completed.then(|| old.completed_at.unwrap_or(worker.visit().now()));
    }
    let fields = events::changed([
        ("title", task.title != old.title),
        ("description", task.description != old.description),
        ("due_on", task.due_on != old.due_on),
        ("assignee_id", task.assignee.id != old.assignee.id),
        ("completed", task.completed_at != old.completed_at),
    ]);
    if !fields.is_empty() {
        db::tasks::save(&mut tx, &task).await?;
        events::audit(&worker.visit().among_staff(), &mut tx, Entry::on(task.id, action).fields(&fields))
            .await?;
    }
    worker.visit().app.commit(tx).await.map(|()| task)
}

pub async fn delete(worker: &Worker, id: i64) -> Result<()> {
    let (mut tx, _) = edit(worker, id).await?;
    db::tasks::delete(&mut tx, id).await?;
    events::audit(&worker.visit().among_staff(), &mut tx, Entry::on(id, Action::TaskDeleted)).await?;
    worker.visit().app.commit(tx).await
}

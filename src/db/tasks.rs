use super::{
    Conn, Result,
    select::Select,
    staff::{colleague, name_of},
};
use crate::domain::{
    CustomerId, Task, Timestamp,
    forms::{TaskFilter, TaskList},
};
use sqlx::{Row, any::AnyRow};

const SELECT: &str = concat!(
    "SELECT t.id, t.title, t.description, t.due_on, t.assignee_id, t.creator_id, t.created_at, t.completed_at, ",
    name_of!("t.assignee_id"),
    " AS assignee, ",
    name_of!("t.creator_id"),
    " AS creator FROM tasks t"
);

fn read(row: &AnyRow) -> Result<Task> {
    Ok(Task {
        id: row.try_get("id")?,
        title: row.try_get("title")?,
        description: row.try_get("description")?,
        due_on: row.try_get("due_on")?,
        assignee: colleague(row, "assignee_id", "assignee")?,
        creator: colleague(row, "creator_id", "creator")?,
        created_at: row.try_get("created_at")?,
        completed_at: row.try_get("completed_at")?,
    })
}

pub async fn of_staff(conn: &mut Conn, staff: CustomerId, filter: &TaskFilter) -> Result<Vec<Task>> {
    let whose = match filter.list {
        Some(TaskList::Mine) => "WHERE t.assignee_id = ?",
        Some(TaskList::AssignedByMe) => "WHERE t.creator_id = ?",
        None => "WHERE (t.assignee_id = ? OR t.creator_id = ?)",
    };
    let state = match filter.completed {
        Some(true) => "AND t.completed_at IS NOT NULL",
        Some(false) => "AND t.completed_at IS NULL",
        None => "",
    };
    Select::new(SELECT).bind(whose, staff.0).push(state).page("t.id", filter.paging).fetch(conn, read).await
}

pub async fn by_id(conn: &mut Conn, id: i64) -> Result<Option<Task>> {
    Ok(Select::new(SELECT).bind("WHERE t.id = ?", id).fetch(conn, read).await?.pop())
}

/// A blank task of its creator's own, to be filled in by [`save`].
pub async fn insert(conn: &mut Conn, creator: CustomerId, now: Timestamp) -> Result<i64> {
    sqlx::query_scalar(
        "INSERT INTO tasks (title, assignee_id, creator_id, created_at) VALUES ('', $1, $1, $2) RETURNING id",
    )
    .bind(creator)
    .bind(now)
    .fetch_one(conn)
    .await
}

pub async fn save(conn: &mut Conn, task: &Task) -> Result<()> {
    sqlx::query("UPDATE tasks SET title = $2, description = $3, due_on = $4, assignee_id = $5, completed_at = $6 WHERE id = $1")
        .bind(task.id).bind(&task.title).bind(&task.description).bind(&task.due_on).bind(task.assignee.id).bind(task.completed_at)
        .execute(conn).await.map(drop)
}

pub async fn delete(conn: &mut Conn, id: i64) -> Result<()> {
    sqlx::query("DELETE FROM tasks WHERE id = $1").bind(id).execute(conn).await.map(drop)
}

//! What narrows the staff's lists. These are read from the query string.

use super::{Form, Reader, blank_or, day, line};
use crate::domain::{Paging, Problem, Seconds, Standing, Timestamp, named};

impl Form for Paging {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (after, limit) = (reader.number("after"), reader.number("limit"));
        let limit = limit?.map_or(25, |limit| usize::try_from(limit).unwrap_or(1).clamp(1, Self::MAX_LIMIT));
        Some(Self { after: after?, limit })
    }
}

fn one_of<T>(named: fn(&str) -> Option<T>) -> impl Fn(&str) -> Result<Option<T>, Problem> {
    blank_or(move |input| named(input).ok_or(Problem::UnknownChoice))
}

#[derive(Debug)]
pub struct CustomerFilter {
    /// An id, the start of an e-mail address, or words of a name, a company and the like.
    pub search: Option<String>,
    pub status: Option<Standing>,
    pub group: Option<i64>,
    pub paging: Paging,
}

impl Form for CustomerFilter {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (search, status) =
            (reader.text("q", blank_or(line)), reader.field("status", one_of(Standing::named)));
        let (group, paging) = (reader.number("group_id"), Paging::read(reader));
        Some(Self { search: search?, status: status?, group: group?, paging: paging? })
    }
}

#[derive(Debug)]
pub struct InboxFilter {
    pub answered: Option<bool>,
    pub customer: Option<i64>,
    pub paging: Paging,
}

impl Form for InboxFilter {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let (answered, customer, paging) =
            (reader.flag("answered"), reader.number("customer_id"), Paging::read(reader));
        Some(Self { answered: answered?, customer: customer?, paging: paging? })
    }
}

named! {
    TaskList {
        Mine = "mine",
        AssignedByMe = "assigned_by_me",
    }
}

#[derive(Debug)]
pub struct TaskFilter {
    /// Both when none is named.
    pub list: Option<TaskList>,
    pub completed: Option<bool>,
    pub paging: Paging,
}

impl Form for TaskFilter {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let list = reader.field("list", one_of(TaskList::named));
        let (completed, paging) = (reader.flag("completed"), Paging::read(reader));
        Some(Self { list: list?, completed: completed?, paging: paging? })
    }
}

#[derive(Debug)]
pub struct AuditFilter {
    pub kind: Option<String>,
    pub actor: Option<i64>,
    /// A customer's or a staff member's id.
    pub about: Option<i64>,
    pub since: Option<Timestamp>,
    pub before: Option<Timestamp>,
    pub paging: Paging,
}

impl Form for AuditFilter {
    fn read(reader: &mut Reader<'_>) -> Option<Self> {
        let kind = reader.text("kind", blank_or(line));
        let [actor, about] = ["actor_id", "about_id"].map(|name| reader.number(name));
        let start = |input: &str| day(input).map(|day| Timestamp(day.midnight().as_utc().unix_timestamp()));
        let [since, until] = ["from", "to"].map(|name| reader.field(name, blank_or(start)));
        let paging = Paging::read(reader);
        let before = until?.map(|start| start + Seconds::days(1));
        Some(Self { kind: kind?, actor: actor?, about: about?, since: since?, before, paging: paging? })
    }
}

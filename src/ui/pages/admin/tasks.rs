use super::{
    Id, Section, done, id_if_sent, id_of,
    lists::{Listing, Row},
    parts::{Act, Danger, badge},
    permit,
};
use crate::{
    domain::{
        Fields, Notice, Refusal, Task,
        forms::{TaskFilter, TaskList},
    },
    service::{access::authority::may, staff::tasks},
    ui::{
        islands::rule::Rule,
        kit::{Choice, Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

const ASSIGNED: &str = "/admin/tasks?list=assigned_by_me";
const FINISHED: &str = "/admin/tasks?completed=true";

pub async fn show(page: Page) -> Result<Response, Failure> {
    let worker = page.permit::<may::Tasks>()?;
    let asked: TaskFilter = worker.visit().parse(&page.query)?;
    let (current, list, completed, empty) = match (asked.completed, asked.list) {
        (Some(true), _) => (FINISHED, None, true, "tasks-none-done"),
        (_, Some(TaskList::AssignedByMe)) => (ASSIGNED, asked.list, false, "tasks-none-assigned"),
        _ => (Section::Tasks.path(), Some(TaskList::Mine), false, "tasks-empty"),
    };
    let found = tasks::list(&worker, &TaskFilter { list, completed: Some(completed), ..asked }).await?;
    let content = move |_| {
        let tab = |(path, label)| view! { <a href=link(path) aria-current=(path == current).then_some("page")>{t(label)}</a> };
        let tabs =
            [(Section::Tasks.path(), "tasks-mine"), (ASSIGNED, "tasks-assigned"), (FINISHED, "tasks-done")]
                .map(tab);
        view! {
            <nav class="tabs" aria-label=t("section-tasks")>{tabs}</nav>
            <Listing rows=found.items.iter().map(row).collect() next=found.next empty />
        }
    };
    Section::Tasks.adding(Some(("/admin/tasks/new".to_owned(), "task-add"))).render(page, content).await
}

fn row(task: &Task) -> AnyView {
    let page = Page::current();
    let people = page
        .caller
        .text()
        .with("task-people", [("creator", task.creator.name.as_str()), ("assignee", &task.assignee.name)]);
    let due = task.due_on.as_ref().map(|day| format!(" · {}", t_with("task-due", "date", day)));
    let is_open = task.completed_at.is_none();
    let late = task
        .due_on
        .as_ref()
        .filter(|day| is_open && **day < page.caller.now().date())
        .map(|_| badge("task-late", "bad"));
    let (id, about, label) =
        (task.id, task.title.clone(), if is_open { "task-complete" } else { "task-reopen" });
    view! {
        <Row title=task.title.clone() path=Some(Section::Tasks.item(id)) note=view! { {people}{due} }.into_any()>
            {late}
            <Act action=SaveTask::PATH id label about><Hidden name="completed" value=is_open.to_string() /></Act>
        </Row>
    }
    .into_any()
}

pub async fn show_new(page: Page) -> Result<Response, Failure> {
    edit(page, None).await
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let task = tasks::get(&page.permit()?, id).await?;
    edit(page, Some(task)).await
}

async fn edit(page: Page, task: Option<Task>) -> Result<Response, Failure> {
    let mut people = tasks::assignees(&page.permit()?).await?;
    // Whoever has it now may be someone whom this visitor could not choose.
    people.extend(
        task.as_ref()
            .map(|task| task.assignee.clone())
            .filter(|assignee| people.iter().all(|each| each.id != assignee.id)),
    );
    let assignee = task.as_ref().map_or(page.account()?.customer().id.0, |task| task.assignee.id);
    let frame = Section::Tasks.headed(&page, if task.is_some() { "task-edit" } else { "task-add" });
    let content = move |_| {
        let options = people.iter().map(|person| (person.id.to_string(), person.name.clone())).collect();
        let id = task.as_ref().map(|task| task.id);
        let saved =
            task.clone().map(|task| [Some(task.title), task.description, task.due_on]).unwrap_or_default();
        let [title, description, due_on] = saved.map(Option::unwrap_or_default);
        view! {
            <section class="card">
                <Form action=SaveTask::PATH>
                    {id.map(|id| view! { <Hidden name="id" value=id.to_string() /> })}
                    <Field name="title" label="field-title" rule=Rule::Name autocomplete="off" value=title />
                    <Field name="description" label="field-description" rule=Rule::Prose autocomplete="off" value=description optional=true />
                    <div class="pair">
                        <Choice name="assignee_id" label="field-assignee" autocomplete="off" options value=assignee.to_string() />
                        <Field name="due_on" label="field-due" rule=Rule::Date autocomplete="off" value=due_on optional=true />
                    </div>
                    <div class="actions"><Submit label="task-submit" /><a href=link(Section::Tasks.path())>{t("cancel")}</a></div>
                </Form>
            </section>
            {id.map(|id| view! { <Danger action=DeleteTask::PATH id words="task-delete" /> })}
        }
    };
    frame.render(page, content).await
}

#[server(endpoint = "admin-save-task")]
async fn save_task(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let worker = permit(&fields).await?;
    let task = match id_if_sent(&fields)? {
        Some(id) => tasks::update(&worker, id, worker.visit().parse(&fields)?).await?,
        None => tasks::create(&worker, worker.visit().parse(&fields)?).await?,
    };
    let is_own = worker.staff_id()?.0 == task.assignee.id;
    done(if is_own { Section::Tasks.path() } else { ASSIGNED }, Notice::Saved)
}

#[server(endpoint = "admin-delete-task")]
async fn delete_task(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    tasks::delete(&permit(&fields).await?, id_of(&fields)?).await?;
    done(Section::Tasks.path(), Notice::Deleted)
}

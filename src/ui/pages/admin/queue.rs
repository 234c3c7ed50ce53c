use super::{
    Section, done, id_of,
    lists::{Listing, Row},
    parts::{Act, badge},
    permit,
};
use crate::{
    domain::{Fields, JobRow, Notice, Refusal},
    service::staff::jobs,
    ui::{
        kit::Ago,
        next::Next,
        page::{Page, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit()?;
    let all = jobs::list(&permit, permit.visit().parse(&page.query)?).await?;
    let content = move |_| {
        view! { <Listing rows=all.items.iter().map(row).collect() next=all.next empty="queue-empty" /> }
    };
    Section::Queue.render(page, content).await
}

fn row(job: &JobRow) -> AnyView {
    let (id, title) = (job.id, format!("{} #{}", t(&format!("job-{}", job.kind)), job.id));
    let attempts = Page::current().caller.text().with("job-attempts", [("count", job.attempts)]);
    let error =
        job.last_error.clone().map(|error| view! { <br /><span class="change" lang="en">{error}</span> });
    let state = match (job.next_try_at, &job.last_error) {
        (None, _) => badge("job-given-up", "bad"),
        (_, Some(_)) => badge("job-retrying", ""),
        _ => badge("job-waiting", ""),
    };
    let retry = job
        .last_error
        .is_some()
        .then(|| view! { <Act action=RetryJob::PATH id label="job-retry" about=title.clone() /> });
    let note = view! { <Ago at=job.created_at />{format!(" · {attempts}")}{error} }.into_any();
    view! { <Row title note>{state}{retry}</Row> }.into_any()
}

#[server(endpoint = "admin-retry-job")]
async fn retry_job(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    jobs::retry(&permit(&fields).await?, id_of(&fields)?).await?;
    done(Section::Queue.path(), Notice::Retrying)
}

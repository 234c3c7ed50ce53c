use super::{
    Id, Section, done, id_of,
    lists::{Listing, Row},
    parts::{FilterChoice, Filters, any_of, badge},
    permit,
};
use crate::{
    domain::{Fields, InboxRow, Message, Notice, Refusal},
    service::staff::inbox,
    ui::{
        islands::rule::Rule,
        kit::{Ago, Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, link, t},
        pages::profile::messages::Bubble,
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit()?;
    let threads = inbox::list(&permit, &permit.visit().parse(&page.query)?).await?;
    let content = move |_| {
        let options =
            any_of([("false".to_owned(), t("thread-waiting")), ("true".to_owned(), t("thread-answered"))]);
        view! {
            <Filters><FilterChoice name="answered" label="field-status" options /></Filters>
            <Listing rows=threads.items.iter().map(row).collect() next=threads.next empty="inbox-empty" />
        }
    };
    Section::Inbox.render(page, content).await
}

fn row(thread: &InboxRow) -> AnyView {
    let note =
        view! { <bdi>{thread.customer_name.clone()}</bdi>" · "<Ago at=thread.last_sent_at /> }.into_any();
    let state = if thread.answered { badge("thread-answered", "good") } else { badge("thread-waiting", "") };
    view! { <Row title=thread.subject.clone() path=Some(Section::Inbox.item(thread.id)) note>{state}</Row> }
        .into_any()
}

pub async fn show_thread(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (thread, messages) = inbox::read(&page.permit()?, id).await?;
    let frame = Section::Inbox.titled(thread.subject.clone());
    let content = move |_| {
        let bubble = |message: &Message| {
            let author =
                if message.from_shop { t("message-from-shop") } else { thread.customer_name.clone() };
            view! { <Bubble is_own=message.from_shop message=message.clone() author /> }
        };
        view! {
            <section class="card">
                <p class="muted"><a href=link(&Section::Customers.item(thread.customer_id))>{thread.customer_name.clone()}</a>{format!(" · {}", thread.store)}</p>
                <ol class="conversation">{messages.iter().map(bubble).collect_view()}</ol>
                <Form action=Reply::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Field name="body" label="field-reply" rule=Rule::Prose autocomplete="off" />
                    <div class="actions"><Submit label="inbox-submit" /><a href=link(Section::Inbox.path())>{t("threads-all")}</a></div>
                </Form>
            </section>
        }
    };
    frame.render(page, content).await
}

#[server(endpoint = "admin-reply")]
async fn reply(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, id) = (permit(&fields).await?, id_of(&fields)?);
    inbox::reply(&permit, id, permit.visit().parse(&fields)?).await?;
    done(&Section::Inbox.item(id), Notice::ReplySent)
}

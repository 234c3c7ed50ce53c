use super::{Id, Section};
use crate::{
    domain::{Fields, Message, Notice, Refusal, Thread, ThreadId},
    service::profile::messages,
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Ago, Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{Caller, Failure, paths},
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

fn path(ThreadId(id): ThreadId) -> String {
    format!("{}/{id}", Section::Messages.path())
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let threads = messages::list(&page.caller, page.signed_in()?).await?;
    let content = move |_| {
        let rows = threads.iter().cloned().map(|thread| view! { <ThreadRow thread /> }).collect_view();
        let list = view! { <section class="card"><h2>{t("threads-heading")}</h2><ul class="rows">{rows}</ul></section> };
        view! { {(!threads.is_empty()).then_some(list)}<NewThreadCard /> }
    };
    Section::Messages.render(page, content).await
}

#[component]
fn ThreadRow(thread: Thread) -> impl IntoView {
    let (class, status) =
        if thread.answered { ("badge good", "thread-answered") } else { ("badge", "thread-waiting") };
    view! {
        <li>
            <div>
                <a href=link(&path(thread.id)) dir="auto">{thread.subject}</a>
                <p class="muted"><Ago at=thread.last_sent_at /></p>
            </div>
            <span class=class>{t(status)}</span>
        </li>
    }
}

#[component]
fn NewThreadCard() -> impl IntoView {
    view! {
        <section class="card">
            <h2>{t_with("thread-new-heading", "store", &Page::current().caller.store().name)}</h2>
            <p class="lead">{t("thread-new-lead")}</p>
            <Form action=StartThread::PATH>
                <Field name="subject" label="field-subject" rule=Rule::Name autocomplete="off" />
                <Field name="body" label="field-message" rule=Rule::Prose autocomplete="off" />
                <Submit label="message-submit" />
            </Form>
        </section>
    }
}

pub async fn show_thread(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (thread, all) = messages::read(&page.caller, page.signed_in()?, ThreadId(id)).await?;
    let content = move |_| {
        let bubble = |message: &Message| {
            let author = if message.from_shop {
                Page::current().caller.store().name.clone()
            } else {
                t("message-from-you")
            };
            view! { <Bubble is_own=!message.from_shop message=message.clone() author /> }
        };
        let bubbles = all.iter().map(bubble).collect_view();
        view! {
            <section class="card">
                <h2 dir="auto">{thread.subject.clone()}</h2>
                <ol class="conversation">{bubbles}</ol>
                <Form action=SendMessage::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Field name="body" label="field-reply" rule=Rule::Prose autocomplete="off" />
                    <div class="actions">
                        <Submit label="message-submit" />
                        <a href=link(Section::Messages.path())>{t("threads-all")}</a>
                    </div>
                </Form>
            </section>
        }
    };
    Section::Messages.render(page, content).await
}

#[component]
pub fn Bubble(message: Message, author: String, is_own: bool) -> impl IntoView {
    view! {
        <li class:own=is_own>
            <p class="muted"><strong>{author}</strong>" · "<Ago at=message.sent_at /></p>
            <p class="prose" dir="auto">{message.body}</p>
        </li>
    }
}

fn sent(caller: &Caller, thread: ThreadId) -> Next {
    Next::to(caller, &paths::url(&path(thread), Some(Notice::MessageSent), None))
}

#[server(endpoint = "start-thread")]
async fn start_thread(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    Ok(sent(&caller, messages::start(&caller, &caller.signed_in().await?, caller.parse(&fields)?).await?))
}

#[server(endpoint = "send-message")]
async fn send_message(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (signed_in, thread) = (caller.signed_in().await?, ThreadId(super::id_of(&fields)?));
    messages::reply(&caller, &signed_in, thread, caller.parse(&fields)?).await?;
    Ok(sent(&caller, thread))
}

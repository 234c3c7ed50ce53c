use super::{
    Section,
    password::{CurrentPassword, WithCurrentPassword},
};
use crate::{
    domain::{Fields, Notice, Refusal},
    http::{Caller, Failure},
    service::{self, export::export},
    ui::{
        actions::caller,
        kit::{Confirm, Form},
        next::Next,
        page::{self, Page, link, t},
    },
};
use axum::{
    http::{Method, header},
    response::{IntoResponse, Redirect, Response},
};
use leptos::{prelude::*, server_fn::ServerFn};

pub const EXPORT_PATH: &str = "/profile/export";

pub async fn show(page: Page) -> Result<Response, Failure> {
    let content = |_| {
        view! {
            <section class="card">
                <h2>{t("export-heading")}</h2>
                <p class="lead">{t("export-lead")}</p>
                <a class="button" href=link(EXPORT_PATH)>{t("export-submit")}</a>
            </section>
            <Confirm summary="delete-heading" question="delete-question" action=DeleteAccount::PATH>
                <WithCurrentPassword>
                    <Form action=DeleteAccount::PATH>
                        <CurrentPassword />
                        <button class="button danger">{t("delete-submit")}</button>
                    </Form>
                </WithCurrentPassword>
            </Confirm>
        }
    };
    Section::Data.render(page, content).await
}

pub async fn download(caller: Caller, method: Method) -> Result<Response, Failure> {
    let signed_in = caller.signed_in().await?;
    // A download is counted and recorded, so a link on another site or a scanner must not start one.
    if method == Method::HEAD || caller.header("sec-fetch-site") == Some("cross-site") {
        return Ok(Redirect::to(&caller.path(Section::Data.path())).into_response());
    }
    let everything = export(&caller, &signed_in).await?;
    let headers = [
        (header::CONTENT_TYPE, "application/json"),
        (header::CONTENT_DISPOSITION, "attachment; filename=\"account.json\""),
    ];
    Ok((headers, format!("{:#}\n", serde_json::json!(everything))).into_response())
}

#[server(endpoint = "delete-account")]
async fn delete_account(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    service::delete_account::delete_account(&caller, &caller.signed_in().await?, caller.parse(&fields)?)
        .await?;
    caller.sign_out_browser().await?;
    caller.clear_flow();
    Ok(Next::to(&caller, &page::url("/", Some(Notice::AccountDeleted), None)).signed_out())
}

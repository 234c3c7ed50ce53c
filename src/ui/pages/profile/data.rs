use super::{Section, password::CurrentPassword};
use crate::{
    domain::{Fields, Notice, Refusal},
    service::profile::{
        delete_account,
        export::{Export, export},
    },
    ui::{
        actions::caller,
        kit::{Confirm, Form, Proof},
        next::Next,
        page::{Page, link, t},
    },
    web::{Caller, Failure, Side, paths},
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
                <Form action=DeleteAccount::PATH>
                    <CurrentPassword />
                    <Proof has_password=true />
                    <button class="button danger">{t("delete-submit")}</button>
                </Form>
            </Confirm>
        }
    };
    Section::Data.render(page, content).await
}

pub async fn download(page: Page, method: Method) -> Result<Response, Failure> {
    let (caller, signed_in) = (&page.caller, page.signed_in()?);
    match turn_away_unasked(caller, &method, Section::Data.path()) {
        Some(turned) => Ok(turned),
        None => Ok(as_file("account.json", &export(caller, signed_in).await?)),
    }
}

/// A download is counted and recorded, so a link on another site or a scanner must not start one.
pub fn turn_away_unasked(caller: &Caller, method: &Method, to: &str) -> Option<Response> {
    (method == Method::HEAD || caller.header("sec-fetch-site") == Some("cross-site"))
        .then(|| Redirect::to(&caller.path(to)).into_response())
}

pub fn as_file(name: &str, everything: &Export) -> Response {
    let headers = [
        (header::CONTENT_TYPE, "application/json".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}\"")),
    ];
    (headers, format!("{:#}\n", serde_json::json!(everything))).into_response()
}

#[server(endpoint = "delete-account")]
async fn delete_account(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    delete_account::delete_with(&caller, &caller.signed_in().await?, caller.parse(&fields)?).await?;
    caller.end_session(Side::Customer).await?;
    caller.clear_flow();
    Ok(Next::to(&caller, &paths::url("/", Some(Notice::AccountDeleted), None)).signed_out())
}

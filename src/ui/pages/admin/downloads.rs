//! The export and the backup, for someone who has just proven who they are.

use super::{Section, at_store, parts::store_filter};
use crate::{
    service::{
        self, Error,
        access::authority::may,
        import::downloads::{self, Download},
    },
    ui::{
        page::{Page, link, t},
        pages::profile::{data::turn_away_unasked, prove::ProofCard},
    },
    web::{Failure, download::attachment},
};
use axum::{
    http::Method,
    response::{IntoResponse, Redirect, Response},
};
use leptos::prelude::*;

pub const CUSTOMERS_PATH: &str = "/admin/downloads/customers";
pub const BACKUP_PATH: &str = "/admin/downloads/backup";

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit::<may::ManageCustomers>()?;
    let (is_fresh, is_owner) = (permit.require_fresh().is_ok(), permit.require_owner().is_ok());
    let (store, has_secret) =
        (permit.visit().store().code.clone(), downloads::backup_has_secret(&page.caller.app));
    let content = move |_| {
        let button =
            |path: &str, label| is_fresh.then(|| view! { <a class="button" href=link(path)>{t(label)}</a> });
        let export = at_store(CUSTOMERS_PATH, &store);
        let with_hashes = button(&format!("{export}&hashes=true"), "download-hashes-submit");
        let backup_lead = match has_secret {
            Some(true) => "download-backup-lead",
            Some(false) => "download-backup-no-secret",
            None => "error-no_backup_of_postgres",
        };
        view! {
            {store_filter(&store)}
            {(!is_fresh).then(|| view! { <ProofCard back=at_store(Section::Downloads.path(), &store) /> })}
            <section class="card">
                <h2>{t("section-customers")}</h2>
                <p class="lead">{t("download-customers-lead")}{is_owner.then(|| format!(" {}", t("download-hashes-lead")))}</p>
                <div class="actions">{button(&export, "download-customers-submit")}{with_hashes.filter(|_| is_owner)}</div>
            </section>
            {is_owner.then(|| view! {
                <section class="card">
                    <h2>{t("download-backup")}</h2>
                    <p class="lead">{t(backup_lead)}</p>
                    {has_secret.and(button(BACKUP_PATH, "download-backup-submit"))}
                </section>
            })}
        }
    };
    Section::Downloads.render(page, content).await
}

pub async fn customers(page: Page, method: Method) -> Result<Response, Failure> {
    let permit = page.permit()?;
    send(&page, &method, downloads::customers(&permit, page.query.text("hashes") == Some("true"))).await
}

pub async fn backup(page: Page, method: Method) -> Result<Response, Failure> {
    send(&page, &method, downloads::backup(&page.permit()?)).await
}

async fn send(
    page: &Page,
    method: &Method,
    make: impl Future<Output = service::Result<Download>>,
) -> Result<Response, Failure> {
    if let Some(turned) = turn_away_unasked(&page.caller, method, Section::Downloads.path()) {
        return Ok(turned);
    }
    match make.await {
        Err(Error::ProofNeeded) => {
            Ok(Redirect::to(&page.caller.path(Section::Downloads.path())).into_response())
        }
        made => Ok(attachment(made?)?),
    }
}

use super::{Section, address_form};
use crate::{
    domain::{Address, Postal, VatStatus},
    service::profile::addresses,
    ui::page::{Page, link, t, t_with},
    web::Failure,
};
use axum::response::Response;
use leptos::prelude::*;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let book = addresses::list(&page.caller, page.signed_in()?).await?;
    let max = page.caller.store().address_policy.max_addresses;
    let full =
        (book.len() >= max).then(|| page.caller.text().with("error-address_book_full", [("max", max)]));
    let content = move |_| {
        let add = full.is_none().then(
            || view! { <a class="button primary" href=link(address_form::NEW_PATH)>{t("address-add")}</a> },
        );
        if book.is_empty() {
            return view! {
                <section class="card empty"><h2>{t("addresses-empty")}</h2><p class="lead">{t("addresses-empty-lead")}</p>{add}</section>
            }
            .into_any();
        }
        view! {
            <div class="heading"><h2>{t("addresses-heading")}</h2>{add}</div>
            {full.clone().map(|text| view! { <p class="notice">{text}</p> })}
            <ul class="tiles">{book.iter().cloned().map(|address| view! { <Tile edit=Some(Section::Addresses.item(address.id.0)) address /> }).collect_view()}</ul>
        }
        .into_any()
    };
    Section::Addresses.render(page, content).await
}

#[component]
pub fn Tile(address: Address, edit: Option<String>) -> impl IntoView {
    let badge = |key| view! { <span class="badge">{t(key)}</span> };
    let vat_status = address.vat.map(|check| {
        let class = match check.status {
            VatStatus::NotChecked => "badge",
            VatStatus::Valid => "badge good",
            VatStatus::Invalid => "badge bad",
        };
        view! { " " <span class=class>{t(&format!("vat-{}", check.status.code()))}</span> }
    });
    let vat = address
        .postal
        .vat_id
        .as_ref()
        .map(|id| view! { <p class="muted">{t_with("address-vat-id", "id", id)}{vat_status}</p> });
    let which = format!(" {}", address.postal.street.join(", "));
    view! {
        <li class="card">
            <p class="badges">
                {address.default_billing.then(|| badge("address-default-billing"))}
                {address.default_shipping.then(|| badge("address-default-shipping"))}
            </p>
            <address>{lines(&address.postal).into_iter().map(|line| view! { <div dir="auto">{line}</div> }).collect_view()}</address>
            {vat}
            {edit.map(|path| view! { <a class="button quiet" href=link(&path)>{t("address-edit")}<span class="unseen">{which}</span></a> })}
        </li>
    }
}

fn lines(postal: &Postal) -> Vec<String> {
    let country = Page::current().caller.text().country(postal.country);
    postal.lines().into_iter().chain([country]).chain(postal.phone.clone()).collect()
}

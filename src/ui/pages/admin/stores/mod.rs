//! The stores, and the overview of one store's settings. Each subject has a short page of its own.

mod controls;
pub mod own_fields;
mod smtp;
pub mod subject;
pub mod wording;

use super::{
    Id, Section, done, id_of,
    lists::{Listing, Row},
    permit,
};
use crate::{
    domain::{Fields, Notice, Refusal, SettingGroup, StoreSetting, forms::NewStore},
    service::{
        self,
        access::authority::{Permit, may},
        staff::stores::{self, StoreView},
    },
    ui::{
        islands::rule::Rule,
        kit::{Field, Form, Submit},
        next::Next,
        page::{Page, link, t},
        pages::section::Frame,
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

/// The one subject that is no group of settings.
const WORDING: &str = "wording";

/// The page of one subject of a store.
pub fn path_of(store: i64, subject: &str) -> String {
    format!("{}/{subject}", Section::Stores.item(store))
}

/// The permit at the store with this id.
fn at(permit: &Permit<may::Stores>, id: i64) -> service::Result<(Permit<may::Stores>, StoreView)> {
    let store = stores::get(permit, id)?;
    Ok((permit.at_store(Some(&store.code))?, store))
}

/// The same for whoever called the running server function, at the form's `id`.
async fn of_form(fields: &Fields) -> service::Result<(Permit<may::Stores>, StoreView)> {
    at(&permit(fields).await?, id_of(fields)?)
}

fn frame(page: &Page, store: &StoreView, subject: &str) -> Frame {
    let back = format!("{} · {}", page.caller.text().get(Section::Stores.title()), store.name);
    Section::Stores.headed(page, &format!("settings-{subject}")).below(Section::Stores.item(store.id), back)
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let all = stores::list(&page.permit()?);
    let content = move |_| {
        let row = |store: &StoreView| {
            let note = format!("{} · {}", store.code, store.url).into_any();
            view! { <Row title=store.name.clone() path=Some(Section::Stores.item(store.id)) note /> }
                .into_any()
        };
        let stores = match all.as_slice() {
            [only] => overview(only),
            all => view! { <h2>{t("section-stores")}</h2><Listing rows=all.iter().map(row).collect() empty="customers-empty" /> }.into_any(),
        };
        view! {
            {stores}
            <details class="card more" open=Page::current().submission.is_some()>
                <summary>{t("store-add")}</summary>
                <p class="lead">{t("store-add-lead")}</p>
                <Form action=AddStore::PATH>
                    <div class="pair">
                        <Field name="store_name" label="setting-store_name" rule=Rule::Name autocomplete="off" />
                        <Field name="code" label="field-store-code" rule=Rule::Name autocomplete="off" />
                    </div>
                    <Field name="public_url" label="setting-public_url" rule=Rule::Name autocomplete="off" />
                    <Submit label="store-add-submit" />
                </Form>
            </details>
        }
    };
    Section::Stores.render(page, content).await
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let store = stores::get(&page.permit()?, id)?;
    Section::Stores.titled(store.name.clone()).render(page, move |_| overview(&store)).await
}

/// Each subject that the visitor may change, with what has been set in it.
fn overview(store: &StoreView) -> AnyView {
    let tile = |subject: &str, settings: Vec<&StoreSetting>| {
        let fact = |setting: &StoreSetting| {
            let value = controls::in_words(setting, store.settings.get(setting.key)?);
            Some(view! { <div><dt>{t(&controls::label(setting))}</dt><dd dir="auto">{value}</dd></div> })
        };
        let set: Vec<_> = settings.into_iter().filter_map(fact).collect();
        view! {
            <li class="card">
                <h2><a href=link(&path_of(store.id, subject))>{t(&format!("settings-{subject}"))}</a></h2>
                <p class="muted">{t(&format!("settings-{subject}-lead"))}</p>
                {(!set.is_empty()).then(|| view! { <dl>{set}</dl> })}
            </li>
        }
    };
    let page = Page::current();
    let open = SettingGroup::ALL.iter().filter(|group| page.may(group.permission()));
    let tiles = open.flat_map(|group| {
        let wording = (*group == SettingGroup::Mail).then(|| tile(WORDING, Vec::new()));
        [tile(group.name(), group.settings().collect())].into_iter().chain(wording)
    });
    view! { <ul class="tiles subjects">{tiles.collect_view()}</ul> }.into_any()
}

#[server(endpoint = "admin-add-store")]
async fn add_store(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    let NewStore { code, values } = permit.visit().parse(&fields)?;
    done(&Section::Stores.item(stores::add(&permit, &code, values).await?.id), Notice::Saved)
}

use super::{
    Id, Section, done, id_of,
    parts::{Heading, Listing, Row},
    permit,
};
use crate::{
    domain::{
        Fields, Notice, Refusal, STORE_SETTINGS, SettingGroup, SettingKind, Social, StoreSetting,
        forms::{NewStore, StorePatch},
    },
    service::staff::stores::{self, StoreView},
    ui::{
        islands::rule::Rule,
        kit::{Choice, Field, Form, Hidden, Proof, Submit},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let all = stores::list(&page.permit()?);
    let content = move |_| {
        let row = |store: &StoreView| {
            let note = format!("{} · {}", store.code, store.url).into_any();
            view! { <Row title=store.name.clone() path=Some(Section::Stores.item(store.id)) note /> }
                .into_any()
        };
        view! {
            <Heading title="section-stores" />
            <Listing rows=all.iter().map(row).collect() empty="customers-empty" />
            <section class="card">
                <h2>{t("store-add")}</h2>
                <p class="lead">{t("store-add-lead")}</p>
                <Form action=AddStore::PATH>
                    <div class="pair">
                        <Field name="store_name" label="setting-store_name" rule=Rule::Name autocomplete="off" />
                        <Field name="code" label="field-store-code" rule=Rule::Name autocomplete="off" />
                    </div>
                    <Field name="public_url" label="setting-public_url" rule=Rule::Name autocomplete="off" />
                    <Submit label="store-add-submit" />
                </Form>
            </section>
        }
    };
    Section::Stores.render(page, content).await
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let store = stores::get(&page.permit()?, id)?;
    let content = move |_| {
        let (name, store) = (store.name.clone(), store.clone());
        view! {
            <section class="card">
                <h2 dir="auto">{name}</h2>
                <p class="lead">{t("store-lead")}</p>
                <Form action=UpdateStore::PATH>
                    <Hidden name="id" value=id.to_string() />
                    {SettingGroup::ALL.iter().map(|group| fieldset(&store, *group)).collect_view()}
                    <Proof />
                    <div class="actions"><Submit label="save" /><a href=link(Section::Stores.path())>{t("cancel")}</a></div>
                </Form>
            </section>
        }
    };
    Section::Stores.render(page, content).await
}

fn fieldset(store: &StoreView, group: SettingGroup) -> Option<AnyView> {
    Page::current().may(group.permission()).then(|| {
        let fields = STORE_SETTINGS.iter().filter(|setting| setting.group == group).map(|setting| field(store, setting));
        let callback = Social::named(group.name()).map(|provider| format!("{}{}", store.url, provider.callback_path()));
        let hint = callback.map(|address| view! { <p class="hint-line">{t_with("settings-callback", "address", &address)}</p> });
        view! { <fieldset><legend>{t(&format!("settings-{}", group.name()))}</legend><div class="pair">{fields.collect_view()}</div>{hint}</fieldset> }.into_any()
    })
}

fn field(store: &StoreView, StoreSetting { key: name, kind, .. }: &StoreSetting) -> AnyView {
    let (name, label, saved) = (*name, format!("setting-{name}"), store.settings.get(name));
    let value = saved.cloned().unwrap_or_default();
    if store.locked.contains(&name) {
        let value = if *kind == SettingKind::Secret { "••••••••".to_owned() } else { value };
        return view! { <div class="locked"><strong>{t(&label)}</strong><p>{value}</p><p class="message">{t("setting-locked")}</p></div> }.into_any();
    }
    let options = match kind {
        SettingKind::Text => return view! { <Field name label rule=Rule::LongLine autocomplete="off" value optional=name != "public_url" /> }.into_any(),
        SettingKind::Secret => {
            let note = saved.map(|_| view! { <p class="kept">{t("setting-kept")}</p> });
            return view! { <div><Field name label rule=Rule::Password autocomplete="new-password" optional=true />{note}</div> }.into_any();
        }
        SettingKind::Switch => vec![("true".to_owned(), t("yes")), ("false".to_owned(), t("no"))],
        SettingKind::OneOf(words) => words.iter().map(|word| ((*word).to_owned(), t(&format!("{label}-{word}")))).collect(),
        SettingKind::Language => Page::current().caller.app.locales.names().to_vec(),
    };
    view! { <Choice name label autocomplete="off" blank="setting-default" options value /> }.into_any()
}

#[server(endpoint = "admin-add-store")]
async fn add_store(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    let NewStore { code, values } = permit.visit().parse(&fields)?;
    done(&Section::Stores.item(stores::add(&permit, &code, values).await?.id), Notice::Saved)
}

#[server(endpoint = "admin-update-store")]
async fn update_store(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    let (store, StorePatch(mut values)) =
        (stores::get(&permit, id_of(&fields)?)?, permit.visit().parse(&fields)?);
    // The page never shows a secret, so an empty field means to keep it.
    let is_secret = |key: &str| {
        STORE_SETTINGS.iter().any(|setting| setting.key == key && setting.kind == SettingKind::Secret)
    };
    values.retain(|(key, value)| !value.is_empty() || !is_secret(key));
    stores::change(&permit, &store.code, values).await?;
    done(&Section::Stores.item(store.id), Notice::Saved)
}

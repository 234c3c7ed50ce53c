//! The page of one subject, made from the settings that are declared for it.

use super::{Id, Section, at, controls, frame, of_form, own_fields, path_of, smtp};
use crate::{
    domain::{
        Fields, Group, Notice, Refusal, SettingGroup, SettingKind, Social, StoreFile, StoreSetting,
        forms::StorePatch,
    },
    service::{
        self, Error, Visit,
        access::authority::{Permit, may},
        staff::{
            groups,
            stores::{self, StoreView},
        },
    },
    ui::{
        actions::{Submission, caller},
        islands::choice::Options,
        kit::{Form, Hidden, Proof, Submit, with_alerts},
        next::Next,
        page::{Page, t, t_with},
        pages::id::id_of,
    },
    web::{self, Caller, Failure, owner::check_owner, paths, upload},
};
use axum::{
    Json,
    extract::Request,
    response::{IntoResponse, Redirect, Response},
};
use leptos::{prelude::*, server_fn::ServerFn};

/// The hidden field that says which page a form is from.
const SUBJECT: &str = "subject";

pub async fn show(page: Page, Id((id, subject)): Id<(i64, String)>) -> Result<Response, Failure> {
    let (permit, store) = at(&page.permit()?, id)?;
    let group = SettingGroup::named(&subject).ok_or(Failure::NotFound)?;
    if !page.may(group.permission()) {
        return Err(Error::Forbidden.into());
    }
    if group == SettingGroup::Smtp {
        return smtp::show(page, &permit, store).await;
    }
    let choice =
        |group: Group| (if group.is_default { String::new() } else { group.name.clone() }, group.name);
    let mut groups: Options = groups::list(&permit).await?.into_iter().map(choice).collect();
    // The settings may name a group that the first new customer will make.
    let named =
        permit.visit().store().new_group.clone().filter(|name| groups.iter().all(|(_, each)| each != name));
    groups.extend(named.map(|name| (name.clone(), name)));
    let (visit, frame) = (Visit::clone(permit.visit()), frame(&page, &store, &subject));
    let content = move |_| {
        let own_fields =
            (group == SettingGroup::Fields).then(|| own_fields::list(id, &visit.store().own_fields));
        view! { {card(visit.clone(), store.clone(), group, groups.clone())}{own_fields} }
    };
    frame.render(page, content).await
}

fn card(visit: Visit, store: StoreView, group: SettingGroup, groups: Options) -> AnyView {
    let callback =
        Social::named(group.name()).map(|provider| format!("{}{}", store.url, provider.callback_path()));
    let lead = callback.map_or_else(
        || t(&format!("settings-{}-lead", group.name())),
        |address| t_with("settings-callback", "address", &address),
    );
    let body = move || {
        let is_open = group.settings().any(|setting| !store.locked.contains(&setting.key));
        view! {
            <Hidden name="id" value=store.id.to_string() />
            <Hidden name=SUBJECT value=group.name() />
            {group.settings().map(|setting| controls::control(visit.store(), &store, setting, &groups)).collect_view()}
            <Proof />
            {is_open.then(|| view! { <Submit label="save" /> })}
        }
        .into_any()
    };
    let form = match group.settings().any(|setting| setting.kind.is_file()) {
        true => view! { <Form action=upload::SETTINGS_FETCH_ROUTE page=upload::SETTINGS_PLAIN_ROUTE files=true>{body()}</Form> }.into_any(),
        false => view! { <Form action=UpdateStore::PATH>{body()}</Form> }.into_any(),
    };
    view! { <section class="card short"><p class="lead">{lead}</p>{form}</section> }.into_any()
}

fn subject_of(fields: &Fields) -> Option<SettingGroup> {
    SettingGroup::named(fields.text(SUBJECT)?)
}

/// Returns the page to go back to.
async fn save(
    permit: &Permit<may::Stores>,
    store: &StoreView,
    fields: &Fields,
    files: Vec<(String, Vec<u8>)>,
) -> service::Result<String> {
    let (visit, subject) = (permit.visit(), subject_of(fields));
    let StorePatch(mut values) = visit.parse(fields)?;
    for setting in subject
        .into_iter()
        .flat_map(SettingGroup::settings)
        .filter(|setting| !store.locked.contains(&setting.key))
    {
        if let Some(value) = controls::of_boxes(fields, setting, visit.app.locales.languages()) {
            values.retain(|(key, _)| key != setting.key);
            values.push((setting.key.to_owned(), value));
        }
    }
    values.retain(|(key, value)| match StoreSetting::named(key) {
        // The page never shows a secret, so an empty field means to keep it.
        Some(setting) if setting.kind == SettingKind::Secret => !value.is_empty(),
        Some(setting) if subject.is_some() && !setting.kind.is_file() => {
            *value != controls::in_force(visit.store(), store, setting)
        }
        _ => true,
    });
    let upload = |(name, bytes): (String, _)| Some((StoreSetting::file_named(&name)?, bytes));
    stores::change_with_uploads(permit, &store.code, values, files.into_iter().filter_map(upload).collect())
        .await?;
    let back =
        subject.map_or_else(|| Section::Stores.item(store.id), |subject| path_of(store.id, subject.name()));
    Ok(paths::url(&back, Some(Notice::Saved), None))
}

/// A setting may be refused for the sake of one on another page.
fn refusal(caller: &Caller, fields: &Fields, failure: Failure) -> Refusal {
    with_alerts(failure.refusal(caller.text()), |key| {
        let (setting, subject) = (StoreSetting::named(key)?, subject_of(fields)?);
        (setting.group != subject || !controls::shows_problems(setting))
            .then(|| caller.text().get(&controls::label(setting)))
    })
}

#[server(endpoint = "admin-update-store")]
async fn update_store(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (caller, (permit, store)) = (caller(), of_form(&fields).await?);
    let back = save(&permit, &store, &fields, Vec::new()).await;
    Ok(Next::to(&caller, &back.map_err(|error| refusal(&caller, &fields, error.into()))?))
}

/// A server function takes its body whole, so a form with files has handlers of its own. `sent` gets its text fields.
async fn receive(caller: &Caller, request: Request, sent: &mut Fields) -> Result<Next, Failure> {
    // Room for files that are too large, so that each can be refused beside its own field.
    const MAX_BYTES: usize = 8 << 20;
    let permit = caller.permit::<may::Stores>().await;
    let form = upload::receive_form(request, if permit.is_ok() { MAX_BYTES } else { 0 }).await;
    let (permit, (fields, files)) =
        (permit?, form?.ok_or(Failure::TooLarge { max_bytes: StoreFile::MAX_BYTES })?);
    *sent = fields;
    check_owner(sent, permit.staff_id()?)?;
    let (permit, store) = at(&permit, id_of(sent)?)?;
    Ok(Next::to(caller, &save(&permit, &store, sent, files).await?))
}

pub async fn by_fetch(caller: Caller, request: Request) -> Result<Json<Next>, Failure> {
    receive(&caller, request, &mut Fields::default()).await.map(Json)
}

pub async fn by_plain_form(page: Page, request: Request) -> Result<Response, Failure> {
    let mut fields = Fields::default();
    let failure = match receive(&page.caller, request, &mut fields).await {
        Ok(next) => return Ok(Redirect::to(&next.location).into_response()),
        Err(failure) => failure,
    };
    let Some((id, subject)) = id_of(&fields).ok().zip(subject_of(&fields)) else { return Err(failure) };
    let refusal = refusal(&page.caller, &fields, failure);
    let submission =
        Submission { form: upload::SETTINGS_FETCH_ROUTE.to_owned(), fields, refusal: refusal.clone() };
    let page = page.refused_at(&path_of(id, subject.name()), submission);
    Ok(web::with_status(show(page, Id((id, subject.name().to_owned()))).await?, &refusal))
}

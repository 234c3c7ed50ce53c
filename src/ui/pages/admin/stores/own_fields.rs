//! The fields that a store adds to its customers.

use super::{Id, Section, at, of_form, path_of};
use crate::{
    domain::{FieldKind, Fields, Notice, OwnField, Permission, Refusal, SettingGroup, sort_key},
    service::staff::{own_fields, stores::StoreView},
    ui::{
        islands::rule::Rule,
        kit::{Checkbox, Field, Form, Hidden, PlainField, Submit},
        next::Next,
        page::{Page, t},
        pages::admin::{
            done,
            lists::{Listing, Row},
            parts::{Danger, badge},
        },
    },
    web::Failure,
};
use axum::response::Response;
use heck::ToSnakeCase;
use leptos::{prelude::*, server_fn::ServerFn};

fn list_path(store: i64) -> String {
    path_of(store, SettingGroup::Fields.name())
}

fn kind_in_words(kind: FieldKind) -> String {
    t(&format!("own-field-kind-{}", kind.name()))
}

/// With the form that adds one.
pub fn list(store: i64, all: &[OwnField]) -> AnyView {
    let row = |field: &OwnField| {
        let (path, note) = (
            Some(format!("{}/{}", list_path(store), field.key)),
            format!("{} · {}", kind_in_words(field.kind), field.name()),
        );
        let mark = field.is_required.then(|| badge("asking-required", ""));
        view! { <Row title=field.label.clone() path note=note.into_any()>{mark}</Row> }.into_any()
    };
    let (rows, options) = (
        all.iter().map(row).collect(),
        FieldKind::ALL.iter().map(|kind| (kind.name().to_owned(), kind_in_words(*kind))).collect(),
    );
    view! {
        <h2>{t("own-fields-heading")}</h2>
        <Listing rows empty="own-fields-empty" />
        <section class="card short">
            <h2>{t("own-field-add")}</h2>
            <Form action=AddField::PATH>
                <Hidden name="id" value=store.to_string() />
                <div class="pair">
                    <Field name="label" label="own-field-label" rule=Rule::Name autocomplete="off" />
                    <PlainField name="kind" label="own-field-kind".to_owned() value=String::new() options />
                </div>
                <div class="choices"><Field name="choices" label="own-field-choices" rule=Rule::Prose autocomplete="off" /></div>
                <div class="setting">
                    <Field name="key" label="own-field-key" rule=Rule::LongLine autocomplete="off" optional=true />
                    <p class="hint-line">{t("own-field-key-hint")}</p>
                </div>
                <div class="checks"><Checkbox name="required" label="asking-required" note=t("own-field-required-hint") checked=false /></div>
                <Submit label="own-field-add-submit" />
            </Form>
        </section>
    }
    .into_any()
}

pub async fn show(page: Page, Id((id, key)): Id<(i64, String)>) -> Result<Response, Failure> {
    let (permit, _) = at(&page.permit()?, id)?;
    let field = permit
        .visit()
        .store()
        .own_fields
        .iter()
        .find(|field| field.key == key)
        .cloned()
        .ok_or(Failure::NotFound)?;
    let frame = Section::Stores
        .titled(field.label.clone())
        .below(list_path(id), page.caller.text().get("settings-fields"));
    let content = move |_| {
        let lead = format!("{} · {}", kind_in_words(field.kind), field.name());
        let (OwnField { key, label, kind, choices, is_required }, removed) =
            (field.clone(), field.key.clone());
        let choices = move || view! { <Field name="choices" label="own-field-choices" rule=Rule::Prose autocomplete="off" value=choices.join("\n") /> };
        let remove = || view! { <Danger action=RemoveField::PATH id words="own-field-remove"><Hidden name="key" value=removed /></Danger> };
        view! {
            <section class="card short">
                <p class="lead">{lead}</p>
                <Form action=ChangeField::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Hidden name="key" value=key />
                    <Hidden name="kind" value=kind.name() />
                    <Field name="label" label="own-field-label" rule=Rule::Name autocomplete="off" value=label />
                    {(kind == FieldKind::Choice).then(choices)}
                    <div class="checks"><Checkbox name="required" label="asking-required" note=t("own-field-required-hint") checked=is_required /></div>
                    <Submit label="save" />
                </Form>
            </section>
            {Page::current().may(Permission::ManageCustomers).then(remove)}
        }
    };
    frame.render(page, content).await
}

fn back_to(store: &StoreView, notice: Notice) -> Result<Next, Refusal> {
    done(&list_path(store.id), notice)
}

#[server(endpoint = "admin-add-field")]
async fn add_field(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    let typed = fields.text("key").map(str::trim).filter(|key| !key.is_empty());
    let key = typed
        .map_or_else(|| sort_key(fields.text("label").unwrap_or_default()).to_snake_case(), str::to_owned);
    own_fields::add(&permit, permit.visit().parse(&fields.with("key", &key))?).await?;
    back_to(&store, Notice::Saved)
}

#[server(endpoint = "admin-change-field")]
async fn change_field(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    own_fields::change(&permit, permit.visit().parse(&fields)?).await?;
    back_to(&store, Notice::Saved)
}

#[server(endpoint = "admin-remove-field")]
async fn remove_field(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    own_fields::remove(&permit, fields.text("key").unwrap_or_default()).await?;
    back_to(&store, Notice::Deleted)
}

use super::{Id, Section};
use crate::{
    domain::{Address, AddressId, Fields, Identity, Notice, Refusal, forms::AddressForm},
    service::{self, Visit, profile::addresses},
    ui::{
        actions::caller,
        kit::{Checkbox, Confirm, Form, Hidden, PostalFields, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub const NEW_PATH: &str = "/profile/addresses/new";

pub async fn show_new(page: Page) -> Result<Response, Failure> {
    let defaults = addresses::vacant_defaults(&addresses::list(&page.caller, page.signed_in()?).await?);
    Section::Addresses.render(page, move |_| own_editor(None, defaults)).await
}

pub async fn show(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let address = addresses::get(&page.caller, page.signed_in()?, AddressId(id)).await?;
    let content = move |_| {
        view! {
            {own_editor(Some(address.clone()), (address.default_billing, address.default_shipping))}
            <Confirm summary="address-delete" question="address-delete-question" action=DeleteAddress::PATH>
                <Form action=DeleteAddress::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <button class="button danger">{t("address-delete-submit")}</button>
                </Form>
            </Confirm>
        }
    };
    Section::Addresses.render(page, content).await
}

fn own_editor(address: Option<Address>, defaults: (bool, bool)) -> impl IntoView {
    let owner = Page::current().signed_in().map(|own| own.customer().identity.clone()).unwrap_or_default();
    view! { <Editor action=SaveAddress::PATH back=Section::Addresses.path().to_owned() address owner defaults /> }
}

/// `children` are further hidden fields.
#[component]
pub fn Editor(
    action: &'static str,
    back: String,
    address: Option<Address>,
    owner: Identity,
    defaults: (bool, bool),
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let heading = if address.is_some() { "address-edit-heading" } else { "address-new-heading" };
    let id = address.as_ref().map(|address| address.id.0.to_string());
    let (billing, shipping) = defaults;
    let postal = address.map(|address| address.postal);
    view! {
        <section class="card">
            <h2>{t(heading)}</h2>
            <Form action>
                {children.map(|children| children())}
                {id.map(|value| view! { <Hidden name="id" value /> })}
                <PostalFields postal owner />
                <div class="checks">
                    <Checkbox name="default_billing" label="field-default-billing" checked=billing />
                    <Checkbox name="default_shipping" label="field-default-shipping" checked=shipping />
                </div>
                <div class="actions">
                    <Submit label="address-submit" />
                    <a href=link(&back)>{t("cancel")}</a>
                </div>
            </Form>
        </section>
    }
}

pub fn read_form(visit: &Visit, fields: &Fields) -> service::Result<AddressForm> {
    let mut form = AddressForm::parse_page(fields, visit.form_context())?;
    // A browser says nothing about a box that is not ticked.
    form.default_billing.get_or_insert(false);
    form.default_shipping.get_or_insert(false);
    Ok(form)
}

#[server(endpoint = "save-address")]
async fn save_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let signed_in = caller.signed_in().await?;
    addresses::save(
        &caller,
        &signed_in,
        super::id_if_sent(&fields)?.map(AddressId),
        read_form(&caller, &fields)?,
    )
    .await?;
    Ok(Section::Addresses.done(&caller, Notice::AddressSaved))
}

#[server(endpoint = "delete-address")]
async fn delete_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    addresses::delete(&caller, &caller.signed_in().await?, AddressId(super::id_of(&fields)?)).await?;
    Ok(Section::Addresses.done(&caller, Notice::AddressDeleted))
}

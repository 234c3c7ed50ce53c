use super::{Id, Section, back_to, case, id_if_sent, id_of, parts::Danger};
use crate::{
    domain::{AddressId, Fields, Notice, Refusal},
    service::{Visit, access::authority::may, staff::addresses},
    ui::{
        kit::{Hidden, OtherStore},
        next::Next,
        page::Page,
        pages::profile::address_form::{Editor, read_form},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show_new(page: Page, Id(customer): Id) -> Result<Response, Failure> {
    edit(page, customer, None).await
}

pub async fn show(page: Page, Id((customer, id)): Id<(i64, i64)>) -> Result<Response, Failure> {
    edit(page, customer, Some(id)).await
}

async fn edit(page: Page, customer: i64, id: Option<i64>) -> Result<Response, Failure> {
    let case = page.permit::<may::HelpCustomers>()?.case(customer).await?;
    let (address, defaults) = match id {
        Some(id) => addresses::get(&case, AddressId(id))
            .await
            .map(|found| (Some(found.clone()), (found.default_billing, found.default_shipping)))?,
        None => (None, crate::service::profile::addresses::vacant_defaults(&addresses::list(&case).await?)),
    };
    let (store, owner) = (OtherStore(Visit::clone(case.visit())), case.customer.identity.clone());
    let frame = Section::Customers.headed(&page, "section-addresses");
    let frame = frame.below(Section::Customers.item(customer), case.customer.display_name());
    let content = move |_| {
        provide_context(store.clone());
        let whose = move || view! { <Hidden name="customer_id" value=customer.to_string() /> };
        view! {
            <Editor action=SaveCustomerAddress::PATH back=Section::Customers.item(customer) address=address.clone() owner=owner.clone() defaults>
                {whose()}
            </Editor>
            {id.map(|id| view! { <Danger action=DeleteCustomerAddress::PATH id words="customer-address-delete">{whose()}</Danger> })}
        }
    };
    frame.render(page, content).await
}

#[server(endpoint = "admin-save-address")]
async fn save_customer_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "customer_id").await?;
    addresses::save(&case, id_if_sent(&fields)?.map(AddressId), read_form(case.visit(), &fields)?).await?;
    back_to(&case, Notice::AddressSaved)
}

#[server(endpoint = "admin-delete-address")]
async fn delete_customer_address(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let case = case(&fields, "customer_id").await?;
    addresses::delete(&case, AddressId(id_of(&fields)?)).await?;
    back_to(&case, Notice::AddressDeleted)
}

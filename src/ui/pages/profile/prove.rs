//! Fresh proof on its own, for a step that is no form.

use super::Section;
use crate::{
    domain::{Fields, Refusal, Social},
    service::access::sessions,
    ui::{
        actions::caller,
        kit::{Form, Hidden, Proof, Submit},
        next::Next,
    },
    web::landing,
};
use leptos::{prelude::*, server_fn::ServerFn};

/// Afterwards it links the provider, if one is named.
#[component]
pub fn ProofCard(#[prop(optional_no_strip)] provider: Option<Social>) -> impl IntoView {
    view! {
        <section class="card">
            <Form action=Prove::PATH>
                {provider.map(|provider| view! { <Hidden name="link" value=provider.name() /> })}
                <Proof open=true />
                <Submit label="continue" />
            </Form>
        </section>
    }
}

#[server(endpoint = "prove")]
async fn prove(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    sessions::require_fresh(&visit, &own)?;
    let Some(provider) = fields.text("link").and_then(Social::named) else {
        return Ok(Next::exactly(landing(&caller, &own, None)));
    };
    // The page sends the browser on. Its policy forbids a form's own redirect to another site.
    let start = format!("{}?link={}", provider.path(), sessions::link_nonce(&caller, &own));
    caller.hand_over_secret(&own, Section::Password.path(), &caller.path(&start))?;
    Ok(Next::to(&caller, Section::Password.path()))
}

//! Fresh proof on its own, for a step that is no form.

use super::Section;
use crate::{
    domain::{Fields, Refusal, Social},
    service::access::sessions,
    ui::{
        actions::caller,
        kit::{Form, Hidden, Proof, Submit},
        next::Next,
        page::link,
    },
    web::{landing, paths},
};
use leptos::{prelude::*, server_fn::ServerFn};

/// Afterwards it links the provider, if one is named, or leads `back` to one of our pages.
#[component]
pub fn ProofCard(
    #[prop(optional_no_strip)] provider: Option<Social>,
    #[prop(optional)] back: Option<String>,
) -> impl IntoView {
    view! {
        <section class="card">
            <Form action=Prove::PATH>
                {provider.map(|provider| view! { <Hidden name="link" value=provider.name() /> })}
                {back.map(|path| view! { <Hidden name="redirect_to" value=link(&path) /> })}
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
        return Ok(Next::exactly(landing(&caller, &own, paths::redirect_target(&caller, &fields))));
    };
    // The page sends the browser on. Its policy forbids a form's own redirect to another site.
    let start = format!("{}?link={}", provider.path(), sessions::link_nonce(&caller, &own));
    caller.hand_over_secret(&own, Section::Password.path(), &caller.path(&start))?;
    Ok(Next::to(&caller, Section::Password.path()))
}

use super::{Section, id_of};
use crate::{
    domain::{Fields, LinkedProvider, Notice, Refusal, Social},
    service::access::{sessions, social::links},
    ui::{
        actions::caller,
        kit::{Ago, Form, Proof},
        next::Next,
        page::{Page, link, t},
    },
};
use leptos::{prelude::*, server_fn::ServerFn};

/// Nothing where the store offers none and the account has none.
#[component]
pub fn ProvidersCard(linked: Vec<LinkedProvider>) -> impl IntoView {
    let page = Page::current();
    let (own, store) = (page.signed_in().ok()?, page.caller.store());
    let label = |kind: Social| {
        store.social_provider(kind).map_or_else(|| kind.name().to_owned(), |provider| provider.label.clone())
    };
    let linked_row = |each: &LinkedProvider| {
        let (id, which) = (each.id, format!(" {}", label(each.provider)));
        view! {
            <li>
                <div><strong>{label(each.provider)}</strong><p class="muted">{t("provider-linked")}" · "<Ago at=each.linked_at /></p></div>
                <Form action=UnlinkProvider::PATH row=id>
                    <Proof />
                    <button class="button quiet">{t("provider-unlink")}<span class="unseen">{which}</span></button>
                </Form>
            </li>
        }
        .into_any()
    };
    let open =
        store.social.iter().filter(|provider| linked.iter().all(|each| each.provider != provider.kind));
    let open_rows = open.map(|provider| {
        let start = link(&format!("{}?link={}", provider.kind.path(), sessions::link_nonce(&page.caller, own)));
        let which = format!(" {}", provider.label);
        view! { <li><strong>{provider.label.clone()}</strong><a class="button quiet" href=start>{t("provider-link")}<span class="unseen">{which}</span></a></li> }.into_any()
    });
    let rows: Vec<_> = linked.iter().map(linked_row).chain(open_rows).collect();
    (!rows.is_empty()).then(|| view! { <section class="card"><h2>{t("providers-heading")}</h2><p class="muted">{t("providers-lead")}</p><ul class="rows">{rows}</ul></section> })
}

#[server(endpoint = "unlink-provider")]
async fn unlink_provider(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    links::unlink(&caller, &caller.signed_in().await?, id_of(&fields)?).await?;
    Ok(Section::Password.done(&caller, Notice::ProviderUnlinked))
}

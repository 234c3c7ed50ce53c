//! Giving and withdrawing consent to marketing, each in one click.

use super::Section;
use crate::{
    domain::{Agreed, Agreement, AgreementKind, Fields, Notice, Refusal},
    service::{
        self, Error, Visit, access::sessions::SignedIn, base::agreements::marketing_wording, profile::details,
    },
    ui::{
        actions::caller,
        kit::{Form, Hidden},
        next::Next,
        page::{Page, t, t_with},
    },
};
use leptos::{prelude::*, server_fn::ServerFn};

/// The customer's yes, if it stands.
#[derive(Clone)]
pub struct Standing(Option<Agreement>);

impl Standing {
    /// `None` where there is nothing to ask and nothing to withdraw.
    pub async fn of(visit: &Visit, own: &SignedIn) -> service::Result<Option<Self>> {
        if own.staff().is_some() {
            return Ok(None);
        }
        let yes = details::marketing(visit, own)
            .await?
            .filter(|last| last.kind != AgreementKind::MarketingWithdrawn);
        Ok((yes.is_some() || visit.store().legal.asks_marketing).then_some(Self(yes)))
    }

    pub fn card(&self) -> AnyView {
        let page = Page::current();
        let (state, label) = match &self.0 {
            Some(yes) if yes.kind == AgreementKind::MarketingGiven => {
                (t_with("marketing-given", "date", &yes.at.date()), "marketing-withdraw")
            }
            Some(_) => (t("notice-marketing-requested"), "marketing-withdraw"),
            None => (t("marketing-not-given"), "marketing-give"),
        };
        let agreed = self.0.as_ref().map(|yes| yes.wording.clone()).filter(|wording| !wording.is_empty());
        let wording = agreed.unwrap_or_else(|| marketing_wording(page.caller.store(), page.caller.text()));
        let value = self.0.is_none().to_string();
        view! {
            <section class="card">
                <h2>{t("marketing-heading")}</h2>
                <p class="lead">{state}</p>
                <blockquote class="prose" dir="auto">{wording}</blockquote>
                <Form action=SetMarketing::PATH page=super::PATH>
                    <Hidden name=Agreed::MARKETING value />
                    <button class="button">{t(label)}</button>
                </Form>
            </section>
        }
        .into_any()
    }
}

#[server(endpoint = "set-marketing")]
async fn set_marketing(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (own, Agreed { marketing, .. }) = (caller.signed_in().await?, caller.parse(&fields)?);
    if marketing && !caller.store().legal.asks_marketing {
        return Err(Error::Forbidden.into());
    }
    details::set_marketing(&caller, &own, marketing).await?;
    let notice = match (marketing, own.customer().email_proven_at) {
        (false, _) => Notice::MarketingWithdrawn,
        (true, Some(_)) => Notice::MarketingGiven,
        (true, None) => Notice::MarketingRequested,
    };
    Ok(Section::Details.done(&caller, notice))
}

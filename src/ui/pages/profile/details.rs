use super::{
    Section,
    avatar::{AvatarCard, receive},
    marketing, own_address,
};
use crate::{
    domain::{
        Fields, Identity, Notice, Refusal,
        forms::{PageDetails, ProfileUpdate},
    },
    service::{
        Visit,
        profile::details::{self, Profile},
    },
    ui::{
        actions::{Submission, caller},
        kit::{AskedFields, Choice, Filler, Form, NameFields, Submit, refusal_of_details},
        next::Next,
        page::{Page, t, t_with},
    },
    web::{self, Failure, upload},
};
use axum::{
    extract::Request,
    response::{IntoResponse, Redirect, Response},
};
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let address = own_address::Standing::of(&page).await?;
    let (visit, own) = page.own()?;
    let consent = marketing::Standing::of(&visit, own).await?;
    let content = move |profile: Profile| {
        view! {
            {address.card()}
            <DetailsCard visit=visit.clone() profile=profile.clone() />
            {consent.as_ref().map(marketing::Standing::card)}
            <AvatarCard has_avatar=profile.avatar_id.is_some() />
        }
    };
    Section::Details.render(page, content).await
}

#[component]
fn DetailsCard(visit: Visit, profile: Profile) -> impl IntoView {
    let page = Page::current();
    let own = page.account().ok();
    let identity = own.map(|own| own.customer().identity.clone()).unwrap_or_default();
    let lead = match (own.and_then(|own| own.staff()), &identity.username) {
        (Some(staff), _) => t_with("details-username", "name", staff.username()),
        (None, Some(name)) => {
            t_with("details-username", "name", name.as_str())
                + " · "
                + &t_with("details-group", "name", &profile.group)
        }
        (None, None) => t_with("details-group", "name", &profile.group),
    };
    view! {
        <section class="card">
            <h2>{t("details-heading")}</h2>
            <p class="lead">{lead}</p>
            <Form action=UpdateProfile::PATH>
                <DetailsFields visit filler=Filler::Owner saved=(identity, profile) />
                <Submit label="details-submit" />
            </Form>
        </section>
    }
}

/// `visit` is at the account's store.
#[component]
pub fn DetailsFields(
    visit: Visit,
    filler: Filler,
    #[prop(optional)] saved: Option<(Identity, Profile)>,
) -> impl IntoView {
    let (identity, details, values) =
        saved.map(|(identity, profile)| (identity, profile.details, profile.own_fields)).unwrap_or_default();
    let value = details.language.clone().unwrap_or_default();
    // A language that the store has stopped offering stays chosen until its reader picks another.
    let is_listed = |(code, _): &&(String, String)| visit.store().offers(code) || *code == value;
    let options = visit.app.locales.names().iter().filter(is_listed).cloned().collect();
    view! {
        <NameFields values=[identity.first_name, identity.last_name] is_own=filler == Filler::Owner />
        <AskedFields visit filler details values>
            <Choice name="language" label="field-language" autocomplete=filler.token("language") blank="language-automatic" options value />
        </AskedFields>
    }
}

#[server(endpoint = "update-profile")]
async fn update_profile(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    // Someone who came by a mailed code has no name, and need not give one.
    if own.customer().identity.full_name().is_some() {
        visit.parse::<ProfileUpdate>(&fields)?;
    }
    let PageDetails(patch) =
        visit.parse(&fields).map_err(|error| refusal_of_details(visit.store(), error))?;
    details::update(&visit, &own, patch).await?;
    // A prefix in the address would hide the language just chosen.
    if fields.text("language").is_some_and(|language| !language.is_empty()) {
        let next = Section::Details.done(&caller, Notice::DetailsSaved);
        return Ok(Next::exactly(next.location.strip_prefix(&caller.path("")).unwrap_or(&next.location)));
    }
    Ok(Section::Details.done(&caller, Notice::DetailsSaved))
}

/// The avatar's form without a script. A refusal shows this page again.
pub async fn upload_avatar(page: Page, request: Request) -> Result<Response, Failure> {
    let refusal = match receive(&page.caller, request).await {
        Ok(next) => return Ok(Redirect::to(&next.location).into_response()),
        Err(failure) => failure.refusal(page.caller.text()),
    };
    let submission = Submission {
        form: upload::FETCH_ROUTE.to_owned(),
        fields: Default::default(),
        refusal: refusal.clone(),
    };
    Ok(web::with_status(show(page.refused_at(super::PATH, submission)).await?, &refusal))
}

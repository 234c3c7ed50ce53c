use super::{
    Section,
    avatar::{AvatarCard, receive},
    own_address,
};
use crate::{
    domain::{Details, Fields, GENDERS, Identity, Notice, Refusal, forms::ProfileUpdate},
    service::profile::details::{self, Profile},
    ui::{
        actions::{Submission, caller},
        islands::rule::Rule,
        kit::{Choice, Field, Form, NameFields, Submit},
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
    let content = move |profile: Profile| view! { {address.card()}<DetailsCard profile=profile.clone() /><AvatarCard has_avatar=profile.avatar_id.is_some() /> };
    Section::Details.render(page, content).await
}

#[component]
fn DetailsCard(profile: Profile) -> impl IntoView {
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
                <DetailsFields identity details=profile.details is_own=true />
                <Submit label="details-submit" />
            </Form>
        </section>
    }
}

/// Only someone's own form may be autofilled.
#[component]
pub fn DetailsFields(identity: Identity, details: Details, is_own: bool) -> impl IntoView {
    let Details { language, date_of_birth, gender, phone, tax_number } = details;
    let languages = Page::current().caller.app.locales.names().to_vec();
    let genders = GENDERS.map(|gender| (gender.to_owned(), t(&format!("gender-{gender}")))).to_vec();
    let token = move |token| if is_own { token } else { "off" };
    view! {
        <NameFields values=[identity.first_name, identity.last_name] is_own />
        <div class="pair">
            <Field name="phone" label="field-phone" rule=Rule::Phone autocomplete=token("tel") value=phone.unwrap_or_default() optional=true />
            <Field name="date_of_birth" label="field-date-of-birth" rule=Rule::Date autocomplete=token("bday") value=date_of_birth.unwrap_or_default() optional=true />
            <Choice name="gender" label="field-gender" autocomplete=token("sex") blank="gender-unsaid" options=genders value=gender.unwrap_or_default() />
            <Field name="tax_number" label="field-tax-number" rule=Rule::Name autocomplete="off" value=tax_number.unwrap_or_default() optional=true />
            <Choice name="language" label="field-language" autocomplete=token("language") blank="language-automatic" options=languages value=language.unwrap_or_default() />
        </div>
    }
}

#[server(endpoint = "update-profile")]
async fn update_profile(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    // Someone who came by a mailed code has no name, and need not give one.
    let patch = match own.customer().identity.full_name() {
        Some(_) => caller.parse::<ProfileUpdate>(&fields)?.0,
        None => caller.parse(&fields)?,
    };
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

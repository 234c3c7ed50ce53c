use super::{Section, avatar::AvatarCard};
use crate::{
    domain::{Details, Fields, GENDERS, Notice, Refusal, forms::ProfileUpdate},
    http::Failure,
    service::profile::{self, Profile},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Choice, Field, Form, Submit},
        next::Next,
        page::{self, Page, t, t_with},
    },
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let content = |profile: Profile| view! { <DetailsCard profile=profile.clone() /><AvatarCard has_avatar=profile.avatar_id.is_some() /> };
    Section::Details.render(page, content).await
}

#[component]
fn DetailsCard(profile: Profile) -> impl IntoView {
    let page = Page::current();
    let identity =
        page.signed_in().map(|signed_in| signed_in.customer().identity.clone()).unwrap_or_default();
    let Details { language, date_of_birth, gender, phone, tax_number } = profile.details;
    let languages = page.caller.app.locales.names().to_vec();
    let genders = GENDERS.map(|gender| (gender.to_owned(), t(&format!("gender-{gender}")))).to_vec();
    let username = identity.username.map(|name| t_with("details-username", "name", name.as_str()) + " · ");
    view! {
        <section class="card">
            <h2>{t("details-heading")}</h2>
            <p class="lead">{username}{t_with("details-group", "name", &profile.group)}</p>
            <Form action=UpdateProfile::PATH>
                <div class="pair">
                    <Field name="first_name" label="field-first-name" rule=Rule::Name autocomplete="given-name" value=identity.first_name />
                    <Field name="last_name" label="field-last-name" rule=Rule::Name autocomplete="family-name" value=identity.last_name />
                    <Field name="phone" label="field-phone" rule=Rule::Phone autocomplete="tel" value=phone.unwrap_or_default() optional=true />
                    <Field name="date_of_birth" label="field-date-of-birth" rule=Rule::Date autocomplete="bday" value=date_of_birth.unwrap_or_default() optional=true />
                    <Choice name="gender" label="field-gender" autocomplete="sex" blank="gender-unsaid" options=genders value=gender.unwrap_or_default() />
                    <Field name="tax_number" label="field-tax-number" rule=Rule::Name autocomplete="off" value=tax_number.unwrap_or_default() optional=true />
                    <Choice name="language" label="field-language" autocomplete="language" blank="language-automatic" options=languages value=language.unwrap_or_default() />
                </div>
                <Submit label="details-submit" />
            </Form>
        </section>
    }
}

#[server(endpoint = "update-profile")]
async fn update_profile(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (signed_in, ProfileUpdate(patch)) = (caller.signed_in().await?, caller.parse(&fields)?);
    profile::update(&caller, &signed_in, patch).await?;
    // A prefix in the address would hide the language just chosen.
    if fields.text("language").is_some_and(|language| !language.is_empty()) {
        return Ok(Next::exactly(page::url(super::PATH, Some(Notice::DetailsSaved), None)));
    }
    Ok(Section::Details.done(&caller, Notice::DetailsSaved))
}

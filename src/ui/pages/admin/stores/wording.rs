//! A store's own words for one mail in one language.

use super::{Id, WORDING, at, frame, of_form, path_of};
use crate::{
    domain::{Fields, Notice, Refusal, forms::MailWording},
    service::staff::mail,
    ui::{
        islands::rule::Rule,
        kit::{Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, t},
        pages::admin::{
            done,
            parts::{FilterChoice, Filters},
        },
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (permit, store) = at(&page.permit()?, id)?;
    let letter = page.query.text("letter").unwrap_or(MailWording::LETTERS[0]).to_owned();
    let language = page.query.text("language").unwrap_or(&permit.visit().store().language).to_owned();
    let parts = mail::wording(&permit, &letter, &language)?;
    let languages: Vec<_> = permit.visit().offered_languages().cloned().collect();
    let frame = frame(&page, &store, WORDING);
    let content = move |_| {
        let letters =
            MailWording::LETTERS.map(|letter| (letter.to_owned(), t(&format!("letter-{letter}")))).to_vec();
        let field = |(name, (ours, own)): (&'static str, (String, Option<String>))| {
            let rule = if matches!(name, "subject" | "heading") { Rule::Name } else { Rule::Prose };
            view! { <Field name label=format!("wording-{name}") rule autocomplete="off" value=own.unwrap_or(ours) optional=true /> }
        };
        let (parts, languages) = (parts.clone(), languages.clone());
        let [(chosen_letter, chosen_language), (letter, language)] =
            [(); 2].map(|()| (letter.clone(), language.clone()));
        let named = languages.iter().find(|(code, _)| *code == language).map(|(_, name)| name.as_str());
        let heading = format!("{} · {}", t(&format!("letter-{letter}")), named.unwrap_or_default());
        view! {
            <Filters>
                <FilterChoice name="letter" label="wording-letter" options=letters chosen=chosen_letter />
                <FilterChoice name="language" label="field-language" options=languages chosen=chosen_language />
            </Filters>
            <section class="card short">
                <h2>{heading}</h2>
                <p class="lead">{t("wording-lead")}</p>
                <Form action=SetWording::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Hidden name="letter" value=letter />
                    <Hidden name="language" value=language />
                    {MailWording::PARTS.into_iter().zip(parts).map(field).collect_view()}
                    <Submit label="save" />
                </Form>
            </section>
        }
    };
    frame.render(page, content).await
}

#[server(endpoint = "admin-set-wording")]
async fn set_wording(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, store) = of_form(&fields).await?;
    let [letter, language] = ["letter", "language"].map(|name| fields.text(name).unwrap_or_default());
    mail::set_wording(&permit, letter, language, permit.visit().parse(&fields)?).await?;
    done(&format!("{}?letter={letter}&language={language}", path_of(store.id, WORDING)), Notice::Saved)
}

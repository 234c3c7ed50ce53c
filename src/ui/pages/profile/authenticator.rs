use super::Section;
use crate::{
    domain::{Factors, Fields, Notice, RecoveryCode, Refusal},
    service::access::{factors::authenticator, sessions::SignedIn},
    ui::{
        actions::caller,
        islands::rule::Rule,
        kit::{Ago, Confirm, Field, Form, Proof, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::Failure,
};
use axum::response::{IntoResponse, Redirect, Response};
use base64::{Engine, prelude::BASE64_STANDARD};
use leptos::{prelude::*, server_fn::ServerFn};
use qrcode::{QrCode, render::svg};

pub const SETUP_PATH: &str = "/profile/authenticator";

pub fn card(factors: &Factors) -> AnyView {
    let begin = |label, class| view! { <Form action=BeginAuthenticator::PATH><Proof /><button class=class>{t(label)}</button></Form> };
    let Some(since) = factors.authenticator_since else {
        return view! {
            <section class="card">
                <h2>{t("authenticator-heading")}</h2>
                <p class="lead">{t("authenticator-lead")}</p>
                {begin("authenticator-begin", "button")}
            </section>
        }
        .into_any();
    };
    let grave = |words: &'static str, action| {
        view! {
            <Confirm summary=words question=format!("{words}-question") action>
                <Form action><Proof /><button class="button danger">{t(&format!("{words}-submit"))}</button></Form>
            </Confirm>
        }
    };
    let left = Page::current().caller.text().with("recovery-left", [("count", factors.recovery_codes_left)]);
    view! {
        <section class="card">
            <div class="heading"><h2>{t("authenticator-heading")}</h2><span class="badge good">{t("authenticator-is-on")}</span></div>
            <ul class="rows">
                <li>
                    <div><strong>{t("authenticator-app")}</strong><p class="muted">{t("passkey-added")}" · "<Ago at=since /></p></div>
                    {begin("authenticator-move", "button quiet")}
                </li>
                <li><div><strong>{t("recovery-codes")}</strong><p class="muted">{left}</p></div></li>
            </ul>
        </section>
        {(grave("recovery-renew", RenewRecoveryCodes::PATH), grave("authenticator-off", TurnOffAuthenticator::PATH))}
    }
    .into_any()
}

/// Codes that were just made, one a line, and are shown this once.
pub fn recovery_codes(codes: &str) -> AnyView {
    let items = codes.lines().map(|code| view! { <li><code>{code.to_owned()}</code></li> }).collect_view();
    view! {
        <section class="card">
            <h2>{t("recovery-heading")}</h2>
            <p class="lead">{t("recovery-lead")}</p>
            <ul class="recovery-codes">{items}</ul>
            <a class="button" download="recovery-codes.txt" href=format!("data:text/plain;base64,{}", BASE64_STANDARD.encode(codes))>{t("recovery-download")}</a>
        </section>
    }
    .into_any()
}

/// `None` when the names in the address are too long for one.
fn qr_code(url: &str) -> Option<String> {
    let picture = QrCode::new(url).ok()?.render::<svg::Color<'_>>().build();
    Some(format!("data:image/svg+xml;base64,{}", BASE64_STANDARD.encode(picture)))
}

pub async fn show_setup(page: Page) -> Result<Response, Failure> {
    let (visit, own) = page.own()?;
    let Some(setup) = authenticator::pending(&visit, own).await? else {
        return Ok(Redirect::to(&page.caller.path(Section::Security.path())).into_response());
    };
    let content = move |_| {
        let groups: Vec<_> = setup.secret.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
        view! {
            <section class="card">
                <h2>{t("authenticator-begin")}</h2>
                <p class="lead">{t("authenticator-scan")}</p>
                <div class="scan">
                    {qr_code(&setup.url).map(|src| view! { <img src=src alt=t("authenticator-qr-alt") width="200" height="200" /> })}
                    <div>
                        <p class="muted">{t("authenticator-type")}</p>
                        <code>{groups.join(" ")}</code>
                        <a href=setup.url.clone()>{t("authenticator-open")}</a>
                    </div>
                </div>
                <Form action=ConfirmAuthenticator::PATH>
                    <Field name="code" label="field-app-code" rule=Rule::Code autocomplete="one-time-code" />
                    <div class="actions"><Submit label="authenticator-confirm" /><a href=link(Section::Security.path())>{t("cancel")}</a></div>
                </Form>
            </section>
        }
    };
    Section::Security.render(page, content).await
}

fn show_codes(own: &SignedIn, codes: &[RecoveryCode], notice: Notice) -> Result<Next, Refusal> {
    let caller = caller();
    caller.hand_over_secret(
        own,
        Section::Security.path(),
        &codes.iter().map(|code| code.readable() + "\n").collect::<String>(),
    )?;
    Ok(Section::Security.done(&caller, notice))
}

#[server(endpoint = "begin-authenticator")]
async fn begin_authenticator() -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    authenticator::begin(&visit, &own).await?;
    Ok(Next::to(&caller(), SETUP_PATH))
}

#[server(endpoint = "confirm-authenticator")]
async fn confirm_authenticator(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    show_codes(
        &own,
        &authenticator::confirm(&visit, &own, &visit.parse(&fields)?).await?,
        Notice::AuthenticatorOn,
    )
}

#[server(endpoint = "renew-recovery-codes")]
async fn renew_recovery_codes() -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    show_codes(&own, &authenticator::renew_recovery_codes(&visit, &own).await?, Notice::Saved)
}

#[server(endpoint = "turn-off-authenticator")]
async fn turn_off_authenticator() -> Result<Next, Refusal> {
    let (visit, own) = caller().own().await?;
    authenticator::turn_off(&visit, &own).await?;
    Ok(Section::Security.done(&caller(), Notice::AuthenticatorOff))
}

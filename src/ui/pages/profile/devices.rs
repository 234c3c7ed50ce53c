use super::Section;
use crate::{
    domain::{Activity, Device, Fields, Notice, Refusal, browser_and_system},
    service::{Error, profile::devices},
    ui::{
        actions::caller,
        kit::{Ago, Form, Hidden},
        next::Next,
        page::{Page, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let (visit, signed_in) = page.own()?;
    let own = signed_in.session_id().to_owned();
    let mut all = devices::list(&visit, signed_in).await?;
    all.sort_by_key(|device| device.session_id != own);
    let events = devices::recent_security_events(&visit, signed_in).await?;
    let content = move |_| {
        let rows = all
            .iter()
            .cloned()
            .map(|device| view! { <DeviceRow is_own=device.session_id == own device /> })
            .collect_view();
        let end_others = || view! { <Form action=EndOtherSessions::PATH><button class="button">{t("devices-end-others")}</button></Form> };
        view! {
            <section class="card">
                <h2>{t("devices-heading")}</h2>
                <ul class="rows">{rows}</ul>
                {(all.len() > 1).then(end_others)}
            </section>
            <section class="card">
                <h2>{t("events-heading")}</h2>
                <ul class="rows">{events.iter().cloned().map(|event| view! { <EventRow event /> }).collect_view()}</ul>
            </section>
        }
    };
    Section::Devices.render(page, content).await
}

pub fn device_name(device: &Device) -> String {
    match browser_and_system(&device.user_agent) {
        [Some(browser), Some(system)] => {
            Page::current().caller.text().with("device-name", [("browser", browser), ("system", system)])
        }
        [browser, system] => browser.or(system).map_or_else(|| t("device-unknown"), str::to_owned),
    }
}

#[component]
fn DeviceRow(device: Device, is_own: bool) -> impl IntoView {
    let name = device_name(&device);
    let which = format!(" {name}");
    let ending = if is_own {
        view! { <span class="badge good">{t("device-this")}</span> }.into_any()
    } else {
        view! {
            <Form action=EndSession::PATH>
                <Hidden name="id" value=device.session_id />
                <button class="button quiet">{t("sign-out")}<span class="unseen">{which}</span></button>
            </Form>
        }
        .into_any()
    };
    view! {
        <li>
            <div><strong>{name}</strong><p class="muted">{device.address}" · "<Ago at=device.last_used_at /></p></div>
            {ending}
        </li>
    }
}

#[component]
fn EventRow(event: Activity) -> impl IntoView {
    view! {
        <li>
            <span>{t(&format!("event-{}", event.kind.replace("staff.", "customer.").replace('.', "-")))}</span>
            <span class="muted">{(!event.address.is_empty()).then(|| format!("{} · ", event.address))}<Ago at=event.occurred_at /></span>
        </li>
    }
}

#[server(endpoint = "end-session")]
async fn end_session(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    match devices::end(&visit, &own, fields.text("id").unwrap_or_default()).await {
        // One that has already gone is as good as ended.
        Ok(()) | Err(Error::NotFound) => Ok(Section::Devices.done(&caller, Notice::DeviceSignedOut)),
        Err(error) => Err(error.into()),
    }
}

#[server(endpoint = "end-other-sessions")]
async fn end_other_sessions() -> Result<Next, Refusal> {
    let caller = caller();
    let (visit, own) = caller.own().await?;
    devices::end_others(&visit, &own).await?;
    Ok(Section::Devices.done(&caller, Notice::OthersSignedOut))
}

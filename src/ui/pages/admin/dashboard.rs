use super::{STATUS, Section, checklist, parts::store_filter, warnings};
use crate::{
    domain::Permission,
    service::{
        staff::{
            self,
            dashboard::{self, Day},
        },
        upkeep,
    },
    ui::page::{Page, link, t, t_with},
    web::{self, Failure},
};
use axum::response::{IntoResponse, Redirect, Response};
use leptos::prelude::*;

const BAR_WIDTH: i64 = 10;
const CHART_HEIGHT: i64 = 100;

pub async fn show(page: Page) -> Result<Response, Failure> {
    let own = page.account()?;
    // This address is where all staff start.
    if own.staff().is_some() && !Section::Dashboard.is_open_to(own) {
        let first = Section::open_to(own)
            .next()
            .map_or_else(|| web::landing(&page.caller, own, None), |first| page.caller.path(first.path()));
        return Ok(Redirect::to(&first).into_response());
    }
    let permit = page.permit()?;
    let (figures, warned) =
        (dashboard::read(&permit).await?, upkeep::warnings::for_dashboard(&permit).await?);
    let steps = match page.may(Permission::Stores) {
        true => staff::checklist::read(&permit, own, figures.customers).await?,
        false => Vec::new(),
    };
    let store = permit.visit().store().id.0;
    let content = move |_| {
        view! {
            {store_filter(&figures.store)}
            {checklist::card(store, &figures.store, &steps)}
            {warnings::card(&warned)}
            {figures.codes_capped_at.as_deref().map(codes_capped)}
            <ul class="figures">
                {figure("section-customers", figures.customers, Section::Customers)}
                {figure("dashboard-messages", figures.messages_waiting, Section::Inbox)}
                {figure("dashboard-mail", figures.mail_waiting, Section::Queue)}
                {figure("dashboard-mail-given-up", figures.mail_given_up, Section::Queue)}
                {figure("dashboard-old-hashes", figures.old_hashes, Section::Import)}
            </ul>
            <div class="heading"><h2>{t("dashboard-heading")}</h2><a href=link(STATUS)>{t("status-heading")}</a></div>
            <div class="charts">
                {chart("dashboard-sign-ups", "", &figures.days, |day| day.sign_ups)}
                {chart("dashboard-sign-ins", "", &figures.days, |day| day.sign_ins)}
                {chart("dashboard-failures", "bad", &figures.days, |day| day.failures)}
            </div>
        }
    };
    Section::Dashboard.render(page, content).await
}

fn codes_capped(at: &str) -> AnyView {
    let minute = at.get(..16).unwrap_or(at).replace('T', " ");
    view! { <p class="notice">{t_with("dashboard-codes-capped", "time", &minute)}</p> }.into_any()
}

fn figure(label: &str, count: i64, section: Section) -> AnyView {
    let label = match Page::current().account().is_ok_and(|own| section.is_open_to(own)) {
        true => view! { <a href=link(section.path())>{t(label)}</a> }.into_any(),
        false => t(label).into_any(),
    };
    view! { <li class="card"><strong class="count">{count}</strong><span class="muted">{label}</span></li> }
        .into_any()
}

fn chart(label: &str, tone: &str, days: &[Day], count: fn(&Day) -> i64) -> AnyView {
    let (total, most): (i64, _) =
        (days.iter().map(count).sum(), days.iter().map(count).max().unwrap_or_default());
    let bar = |(day, index): (&Day, i64)| {
        // A day with nothing keeps a sliver, which draws the axis.
        let height = (count(day) * CHART_HEIGHT / most.max(1)).max(if count(day) > 0 { 4 } else { 2 });
        view! {
            <rect x=index * BAR_WIDTH + 1 y=CHART_HEIGHT - height width=BAR_WIDTH - 2 height=height class:none=count(day) == 0>
                {leptos::svg::title().child(format!("{}: {}", day.date, count(day)))}
            </rect>
        }
    };
    let peak =
        days.iter().rev().find(|day| count(day) == most).map(|day| day.date.clone()).unwrap_or_default();
    let summary = match most {
        0 => t("dashboard-none"),
        _ => Page::current()
            .caller
            .text()
            .with("dashboard-peak", [("count", most.to_string()), ("date", peak)]),
    };
    view! {
        <figure class=format!("card chart {tone}")>
            <figcaption><span class="muted">{t(label)}</span><strong class="count">{total}</strong></figcaption>
            <svg viewBox=format!("0 0 {} {CHART_HEIGHT}", days.len() as i64 * BAR_WIDTH) preserveAspectRatio="none" aria-hidden="true">
                {days.iter().zip(0..).map(bar).collect_view()}
            </svg>
            <p class="muted">{summary}</p>
        </figure>
    }
    .into_any()
}

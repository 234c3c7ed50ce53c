use super::{
    Id, Section, at_store, done, id_of,
    lists::{Listing, Row},
    parts::{Danger, badge, store_filter},
    permit,
};
use crate::{
    domain::{Fields, Group, Notice, Refusal},
    service::{access::authority::may, staff::groups},
    ui::{
        islands::rule::Rule,
        kit::{Field, Form, Hidden, Submit},
        next::Next,
        page::{Page, link, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let permit = page.permit::<may::Groups>()?;
    let (all, store) = (groups::list(&permit).await?, permit.visit().store().code.clone());
    let chosen = permit.visit().store().new_group.clone();
    let content = move |_| {
        let row = |group: &Group| {
            let members =
                link(&format!("{}&group_id={}", at_store(Section::Customers.path(), &store), group.id));
            let note = view! { <a href=members>{t("group-members")}<span class="unseen">{format!(" {}", group.name)}</span></a> }.into_any();
            let mark = chosen
                .as_ref()
                .map_or(group.is_default, |name| *name == group.name)
                .then(|| badge("group-default", ""));
            view! { <Row title=group.name.clone() path=Some(Section::Groups.item(group.id)) note>{mark}</Row> }.into_any()
        };
        let (rows, value) = (all.iter().map(row).collect(), store.clone());
        view! {
            {store_filter(&store)}
            <Listing rows empty="customers-empty" />
            <section class="card">
                <h2>{t("group-add")}</h2>
                <p class="lead">{t("group-add-lead")}</p>
                <Form action=CreateGroup::PATH>
                    <Hidden name="store" value />
                    <Field name="name" label="field-name" rule=Rule::Name autocomplete="off" />
                    <Submit label="group-add-submit" />
                </Form>
            </section>
        }
    };
    Section::Groups.render(page, content).await
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (permit, group) = groups::get(&page.permit()?, id).await?;
    let back = at_store(Section::Groups.path(), &permit.visit().store().code);
    let frame = Section::Groups.titled(group.name.clone());
    let content = move |_| {
        let (value, back) = (group.name.clone(), link(&back));
        view! {
            <section class="card">
                <Form action=RenameGroup::PATH>
                    <Hidden name="id" value=id.to_string() />
                    <Field name="name" label="field-name" rule=Rule::Name autocomplete="off" value />
                    <div class="actions"><Submit label="save" /><a href=back>{t("cancel")}</a></div>
                </Form>
            </section>
            {(!group.is_default).then(|| view! { <Danger action=DeleteGroup::PATH id words="group-delete" /> })}
        }
    };
    frame.render(page, content).await
}

#[server(endpoint = "admin-create-group")]
async fn create_group(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let permit = permit(&fields).await?;
    groups::create(&permit, permit.visit().parse(&fields)?).await?;
    done(&at_store(Section::Groups.path(), &permit.visit().store().code), Notice::Saved)
}

#[server(endpoint = "admin-rename-group")]
async fn rename_group(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, group) = groups::get(&permit(&fields).await?, id_of(&fields)?).await?;
    groups::rename(&permit, group.id, permit.visit().parse(&fields)?).await?;
    done(&at_store(Section::Groups.path(), &permit.visit().store().code), Notice::Saved)
}

#[server(endpoint = "admin-delete-group")]
async fn delete_group(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (permit, group) = groups::get(&permit(&fields).await?, id_of(&fields)?).await?;
    groups::delete(&permit, group.id).await?;
    done(&at_store(Section::Groups.path(), &permit.visit().store().code), Notice::Deleted)
}

use super::{
    Id, Section, done, id_of,
    lists::{Column, Table, to},
    parts::{Act, Danger, ago_or_never, badge, facts},
    permit, with_alert_for,
};
use crate::{
    domain::{Fields, Notice, Provider, Refusal, Role, Roles, Staff, forms::STAFF_USERNAMES},
    service::{access::authority::may, staff::members},
    ui::{
        islands::rule::Rule,
        kit::{
            AccountHint, Checkbox, Field, Form, Hidden, NameFields, NewPasswordFields, Proof, Submit,
            role_names,
        },
        next::Next,
        page::{Page, link, t},
    },
    web::Failure,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Result<Response, Failure> {
    let manager = page.permit::<may::Staff>()?;
    let all = members::list(&manager, manager.visit().parse(&page.query)?).await?;
    let content = move |_| {
        view! { <Table columns=COLUMNS rows=all.items.iter().map(row).collect() next=all.next empty="staff-empty" /> }
    };
    Section::Staff.adding(Some(("/admin/staff/new".to_owned(), "staff-add"))).render(page, content).await
}

fn badges(staff: &Staff) -> AnyView {
    let provider = (staff.provider != Provider::Database)
        .then(|| badge(&format!("provider-{}", staff.provider.name()), ""));
    (provider, staff.is_deleted().then(|| badge("staff-deleted", "bad"))).into_any()
}

const COLUMNS: &[Column] = &[
    Column::Title("field-name"),
    Column::Text("field-username"),
    Column::Text("field-email"),
    Column::Text("field-roles"),
    Column::Labelled("last-sign-in"),
];

fn row(staff: &Staff) -> Vec<AnyView> {
    vec![
        view! { {to(&Section::Staff.item(staff.id().0), staff.account.display_name())}" "{badges(staff)} }
            .into_any(),
        staff.username().to_owned().into_any(),
        staff.account.email.readable().into_any(),
        role_names(&staff.roles).into_any(),
        ago_or_never(staff.last_sign_in_at),
    ]
}

/// `values` are the username, the address and the two names. Only someone's own form may be autofilled.
#[component]
pub fn AccountFields(values: [String; 4], is_own: bool) -> impl IntoView {
    let [username, email, first_name, last_name] = values;
    let token = move |token| if is_own { token } else { "off" };
    view! {
        <NameFields values=[first_name, last_name] is_own />
        <Field name="email" label="field-email" rule=Rule::Email autocomplete=token("email") value=email />
        <Field name="username" label="field-username" rule=Rule::Username(STAFF_USERNAMES) autocomplete="username" value=username />
    }
}

/// Offers the roles that the visitor may grant.
#[component]
fn RoleBoxes(held: Roles) -> impl IntoView {
    let rights = Page::current().authority().map(|authority| authority.rights().clone());
    let offered = Role::ALL
        .iter()
        .filter(|role| rights.as_ref().is_ok_and(|rights| rights.can_manage(&Roles::from_iter([**role]))));
    let choice = |role: &Role| {
        let name = role.name();
        view! { <Checkbox name=format!("roles-{name}") label=format!("role-{name}") note=t(&format!("role-{name}-may")) checked=held.contains(role) /> }
    };
    view! {
        <fieldset class="boxes">
            <legend>{t("field-roles")}</legend>
            <Hidden name="roles" value="" />
            {offered.map(choice).collect_view()}
        </fieldset>
    }
}

pub async fn show_new(page: Page) -> Result<Response, Failure> {
    page.permit::<may::Staff>()?;
    let content = |_| {
        view! {
            <section class="card">
                <p class="lead">{t("staff-add-lead")}</p>
                <Form action=AddStaff::PATH>
                    <AccountFields values=Default::default() is_own=false />
                    <NewPasswordFields name="password" confirmation="password_confirm" label="field-password" optional=true />
                    <RoleBoxes held=Roles::default() />
                    <Proof />
                    <div class="actions"><Submit label="staff-add-submit" /><a href=link(Section::Staff.path())>{t("cancel")}</a></div>
                </Form>
            </section>
        }
    };
    Section::Staff.headed(&page, "staff-add").render(page, content).await
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let manager = page.permit()?;
    let staff = members::get(&manager, id).await?;
    let has_factor = members::has_factor(&manager, &staff).await?;
    let (manages, is_own) = (manager.rights().can_manage(&staff.roles), manager.staff_id()?.0 == id);
    let frame = Section::Staff.titled(staff.account.display_name());
    let content = move |_| {
        let edits = manages && staff.provider == Provider::Database && !staff.is_deleted();
        let known = vec![
            ("field-username", staff.username().to_owned().into_any()),
            ("field-roles", role_names(&staff.roles).into_any()),
            ("last-sign-in", ago_or_never(staff.last_sign_in_at)),
        ];
        view! {
            <section class="card">
                <p class="badges">{badges(&staff)}</p>
                {facts(known)}
                {(staff.provider != Provider::Database).then(|| view! { <p class="notice">{t("error-managed_elsewhere")}</p> })}
                <div class="actions">
                    {(manages && staff.is_deleted()).then(|| view! { <Act action=RestoreStaff::PATH id label="staff-restore"><Proof /></Act> })}
                    <a href=link(&format!("{}?actor_id={id}", Section::Audit.path()))>{t("history")}</a>
                </div>
            </section>
            {edits.then(|| editor(&staff))}
            {(edits && !is_own).then(|| password_card(&staff))}
            {(manages && has_factor && !is_own).then(|| view! { <Danger action=ResetStaffFactors::PATH id words="factors-reset"><Proof /></Danger> })}
            {(manages && !staff.is_deleted() && staff.provider != Provider::Fixed).then(|| view! { <Danger action=DeleteStaff::PATH id words="staff-delete" /> })}
        }
    };
    frame.render(page, content).await
}

fn editor(staff: &Staff) -> AnyView {
    let (id, identity, held) =
        (staff.id().0.to_string(), staff.account.identity.clone(), staff.roles.clone());
    let values = [
        staff.username().to_owned(),
        staff.account.email.readable(),
        identity.first_name,
        identity.last_name,
    ];
    view! {
        <section class="card">
            <h2>{t("section-details")}</h2>
            <Form action=UpdateStaff::PATH>
                <Hidden name="id" value=id />
                <AccountFields values is_own=false />
                <RoleBoxes held />
                <Proof />
                <Submit label="details-submit" />
            </Form>
        </section>
    }
    .into_any()
}

fn password_card(staff: &Staff) -> AnyView {
    let (id, name) = (staff.id().0.to_string(), staff.username().to_owned());
    view! {
        <section class="card">
            <h2>{t("staff-password-heading")}</h2>
            <p class="lead">{t("staff-password-lead")}</p>
            <Form action=SetStaffPassword::PATH>
                <Hidden name="id" value=id />
                <AccountHint name />
                <NewPasswordFields name="new_password" confirmation="new_password_confirm" label="field-new-password" />
                <Proof />
                <Submit label="reset-submit" />
            </Form>
        </section>
    }
    .into_any()
}

#[server(endpoint = "admin-add-staff")]
async fn add_staff(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let manager = permit(&fields).await?;
    members::add_colleague(
        &manager,
        manager.visit().parse(&fields).map_err(|error| with_alert_for("roles", error))?,
    )
    .await?;
    done(Section::Staff.path(), Notice::StaffAdded)
}

#[server(endpoint = "admin-update-staff")]
async fn update_staff(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (manager, id) = (permit(&fields).await?, id_of(&fields)?);
    let mut patch: crate::domain::forms::StaffPatch =
        manager.visit().parse(&fields).map_err(|error| with_alert_for("roles", error))?;
    // Boxes have no order, so the roles that stay keep theirs.
    let held = members::get(&manager, id).await?.roles;
    patch.roles = patch.roles.map(|ticked| {
        held.iter().filter(|role| ticked.contains(role)).chain(ticked.iter()).copied().collect()
    });
    members::update(&manager, id, patch).await?;
    done(&Section::Staff.item(id), Notice::Saved)
}

#[server(endpoint = "admin-set-password")]
async fn set_staff_password(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (manager, id) = (permit(&fields).await?, id_of(&fields)?);
    members::set_password(&manager, id, manager.visit().parse(&fields)?).await?;
    done(&Section::Staff.item(id), Notice::Saved)
}

#[server(endpoint = "admin-reset-staff-factors")]
async fn reset_staff_factors(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (manager, id) = (permit(&fields).await?, id_of(&fields)?);
    members::reset_factors(&manager, id).await?;
    done(&Section::Staff.item(id), Notice::FactorsReset)
}

#[server(endpoint = "admin-delete-staff")]
async fn delete_staff(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    members::delete(&permit(&fields).await?, id_of(&fields)?).await?;
    done(Section::Staff.path(), Notice::Deleted)
}

#[server(endpoint = "admin-restore-staff")]
async fn restore_staff(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (manager, id) = (permit(&fields).await?, id_of(&fields)?);
    members::restore(&manager, id).await?;
    done(&Section::Staff.item(id), Notice::Restored)
}

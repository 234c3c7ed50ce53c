//! The upload of an import, its preview and its result. A server function takes its body whole, so the upload has handlers of its own.

use super::{
    Id, Section, done, id_of,
    parts::{Act, facts, store_filter},
    permit,
};
use crate::{
    domain::{
        Fields, Invalid, Notice, Permission, Problem, Refusal,
        import::{ColumnCount, DateOrder, Part, Remark, System},
    },
    service::{
        access::authority::may,
        import::uploads::{self, Progress, Stage},
    },
    ui::{
        actions::{Submission, caller},
        islands::rule::Rule,
        kit::{Checkbox, Choice, Field, FileField, Form, Hidden, Proof, Submit},
        next::Next,
        page::{Page, link, t, t_with},
    },
    web::{self, Caller, Failure, owner::check_owner, upload},
};
use axum::{
    Json,
    extract::Request,
    http::{HeaderValue, header::REFRESH},
    response::{IntoResponse, Redirect, Response},
};
use leptos::{prelude::*, server_fn::ServerFn};

const TABLES: &str = ".csv,.tsv,.txt,.xlsx,.jsonl,.ndjson,.json";
const TRUST_FIELD: &str = "trust_addresses";

/// Names of products, which no language translates.
fn label(system: System) -> String {
    let name = match system {
        System::Magento2 => "Magento 2",
        System::Magento1 => "Magento 1, OpenMage",
        System::WordPress => "WordPress, WooCommerce",
        System::OpenCart => "OpenCart",
        System::PrestaShop => "PrestaShop",
        System::Shopware => "Shopware",
        System::Drupal => "Drupal",
        System::Django => "Django",
        System::Php => "PHP, Laravel",
        System::Shopify => "Shopify",
        System::IonAuth => "Ion Auth",
        System::Latchkey => "Latchkey",
        System::Custom => return t("import-custom"),
    };
    name.to_owned()
}

pub async fn show(page: Page) -> Result<Response, Failure> {
    let store = page.permit::<may::ManageCustomers>()?.visit().store().code.clone();
    let max_bytes = page.caller.app.settings.import.max_upload_bytes;
    let content = move |_| {
        let systems = System::ALL.iter().map(|system| (system.name().to_owned(), label(*system))).collect();
        let orders = DateOrder::ALL
            .iter()
            .map(|order| (order.name().to_owned(), t(&format!("import-dates-{}", order.name()))))
            .collect();
        let (value, was_refused) = (store.clone(), Page::current().submission.is_some());
        view! {
            {store_filter(&store)}
            <section class="card">
                <h2>{t("import-heading")}</h2>
                <p class="lead">{t_with("import-lead", "max", &(max_bytes >> 20).to_string())}</p>
                <Form action=upload::IMPORT_FETCH_ROUTE page=upload::IMPORT_PLAIN_ROUTE files=true>
                    <Hidden name="store" value />
                    <Choice name="system" label="import-system" autocomplete="off" options=systems value=String::new() />
                    <FileField name=Part::Customers.name() label="import-part-file" accept=TABLES max_bytes />
                    <FileField name=Part::Addresses.name() label="import-part-addresses" accept=TABLES max_bytes optional=true />
                    {Page::current().may(Permission::Owners).then(|| view! {
                        <div class="checks"><Checkbox name=TRUST_FIELD label="import-trust" checked=false note=t("import-trust-note") /></div>
                    })}
                    <details class="more options" open=was_refused>
                        <summary>{t("import-more")}</summary>
                        <div class="pair">
                            <Field name="site_key" label="import-site-key" rule=Rule::Name autocomplete="off" optional=true />
                            <Choice name="dates" label="import-dates" autocomplete="off" blank="language-automatic" options=orders value=String::new() />
                            <Field name="encoding" label="import-encoding" rule=Rule::Name autocomplete="off" optional=true />
                            <Field name="website" label="import-website" rule=Rule::Name autocomplete="off" optional=true />
                            <Field name="salt_length" label="import-salt-length" rule=Rule::Name autocomplete="off" optional=true />
                        </div>
                        <Field name="formulas" label="import-formulas" rule=Rule::Prose autocomplete="off" optional=true />
                        <FileField name=Part::Countries.name() label="import-part-countries" accept=TABLES max_bytes optional=true />
                        <FileField name=Part::Regions.name() label="import-part-regions" accept=TABLES max_bytes optional=true />
                        <FileField name=Part::Groups.name() label="import-part-groups" accept=TABLES max_bytes optional=true />
                    </details>
                    <Submit label="import-preview" />
                </Form>
            </section>
        }
    };
    Section::Import.render(page, content).await
}

/// `sent` gets the form's text fields, for showing it again.
async fn receive(caller: &Caller, request: Request, sent: &mut Fields) -> Result<Next, Failure> {
    let (importer, max_bytes) =
        (caller.permit::<may::ManageCustomers>().await, caller.app.settings.import.max_upload_bytes);
    let form = upload::receive_form(request, if importer.is_ok() { max_bytes } else { 0 }).await;
    let (importer, missing) = (importer?, |problem| Invalid::field(Part::Customers.name(), problem));
    let files;
    (*sent, files) = form?.ok_or(missing(Problem::FileTooLarge { max: max_bytes >> 20 }))?;
    check_owner(sent, importer.staff_id()?)?;
    let (importer, options) = (importer.at_store(sent.text("store"))?, caller.parse(sent)?);
    let files: Vec<_> =
        files.into_iter().filter_map(|(name, bytes)| Some((Part::named(&name)?, bytes))).collect();
    if files.iter().all(|(part, _)| *part != Part::Customers) {
        return Err(missing(Problem::FileMissing).into());
    }
    let id =
        uploads::begin_trusting(&importer, options, sent.text(TRUST_FIELD) == Some("true"), files).await?;
    Ok(Next::to(caller, &Section::Import.item(id)))
}

pub async fn by_fetch(caller: Caller, request: Request) -> Result<Json<Next>, Failure> {
    receive(&caller, request, &mut Fields::default()).await.map(Json)
}

pub async fn by_plain_form(page: Page, request: Request) -> Result<Response, Failure> {
    let mut fields = Fields::default();
    let refusal = match receive(&page.caller, request, &mut fields).await {
        Ok(next) => return Ok(Redirect::to(&next.location).into_response()),
        Err(failure) => failure.refusal(page.caller.text()),
    };
    let submission =
        Submission { form: upload::IMPORT_FETCH_ROUTE.to_owned(), fields, refusal: refusal.clone() };
    Ok(web::with_status(show(page.refused_at(Section::Import.path(), submission)).await?, &refusal))
}

pub async fn show_one(page: Page, Id(id): Id) -> Result<Response, Failure> {
    let (importer, stage, progress) = uploads::get(&page.permit()?, id).await?;
    let (is_running, store) =
        (matches!(stage, Stage::Previewing | Stage::Importing), importer.visit().store().name.clone());
    let content = move |_| {
        let can_start = stage == Stage::Previewed && progress.failure.is_none();
        view! {
            <section class="card">
                <p class="lead">{t_with(if matches!(stage, Stage::Previewing | Stage::Previewed) { "import-preview-lead" } else { "import-run-lead" }, "store", &store)}</p>
                {is_running.then(|| view! { <progress max="100" value=progress.percent aria-label=t(&format!("import-{}", stage.name()))></progress> })}
                {progress.failure.clone().map_or_else(|| counts(&progress), |cause| view! { <p class="alert" lang="en">{cause}</p> }.into_any())}
                <div class="actions">
                    {can_start.then(|| view! { <Act action=StartImport::PATH id label="import-start" class="button primary"><Proof /></Act> })}
                    {(stage == Stage::Previewed).then(|| view! { <Act action=DiscardImport::PATH id label="import-discard" /> })}
                    {(stage == Stage::Done).then(|| view! { <a href=link(Section::Customers.path())>{t("group-members")}</a> })}
                </div>
            </section>
            {remarks(&progress.remarks)}
            {columns(&progress.report.columns)}
        }
    };
    let mut response =
        Section::Import.headed(&page, &format!("import-{}", stage.name())).render(page, content).await?;
    response.headers_mut().extend(is_running.then_some((REFRESH, HeaderValue::from_static("2"))));
    Ok(response)
}

fn counts(Progress { report, .. }: &Progress) -> AnyView {
    let all = [
        ("import-created", report.created, true),
        ("import-without-password", report.without_password, false),
        ("import-replaced", report.replaced, false),
        ("import-renumbered", report.renumbered, false),
        ("import-present", report.present, true),
        ("import-updated", report.updated, false),
        ("import-completed", report.completed, false),
        ("import-departed", report.departed, false),
        ("section-addresses", report.addresses, false),
        ("import-left-out", report.left_out, false),
        ("import-warnings", report.warnings, false),
        ("import-refused", report.refused, true),
    ];
    let shown = all.into_iter().filter(|(_, count, always)| *always || *count > 0);
    facts(
        shown
            .map(|(label, count, _)| (label, view! { <strong class="count">{count}</strong> }.into_any()))
            .collect(),
    )
}

fn columns(all: &[ColumnCount]) -> Option<AnyView> {
    let row = |count: &ColumnCount| {
        let arrived = view! { <span class=if count.arrived < count.held { "badge bad" } else { "" }>{count.arrived}</span> };
        view! { <tr><th scope="row" dir="auto">{count.name.clone()}</th><td>{count.held}</td><td>{arrived}</td></tr> }
    };
    let table = |counts: &[ColumnCount]| {
        let head = [&format!("import-part-{}", counts[0].part.name()), "import-held", "import-arrived"];
        let head = head.map(|label| view! { <th scope="col">{t(label)}</th> });
        view! { <div class="card"><table class="tally"><thead><tr>{head}</tr></thead><tbody>{counts.iter().map(row).collect_view()}</tbody></table></div> }
    };
    let tables = all.chunk_by(|a, b| a.part == b.part).map(table).collect_view();
    (!all.is_empty()).then(|| {
        view! { <h2>{t("import-columns")}</h2><p class="muted">{t("import-columns-lead")}</p>{tables} }
            .into_any()
    })
}

fn remarks(all: &[Remark]) -> Option<AnyView> {
    let row = |remark: &Remark| {
        let line = remark.line.map(|line| format!(" · {}", t_with("import-line", "line", &line.to_string())));
        let mark = remark.is_refusal.then(|| super::parts::badge("import-refused", "bad"));
        view! { <li><div><strong>{t(&format!("import-part-{}", remark.part.name()))}{line}</strong><p class="muted" lang="en">{remark.text.clone()}</p></div>{mark}</li> }
    };
    let lead = t_with("import-remarks-lead", "max", &(uploads::MAX_REMARKS / 2).to_string());
    let card = view! { <h2>{t("import-remarks")}</h2><p class="muted">{lead}</p><div class="card list"><ul class="rows">{all.iter().map(row).collect_view()}</ul></div> };
    (!all.is_empty()).then(|| card.into_any())
}

#[server(endpoint = "admin-start-import")]
async fn start_import(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let (importer, id) = (permit(&fields).await?, id_of(&fields)?);
    uploads::confirm(&importer, id).await?;
    Ok(Next::to(&caller(), &Section::Import.item(id)))
}

#[server(endpoint = "admin-discard-import")]
async fn discard_import(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    uploads::discard(&permit(&fields).await?, id_of(&fields)?).await?;
    done(Section::Import.path(), Notice::Deleted)
}

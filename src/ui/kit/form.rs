//! The server's half of forms.

use crate::{
    domain::{Fields, Refusal, forms::FreshProof},
    service::base::kept_forms,
    ui::{
        actions::{self, Submission},
        islands::form::{ACTION_FIELD, LiveForm},
        page::{Page, t},
        sent_twice,
    },
    web::{owner::OWNER_FIELD, paths},
};
use leptos::{context::Provider, prelude::*};

/// The form being rendered, by its server function, and by its `id` field where a list has one in each row.
#[derive(Clone, Copy)]
pub(super) struct CurrentForm(&'static str, Option<i64>);

impl CurrentForm {
    fn submission<T>(self, read: impl FnOnce(&Submission) -> Option<T>) -> Option<T> {
        let is_row = |fields: &Fields| self.1.is_none_or(|id| fields.text("id") == Some(&id.to_string()));
        Page::current()
            .submission
            .as_ref()
            .filter(|sent| sent.form == self.0 && is_row(&sent.fields))
            .and_then(read)
    }

    pub fn id_of(field: &str) -> String {
        let Self(action, row) = expect_context();
        let row = row.map(|id| format!("-{id}")).unwrap_or_default();
        format!("{}{row}-{field}", action.trim_start_matches(actions::PREFIX))
    }

    pub fn was_refused() -> bool {
        expect_context::<Self>().submission(|_| Some(())).is_some()
    }

    /// What a field held when the form was refused.
    pub fn sent(field: &str) -> Option<String> {
        expect_context::<Self>().submission(|submission| submission.fields.text(field).map(str::to_owned))
    }

    /// Whether its refusal asked for fresh proof, or it was already asking.
    pub fn asks_for_proof() -> bool {
        let asks = |sent: &Submission| {
            sent.refusal.code == Refusal::PROOF_NEEDED
                || [FreshProof::ASKED, FreshProof::MAILED_CODE]
                    .iter()
                    .any(|name| sent.fields.get(name).is_some())
        };
        expect_context::<Self>().submission(|sent| Some(asks(sent))).unwrap_or_default()
    }

    pub fn has_refused(field: &str) -> bool {
        let is_refused =
            |sent: &Submission| sent.refusal.fields.iter().any(|(name, _)| name == field).then_some(());
        expect_context::<Self>().submission(is_refused).is_some()
    }

    pub fn first_refused() -> Option<String> {
        expect_context::<Self>()
            .submission(|submission| submission.refusal.fields.first().map(|(name, _)| name.clone()))
    }
}

/// A tick box has no place for a message, nor has a field of another page. `label_of` names those, and their problems
/// become the form's once no other field has one.
pub fn with_alerts(mut refusal: Refusal, label_of: impl Fn(&str) -> Option<String>) -> Refusal {
    let alert = |(name, problem): &(String, String)| Some(format!("{}: {problem}", label_of(name)?));
    let alerts: Vec<_> = refusal.fields.iter().filter_map(alert).collect();
    refusal.fields.retain(|(name, _)| label_of(name).is_none());
    if !alerts.is_empty() {
        refusal.message = alerts.join(" ");
    }
    refusal
}

/// `action` is a server function's path. Without a script the form posts to `page`, by default its own.
#[component]
pub fn Form(
    action: &'static str,
    #[prop(optional)] page: Option<&'static str>,
    #[prop(optional)] files: bool,
    #[prop(optional)] row: Option<i64>,
    children: Children,
) -> impl IntoView {
    let current = Page::current();
    let form = CurrentForm(action, row);
    let refusal = form.submission(|submission| Some(submission.refusal.clone()));
    // The fields that ask for proof say so themselves.
    let refusal = refusal.filter(|refusal| refusal.code != Refusal::PROOF_NEEDED);
    let page =
        current.caller.path(page.or(current.uri.path_and_query().map(|own| own.as_str())).unwrap_or("/"));
    let owner = current
        .account()
        .ok()
        .filter(|_| action != paths::SIGN_OUT)
        .map(|signed_in| signed_in.customer().id.0.to_string());
    view! {
        <Provider value=form>
            <LiveForm endpoint=action.to_owned() page refusal unreachable=t("error-unreachable") files>
                <Hidden name=sent_twice::ID_FIELD value=kept_forms::new_id() />
                {owner.map(|value| view! { <Hidden name=OWNER_FIELD value /> })}
                {row.map(|id| view! { <Hidden name="id" value=id.to_string() /> })}
                {children()}
            </LiveForm>
        </Provider>
    }
}

/// Keeps a form that destroys something behind one more step. `summary` and `question` are message keys.
#[component]
pub fn Confirm(
    summary: &'static str,
    #[prop(into)] question: String,
    action: &'static str,
    children: Children,
) -> impl IntoView {
    let was_refused = CurrentForm(action, None).submission(|_| Some(())).is_some();
    view! {
        <details class="card confirm" open=was_refused>
            <summary>{t(summary)}</summary>
            <p class="lead">{t(&question)}</p>
            {children()}
        </details>
    }
}

/// Tells a password manager whose password a form is about.
#[component]
pub fn AccountHint(name: String) -> impl IntoView {
    view! { <input type="text" name="account" autocomplete="username" value=name readonly hidden /> }
}

#[component]
pub fn Hidden(name: &'static str, #[prop(into)] value: String) -> impl IntoView {
    view! { <input type="hidden" name=name value=value /> }
}

/// Never disabled: a browser may autofill without telling the page.
#[component]
pub fn Submit(label: &'static str) -> impl IntoView {
    view! { <button type="submit" class="button primary">{t(label)}</button> }
}

/// Sends the same fields to another server function. Put it after [`Submit`], which Enter must reach first.
#[component]
pub fn OtherAction(action: &'static str, label: &'static str) -> impl IntoView {
    view! { <button type="submit" class="button link" name=ACTION_FIELD value=action>{t(label)}</button> }
}

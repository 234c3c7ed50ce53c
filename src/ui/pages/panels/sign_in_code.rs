//! Takes the mailed sign-in code. The flow's cookie holds its token.

use super::{code::CodePanel, code_request, sent_again};
use crate::{
    domain::{Agreed, Code, Email, Fields, Notice, Panel, Refusal},
    service::{Error, access::sign_in_by_code},
    ui::{actions::caller, next::Next, page::Page},
    web::Door,
};
use axum::response::Response;
use leptos::{prelude::*, server_fn::ServerFn};

pub async fn show(page: Page) -> Response {
    if page.caller.flow().email.is_none() && page.submission.is_none() {
        return super::turn_to(&page, after!(SignInCode, OtherAddress));
    }
    super::show_to_guests(page, "activation-heading", SignInCodePanel).await
}

#[component]
fn SignInCodePanel() -> impl IntoView {
    view! {
        <CodePanel
            panel=Panel::SignInCode
            heading="activation-heading"
            lead="sign-in-code-lead"
            submit="login-submit"
            verify=VerifySignInCode::PATH
            resend=ResendSignInCode::PATH
            other_address=super::href(after!(SignInCode, OtherAddress))
        />
    }
}

#[server(endpoint = "verify-sign-in-code")]
async fn verify_sign_in_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let (code, token): (Code, _) = (caller.parse(&fields)?, caller.flow().code_token.unwrap_or_default());
    let agreed = Agreed { terms: true, marketing: caller.flow().wants_marketing };
    match sign_in_by_code::verify(&caller, &token.into(), &code, agreed).await {
        Err(wrong @ Error::Invalid(_)) => {
            sent_again::onward(&caller, &fields, Panel::SignInCode, None, wrong).await
        }
        opened => Ok(Next::enter(&caller, Door::Customers, &fields, opened).await?),
    }
}

#[server(endpoint = "resend-sign-in-code")]
async fn resend_sign_in_code(#[server(flatten)] fields: Fields) -> Result<Next, Refusal> {
    let caller = caller();
    let email: Email = caller.parse(&fields)?;
    code_request::send(&caller, &fields, &email, Some(Notice::CodeSent)).await
}

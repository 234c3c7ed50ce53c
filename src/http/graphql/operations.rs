//! The query and the mutations. Each only translates.

use super::{
    call::{Call, signed_in},
    customer::Customer,
    errors::Answer,
    inputs::{ConfirmEmailInput, CustomerCreateInput, CustomerUpdateInput},
};
use crate::{
    domain::{
        Code, Email, Fields, Invalid, Problem,
        forms::{ApiAccount, ApiLogin, ApiReset, Form, MailedCode, ProfilePatch},
    },
    service::{
        self, Error,
        access::{
            activate::{self, Activation},
            forgot_password,
            register::{self, Registered},
            reset_password,
            sessions::{self, SignedIn},
            sign_in::{SignIn, sign_in},
        },
        profile::{change_password::change_password, details},
    },
    web::{Caller, Failure},
};
use juniper::{GraphQLObject, graphql_object};
use secrecy::ExposeSecret;

#[derive(GraphQLObject)]
#[graphql(context = Call)]
pub struct CustomerOutput {
    customer: Customer,
}

#[derive(GraphQLObject)]
pub struct CustomerToken {
    token: String,
}

#[derive(GraphQLObject)]
pub struct RevokeCustomerTokenOutput {
    result: bool,
}

fn form<F: Form, const N: usize>(caller: &Caller, fields: [(&str, &str); N]) -> service::Result<F> {
    caller.parse(&Fields::from_iter(fields))
}

async fn update(caller: &Caller, own: SignedIn, patch: ProfilePatch) -> Result<CustomerOutput, Failure> {
    let changed = details::update(caller, &own, patch).await?;
    Ok(CustomerOutput { customer: Customer::changed(changed, details::get(caller, &own).await?, own) })
}

pub struct Query;

#[graphql_object(context = Call)]
impl Query {
    /// The customer whose token came with the request.
    async fn customer(context: &Call) -> Answer<Option<Customer>> {
        Ok(Some(Customer::of(context.customer().await?.clone())))
    }
}

pub struct Mutation;

#[graphql_object(context = Call)]
impl Mutation {
    /// Where the store asks for activation, the answer is the same for a new and a known address.
    async fn create_customer_v2(
        context: &Call,
        input: CustomerCreateInput,
    ) -> Answer<Option<CustomerOutput>> {
        let work = |caller: Caller| async move {
            let password = input.password.as_deref().unwrap_or_default();
            let fields = input.profile().with("email", &input.email).with("password", password);
            let (ApiAccount(account), details, agreed) =
                (caller.parse(&fields)?, caller.parse(&fields)?, caller.parse(&fields)?);
            let customer = Customer::without_session(account.email.clone(), account.identity.clone());
            let registered = register::register_with(&caller, account, details, agreed, None).await?;
            context.did_not_save(input.others_sent());
            Ok(match registered {
                Registered::AwaitingCode(_) => CustomerOutput { customer },
                Registered::SignedIn(opened) => CustomerOutput { customer: Customer::of(opened.signed_in) },
            })
        };
        context.mutate(work).await.map(Some)
    }

    async fn confirm_email(context: &Call, input: ConfirmEmailInput) -> Answer<Option<CustomerOutput>> {
        let work = |caller: Caller| async move {
            let code = form(&caller, [("email", &input.email), ("code", &input.confirmation_key)])?;
            match activate::activate_customer(&caller, code, None).await? {
                (Activation::Done, account) => Ok(CustomerOutput {
                    customer: Customer::without_session(account.email, account.identity),
                }),
                (Activation::ChoosePassword(token), _) => Err(Failure::PasswordUnclear(token)),
            }
        };
        context.mutate(work).await.map(Some)
    }

    async fn generate_customer_token(
        context: &Call,
        email: String,
        password: String,
    ) -> Answer<Option<CustomerToken>> {
        let work = |caller: Caller| async move {
            let login: ApiLogin = form(&caller, [("email", &email), ("password", &password)])?;
            let opened = match sign_in(&caller, login.credentials).await? {
                SignIn::Done(opened) => opened,
                SignIn::NotActivated { email, .. } => return Err(Failure::NotActivated(email)),
            };
            let token = sessions::access_token(
                &caller,
                &opened.signed_in,
                caller.app.settings.lifetimes.access_token,
            )?;
            Ok(CustomerToken { token: token.expose_secret().to_owned() })
        };
        context.mutate(work).await.map(Some)
    }

    async fn revoke_customer_token(context: &Call) -> Answer<Option<RevokeCustomerTokenOutput>> {
        let work = |caller: Caller| async move {
            Ok(sessions::sign_out(&caller, &signed_in(&caller).await?).await?)
        };
        context.mutate(work).await.map(|()| Some(RevokeCustomerTokenOutput { result: true }))
    }

    /// True for every address.
    async fn request_password_reset_email(context: &Call, email: String) -> Answer<Option<bool>> {
        let work = |caller: Caller| async move {
            Ok(forgot_password::request(&caller, &form(&caller, [("email", &email)])?).await?)
        };
        context.mutate(work).await.map(|()| Some(true))
    }

    /// The token is the mailed code, or the one in the mailed link.
    async fn reset_password(
        context: &Call,
        email: String,
        reset_password_token: String,
        new_password: String,
    ) -> Answer<Option<bool>> {
        let work = |caller: Caller| async move {
            let email: Email = form(&caller, [("email", &email)])?;
            let ApiReset(mut reset) =
                form(&caller, [("token", &reset_password_token), ("new_password", &new_password)])?;
            let outcome = async {
                if let Ok(code) = Code::parse(&reset_password_token) {
                    let verified = forgot_password::verify_code(&caller, MailedCode { email, code }).await;
                    reset.token = verified.map_err(|error| error.at_field("token"))?;
                } else if reset_password::peek(&caller, &reset.token).await?.email != email {
                    return Err(Error::ResetTokenInvalid);
                }
                caller.reset_password(reset, None).await
            };
            match outcome.await {
                Err(Error::ResetTokenInvalid) => {
                    Err(Invalid::field("token", Problem::ResetTokenInvalid).into())
                }
                outcome => Ok(outcome.map(drop)?),
            }
        };
        context.mutate(work).await.map(|()| Some(true))
    }

    async fn update_customer_v2(
        context: &Call,
        input: CustomerUpdateInput,
    ) -> Answer<Option<CustomerOutput>> {
        let work = |caller: Caller| async move {
            let own = signed_in(&caller).await?;
            context.did_not_save(input.others_sent());
            update(&caller, own, caller.parse(&input.profile())?).await
        };
        context.mutate(work).await.map(Some)
    }

    async fn change_customer_password(
        context: &Call,
        current_password: String,
        new_password: String,
    ) -> Answer<Option<Customer>> {
        let work = |caller: Caller| async move {
            let own = signed_in(&caller).await?;
            let change =
                form(&caller, [("current_password", &current_password), ("new_password", &new_password)])?;
            change_password(&caller, &own, change).await?;
            Ok(Customer::of(own))
        };
        context.mutate(work).await.map(Some)
    }
}

//! A handler's three types say who may call it, what it takes and what it gives. They drive both the route and its description.

use crate::{
    domain::{
        Fields, Permission, Staff,
        forms::{Context, FieldInfo, Form},
    },
    http::body,
    service::{
        App, Error, Visit,
        access::{
            authority::{Need, Permit},
            sessions::{self, Shopper, SignedIn},
            staff::outage::Onlooker,
        },
    },
    web::{Caller, Failure},
};
use axum::{
    Json,
    extract::{Path, Request, rejection::PathRejection},
    http::{Method, StatusCode},
    response::{IntoResponse, Response},
    routing::{MethodFilter, MethodRouter, on},
};
use heck::ToSnakeCase;
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Serialize;
use std::{marker::PhantomData, pin::Pin, sync::Arc};

pub type Result<T> = std::result::Result<T, Failure>;

pub struct Operation {
    pub method: Method,
    pub path: &'static str,
    pub summary: &'static str,
    pub is_protected: bool,
    pub permission: Option<Permission>,
    pub takes: fn(Context<'_>) -> Takes,
    pub gives: fn(&mut SchemaGenerator) -> Vec<(StatusCode, Schema)>,
    pub route: MethodRouter<Arc<App>>,
}

pub fn operation<A: Access, I: Input, O: Output, F>(
    method: Method,
    path: &'static str,
    summary: &'static str,
    handler: fn(Call, A, I) -> F,
) -> Operation
where
    F: Future<Output = Result<O>> + Send + 'static,
{
    let serve = move |call: Call, request| -> Answer {
        Box::pin(async move {
            let access = A::check(&call).await?;
            let input = I::read(&call, request).await?;
            handler(call, access, input).await.map(O::respond)
        })
    };
    let route = route(&method, Arc::new(serve));
    Operation {
        method,
        path,
        summary,
        is_protected: A::IS_PROTECTED,
        permission: A::PERMISSION,
        takes: I::describe,
        gives: O::describe,
        route,
    }
}

type Answer = Pin<Box<dyn Future<Output = Result<Response>> + Send>>;

/// Not generic, so that axum's part is compiled once for all the operations.
fn route(
    method: &Method,
    serve: Arc<dyn Fn(Call, Request) -> Answer + Send + Sync>,
) -> MethodRouter<Arc<App>> {
    let handler = move |caller: Caller,
                        ids: std::result::Result<Path<Vec<String>>, PathRejection>,
                        request: Request| {
        let mut ids = ids.map(|ids| ids.0).unwrap_or_default().into_iter();
        serve(
            Call { caller, id: ids.next().unwrap_or_default(), part: ids.next().unwrap_or_default() },
            request,
        )
    };
    on(MethodFilter::try_from(method.clone()).unwrap_or(MethodFilter::GET), handler)
}

/// A caller, with the `{id}` and the `{part}` of the path.
pub struct Call {
    caller: Caller,
    pub id: String,
    part: String,
}

impl Call {
    pub fn number(&self) -> Result<i64> {
        self.id.parse().map_err(|_| Failure::NotFound)
    }

    pub fn part(&self) -> Result<i64> {
        self.part.parse().map_err(|_| Failure::NotFound)
    }
}

impl std::ops::Deref for Call {
    type Target = Caller;

    fn deref(&self) -> &Caller {
        &self.caller
    }
}

pub trait Access: Sized + Send + 'static {
    const IS_PROTECTED: bool = true;
    const PERMISSION: Option<Permission> = None;

    fn check(caller: &Caller) -> impl Future<Output = Result<Self>> + Send;
}

pub struct Anyone;

impl Access for Anyone {
    const IS_PROTECTED: bool = false;

    async fn check(_: &Caller) -> Result<Self> {
        Ok(Self)
    }
}

impl Access for SignedIn {
    async fn check(caller: &Caller) -> Result<Self> {
        Ok(caller.signed_in().await?)
    }
}

impl Access for Shopper {
    async fn check(caller: &Caller) -> Result<Self> {
        Ok(match (caller.signed_in().await, caller.bearer()) {
            (Err(Error::NotSignedIn), Some(token)) => sessions::guest_by_token(caller, token).await?,
            (member, _) => member?.into(),
        })
    }
}

impl<N: Need> Access for Permit<N> {
    const PERMISSION: Option<Permission> = Some(N::PERMISSION);

    async fn check(caller: &Caller) -> Result<Self> {
        Ok(caller.api_permit().await?)
    }
}

impl Access for Onlooker {
    const PERMISSION: Option<Permission> = Some(Permission::Dashboard);

    async fn check(caller: &Caller) -> Result<Self> {
        Ok(if caller.api_key().is_some() {
            caller.api_permit().await?.into()
        } else {
            caller.onlooker().await?
        })
    }
}

/// A staff member of any role, and no API key.
pub struct StaffSession(pub SignedIn, pub Staff);

impl Access for StaffSession {
    async fn check(caller: &Caller) -> Result<Self> {
        let own = caller.account().await?;
        let staff = own.staff().cloned().ok_or(Error::NotStaff)?;
        Ok(Self(own, staff))
    }
}

/// For an upload, whose body must be drained before a refusal can be sent.
impl Access for Result<SignedIn> {
    async fn check(caller: &Caller) -> Result<Self> {
        Ok(SignedIn::check(caller).await)
    }
}

pub enum Takes {
    Nothing,
    Fields(Vec<FieldInfo>),
    Query(Vec<FieldInfo>),
    File,
}

pub trait Input: Sized + Send + 'static {
    fn describe(context: Context<'_>) -> Takes;

    fn read(caller: &Caller, request: Request) -> impl Future<Output = Result<Self>> + Send;
}

impl Input for () {
    fn describe(_: Context<'_>) -> Takes {
        Takes::Nothing
    }

    async fn read(_: &Caller, _: Request) -> Result<Self> {
        Ok(())
    }
}

pub struct Body<F>(pub F);

impl<F: Form + Send + 'static> Input for Body<F> {
    fn describe(context: Context<'_>) -> Takes {
        Takes::Fields(F::describe(context))
    }

    async fn read(caller: &Caller, request: Request) -> Result<Self> {
        Ok(Self(caller.parse(&body::json_or_form(request).await?)?))
    }
}

/// A body whose rules are those of a store that the handler has yet to find.
pub struct Unread<F>(Fields, PhantomData<F>);

impl<F: Form> Unread<F> {
    pub fn store(&self) -> Option<&str> {
        self.0.text("store").filter(|code| !code.is_empty())
    }

    pub fn read_at(&self, visit: &Visit) -> Result<F> {
        Ok(visit.parse(&self.0)?)
    }
}

impl<F: Form + Send + 'static> Input for Unread<F> {
    fn describe(context: Context<'_>) -> Takes {
        Takes::Fields(F::describe(context))
    }

    async fn read(_: &Caller, request: Request) -> Result<Self> {
        Ok(Self(body::json_or_form(request).await?, PhantomData))
    }
}

pub struct Query<F>(pub F);

impl<F: Form + Send + 'static> Input for Query<F> {
    fn describe(context: Context<'_>) -> Takes {
        Takes::Query(F::describe(context))
    }

    async fn read(caller: &Caller, request: Request) -> Result<Self> {
        let pairs = url::form_urlencoded::parse(request.uri().query().unwrap_or_default().as_bytes());
        Ok(Self(caller.parse(&pairs.map(|(name, value)| (name.to_snake_case(), value)).collect())?))
    }
}

pub struct Upload(pub Request);

impl Input for Upload {
    fn describe(_: Context<'_>) -> Takes {
        Takes::File
    }

    async fn read(_: &Caller, request: Request) -> Result<Self> {
        Ok(Self(request))
    }
}

pub trait Output: 'static {
    fn describe(schemas: &mut SchemaGenerator) -> Vec<(StatusCode, Schema)>;

    fn respond(self) -> Response;
}

impl<T: Serialize + JsonSchema + 'static> Output for Json<T> {
    fn describe(schemas: &mut SchemaGenerator) -> Vec<(StatusCode, Schema)> {
        vec![(StatusCode::OK, schemas.subschema_for::<T>())]
    }

    fn respond(self) -> Response {
        self.into_response()
    }
}

pub struct Created<T>(pub T);

impl<T: Serialize + JsonSchema + 'static> Output for Created<T> {
    fn describe(schemas: &mut SchemaGenerator) -> Vec<(StatusCode, Schema)> {
        vec![(StatusCode::CREATED, schemas.subschema_for::<T>())]
    }

    fn respond(self) -> Response {
        (StatusCode::CREATED, Json(self.0)).into_response()
    }
}

/// What was done, in the caller's language.
#[derive(Serialize, JsonSchema)]
pub struct Done {
    message: String,
}

pub fn done(call: &Call, message_key: &str) -> Result<Json<Done>> {
    Ok(Json(Done { message: call.text().get(message_key) }))
}

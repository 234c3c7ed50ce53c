//! The authorization endpoint: from a client's request to its code.

pub use super::request::Request;

use super::{
    claims::{self, Hint},
    clients,
    errand::Errand,
    fault, issuer, required, trouble,
};
use crate::{
    crypto::random,
    db::{self, oidc_grants::Grant},
    domain::{
        Panel, RedirectTarget, Seconds,
        client::{Client, Trouble},
        oidc::{Fault, Parameters, Scope, Scopes, answer_at},
    },
    service::{
        Error, Result, Visit,
        access::{own_account, sessions::SignedIn},
        base::limits::{Counter, Limit},
        profile::confirm_address,
    },
};
use secrecy::ExposeSecret;

const CODE_LIFETIME: Seconds = Seconds::minutes(1);

pub enum Outcome {
    /// To the client's address, with a code or an error.
    Answer(String),
    /// To a panel, and from there to this target.
    Ask(Panel, RedirectTarget),
}

/// Until this has passed, an error is shown to the visitor and sent nowhere.
async fn client_at(visit: &Visit, client_id: &str, redirect_uri: &str) -> Result<Client> {
    let client = clients::find(visit, client_id).await?;
    let client = client.ok_or_else(|| fault(Fault::InvalidRequest, "client_id is unknown at this store"))?;
    if !client.may_return_to(redirect_uri) {
        trouble::note(visit, &client, Trouble::UnlistedRedirect, redirect_uri).await?;
        return Err(fault(
            Fault::InvalidRequest,
            "redirect_uri is not exactly one that is listed for this client",
        ));
    }
    Ok(client)
}

/// `visitor` is the customer whose cookie the browser has.
pub async fn begin(visit: &Visit, parameters: &Parameters, visitor: Option<&SignedIn>) -> Result<Outcome> {
    let redirect_uri = required(parameters, "redirect_uri")?;
    let client = client_at(visit, required(parameters, "client_id")?, redirect_uri).await?;
    let outcome = async {
        let prompt: Vec<_> = parameters.get("prompt").unwrap_or_default().split_whitespace().collect();
        let lacks_pkce = client.needs_pkce && parameters.get("code_challenge").is_none();
        let trouble = if lacks_pkce { Trouble::NoPkce } else { Trouble::BadRequest };
        let request = read(visit, &client, parameters, &prompt, visitor).await;
        let request = trouble::noting(visit, &client, trouble, request).await?;
        let may_ask = prompt != ["none"];
        match visitor.filter(|own| request.accepts(&client, own)) {
            Some(own) => admit(visit, &client, own, request, may_ask).await,
            None if !may_ask => Err(fault(Fault::LoginRequired, "the visitor would have to sign in")),
            None if prompt.contains(&"create") => ask(visit, Panel::Register, request),
            None if parameters.get("panel") == Some("forgot") => ask(visit, Panel::Forgot, request),
            None => ask(visit, Panel::Login, request),
        }
    };
    tell_client(visit, redirect_uri, parameters.get("state"), outcome.await)
}

/// After the visitor has been to our pages.
pub async fn resume(visit: &Visit, request: Request, visitor: Option<&SignedIn>) -> Result<Outcome> {
    let client = client_at(visit, &request.client_id, &request.redirect_uri).await?;
    let (redirect_uri, state) = (request.redirect_uri.clone(), request.state.clone());
    let outcome = match visitor {
        Some(own) if request.accepts(&client, own) => admit(visit, &client, own, request, true).await,
        Some(own) if request.finds_fresh(own) => {
            Err(fault(Fault::LoginRequired, "someone other than id_token_hint names is signed in"))
        }
        _ => ask(visit, Panel::Login, request),
    };
    tell_client(visit, &redirect_uri, state.as_deref(), outcome)
}

/// Gives the code, unless the customer must confirm their e-mail address first.
async fn admit(
    visit: &Visit,
    client: &Client,
    own: &SignedIn,
    request: Request,
    may_ask: bool,
) -> Result<Outcome> {
    let is_proven = own.customer().email_proven_at.is_some();
    if is_proven || (!request.needs_proven_email && claims::may_have_email(visit, client, own).await?) {
        return grant(visit, own, request).await;
    }
    if !may_ask {
        return Err(fault(
            Fault::InteractionRequired,
            "the visitor would have to confirm their e-mail address",
        ));
    }
    if !confirm_address::is_awaiting_code(visit, own).await? {
        match confirm_address::request(visit, own).await {
            // The panel's own button says how long to wait.
            Ok(()) | Err(Error::Limited { .. }) => {}
            Err(error) => return Err(error),
        }
    }
    ask(visit, Panel::ProveAddress, request)
}

fn tell_client(
    visit: &Visit,
    redirect_uri: &str,
    state: Option<&str>,
    outcome: Result<Outcome>,
) -> Result<Outcome> {
    let Err(Error::Oidc(fault, cause)) = outcome else { return outcome };
    let answer = [
        ("error", Some(fault.name())),
        ("error_description", Some(&cause)),
        ("state", state),
        ("iss", Some(issuer(visit))),
    ];
    Ok(Outcome::Answer(answer_at(redirect_uri, &answer)))
}

fn check_flow(parameters: &Parameters) -> Result<()> {
    for (name, unsupported) in
        [("request", Fault::RequestNotSupported), ("request_uri", Fault::RequestUriNotSupported)]
    {
        if parameters.get(name).is_some() {
            return Err(fault(unsupported, "send plain parameters instead"));
        }
    }
    if required(parameters, "response_type")? != "code" {
        return Err(fault(Fault::UnsupportedResponseType, "response_type must be code"));
    }
    if parameters.get("response_mode").is_some_and(|mode| mode != "query") {
        return Err(fault(Fault::InvalidRequest, "response_mode must be query"));
    }
    Ok(())
}

fn challenge(client: &Client, parameters: &Parameters) -> Result<Option<String>> {
    let is_s256 = |text: &str| {
        text.len() == 43 && text.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b))
    };
    let cause = match (parameters.get("code_challenge"), parameters.get("code_challenge_method")) {
        (Some(challenge), Some("S256")) if is_s256(challenge) => return Ok(Some(challenge.to_owned())),
        (None, _) if !client.needs_pkce => return Ok(None),
        (None, _) => {
            "code_challenge is missing; a client that cannot use PKCE must be added with --allow-no-pkce"
        }
        (_, Some("S256")) => "code_challenge must be 43 characters of base64url",
        _ => "code_challenge_method must be S256",
    };
    Err(fault(Fault::InvalidRequest, cause))
}

async fn read(
    visit: &Visit,
    client: &Client,
    parameters: &Parameters,
    prompt: &[&str],
    visitor: Option<&SignedIn>,
) -> Result<Request> {
    check_flow(parameters)?;
    let invalid = |cause| fault(Fault::InvalidRequest, cause);
    let scopes = Scopes::parse(parameters.get("scope").unwrap_or_default());
    if !scopes.has(Scope::OpenId) {
        return Err(fault(Fault::InvalidScope, "scope must include openid"));
    }
    if prompt.contains(&"none") && prompt.len() > 1 {
        return Err(invalid("prompt=none cannot go with another value"));
    }
    let max_age = parameters
        .get("max_age")
        .map(str::parse::<u32>)
        .transpose()
        .map_err(|_| invalid("max_age must be a number of seconds"))?;
    let wants_new =
        max_age == Some(0) || prompt.iter().any(|word| ["login", "select_account", "create"].contains(word));
    let subject = match parameters.get("id_token_hint") {
        Some(token) => Some(
            Hint::read(visit, token)
                .await?
                .ok_or_else(|| invalid("id_token_hint is not from this store"))?
                .sub,
        ),
        None => None,
    };
    let owned = |name| parameters.get(name).map(str::to_owned);
    let mut request = Request {
        client_id: client.id.clone(),
        redirect_uri: owned("redirect_uri").unwrap_or_default(),
        state: owned("state"),
        scope: scopes.text(),
        nonce: owned("nonce"),
        challenge: challenge(client, parameters)?,
        login_hint: owned("login_hint").filter(|hint| hint.len() <= 254),
        subject,
        signed_in_since: wants_new.then_some(0).or(max_age).map(|age| (visit.now() - Seconds(age)).0),
        not_session: None,
        needs_proven_email: parameters.get("email_verified") == Some("true"),
    };
    request.not_session = visitor
        .filter(|own| wants_new || !request.accepts(client, own))
        .map(|own| own.session_id().to_owned());
    Ok(request)
}

impl Request {
    fn finds_fresh(&self, own: &SignedIn) -> bool {
        self.signed_in_since.is_none_or(|since| since <= own.since().0)
            && self.not_session.as_deref() != Some(own.session_id())
    }

    fn accepts(&self, client: &Client, own: &SignedIn) -> bool {
        self.finds_fresh(own)
            && self.subject.as_ref().is_none_or(|subject| *subject == claims::subject(client, own))
    }
}

fn ask(visit: &Visit, panel: Panel, request: Request) -> Result<Outcome> {
    let target = Errand::Authorize(request.into()).target(visit)?;
    Ok(Outcome::Ask(
        panel,
        target.ok_or_else(|| fault(Fault::InvalidRequest, "state and nonce are too long"))?,
    ))
}

async fn grant(visit: &Visit, own: &SignedIn, request: Request) -> Result<Outcome> {
    let (code, limit) =
        (random::token(), Counter::new(visit, Limit::Refresh, &format!("authorize {}", own.session_id())));
    let grant = Grant {
        id: random::id(),
        client_id: request.client_id,
        session_id: own.session_id().to_owned(),
        scopes: Scopes::parse(&request.scope),
        redirect_uri: request.redirect_uri,
        code_challenge: request.challenge,
        nonce: request.nonce,
    };
    let (mut tx, _) = own_account::edit_within(visit, own, &limit).await?;
    let digest = visit.digest("oidc_code", code.expose_secret());
    db::oidc_grants::insert(&mut tx, visit.store().id, &grant, &digest, visit.now() + CODE_LIFETIME).await?;
    visit.app.commit(tx).await?;
    let answer = [
        ("code", Some(code.expose_secret())),
        ("state", request.state.as_deref()),
        ("iss", Some(issuer(visit))),
    ];
    Ok(Outcome::Answer(answer_at(&grant.redirect_uri, &answer)))
}

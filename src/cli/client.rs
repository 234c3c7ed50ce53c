use crate::{
    domain::{Name, oidc::Client},
    service::{
        access::authority::Authority,
        shop::{
            clients::{self, Kind, NewClient},
            keys,
        },
    },
};
use anyhow::anyhow;
use secrecy::ExposeSecret;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Let a shop platform sign customers in by OpenID Connect, and print its id and secret
    Add {
        name: String,
        /// Where it gets its codes, letter for letter; more than once for several
        #[arg(long, required = true, value_name = "URI", value_parser = Client::parse_uri)]
        redirect_uri: Vec<String>,
        /// Where customers may be sent after a logout, beside the redirect addresses
        #[arg(long, value_name = "URI", value_parser = Client::parse_uri)]
        post_logout_redirect_uri: Vec<String>,
        /// For an app or a script, which can keep no secret
        #[arg(long)]
        public: bool,
        /// For a plug-in that cannot use PKCE
        #[arg(long, conflicts_with = "public")]
        allow_no_pkce: bool,
    },
    /// Show each client's id, name and redirect addresses
    List,
    /// Remove a client, and end its tokens
    Remove { client_id: String },
    /// Sign with the next key from now on; tokens signed so far stay valid
    RotateKey {
        /// After a leak: withdraw every earlier key, and its tokens with it
        #[arg(long)]
        revoke: bool,
    },
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let permit = authority.permit()?;
        match self {
            Self::Add { name, redirect_uri, post_logout_redirect_uri, public, allow_no_pkce } => {
                let name = Name::parse(&name)
                    .map_err(|problem| anyhow!("<NAME>: {}", authority.visit().text().problem(problem)))?;
                let kind = match (public, allow_no_pkce) {
                    (true, _) => Kind::Public,
                    (false, true) => Kind::ConfidentialWithoutPkce,
                    (false, false) => Kind::Confidential,
                };
                let new = NewClient {
                    name,
                    kind,
                    redirect_uris: redirect_uri,
                    logout_uris: post_logout_redirect_uri,
                };
                let (id, secret) = clients::add(&permit, new).await?;
                println!("client_id: {id}");
                if let Some(secret) = secret {
                    println!("client_secret: {}", secret.expose_secret());
                }
                println!("issuer: {}", permit.visit().store().url.as_str());
            }
            Self::List => {
                for client in clients::list(&permit).await? {
                    println!("{}\t{}\t{}", client.id, client.name, client.redirect_uris.join(" "));
                }
            }
            Self::Remove { client_id } => {
                clients::remove(&permit, &client_id)
                    .await
                    .map_err(super::or_say("there is no such client; `latchkey client list` shows them"))?;
                println!("Removed client {client_id}.");
            }
            Self::RotateKey { revoke } => {
                keys::rotate(&permit, revoke).await?;
                println!("A new key signs from now on.");
            }
        }
        Ok(())
    }
}

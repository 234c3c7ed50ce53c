use crate::{
    domain::{
        Name,
        client::{Client, Kind, Platform, Setup},
    },
    service::{
        Visit,
        access::authority::{Authority, Permit, may},
        shop::{clients, instructions, keys},
    },
    web::Section,
};
use anyhow::{anyhow, bail, ensure};
use secrecy::ExposeSecret;

#[derive(clap::Args)]
pub struct Add {
    name: String,
    /// wordpress, for our own plug-in, or other. The client then gets the uid as `sub`, and only proven addresses
    #[arg(long, value_parser = |name: &str| Platform::named(name).ok_or("expected wordpress or other"))]
    platform: Option<Platform>,
    /// The address of the WordPress shop
    #[arg(long, value_parser = Setup::parse_shop_url, conflicts_with_all = OWN_ADDRESSES)]
    url: Option<String>,
    /// Where it gets its codes, letter for letter; more than once for several
    #[arg(long, required_unless_present_any = ["platform", "url"], value_name = "URI", value_parser = Client::parse_app_uri)]
    redirect_uri: Vec<String>,
    /// Where customers may be sent after a logout, beside the redirect addresses
    #[arg(long, value_name = "URI", value_parser = Client::parse_app_uri)]
    post_logout_redirect_uri: Vec<String>,
    /// Where it is told that a session has ended
    #[arg(long, value_name = "URI", value_parser = Client::parse_uri)]
    backchannel_logout_uri: Option<String>,
    /// For an app or a script, which can keep no secret. It may use its own scheme, or any loopback port
    #[arg(long)]
    public: bool,
    /// For a plug-in that cannot use PKCE
    #[arg(long, conflicts_with = "public")]
    allow_no_pkce: bool,
}

/// The WordPress plug-in fixes what these would set.
const OWN_ADDRESSES: [&str; 5] =
    ["redirect_uri", "post_logout_redirect_uri", "backchannel_logout_uri", "public", "allow_no_pkce"];

impl Add {
    fn setup(self, visit: &Visit) -> anyhow::Result<Setup> {
        let name = Name::parse(&self.name)
            .map_err(|problem| anyhow!("<NAME>: {}", visit.text().problem(problem)))?;
        match (self.platform, &self.url) {
            (Some(Platform::WordPress), Some(shop)) => return Ok(Setup::for_wordpress(name, shop)),
            (Some(Platform::WordPress), None) => {
                bail!("--platform wordpress needs --url, with the shop's address")
            }
            (_, Some(_)) => bail!("--url is only for --platform wordpress"),
            (_, None) => ensure!(!self.redirect_uri.is_empty(), "--platform other needs --redirect-uri"),
        }
        for uri in self.redirect_uri.iter().chain(&self.post_logout_redirect_uri) {
            ensure!(
                self.public || Client::parse_uri(uri).is_ok(),
                "{uri}: an app's own scheme needs --public"
            );
        }
        Ok(Setup {
            name,
            kind: Kind::of(self.public, self.allow_no_pkce),
            platform: self.platform,
            redirect_uris: self.redirect_uri,
            logout_uris: self.post_logout_redirect_uri,
            backchannel_logout_uri: self.backchannel_logout_uri,
        })
    }

    async fn run(self, permit: &Permit<may::Keys>) -> anyhow::Result<()> {
        let visit = permit.visit();
        let (id, secret) = clients::connect(permit, self.setup(visit)?).await?;
        let client = clients::get(permit, &id).await?;
        for (name, value) in
            instructions::values(visit, &client, secret.as_ref().map(ExposeSecret::expose_secret))
        {
            println!("{name}: {value}");
            // Scripts read a plain client's output, which ends here.
            if client.platform.is_none() && name == "issuer" {
                break;
            }
        }
        if client.platform == Some(Platform::WordPress) {
            let page = visit.store().link(Section::Connections.path());
            eprintln!(
                "Upload the plug-in from {page} to WordPress, and paste the connection code under Settings, Latchkey."
            );
        }
        if instructions::may_get_unproven_addresses(visit, &client).await? {
            eprintln!("warning: {}", instructions::UNPROVEN_WARNING);
        }
        Ok(())
    }
}

#[derive(clap::Subcommand)]
pub enum Command {
    /// Let a shop platform sign customers in by OpenID Connect, and print what to enter there
    Add(Add),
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
            Self::Add(add) => add.run(&permit).await?,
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

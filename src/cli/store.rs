use crate::service::{access::authority::Authority, staff::stores};
use secrecy::ExposeSecret;

const UNKNOWN: &str = "no store has this code; `latchkey store list` shows them";

type Setting = (String, String);

#[derive(clap::Subcommand)]
pub enum Command {
    /// Add a store, with its own customers, at a host name of its own
    Add {
        /// A short name for commands and webhooks
        code: String,
        /// Where its customers reach Latchkey
        #[arg(long)]
        url: String,
        #[arg(long)]
        name: Option<String>,
        #[arg(long)]
        language: Option<String>,
        /// Any other setting of a store, by its key in latchkey.toml
        #[arg(long, value_name = "KEY=VALUE", value_parser = setting)]
        set: Vec<Setting>,
    },
    /// Change a store's settings; an empty value restores the default
    Set {
        code: String,
        #[arg(required = true, value_name = "KEY=VALUE", value_parser = setting)]
        settings: Vec<Setting>,
    },
    /// Show each store's code, URL and name
    List,
    /// Print the key that a store's access tokens are signed with
    Secret { code: String },
}

fn setting(text: &str) -> Result<Setting, &'static str> {
    text.split_once('=').map(|(key, value)| (key.to_owned(), value.to_owned())).ok_or("expected KEY=VALUE")
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let permit = authority.permit()?;
        match self {
            Self::Add { code, url, name, language, set } => {
                let named = [("public_url", Some(url)), ("store_name", name), ("store_language", language)];
                let named = named.into_iter().filter_map(|(key, value)| Some((key.to_owned(), value?)));
                stores::add(&permit, &code, named.chain(set).collect()).await?;
                settle().await;
                println!(
                    "Added the store {code}. `latchkey store secret {code}` prints the key of its access tokens."
                );
            }
            Self::Set { code, settings } => {
                stores::change(&permit, &code, settings).await.map_err(super::or_say(UNKNOWN))?;
                settle().await;
                println!("Changed the store {code}.");
            }
            Self::List => stores::list(&permit)
                .iter()
                .for_each(|store| println!("{}\t{}\t{}", store.code, store.url, store.name)),
            Self::Secret { code } => {
                let permit = permit.at_store(Some(&code)).map_err(|_| anyhow::anyhow!(UNKNOWN))?;
                println!("{}", stores::access_secret(&permit)?.expose_secret());
            }
        }
        Ok(())
    }
}

/// Waits until running servers have seen the change, so that a script's next step can rely on it.
pub(super) async fn settle() {
    tokio::time::sleep(crate::service::base::stores::POLL_EVERY * 3).await;
}

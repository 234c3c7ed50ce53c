use crate::{
    domain::forms::WebhookUrl,
    service::{access::authority::Authority, staff::webhooks},
};
use anyhow::anyhow;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Send a store's events to an address, and print the secret that signs them
    Add { url: String },
    /// Show each webhook's id and address
    List,
    /// Stop sending to a webhook, and drop what is queued for it
    Remove { id: i64 },
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let permit = authority.permit()?;
        match self {
            Self::Add { url } => {
                let url = WebhookUrl::parse(&url)
                    .map_err(|_| anyhow!("<URL>: expected an http or https address"))?;
                let (webhook, secret) = webhooks::add(&permit, url).await?;
                println!("id: {}\nsecret: {secret}", webhook.id);
            }
            Self::List => webhooks::list(&permit)
                .await?
                .iter()
                .for_each(|webhook| println!("{}\t{}", webhook.id, webhook.url)),
            Self::Remove { id } => {
                webhooks::remove(&permit, id)
                    .await
                    .map_err(super::or_say("there is no such webhook; `latchkey webhook list` shows them"))?;
                println!("Removed webhook {id}.");
            }
        }
        Ok(())
    }
}

use crate::service::{Visit, webhooks};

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
    pub async fn run(self, visit: Visit) -> anyhow::Result<()> {
        match self {
            Self::Add { url } => {
                let (id, endpoint) = webhooks::add(&visit, &url).await?;
                println!("id: {id}\nsecret: {}", endpoint.secret);
            }
            Self::List => webhooks::list(&visit)
                .await?
                .iter()
                .for_each(|(id, endpoint)| println!("{id}\t{}", endpoint.url)),
            Self::Remove { id } => {
                webhooks::remove(&visit, id).await?;
                println!("Removed webhook {id}.");
            }
        }
        Ok(())
    }
}

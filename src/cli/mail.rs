use crate::{
    domain::Email,
    service::{access::authority::Authority, base::mail},
};
use anyhow::{Context, anyhow};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Send one mail now, and explain a failure
    Test { address: String },
}

impl Command {
    pub async fn run(self, visit: Authority) -> anyhow::Result<()> {
        let Self::Test { address } = self;
        let to = Email::parse(&address)
            .map_err(|problem| anyhow!("{address}: {}", visit.visit().text().problem(problem)))?;
        mail::send_test(visit.visit(), &to).await.context("no mail was sent")?;
        println!(
            "The SMTP server accepted a mail from {} to {}.",
            visit.visit().store().sender_address,
            to.readable()
        );
        Ok(())
    }
}

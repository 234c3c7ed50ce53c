use crate::{
    domain::forms::LimitSubject,
    service::{access::authority::Authority, staff::customers},
};
use anyhow::anyhow;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Forget the attempts that count against someone
    Clear {
        /// A client's IP address, an e-mail address or a username
        who: String,
    },
}

impl Command {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let Self::Clear { who } = self;
        let subject = LimitSubject::parse(&who)
            .map_err(|problem| anyhow!("<WHO>: {}", authority.visit().text().problem(problem)))?;
        match customers::clear_limit(&authority.permit()?, &subject).await? {
            0 => println!("Nothing counts against {who}."),
            count => println!("Cleared what counted against {who} ({count} in all)."),
        }
        Ok(())
    }
}

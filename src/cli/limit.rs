use crate::{
    domain::LoginName,
    service::{
        Visit,
        limits::{self, Subject},
    },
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
    pub async fn run(self, visit: Visit) -> anyhow::Result<()> {
        let Self::Clear { who } = self;
        let subject =
            who.parse().map(Subject::Address).or_else(|_| LoginName::parse(&who).map(Subject::Name));
        let subject = subject.map_err(|problem| anyhow!("<WHO>: {}", visit.text().problem(problem)))?;
        match limits::clear(&visit, &subject).await? {
            0 => println!("Nothing counts against {who}."),
            count => println!("Cleared what counted against {who} ({count} in all)."),
        }
        Ok(())
    }
}

use crate::service::{access::authority::Authority, import::export};
use anyhow::Context;
use std::{
    fs::OpenOptions,
    io::{BufWriter, Write},
    os::unix::fs::OpenOptionsExt,
    path::PathBuf,
};

#[derive(clap::Args)]
pub struct Export {
    /// A new file, instead of standard output
    file: Option<PathBuf>,
    /// Include the password hashes, so that customers keep their passwords
    #[arg(long)]
    with_hashes: bool,
}

impl Export {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let output: Box<dyn Write> = match &self.file {
            Some(path) => Box::new(
                OpenOptions::new()
                    .write(true)
                    .create_new(true)
                    .mode(0o600)
                    .open(path)
                    .with_context(|| format!("cannot make {}", path.display()))?,
            ),
            None => Box::new(std::io::stdout()),
        };
        let count = export::write(&authority.permit()?, self.with_hashes, BufWriter::new(output)).await?;
        eprintln!("Customers written: {count}");
        eprintln!(
            "Left out: {}staff, registrations that wait for activation, avatars, messages, sessions, linked providers, \
             passkeys, authenticator apps, notes, accepted terms, the wording of consents and the results of VAT checks. A backup has everything.",
            if self.with_hashes { "" } else { "passwords (see --with-hashes), " }
        );
        Ok(())
    }
}

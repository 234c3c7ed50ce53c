use crate::{
    config::Settings,
    service::{access::authority::Authority, import::backup},
};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Backup {
    /// New or empty
    folder: PathBuf,
}

impl Backup {
    pub async fn run(self, authority: Authority) -> anyhow::Result<()> {
        let has_secret = backup::back_up(&authority.permit()?, &self.folder).await?;
        println!(
            "Copied to {0}. To put it back, stop the server and run `latchkey restore {0}`.",
            self.folder.display()
        );
        if !has_secret {
            println!("The copy opens only with your LATCHKEY_SECRET, which is not in it.");
        }
        Ok(())
    }
}

#[derive(clap::Args)]
pub struct Restore {
    /// A folder that `latchkey backup` made, or a downloaded backup. Without it, only the next id moves ahead, as it must after pg_restore
    pub backup: Option<PathBuf>,
}

impl Restore {
    pub async fn from_backup(settings: &Settings, folder: &Path) -> anyhow::Result<()> {
        let restored = backup::restore(&settings.storage, folder).await?;
        println!("Restored {}.", folder.display());
        if let Some(replaced) = restored.replaced {
            println!(
                "What was there before is now in {}. Delete that folder once all is well.",
                replaced.display()
            );
        }
        announce(restored.next_id);
        Ok(())
    }

    pub async fn ids_alone(authority: Authority) -> anyhow::Result<()> {
        backup::skip_ids(&authority.permit()?).await.map(announce)
    }
}

fn announce(next_id: i64) {
    println!(
        "New customers get ids from {next_id} on, so none gets an id that was given out after the backup."
    );
}

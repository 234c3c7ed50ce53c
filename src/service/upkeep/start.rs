//! Starting a server.

use crate::{
    clock::Clock,
    config::Settings,
    service::{App, Visit, access::staff::providers, staff::links},
};
use std::sync::Arc;

impl App {
    /// Migrates the database, and closes the ways in that the settings no longer allow. An error names the setting to look at.
    pub async fn open(settings: Settings, clock: Arc<dyn Clock>) -> anyhow::Result<Arc<Self>> {
        let app = Self::assemble(settings, clock).await?;
        app.db.skip_ids_if_backup().await?;
        let (visit, mut tx) = (Visit::local(app.clone(), None)?.among_staff(), app.db.write().await?);
        providers::settle_fixed_accounts(&visit, &mut tx).await?;
        links::void_for_first_owner_if_any(&visit, &mut tx).await?;
        app.commit(tx).await?;
        Ok(app)
    }
}

//! The command line. Every command works while a server runs, but for putting a backup in its place.

mod backup;
mod client;
mod doctor;
mod export;
mod field;
mod import;
mod limit;
mod logging;
mod mail;
mod memory;
mod serve;
mod staff;
mod store;
mod webhook;

use crate::{
    clock::SystemClock,
    config::{DatabaseUrl, Settings, Source},
    service::{App, Error, access::authority::Authority},
};
use anyhow::{Context, bail};
use clap::{Parser, Subcommand};
use std::{
    path::{Path, PathBuf},
    process::ExitCode,
    sync::Arc,
};

const DEFAULT_SETTINGS_FILE: &str = "latchkey.toml";

/// The account system for online shops.
#[derive(Parser)]
#[command(version, after_help = "Settings come from latchkey.toml, and LATCHKEY_* variables override them.")]
pub struct Cli {
    /// Read settings from this file instead of ./latchkey.toml
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    /// The store that the command acts on, instead of the first
    #[arg(long, global = true, value_name = "CODE")]
    store: Option<String>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Migrate the database and serve
    Serve,
    /// Check the settings, the database, the mail server and the sign-in providers
    Doctor,
    /// Move customers in from another system, with their passwords
    Import(Box<import::Command>),
    /// Write a store's customers and addresses as CSV
    Export(export::Export),
    /// Copy a SQLite installation, also while it runs
    Backup(backup::Backup),
    /// Put a backup in place, and move the next id far ahead
    Restore(backup::Restore),
    /// Set up staff accounts
    #[command(subcommand)]
    Staff(staff::Command),
    /// Serve more than one shop
    #[command(subcommand)]
    Store(store::Command),
    /// Ask customers for details of the store's own
    #[command(subcommand)]
    Field(field::Command),
    /// Connect a shop platform by OpenID Connect
    #[command(subcommand)]
    Client(client::Command),
    /// Tell the shop what happens
    #[command(subcommand)]
    Webhook(webhook::Command),
    /// Check that mail gets out
    #[command(subcommand)]
    Mail(mail::Command),
    /// Lift a limit or a lock
    #[command(subcommand)]
    Limit(limit::Command),
}

impl Cli {
    pub async fn run(self) -> ExitCode {
        let settings = read_settings(self.config.as_deref());
        let logs_json = settings.as_ref().is_ok_and(|settings| settings.server.logs_json);
        match async { self.run_with(settings?).await }.await {
            Ok(()) => return ExitCode::SUCCESS,
            Err(error) if logs_json => tracing::error!("{error:#}"),
            Err(error) => eprintln!("latchkey: {error:#}"),
        }
        ExitCode::FAILURE
    }

    async fn run_with(self, settings: Settings) -> anyhow::Result<()> {
        logging::start(&settings.server);
        for warning in &settings.warnings {
            tracing::warn!("{warning}");
        }
        if let Command::Import(import) = &self.command
            && let Some(check) = &import.check
        {
            return check.run(&settings);
        }
        if let Command::Restore(backup::Restore { backup: Some(folder) }) = &self.command {
            return backup::Restore::from_backup(&settings, folder).await;
        }
        if let Command::Doctor = self.command {
            return doctor::run(settings).await;
        }
        if let DatabaseUrl::Sqlite(path) = &settings.storage.database
            && !path.exists()
        {
            let advice = "run this in the server's folder, or with its settings";
            match self.command {
                Command::Export(_) | Command::Backup(_) | Command::Restore(_) => {
                    bail!("there is no database at {}; {advice}", path.display())
                }
                Command::Serve => {}
                _ => tracing::warn!(
                    "making a new database at {}; if you have one already, {advice}",
                    path.display()
                ),
            }
        }
        let app = match self.command {
            Command::Serve => {
                memory::keep_small();
                App::open(settings, Arc::new(SystemClock)).await?
            }
            _ => App::assemble(settings, Arc::new(SystemClock)).await?,
        };
        let authority = Authority::of_command(app.clone(), self.store.as_deref())?;
        let outcome = match self.command {
            Command::Serve => serve::run(authority.visit()).await,
            Command::Doctor => Ok(()),
            Command::Import(command) => command.run(authority).await,
            Command::Export(command) => command.run(authority).await,
            Command::Backup(command) => command.run(authority).await,
            Command::Restore(_) => backup::Restore::ids_alone(authority).await,
            Command::Staff(command) => command.run(authority).await,
            Command::Store(command) => command.run(authority).await,
            Command::Field(command) => command.run(authority).await,
            Command::Client(command) => command.run(authority).await,
            Command::Webhook(command) => command.run(authority).await,
            Command::Mail(command) => command.run(authority).await,
            Command::Limit(command) => command.run(authority).await,
        };
        app.close().await;
        outcome
    }
}

/// Words for "not found", which only a command can give.
fn or_say(words: &'static str) -> impl Fn(Error) -> anyhow::Error {
    move |error| if matches!(error, Error::NotFound) { anyhow::anyhow!(words) } else { error.into() }
}

fn read_settings(file: Option<&Path>) -> anyhow::Result<Settings> {
    let mut source = Source::default();
    if let Some(path) = file.or(Some(Path::new(DEFAULT_SETTINGS_FILE)).filter(|path| path.exists())) {
        let text =
            std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        source.add_file(&path.display().to_string(), &text);
    }
    let lossy = |text: std::ffi::OsString| text.to_string_lossy().into_owned();
    source.add_variables(std::env::vars_os().map(|(name, value)| (lossy(name), lossy(value))));
    Ok(Settings::load(source)?)
}

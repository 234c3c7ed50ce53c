use super::{Source, parse, read_secret};
use secrecy::SecretString;
use std::path::PathBuf;

#[derive(Debug)]
pub struct StorageSettings {
    pub data_dir: PathBuf,
    pub database: DatabaseUrl,
    pub max_connections: u32,
    pub secret: Option<SecretString>,
}

#[derive(Debug)]
pub enum DatabaseUrl {
    Sqlite(PathBuf),
    Postgres(SecretString),
}

impl StorageSettings {
    pub(super) fn read(source: &mut Source) -> Self {
        let data_dir: PathBuf = source.get("data_dir", "./data".into(), parse::typed("a folder"));
        let database =
            source.get("database_url", DatabaseUrl::Sqlite(data_dir.join("latchkey.db")), database_url);
        // Each of SQLite's is a thread with a cache of its own.
        let connections = if matches!(database, DatabaseUrl::Sqlite(_)) { 4 } else { 10 };
        Self {
            database,
            data_dir,
            max_connections: source.get("database_connections", connections, parse::number(1..=1000)),
            secret: read_secret(source, "secret"),
        }
    }
}

fn database_url(text: &str) -> parse::Parsed<DatabaseUrl> {
    let expected = || "postgres://user:password@host/database, or sqlite: and the path of a file".to_owned();
    match text.split_once(':') {
        Some(("postgres" | "postgresql", _)) if url::Url::parse(text).is_ok() => {
            Ok(DatabaseUrl::Postgres(text.into()))
        }
        Some(("sqlite", rest)) => {
            let path = rest.strip_prefix("//").unwrap_or(rest);
            // The file is always made when missing, so the one option in common use changes nothing.
            let path = path.strip_suffix("?mode=rwc").unwrap_or(path);
            let is_file = !path.is_empty() && path != ":memory:" && !path.contains('?');
            is_file.then(|| DatabaseUrl::Sqlite(path.into())).ok_or_else(expected)
        }
        _ => Err(expected()),
    }
}

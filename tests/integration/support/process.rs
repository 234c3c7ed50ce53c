use super::{Database, Value, eventually};
use std::{
    path::PathBuf,
    process::{Child, Command},
};

/// The real binary, in an empty folder.
pub struct Installation {
    pub folder: tempfile::TempDir,
    pub db: Database,
    settings: Vec<(String, String)>,
}

pub struct Server {
    pub address: String,
    pub child: Child,
    log: PathBuf,
}

impl Installation {
    pub async fn new(settings: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let db = Database::create(folder.path()).await;
        let database = (!db.is_sqlite()).then_some(("DATABASE_URL", db.url.as_str()));
        let settings = database
            .iter()
            .chain(settings)
            .map(|(key, value)| (format!("LATCHKEY_{key}"), value.to_string()))
            .collect();
        Self { folder, db, settings }
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_latchkey"));
        command.args(arguments).current_dir(self.folder.path()).env_clear().envs(self.settings.clone());
        command
    }

    /// Whether it succeeded, and all that it printed.
    pub async fn run(&self, arguments: &[&str], variables: &[(&str, &str)]) -> (bool, String) {
        let mut command = self.command(arguments);
        command.envs(variables.iter().copied());
        let output = tokio::task::spawn_blocking(move || command.output().unwrap()).await.unwrap();
        (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
    }

    pub async fn serve(&self) -> Server {
        let address = std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().to_string();
        let log = self.folder.path().join(format!("{}.log", address.replace(':', "-")));
        let file = std::fs::File::create(&log).unwrap();
        let mut command = self.command(&["serve"]);
        let child = command
            .env("LATCHKEY_LISTEN", &address)
            .stdout(file.try_clone().unwrap())
            .stderr(file)
            .spawn()
            .unwrap();
        let mut server = Server { address, child, log };
        eventually("the server to start", async || {
            assert!(server.child.try_wait().unwrap().is_none(), "{}", server.log());
            server.get("/readyz").await.ok()
        })
        .await;
        server
    }
}

impl Server {
    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    fn client() -> reqwest::Client {
        reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap()
    }

    pub async fn get(&self, path: &str) -> reqwest::Result<(u16, String)> {
        let response = Self::client()
            .get(format!("http://{}{path}", self.address))
            .header("x-forwarded-for", "192.0.2.1")
            .send()
            .await?;
        Ok((response.status().as_u16(), response.text().await?))
    }

    pub async fn status_with(&self, path: &str, header: &str, value: &str) -> u16 {
        let request = Self::client().get(format!("http://{}{path}", self.address)).header(header, value);
        request.send().await.unwrap().status().as_u16()
    }

    pub async fn api(&self, route: &str, body: Value) -> (u16, Value) {
        let request = Self::client().post(format!("http://{}/wp-json/ct-auth/v1{route}", self.address));
        let response =
            request.header("content-type", "application/json").body(body.to_string()).send().await.unwrap();
        (response.status().as_u16(), serde_json::from_str(&response.text().await.unwrap()).unwrap())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

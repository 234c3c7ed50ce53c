mod dashboard;
mod downloads;
mod fields;
mod helping;
mod legal;
mod look;
mod mail;
mod settings;

use crate::support::*;
use latchkey::service::oidc::clients::Kind;

/// What would run or compute if it were not kept as text.
const HOSTILE: &str = "=<img src=x onerror=alert(1)>{{ 7*7 }}";
const HOSTILE_AS_HTML: &str = "=&lt;img src=x onerror=alert(1)&gt;{{ 7*7 }}";

/// Past the time for which a sign-in counts as proof.
const A_WHILE: i64 = 20 * MINUTE;

impl Client {
    /// Saves the first store's page of this subject.
    async fn set(&self, subject: &str, fields: Value) -> Reply {
        self.call("admin-update-store", with(with(fields, "id", "1"), "subject", subject)).await
    }

    /// Saves the first store's page with the files.
    async fn set_files(&self, path: &str, texts: &[(&str, &str)], files: &[(&str, &[u8])]) -> Reply {
        let mut body = Vec::new();
        let texts = [("id", "1"), ("subject", "brand")]
            .iter()
            .chain(texts)
            .map(|(name, text)| (*name, "", text.as_bytes()));
        for (name, file, bytes) in
            texts.chain(files.iter().map(|(name, bytes)| (*name, "; filename=\"a.png\"", *bytes)))
        {
            let head = format!("--cut\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n");
            body.extend([head.as_bytes(), bytes, b"\r\n"].concat());
        }
        body.extend(b"--cut--\r\n");
        self.send("POST", path, "multipart/form-data; boundary=cut", body).await
    }

    /// A page without the islands' props, which hold their text as JSON.
    async fn page(&self, path: &str) -> String {
        let body = self.get(path).await.ok().body;
        let mut pieces = body.split(" data-props=\"");
        let start = pieces.next().unwrap().to_owned();
        pieces.fold(start, |page, piece| page + piece.split_once('"').unwrap().1).replace("<!>", "")
    }

    async fn id_of(&self, email: &str) -> String {
        self.column(&format!("/customers?q={email}"), "id").await[0].to_string()
    }
}

/// The opening tag of the control with this name.
#[track_caller]
fn control<'a>(page: &'a str, name: &str) -> &'a str {
    let wanted = format!(" name=\"{name}\"");
    page.split('<').find(|tag| tag.contains(&wanted)).unwrap_or_else(|| panic!("no {name} in {page}"))
}

fn has_control(page: &str, name: &str) -> bool {
    page.contains(&format!(" name=\"{name}\""))
}

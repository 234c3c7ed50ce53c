//! The browser bundle, served from the binary, and a store's own files.

use super::caller::Caller;
use crate::{domain::StoreFile, service::App};
use axum::{
    Router,
    http::{HeaderMap, HeaderValue, StatusCode, Uri, header},
    response::{IntoResponse, Response},
    routing::get,
};
use std::sync::{Arc, LazyLock};

/// What cargo-leptos builds before the server, or else `build.rs`. A debug build reads it from disk.
#[derive(rust_embed::Embed)]
#[folder = "$SITE_DIR"]
#[allow_missing = true]
struct Site;

/// Whether `scripts/watch` runs this server. It replaces the bundle's files while the server runs.
pub(crate) fn is_watched() -> bool {
    cfg!(debug_assertions) && std::env::var_os("LEPTOS_WATCH").is_some()
}

/// The bundle's folder in URLs. It changes with the content, so browsers may keep the files for good.
pub static BUNDLE_DIR: LazyLock<String> = LazyLock::new(|| {
    if is_watched() {
        return "pkg".to_owned();
    }
    let files = [
        "pkg/latchkey.js",
        "pkg/latchkey.wasm",
        "pkg/latchkey.css",
        "styles/account.css",
        "styles/staff.css",
    ];
    let hashes = files.map(Site::get);
    let version: String =
        hashes.iter().flatten().map(|file| hex::encode(&file.metadata.sha256_hash()[..3])).collect();
    format!("pkg/v{version}")
});

pub fn has_browser_bundle() -> bool {
    Site::get("pkg/latchkey.wasm").is_some()
}

pub fn routes() -> Router<Arc<App>> {
    let icon = get(async |headers: HeaderMap| embedded("favicon.svg", &headers, "public, max-age=86400"));
    Router::new()
        .route("/pkg/{*file}", get(bundle))
        .route("/favicon.svg", icon.clone())
        // A browser asks for this by itself when it shows JSON or plain text.
        .route("/favicon.ico", icon)
}

async fn bundle(uri: Uri, headers: HeaderMap) -> Response {
    // While instances of two releases run side by side, one's script must not be paired with the other's WASM.
    let file = uri.path().strip_prefix(&format!("/{}/", *BUNDLE_DIR));
    let Some(file) = file.filter(|file| !file.contains("..")) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    // Leptos asks for this name when it was compiled without cargo-leptos's variables.
    let file = file.replace("_bg.wasm", ".wasm");
    let path = if file.starts_with("styles/") { file } else { format!("pkg/{file}") };
    embedded(&path, &headers, if is_watched() { "no-store" } else { "public, max-age=31536000, immutable" })
}

fn embedded(path: &str, request: &HeaderMap, cache: &str) -> Response {
    let Some(plain) = Site::get(path) else { return StatusCode::NOT_FOUND.into_response() };
    let accepted =
        request.get(header::ACCEPT_ENCODING).and_then(|value| value.to_str().ok()).unwrap_or_default();
    let compressed = [("br", "br"), ("gzip", "gz")]
        .into_iter()
        .filter(|(coding, _)| accepts(accepted, coding))
        .find_map(|(coding, extension)| Some((coding, Site::get(&format!("{path}.{extension}"))?)));
    let headers = [
        (header::CONTENT_TYPE, plain.metadata.mimetype().to_owned()),
        (header::CACHE_CONTROL, cache.to_owned()),
        (header::VARY, header::ACCEPT_ENCODING.to_string()),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff".to_owned()),
    ];
    match compressed {
        Some((coding, file)) => {
            (headers, [(header::CONTENT_ENCODING, HeaderValue::from_static(coding))], file.data)
                .into_response()
        }
        None => (headers, plain.data).into_response(),
    }
}

fn accepts(accept_encoding: &str, coding: &str) -> bool {
    accept_encoding.split(',').any(|offer| {
        let (name, weight) = offer.split_once(";").unwrap_or((offer, "q=1"));
        name.trim() == coding && weight.trim().strip_prefix("q=").and_then(|q| q.parse().ok()) != Some(0.0)
    })
}

pub(crate) fn store_files() -> Router<Arc<App>> {
    let add = |router: Router<_>, (key, path)| {
        router.route(path, get(async move |caller| store_file(&caller, key)))
    };
    StoreFile::PATHS.into_iter().fold(Router::new(), add)
}

fn store_file(caller: &Caller, key: &str) -> Response {
    let Some(content) = caller.store().look.files.get(key).map(|file| file.content.clone()) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let headers = [
        (header::CONTENT_TYPE, content.media_type.as_str()),
        (header::CACHE_CONTROL, "public, max-age=3600"),
        // An SVG can hold a script.
        (
            header::CONTENT_SECURITY_POLICY,
            "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox",
        ),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    (headers, axum::body::Bytes::from_owner(content.bytes)).into_response()
}

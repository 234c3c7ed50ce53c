//! Tells the server where its browser bundle is, and makes one for a release build that cargo-leptos does not drive.

use std::{env, error::Error, path::PathBuf};

#[cfg(feature = "ssr")]
#[path = "build/bundle.rs"]
mod bundle;
#[cfg(feature = "ssr")]
#[path = "build/linker.rs"]
mod linker;

fn main() -> Result<(), Box<dyn Error>> {
    // The binary embeds folders. The compiler notices a changed file in them, but not a new one.
    println!("cargo::rerun-if-changed=locales");
    println!("cargo::rerun-if-changed=integrations");
    #[cfg(feature = "ssr")]
    if env::var("PROFILE")? == "release" {
        linker::shrink();
    }
    println!("cargo::rustc-env=SITE_DIR={}", site()?.display());
    println!("cargo::rustc-env=LANGUAGE_NAMES={}", language_names()?);
    Ok(())
}

/// As `de=Deutsch,en=English`. With this list the server never touches the file of a language that nobody asks for.
fn language_names() -> Result<String, Box<dyn Error>> {
    let mut names = Vec::new();
    for entry in std::fs::read_dir("locales")? {
        let path = entry?.path();
        let Some(code) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".ftl")) else {
            continue;
        };
        let source = std::fs::read_to_string(&path)?;
        let name = source.lines().find_map(|line| line.strip_prefix("language-name = "));
        names.push(format!("{code}={}", name.ok_or_else(|| format!("{code}.ftl has no language-name"))?));
    }
    names.sort();
    Ok(names.join(","))
}

fn site() -> Result<PathBuf, Box<dyn Error>> {
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    #[cfg(feature = "ssr")]
    if env::var("PROFILE")? == "release" {
        println!("cargo::rerun-if-env-changed=LEPTOS_SITE_ROOT");
        let Ok(built) = env::var("LEPTOS_SITE_ROOT") else { return bundle::build() };
        println!("cargo::rerun-if-changed={built}");
        return Ok(root.join(built));
    }
    Ok(root.join("target/site"))
}

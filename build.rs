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
    Ok(())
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

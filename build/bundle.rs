//! The browser bundle with Cargo alone, for `scripts/run` and `cargo install`.

use std::{
    env,
    error::Error,
    fs::{self, File},
    path::{Path, PathBuf},
    process::Command,
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TARGET: &str = "wasm32-unknown-unknown";

/// Returns the folder to embed.
pub fn build() -> Result<PathBuf> {
    for source in ["src", "style", "public", "Cargo.lock"] {
        println!("cargo::rerun-if-changed={source}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (site, pkg) = (out.join("site"), out.join("site/pkg"));
    if site.exists() {
        fs::remove_dir_all(&site)?;
    }
    wasm_bindgen_cli_support::Bindgen::new()
        .input_path(compile(&out.join("browser"))?)
        .web(true)?
        .remove_name_section(true)
        .generate(&pkg)?;
    fs::rename(pkg.join("latchkey_bg.wasm"), pkg.join("latchkey.wasm"))?;
    fs::copy("style/main.css", pkg.join("latchkey.css"))?;
    copy_folder(Path::new("public"), &site)?;
    for name in ["latchkey.wasm", "latchkey.js", "latchkey.css"] {
        let mut compressed = File::create(pkg.join(format!("{name}.br")))?;
        brotli::BrotliCompress(&mut File::open(pkg.join(name))?, &mut compressed, &Default::default())?;
    }
    Ok(site)
}

fn compile(target_dir: &Path) -> Result<PathBuf> {
    // `cargo install --git` ignores .cargo/config.toml, and the browser must agree with the server on this flag.
    let flags =
        if env::var_os("CARGO_CFG_ERASE_COMPONENTS").is_some() { "--cfg=erase_components" } else { "" };
    let status = Command::new(env::var("CARGO")?)
        .args(["build", "--lib", "--locked", "--no-default-features", "--features=hydrate"])
        .args(["--profile=wasm-release", "--target", TARGET, "--target-dir"])
        .arg(target_dir)
        .env("CARGO_ENCODED_RUSTFLAGS", flags)
        .env("CARGO_BUILD_BUILD_DIR", target_dir)
        .status()?;
    if !status.success() {
        return Err(format!(
            "the browser bundle did not build. If the target is missing: rustup target add {TARGET}"
        )
        .into());
    }
    Ok(target_dir.join(TARGET).join("wasm-release/latchkey.wasm"))
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            copy_folder(&entry.path(), &to.join(entry.file_name()))?;
        } else {
            fs::copy(entry.path(), to.join(entry.file_name()))?;
        }
    }
    Ok(())
}

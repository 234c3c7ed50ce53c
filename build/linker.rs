//! Most of the idle memory is the program itself, and these make it smaller.

use std::{env, fs, path::PathBuf, process::Command};

const WANTED: [&str; 3] = [
    "-Wl,-z,pack-relative-relocs",
    "-Wl,--icf=all",
    concat!("-T", env!("CARGO_MANIFEST_DIR"), "/build/by_feature.ld"),
];

pub fn shrink() {
    println!("cargo::rerun-if-changed=build/by_feature.ld");
    for argument in WANTED.into_iter().filter(|argument| works(argument) == Some(true)) {
        println!("cargo::rustc-link-arg-bins={argument}");
    }
}

/// Not every linker knows them, and not every C library starts the result.
fn works(argument: &str) -> Option<bool> {
    (env::var("HOST") == env::var("TARGET")).then_some(())?;
    let out = PathBuf::from(env::var_os("OUT_DIR")?);
    fs::write(out.join("probe.rs"), "fn main() {}").ok()?;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let mut rustc = Command::new(env::var_os("RUSTC")?);
    rustc
        .current_dir(&out)
        .args(["probe.rs", &format!("-Clink-arg={argument}")])
        .args(flags.split_terminator('\x1f'));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    Some(
        rustc.output().ok()?.status.success()
            && Command::new(out.join("probe")).output().ok()?.status.success(),
    )
}

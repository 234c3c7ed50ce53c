//! The WordPress plug-in, as the zip that WordPress's upload page takes.

use anyhow::Context;
use std::io::{Cursor, Write};
use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

pub const PATH: &str = "/admin/connections/latchkey.zip";

#[derive(rust_embed::Embed)]
#[folder = "integrations/wordpress"]
struct Files;

pub fn zip() -> anyhow::Result<Vec<u8>> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for name in Files::iter() {
        zip.start_file(format!("latchkey/{name}"), options)?;
        zip.write_all(&Files::get(&name).context("a file of the plug-in is missing")?.data)?;
    }
    Ok(zip.finish()?.into_inner())
}

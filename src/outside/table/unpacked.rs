//! Limits on what a workbook unpacks to. They are checked before it is read, since its reader keeps whole parts in memory.

use super::text::MAX_LINE_BYTES;
use anyhow::{Context, ensure};
use std::io::{BufReader, Read, Seek};

pub const MAX_BYTES: u64 = 256 << 20;
/// Of the parts beside the sheets, such as the table of texts.
const MAX_HELD_BYTES: u64 = 64 << 20;
pub const NO_WORKBOOK: &str =
    "it is a zip archive, but no xlsx workbook; unpack it, or save it as xlsx or CSV";

pub fn too_large() -> String {
    format!(
        "the workbook unpacks to more than {} MiB, or to more than {} MiB of text or {} MiB in one cell; save it as CSV",
        MAX_BYTES >> 20,
        MAX_HELD_BYTES >> 20,
        MAX_LINE_BYTES >> 20
    )
}

/// Unpacks every part without keeping it, because the sizes that an archive states may be false.
pub fn check(bytes: impl Read + Seek) -> anyhow::Result<()> {
    let mut archive = zip::ZipArchive::new(BufReader::new(bytes)).context(NO_WORKBOOK)?;
    let (mut total, mut held, mut buffer) = (0, 0, vec![0; 1 << 16]);
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).context(NO_WORKBOOK)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let (is_sheet, mut untagged) = (name.starts_with("xl/worksheets/sheet"), 0);
        ensure!(part.size() <= MAX_BYTES, too_large());
        loop {
            let count = part.read(&mut buffer).context("the workbook is damaged")?;
            if count == 0 {
                break;
            }
            total += count as u64;
            held += if is_sheet { 0 } else { count as u64 };
            untagged =
                if buffer[..count].contains(&b'<') || !name.ends_with(".xml") { 0 } else { untagged + count };
            ensure!(total <= MAX_BYTES && held <= MAX_HELD_BYTES && untagged <= MAX_LINE_BYTES, too_large());
        }
    }
    Ok(())
}

//! Limits on what a workbook unpacks to. They are checked before it is read, since its reader keeps whole parts in memory.

use super::text::MAX_LINE_BYTES;
use anyhow::{Context, ensure};
use quick_xml::events::Event;
use std::io::{self, BufRead, BufReader, Read, Seek};

pub const MAX_BYTES: u64 = 256 << 20;
/// Of the parts beside the sheets, such as the table of texts.
const MAX_HELD_BYTES: u64 = 64 << 20;
const DAMAGED: &str = "the workbook is damaged";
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
    let (mut left, mut left_to_hold) = (MAX_BYTES, MAX_HELD_BYTES);
    for index in 0..archive.len() {
        let part = archive.by_index(index).context(NO_WORKBOOK)?;
        let name = String::from_utf8_lossy(part.name_raw()).to_lowercase();
        let is_sheet = name.starts_with("xl/worksheets/sheet");
        let most = if is_sheet { left } else { left.min(left_to_hold) };
        ensure!(part.size() <= most, too_large());
        let mut part = BufReader::with_capacity(1 << 16, part.take(most + 1));
        if is_sheet || name.starts_with("xl/sharedstrings") {
            check_cells(&mut part)?;
        }
        io::copy(&mut part, &mut io::sink()).context(DAMAGED)?;
        let size = most + 1 - part.get_ref().limit();
        ensure!(size <= most, too_large());
        left -= size;
        left_to_hold -= if is_sheet { 0 } else { size };
    }
    Ok(())
}

/// A cell or a shared text may be in any number of pieces, so it has one allowance from its start to its end.
fn check_cells(xml: impl BufRead) -> anyhow::Result<()> {
    let (mut reader, mut buffer, mut depth_in_cell) =
        (quick_xml::Reader::from_reader(xml.take(0)), Vec::new(), 0);
    loop {
        if depth_in_cell == 0 {
            reader.get_mut().set_limit(MAX_LINE_BYTES as u64);
        }
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        ensure!(reader.get_ref().limit() > 0, too_large());
        match event.context(DAMAGED)? {
            Event::Start(tag) if depth_in_cell > 0 || matches!(tag.local_name().as_ref(), "c" | "si") => {
                depth_in_cell += 1
            }
            Event::End(_) if depth_in_cell > 0 => depth_in_cell -= 1,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

//! A store's logos and stylesheet, from a path in the settings or from an upload.

use super::{Source, parse};
use crate::domain::{Logo, STORE_SETTINGS, SettingKind, StoreFile, expected};
use quick_xml::events::Event;
use std::{collections::BTreeMap, io::Cursor};

pub(super) fn read(source: &mut Source) -> BTreeMap<&'static str, StoreFile> {
    let files = STORE_SETTINGS.iter().filter(|setting| setting.kind.is_file());
    files
        .filter_map(|setting| {
            Some((setting.key, source.optional(setting.key, |path| at(path, setting.kind))?))
        })
        .collect()
}

fn expected(kind: SettingKind) -> String {
    if kind == SettingKind::Picture { expected::PICTURE } else { expected::STYLESHEET }.to_owned()
}

fn file(media_type: &str, bytes: Vec<u8>) -> StoreFile {
    StoreFile::new(Logo { media_type: media_type.to_owned(), bytes: bytes.into() })
}

/// The name of a file on the server says what it is.
fn at(path: &str, kind: SettingKind) -> parse::Parsed<StoreFile> {
    let media_type = match (kind, path.to_lowercase().rsplit('.').next()) {
        (SettingKind::Picture, Some("png")) => "image/png",
        (SettingKind::Picture, Some("jpg" | "jpeg")) => "image/jpeg",
        (SettingKind::Picture, Some("webp")) => "image/webp",
        (SettingKind::Picture, Some("svg")) => "image/svg+xml",
        (SettingKind::Stylesheet, Some("css")) => CSS,
        _ => return Err(expected(kind)),
    };
    if std::fs::metadata(path).is_ok_and(|file| file.len() > StoreFile::MAX_BYTES as u64) {
        return Err(expected(kind));
    }
    let bytes =
        std::fs::read(path).map_err(|error| format!("{}, but reading it failed: {error}", expected(kind)))?;
    Ok(file(media_type, bytes))
}

const CSS: &str = "text/css; charset=utf-8";

/// An upload is judged by its content, whatever the browser calls it.
pub(crate) fn uploaded(kind: SettingKind, bytes: Vec<u8>) -> parse::Parsed<StoreFile> {
    let media_type = match kind {
        _ if bytes.len() > StoreFile::MAX_BYTES => None,
        SettingKind::Picture => bitmap_type(&bytes).or_else(|| is_svg(&bytes).then_some("image/svg+xml")),
        _ => str::from_utf8(&bytes).is_ok_and(could_be_css).then_some(CSS),
    };
    media_type.map(|media_type| file(media_type, bytes)).ok_or_else(|| expected(kind))
}

fn could_be_css(text: &str) -> bool {
    !text.contains('\0') && !text.trim_start_matches('\u{feff}').trim_start().starts_with('<')
}

fn bitmap_type(bytes: &[u8]) -> Option<&'static str> {
    use image::ImageFormat::{Jpeg, Png, WebP};
    let format = image::guess_format(bytes).ok().filter(|format| matches!(format, Png | Jpeg | WebP))?;
    image::ImageReader::with_format(Cursor::new(bytes), format).into_dimensions().ok()?;
    Some(format.to_mime_type())
}

/// Whether it is XML with `svg` as its root. A script in it is harmless, since the file is served in a sandbox.
fn is_svg(bytes: &[u8]) -> bool {
    let (mut reader, mut has_root, mut depth) = (quick_xml::Reader::from_reader(bytes), false, 0_usize);
    loop {
        let event = reader.read_event();
        if let Ok(Event::Start(element) | Event::Empty(element)) = &event
            && !std::mem::replace(&mut has_root, true)
            && element.local_name().into_inner() != "svg"
        {
            return false;
        }
        match event {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            Ok(Event::Eof) => return has_root && depth == 0,
            Ok(_) => {}
            Err(_) => return false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn media_type(kind: SettingKind, bytes: impl Into<Vec<u8>>) -> Option<String> {
        uploaded(kind, bytes.into()).ok().map(|file| file.content.media_type)
    }

    #[test]
    fn an_upload_is_judged_by_its_content() {
        let svg =
            "\u{feff}<?xml version='1.0'?><!-- a fern --><svg xmlns='http://www.w3.org/2000/svg'><g/></svg>";
        assert_eq!(media_type(SettingKind::Picture, svg).as_deref(), Some("image/svg+xml"));
        for other in [
            &b"<html><svg/></html>"[..],
            b"<svg><g></svg>",
            b"<svg>",
            b"a { }",
            b"\x89PNG\r\n\x1a\n",
            b"GIF89a",
        ] {
            assert_eq!(media_type(SettingKind::Picture, other), None, "{other:?}");
        }
        assert_eq!(media_type(SettingKind::Stylesheet, ":root { --page: red }").as_deref(), Some(CSS));
        for other in
            [b" <!DOCTYPE html>".to_vec(), b"\xff\xd8".to_vec(), vec![b' '; StoreFile::MAX_BYTES + 1]]
        {
            assert_eq!(media_type(SettingKind::Stylesheet, other), None);
        }
    }
}

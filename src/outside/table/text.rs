//! From bytes to lines of text.

use super::{Counted, Table};
use anyhow::{Context, bail};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use std::io::{self, BufRead, BufReader, Read};

pub const MAX_LINE_BYTES: usize = 1 << 20;
/// The guess at a code page is slow, and sure long before this.
const MAX_GUESSED_BYTES: usize = 1 << 20;

/// With a note where it had to be guessed.
pub fn encoding_of(table: &Table<'_>, start: &[u8]) -> anyhow::Result<(&'static Encoding, Option<String>)> {
    let zeros = |parity| start.iter().skip(parity).step_by(2).filter(|byte| **byte == 0).count();
    let named = table
        .encoding
        .map(|label| {
            Encoding::for_label_no_replacement(label.as_bytes())
                .context("--encoding: expected a name such as utf-8 or windows-1252")
        })
        .transpose()?;
    let known = match (Encoding::for_bom(start), zeros(0) * 4 > start.len(), zeros(1) * 4 > start.len()) {
        (_, true, true) => bail!("it is UTF-32, or no text at all; save it as UTF-8"),
        (Some((marked, _)), ..) => Some(marked),
        (None, true, _) => Some(UTF_16BE),
        (None, _, true) => Some(UTF_16LE),
        _ => named,
    };
    if let Some(encoding) = known {
        return Ok((encoding, None));
    }

    // The only letter beyond ASCII may be in the last row.
    let (mut file, mut line) = (BufReader::with_capacity(1 << 16, table.source.open()?), Vec::new());
    let (mut detector, mut guessed_bytes) = (EncodingDetector::new(Iso2022JpDetection::Deny), 0);
    let (mut valid_lines, mut invalid_lines, mut sample) = (0, 0, Vec::new());
    while file.by_ref().take(MAX_LINE_BYTES as u64).read_until(b'\n', &mut line)? > 0 {
        match str::from_utf8(&line) {
            Err(error) if error.error_len().is_some() => {
                invalid_lines += 1;
                if sample.is_empty() {
                    let mut words = line.split(|byte| b",;\t\"\r\n".contains(byte));
                    sample.extend(words.find(|word| !word.is_ascii()).unwrap_or_default().iter().take(40));
                }
                if guessed_bytes < MAX_GUESSED_BYTES {
                    guessed_bytes += line.len();
                    detector.feed(&line, false);
                }
            }
            _ => valid_lines += u64::from(!line.is_ascii()),
        }
        line.clear();
    }
    // UTF-8 with a few broken rows, which are refused one by one.
    if valid_lines >= invalid_lines {
        return Ok((UTF_8, None));
    }
    detector.feed(b"", true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let note = format!(
        "it is not UTF-8, and is read as {}, which gives {:?}. If that is wrong, name the code page with --encoding",
        guess.name(),
        guess.decode(&sample).0
    );
    Ok((guess, Some(note)))
}

/// Lines that end in LF, CRLF or CR, numbered from 1.
pub struct Lines {
    text: BufReader<DecodeReaderBytes<Counted, Vec<u8>>>,
    number: u64,
    after_return: bool,
}

pub struct Line {
    pub number: u64,
    /// Empty when it is too long.
    pub text: String,
    pub is_too_long: bool,
}

impl Lines {
    pub fn new(bytes: Counted, encoding: &'static Encoding) -> Self {
        let decoded = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).strip_bom(true).build(bytes);
        Self { text: BufReader::with_capacity(1 << 16, decoded), number: 0, after_return: false }
    }

    pub fn next(&mut self) -> io::Result<Option<Line>> {
        let (mut bytes, mut length) = (Vec::new(), 0);
        loop {
            let buffer = self.text.fill_buf()?;
            if std::mem::take(&mut self.after_return) && buffer.first() == Some(&b'\n') {
                self.text.consume(1);
                continue;
            }
            if buffer.is_empty() && length == 0 {
                return Ok(None);
            }
            let end = buffer.iter().position(|byte| *byte == b'\n' || *byte == b'\r');
            let (taken, is_last) = (end.unwrap_or(buffer.len()), end.is_some() || buffer.is_empty());
            length += taken;
            if length <= MAX_LINE_BYTES {
                bytes.extend_from_slice(&buffer[..taken]);
            }
            self.after_return = buffer.get(taken) == Some(&b'\r');
            self.text.consume(taken + usize::from(end.is_some()));
            if is_last {
                self.number += 1;
                let is_too_long = length > MAX_LINE_BYTES;
                let text = if is_too_long {
                    String::new()
                } else {
                    String::from_utf8(bytes).map_err(io::Error::other)?
                };
                // A file that was joined from several has a mark at the start of each.
                let text = text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text);
                return Ok(Some(Line { number: self.number, text, is_too_long }));
            }
        }
    }
}

impl Line {
    pub fn refusal(&self) -> Option<String> {
        self.is_too_long.then(|| format!("the line is longer than {} MiB", MAX_LINE_BYTES >> 20))
    }
}

//! From bytes to lines of text.

use super::Counted;
use encoding_rs::Encoding;
use encoding_rs_io::{DecodeReaderBytes, DecodeReaderBytesBuilder};
use std::io::{self, BufRead, BufReader};

pub const MAX_LINE_BYTES: usize = 1 << 20;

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

    /// The text in UTF-8, for a reader that does not go by lines.
    pub fn into_text(self) -> impl BufRead {
        self.text
    }
}

pub trait Records {
    fn next(&mut self) -> io::Result<Option<Line>>;
}

impl Records for Lines {
    fn next(&mut self) -> io::Result<Option<Line>> {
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

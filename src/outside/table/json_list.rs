//! The objects of a JSON list, one at a time, so that the file need not fit in memory and a bad object spoils only itself.

use super::text::{Line, Lines, MAX_LINE_BYTES, Records};
use regex_lite::Regex;
use std::io::{self, BufRead, Read};

fn last_byte_of(pattern: &str, text: &str) -> Option<usize> {
    Some(Regex::new(pattern).ok()?.find(text)?.end() - 1)
}

/// How many bytes come before the first object, if the file is a list or has objects of several lines.
/// A comment may stand above a list.
pub fn start_in(start: &str) -> Option<usize> {
    last_byte_of(r"^(\s*(//|```).*)*\s*\[\s*[{\]]", start)
        .or_else(|| last_byte_of(r"^\s*\{[ \t]*[\r\n]", start).map(|_| 0))
}

/// The same for a list under a key, as APIs and phpMyAdmin write it.
pub fn wrapped_start_in(start: &str) -> Option<usize> {
    last_byte_of(
        r#"(?s)^\s*[\[{].*?"(?i:customers|users|data|items|rows|records|results)"\s*:\s*\[\s*\{"#,
        start,
    )
}

pub struct Objects {
    bytes: io::Bytes<Box<dyn BufRead>>,
    line: u64,
    last_number: u64,
    /// Whether the list's closing bracket has been read.
    has_ended: bool,
}

impl Objects {
    pub fn after(lines: Lines, skipped: usize) -> io::Result<Self> {
        let text: Box<dyn BufRead> = Box::new(lines.into_text());
        let mut objects = Self { bytes: text.bytes(), line: 1, last_number: 0, has_ended: false };
        for _ in 0..skipped {
            objects.byte()?;
        }
        Ok(objects)
    }

    fn byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.bytes.next().transpose()?;
        self.line += u64::from(byte == Some(b'\n'));
        Ok(byte)
    }

    /// Up to where the value that begins with `first` ends. Beyond the limit, nothing more is kept.
    fn value(&mut self, first: u8) -> io::Result<Vec<u8>> {
        let (mut kept, mut next) = (Vec::new(), Some(first));
        let (mut depth, mut in_string, mut is_escaped) = (0, false, false);
        while let Some(byte) = next {
            match byte {
                // No string holds a line end, so a missing quote does not swallow the next rows.
                b'\n' => (in_string, is_escaped) = (false, false),
                _ if std::mem::take(&mut is_escaped) => {}
                b'\\' => is_escaped = in_string,
                b'"' => in_string = !in_string,
                _ if in_string => {}
                b'{' | b'[' => depth += 1,
                b',' | b']' if depth == 0 => {
                    self.has_ended = byte == b']';
                    break;
                }
                b'}' | b']' => depth -= 1,
                _ => {}
            }
            kept.extend((kept.len() <= MAX_LINE_BYTES).then_some(byte));
            if depth <= 0 && !in_string && b"}]".contains(&byte) {
                break;
            }
            next = self.byte()?;
        }
        Ok(kept)
    }

    /// A wrapper's own details may follow its list. More people must not be passed over in silence.
    fn check_rest(&mut self) -> io::Result<()> {
        while let Some(byte) = self.byte()? {
            if byte == b'@' {
                let line = self.line;
                return Err(io::Error::other(format!(
                    "line {line} has data after the end of the list; give each list a file of its own"
                )));
            }
        }
        Ok(())
    }
}

impl Records for Objects {
    fn next(&mut self) -> io::Result<Option<Line>> {
        let first = loop {
            match if self.has_ended { None } else { self.byte()? } {
                Some(byte) if byte == b',' || byte.is_ascii_whitespace() => {}
                None | Some(b']') => return self.check_rest().map(|()| None),
                Some(byte) => break byte,
            }
        };
        // In a file of one line, this counts the objects.
        self.last_number = self.line.max(self.last_number + 1);
        let bytes = self.value(first)?;
        let is_too_long = bytes.len() > MAX_LINE_BYTES;
        let text = if is_too_long { String::new() } else { String::from_utf8_lossy(&bytes).into_owned() };
        Ok(Some(Line { number: self.last_number, text, is_too_long }))
    }
}

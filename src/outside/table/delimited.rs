//! CSV with any delimiter. Records are framed line by line, so that a stray quote spoils one row and not the rest of the file.

use super::{
    Item, MAX_ROWS_ABOVE_HEADER, Row, Sink, Table, is_blank,
    text::{Line, Lines, Records as _},
};
use crate::domain::import::{System, columns::Layout};
use csv_core::ReadFieldResult;
use std::collections::VecDeque;

const DELIMITERS: [u8; 4] = *b",;\t|";
/// Of one record, such as a note with line breaks.
const MAX_LINES: usize = 100;

struct Splitter {
    delimiter: u8,
    parser: csv_core::Reader,
    output: Vec<u8>,
}

impl Splitter {
    fn new(delimiter: u8) -> Self {
        Self {
            delimiter,
            parser: csv_core::ReaderBuilder::new().delimiter(delimiter).build(),
            output: Vec::new(),
        }
    }

    /// `None` while a quote is open.
    fn split(&mut self, record: &str) -> Option<Vec<String>> {
        if !record.contains('"') {
            return Some(record.split(char::from(self.delimiter)).map(str::to_owned).collect());
        }
        let record = format!("{record}\n");
        let (mut input, mut cells) = (record.as_bytes(), Vec::new());
        self.output.resize(input.len(), 0);
        self.parser.reset();
        loop {
            // A space after the delimiter must not hide the quote that follows it.
            let padding = input.iter().take_while(|byte| **byte == b' ').count();
            if input.get(padding) == Some(&b'"') {
                input = &input[padding..];
            }
            let (result, read, written) = self.parser.read_field(input, &mut self.output);
            let ReadFieldResult::Field { record_end } = result else { return None };
            cells.push(String::from_utf8_lossy(&self.output[..written]).into_owned());
            input = &input[read..];
            if record_end {
                return Some(cells);
            }
        }
    }
}

/// PrestaShop 1.6 quotes every cell, ends with a spare semicolon, and leaves the quotes inside a value single.
fn split_prestashop_16(line: &str) -> Option<Vec<String>> {
    Some(
        line.strip_prefix('"')?
            .strip_suffix("\";")?
            .split("\";\"")
            .chain([""])
            .map(|cell| cell.replace("\"\"", "\""))
            .collect(),
    )
}

fn header(table: &Table<'_>, lines: &mut Lines) -> anyhow::Result<(Layout, Splitter)> {
    for _ in 0..MAX_ROWS_ABOVE_HEADER {
        let Some(line) = lines.next()? else { break };
        let mut best: Option<(Layout, Splitter)> = None;
        for mut splitter in DELIMITERS.map(Splitter::new) {
            let layout = table.layout(&splitter.split(&line.text).unwrap_or_default())?;
            if let Some(layout) = layout.filter(|layout| {
                best.as_ref().is_none_or(|(best, _)| layout.headers.len() > best.headers.len())
            }) {
                best = Some((layout, splitter));
            }
        }
        if let Some(found) = best {
            return Ok(found);
        }
    }
    Err(table.no_header())
}

struct Records<'a> {
    lines: Lines,
    /// Read ahead while looking for a closing quote.
    ahead: VecDeque<Line>,
    splitter: Splitter,
    layout: &'a Layout,
    /// Up to the last column that has a name.
    width: usize,
    is_prestashop: bool,
}

impl Records<'_> {
    fn fits(&self, cells: &[String]) -> bool {
        cells.len() >= self.width && is_blank(cells.get(self.layout.headers.len()..).unwrap_or_default())
    }

    fn cells_from(&mut self, first: &Line) -> anyhow::Result<Result<Vec<String>, String>> {
        let as_prestashop = self.is_prestashop.then(|| split_prestashop_16(&first.text)).flatten();
        if let Some(cells) =
            as_prestashop.filter(|cells| self.fits(cells)).or_else(|| self.splitter.split(&first.text))
        {
            let misfit = || {
                format!(
                    "the row has {} cells, and the header {}; look for a missing or stray delimiter",
                    cells.len(),
                    self.width
                )
            };
            return Ok(if self.fits(&cells) || is_blank(&cells) { Ok(cells) } else { Err(misfit()) });
        }
        let mut record = first.text.clone();
        for taken in 0..MAX_LINES {
            if self.ahead.len() == taken {
                self.ahead.extend(self.lines.next()?);
            }
            let Some(line) = self.ahead.get(taken).filter(|_| record.len() < super::text::MAX_LINE_BYTES)
            else {
                break;
            };
            // A whole row of its own is no part of a cell, even if its quotes would happen to close ours.
            if self.width > 2
                && self
                    .splitter
                    .split(&line.text)
                    .is_some_and(|cells| cells.len() == self.layout.headers.len())
                && line.text.contains('@')
            {
                break;
            }
            record.extend(["\n", &line.text]);
            match line.text.contains('"').then(|| self.splitter.split(&record)).flatten() {
                Some(cells) if self.fits(&cells) => {
                    self.ahead.drain(..=taken);
                    return Ok(Ok(cells));
                }
                Some(_) => break,
                None => {}
            }
        }
        Ok(Err("a quote is never closed".to_owned()))
    }
}

pub fn read(table: &Table<'_>, mut lines: Lines, sink: Sink<'_>) -> anyhow::Result<()> {
    let (layout, splitter) = header(table, &mut lines)?;
    let width =
        layout.headers.iter().rposition(|header| !header.trim().is_empty()).map_or(0, |last| last + 1);
    let mut records = Records {
        lines,
        ahead: VecDeque::new(),
        splitter,
        layout: &layout,
        width,
        is_prestashop: table.system == System::PrestaShop,
    };
    let mut flow = sink(Item::Header(&layout));
    while flow.is_continue()
        && let Some(line) =
            records.ahead.pop_front().map_or_else(|| records.lines.next(), |line| Ok(Some(line)))?
    {
        flow = match line.refusal().map_or_else(|| records.cells_from(&line), |refusal| Ok(Err(refusal)))? {
            Ok(cells) if is_blank(&cells) || cells == layout.headers => continue,
            Ok(cells) => {
                sink(Item::Row(line.number, Ok(Row { layout: &layout, cells: &cells, numbers: &[] })))
            }
            // The end-of-file mark of old Windows programs.
            Err(_) if line.text == "\x1a" => continue,
            Err(refusal) => sink(Item::Row(line.number, Err(refusal))),
        };
    }
    Ok(())
}

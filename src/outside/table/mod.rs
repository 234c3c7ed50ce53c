//! Reading rows from a file as people really save it: CSV in any encoding, xlsx, or JSON.

mod delimited;
mod encoding;
mod json;
mod json_list;
mod text;
mod unpacked;
mod workbook;

use crate::domain::{
    Country,
    import::{Part, System, columns::Layout},
};
use anyhow::{Context, bail};
use std::{
    io::{self, Read, Seek},
    ops::ControlFlow,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
};

/// A title and empty rows may stand above the header.
const MAX_ROWS_ABOVE_HEADER: usize = 30;

/// It is read more than once.
#[derive(Clone)]
pub enum Source {
    File(PathBuf),
    Bytes(Arc<[u8]>),
}

trait Bytes: Read + Seek + Send {}
impl<T: Read + Seek + Send> Bytes for T {}

impl Source {
    pub fn length(&self) -> u64 {
        match self {
            Self::File(path) => path.metadata().map_or(0, |file| file.len()),
            Self::Bytes(bytes) => bytes.len() as u64,
        }
    }

    fn open(&self) -> anyhow::Result<Box<dyn Bytes>> {
        Ok(match self {
            Self::File(path) if path.exists() && !path.is_file() => {
                bail!("it is a folder or a pipe, and not a file")
            }
            Self::File(path) => Box::new(std::fs::File::open(path).context("it cannot be opened")?),
            Self::Bytes(bytes) => Box::new(io::Cursor::new(bytes.clone())),
        })
    }
}

/// Adds what is read to a count, for showing progress.
struct Counted(Box<dyn Bytes>, Arc<AtomicU64>);

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1.fetch_add(count as u64, Relaxed);
        Ok(count)
    }
}

impl Seek for Counted {
    fn seek(&mut self, to: io::SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

pub struct Row<'a> {
    pub layout: &'a Layout,
    pub cells: &'a [String],
    /// The cells that the file holds as numbers, and not as text.
    pub numbers: &'a [usize],
}

pub enum Item<'a> {
    /// About the whole file.
    Note(String),
    Header(&'a Layout),
    /// With its line, and why it cannot be read where it cannot.
    Row(u64, Result<Row<'a>, String>),
}

type Sink<'a> = &'a mut dyn FnMut(Item<'_>) -> ControlFlow<()>;

pub struct Table<'a> {
    pub source: &'a Source,
    pub part: Part,
    pub system: System,
    pub encoding: Option<&'a str>,
    /// The store's country, if it has one, and its language. They guide the guess at a code page.
    pub home: (Option<Country>, &'a str),
    pub bytes_read: Arc<AtomicU64>,
}

impl Table<'_> {
    /// An error is about the whole file.
    pub fn read(&self, sink: Sink<'_>) -> anyhow::Result<()> {
        let mut start = Vec::new();
        self.source.open()?.take(4096).read_to_end(&mut start)?;
        let bytes = Counted(self.source.open()?, self.bytes_read.clone());
        match start[..] {
            [] => bail!("it is empty"),
            [b'P', b'K', 3, 4, ..] => return workbook::read(self, bytes, sink),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                bail!("it is an old .xls workbook, or one with a password; save it as .xlsx or CSV")
            }
            [0x1f, 0x8b, ..] => bail!("it is compressed with gzip; unpack it first"),
            _ => {}
        }
        let (encoding, note) = encoding::of(self, &start)?;
        if note.is_some_and(|note| sink(Item::Note(note)).is_break()) {
            return Ok(());
        }
        let lines = text::Lines::new(bytes, encoding);
        let start = encoding.decode(&start).0;
        let plain = json_list::start_in(&start);
        let is_wrapper = |_: &usize| {
            let Ok(bytes) = self.source.open() else { return false };
            let probe = text::Lines::new(Counted(bytes, Arc::default()), encoding);
            match plain {
                Some(skipped) => json_list::Objects::after(probe, skipped)
                    .is_ok_and(|objects| !json::starts_with_row(self, objects)),
                None => !json::starts_with_row(self, probe),
            }
        };
        match json_list::wrapped_start_in(&start).filter(is_wrapper).or(plain) {
            Some(skipped) => json::read(self, json_list::Objects::after(lines, skipped)?, sink),
            None if start.trim_start().starts_with('{') => json::read(self, lines, sink),
            None => delimited::read(self, lines, sink),
        }
    }

    /// `None` when these cells are no header.
    fn layout(&self, cells: &[String]) -> anyhow::Result<Option<Layout>> {
        let layout = Layout::of(cells, self.part, self.system);
        match layout.as_ref().and_then(|layout| layout.doubled.as_ref()) {
            Some(header) => bail!("two columns are named {header}; remove or rename one"),
            None => Ok(layout),
        }
    }

    fn no_header(&self) -> anyhow::Error {
        anyhow::anyhow!(
            "none of its first {MAX_ROWS_ABOVE_HEADER} rows is a header with {}; add one, or give a translated one its English names",
            match self.part {
                Part::Customers => "a column `email`",
                Part::Addresses => "the columns `city` and either `email` or `customer_id`",
                Part::Countries | Part::Regions => "the columns `id` and `code`",
                Part::Groups => "the columns `id` and `name`",
            }
        )
    }
}

fn is_blank(cells: &[String]) -> bool {
    cells.iter().all(|cell| cell.trim().is_empty())
}

//! Taking a large file's rows in piles, by how their e-mail addresses begin.
//!
//! In the file's own order, each row goes to another page of the index of addresses, and the disk cannot keep up.
//! A pile's rows share few pages. The rows of one address stay in one pile, in their order.

use super::cells::Cells;
use crate::{domain::import::columns::Column, outside::table::Row};
use std::{fs::File, io, os::unix::fs::FileExt};

const PILES: usize = 128;
const CHUNK_BYTES: usize = 32 << 10;

/// A row's line, its cells, and which of those are numbers.
type Kept = (u64, Vec<String>, Vec<usize>);

#[derive(Clone, Default)]
struct Pile {
    /// Where its earlier rows are in the file, and their length.
    chunks: Vec<(u64, usize)>,
    last_rows: Vec<u8>,
}

pub struct Piles {
    file: File,
    length: u64,
    piles: Vec<Pile>,
    last_used: usize,
    pub rows: u64,
}

impl Piles {
    pub fn new(file: File) -> Self {
        Self { file, length: 0, piles: vec![Pile::default(); PILES], last_used: 0, rows: 0 }
    }

    /// A row without an address follows the one before it, since Magento continues a customer that way.
    pub fn add(&mut self, line: u64, cells: Cells<'_>) -> io::Result<()> {
        let email = cells.peek(Column::Email);
        if !email.is_empty() {
            let start = email.bytes().filter(u8::is_ascii_alphanumeric).take(3);
            self.last_used =
                start.fold(0, |sum, byte| sum * 37 + usize::from(byte.to_ascii_lowercase())) % PILES;
        }
        let (pile, Row { cells, numbers, .. }) = (&mut self.piles[self.last_used], cells.row);
        serde_json::to_writer(&mut pile.last_rows, &(line, cells, numbers))?;
        self.rows += 1;
        if pile.last_rows.len() >= CHUNK_BYTES {
            let chunk = std::mem::take(&mut pile.last_rows);
            self.file.write_all_at(&chunk, self.length)?;
            pile.chunks.push((self.length, chunk.len()));
            self.length += chunk.len() as u64;
        }
        Ok(())
    }

    /// For as long as `goes_on` says so.
    pub fn each(self, mut goes_on: impl FnMut(Kept) -> bool) -> io::Result<()> {
        let read = |(start, length)| {
            let mut chunk = vec![0; length];
            self.file.read_exact_at(&mut chunk, start).map(|()| chunk)
        };
        for Pile { chunks, last_rows } in self.piles {
            for chunk in chunks.into_iter().map(read).chain([Ok(last_rows)]) {
                for row in serde_json::Deserializer::from_slice(&chunk?).into_iter() {
                    if !goes_on(row?) {
                        return Ok(());
                    }
                }
            }
        }
        Ok(())
    }
}

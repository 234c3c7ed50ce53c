//! The first sheet of an xlsx workbook that has the header.

use super::{
    Counted, Item, MAX_ROWS_ABOVE_HEADER, Row, Sink, Table, is_blank, text::MAX_LINE_BYTES, unpacked,
};
use anyhow::{Context, ensure};
use calamine::{DataRef, Reader, Xlsx};
use std::io::BufReader;

const MAX_COLUMNS: usize = 1024;
/// From here on a spreadsheet has lost digits.
const EXACT_UP_TO: f64 = 1e15;

fn text(value: &DataRef<'_>) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.clone(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.abs() >= EXACT_UP_TO => format!("{number:E}").replace('E', "E+"),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(flag) => flag.to_string(),
        DataRef::DateTime(moment) => {
            let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        // Such as `#NAME?`, where a spreadsheet took a value for a formula. It is refused like any broken text.
        DataRef::Error(error) => format!("{}{error}", char::REPLACEMENT_CHARACTER),
        DataRef::Empty => String::new(),
    }
}

pub fn read(table: &Table<'_>, bytes: Counted, sink: Sink<'_>) -> anyhow::Result<()> {
    unpacked::check(table.source.open()?)?;
    let mut workbook = Xlsx::new(BufReader::new(bytes)).context(unpacked::NO_WORKBOOK)?;
    // Any number of cells may name one long text.
    let (names, mut text_bytes) = (workbook.sheet_names(), 0);
    for name in &names {
        let Ok(mut sheet) = workbook.worksheet_cells_reader(name) else { continue };
        let (mut layout, mut next) = (None, sheet.next_cell()?);
        while let Some(index) = next.as_ref().map(|cell| cell.get_position().0) {
            let (mut cells, mut numbers, mut row_bytes) = (Vec::new(), Vec::new(), 0);
            while let Some(cell) = next.take_if(|cell| cell.get_position().0 == index) {
                let column = cell.get_position().1 as usize;
                if (cells.len()..MAX_COLUMNS).contains(&column) {
                    cells.resize(column, String::new());
                    cells.push(text(cell.get_value()));
                    row_bytes += cells[column].len();
                    text_bytes += cells[column].len() as u64;
                    ensure!(
                        row_bytes <= 16 * MAX_LINE_BYTES && text_bytes <= unpacked::MAX_BYTES,
                        unpacked::too_large()
                    );
                    numbers.extend(
                        matches!(cell.get_value(), DataRef::Int(_) | DataRef::Float(_)).then_some(column),
                    );
                }
                next = sheet.next_cell()?;
            }
            let flow = match &layout {
                _ if is_blank(&cells) => continue,
                Some(layout) => sink(Item::Row(
                    u64::from(index) + 1,
                    Ok(Row { layout, cells: &cells, numbers: &numbers }),
                )),
                None if index as usize >= MAX_ROWS_ABOVE_HEADER => break,
                None => match table.layout(&cells)? {
                    Some(_)
                        if names.len() > 1
                            && sink(Item::Note(format!("only the sheet {name:?} is read"))).is_break() =>
                    {
                        return Ok(());
                    }
                    Some(found) => sink(Item::Header(layout.insert(found))),
                    None => continue,
                },
            };
            if flow.is_break() {
                return Ok(());
            }
        }
        if layout.is_some() {
            return Ok(());
        }
    }
    Err(table.no_header())
}

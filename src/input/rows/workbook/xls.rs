//! Excel's format until 2003. calamine gives the values, and the number formats are read here,
//! from the records that [MS-XLS] describes.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use calamine::{Reader, Xls, XlsError, XlsOptions};

use super::{Cell, Cells, Workbook, damaged, excel, number_format};
use crate::error::{Error, Result};
use crate::input::file::foreign::{TO_TEXT, foreign};
use crate::limits::MAX_DOCUMENT;

const FORMULA: u16 = 0x06;
const END_OF_SHEET: u16 = 0x0a;
const SHEET: u16 = 0x85;
const SHORT_NUMBERS: u16 = 0xbd;
const CELL_STYLE: u16 = 0xe0;
const NUMBER: u16 = 0x203;
const SHORT_NUMBER: u16 = 0x27e;
const NUMBER_FORMAT: u16 = 0x41e;
/// The format's 65,536 rows of 256 columns.
const MAX_CELLS: usize = 1 << 24;

pub(super) struct Book {
    workbook: Xls<Cursor<Vec<u8>>>,
    name: String,
    records: Vec<u8>,
    /// Where each sheet's records begin.
    starts: Vec<usize>,
    /// The code of each cell style.
    formats: Vec<Option<String>>,
}

impl Book {
    pub fn new(bytes: Vec<u8>, name: &str) -> Result<Self> {
        let records = records(&bytes, name)?;
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS;
        let workbook =
            Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
                XlsError::Password => encrypted(name),
                other => damaged(name, other),
            })?;
        let (mut starts, mut codes, mut formats) = (Vec::new(), HashMap::new(), Vec::new());
        for (kind, data) in section(&records, 0) {
            match kind {
                SHEET => starts.push(usize::from(word(data, 0)) | usize::from(word(data, 1)) << 16),
                NUMBER_FORMAT => codes.extend(string(data).map(|code| (word(data, 0), code))),
                CELL_STYLE => {
                    let id = word(data, 1);
                    formats.push(
                        codes.get(&id).cloned().or(number_format::built_in(id).map(String::from)),
                    );
                }
                _ => {}
            }
        }
        Ok(Self { workbook, name: name.to_owned(), records, starts, formats })
    }

    /// The style of each number, by its row and column.
    fn styles(&self, sheet: &str) -> HashMap<(u32, u32), usize> {
        let index = self.workbook.sheet_names().iter().position(|own| own == sheet);
        let start = index.and_then(|index| self.starts.get(index)).copied().unwrap_or(usize::MAX);
        let mut styles = HashMap::new();
        for (kind, data) in section(&self.records, start) {
            let count = match kind {
                NUMBER | SHORT_NUMBER | FORMULA => 1,
                SHORT_NUMBERS => data.len().saturating_sub(6) / 6,
                _ => 0,
            };
            let (row, column) = (u32::from(word(data, 0)), u32::from(word(data, 1)));
            styles.extend(
                (0..count)
                    .map(|at| ((row, column + at as u32), usize::from(word(data, 2 + 3 * at)))),
            );
        }
        styles
    }
}

impl Workbook for Book {
    fn format(&self) -> &'static str {
        "xls"
    }

    fn sheets(&self) -> Vec<(String, bool)> {
        excel::worksheets(self.workbook.sheets_metadata())
    }

    fn cells(&mut self, sheet: &str, take: Cells<'_>) -> Result<()> {
        let range =
            self.workbook.worksheet_range(sheet).map_err(|error| damaged(&self.name, error))?;
        let merged =
            excel::rows_below(&self.workbook.merge_cells_by_sheet_name(sheet).unwrap_or_default());
        let (styles, (top, left)) = (self.styles(sheet), range.start().unwrap_or_default());
        for (row, column, data) in range.used_cells() {
            let at @ (row, column) = (top + row as u32, left + column as u32);
            let format = styles.get(&at).and_then(|&style| self.formats.get(style)?.as_deref());
            let (value, rows_below) =
                (excel::value(data.clone(), format), merged.get(&at).copied().unwrap_or(0));
            if take(Cell { row, column, value, rows_below })?.is_break() {
                break;
            }
        }
        Ok(())
    }
}

/// The workbook's stream within the compound file. Word, and any Office file with a password, use those too.
fn records(bytes: &[u8], name: &str) -> Result<Vec<u8>> {
    let mut file =
        cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|error| damaged(name, error))?;
    if file.exists("/WordDocument") {
        return Err(foreign(name, "a document of Word 2003", TO_TEXT));
    } else if file.exists("/EncryptedPackage") {
        return Err(encrypted(name));
    }
    let mut records = Vec::new();
    // Excel 95 calls it otherwise and has other records, so its numbers go without their formats.
    if let Ok(stream) = file.open_stream("/Workbook") {
        stream
            .take(MAX_DOCUMENT)
            .read_to_end(&mut records)
            .map_err(|error| damaged(name, error))?;
    }
    Ok(records)
}

fn encrypted(name: &str) -> Error {
    Error::input(name, "this has a password; save a copy without one")
}

/// The kind and the data of each record, from `start` to the end of that sheet.
fn section(records: &[u8], start: usize) -> impl Iterator<Item = (u16, &[u8])> {
    let mut rest = records.get(start..).unwrap_or_default();
    std::iter::from_fn(move || {
        let (kind, length) = (word(rest, 0), word(rest, 1));
        let (data, after) = rest.get(4..)?.split_at_checked(length.into())?;
        rest = after;
        (kind != END_OF_SHEET).then_some((kind, data))
    })
}

/// The two bytes at `index`, counted in pairs; 0 beyond the end.
fn word(data: &[u8], index: usize) -> u16 {
    data.as_chunks().0.get(index).map_or(0, |&pair| u16::from_le_bytes(pair))
}

/// The code in a format's record: after its number, a length and a flag for two bytes a character.
fn string(data: &[u8]) -> Option<String> {
    let (length, (flags, text)) = (usize::from(word(data, 1)), data.get(4..)?.split_first()?);
    Some(match flags & 1 {
        0 => text.iter().take(length).map(|&byte| char::from(byte)).collect(),
        _ => String::from_utf16_lossy(
            &(0..length.min(text.len() / 2)).map(|at| word(text, at)).collect::<Vec<_>>(),
        ),
    })
}

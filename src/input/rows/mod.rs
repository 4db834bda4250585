//! Any supported file as numbered rows of text. One module for each format.

mod delimited;
mod dialect;
mod json;
mod stream;
mod text;
mod workbook;

use std::fmt;
use std::io::{BufRead, Read};
use std::path::Path;

pub(crate) use json::json_fault;
pub(super) use stream::whole;

use super::ReadOptions;
use crate::error::{Error, Result};

const WORKBOOK: &[u8] = b"PK\x03\x04";
/// Stands between the items of a JSON array that has become one field.
pub(super) const LIST_SEPARATOR: char = '\u{1f}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Delimited(u8),
    Workbook,
    /// The first row is the header. Rows are numbered by line, or else by record.
    Json,
    /// The same, and the first column is the geometry.
    GeoJson,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Row {
    /// As an editor or a spreadsheet counts it, from 1.
    pub number: u64,
    /// How many other rows share its weight, as the points of one MultiPoint do.
    pub siblings: usize,
    text: String,
    ends: Vec<usize>,
}

/// Takes each row that is not blank.
pub(super) type Sink<'a> = &'a mut dyn FnMut(Format, &Row) -> Result<()>;

/// What was found out about the file besides its rows.
#[derive(Default)]
pub(super) struct Found {
    pub encoding: Option<&'static str>,
    pub is_encoding_guessed: bool,
    /// The sheet that was read, if the workbook has others.
    pub sheet: Option<String>,
    /// The name of GeoJSON's reference system.
    pub crs: Option<String>,
    /// The first row with a field whose lines look like rows.
    pub swallowing_row: Option<u64>,
}

/// Sends the rows of `reader`, whatever its format, to `sink`.
pub(super) fn read(
    reader: impl Read,
    name: &str,
    options: &ReadOptions,
    sink: Sink<'_>,
) -> Result<Found> {
    let failed = |error| Error::from_stream(name, error);
    let (start, bytes) = stream::open(reader, name).map_err(failed)?;
    if start.starts_with(WORKBOOK) {
        let sheet =
            workbook::read(&stream::whole(bytes, name)?, name, options.sheet.as_deref(), sink)?;
        return Ok(Found { sheet, ..Found::default() });
    }
    stream::refuse_foreign(&start, name)?;
    let mut text = text::Text::new(bytes, name, options.encoding.as_deref())?;
    let head = String::from_utf8_lossy(text.fill_buf().map_err(failed)?).into_owned();
    let (crs, swallowing_row) = match json::begins(&head) {
        true => (json::read(&mut text, &head, name, sink)?, None),
        false => (
            None,
            delimited::read(&mut text, dialect::detect(&head, options.delimiter)?, name, sink)?,
        ),
    };
    Ok(Found {
        encoding: Some(text.encoding()),
        is_encoding_guessed: text.is_guessed(),
        sheet: None,
        crs,
        swallowing_row,
    })
}

/// The whole of a text file, which may be compressed and in any encoding.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let file = std::fs::File::open(path).map_err(|source| Error::read(path, source))?;
    Ok(decode(file, &path.display().to_string(), None)?.0)
}

/// The whole of a stream of text, and its encoding if that had to be guessed.
pub(super) fn decode(
    reader: impl Read,
    name: &str,
    encoding: Option<&str>,
) -> Result<(String, Option<&'static str>)> {
    let (_, bytes) = stream::open(reader, name).map_err(|error| Error::from_stream(name, error))?;
    let mut text = text::Text::new(bytes, name, encoding)?;
    let utf8 = String::from_utf8(stream::whole(&mut text, name)?).expect("`Text` yields UTF-8");
    Ok((utf8, text.is_guessed().then(|| text.encoding())))
}

/// Up to `max` bytes of a stream's text; none if it is a workbook.
pub(super) fn start_of_text(reader: impl Read, name: &str, max: usize) -> Result<Option<String>> {
    let failed = |error| Error::from_stream(name, error);
    let (start, bytes) = stream::open(reader, name).map_err(failed)?;
    if start.starts_with(WORKBOOK) {
        return Ok(None);
    }
    stream::refuse_foreign(&start, name)?;
    let mut text = text::Text::new(bytes, name, None)?;
    let head = text.fill_buf().map_err(failed)?;
    Ok(Some(String::from_utf8_lossy(&head[..head.len().min(max)]).into_owned()))
}

impl Row {
    pub fn begin(&mut self, number: u64) {
        self.number = number;
        self.text.clear();
        self.ends.clear();
    }

    pub fn push(&mut self, field: &str) {
        self.text.push_str(field);
        self.ends.push(self.text.len());
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    /// The field without its padding; blank beyond the row's end.
    pub fn field(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end].trim()
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.field(column))
    }

    /// The number of fields up to the last that is not blank.
    pub fn used_width(&self) -> usize {
        (0..self.width()).rfind(|&column| !self.field(column).is_empty()).map_or(0, |last| last + 1)
    }

    fn is_blank(&self) -> bool {
        self.text.trim_start().is_empty()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Delimited(b',') => f.write_str("CSV"),
            Self::Delimited(b'\t') => f.write_str("TSV"),
            Self::Delimited(b' ') => f.write_str("text separated by spaces"),
            Self::Delimited(other) => write!(f, "text separated by {}", other.escape_ascii()),
            Self::Workbook => f.write_str("xlsx"),
            Self::Json => f.write_str("JSON"),
            Self::GeoJson => f.write_str("GeoJSON"),
        }
    }
}

//! CSV and its relatives, from a block of whole records to its rows.

use csv_core::ReadRecordResult;

use super::Row;
use crate::error::{Error, Result};
use crate::input::value::has_position;
use crate::limits::{MAX_COLUMNS, MAX_ROW};

const UNCLOSED: &str =
    "a quote opens here and does not close; close it, or write a quote within quotes as \"\"";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Dialect {
    pub delimiter: u8,
    /// Whether the first line is Excel's `sep=;`.
    pub is_declared: bool,
}

/// Reads blocks of whole records.
pub(super) struct Parser {
    dialect: Dialect,
    /// The most fields in a row so far.
    pub widest: usize,
    /// The first row that has a field whose lines look like rows.
    pub swallowing: Option<u64>,
}

impl Parser {
    pub fn new(dialect: Dialect, widest: usize) -> Self {
        Self { dialect, widest, swallowing: None }
    }

    /// Calls `take` with each row that is not blank. `block` begins at this `line` of the file
    /// `name`, and each of its lines ends with a line feed.
    pub fn parse(
        &mut self,
        block: &str,
        mut line: u64,
        name: &str,
        take: &mut dyn FnMut(&Row) -> Result<()>,
    ) -> Result<()> {
        let Dialect { delimiter, is_declared } = self.dialect;
        let (mut rest, mut row, mut quoted) = (block, Row::default(), None);
        while !rest.is_empty() {
            row.begin(line);
            let (length, lines) = match plain_line(rest, delimiter, &mut row) {
                Some(length) => (length, 1),
                None => {
                    let quoted = quoted.get_or_insert_with(|| Quoted::new(delimiter, block.len()));
                    self.quoted(rest, quoted, &mut row)
                        .map_err(|problem| Error::row(name, line, problem))?
                }
            };
            self.widest = self.widest.max(row.width());
            if !(row.is_blank() || is_declared && line == 1) {
                take(&row)?;
            }
            (rest, line) = (&rest[length..], line + lines);
        }
        Ok(())
    }

    /// Reads the first record of `text`, and gives its bytes and its lines.
    fn quoted(
        &mut self,
        text: &str,
        Quoted { reader, bytes, ends }: &mut Quoted,
        row: &mut Row,
    ) -> Result<(usize, u64), String> {
        let (result, read, length, width) = reader.read_record(text.as_bytes(), bytes, ends);
        let inner_lines = memchr::memchr_iter(b'\n', &bytes[..length]).count() as u64;
        match result {
            ReadRecordResult::Record => {}
            ReadRecordResult::OutputFull if inner_lines == 0 => {
                return Err(format!(
                    "the row is past the limit of {} MiB; shorten its longest field",
                    MAX_ROW >> 20
                ));
            }
            ReadRecordResult::OutputEndsFull => {
                return Err(format!(
                    "the row is past the limit of {MAX_COLUMNS} columns; remove some, or check --delimiter"
                ));
            }
            // Only an open quote lets a row run to the very end.
            _ => return Err(UNCLOSED.into()),
        }
        let (delimiter, widest) = (self.dialect.delimiter, self.widest);
        let record =
            std::str::from_utf8(&bytes[..length]).expect("ASCII delimiters leave characters whole");
        fill(row, record, &ends[..width], delimiter, width.saturating_sub(widest));
        if inner_lines > 0 && swallows_rows(row, delimiter) {
            // It may be valid, if it is as wide as the others and has no further quotes.
            if row.width() < widest || record.contains('"') {
                return Err(UNCLOSED.into());
            }
            self.swallowing.get_or_insert(row.number);
        }
        Ok((read, inner_lines + 1))
    }
}

/// The parser of records that have quotes. Its buffers have fixed sizes, which are the limits on a row.
struct Quoted {
    reader: csv_core::Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl Quoted {
    fn new(delimiter: u8, block: usize) -> Self {
        let reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
        Self {
            reader,
            bytes: vec![0; MAX_ROW.min(block + 1)],
            ends: vec![0; MAX_COLUMNS.min(block + 1)],
        }
    }
}

/// Reads the first line of `text` and gives its length, if it has no quotes and is within the limits.
fn plain_line(text: &str, delimiter: u8, row: &mut Row) -> Option<usize> {
    let end = memchr::memchr2(b'\n', b'"', text.as_bytes())
        .filter(|&end| text.as_bytes()[end] == b'\n')?;
    if end >= MAX_COLUMNS || delimiter == b' ' && end > 0 {
        return None;
    }
    let line = &text[..end];
    row.text.push_str(line);
    row.ends
        .extend(line.bytes().enumerate().filter(|&(_, byte)| byte == delimiter).map(|(at, _)| at));
    row.ends.push(end);
    Some(end + 1)
}

/// The record has `excess` fields more than any before it, and only so many can be halves of one.
fn fill(row: &mut Row, record: &str, ends: &[usize], delimiter: u8, excess: usize) {
    let mut fields = [0].iter().chain(ends).zip(ends).map(|(&start, &end)| &record[start..end]);
    while let Some(field) = fields.next() {
        // After padding, as in `1, "a, b"`, the parser takes a quote as plain text.
        let padded =
            field.trim_start().strip_prefix('"').filter(|_| field.starts_with(char::is_whitespace));
        let closes = |part: &str| part.trim_end().ends_with('"');
        match padded.zip(padded.into_iter().chain(fields.clone().take(excess)).position(closes)) {
            Some((first, more)) => {
                let parts: Vec<&str> =
                    [first].into_iter().chain(fields.by_ref().take(more)).collect();
                let joined = parts.join(&char::from(delimiter).to_string());
                row.push(
                    &joined.trim_end().strip_suffix('"').unwrap_or(&joined).replace("\"\"", "\""),
                );
            }
            None if field.is_empty() && delimiter == b' ' => {}
            None => row.push(field),
        }
    }
}

/// Whether a field of several lines is really rows between two stray quotes.
fn swallows_rows(row: &Row, delimiter: u8) -> bool {
    let is_row = |line: &str| {
        let fields = || line.split(char::from(delimiter)).map(str::trim);
        delimiter != b' ' && fields().count() >= row.width() && has_position(fields())
    };
    // After a stray quote, the first line still holds the rest of its own row.
    let ends_row = |column: usize, line: &str| {
        column + line.split(char::from(delimiter)).count() >= row.width()
    };
    row.fields().enumerate().any(|(column, field)| {
        field.split_once('\n').is_some_and(|(first, _)| ends_row(column, first))
            && field.lines().any(is_row)
    })
}

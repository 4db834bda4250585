//! CSV and its relatives. The buffers have fixed sizes, which are the limits on a row.

use std::io::BufRead;

use csv_core::ReadRecordResult;

use super::{Format, Row, Sink};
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

/// `text` must be UTF-8 whose lines, the last one too, end with a line feed. It gives the first row
/// that has a field whose lines look like rows.
pub(super) fn read(
    text: &mut impl BufRead,
    dialect: Dialect,
    name: &str,
    sink: Sink<'_>,
) -> Result<Option<u64>> {
    let Dialect { delimiter, is_declared } = dialect;
    let mut reader = csv_core::ReaderBuilder::new().delimiter(delimiter).build();
    let (mut bytes, mut ends) = (vec![0; MAX_ROW], vec![0; MAX_COLUMNS]);
    let (mut length, mut width) = (0, 0);
    let (mut row, mut widest, mut swallowing) = (Row::default(), 0, None);
    loop {
        let input = text.fill_buf().map_err(|error| Error::from_stream(name, error))?;
        let is_over = input.is_empty();
        let (result, read, written, ended) =
            reader.read_record(input, &mut bytes[length..], &mut ends[width..]);
        text.consume(read);
        (length, width) = (length + written, width + ended);
        let inner_lines = bytes[..length].iter().filter(|&&byte| byte == b'\n').count() as u64;
        let refuse = |problem: &str| Err(Error::row(name, reader.line() - inner_lines, problem));
        match result {
            ReadRecordResult::InputEmpty => continue,
            ReadRecordResult::End => return Ok(swallowing),
            ReadRecordResult::OutputFull if inner_lines > 0 => return refuse(UNCLOSED),
            ReadRecordResult::OutputFull => {
                return refuse(&format!(
                    "the row is past the limit of {} MiB; shorten its longest field",
                    MAX_ROW >> 20
                ));
            }
            ReadRecordResult::OutputEndsFull => {
                return refuse(&format!(
                    "the row is past the limit of {MAX_COLUMNS} columns; remove some, or check --delimiter"
                ));
            }
            // Only an open quote lets a row run to the very end.
            ReadRecordResult::Record if is_over => return refuse(UNCLOSED),
            ReadRecordResult::Record => {}
        }

        row.begin(reader.line() - 1 - inner_lines);
        let record =
            std::str::from_utf8(&bytes[..length]).expect("ASCII delimiters leave characters whole");
        fill(&mut row, record, &ends[..width], delimiter, width.saturating_sub(widest));
        widest = row.width().max(widest);
        if inner_lines > 0 && swallows_rows(&row, delimiter) {
            // It may be valid, if it is as wide as the others and has no further quotes.
            if row.width() < widest || record.contains('"') {
                return Err(Error::row(name, row.number, UNCLOSED));
            }
            swallowing.get_or_insert(row.number);
        }
        if !(row.is_blank() || is_declared && row.number == 1) {
            sink(Format::Delimited(delimiter), &row)?;
        }
        (length, width) = (0, 0);
    }
}

/// The record has `excess` fields more than any before it, and only so many can be halves of one.
fn fill(row: &mut Row, record: &str, ends: &[usize], delimiter: u8, excess: usize) {
    if delimiter != b' ' && !record.contains('"') {
        row.text.push_str(record);
        row.ends.extend_from_slice(ends);
        return;
    }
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

//! A CSV file as a header and numbered rows.

use csv::StringRecord;

use crate::error::{Error, Result};
use crate::wording::quoted;

pub(super) struct Table<'a> {
    pub source: &'a str,
    pub header: Vec<String>,
    bytes: &'a [u8],
    reader: csv::Reader<&'a [u8]>,
    record: StringRecord,
}

impl<'a> Table<'a> {
    pub fn open(source: &'a str, bytes: &'a [u8]) -> Result<Self> {
        let mut builder = csv::ReaderBuilder::new();
        let reader = builder.has_headers(false).flexible(true).from_reader(bytes);
        let record = StringRecord::new();
        let mut table = Self { source, header: Vec::new(), bytes, reader, record };
        if !table.advance()? {
            return Err(Error::input(source, "the file is empty; it needs a header and rows"));
        }
        table.header = table.record.iter().map(|name| name.trim().to_owned()).collect();
        Ok(table)
    }

    /// Moves to the next row that is not blank; false at the end.
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            match self.reader.read_record(&mut self.record) {
                Ok(false) => return Ok(false),
                Ok(true) if self.record.iter().all(|field| field.trim().is_empty()) => {}
                Ok(true) => break,
                Err(_) => return Err(self.fault("this is not UTF-8; save the file as CSV UTF-8")),
            }
        }
        let (found, expected) = (self.record.len(), self.header.len());
        if expected > 0 && found != expected {
            return Err(self.fault(format!(
                "the header has {expected} fields and this row has {found}; \
                 put quotes around text that holds a comma"
            )));
        }
        Ok(true)
    }

    pub fn text(&self, column: usize) -> &str {
        self.record[column].trim()
    }

    pub fn number(&self, column: usize) -> Result<f64> {
        let text = self.text(column);
        let finite = text.parse().ok().filter(|number: &f64| number.is_finite());
        finite.ok_or_else(|| {
            let (name, text) = (quoted(&self.header[column]), quoted(text));
            self.fault(format!(
                "column {name} holds {text}, which is not a number; correct it or remove the row"
            ))
        })
    }

    /// An error about the current row.
    pub fn fault(&self, problem: impl std::fmt::Display) -> Error {
        // The reader's own line count stands before any line ends that it has yet to skip.
        let start = self.record.position().map_or(0, |at| at.byte() as usize);
        let ends = self.bytes[start..].iter().take_while(|byte| b"\r\n".contains(byte));
        let before = &self.bytes[..start + ends.count()];
        let row = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
        Error::row(self.source, row as u64, problem)
    }
}

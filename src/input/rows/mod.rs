//! Any supported file as numbered rows of text. One module for each format.

mod blocks;
mod delimited;
mod dialect;
mod json;
mod records;
mod workbook;

use std::fmt;
use std::io::BufRead;

pub(crate) use json::json_fault;

use super::ReadOptions;
use super::file::foreign::{TO_XLSX, foreign};
use super::file::{Bytes, Content, File, Text, decode};
use super::vector::{Take, gpx, kml};
use crate::error::{Error, Result};
use crate::notice::{Kind, Notice};

/// Stands between the items of a JSON array that has become one field.
pub(super) const LIST_SEPARATOR: char = '\u{1f}';

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Delimited(u8),
    /// With its name.
    Workbook(&'static str),
    /// The first row is the header. Rows are numbered by line, or else by record.
    Json,
    /// The same, and the first column is the geometry.
    Features(&'static str),
}

#[derive(Debug, Clone, Default)]
pub(super) struct Row {
    /// As an editor or a spreadsheet counts it, from 1.
    pub number: u64,
    /// How many other rows share its weight, as the points of one MultiPoint do.
    pub siblings: usize,
    /// With one byte between fields, as a plain line has.
    text: String,
    ends: Vec<usize>,
    /// The columns of numbers that a spreadsheet shows rounded or with a unit, and how.
    shown: Vec<(usize, String)>,
    /// The columns of formulas that were saved without their values.
    pub unsaved: Vec<usize>,
}

/// A stretch of a table that can be read without those before it.
pub(super) trait Stretch: Sync {
    /// Calls `take` with each row that is not blank.
    fn rows(&self, take: &mut dyn FnMut(&Row) -> Result<()>) -> Result<()>;
}

/// Takes a table in order, some stretches at a time.
pub(super) type Sink<'a> = &'a mut dyn FnMut(Format, &[&dyn Stretch]) -> Result<()>;

/// Tells whether the first rows of a sheet are a table that can be read.
pub(super) type Test<'a> = &'a dyn Fn(Format, &[Row]) -> bool;

/// What was found out about the file besides its rows.
#[derive(Default)]
pub(super) struct Found {
    pub encoding: Option<&'static str>,
    /// The reference system, by its name or as WKT.
    pub crs: Option<String>,
    pub notices: Vec<Notice>,
}

/// Sends the rows of `file`, whatever its format, to `sink`.
pub(super) fn read(
    file: File<'_>,
    options: &ReadOptions,
    is_table: Test<'_>,
    sink: Sink<'_>,
) -> Result<Found> {
    let (name, mut found) = (&file.name, Found::default());
    let markup = |bytes| Ok::<_, Error>(decode(bytes, name, options.encoding.as_deref())?.0);
    let mut features = |format, read: &mut dyn FnMut(Take<'_>) -> Result<()>| {
        let mut table = records::Table::new(name, Format::Features(format), &mut *sink);
        read(&mut |feature| table.add_feature(feature))?;
        table.flush()
    };
    match file.content {
        Content::Text(bytes) => return text(bytes, name, options, sink),
        Content::Kml(bytes) => {
            let text = markup(bytes)?;
            features("KML", &mut |take| {
                kml::read(&text, name, take).map(|links| found.notices.extend(links))
            })?;
        }
        Content::Gpx(bytes) => {
            let text = markup(bytes)?;
            features("GPX", &mut |take| gpx::read(&text, name, gpx::Tracks::PointsIfAlone, take))?;
        }
        Content::Shapefile(parts) if !parts.has_properties() => {
            return Err(Error::input(
                name,
                "a Shapefile has its tags in its .dbf; keep that beside it, or zip them together",
            ));
        }
        Content::Shapefile(parts) => {
            features("Shapefile", &mut |take| parts.read(name, take).map(|prj| found.crs = prj))?;
        }
        content @ (Content::Xlsx(_) | Content::Xls(_) | Content::Ods(_)) => {
            let sheet = workbook::read(content, name, options.sheet.as_deref(), is_table, sink)?;
            found.notices.extend(sheet.map(|name| Kind::Chose { what: "sheet", name }.into()));
        }
        Content::Html(_) => {
            let command =
                TO_XLSX.replace("--convert-to", "--infilter='HTML (StarCalc)' --convert-to");
            return Err(foreign(name, "a table within a web page", &command));
        }
        Content::Docx(_) | Content::Odt(_) => {
            return Err(Error::input(
                name,
                "this is a text, not a table; `geocloud cloud` draws its words",
            ));
        }
        Content::Zip(_) => {
            return Err(Error::input(name, "this is an archive within archives; unpack it"));
        }
    }
    Ok(found)
}

fn text(bytes: Bytes<'_>, name: &str, options: &ReadOptions, sink: Sink<'_>) -> Result<Found> {
    let (mut text, mut found) =
        (Text::new(bytes, name, options.encoding.as_deref())?, Found::default());
    let head = text.fill_buf().map_err(|error| Error::from_stream(name, error))?;
    let head = String::from_utf8_lossy(head).into_owned();
    if json::begins(&head) {
        found.crs = json::read(&mut text, &head, name, sink)?;
    } else {
        let swallowing =
            blocks::read(&mut text, dialect::detect(&head, options.delimiter)?, name, sink)?;
        found.notices.extend(swallowing.map(|row| Kind::SwallowedRows(row).into()));
    }
    found.notices.extend(text.is_guessed().then(|| Kind::GuessedEncoding(text.encoding()).into()));
    Ok(Found { encoding: Some(text.encoding()), ..found })
}

impl Stretch for Row {
    fn rows(&self, take: &mut dyn FnMut(&Row) -> Result<()>) -> Result<()> {
        take(self)
    }
}

impl Row {
    pub fn begin(&mut self, number: u64) {
        self.number = number;
        self.text.clear();
        self.ends.clear();
        self.shown.clear();
        self.unsaved.clear();
    }

    pub fn push(&mut self, field: &str) {
        self.text.push_str(field);
        self.ends.push(self.text.len());
        self.text.push(' ');
    }

    pub fn width(&self) -> usize {
        self.ends.len()
    }

    /// The field without its padding; blank beyond the row's end.
    pub fn field(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else { return "" };
        let field =
            &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before] + 1)..end];
        match field.as_bytes() {
            [first, .., last] if first.is_ascii_graphic() && last.is_ascii_graphic() => field,
            _ => field.trim(),
        }
    }

    /// The field as a name, which for a number is as the spreadsheet shows it.
    pub fn label(&self, column: usize) -> &str {
        let shown = self.shown.iter().find(|(own, _)| *own == column);
        shown.map_or_else(|| self.field(column), |(_, text)| text)
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.field(column))
    }

    /// The number of fields up to the last that is not blank.
    pub fn used_width(&self) -> usize {
        (0..self.width()).rfind(|&column| !self.field(column).is_empty()).map_or(0, |last| last + 1)
    }

    fn is_blank(&self) -> bool {
        self.fields().all(str::is_empty) && self.unsaved.is_empty()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Delimited(b',') => f.write_str("CSV"),
            Self::Delimited(b'\t') => f.write_str("TSV"),
            Self::Delimited(b' ') => f.write_str("text separated by spaces"),
            Self::Delimited(other) => write!(f, "text separated by {}", other.escape_ascii()),
            Self::Workbook(name) | Self::Features(name) => f.write_str(name),
            Self::Json => f.write_str("JSON"),
        }
    }
}

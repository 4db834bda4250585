//! From files, folders and streams to [`Points`].

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use super::filter::Filter;
use super::gather::Gathered;
use super::record::Reader;
use super::rows::{self, Format, Row};
use super::{Coordinates, Points, ReadOptions, Source};
use crate::error::{Error, Result};
use crate::notice::Kind;

/// The rows that are looked at before the columns are decided…
const HEAD_ROWS: usize = 1000;
/// …unless they have more fields than this.
const HEAD_FIELDS: usize = 200_000;

/// Bytes and their name. A trait object, so that the readers of all formats are compiled once.
type Stream<'a> = (Box<dyn Read + 'a>, String);

impl Points {
    /// Reads points from a file, or from all the files of a folder.
    ///
    /// # Errors
    /// If a file cannot be read, its columns cannot be told, or a row makes no sense.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let source = Source::Path(path.as_ref().to_owned());
        Self::from_source(&source, options).map_err(Error::into_setting)
    }

    /// Reads points from a stream, which messages call `name`.
    ///
    /// # Errors
    /// As [`Points::read`].
    pub fn from_reader(reader: impl Read, name: &str, options: &ReadOptions) -> Result<Self> {
        let stream = (Box::new(reader) as Box<dyn Read>, name.to_owned());
        Self::from_streams(&mut [Ok(stream)].into_iter(), name, options)
            .map_err(Error::into_setting)
    }

    /// As [`Points::read`], with errors that name their options.
    pub(crate) fn from_source(source: &Source, options: &ReadOptions) -> Result<Self> {
        let name = source.to_string();
        let open = |part: PathBuf| -> Result<Stream<'_>> {
            let file = File::open(&part).map_err(|source| Error::read(&part, source))?;
            Ok((Box::new(file), part.display().to_string()))
        };
        let reader: Box<dyn Read> = match source {
            Source::Path(path) => {
                return Self::from_streams(
                    &mut Self::files(path)?.into_iter().map(open),
                    &name,
                    options,
                );
            }
            Source::StandardInput => Box::new(std::io::stdin()),
            Source::Memory { bytes, .. } => Box::new(&bytes[..]),
        };
        Self::from_streams(&mut [Ok((reader, name.clone()))].into_iter(), &name, options)
    }

    /// Reads the parts of one table, each with its own name.
    pub(super) fn from_streams(
        streams: &mut dyn Iterator<Item = Result<Stream<'_>>>,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut reading = Reading::new(options)?;
        for stream in streams {
            let (bytes, name) = stream?;
            reading.add(bytes, &name)?;
        }
        reading.finish(name)
    }

    /// The file itself, or a folder's files in order, without such as Spark's `_SUCCESS` and `.crc`.
    pub(crate) fn files(path: &Path) -> Result<Vec<PathBuf>> {
        if !path.is_dir() {
            return Ok(vec![path.to_owned()]);
        }
        let entries = fs::read_dir(path).and_then(Iterator::collect::<std::io::Result<Vec<_>>>);
        let entries = entries.map_err(|source| Error::read(path, source))?.into_iter();
        let shown =
            entries.filter(|entry| !entry.file_name().to_string_lossy().starts_with(['.', '_']));
        let mut files: Vec<PathBuf> = shown.map(|entry| entry.path()).collect();
        files.sort();
        match files.iter().find(|file| file.is_dir()) {
            Some(inner) => Err(Error::input(
                inner.display(),
                "an input folder may hold only files; move this one out, or write the table unpartitioned",
            )),
            None => Ok(files),
        }
    }
}

struct Reading<'a> {
    options: &'a ReadOptions,
    gathered: Gathered,
    coordinates: Option<Coordinates>,
    has_rows: bool,
}

impl<'a> Reading<'a> {
    fn new(options: &'a ReadOptions) -> Result<Self> {
        let mut gathered = Gathered::default();
        gathered.report.strict = options.strict;
        gathered.filter = Filter::new(&options.filter, options.date_order)?;
        Ok(Self { options, gathered, coordinates: options.coordinates, has_rows: false })
    }

    fn add(&mut self, bytes: impl Read, name: &str) -> Result<()> {
        let (mut head, mut fields, mut format) = (Vec::new(), 0, None);
        let mut reader: Option<Reader> = None;
        let found = rows::read(bytes, name, self.options, &mut |found: Format, row: &Row| {
            if let Some(reader) = &mut reader {
                return reader.read(row, &mut self.gathered);
            }
            head.push(row.clone());
            (fields, format) = (fields + row.width(), Some(found));
            if head.len() >= HEAD_ROWS || fields >= HEAD_FIELDS {
                reader = Some(Reader::start(&head, found, name, self.options, &mut self.gathered)?);
            }
            Ok(())
        })?;
        let Some(format) = format else { return Ok(()) };
        let reader = reader.map_or_else(
            || Reader::start(&head, format, name, self.options, &mut self.gathered),
            Ok,
        )?;
        self.coordinates = self.coordinates.or(reader.coordinates());
        self.has_rows = true;

        let report = &mut self.gathered.report;
        (report.format, report.encoding) = (format.to_string(), found.encoding);
        if let Some(encoding) = found.encoding.filter(|_| found.is_encoding_guessed) {
            report.note(Kind::GuessedEncoding(encoding));
        }
        report.crs = found.crs.or(report.crs.take());
        if let Some(row) = found.swallowing_row {
            report.note(Kind::SwallowedRows(row));
        }
        if let Some(sheet) = found.sheet {
            report.note(Kind::Chose { what: "sheet", name: sheet });
        }
        Ok(())
    }

    fn finish(mut self, name: &str) -> Result<Points> {
        if !self.has_rows {
            return Err(Error::input(name, "this is empty; it needs a row for each tag or point"));
        }
        let rows = std::mem::take(&mut self.gathered.part_rows);
        let mut points = Points { coordinates: self.coordinates, ..self.gathered.finish(name)? };
        if let Some(division) = self.options.division() {
            points.divide(&division, &rows)?;
        }
        Ok(points)
    }
}

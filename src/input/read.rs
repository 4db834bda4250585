//! From files, folders and streams to [`Points`].

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::columns::Columns;
use super::file::File;
use super::filter::Filter;
use super::gather::Gathered;
use super::header::Head;
use super::record::Reader;
use super::renaming::Renaming;
use super::rows::{self, Format, Row};
use super::vector::shapefile::companions;
use super::words::{self, FieldWords};
use super::{Coordinates, Points, ReadOptions, Source};
use crate::error::{Error, Result};

/// The rows that are looked at before the columns are decided…
pub(super) const HEAD_ROWS: usize = 1000;
/// …unless they have more fields than this.
pub(super) const HEAD_FIELDS: usize = 200_000;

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
        Self::from_files(&mut [File::new(Box::new(reader), name)].into_iter(), name, options)
            .map_err(Error::into_setting)
    }

    /// As [`Points::read`], with errors that name their options.
    pub(crate) fn from_source(source: &Source, options: &ReadOptions) -> Result<Self> {
        Self::from_files(&mut source.files()?, &source.to_string(), options)
    }

    /// Reads the parts of one table.
    pub(super) fn from_files(
        files: &mut dyn Iterator<Item = Result<File<'_>>>,
        name: &str,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut reading = Reading::new(options)?;
        for file in files {
            reading.add(file?.unpacked(options.sheet.as_deref(), "sheet")?)?;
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
        let is_shapefile = |file: &&PathBuf| {
            file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("shp"))
        };
        let beside: Vec<PathBuf> =
            files.iter().filter(is_shapefile).flat_map(|shp| companions(shp)).collect();
        files.retain(|file| !beside.contains(file));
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

impl Source {
    /// Its one file, or those of its folder, each opened in its turn.
    pub(super) fn files(&self) -> Result<Box<dyn Iterator<Item = Result<File<'_>>> + '_>> {
        let bytes: Box<dyn Read> = match self {
            Self::Path(path) => {
                return Ok(Box::new(
                    Points::files(path)?.into_iter().map(|part| File::open(&part)),
                ));
            }
            Self::StandardInput => Box::new(std::io::stdin()),
            Self::Memory { bytes, .. } => Box::new(&bytes[..]),
        };
        Ok(Box::new(std::iter::once(File::new(bytes, &self.to_string()))))
    }
}

/// The test of whether a sheet is the table. Its headers must say so, since by content almost any
/// sheet has tags.
pub(super) fn is_table(options: &ReadOptions, filter: &Filter) -> impl Fn(Format, &[Row]) -> bool {
    let options = ReadOptions { strict: true, ..options.clone() };
    move |format, rows| {
        Columns::find(&Head::find(rows, format, &options), format, &options, filter).is_ok()
    }
}

struct Reading<'a> {
    options: &'a ReadOptions,
    gathered: Gathered,
    coordinates: Option<Coordinates>,
    has_rows: bool,
    renaming: Renaming,
    /// That of free text, if the tags are its words.
    language: Option<Arc<FieldWords>>,
}

impl<'a> Reading<'a> {
    fn new(options: &'a ReadOptions) -> Result<Self> {
        let mut gathered = Gathered::new(Filter::new(&options.filter)?);
        gathered.report.strict = options.strict;

        let (renaming, coordinates) =
            (Renaming::new(&options.rename, options.merge_case)?, options.coordinates);
        Ok(Self { options, gathered, coordinates, has_rows: false, renaming, language: None })
    }

    fn add(&mut self, file: File<'_>) -> Result<()> {
        let (name, options) = (&file.name.clone(), self.options);
        let filter = self.gathered.filter.clone();
        let is_table = is_table(options, &filter);
        let (mut head, mut fields, mut format) = (Vec::new(), 0, None);
        let mut reader: Option<Reader> = None;
        let found = rows::read(file, options, &is_table, &mut |found, stretches| {
            if let Some(reader) = &reader {
                return reader.read_all(stretches, &mut self.gathered);
            }
            let mut take = |row: &Row| {
                if let Some(reader) = &reader {
                    return reader.read(row, &mut self.gathered);
                }
                head.push(row.clone());
                (fields, format) = (fields + row.width(), Some(found));
                if head.len() >= HEAD_ROWS || fields >= HEAD_FIELDS {
                    reader = Some(Reader::start(&head, found, name, options, &mut self.gathered)?);
                }
                Ok(())
            };
            stretches.iter().try_for_each(|stretch| stretch.rows(&mut take))
        })?;
        let Some(format) = format else { return Ok(()) };
        let reader = reader
            .map_or_else(|| Reader::start(&head, format, name, options, &mut self.gathered), Ok)?;
        reader.finish(&mut self.gathered)?;
        self.language = reader.language().or(self.language.take());
        let angles = self.gathered.evidence.has_angles.then_some(Coordinates::Geographic);
        self.coordinates = self.coordinates.or(angles).or(reader.coordinates());
        self.has_rows = true;

        let report = &mut self.gathered.report;
        (report.format, report.encoding) = (format.to_string(), found.encoding);
        if found.crs.is_some() && report.crs.is_some() && found.crs != report.crs {
            return Err(Error::input(
                name,
                "its reference system differs from that of the files before it; export all in one",
            ));
        }
        report.crs = found.crs.or(report.crs.take());
        found.notices.into_iter().for_each(|notice| report.note(notice));
        Ok(())
    }

    fn finish(mut self, name: &str) -> Result<Points> {
        if !self.has_rows {
            return Err(Error::input(name, "this is empty; it needs a row for each tag or point"));
        }
        let rows = std::mem::take(&mut self.gathered.part_rows);
        let mut points = Points { coordinates: self.coordinates, ..self.gathered.finish(name)? };
        let has_passages = self.options.keeps_text_whole && points.report.column("text").is_some();
        if let Some(words) = &self.language {
            points.spell_as_usual(|tag| words.key(tag), words::spelling);
        } else if !has_passages {
            points.settle_case(self.options.merge_case);
        }
        let mut points =
            if has_passages { points } else { self.renaming.applied_to(points) }.sorted()?;
        if let Some(division) = self.options.division() {
            points.divide(&division, &rows)?;
        }
        Ok(points)
    }
}

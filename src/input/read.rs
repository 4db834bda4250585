//! From a table's rows to [`Points`].

use std::io::Read;
use std::path::Path;

use super::points::{Gathered, Points};
use super::table::Table;
use crate::error::{Error, Result};
use crate::geometry::Xy;

/// Which columns hold what. A column is a name, or a number counted from 1.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The column of tags.
    pub tag: Option<String>,
    /// The column of positions from left to right.
    pub x: Option<String>,
    /// The column of positions from top to bottom.
    pub y: Option<String>,
    /// The column of weights. Without one, each row weighs 1.
    pub weight: Option<String>,
    /// The column of region names.
    pub region: Option<String>,
    /// A column to colour words by.
    pub group: Option<String>,
}

impl Points {
    /// Reads points from a file.
    ///
    /// # Errors
    /// If the file cannot be read, lacks a column or has a row that makes no sense.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        let file = std::fs::File::open(path).map_err(|source| Error::read(path, source))?;
        Self::from_reader(file, &path.display().to_string(), options)
    }

    /// Reads points from a stream, which messages call `name`.
    ///
    /// # Errors
    /// As [`Points::read`].
    pub fn from_reader(mut reader: impl Read, name: &str, options: &ReadOptions) -> Result<Self> {
        let mut bytes = Vec::new();
        let read = reader.read_to_end(&mut bytes);
        read.map_err(|source| Error::read(Path::new(name), source))?;
        let mut table = Table::open(name, &bytes)?;
        let tag = table.column("tag", options.tag.as_deref())?;
        let x = table.column("x", options.x.as_deref())?;
        let y = table.column("y", options.y.as_deref())?;
        let weight = table.optional_column("weight", options.weight.as_deref())?;
        let region = table.optional_column("region", options.region.as_deref())?;
        let group = options.group.as_deref();
        let group = group.map(|name| table.column("color-by", Some(name))).transpose()?;

        let mut gathered = Gathered::default();
        while table.advance()? {
            let at = Xy::new(table.number(x)?, table.number(y)?);
            let weight = weight.map_or(Ok(1.0), |column| table.number(column))?;
            let text = |column: Option<usize>| column.map_or("", |column| table.text(column));
            let added = gathered.add(table.text(tag), at, weight, text(region), text(group));
            added.map_err(|problem| table.fault(problem))?;
        }
        gathered.finish(name)
    }
}

//! Reading the edits file: TOML with an `[[edit]]` table for each edit, in order.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::action::Edit;
use crate::error::{Error, Result};
use crate::input::read_text;
use crate::map::Crop;
use crate::stored::StoredFormat;

/// In version 1, positions are on the whole map, and edits have no limit of displacement. In
/// version 2 the frame follows the points.
pub(super) const FORMAT: StoredFormat = StoredFormat {
    name: "geocloud-edits",
    version: 2,
    fix: "give a file that `geocloud edit` wrote",
};

#[derive(Deserialize)]
struct Heading {
    format: Option<String>,
    version: Option<i64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    #[serde(rename = "format")]
    _format: Option<String>,
    #[serde(rename = "version")]
    _version: Option<i64>,
    width: Option<std::num::NonZeroU32>,
    #[serde(default)]
    edit: Vec<Spanned<toml::Table>>,
}

#[derive(Debug, Clone)]
pub(crate) struct Edits {
    pub(super) path: PathBuf,
    pub(super) version: i64,
    /// Positions are pixels of a picture this wide; by default, of the map.
    pub(super) width: Option<u32>,
    /// Each with the row that it starts in.
    pub(super) entries: Vec<(Edit, u64)>,
}

impl Edits {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?, path)
    }

    /// The frame of the map that they were made on, unless the user chose one.
    pub fn crop(&self) -> Crop {
        if self.version == 1 { Crop::Whole } else { Crop::Auto }
    }

    pub(super) fn parse(text: &str, path: &Path) -> Result<Self> {
        let row_at = |offset: usize| crate::wording::row_at(text, offset);
        let refuse =
            |offset: usize, problem: &str| Error::row(path.display(), row_at(offset), problem);
        let broken = |error: toml::de::Error| {
            let problem = format!("{}; correct it or take it out", error.message().trim());
            refuse(error.span().map_or(0, |span| span.start), &problem)
        };
        let Heading { format, version } = toml::from_str(text).map_err(broken)?;
        let version =
            FORMAT.check(format.as_deref(), version).map_err(|problem| refuse(0, &problem))?;
        let Stored { width, edit: tables, .. } = toml::from_str(text).map_err(broken)?;
        let entry = |table: Spanned<toml::Table>| {
            let offset = table.span().start;
            let edit: Edit = table.into_inner().try_into().map_err(|error: toml::de::Error| {
                refuse(
                    offset,
                    &format!("{}; correct this edit or take it out", error.message().trim()),
                )
            })?;
            edit.flaw().map_or(Ok((edit, row_at(offset))), |flaw| Err(refuse(offset, &flaw)))
        };
        let entries = tables.into_iter().map(entry).collect::<Result<_>>()?;
        Ok(Self { path: path.to_owned(), version, width: width.map(u32::from), entries })
    }
}

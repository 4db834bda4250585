//! The edits file: TOML with an `[[edit]]` table for each edit, in order.
//!
//! Each edit keeps its own text, so that a person's comments and spacing survive the editor.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::Edit;
use crate::error::{Error, Result};
use crate::input::read_text;

const FORMAT: &str = "geocloud-edits";
/// In version 1, positions are on the whole map, where now its frame follows the points.
const VERSION: i64 = 2;
const TABLE: &str = "[[edit]]";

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
    pub path: PathBuf,
    /// Positions are pixels of a picture this wide; by default, of the map.
    pub(super) width: Option<u32>,
    /// Then they were made on a map whose frame did not follow the points, and with no limit of displacement.
    pub is_version_1: bool,
    /// All before the first edit.
    head: String,
    pub(super) entries: Vec<Entry>,
}

#[derive(Debug, Clone)]
pub(super) struct Entry {
    pub edit: Edit,
    /// Where it was read from; 0 for a new one.
    pub row: u64,
    text: String,
}

impl Entry {
    pub fn new(edit: Edit) -> Self {
        #[derive(Serialize)]
        struct Wrapper {
            edit: [toml::Table; 1],
        }
        let mut fields = toml::Table::try_from(&edit).expect("an edit is plain data");
        // What is done reads best first.
        let first = fields.remove_entry("do");
        let wrapper = Wrapper { edit: [first.into_iter().chain(fields).collect()] };
        let text = format!("\n{}", toml::to_string(&wrapper).expect("an edit is plain data"));
        Self { edit, row: 0, text }
    }
}

impl Edits {
    /// No edits yet, for a map of this width.
    pub fn none(path: &Path, width: u32) -> Self {
        Self {
            path: path.to_owned(),
            width: Some(width),
            is_version_1: false,
            head: head(VERSION, Some(width)),
            entries: Vec::new(),
        }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let mut text = read_text(path)?;
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let row_at = |offset: usize| crate::wording::row_at(&text, offset);
        let refuse =
            |offset: usize, problem: &str| Error::row(path.display(), row_at(offset), problem);
        let broken = |error: toml::de::Error| {
            let problem = format!("{}; correct it or take it out", error.message().trim());
            refuse(error.span().map_or(0, |span| span.start), &problem)
        };
        let Heading { format, version } = toml::from_str(&text).map_err(broken)?;
        if format.is_some_and(|format| format != FORMAT) {
            return Err(refuse(
                0,
                &format!("the format is not {FORMAT}; give a file that `geocloud edit` wrote"),
            ));
        }
        let version = version.unwrap_or(1);
        if !(1..=VERSION).contains(&version) {
            return Err(refuse(0, "this version is unknown here; upgrade geocloud"));
        }
        let Stored { width, edit: tables, .. } = toml::from_str(&text).map_err(broken)?;
        let width = width.map(u32::from);

        // Edits that were written inline cannot be cut apart, and are written anew.
        let has_tables = tables.iter().all(|table| text[table.span().start..].starts_with(TABLE));
        let has_tables = has_tables
            && (!tables.is_empty() || !text.lines().any(|line| line.starts_with("edit")));
        let mut starts: Vec<usize> =
            tables.iter().map(|table| with_comments(&text, table.span().start)).collect();
        starts.push(text.len());
        let mut entries = Vec::new();
        for (table, range) in tables.into_iter().zip(starts.windows(2)) {
            let offset = table.span().start;
            let edit: Edit = table.into_inner().try_into().map_err(|error: toml::de::Error| {
                refuse(
                    offset,
                    &format!("{}; correct this edit or take it out", error.message().trim()),
                )
            })?;
            edit.flaw().map_or(Ok(()), |flaw| Err(refuse(offset, &flaw)))?;
            let mut entry = Entry { row: row_at(offset), ..Entry::new(edit) };
            if has_tables {
                entry.text = text[range[0]..range[1]].to_owned();
            }
            entries.push(entry);
        }
        let head = if has_tables { text[..starts[0]].to_owned() } else { head(version, width) };
        Ok(Self { path: path.to_owned(), width, is_version_1: version == 1, head, entries })
    }

    pub(super) fn text(&self) -> String {
        [self.head.as_str()]
            .into_iter()
            .chain(self.entries.iter().map(|entry| entry.text.as_str()))
            .collect()
    }
}

fn head(version: i64, width: Option<u32>) -> String {
    let width = width
        .map(|width| format!("# Positions are pixels of a picture this wide.\nwidth = {width}\n"));
    format!("format = \"{FORMAT}\"\nversion = {version}\n{}", width.unwrap_or_default())
}

/// The start of the comments just above the line at `offset`, and of a blank line above those.
fn with_comments(text: &str, offset: usize) -> usize {
    let line_start = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let mut above = text[..line_start].split_inclusive('\n').rev().peekable();
    let comments = std::iter::from_fn(|| above.next_if(|line| line.trim_start().starts_with('#')));
    let start = line_start - comments.map(str::len).sum::<usize>();
    start - above.next().filter(|line| line.trim().is_empty()).map_or(0, str::len)
}

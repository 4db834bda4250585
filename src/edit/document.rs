//! The text of an edits file while the editor changes it.
//!
//! Each edit keeps its own text, so that a person's comments and spacing survive.

use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Serialize;

use super::action::Edit;
use super::file::{Edits, FORMAT};
use crate::error::{Error, Result};
use crate::input::read_text;
use crate::output::Drafts;

const TABLE: &str = "[[edit]]";

pub(super) struct Document {
    pub path: PathBuf,
    /// All before the first edit.
    head: String,
    /// The text of each edit.
    pub tables: Vec<String>,
    /// The file's content when it was last read or written; none if it did not exist.
    on_disk: Option<Vec<u8>>,
}

impl Document {
    /// The file and its edits. One that does not exist yet has none, for a map of this `width`.
    pub fn open(path: &Path, width: u32) -> Result<(Self, Edits)> {
        let mut text =
            if path.exists() { read_text(path)? } else { head(FORMAT.version, Some(width)) };
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let edits = Edits::parse(&text, path)?;
        let lines: Vec<&str> = text.split_inclusive('\n').collect();
        let firsts = edits.entries.iter().map(|&(_, row)| row as usize - 1);
        let has_tables = match edits.entries[..] {
            [] => !lines.iter().any(|line| line.starts_with("edit")),
            _ => firsts.clone().all(|line| lines[line].trim_start().starts_with(TABLE)),
        };
        let (head, tables) = if has_tables {
            let starts: Vec<usize> =
                firsts.map(|line| with_comments(&lines, line)).chain([lines.len()]).collect();
            let tables = starts.windows(2).map(|range| lines[range[0]..range[1]].concat());
            (lines[..starts[0]].concat(), tables.collect())
        } else {
            // Edits that were written inline cannot be cut apart, and are written anew.
            let tables = edits.entries.iter().map(|(edit, _)| table(edit));
            (head(edits.version, edits.width), tables.collect())
        };
        Ok((Self { path: path.to_owned(), head, tables, on_disk: fs::read(path).ok() }, edits))
    }

    /// Adds a table and saves the file, or changes nothing.
    pub fn push(&mut self, table: String) -> Result<()> {
        self.tables.push(table);
        self.save().inspect_err(|_| _ = self.tables.pop())
    }

    /// Takes out the last table and saves the file, or changes nothing.
    pub fn pop(&mut self) -> Result<Option<String>> {
        let Some(table) = self.tables.pop() else { return Ok(None) };
        self.save().inspect_err(|_| self.tables.push(table.clone()))?;
        Ok(Some(table))
    }

    fn save(&mut self) -> Result<()> {
        if fs::read(&self.path).is_ok_and(|now| Some(&now) != self.on_disk.as_ref()) {
            let why = "something else has changed it; start the editor again to take that in";
            return Err(Error::write(&self.path, io::Error::other(why)));
        }
        let text = (self.head.clone() + &self.tables.concat()).into_bytes();
        let mut drafts = Drafts::default();
        drafts.add_bytes(&self.path, &text)?;
        drafts.publish()?;
        self.on_disk = Some(text);
        Ok(())
    }
}

/// The text of a new edit.
pub(super) fn table(edit: &Edit) -> String {
    #[derive(Serialize)]
    struct Wrapper {
        edit: [toml::Table; 1],
    }
    let mut fields = toml::Table::try_from(edit).expect("an edit is plain data");
    // What is done reads best first.
    let first = fields.remove_entry("do");
    let wrapper = Wrapper { edit: [first.into_iter().chain(fields).collect()] };
    format!("\n{}", toml::to_string(&wrapper).expect("an edit is plain data"))
}

fn head(version: i64, width: Option<u32>) -> String {
    let width = width
        .map(|width| format!("# Positions are pixels of a picture this wide.\nwidth = {width}\n"));
    format!("format = \"{}\"\nversion = {version}\n{}", FORMAT.name, width.unwrap_or_default())
}

/// The first of the comments just above a `line`, or a blank line above those.
fn with_comments(lines: &[&str], line: usize) -> usize {
    let comments = lines[..line].iter().rev().take_while(|line| line.trim_start().starts_with('#'));
    let start = line - comments.count();
    start - usize::from(lines[..start].last().is_some_and(|line| line.trim().is_empty()))
}

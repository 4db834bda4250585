//! Where a table or a text comes from.

use std::borrow::Cow;
use std::fmt;
use std::path::PathBuf;

use super::file::whole;
use crate::error::{Error, Result};

/// A table or a text to be read. It may be compressed, and in any encoding.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Source {
    /// A file, or all the files of a folder.
    Path(PathBuf),
    /// The standard input of this process.
    StandardInput,
    /// The content of a file.
    Memory {
        /// What messages call it. An ending such as `.csv` marks a table.
        name: String,
        /// The content.
        bytes: Vec<u8>,
    },
}

impl Source {
    /// The same content in a form that can be read twice. That of a pipe is held in memory.
    pub(crate) fn rereadable(&self) -> Result<Cow<'_, Self>> {
        let name = self.to_string();
        let bytes = match self {
            Self::StandardInput => whole(std::io::stdin(), &name)?,
            // Such as the shell's `<(…)`.
            Self::Path(path) if path.exists() && !path.is_file() && !path.is_dir() => {
                whole(std::fs::File::open(path).map_err(|error| Error::read(path, error))?, &name)?
            }
            Self::Path(_) | Self::Memory { .. } => return Ok(Cow::Borrowed(self)),
        };
        Ok(Cow::Owned(Self::Memory { name, bytes }))
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::StandardInput => f.write_str("standard input"),
            Self::Memory { name, .. } => f.write_str(name),
        }
    }
}

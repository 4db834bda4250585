//! Where a table or a text comes from.

use std::fmt;
use std::path::PathBuf;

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

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(f),
            Self::StandardInput => f.write_str("standard input"),
            Self::Memory { name, .. } => f.write_str(name),
        }
    }
}

//! What can go wrong, worded so that the reader knows what to change.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::option_name::OptionName;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a cloud could not be made. The message names the cause and the fix.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read.
    #[error("cannot read {}: {source}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: std::io::Error,
    },
    /// A file could not be written.
    #[error("cannot write {}: {source}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// The system's reason.
        source: std::io::Error,
    },
    /// An input holds something that cannot be used.
    #[error("{input}{}: {problem}", row.map(|row| format!(", row {row}")).unwrap_or_default())]
    #[non_exhaustive]
    Input {
        /// The input's name, usually a path.
        input: String,
        /// The row as an editor counts it, from 1.
        row: Option<u64>,
        /// What is wrong, and the fix.
        problem: String,
    },
    /// An option is out of range or contradicts another.
    #[error("{problem}")]
    #[non_exhaustive]
    InvalidOption {
        /// The options that it concerns, the likeliest cause first. Each has its name on the
        /// command line, without the dashes.
        options: Vec<&'static str>,
        /// What is wrong, and the fix.
        problem: String,
    },
    /// The same without the options' names. [`arrange`](crate::arrange), [`locate`](crate::locate)
    /// and the methods of `Points`, `Layout` and `Drawing` give this one.
    #[error("{0}")]
    Setting(String),
    /// The inputs are sound, but together they give no picture.
    #[error("{0}")]
    NoCloud(String),
}

impl Error {
    pub(crate) fn option(options: &[OptionName], problem: impl Display) -> Self {
        let options = options.iter().map(|option| option.flag()).collect();
        Self::InvalidOption { options, problem: problem.to_string() }
    }

    /// For the functions of the first release, whose callers match on [`Error::Setting`].
    pub(crate) fn into_setting(self) -> Self {
        match self {
            Self::InvalidOption { problem, .. } => Self::Setting(problem),
            other => other,
        }
    }

    pub(crate) fn read(path: &Path, source: std::io::Error) -> Self {
        let path = path.to_owned();
        Self::Read { path, source }
    }

    /// The error of a reader, which may itself be one of ours.
    pub(crate) fn from_stream(name: &str, error: std::io::Error) -> Self {
        error.downcast().unwrap_or_else(|error| Self::read(Path::new(name), error))
    }

    /// With a further way out, if there is one and the error is of a kind that the user can mend.
    pub(crate) fn with_hint(mut self, hint: Option<String>) -> Self {
        if let (Self::Input { problem, .. } | Self::InvalidOption { problem, .. }, Some(hint)) =
            (&mut self, hint)
        {
            *problem += &format!(". {hint}");
        }
        self
    }

    pub(crate) fn at_row(self, row: u64) -> Self {
        match self {
            Self::Input { input, problem, .. } => Self::row(input, row, problem),
            other => other,
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn write(path: &Path, source: std::io::Error) -> Self {
        let path = path.to_owned();
        Self::Write { path, source }
    }

    pub(crate) fn input(input: impl Display, problem: impl Display) -> Self {
        Self::Input { input: input.to_string(), row: None, problem: problem.to_string() }
    }

    pub(crate) fn row(input: impl Display, row: u64, problem: impl Display) -> Self {
        Self::Input { input: input.to_string(), row: Some(row), problem: problem.to_string() }
    }
}

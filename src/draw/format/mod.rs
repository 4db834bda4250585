//! One module for each kind of file.

pub(super) mod csv;
pub(super) mod geojson;
pub(super) mod gif;
mod pdf;
mod png;
pub(crate) mod svg;

use super::Scene;
use crate::error::{Error, Result};

/// A kind of file that a layout can be written as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Format {
    /// An antialiased picture
    Png,
    /// Outlines, with hidden text for search and screen readers
    Svg,
    /// The same, for print
    Pdf,
    /// One self-contained page with zoom and search
    Html,
    /// A point for each word, in longitude and latitude
    #[cfg_attr(feature = "cli", value(name = "geojson"))]
    GeoJson,
    /// A row for each word, drawn or not
    Csv,
}

impl Format {
    #[cfg(feature = "cli")]
    pub(crate) const ALL: &[Self] =
        &[Self::Png, Self::Svg, Self::Pdf, Self::Html, Self::GeoJson, Self::Csv];
    /// Those that need only a scene.
    #[cfg(feature = "cli")]
    pub(crate) const PICTURES: &[Self] = &[Self::Png, Self::Svg, Self::Pdf];

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Pdf => "pdf",
            Self::Html => "html",
            Self::GeoJson => "geojson",
            Self::Csv => "csv",
        }
    }

    /// Refuses, before the slow work, what cannot be written for a map that lies so on the `earth`.
    #[cfg(feature = "cli")]
    pub(crate) fn check(self, earth: Option<&crate::map::Earth>) -> Result<()> {
        if self == Self::GeoJson {
            crate::map::Earth::required(earth)?;
        }
        Ok(())
    }

    /// The one of the `allowed` formats that a file's name ends in.
    #[cfg(feature = "cli")]
    pub(crate) fn of(path: &std::path::Path, allowed: &[Self]) -> Result<Self> {
        let ending = path.extension().unwrap_or_default();
        let found = allowed.iter().find(|format| ending.eq_ignore_ascii_case(format.extension()));
        found.copied().ok_or_else(|| {
            let endings: Vec<&str> = allowed.iter().map(|format| format.extension()).collect();
            Error::Setting(format!(
                "cannot tell a format from the name {}; end it in one of .{}",
                path.display(),
                endings.join(" .")
            ))
        })
    }
}

impl Scene {
    /// The content of a file in one of [`Format::PICTURES`].
    pub fn to_bytes(&self, format: Format) -> Result<Vec<u8>> {
        match format {
            Format::Png => png::write(self),
            Format::Svg => Ok(svg::write(self).into()),
            Format::Pdf => Ok(pdf::write(self)),
            other => Err(Error::Setting(format!(
                "this picture cannot be written as {}; use png, svg or pdf",
                other.extension()
            ))),
        }
    }
}

//! The layout file: JSON with one word to a line, so that two layouts diff well.

use std::fmt::Display;

use serde::Deserialize;
use serde_json::Value;

use super::{Annotation, Figure, Layout, SizeScale, Word};
use crate::error::{Error, Result};
use crate::limits::{MAX_COORDINATE, MAX_WEIGHT};
use crate::stored::StoredFormat;
use crate::wording::quoted;

const FORMAT: StoredFormat =
    StoredFormat { name: "geocloud-layout", version: 1, fix: "use a file that --layout wrote" };

#[derive(Deserialize)]
struct Heading {
    format: String,
    version: i64,
}

impl Layout {
    /// The layout file's text.
    pub fn to_json(&self) -> String {
        let Ok(Value::Object(fields)) = serde_json::to_value(self) else {
            unreachable!("a layout is a struct of plain data");
        };
        let StoredFormat { name, version, .. } = FORMAT;
        let mut json = format!("{{\n  \"format\": \"{name}\",\n  \"version\": {version}");
        for (name, value) in fields {
            json += &match value {
                Value::Array(items) if !items.is_empty() => {
                    let lines: Vec<String> = items.iter().map(Value::to_string).collect();
                    format!(",\n  \"{name}\": [\n    {}\n  ]", lines.join(",\n    "))
                }
                value => format!(",\n  \"{name}\": {value}"),
            };
        }
        json + "\n}\n"
    }

    /// Reads the text of a layout file.
    ///
    /// # Errors
    /// If it is not a layout, or comes from a newer release.
    pub fn from_json(json: &str) -> Result<Self> {
        Self::parse(json, "the layout")
    }

    #[cfg(feature = "cli")]
    pub(crate) fn read(path: &std::path::Path) -> Result<Self> {
        Self::parse(&crate::input::read_text(path)?, &path.display().to_string())
    }

    fn parse(json: &str, name: &str) -> Result<Self> {
        let unusable =
            |problem: &dyn Display| Error::input(name, format!("{problem}; {}", FORMAT.fix));
        let json = json.trim_start_matches('\u{feff}');
        let Heading { format, version } =
            serde_json::from_str(json).map_err(|error| unusable(&error))?;
        FORMAT
            .check(Some(&format), Some(version))
            .map_err(|problem| Error::input(name, problem))?;
        let mut layout: Self = serde_json::from_str(json).map_err(|error| unusable(&error))?;
        layout.words.sort_by_key(|word| word.filler);
        layout.flaw().map_or(Ok(layout), |flaw| Err(unusable(&flaw)))
    }

    /// What JSON allows and a layout does not.
    fn flaw(&self) -> Option<String> {
        let lengths = 0.0..=MAX_COORDINATE;
        let is_sound = |word: &Word| {
            let sizes = [word.x.abs(), word.y.abs(), word.width, word.height, word.font_size];
            sizes.iter().all(|size| lengths.contains(size))
                && word.anchor.iter().flatten().all(|at| lengths.contains(&at.abs()))
                && word.font_size > 0.0
                && word.trend.iter().chain(&word.lead).all(|value| (0.0..f64::MAX).contains(value))
                && (0.0..=MAX_WEIGHT.powi(2)).contains(&word.weight)
        };
        if let Some(index) = self.words.iter().position(|word| !is_sound(word)) {
            let (number, tag) = (index + 1, quoted(&self.words[index].tag));
            return Some(format!("word {number} ({tag}) has an impossible size, place or weight"));
        }
        let is_scale = |scale: &SizeScale| {
            scale.weight > 0.0
                && lengths.contains(&scale.size)
                && (0.0..=1.0).contains(&scale.power)
        };
        let is_drawable = |note: &Annotation| {
            let size = match note.form {
                Figure::Area { .. } => 0.0,
                Figure::Line { width: size, .. }
                | Figure::Dot { radius: size, .. }
                | Figure::Heading { font_size: size, .. } => size,
            };
            size >= 0.0
                && note.form.clone().lengths().iter().all(|length| lengths.contains(&length.abs()))
        };
        let parts = [
            ("canvas", self.canvas.checked().is_ok()),
            ("map", self.map_size().checked().is_ok()),
            ("style", lengths.contains(&self.style.coast_width)),
            ("annotations", self.annotations.iter().all(is_drawable)),
            (
                "context",
                self.context.clone().is_none_or(|mut context| {
                    context.seam_width >= 0.0
                        && context.lengths().all(|length| lengths.contains(&length.abs()))
                }),
            ),
            ("dpi", self.dpi != Some(0)),
            (
                "no_data",
                self.no_data.iter().flatten().flatten().all(|at| lengths.contains(&at.abs())),
            ),
            ("scale", self.scale.as_ref().is_none_or(is_scale)),
        ];
        let (name, _) = parts.into_iter().find(|(_, is_sound)| !is_sound)?;
        Some(format!("its `{name}` is out of range"))
    }
}

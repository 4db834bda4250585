//! The layout file: JSON with one word to a line, so that two layouts diff well.

use std::fmt::Display;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use super::{Annotation, Figure, Layout, SizeScale, Word};
use crate::error::{Error, Result};
use crate::input::read_text;
use crate::limits::{LARGEST_COORDINATE, LARGEST_WEIGHT};
use crate::wording::quoted;

const FORMAT: &str = "geocloud-layout";
const VERSION: u64 = 1;

#[derive(Deserialize)]
struct Heading {
    format: String,
    version: u64,
}

impl Layout {
    /// The layout file's text.
    pub fn to_json(&self) -> String {
        let Ok(Value::Object(fields)) = serde_json::to_value(self) else {
            unreachable!("a layout is a struct of plain data");
        };
        let mut json = format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION}");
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

    pub(crate) fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?, &path.display().to_string())
    }

    fn parse(json: &str, name: &str) -> Result<Self> {
        let unusable = |problem: &dyn Display| {
            Error::input(name, format!("{problem}; use a file that --layout wrote"))
        };
        let json = json.trim_start_matches('\u{feff}');
        let Heading { format, version } =
            serde_json::from_str(json).map_err(|error| unusable(&error))?;
        if format != FORMAT {
            return Err(unusable(&format_args!("its format is not {FORMAT}")));
        }
        if version != VERSION {
            let problem = format!("version {version} is unknown here; upgrade geocloud");
            return Err(Error::input(name, problem));
        }
        let mut layout: Self = serde_json::from_str(json).map_err(|error| unusable(&error))?;
        layout.words.sort_by_key(|word| word.filler);
        layout.flaw().map_or(Ok(layout), |flaw| Err(unusable(&flaw)))
    }

    /// What JSON allows and a layout does not.
    fn flaw(&self) -> Option<String> {
        let lengths = 0.0..=LARGEST_COORDINATE;
        let is_sound = |word: &Word| {
            let sizes = [word.x.abs(), word.y.abs(), word.width, word.height, word.font_size];
            sizes.iter().all(|size| lengths.contains(size))
                && word.anchor.iter().flatten().all(|at| lengths.contains(&at.abs()))
                && word.font_size > 0.0
                && word.trend.iter().chain(&word.lead).all(|value| (0.0..f64::MAX).contains(value))
                && (0.0..=LARGEST_WEIGHT.powi(2)).contains(&word.weight)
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
            ("scale", self.scale.as_ref().is_none_or(is_scale)),
        ];
        let (name, _) = parts.into_iter().find(|(_, is_sound)| !is_sound)?;
        Some(format!("its `{name}` is out of range"))
    }
}

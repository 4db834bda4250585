//! What is drawn beside the words: leaders, markers, backgrounds, links and headings.

use serde::{Deserialize, Serialize};

use super::rounded;
use crate::color::Color;
use crate::geometry::Xy;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Annotation {
    #[serde(flatten)]
    pub form: Figure,
    /// The tag or group whose colour it has. Without one it has the colour of titles.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub of: Option<String>,
    /// Its opacity stays when the layout is painted again.
    pub color: Color,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Figure {
    /// Filled by the even-odd rule.
    Area {
        rings: Vec<Vec<[f64; 2]>>,
    },
    Line {
        points: Vec<[f64; 2]>,
        width: f64,
    },
    Dot {
        at: [f64; 2],
        radius: f64,
    },
    /// Centred on its ink. A line feed ends a line.
    Heading {
        text: String,
        at: [f64; 2],
        font_size: f64,
    },
}

impl Annotation {
    /// Takes a colour, and keeps its own opacity.
    pub fn tint(&mut self, color: Color) {
        self.color = color.with_opacity(self.color.to_rgba()[3]);
    }
}

impl Figure {
    pub fn area(rings: impl IntoIterator<Item = Vec<Xy>>) -> Self {
        Self::Area { rings: rings.into_iter().map(listed).collect() }
    }

    pub fn line(points: impl IntoIterator<Item = Xy>, width: f64) -> Self {
        Self::Line { points: listed(points), width: rounded(width) }
    }

    pub fn dot(at: Xy, radius: f64) -> Self {
        Self::Dot { at: [at.x, at.y].map(rounded), radius: rounded(radius) }
    }

    pub fn heading(text: &str, at: Xy, font_size: f64) -> Self {
        Self::Heading {
            text: text.to_owned(),
            at: [at.x, at.y].map(rounded),
            font_size: rounded(font_size),
        }
    }

    /// In the colour of a tag or group, at an `opacity` from 0 to 1.
    pub fn of(self, key: Option<&str>, opacity: f32) -> Annotation {
        let color = Color::BLACK.with_opacity((255.0 * opacity).round() as u8);
        Annotation { form: self, of: key.map(str::to_owned), color }
    }

    /// Every coordinate and size.
    pub(super) fn lengths(&mut self) -> Vec<&mut f64> {
        match self {
            Self::Area { rings } => rings.iter_mut().flatten().flatten().collect(),
            Self::Line { points, width } => points.iter_mut().flatten().chain([width]).collect(),
            Self::Dot { at, radius: size } | Self::Heading { at, font_size: size, .. } => {
                at.iter_mut().chain([size]).collect()
            }
        }
    }
}

pub(crate) fn listed(points: impl IntoIterator<Item = Xy>) -> Vec<[f64; 2]> {
    points.into_iter().map(|at| [at.x, at.y].map(rounded)).collect()
}

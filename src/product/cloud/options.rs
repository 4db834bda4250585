//! What a user may say about a plain cloud.

use std::path::PathBuf;

use crate::error::{Error, Result};
use crate::input::ReadOptions;
use crate::map::{Map, MapOptions, Plain, shape_alone};
use crate::option_name::{OptionName, UsedOptions};
use crate::place::plain::{self, WordOrder};
use crate::place::{cells, series};
use crate::product::TextOptions;
use crate::settings::{Settings, within};

/// That of a screen.
const DEFAULT_ASPECT: f64 = 1.6;
/// In pixels, of a document's column: about the longest word at a legible size.
const COLUMN_WIDTH: f64 = 200.0;
/// Every pair of words is compared, so the time grows with the square of their number.
const MAX_SEMANTIC_WORDS: usize = 2000;

/// More have no room for their words.
const MAX_CELLS: f64 = 30.0;

/// How the words of a plain cloud are arranged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum CloudMethod {
    /// Outward along a spiral, as in Wordle
    Spiral,
    /// The same along a rectangular spiral
    Rectangular,
    /// In rings around the centre
    Radial,
    /// Along spirals that follow the shape
    Shape,
    /// In rows, like a paragraph
    Rows,
    /// In columns like an index, or a column for each document
    Columns,
    /// Related words near each other
    Semantic,
    /// A frame for each document, in which each word keeps its place
    Storm,
    /// Like documents share a cell, which their typical words fill
    Cells,
}

/// The options of [`cloud`](crate::cloud).
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct CloudOptions {
    /// In a table, its `by` names the column of each row's document.
    pub read: ReadOptions,
    /// What counts as a word of a text.
    pub text: TextOptions,
    /// The cloud's shape, if this has a `mask` or a `name`.
    pub map: MapOptions,
    /// The words, sizes, directions and colours. Its `method` is not used.
    pub settings: Settings,
    /// By default a spiral, or one that follows the shape.
    pub method: Option<CloudMethod>,
    /// If there are any, the only documents, in this order.
    pub groups: Vec<String>,
    /// A word for the centre of a spiral or of rings.
    pub focus: Option<String>,
    /// The order within rows and columns.
    pub order: WordOrder,
    /// The width over the height of a cloud without a shape, from 0.1 to 10; by default 1.6.
    pub aspect: Option<f64>,
    /// A picture whose colour in its place each word takes.
    pub colors_from: Option<PathBuf>,
    /// The number of [cells](CloudMethod::Cells), up to 30. By default it suits the documents.
    pub cells: Option<usize>,
}

impl CloudMethod {
    pub(super) fn options(self) -> UsedOptions {
        match self {
            Self::Spiral | Self::Rectangular | Self::Radial | Self::Shape => plain::PATH_OPTIONS,
            Self::Rows | Self::Columns => plain::LINE_OPTIONS,
            Self::Semantic => plain::SEMANTIC_OPTIONS,
            Self::Storm => series::OPTIONS,
            Self::Cells => cells::OPTIONS,
        }
    }
}

impl CloudOptions {
    pub(super) fn has_shape(&self) -> bool {
        self.map.mask.is_some() || self.map.name.is_some()
    }

    pub(super) fn method(&self) -> CloudMethod {
        self.method.unwrap_or(if self.has_shape() {
            CloudMethod::Shape
        } else {
            CloudMethod::Spiral
        })
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.focus.is_some() && !self.method().options().contains(OptionName::Focus) {
            let problem = "--focus needs --method spiral, rectangular, radial or shape";
            return Err(Error::option(&[OptionName::Focus, OptionName::Method], problem));
        }
        if self.method() == CloudMethod::Semantic
            && self.settings.max_words > Some(MAX_SEMANTIC_WORDS)
        {
            let problem =
                format!("--max-words is at most {MAX_SEMANTIC_WORDS} for --method semantic");
            return Err(Error::option(&[OptionName::MaxWords, OptionName::Method], problem));
        }
        within(OptionName::Cells, self.cells.map(|cells| cells as f64), 1.0..=MAX_CELLS)?;
        within(OptionName::Aspect, self.aspect, 0.1..=10.0)?;
        self.settings.check()
    }

    /// The room that the words have.
    pub(super) fn canvas(&self) -> Result<Map> {
        use CloudMethod::*;
        let words = self.settings.max_words;
        if self.has_shape() {
            return shape_alone(&MapOptions { words, ..self.map.clone() });
        }
        let room = match self.method() {
            Rectangular | Rows | Columns | Cells => Plain::Rectangle,
            Spiral | Radial | Shape | Semantic | Storm => Plain::Oval,
        };
        Ok(room.map(self.aspect.unwrap_or(DEFAULT_ASPECT), words))
    }

    /// `canvas`, or a wider one if it is too narrow for a column for each of so many `documents`.
    pub(super) fn widened(&self, canvas: Map, documents: usize) -> Map {
        let width = COLUMN_WIDTH * documents as f64;
        let is_free =
            self.method() == CloudMethod::Columns && self.aspect.is_none() && !self.has_shape();
        match is_free && width > canvas.width().into() {
            true => Plain::Rectangle.with_side(width / f64::from(canvas.height()), width),
            false => canvas,
        }
    }
}

//! Where the map is known to be full, so that most words in a crowd need no search.
//!
//! Words are only added, so where one found no room, none that is as high and as long will. Length
//! is estimated from the number of characters, which spares setting the text of thousands of tags.

use crate::geometry::Xy;
use crate::map::Map;

/// In minimum sizes: the side of a cell. Words that start in one cell search much the same area.
const CELL: f32 = 2.0;
/// A word with this share of another's font size is taken to be as high.
const AS_HIGH: f32 = 0.85;
/// No more cells than this lie along the canvas, however small the type is.
const MAX_CELLS: f32 = 500.0;

/// The space that a word needs.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    font_size: f32,
    /// Its font size times its number of characters.
    length: f32,
}

pub(super) struct FullCells {
    side: f64,
    columns: usize,
    /// For each cell, the last word that found no room.
    refused: Vec<Option<Extent>>,
}

impl Extent {
    pub fn of(text: &str, font_size: f32) -> Self {
        Self { font_size, length: font_size * text.chars().count() as f32 }
    }
}

impl FullCells {
    pub fn new(map: &Map, min_size: f32) -> Self {
        let side = (CELL * min_size).max(map.width().max(map.height()) as f32 / MAX_CELLS);
        let [columns, rows] =
            [map.width(), map.height()].map(|length| (length as f32 / side) as usize + 1);
        Self { side: side.into(), columns, refused: vec![None; columns * rows] }
    }

    pub fn record(&mut self, at: Xy, refused: Extent) {
        let cell = self.cell(at);
        self.refused[cell] = Some(refused);
    }

    pub fn rules_out(&self, at: Xy, word: Extent) -> bool {
        self.refused[self.cell(at)].is_some_and(|refused| {
            word.font_size >= AS_HIGH * refused.font_size && word.length >= refused.length
        })
    }

    fn cell(&self, at: Xy) -> usize {
        let index = |length: f64, count: usize| ((length / self.side) as usize).min(count - 1);
        index(at.y, self.refused.len() / self.columns) * self.columns + index(at.x, self.columns)
    }
}

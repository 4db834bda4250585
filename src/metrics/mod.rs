//! How truthful a layout is, and how well it fills its map.

mod areas;
#[cfg(feature = "cli")]
pub(crate) mod baseline;
mod coverage;
mod labels;
mod pie;
mod plain;
mod series;
mod shape;
mod size;

use std::collections::HashMap;

pub(crate) use coverage::covered_weight;
pub(crate) use labels::LabelMetrics;
pub(crate) use pie::PieMetrics;
pub(crate) use plain::{CellSummary, CloudMetrics};
use serde::Serialize;
pub(crate) use series::SeriesMetrics;

use crate::error::{Error, Result};
use crate::input::{Points, Tag};
use crate::layout::displacement::{displacements, misplaced};
use crate::layout::{Canvas, Layout, Word};
use crate::map::Map;

/// The measures of a layout. Lower is better for all but `agreement`.
///
/// A word's box is the tight box of its ink. Means and shares are by weight. Filler words count
/// only in `symmetric_difference`.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Metrics {
    /// Mean distance from a point to the nearest box of its tag, over the tags that have a word.
    pub coverage_error_px: f64,
    /// The same, divided by the diagonal of the land's bounding box.
    pub coverage_error: f64,
    /// Share of all points that lie in no box of their tag.
    pub uncovered: f64,
    /// Pixels on land or in a box but not both, divided by the pixels on land.
    pub symmetric_difference: f64,
    /// Share of all points whose tag has no word.
    pub unrepresented: f64,
    /// Share of the squared font sizes that goes to the wrong word.
    pub size_error: f64,
    /// Median distance from a cluster's centre to its word's box.
    pub center_error_px: f64,
    /// Share of the squared font sizes in words that stand further from their points than they
    /// must, by over 3% of the canvas's diagonal.
    pub misplaced: f64,
    /// Words drawn.
    pub words: usize,
    /// In a map of what prevails, the share of the covered points that have the covering word's tag.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agreement: Option<f64>,
}

/// A tag and the words that stand for it; at least one.
struct Shown<'a> {
    tag: &'a Tag,
    words: Vec<&'a Word>,
}

impl Metrics {
    /// Measures `layout` in the pixels of `map`, whatever width it has been scaled to.
    ///
    /// Where [`try_measure`](Self::try_measure) gives an error, every figure but `words` is NaN.
    pub fn measure(layout: &Layout, points: &Points, map: &Map) -> Self {
        Self::try_measure(layout, points, map).unwrap_or_else(|_| Self {
            coverage_error_px: f64::NAN,
            coverage_error: f64::NAN,
            uncovered: f64::NAN,
            symmetric_difference: f64::NAN,
            unrepresented: f64::NAN,
            size_error: f64::NAN,
            center_error_px: f64::NAN,
            misplaced: f64::NAN,
            words: layout.real_words().count(),
            agreement: None,
        })
    }

    /// The same, for a layout that may belong to another map.
    ///
    /// # Errors
    /// If the layout cannot be scaled to the map's width.
    pub fn try_measure(layout: &Layout, points: &Points, map: &Map) -> Result<Self> {
        if layout.canvas.width == map.width() {
            return Ok(Self::in_pixels_of(layout, points, map));
        }
        let scaled = layout.scaled_to(map.width()).map_err(|_| {
            let Canvas { width, height } = layout.canvas;
            let problem = format!(
                "its canvas of {width} × {height} cannot be scaled to the map's width of {}; give the map that it was made on",
                map.width()
            );
            Error::input("the layout", problem)
        })?;
        Ok(Self::in_pixels_of(&scaled, points, map))
    }

    /// The layout must have the map's width.
    fn in_pixels_of(layout: &Layout, points: &Points, map: &Map) -> Self {
        let words: Vec<&Word> = layout.real_words().collect();
        let on_words = points.are_areas.then(|| areas::on_their_words(points, &words));
        let points = on_words.as_ref().unwrap_or(points);
        let mut by_tag: HashMap<&str, Vec<&Word>> = HashMap::new();
        words.iter().for_each(|word| by_tag.entry(&word.tag).or_default().push(word));
        let (mut shown, mut unshown) = (Vec::new(), 0.0);
        for tag in &points.tags {
            match by_tag.remove(tag.name.as_str()) {
                Some(words) => shown.push(Shown { tag, words }),
                None => unshown += tag.weight,
            }
        }

        let coverage = coverage::measure(&shown);
        let displacements = displacements(&words, shown.iter().map(|shown| shown.tag));
        Self {
            coverage_error_px: coverage.mean_distance,
            coverage_error: coverage.mean_distance / map.mask.bounds().diagonal(),
            uncovered: 1.0 - coverage.covered_weight / points.weight(),
            symmetric_difference: shape::symmetric_difference(&layout.words, &map.mask),
            unrepresented: unshown / points.weight(),
            size_error: size::error(&words, &shown),
            center_error_px: center_error(&words),
            misplaced: misplaced(&words, &displacements, layout.canvas.tolerance()),
            words: words.len(),
            agreement: words
                .iter()
                .any(|word| word.lead.is_some())
                .then(|| share(coverage.covered_weight, coverage::under_any(&words, points))),
        }
    }
}

fn center_error(words: &[&Word]) -> f64 {
    let mut offsets: Vec<f64> = words.iter().filter_map(|word| word.offset()).collect();
    offsets.sort_by(f64::total_cmp);
    match offsets.len() {
        0 => 0.0,
        count => offsets[(count - 1) / 2].midpoint(offsets[count / 2]),
    }
}

/// `part` over `whole`, or 0 of nothing.
fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

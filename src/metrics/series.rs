//! The measures of a series of maps.

use rayon::prelude::*;
use serde::Serialize;

use super::{Metrics, share};
use crate::input::Points;
use crate::layout::{Layout, Word};
use crate::map::Map;

/// Those that a single map has too are means over the frames, by weight.
#[derive(Serialize)]
pub(crate) struct SeriesMetrics {
    frames: usize,
    movement_px: f64,
    coverage_error_px: f64,
    uncovered: f64,
    unrepresented: f64,
    size_error: f64,
    misplaced: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    agreement: Option<f64>,
    /// In all frames.
    words: usize,
}

impl SeriesMetrics {
    /// There is a layout for each part of `points`.
    pub fn measure(layouts: &[Layout], points: &Points, map: &Map) -> Self {
        let measured = |(part, layout): (usize, &Layout)| {
            let points = points.part(part);
            (points.weight(), Metrics::in_pixels_of(layout, &points, map))
        };
        let frames: Vec<(f64, Metrics)> = layouts.par_iter().enumerate().map(measured).collect();
        let mean = |metric: fn(&Metrics) -> f64| {
            share(
                frames.iter().map(|(weight, metrics)| weight * metric(metrics)).sum(),
                points.weight(),
            )
        };
        let has_leads = frames.iter().any(|(_, metrics)| metrics.agreement.is_some());
        Self {
            frames: layouts.len(),
            movement_px: movement(layouts),
            coverage_error_px: mean(|metrics| metrics.coverage_error_px),
            uncovered: mean(|metrics| metrics.uncovered),
            unrepresented: mean(|metrics| metrics.unrepresented),
            size_error: mean(|metrics| metrics.size_error),
            misplaced: mean(|metrics| metrics.misplaced),
            agreement: has_leads.then(|| mean(|metrics| metrics.agreement.unwrap_or_default())),
            words: frames.iter().map(|(_, metrics)| metrics.words).sum(),
        }
    }
}

/// The mean distance, by weight, from a word to the nearest word of its tag in the frame before,
/// over the words that have one.
pub(super) fn movement(layouts: &[Layout]) -> f64 {
    let (mut sum, mut weight) = (0.0, 0.0);
    for pair in layouts.windows(2) {
        for word in pair[1].real_words() {
            let before = pair[0].real_words().filter(|other| other.tag == word.tag);
            let distance = |other: &Word| other.center().distance(word.center());
            if let Some(min) = before.map(distance).reduce(f64::min) {
                (sum, weight) = (sum + word.weight * min, weight + word.weight);
            }
        }
    }
    share(sum, weight)
}

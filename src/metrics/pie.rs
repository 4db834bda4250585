//! The measures of a comparison.

use serde::Serialize;

use super::{share, size};
use crate::layout::{Layout, Word, rounded};
use crate::place::pie::Sector;

#[derive(Serialize)]
pub(crate) struct PieMetrics {
    words: usize,
    dropped: usize,
    shared_words: usize,
    unique_words: usize,
    /// The mean distance of shared words from the centre…
    shared_distance_px: f64,
    /// …and that of the others.
    unique_distance_px: f64,
    size_error: f64,
    sectors: Vec<Span>,
}

/// In degrees, clockwise from the left.
#[derive(Serialize)]
struct Span {
    group: String,
    start: f64,
    end: f64,
}

impl PieMetrics {
    pub fn measure(layout: &Layout, sectors: &[Sector], groups: &[String]) -> Self {
        let words: Vec<&Word> = layout.real_words().collect();
        let (shared, unique): (Vec<&Word>, Vec<&Word>) =
            words.iter().partition(|word| word.neutral);
        let center = layout.canvas.bounds().center();
        let distance = |words: &[&Word]| {
            share(words.iter().map(|word| word.center().distance(center)).sum(), words.len() as f64)
        };
        let span = |sector: &Sector| {
            let [start, end] = [sector.start, sector.end].map(|angle| rounded(angle.to_degrees()));
            Span { group: groups[sector.part].clone(), start, end }
        };
        Self {
            words: words.len(),
            dropped: layout.dropped.len(),
            shared_words: shared.len(),
            unique_words: unique.len(),
            shared_distance_px: distance(&shared),
            unique_distance_px: distance(&unique),
            size_error: size::among(&words),
            sectors: sectors.iter().map(span).collect(),
        }
    }
}

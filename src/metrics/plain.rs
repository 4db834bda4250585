//! The measures of clouds without geography, after Barth, Kobourov and Pupyrev, 2014.

use serde::Serialize;

use super::{series, share, size};
use crate::corpus::Corpus;
use crate::geometry::{Rect, Xy, dot};
use crate::layout::{Layout, Word};
use crate::map::Mask;

/// Evenness is judged in a grid with about this many words to a cell.
const WORDS_PER_CELL: f64 = 8.0;

#[derive(Serialize)]
pub(crate) struct CloudMetrics {
    words: usize,
    dropped: usize,
    /// The share of the room within the words' bounds that their boxes cover.
    compactness: f64,
    /// 1 if every part of that room is covered alike, and near 0 if all words are in one corner.
    uniformity: f64,
    size_error: f64,
    /// Pearson's r between two words' distance and their dissimilarity.
    #[serde(skip_serializing_if = "Option::is_none")]
    distance_correlation: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    movement_px: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub cells: Vec<CellSummary>,
}

#[derive(Serialize)]
pub(crate) struct CellSummary {
    pub group: String,
    pub weight: f64,
    pub documents: Vec<String>,
}

impl CloudMetrics {
    /// Counts are sums over the `layouts`, and shares are means. There is a mask for each, or one for all.
    pub fn measure(layouts: &[Layout], masks: &[&Mask], meaning: Option<&Corpus>) -> Self {
        let words: Vec<&Word> = layouts.iter().flat_map(Layout::real_words).collect();
        let packings: Vec<[f64; 2]> = layouts
            .iter()
            .zip(masks.iter().cycle())
            .filter_map(|(layout, mask)| packing(layout, mask))
            .collect();
        let mean = |which: usize| {
            share(packings.iter().map(|pair| pair[which]).sum(), packings.len() as f64)
        };
        Self {
            words: words.len(),
            dropped: layouts.iter().map(|layout| layout.dropped.len()).sum(),
            compactness: mean(0),
            uniformity: mean(1),
            size_error: size::among(&words),
            distance_correlation: meaning.map(|corpus| distance_correlation(&words, corpus)),
            movement_px: (layouts.len() > 1).then(|| series::movement(layouts)),
            cells: Vec::new(),
        }
    }
}

/// Compactness and uniformity; none without words.
fn packing(layout: &Layout, mask: &Mask) -> Option<[f64; 2]> {
    let bounds = layout.words.iter().map(|word| word.turned_box().bounds()).reduce(Rect::union)?;
    let side = (layout.words.len() as f64 / WORDS_PER_CELL).sqrt().ceil().max(2.0) as usize;
    let cell = |offset: f64, length: f64| ((offset / length * side as f64) as usize).min(side - 1);
    let boxed = super::shape::boxed(&layout.words, mask);
    // For each cell, its pixels of room and those of them that are covered.
    let mut cells = vec![[0u32; 2]; side * side];
    let (width, pixels) = (mask.width() as usize, mask.pixels().as_raw());
    let across = bounds.min.x as usize..(bounds.max.x.ceil() as usize).min(width);
    let columns: Vec<usize> =
        across.clone().map(|x| cell(x as f64 + 0.5 - bounds.min.x, bounds.size().x)).collect();
    for y in bounds.min.y as usize..(bounds.max.y.ceil() as usize).min(mask.height() as usize) {
        let row = &mut cells[side * cell(y as f64 + 0.5 - bounds.min.y, bounds.size().y)..];
        for (at, &column) in across.clone().map(|x| y * width + x).zip(&columns) {
            row[column][0] += u32::from(pixels[at]);
            row[column][1] += u32::from(pixels[at] & boxed[at]);
        }
    }
    let [room, covered] = [0, 1].map(|which| cells.iter().map(|cell| f64::from(cell[which])).sum());
    let gaps = cells
        .iter()
        .map(|cell| (share(cell[0].into(), room) - share(cell[1].into(), covered)).abs());
    Some([share(covered, room), 1.0 - gaps.sum::<f64>() / 2.0])
}

fn distance_correlation(words: &[&Word], corpus: &Corpus) -> f64 {
    let similarity = corpus
        .relations(&words.iter().map(|word| word.tag.as_str()).collect::<Vec<_>>())
        .similarity;
    let centers: Vec<Xy> = words.iter().map(|word| word.center()).collect();
    let centered = |value: &dyn Fn(usize, usize) -> f64| {
        let values: Vec<f64> =
            (0..words.len()).flat_map(|a| (0..a).map(move |b| value(a, b))).collect();
        let mean = share(values.iter().sum(), values.len() as f64);
        values.into_iter().map(|value| value - mean).collect::<Vec<f64>>()
    };
    let (apart, unlike) =
        (centered(&|a, b| centers[a].distance(centers[b])), centered(&|a, b| -similarity[a][b]));
    share(dot(&apart, &unlike), (dot(&apart, &apart) * dot(&unlike, &unlike)).sqrt())
}

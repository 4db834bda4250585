//! Whether a map of plain weights says little, since its leading tags are everywhere.

use crate::input::{Points, Tag};
use crate::map::Map;

/// Without regions, the canvas is cut into so many cells each way.
const CELLS: usize = 6;
const LEADING_TAGS: usize = 2;
/// With fewer tags there is little else to show, and with fewer points little to tell by.
const MIN_TAGS: usize = 10;
const MIN_POINTS: usize = 30;
/// A tag lies as the others do if under this share of its weight would have to move to match them.
const MAX_DIFFERENCE: f64 = 0.2;

/// By the total variation distance between where each leading tag is and where the other tags are.
pub(super) fn are_leading_tags_everywhere(points: &Points, map: &Map) -> bool {
    if points.is_placeless || points.is_distinctive || points.tags.len() < MIN_TAGS {
        return false;
    }
    let along =
        |at: f64, length: u32| ((at / f64::from(length) * CELLS as f64) as usize).min(CELLS - 1);
    let by_cell = |tags: &[Tag]| {
        let mut weights =
            vec![0.0; if points.are_areas { points.regions.len() } else { CELLS * CELLS }];
        for point in tags.iter().flat_map(|tag| &tag.points) {
            let cell = along(point.at.y, map.height()) * CELLS + along(point.at.x, map.width());
            weights[point
                .region
                .filter(|_| points.are_areas)
                .map_or(cell, |region| region.index())] += point.weight;
        }
        weights
    };
    let (all, total) = (by_cell(&points.tags), points.weight());
    let is_everywhere = |tag: &Tag| {
        let own = by_cell(std::slice::from_ref(tag));
        let gaps = own
            .iter()
            .zip(&all)
            .map(|(own, all)| (own / tag.weight - (all - own) / (total - tag.weight)).abs());
        tag.points.len() >= MIN_POINTS && gaps.sum::<f64>() / 2.0 < MAX_DIFFERENCE
    };
    points.tags[..LEADING_TAGS].iter().all(is_everywhere)
}

//! Each tag's points, prepared once for all the scales that are tried.

use std::collections::HashMap;

use rayon::prelude::*;

use crate::cluster::{Node, Sites, Tree};
use crate::input::Point;
use crate::layout::Canvas;
use crate::place::{DrawableTag, Task};
use crate::settings::Clusters;

/// A tag with more points is reduced to this many sites, which are then a few pixels apart.
const MAX_POINTS: usize = 4096;
/// All tags share this many sites, which bounds time and memory, but each has at least…
const ALL_SITES: usize = 400_000;
/// …this many.
const MIN_SITES: usize = 1024;
/// In tolerances: a cluster that spreads less is one place to a reader, and is never split.
const GRAIN: f64 = 0.3;

pub(super) struct TagPoints {
    /// Of the points, or of the sites that stand for them.
    pub tree: Tree,
    /// The number of sites that were asked for, if there are sites.
    sites: Option<usize>,
    /// If some points are off the map.
    with_off_map: Option<Vec<Point>>,
}

/// The points of each tag, in their order.
pub(super) fn prepare(task: Task<'_>) -> Vec<TagPoints> {
    let is_auto = task.settings.clusters == Clusters::Auto;
    let grain = if is_auto { GRAIN * Canvas::of(task.map).tolerance() } else { f64::INFINITY };
    let count: usize = task.tags.iter().map(|tag| tag.points.len().min(MAX_POINTS)).sum();
    let max = (MAX_POINTS * ALL_SITES / count).clamp(MIN_SITES, MAX_POINTS);
    let sites = |points: &[Point]| (is_auto && points.len() > max).then_some(max);
    let few = |points: &[Point]| {
        sites(points).map_or_else(|| points.to_vec(), |max| Sites::new(points, max).medoids())
    };
    let prepared = |tag: &DrawableTag<'_>| TagPoints {
        tree: Tree::new(few(&tag.points), grain),
        sites: sites(&tag.points),
        with_off_map: (tag.all_points.len() > tag.points.len()).then(|| few(tag.all_points)),
    };
    task.tags.par_iter().map(prepared).collect()
}

impl TagPoints {
    /// What displacement is measured against: points that get no word count too.
    pub fn all(&self) -> &[Point] {
        self.with_off_map.as_ref().unwrap_or(&self.tree.points)
    }

    pub fn of(&self, node: &Node) -> &[Point] {
        &self.tree.points[node.range.clone()]
    }

    /// A function from some of the tree's points to those that they stand for among the tag's `own`.
    pub fn expander(&self, own: &[Point]) -> impl Fn(&[Point]) -> Vec<Point> + use<> {
        // Found again, since keeping them would hold every point twice.
        let summary = self.sites.map(|max| Sites::new(own, max));
        let key = |point: &Point| [point.at.x, point.at.y].map(f64::to_bits);
        let medoids = summary.iter().flat_map(Sites::medoids);
        let sites: HashMap<_, usize> = medoids.map(|site| key(&site)).zip(0..).collect();
        move |points| match &summary {
            Some(summary) => points
                .iter()
                .flat_map(|site| summary.points_of(sites[&key(site)]))
                .copied()
                .collect(),
            None => points.to_vec(),
        }
    }
}

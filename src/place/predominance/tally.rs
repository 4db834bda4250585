//! Which tag has the most weight in a box.

use std::cell::RefCell;

use rand::seq::SliceRandom;

use crate::cluster::Sites;
use crate::geometry::{Rect, Xy};
use crate::input::{Label, Point};
use crate::place::Task;
use crate::random::Random;

/// More points than this are reduced to about this many sites.
const MAX_SITES: usize = 40_000;
const BANDS: f64 = 200.0;
/// A lead is counted as if so many more points were there.
const PRIOR: f32 = 2.0;

#[derive(Clone, Copy)]
struct Site {
    x: f32,
    y: f32,
    /// In mean weights of a point.
    weight: f32,
    tag_id: u32,
}

pub(super) struct Tally {
    /// From top to bottom, each sorted from left to right.
    bands: Vec<Vec<Site>>,
    band_height: f64,
    tags: usize,
}

thread_local! {
    /// Each tag's weight in a box, which is 0 between counts, and the tags that have some.
    static SCRATCH: RefCell<(Vec<f32>, Vec<u32>)> = RefCell::default();
}

impl Tally {
    /// Of the points of one part, or of all.
    pub fn new(task: Task<'_>, part: Option<Label>) -> Self {
        let within = |points: &[Point]| {
            points.iter().filter(|point| part.is_none() || point.part == part).copied().collect()
        };
        let lists: Vec<Vec<Point>> = task.tags.iter().map(|tag| within(&tag.points)).collect();
        let count: usize = lists.iter().map(Vec::len).sum();
        let mean = lists.iter().flatten().map(|point| point.weight).sum::<f64>() / count as f64;
        let band_height = f64::from(task.map.height()) / BANDS;
        let mut tally =
            Self { bands: vec![Vec::new(); BANDS as usize], band_height, tags: lists.len() };
        for (tag_id, points) in (0..).zip(lists).filter(|(_, points)| !points.is_empty()) {
            let sites = match count > MAX_SITES {
                true => Sites::new(&points, (points.len() * MAX_SITES).div_ceil(count)).sites,
                false => points,
            };
            for Point { at, weight, .. } in sites {
                let band = tally.band(at.y);
                tally.bands[band].push(Site {
                    x: at.x as f32,
                    y: at.y as f32,
                    weight: (weight / mean) as f32,
                    tag_id,
                });
            }
        }
        tally.bands.iter_mut().for_each(|band| band.sort_by(|a, b| a.x.total_cmp(&b.x)));
        tally
    }

    /// The positions of up to `max` points.
    pub fn seeds(&self, max: usize, random: &mut Random) -> Vec<Xy> {
        let mut all: Vec<Xy> =
            self.bands.iter().flatten().map(|site| Xy::new(site.x.into(), site.y.into())).collect();
        all.dedup();
        all.choose_multiple(random, max).copied().collect()
    }

    /// The tag with the most weight in `rect`, and its lead. None if there is a tie.
    pub fn leader(&self, rect: Rect) -> Option<(usize, f32)> {
        let [left, top, right, bottom] =
            [rect.min.x, rect.min.y, rect.max.x, rect.max.y].map(|edge| edge as f32);
        SCRATCH.with_borrow_mut(|(weights, present)| {
            weights.resize(weights.len().max(self.tags), 0.0);
            for band in &self.bands[self.band(rect.min.y)..=self.band(rect.max.y)] {
                let across = band[band.partition_point(|site| site.x < left)..]
                    .iter()
                    .take_while(|site| site.x <= right);
                for site in across.filter(|site| (top..=bottom).contains(&site.y)) {
                    let weight = &mut weights[site.tag_id as usize];
                    if *weight == 0.0 {
                        present.push(site.tag_id);
                    }
                    *weight += site.weight;
                }
            }
            let (mut leader, mut first, mut second, mut total) = (0, 0.0, 0.0, PRIOR);
            for tag_id in present.drain(..).map(|tag_id| tag_id as usize) {
                let weight = std::mem::take(&mut weights[tag_id]);
                total += weight;
                second = weight.min(first).max(second);
                if weight > first {
                    (leader, first) = (tag_id, weight);
                }
            }
            (first > second).then_some((leader, (first - second) / total))
        })
    }

    fn band(&self, y: f64) -> usize {
        ((y / self.band_height) as usize).min(self.bands.len() - 1)
    }
}

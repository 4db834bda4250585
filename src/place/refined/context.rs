//! All that a pass works from, and that is the same on every scale.

use std::borrow::Cow;
use std::sync::OnceLock;

use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::TOP_TAGS;
use super::forms::Forms;
use super::parameters::PARAMETERS;
use super::sites::{Group, Oval, Sites};
use crate::cluster;
use crate::geometry::Xy;
use crate::input::Point;
use crate::layout::Canvas;
use crate::layout::displacement::Catchment;
use crate::place::board::Piece;
use crate::place::scale::Scale;
use crate::place::{Limits, Task};
use crate::random::stream;

/// Displacement is measured against at most this many points of a tag. More are merged.
const MAX_MEASURED: usize = 2048;
/// A tag whose points were merged uses this share of the limit, since the metric then takes another
/// sample of them than the method does.
const MERGED_SAFETY: f32 = 0.95;
/// The positions along and across a word's box at which its overreach is sampled.
const SAMPLES: [u8; 2] = [8, 2];

pub(super) struct Context<'a> {
    pub task: Task<'a>,
    pub limits: Limits<'a>,
    pub sites: Sites,
    pub forms: Forms<'a>,
    /// In pixels: the displacement from which a word is misplaced.
    pub tolerance: f32,
    /// A word claims the sites within this oval around one of them.
    pub reach: Oval,
    /// In pixels: the area that words may fill.
    pub room: f32,
    /// The allowed sizes, with no factor yet.
    pub scale: Scale,
    /// Every site with the share of all weight that its group has within reach of it, the heaviest
    /// first. Equals are in a random order, so that neither the alphabet nor the file has a say.
    pub ranking: Vec<(u32, f32)>,
    /// A tag that is heavier than this is one of the top tags.
    top_threshold: f64,
    /// For each tag, the points that displacement is measured against.
    measured: Vec<OnceLock<Cow<'a, [Point]>>>,
}

impl<'a> Context<'a> {
    pub fn new(task: Task<'a>) -> Self {
        let scale = Scale::within(task, task.legible_sizes(task.fixed_word_count()));
        let grain = f64::from(scale.min_size) / 2.0;
        let (sites, limits) = rayon::join(|| Sites::new(task, grain), || Limits::new(task));
        let tolerance = Canvas::of(task.map).tolerance() as f32;
        let unit = tolerance * if limits.is_soft { 1.0 } else { PARAMETERS.hard_coast_reach };
        let reach = Oval { radii: PARAMETERS.reach.map(|radius| radius * unit) };
        let with_sum = |site: usize| (site as u32, sites.sum_around(site, reach, &sites.shares));
        let mut ranking: Vec<_> = (0..sites.len()).into_par_iter().map(with_sum).collect();
        ranking.shuffle(&mut stream(task.settings.seed, &[]));
        ranking.sort_by(|a, b| b.1.total_cmp(&a.1));
        Self {
            task,
            forms: Forms::new(task),
            tolerance,
            reach,
            room: limits.room((0..sites.len()).map(|site| sites.at(site)), tolerance.into()) as f32,
            scale,
            ranking,
            top_threshold: task.tags.get(TOP_TAGS).map_or(0.0, |tag| tag.weight),
            measured: task.tags.iter().map(|_| OnceLock::new()).collect(),
            limits,
            sites,
        }
    }

    /// Whether a reader or the user expects to find this tag: it is one of the heaviest, or is kept.
    pub fn is_expected(&self, tag_id: usize) -> bool {
        let tag = &self.task.tags[tag_id];
        tag.kept || tag.weight > self.top_threshold
    }

    /// What a tag's word asks of the scale, if it stands for this `share` of all weight.
    pub fn demand(&self, scale: &Scale, tag_id: usize, share: f32) -> f32 {
        scale.demand(&self.task.tags[tag_id], scale.weight(share.into()))
    }

    /// The points by which `piece` is displaced, if it stands for this `share` of all weight.
    pub fn catchment(&self, tag_id: usize, piece: &Piece<'_>, share: f32) -> Catchment {
        let points =
            self.measured[tag_id].get_or_init(|| match self.task.tags[tag_id].all_points {
                few if few.len() <= MAX_MEASURED => few.into(),
                many => cluster::Sites::new(many, MAX_MEASURED).medoids().into(),
            });
        Catchment::new(piece.core(), self.scale.weight(share.into()), points)
    }

    /// Whether `piece` is within the limit of displacement, if it stands for this `share`.
    pub fn is_in_place(&self, tag_id: usize, piece: &Piece<'_>, share: f32) -> bool {
        self.catchment(tag_id, piece, share).displacement(piece.core()) <= self.limit(tag_id)
    }

    /// In pixels: the greatest displacement of a tag's words, as a [`catchment`](Self::catchment) gives it.
    pub fn limit(&self, tag_id: usize) -> f32 {
        let is_merged = self.task.tags[tag_id].all_points.len() > MAX_MEASURED;
        self.limits.displacement * if is_merged { MERGED_SAFETY } else { 1.0 }
    }

    /// The share of the box of `piece` that is beyond the limit from every point of `group`.
    pub fn overreach(&self, group: &Group, piece: &Piece<'_>) -> f32 {
        let (ink, near) =
            (piece.ink_box(), Oval::circle(self.limits.displacement + group.site_spread));
        let ([sin, cos], [columns, rows]) = (ink.sin_cos, SAMPLES);
        let offset = |index: u8, count: u8| f32::from(2 * index + 1) / f32::from(count) - 1.0;
        let is_beyond = |&sample: &u8| {
            let along = offset(sample / rows, columns) * ink.half[0];
            let across = offset(sample % rows, rows) * ink.half[1];
            let (x, y) = (ink.x + along * cos + across * sin, ink.y - along * sin + across * cos);
            self.sites.within(group, Xy::new(x.into(), y.into()), near).next().is_none()
        };
        (0..columns * rows).filter(is_beyond).count() as f32 / f32::from(columns * rows)
    }
}

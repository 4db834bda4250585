//! A position for each segment on one scale: the nearest that is free in all of its frames at once,
//! and within the limit of displacement in each.

use std::collections::HashMap;

use rayon::prelude::*;

use super::segments::Segment;
use crate::cluster::{Cluster, Sites, Summary};
use crate::input::Point;
use crate::layout::displacement::Catchment;
use crate::place::board::{Board, Form, Land, Piece, Query};
use crate::place::limits::Target;
use crate::place::scale::Scale;
use crate::place::turning::{self, MAX_VERTICAL};
use crate::place::{Limits, Task};
use crate::settings::Directions;

/// The scale is too large if words with more than this share of a frame's area have no position.
const MAX_LOST: f32 = 0.04;
/// A tag's points in one frame are reduced to this many sites, a few pixels apart.
const MAX_POINTS: usize = 2048;

/// What is the same on every scale.
pub(super) struct Solver<'a> {
    task: Task<'a>,
    limits: &'a Limits<'a>,
    segments: &'a [Segment],
    /// For each segment.
    words: Vec<Prepared>,
    /// By tag and frame.
    points: HashMap<(usize, usize), Vec<Point>>,
}

struct Prepared {
    forms: Vec<Form>,
    cluster: Summary,
    is_at_sea: bool,
}

impl<'a> Solver<'a> {
    pub fn new(task: Task<'a>, limits: &'a Limits<'a>, segments: &'a [Segment]) -> Self {
        let prepared = |segment: &Segment| {
            let cluster = segment.pooled();
            let forms = match task.settings.directions() {
                Directions::Free => task.forms(segment.tag_id, &[cluster.axis.degrees.round()]),
                directions => task.forms(segment.tag_id, directions.angles()),
            };
            let is_at_sea =
                limits.are_at_sea(segment.frames.iter().flat_map(|(_, own)| &own.points));
            Prepared { forms, cluster, is_at_sea }
        };
        let mut tags: Vec<usize> = segments.iter().map(|segment| segment.tag_id).collect();
        tags.sort_unstable();
        tags.dedup();
        let by_frame = |tag_id: usize| {
            Cluster::by_part(task.tags[tag_id].all_points).map(
                move |(frame, Cluster { points, .. })| {
                    let few = if points.len() > MAX_POINTS {
                        Sites::new(&points, MAX_POINTS).medoids()
                    } else {
                        points
                    };
                    ((tag_id, frame), few)
                },
            )
        };
        let points = tags.into_par_iter().flat_map_iter(by_frame).collect();
        Self { task, limits, segments, words: segments.par_iter().map(prepared).collect(), points }
    }

    /// A piece for each segment that has room; none at all if the scale is too large.
    pub fn attempt(&self, scale: &Scale) -> Option<Vec<Option<Piece<'_>>>> {
        let task = self.task;
        let mut boards: Vec<Board> =
            task.points.parts.iter().map(|_| Board::new(&self.limits.land)).collect();
        let sizes_of = |segment: &Segment| {
            segment.demands(task, scale).map(|demand| scale.size(demand)).collect()
        };
        let sizes: Vec<Vec<f32>> = self.segments.iter().map(sizes_of).collect();
        let (mut allowance, mut spare_turns) = (vec![0.0; boards.len()], vec![0.0; boards.len()]);
        for (segment, sizes) in self.segments.iter().zip(&sizes) {
            for ((frame, _), size) in segment.frames.iter().zip(sizes) {
                allowance[*frame] += f32::from(segment.is_leading) * MAX_LOST * size * size;
                spare_turns[*frame] += MAX_VERTICAL;
            }
        }
        // A frame with next to no words does not hold all the others back.
        let mean = allowance.iter().sum::<f32>() / allowance.len() as f32;
        allowance.iter_mut().for_each(|own| *own = own.max(mean));

        let mut pieces = Vec::new();
        for (index, (segment, sizes)) in self.segments.iter().zip(&sizes).enumerate() {
            let largest = sizes.iter().copied().fold(0.0, f32::max);
            let frames =
                || segment.frames.iter().map(|(frame, _)| *frame).zip(sizes.iter().copied());
            let own: Vec<(&Board, f32)> =
                frames().map(|(frame, size)| (&boards[frame], size)).collect();
            let may_turn = frames().all(|(frame, _)| spare_turns[frame] >= 1.0);
            let piece = self.find(index, &own, may_turn);
            let is_minor = || segment.demands(task, scale).all(|demand| scale.is_minor(demand));
            let may_drop = || {
                let is_light =
                    !task.points.is_placeless && !task.tags[segment.tag_id].kept && is_minor();
                !segment.is_leading || is_light || scale.may_drop(largest)
            };
            if piece.is_none() && !may_drop() && self.has_ground(index, scale.min_size) {
                for (frame, size) in frames() {
                    allowance[frame] -= size * size;
                    // The scale is rejected, rather than a word of a plain cloud or of over twice
                    // the minimum size.
                    let is_needed = task.points.is_placeless || size > 2.0 * scale.min_size;
                    (allowance[frame] >= 0.0 && !is_needed).then_some(())?;
                }
            }
            for (piece, (frame, size)) in piece.iter().cycle().zip(frames()) {
                boards[frame].push(Piece { size, ..*piece });
                spare_turns[frame] -= f32::from(piece.form.angle != 0.0);
            }
            pieces.push(piece);
        }
        Some(pieces)
    }

    /// Whether the coast alone would let a segment's word stand at this `size`. If not, no scale helps it.
    fn has_ground(&self, index: usize, size: f32) -> bool {
        let empty = Board::new(&self.limits.land);
        self.find(index, &vec![(&empty, size); self.segments[index].frames.len()], true).is_some()
    }

    /// The position of a segment on the `boards` of its frames, each with its size there.
    fn find(
        &self,
        index: usize,
        boards: &[(&Board<'_>, f32)],
        may_turn: bool,
    ) -> Option<Piece<'_>> {
        let (task, limits, segment) = (self.task, self.limits, &self.segments[index]);
        let Prepared { forms, cluster, is_at_sea } = &self.words[index];
        let largest = boards.iter().map(|(_, size)| *size).fold(0.0, f32::max);
        if task.points.is_placeless {
            return Query::within(&limits.land, f32::INFINITY).in_any_form(
                boards,
                forms,
                largest,
                segment.center,
            );
        }
        let may_turn = task.settings.directions() != Directions::Orthogonal
            || may_turn && turning::is_called_for(task, segment.tag_id, cluster, largest);
        let forms = || forms.iter().filter(move |form| may_turn || form.angle == 0.0);
        let catchments = |piece: Piece<'_>| -> Vec<Catchment> {
            let of = |((frame, own), &(_, size)): (&(usize, Cluster), &(&Board<'_>, f32))| {
                Catchment::new(
                    Piece { size, ..piece }.core(),
                    own.weight,
                    &self.points[&(segment.tag_id, *frame)],
                )
            };
            segment.frames.iter().zip(boards).map(of).collect()
        };
        let excess = |catchments: &[Catchment], piece: &Piece<'_>| {
            let mut excesses = catchments.iter().zip(boards).map(|(own, &(_, size))| {
                own.displacement(Piece { size, ..*piece }.core()) - limits.displacement
            });
            excesses.find(|&excess| excess > 0.0).unwrap_or(0.0)
        };
        let first = catchments(Piece::new(forms().next()?, largest).at(segment.center));
        let on = |land: &Land| {
            let at_first = |piece: &Piece<'_>| excess(&first, piece);
            let query =
                Query { excess: &at_first, ..Query::within(land, 2.0 * limits.displacement) };
            query
                .in_any_form(boards, forms(), largest, segment.center)
                .filter(|piece| excess(&catchments(*piece), piece) == 0.0)
        };
        on(limits.allowed_area(*is_at_sea)).or_else(|| {
            let target = Target { at: segment.center, reach: limits.displacement };
            let is_too_small =
                || target.nearest_free(&limits.land, &[], forms(), largest).is_none();
            let may_overhang = limits.is_soft && (limits.is_mostly_sea(target) || is_too_small());
            may_overhang.then(|| on(limits.allowed_area(true)))?
        })
    }
}

//! A position for each stay on one scale: the nearest that is free in all of its frames at once,
//! and within the limit of displacement in each.

use std::collections::HashMap;

use rayon::prelude::*;

use super::stays::Stay;
use crate::cluster::{Cluster, Node, Sites};
use crate::input::Point;
use crate::layout::displacement::Catchment;
use crate::place::board::{Board, Form, Land, Piece, Query};
use crate::place::limits::Target;
use crate::place::scale::Scale;
use crate::place::turning::{self, MAX_VERTICAL};
use crate::place::{Brief, Limits};
use crate::settings::Directions;

/// The scale is too large if words with more than this share of a frame's area have no position.
const MAX_LOST: f32 = 0.04;
/// A tag's points in one frame are summed up as this many sites, a few pixels apart.
const MAX_POINTS: usize = 2048;

/// What is the same on every scale.
pub(super) struct Problem<'a> {
    brief: Brief<'a>,
    limits: &'a Limits<'a>,
    stays: &'a [Stay],
    /// For each stay.
    words: Vec<Prepared>,
    /// By subject and frame.
    points: HashMap<(usize, usize), Vec<Point>>,
}

struct Prepared {
    forms: Vec<Form>,
    cluster: Node,
    is_at_sea: bool,
}

impl<'a> Problem<'a> {
    pub fn new(brief: Brief<'a>, limits: &'a Limits<'a>, stays: &'a [Stay]) -> Self {
        let prepared = |stay: &Stay| {
            let cluster = stay.pooled();
            let forms = match brief.settings.directions {
                Directions::Free => brief.forms(stay.subject, &[cluster.axis.degrees.round()]),
                directions => brief.forms(stay.subject, directions.angles()),
            };
            let is_at_sea = limits.are_at_sea(stay.frames.iter().flat_map(|(_, own)| &own.points));
            Prepared { forms, cluster, is_at_sea }
        };
        let mut subjects: Vec<usize> = stays.iter().map(|stay| stay.subject).collect();
        subjects.sort_unstable();
        subjects.dedup();
        let by_frame = |subject: usize| {
            Cluster::by_part(brief.subjects[subject].all_points).map(
                move |(frame, Cluster { points, .. })| {
                    let few = if points.len() > MAX_POINTS {
                        Sites::new(&points, MAX_POINTS).medoids()
                    } else {
                        points
                    };
                    ((subject, frame), few)
                },
            )
        };
        let points = subjects.into_par_iter().flat_map_iter(by_frame).collect();
        Self { brief, limits, stays, words: stays.par_iter().map(prepared).collect(), points }
    }

    /// A piece for each stay that has room, or none at all if too much has none.
    pub fn attempt(&self, scale: &Scale) -> Option<Vec<Option<Piece<'_>>>> {
        let brief = self.brief;
        let mut boards: Vec<Board> =
            brief.points.parts.iter().map(|_| Board::new(&self.limits.land)).collect();
        let sizes_of =
            |stay: &Stay| stay.demands(brief, scale).map(|demand| scale.size(demand)).collect();
        let sizes: Vec<Vec<f32>> = self.stays.iter().map(sizes_of).collect();
        let (mut allowance, mut spare_turns) = (vec![0.0; boards.len()], vec![0.0; boards.len()]);
        for (stay, sizes) in self.stays.iter().zip(&sizes) {
            for ((frame, _), size) in stay.frames.iter().zip(sizes) {
                allowance[*frame] += MAX_LOST * size * size;
                spare_turns[*frame] += MAX_VERTICAL;
            }
        }
        // A frame with next to no words does not hold all the others back.
        let mean = allowance.iter().sum::<f32>() / allowance.len() as f32;
        allowance.iter_mut().for_each(|own| *own = own.max(mean));

        let mut pieces = Vec::new();
        for (index, (stay, sizes)) in self.stays.iter().zip(&sizes).enumerate() {
            let largest = sizes.iter().copied().fold(0.0, f32::max);
            let frames = || stay.frames.iter().map(|(frame, _)| *frame).zip(sizes.iter().copied());
            let own: Vec<(&Board, f32)> =
                frames().map(|(frame, size)| (&boards[frame], size)).collect();
            let may_turn = frames().all(|(frame, _)| spare_turns[frame] >= 1.0);
            let piece = self.find(index, &own, may_turn);
            if piece.is_none() && !scale.may_drop(largest) && self.has_ground(index, scale.min_size)
            {
                for (frame, size) in frames() {
                    allowance[frame] -= size * size;
                    // Where words may go anywhere, or are not tiny, none is lost for the sake of the scale.
                    let is_needed = brief.points.is_placeless || size > 2.0 * scale.min_size;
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

    /// Whether the coast alone would let a stay's word stand at this `size`. If not, no scale helps it.
    fn has_ground(&self, index: usize, size: f32) -> bool {
        let empty = Board::new(&self.limits.land);
        self.find(index, &vec![(&empty, size); self.stays[index].frames.len()], true).is_some()
    }

    /// The position of a stay on the `boards` of its frames, each with its size there.
    fn find(
        &self,
        index: usize,
        boards: &[(&Board<'_>, f32)],
        may_turn: bool,
    ) -> Option<Piece<'_>> {
        let (brief, limits, stay) = (self.brief, self.limits, &self.stays[index]);
        let Prepared { forms, cluster, is_at_sea } = &self.words[index];
        let largest = boards.iter().map(|(_, size)| *size).fold(0.0, f32::max);
        if brief.points.is_placeless {
            return Query::within(&limits.land, f32::INFINITY).in_any_form(
                boards,
                forms,
                largest,
                stay.center,
            );
        }
        let may_turn = brief.settings.directions != Directions::Orthogonal
            || may_turn && turning::is_called_for(brief, stay.subject, cluster, largest);
        let forms = || forms.iter().filter(move |form| may_turn || form.angle == 0.0);
        let catchments = |piece: Piece<'_>| -> Vec<Catchment> {
            let of = |((frame, own), &(_, size)): (&(usize, Cluster), &(&Board<'_>, f32))| {
                Catchment::new(
                    Piece { size, ..piece }.core(),
                    own.weight,
                    &self.points[&(stay.subject, *frame)],
                )
            };
            stay.frames.iter().zip(boards).map(of).collect()
        };
        let excess = |catchments: &[Catchment], piece: &Piece<'_>| {
            let mut excesses = catchments.iter().zip(boards).map(|(own, &(_, size))| {
                own.displacement(Piece { size, ..*piece }.core()) - limits.displacement
            });
            excesses.find(|&excess| excess > 0.0).unwrap_or(0.0)
        };
        let first = catchments(Piece::new(forms().next()?, largest).at(stay.center));
        let on = |land: &Land| {
            let at_first = |piece: &Piece<'_>| excess(&first, piece);
            let query =
                Query { excess: &at_first, ..Query::within(land, 2.0 * limits.displacement) };
            query
                .in_any_form(boards, forms(), largest, stay.center)
                .filter(|piece| excess(&catchments(*piece), piece) == 0.0)
        };
        on(limits.ground(*is_at_sea)).or_else(|| {
            let target = Target { at: stay.center, reach: limits.displacement };
            let is_too_small =
                || target.nearest_free(&limits.land, &[], forms(), largest).is_none();
            let may_overhang = limits.is_soft && (limits.is_mostly_sea(target) || is_too_small());
            may_overhang.then(|| on(limits.ground(true)))?
        })
    }
}

//! Where a word may go when the user has not put it there.

use super::{EditableWord, Rearrangement};
use crate::input::Point;
use crate::layout::displacement::Catchment;
use crate::place::board::{Board, Land, Piece, Query};
use crate::settings::Method;

/// In limits: no position further off than this is within the limit, but for a very wide cluster.
const FAR: f32 = 3.0;

/// The positions in which a word is on its allowed area, and within the limit or its present
/// displacement, whichever is greater.
pub(super) struct Allowed<'a> {
    item: &'a EditableWord,
    points: &'a [Point],
    land: &'a Land,
    catchment: Catchment,
    limit: f32,
}

impl<'a> Rearrangement<'a> {
    /// For a word that `is_new`, only the limit counts, and not where it stands now.
    pub(super) fn allowed(&self, number: usize, is_new: bool) -> Allowed<'a> {
        let (item, piece, limits) =
            (&self.items[number], self.pose(number).piece, &self.rearranger.limits);
        let task = self.rearranger.task;
        let points = task.tags[item.tag_id].all_points;
        let catchment = Catchment::new(piece.core(), item.word.weight, points);
        let limit = match item.word.anchor {
            _ if task.settings.method != Method::Refined => f32::INFINITY,
            Some(_) => limits.leader,
            None if is_new => limits.displacement,
            None => limits.displacement.max(catchment.displacement(piece.core())),
        };
        let overhangs =
            limits.are_at_sea(&item.cluster.points) || limits.is_soft && !limits.land.holds(&piece);
        Allowed { item, points, land: limits.allowed_area(overhangs), catchment, limit }
    }
}

impl Allowed<'_> {
    /// `piece` moved by at most `radius` to where it is free on `board`.
    pub fn nearest_free<'f>(
        &self,
        board: &Board<'_>,
        piece: &Piece<'f>,
        radius: f32,
    ) -> Option<Piece<'f>> {
        let word = &self.item.word;
        let distance = |catchment: &Catchment, piece: &Piece<'_>| match word.anchor {
            Some(marker) => piece.ink_box().distance(marker.into()),
            None => catchment.displacement(piece.core()),
        };
        let excess = |piece: &Piece<'_>| match self.limit.is_infinite() {
            true => 0.0,
            false => distance(&self.catchment, piece) - self.limit,
        };
        let radius = radius.min(FAR * self.limit + piece.ink_box().half[0]);
        let query = Query { excess: &excess, ..Query::within(self.land, radius) };
        let found = (radius > 0.0).then(|| query.nearest_free(&[(board, piece.size)], piece))??;
        let is_within_limit = || {
            distance(&Catchment::new(found.core(), word.weight, self.points), &found) <= self.limit
        };
        (self.limit.is_infinite() || is_within_limit()).then_some(found)
    }
}

//! The smooth area behind each group's words.
//!
//! A border runs through each Delaunay triangle whose corners belong to different groups: from the
//! middle of one edge to that of another, or by way of the centroid where three groups meet. The
//! paper triangulates the boxes' centres; with their outlines, a border passes between long words
//! and not through them. A ring of corners that belong to no group closes the areas outside.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use crate::geometry::{Rect, Xy};

/// In pixels, along the outline of a box.
const SPACING: f64 = 9.0;
/// In pixels, from the outermost words to the ring; the border runs halfway.
const CLEARANCE: f64 = 30.0;
const RING_CORNERS: usize = 180;
/// The ring clears the words within this many of its corners to either side.
const RING_REACH: usize = 3;
const RELAXATIONS: usize = 4;
const CORNER_CUTS: usize = 2;

struct Corner {
    at: Xy,
    group: Option<usize>,
}

impl HasPosition for Corner {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

/// An edge, by the numbers of its corner within a group and its corner outside.
type Crossing = (usize, usize);

/// For each group that has some of the `boxes`, the rings around them.
pub(super) fn outlines(boxes: &[(usize, Rect)], center: Xy) -> Vec<(usize, Vec<Vec<Xy>>)> {
    let within = boxes
        .iter()
        .flat_map(|&(group, rect)| outline(rect).map(move |at| Corner { at, group: Some(group) }));
    let mut corners: Vec<Corner> = within.collect();
    corners.extend(ring(&corners, center).map(|at| Corner { at, group: None }));
    let Ok(mesh) = DelaunayTriangulation::<Corner>::bulk_load(corners) else { return Vec::new() };

    // For each group, and each edge by which its border enters a triangle: the way to the next.
    let mut borders: BTreeMap<usize, BTreeMap<Crossing, (Vec<Xy>, Crossing)>> = BTreeMap::new();
    for face in mesh.inner_faces() {
        let handles = face.vertices();
        let corner = |index: usize| handles[index % 3].data();
        let number = |index: usize| handles[index % 3].index();
        for index in (0..3).filter(|&index| corner(index).group != corner(index + 1).group) {
            let Some(group) = corner(index).group else { continue };
            let third = corner(index + 2).group;
            let mut way = vec![(corner(index).at + corner(index + 1).at) * 0.5];
            if third != Some(group) && third != corner(index + 1).group {
                way.push((corner(0).at + corner(1).at + corner(2).at) * (1.0 / 3.0));
            }
            let exit =
                if third == Some(group) { (index + 2, index + 1) } else { (index, index + 2) };
            let entry = (number(index), number(index + 1));
            borders
                .entry(group)
                .or_default()
                .insert(entry, (way, (number(exit.0), number(exit.1))));
        }
    }
    let closed = |(group, mut ways): (usize, BTreeMap<Crossing, (Vec<Xy>, Crossing)>)| {
        let mut rings = Vec::new();
        while let Some((_, (mut ring, mut next))) = ways.pop_first() {
            while let Some((way, after)) = ways.remove(&next) {
                ring.extend(way);
                next = after;
            }
            rings.push(smoothed(ring));
        }
        (group, rings)
    };
    borders.into_iter().map(closed).collect()
}

/// Positions a little within the box, since two words' boxes may overlap where their ink does not.
fn outline(rect: Rect) -> impl Iterator<Item = Xy> {
    let inset = 0.3 * rect.size().x.min(rect.size().y);
    let corners = Rect::centered(rect.center(), rect.size() - Xy::new(inset, inset)).corners();
    (0..4).flat_map(move |side| {
        let (from, to) = (corners[side], corners[(side + 1) % 4]);
        let steps = (from.distance(to) / SPACING).ceil();
        (0..steps as u32).map(move |step| from + (to - from) * (f64::from(step) / steps))
    })
}

fn ring(corners: &[Corner], center: Xy) -> impl Iterator<Item = Xy> + use<> {
    let mut reaches = [0.0; RING_CORNERS];
    for offset in corners.iter().map(|corner| corner.at - center) {
        let nearest =
            (offset.y.atan2(offset.x).rem_euclid(TAU) / TAU * RING_CORNERS as f64).round() as usize;
        for index in nearest + RING_CORNERS - RING_REACH..=nearest + RING_CORNERS + RING_REACH {
            reaches[index % RING_CORNERS] = offset.length().max(reaches[index % RING_CORNERS]);
        }
    }
    (0..RING_CORNERS).map(move |index| {
        let around = (0..=2 * RING_REACH)
            .map(|step| reaches[(index + RING_CORNERS + step - RING_REACH) % RING_CORNERS]);
        let reach = around.sum::<f64>() / (2 * RING_REACH + 1) as f64;
        center + Xy::polar(reach + CLEARANCE, TAU * index as f64 / RING_CORNERS as f64)
    })
}

/// Chaikin's corner cutting tends to a quadratic B-spline.
fn smoothed(mut ring: Vec<Xy>) -> Vec<Xy> {
    let edges = |ring: &[Xy]| -> Vec<(Xy, Xy)> {
        ring.iter().copied().zip(ring.iter().copied().cycle().skip(1)).collect()
    };
    for _ in 0..RELAXATIONS {
        ring = edges(&ring).into_iter().map(|(a, b)| (a + b) * 0.5).collect();
    }
    for _ in 0..CORNER_CUTS {
        ring = edges(&ring)
            .into_iter()
            .flat_map(|(a, b)| [a * 0.75 + b * 0.25, a * 0.25 + b * 0.75])
            .collect();
    }
    ring
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_group_has_one_ring_on_its_own_side() {
        let boxes = [(0, Rect::new(0.0, 0.0, 80.0, 30.0)), (1, Rect::new(100.0, 0.0, 180.0, 30.0))];
        let outlines = outlines(&boxes, Xy::new(90.0, 15.0));
        for ((_, rings), (_, own)) in outlines.iter().zip(boxes) {
            let bounds = Rect::around(rings[0].iter().copied()).unwrap();
            assert_eq!(rings.len(), 1);
            assert!(own.corners().iter().all(|&corner| bounds.contains(corner)), "{bounds}");
            assert!(bounds.size().x < 125.0, "{bounds}");
        }
    }
}

//! The Archimedean spiral, along which several methods look for a place.

use std::f64::consts::TAU;

use crate::geometry::Xy;
use crate::map::Mask;

/// A path has about this many positions on land, however large the map.
const POSITIONS: f64 = 40_000.0;

/// The distance between a path's positions, and between its turns.
pub(super) fn pitch(mask: &Mask) -> f64 {
    (mask.area() as f64 / POSITIONS).sqrt().max(1.0)
}

/// The spiral r = θ / 2π, in steps of length 1. After n steps it has swept an area of n.
pub(super) fn spiral(radius: f64) -> impl DoubleEndedIterator<Item = Xy> {
    let area = TAU / 2.0 * radius * radius;
    (0..=area as u32).map(|step| {
        let radius = (2.0 * f64::from(step) / TAU).sqrt();
        Xy::polar(radius, TAU * radius)
    })
}

//! Geometry on the sphere. Positions are longitude and latitude in degrees.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::Ring;
use crate::geometry::{Rect, Xy};

const EARTH_RADIUS_KM: f64 = 6371.0;
/// A ring that circles a pole stays beyond this latitude.
const POLAR: f64 = 45.0;

/// Into −180 up to 180.
pub(super) fn wrapped(longitude: f64) -> f64 {
    (longitude + 180.0).rem_euclid(360.0) - 180.0
}

/// A position in space, in kilometres from the Earth's centre, where no meridian is special.
pub(super) fn in_space(at: Xy) -> [f64; 3] {
    let ((sin_x, cos_x), (sin_y, cos_y)) =
        (at.x.to_radians().sin_cos(), at.y.to_radians().sin_cos());
    [cos_x * cos_y, sin_x * cos_y, sin_y].map(|part| part * EARTH_RADIUS_KM)
}

/// The angle between two positions, in degrees.
pub(super) fn arc(a: Xy, b: Xy) -> f64 {
    let (a, b) = (in_space(a), in_space(b));
    let chord = length(std::array::from_fn(|axis| a[axis] - b[axis]));
    2.0 * (chord / (2.0 * EARTH_RADIUS_KM)).min(1.0).asin().to_degrees()
}

fn length(vector: [f64; 3]) -> f64 {
    vector.iter().map(|part| part * part).sum::<f64>().sqrt()
}

/// West, south, east and north. West may exceed east, across the 180th meridian.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Bounds([f64; 4]);

impl Bounds {
    /// In degrees: room for the points off a coast.
    const MARGIN: f64 = 0.2;

    /// Of positions that span under half of the globe.
    pub fn around(positions: impl Iterator<Item = Xy>) -> Option<Self> {
        let mut positions = positions.peekable();
        let first = positions.peek()?.x;
        let Rect { min, max } =
            Rect::around(positions.map(|at| Xy::new(first + wrapped(at.x - first), at.y)))?
                .grown(Self::MARGIN);
        Some(Self([wrapped(min.x), min.y, wrapped(max.x), max.y]))
    }

    pub fn contains(self, at: Xy) -> bool {
        let Self([west, south, east, north]) = self;
        (south..=north).contains(&at.y)
            && (at.x - west).rem_euclid(360.0) <= (east - west).rem_euclid(360.0)
    }
}

/// A box in space around some positions.
#[derive(Debug, Clone, Copy)]
pub(super) struct Extent {
    min: [f64; 3],
    max: [f64; 3],
}

impl Extent {
    pub fn around(positions: impl IntoIterator<Item = Xy>) -> Option<Self> {
        positions.into_iter().map(Self::at).reduce(Self::union)
    }

    /// The same for many positions.
    pub fn around_many(positions: &[Xy]) -> Option<Self> {
        positions.par_iter().with_min_len(4096).map(|&at| Self::at(at)).reduce_with(Self::union)
    }

    pub fn at(position: Xy) -> Self {
        let at = in_space(position);
        Self { min: at, max: at }
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: std::array::from_fn(|axis| self.min[axis].min(other.min[axis])),
            max: std::array::from_fn(|axis| self.max[axis].max(other.max[axis])),
        }
    }

    pub fn diagonal_km(self) -> f64 {
        length(std::array::from_fn(|axis| self.max[axis] - self.min[axis]))
    }

    pub fn gap_km(self, other: Self) -> f64 {
        length(std::array::from_fn(|axis| {
            (self.min[axis] - other.max[axis]).max(other.min[axis] - self.max[axis]).max(0.0)
        }))
    }

    pub fn center(self) -> Xy {
        let [x, y, z] = std::array::from_fn(|axis| self.min[axis] + self.max[axis]);
        Xy::new(y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees())
    }
}

/// A ring as rings within 180° of `meridian`, with longitudes counted from it.
///
/// The ring may jump the 180th meridian or circle a pole, as rings drawn on the sphere do.
pub(super) fn cut(ring: &[Xy], meridian: f64) -> Vec<Ring> {
    let Some(&first) = ring.first() else { return Vec::new() };
    let jump = |from: Xy, to: Xy| {
        if (to.x - from.x).abs() > 300.0 { (to.x - from.x).signum() } else { 0.0 }
    };
    let jumps = || ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| jump(from, to));
    // A true edge right around the globe is that of a plain box, or of a ring far from both poles.
    let is_true =
        ring.len() <= 5 || jumps().sum::<f64>() != 0.0 && ring.iter().any(|at| at.y.abs() < POLAR);
    if is_true && jumps().any(|jump| jump != 0.0) {
        return cut(&densified(ring).collect::<Ring>(), meridian);
    }
    let (mut unwound, mut turns, mut last) = (Vec::with_capacity(ring.len() + 3), 0.0, first);
    for &at in ring.iter().chain([&first]) {
        turns -= jump(last, at);
        unwound.push(Xy::new(at.x + 360.0 * turns - meridian, at.y));
        last = at;
    }
    if turns != 0.0 {
        let pole = 90f64.copysign(ring.iter().map(|at| at.y).sum());
        unwound.extend([Xy::new(unwound[ring.len()].x, pole), Xy::new(unwound[0].x, pole)]);
    }
    let has_width = |ring: &Ring| ring.iter().any(|at| at.x != ring[0].x);
    if unwound.iter().all(|at| at.x.abs() < 180.0) {
        return Vec::from_iter(Some(unwound).filter(has_width));
    }
    let shifted = |shift: f64| unwound.iter().map(|&at| at + Xy::new(shift, 0.0)).collect();
    let clipped = |ring: Ring| clip(clip(ring, 1.0), -1.0);
    [-360.0, 0.0, 360.0].into_iter().map(shifted).map(clipped).filter(has_width).collect()
}

/// The part of a ring on the near side of 180° east (`side` 1) or west (−1), by Sutherland-Hodgman.
fn clip(ring: Ring, side: f64) -> Ring {
    let beyond = |at: Xy| at.x * side - 180.0;
    let mut kept = Vec::new();
    for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        if beyond(from) <= 0.0 {
            kept.push(from);
        }
        if beyond(from) * beyond(to) < 0.0 {
            let share = beyond(from) / (beyond(from) - beyond(to));
            kept.push(Xy::new(180.0 * side, from.y + (to.y - from.y) * share));
        }
    }
    kept
}

/// With a vertex at least every degree, so that straight edges bend as the projection does.
pub(super) fn densified(ring: &[Xy]) -> impl Iterator<Item = Xy> {
    ring.iter().zip(ring.iter().cycle().skip(1)).flat_map(|(&from, &to)| {
        let steps = from.distance(to).ceil().max(1.0);
        (0..steps as u32).map(move |step| from + (to - from) * (f64::from(step) / steps))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Rect, ring_area};

    fn pieces(ring: &[(f64, f64)], meridian: f64) -> Vec<(Rect, f64)> {
        let ring: Ring = ring.iter().map(|&(x, y)| Xy::new(x, y)).collect();
        cut(&ring, meridian)
            .iter()
            .map(|piece| (Rect::around(piece.iter().copied()).unwrap(), ring_area(piece).abs()))
            .collect()
    }

    #[test]
    fn a_ring_across_the_180th_meridian_is_two_pieces_or_one() {
        let ring = [
            (170.0, 0.0),
            (175.0, 0.0),
            (-170.0, 0.0),
            (-170.0, 10.0),
            (175.0, 10.0),
            (170.0, 10.0),
        ];
        let halves = [Rect::new(-180.0, 0.0, -170.0, 10.0), Rect::new(170.0, 0.0, 180.0, 10.0)];
        assert_eq!(pieces(&ring, 0.0), halves.map(|half| (half, 100.0)));
        assert_eq!(pieces(&ring, 180.0), [(Rect::new(-10.0, 0.0, 10.0, 10.0), 200.0)]);
    }

    #[test]
    fn a_ring_around_a_pole_holds_the_pole() {
        let ring: Vec<_> = (0..36).map(|step| (f64::from(step) * 10.0 - 175.0, -70.0)).collect();
        assert_eq!(pieces(&ring, 0.0).iter().map(|piece| piece.1).sum::<f64>(), 360.0 * 20.0);
    }
}

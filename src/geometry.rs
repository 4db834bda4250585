//! Plane geometry in canvas coordinates: origin top left, y down.

use std::fmt;
use std::ops::{Add, Mul, Sub};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Xy {
    pub x: f64,
    pub y: f64,
}

impl Xy {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// The angle is in radians, clockwise as seen.
    pub fn polar(radius: f64, angle: f64) -> Self {
        let (sin, cos) = angle.sin_cos();
        Self::new(cos, sin) * radius
    }

    pub fn length(self) -> f64 {
        self.distance(Self::default())
    }

    pub fn swapped(self) -> Self {
        Self::new(self.y, self.x)
    }

    pub fn squared_distance(self, other: Self) -> f64 {
        (self.x - other.x).powi(2) + (self.y - other.y).powi(2)
    }

    pub fn distance(self, other: Self) -> f64 {
        self.squared_distance(other).sqrt()
    }
}

impl From<[f64; 2]> for Xy {
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl Add for Xy {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Xy {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Xy {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// An upright rectangle, edges included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Rect {
    pub min: Xy,
    pub max: Xy,
}

impl Rect {
    pub const fn new(left: f64, top: f64, right: f64, bottom: f64) -> Self {
        Self { min: Xy::new(left, top), max: Xy::new(right, bottom) }
    }

    pub fn centered(center: Xy, size: Xy) -> Self {
        Self { min: center - size * 0.5, max: center + size * 0.5 }
    }

    /// The smallest rectangle that holds `points`; none if there are none.
    pub fn around(points: impl IntoIterator<Item = Xy>) -> Option<Self> {
        let dots = points.into_iter().map(|at| Self { min: at, max: at });
        dots.reduce(Self::union)
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(
            self.min.x.min(other.min.x),
            self.min.y.min(other.min.y),
            self.max.x.max(other.max.x),
            self.max.y.max(other.max.y),
        )
    }

    pub fn size(self) -> Xy {
        self.max - self.min
    }

    pub fn center(self) -> Xy {
        (self.min + self.max) * 0.5
    }

    pub fn corners(self) -> [Xy; 4] {
        [self.min, Xy::new(self.max.x, self.min.y), self.max, Xy::new(self.min.x, self.max.y)]
    }

    pub fn area(self) -> f64 {
        self.size().x * self.size().y
    }

    pub fn diagonal(self) -> f64 {
        self.min.distance(self.max)
    }

    pub fn contains(self, at: Xy) -> bool {
        (self.min.x..=self.max.x).contains(&at.x) && (self.min.y..=self.max.y).contains(&at.y)
    }

    pub fn holds(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }

    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - Xy::new(margin, margin), max: self.max + Xy::new(margin, margin) }
    }

    /// The distance between the nearest points of two rectangles; 0 if they meet.
    pub fn gap(self, other: Self) -> f64 {
        let x = (self.min.x - other.max.x).max(other.min.x - self.max.x);
        let y = (self.min.y - other.max.y).max(other.min.y - self.max.y);
        Xy::new(x.max(0.0), y.max(0.0)).length()
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { min, max } = self;
        let [left, right, top, bottom] = [min.x, max.x, min.y, max.y].map(|edge| edge as f32);
        write!(f, "x {left} to {right}, y {top} to {bottom}")
    }
}

/// Of two vectors of any one length.
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The area within a closed line; positive if it turns from x toward y.
pub(crate) fn ring_area(ring: &[Xy]) -> f64 {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    edges.map(|(&a, &b)| (a.x - b.x) * ((a.y - ring[0].y) + (b.y - ring[0].y))).sum::<f64>() / 2.0
}

/// A position well within the first of some `rings`, by the even-odd rule: the middle of the longest
/// chord near half its height. None if it has no vertex.
pub(crate) fn interior_point(rings: &[Vec<Xy>]) -> Option<Xy> {
    let bounds = Rect::around(rings.first()?.iter().copied())?;
    let mut best = (0.0, bounds.center());
    for offset in [0.0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3] {
        let y = bounds.center().y + offset * bounds.size().y;
        let edges = rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let crossed = edges.filter(|(a, b)| (a.y < y) != (b.y < y));
        let mut crossings: Vec<f64> =
            crossed.map(|(a, b)| a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).collect();
        crossings.sort_by(f64::total_cmp);
        for &[left, right] in crossings.as_chunks().0 {
            let score = (right - left) * (1.0 - 2.0 * f64::abs(offset));
            if score > best.0 {
                best = (score, Xy::new(left.midpoint(right), y));
            }
        }
    }
    Some(best.1)
}

/// A ring's area over its length: about half the width of a thin strip.
pub(crate) fn thickness(ring: &[Xy]) -> f64 {
    let length: f64 =
        ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| a.distance(b)).sum();
    ring_area(ring).abs() / length
}

/// Whether each segment has the ends of the other on its two sides. Touching is no crossing.
pub(crate) fn segments_cross(one: [Xy; 2], other: [Xy; 2]) -> bool {
    let straddles = |[from, to]: [Xy; 2], ends: [Xy; 2]| {
        let [first, second] =
            ends.map(|at| (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x));
        first * second < 0.0
    };
    straddles(one, other) && straddles(other, one)
}

/// Sine and cosine of an angle in degrees, exact at right angles so that upright boxes stay so.
pub(crate) fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = degrees.to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sin.round(), cos.round()) } else { (sin, cos) }
}

/// A rectangle turned about its centre, counter-clockwise as seen.
#[derive(Debug, Clone, Copy)]
pub(crate) struct TurnedBox {
    center: Xy,
    half: Xy,
    sin: f64,
    cos: f64,
}

impl TurnedBox {
    pub fn new(center: Xy, size: Xy, degrees: f64) -> Self {
        let (sin, cos) = sin_cos(degrees);
        let half = size * 0.5;
        Self { center, half, sin, cos }
    }

    /// The distance from `at` to the box; 0 inside.
    pub fn distance(&self, at: Xy) -> f64 {
        let Xy { x, y } = self.overshoot(at);
        Xy::new(x.max(0.0), y.max(0.0)).length()
    }

    /// Where the line from the centre to `at` leaves the box; `at` itself if it does not.
    pub fn exit_toward(&self, at: Xy) -> Xy {
        let reach = self.overshoot(at) + self.half;
        let share = (self.half.x / reach.x).min(self.half.y / reach.y).min(1.0);
        self.center + (at - self.center) * share
    }

    pub fn contains(&self, at: Xy) -> bool {
        let Xy { x, y } = self.overshoot(at);
        x <= 0.0 && y <= 0.0
    }

    /// How far `at` lies beyond the box's ends and beyond its sides; negative within.
    fn overshoot(&self, at: Xy) -> Xy {
        let Xy { x, y } = at - self.center;
        let (along, across) = (x * self.cos - y * self.sin, x * self.sin + y * self.cos);
        Xy::new(along.abs(), across.abs()) - self.half
    }

    pub fn corners(&self) -> [Xy; 4] {
        let Self { center, half, sin, cos } = *self;
        let turned = |Xy { x, y }| center + Xy::new(x * cos + y * sin, y * cos - x * sin);
        Rect::centered(Xy::default(), half * 2.0).corners().map(turned)
    }

    pub fn bounds(&self) -> Rect {
        let (sin, cos) = (self.sin.abs(), self.cos.abs());
        let reach =
            Xy::new(self.half.x * cos + self.half.y * sin, self.half.x * sin + self.half.y * cos);
        Rect::centered(self.center, reach * 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_box_turns_counter_clockwise_as_seen() {
        let rising = TurnedBox::new(Xy::default(), Xy::new(20.0, 2.0), 45.0);
        assert_eq!(rising.distance(Xy::new(6.0, -6.0)), 0.0);
        assert!(rising.distance(Xy::new(6.0, 6.0)) > 7.0);
    }

    #[test]
    fn a_right_angle_swaps_the_sides_exactly() {
        let upright = TurnedBox::new(Xy::new(10.0, 10.0), Xy::new(8.0, 2.0), 90.0);
        assert_eq!(upright.bounds(), Rect::new(9.0, 6.0, 11.0, 14.0));
        assert_eq!(upright.distance(Xy::new(14.0, 18.0)), 5.0);
    }
}

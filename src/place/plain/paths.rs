//! The paths along which words look for a place.

use std::f64::consts::TAU;

use rand::Rng;

use super::contours;
use crate::geometry::Xy;
use crate::map::Mask;
use crate::place::spiral::{pitch, spiral};
use crate::random::Random;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Path {
    /// Archimedean, as in Wordle.
    Spiral,
    Rectangular,
    /// Each from a random angle, and the other way round than the one before.
    Rings,
    /// Spirals that follow the shape.
    Contours,
}

impl Path {
    /// Its positions on land, from the middle outward.
    pub(super) fn on(self, mask: &Mask, random: &mut Random) -> Vec<Xy> {
        let (bounds, pitch) = (mask.bounds(), pitch(mask));
        // Each path is laid out around the origin in pitches, and stretched to the land's proportions.
        let stretch = (bounds.size().x / bounds.size().y).sqrt();
        let half = bounds.area().sqrt() / pitch / 2.0;
        let unit: Vec<Xy> = match self {
            Self::Spiral => spiral(half * 2f64.sqrt()).collect(),
            Self::Rectangular => squares(half),
            Self::Rings => rings(half * 2f64.sqrt(), random),
            Self::Contours => return contours::spirals(mask, pitch),
        };
        let placed = |at: Xy| bounds.center() + Xy::new(at.x * stretch, at.y / stretch) * pitch;
        let spots: Vec<Xy> = unit.into_iter().map(placed).filter(|&at| mask.contains(at)).collect();
        if spots.is_empty() { vec![mask.some_land()] } else { spots }
    }
}

fn squares(half: f64) -> Vec<Xy> {
    let mut spots = vec![Xy::default()];
    for ring in 1..=half as i32 {
        let side = (1 - ring..=ring).map(|along| Xy::new(ring.into(), along.into()));
        let quarter_turned =
            |side: &Vec<Xy>| Some(side.iter().map(|at| Xy::new(-at.y, at.x)).collect());
        spots.extend(std::iter::successors(Some(side.collect()), quarter_turned).take(4).flatten());
    }
    spots
}

fn rings(radius: f64, random: &mut Random) -> Vec<Xy> {
    let mut spots = vec![Xy::default()];
    for ring in 1..=radius as u32 {
        let steps = (TAU * f64::from(ring)) as u32;
        let start = random.gen_range(0.0..TAU);
        let turn = if ring % 2 == 0 { TAU } else { -TAU } / f64::from(steps);
        spots.extend((0..steps).map(|step| {
            Xy::polar(f64::from(ring) + random.gen_range(-0.5..0.5), start + turn * f64::from(step))
        }));
    }
    spots
}

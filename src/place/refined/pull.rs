//! The weighted sites that draw a word toward them, four to a vector.

use wide::f32x4;

use crate::geometry::Xy;
use crate::place::board::Piece;

#[derive(Default)]
pub(super) struct Pull {
    /// x, y and share of all weight.
    lanes: Vec<[f32x4; 3]>,
    count: usize,
    share: f32,
}

/// From a word's box to its sites.
pub(super) struct Distances {
    /// The word's part of the mean distance over all points.
    pub mean: f32,
    pub least: f32,
}

impl Pull {
    pub fn clear(&mut self) {
        self.lanes.clear();
        (self.count, self.share) = (0, 0.0);
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// The sites' share of all weight.
    pub fn share(&self) -> f32 {
        self.share
    }

    pub fn add(&mut self, at: Xy, share: f64) {
        if self.count.is_multiple_of(4) {
            // Spare lanes repeat a real site, with no weight.
            self.lanes.push([at.x, at.y, 0.0].map(|value| f32x4::splat(value as f32)));
        }
        for (lane, value) in self.lanes[self.count / 4].iter_mut().zip([at.x, at.y, share]) {
            lane.as_mut_array()[self.count % 4] = value as f32;
        }
        self.count += 1;
        self.share += share as f32;
    }

    /// The position of one site, chosen by any number.
    pub fn site(&self, any: usize) -> Option<[f32; 2]> {
        let index = any.checked_rem(self.count)?;
        let [x, y, _] = &self.lanes[index / 4];
        Some([x.as_array()[index % 4], y.as_array()[index % 4]])
    }

    #[inline]
    pub fn distances(&self, piece: &Piece<'_>) -> Distances {
        let [sin, cos] = piece.form.sin_cos;
        let [half_width, half_height] = piece.form.half.map(|half| half * piece.size);
        let (mut sum, mut least) = (f32x4::ZERO, f32x4::splat(f32::MAX));
        for &[x, y, share] in &self.lanes {
            let (x, y) = (x - piece.x, y - piece.y);
            let along = ((x * cos - y * sin).abs() - half_width).fast_max(f32x4::ZERO);
            let across = ((x * sin + y * cos).abs() - half_height).fast_max(f32x4::ZERO);
            let distance = (along * along + across * across).sqrt();
            (sum, least) = (sum + distance * share, least.fast_min(distance));
        }
        Distances { mean: total(sum), least: least.fast_reduce_min() }
    }
}

/// In a fixed order, where `reduce_add` leaves it to the processor.
pub(super) fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}

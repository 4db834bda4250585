//! Weighted points packed four to a vector, for the many distances that a search needs.

use wide::f32x4;

use crate::geometry::Xy;

/// A turned rectangle in single precision.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Box32 {
    pub x: f32,
    pub y: f32,
    /// Half the width and the height, before the turn.
    pub half: [f32; 2],
    pub sin_cos: [f32; 2],
}

#[derive(Default, Clone)]
pub(crate) struct PackedPoints {
    /// x, y and weight.
    lanes: Vec<[f32x4; 3]>,
    count: usize,
}

/// From a box to some points.
pub(crate) struct Distances {
    /// Each times its point's weight.
    pub sum: f32,
    pub min: f32,
}

impl Box32 {
    pub fn center(self) -> Xy {
        Xy::new(self.x.into(), self.y.into())
    }

    pub fn at(self, center: Xy) -> Self {
        Self { x: center.x as f32, y: center.y as f32, ..self }
    }

    /// 0 inside.
    #[inline]
    pub fn distance(self, at: Xy) -> f32 {
        let ([sin, cos], x, y) = (self.sin_cos, at.x as f32 - self.x, at.y as f32 - self.y);
        let along = ((x * cos - y * sin).abs() - self.half[0]).max(0.0);
        let across = ((x * sin + y * cos).abs() - self.half[1]).max(0.0);
        (along * along + across * across).sqrt()
    }
}

impl PackedPoints {
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn push(&mut self, at: Xy, weight: f32) {
        let [x, y] = [at.x as f32, at.y as f32];
        if self.count.is_multiple_of(4) {
            // Spare lanes repeat a real point, with no weight.
            self.lanes.push([x, y, 0.0].map(f32x4::splat));
        }
        for (lane, value) in self.lanes[self.count / 4].iter_mut().zip([x, y, weight]) {
            lane.as_mut_array()[self.count % 4] = value;
        }
        self.count += 1;
    }

    pub fn position(&self, index: usize) -> Xy {
        let [x, y, _] = self.lanes[index / 4].map(|lane| f64::from(lane.as_array()[index % 4]));
        Xy::new(x, y)
    }

    #[inline]
    pub fn distances(&self, from: Box32) -> Distances {
        let ([sin, cos], [half_width, half_height]) = (from.sin_cos, from.half);
        let (mut sum, mut min) = (f32x4::ZERO, f32x4::splat(f32::MAX));
        let mut add = |along: f32x4, across: f32x4, weight: f32x4| {
            let along = (along.abs() - half_width).fast_max(f32x4::ZERO);
            let across = (across.abs() - half_height).fast_max(f32x4::ZERO);
            let distance = (along * along + across * across).sqrt();
            (sum, min) = (sum + distance * weight, min.fast_min(distance));
        };
        let offsets = self.lanes.iter().map(|&[x, y, weight]| (x - from.x, y - from.y, weight));
        // Most words are horizontal, and need no rotation.
        match sin == 0.0 {
            true => offsets.for_each(|(x, y, weight)| add(x, y, weight)),
            false => {
                offsets.for_each(|(x, y, weight)| add(x * cos - y * sin, x * sin + y * cos, weight))
            }
        }
        Distances { sum: total(sum), min: min.fast_reduce_min() }
    }
}

/// In a fixed order, where `reduce_add` leaves it to the processor.
#[inline]
pub(crate) fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + b) + (c + d)
}

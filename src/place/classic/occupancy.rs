//! Which pixels are taken, by sea or by ink, and where a box is free.

use image::{GrayImage, Luma, imageops};
use imageproc::definitions::Image;
use imageproc::integral_image::integral_image;
use tiny_skia::{FillRule, Transform};

use crate::geometry::{Rect, Xy};
use crate::layout::Word;
use crate::map::Mask;
use crate::text::Lettering;

/// 1 where a pixel is taken.
pub(super) struct Occupancy(GrayImage);

/// An integral image of part of the canvas. Summing only the part that a word may use is cheaper
/// than keeping the whole canvas's sums up to date.
pub(super) struct Window {
    corner: Xy,
    sums: Image<Luma<u32>>,
}

impl Occupancy {
    pub fn new(mask: &Mask) -> Self {
        let mut taken = mask.pixels().clone();
        taken.iter_mut().for_each(|pixel| *pixel ^= 1);
        Self(taken)
    }

    /// Marks every pixel that the word's ink touches.
    pub fn add(&mut self, lettering: &Lettering, word: &Word) {
        let (left, top, width, height) = self.pixels_of(word.turned_box().bounds());
        let center = word.center() - Xy::new(left.into(), top.into());
        let path = lettering.posed(center, word.font_size, word.angle);
        let (Some(path), Some(mut ink)) = (path, tiny_skia::Mask::new(width, height)) else {
            return;
        };
        ink.fill_path(&path, FillRule::Winding, true, Transform::identity());
        for (index, _) in (0..).zip(ink.data()).filter(|(_, coverage)| **coverage > 0) {
            self.0[(left + index % width, top + index / width)] = Luma([1]);
        }
    }

    pub fn window(&self, range: Rect) -> Window {
        let (left, top, width, height) = self.pixels_of(range);
        let part = imageops::crop_imm(&self.0, left, top, width, height).to_image();
        Window { corner: Xy::new(left.into(), top.into()), sums: integral_image(&part) }
    }

    /// The left, top, width and height of the canvas's pixels that `rect` touches.
    fn pixels_of(&self, rect: Rect) -> (u32, u32, u32, u32) {
        let span = |from: f64, to: f64, limit: u32| {
            let from = (from.floor() as u32).min(limit);
            (from, (to.ceil() as u32).min(limit) - from)
        };
        let (left, width) = span(rect.min.x, rect.max.x, self.0.width());
        let (top, height) = span(rect.min.y, rect.max.y, self.0.height());
        (left, top, width, height)
    }
}

impl Window {
    /// The centre of the free box of this `extent` that is nearest to `target`.
    pub fn nearest_free(&self, extent: Xy, target: Xy) -> Option<Xy> {
        let (width, height) = (extent.x.ceil() as usize, extent.y.ceil() as usize);
        let stride = self.sums.width() as usize;
        let columns = stride.checked_sub(width)?;
        let rows = (self.sums.height() as usize).checked_sub(height)?;
        let first = self.corner + Xy::new(width as f64, height as f64) * 0.5;

        let rise = |top: usize| (first.y + top as f64 - target.y).powi(2);
        let mut tops: Vec<usize> = (0..rows).collect();
        tops.sort_by(|&a, &b| rise(a).total_cmp(&rise(b)));
        let (mut nearest, mut min) = (None, f64::INFINITY);
        for top in tops {
            if rise(top) >= min {
                break;
            }
            let above = &self.sums.as_raw()[top * stride..][..stride];
            let below = &self.sums.as_raw()[(top + height) * stride..][..stride];
            let mut left = 0;
            while left < columns {
                let taken =
                    (below[left + width] - above[left + width]) - (below[left] - above[left]);
                if taken == 0 {
                    let center = first + Xy::new(left as f64, top as f64);
                    if center.squared_distance(target) < min {
                        (nearest, min) = (Some(center), center.squared_distance(target));
                    }
                }
                // One step to the right sheds at most a column of taken pixels.
                left += (taken as usize).div_ceil(height).max(1);
            }
        }
        nearest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_free_box_steps_around_the_sea_and_stays_in_range() {
        let lake = |x, y| (40..70).contains(&x) && (10..90).contains(&y);
        let occupancy = Occupancy::new(&Mask::from_fn(100, 100, |x, y| !lake(x, y)));
        let nearest =
            |range| occupancy.window(range).nearest_free(Xy::new(20.0, 12.0), Xy::new(50.0, 50.0));
        assert_eq!(nearest(Rect::new(-9.0, 0.0, 999.0, 100.0)), Some(Xy::new(30.0, 50.0)));
        assert_eq!(nearest(Rect::new(30.0, 0.0, 100.0, 100.0)), Some(Xy::new(80.0, 50.0)));
        assert_eq!(nearest(Rect::new(30.0, 0.0, 80.0, 100.0)), None);
        assert_eq!(nearest(Rect::new(200.0, 0.0, 300.0, 100.0)), None);
    }
}

//! Which pixels are land.

use std::ops::Range;

use image::{GrayImage, Luma};
use rayon::prelude::*;

use crate::geometry::{Rect, Xy};

#[derive(Debug, Clone)]
pub(crate) struct Mask {
    /// 1 on land and 0 at sea.
    pixels: GrayImage,
    area: u64,
    bounds: Rect,
}

impl Mask {
    /// Land is every pixel that is not 0.
    pub fn new(mut pixels: GrayImage) -> Self {
        pixels.iter_mut().for_each(|pixel| *pixel = u8::from(*pixel != 0));
        let area = pixels.iter().map(|&pixel| u64::from(pixel)).sum();
        let rows = pixels.chunks_exact(pixels.width().max(1) as usize);
        let spans = rows.enumerate().filter_map(|(y, row)| {
            let left = row.iter().position(|&pixel| pixel == 1)?;
            let right = row.iter().rposition(|&pixel| pixel == 1)? + 1;
            Some(Rect::new(left as f64, y as f64, right as f64, y as f64 + 1.0))
        });
        let bounds = spans.reduce(Rect::union).unwrap_or(Rect::new(0.0, 0.0, 0.0, 0.0));
        Self { pixels, area, bounds }
    }

    pub fn from_fn(width: u32, height: u32, is_land: impl Fn(u32, u32) -> bool) -> Self {
        Self::new(GrayImage::from_fn(width, height, |x, y| Luma([is_land(x, y).into()])))
    }

    /// Land is the `runs` of pixels in each row, which may overlap.
    pub fn from_runs<I: Iterator<Item = Range<usize>>>(
        width: u32,
        height: u32,
        runs: impl Fn(usize) -> I + Sync,
    ) -> Self {
        let mut pixels = GrayImage::new(width, height);
        let fill = |(y, row): (usize, &mut [u8])| {
            let (mut area, mut bounds) = (0, None);
            for run in runs(y) {
                let own = Rect::new(run.start as f64, y as f64, run.end as f64, y as f64 + 1.0);
                bounds = Some(bounds.map_or(own, |bounds| own.union(bounds)));
                area += row[run]
                    .iter_mut()
                    .map(|pixel| u32::from(1 - std::mem::replace(pixel, 1)))
                    .sum::<u32>();
            }
            Some((u64::from(area), bounds?))
        };
        let rows = pixels.par_chunks_exact_mut(width.max(1) as usize).enumerate().filter_map(fill);
        let whole = rows.reduce_with(|a, b| (a.0 + b.0, a.1.union(b.1)));
        let (area, bounds) = whole.unwrap_or((0, Rect::new(0.0, 0.0, 0.0, 0.0)));
        Self { pixels, area, bounds }
    }

    pub fn width(&self) -> u32 {
        self.pixels.width()
    }

    pub fn height(&self) -> u32 {
        self.pixels.height()
    }

    /// The number of land pixels.
    pub fn area(&self) -> u64 {
        self.area
    }

    /// The bounding box of the land.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// 1 on land and 0 at sea.
    pub fn pixels(&self) -> &GrayImage {
        &self.pixels
    }

    /// Beyond the canvas is sea.
    pub fn is_land(&self, x: i64, y: i64) -> bool {
        let (width, height) = (i64::from(self.width()), i64::from(self.height()));
        (0..width).contains(&x)
            && (0..height).contains(&y)
            && self.pixels.as_raw()[(y * width + x) as usize] == 1
    }

    /// The centre of the land's bounds if that is land, or else the land that is nearest to it.
    pub fn some_land(&self) -> Xy {
        let center = self.bounds.center();
        if self.contains(center) {
            return center;
        }
        let land = self.pixels.enumerate_pixels().filter(|(.., pixel)| pixel[0] == 1);
        let land = land.map(|(x, y, _)| Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5));
        land.min_by(|a, b| a.squared_distance(center).total_cmp(&b.squared_distance(center)))
            .unwrap_or(center)
    }

    /// Within two pixels of land, since a coarse coastline leaves harbours in the sea.
    pub fn is_near(&self, at: Xy) -> bool {
        let steps = [[0.0, 0.0], [2.0, 0.0], [-2.0, 0.0], [0.0, 2.0], [0.0, -2.0]];
        steps.into_iter().any(|step| self.contains(at + step.into()))
    }

    pub fn contains(&self, at: Xy) -> bool {
        self.is_land(at.x.floor() as i64, at.y.floor() as i64)
    }
}

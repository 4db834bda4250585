//! Which points are near enough to the land for a word to stand for them.
//!
//! Within a hard coast words go on land, so a point far from any would draw its word to a coast where the tag does not
//! occur. That is the worst that this kind of map can do, so such points get no word.

use image::{GrayImage, Luma};
use imageproc::distance_transform::Norm;
use imageproc::morphology::dilate;

use crate::geometry::Xy;
use crate::input::Point;
use crate::map::Mask;

/// Cells along the diagonal of the land's bounding box.
const CELLS: f64 = 80.0;
/// How many cells from land a point may be.
const REACH: u8 = 9;

pub(super) struct NearLand {
    origin: Xy,
    cell: f64,
    /// Not 0 within reach of land.
    near: GrayImage,
}

impl NearLand {
    pub fn new(mask: &Mask) -> Self {
        let bounds = mask.bounds();
        let cell = (bounds.diagonal() / CELLS).ceil();
        let margin = Xy::new(cell, cell) * f64::from(REACH);
        let size = (bounds.size() + margin * 2.0) * cell.recip();
        let mut blank = Self {
            origin: bounds.min - margin,
            cell,
            near: GrayImage::new(size.x as u32 + 1, size.y as u32 + 1),
        };
        for y in bounds.min.y as usize..bounds.max.y as usize {
            let row = &mask.pixels().as_raw()[y * mask.width() as usize..]
                [bounds.min.x as usize..bounds.max.x as usize];
            for (column, _) in (u32::from(REACH)..)
                .zip(row.chunks(cell as usize))
                .filter(|(_, run)| run.contains(&1))
            {
                blank.near[(column, ((y as f64 - blank.origin.y) / cell) as u32)] = Luma([1]);
            }
        }
        Self { near: dilate(&blank.near, Norm::L2, REACH), ..blank }
    }

    pub fn contains(&self, point: &Point) -> bool {
        let Xy { x, y } = (point.at - self.origin) * self.cell.recip();
        x >= 0.0
            && y >= 0.0
            && self.near.get_pixel_checked(x as u32, y as u32).is_some_and(|near| near[0] != 0)
    }
}

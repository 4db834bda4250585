//! A smooth outline around points that fit no map.
//!
//! On a coarse grid the points are grown into discs and shrunk again by less, which closes the gaps
//! between them and leaves a margin. The distances behind that are blurred, so the edge is smooth
//! at any size. The radius follows the points' spacing: many points give a close outline.

use image::{GrayImage, ImageBuffer, Luma, imageops};
use imageproc::distance_transform::euclidean_squared_distance_transform;
use imageproc::filter::gaussian_blur_f32;

use rayon::prelude::*;

use super::sheet::{Sheet, map_of};
use super::{Map, MapOptions, Mask, globe};
use crate::geometry::{Rect, Xy};
use crate::input::Points;

/// Cells along the longer side of the points' bounds.
const CELLS: f64 = 160.0;
/// The discs' radius, in cells.
const RADII: std::ops::RangeInclusive<f64> = 14.0..=90.0;
/// The share of the radius that stays as a margin.
const MARGIN: f64 = 0.4;
/// A point is wild beyond this many times the distance that most are within…
const OUTLIER: f64 = 3.0;
/// …where most is this share.
const BULK: f64 = 0.88;

/// How many points are looked at.
const SAMPLE: usize = 20_000;

/// The [`core`] of a sample of the points.
pub(super) fn core_of(points: &Points) -> Vec<Xy> {
    core(&points.sample(SAMPLE), if points.are_degrees() { globe::arc } else { Xy::distance })
}

/// The positions without the few that lie far from all others, by any `distance`.
pub(super) fn core(positions: &[Xy], distance: fn(Xy, Xy) -> f64) -> Vec<Xy> {
    let radius = |center: Xy| {
        let mut distances: Vec<f64> = positions.iter().map(|&at| distance(center, at)).collect();
        let index = ((distances.len() as f64 * BULK) as usize).min(distances.len() - 1);
        (*distances.select_nth_unstable_by(index, f64::total_cmp).1, center)
    };
    let centers = positions.par_iter().copied().step_by(positions.len().div_ceil(24));
    let radii: Vec<(f64, Xy)> = centers.map(radius).collect();
    let (radius, center) =
        radii.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there is a position");
    // If most are on one spot, nothing gives a scale by which the rest are far.
    positions
        .iter()
        .copied()
        .filter(|&at| radius == 0.0 || distance(center, at) <= OUTLIER * radius)
        .collect()
}

/// The hull of at least one position in the plane.
pub(super) fn hull(positions: &[Xy], is_north_up: bool, options: &MapOptions) -> (Map, Sheet) {
    let bounds = Rect::around(positions.iter().copied()).expect("there is a position");
    let cell = Some(bounds.size().x.max(bounds.size().y) / CELLS)
        .filter(|&cell| cell > 1e-9)
        .unwrap_or(1.0);
    let border = *RADII.end() + 2.0;
    let origin = bounds.min - Xy::new(border, border) * cell;
    let to_grid = |at: Xy| (at - origin) * cell.recip();
    let size = to_grid(bounds.max) + Xy::new(border, border);
    let mut marks = GrayImage::new(size.x as u32, size.y as u32);
    positions
        .iter()
        .map(|&at| to_grid(at))
        .for_each(|at| marks[(at.x as u32, at.y as u32)] = Luma([1]));

    let marked = marks.iter().filter(|&&mark| mark == 1).count() as f64;
    let radius = (2.5 * CELLS / marked.sqrt()).clamp(*RADII.start(), *RADII.end());
    let depth = depths(&marks, radius);
    let inside = depth.enumerate_pixels().filter(|(.., depth)| depth[0] > 0.0);
    let inside: Vec<Xy> = inside
        .map(|(x, y, _)| origin + Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5) * cell)
        .collect();
    let land = Rect::around(inside.iter().copied()).expect("each point has a margin");
    let land = Rect::centered(land.center(), land.size() + Xy::new(cell, cell));

    let sheet = Sheet::for_land(
        land,
        inside.len() as f64 * cell * cell / land.area(),
        is_north_up,
        options,
    );
    let to_plane = sheet.to_pixels.inverse().expect("a sheet has a scale");
    let is_land = |x: u32, y: u32| {
        let at = to_grid(to_plane.apply(Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5) * 0.5));
        match depth.get_pixel_checked(at.x as u32, at.y as u32) {
            // Depth changes by at most 1 a cell, so this far from the edge it has one sign.
            Some(&Luma([near])) if near.abs() > 2.0 => near > 0.0,
            _ => imageops::interpolate_bilinear(&depth, at.x as f32 - 0.5, at.y as f32 - 0.5)
                .is_some_and(|depth| depth[0] > 0.0),
        }
    };
    let mut fine = GrayImage::new(2 * sheet.width, 2 * sheet.height);
    fine.par_chunks_exact_mut(2 * sheet.width as usize).enumerate().for_each(|(y, row)| {
        (0..).zip(row).for_each(|(x, pixel)| *pixel = is_land(x, y as u32).into())
    });
    (map_of(&Mask::new(fine), 2), sheet)
}

/// How far each cell is within the hull; negative outside.
fn depths(marks: &GrayImage, radius: f64) -> ImageBuffer<Luma<f32>, Vec<f32>> {
    let (width, height) = marks.dimensions();
    let to_marks = euclidean_squared_distance_transform(marks);
    let beyond = GrayImage::from_fn(width, height, |x, y| {
        Luma([u8::from(to_marks[(x, y)][0] > radius * radius)])
    });
    let to_beyond = euclidean_squared_distance_transform(&beyond);
    let depth = |x, y| Luma([(to_beyond[(x, y)][0].sqrt() - (1.0 - MARGIN) * radius) as f32]);
    gaussian_blur_f32(&ImageBuffer::from_fn(width, height, depth), 2.5)
}

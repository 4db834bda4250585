//! Several shapes on one canvas, and the shapes between two of them.

use image::{GrayImage, Luma};
use imageproc::distance_transform::euclidean_squared_distance_transform;

use super::frame::Affine;
use super::raster::Raster;
use super::shapes::{Feature, Layer};
use super::{Map, Mask, Ring, trace};
use crate::geometry::Xy;

/// In pixels, of the longer side: a shape that is seen for a moment needs no more.
const SIDE: f64 = 500.0;

impl Map {
    /// The shape alone, as large as fits and in the middle of a canvas of this size.
    pub(crate) fn fitted(&self, width: u32, height: u32) -> Self {
        let [own, size] = [(self.width(), self.height()), (width, height)]
            .map(|(x, y)| Xy::new(x.into(), y.into()));
        let factor = (size.x / own.x).min(size.y / own.y);
        let offset = (size - own * factor) * 0.5;
        let is_land = |x: u32, y: u32| {
            self.mask.contains(
                (Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5) - offset) * factor.recip(),
            )
        };
        Self::new(Mask::from_fn(width, height, is_land), moved(&self.outline, factor, offset))
    }
}

/// The outline a `share` of the way between two, on a canvas of this `size`: a contour of their mixed
/// signed distances, at the level that mixes their areas too.
pub(crate) fn between(outlines: [&[Ring]; 2], size: Xy, share: f64) -> Vec<Ring> {
    let factor = SIDE / size.x.max(size.y);
    let [width, height] = [size.x, size.y].map(|side| (side * factor).ceil() as u32);
    let masks = outlines.map(|rings| {
        let feature =
            Feature { polygons: vec![moved(rings, factor, Xy::default())], ..Feature::default() };
        Raster::new(&Layer::of(vec![feature]), &Affine::IDENTITY, width, height).mask()
    });
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let [from, to] = masks.each_ref().map(signed_distances);
    let distances: Vec<f64> = from.into_iter().zip(to).map(|(from, to)| mix(from, to)).collect();
    let area = mix(masks[0].area() as f64, masks[1].area() as f64) as usize;
    let level = *distances.clone().select_nth_unstable_by(area.saturating_sub(1), f64::total_cmp).1;
    let mask = Mask::from_fn(width, height, |x, y| distances[(y * width + x) as usize] <= level);
    moved(&trace::outline(&mask), factor.recip(), Xy::default())
}

/// For each pixel its distance from the coast, which is negative on land.
fn signed_distances(mask: &Mask) -> Vec<f64> {
    let sea = GrayImage::from_fn(mask.width(), mask.height(), |x, y| {
        Luma([1 - mask.pixels()[(x, y)][0]])
    });
    let [to_land, to_sea] = [mask.pixels(), &sea].map(euclidean_squared_distance_transform);
    let distance = |squared: &f64| squared.sqrt().min(SIDE);
    to_land.iter().zip(to_sea.iter()).map(|(land, sea)| distance(land) - distance(sea)).collect()
}

fn moved(rings: &[Ring], factor: f64, offset: Xy) -> Vec<Ring> {
    rings.iter().map(|ring| ring.iter().map(|&at| at * factor + offset).collect()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Rect, ring_area};

    #[test]
    fn halfway_between_a_wide_and_a_tall_shape_is_one_of_their_area() {
        let [wide, tall] = [Rect::new(10.0, 40.0, 90.0, 60.0), Rect::new(40.0, 10.0, 60.0, 90.0)]
            .map(|shape| [shape.corners().to_vec()]);
        let [ring] = &between([&wide, &tall], Xy::new(100.0, 100.0), 0.5)[..] else {
            panic!("one ring")
        };
        let size = Rect::around(ring.iter().copied()).unwrap().size();
        assert!(
            (ring_area(ring) - 1600.0).abs() < 40.0 && (size.x - size.y).abs() < 1.0,
            "{size:?}"
        );
    }
}

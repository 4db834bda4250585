//! Which feature covers each pixel, as runs along the rows. A pixel is covered if its centre is.

use rayon::prelude::*;

use super::Mask;
use super::frame::Affine;
use super::shapes::{Layer, Polygon};
use crate::geometry::Xy;

/// Pixels from `start` up to `end`.
#[derive(Clone, Copy)]
struct Run {
    start: u32,
    end: u32,
    feature: u32,
}

pub(super) struct Raster {
    width: u32,
    /// In the order of the features, of which the last is on top.
    rows: Vec<Vec<Run>>,
}

impl Raster {
    pub fn new(layer: &Layer, to_pixels: &Affine, width: u32, height: u32) -> Self {
        let of_feature = |polygons: &[Polygon]| -> Vec<_> {
            polygons
                .iter()
                .flat_map(|polygon| crossings(polygon, to_pixels, width, height))
                .collect()
        };
        let features: Vec<_> =
            layer.features.par_iter().map(|feature| of_feature(&feature.polygons)).collect();
        let mut rows = vec![Vec::new(); height as usize];
        for (feature, crossings) in (0..).zip(features) {
            for &[(row, start), (_, end)] in crossings.as_chunks().0 {
                rows[row as usize].extend((start < end).then_some(Run { start, end, feature }));
            }
        }
        Self { width, rows }
    }

    pub fn feature_at(&self, Xy { x, y }: Xy) -> Option<usize> {
        let row = self.rows.get(y as usize).filter(|_| x >= 0.0 && y >= 0.0)?;
        let run = row.iter().rfind(|run| (run.start..run.end).contains(&(x as u32)))?;
        Some(run.feature as usize)
    }

    /// For the middle of each square of `step` × `step` pixels, the value of its feature.
    pub fn sampled<T: Copy + Default>(&self, step: u32, values: &[T]) -> Vec<T> {
        let width = (self.width / step) as usize;
        let mut pixels = vec![T::default(); width * (self.rows.len() / step as usize)];
        let first_from = |x: u32| ((x + step - 1 - step / 2) / step) as usize;
        for (row, runs) in pixels
            .chunks_exact_mut(width)
            .zip(self.rows.iter().skip(step as usize / 2).step_by(step as usize))
        {
            runs.iter().for_each(|run| {
                row[first_from(run.start)..first_from(run.end)].fill(values[run.feature as usize])
            });
        }
        pixels
    }

    /// Land is what any feature covers.
    pub fn mask(&self) -> Mask {
        let runs = |y: usize| self.rows[y].iter().map(|run| run.start as usize..run.end as usize);
        Mask::from_runs(self.width, self.rows.len() as u32, runs)
    }
}

/// The row and the column at which each edge crosses the middle of a row, in order. By the
/// even-odd rule, each pair is a run.
fn crossings(polygon: &Polygon, to_pixels: &Affine, width: u32, height: u32) -> Vec<(u32, u32)> {
    let mut crossings = Vec::new();
    let first_after = |at: f64, max: u32| ((at + 0.5) as u32).min(max);
    for ring in polygon {
        let Some(mut from) = ring.last().map(|&at| to_pixels.apply(at)) else { continue };
        for to in ring.iter().map(|&at| to_pixels.apply(at)) {
            for row in first_after(from.y.min(to.y), height)..first_after(from.y.max(to.y), height)
            {
                let x =
                    from.x + (f64::from(row) + 0.5 - from.y) / (to.y - from.y) * (to.x - from.x);
                crossings.push((row, first_after(x, width)));
            }
            from = to;
        }
    }
    crossings.sort_unstable();
    crossings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Rect;
    use crate::map::shapes::Feature;

    #[test]
    fn holes_stay_open_the_last_feature_is_on_top_and_the_canvas_clips() {
        let feature = |rings: &[Rect]| Feature {
            polygons: vec![rings.iter().map(|ring| ring.corners().to_vec()).collect()],
            ..Feature::default()
        };
        let features = vec![
            feature(&[Rect::new(-5.0, -5.0, 10.0, 10.0), Rect::new(2.0, 2.0, 4.0, 4.0)]),
            feature(&[Rect::new(8.0, 0.0, 99.0, 10.0)]),
        ];
        let raster = Raster::new(&Layer::of(features), &Affine::IDENTITY, 20, 12);
        let found = [1.0, 3.0, 9.0, 25.0, -1.0].map(|x| raster.feature_at(Xy::new(x, 3.0)));
        assert_eq!(found, [Some(0), None, Some(1), None, None]);
        assert_eq!(raster.mask().area(), 20 * 10 - 4);
    }
}

//! The atlas's land, lakes and towns that a canvas shows.

use std::collections::HashSet;

use super::{Context, Lines, visible};
use crate::gazetteer::{Entry, Place, Site, towns_where};
use crate::geometry::{Rect, Xy, ring_area};
use crate::map::atlas::{self, Abroad};
use crate::map::frame::Frame;
use crate::map::globe::Bounds;
use crate::map::shapes::{Feature, Layer};
use crate::map::{Locator, crop};

/// In metres: about the most that the world's outlines and a country's own differ by.
const SEAM: f64 = 12_000.0;
/// An outline whose edges in view are longer on average than this share of the canvas's diagonal is
/// plainly a polygon, and no coast.
const MAX_EDGE: f64 = 0.03;
/// A lake is large if it covers this share of the canvas.
const MIN_LAKE: f64 = 2e-4;
/// In metres: a wider view may be one of most of the globe, and is not narrowed down by its bounds.
const MAX_BOUNDED: f64 = 3e6;

pub(super) struct View<'a> {
    frame: &'a Frame,
    canvas: Rect,
    /// Positions all over the canvas, in degrees.
    window: Vec<Xy>,
    metres_per_pixel: f64,
}

impl<'a> View<'a> {
    pub fn new(frame: &'a Frame, locator: &Locator, canvas: Rect) -> Self {
        let grid = (0..81).map(|index| {
            Xy::new(
                canvas.max.x * f64::from(index % 9) / 8.0,
                canvas.max.y * f64::from(index / 9) / 8.0,
            )
        });
        let beside_insets =
            grid.filter(|&pixel| frame.insets.iter().all(|inset| !inset.area.contains(pixel)));
        let window = beside_insets.filter_map(|pixel| locator.degrees(pixel)).collect();
        Self {
            frame,
            canvas,
            window,
            metres_per_pixel: locator.metres_per_pixel(canvas.center()).unwrap_or(f64::INFINITY),
        }
    }

    pub fn metres_across(&self) -> f64 {
        self.metres_per_pixel * self.canvas.size().x
    }

    /// Each with its pixel, the largest first.
    pub fn towns(&self) -> Vec<(Entry, Xy)> {
        let bounds = Bounds::around(self.window.iter().copied())
            .filter(|_| self.metres_per_pixel * self.canvas.diagonal() < MAX_BOUNDED);
        let is_shown = |at: Xy| {
            bounds.is_none_or(|bounds| bounds.contains(at))
                && self.canvas.contains(self.frame.point(at))
        };
        let placed = |town: Entry| {
            if let Site::Point(at) = town.site { Some((town, self.frame.point(at))) } else { None }
        };
        towns_where(is_shown).into_iter().filter_map(placed).collect()
    }

    /// The sea, the lakes and the land around a built-in map.
    pub fn add_neighbours(&self, context: &mut Context, abroad: &Abroad) {
        context.sea = true;
        match abroad.country {
            Some(country) => {
                context.nearby = self.rings(self.in_pixels(abroad.others.features.iter()));
                self.add_other_countries(context, |feature| {
                    std::ptr::eq(feature, &atlas::world().features[country])
                });
            }
            None => self.add_other_countries(context, |feature| {
                abroad.others.features.iter().all(|other| other.properties != feature.properties)
            }),
        }
        let mut lakes = self.in_pixels(atlas::lakes().features.iter());
        let is_plain = |ring: &Vec<Xy>| {
            ring_area(ring).abs() > MIN_LAKE * self.canvas.area()
                && self.is_fine([ring].into_iter())
        };
        lakes.features.retain(|lake| lake.polygons.iter().flatten().any(is_plain));
        context.lakes = self.rings(lakes);
    }

    /// The sea around a town of this `country`, if its outline is fine enough for the canvas.
    pub fn add_coast(&self, context: &mut Context, country: &Place) {
        let own = self.in_pixels(atlas::file_of(country).features.iter());
        if self.is_fine(own.rings()) {
            (context.sea, context.nearby) = (true, self.rings(own));
            self.add_other_countries(context, |feature| {
                country
                    .in_world
                    .is_some_and(|index| std::ptr::eq(feature, &atlas::world().features[index]))
            });
        }
    }

    /// The world but for the countries that the map has itself.
    fn add_other_countries(&self, context: &mut Context, is_own: impl Fn(&Feature) -> bool) {
        let (own, others): (Vec<&Feature>, Vec<&Feature>) =
            atlas::world().features.iter().partition(|feature| is_own(feature));
        // Neighbours share their borders' vertices.
        let key = |at: &Xy| [at.x, at.y].map(f64::to_bits);
        let shared: HashSet<_> = own
            .iter()
            .take_while(|_| !others.is_empty())
            .flat_map(|feature| feature.polygons.iter().flatten().flatten())
            .map(key)
            .collect();
        let others = self.culled(others.into_iter());
        // A seam is wide, and must not reach beyond the canvas.
        let inner = self.canvas.grown(-SEAM / 2.0 / self.metres_per_pixel);
        let is_seam =
            |at: &Xy| shared.contains(&key(at)) && inner.contains(self.frame.beneath_insets(*at));
        let runs = others.rings().flat_map(|ring| ring.split(|at| !is_seam(at)));
        let seams: Vec<Vec<Xy>> = runs
            .filter(|run| run.len() > 1)
            .map(|run| run.iter().map(|&at| self.frame.beneath_insets(at)).collect())
            .collect();
        (context.seams, context.seam_width) = (
            visible(seams.iter(), self.canvas),
            (10.0 * SEAM / self.metres_per_pixel).round() / 10.0,
        );
        context.abroad = self.rings(self.projected(others));
    }

    /// Whether some of the `rings` are in view, and their edges there are short.
    fn is_fine<'r>(&self, rings: impl Iterator<Item = &'r Vec<Xy>>) -> bool {
        let edges = rings
            .flat_map(|ring| ring.windows(2))
            .filter(|edge| edge.iter().any(|&at| self.canvas.contains(at)));
        let (count, length) = edges.fold((0.0, 0.0), |(count, length), edge| {
            (count + 1.0, length + edge[0].distance(edge[1]))
        });
        length < count * MAX_EDGE * self.canvas.diagonal()
    }

    fn in_pixels<'f>(&self, features: impl Iterator<Item = &'f Feature>) -> Layer {
        self.projected(self.culled(features))
    }

    fn culled<'f>(&self, features: impl Iterator<Item = &'f Feature>) -> Layer {
        let mut layer = Layer::of(features.cloned().collect());
        crop::View::Outline(self.window.clone()).cull(&mut layer);
        layer
    }

    fn projected(&self, mut layer: Layer) -> Layer {
        self.frame.move_beneath_insets(&mut layer);
        layer
    }

    fn rings(&self, layer: Layer) -> Lines {
        visible(layer.rings(), self.canvas)
    }
}

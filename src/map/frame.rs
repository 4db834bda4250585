//! From the points' coordinates to pixels of the canvas.

use rayon::prelude::*;

use super::Ring;
use super::globe::Bounds;
use super::projection::Projector;
use super::shapes::{Feature, Layer, Polygon};
use crate::geometry::{Rect, Xy};
use crate::input::{Coordinates, Points};

/// Where a point goes that the projection cannot show.
const NOWHERE: Xy = Xy::new(-1e6, -1e6);

/// `origin + x × across + y × down`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Affine {
    pub origin: Xy,
    pub across: Xy,
    pub down: Xy,
}

impl Affine {
    pub const IDENTITY: Self =
        Self { origin: Xy::new(0.0, 0.0), across: Xy::new(1.0, 0.0), down: Xy::new(0.0, 1.0) };

    /// Scales each axis, and takes `from` to `to`.
    pub fn scaling(scale: Xy, from: Xy, to: Xy) -> Self {
        let origin = to - Xy::new(from.x * scale.x, from.y * scale.y);
        Self { origin, across: Xy::new(scale.x, 0.0), down: Xy::new(0.0, scale.y) }
    }

    /// Takes a rectangle with north up onto one of the canvas.
    pub fn onto(from: Rect, to: Rect) -> Self {
        Self::scaling(
            Xy::new(to.size().x / from.size().x, -to.size().y / from.size().y),
            from.center(),
            to.center(),
        )
    }

    pub fn apply(&self, at: Xy) -> Xy {
        self.origin + self.across * at.x + self.down * at.y
    }

    pub fn inverse(&self) -> Option<Self> {
        let Self { origin, across, down } = *self;
        let scale = Some((across.x * down.y - across.y * down.x).recip())
            .filter(|scale| scale.is_normal())?;
        let (across, down) =
            (Xy::new(down.y, -across.y) * scale, Xy::new(-down.x, across.x) * scale);
        Some(Self { origin: (across * origin.x + down * origin.y) * -1.0, across, down })
    }
}

pub(super) struct Frame {
    /// For points in degrees.
    pub projector: Option<Projector>,
    pub to_pixels: Affine,
    pub insets: Vec<Inset>,
}

/// A box of the canvas that shows another part of the Earth.
pub(super) struct Inset {
    pub bounds: Bounds,
    pub area: Rect,
    pub name: String,
    pub frame: Frame,
}

impl Frame {
    pub fn new(projector: Option<Projector>, to_pixels: Affine) -> Self {
        Self { projector, to_pixels, insets: Vec::new() }
    }

    /// A point that an inset hides is nowhere, as is one that its inset has no room for.
    pub fn point(&self, at: Xy) -> Xy {
        let own = self.insets.iter().position(|inset| inset.bounds.contains(at));
        let pixel = own.map_or(self, |inset| &self.insets[inset].frame).beneath_insets(at);
        if self.insets.iter().position(|inset| inset.area.contains(pixel)) == own {
            pixel
        } else {
            NOWHERE
        }
    }

    pub fn beneath_insets(&self, at: Xy) -> Xy {
        let pixel = plane(self.projector.as_ref(), at).map(|at| self.to_pixels.apply(at));
        pixel.filter(|pixel| pixel.x.abs().max(pixel.y.abs()) < NOWHERE.x.abs()).unwrap_or(NOWHERE)
    }

    pub fn move_points(&self, points: &mut Points) {
        if self.projector.is_some() || self.to_pixels != Affine::IDENTITY {
            let all = points
                .tags
                .par_iter_mut()
                .flat_map(|tag| tag.points.par_iter_mut().with_min_len(4096));
            all.for_each(|point| point.at = self.point(point.at));
        }
        points.coordinates = Some(Coordinates::Pixel);
    }

    /// A polygon goes where its first vertex does.
    pub fn move_layer(&self, layer: &mut Layer) {
        let taken = |inset: &Inset| {
            let is_own = |rings: &mut Polygon| {
                rings.iter().flatten().next().is_some_and(|&at| inset.bounds.contains(at))
            };
            let own = |feature: &mut Feature| Feature {
                polygons: feature.polygons.extract_if(.., is_own).collect(),
                ..Feature::default()
            };
            let mut part = Layer {
                source: String::new(),
                features: layer.features.iter_mut().map(own).collect(),
                crs: None,
            };
            inset.frame.move_layer(&mut part);
            part
        };
        let parts: Vec<Layer> = self.insets.iter().map(taken).collect();
        self.move_beneath_insets(layer);
        for part in parts {
            layer
                .features
                .iter_mut()
                .zip(part.features)
                .for_each(|(feature, own)| feature.polygons.extend(own.polygons));
        }
    }

    pub fn move_beneath_insets(&self, layer: &mut Layer) {
        flatten(self.projector.as_ref(), layer);
        layer.vertices_mut().for_each(|at| *at = self.to_pixels.apply(*at));
    }
}

pub(super) fn plane(projector: Option<&Projector>, at: Xy) -> Option<Xy> {
    projector.map_or(Some(at), |projector| projector.point(at))
}

/// Projects a layer that is in degrees.
pub(super) fn flatten(projector: Option<&Projector>, layer: &mut Layer) {
    let Some(projector) = projector else { return };
    let polygons = layer.features.par_iter_mut().flat_map_iter(|feature| &mut feature.polygons);
    polygons.for_each(|rings| {
        *rings = rings.iter().flat_map(|ring: &Ring| projector.ring(ring)).collect()
    });
}

//! From the points' coordinates to pixels of the canvas.

use rayon::prelude::*;

use super::Ring;
use super::projection::Projector;
use super::shapes::Layer;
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
}

impl Frame {
    pub fn point(&self, at: Xy) -> Xy {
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

    pub fn move_layer(&self, layer: &mut Layer) {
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

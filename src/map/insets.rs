//! Far-off parts of a map in framed boxes, where the canvas has no land.

use super::draw::Drawn;
use super::frame::{Affine, Frame, Inset, flatten};
use super::globe::Bounds;
use super::projection::Projector;
use super::shapes::Layer;
use super::sheet::Painted;
use super::{MapOptions, Mask};
use crate::geometry::{Rect, Xy};

/// An inset has the map's own scale, as far as that makes its land from the first to the second
/// share of the canvas's longer side.
const SIDES: (f64, f64) = (0.08, 0.2);
/// It may shrink to these shares of that size to find room. Failing that, the canvas grows downward.
const SHRINKING: [f64; 3] = [1.0, 0.87, 0.75];
/// As shares of the canvas's longer side: around an inset's land, and around its box.
const PADDING: f64 = 0.012;
const GAP: f64 = 0.008;
/// An inset further than the first share of that side from the one before goes beside it, if the canvas
/// need grow by no more than the second for that.
const MAX_APART: f64 = 0.1;
const MAX_GROWTH: f64 = 0.05;
/// No box is narrower than this share of that side, so that it can hold a word.
const MIN_BOX: f64 = 0.075;

impl Drawn {
    /// With the `parts` of a map in degrees as insets, which cover none of the `survey` of the rest.
    pub(super) fn with_insets(
        mut self,
        parts: Vec<Layer>,
        survey: &[Xy],
        options: &MapOptions,
    ) -> Self {
        let side = f64::from(self.map.width().max(self.map.height()));
        let Some((mut layer, _)) = self.features.take_if(|_| !parts.is_empty()) else {
            return self;
        };
        let mut space = Space::new(&self.map.mask, GAP * side);
        survey
            .iter()
            .for_each(|&at| space.take(Rect::centered(self.frame.point(at), Xy::default())));
        for mut part in parts {
            let vertices: Vec<Xy> = part.vertices().collect();
            let projector = Projector::suited_to(options.projection, &vertices);
            flatten(Some(&projector), &mut part);
            let (Some(bounds), Some(extent)) =
                (Bounds::around(vertices.iter().copied()), Rect::around(part.vertices()))
            else {
                continue;
            };
            let longer = extent.size().x.max(extent.size().y);
            let wanted = self
                .frame
                .to_pixels
                .across
                .x
                .clamp(SIDES.0 * side / longer, SIDES.1 * side / longer);
            let wanted = wanted.min(f64::from(self.map.width()) / 2.0 / longer);
            let size = |scale: f64| {
                Xy::from(
                    [extent.size().x, extent.size().y]
                        .map(|length| (length * scale + 2.0 * PADDING * side).max(MIN_BOX * side)),
                )
            };
            // The first lies toward its true place, and the others beside it.
            let toward = self
                .frame
                .insets
                .last()
                .map_or(self.frame.point(vertices[0]), |last| last.area.center());
            let found = SHRINKING.into_iter().find_map(|share| {
                Some((share * wanted, space.nearest(size(share * wanted), toward)?))
            });
            let is_beside = |area: &Rect| {
                self.frame.insets.last().is_none_or(|last| last.area.gap(*area) < MAX_APART * side)
            };
            let (scale, area) = match found {
                Some((scale, area)) if !is_beside(&area) => {
                    let lower = space.below(size(scale), toward, MAX_GROWTH * side, is_beside);
                    (scale, lower.unwrap_or(area))
                }
                Some(found) => found,
                None => (
                    wanted,
                    space
                        .below(size(wanted), toward, f64::INFINITY, |_| true)
                        .expect("an endless canvas has room"),
                ),
            };
            space.take(area);
            let frame = Frame::new(
                Some(projector),
                Affine::scaling(Xy::new(scale, -scale), extent.center(), area.center()),
            );
            part.vertices_mut().for_each(|at| *at = frame.to_pixels.apply(*at));
            let names =
                part.features.iter().filter_map(|feature| feature.properties.get("name").cloned());
            let name = Some(names.collect::<Vec<_>>())
                .filter(|names| names.len() <= 2)
                .map_or(String::new(), |names| names.join(", "));
            self.frame.insets.push(Inset { bounds, area, name, frame });
            for feature in part.features {
                match layer.features.iter_mut().find(|own| own.properties == feature.properties) {
                    Some(own) => own.polygons.extend(feature.polygons),
                    None => layer.features.push(feature),
                }
            }
        }
        let painted = Painted::new(&layer, self.map.width(), space.canvas.max.y.ceil() as u32);
        Self { map: painted.map(), features: Some((layer, painted)), ..self }
    }
}

/// What is free of a canvas.
struct Space {
    canvas: Rect,
    gap: f64,
    /// Boxes around the land, row by row, and around all else that is there.
    taken: Vec<Rect>,
}

impl Space {
    fn new(mask: &Mask, gap: f64) -> Self {
        let (width, step) = (mask.width() as usize, (gap as usize).max(1));
        let mut taken = Vec::new();
        for (band, rows) in mask.pixels().chunks(width * step).enumerate() {
            let has_land: Vec<bool> = (0..width)
                .map(|x| rows.iter().skip(x).step_by(width).any(|&pixel| pixel == 1))
                .collect();
            let mut x = 0;
            for run in has_land.chunk_by(|a, b| a == b) {
                taken.extend(run[0].then(|| {
                    Rect::new(
                        x as f64,
                        (band * step) as f64,
                        (x + run.len()) as f64,
                        ((band + 1) * step) as f64,
                    )
                }));
                x += run.len();
            }
        }
        Self { canvas: Rect::new(0.0, 0.0, mask.width().into(), mask.height().into()), gap, taken }
    }

    fn take(&mut self, area: Rect) {
        self.taken.push(area);
    }

    /// The free box of this `size` along the canvas's edge that is nearest to a position. One
    /// amid the map would pass for a part of it.
    fn nearest(&self, size: Xy, toward: Xy) -> Option<Rect> {
        let room = self.canvas.size() - size - Xy::new(2.0, 2.0) * self.gap;
        let along =
            |length: f64| (0..=(length / self.gap) as u32).map(|step| f64::from(step) * self.gap);
        let rows = along(room.x).flat_map(|x| [Xy::new(x, 0.0), Xy::new(x, room.y)]);
        let corners = rows.chain(along(room.y).flat_map(|y| [Xy::new(0.0, y), Xy::new(room.x, y)]));
        let boxes = corners
            .filter(|_| room.x >= 0.0 && room.y >= 0.0)
            .map(|corner| Rect::centered(corner + size * 0.5 + Xy::new(self.gap, self.gap), size));
        let free =
            boxes.filter(|area| self.taken.iter().all(|other| !other.meets(area.grown(self.gap))));
        free.min_by(|a, b| a.center().distance(toward).total_cmp(&b.center().distance(toward)))
    }

    /// The same on a canvas that grows downward, by at most `max`, until the box `is_good`.
    fn below(
        &mut self,
        size: Xy,
        toward: Xy,
        max: f64,
        is_good: impl Fn(&Rect) -> bool,
    ) -> Option<Rect> {
        let (size, bottom) =
            (Xy::new(size.x.min(self.canvas.size().x - 3.0 * self.gap), size.y), self.canvas.max.y);
        while self.canvas.max.y < bottom + max {
            self.canvas.max.y += self.gap.ceil();
            if let Some(area) = self.nearest(size, toward).filter(&is_good) {
                return Some(area);
            }
        }
        self.canvas.max.y = bottom;
        None
    }
}

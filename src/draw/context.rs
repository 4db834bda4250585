//! The sea, the land around a map, and the frames of its insets.

use super::scene::{Scene, Shape, positions};
use crate::color::Color;
use crate::layout::{Figure, Layout, Style};
use crate::map::Context;

const WATER: Color = Color::hex(0x3d86c6);
/// In widths of the coast's line.
const QUIET_LINE: f64 = 0.7;
/// The opacity of the darkest parts of a picture, over which words keep their contrast.
const FADED: u8 = 64;

/// The colours of a map that has surroundings. Its own land is the furthest from the words' ink.
pub(super) struct Tones {
    pub land: Color,
    abroad: Color,
    /// None on a background that lets anything through.
    sea: Option<Color>,
    line: Color,
}

impl Tones {
    pub fn of(layout: &Layout) -> Self {
        let (style @ Style { land, coast, .. }, has_sea) =
            (layout.style, layout.context.as_ref().is_some_and(|context| context.sea));
        let (ground, line) = (style.ground(), coast.toward(land, 0.45));
        // Beside tinted regions the sea is grey, or a blue one would pass for it.
        let is_tinted =
            layout.annotations.iter().any(|note| matches!(note.form, Figure::Area { .. }));
        let water = if is_tinted {
            ground.toward(coast, 0.1)
        } else {
            ground.toward(WATER, if land.is_dark() { 0.1 } else { 0.13 })
        };
        let sea = style.background.is_opaque().then_some(water);
        match (has_sea, land.is_dark()) {
            (true, false) => Self {
                land: ground.toward(land, 0.2),
                abroad: land.toward(coast, if is_tinted { 0.2 } else { 0.12 }),
                sea,
                line,
            },
            (true, true) => {
                Self { land: land.toward(coast, 0.12), abroad: ground.toward(land, 0.4), sea, line }
            }
            (false, _) => Self { land, abroad: land, sea, line },
        }
    }
}

/// What lies beneath the map's own land.
pub(super) fn add_beneath(scene: &mut Scene, layout: &Layout) {
    let (tones, canvas, width) =
        (Tones::of(layout), layout.canvas.bounds(), QUIET_LINE * layout.style.coast_width);
    let has_sea = layout.context.as_ref().is_some_and(|context| context.sea);
    if let Some(context @ Context { abroad, seams, nearby, .. }) = &layout.context {
        let beneath = if has_sea { tones.sea } else { context.hides_outline.then_some(tones.land) };
        beneath.inspect(|&color| scene.add("context", color, Shape::rect(canvas)));
        let around = if context.hides_outline { tones.land } else { tones.abroad };
        scene.add("context", around, Shape::area(positions(abroad)));
        scene.add("context", tones.line, Shape::rings(positions(abroad), width));
        scene.add(
            "seams",
            around,
            Shape::lines(positions(seams), context.seam_width.max(2.0 * width)),
        );
        scene.add("context", around, Shape::area(positions(nearby)));
        scene.add("context", tones.line, Shape::rings(positions(nearby), width));
    }
    for area in layout.earth.iter().flat_map(|earth| &earth.insets).map(|inset| inset.area()) {
        if has_sea {
            scene.add("context", tones.sea.unwrap_or(layout.style.ground()), Shape::rect(area));
        }
        scene.add(
            "context",
            layout.style.coast,
            Shape::rings([area.corners()], layout.style.coast_width),
        );
    }
}

/// What lies on it.
pub(super) fn add_above(scene: &mut Scene, layout: &Layout) {
    let Some(context) = &layout.context else { return };
    let (tones, width) = (Tones::of(layout), QUIET_LINE * layout.style.coast_width);
    if layout.borders.is_empty() {
        scene.add("context", tones.line, Shape::lines(positions(&context.borders), width));
    }
    if let Some(sea) = tones.sea {
        scene.add("context", sea, Shape::area(positions(&context.lakes)));
        scene.add("context", tones.line, Shape::rings(positions(&context.lakes), width));
    }
    for picture in &context.pictures {
        let shape = Shape::Shading { area: layout.canvas.bounds(), coverage: picture.0.clone() };
        scene.add("basemap", layout.style.ink().with_opacity(FADED), Some(shape));
    }
    for rings in &context.basemaps {
        scene.add("basemap", layout.style.coast.with_opacity(24), Shape::area(positions(rings)));
        scene.add(
            "basemap",
            layout.style.coast.toward(tones.land, 0.3),
            Shape::rings(positions(rings), layout.style.coast_width),
        );
    }
}

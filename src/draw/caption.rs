//! The title and subtitle above a map, and the legend and credit below it.
//!
//! They stand in bands of their own, so that they cover no word and move none.

use super::band::{Band, MARGIN};
use super::legend;
use super::scene::{Mark, Role, Scene};
use crate::geometry::Xy;
use crate::layout::Layout;
use crate::text::Fonts;

// In a band's units.
const TITLE_SIZE: f64 = 42.0;
const SUBTITLE_SIZE: f64 = 23.0;
const CREDIT_SIZE: f64 = 16.0;

/// `map` under a `title`, and over the legend and credit that `layout` asks for.
pub(super) fn around(map: Scene, title: Option<&str>, layout: &Layout, fonts: &Fonts) -> Scene {
    let (size, ink) = (map.size(), layout.style.ink());
    let [mut above, mut below] = [(); 2].map(|()| Band::new(fonts, size));
    if let Some(title) = title {
        above.skip(MARGIN);
        above.paragraph(title, TITLE_SIZE, ink, Role::Title);
        above.skip(MARGIN / 2.0);
    }
    if let Some(subtitle) = &layout.subtitle {
        above.skip(if title.is_some() { MARGIN / 6.0 } else { MARGIN });
        above.paragraph(subtitle, SUBTITLE_SIZE, layout.style.quiet_ink(), Role::Label);
        above.skip(MARGIN / 2.0);
    }
    // A map that is coloured to its edges needs room between it and the text.
    if layout.context.as_ref().is_some_and(|context| context.sea || context.hides_outline) {
        [&mut below]
            .into_iter()
            .chain((!above.marks.is_empty()).then_some(&mut above))
            .for_each(|band| band.skip(MARGIN / 2.0));
    }
    if let Some(heading) = &layout.legend {
        legend::add(&mut below, layout, heading);
    }
    if let Some(credit) = &layout.credit {
        below.skip(if below.marks.is_empty() { MARGIN / 4.0 } else { 0.7 * MARGIN });
        below.paragraph(credit, CREDIT_SIZE, layout.style.quiet_ink(), Role::Label);
    }
    if !below.marks.is_empty() {
        below.skip(MARGIN);
    } else if above.marks.is_empty() {
        return map;
    }

    // A whole number, so that the map's pixels stay as they are.
    let origin = Xy::new(0.0, above.height.ceil());
    let whole = size + origin + Xy::new(0.0, below.height);
    let mut scene = Scene { origin, dpi: layout.dpi, ..Scene::new(whole, map.style, &map.title) };
    let in_layer = |layer| move |mark: Mark| Mark { layer, ..mark };
    scene.marks.extend(above.marks.into_iter().map(in_layer("title")));
    scene.inset(map.marks, origin, 1.0);
    scene.inset(below.marks.into_iter().map(in_layer("notes")), origin + Xy::new(0.0, size.y), 1.0);
    scene
}

//! The legend's key to colours, where those stand for regions, groups or numbers.

use std::collections::HashSet;

use super::band::{Band, GAP, TEXT_SIZE};
use super::scene::{Align, Label, Mark, Shape};
use crate::color::Color;
use crate::geometry::{Rect, Xy};
use crate::input::sort_key;
use crate::layout::{Figure, Layout, Ramp};
use crate::wording::short_figure;

/// A ramp is drawn in so many steps, each half of the text's size wide.
const STEPS: u32 = 24;

/// By name, with the blank one last. There are none if the picture has their names.
pub(super) fn groups(layout: &Layout) -> Vec<(&str, Color)> {
    if layout
        .annotations
        .iter()
        .any(|note| note.of.is_some() && matches!(note.form, Figure::Heading { .. }))
    {
        return Vec::new();
    }
    let mut seen = HashSet::new();
    let named =
        layout.words.iter().filter_map(|word| Some((word.group.as_deref()?, word.key_color())));
    let mut groups: Vec<_> = named.filter(|(name, _)| seen.insert(*name)).collect();
    groups.sort_by_cached_key(|&(name, _)| (name.is_empty(), sort_key(name)));
    groups
}

pub(super) fn swatches(band: &mut Band<'_>, layout: &Layout) {
    let size = TEXT_SIZE * band.unit;
    let mut x = f64::INFINITY;
    for (name, color) in groups(layout) {
        let name = if name.is_empty() { "(none)" } else { name };
        let label = Label::new(band.fonts, name, size, color).within(band.width - size);
        if x + size + label.extent().x > band.left + band.width {
            band.height += if x.is_finite() { 1.4 * size } else { 1.9 * size };
            x = band.left;
        }
        let dot = Shape::dots([Xy::new(x + 0.35 * size, band.height - 0.33 * size)], 0.35 * size);
        band.marks.extend(dot.map(|shape| Mark { layer: "notes", color, shape }));
        let advance = size + label.extent().x + GAP * band.unit;
        band.marks.extend(label.at(Xy::new(x + size, band.height), Align::Left));
        x += advance;
    }
}

/// Its column's name, and its colours between the least and the greatest value.
pub(super) fn ramp(band: &mut Band<'_>, layout: &Layout, ramp: &Ramp) {
    let (size, ink) = (TEXT_SIZE * band.unit, layout.style.quiet_ink());
    band.height += 1.9 * size;
    let mut x = band.left;
    let write = |band: &mut Band<'_>, x: &mut f64, text: &str| {
        let label = Label::new(band.fonts, text, size, ink).within(band.width / 2.0);
        let advance = label.extent().x + size / 2.0;
        band.marks.extend(label.at(Xy::new(*x, band.height), Align::Left));
        *x += advance;
    };
    write(band, &mut x, &format!("Colour shows the mean {}:", ramp.column));
    write(band, &mut x, &short_figure(ramp.min));
    let right = x + f64::from(STEPS) * size / 2.0;
    for step in 0..STEPS {
        let color =
            Ramp::color_at(f64::from(step) / f64::from(STEPS - 1), layout.style.land.is_dark());
        // Each reaches to the end, so that no seam shows between two.
        let shape = Shape::rect(Rect::new(
            x + f64::from(step) * size / 2.0,
            band.height - 0.7 * size,
            right,
            band.height,
        ));
        band.marks.extend(shape.map(|shape| Mark { layer: "notes", color, shape }));
    }
    write(band, &mut (right + size / 2.0), &short_figure(ramp.max));
}

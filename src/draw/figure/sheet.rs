//! Small multiples: pictures of one size in a grid, each with its heading.

use crate::draw::scene::{Align, Label, Mark, Role, Scene, Shape};
use crate::geometry::{Rect, Xy};
use crate::layout::Style;
use crate::text::Fonts;

/// In pixels: the sheet aims at this width, with panels of at least…
const WIDTH: f64 = 1800.0;
/// …and at most this width.
const PANEL_WIDTHS: (f64, f64) = (300.0, 760.0);
const GAP: f64 = 24.0;
/// The shape of a screen.
const WANTED_ASPECT: f64 = 1.5;

pub(crate) struct Panel {
    /// None leaves the panel empty.
    pub picture: Option<Scene>,
    pub heading: String,
    pub note: String,
}

/// `panels` in rows. A row holds a whole number of runs of `period` panels where it can, so that
/// the columns of a grid of options line up.
pub(crate) fn sheet(panels: Vec<Panel>, period: usize, fonts: &Fonts) -> Scene {
    let pictures = || panels.iter().filter_map(|panel| panel.picture.as_ref());
    let (tallness, width) = (tallness(&panels), panel_width(&panels, period));
    let columns = columns(panels.len(), period, tallness);
    let text_size = (width / 22.0).clamp(15.0, 24.0);
    let has_notes = panels.iter().any(|panel| !panel.note.is_empty());
    let headroom = (text_size * if has_notes { 2.4 } else { 1.4 }).round();
    let room = Xy::new(width, (width * tallness).round());
    let pitch = room + Xy::new(GAP, GAP + headroom);
    let cells = |columns: usize, rows: usize| {
        Xy::new(GAP + columns as f64 * pitch.x, GAP + rows as f64 * pitch.y)
    };

    // Pictures that share a background stand on it, and others each keep their own.
    let first = pictures().next().map_or(Style::default(), |picture| picture.style);
    let is_shared = pictures().all(|picture| picture.style.background == first.background);
    let style = if is_shared { first } else { Style::default() };
    let mut sheet = Scene::new(cells(columns, panels.len().div_ceil(columns)), style, "Sheet");
    for (index, Panel { picture, heading, note }) in panels.into_iter().enumerate() {
        let corner = cells(index % columns, index / columns);
        let mut heading = Label::new(fonts, &heading, text_size, style.ink()).within(width);
        heading.role = Role::Title;
        let note = Label::new(fonts, &note, 0.8 * text_size, style.quiet_ink()).within(width);
        sheet.label(heading, corner + Xy::new(0.0, 0.8 * text_size), Align::Left);
        sheet.label(note, corner + Xy::new(0.0, 1.85 * text_size), Align::Left);

        let corner = corner + Xy::new(0.0, headroom);
        let Some(picture) = picture else {
            sheet.add("map", style.land, Shape::rect(Rect { min: corner, max: corner + room }));
            continue;
        };
        let factor = (room.x / picture.size().x).min(room.y / picture.size().y);
        let color = picture.style.background;
        let ground = Shape::rect(picture.canvas.bounds()).filter(|_| !is_shared);
        let ground = ground.map(|shape| Mark { layer: "map", color, shape });
        sheet.inset(ground.into_iter().chain(picture.marks), corner, factor);
    }
    sheet
}

pub(super) fn panel_width(panels: &[Panel], period: usize) -> f64 {
    let columns = columns(panels.len(), period, tallness(panels));
    ((WIDTH - GAP) / columns as f64 - GAP).clamp(PANEL_WIDTHS.0, PANEL_WIDTHS.1).round()
}

/// A panel's height over its width.
fn tallness(panels: &[Panel]) -> f64 {
    let sizes = panels.iter().flat_map(|panel| &panel.picture).map(Scene::size);
    sizes.map(|size| size.y / size.x).reduce(f64::max).unwrap_or(0.6).min(3.0)
}

/// The number of columns that gives about the wanted shape and leaves few cells empty.
fn columns(count: usize, period: usize, tallness: f64) -> usize {
    let badness = |&columns: &usize| {
        let rows = count.div_ceil(columns);
        let aspect = columns as f64 / (rows as f64 * (tallness + 0.15));
        let is_aligned = columns.is_multiple_of(period) || period.is_multiple_of(columns);
        (aspect / WANTED_ASPECT).ln().abs()
            + 2.0 * (1.0 - count as f64 / (rows * columns) as f64)
            + if is_aligned || period == count { 0.0 } else { 1.0 }
    };
    (1..=count).min_by(|a, b| badness(a).total_cmp(&badness(b))).unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::columns;

    #[test]
    fn a_grid_of_options_keeps_its_columns() {
        assert_eq!(columns(15, 5, 0.6), 5);
        assert_eq!(columns(12, 3, 0.6), 3);
        assert_eq!(columns(1, 1, 0.6), 1);
    }
}

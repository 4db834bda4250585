//! The title above a map, and the legend and credit below it.
//!
//! They stand in bands of their own, so that they cover no word and move none.

use super::legend;
use super::scene::{Align, Label, Mark, Role, Scene};
use crate::color::Color;
use crate::geometry::Xy;
use crate::layout::Layout;
use crate::text::{Fonts, wrapped};

// Lengths are thousandths of the side of a square with the canvas's area.
const MARGIN: f64 = 26.0;
const TITLE_SIZE: f64 = 42.0;
const CREDIT_SIZE: f64 = 16.0;
const MOST_LINES: usize = 4;
/// In ems.
const LINE_PITCH: f64 = 1.2;
const CAP_HEIGHT: f64 = 0.75;

/// Marks that are being stacked from the top down.
pub(super) struct Band<'a> {
    pub fonts: &'a Fonts,
    /// In pixels.
    pub unit: f64,
    pub left: f64,
    pub width: f64,
    pub height: f64,
    pub marks: Vec<Mark>,
}

impl<'a> Band<'a> {
    fn new(fonts: &'a Fonts, canvas: Xy) -> Self {
        // A very thin map would otherwise be all margin.
        let unit = (canvas.x * canvas.y).sqrt().min(1.5 * canvas.x) / 1000.0;
        let left = MARGIN * unit;
        Self { fonts, unit, left, width: canvas.x - 2.0 * left, height: 0.0, marks: Vec::new() }
    }

    pub fn skip(&mut self, units: f64) {
        self.height += units * self.unit;
    }

    /// Adds `text` on as few lines as it fits on, and makes it smaller if even the most are too few.
    pub fn paragraph(&mut self, text: &str, units: f64, color: Color, role: Role) {
        let labels = |text: &str| -> Vec<Label> {
            text.lines()
                .map(|line| Label::new(self.fonts, line, units * self.unit, color))
                .collect()
        };
        let widest = |lines: &[Label]| lines.iter().map(|line| line.extent().x).fold(0.0, f64::max);
        let mut lines = labels(text);
        for count in 2..=if lines.len() == 1 { MOST_LINES } else { 0 } {
            if widest(&lines) > self.width
                && let Some(text) = wrapped(text, count)
            {
                lines = labels(&text);
            }
        }
        let size = units * self.unit * (self.width / widest(&lines)).min(1.0);
        for (index, mut line) in lines.into_iter().enumerate() {
            self.height += size * if index == 0 { CAP_HEIGHT } else { LINE_PITCH };
            (line.size, line.role) = (size, role);
            self.marks.extend(line.at(Xy::new(self.left, self.height), Align::Left));
        }
    }
}

/// `map` under a `title`, and over the legend and credit that `layout` asks for.
pub(super) fn around(map: Scene, title: Option<&str>, layout: &Layout, fonts: &Fonts) -> Scene {
    let (size, ink) = (map.size(), layout.style.ink());
    let [mut above, mut below] = [(); 2].map(|()| Band::new(fonts, size));
    if let Some(title) = title {
        above.skip(MARGIN);
        above.paragraph(title, TITLE_SIZE, ink, Role::Title);
        above.skip(MARGIN / 2.0);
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
    let mut scene = Scene { origin, ..Scene::new(whole, map.style, &map.title) };
    let in_layer = |layer| move |mark: Mark| Mark { layer, ..mark };
    scene.marks.extend(above.marks.into_iter().map(in_layer("title")));
    scene.inset(map.marks, origin, 1.0);
    scene.inset(below.marks.into_iter().map(in_layer("notes")), origin + Xy::new(0.0, size.y), 1.0);
    scene
}

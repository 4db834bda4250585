//! A strip above or below the map, in which captions are stacked.

use super::scene::{Align, Label, Mark, Role};
use crate::color::Color;
use crate::geometry::Xy;
use crate::text::{Fonts, wrapped};

/// In a band's units, which are thousandths of the side of a square with the canvas's area.
pub(super) const MARGIN: f64 = 26.0;
/// Of a legend.
pub(super) const TEXT_SIZE: f64 = 18.0;
pub(super) const GAP: f64 = 20.0;
const MAX_LINES: usize = 4;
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
    pub fn new(fonts: &'a Fonts, canvas: Xy) -> Self {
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
        for count in 2..=if lines.len() == 1 { MAX_LINES } else { 0 } {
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

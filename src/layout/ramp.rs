//! Colours that show a number.

use serde::{Deserialize, Serialize};

use crate::color::Color;

/// From low to high, ever further from the ground's lightness. All have enough contrast for small type.
const ON_LIGHT: [u32; 4] = [0xb98400, 0xc8452f, 0x8c1d6b, 0x2a1260];
const ON_DARK: [u32; 4] = [0x7f78d8, 0xd86fa8, 0xfb9a5c, 0xfbee8a];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ramp {
    /// What the numbers are.
    pub column: String,
    pub min: f64,
    pub max: f64,
}

impl Ramp {
    /// Of a word whose group is this `value`; none if that is no number.
    pub fn color_of(&self, value: &str, is_on_dark: bool) -> Option<Color> {
        let share = (value.parse::<f64>().ok()? - self.min) / (self.max - self.min);
        Some(Self::color_at(if share.is_finite() { share } else { 0.5 }, is_on_dark))
    }

    /// A `share` of the way from the least to the greatest.
    pub fn color_at(share: f64, is_on_dark: bool) -> Color {
        let stops = if is_on_dark { ON_DARK } else { ON_LIGHT }.map(Color::hex);
        let position = share.clamp(0.0, 1.0) * (stops.len() - 1) as f64;
        let first = (position as usize).min(stops.len() - 2);
        stops[first].toward(stops[first + 1], (position - first as f64) as f32)
    }
}

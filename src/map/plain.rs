//! Canvases without a map, for clouds that have no geography.

use super::{DEFAULT_CANVAS, Map, Mask};

/// The room that words have. It is not drawn.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Plain {
    Rectangle,
    /// Between an ellipse and a rectangle.
    Oval,
    /// With a wider margin, for a background.
    Disc,
}

impl Plain {
    /// A canvas that is `aspect` times as wide as it is high, with room for so many `words`.
    pub fn map(self, aspect: f64, words: Option<usize>) -> Map {
        const DEFAULT_WORDS: f64 = 500.0;
        const MAX_ENLARGED: f64 = 5.0;
        let enlargement =
            (words.unwrap_or(0) as f64 / DEFAULT_WORDS).sqrt().clamp(1.0, MAX_ENLARGED);
        self.with_side(aspect, 100.0 * (DEFAULT_CANVAS * enlargement / 100.0).round())
    }

    /// The same, with a longer side of so many pixels.
    pub fn with_side(self, aspect: f64, side: f64) -> Map {
        let size = [aspect.min(1.0), aspect.recip().min(1.0)].map(|share| (side * share).round());
        let (margin, power) = match self {
            Self::Rectangle => (0.03, f64::INFINITY),
            Self::Oval => (0.02, 2.6),
            Self::Disc => (0.04, 2.0),
        };
        let margin = margin * size[0].min(size[1]);
        // Land is where |x|ᵖ + |y|ᵖ < 1, with x and y from −1 to 1 between the margins.
        let [across, down] = size.map(|length| {
            let term = |at: u32| {
                ((f64::from(at) + 0.5 - length / 2.0) / (length / 2.0 - margin)).abs().powf(power)
            };
            (0..length as u32).map(term).collect::<Vec<f64>>()
        });
        let is_land = |x: u32, y: u32| across[x as usize] + down[y as usize] < 1.0;
        Map::new(Mask::from_fn(size[0] as u32, size[1] as u32, is_land), Vec::new())
    }
}

//! What a word's size means.

use serde::{Deserialize, Serialize};

use crate::settings::SizeBy;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct SizeScale {
    pub by: SizeBy,
    /// Squared size follows weight to this power.
    pub power: f64,
    /// The weight of the heaviest word…
    pub weight: f64,
    /// …and the size that it calls for: a font size, or by area the root of its box's area.
    pub size: f64,
    /// What weight counts.
    pub unit: String,
}

/// What a legend must say beside the scale, or in place of one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SizeNote {
    /// Weights say how distinctive a tag is.
    Distinctive,
    /// Each region has its own scale.
    ByRegion,
    /// Each region has one word, as large as fits.
    Fitted,
}

impl SizeScale {
    /// For a text whose box has `em_area` square ems.
    pub fn font_size(&self, weight: f64, em_area: f64) -> f64 {
        let size = self.size * (weight / self.weight).powf(self.power / 2.0);
        match self.by {
            SizeBy::Font => size,
            SizeBy::Area => size / em_area.sqrt(),
        }
    }
}

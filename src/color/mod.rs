//! Colours and palettes.

mod palette;

use std::fmt;
use std::str::FromStr;

pub use palette::Palette;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::wording::quoted;

/// An sRGB colour with opacity. It parses from any CSS colour and prints as `#rrggbb[aa]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct Color([u8; 4]);

impl Color {
    pub(crate) const WHITE: Self = Self::hex(0xffffff);
    /// The background of the dark palette.
    pub(crate) const NIGHT: Self = Self::hex(0x14171c);
    pub(crate) const BLACK: Self = Self::hex(0x000000);

    pub(crate) const fn hex(rgb: u32) -> Self {
        Self((rgb << 8 | 0xff).to_be_bytes())
    }

    pub(crate) fn rgb([red, green, blue]: [u8; 3]) -> Self {
        Self([red, green, blue, u8::MAX])
    }

    /// Red, green, blue and opacity.
    pub fn to_rgba(self) -> [u8; 4] {
        self.0
    }

    pub(crate) fn with_opacity(self, opacity: u8) -> Self {
        Self([self.0[0], self.0[1], self.0[2], opacity])
    }

    pub(crate) fn is_opaque(self) -> bool {
        self.0[3] == u8::MAX
    }

    /// Whether light ink reads better on this colour than dark ink.
    pub(crate) fn is_dark(self) -> bool {
        self.oklab()[0] < 0.6
    }

    /// This colour as seen on an opaque one.
    pub(crate) fn over(self, under: Self) -> Self {
        let [red, green, blue, opacity] = self.0;
        under.toward(Self([red, green, blue, u8::MAX]), f32::from(opacity) / 255.0)
    }

    /// The colour `share` of the way to `other`.
    pub(crate) fn toward(self, other: Self, share: f32) -> Self {
        let mix = |from: u8, to: u8| f32::from(from) * (1.0 - share) + f32::from(to) * share;
        Self(std::array::from_fn(|channel| mix(self.0[channel], other.0[channel]).round() as u8))
    }

    /// The distance in Oklab, where about 0.02 can just be seen.
    pub(crate) fn difference(self, other: Self) -> f32 {
        let pairs = self.oklab().into_iter().zip(other.oklab());
        pairs.map(|(a, b)| (a - b).powi(2)).sum::<f32>().sqrt()
    }

    fn oklab(self) -> [f32; 3] {
        let [lightness, a, b, _] = csscolorparser::Color::from(self.0).to_oklaba();
        [lightness, a, b]
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parsed = csscolorparser::parse(text).map_err(|_| {
            let text = quoted(text);
            Error::Setting(format!("{text} is not a CSS colour such as navy or #1d7aca"))
        })?;
        Ok(Self(parsed.to_rgba8()))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let channels = &self.0[..if self.is_opaque() { 3 } else { 4 }];
        f.write_str("#")?;
        channels.iter().try_for_each(|channel| write!(f, "{channel:02x}"))
    }
}

impl From<Color> for String {
    fn from(color: Color) -> Self {
        color.to_string()
    }
}

impl TryFrom<String> for Color {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

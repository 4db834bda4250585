//! Setting text: fonts, fallback and shaping, down to the outline of a word's ink.

mod face;
mod fit;
mod fonts;
mod lettering;
mod runs;
mod system;
mod wrap;

pub use fonts::Fonts;
pub(crate) use lettering::{Lettering, Turning, one_line};
pub(crate) use wrap::wrapped;

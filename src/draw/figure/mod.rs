//! Pictures about layouts: sheets of several, plots of their metrics, and their clusters.

mod clusters;
mod frames;
mod scatter;
mod sheet;

pub(crate) use clusters::clusters;
pub(crate) use frames::Frames;
pub(crate) use scatter::{Dot, scatter};
pub(crate) use sheet::{Panel, sheet};

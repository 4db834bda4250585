//! Pictures about layouts: sheets of several, plots of their metrics, and their clusters.

#[cfg(feature = "cli")]
mod clusters;
mod frames;
#[cfg(feature = "cli")]
mod scatter;
mod sheet;
#[cfg(feature = "cli")]
mod sweep;

pub(crate) use frames::Frames;
#[cfg(feature = "cli")]
pub(crate) use {
    clusters::clusters,
    sweep::{MAX_ON_SHEET, SweepReport, SweepRun},
};

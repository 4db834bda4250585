//! Geo word clouds: maps drawn in words, each word where its points are and as large as their
//! number.
//!
//! ```
//! use geocloud::{Drawing, Fonts, Format, MapOptions, Metrics, Points, ReadOptions, Settings};
//!
//! let points = Points::read("data/germany-endings.csv", &ReadOptions::default())?;
//! let (points, map) = geocloud::locate(points, &MapOptions::default())?;
//! let fonts = Fonts::default();
//! let layout = geocloud::arrange(&points, &map, &fonts, &Settings::default())?;
//!
//! let png: Vec<u8> = Drawing::new(&layout, &fonts).to_bytes(Format::Png)?;
//! println!("{} px", Metrics::measure(&layout, &points, &map).coverage_error_px);
//! # Ok::<(), geocloud::Error>(())
//! ```
//!
//! The default feature `cli` builds the command line. Turn it off to leave out its dependencies.

// Some layouts are reached only from the command line.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// What every stage may use.
mod color;
mod error;
mod geometry;
mod limits;
mod notice;
mod output;
mod progress;
mod random;
mod settings;
mod wording;

// The stages. Each imports only those above it.
mod input;

mod corpus;

mod map;

mod text;

mod cluster;

mod layout;

mod place;

mod paint;

mod metrics;

mod draw;

// What runs the stages.
mod arrange;

#[cfg(feature = "cli")]
mod edit;

#[cfg(feature = "cli")]
mod serve;

#[cfg(feature = "cli")]
mod generate;

#[cfg(feature = "cli")]
mod cli;

pub use arrange::{arrange, arrange_with};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run as run_command_line;
pub use color::{Color, Palette};
pub use draw::{Drawing, Format};
pub use error::{Error, Result};
pub use input::{Coordinates, Points, ReadOptions};
pub use layout::{Canvas, DropReason, Dropped, Layout, Word};
pub use map::{Crop, Map, MapOptions, Projection, locate};
pub use metrics::Metrics;
pub use notice::Notice;
pub use progress::Progress;
pub use settings::{Clusters, Coast, ColorBy, Directions, Effort, Method, Settings, SizeBy};
pub use text::Fonts;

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
//! | Function | Draws |
//! | --- | --- |
//! | [`arrange`] | A geo word cloud |
//! | [`replay`] | The same, with the changes that were made in the editor |
//! | [`trend`] | The same, with a line of each word's weight through time |
//! | [`series`] | A map for each period or value |
//! | [`morph`] | The same without positions, each in its own shape |
//! | [`stream`] | Words in the bands of a stream graph |
//! | [`compare`] | What groups share, and what is their own |
//! | [`label`] | Markers and their names |
//! | [`cloud`] | An ordinary word cloud of a text, or cells of like documents |
//!
//! A table may name [places](ReadOptions::place) and have no positions. [`Method::Regions`] fills each
//! region with its own words, and [`distinctive()`] weighs tags by how typical they are of a place.
//!
//! The default feature `cli` builds the command line. Turn it off to leave out its dependencies.

// What every stage may use.
mod color;
mod error;
mod geometry;
mod limits;
mod list;
mod notice;
mod option_name;
#[cfg(feature = "cli")]
mod output;
mod progress;
mod random;
mod settings;
mod stored;
mod wording;

// The stages. Each imports only those above it.
mod gazetteer;

mod input;

mod corpus;

mod distinctive;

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

mod edit;

mod product;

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
pub use input::{Coordinates, DateOrder, Per, Points, ReadOptions, Source};
pub use layout::{Canvas, DropReason, Dropped, Layout, Word};
pub use map::{Crop, Map, MapOptions, Projection, locate};
pub use metrics::Metrics;
pub use notice::Notice;
pub use place::callout::Penalties;
pub use place::plain::WordOrder;
pub use product::{
    Arrangement, CloudMethod, CloudOptions, CompareOptions, LabelOptions, MorphOptions,
    ReplayOptions, SeriesOptions, StreamOptions, TextOptions, TrendOptions, cloud, compare,
    distinctive, label, morph, replay, series, stream, trend,
};
pub use progress::Progress;
pub use settings::{Clusters, Coast, ColorBy, Directions, Effort, Method, Settings, SizeBy};
pub use text::Fonts;

//! Reading tagged points from the files that people have.
//!
//! [`rows`] turns any format into rows of text, [`header`] and [`columns`] work out what the
//! columns mean, [`value`] reads single fields, and [`gather`] collects the points.

mod cells;
mod columns;
mod coordinates;
mod documents;
mod gather;
mod header;
mod names;
mod options;
mod parts;
mod periods;
mod points;
mod read;
mod record;
mod rectangles;
mod report;
mod rows;
mod tags;
mod value;
pub(crate) mod words;

pub use coordinates::Coordinates;
pub(crate) use coordinates::{Expectation, Order, is_degrees};
pub(crate) use documents::{Content, Texts};
pub(crate) use names::{Label, normal_form, sort_key};
pub(crate) use options::Positions;
pub use options::ReadOptions;
pub(crate) use parts::{Division, Per};
pub use points::Points;
pub(crate) use points::{Point, Tag};
pub(crate) use rectangles::Rectangles;
pub(crate) use rows::{json_fault, read_text};
pub(crate) use value::date::DateOrder;

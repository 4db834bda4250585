//! Reading tagged points from the files that people have.
//!
//! [`file`](mod@file) tells the format, [`rows`] turns it into rows of text, [`header`] and [`columns`] work out what the
//! columns mean, with [`suggestions`] where no header says, [`value`] reads single fields, and [`gather`] collects the points.

mod cells;
mod column_names;
mod columns;
mod comparison;
mod content;
mod coordinates;
mod division;
mod documents;
mod fault;
mod file;
mod filter;
mod finder;
mod gather;
mod header;
mod interpret;
mod names;
mod numbers;
mod options;
mod parts;
mod periods;
mod place_columns;
mod placed;
mod places;
mod point;
mod points;
mod read;
mod record;
mod rectangles;
mod renaming;
mod report;
mod rows;
mod source;
mod spelling;
mod suggestions;
#[cfg(feature = "cli")]
mod survey;
mod tags;
mod timeline;
mod totals;
mod value;
pub(crate) mod vector;
pub(crate) mod words;

pub use coordinates::Coordinates;
pub(crate) use coordinates::{Expectation, Order, is_degrees};
use division::Division;
pub use division::Per;
pub(crate) use documents::{TextOrTable, Texts};
pub(crate) use file::{File, read_text, refuse_foreign, text_of, xml};
pub(crate) use names::{Label, normal_form, sort_key};
pub(crate) use options::Positions;
pub use options::ReadOptions;
pub(crate) use places::NamedPlaces;
pub(crate) use point::{Point, Tag};
pub use points::Points;
pub(crate) use rectangles::Rectangles;
pub(crate) use report::PlaceMatch;
pub(crate) use rows::json_fault;
pub use source::Source;
#[cfg(feature = "cli")]
pub(crate) use survey::{ColumnSurvey, Survey};
pub(crate) use timeline::TimeUnit;
pub use value::date::DateOrder;
pub(crate) use vector::shapefile::companion;
#[cfg(feature = "cli")]
pub(crate) use vector::shapefile::companions;

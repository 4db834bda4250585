//! Reading tagged points from the files that people have.

mod columns;
mod points;
mod read;
mod rectangles;
mod table;

pub use points::Points;
pub(crate) use points::{Point, Tag, normal_form};
pub use read::ReadOptions;
pub(crate) use rectangles::Rectangles;

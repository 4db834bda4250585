//! The library's products beside [`arrange`](crate::arrange): one function and one options type each.

mod arrangement;
mod cloud;
mod compare;
mod distinctive;
mod groups;
mod label;
mod morph;
mod read;
mod replay;
#[cfg(feature = "cli")]
pub(crate) mod saved;
mod series;
mod stream;
mod topics;
mod trend;

pub use arrangement::Arrangement;
pub use cloud::{CloudMethod, CloudOptions, cloud};
pub use compare::{CompareOptions, compare};
pub use distinctive::distinctive;
pub use label::{LabelOptions, label};
pub use morph::{MorphOptions, morph};
pub use read::TextOptions;
#[cfg(feature = "cli")]
pub(crate) use read::points_on_map;
pub use replay::{ReplayOptions, replay};
pub use series::{SeriesOptions, series};
pub use stream::{StreamOptions, stream};
pub use trend::{TrendOptions, trend};

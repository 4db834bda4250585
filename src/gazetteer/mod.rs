//! The built-in names of places: countries, divisions, US counties, towns and US ZIP codes.
//!
//! [`place`] lists the maps of the atlas, and [`map_names`] finds one for `--map`. [`index`] has
//! all names by their [`key`], and [`column`] matches the values of a table against them. Each
//! table is unpacked when it is first needed.

mod archive;
mod column;
mod entry;
mod index;
mod key;
mod level;
mod lookup;
mod map_names;
mod place;
mod reading;
mod spelling;

pub(crate) use archive::atlas_file;
pub(crate) use column::Column;
pub(crate) use entry::{Entry, Site};
pub(crate) use index::towns_where;
pub(crate) use level::Level;
pub(crate) use map_names::find_maps;
#[cfg(feature = "cli")]
pub(crate) use map_names::search_maps;
pub(crate) use place::{PLACES, Place, WORLD_FILE};
pub(crate) use reading::{Match, Name};
pub(crate) use spelling::{most_alike, plain_key};

//! What a user may say about the map.

use std::path::PathBuf;

use super::{Crop, Projection};
use crate::option_name::OptionName;

/// Where the map comes from. With neither `mask` nor `name`, it is chosen to fit the points.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct MapOptions {
    /// A file of the map's shape: PNG, JPEG, GeoJSON, TopoJSON or Shapefile.
    pub mask: Option<PathBuf>,
    /// A built-in map: `world`, a continent, or a country or division by name or ISO code; or several,
    /// with commas between them. `hull` is a smooth outline around the points.
    pub name: Option<String>,
    /// Pairs of a property and a value. A feature is kept if it has one of each property's values.
    pub filter: Vec<(String, String)>,
    /// The object of a TopoJSON mask.
    pub layer: Option<String>,
    /// A file of regions, as shapes or as a table of rectangles, which overrules any others.
    pub regions: Option<PathBuf>,
    /// A table of names and positions, in which the points' [places](crate::ReadOptions::place) are
    /// looked up.
    pub gazetteer: Option<PathBuf>,
    /// Whether to draw the borders between regions.
    pub borders: bool,
    /// Leaves a built-in map a bare silhouette, without the sea and the land around it.
    pub bare: bool,
    /// Leaves a country's far-off parts where they are, or off the map, and not in insets.
    pub no_insets: bool,
    /// Files to draw behind the words: lines and polygons, or pictures with world files.
    pub basemaps: Vec<PathBuf>,
    /// Whether to name a few towns where no word is. The map of one city always does.
    pub towns: bool,
    /// Whether to draw a scale bar. The map of one city always has one.
    pub scale_bar: bool,
    /// Which part of the map is shown.
    pub crop: Crop,
    /// How degrees become a plane. For a picture with bounds, how it was drawn.
    pub projection: Option<Projection>,
    /// The reference system of projected points: `EPSG:27700`, a PROJ string or a `.prj` file.
    pub crs: Option<String>,
    /// A picture's west, south, east and north edges.
    pub bounds: Option<[f64; 4]>,
    /// A picture's world file. One beside the picture is found by itself.
    pub world_file: Option<PathBuf>,
    /// In a picture, land is every pixel darker than this grey, with transparency counted as
    /// white. Nothing is guessed, cleaned or filled.
    pub threshold: Option<u8>,
    /// Swaps a picture's land and sea.
    pub invert: bool,
    /// How many words a map that is not a picture needs room for, if that is many.
    pub words: Option<usize>,
    /// The longer side of such a map, where it must be that of a saved layout.
    pub(crate) side: Option<u32>,
}

impl MapOptions {
    /// The options that differ from their defaults.
    pub(crate) fn given(&self) -> Vec<OptionName> {
        let Self {
            mask,
            name,
            filter,
            layer,
            regions,
            gazetteer,
            borders,
            bare,
            no_insets,
            basemaps,
            towns,
            scale_bar,
            crop,
            projection,
            crs,
            bounds,
            world_file,
            threshold,
            invert,
            words: _,
            side: _,
        } = self;
        OptionName::among([
            (OptionName::Mask, mask.is_some()),
            (OptionName::Map, name.is_some()),
            (OptionName::Where, !filter.is_empty()),
            (OptionName::Layer, layer.is_some()),
            (OptionName::Regions, regions.is_some()),
            (OptionName::Gazetteer, gazetteer.is_some()),
            (OptionName::Borders, *borders),
            (OptionName::Bare, *bare),
            (OptionName::NoInsets, *no_insets),
            (OptionName::Basemap, !basemaps.is_empty()),
            (OptionName::Towns, *towns),
            (OptionName::ScaleBar, *scale_bar),
            (OptionName::Crop, *crop != Crop::default()),
            (OptionName::Projection, projection.is_some()),
            (OptionName::Crs, crs.is_some()),
            (OptionName::Bounds, bounds.is_some()),
            (OptionName::WorldFile, world_file.is_some()),
            (OptionName::Threshold, threshold.is_some()),
            (OptionName::Invert, *invert),
        ])
    }

    /// Every file that may be read, so that no output replaces one.
    #[cfg(feature = "cli")]
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        use super::picture;
        use crate::input::companions;
        let named = || self.mask.iter().chain(&self.regions).chain(&self.basemaps);
        let beside = named().flat_map(|path| companions(path).chain(picture::world_files(path)));
        let crs = self.crs.as_deref().map(PathBuf::from);
        named()
            .chain(&self.world_file)
            .chain(&self.gazetteer)
            .cloned()
            .chain(beside)
            .chain(crs)
            .collect()
    }
}

//! The options that say where the map comes from.

use std::path::PathBuf;

use crate::{Crop, MapOptions, Projection};

#[derive(clap::Args)]
#[command(next_help_heading = "Map (chosen to fit the points if not given)")]
pub(crate) struct MapArgs {
    /// The map's shape: a picture (PNG, JPEG, WebP, SVG), GeoJSON, TopoJSON, KML or a Shapefile
    #[arg(long, value_name = "FILE")]
    mask: Option<PathBuf>,
    /// A country, a division, a continent, several of those, world or hull; see `geocloud maps`
    #[arg(long, value_name = "NAME", conflicts_with = "mask")]
    map: Option<String>,
    /// Keep only the features with this property; may be repeated
    #[arg(long = "where", value_name = "KEY=VALUE", value_parser = property)]
    properties: Vec<(String, String)>,
    /// The object of a TopoJSON mask, or the file in a zip archive
    #[arg(long, value_name = "NAME", requires = "mask")]
    layer: Option<String>,
    /// Regions as shapes, or as a CSV of name,min_x,max_x,min_y,max_y
    #[arg(long, value_name = "FILE", conflicts_with = "region")]
    regions: Option<PathBuf>,
    /// A table of names and positions, in which to look up --place
    #[arg(long, value_name = "FILE")]
    gazetteer: Option<PathBuf>,
    /// Draw the borders between regions
    #[arg(long)]
    borders: bool,
    /// Draw a built-in map as a bare silhouette, without the sea and the land around it
    #[arg(long)]
    bare: bool,
    /// Do not move a country's far-off parts into insets
    #[arg(long)]
    no_insets: bool,
    /// Lines and polygons to draw behind the words, or a picture with a world file; may be repeated
    #[arg(long, value_name = "FILE")]
    basemap: Vec<PathBuf>,
    /// Name a few towns where no word is
    #[arg(long)]
    towns: bool,
    /// Draw a scale bar
    #[arg(long)]
    scale_bar: bool,
    /// The frame: auto follows the points on a built-in map, and none shows all of it [default: auto]
    #[arg(long, value_name = "W,S,E,N", allow_hyphen_values = true)]
    pub crop: Option<Crop>,
    /// How degrees become a plane [default: equal-area]
    #[arg(long, value_name = "NAME", value_enum)]
    projection: Option<Projection>,
    /// The system of projected points: EPSG:27700, a PROJ string or a .prj file
    #[arg(long)]
    crs: Option<String>,
    /// A picture's edges
    #[arg(long, value_name = "W,S,E,N", value_parser = bounds, allow_hyphen_values = true)]
    bounds: Option<[f64; 4]>,
    /// A picture's world file [default: the one beside it]
    #[arg(long, value_name = "FILE", conflicts_with = "bounds")]
    world_file: Option<PathBuf>,
    /// In a picture, take pixels darker than this grey (0 to 255) as land, and guess nothing
    #[arg(long, value_name = "GREY")]
    threshold: Option<u8>,
    /// Swap a picture's land and sea
    #[arg(long)]
    invert: bool,
}

impl MapArgs {
    pub fn options(&self, words: Option<usize>) -> MapOptions {
        MapOptions {
            mask: self.mask.clone(),
            name: self.map.clone(),
            filter: self.properties.clone(),
            layer: self.layer.clone(),
            regions: self.regions.clone(),
            gazetteer: self.gazetteer.clone(),
            borders: self.borders,
            bare: self.bare,
            no_insets: self.no_insets,
            basemaps: self.basemap.clone(),
            towns: self.towns,
            scale_bar: self.scale_bar,
            crop: self.crop.unwrap_or_default(),
            projection: self.projection,
            crs: self.crs.clone(),
            bounds: self.bounds,
            world_file: self.world_file.clone(),
            threshold: self.threshold,
            invert: self.invert,
            words,
            side: None,
        }
    }
}

fn property(text: &str) -> Result<(String, String), &'static str> {
    let (key, value) = text.split_once('=').ok_or("write it as name=Bavaria")?;
    Ok((key.to_owned(), value.to_owned()))
}

fn bounds(text: &str) -> Result<[f64; 4], &'static str> {
    let edges: Option<Vec<f64>> = text.split(',').map(|edge| edge.trim().parse().ok()).collect();
    edges.and_then(|edges| edges.try_into().ok()).ok_or("give four numbers: west,south,east,north")
}

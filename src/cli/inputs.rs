//! The options that say where the points and the map come from.

use std::path::{Path, PathBuf};

use clap::ArgGroup;

use super::list;
use crate::error::Result;
use crate::input::{Coordinates, Points, ReadOptions};
use crate::map::{Crop, MapOptions, Projection};

const COLUMNS: &str = "Columns (a name, or a number from 1; guessed if not given)";
const READING: &str = "Reading";

pub(super) const MAP_OPTIONS: &str =
    "mask map where layer regions borders crop projection crs bounds world-file threshold invert";

/// A table with positions.
#[derive(clap::Args)]
#[command(group(ArgGroup::new("across").args(["x", "lon", "position"])))]
#[command(group(ArgGroup::new("up").args(["y", "lat", "position"])))]
pub(super) struct PointArgs {
    /// CSV, TSV, xlsx, GeoJSON or JSON Lines; gzip; a folder of parts; - for standard input
    #[arg(help_heading = None::<&str>)]
    pub points: PathBuf,
    #[command(flatten)]
    table: TableArgs,
    /// Longitude in degrees
    #[arg(long, value_name = "COLUMN", conflicts_with = "coordinates")]
    lon: Option<String>,
    /// Latitude in degrees
    #[arg(long, value_name = "COLUMN", conflicts_with = "coordinates")]
    lat: Option<String>,
    /// Pixels from the left, easting or longitude
    #[arg(long, value_name = "COLUMN")]
    x: Option<String>,
    /// Pixels from the top, northing or latitude
    #[arg(long, value_name = "COLUMN")]
    y: Option<String>,
    /// WKT points, or "latitude, longitude"
    #[arg(long, value_name = "COLUMN")]
    position: Option<String>,
    /// The names of regions
    #[arg(long, value_name = "COLUMN")]
    region: Option<String>,
    /// What the positions are
    #[arg(long, value_name = "KIND", value_enum, help_heading = READING)]
    coordinates: Option<Coordinates>,
}

/// Any table.
#[derive(clap::Args)]
#[command(next_help_heading = COLUMNS)]
pub(super) struct TableArgs {
    /// The tags
    #[arg(long, value_name = "COLUMN")]
    tag: Option<String>,
    /// Free text, each word of which is a tag
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["tag", "tag_separator"])]
    text: Option<String>,
    /// The weights; without any, each row weighs 1
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,

    /// What separates several tags in one field
    #[arg(long, value_name = "TEXT", help_heading = READING)]
    tag_separator: Option<String>,
    /// Words to leave out of free text: language codes, files, or none
    #[arg(long, value_name = "LIST,...", help_heading = READING)]
    stop_words: Vec<String>,
    /// The text's encoding, such as windows-1252, gbk or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The character between fields, or tab, or space
    #[arg(long, value_name = "CHAR", value_parser = delimiter, help_heading = READING)]
    delimiter: Option<char>,
    /// The decimal mark, for numbers such as 1,234
    #[arg(long, value_name = ".|,", help_heading = READING)]
    decimal: Option<char>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// Stop at a row that would be skipped
    #[arg(long, help_heading = READING)]
    strict: bool,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Map (chosen to fit the points if not given)")]
pub(super) struct MapArgs {
    /// The map's shape: PNG, JPEG, GeoJSON, TopoJSON or Shapefile
    #[arg(long, value_name = "FILE")]
    mask: Option<PathBuf>,
    /// A country, a division, world or hull; see `geocloud maps`
    #[arg(long, value_name = "NAME", conflicts_with = "mask")]
    map: Option<String>,
    /// Keep only the features with this property; may be repeated
    #[arg(long = "where", value_name = "KEY=VALUE", value_parser = property)]
    filter: Vec<(String, String)>,
    /// The object of a TopoJSON mask
    #[arg(long, value_name = "NAME", requires = "mask")]
    layer: Option<String>,
    /// Regions as shapes, or as a CSV of name,min_x,max_x,min_y,max_y
    #[arg(long, value_name = "FILE", conflicts_with = "region")]
    regions: Option<PathBuf>,
    /// Draw the borders between regions
    #[arg(long)]
    borders: bool,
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

impl PointArgs {
    /// None for standard input.
    pub fn path(&self) -> Option<&Path> {
        Some(self.points.as_path()).filter(|path| *path != Path::new("-"))
    }

    /// Every file that may be read.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let parts = self.path().map(Points::files).transpose()?.unwrap_or_default();
        Ok([parts, self.table.files()].concat())
    }

    pub fn options(&self, group: Option<&str>) -> ReadOptions {
        let is_degrees = self.lon.is_some() || self.lat.is_some();
        ReadOptions {
            x: self.x.clone().or(self.lon.clone()),
            y: self.y.clone().or(self.lat.clone()),
            position: self.position.clone(),
            region: self.region.clone(),
            group: group.map(str::to_owned),
            coordinates: self.coordinates.or(is_degrees.then_some(Coordinates::Geographic)),
            ..self.table.options()
        }
    }

    pub fn read(&self, options: &ReadOptions) -> Result<Points> {
        match self.path() {
            Some(path) => Points::read(path, options),
            None => Points::from_reader(std::io::stdin(), "standard input", options),
        }
    }
}

/// The files that these files and folders stand for.
pub(super) fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    Ok(paths.iter().map(|path| Points::files(path)).collect::<Result<Vec<_>>>()?.concat())
}

impl TableArgs {
    /// The lists of stop words that may be files.
    pub fn files(&self) -> Vec<PathBuf> {
        list::items(&self.stop_words).into_iter().map(PathBuf::from).collect()
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            tag: self.tag.clone(),
            text: self.text.clone(),
            weight: self.weight.clone(),
            tag_separator: self.tag_separator.clone(),
            stop_words: list::items(&self.stop_words),
            encoding: self.encoding.clone(),
            delimiter: self.delimiter,
            decimal: self.decimal,
            sheet: self.sheet.clone(),
            strict: self.strict,
            ..ReadOptions::default()
        }
    }
}

impl MapArgs {
    pub fn options(&self, words: Option<usize>) -> MapOptions {
        MapOptions {
            mask: self.mask.clone(),
            name: self.map.clone(),
            filter: self.filter.clone(),
            layer: self.layer.clone(),
            regions: self.regions.clone(),
            borders: self.borders,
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

fn delimiter(text: &str) -> Result<char, &'static str> {
    match text {
        "tab" | "\\t" => Ok('\t'),
        "space" => Ok(' '),
        _ => text.parse().map_err(|_| "give one character, tab or space"),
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

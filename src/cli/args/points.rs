//! The options that say where the points come from.

use std::path::{Path, PathBuf};

use clap::ArgGroup;

use crate::error::Result;
use crate::list;
use crate::{Coordinates, DateOrder, Points, ReadOptions, Source};

const COLUMNS: &str = "Columns (a name, or a number from 1; guessed if not given)";
const READING: &str = "Reading";

/// A table with positions.
#[derive(clap::Args)]
#[command(group(ArgGroup::new("across").args(["x", "lon", "position"])))]
#[command(group(ArgGroup::new("up").args(["y", "lat", "position"])))]
pub(crate) struct PointArgs {
    /// CSV, a workbook, JSON, GeoJSON, a Shapefile, KML or GPX; gzip or zip; a folder of parts; - for standard input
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
    /// Countries, states, US counties, towns or ZIP codes; further columns narrow the first
    #[arg(long, value_name = "COLUMN,...", conflicts_with_all = ["lon", "lat", "x", "y", "position", "coordinates"])]
    place: Vec<String>,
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
pub(crate) struct TableArgs {
    /// The tags
    #[arg(long, value_name = "COLUMN")]
    tag: Option<String>,
    /// Free text, each word of which is a tag
    #[arg(long, value_name = "COLUMN", conflicts_with_all = ["tag", "tag_separator"])]
    text: Option<String>,
    /// The weights; without any, each row weighs 1
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,

    /// Keep the rows with this value, or any of several; also !=, and <, <=, > and >= for numbers and dates; may be repeated
    #[arg(long, value_name = "COLUMN=VALUE", help_heading = READING)]
    filter: Vec<String>,
    /// The order within dates such as 03/04/05
    #[arg(long, value_name = "ORDER", value_enum, help_heading = READING)]
    date_order: Option<DateOrder>,
    /// What separates several tags in one field
    #[arg(long, value_name = "TEXT", help_heading = READING)]
    tag_separator: Option<String>,
    /// A new name for a tag or a place, or a file with a column of old names and one of new; may be repeated
    #[arg(long, value_name = "OLD=NEW", help_heading = READING)]
    rename: Vec<String>,
    /// Join tags that differ only in case, such as Cat and cat
    #[arg(long, help_heading = READING)]
    merge_case: bool,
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
    /// The sheet of a workbook, or the file in a zip archive
    #[arg(long, value_name = "NAME", help_heading = READING)]
    sheet: Option<String>,
    /// Stop at a row that would be skipped, or a place that is not found
    #[arg(long, help_heading = READING)]
    strict: bool,
}

impl PointArgs {
    /// None for standard input.
    pub fn path(&self) -> Option<&Path> {
        Some(self.points.as_path()).filter(|path| *path != Path::new("-"))
    }

    /// Every file that may be read.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let parts = self.path().map(Points::files).transpose()?.unwrap_or_default();
        let beside = parts.iter().flat_map(|part| crate::input::companions(part)).collect();
        Ok([beside, parts, self.table.files()].concat())
    }

    pub fn options(&self, group: Option<&str>) -> ReadOptions {
        let is_degrees = self.lon.is_some() || self.lat.is_some();
        ReadOptions {
            x: self.x.clone().or(self.lon.clone()),
            y: self.y.clone().or(self.lat.clone()),
            position: self.position.clone(),
            place: list::items(&self.place),
            region: self.region.clone(),
            group: group.map(str::to_owned),
            coordinates: self.coordinates.or(is_degrees.then_some(Coordinates::Geographic)),
            ..self.table.options()
        }
    }

    pub fn source(&self) -> Source {
        source(&self.points)
    }
}

/// `-` stands for standard input.
pub(crate) fn source(path: &Path) -> Source {
    if path == Path::new("-") { Source::StandardInput } else { Source::Path(path.to_owned()) }
}

/// The files that these files and folders stand for.
pub(crate) fn files_in(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    Ok(paths.iter().map(|path| Points::files(path)).collect::<Result<Vec<_>>>()?.concat())
}

impl TableArgs {
    /// The lists of stop words and of new names that may be files.
    pub fn files(&self) -> Vec<PathBuf> {
        list::items(&self.stop_words).iter().chain(&self.rename).map(PathBuf::from).collect()
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            tag: self.tag.clone(),
            text: self.text.clone(),
            weight: self.weight.clone(),
            tag_separator: self.tag_separator.clone(),
            rename: self.rename.clone(),
            merge_case: self.merge_case,
            stop_words: list::items(&self.stop_words),
            encoding: self.encoding.clone(),
            delimiter: self.delimiter,
            decimal: self.decimal,
            sheet: self.sheet.clone(),
            strict: self.strict,
            filter: self.filter.clone(),
            date_order: self.date_order,
            ..ReadOptions::default()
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

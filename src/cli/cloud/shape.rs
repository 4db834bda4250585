//! The options that give a plain cloud its shape.

use std::path::PathBuf;

use super::Method;
use crate::error::Result;
use crate::map::{Map, MapOptions, Plain, shape_alone};

const USUAL_ASPECT: f64 = 1.6;
/// In pixels, of a document's column.
const COLUMN_WIDTH: f64 = 200.0;

#[derive(clap::Args)]
#[command(next_help_heading = "Shape")]
pub(super) struct ShapeArgs {
    /// The cloud's shape: PNG, JPEG, GeoJSON, TopoJSON or Shapefile
    #[arg(long, value_name = "FILE")]
    mask: Option<PathBuf>,
    /// The shape of a country or a division; see `geocloud maps`
    #[arg(long, value_name = "NAME", conflicts_with = "mask")]
    map: Option<String>,
    /// In a picture, take pixels darker than this grey (0 to 255) as the shape
    #[arg(long, value_name = "GREY", requires = "mask")]
    threshold: Option<u8>,
    /// Swap a picture's shape and background
    #[arg(long, requires = "mask")]
    invert: bool,
    /// Width to height, without a shape [default: 16:10]
    #[arg(long, value_name = "W:H", value_parser = aspect, conflicts_with_all = ["mask", "map"])]
    aspect: Option<f64>,
}

impl ShapeArgs {
    pub fn is_given(&self) -> bool {
        self.mask.is_some() || self.map.is_some()
    }

    pub fn options(&self, words: Option<usize>) -> MapOptions {
        let (mask, name) = (self.mask.clone(), self.map.clone());
        MapOptions {
            mask,
            name,
            threshold: self.threshold,
            invert: self.invert,
            words,
            ..MapOptions::default()
        }
    }

    /// `map`, or a wider one if it is too narrow for so many columns and no shape was asked for.
    pub fn widened(&self, map: Map, columns: usize) -> Map {
        let width = COLUMN_WIDTH * columns as f64;
        match self.aspect.is_none() && width > map.width().into() && !self.is_given() {
            true => Plain::Rectangle.with_side(width / f64::from(map.height()), width),
            false => map,
        }
    }

    pub fn map(&self, method: Method, words: Option<usize>) -> Result<Map> {
        let room = match method {
            _ if self.is_given() => return shape_alone(&self.options(words)),
            Method::Rectangular | Method::Rows | Method::Columns => Plain::Rectangle,
            _ => Plain::Oval,
        };
        Ok(room.map(self.aspect.unwrap_or(USUAL_ASPECT), words))
    }
}

fn aspect(text: &str) -> Result<f64, &'static str> {
    let (width, height) = text.split_once(':').unwrap_or((text, "1"));
    let ratio =
        width.trim().parse::<f64>().and_then(|width| Ok(width / height.trim().parse::<f64>()?));
    ratio
        .ok()
        .filter(|ratio| (0.1..=10.0).contains(ratio))
        .ok_or("write it as 16:9, from 1:10 to 10:1")
}

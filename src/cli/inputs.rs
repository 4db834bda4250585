//! The options that say where the points and the map come from.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::input::{Points, ReadOptions, Rectangles};
use crate::map::{Map, MaskOptions};

#[derive(clap::Args)]
#[command(next_help_heading = "Points (a COLUMN is a name, or a number counted from 1)")]
pub(super) struct PointArgs {
    /// CSV of tag,x,y with optional region and weight; - for standard input
    #[arg(help_heading = None::<&str>)]
    points: PathBuf,
    /// The column of tags
    #[arg(long, value_name = "COLUMN")]
    tag: Option<String>,
    /// The column of x, in pixels from the left
    #[arg(long, value_name = "COLUMN")]
    x: Option<String>,
    /// The column of y, in pixels from the top
    #[arg(long, value_name = "COLUMN")]
    y: Option<String>,
    /// The column of weights [default: each row weighs 1]
    #[arg(long, value_name = "COLUMN")]
    weight: Option<String>,
    /// The column of region names
    #[arg(long, value_name = "COLUMN")]
    region: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Map")]
pub(super) struct MapArgs {
    /// PNG or JPEG of the map's shape
    #[arg(long, value_name = "FILE")]
    mask: PathBuf,
    /// Take pixels darker than this grey (0 to 255) as the shape, and guess nothing
    #[arg(long, value_name = "GREY")]
    threshold: Option<u8>,
    /// Swap the mask's shape and background
    #[arg(long)]
    invert: bool,
    /// Regions as a CSV of rectangles: name,min_x,max_x,min_y,max_y
    #[arg(long, value_name = "FILE", conflicts_with = "region")]
    regions: Option<PathBuf>,
}

impl PointArgs {
    /// None for standard input.
    pub fn file(&self) -> Option<&Path> {
        Some(self.points.as_path()).filter(|path| *path != Path::new("-"))
    }

    pub fn read(&self, group: Option<&str>) -> Result<Points> {
        let options = ReadOptions {
            tag: self.tag.clone(),
            x: self.x.clone(),
            y: self.y.clone(),
            weight: self.weight.clone(),
            region: self.region.clone(),
            group: group.map(str::to_owned),
        };
        match self.file() {
            Some(path) => Points::read(path, &options),
            None => Points::from_reader(std::io::stdin(), "standard input", &options),
        }
    }
}

impl MapArgs {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        [self.mask.as_path()].into_iter().chain(self.regions.as_deref())
    }

    pub fn read(&self) -> Result<Map> {
        Map::read(&self.mask, &MaskOptions { threshold: self.threshold, invert: self.invert })
    }

    pub fn assign_regions(&self, points: &mut Points) -> Result<()> {
        if let Some(path) = &self.regions {
            Rectangles::read(path)?.assign(points);
        }
        Ok(())
    }
}

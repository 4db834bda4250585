//! From options to the regions, tags and land that points are generated for.

use std::io::{self, Write};
use std::path::PathBuf;

use super::{Distribution, Generator, Source, invented_tags, scatter, shandong};
use crate::error::Result;
use crate::input::Rectangles;
use crate::map::{MapOptions, Picture};

/// As many as the example has.
const DEFAULT_TAG_COUNT: usize = 60;

/// With no regions, tags or count, they give the Shandong example.
pub(crate) struct DatasetOptions {
    pub regions: Option<PathBuf>,
    pub mask: Option<PathBuf>,
    /// Heaviest first. If there are none, some are invented.
    pub tags: Vec<String>,
    pub tag_count: Option<usize>,
    pub distribution: Distribution,
    pub seed: u64,
}

pub(crate) struct Dataset {
    regions: Rectangles,
    sources: Vec<Source>,
    land: Option<Picture>,
    distribution: Distribution,
    seed: u64,
}

impl Dataset {
    pub fn new(options: &DatasetOptions) -> Result<Self> {
        let (guessed, notices) = (&MapOptions::default(), &mut Vec::new());
        let (regions, land) = match &options.regions {
            Some(path) => {
                let land = options.mask.as_ref().map(|path| Picture::read(path, guessed, notices));
                (Rectangles::read(path)?, land.transpose()?)
            }
            None => (
                shandong::cities(),
                Some(Picture::decode(shandong::MASK_NAME, shandong::MASK, guessed, notices)?),
            ),
        };
        let DatasetOptions { distribution, seed, .. } = *options;
        let sources = match (options.tag_count, &options.regions) {
            _ if !options.tags.is_empty() => scatter(&options.tags, &regions, seed),
            (None, None) => shandong::sources(&regions),
            (count, _) => {
                scatter(&invented_tags(count.unwrap_or(DEFAULT_TAG_COUNT)), &regions, seed)
            }
        };
        Ok(Self { regions, sources, land, distribution, seed })
    }

    /// Writes a CSV of `count` points.
    pub fn write(&self, count: u64, out: &mut dyn Write) -> io::Result<()> {
        let Self { regions, sources, distribution, seed, .. } = self;
        let land = self.land.as_ref().map(|picture| &picture.mask);
        Generator { regions, sources, land, distribution: *distribution, seed: *seed }
            .write(count, out)
    }
}

//! A map from a PNG, JPEG, WebP or SVG.

mod decode;
mod enclose;
mod georeference;
mod shape;
mod svg;

use std::path::Path;

pub(super) use decode::decode;
use enclose::Drawing;
use georeference::Georeference;
pub(super) use georeference::frame_in_degrees;
#[cfg(feature = "cli")]
pub(super) use georeference::world_files;

use super::{MapOptions, Mask};
use crate::error::{Error, Result};
use crate::notice::{Kind, Notice};

pub(crate) struct Picture {
    pub mask: Mask,
    source: String,
    /// The mask's pixels for one of the file's own. Only SVG is drawn at another size.
    scale: f64,
    georeference: Option<Georeference>,
}

impl Picture {
    pub fn read(path: &Path, options: &MapOptions, notices: &mut Vec<Notice>) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
        let picture = Self::decode(&path.display().to_string(), &bytes, options, notices)?;
        Ok(Self { georeference: Georeference::find(path, options, notices)?, ..picture })
    }

    pub fn decode(
        source: &str,
        bytes: &[u8],
        options: &MapOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Self> {
        let (picture, scale) = match svg::begins(bytes, source) {
            true => svg::draw(bytes, source, notices)?,
            false => (decode(source, bytes)?, 1.0),
        };
        let mut land = match options.threshold {
            Some(threshold) => shape::darker_than(&picture, threshold),
            None => match enclose::classify(shape::guess_shape(&picture)) {
                Drawing::Solid(land) => land,
                Drawing::Outline(land) => {
                    notices.push(Kind::FilledOutline.into());
                    land
                }
                Drawing::OpenLines => {
                    let problem = "the mask has only thin lines that enclose nothing; close the outline or fill the shape";
                    return Err(Error::input(source, problem));
                }
            },
        };
        if options.invert {
            land.iter_mut().for_each(|pixel| *pixel = u8::from(*pixel == 0));
        }
        let mask = Mask::new(land);
        if mask.area() == 0 {
            let problem =
                "the mask is empty; draw the shape dark on white, or try --threshold or --invert";
            return Err(Error::input(source, problem));
        }
        if mask.area() == mask.pixels().len() as u64 && !options.invert {
            notices.push(Kind::AllLand.into());
        }
        Ok(Self { mask, source: source.to_owned(), scale, georeference: None })
    }

    pub(super) fn is_georeferenced(&self) -> bool {
        self.georeference.is_some()
    }
}

/// A picture for its colours alone.
pub(crate) fn read_colors(path: &Path) -> Result<image::RgbaImage> {
    let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
    let source = path.display().to_string();
    if image::guess_format(&bytes).is_err() {
        return Err(Error::input(
            source,
            "this is not a PNG, JPEG or WebP picture; save it as one",
        ));
    }
    decode(&source, &bytes)
}

//! Reading a map from a PNG or JPEG.

use std::io::Cursor;
use std::path::Path;

use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, RgbaImage};

use super::enclose::{self, Drawing};
use super::{Map, Mask, check_size, raster};
use crate::error::{Error, Result};
use crate::notice::Kind;

/// How to tell land from sea in a picture, where the guess is wrong.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MaskOptions {
    /// Land is every pixel darker than this grey, with transparency counted as white.
    /// Nothing is guessed, cleaned or filled.
    pub threshold: Option<u8>,
    /// Swaps land and sea.
    pub invert: bool,
}

impl Map {
    /// Reads a map from a PNG or JPEG of its shape.
    ///
    /// # Errors
    /// If the file cannot be read, is not a picture, or shows no shape.
    pub fn read(path: impl AsRef<Path>, options: &MaskOptions) -> Result<Self> {
        let path = path.as_ref();
        let bytes = std::fs::read(path).map_err(|source| Error::read(path, source))?;
        Self::from_picture(&path.display().to_string(), &bytes, options)
    }

    pub(crate) fn from_picture(source: &str, bytes: &[u8], options: &MaskOptions) -> Result<Self> {
        let picture = decode(source, bytes)?;
        let mut notices = Vec::new();
        let mut land = match options.threshold {
            Some(threshold) => raster::darker_than(&picture, threshold),
            None => match enclose::classify(raster::guess_shape(&picture)) {
                Drawing::Solid(land) => land,
                Drawing::Outline(land) => {
                    notices.push(Kind::FilledOutline.into());
                    land
                }
                Drawing::OpenLines => {
                    let problem = "the mask has only thin lines that enclose nothing; \
                                   close the outline or fill the shape";
                    return Err(Error::input(source, problem));
                }
            },
        };
        if options.invert {
            land.iter_mut().for_each(|pixel| *pixel = u8::from(*pixel == 0));
        }
        let mask = Mask::new(land);
        if mask.area() == 0 {
            let problem = "the mask is empty; draw the shape dark on white, \
                           or try --threshold or --invert";
            return Err(Error::input(source, problem));
        }
        if mask.area() == mask.pixels().len() as u64 && !options.invert {
            notices.push(Kind::AllLand.into());
        }
        Ok(Self::traced(mask, notices))
    }
}

fn decode(source: &str, bytes: &[u8]) -> Result<RgbaImage> {
    let broken = |error: ImageError| match error {
        ImageError::Unsupported(_) => {
            Error::input(source, "this is not a PNG or JPEG; save the mask as one")
        }
        other => {
            let reason = other.to_string().replace('\n', " ");
            Error::input(source, format!("the picture is damaged ({reason}); save it again"))
        }
    };
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
    let mut decoder =
        reader.map_err(ImageError::from).and_then(ImageReader::into_decoder).map_err(broken)?;
    let (width, height) = decoder.dimensions();
    check_size(source, width, height)?;
    let orientation = decoder.orientation().map_err(broken)?;
    let mut picture = DynamicImage::from_decoder(decoder).map_err(broken)?;
    picture.apply_orientation(orientation);
    Ok(picture.into_rgba8())
}

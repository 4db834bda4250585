//! From a PNG, JPEG or WebP of any depth and orientation to upright 8-bit colour.

use std::io::Cursor;

use image::buffer::ConvertBuffer;
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, RgbaImage};

use crate::error::{Error, Result};
use crate::map::check_size;

pub(in crate::map) fn decode(source: &str, bytes: &[u8]) -> Result<RgbaImage> {
    let broken = |error: ImageError| match error {
        ImageError::Unsupported(_) => Error::input(
            source,
            "this is not PNG, JPEG, WebP, SVG, GeoJSON, TopoJSON, KML or a Shapefile; save the mask as one",
        ),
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
    Ok(match picture {
        // The general conversion goes through floating point, and takes longer than decoding.
        DynamicImage::ImageLuma8(grey) => grey.convert(),
        DynamicImage::ImageRgb8(color) => color.convert(),
        other => other.into_rgba8(),
    })
}

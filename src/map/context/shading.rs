//! A georeferenced picture as a base map: how dark it is at each pixel of the canvas.

use std::path::Path;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, GrayImage, ImageEncoder, Luma, imageops};
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::map::picture::{decode, frame_in_degrees, read_colors};
use crate::map::{Locator, Map, MapOptions};

/// Positions in the picture are projected on a grid this many pixels apart, and interpolated.
const GRID: u32 = 8;

/// It covers the canvas, whatever its own size. A layout file has it as a PNG in Base64.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub(crate) struct Shading(pub Arc<GrayImage>);

impl Shading {
    pub(super) fn read(
        path: &Path,
        map: &Map,
        locator: Option<&Locator>,
        options: &MapOptions,
    ) -> Result<Self> {
        let problem =
            "a picture needs a map that lies on the Earth; give points in degrees, or --crs";
        let locator = locator.ok_or_else(|| Error::input(path.display(), problem))?;
        let colors = read_colors(path)?;
        let frame = frame_in_degrees(path, colors.dimensions(), options)?;
        let darkness = GrayImage::from_fn(colors.width(), colors.height(), |x, y| {
            let [red, green, blue, opacity] = colors[(x, y)].0.map(u32::from);
            // Luma, by ITU-R BT.601.
            Luma([((255 - (77 * red + 150 * green + 29 * blue) / 256) * opacity / 255) as u8])
        });
        let columns = map.width() / GRID + 2;
        let node = |index: u32| {
            Some(frame.point(locator.degrees(Xy::new(
                (index % columns * GRID).into(),
                (index / columns * GRID).into(),
            ))?))
        };
        let nodes: Vec<Option<Xy>> = (0..columns * (map.height() / GRID + 2)).map(node).collect();
        let sampled = |x: u32, y: u32| {
            let [a, b, c, d] = [0, 1, columns, columns + 1]
                .map(|step| nodes[(y / GRID * columns + x / GRID + step) as usize]);
            let (across, down) =
                ((b? - a?) * f64::from(GRID).recip(), (c? - a?) * f64::from(GRID).recip());
            let [left, top] = [x, y].map(|at| f64::from(at % GRID));
            // Four samples, since the picture may be finer than the canvas.
            let values =
                [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]].map(|[dx, dy]| {
                    let at = a.unwrap_or_default() + across * (left + dx) + down * (top + dy);
                    imageops::interpolate_bilinear(&darkness, at.x as f32 - 0.5, at.y as f32 - 0.5)
                        .map_or(0, |value| u32::from(value[0]))
                });
            d.map(|_| (values.iter().sum::<u32>() / 4) as u8)
        };
        let shading = GrayImage::from_fn(map.width(), map.height(), |x, y| {
            Luma([sampled(x, y).unwrap_or(0)])
        });
        match shading.iter().any(|&value| value > 0) {
            true => Ok(Self(shading.into())),
            false => Err(Error::input(
                path.display(),
                "none of it is seen on the map; check its world file and its .prj",
            )),
        }
    }
}

/// `pixels` as a PNG in Base64.
pub(crate) fn png_in_base64(
    pixels: &[u8],
    (width, height): (u32, u32),
    colors: ExtendedColorType,
) -> String {
    let mut png = Vec::new();
    PngEncoder::new(&mut png)
        .write_image(pixels, width, height, colors)
        .expect("as many pixels as the size says");
    STANDARD.encode(png)
}

impl From<Shading> for String {
    fn from(Shading(pixels): Shading) -> Self {
        png_in_base64(&pixels, pixels.dimensions(), ExtendedColorType::L8)
    }
}

impl TryFrom<String> for Shading {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let colors = STANDARD
            .decode(text)
            .ok()
            .and_then(|png| decode("", &png).ok())
            .ok_or("a base map's picture is damaged")?;
        Ok(Self(
            GrayImage::from_fn(colors.width(), colors.height(), |x, y| Luma([colors[(x, y)][0]]))
                .into(),
        ))
    }
}

//! PNG, antialiased.

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use rayon::prelude::*;
use tiny_skia::{Paint, PixmapMut, Transform};

use super::scene::{Shape, shapes};
use crate::color::Color;
use crate::error::{Error, Result};
use crate::layout::{Canvas, Layout};
use crate::text::Fonts;

/// Rows drawn as one piece of work. Fixed, so that the number of threads changes no pixel.
const BAND: usize = 128;

/// The bytes of a PNG of `layout`, which must have been made with the same `fonts`.
///
/// # Errors
/// If the layout's canvas is empty or too large.
pub fn draw_png(layout: &Layout, fonts: &Fonts) -> Result<Vec<u8>> {
    let Canvas { width, height } = layout.canvas.checked()?;
    let background = layout.style.background;
    let shapes = shapes(layout, fonts);
    let row = width as usize * 4;
    let mut pixels = vec![0; row * height as usize];
    pixels.par_chunks_mut(row * BAND).enumerate().for_each(|(index, band)| {
        let rows = (band.len() / row) as u32;
        if let Some(mut band) = PixmapMut::from_bytes(band, width, rows) {
            draw_band(&mut band, (index * BAND) as f32, background, &shapes);
        }
    });

    let mut png = Vec::new();
    PngEncoder::new_with_quality(&mut png, CompressionType::Level(1), FilterType::Up)
        .write_image(&pixels, width, height, ExtendedColorType::Rgba8)
        .map_err(|error| Error::Setting(format!("cannot make a PNG: {error}; change --width")))?;
    Ok(png)
}

/// Leaves the band with straight alpha, as PNG stores it.
fn draw_band(band: &mut PixmapMut<'_>, top: f32, background: Color, shapes: &[Shape]) {
    band.fill(skia_color(background));
    let bottom = top + band.height() as f32;
    for Shape { path, rule, color } in shapes {
        if path.bounds().top() < bottom && path.bounds().bottom() > top {
            let mut paint = Paint::default();
            paint.set_color(skia_color(*color));
            band.fill_path(path, &paint, *rule, Transform::from_translate(0.0, -top), None);
        }
    }
    if !background.is_opaque() {
        let straight: Vec<_> = band.pixels_mut().iter().map(|pixel| pixel.demultiply()).collect();
        for (bytes, pixel) in band.data_mut().chunks_exact_mut(4).zip(straight) {
            bytes.copy_from_slice(&[pixel.red(), pixel.green(), pixel.blue(), pixel.alpha()]);
        }
    }
}

fn skia_color(color: Color) -> tiny_skia::Color {
    let [red, green, blue, opacity] = color.to_rgba();
    tiny_skia::Color::from_rgba8(red, green, blue, opacity)
}

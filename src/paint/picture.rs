//! Colours from a picture that is stretched over the canvas.

use std::collections::HashMap;

use image::RgbaImage;

use crate::color::Color;
use crate::geometry::Xy;
use crate::layout::{Layout, Style};

/// Along each side of a word's box.
const SAMPLES: u32 = 12;
/// In Oklab: a word differs from the land by at least this.
const LEGIBLE: f32 = 0.22;

/// Each tag or group takes the mean colour under its words, made legible if it must be.
pub(crate) fn paint_from_picture(layouts: &mut [Layout], picture: &RgbaImage) {
    // Red, green and blue, each times the opacity, and the opacity.
    let mut sums: HashMap<String, [f64; 4]> = HashMap::new();
    for layout in &*layouts {
        let canvas = layout.canvas.bounds().size();
        for word in layout.real_words() {
            let (sum, [corner, along, _, down]) =
                (sums.entry(word.color_key().to_owned()).or_default(), word.turned_box().corners());
            for step in 0..SAMPLES * SAMPLES {
                let [u, v] = [step % SAMPLES, step / SAMPLES]
                    .map(|step| (f64::from(step) + 0.5) / f64::from(SAMPLES));
                let Xy { x, y } = corner + (along - corner) * u + (down - corner) * v;
                let (x, y) = (
                    x / canvas.x * f64::from(picture.width()),
                    y / canvas.y * f64::from(picture.height()),
                );
                let [red, green, blue, opacity] = picture
                    .get_pixel_checked(x as u32, y as u32)
                    .map_or([0; 4], |pixel| pixel.0)
                    .map(f64::from);
                sum.iter_mut()
                    .zip([red, green, blue, 1.0])
                    .for_each(|(sum, part)| *sum += part * opacity);
            }
        }
    }
    for layout in layouts {
        let style = layout.style;
        super::apply(layout, |key| {
            let &[red, green, blue, opacity] = sums.get(key).filter(|sum| sum[3] > 0.0)?;
            Some(legible(
                Color::rgb([red, green, blue].map(|sum| (sum / opacity).round() as u8)),
                style,
            ))
        });
    }
}

fn legible(color: Color, style: Style) -> Color {
    let mut mixes = (0..20u8).map(|step| color.toward(style.ink(), f32::from(step) / 20.0));
    mixes.find(|mix| mix.difference(style.land) >= LEGIBLE).unwrap_or(style.ink())
}

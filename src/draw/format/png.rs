//! PNG, antialiased.

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use rayon::prelude::*;
use tiny_skia::{
    ColorU8, FillRule, FilterQuality, LineJoin, Paint, Path, PathBuilder, PathSegment, Pattern,
    Pixmap, PixmapMut, SpreadMode, Stroke, Transform,
};

use crate::color::Color;
use crate::draw::scene::{Mark, Scene, Shape};
use crate::error::{Error, Result};
use crate::layout::Canvas;
use crate::option_name::OptionName;

/// In bytes: the signature and the IHDR chunk.
const END_OF_HEADER: usize = 33;
/// Rows drawn as one piece of work. Fixed, so that the number of threads changes no pixel.
const BAND: usize = 128;
/// In segments: a coast is longer and a word is not. Clipping all of a coast for each band is slow.
const LONG_PATH: usize = 2000;

struct Fill {
    path: Path,
    rule: FillRule,
    color: Color,
    /// Stretched over the path's bounds, in place of the plain colour.
    pattern: Option<Pixmap>,
}

pub(super) fn write(scene: &Scene) -> Result<Vec<u8>> {
    let Canvas { width, height } = scene.canvas.checked()?;
    let pixels = pixels(scene, scene.canvas, scene.style.background);
    let mut png = Vec::new();
    PngEncoder::new_with_quality(&mut png, CompressionType::Level(1), FilterType::Up)
        .write_image(&pixels, width, height, ExtendedColorType::Rgba8)
        .map_err(|error| {
            Error::option(
                &[OptionName::Width],
                format!("cannot make a PNG: {error}; change --width"),
            )
        })?;
    if let Some(dpi) = scene.dpi {
        png.splice(END_OF_HEADER..END_OF_HEADER, resolution(dpi));
    }
    Ok(png)
}

/// A pHYs chunk, which the encoder cannot write.
fn resolution(dpi: u16) -> Vec<u8> {
    let per_metre = ((f64::from(dpi) / 0.0254).round() as u32).to_be_bytes();
    let body = [&b"pHYs"[..], &per_metre, &per_metre, &[1]].concat();
    let mut crc = flate2::Crc::new();
    crc.update(&body);
    [&9u32.to_be_bytes()[..], &body, &crc.sum().to_be_bytes()].concat()
}

/// Red, green, blue and opacity, row by row.
pub(super) fn pixels(
    scene: &Scene,
    Canvas { width, height }: Canvas,
    background: Color,
) -> Vec<u8> {
    let fills: Vec<Fill> = scene.marks.par_iter().filter_map(fill).collect();
    let row = width as usize * 4;
    let mut pixels = vec![0; row * height as usize];
    pixels.par_chunks_mut(row * BAND).enumerate().for_each(|(index, band)| {
        let rows = (band.len() / row) as u32;
        if let Some(mut band) = PixmapMut::from_bytes(band, width, rows) {
            draw_band(&mut band, (index * BAND) as f32, background, &fills);
        }
    });
    pixels
}

fn fill(mark: &Mark) -> Option<Fill> {
    let (path, rule) = match &mark.shape {
        Shape::Area(path) => (path.clone(), FillRule::EvenOdd),
        Shape::Line { path, width } => {
            let stroke =
                Stroke { width: *width as f32, line_join: LineJoin::Bevel, ..Stroke::default() };
            (path.stroke(&stroke, 1.0)?, FillRule::Winding)
        }
        Shape::Dots { centers, radius } => {
            let mut path = PathBuilder::new();
            centers
                .iter()
                .for_each(|at| path.push_circle(at.x as f32, at.y as f32, *radius as f32));
            (path.finish()?, FillRule::Winding)
        }
        Shape::Shading { area, coverage } => {
            let mut pattern = Pixmap::new(coverage.width(), coverage.height())?;
            let [red, green, blue, opacity] = mark.color.to_rgba();
            for (pixel, &value) in pattern.pixels_mut().iter_mut().zip(coverage.iter()) {
                *pixel = ColorU8::from_rgba(
                    red,
                    green,
                    blue,
                    (u32::from(value) * u32::from(opacity) / 255) as u8,
                )
                .premultiply();
            }
            return Some(Fill {
                pattern: Some(pattern),
                ..fill(&Mark { shape: Shape::rect(*area)?, ..mark.clone() })?
            });
        }
        Shape::Text(text) => {
            (text.lettering.posed(text.center, text.size, text.angle)?, FillRule::Winding)
        }
    };
    Some(Fill { path, rule, color: mark.color, pattern: None })
}

/// Leaves the band with straight alpha, as PNG stores it.
fn draw_band(band: &mut PixmapMut<'_>, top: f32, background: Color, fills: &[Fill]) {
    band.fill(skia_color(background));
    let bottom = top + band.height() as f32;
    for Fill { path, rule, color, pattern } in fills {
        if path.bounds().top() < bottom && path.bounds().bottom() > top {
            let mut paint = Paint::default();
            paint.set_color(skia_color(*color));
            if let Some(pattern) = pattern {
                let area = path.bounds();
                let stretch = Transform::from_row(
                    area.width() / pattern.width() as f32,
                    0.0,
                    0.0,
                    area.height() / pattern.height() as f32,
                    area.left(),
                    area.top(),
                );
                paint.shader = Pattern::new(
                    pattern.as_ref(),
                    SpreadMode::Pad,
                    FilterQuality::Bilinear,
                    1.0,
                    stretch,
                );
            }
            let within = (path.len() > LONG_PATH).then(|| contours_within(path, top, bottom));
            let Some(path) = within.as_ref().map_or(Some(path), Option::as_ref) else { continue };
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

/// The contours of `path` that reach between `top` and `bottom`.
fn contours_within(path: &Path, top: f32, bottom: f32) -> Option<Path> {
    let segments: Vec<PathSegment> = path.segments().collect();
    let mut kept = PathBuilder::new();
    for contour in segments.chunk_by(|_, next| !matches!(next, PathSegment::MoveTo(_))) {
        let is_all = |is_beyond: &dyn Fn(f32) -> bool| {
            contour.iter().all(|segment| match *segment {
                PathSegment::MoveTo(at) | PathSegment::LineTo(at) => is_beyond(at.y),
                PathSegment::Close => true,
                PathSegment::QuadTo(..) | PathSegment::CubicTo(..) => false,
            })
        };
        if is_all(&|y| y < top) || is_all(&|y| y > bottom) {
            continue;
        }
        for segment in contour {
            match *segment {
                PathSegment::MoveTo(at) => kept.move_to(at.x, at.y),
                PathSegment::LineTo(at) => kept.line_to(at.x, at.y),
                PathSegment::QuadTo(a, b) => kept.quad_to(a.x, a.y, b.x, b.y),
                PathSegment::CubicTo(a, b, c) => kept.cubic_to(a.x, a.y, b.x, b.y, c.x, c.y),
                PathSegment::Close => kept.close(),
            }
        }
    }
    kept.finish()
}

fn skia_color(color: Color) -> tiny_skia::Color {
    let [red, green, blue, opacity] = color.to_rgba();
    tiny_skia::Color::from_rgba8(red, green, blue, opacity)
}

//! Telling a shape from its background in a picture.
//!
//! The background is read off the picture's border, and the shape is whatever differs from it.
//! In a clean picture any visible difference counts, so pale fills and antialiased edges are kept.
//! In a noisy one the cut lies halfway to the palest fill, and specks are removed.

use image::{GrayImage, Luma, Rgba, RgbaImage};
use imageproc::distance_transform::Norm;
use imageproc::morphology::dilate;
use imageproc::region_labelling::{Connectivity, connected_components};

type Rgb = [u8; 3];

/// The least difference in a channel that is meant to be seen.
const VISIBLE: u8 = 8;
/// A shape may touch the border, so this much of it is enough to name the background.
const BORDER_SHARE: f64 = 0.25;
/// Channels from here up are paper, even if scanned or tinted.
const PAPER: u8 = 200;
/// The side of the squares in which fills are measured.
const BLOCK: usize = 4;
/// In a noisy picture, islands and holes with fewer pixels than this are noise.
const SPECK: u32 = 24;

pub(super) fn darker_than(picture: &RgbaImage, threshold: u8) -> GrayImage {
    per_pixel(picture, |pixel| u8::from(luma(over(pixel, [255; 3])) < threshold))
}

/// Not 0 where the picture shows its shape.
pub(super) fn guess_shape(picture: &RgbaImage) -> GrayImage {
    let border = border(picture);
    let clear = border.iter().filter(|pixel| pixel[3] < 128).count();
    let contrast = if clear as f64 >= BORDER_SHARE * border.len() as f64 {
        per_pixel(picture, |pixel| pixel[3])
    } else {
        let background = background(&border);
        per_pixel(picture, |pixel| difference(over(pixel, background), background))
    };
    if contrast.iter().all(|&value| value < VISIBLE) {
        return without_contrast(picture, &border);
    }

    let cut = (palest_fill(&contrast) / 2).max(VISIBLE);
    let strong = at_least(&contrast, cut);
    if is_noisy(&contrast, &strong) { without_specks(strong) } else { at_least(&contrast, VISIBLE) }
}

/// A picture of one colour shows a shape only as a transparent hole, or by being dark all over.
fn without_contrast(picture: &RgbaImage, border: &[Rgba<u8>]) -> GrayImage {
    let color = over(&border[0], [255; 3]);
    if luma(color) < 128 {
        darker_than(picture, 128)
    } else {
        per_pixel(picture, |pixel| u8::from(pixel[3] < 128 && border[0][3] >= 128))
    }
}

fn border(picture: &RgbaImage) -> Vec<Rgba<u8>> {
    let (width, height) = picture.dimensions();
    let rows = (0..width).flat_map(|x| [(x, 0), (x, height - 1)]);
    let columns = (0..height).flat_map(|y| [(0, y), (width - 1, y)]);
    rows.chain(columns).map(|(x, y)| picture[(x, y)]).collect()
}

/// White if the border has enough of it, else paper of any tint, else the border's usual colour.
fn background(border: &[Rgba<u8>]) -> Rgb {
    let colors: Vec<Rgb> = border.iter().map(|pixel| over(pixel, [255; 3])).collect();
    let from = |min: u8| {
        let light = colors.iter().filter(|color| color.iter().all(|&channel| channel >= min));
        let light: Vec<Rgb> = light.copied().collect();
        (light.len() as f64 >= BORDER_SHARE * colors.len() as f64).then_some(light)
    };
    let mut chosen = from(u8::MAX - VISIBLE).or_else(|| from(PAPER)).unwrap_or(colors);
    [0, 1, 2].map(|channel| {
        chosen.sort_unstable_by_key(|color| color[channel]);
        chosen[chosen.len() / 2][channel]
    })
}

/// The contrast of the palest colour that fills a real part of the shape, or else of its lines.
fn palest_fill(contrast: &GrayImage) -> u8 {
    let width = contrast.width() as usize;
    let mut fills = Vec::new();
    for band in contrast.chunks_exact(width * BLOCK) {
        for left in (0..width / BLOCK).map(|block| block * BLOCK) {
            let block = || band.chunks_exact(width).flat_map(|row| &row[left..left + BLOCK]);
            if block().all(|&value| value >= VISIBLE) {
                let sum: usize = block().map(|&value| usize::from(value)).sum();
                fills.push((sum / (BLOCK * BLOCK)) as u8);
            }
        }
    }
    let percentile = |mut values: Vec<u8>, percent: usize| {
        let index = values.len() * percent / 100;
        *values.select_nth_unstable(index).1
    };
    let marked = || contrast.iter().copied().filter(|&value| value >= VISIBLE);
    if fills.len() * BLOCK * BLOCK * 4 > marked().count() {
        percentile(fills, 3)
    } else {
        percentile(marked().collect(), 90)
    }
}

/// Antialiasing leaves faint pixels along the shape's edge; noise leaves them further out too.
fn is_noisy(contrast: &GrayImage, strong: &GrayImage) -> bool {
    let faint = |value: u8, strong: u8| value >= VISIBLE / 2 && strong == 0;
    let pairs = || contrast.iter().zip(strong.iter());
    let all = pairs().filter(|&(&value, &strong)| faint(value, strong)).count();
    all > 0 && {
        let near = dilate(strong, Norm::LInf, 2);
        let pairs = contrast.iter().zip(near.iter());
        pairs.filter(|&(&value, &near)| faint(value, near)).count() * 20 > all
    }
}

fn without_specks(mut shape: GrayImage) -> GrayImage {
    for (around, connectivity) in [(0, Connectivity::Eight), (1, Connectivity::Four)] {
        let labels = connected_components(&shape, connectivity, Luma([around]));
        let mut sizes = vec![0; labels.iter().max().map_or(0, |&max| max as usize) + 1];
        labels.iter().for_each(|&label| sizes[label as usize] += 1);
        for (pixel, &label) in shape.iter_mut().zip(labels.iter()) {
            if sizes[label as usize] < SPECK {
                *pixel = around;
            }
        }
    }
    shape
}

fn at_least(contrast: &GrayImage, min: u8) -> GrayImage {
    let mut shape = contrast.clone();
    shape.iter_mut().for_each(|value| *value = u8::from(*value >= min));
    shape
}

fn per_pixel(picture: &RgbaImage, value: impl Fn(&Rgba<u8>) -> u8) -> GrayImage {
    let values = picture.pixels().map(value).collect();
    GrayImage::from_raw(picture.width(), picture.height(), values).expect("one value a pixel")
}

fn over(pixel: &Rgba<u8>, background: Rgb) -> Rgb {
    let alpha = u16::from(pixel[3]);
    let blend = |top: u8, under: u8| u16::from(top) * alpha + u16::from(under) * (255 - alpha);
    std::array::from_fn(|channel| (blend(pixel[channel], background[channel]) / 255) as u8)
}

fn difference(a: Rgb, b: Rgb) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

/// ITU-R BT.601, the grey that picture editors show.
fn luma([red, green, blue]: Rgb) -> u8 {
    ((299 * u32::from(red) + 587 * u32::from(green) + 114 * u32::from(blue) + 500) / 1000) as u8
}

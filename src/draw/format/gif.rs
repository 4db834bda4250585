//! An animated GIF.
//!
//! A cloud has few colours, and all else is their edges. So the palette is a ramp from the land to
//! each colour, which keeps letters smooth without dithering. Only changed pixels are stored.

use foldhash::HashMap;
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use rayon::prelude::*;

use super::png;
use crate::color::Color;
use crate::draw::Scene;
use crate::error::{Error, Result};
use crate::layout::Canvas;
use crate::option_name::OptionName;

const UNCHANGED: u8 = u8::MAX;
const MAX_RAMP: usize = 12;
/// So many pictures are in memory at once.
const BATCH: usize = 8;

/// At least one scene, each with its time in hundredths of a second.
pub(in crate::draw) fn write(shots: &[(Scene, u16)]) -> Result<Vec<u8>> {
    let failed = |problem: &dyn std::fmt::Display| {
        Error::option(&[OptionName::Width], format!("cannot make a GIF: {problem}; change --width"))
    };
    let tallest = shots.iter().map(|(scene, _)| scene.canvas).max_by_key(|canvas| canvas.height);
    let canvas: Canvas = tallest.expect("there is a scene").checked()?;
    let [width, height] = [canvas.width, canvas.height].map(u16::try_from);
    let (width, height) =
        (width.map_err(|error| failed(&error))?, height.map_err(|error| failed(&error))?);
    let palette = palette(shots);
    let table: Vec<u8> =
        palette.iter().flatten().copied().chain(std::iter::repeat(0)).take(3 * 256).collect();
    let mut encoder =
        Encoder::new(Vec::new(), width, height, &table).map_err(|error| failed(&error))?;
    encoder.set_repeat(Repeat::Infinite).map_err(|error| failed(&error))?;

    let mut shown: Vec<u8> = Vec::new();
    for batch in shots.chunks(BATCH) {
        let pictures: Vec<Vec<u8>> =
            batch.par_iter().map(|(scene, _)| indexed(scene, canvas, &palette)).collect();
        for (picture, &(_, delay)) in pictures.into_iter().zip(batch) {
            let mut changes = picture.clone();
            changes
                .iter_mut()
                .zip(&shown)
                .filter(|(new, old)| new == old)
                .for_each(|(new, _)| *new = UNCHANGED);
            let frame = Frame {
                delay,
                dispose: DisposalMethod::Keep,
                ..Frame::from_indexed_pixels(width, height, changes, Some(UNCHANGED))
            };
            encoder.write_frame(&frame).map_err(|error| failed(&error))?;
            shown = picture;
        }
    }
    encoder.into_inner().map_err(|error| failed(&error))
}

fn palette(shots: &[(Scene, u16)]) -> Vec<[u8; 3]> {
    let (style, mut inks) = (shots[0].0.style, Vec::new());
    for mark in shots.iter().flat_map(|(scene, _)| &scene.marks) {
        let ink = mark.color.over(style.land);
        if inks.len() < UNCHANGED.into() && !inks.contains(&ink) {
            inks.push(ink);
        }
    }
    let steps = ((usize::from(UNCHANGED) - 2) / inks.len().max(1)).clamp(1, MAX_RAMP);
    let ramps = inks.iter().flat_map(|&ink| {
        (1..=steps).map(move |step| style.land.toward(ink, step as f32 / steps as f32))
    });
    let channels = |color: Color| std::array::from_fn(|channel| color.to_rgba()[channel]);
    [style.ground(), style.land]
        .into_iter()
        .chain(ramps)
        .take(UNCHANGED.into())
        .map(channels)
        .collect()
}

/// A GIF has no partial transparency, so the scene is drawn on its ground.
fn indexed(scene: &Scene, canvas: Canvas, palette: &[[u8; 3]]) -> Vec<u8> {
    let nearest = |pixel: &[u8; 4]| {
        let distance = |color: &[u8; 3]| {
            (0..3).map(|at| u32::from(color[at].abs_diff(pixel[at])).pow(2)).sum::<u32>()
        };
        (0..palette.len()).min_by_key(|&index| distance(&palette[index])).unwrap_or(0) as u8
    };
    let mut known: HashMap<[u8; 4], u8> = HashMap::default();
    let pixels = png::pixels(scene, canvas, scene.style.ground());
    pixels
        .as_chunks()
        .0
        .iter()
        .map(|pixel| *known.entry(*pixel).or_insert_with_key(nearest))
        .collect()
}

//! Filling a shape that is drawn as an outline only.
//!
//! Areas are filled by their depth: what one set of joined lines encloses is land, inner borders
//! and all, and what a separate line encloses within that is a lake.

use std::collections::BTreeSet;

use image::{GrayImage, Luma};
use imageproc::distance_transform::Norm;
use imageproc::morphology::{dilate, erode};
use imageproc::region_labelling::{Connectivity, connected_components};

/// Marks thinner than this share of their extent are lines.
const MAX_LINE_THICKNESS: f64 = 0.02;
/// Lines enclose at least this many times their own area; a filled shape's lakes do not.
const MIN_ENCLOSED: usize = 3;
/// Gaps in a line are closed up to twice this many pixels.
const MAX_REACH: u8 = 2;

pub(super) enum Drawing {
    Solid(GrayImage),
    /// The outline together with what it encloses.
    Outline(GrayImage),
    OpenLines,
}

pub(super) fn classify(marks: GrayImage) -> Drawing {
    let marked = count(&marks);
    let thickness = 2.0 * marked as f64 / perimeter(&marks).max(1) as f64;
    let extent = f64::from(marks.width().max(marks.height()));
    if marked == 0 || thickness > (MAX_LINE_THICKNESS * extent).max(3.0) {
        return Drawing::Solid(marks);
    }
    let closed = |reach| {
        let lines = dilate(&marks, Norm::LInf, reach);
        let filled = fill(&lines);
        (count(&filled) - count(&lines), erode(&filled, Norm::LInf, reach))
    };
    // Thicker lines enclose less, unless they have stopped a leak.
    let (mut enclosed, mut land) = closed(0);
    for (more, filled) in (1..=MAX_REACH).map(closed) {
        if more > enclosed {
            (enclosed, land) = (more, filled);
        }
    }
    if enclosed >= MIN_ENCLOSED * marked {
        return Drawing::Outline(land);
    }
    // Scattered islands are thin too, but words fit in some of them.
    if count(&erode(&marks, Norm::LInf, 2)) > 0 {
        Drawing::Solid(marks)
    } else {
        Drawing::OpenLines
    }
}

fn count(shape: &GrayImage) -> usize {
    shape.iter().filter(|&&pixel| pixel != 0).count()
}

fn perimeter(shape: &GrayImage) -> usize {
    let changes = |step: usize| {
        let pairs = shape.iter().zip(&shape.as_raw()[step..]);
        pairs.filter(|(a, b)| a != b).count()
    };
    changes(1) + changes(shape.width() as usize)
}

fn fill(lines: &GrayImage) -> GrayImage {
    // A blank frame joins all that is outside into the area at the first pixel.
    let (width, height) = lines.dimensions();
    let mut framed = GrayImage::new(width + 2, height + 2);
    for (x, y, pixel) in lines.enumerate_pixels() {
        framed[(x + 1, y + 1)] = Luma([u8::from(pixel[0] != 0)]);
    }
    let areas = connected_components(&framed, Connectivity::Four, Luma([1]));
    let strokes = connected_components(&framed, Connectivity::Eight, Luma([0]));

    // In reading order, an area is first met just below the stroke that encloses it, and a stroke
    // just below the area that it lies in.
    let row = framed.width() as usize;
    let (areas, strokes) = (areas.as_raw(), strokes.as_raw());
    let (mut land, mut on_land) = (BTreeSet::new(), BTreeSet::new());
    let (mut met_areas, mut met_strokes) = (BTreeSet::from([areas[0]]), BTreeSet::new());
    for index in row..areas.len() {
        let (area, stroke) = (areas[index], strokes[index]);
        let (area_above, stroke_above) = (areas[index - row], strokes[index - row]);
        if area != 0 && stroke_above != 0 {
            if met_areas.insert(area) && !on_land.contains(&stroke_above) {
                land.insert(area);
            }
        } else if stroke != 0 && met_strokes.insert(stroke) && land.contains(&area_above) {
            on_land.insert(stroke);
        }
    }
    GrayImage::from_fn(width, height, |x, y| {
        let area = areas[(y as usize + 1) * row + x as usize + 1];
        Luma([u8::from(area == 0 || land.contains(&area))])
    })
}

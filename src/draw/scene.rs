//! A layout as filled outlines, back to front.

use std::collections::{BTreeSet, HashMap};

use rayon::prelude::*;
use tiny_skia::{FillRule, LineJoin, Path, PathBuilder, Stroke};

use crate::color::Color;
use crate::layout::{Layout, Style, Word};
use crate::text::Fonts;

/// As a share of the coast's width.
const BORDER_WIDTH: f64 = 0.8;

pub(super) struct Shape {
    pub path: Path,
    pub rule: FillRule,
    pub color: Color,
}

pub(super) fn shapes(layout: &Layout, fonts: &Fonts) -> Vec<Shape> {
    let (map, words) = rayon::join(|| map_shapes(layout), || word_shapes(&layout.words, fonts));
    map.into_iter().chain(words).collect()
}

fn map_shapes(layout: &Layout) -> Vec<Shape> {
    let Style { land, coast, coast_width, .. } = layout.style;
    let stroked = |path: &Path, width: f64, color| {
        let stroke =
            Stroke { width: width as f32, line_join: LineJoin::Bevel, ..Stroke::default() };
        Some(Shape { path: path.stroke(&stroke, 1.0)?, rule: FillRule::Winding, color })
    };
    let outline = path(&layout.outline, true);
    let borders = path(&layout.borders, false)
        .and_then(|path| stroked(&path, BORDER_WIDTH * coast_width, coast.toward(land, 0.25)));
    let coast = outline.as_ref().and_then(|path| stroked(path, coast_width, coast));
    let land = outline.map(|path| Shape { path, rule: FillRule::EvenOdd, color: land });
    [land, borders, coast].into_iter().flatten().collect()
}

fn path(lines: &[Vec<[f64; 2]>], is_closed: bool) -> Option<Path> {
    let mut builder = PathBuilder::new();
    for (&[x, y], rest) in lines.iter().filter_map(|line| line.split_first()) {
        builder.move_to(x as f32, y as f32);
        rest.iter().for_each(|&[x, y]| builder.line_to(x as f32, y as f32));
        if is_closed {
            builder.close();
        }
    }
    builder.finish()
}

fn word_shapes(words: &[Word], fonts: &Fonts) -> Vec<Shape> {
    let texts: BTreeSet<&str> = words.iter().map(|word| word.text.as_str()).collect();
    let set: HashMap<_, _> = texts.into_par_iter().map(|text| (text, fonts.set(text))).collect();
    let shape = |word: &Word| {
        let lettering = set[word.text.as_str()].as_ref()?;
        let path = lettering.posed(word.center(), word.font_size, word.angle)?;
        Some(Shape { path, rule: FillRule::Winding, color: word.color })
    };
    words.iter().filter_map(shape).collect()
}

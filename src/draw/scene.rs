//! A layout as filled outlines, back to front.

use std::collections::{BTreeSet, HashMap};

use rayon::prelude::*;
use tiny_skia::{FillRule, LineJoin, Path, PathBuilder, Stroke};

use crate::color::Color;
use crate::layout::{Layout, Word};
use crate::text::Fonts;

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
    let mut builder = PathBuilder::new();
    for (&[x, y], rest) in layout.outline.iter().filter_map(|ring| ring.split_first()) {
        builder.move_to(x as f32, y as f32);
        rest.iter().for_each(|&[x, y]| builder.line_to(x as f32, y as f32));
        builder.close();
    }
    let Some(path) = builder.finish() else {
        return Vec::new();
    };
    let style = layout.style;
    let width = style.coast_width as f32;
    let coast =
        path.stroke(&Stroke { width, line_join: LineJoin::Bevel, ..Stroke::default() }, 1.0);
    let coast = coast.map(|path| Shape { path, rule: FillRule::Winding, color: style.coast });
    let land = Shape { path, rule: FillRule::EvenOdd, color: style.land };
    [land].into_iter().chain(coast).collect()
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

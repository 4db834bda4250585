//! A layout's map and words as a scene.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use rayon::prelude::*;

use super::context::{self, Tones};
use super::scene::{Label, Role, Scene, Shape, Text, positions};
use super::{hatch, landmarks};
use crate::geometry::{Xy, sin_cos};
use crate::layout::{Annotation, Figure, Layout, Style, TREND_BAND, Word};
use crate::text::{Fonts, one_line};

/// As a share of the coast's width.
const BORDER_WIDTH: f64 = 0.8;
/// In ems.
const TREND_WIDTH: f64 = 0.035;
/// The opacity of the area under a trend line.
const TREND_TINT: u8 = 56;

pub(super) fn scene(layout: &Layout, fonts: &Fonts) -> Scene {
    let mut scene = map(layout);
    layout.annotations.iter().for_each(|note| annotate(&mut scene, note, fonts));
    layout.words.iter().for_each(|word| add_leader(&mut scene, word, layout.style.coast_width));
    landmarks::add(&mut scene, layout, fonts);
    let texts: BTreeSet<&str> = layout.words.iter().map(|word| word.text.as_str()).collect();
    let set: HashMap<_, _> =
        texts.into_par_iter().map(|text| (text, fonts.set(text).map(Arc::new))).collect();
    for (index, word) in layout.words.iter().enumerate() {
        let (layer, role) =
            if word.filler { ("filler", Role::Ornament) } else { ("words", Role::Word(index)) };
        let text = set[word.text.as_str()].clone().map(|lettering| Text {
            lettering,
            spelling: one_line(&word.tag),
            center: word.center(),
            size: word.font_size,
            angle: word.angle,
            role,
        });
        scene.add(layer, word.color, text.map(Shape::Text));
    }
    layout.words.iter().for_each(|word| add_trend(&mut scene, word));
    scene
}

fn annotate(scene: &mut Scene, Annotation { form, color, .. }: &Annotation, fonts: &Fonts) {
    let shape = match form {
        Figure::Area { rings } => Shape::area(positions(rings)),
        Figure::Line { points, width } => {
            Shape::lines(positions(std::slice::from_ref(points)), *width)
        }
        Figure::Dot { at, radius } => Shape::dots([Xy::from(*at)], *radius),
        Figure::Heading { text, at, font_size } => Label::of_lines(fonts, text, *font_size, *color)
            .centered(Xy::from(*at), 0.0)
            .map(|mark| mark.shape),
    };
    scene.add("annotations", *color, shape);
}

/// A marker at the word's points and a line to it, if it stands elsewhere. The coast is `hairline` wide.
fn add_leader(scene: &mut Scene, word: &Word, hairline: f64) {
    let Some(line @ [_, marker]) = word.leader() else { return };
    scene.add("leaders", word.color, Shape::lines([line], 1.5 * hairline));
    scene.add("leaders", word.color, Shape::dots([marker], 4.0 * hairline));
}

/// A line from the first period to the last, and from 0 up to the word's own greatest weight.
fn add_trend(scene: &mut Scene, word: &Word) {
    let max = word.trend.iter().copied().fold(0.0, f64::max);
    if word.trend.len() < 2 || max == 0.0 {
        return;
    }
    let (stroke, (sin, cos)) = (TREND_WIDTH * word.font_size, sin_cos(word.angle));
    let (top, bottom) = (
        TREND_BAND.0 * word.font_size + stroke / 2.0,
        TREND_BAND.1 * word.font_size - stroke / 2.0,
    );
    let at = |along: f64, share: f64| {
        let (x, y) =
            ((along - 0.5) * word.width, word.height / 2.0 + bottom - share * (bottom - top));
        word.center() + Xy::new(x * cos + y * sin, y * cos - x * sin)
    };
    let last = (word.trend.len() - 1) as f64;
    let line = word
        .trend
        .iter()
        .enumerate()
        .map(|(period, weight)| at(period as f64 / last, weight / max));
    let under = line.clone().chain([at(1.0, 0.0), at(0.0, 0.0)]);
    scene.add("trends", word.color.with_opacity(TREND_TINT), Shape::area([under]));
    scene.add("trends", word.color, Shape::lines([line], stroke));
}

/// The land, its hatching, its borders and its coast.
pub(super) fn map(layout: &Layout) -> Scene {
    let Style { land, coast, coast_width, .. } = layout.style;
    let title = layout.title.as_deref().unwrap_or("Word cloud");
    let size = Xy::new(layout.canvas.width.into(), layout.canvas.height.into());
    let mut scene = Scene { dpi: layout.dpi, ..Scene::new(size, layout.style, title) };
    // Where borders say whose a word is, they are as plain as the coast.
    let has_regions = layout.words.iter().any(|word| word.region.is_some());
    let (border, border_width) =
        if has_regions { (coast, 1.0) } else { (coast.toward(land, 0.25), BORDER_WIDTH) };
    let is_hidden =
        layout.context.as_ref().is_some_and(|context| context.hides_outline) && !has_regions;
    let outline = if is_hidden { &[] } else { &layout.outline[..] };
    context::add_beneath(&mut scene, layout);
    scene.add("map", Tones::of(layout).land, Shape::area(positions(outline)));
    let hatching = hatch::lines(&layout.no_data, hatch::SPACING * coast_width);
    scene.add("map", coast.toward(land, 0.4), Shape::lines(hatching, hatch::WIDTH * coast_width));
    scene.add("map", border, Shape::lines(positions(&layout.borders), border_width * coast_width));
    scene.add("map", coast, Shape::rings(positions(outline), coast_width));
    context::add_above(&mut scene, layout);
    scene
}

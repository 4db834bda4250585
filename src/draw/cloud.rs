//! A layout's map and words as a scene.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use rayon::prelude::*;

use super::scene::{Role, Scene, Shape, Text};
use crate::geometry::Xy;
use crate::layout::{Layout, Style};
use crate::text::{Fonts, one_line};

/// As a share of the coast's width.
const BORDER_WIDTH: f64 = 0.8;

pub(super) fn scene(layout: &Layout, fonts: &Fonts) -> Scene {
    let mut scene = map(layout);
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
    scene
}

/// The land, its borders and its coast.
pub(super) fn map(layout: &Layout) -> Scene {
    let Style { land, coast, coast_width, .. } = layout.style;
    let title = layout.title.as_deref().unwrap_or("Word cloud");
    let size = Xy::new(layout.canvas.width.into(), layout.canvas.height.into());
    let mut scene = Scene::new(size, layout.style, title);
    let borders = Shape::lines(positions(&layout.borders), BORDER_WIDTH * coast_width);
    scene.add("map", land, Shape::area(positions(&layout.outline)));
    scene.add("map", coast.toward(land, 0.25), borders);
    scene.add("map", coast, Shape::rings(positions(&layout.outline), coast_width));
    scene
}

fn positions(lines: &[Vec<[f64; 2]>]) -> impl Iterator<Item = impl Iterator<Item = Xy>> {
    lines.iter().map(|line| line.iter().map(|&at| Xy::from(at)))
}

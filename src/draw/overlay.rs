//! Marks for checking a layout by eye: points, cluster centres, principal axes and boxes.

use super::scene::{Role, Scene, Shape, Text};
use crate::color::Palette;
use crate::geometry::Xy;
use crate::input::{Points, Tag};
use crate::layout::{Layout, Word};

const MAX_DOTS: usize = 30_000;
/// How far the words of other tags, and those of the chosen ones, fade toward the land.
const FADE: (f32, f32) = (0.87, 0.55);

/// Adds the marks of `tags`, or of all tags if there are none.
pub(super) fn add(scene: &mut Scene, layout: &Layout, points: Option<&Points>, tags: &[String]) {
    let is_chosen = |word: &Word| !word.filler && (tags.is_empty() || tags.contains(&word.tag));
    // Named tags are told apart by colour alone, so no two of them may share one.
    let palette = Palette::suited_to(layout.style.land).colors();
    let color = |word: &Word| {
        let rank = tags.iter().position(|tag| *tag == word.tag);
        rank.map_or(word.key_color(), |rank| palette[rank % palette.len()])
    };
    for mark in &mut scene.marks {
        mark.color = match mark.shape {
            Shape::Text(Text { role: Role::Word(index), .. })
                if is_chosen(&layout.words[index]) =>
            {
                color(&layout.words[index]).toward(layout.style.land, FADE.1)
            }
            Shape::Text(_) => mark.color.toward(layout.style.land, FADE.0),
            _ => mark.color,
        };
    }

    let unit = layout.style.coast_width;
    let words: Vec<&Word> = layout.words.iter().filter(|word| is_chosen(word)).collect();
    let color_of = |tag: &Tag| Some(color(words.iter().find(|word| word.tag == tag.name)?));
    let all = points.iter().flat_map(|points| &points.tags);
    let shown: Vec<_> = all.filter_map(|tag| Some((tag, color_of(tag)?))).collect();
    let dots = dots(shown.iter().map(|(tag, _)| *tag), layout, MAX_DOTS);
    let radius = dot_radius(dots.iter().map(Vec::len).sum()) * unit;
    for ((_, color), dots) in shown.iter().zip(dots) {
        scene.add("overlay", *color, Shape::dots(dots, radius));
    }
    for word in &words {
        scene.add("overlay", color(word), Shape::rings([word.turned_box().corners()], unit));
    }
    for word in words {
        let Some(center) = word.cluster_center.map(Xy::from) else { continue };
        scene.add("overlay", color(word), Shape::lines([[center, word.center()]], unit));
        add_center(scene, center, word.cluster_axis.map(Xy::from), unit);
    }
}

/// A cluster's centre, and its main axis to `reach` on either side.
pub(super) fn add_center(scene: &mut Scene, center: Xy, reach: Option<Xy>, unit: f64) {
    let (ink, land) = (scene.style.ink(), scene.style.land);
    let axis = reach.map(|reach| [center - reach, center + reach]);
    scene.add("overlay", ink, Shape::lines(axis, 1.6 * unit));
    scene.add("overlay", ink, Shape::dots([center], 4.5 * unit));
    scene.add("overlay", land, Shape::dots([center], 2.4 * unit));
}

/// In coast widths: the more dots, the smaller.
pub(super) fn dot_radius(count: usize) -> f64 {
    (12.0 / (count as f64).powf(0.25)).clamp(1.2, 3.0)
}

/// Each tag's points that are on the canvas, thinned evenly to about `max` in all.
pub(super) fn dots<'a>(
    tags: impl Iterator<Item = &'a Tag> + Clone,
    layout: &Layout,
    max: usize,
) -> Vec<Vec<Xy>> {
    let step = tags.clone().map(|tag| tag.points.len()).sum::<usize>().div_ceil(max).max(1);
    let (canvas, factor) = (layout.canvas.bounds(), layout.enlargement());
    let thinned = |tag: &Tag| {
        let all = tag.points.iter().step_by(step).map(|point| point.at * factor);
        all.filter(|&at| canvas.contains(at)).collect()
    };
    tags.map(thinned).collect()
}

//! The frames of a series together: as a sheet, and as an animation.

use rayon::prelude::*;

use super::sheet::{Panel, panel_width, sheet};
use crate::draw::format::gif;
use crate::draw::{Scene, caption, cloud};
use crate::error::Result;
use crate::geometry::Xy;
use crate::layout::{Layout, Word, listed};
use crate::map::morph;
use crate::text::Fonts;

/// In hundredths of a second: each step between two frames, and the rest at the end.
const STEP: u16 = 6;
const LAST_REST: u16 = 250;
const STEPS_BETWEEN: u16 = 5;
/// Between two shapes, every word has far to go.
const STEPS_BETWEEN_SHAPES: u16 = 14;
/// A longer series has no steps between its frames, which would make too large a file.
const MAX_FRAMES_WITH_STEPS: usize = 60;

/// At least one layout, each with its name. All have one map, scale and set of captions.
pub(crate) struct Frames<'a> {
    pub names: &'a [String],
    pub layouts: &'a [Layout],
    pub fonts: &'a Fonts,
}

impl Frames<'_> {
    /// A frame with its name in the title.
    pub fn titled(&self, index: usize) -> Layout {
        let (layout, name) = (&self.layouts[index], &self.names[index]);
        let title = layout.title.as_ref().map_or(name.clone(), |title| format!("{title}: {name}"));
        Layout { title: Some(title), ..layout.clone() }
    }

    /// The words of all frames in one layout, for a legend that holds for each.
    fn pooled(&self) -> Layout {
        let words = self.layouts.iter().flat_map(|layout| layout.words.clone()).collect();
        let no_data =
            self.layouts.iter().map(|layout| &layout.no_data).find(|rings| !rings.is_empty());
        Layout { words, no_data: no_data.cloned().unwrap_or_default(), ..self.layouts[0].clone() }
    }

    /// Small multiples, under one title and over one legend.
    pub fn sheet(&self) -> Result<Scene> {
        let panel = |(name, layout): (&String, &Layout)| Panel {
            picture: Some(cloud::scene(layout, self.fonts)),
            heading: name.clone(),
            note: String::new(),
        };
        let panels: Vec<Panel> = self.names.par_iter().zip(self.layouts).map(panel).collect();
        let (first, width) = (&self.layouts[0], panel_width(&panels, 1));
        let all = self.pooled().scaled_to(width as u32)?;
        let small =
            caption::around(sheet(panels, 1, self.fonts), all.title.as_deref(), &all, self.fonts);
        let title = first.title.as_ref().unwrap_or(&small.title);
        let mut scene = Scene {
            dpi: first.dpi,
            ..Scene::new(small.size() * first.enlargement(), small.style, title)
        };
        scene.inset(small.marks, Default::default(), first.enlargement());
        Ok(scene)
    }

    /// A GIF that rests on each frame for so many `seconds`, longer on the last, and loops.
    pub fn animation(&self, seconds: f64) -> Result<Vec<u8>> {
        let count = self.layouts.len();
        let is_morph = self.layouts.iter().any(|layout| layout.outline != self.layouts[0].outline);
        let steps = match count {
            ..=MAX_FRAMES_WITH_STEPS if is_morph => STEPS_BETWEEN_SHAPES,
            ..=MAX_FRAMES_WITH_STEPS => STEPS_BETWEEN,
            _ => 0,
        };
        let rest = (100.0 * seconds) as u16;
        let moments = (0..count - 1).flat_map(|index| (0..=steps).map(move |step| (index, step)));
        let moments: Vec<(usize, u16)> = moments.chain([(count - 1, 0)]).collect();
        let all = self.pooled();
        let captions: Vec<Layout> = (0..count).map(|index| self.titled(index)).collect();
        let shot = |&(index, step): &(usize, u16)| {
            let share = f64::from(step) / f64::from(steps + 1);
            let nearest = &captions[index + usize::from(share > 0.5)];
            let mut moving = nearest.clone();
            if step > 0 {
                let (before, after) = (&self.layouts[index], &self.layouts[index + 1]);
                let eased = share * share * (3.0 - 2.0 * share);
                moving.words = between(before, after, eased);
                moving.outline = outline_between(before, after, eased);
            }
            let map = cloud::scene(&moving, self.fonts);
            let delay = if step > 0 {
                STEP
            } else if index + 1 == count {
                rest.max(LAST_REST)
            } else {
                rest
            };
            (caption::around(map, nearest.title.as_deref(), &all, self.fonts), delay)
        };
        gif::write(&moments.par_iter().map(shot).collect::<Vec<_>>())
    }
}

/// The outline a `share` of the way from one frame to the next.
fn outline_between(before: &Layout, after: &Layout, share: f64) -> Vec<Vec<[f64; 2]>> {
    if before.outline == after.outline {
        return after.outline.clone();
    }
    let rings = |layout: &Layout| -> Vec<Vec<Xy>> {
        layout.outline.iter().map(|ring| ring.iter().map(|&at| at.into()).collect()).collect()
    };
    let size = after.canvas.bounds().size();
    morph::between([&rings(before), &rings(after)], size, share).into_iter().map(listed).collect()
}

/// The words a `share` of the way from one frame to the next. A word glides from the nearest of its
/// tag; one without a partner grows from nothing, or shrinks to it.
fn between(before: &Layout, after: &Layout, share: f64) -> Vec<Word> {
    let mut leaving: Vec<&Word> = before.words.iter().collect();
    let mix = |from: f64, to: f64| from + (to - from) * share;
    let mut words = Vec::new();
    for word in &after.words {
        let is_partner = |&index: &usize| {
            let other = leaving[index];
            (&other.text, other.angle, other.filler, &other.region)
                == (&word.text, word.angle, word.filler, &word.region)
                && (!word.filler || other.center() == word.center())
        };
        let distance = |index: usize| leaving[index].center().distance(word.center());
        let partner = (0..leaving.len())
            .filter(is_partner)
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        words.push(match partner.map(|index| leaving.swap_remove(index)) {
            Some(old) => Word {
                x: mix(old.x, word.x),
                y: mix(old.y, word.y),
                font_size: mix(old.font_size, word.font_size),
                ..word.clone()
            },
            None => Word { font_size: mix(0.0, word.font_size), ..word.clone() },
        });
    }
    words.extend(
        leaving
            .into_iter()
            .map(|word| Word { font_size: mix(word.font_size, 0.0), ..word.clone() }),
    );
    words
}

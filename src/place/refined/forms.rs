//! The forms that a word may take, and what each costs in legibility.

use std::sync::Arc;

use rayon::prelude::*;

use super::family::Family;
use crate::cluster::Axis;
use crate::place::Brief;
use crate::place::board::Form;
use crate::settings::Directions;
use crate::text::{Lettering, wrapped};

/// A text is tried on one more line while it is this many times as wide as it is high.
const LONG: f64 = 4.0;
const MOST_LINES: usize = 3;
/// A text narrower than this many times its height gains little by turning, and reads as a symbol.
const STUBBY: f64 = 1.5;
// Costs are shares of the word's area.
const VERTICAL: f64 = 0.08;
/// For each further line.
const WRAP: f64 = 0.01;
/// For leaving the direction that the user asked the word to show.
const OFF_AXIS: f64 = 0.5;
/// Wrapping makes a box larger but adds no ink, so only this much of the gain counts as filling.
const BOX_CREDIT: f64 = 0.5;

/// A form, and its cost as a share of the word's area.
#[derive(Debug, Clone, Copy)]
pub(super) struct Choice<'a> {
    pub form: &'a Form,
    pub cost: f32,
}

/// For each family, the forms that its words may take. The first is on one line.
pub(super) fn wardrobes(brief: Brief<'_>, families: &[Family]) -> Vec<Vec<Form>> {
    let wardrobe = |family: &Family| {
        let angles = match brief.settings.directions {
            Directions::Horizontal => vec![0.0],
            Directions::Orthogonal => vec![0.0, 90.0],
            Directions::Diagonal => vec![0.0, 90.0, 45.0, -45.0],
            Directions::Free => vec![family.clusters[0].axis().degrees.round()],
        };
        let letterings = letterings(brief, brief.subjects[family.subject].lettering());
        let turned = |lettering: Arc<Lettering>| {
            angles.iter().map(move |&angle| Form::new(lettering.clone(), angle))
        };
        letterings.into_iter().flat_map(turned).collect()
    };
    families.par_iter().map(wardrobe).collect()
}

fn letterings(brief: Brief<'_>, plain: &Arc<Lettering>) -> Vec<Arc<Lettering>> {
    let mut letterings = vec![plain.clone()];
    for lines in 2..=if brief.settings.wrap { MOST_LINES } else { 1 } {
        let size = letterings[letterings.len() - 1].size;
        if size.x > LONG * size.y {
            let lettering = wrapped(&plain.text, lines).and_then(|text| brief.fonts.set(&text));
            letterings.extend(lettering.map(Arc::new));
        }
    }
    letterings
}

/// The wardrobe as seen by a word whose cluster lies along `axis`, cheapest first.
pub(super) fn choices<'a>(
    wardrobe: &'a [Form],
    axis: Axis,
    directions: Directions,
) -> Vec<Choice<'a>> {
    let plain = wardrobe[0].lettering.size.x * wardrobe[0].lettering.size.y;
    let is_stubby = wardrobe[0].lettering.size.x < STUBBY * wardrobe[0].lettering.size.y;
    let vertical = if is_stubby { OFF_AXIS } else { VERTICAL };
    let choice = |form: &'a Form| {
        let off_axis = (form.angle - axis.degrees).to_radians().sin().abs();
        let turning = match directions {
            Directions::Diagonal => OFF_AXIS * off_axis * (0.5 + axis.elongation),
            _ => vertical * (form.angle.to_radians().sin().abs() + axis.elongation * off_axis),
        };
        let size = form.lettering.size;
        let wrapping = WRAP * form.lettering.text.matches('\n').count() as f64
            - BOX_CREDIT * (size.x * size.y / plain - 1.0);
        Choice { form, cost: (turning + wrapping) as f32 }
    };
    let mut choices: Vec<Choice> = wardrobe.iter().map(choice).collect();
    choices.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    choices
}

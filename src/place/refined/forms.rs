//! The forms that a word may take, and what each costs in legibility.

use rayon::prelude::*;

use super::family::Family;
use crate::cluster::Axis;
use crate::place::Brief;
use crate::place::board::Form;
use crate::settings::Directions;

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
    let wardrobe = |family: &Family| match brief.settings.directions {
        Directions::Free => {
            brief.forms(family.subject, &[family.clusters[0].axis().degrees.round()])
        }
        directions => brief.forms(family.subject, directions.angles()),
    };
    families.par_iter().map(wardrobe).collect()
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

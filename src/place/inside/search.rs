//! The scale at which some shapes show most of their words.
//!
//! A larger scale lifts more words above the minimum size, and leaves heavy ones without room.
//! Scales are tried in steps, each with a coarse layout, and the largest that is about as good as
//! the best is taken.

use rayon::prelude::*;

use super::{Fit, Forms, Shape, Wanted};
use crate::place::scale::Scale;

/// Between two sizes of the largest word that are tried.
const STEP: f32 = 1.13;
/// A larger scale wins with this share of the best score.
const AS_GOOD: f32 = 0.96;
/// The search ends once the score has fallen to this share of the best.
const GIVE_UP: f32 = 0.75;
/// What a word counts for that is enlarged to the minimum size, and one that stands outside its shape.
const OFF_SCALE: f32 = 0.5;
const OUTSIDE: f32 = -0.5;
/// What a turned word counts for, which is harder to read.
const TURNED: f32 = 0.85;
/// A word below this share of the minimum size is plainly enlarged.
const ENLARGED: f32 = 0.75;
/// A word that is left out misleads if one with under this share of its demand is drawn beside it.
const PLAINLY_LIGHTER: f32 = 0.7;
/// In minimum sizes: a larger word outside its shape would dwarf the shapes around it.
pub(in crate::place) const MAX_OUTSIDE: f32 = 3.5;

/// A shape and its words, the heaviest first.
pub(in crate::place) type Load<'a> = (&'a Shape, Vec<Wanted>);

/// `scale` with the best factor.
pub(in crate::place) fn best(loads: &[Load<'_>], forms: &Forms<'_>, mut scale: Scale) -> Scale {
    let largest = loads
        .iter()
        .filter_map(|(_, words)| Some(words.first()?.demand))
        .fold(f32::MIN_POSITIVE, f32::max);
    let max = loads
        .iter()
        .map(|(shape, _)| 2.0 * shape.breadth)
        .fold(MAX_OUTSIDE * scale.min_size, f32::max)
        .min(scale.max_size);
    let sizes = std::iter::successors(Some(scale.min_size), |size| {
        (*size < max).then_some((size * STEP).min(max))
    });
    let (mut top, mut chosen) = (f32::MIN, None);
    let floor: f32 =
        loads.iter().filter_map(|(_, words)| Some(OUTSIDE * words.first()?.demand.sqrt())).sum();
    for size in sizes {
        scale.set_factor(size * size / largest, largest);
        let of_shape = |(shape, words): &Load<'_>| {
            score(words, &shape.fill(words, forms, &scale, true), &scale)
        };
        // Collected first and summed in order, so that threads cannot change the last digit.
        let own: f32 = loads.par_iter().map(of_shape).collect::<Vec<_>>().iter().sum();
        top = top.max(own);
        // A score may be negative, so shares are counted from that of no word inside.
        let range = (top - floor).max(0.0);
        if own >= top - (1.0 - AS_GOOD) * range {
            chosen = Some(scale);
        } else if own < top - (1.0 - GIVE_UP) * range {
            break;
        }
    }
    chosen.unwrap_or(scale)
}

/// The share of the shapes whose heaviest word is plainly below the minimum size.
pub(in crate::place) fn share_enlarged(loads: &[Load<'_>], scale: &Scale) -> f32 {
    let first = || loads.iter().filter_map(|(_, words)| words.first());
    first().filter(|word| is_enlarged(word, scale)).count() as f32 / first().count().max(1) as f32
}

fn is_enlarged(word: &Wanted, scale: &Scale) -> bool {
    scale.true_size(word.demand) < ENLARGED * scale.min_size
}

/// Each word counts by its size on the scale, so that heavy ones matter more but do not decide alone.
fn score(words: &[Wanted], fits: &[Fit<'_>], scale: &Scale) -> f32 {
    let drawn = words.iter().zip(fits).filter(|(_, fit)| matches!(fit, Fit::Inside(_)));
    let lightest = drawn.map(|(word, _)| word.demand).fold(f32::INFINITY, f32::min);
    let value = |(rank, (word, fit)): (usize, (&Wanted, &Fit<'_>))| {
        word.demand.sqrt()
            * match fit {
                Fit::Inside(_) if is_enlarged(word, scale) => OFF_SCALE,
                Fit::Inside(piece) if piece.form.angle != 0.0 => TURNED,
                Fit::Inside(_) => 1.0,
                Fit::Outside(size) if rank == 0 && *size > MAX_OUTSIDE * scale.min_size => -2.0,
                Fit::Outside(_) if rank == 0 => OUTSIDE,
                Fit::NoRoom if word.is_due || lightest < PLAINLY_LIGHTER * word.demand => -1.0,
                Fit::Outside(_) | Fit::NoRoom | Fit::TooSmall => 0.0,
            }
    };
    words.iter().zip(fits).enumerate().map(value).sum()
}

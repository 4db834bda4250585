//! The loss of a whole set of labels, and its gradient.
//!
//! The paper divides the terms of pairs by the number of pairs. A label meets only a few others
//! however many there are, so that would make overlap ever cheaper; here all is per label.

use std::ops::RangeInclusive;

use super::Callout;
use super::dual::Dual;
use super::terms::Moving;
use crate::geometry::Rect;

/// In ems: a shorter leader could not be seen, so length is counted from this.
pub(super) const MIN_LEADER: f64 = 0.8;
/// For each square em by which an edge is off the canvas.
const OFF_CANVAS: f64 = 50.0;

/// The weight of each term in the loss that [`label`](crate::label) minimises, from 0 to 10⁹.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Penalties {
    /// A leader's length.
    pub length: f64,
    /// Labels on each other.
    pub overlap: f64,
    /// Leaders across each other.
    pub crossing: f64,
    /// A leader through a label.
    pub cut: f64,
    /// A marker under a label.
    pub cover: f64,
    /// A leader close to another marker.
    pub graze: f64,
    /// The width of all labels together.
    pub width: f64,
    /// The height of all labels together.
    pub height: f64,
}

pub(super) struct Loss {
    pub penalties: Penalties,
    pub canvas: Rect,
}

impl Default for Penalties {
    fn default() -> Self {
        Self {
            length: 1.0,
            overlap: 60.0,
            crossing: 200.0,
            cut: 30.0,
            cover: 40.0,
            graze: 8.0,
            width: 0.01,
            height: 0.01,
        }
    }
}

impl Penalties {
    /// With any more, the loss could overflow.
    pub(crate) const RANGE: RangeInclusive<f64> = 0.0..=1e9;

    /// Each term's name and weight.
    pub(crate) fn terms(&mut self) -> [(&'static str, &mut f64); 8] {
        let Self { length, overlap, crossing, cut, cover, graze, width, height } = self;
        [
            ("length", length),
            ("overlap", overlap),
            ("crossing", crossing),
            ("cut", cut),
            ("cover", cover),
            ("graze", graze),
            ("width", width),
            ("height", height),
        ]
    }
}

impl Loss {
    /// The loss, and its slope by each label's x and y in turn.
    pub fn with_gradient(&self, callouts: &[Callout]) -> (f64, Vec<f64>) {
        let (mut total, mut gradient) = (0.0, vec![0.0; 2 * callouts.len()]);
        let mut add = |term: Dual, labels: [usize; 2]| {
            total += term.value;
            for (variable, slope) in term.slopes.to_array().into_iter().enumerate() {
                gradient[2 * labels[variable / 2] + variable % 2] += slope;
            }
        };
        let share = (callouts.len() as f64).recip();
        let mut reaches: Vec<(Rect, usize)> =
            callouts.iter().map(Callout::reach).zip(0..).collect();
        reaches.sort_by(|a, b| a.0.min.x.total_cmp(&b.0.min.x));
        for (position, &(reach, a)) in reaches.iter().enumerate() {
            add(self.own(&callouts[a]) * share, [a, a]);
            let later =
                reaches[position + 1..].iter().take_while(|(other, _)| other.min.x <= reach.max.x);
            for &(_, b) in later.filter(|(other, _)| other.meets(reach)) {
                add(self.between(&callouts[a], &callouts[b]) * share, [a, b]);
            }
        }

        // The window's edges are those of the outermost labels or markers.
        let Penalties { width, height, .. } = self.penalties;
        for (edge, weight) in [-width, -height, width, height].into_iter().enumerate() {
            let outermost = |callout: &Callout| {
                let marker = [callout.marker.x, callout.marker.y][edge % 2];
                (Moving::new(callout, 0).edges()[edge] * weight).max(marker * weight)
            };
            if let Some((term, label)) = callouts
                .iter()
                .map(outermost)
                .zip(0..)
                .max_by(|a, b| a.0.value.total_cmp(&b.0.value))
            {
                add(term, [label, label]);
            }
        }
        (total, gradient)
    }

    /// All that one label adds to the loss of the `others`, but for the window.
    pub fn of_one<'a>(&self, callout: &Callout, others: impl Iterator<Item = &'a Callout>) -> f64 {
        let reach = callout.reach();
        let near = others.filter(|other| other.reach().meets(reach));
        self.own(callout).value + near.map(|other| self.between(callout, other).value).sum::<f64>()
    }

    fn own(&self, callout: &Callout) -> Dual {
        let (label, weights) = (Moving::new(callout, 0), &self.penalties);
        let [left, top, right, bottom] = label.edges();
        let Rect { min, max } = self.canvas;
        let beyond =
            [-left + min.x, -top + min.y, right - max.x, bottom - max.y].map(Dual::positive);
        let off_canvas =
            beyond.into_iter().fold(Dual::default(), |sum, beyond| sum + beyond * beyond);
        (label.length() - MIN_LEADER).abs() * weights.length
            + label.cover(&label) * weights.cover
            + label.cut(&label) * weights.cut
            + off_canvas * OFF_CANVAS
    }

    fn between(&self, a: &Callout, b: &Callout) -> Dual {
        let (a, b, weights) = (Moving::new(a, 0), Moving::new(b, 1), &self.penalties);
        a.overlap(&b) * weights.overlap
            + a.crossing(&b) * weights.crossing
            + (a.cut(&b) + b.cut(&a)) * weights.cut
            + (a.cover(&b) + b.cover(&a)) * weights.cover
            + (a.graze(&b) + b.graze(&a)) * weights.graze
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::geometry::Xy;
    use crate::random::stream;

    #[test]
    fn the_gradient_of_each_term_matches_finite_differences() {
        const STEP: f64 = 1e-6;
        let mut none = Penalties::default();
        let names = none.terms().map(|(name, weight)| {
            *weight = 0.0;
            name
        });
        for (term, name) in names.into_iter().enumerate() {
            let mut loss = Loss { penalties: none, canvas: Rect::new(-3.0, -1.5, 15.0, 9.0) };
            *loss.penalties.terms()[term].1 = 1.0;
            let random = &mut stream(1, &[term as u64]);
            let mut position = || Xy::new(random.gen_range(0.0..12.0), random.gen_range(0.0..8.0));
            let callout = |index: u32| {
                let (size, side) =
                    (Xy::new(3.0 + f64::from(index % 3), 1.2), [1.0, -1.0][index as usize % 2]);
                Callout { marker: position(), corner: position(), size, side }
            };
            let callouts: Vec<Callout> = (0..30).map(callout).collect();
            let (total, gradient) = loss.with_gradient(&callouts);
            assert!(
                total > Loss { penalties: none, ..loss }.with_gradient(&callouts).0,
                "{name} is idle"
            );
            for (variable, slope) in gradient.into_iter().enumerate() {
                let moved = |step: f64| {
                    let mut moved = callouts.clone();
                    let corner = &mut moved[variable / 2].corner;
                    *[&mut corner.x, &mut corner.y][variable % 2] += step;
                    loss.with_gradient(&moved).0
                };
                let estimate = (moved(STEP) - moved(-STEP)) / (2.0 * STEP);
                assert!((slope - estimate).abs() < 1e-6, "{name}: {slope} against {estimate}");
            }
        }
    }
}

//! What a reader would see as wrong between two labels. The loss only makes these small.

use super::Callout;
use super::grid::Grid;
use super::terms::CLEARANCE;
use crate::geometry::{Rect, Xy};

/// In ems: nearer than this is touching, so that rounding cannot make a fault.
const HAIR: f64 = 0.01;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Faults {
    /// Labels on each other.
    pub overlaps: usize,
    /// Leaders across each other.
    pub crossings: usize,
    /// Leaders through labels.
    pub cuts: usize,
    /// Markers under labels.
    pub covers: usize,
}

impl Faults {
    pub(super) fn own(callout: &Callout) -> Self {
        Self {
            cuts: cuts(callout, callout).into(),
            covers: covers(callout, callout).into(),
            ..Self::default()
        }
    }

    pub(super) fn between(a: &Callout, b: &Callout) -> Self {
        Self {
            overlaps: a.label().grown(HAIR).meets(b.label()).into(),
            crossings: cross(a, b).into(),
            cuts: usize::from(cuts(a, b)) + usize::from(cuts(b, a)),
            covers: usize::from(covers(a, b)) + usize::from(covers(b, a)),
        }
    }

    pub(super) fn among(callouts: &[Callout], canvas: Rect) -> Self {
        let grid = Grid::new(canvas, callouts);
        let each = callouts.iter().enumerate().flat_map(|(index, a)| {
            let earlier =
                grid.within(a.reach(), index).into_iter().filter(move |&other| other < index);
            earlier.map(|other| Self::between(a, &callouts[other])).chain([Self::own(a)])
        });
        each.fold(Self::default(), |sum, more| Self {
            overlaps: sum.overlaps + more.overlaps,
            crossings: sum.crossings + more.crossings,
            cuts: sum.cuts + more.cuts,
            covers: sum.covers + more.covers,
        })
    }
}

fn covers(label: &Callout, other: &Callout) -> bool {
    label.label().grown(0.75 * CLEARANCE).contains(other.marker)
}

fn cuts(leader: &Callout, other: &Callout) -> bool {
    let Rect { min, max } = other.label().grown(-HAIR);
    let (from, step) = (leader.marker, leader.corner - leader.marker);
    let span = |from: f64, step: f64, min: f64, max: f64| {
        let (a, b) = ((min - from) / step, (max - from) / step);
        (a.min(b), a.max(b))
    };
    let (across, down) = (span(from.x, step.x, min.x, max.x), span(from.y, step.y, min.y, max.y));
    across.0.max(down.0).max(0.0) < across.1.min(down.1).min(1.0)
}

/// Leaders from one spot meet there, which is no crossing unless one runs along the other.
fn cross(a: &Callout, b: &Callout) -> bool {
    let side = |line: &Callout, at: Xy| {
        let (along, offset) = (line.corner - line.marker, at - line.marker);
        (along.x * offset.y - along.y * offset.x) / along.length()
    };
    if a.marker == b.marker {
        let (one, other) = (a.corner - a.marker, b.corner - b.marker);
        return one.x * other.x + one.y * other.y > 0.0
            && side(a, b.corner).abs().min(side(b, a.corner).abs()) < 10.0 * HAIR;
    }
    let straddles = |line: &Callout, other: &Callout| {
        let (start, end) = (side(line, other.marker), side(line, other.corner));
        start * end <= 0.0 || end.abs() < HAIR
    };
    straddles(a, b) && straddles(b, a)
}

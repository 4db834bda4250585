//! The terms of Aduenko and Strijov's loss. Lengths are in ems, and y runs down.

use super::Callout;
use super::dual::Dual;

/// A marker counts as this far from its centre, so that no label touches one.
pub(super) const CLEARANCE: f64 = 0.4;

type Pair = [Dual; 2];

/// A label whose corner is a pair of variables.
pub(super) struct Moving {
    marker: Pair,
    /// From the marker to the corner.
    leader: Pair,
    center: Pair,
    half: [f64; 2],
}

impl Moving {
    /// `slot` is 0 or 1, for the first or the second of two labels.
    pub fn new(callout: &Callout, slot: usize) -> Self {
        let Callout { marker, corner, size, side } = *callout;
        let corner = [Dual::variable(corner.x, 2 * slot), Dual::variable(corner.y, 2 * slot + 1)];
        let marker = [marker.x.into(), marker.y.into()];
        // The paper gives a mirrored label a negative width, which turns its γ and its formula (6)
        // inside out. Here the side is a sign of its own.
        let center = [corner[0] + side * size.x / 2.0, corner[1] - size.y / 2.0];
        Self { marker, leader: minus(corner, marker), center, half: [size.x / 2.0, size.y / 2.0] }
    }

    /// ρ: the leader's length.
    pub fn length(&self) -> Dual {
        dot(self.leader, self.leader).sqrt()
    }

    /// The left, top, right and bottom edge.
    pub fn edges(&self) -> [Dual; 4] {
        let ([x, y], [across, down]) = (self.center, self.half);
        [x - across, y - down, x + across, y + down]
    }

    /// α: this leader passes near the other's marker. The paper's (3) writes x for the markers z,
    /// and calls h a width where γ shows it to be the height.
    pub fn graze(&self, other: &Self) -> Dual {
        let (offset, squared) = (minus(other.marker, self.marker), dot(self.leader, self.leader));
        let along = dot(offset, self.leader) / squared;
        if !(along.value > 0.0 && along.value < 1.0) {
            return Dual::default();
        }
        let distance = cross(offset, self.leader).abs() / squared.sqrt();
        along * (-along + 1.0) * (-distance / (2.0 * self.half[1]) + 1.0).positive()
    }

    /// β: the two leaders cross.
    pub fn crossing(&self, other: &Self) -> Dual {
        let (offset, turn) = (minus(other.marker, self.marker), cross(self.leader, other.leader));
        if turn.value == 0.0 {
            return Dual::default();
        }
        let within = |along: Dual| (along * (-along + 1.0)).positive();
        within(cross(offset, other.leader) / turn) * within(cross(offset, self.leader) / turn)
    }

    /// γ: this label covers the other's marker.
    pub fn cover(&self, other: &Self) -> Dual {
        let depth = |axis: usize| {
            (-(other.marker[axis] - self.center[axis]).abs() / (self.half[axis] + CLEARANCE) + 1.0)
                .positive()
        };
        depth(0) * depth(1)
    }

    /// δ: this leader cuts the other's label. It is the share of the chord that the leader runs
    /// along, times the smaller part of the label over the larger.
    pub fn cut(&self, other: &Self) -> Dual {
        let to_center = minus(other.center, self.marker);
        // Where along the leader its line is within the label's columns, and within its rows.
        let span = |axis: usize| {
            let step = if self.leader[axis].value == 0.0 {
                self.leader[axis] + 1e-9
            } else {
                self.leader[axis]
            };
            let [a, b] = [-1.0, 1.0].map(|side| (to_center[axis] + side * other.half[axis]) / step);
            (a.min(b), a.max(b))
        };
        let (enters, leaves) = (span(0).0.max(span(1).0), span(0).1.min(span(1).1));
        let run = leaves.min(1.0) - enters.positive();
        if run.value <= 1e-9 {
            return Dual::default();
        }
        // Seen along the line, the label's area is spread as the sum of two even distributions.
        let (a, b) = (self.leader[1].abs() * other.half[0], self.leader[0].abs() * other.half[1]);
        let off_center = cross(to_center, self.leader).abs();
        let smaller = match off_center.value <= (a - b).abs().value {
            true => -off_center / (a.max(b) * 2.0) + 0.5,
            false => (a + b - off_center) * (a + b - off_center) / (a * b * 8.0),
        };
        run / (leaves - enters) * smaller / (-smaller + 1.0)
    }

    /// η: the area that the two labels share, over that of the smaller.
    pub fn overlap(&self, other: &Self) -> Dual {
        let (own, others) = (self.edges(), other.edges());
        let shared = |axis: usize| {
            (own[axis + 2].min(others[axis + 2]) - own[axis].max(others[axis])).positive()
        };
        let area = |label: &Self| 4.0 * label.half[0] * label.half[1];
        shared(0) * shared(1) / area(self).min(area(other))
    }
}

fn minus(a: Pair, b: Pair) -> Pair {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Pair, b: Pair) -> Dual {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: Pair, b: Pair) -> Dual {
    a[0] * b[1] - a[1] * b[0]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Xy;

    fn label(marker: [f64; 2], corner: [f64; 2], side: f64) -> Moving {
        Moving::new(
            &Callout {
                marker: marker.into(),
                corner: corner.into(),
                size: Xy::new(4.0, 1.0),
                side,
            },
            0,
        )
    }

    #[test]
    fn each_term_has_the_value_worked_by_hand() {
        let (rising, falling) =
            (label([0.0, 4.0], [4.0, 0.0], 1.0), label([0.0, 0.0], [4.0, 4.0], 1.0));
        let (upright, lying) =
            (label([1.0, 5.0], [1.0, -5.0], 1.0), label([1.5, 0.0], [4.0, 1.0], -1.0));
        let terms = [
            (rising.length(), 32f64.sqrt()),
            (rising.crossing(&falling), 1.0 / 16.0),
            (upright.graze(&lying), 0.25 * 0.5),
            (upright.cut(&lying), 1.0 / 3.0),
            (lying.cover(&label([2.0, 0.5], [9.0, 9.0], 1.0)), 1.0),
            (lying.overlap(&label([0.0, 0.0], [2.0, 1.5], 1.0)), 0.25),
        ];
        for (index, (term, wanted)) in terms.into_iter().enumerate() {
            assert!((term.value - wanted).abs() < 1e-6, "term {index} is {}", term.value);
        }
    }
}

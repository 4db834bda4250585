//! Moves of one label at a time: the paper's shortening and mirroring, and simulated annealing,
//! which clears the faults that a descent leaves in its local minimum.

use std::f64::consts::TAU;
use std::ops::ControlFlow;

use rand::Rng;

use super::Callout;
use super::faults::Faults;
use super::grid::Grid;
use super::loss::{Loss, MIN_LEADER};
use crate::geometry::{Rect, Xy};
use crate::random::Random;

const SHORTENINGS: [f64; 4] = [0.0, 0.5, 0.75, 0.9];
/// In ems. A longer leader cannot be followed through a crowd.
const MAX_LEADER: f64 = 36.0;

// What a fault costs, in ems of leader. A label goes nearly any way round rather than have one, and
// has one cut rather than be left out.
const COVER: f64 = 30.0;
const CUT: f64 = 60.0;
const LEFT_OUT: f64 = 100.0;
const FORBIDDEN: f64 = 150.0;
/// Leaving out the heaviest label costs this many times as much again as the lightest.
const PRECEDENCE: f64 = 3.0;
/// The first and the last temperature: at first a cut is often taken, and at last only a short detour.
const TEMPERATURES: [f64; 2] = [20.0, 0.5];
/// For each label in a sweep.
const TRIES: usize = 8;
/// About half a second of proposals, which the sweeps share as far as their number allows.
const PROPOSALS: usize = 5_000_000;
const SWEEPS: [usize; 2] = [60, 1500];
/// The share of the proposals that are jumps, and not steps.
const JUMPS: f64 = 0.4;
/// In ems: about two labels. So near to one at fault, a label may be in its way.
const NEAR: f64 = 12.0;

pub(super) struct Mover<'a> {
    loss: &'a Loss,
    pub grid: Grid,
}

impl<'a> Mover<'a> {
    pub fn new(loss: &'a Loss, callouts: &[Callout]) -> Self {
        Self { loss, grid: Grid::new(loss.canvas, callouts) }
    }

    /// Pulls each label in along its leader, and mirrors it, wherever that lowers the loss. If it
    /// `avoids_faults`, no move may add one.
    pub fn shorten_and_mirror(&mut self, avoids_faults: bool) {
        for index in 0..self.grid.all().len() {
            let Some(own) = self.grid.all()[index] else { continue };
            let (leader, length) = (own.corner - own.marker, own.length().max(f64::MIN_POSITIVE));
            let shortened = SHORTENINGS.map(|share| Callout {
                corner: own.marker + leader * share.max(MIN_LEADER / length),
                ..own
            });
            let mirrored = Callout {
                corner: own.marker + Xy::new(-leader.x, leader.y),
                side: -own.side,
                ..own
            };
            let loss = |callout: &Callout| {
                let near = self.grid.within(callout.reach().grown(own.size.y), index);
                self.loss.of_one(
                    callout,
                    near.iter().filter_map(|&other| self.grid.all()[other].as_ref()),
                )
            };
            let before = self.price(&own, index, f64::INFINITY);
            let is_allowed = |callout: &Callout| {
                !avoids_faults
                    || self.price(callout, index, f64::INFINITY) <= before
                        && !self.is_forbidden(callout, index)
            };
            let options = shortened.into_iter().chain([mirrored]).filter(is_allowed);
            let best = [own]
                .into_iter()
                .chain(options)
                .map(|callout| (loss(&callout), callout))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            self.grid.set(index, best.map(|(_, callout)| callout));
        }
    }

    /// Moves the labels that are at fault, and their neighbours, at a falling temperature. A label
    /// may also be left out, which costs the more the earlier it is among `labels`.
    pub fn anneal(&mut self, labels: &[Callout], random: &mut Random) {
        let crowd = self.crowd(labels);
        let sweeps = (PROPOSALS / (TRIES * crowd.len().max(1))).clamp(SWEEPS[0], SWEEPS[1]);
        let [hot, cold] = TEMPERATURES;
        for sweep in 0..sweeps {
            let temperature = hot * (cold / hot).powf(sweep as f64 / sweeps as f64);
            for &index in &crowd {
                let absence = LEFT_OUT
                    * (1.0 + PRECEDENCE * (1.0 - index as f64 / labels.len() as f64).powi(2));
                let before = self.grid.all()[index];
                let mut own = before;
                let mut cost = own
                    .map_or(absence, |own| own.length() + self.price(&own, index, f64::INFINITY));
                if cost > absence {
                    (own, cost) = (None, absence);
                }
                let mut has_moved = own.is_none() && before.is_some();
                for _ in 0..TRIES {
                    let next = proposal(own, &labels[index], random);
                    // The Metropolis rule, drawn first so that most proposals fail at their first fault.
                    let limit = cost - temperature * random.r#gen::<f64>().ln() - next.length();
                    let price =
                        if limit > 0.0 { self.price(&next, index, limit) } else { f64::INFINITY };
                    if price < limit {
                        (own, cost, has_moved) = (Some(next), next.length() + price, true);
                    }
                }
                if has_moved {
                    self.grid.set(index, own);
                }
            }
        }
    }

    /// The labels that are at fault, and those that could be in their way.
    fn crowd(&self, labels: &[Callout]) -> Vec<usize> {
        let mut is_in = vec![false; labels.len()];
        for (index, label) in
            labels.iter().enumerate().filter(|(index, label)| self.price(label, *index, 1.0) > 0.0)
        {
            is_in[index] = true;
            let around = Rect { min: label.marker, max: label.marker }.grown(NEAR);
            self.grid.within(around, index).into_iter().for_each(|other| is_in[other] = true);
        }
        (0..labels.len()).filter(|&index| is_in[index]).collect()
    }

    /// Whether the label is off the canvas, or overlaps or crosses though the penalties are against that.
    pub fn is_forbidden(&self, callout: &Callout, index: usize) -> bool {
        let mut is_forbidden = !self.loss.canvas.holds(callout.label());
        self.grid.near(callout, index, |_, other| {
            is_forbidden |= self.forbidden(Faults::between(callout, other)) > 0.0;
            ControlFlow::Continue(())
        });
        is_forbidden
    }

    /// What the faults of `callout` would cost in place of the label at `index`. It stops counting at `limit`.
    fn price(&self, callout: &Callout, index: usize, limit: f64) -> f64 {
        if !self.loss.canvas.holds(callout.label()) {
            return f64::INFINITY;
        }
        let (reach, mut price) = (callout.reach(), 4.0 * self.minor(Faults::own(callout)));
        if price < limit {
            self.grid.near(callout, index, |_, other| {
                if other.reach().meets(reach) {
                    let faults = Faults::between(callout, other);
                    price += self.forbidden(faults) + self.minor(faults);
                }
                if price < limit { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        }
        price
    }

    fn forbidden(&self, faults: Faults) -> f64 {
        let penalties = &self.loss.penalties;
        FORBIDDEN
            * (minded(faults.overlaps, penalties.overlap)
                + minded(faults.crossings, penalties.crossing))
    }

    fn minor(&self, faults: Faults) -> f64 {
        let penalties = &self.loss.penalties;
        CUT * minded(faults.cuts, penalties.cut) + COVER * minded(faults.covers, penalties.cover)
    }
}

/// A step from where the label is, or a jump to anywhere, with short leaders as likely as long ones.
fn proposal(own: Option<Callout>, label: &Callout, random: &mut Random) -> Callout {
    let (share, angle): (f64, f64) = (random.r#gen(), random.gen_range(0.0..TAU));
    let (leader, side) = match own.filter(|_| !random.gen_bool(JUMPS)) {
        Some(own) => (own.corner - own.marker + Xy::polar(3.0 * share * share, angle), own.side),
        None => {
            let leader = Xy::polar(MIN_LEADER * (MAX_LEADER / MIN_LEADER).powf(share), angle);
            (leader, leader.x.signum())
        }
    };
    let length = leader.length().max(f64::MIN_POSITIVE);
    let corner = label.marker + leader * (length.clamp(MIN_LEADER, MAX_LEADER) / length);
    Callout { corner, side: if random.gen_ratio(1, 8) { -side } else { side }, ..*label }
}

fn minded(count: usize, penalty: f64) -> f64 {
    if penalty > 0.0 { count as f64 } else { 0.0 }
}

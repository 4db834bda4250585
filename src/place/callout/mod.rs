//! A marker for each point, and its name at the end of a leader (Aduenko and Strijov, 2012).
//!
//! Labels start at random beside their markers. Rounds of [`descent`] on the [`loss`] alternate with
//! the [`moves`] of single labels, and annealing then clears the faults that are left. A [`grid`] keeps
//! the work for each label the same however many there are. A label that still overlaps or crosses another is left out.

mod descent;
mod dual;
mod faults;
mod grid;
mod loss;
mod moves;
mod terms;

use std::f64::consts::TAU;

pub(crate) use faults::Faults;
use foldhash::HashMap;
pub use loss::Penalties;
use loss::{Loss, MIN_LEADER};
use moves::Mover;
use rand::Rng;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::{Placement, Sizing, Task};
use crate::cluster::Cluster;
use crate::geometry::{Rect, Xy};
use crate::layout::{DropReason, Figure, Word, rounded};
use crate::map::DEFAULT_CANVAS;
use crate::option_name::{OptionName, UsedOptions};
use crate::random::stream;
use crate::text::Lettering;

pub(crate) const OPTIONS: UsedOptions =
    UsedOptions { options: &[OptionName::Keep], context: "on labels" };

pub(crate) const DEFAULT_LABELS: usize = 500;
/// The side of a square in ems, and more markers within it than leaders could ever leave it.
const CAPACITIES: [(f64, usize); 3] = [(1.0, 48), (8.0, 96), (32.0, 256)];
/// The font size on the usual canvas, unless labels would then cover more than…
const DEFAULT_SIZE: f64 = 18.0;
/// …this share of the land.
const FILL: f64 = 0.3;
/// While labels are left out, the next of these is taken.
const SHARES_OF_SIZE: [f64; 3] = [1.0, 0.85, 0.72];
const ROUNDS: usize = 6;
/// Labels × rounds of descent. In a larger crowd the annealing undoes what further rounds gain.
const LABEL_ROUNDS: usize = 1000;
const SHORTENING_ROUNDS: usize = 2;
const STEPS_PER_ROUND: usize = 25;
// In ems.
const PADDING: f64 = 0.15;
const UNDERLINE_DEPTH: f64 = 0.3;
const CAP_HEIGHT: f64 = 0.7;
const MARKER_RADIUS: f64 = 0.2;
const LINE_WIDTH: f64 = 0.06;

/// A label and its leader, in ems.
#[derive(Debug, Clone, Copy)]
struct Callout {
    marker: Xy,
    /// The lower corner at which the leader ends.
    corner: Xy,
    size: Xy,
    /// 1 if the label runs to the right of its corner, and −1 if to the left.
    side: f64,
}

/// How well the labels stand.
#[derive(Default)]
pub(crate) struct Outcome {
    pub faults: Faults,
    /// The mean, in pixels.
    pub leader_length: f64,
    pub loss: f64,
}

pub(crate) fn place(task: Task<'_>, penalties: Penalties) -> (Placement, Outcome) {
    task.progress.stage("place");
    let mut placement = Placement { sizing: Sizing::Uniform, ..Placement::default() };
    let spots = spots(task, &mut placement);
    let lettering = |index: usize| task.tags[spots[index].0].lettering();
    let ems: f64 = (0..spots.len())
        .map(|index| label_size(lettering(index)))
        .map(|size| size.x * size.y)
        .sum();
    let default =
        DEFAULT_SIZE * f64::from(task.map.width().max(task.map.height())) / DEFAULT_CANVAS;
    let sizes = task.sizes(spots.len());
    let roomy = (FILL * task.map.mask.area() as f64 / ems).sqrt();
    let first = roomy.min(task.settings.max_size.unwrap_or(default));
    let mut tried = Vec::from_iter(SHARES_OF_SIZE.map(|share| (share * first).max(*sizes.start())));
    tried.dedup();
    // Of so many, some are nearly always left out.
    if spots.len() > DEFAULT_LABELS {
        tried.drain(..tried.len() - 1);
    }
    let canvas = Xy::new(task.map.width().into(), task.map.height().into());
    let attempt = |&size: &f64| {
        let loss = Loss {
            penalties,
            canvas: Rect { min: Xy::default(), max: canvas * size.recip() }.grown(-PADDING),
        };
        let markers: Vec<Xy> =
            spots.iter().map(|(_, cluster)| cluster.center * size.recip()).collect();
        let hopeful = with_a_chance(&markers);
        let labels = hopeful.iter().map(|&index| (markers[index], label_size(lettering(index))));
        let mut callouts = vec![None; spots.len()];
        hopeful
            .iter()
            .zip(arrange(labels, &loss, task.settings.seed))
            .for_each(|(&index, callout)| callouts[index] = callout);
        (size, callouts, loss)
    };
    let has_all = |callouts: &[Option<Callout>]| callouts.iter().all(Option::is_some);
    let mut best = attempt(&tried[0]);
    if !has_all(&best.1) {
        for next in tried[1..].par_iter().map(attempt).collect::<Vec<_>>() {
            best = if has_all(&best.1) { best } else { next };
        }
    }
    let (size, callouts, loss) = best;

    let shown: Vec<Callout> = callouts.iter().flatten().copied().collect();
    let outcome = Outcome {
        faults: Faults::among(&shown, loss.canvas),
        leader_length: size * shown.iter().map(Callout::length).sum::<f64>()
            / shown.len().max(1) as f64,
        loss: loss.with_gradient(&shown).0,
    };
    let mut markers = Vec::new();
    for ((tag_id, cluster), callout) in spots.into_iter().zip(callouts) {
        let (tag, at) = (&task.tags[tag_id], cluster.center);
        let Some(Callout { corner, size: extent, side, .. }) = callout else {
            placement.drop(tag, cluster.weight, DropReason::NoRoom);
            markers.push(Figure::dot(at, MARKER_RADIUS * size).of(None, 0.4));
            continue;
        };
        let center = corner + Xy::new(side * extent.x / 2.0, -rise(tag.lettering()));
        let word = Word::new(tag.name, tag.lettering(), center * size, size, 0.0);
        let word = task.standing_for(word, &cluster, size);
        let leader = [at, corner * size, (corner + Xy::new(side * extent.x, 0.0)) * size];
        placement
            .annotations
            .push(Figure::line(leader, LINE_WIDTH * size).of(Some(word.color_key()), 0.7));
        markers.push(Figure::dot(at, MARKER_RADIUS * size).of(Some(word.color_key()), 1.0));
        placement.words.push((word, cluster));
    }
    placement.annotations.extend(markers);
    (placement, outcome)
}

/// The heaviest points on the canvas, each with its tag. A tag's points on one spot are one.
fn spots(task: Task<'_>, placement: &mut Placement) -> Vec<(usize, Cluster)> {
    let canvas = Rect::new(0.0, 0.0, task.map.width().into(), task.map.height().into());
    let mut spots = Vec::new();
    for (number, tag) in task.tags.iter().enumerate() {
        let mut points = tag.points.to_vec();
        points
            .iter_mut()
            .for_each(|point| point.at = Xy::new(rounded(point.at.x), rounded(point.at.y)));
        points.sort_by(|a, b| a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y)));
        for cluster in
            points.chunk_by(|a, b| a.at == b.at).filter_map(|same| Cluster::new(same.to_vec()))
        {
            match canvas.contains(cluster.center) {
                true => spots.push((number, cluster)),
                false => placement.drop(tag, cluster.weight, DropReason::OffMap),
            }
        }
    }
    // Otherwise, among equal weights, the first tag's westernmost points would take every label.
    spots.shuffle(&mut stream(task.settings.seed, &[]));
    let budget = task.settings.max_words.unwrap_or(DEFAULT_LABELS);
    placement
        .keep_heaviest(task, &mut spots, budget, |(tag_id, cluster)| (*tag_id, cluster.weight));
    spots
}

/// The numbers of the `markers` that are not one too many in some square. This bounds the work
/// for each label, however the points pile up.
fn with_a_chance(markers: &[Xy]) -> Vec<usize> {
    let mut counts: HashMap<[i64; 3], usize> = HashMap::default();
    let has_chance = |&index: &usize| {
        let squares = CAPACITIES.map(|(side, max)| {
            ([side, markers[index].x / side, markers[index].y / side].map(|at| at as i64), max)
        });
        let has_room =
            squares.iter().all(|(square, max)| counts.get(square).is_none_or(|count| count < max));
        squares
            .iter()
            .filter(|_| has_room)
            .for_each(|(square, _)| *counts.entry(*square).or_default() += 1);
        has_room
    };
    (0..markers.len()).filter(has_chance).collect()
}

/// How far the centre of a text is above its label's lower edge, so that all baselines are as far.
fn rise(lettering: &Lettering) -> f64 {
    (lettering.baseline + UNDERLINE_DEPTH).max(lettering.size.y / 2.0 + LINE_WIDTH)
}

fn label_size(lettering: &Lettering) -> Xy {
    let top = (rise(lettering) + lettering.size.y / 2.0).max(UNDERLINE_DEPTH + CAP_HEIGHT);
    Xy::new(lettering.size.x + 2.0 * PADDING, top + PADDING)
}

/// A callout for each marker and size, or none where there is no room. The last give way first.
fn arrange(labels: impl Iterator<Item = (Xy, Xy)>, loss: &Loss, seed: u64) -> Vec<Option<Callout>> {
    let random = &mut stream(seed, &[1]);
    let start = |(marker, size): (Xy, Xy)| {
        let leader = Xy::polar(MIN_LEADER * random.gen_range(1.0..2.0), random.gen_range(0.0..TAU));
        Callout { marker, corner: marker + leader, size, side: leader.x.signum() }
    };
    let mut callouts: Vec<Callout> = labels.map(start).collect();
    let count = callouts.len();
    for _ in 0..(LABEL_ROUNDS / count.max(1)).clamp(1, ROUNDS) {
        let corners =
            callouts.iter().flat_map(|callout| [callout.corner.x, callout.corner.y]).collect();
        let mut posed = |corners: &[f64]| {
            callouts
                .iter_mut()
                .zip(corners.chunks(2))
                .for_each(|(callout, at)| callout.corner = Xy::new(at[0], at[1]));
            loss.with_gradient(&callouts)
        };
        let best = descent::minimize(corners, STEPS_PER_ROUND, &mut posed);
        posed(&best);
        let mut mover = Mover::new(loss, &callouts);
        mover.shorten_and_mirror(false);
        callouts = mover.grid.all().iter().flatten().copied().collect();
    }

    let mut mover = Mover::new(loss, &callouts);
    mover.anneal(&callouts, random);
    for index in (0..count).rev() {
        if mover.grid.all()[index].is_some_and(|own| mover.is_forbidden(&own, index)) {
            mover.grid.set(index, None);
        }
    }
    (0..SHORTENING_ROUNDS).for_each(|_| mover.shorten_and_mirror(true));
    mover.grid.all().to_vec()
}

impl Callout {
    fn length(&self) -> f64 {
        self.corner.distance(self.marker)
    }

    fn label(&self) -> Rect {
        Rect::centered(
            self.corner + Xy::new(self.side * self.size.x, -self.size.y) * 0.5,
            self.size,
        )
    }

    /// Two callouts whose reaches do not meet add nothing to the loss.
    fn reach(&self) -> Rect {
        self.label().union(Rect { min: self.marker, max: self.marker }).grown(self.size.y / 2.0)
    }
}

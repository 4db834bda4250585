//! A stream graph with words in its bands, after TIARA (Wei et al., 2010).
//!
//! The parts are the steps of an [`axis`], and each group is a band of the [`stack`]. A tag's points
//! in a band are cut into [`stretches`] of time, each of which gets a word. [`labels`] names the
//! bands and the times.

mod axis;
mod labels;
mod stack;
mod stretches;

use std::f64::consts::GOLDEN_RATIO;

use axis::Axis;
use labels::Names;
use rayon::prelude::*;
use stack::Stack;
use stretches::Room;

use super::inside::Shape;
use super::inside::groups::{self, Entry, MARGIN};
use super::{Placement, Task};
use crate::geometry::{Rect, Xy};
use crate::input::Point;
use crate::layout::Figure;
use crate::map::{Mask, Patch};
use crate::option_name::UsedOptions;

pub(crate) const OPTIONS: UsedOptions =
    UsedOptions { options: groups::OPTIONS, context: "in a stream" };

const DEFAULT_WORDS: usize = 300;
/// The opacity of a band, under words of its own colour.
const TINT: f32 = 0.18;

/// What is known of the bands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Bands {
    /// In the order that wiggles least.
    Values,
    /// In the order of the groups, from the top.
    Ordered,
    /// As values, and each shows only the words that are typical of it.
    Topics,
}

/// The placement, and the pixels of the stream. There must be two parts.
pub(crate) fn place(task: Task<'_>, bands: Bands) -> (Placement, Mask) {
    task.progress.stage("stream");
    let mut axis = Axis::new(task.points);
    let mut weights = vec![vec![0.0; axis.len()]; task.points.groups.len().max(1)];
    task.points
        .iter()
        .for_each(|point| weights[point.group_index()][axis.step_of(point)] += point.weight);
    let names = Names::new(task, &weights);
    let frame = names.frame(&axis);
    axis.span(frame.min.x, frame.max.x);
    let stack = Stack::new(&weights, &axis, frame, bands == Bands::Ordered);

    let mut placement =
        Placement { annotations: labels::times(task, &axis, frame), ..Placement::default() };
    for band in 0..weights.len() {
        let name = task.points.groups.get(band).map(String::as_str);
        let tint = if name.is_some() { TINT } else { TINT / 3.0 };
        placement.annotations.push(Figure::area([stack.outline(band)]).of(name, tint));
    }
    placement.annotations.extend(names.beside(&stack, frame));

    let shape = |band: usize| {
        let bounds = Rect::around(stack.outline(band)).unwrap_or(frame);
        Shape::new(&Patch::from_fn(bounds, |at| stack.holds(band, at)), MARGIN)
    };
    let shapes: Vec<Shape> = (0..weights.len()).into_par_iter().map(shape).collect();
    let legible = *task.legible_sizes(1).start();
    let entries = |(tag_id, points): (usize, Vec<Point>)| {
        let (band, stack) = (points[0].group_index(), &stack);
        let room =
            Room { axis: &axis, weights: &weights[band], thickness: stack.thickness, legible };
        // Words that all wanted the middle of their band would leave room only for small ones.
        let lane = 0.25 + 0.5 * (0.5 + GOLDEN_RATIO * tag_id as f64).fract();
        stretches::cut(&points, room).into_iter().map(move |stretch| Entry {
            tag_id,
            at: Xy::new(stretch.x, stack.within(band, stretch.x, lane)),
            cluster: stretch.cluster,
            spans: stretch.spans,
        })
    };
    let tags = groups::divide(task, bands == Bands::Topics, &mut placement);
    groups::fill(
        task,
        &shapes,
        tags.into_iter().flat_map(entries).collect(),
        DEFAULT_WORDS,
        &mut placement,
    );
    for (word, cluster) in &mut placement.words {
        let ends = [cluster.points[0], cluster.points[cluster.points.len() - 1]];
        word.during = Some(ends.map(|point| task.points.parts[point.part_index()].clone()));
    }
    let is_inside =
        |x: u32, y: u32| stack.any_holds(Xy::new(f64::from(x) + 0.5, f64::from(y) + 0.5));
    (placement, Mask::from_fn(task.map.width(), task.map.height(), is_inside))
}

//! The names of the bands beside the stream, and the times below it.

use super::axis::Axis;
use super::stack::Stack;
use crate::geometry::{Rect, Xy};
use crate::input::TimeUnit;
use crate::layout::{Annotation, Figure};
use crate::place::Task;
use crate::text::Lettering;

/// The font size, as a share of the canvas's longer side.
const SIZE: f64 = 0.0115;
// In ems.
const NAME_WIDTH: f64 = 9.0;
const LEADER: f64 = 1.6;
const TICK: f64 = 0.4;
const LINE_WIDTH: f64 = 0.06;
const LINE_HEIGHT: f64 = 1.1;
/// The lines that the name of a band, or of a step that is no date or number, may have.
const LINES: usize = 3;
/// About as many times as a reader wants to find one by.
const MAX_TIMES: usize = 16;
const MONTHS: [f64; 10] = [1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 60.0, 120.0, 240.0, 600.0];

pub(super) struct Names<'a> {
    task: Task<'a>,
    size: f64,
    /// For each band that has a name: the band, its text, and whether it stands on the left.
    names: Vec<(usize, Lettering, bool)>,
}

fn font_size(task: Task<'_>) -> f64 {
    let (width, height) = (f64::from(task.map.width()), f64::from(task.map.height()));
    // A thin canvas must keep room for the stream.
    (SIZE * width.max(height)).min(width / (6.0 * NAME_WIDTH)).min(height / 20.0)
}

impl<'a> Names<'a> {
    /// A name stands at the right end, unless its band is far thicker at the left.
    pub fn new(task: Task<'a>, weights: &[Vec<f64>]) -> Self {
        let name = |(band, (name, weights)): (usize, (&String, &Vec<f64>))| {
            let text = task.fonts.set_within(name, NAME_WIDTH, LINES)?;
            Some((band, text, weights[0] > 4.0 * weights[weights.len() - 1]))
        };
        let names = task.points.groups.iter().zip(weights).enumerate().filter_map(name).collect();
        Self { task, size: font_size(task), names }
    }

    /// What the labels leave for the stream.
    pub fn frame(&self, axis: &Axis) -> Rect {
        let margin = |is_left: bool| {
            let own = self.names.iter().filter(|name| name.2 == is_left);
            self.size * own.map(|(_, text, _)| text.size.x + LEADER).fold(1.0, f64::max)
        };
        let lines = if axis.unit == TimeUnit::Rank { LINES } else { 1 };
        let below = self.size * (1.5 + LINE_HEIGHT * lines as f64);
        let Rect { min, max } = self.task.map.mask.bounds();
        Rect::new(min.x + margin(true), min.y, max.x - margin(false), max.y - below)
    }

    /// Each name with a line to the end of its band.
    pub fn beside(&self, stack: &Stack, frame: Rect) -> Vec<Annotation> {
        let mut notes = Vec::new();
        for (is_left, x, outward) in [(true, frame.min.x, -1.0), (false, frame.max.x, 1.0)] {
            let named =
                |band: &usize| self.names.iter().find(|name| (name.0, name.2) == (*band, is_left));
            let names: Vec<_> = stack.order.iter().filter_map(named).collect();
            let ems = |text: &Lettering| LINE_HEIGHT * text.text.lines().count() as f64 + 0.3;
            let size =
                self.size.min(frame.size().y / names.iter().map(|name| ems(&name.1)).sum::<f64>());
            let wanted: Vec<_> = names
                .iter()
                .map(|(band, text, _)| (stack.within(*band, x, 0.5), size * ems(text)))
                .collect();
            for ((band, text, _), y) in
                names.into_iter().zip(spread(&wanted, frame.min.y, frame.max.y))
            {
                let (key, along) = (Some(self.task.points.groups[*band].as_str()), |ems: f64| {
                    x + outward * size * ems
                });
                let end = stack.within(*band, x, 0.5);
                let leader =
                    [Xy::new(x, end), Xy::new(along(0.3), end), Xy::new(along(LEADER - 0.3), y)];
                notes.push(Figure::line(leader, LINE_WIDTH * size).of(key, 0.8));
                notes.push(
                    Figure::heading(
                        &text.text,
                        Xy::new(along(LEADER + text.size.x / 2.0), y),
                        size,
                    )
                    .of(key, 1.0),
                );
            }
        }
        notes
    }
}

/// Centres for boxes that are each wanted at a y and have a height, in their order and apart. Boxes
/// that collide become a block around their mean: isotonic regression by pooling adjacent violators.
fn spread(boxes: &[(f64, f64)], top: f64, bottom: f64) -> Vec<f64> {
    // Each block's sum of wanted tops for the whole pile, and its count.
    let (mut blocks, mut offsets, mut height) = (Vec::<(f64, usize)>::new(), Vec::new(), 0.0);
    let mean = |(sum, count): (f64, usize)| sum / count as f64;
    for &(y, own) in boxes {
        offsets.push(height + own / 2.0);
        let mut block = (y - height - own / 2.0, 1);
        while let Some(before) = blocks.pop_if(|before| mean(*before) > mean(block)) {
            block = (block.0 + before.0, block.1 + before.1);
        }
        blocks.push(block);
        height += own;
    }
    let tops = blocks
        .into_iter()
        .flat_map(|block| std::iter::repeat_n(mean(block).min(bottom - height).max(top), block.1));
    tops.zip(offsets).map(|(top, offset)| top + offset).collect()
}

/// The axis below the `frame`, with a label and a faint line for some times.
pub(super) fn times(task: Task<'_>, axis: &Axis, frame: Rect) -> Vec<Annotation> {
    let size = font_size(task);
    let (y, width) = (frame.max.y + 0.6 * size, LINE_WIDTH * size);
    let mut notes =
        vec![Figure::line([Xy::new(frame.min.x, y), Xy::new(frame.max.x, y)], width).of(None, 0.6)];
    for (x, text) in ticks(task, axis, size) {
        let middle = TICK + 0.3 + LINE_HEIGHT * text.text.lines().count() as f64 / 2.0;
        notes.push(Figure::line([Xy::new(x, frame.min.y), Xy::new(x, y)], width).of(None, 0.08));
        notes.push(Figure::line([Xy::new(x, y), Xy::new(x, y + TICK * size)], width).of(None, 0.6));
        notes.push(Figure::heading(&text.text, Xy::new(x, y + middle * size), size).of(None, 0.75));
    }
    notes
}

/// The x and the text of round times, or else of every so many parts.
fn ticks(task: Task<'_>, axis: &Axis, size: f64) -> Vec<(f64, Lettering)> {
    let (times, names) = (&axis.times, &task.points.parts);
    let (first, last) = (times[0], times[times.len() - 1]);
    let ems_apart = if axis.unit == TimeUnit::Day { 7.5 } else { 4.5 };
    let max = MAX_TIMES.min((axis.width() / size / ems_apart) as usize).max(2);
    let round = |step: f64| {
        Vec::from_iter((first / step).ceil() as i64..=(last / step).floor() as i64)
            .into_iter()
            .map(move |count| count as f64 * step)
    };
    let is_few = |step: &f64| (last - first) / step < max as f64;
    let labels: Vec<(f64, String)> = match axis.unit {
        TimeUnit::Number if times.len() > max => {
            let power = ((last - first) / max as f64).log10().floor();
            let steps = [1.0, 2.0, 5.0, 10.0, 20.0].map(|factor| factor * 10f64.powf(power));
            let step = steps.into_iter().find(is_few).unwrap_or(steps[4]);
            let places = (-step.log10().floor()).max(0.0) as usize;
            round(step).map(|time| (time, format!("{time:.places$}"))).collect()
        }
        TimeUnit::Month if let Some(step) = MONTHS.into_iter().find(is_few) => {
            let name = |month: i64| format!("{}-{:02}", month / 12, month % 12 + 1);
            round(step).map(|time| (time, name(time as i64))).collect()
        }
        _ => times
            .iter()
            .copied()
            .zip(names.iter().cloned())
            .step_by(times.len().div_ceil(max))
            .collect(),
    };
    let (ems, lines) = match axis.unit {
        TimeUnit::Rank => (axis.width() / size / labels.len() as f64 - 0.6, LINES),
        _ => (NAME_WIDTH, 1),
    };
    let mut free = f64::MIN;
    let with_room = |(time, name): (f64, String)| {
        let (x, text) = (axis.x(time), task.fonts.set_within(&name, ems, lines)?);
        let half = size * (text.size.x + 0.5) / 2.0;
        (x - half >= free).then(|| free = x + half).map(|()| (x, text))
    };
    labels.into_iter().filter_map(with_room).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_that_collide_part_evenly_and_stay_within_the_frame() {
        let boxes = [(1.0, 10.0), (50.0, 10.0), (50.0, 10.0), (90.0, 10.0)];
        assert_eq!(super::spread(&boxes, 0.0, 100.0), [5.0, 45.0, 55.0, 90.0]);
    }
}

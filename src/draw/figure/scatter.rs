//! A scatter plot of two measures that are both better when lower.

use crate::color::Palette;
use crate::draw::scene::{Align, Label, Scene, Shape};
use crate::geometry::{Rect, Xy};
use crate::layout::Style;
use crate::text::Fonts;
use crate::wording::figure;

const SIZE: Xy = Xy::new(1000.0, 680.0);
const PLOT: Rect = Rect::new(100.0, 40.0, 740.0, 600.0);
const TEXT_SIZE: f64 = 17.0;
const RADIUS: f64 = 6.0;
const TICKS: f64 = 6.0;

pub(crate) struct Dot {
    pub at: Xy,
    /// Written beside the dot, where there is room.
    pub name: String,
    /// Dots of one series share a colour and a line in the key.
    pub series: String,
}

/// Round values that span some numbers.
struct Ticks(Vec<f64>);

impl Ticks {
    fn around(min: f64, max: f64) -> Self {
        let span = (max - min).max(max.abs() * 0.02).max(1e-3);
        let power = 10f64.powf((span / TICKS).log10().floor());
        let step = [1.0, 2.0, 5.0].map(|n| n * power).into_iter().find(|step| span / step <= TICKS);
        let step = step.unwrap_or(10.0 * power);
        let first = ((min - span * 0.04).max(0.0) / step).floor() as i64;
        let last = ((max + span * 0.04) / step).ceil() as i64;
        Self((first..=last).map(|count| count as f64 * step).collect())
    }

    /// How far along the axis `value` is, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        (value - self.0[0]) / (self.0[self.0.len() - 1] - self.0[0])
    }
}

/// The dots, with a line through those that no other beats on both axes.
pub(crate) fn scatter(dots: &[Dot], [across, up]: [&str; 2], fonts: &Fonts) -> Scene {
    let style = Style::default();
    let mut scene = Scene::new(SIZE, style, &format!("{up} against {across}"));
    let span = Rect::around(dots.iter().map(|dot| dot.at)).unwrap_or(Rect::new(0.0, 0.0, 1.0, 1.0));
    let (xs, ys) = (Ticks::around(span.min.x, span.max.x), Ticks::around(span.min.y, span.max.y));
    let x = |value| PLOT.min.x + xs.share(value) * PLOT.size().x;
    let y = |value| PLOT.max.y - ys.share(value) * PLOT.size().y;
    let place = |at: Xy| Xy::new(x(at.x), y(at.y));
    let quiet = |text: &str| Label::new(fonts, text, 0.85 * TEXT_SIZE, style.quiet_ink());
    let plain = |text: &str| Label::new(fonts, text, TEXT_SIZE, style.ink());

    let uprights = xs.0.iter().map(|&v| [Xy::new(x(v), PLOT.min.y), Xy::new(x(v), PLOT.max.y)]);
    let levels = ys.0.iter().map(|&v| [Xy::new(PLOT.min.x, y(v)), Xy::new(PLOT.max.x, y(v))]);
    scene.add(
        "grid",
        style.land.toward(style.coast, 0.25),
        Shape::lines(uprights.chain(levels), 1.0),
    );
    for &value in &xs.0 {
        scene.label(quiet(&figure(value)), Xy::new(x(value), PLOT.max.y + 22.0), Align::Center);
    }
    for &value in &ys.0 {
        scene.label(
            quiet(&figure(value)),
            Xy::new(PLOT.min.x - 10.0, y(value) + 5.0),
            Align::Right,
        );
    }
    scene.label(plain(across), Xy::new(PLOT.center().x, PLOT.max.y + 56.0), Align::Center);
    scene.marks.extend(plain(up).centered(Xy::new(30.0, PLOT.center().y), 90.0));
    scene.add("front", style.coast, Shape::lines([front(dots).into_iter().map(place)], 2.0));

    let mut series: Vec<&str> = Vec::new();
    for dot in dots {
        if !series.contains(&dot.series.as_str()) {
            series.push(&dot.series);
        }
    }
    let colors = Palette::Equal.colors();
    let key = |row: usize| Xy::new(PLOT.max.x + 34.0, PLOT.min.y + 8.0 + 28.0 * row as f64);
    let add_key = |scene: &mut Scene, row, label: Label| {
        let label = label.within(SIZE.x - key(row).x - 30.0);
        scene.label(label, key(row) + Xy::new(16.0, 5.5), Align::Left);
    };
    // With more series than colours, colour would tell nothing.
    let keyed = if (2..=colors.len()).contains(&series.len()) { series.len() } else { 0 };
    for (row, name) in series.iter().enumerate() {
        let own = dots.iter().filter(|dot| dot.series == *name).map(|dot| place(dot.at));
        let color = colors[if keyed > 0 { row } else { 0 }];
        scene.add("dots", color, Shape::dots(own.chain((keyed > 0).then(|| key(row))), RADIUS));
        if keyed > 0 {
            add_key(&mut scene, row, plain(name));
        }
    }
    let dash = [Xy::new(-8.0, 0.0), Xy::new(8.0, 0.0)].map(|end| key(keyed) + end);
    scene.add("front", style.coast, Shape::lines([dash], 2.0));
    add_key(&mut scene, keyed, quiet("not beaten on both"));

    let square = |dot: &Dot| Rect::centered(place(dot.at), Xy::new(2.0, 2.0) * RADIUS);
    let mut taken: Vec<Rect> = dots.iter().map(square).collect();
    for dot in dots {
        let label = quiet(&dot.name);
        let reach = label.extent() * 0.5 + Xy::new(RADIUS, RADIUS) * 1.5;
        let sides = [(1.0, 0.0), (-1.0, 0.0), (0.0, -1.0), (0.0, 1.0)];
        let mut beside = sides.into_iter().map(|(x, y)| {
            Rect::centered(place(dot.at) + Xy::new(x * reach.x, y * reach.y), label.extent())
        });
        if let Some(free) = beside.find(|rect| taken.iter().all(|other| other.gap(*rect) > 2.0)) {
            taken.push(free);
            scene.label(label, Xy::new(free.min.x, free.max.y), Align::Left);
        }
    }
    scene
}

/// The Pareto front, from left to right.
fn front(dots: &[Dot]) -> Vec<Xy> {
    let mut front: Vec<Xy> = dots.iter().map(|dot| dot.at).collect();
    front.sort_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    front.dedup_by(|next, kept| next.y >= kept.y);
    front
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_span_the_values_even_if_there_is_one() {
        assert_eq!(Ticks::around(23.0, 58.8).0, [20.0, 30.0, 40.0, 50.0, 60.0, 70.0]);
        for value in [0.0, 0.25, 7e6] {
            assert!((0.0..1.0).contains(&Ticks::around(value, value).share(value)));
        }
    }

    #[test]
    fn the_front_has_the_dots_that_none_beats_on_both_axes() {
        let dot = |(x, y)| Dot { at: Xy::new(x, y), name: String::new(), series: String::new() };
        let dots = [(3.0, 1.0), (1.0, 5.0), (2.0, 6.0), (4.0, 1.0)].map(dot);
        assert_eq!(front(&dots), [Xy::new(1.0, 5.0), Xy::new(3.0, 1.0)]);
    }
}

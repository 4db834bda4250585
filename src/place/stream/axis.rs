//! The steps of time, and where each lies from left to right.

use crate::input::{Point, Points, TimeUnit};

/// A step then has five pixels. More periods share steps.
const MAX_STEPS: f64 = 250.0;

pub(super) struct Axis {
    pub unit: TimeUnit,
    /// For each part its time, and its step.
    pub times: Vec<f64>,
    steps: Vec<usize>,
    /// The time at which each step begins, and the last ends.
    edges: Vec<f64>,
    /// The time of each step.
    middles: Vec<f64>,
    /// The pixels of the first and the last edge.
    ends: [f64; 2],
}

impl Axis {
    /// There must be two parts.
    pub fn new(points: &Points) -> Self {
        let (times, unit) = points.timeline();
        let (first, last) = (times[0], times[times.len() - 1]);
        let gaps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let min = gaps.iter().copied().fold(f64::INFINITY, f64::min).max(1e-9 * (last - first));
        // Where most periods follow one another, one that is missing had no weight. Otherwise
        // they are samples, as censuses are.
        let is_even = 2 * gaps.iter().filter(|&&gap| gap < 1.001 * min).count() > gaps.len();
        let (steps, middles): (Vec<usize>, Vec<f64>) = if is_even || times.len() as f64 > MAX_STEPS
        {
            let width = min * (((last - first) / min + 1.0) / MAX_STEPS).ceil();
            let step = |time: &f64| ((time - first + min / 2.0) / width) as usize;
            let middle = |step: usize| first + (width - min) / 2.0 + step as f64 * width;
            (times.iter().map(step).collect(), (0..=step(&last)).map(middle).collect())
        } else {
            ((0..times.len()).collect(), times.clone())
        };
        let mut edges: Vec<f64> =
            middles.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
        edges.push(2.0 * middles[middles.len() - 1] - edges[edges.len() - 1]);
        edges.insert(0, 2.0 * middles[0] - edges[0]);
        Self { unit, times, steps, edges, middles, ends: [0.0, 1.0] }
    }

    /// Lays it between these pixels.
    pub fn span(&mut self, left: f64, right: f64) {
        self.ends = [left, right];
    }

    /// The number of steps.
    pub fn len(&self) -> usize {
        self.middles.len()
    }

    pub fn width(&self) -> f64 {
        self.ends[1] - self.ends[0]
    }

    pub fn step_of(&self, point: &Point) -> usize {
        self.steps[point.part_index()]
    }

    pub fn x(&self, time: f64) -> f64 {
        self.ends[0]
            + self.width() * (time - self.edges[0]) / (self.edges[self.len()] - self.edges[0])
    }

    pub fn middle(&self, step: usize) -> f64 {
        self.x(self.middles[step])
    }

    /// The left and the right end of a step.
    pub fn extent(&self, step: usize) -> [f64; 2] {
        [self.x(self.edges[step]), self.x(self.edges[step + 1])]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::ReadOptions;

    fn axis(times: impl IntoIterator<Item = impl std::fmt::Display>) -> Axis {
        let rows = String::from_iter(times.into_iter().map(|time| format!("a,{time}\n")));
        let options =
            ReadOptions { time: Some("t".into()), ..ReadOptions::default().without_positions() };
        Axis::new(&Points::from_reader(format!("tag,t\n{rows}").as_bytes(), "t", &options).unwrap())
    }

    #[test]
    fn a_gap_among_neighbours_is_empty_and_one_among_samples_is_not() {
        assert_eq!(axis([2017, 2018, 2019, 2022]).steps, [0, 1, 2, 5]);
        assert_eq!(axis(["2019-11", "2019-12", "2020-01", "2020-03"]).steps, [0, 1, 2, 4]);
        let censuses = axis([1990, 2000, 2020]);
        assert_eq!(
            (censuses.edges, censuses.steps),
            (vec![1985.0, 1995.0, 2010.0, 2030.0], vec![0, 1, 2])
        );
    }

    #[test]
    fn many_periods_share_steps_evenly() {
        let years = axis(1400..2000);
        assert!(years.len() == 200 && years.steps.chunks(3).all(|steps| steps[0] == steps[2]));
    }
}

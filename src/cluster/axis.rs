//! A cluster's main direction, by principal component analysis.
//!
//! For a weighted covariance with terms xx, xy and yy, the first component lies at
//! ½·atan2(2·xy, xx − yy), and the eigenvalues differ by √((xx − yy)² + 4·xy²).

use crate::geometry::{Xy, sin_cos};
use crate::input::Point;

/// Below this elongation the direction is chance. It is a ratio of about 1.1 between the axes.
const ROUND: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Axis {
    /// Counter-clockwise as seen, above −90 and up to 90; 0 for a round cluster.
    pub degrees: f64,
    /// The difference of the eigenvalues over their sum: 0 for a disc or a point, 1 for a line.
    pub elongation: f64,
    /// The standard deviation of the points along it; 0 for a round cluster.
    deviation: f64,
}

impl Axis {
    pub(super) fn of(points: &[Point], center: Xy) -> Self {
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for point in points {
            let Xy { x, y } = point.at - center;
            xx += point.weight * x * x;
            // Subtracted because y runs down and angles run up.
            xy -= point.weight * x * y;
            yy += point.weight * y * y;
        }
        let elongation = f64::hypot(xx - yy, 2.0 * xy) / (xx + yy);
        if elongation.is_nan() || elongation < ROUND {
            return Self { degrees: 0.0, elongation: 0.0, deviation: 0.0 };
        }
        let degrees = (2.0 * xy).atan2(xx - yy).to_degrees() / 2.0;
        let weight: f64 = points.iter().map(|point| point.weight).sum();
        let deviation = ((xx + yy) * (1.0 + elongation) / (2.0 * weight)).sqrt();
        Self { degrees: if degrees <= -90.0 { 90.0 } else { degrees }, elongation, deviation }
    }

    /// One standard deviation along the axis; none for a round cluster.
    pub fn reach(self) -> Option<Xy> {
        let (sin, cos) = sin_cos(self.degrees);
        (self.deviation > 0.0).then(|| Xy::new(cos, -sin) * self.deviation)
    }

    pub fn is_steep(self) -> bool {
        // An exact diagonal is horizontal, however the sums were rounded.
        self.degrees.abs() > 45.0 + 1e-9
    }
}

#[cfg(test)]
mod tests {
    use crate::cluster::Cluster;
    use crate::cluster::tests::{patch, point};

    fn line(dx: f64, dy: f64) -> Cluster {
        Cluster::new((0..9).map(f64::from).map(|i| point(i * dx, i * dy, 1.0)).collect()).unwrap()
    }

    #[test]
    fn only_an_axis_steeper_than_45_degrees_is_vertical() {
        assert!(line(0.0, 1.0).axis().is_steep());
        assert!(line(-0.9, 1.0).axis().is_steep());
        assert!(!line(1.0, 1.0).axis().is_steep());
        assert!(!line(1.0, 0.9).axis().is_steep());
    }

    #[test]
    fn a_line_that_rises_to_the_right_has_a_positive_angle() {
        assert!((line(3f64.sqrt(), -1.0).axis().degrees - 30.0).abs() < 1e-9);
    }

    #[test]
    fn the_reach_is_one_standard_deviation() {
        let ends = Cluster::new(vec![point(0.0, 8.0, 2.0), point(6.0, 0.0, 2.0)]).unwrap();
        assert!(ends.axis().reach().unwrap().distance([3.0, -4.0].into()) < 1e-9);
    }

    #[test]
    fn round_and_single_point_clusters_are_horizontal() {
        assert_eq!(Cluster::new(patch(0.0, 0.0, 20, 21)).unwrap().axis().degrees, 0.0);
        assert_eq!(line(0.0, 0.0).axis().degrees, 0.0);
    }
}

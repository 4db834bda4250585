//! Settling what the coordinates of [`Points`] are, and tidying those in degrees.

use super::coordinates::{Coordinates, Expectation, Order, is_degrees};
use super::point::Tag;
use super::points::Points;
use super::report::{Skip, are_slips};
use crate::error::{Error, Result};
use crate::geometry::Xy;
use crate::notice::Kind;

/// Fewer rows at 0,0 than this may really be there.
const MIN_AT_ORIGIN: u64 = 2;

impl Points {
    pub(crate) fn are_degrees(&self) -> bool {
        self.coordinates == Some(Coordinates::Geographic)
    }

    pub(crate) fn is_north_up(&self) -> bool {
        self.coordinates != Some(Coordinates::Pixel)
    }

    /// Settles what the coordinates are. Degrees are checked, and freed of rows at 0,0.
    pub(crate) fn interpreted(mut self, expectation: Expectation) -> Result<Self> {
        let guess = self.evidence.guess(expectation, self.report.used);
        if self.coordinates.is_none()
            && expectation != Expectation::Exactly(guess)
            && !self.evidence.on_earth
        {
            self.report.note(Kind::GuessedCoordinates(guess.described()));
        }
        if *self.coordinates.get_or_insert(guess) != Coordinates::Geographic {
            return Ok(self);
        }
        self.check_range()?;
        self.iter_mut().filter(|point| point.at.x > 180.0).for_each(|point| point.at.x -= 360.0);
        self.without_null_island()
    }

    /// Exchanges longitude and latitude, since `because`; or says that they should be.
    pub(crate) fn swap(&mut self, because: &'static str) -> Result<()> {
        if self.evidence.order == Order::Chosen
            || self.report.strict && self.evidence.order == Order::Named
        {
            let problem = format!(
                "latitude and longitude seem swapped, since {because}; exchange the columns of --lon and --lat"
            );
            return Err(Error::input(&self.source, problem));
        }
        self.iter_mut().for_each(|point| point.at = point.at.swapped());
        self.report.swap_columns();
        self.report.note(Kind::Swapped { because, was_named: self.evidence.order == Order::Named });
        self.evidence.order = Order::Chosen;
        Ok(())
    }

    fn check_range(&mut self) -> Result<()> {
        let rows = std::mem::take(&mut self.evidence.off_globe);
        let Some(at) = self.evidence.first_off_globe.take() else { return Ok(()) };
        let count = rows.count;
        let is_usual =
            2 * count > self.report.used || (count >= 10 && 10 * count > self.report.used);
        if !self.evidence.off_globe_swapped && (is_usual || self.evidence.order == Order::Guessed) {
            return self.swap("the latitudes pass 90°");
        }
        let what = match at.y.abs() > 90.0 {
            true => format!("the latitude {} is beyond the pole, at 90°", at.y),
            false => format!("the longitude {} is not between -180° and 360°", at.x),
        };
        let fix = match (is_usual, self.evidence.off_globe_swapped) {
            (true, _) => "if these are metres or pixels, say so with --coordinates",
            (false, true) => "correct or remove the row",
            (false, false) => {
                "correct the row, or if latitude and longitude are swapped, name them with --lon and --lat"
            }
        };
        if self.report.strict || !are_slips(count, self.report.used) {
            return Err(Error::row(&self.source, rows.first[0], format!("{what}; {fix}")));
        }
        self.report.used -= count;
        self.report.skipped.add_bad(rows, what, fix);
        self.keep_points(is_degrees);
        Ok(())
    }

    /// Keeps the points whose position passes a `test`. The tags must then be sorted again.
    fn keep_points(&mut self, test: impl Fn(Xy) -> bool) {
        let kept = |Tag { name, mut points, weight }| {
            points.retain(|point| test(point.at));
            (weight == 0.0 || !points.is_empty()).then(|| Tag::new(name, points))
        };
        self.tags = std::mem::take(&mut self.tags).into_iter().filter_map(kept).collect();
    }

    /// Software writes 0,0 for a position that it does not know.
    fn without_null_island(mut self) -> Result<Self> {
        let rows = std::mem::take(&mut self.evidence.at_origin);
        if rows.count < MIN_AT_ORIGIN {
            return self.sorted();
        }
        if self.report.strict {
            return Err(Error::row(&self.source, rows.first[0], Skip::AtOrigin.refusal()));
        }
        self.report.used -= rows.count;
        *self.report.skipped.of(Skip::AtOrigin) = rows;
        self.keep_points(|at| at != Xy::default());
        self.sorted()
    }
}

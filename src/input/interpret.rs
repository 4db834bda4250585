//! Settling what the coordinates of [`Points`] are, and tidying those in degrees.

use super::coordinates::{Coordinates, Expectation, Order};
use super::point::Tag;
use super::points::Points;
use super::report::{Skip, Tally};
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
        let Tally { count, first } = std::mem::take(&mut self.evidence.off_globe);
        let Some(&row) = first.first() else { return Ok(()) };
        let is_usual =
            2 * count > self.report.used || (count >= 10 && 10 * count > self.report.used);
        if !self.evidence.off_globe_swapped && (is_usual || self.evidence.order == Order::Guessed) {
            return self.swap("the latitudes pass 90°");
        }
        let advice = match (is_usual, self.evidence.off_globe_swapped) {
            (true, _) => "if these are metres or pixels, say so with --coordinates",
            (false, true) => "correct or remove the row",
            (false, false) => {
                "correct the row, or if latitude and longitude are swapped, name them with --lon and --lat"
            }
        };
        let problem =
            format!("latitude lies within ±90° and longitude from -180° to 360°; {advice}");
        Err(Error::row(&self.source, row, problem))
    }

    /// Software writes 0,0 for a position that it does not know.
    fn without_null_island(mut self) -> Result<Self> {
        let rows = std::mem::take(&mut self.evidence.at_origin);
        if rows.count < MIN_AT_ORIGIN {
            return Ok(self);
        }
        if self.report.strict {
            return Err(Error::row(&self.source, rows.first[0], Skip::AtOrigin.refusal()));
        }
        self.report.used -= rows.count;
        *self.report.skipped.of(Skip::AtOrigin) = rows;
        let elsewhere = |Tag { name, mut points, weight }| {
            points.retain(|point| point.at != Xy::default());
            (weight == 0.0 || !points.is_empty()).then(|| Tag::new(name, points))
        };
        self.tags = self.tags.into_iter().filter_map(elsewhere).collect();
        self.sorted()
    }
}
